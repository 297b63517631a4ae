"""stiffopt.sweep"""

from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from optimizer.batches import Runner
from scenarios.messages import InputError
from scenarios.settings.overrides import Overrides, assignments_in
from scenarios.settings.scenario import Source, load_scenario
from scenarios.settings.sweep_points import sweep_points
from stiffopt.api.designed import Designed, designed
from stiffopt.api.result import Out, ResultTable, as_image, result_folder, written
from stiffopt.output import ResultFolder
from stiffopt.output.folder import Written
from stiffopt.reports.sweep import (
    DESIGNS,
    TABLE,
    partial_results,
    stored_summary,
    sweep_results,
    write_sweep,
)
from stiffopt.reports.sweep.designs import POINT_SCENARIO, write_point
from stiffopt.reports.sweep.partial import PartialResults, claim_partial_files
from stiffopt.reports.sweep.plots import Plots
from stiffopt.studies.provenance import origin_of
from stiffopt.studies.running import Progress, start_run
from stiffopt.studies.sweep import Run
from stiffopt.studies.sweep.plan import Plan, make_plan, refuse_if_all_failed
from stiffopt.studies.sweep.store import Store


class Swept(ResultTable):
    """The rows of sweep.csv, with `summary`, `files`, and the `designs` that were asked for."""

    designs: dict[int, Designed]
    _plan: Plan

    def design(self, point: int, *, out: Out = None) -> Designed:
        """What `optimize` gives at this point. With `out`, also a scenario that fixes it."""
        runner = start_run(self._plan.sweep.scenario.settings.search.workers)
        result = _point(self._plan, int(point), None if out is None else Path(out), runner)
        scenario = result._design.study.scenario
        folder = result_folder(out, scenario, self._plan.input_files, result.summary)
        result.files = written(folder, write_point, result._design, result.summary, runner)
        return result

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
    points: Iterable[int] = (),
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Swept:
    """Run `optimize` at every point of the scenario's `[sweep]` table: a row of totals each.

    `settings` may give that table, as in {"sweep": {"loads.scale": [0.9, 1.0, 1.1]}}. With `out`,
    each finished point is stored there, and a later call runs only those that are missing.
    The designs of `points` go to `designs`, and to sweep/designs/N in `out`. If `out` holds this
    sweep already, whole or in part, no other point is then run.
    `scheduler` is the address of a Dask scheduler. The other arguments are those of `optimize`.
    """
    asked = list(dict.fromkeys(map(int, points)))
    run = begin_sweep(source, settings, out)
    is_stored = is_only_for_designs(run, out, asked)
    result = _as_stored(run) if is_stored else finish_sweep(run, out, scheduler, progress)
    for point in asked:
        own = result.designs[point] = point_design(run.plan, point, out, progress)
        result.files.extend(own.files)
        result.files.warnings += own.files.warnings
    return result


def begin_sweep(source: Source, settings: Overrides | None, out: Out) -> Run:
    set_by_hand = {key for key, _ in assignments_in(settings or {})}
    plan = make_plan(sweep_points(load_scenario(source, settings)), set_by_hand)
    return Run(plan, Store(None if out is None else Path(out)))


def is_only_for_designs(run: Run, out: Out, points: Sequence[int]) -> bool:
    """A number that was read in another sweep's table would give another design, so is refused."""
    for point in points:
        run.plan.task(point)
    if not points or out is None or (stored := stored_summary(Path(out))) is None:
        return False
    if stored.get("sweep_id") != run.plan.identity:
        raise InputError(
            f"{Path(out, TABLE)} is of a sweep with other settings, other inputs or another "
            "release, so its point numbers may mean other points. Give the same INPUT and --set "
            "as then, or first run this sweep without --point."
        )
    return True


def _folder(plan: Plan, out: Path) -> ResultFolder:
    claim_partial_files(out)
    return ResultFolder(out, plan.input_files, origin_of(plan.sweep.scenario, plan.hashes))


def _as_stored(run: Run) -> Swept:
    table, summary = partial_results(run) if run.is_partial else sweep_results(run)
    result = Swept(table)
    result._plan, result.summary, result.files, result.designs = run.plan, summary, Written(), {}
    return result


def finish_sweep(run: Run, out: Out, scheduler: str | None, progress: Progress | None) -> Swept:
    if out is None:
        refuse_if_all_failed(run.complete(scheduler, progress))
        return _as_stored(run)
    open_folder = partial(_folder, run.plan, Path(out))
    with closing(PartialResults(run, Path(out), open_folder)) as so_far:

        def report(task: str, done: int, total: int) -> None:
            if run.is_partial:
                so_far.update()
            if progress:
                progress(task, done, total)

        refuse_if_all_failed(run.complete(scheduler, report))
    result = _as_stored(run)
    result.files = written(open_folder(), write_sweep, pd.DataFrame(result), result.summary)
    result.files.warnings = tuple(dict.fromkeys(so_far.warnings + result.files.warnings))
    return result


def _point(plan: Plan, point: int, folder: Path | None, runner: Runner) -> Designed:
    design = plan.design(point, runner)
    if folder is not None:
        own = {"scenario": (folder / POINT_SCENARIO).as_posix()}
        design = replace(design, facts={**design.facts, **own})
    return designed(design, "sweep", None, runner)


def point_design(plan: Plan, point: int, out: Out, progress: Progress | None) -> Designed:
    """In a folder of its own. sweep.csv is left alone: it is likely to be open in Excel."""
    runner = start_run(plan.sweep.scenario.settings.search.workers, progress)
    under = f"{DESIGNS}/{point}/"
    result = _point(plan, point, None if out is None else Path(out, under), runner)
    folder = None if out is None else _folder(plan, Path(out))
    result.files = written(folder, write_point, result._design, result.summary, runner, under)
    return result
