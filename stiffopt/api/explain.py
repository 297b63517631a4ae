"""stiffopt.explain"""

import os
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.assess import assess
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.drawing import svg_drawings
from stiffopt.explanation.findings import checks_table, rejected_table, reserve
from stiffopt.explanation.page import as_html
from stiffopt.explanation.steps import steps_table
from stiffopt.layout_table import descriptions, layout_table
from stiffopt.notices import layout_notices, proportion_notices, rigid_stringer_notices
from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.panel_choice import CLOSEST, case_column, chosen_layouts, panel_row
from stiffopt.result_table import ResultTable
from stiffopt.summary import provenance


class Explained(ResultTable):
    """A row per intermediate value, with `checks`, `rejected`, `html`, `summary` and `files`."""

    _metadata = [*ResultTable._metadata, "checks", "rejected", "html", "_drawing"]  # noqa: RUF012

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
    out: str | os.PathLike[str] | None = None,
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
    out: str | os.PathLike[str] | None,
) -> Explained:
    rows = np.array([panel_row(study.panels, panel)])
    asked = None if case is None else case_column(study.panels, rows[0], str(case))
    chosen = chosen_layouts(study, rows, layouts)
    study, layout, (origin,) = chosen.study, chosen.layouts, chosen.origins
    problem = study.problem.take(rows)
    verdict = assess(problem, layout)
    column = int(verdict.case[0]) if asked is None else asked
    table = layout_table(problem, layout, verdict)

    result = Explained(steps_table(problem, layout, column))
    result.checks = checks_table(problem, verdict, column)
    result.rejected = rejected_table(problem, None if origin == CLOSEST else layout)
    result.summary = provenance(study, "explain") | {
        **{
            str(key): value for key, value in table.to_dict("records")[0].items() if key != "status"
        },
        "layout": descriptions(problem, layout)[0],
        "layout_origin": origin,
        "passes": bool(verdict.passes[0]) and origin != CLOSEST,
        "proportions_ok": bool(verdict.proportions_ok[0]),
        "load_case": problem.panels.case_names[problem.panels.case_codes[0, column]],
        "load_cases": int(problem.panels.case_count[0]),
        **reserve(problem, layout, column),
        "notices": [
            *problem.rules.notices,
            *proportion_notices(problem),
            *rigid_stringer_notices(problem, layout),
            *layout_notices(problem, table),
        ],
    }
    result._drawing = next(svg_drawings(problem, layout, np.array([result.summary["passes"]])))
    result.html = as_html(result, result.checks, result.rejected, result.summary, result._drawing)
    result.files = []
    if out is not None:
        stem = "explain-" + safe_file_names(study.panels.names)[rows[0]]
        with ResultFolder(Path(out), study.reading.files) as folder:
            folder.write_text(f"{stem}.html", result.html)
            folder.write_csv(f"{stem}-rejected.csv", result.rejected)
            folder.write_json(f"{stem}.json", result.summary)
        result.files = folder.written
    return result
