"""stiffopt.sweep"""

import os
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from scenarios.messages import InputError, Reading
from scenarios.settings.overrides import Overrides, assignments_in
from scenarios.settings.scenario import Source, load_scenario
from scenarios.settings.sweep_points import sweep_points
from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.result_table import ResultTable, as_image
from stiffopt.running import Progress
from stiffopt.sweeps.plan import make_plan, refuse_if_all_failed
from stiffopt.sweeps.plots import Plots
from stiffopt.sweeps.run import Run
from stiffopt.sweeps.store import Store
from stiffopt.sweeps.table import sweep_summary, sweep_table


class Swept(ResultTable):
    """The rows of sweep.csv, with `summary` and `files`."""

    def picture(self, setting: str | None = None) -> bytes:
        """A PNG of one swept setting's effect, or of them all."""
        plots = self._plots()
        if setting is not None and setting not in plots.settings:
            raise InputError(f"'{setting}' does not vary. These do: {', '.join(plots.settings)}.")
        return plots.overview() if setting is None else plots.effect(setting)

    def pictures(self) -> Iterable[str]:
        return [as_image(self.picture(), "The effect of each setting")]

    def _plots(self) -> Plots:
        return Plots(pd.DataFrame(self), self.summary["swept"], self.summary["method"] == "grid")


def sweep(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Swept:
    """Run `optimize` at every point of the scenario's `[sweep]` table: a row of totals each.

    `settings` may give that table, as in {"sweep": {"loads.scale": [0.9, 1.0, 1.1]}}. With `out`,
    each finished point is stored there, and a later call runs only those that are missing.
    `scheduler` is the address of a Dask scheduler. The other arguments are those of `optimize`.
    """
    return finish_sweep(begin_sweep(source, settings, out), out, scheduler, progress)


def begin_sweep(
    source: Source, settings: Overrides | None, out: str | os.PathLike[str] | None
) -> Run:
    plan = make_plan(sweep_points(load_scenario(source, settings)))
    given = {key for key, _ in assignments_in(settings or {})}
    plan.reading += Reading(
        warnings=tuple(
            f"{axis.name} is swept, so the one value set for it is not used. "
            f"To fix it at a value, set sweep.{axis.name}."
            for axis in plan.sweep.axes
            if axis.key in given
        )
    )
    return Run(plan, Store(None if out is None else Path(out)))


def finish_sweep(
    run: Run, out: str | os.PathLike[str] | None, scheduler: str | None, progress: Progress | None
) -> Swept:
    outcomes = run.complete(scheduler, progress)
    refuse_if_all_failed(outcomes)
    table = sweep_table(run.plan.sweep, outcomes)
    result = Swept(table)
    result.summary, result.files = sweep_summary(run.plan, table, run.reused), []
    if out is not None:
        plots = result._plots()
        with ResultFolder(Path(out), run.plan.input_files) as folder:
            folder.write_csv("sweep.csv", table)
            folder.write_bytes("sweep.png", plots.overview())
            folder.retire("sweep/plots")
            for name, stem in zip(plots.settings, safe_file_names(plots.settings), strict=True):
                folder.write_bytes(f"sweep/plots/{stem}.png", plots.effect(name))
            folder.write_json("sweep/summary.json", result.summary)
        result.files = folder.written
    return result
