"""A design as the Python functions return it."""

from collections.abc import Iterable

import pandas as pd

from optimizer.batches import Runner
from stiffopt.api.result import Out, ResultTable, result_folder, written
from stiffopt.reports.design import design_summary, write_design
from stiffopt.reports.drawing import svg_drawings
from stiffopt.studies.design import Design


class Designed(ResultTable):
    """The rows of layouts.csv, with `summary`, `files` and, by envelope, `case_layouts`."""

    case_layouts: pd.DataFrame | None
    _design: Design

    @property
    def layouts(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def pictures(self) -> Iterable[str]:
        return svg_drawings(self._design)


def designed(design: Design, command: str, out: Out, runner: Runner) -> Designed:
    result, inputs = Designed(design.table), design.study.reading.files
    result._design, result.case_layouts = design, design.case_layouts
    result.summary = design_summary(design, command)
    folder = result_folder(out, design.study.scenario, inputs, result.summary)
    result.files = written(folder, write_design, design, result.summary, runner)
    return result
