"""What the search has learnt: lower bounds on the candidates' utilisations."""

from dataclasses import replace

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.assess import blocks, part_usage
from optimizer.candidates import Candidates
from optimizer.problem import Problem


class ActiveCases:
    """The few load cases that each panel's candidates are screened in: its first `count`."""

    def __init__(self, panels: int) -> None:
        self.cases = np.zeros((panels, 8), dtype=np.intp)
        self.count = np.zeros(panels, dtype=np.intp)

    def add(self, rows: Ints, cases: Ints) -> None:
        """One load case for each of these distinct panels."""
        if len(rows) and self.count[rows].max() == self.cases.shape[1]:
            self.cases = np.hstack([self.cases, np.zeros_like(self.cases)])
        self.cases[rows, self.count[rows]] = cases
        self.count[rows] += 1


class Bounds:
    """Each candidate's worst utilisation, over its limit, in its panel's active load cases.

    The stiffener's checks don't depend on the stringer's section, so they are made once for all
    stringers, and a stringer is checked only under a stiffener that is within `ceiling`.
    """

    def __init__(self, problem: Problem, candidates: Candidates, ceiling: float) -> None:
        self._problem, self._candidates, self.ceiling = problem, candidates, ceiling
        panels, arrangements = candidates.arrangement_fits.shape
        shape = (panels, arrangements, len(candidates.profiles))
        self.stiffener = np.zeros(shape)  # and the bare plate, the same for every profile
        self.stringer = np.zeros((*shape, len(candidates.stringer_profiles)))
        self.active = ActiveCases(panels)
        self._applied = np.zeros((panels, arrangements), dtype=np.intp)

    def record(
        self, rows: Ints, arrangement: Ints, profile: Ints, stringer: Ints, utilisation: Floats
    ) -> None:
        """Keep a candidate's utilisation in all cases, so that it is never put forward twice."""
        base = self._candidates.arrangements[arrangement]
        at = base.stringers > 0
        self.stringer[rows[at], arrangement[at], profile[at], stringer[at]] = utilisation[at]
        at = ~at
        self.stiffener[rows[at], arrangement[at], profile[at]] = utilisation[at]
        at = base.stiffeners == 0
        self.stiffener[rows[at], arrangement[at]] = utilisation[at, None]

    def tighten(self, rows: Ints, arrangement: Ints) -> None:
        """Apply the active cases that these arrangements have not met yet."""
        while True:
            applied = self._applied[rows, arrangement]
            hopeful = (self.stiffener[rows, arrangement] <= self.ceiling).any(axis=1)
            due = (applied < self.active.count[rows]) & hopeful
            rows, arrangement = rows[due], arrangement[due]
            if not len(rows):
                return
            cases = self.active.cases[rows, applied[due]]
            self._applied[rows, arrangement] += 1
            base = self._candidates.arrangements[arrangement]
            at = base.stiffeners == 0
            self._check_plates(rows[at], arrangement[at], cases[at])
            at = ~at
            self._check_stiffeners(rows[at], arrangement[at], cases[at])
            at = base.stringers > 0
            self._check_stringers(rows[at], arrangement[at], cases[at])

    def _check_plates(self, rows: Ints, arrangement: Ints, cases: Ints) -> None:
        for block in blocks(len(rows), 1):
            at = rows[block], arrangement[block]
            layouts = self._candidates.arrangements[at[1]]
            found = part_usage(self._problem, "plate", at[0], cases[block], layouts)
            self.stiffener[at] = np.maximum(self.stiffener[at], found[:, None])

    def _check_stiffeners(self, rows: Ints, arrangement: Ints, cases: Ints) -> None:
        # With profiles on their own axis, whatever depends on the plate alone is worked out once.
        profiles = self._candidates.profiles[:, None]
        for block in blocks(len(rows), len(profiles)):
            at = rows[block], arrangement[block]
            layouts = replace(self._candidates.arrangements[at[1]], profile=profiles)
            found = part_usage(self._problem, "stiffener", at[0], cases[block], layouts)
            self.stiffener[at] = np.maximum(self.stiffener[at], found.T)

    def _check_stringers(self, rows: Ints, arrangement: Ints, cases: Ints) -> None:
        candidates = self._candidates
        stringers = candidates.stringer_profiles[:, None]
        survivor, profile = np.nonzero(self.stiffener[rows, arrangement] <= self.ceiling)
        for block in blocks(len(survivor), len(stringers)):
            pick = survivor[block]
            at = rows[pick], arrangement[pick], profile[block]
            layouts = replace(
                candidates.arrangements[at[1]],
                profile=candidates.profiles[at[2]],
                stringer_profile=stringers,
            )
            found = part_usage(self._problem, "stringer", at[0], cases[pick], layouts)
            self.stringer[at] = np.maximum(self.stringer[at], found.T)
