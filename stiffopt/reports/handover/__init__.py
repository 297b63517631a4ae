"""Files for handing over: a workbook, and a DXF of each wall."""

from typing import Any

from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.reports.handover.workbook import write_design_workbook
from stiffopt.studies.design import Design


def write_handover(
    folder: ResultFolder,
    subfolder: str,
    design: Design,
    summary: dict[str, Any],
    always: bool = False,
) -> None:
    """Only the layouts that pass are drawn and billed. `always` overrides output.handover."""
    folder.retire(subfolder)
    if design.study.settings.output.handover is False and not always:
        return
    from stiffopt.reports.handover.dxf import dxf_files

    write_design_workbook(folder.path(f"{subfolder}/layouts.xlsx"), design, summary)
    names = safe_file_names(wall.name for wall, _ in design.drawn)
    for name, text in zip(names, dxf_files(design), strict=True):
        folder.write_text(f"{subfolder}/{name}.dxf", text)
