"""stiffopt.sweep"""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from scenarios.messages import InputError
from scenarios.settings.overrides import Overrides, assignments_in
from scenarios.settings.scenario import Source, load_scenario
from scenarios.settings.sweep_points import sweep_points
from stiffopt.api.designed import Designed, designed
from stiffopt.api.result import Out, ResultTable, as_image, result_folder, written
from stiffopt.reports.sweep import sweep_summary, sweep_table, write_sweep
from stiffopt.reports.sweep.plots import Plots
from stiffopt.studies.running import Progress, start_run
from stiffopt.studies.sweep import Run
from stiffopt.studies.sweep.plan import Plan, make_plan, refuse_if_all_failed
from stiffopt.studies.sweep.store import Store


class Swept(ResultTable):
    """The rows of sweep.csv, with `summary` and `files`."""

    _plan: Plan

    def design(self, point: int, *, out: Out = None) -> Designed:
        """What `optimize` gives at this point, which is sized again."""
        runner = start_run(self._plan.sweep.scenario.settings.search.workers)
        return designed(self._plan.design(int(point), runner), "sweep", out, runner)

    def picture(self, setting: str | None = None) -> bytes:
        """A PNG of one swept setting's effect, or of them all."""
        plots = Plots(pd.DataFrame(self), self.summary["swept"], self._plan.sweep.is_grid)
        if setting is not None and setting not in plots.settings:
            raise InputError(f"'{setting}' does not vary. These do: {', '.join(plots.settings)}.")
        return plots.overview() if setting is None else plots.effect(setting)

    def pictures(self) -> Iterable[str]:
        return [as_image(self.picture(), "The effect of each setting")]


def sweep(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: Out = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Swept:
    """Run `optimize` at every point of the scenario's `[sweep]` table: a row of totals each.

    `settings` may give that table, as in {"sweep": {"loads.scale": [0.9, 1.0, 1.1]}}. With `out`,
    each finished point is stored there, and a later call runs only those that are missing.
    `scheduler` is the address of a Dask scheduler. The other arguments are those of `optimize`.
    """
    return finish_sweep(begin_sweep(source, settings, out), out, scheduler, progress)


def begin_sweep(source: Source, settings: Overrides | None, out: Out) -> Run:
    set_by_hand = {key for key, _ in assignments_in(settings or {})}
    plan = make_plan(sweep_points(load_scenario(source, settings)), set_by_hand)
    return Run(plan, Store(None if out is None else Path(out)))


def finish_sweep(run: Run, out: Out, scheduler: str | None, progress: Progress | None) -> Swept:
    outcomes = run.complete(scheduler, progress)
    refuse_if_all_failed(outcomes)
    table = sweep_table(run.plan.sweep, outcomes)
    result = Swept(table)
    result._plan, result.summary = run.plan, sweep_summary(run.plan, outcomes, table, run.reused)
    folder = result_folder(out, run.plan.sweep.scenario, run.plan.input_files, result.summary)
    result.files = written(folder, write_sweep, table, result.summary)
    return result
