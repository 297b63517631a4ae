"""stiffopt.explain"""

from collections.abc import Iterable

import pandas as pd

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.api.result import Out, ResultTable, result_folder, written
from stiffopt.output import safe_file_names
from stiffopt.reports.drawing import svg_drawings
from stiffopt.reports.explanation import as_html, write_explanation
from stiffopt.studies.checking import panel_row
from stiffopt.studies.explanation import explain_panel
from stiffopt.studies.provenance import provenance


class Explained(ResultTable):
    """A row per intermediate value, with `checks`, `rejected`, `html`, `summary` and `files`."""

    checks: pd.DataFrame
    rejected: pd.DataFrame
    html: str
    _drawing: str

    def pictures(self) -> Iterable[str]:
        return [self._drawing, self.checks.to_html(index=False)]


def explain(
    source: Source,
    panel: str,
    settings: Overrides | None = None,
    *,
    case: str | None = None,
    layouts: LayoutSource | None = None,
    out: Out = None,
) -> Explained:
    """One panel's calculation sheet, for its given layout or else its optimized one.

    `case` is by default the governing load case. The other arguments are those of `check`.
    """
    return explain_study(load_study(source, settings), str(panel), case, layouts, out)


def explain_study(
    study: Study,
    panel: str,
    case: str | None,
    layouts: LayoutSource | None,
    out: Out,
) -> Explained:
    row = panel_row(study.panels, panel)
    found = explain_panel(study, row, case, layouts)
    study, stem = found.design.study, safe_file_names(study.panels.names)[row]
    result = Explained(found.steps)
    result.checks, result.rejected = found.checks, found.rejected
    result.summary = provenance(study, "explain") | found.facts
    result._drawing = next(svg_drawings(found.design))
    result.html = as_html(found, result.summary, result._drawing)
    folder = result_folder(out, study.scenario, study.reading.files, result.summary)
    result.files = written(folder, write_explanation, stem, found, result.summary, result.html)
    return result
