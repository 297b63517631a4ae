"""What to tell the engineer about a panel that has no passing layout."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.batches import SERIAL, Runner, best_layouts
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.search import Found


@dataclass(frozen=True)
class Remedies:
    """Per panel in `rows`. `closest.exists` is False where the limits leave no candidate."""

    rows: Ints
    closest: Found
    thickness: Floats  # as built; NaN where none up to the limit works
    thicker_layouts: Layouts


def thinnest_workable_plate(problem: Problem, runner: Runner = SERIAL) -> tuple[Floats, Layouts]:
    """The first whole millimetre above each plate that has a layout under the same forces."""
    panels = problem.panels
    thickness, layouts = np.full(len(panels), np.nan), Layouts.bare(len(panels))
    rows: Ints = np.arange(len(panels))
    trial = np.floor(problem.gross_thickness) + 1
    limit = problem.each(lambda zone: zone.space.max_thickness)
    while len(rows := rows[trial[rows] <= limit[rows]]):
        thicker = problem.take(rows).with_plates(trial[rows])
        found = best_layouts(thicker, runner, task="Trying thicker plates")
        solved = rows[found.exists]
        thickness[solved] = trial[solved]
        layouts = layouts.updated(solved, found.layouts[found.exists])
        rows = rows[~found.exists]
        trial += 1
    return thickness, layouts


def find_remedies(problem: Problem, rows: Ints, runner: Runner = SERIAL) -> Remedies:
    failing = problem.take(rows)
    closest = best_layouts(failing, runner, closest=True, task="Finding the closest layouts")
    thickness, layouts = thinnest_workable_plate(failing, runner)
    return Remedies(rows, closest, thickness, layouts)
