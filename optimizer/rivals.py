"""The candidates that the search would rather have had, and what stops each."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Floats
from optimizer.assess import assess
from optimizer.candidates import Candidates
from optimizer.cost import Bill, comparable
from optimizer.layouts import Layouts
from optimizer.problem import Problem

# A verdict keeps every check in every case, so many candidates are taken in pieces.
_CHECKS_AT_ONCE = 200_000


@dataclass(frozen=True)
class Rivals:
    """In order of the objective, each with its worst check in its worst load case."""

    layouts: Layouts
    utilisation: Floats
    limit: Floats
    check: NDArray[np.object_]
    case: NDArray[np.object_]


def _preferred(problem: Problem, chosen: Layouts | None) -> Layouts:
    layouts, first = Candidates.of(problem).of_panel(0), np.zeros((), dtype=np.intp)
    bill = Bill(problem, first, layouts)
    objective, mass = comparable(bill.objective), comparable(bill.mass_kg)
    order = np.lexsort((mass, objective))
    if chosen is None:
        return layouts[order]
    own = Bill(problem, first, chosen)
    own_objective, own_mass = comparable(own.objective), comparable(own.mass_kg)
    ahead = (objective < own_objective) | ((objective == own_objective) & (mass < own_mass))
    if problem.zone_of().space.stringers_last:
        ahead |= layouts.stringers < chosen.stringers
    return layouts[order[ahead[order]]]


def find_rivals(problem: Problem, chosen: Layouts | None) -> Rivals:
    """For a problem of one panel: what is cheaper than `chosen`, or without it, everything."""
    layouts = _preferred(problem, chosen)
    count = len(layouts)
    utilisation, check, case = np.empty(count), np.empty(count, object), np.empty(count, object)
    limit, step = np.empty(count), max(1, _CHECKS_AT_ONCE // problem.panels.sigma_x.shape[1])
    for start in range(0, count, step):
        piece = slice(start, start + step)
        rows = np.zeros(len(layouts[piece]), dtype=np.intp)
        verdict = assess(problem, layouts[piece], rows)
        utilisation[piece], check[piece] = verdict.utilisation, verdict.governing_check
        case[piece], limit[piece] = problem.panels.case_name(rows, verdict.case), verdict.limit
    return Rivals(layouts, utilisation, limit, check, case)
