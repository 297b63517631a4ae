"""Files for handing over: a workbook, and a DXF of each wall."""

from typing import Any

import pandas as pd

from optimizer.assess import Verdict
from optimizer.layouts import Layouts
from scenarios.settings.sections.output import HANDOVER_PANELS
from scenarios.study import Study
from stiffopt.drawing.walls import walls
from stiffopt.handover.sheets import workbook_sheets
from stiffopt.output import ResultFolder, safe_file_names, write_workbook


def handover_notices(study: Study) -> list[str]:
    output = study.settings.output
    if output.handover is not None or output.hands_over(len(study.panels)):
        return []
    return [
        f"Above {HANDOVER_PANELS:,} panels the workbook and the DXF files are written only with "
        "output.handover = true."
    ]


def write_handover(
    folder: ResultFolder,
    subfolder: str,
    study: Study,
    layouts: Layouts,
    verdict: Verdict,
    table: pd.DataFrame,
    summary: dict[str, Any],
) -> None:
    """`table["status"]` says which layouts pass: only those are drawn and billed."""
    folder.retire(subfolder)
    if not study.settings.output.hands_over(len(table)):
        return
    from stiffopt.handover.dxf import as_dxf

    problem, passes = study.problem, (table["status"] == "ok").to_numpy()
    sheets = workbook_sheets(problem, layouts, passes, verdict, table, summary)
    write_workbook(folder.path(f"{subfolder}/layouts.xlsx"), sheets)
    drawn = walls(problem.panels)
    for wall, name in zip(drawn, safe_file_names(wall.name for wall in drawn), strict=True):
        folder.write_text(f"{subfolder}/{name}.dxf", as_dxf(wall, problem, layouts, passes))
