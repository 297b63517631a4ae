"""stiffopt.optimize"""

import os
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from stiffopt.drawing import svg_drawings, write_drawings
from stiffopt.handover import write_handover
from stiffopt.output import ResultFolder
from stiffopt.result_table import ResultTable
from stiffopt.review import write_review
from stiffopt.running import Progress, make_runner
from stiffopt.sizing import Sizing, size
from stiffopt.sizing_tables import case_layouts_table, sizing_summary, sizing_table


class Optimized(ResultTable):
    """The rows of layouts.csv, with `summary`, `files` and, by envelope, `case_layouts`."""

    _metadata = [*ResultTable._metadata, "case_layouts", "_sizing"]  # noqa: RUF012

    case_layouts: pd.DataFrame | None
    _sizing: Sizing

    @property
    def layouts(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def pictures(self) -> Iterable[str]:
        sizing = self._sizing
        return svg_drawings(sizing.study.problem, sizing.layouts, sizing.ok)


def optimize(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Optimized:
    """Find each panel's best layout that passes in every load case.

    `source` is a scenario, a panel table, an FE model, "example:NAME" or a DataFrame. `settings`
    go on top of it, as in {"rules.ends": "continuous"}. Files are written only if `out` is given.
    `progress` is called with (task, done, total). Bad input raises `InputError`.
    """
    return optimize_study(load_study(source, settings), out, progress)


def optimize_study(
    study: Study, out: str | os.PathLike[str] | None, progress: Progress | None = None
) -> Optimized:
    runner = make_runner(study.settings.search.workers, progress)
    sizing = size(study, runner)
    study, table = sizing.study, sizing_table(sizing)
    result = Optimized(table)
    result._sizing, result.summary, result.files = sizing, sizing_summary(sizing, table), []
    envelope = sizing.envelope
    result.case_layouts = None if envelope is None else case_layouts_table(study.problem, envelope)
    if out is not None:
        with ResultFolder(Path(out), study.reading.files) as folder:
            folder.write_csv("layouts.csv", table)
            folder.retire("case_layouts.csv")
            if result.case_layouts is not None:
                folder.write_csv("case_layouts.csv", result.case_layouts)
            write_drawings(folder, "drawings", study.problem, sizing.layouts, sizing.ok)
            write_review(folder, sizing, table, result.summary, runner)
            write_handover(
                folder, "handover", study, sizing.layouts, sizing.verdict, table, result.summary
            )
            folder.write_json("summary.json", result.summary)
        result.files = folder.written
    return result
