"""Excel workbooks that are ready to read and to print."""

import io
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import pandas as pd

from stiffopt.output.folder import write_atomically
from stiffopt.output.workbook.cell_xml import add_samples, with_cells
from stiffopt.output.workbook.cells import CONTROL, LONGEST_TEXT
from stiffopt.output.workbook.page import Formats, Page
from stiffopt.output.workbook.sheets import NAVY, WHITE, Cell, Column, Sheet, Style

__all__ = ["LONGEST_TEXT", "NAVY", "WHITE", "Cell", "Column", "Sheet", "Style", "write_workbook"]

_ROWS_PER_SHEET = 1_048_575  # Excel's limit, less the header
_LONGEST_TITLE = 31


def write_workbook(path: Path, sheets: Mapping[str, pd.DataFrame | Sheet]) -> None:
    """A sheet per table, with a frozen header and filters. A longer table runs on in a new one."""
    from xlsxwriter import Workbook

    content, grids = io.BytesIO(), []
    with Workbook(content, {"in_memory": True}) as workbook:
        formats = Formats(workbook)
        workbook.set_tab_ratio(90)  # so that every tab is in view
        for name, given in sheets.items():
            sheet = given if isinstance(given, Sheet) else Sheet(given)
            # The 2 leaves room for the totals and the gap under the heading.
            most = _ROWS_PER_SHEET - len(sheet.heading) - len(sheet.foot) - 2
            for start in range(0, max(len(sheet.table), 1), most):
                worksheet = workbook.add_worksheet(_title(name, list(workbook.sheetnames)))
                part = replace(sheet, table=sheet.table.iloc[start : start + most])
                grids.append(Page(worksheet, part, formats).write())
        add_samples(workbook.worksheets()[0], formats.listed)
    write_atomically(path, with_cells(content.getvalue(), grids))


def _title(name: str, taken: list[str]) -> str:
    base = re.sub(r"[\\/*?:\[\]]", "-", CONTROL.sub("", name))[:_LONGEST_TITLE].strip("' ")
    title = base = base or "Sheet"
    count = 1
    while title.casefold() in {"history", *map(str.casefold, taken)}:  # Excel reserves "History"
        count += 1
        title = f"{base[: _LONGEST_TITLE - len(str(count)) - 1]} {count}"
    return title
