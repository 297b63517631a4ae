"""The next design to solve, from what the FE runs so far have shown."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Bools, Floats
from optimizer.batches import Runner
from optimizer.cost import Bill
from optimizer.panels import Panels
from scenarios.messages import InputError
from scenarios.study.given_layouts import Given
from stiffopt.studies.design import Design
from stiffopt.studies.sizing import size

# Less than this share of the objective is not worth another FE run.
_WORTH_A_RUN = 0.01


@dataclass(frozen=True)
class Lesson:
    """One run's stresses, on the input's plates, and the panels whose layouts failed them."""

    panels: Panels
    failed: Bools


def resize(fixed: Given, lessons: list[Lesson], runner: Runner) -> Design:
    """For the latest stresses, and for any that a panel has failed before.

    A layout that has failed can thus never come back, while any other panel may get lighter.
    """
    latest = demand = lessons[-1].panels
    for earlier in lessons[:-1]:
        if earlier.failed.any():
            demand = demand.with_cases_of(latest.with_stresses_of(earlier.panels, earlier.failed))

    def sized(factor: Floats) -> Design:
        study = fixed.study.with_panels(demand.scaled(factor))
        return size(study, runner, replace(fixed, study=study))

    # A stiffer panel draws more force, and so do the neighbours of a lighter one.
    factor = np.where(fixed.confirmed, 1.0, 1 + fixed.study.settings.iterate.reserve)
    try:
        design = sized(factor)
    except InputError:  # the yard's rules may leave no room for a reserve
        return sized(np.ones(len(factor)))
    return design if design.has_layout.all() else sized(np.where(design.has_layout, factor, 1.0))


def rank(design: Design) -> tuple[int, float]:
    """The panels that fail, then the search's objective."""
    bill = Bill(design.problem, np.arange(len(design.ok)), design.layouts, design.plate_kg)
    return int((~design.ok).sum()), float(bill.objective.sum())


def is_worth_a_run(proposed: Design, best: Design) -> bool:
    failing, objective = rank(best)
    return rank(proposed) < (failing, objective - _WORTH_A_RUN * abs(objective) - 1e-6)
