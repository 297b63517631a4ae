"""Files for handing over: a workbook, and a DXF of each wall."""

from typing import Any

from optimizer.assess import Verdict as Verdict
from optimizer.layouts import Layouts as Layouts
from scenarios.settings.sections.output import HANDOVER_PANELS
from scenarios.study import Study
from stiffopt.output import ResultFolder, safe_file_names, write_workbook
from stiffopt.reports.handover.sheets import workbook_sheets
from stiffopt.studies.design import Design
from stiffopt.studies.design.walls import drawn_walls


def handover_notices(study: Study) -> list[str]:
    output = study.settings.output
    if output.handover is not None or output.hands_over(len(study.panels)):
        return []
    return [
        f"Above {HANDOVER_PANELS:,} panels the workbook and the DXF files are written only with "
        "output.handover = true."
    ]


def write_handover(
    folder: ResultFolder, subfolder: str, design: Design, summary: dict[str, Any]
) -> None:
    """Only the layouts that pass are drawn and billed."""
    folder.retire(subfolder)
    if not design.study.settings.output.hands_over(len(design.layouts)):
        return
    from stiffopt.reports.handover.dxf import as_dxf

    write_workbook(folder.path(f"{subfolder}/layouts.xlsx"), workbook_sheets(design, summary))
    drawn = drawn_walls(design.study)
    for wall, name in zip(drawn, safe_file_names(wall.name for wall in drawn), strict=True):
        folder.write_text(f"{subfolder}/{name}.dxf", as_dxf(wall, design))
