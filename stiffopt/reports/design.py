"""A design's files, whichever study gave it."""

from typing import Any

import numpy as np
import pandas as pd

from optimizer.batches import Runner
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.drawing import write_drawings
from stiffopt.reports.handover import write_handover
from stiffopt.reports.review import review_page
from stiffopt.studies.comparison.record import RECORD, record_text
from stiffopt.studies.design import Design
from stiffopt.studies.provenance import provenance


def design_summary(design: Design, command: str) -> dict[str, Any]:
    return provenance(design.study, command) | design.totals() | {"unchecked": design.unchecked}


def write_design(
    folder: ResultFolder, design: Design, summary: dict[str, Any], runner: Runner, under: str = ""
) -> None:
    """`under` is a subfolder, with its slash."""
    is_issue = summary["command"] == "report"
    if not (is_issue and folder.is_input("layouts.csv")):
        folder.write_csv(f"{under}layouts.csv", design.table)
    folder.outdate(f"{under}report.pdf")
    folder.retire(f"{under}case_layouts.csv")
    if design.case_layouts is not None:
        folder.write_csv(f"{under}case_layouts.csv", design.case_layouts)
    folder.retire(f"{under}pillars_checked.csv")
    if len(design.pillars):
        folder.write_csv(f"{under}pillars_checked.csv", design.pillars)
    write_drawings(folder, f"{under}drawings", design)
    folder.write_text(f"{under}review.html", review_page(design, summary, runner))
    write_handover(folder, f"{under}handover", design, summary, always=is_issue)
    folder.write_json(f"{under}summary.json", summary)
    folder.write_text(f"{under}{RECORD}", record_text(design, summary))


def checks_table(design: Design) -> pd.DataFrame:
    """checks.csv: a row per panel and load case. A check that doesn't apply is empty."""
    panels, verdict = design.study.panels, design.verdict
    rows, cases = np.nonzero(panels.real_cases)
    utilisation, proportions_ok = verdict.by_case[rows, cases], verdict.proportions_ok[rows]
    applied = {"zone": design.table["zone"].to_numpy()[rows]} if "zone" in design.table else {}
    if design.study.settings.cases:
        applied["limit_state"] = design.study.basis.limit_states[panels.case_codes[rows, cases]]
    return pd.DataFrame(
        {
            "panel": panels.names[rows],
            "load_case": panels.case_name(rows, cases),
            **applied,
            "utilisation": utilisation,
            "governing_check": verdict.check_at(rows, cases),
            "passes": (utilisation <= verdict.limits[rows, cases]) & proportions_ok,
            "proportions_ok": proportions_ok,
            **{name: values[rows, cases] for name, values in verdict.checks.items()},
        }
    )
