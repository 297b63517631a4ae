"""The candidates in order of strength, so that one can step from a layout to its neighbours."""

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.candidates import Candidates
from optimizer.layouts import Layouts
from optimizer.problem import Problem

TURNED, COUNT, PROFILE, STRINGERS, STRINGER_PROFILE = range(5)


def _by_depth(problem: Problem, choices: Ints) -> Ints:
    """Positions in `choices`, from the shallowest profile to the deepest."""
    sizes = [(profile.height, profile.area) for profile in problem.profiles] + [(0.0, 0.0)]
    return np.array(sorted(range(len(choices)), key=lambda at: sizes[choices[at]]), dtype=np.intp)


class Ladder:
    """Candidates as five rungs (direction, count, profile, stringers, their profile), or a code.

    On each rung but the first, higher is as a rule stronger.
    """

    def __init__(self, problem: Problem) -> None:
        self.candidates = candidates = Candidates.of(problem)
        base = candidates.arrangements
        self._profile = _by_depth(problem, candidates.profiles)
        self._stringer = _by_depth(problem, candidates.stringer_profiles)
        self._counts = np.unique(base.density)
        counts, stringers = len(self._counts), int(base.stringers.max()) + 1
        self.shape = (2, counts, len(self._profile), stringers, len(self._stringer))
        self._arrangement = np.full((2, counts, stringers), -1)
        at = base.turned * 1, self.count_rungs(base), base.stringers
        self._arrangement[at] = np.arange(len(base))

    def count_rungs(self, layouts: Layouts) -> Ints:
        return np.searchsorted(self._counts, layouts.density)

    def rungs(self, layouts: Layouts) -> Ints:
        """Shape (5, layouts). A profile that is no candidate counts as the shallowest."""
        profile = layouts.profile[:, None] == self.candidates.profiles[self._profile]
        stringer = self.candidates.stringer_profiles[self._stringer]
        stringer_rung = (layouts.stringer_profile[:, None] == stringer).argmax(axis=1)
        counts = self.count_rungs(layouts), layouts.stringers
        return np.array([layouts.turned, counts[0], profile.argmax(1), counts[1], stringer_rung])

    def code(self, rungs: Ints) -> Ints:
        """Of the nearest rungs that exist. Equal layouts get equal codes."""
        turned, count, profile, stringers, stringer = np.clip(rungs.T, 0, np.add(self.shape, -1)).T
        turned = np.where(count > 0, turned, self.candidates.arrangements.turned[0])
        profile, stringers = profile * (count > 0), stringers * (count > 0)
        position = turned, count, profile, stringers, stringer * (stringers > 0)
        return np.asarray(np.ravel_multi_index(position, self.shape))

    def _positions(self, codes: Ints) -> tuple[Ints, Ints, Ints]:
        turned, count, profile, stringers, stringer = np.unravel_index(codes, self.shape)
        arrangement = self._arrangement[turned, count, stringers]
        return arrangement, self._profile[profile], self._stringer[stringer]

    def layouts(self, codes: Ints) -> Layouts:
        return self.candidates.layouts(*self._positions(codes))

    def fits(self, rows: Ints, codes: Ints) -> Bools:
        candidates, (arrangement, profile, stringer) = self.candidates, self._positions(codes)
        base = candidates.arrangements[arrangement]
        return np.asarray(
            (arrangement >= 0)
            & candidates.arrangement_fits[rows, arrangement]
            & (candidates.profile_fits[rows, profile] | (base.stiffeners == 0))
            & (candidates.stringer_fits[rows, stringer] | (base.stringers == 0))
        )
