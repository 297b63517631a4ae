"""Veltenaar's way of merging load cases (section 8.7), which can give a failing layout."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.assess import assess
from optimizer.batches import SERIAL, Runner, best_layouts
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.search import Found


@dataclass(frozen=True)
class Envelope:
    # Each load case's own optimum
    rows: Ints
    cases: Ints
    by_case: Found
    # Per panel: what the rule picks, and how it fares in all cases
    picked: Layouts
    utilisation: Floats
    repaired: Bools


def merge_by_envelope(problem: Problem, runner: Runner = SERIAL) -> tuple[Found, Envelope]:
    """The most stiffeners, then the largest profile; where that fails, the exact optimum."""
    panels = problem.panels
    rows, cases = np.nonzero(panels.real_cases)
    alone = problem.with_panels(panels.single_cases(rows, cases))
    by_case = best_layouts(alone, runner, task="Searching each load case")

    own = by_case.layouts
    area = np.append(problem.sections.area, 0.0)
    # The thesis stops at the profile; the other keys only make the pick independent of row order.
    order = np.lexsort(
        (
            own.spacing,
            ~own.turned,
            own.stringer_profile,
            own.profile,
            area[own.stringer_profile],
            own.stringers,
            area[own.profile],
            own.stiffeners,
            rows,
        )
    )
    picked = own[order[np.cumsum(panels.case_count) - 1]]
    verdict = assess(problem, picked)
    solvable = np.bincount(rows, weights=~by_case.exists) == 0
    stands = verdict.passes & solvable
    failing = np.flatnonzero(~stands & solvable)
    exact = best_layouts(problem.take(failing), runner, task="Repairing")
    repaired = np.zeros(len(panels), dtype=bool)
    repaired[failing] = exact.exists
    merged = Found(picked.updated(failing, exact.layouts), stands | repaired)
    return merged, Envelope(rows, cases, by_case, picked, verdict.utilisation, repaired)
