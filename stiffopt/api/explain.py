"""stiffopt.explain"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.settings.sections.base import as_list
from scenarios.study import Study, load_study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.api.result import Out, ResultTable, result_folder, written
from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.reports.document import Document, Figure
from stiffopt.reports.document.html import as_html
from stiffopt.reports.explanation import sheet_document, write_explanation
from stiffopt.studies.checking import design_of_panels
from stiffopt.studies.explanation import explain_panels
from stiffopt.studies.explanation.choosing import named_panels, with_neighbours
from stiffopt.studies.explanation.steps import steps_table
from stiffopt.studies.provenance import provenance


class Explained(ResultTable):
    """A row per intermediate value, with `checks`, `rejected`, `html`, `summary` and `files`.

    For several panels each table begins with `panel`, and `summary["panels"]` has their verdicts.
    """

    checks: pd.DataFrame
    rejected: pd.DataFrame
    _sheets: Document

    @property
    def html(self) -> str:
        return as_html(self._sheets)

    def pictures(self) -> Iterable[str]:
        blocks = (block for part in self._sheets.parts for block in part.blocks)
        sketches = [block.svg for block in blocks if isinstance(block, Figure)]
        return [*sketches, self.checks.to_html(index=False)]


def explain(
    source: Source,
    panel: str | Sequence[str],
    settings: Overrides | None = None,
    *,
    case: str | None = None,
    layouts: LayoutSource | None = None,
    out: Out = None,
) -> Explained:
    """A panel's calculation sheet, for its given layout or else its optimized one.

    `panel` may also be a group, a glob, or a list. `case` is by default the governing load case.
    The other arguments are those of `check`.
    """
    return explain_study(load_study(source, settings), as_list(panel), case, layouts, out)


def _joined(tables: list[pd.DataFrame], names: list[str]) -> pd.DataFrame:
    if len(tables) == 1:
        return tables[0]
    return pd.concat(tables, keys=names, names=["panel"]).reset_index(0).reset_index(drop=True)


def explain_study(
    study: Study, panels: list[str], case: str | None, layouts: LayoutSource | None, out: Out
) -> Explained:
    rows = named_panels(study.panels, map(str, panels), "explain")
    names, stems = study.panels.names[rows].tolist(), safe_file_names(study.panels.names)
    design = design_of_panels(study, sized := with_neighbours(study, rows), layouts)
    found = list(explain_panels(design, np.searchsorted(sized, rows).tolist(), case))
    record = provenance(design.study, "explain")
    summaries = [
        provenance(each.design.study, "explain", record["inputs"]) | each.facts for each in found
    ]
    sheets = list(map(sheet_document, found, summaries))
    steps = [steps_table(each.design.problem, each.design.layouts, each.case) for each in found]
    result = Explained(_joined(steps, names))
    result.checks = _joined([each.checks for each in found], names)
    result.rejected = _joined([each.rejected for each in found], names)
    result._sheets = replace(sheets[0], parts=[sheet.parts[0] for sheet in sheets])
    result.summary = summaries[0]
    if len(found) > 1:
        result.summary = record | {
            "panels": [each.facts for each in found],
            "passes": all(each.facts["passes"] for each in found),
            "unchecked": design.unchecked,
        }

    def write(folder: ResultFolder) -> None:
        for row, own, summary, sheet in zip(rows, found, summaries, sheets, strict=True):
            write_explanation(folder, stems[row], own, summary, sheet)

    folder = result_folder(out, study.scenario, design.study.reading.files, result.summary)
    result.files = written(folder, write)
    return result
