"""Reads the tables in an xlsx workbook."""

import datetime
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from scenarios.messages import InputError
from scenarios.tables import limits
from scenarios.tables.cells import Sheet, cells_by_key
from scenarios.tables.findings import Findings
from scenarios.tables.headers import HEAD_ROWS, Header, find_header
from scenarios.tables.headers.titles import Vocabulary

_LAST_ROW = 1_048_576
_ZEROS_FORMAT = re.compile(r"(0+)(?:\.(0+))?")


@dataclass(frozen=True)
class Worksheet:
    name: str
    hidden: bool
    header: Header | None


Chooser = Callable[[list[Worksheet]], list[Worksheet]]


def read_workbook(
    path: Path, label: str, vocabulary: Vocabulary, choose: Chooser, findings: Findings
) -> list[Sheet]:
    """Reads the worksheets that `choose` picks by their names and headers."""
    from openpyxl import load_workbook

    with path.open("rb") as file, _damage_refused(label), zipfile.ZipFile(path) as archive:
        _check_size(archive, path.stat().st_size, label)
        with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book:
            found = [_looked_at(worksheet, vocabulary) for worksheet in book.worksheets]
            return [
                _read(book[chosen.name], chosen.header, archive, label, findings)
                for chosen in choose(found)
                if chosen.header
            ]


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


def _looked_at(worksheet: Any, vocabulary: Vocabulary) -> Worksheet:
    worksheet.reset_dimensions()  # some writers state a size that would cut the table short
    rows = itertools.islice(worksheet.iter_rows(values_only=True), HEAD_ROWS)
    head = [["" if value is None else str(value) for value in row] for row in rows]
    hidden = worksheet.sheet_state != "visible"
    return Worksheet(worksheet.title, hidden, find_header(head, vocabulary))


def _read(
    worksheet: Any, header: Header, archive: zipfile.ZipFile, label: str, findings: Findings
) -> Sheet:
    is_name = {header.positions[k]: t.column.kind == "text" for k, t in header.titles.items()}
    values: dict[int, list[Any]] = {position: [] for position in is_name}
    rows = worksheet.iter_rows(min_row=header.body + 1, max_col=max(values) + 1)
    for row in itertools.islice(rows, _LAST_ROW):
        for position, column in values.items():
            column.append(_as_shown(row[position]) if is_name[position] else row[position].value)
    columns = {position: np.array(column, dtype=object) for position, column in values.items()}
    first, count = header.body + 1, len(columns[max(columns)])
    marks = scan_worksheet(archive, worksheet._worksheet_path)
    for position, top, bottom in marks.merged:
        if position in columns and 0 <= top - first < count:
            columns[position][top - first : bottom - first + 1] = columns[position][top - first]
    sheet = Sheet(
        label,
        worksheet.title,
        "xlsx",
        header,
        cells_by_key(header, columns.__getitem__),
        np.arange(first, first + count),
        point_by_default=True,
    )
    sound = np.ones(count, dtype=bool)
    for key, position in header.positions.items():
        stale = np.isin(sheet.rows, marks.uncalculated.get(position, []))
        dates = np.array([isinstance(v, datetime.date | datetime.time) for v in values[position]])
        dates = dates.astype(bool) & (key != "status")
        findings.problems += sheet.about(stale, key, lambda row: _UNCALCULATED)
        findings.problems += sheet.about(dates, key, lambda row: _DATE)
        sound &= ~(stale | dates)
    return sheet.take(sound)


_UNCALCULATED = "the formula has never been calculated. Open the workbook in Excel and save it."
_DATE = "Excel has made a date of this cell. Format the column as text or number, and retype it."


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


_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_FORMULA = re.compile(
    rb'<c r="([A-Z]+)(\d+)"([^>]*)><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v>([^<]*)</v>|<v ?/>)?</c>'
)


@dataclass(frozen=True)
class Marks:
    """What openpyxl's fast reader leaves out. Columns count from 0, and rows from 1."""

    merged: list[tuple[int, int, int]] = field(default_factory=list)  # column, top, bottom
    uncalculated: dict[int, list[int]] = field(default_factory=dict)  # rows by column


def scan_worksheet(archive: zipfile.ZipFile, part: str) -> Marks:
    # Libraries that cannot calculate store 0 for each formula, and ask Excel to do it on loading.
    book = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    zero_is_a_placeholder = b'fullCalcOnLoad="1"' in book
    marks, rest = Marks(), b""
    with archive.open(part) as file:
        while block := file.read(1 << 22):
            text = rest + block
            rest = text[-20_000:]  # longer than any cell; finding one twice does no harm
            if b"mergeCell " in text:
                for letters, top, bottom in _MERGED.findall(text):
                    marks.merged.append((_position(letters), int(top), int(bottom)))
            for letters, row, attributes, value in _FORMULA.findall(text) if b"<f" in text else []:
                has_none = not value and b't="str"' not in attributes
                if has_none or (value == b"0" and zero_is_a_placeholder):
                    marks.uncalculated.setdefault(_position(letters), []).append(int(row))
    return marks


def _position(letters: bytes) -> int:
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters.decode()) - 1
