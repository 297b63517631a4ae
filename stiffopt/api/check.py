"""stiffopt.check"""

from collections.abc import Iterable

import pandas as pd

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import load_study
from scenarios.study.given_layouts import Given, LayoutSource, given_layouts
from stiffopt.api.result import Out, ResultTable, result_folder, written
from stiffopt.output import ResultFolder
from stiffopt.reports.design import checks_table, design_summary, write_design
from stiffopt.reports.drawing import svg_drawings
from stiffopt.studies.checking import check_layouts
from stiffopt.studies.design import Design
from stiffopt.studies.running import Progress, start_run


class Checked(ResultTable):
    """The rows of checks.csv, with `layouts` (a row per panel), `summary` and `files`."""

    layouts: pd.DataFrame
    _design: Design

    @property
    def checks(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def pictures(self) -> Iterable[str]:
        return svg_drawings(self._design)


def check(
    source: Source,
    settings: Overrides | None = None,
    *,
    layouts: LayoutSource | None = None,
    out: Out = None,
) -> Checked:
    """Check given layouts in every load case. A panel without one is checked as a bare plate.

    `layouts` is a table or a DataFrame; by default `input.layouts`, or the panel table's own
    layout columns. The other arguments are those of `optimize`.
    """
    return check_given(given_layouts(load_study(source, settings), layouts), out)


def check_given(given: Given, out: Out, progress: Progress | None = None) -> Checked:
    runner = start_run(given.study.settings.search.workers, progress)
    design = check_layouts(given)
    result = Checked(checks_table(design))
    result._design, result.layouts = design, design.table
    result.summary = design_summary(design, "check")

    def write(folder: ResultFolder) -> None:
        folder.write_csv("checks.csv", result)
        write_design(folder, design, result.summary, runner, "checked/")  # clear of `optimize`'s

    folder = result_folder(out, given.study.scenario, given.study.reading.files, result.summary)
    result.files = written(folder, write)
    return result
