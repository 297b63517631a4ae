"""Rows of a text table whose cells have slipped out of their columns."""

import csv
from typing import Any, BinaryIO

import numpy as np
import pandas as pd

from checks.arrays import Bools, Ints
from scenarios.messages import InputError
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.load_cases import heading_rows
from scenarios.tables.files.dialects import Head
from scenarios.tables.findings import Findings


def sound_rows(
    sheet: Sheet,
    frame: pd.DataFrame,
    body: BinaryIO,
    head: Head,
    spans_lines: bool,
    findings: Findings,
) -> Bools:
    """Refuses such rows, and returns the others."""
    cells, separator = head.header.cells, head.dialect.separator
    named = max(position for position, cell in enumerate(cells) if cell) + 1
    refused = np.zeros(len(frame), dtype=bool)
    for position in range(len(cells), frame.shape[1]):
        refused |= _filled(frame[position])
    # pandas pads and trims empty cells at a row's end unasked, so there the cells are counted.
    if len(frame) and (named < len(cells) or frame[named - 1].isna().any()):
        counts = _cell_counts(body, separator, len(frame), sheet.label)
        is_row = frame.notna().to_numpy().sum(axis=1) > 1
        is_row[list(heading_rows(sheet))] = False
        usual = int(np.bincount(counts[is_row], minlength=1).argmax())
        refused |= is_row & (counts > max(usual, len(cells)))
        short = _short_rows(sheet, head, counts, is_row & (counts < named), findings)
    else:
        short = np.zeros(len(frame), dtype=bool)
    remedy = "Put quotes round any name that holds the separator, or complete the header."
    if separator == ",":
        remedy = "Put quotes round any name or number that holds a comma, or use semicolons."
    findings.problems += sheet.about(
        refused, None, lambda row: f"it has more cells than the header's {len(cells)}. {remedy}"
    )
    if spans_lines:
        swallowing = _swallowing_rows(frame, separator, len(cells))
        findings.problems += sheet.about(
            swallowing,
            None,
            lambda row: "a stray quotation mark makes one cell of the next rows. Remove it.",
        )
        refused |= swallowing
    if not head.dialect.shows_empty_cells:
        _check_units_row(sheet, head, findings)
    return ~(refused | short)


def _filled(column: "pd.Series[Any]") -> Bools:
    filled = column.notna().to_numpy(copy=True)
    if column.dtype.kind not in "fiub" and filled.any():
        filled[filled] = (column[filled].astype(str).str.strip() != "").to_numpy()
    return filled


def _swallowing_rows(frame: pd.DataFrame, separator: str, width: int) -> Bools:
    rows = np.zeros(len(frame), dtype=bool)
    for _, column in frame.items():
        if column.dtype.kind not in "fiub":
            cells = [
                cell
                for cell in column.unique()
                if isinstance(cell, str) and "\n" in cell and cell.count(separator) >= width - 1
            ]
            rows |= column.isin(cells).to_numpy()
    return rows


def _check_units_row(sheet: Sheet, head: Head, findings: Findings) -> None:
    header = head.header
    for index in range(header.row + 1, header.body):
        cells = head.rows[index]
        if len(cells) != len(header.cells) and any(map(str.isalpha, "".join(cells))):
            findings.problems.append(
                f"{sheet.label}, row {index + 1}: it is not clear which unit belongs to which "
                "column. Write - under each column that has none."
            )


def _short_rows(sheet: Sheet, head: Head, counts: Ints, short: Bools, findings: Findings) -> Bools:
    """A lost cell moves the numbers after it one column left; a cut file ends in half a number."""
    header = head.header
    measured = [at for at, t in header.by_position.items() if t.column.kind in ("length", "stress")]
    needed = max(measured, default=-1) + 1
    refused = short & (counts < needed) if head.dialect.shows_empty_cells else short

    def cause(row: int) -> str:
        return (
            f"it has {counts[row]} cells and the header has {len(header.cells)}, so "
            f"'{header.cells[counts[row]]}' is missing or the cells have slipped. Complete the row."
        )

    findings.problems += sheet.about(refused, None, cause)
    findings.warnings += sheet.about(short & ~refused, None, cause)
    return refused


def _cell_counts(body: BinaryIO, separator: str, rows: int, label: str) -> Ints:
    start, counts = body.tell(), []
    while block := body.read(1 << 20) + body.readline():
        if b'"' in block or separator == " ":
            body.seek(start)
            return _quoted_cell_counts(body, separator, rows, label)
        codes = np.frombuffer(block.removesuffix(b"\n") + b"\n", dtype=np.uint8)
        marks = codes[(codes == ord(separator)) | (codes == ord("\n"))]
        counts.append(np.diff(np.flatnonzero(marks == ord("\n")), prepend=-1))
    return np.concatenate(counts)[:rows]


def _quoted_cell_counts(body: BinaryIO, separator: str, rows: int, label: str) -> Ints:
    reader = csv.reader(map(bytes.decode, body), delimiter=separator, skipinitialspace=True)
    try:
        return np.fromiter(map(len, reader), dtype=np.intp, count=rows)
    except csv.Error:
        raise InputError(f"{label}: a cell is too long. Look for a stray quotation mark.") from None
