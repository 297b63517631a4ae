"""Which panels a trade study may change, and how."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.assess import assess
from optimizer.batches import Runner
from optimizer.trade.alignment import Joints
from optimizer.trade.options import Finder, Options, gather_options
from optimizer.trade.own_fronts import own_fronts
from scenarios.messages import InputError
from scenarios.study import Study
from stiffopt.studies.design.frames import joints_of
from stiffopt.studies.sizing import kept_layouts


@dataclass(frozen=True)
class Scope:
    """A kept panel has its kept layout as its one option, and a panel without any a bare plate."""

    study: Study
    runner: Runner
    thicknesses: list[float]  # gross
    rows: Ints  # the panels that have a choice
    kept: Bools
    ok: Bools  # the panels that the totals count
    pinned: Options
    front_options: Options

    @property
    def has_layout(self) -> Bools:
        return self.ok | self.kept

    def completed(self, options: Options) -> Options:
        """Options for `rows`, with those of all other panels."""
        return Options.joined([self.pinned, options])

    def gather(self, task: str, find: Finder) -> Options:
        problem = self.study.problem
        return self.completed(
            gather_options(task, find, problem, self.rows, self.runner, self.thicknesses)
        )

    @cached_property
    def joints(self) -> Joints:
        return joints_of(self.study.panels, self.has_layout)


def _thicknesses(study: Study) -> list[float]:
    listed = sorted(set(study.settings.trade.thicknesses_mm))
    corrosion = study.problem.corrosion.max()
    if listed and listed[0] <= corrosion:
        raise InputError(
            f"trade.thicknesses_mm: plate.corrosion_mm = {corrosion:g} leaves nothing of "
            f"{listed[0]:g} mm."
        )
    return listed


def scope_of(study: Study, runner: Runner) -> Scope:
    given = kept_layouts(study)
    study, kept, thicknesses = given.study, given.confirmed, _thicknesses(study)
    problem, every = study.problem, np.arange(len(kept))
    fronts = gather_options(
        "Panel fronts", own_fronts, problem, every[~kept], runner.for_listing, thicknesses
    )
    free = np.isin(every, fronts.panel)
    ok, plates = free.copy(), np.where(kept, given.thickness, problem.gross_thickness)
    ok[kept] = assess(problem.with_plates(plates), given.layouts[kept], every[kept]).passes
    layouts = given.layouts.bare(len(kept)).updated(kept, given.layouts[kept])
    pinned = Options.of(problem, every, layouts, plates).left_out_of_totals(~ok)[~free]
    options = Options.joined([pinned, fronts])
    return Scope(study, runner, thicknesses, every[free], kept, ok, pinned, options)
