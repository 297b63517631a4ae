"""stiffopt.check"""

import os
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.assess import Verdict, assess
from optimizer.panels import Panels
from scenarios.messages import some
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import load_study
from scenarios.study.given_layouts import Given, LayoutSource, given_layouts
from stiffopt.drawing import svg_drawings, write_drawings
from stiffopt.handover import write_handover
from stiffopt.layout_table import layout_table
from stiffopt.notices import layout_notices, rigid_stringer_notices
from stiffopt.output import ResultFolder
from stiffopt.result_table import ResultTable
from stiffopt.summary import provenance, totals


class Checked(ResultTable):
    """The rows of checks.csv, with `layouts` (a row per panel), `summary` and `files`."""

    _metadata = [*ResultTable._metadata, "layouts", "_given"]  # noqa: RUF012

    layouts: pd.DataFrame
    _given: Given

    @property
    def checks(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def pictures(self) -> Iterable[str]:
        passes = (self.layouts["status"] == "ok").to_numpy()
        return svg_drawings(self._given.study.problem, self._given.layouts, passes)


def check(
    source: Source,
    settings: Overrides | None = None,
    *,
    layouts: LayoutSource | None = None,
    out: str | os.PathLike[str] | None = None,
) -> Checked:
    """Check given layouts in every load case. A panel without one is checked as a bare plate.

    `layouts` is a table or a DataFrame; by default `input.layouts`, or the panel table's own
    layout columns. The other arguments are those of `optimize`.
    """
    return check_given(given_layouts(load_study(source, settings), layouts), out)


def _checks_table(panels: Panels, verdict: Verdict) -> pd.DataFrame:
    """A check that doesn't apply to a layout is empty."""
    rows, cases = np.nonzero(panels.real_cases)
    utilisation, proportions_ok = verdict.by_case[rows, cases], verdict.proportions_ok[rows]
    return pd.DataFrame(
        {
            "panel": panels.names[rows],
            "load_case": panels.case_name(rows, cases),
            "utilisation": utilisation,
            "governing_check": verdict.check_at(rows, cases),
            "passes": (utilisation <= verdict.limit) & proportions_ok,
            "proportions_ok": proportions_ok,
            **{name: values[rows, cases] for name, values in verdict.checks.items()},
        }
    )


def check_given(given: Given, out: str | os.PathLike[str] | None) -> Checked:
    study, problem = given.study, given.study.problem
    verdict = assess(problem, given.layouts)
    table = layout_table(problem, given.layouts, verdict)
    table.loc[~verdict.passes, "status"] = "fails"
    notices = [*problem.rules.notices, *rigid_stringer_notices(problem, given.layouts)]
    if not given.listed.all():
        bare = some(study.panels.names[~given.listed])
        notices.append(f"No layout is given, so these are checked as bare plates: {bare}.")
    if not verdict.proportions_ok.all():
        slender = some(study.panels.names[~verdict.proportions_ok])
        notices.append(f"A profile breaks the rules on proportions, and so FAILS, in: {slender}.")

    result = Checked(_checks_table(study.panels, verdict))
    result._given, result.layouts, result.files = given, table, []
    result.summary = provenance(study, "check") | {
        "panels": len(table),
        "panels_failing": int((~verdict.passes).sum()),
        **totals(table, notices + layout_notices(problem, table)),
    }
    if out is not None:
        # All but checks.csv go in a folder of their own, clear of `optimize`'s results.
        with ResultFolder(Path(out), study.reading.files) as folder:
            folder.write_csv("checks.csv", result)
            write_drawings(folder, "checked/drawings", problem, given.layouts, verdict.passes)
            write_handover(
                folder, "checked/handover", study, given.layouts, verdict, table, result.summary
            )
            folder.write_json("checked/summary.json", result.summary)
        result.files = folder.written
    return result
