"""Files for handing over: a workbook, and a DXF of each wall."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from scenarios.settings.sections.output import HANDOVER_PANELS
from scenarios.study import Study
from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.reports.handover.workbook import write_design_workbook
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


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """A file's many small objects live until it is written: collecting early only takes time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def write_handover(
    folder: ResultFolder,
    subfolder: str,
    design: Design,
    summary: dict[str, Any],
    always: bool = False,
) -> None:
    """Only the layouts that pass are drawn and billed. `always` overrides output.handover."""
    folder.retire(subfolder)
    if not (always or design.study.settings.output.hands_over(len(design.layouts))):
        return
    from stiffopt.reports.handover.dxf import as_dxf

    with _uninterrupted():
        write_design_workbook(folder.path(f"{subfolder}/layouts.xlsx"), design, summary)
    drawn = drawn_walls(design.study)
    for wall, name in zip(drawn, safe_file_names(wall.name for wall in drawn), strict=True):
        with _uninterrupted():
            folder.write_text(f"{subfolder}/{name}.dxf", as_dxf(wall, design))
