"""Reads the tables in an xlsx workbook."""

import datetime
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from scenarios.messages import InputError, quoted
from scenarios.tables import limits
from scenarios.tables.cells import Remark, Sheet, split_columns
from scenarios.tables.files.workbook_marks import Marks, scan_worksheet
from scenarios.tables.findings import Findings
from scenarios.tables.headers import HEAD_ROWS, Header, find_header
from scenarios.tables.headers.titles import Vocabulary
from scenarios.text import is_number
from scenarios.units import is_like_a_unit

_LAST_ROW = 1_048_576
_ZEROS_FORMAT = re.compile(r"(0+)(?:\.(0+))?")
_UNCALCULATED = "the formula has never been calculated. Open the workbook in Excel and save it."
_DATE = "Excel has made a date of this cell. Format the column as text or number, and retype it."


@dataclass(frozen=True)
class Worksheet:
    name: str
    hidden: bool
    header: Header | None
    prose: Callable[[], list[str] | None]  # its text, row by row; None if it holds numbers


# The worksheets to read, and what the others say.
Chooser = Callable[[list[Worksheet]], tuple[list[Worksheet], list[Remark]]]


def read_workbook(
    path: Path, label: str, vocabulary: Vocabulary, choose: Chooser, findings: Findings
) -> list[Sheet]:
    """Reads the worksheets that `choose` picks by their names and headers."""
    from openpyxl import load_workbook

    with path.open("rb") as file, _damage_refused(label), zipfile.ZipFile(path) as archive:
        _check_size(archive, path.stat().st_size, label)
        with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book:
            worksheets: list[Any] = list(book.worksheets)
            marks = {w.title: scan_worksheet(archive, w._worksheet_path) for w in worksheets}
            found = [_looked_at(each, marks[each.title], vocabulary) for each in worksheets]
            chosen, remarks = choose(found)
            sheets = [
                _read(book[each.name], each.header, marks[each.name], label, findings)
                for each in chosen
                if each.header
            ]
            return [replace(sheet, remarks=(*sheet.remarks, *remarks)) for sheet in sheets]


@contextmanager
def _damage_refused(label: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            yield
    except (InputError, PermissionError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML layers raise
        raise InputError(
            f"{label} is damaged, or is not an xlsx workbook ({str(error)[:80]}). "
            "Open it in Excel and save it as xlsx or CSV."
        ) from error


def _check_size(archive: zipfile.ZipFile, packed: int, label: str) -> None:
    # zipfile stops at a part's stated size, so a false one cannot get round this.
    size = sum(part.file_size for part in archive.infolist())
    by_ratio = max(packed * limits.MAX_UNPACKING_RATIO, limits.ALWAYS_UNPACKED_BYTES)
    if size > (most := min(by_ratio, limits.MAX_UNPACKED_BYTES)):
        raise InputError(
            f"{label} unpacks to {size / 1e6:,.0f} MB, and the limit for a workbook of its size is "
            f"{most / 1e6:,.0f} MB. Save the table as CSV."
        )


def _looked_at(worksheet: Any, marks: Marks, vocabulary: Vocabulary) -> Worksheet:
    worksheet.reset_dimensions()  # some writers state a size that would cut the table short
    rows = itertools.islice(worksheet.iter_rows(values_only=True), HEAD_ROWS)
    head = [["" if value is None else str(value) for value in row] for row in rows]
    across = {
        (top - 1, position): " ".join("".join(head[top - 1][left : left + 1]).split())
        for left, right, top, _ in marks.merged
        if 0 < top <= len(head)
        for position in range(left + 1, right + 1)
    }

    def prose() -> list[str] | None:
        lines = [text for _, text in marks.notes]
        for row in itertools.islice(worksheet.iter_rows(values_only=True), _LAST_ROW):
            texts = [str(value) for value in row if value is not None]
            if any(map(is_number, texts)):
                return None
            lines += [" ".join(texts)] if texts else []
        return None if marks.uncalculated else lines

    hidden = worksheet.sheet_state != "visible"
    return Worksheet(worksheet.title, hidden, find_header(head, vocabulary, across), prose)


def _read(worksheet: Any, header: Header, marks: Marks, label: str, findings: Findings) -> Sheet:
    titles, first = header.by_position, header.body + 1
    place = f"{label}, sheet '{worksheet.title}'"
    names = {at for at, title in titles.items() if title.column.kind == "text"}
    rows: list[list[Any]] = []
    shown: set[tuple[int, str]] = set()
    has_units = any(map(_shown_unit, worksheet.parent._number_formats))
    for row in itertools.islice(worksheet.iter_rows(min_row=first), _LAST_ROW):
        rows.append([_as_shown(cell) if at in names else cell.value for at, cell in enumerate(row)])
        for at, cell in enumerate(row if has_units else ()):
            if at in titles and cell.value is not None:
                unit = _shown_unit(cell.number_format)
                # A zero, or a repeat of the header, lacks no unit.
                if unit or (isinstance(cell.value, int | float) and cell.value):
                    shown.add((at, unit))
    width, count = max([len(header.cells), *map(len, rows)]), len(rows)
    if width * count > limits.MAX_CELLS:
        raise InputError(
            f"{place} has {count:,} rows of up to {width:,} cells, and "
            f"the limit is {limits.MAX_CELLS:,} cells. Clear those that are not needed."
        )
    grid = np.full((count, width), None, dtype=object)
    for number, values in enumerate(rows):
        grid[number, : len(values)] = values
    for left, _, top, bottom in marks.merged:
        if left < width and 0 <= top - first < count:
            grid[top - first : bottom - first + 1, left] = grid[top - first, left]
    for at, unit in sorted(pair for pair in shown if pair[1]):
        header = header.with_units({at: unit})
        if (at, "") in shown and not titles[at].units:
            findings.warnings.append(
                f"{place}, column {quoted(titles[at].text)}: the format of only some cells says "
                f"{quoted(unit)}, but all are read so. Put the unit in the header."
            )
    cells, spare = split_columns(header, dict(enumerate(np.ascontiguousarray(grid.T))))
    numbers = np.arange(first, first + count)
    remarks = tuple(Remark(place, where, [text]) for where, text in marks.notes)
    sheet = Sheet(
        label, worksheet.title, "xlsx", header, cells, numbers, None, True, spare, remarks=remarks
    )
    sound = np.ones(count, dtype=bool)
    for at, title in titles.items():
        stale = np.isin(sheet.rows, marks.uncalculated.get(at, []))
        dates = np.array([isinstance(v, datetime.date | datetime.time) for v in grid[:, at]], bool)
        dates &= title.column.key != "status"
        findings.problems += sheet.about(stale, title.column.key, lambda row: _UNCALCULATED)
        findings.problems += sheet.about(dates, title.column.key, lambda row: _DATE)
        sound &= ~(stale | dates)
    return sheet.take(sound)


@lru_cache
def _shown_unit(number_format: str) -> str:
    """As in 0.0 "kPa", which Excel shows beside each number."""
    text = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', number_format.partition(";")[0])))
    return text.strip() if is_like_a_unit(text) else ""


def _as_shown(cell: Any) -> Any:
    """Excel shows the number 7 as 007, and 1.1 as 1.10, where the cell's format says so."""
    value = cell.value
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int | float) and (zeros := _ZEROS_FORMAT.fullmatch(cell.number_format)):
        decimals = len(zeros[2] or "")
        if round(value, decimals) == value:
            return f"{value:0{len(zeros[0])}.{decimals}f}"
    return value
