"""The workbook: sheets for programs, which must stay first and active, then sheets for people."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from scenarios.tables.files.own_sheets import OVERVIEW
from stiffopt.output.workbook import write_workbook
from stiffopt.reports.handover.workbook.data_sheets import data_sheets
from stiffopt.reports.handover.workbook.marks import marked_pieces
from stiffopt.reports.handover.workbook.overview import overview
from stiffopt.reports.handover.workbook.schedules import schedules
from stiffopt.reports.handover.workbook.shading import shaded_checks
from stiffopt.studies.design import Design


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """The many cells live until they are written: collecting among them only takes time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_uninterrupted()
def write_design_workbook(path: Path, design: Design, summary: dict[str, Any]) -> None:
    pieces, checks = marked_pieces(design), shaded_checks(design)
    for_programs = data_sheets(design, summary, pieces, checks)
    for_people = schedules(design, summary, pieces, checks)
    write_workbook(path, for_programs | {OVERVIEW: overview(design, summary)} | for_people)
