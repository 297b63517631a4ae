"""Reads CSV, TSV and other text tables."""

import csv
import io
import warnings
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pandas as pd

from scenarios.messages import InputError
from scenarios.settings.sections.inputs import Input
from scenarios.tables import limits
from scenarios.tables.cells import Sheet, split_columns
from scenarios.tables.cells.numbers import MARKS, parse_numbers
from scenarios.tables.files.decoding import Text, open_text
from scenarios.tables.files.dialects import Head, read_head
from scenarios.tables.files.ragged_rows import sound_rows
from scenarios.tables.findings import Findings
from scenarios.tables.headers import HEAD_ROWS
from scenarios.tables.headers.titles import Vocabulary


def read_text_file(
    path: Path, label: str, vocabulary: Vocabulary, settings: Input, findings: Findings
) -> Sheet | None:
    """None where the file has no header that we know."""
    with open_text(path, label, settings.encoding) as text:
        head = read_head(text.stream, label, vocabulary)
        if head is None:
            return None
        # Short tables are read as text, so that a message can quote each cell as it was typed.
        decimal = _certain_decimal(head, settings.decimal) if text.lines > HEAD_ROWS else None
        return _read_body(text, head, decimal, label, findings)


def _read_body(
    text: Text, head: Head, decimal: str | None, label: str, findings: Findings
) -> Sheet:
    body, lines = text.stream, text.lines
    if not head.dialect.shows_empty_cells:
        body = io.BytesIO(head.dialect.tidied(body.read()))
    for _ in range(head.lines_above_body):
        body.readline()
    start = body.tell()
    separator = head.dialect.separator
    frame = _cells(body, head, decimal, text, label)
    rows = np.arange(len(frame), dtype=np.int32) + head.header.body + 1
    cells, spare = split_columns(
        head.header, {at: frame[at].to_numpy() for at in range(frame.shape[1])}
    )
    sheet = Sheet(
        label,
        None,
        f"{text.encoding}, {head.dialect.name}",
        head.header,
        cells,
        rows,
        decimal,
        point_by_default=separator == ",",
        spare=spare,
    )
    body.seek(start)
    spans_lines = len(frame) < lines - head.lines_above_body
    return sheet.take(sound_rows(sheet, frame, body, head, spans_lines, findings))


def _certain_decimal(head: Head, setting: str | None) -> str | None:
    """The decimal mark, where the first rows leave no doubt. Then pandas can read the numbers."""
    if setting:
        return MARKS[setting]
    header = head.header
    positions = [at for at, title in header.by_position.items() if title.column.kind != "text"]
    sample = [row[p] for row in head.rows[header.body :] for p in positions if p < len(row)]
    numbers = parse_numbers(np.array(sample, dtype=object))
    if not numbers.marks and head.dialect.separator == "," and "," not in numbers.two_ways:
        return "."
    return next(iter(numbers.marks)) if len(numbers.marks) == 1 else None


def _cells(body: BinaryIO, head: Head, decimal: str | None, text: Text, label: str) -> pd.DataFrame:
    """Every cell, in columns numbered from 0; more of them than the header has, if need be."""
    start, separator = body.tell(), head.dialect.separator
    # Cells are trimmed later anyway, and pandas is a third slower if it does so too.
    trim = text.has_spaced_quotes or separator == " "
    width = max(map(len, head.rows[head.header.row :]))
    # pandas can cut a long row short unasked. A spare column shows that, but slows it down.
    separators = (text.lines - head.lines_above_body) * (width - 1)
    spare = width > len(head.header.cells) or _count(body, separator) != separators
    try:
        return _parsed(body, head, decimal, _within_limit(width + spare, text.lines, label), trim)
    except pd.errors.ParserError:
        body.seek(start)
    width = max(width, *(line.count(separator.encode()) + 1 for line in body))
    body.seek(start)
    try:
        return _parsed(body, head, decimal, _within_limit(width + 1, text.lines, label), trim)
    except pd.errors.ParserError:
        body.seek(start)
    raise InputError(
        f"{label}, row {head.header.body + _rows_before_open_quote(body, separator) + 1}: "
        "a quotation mark is never closed. Remove it, or close it."
    )


def _count(body: BinaryIO, separator: str) -> int:
    start, count = body.tell(), 0
    while block := body.read(1 << 18):
        count += int(np.count_nonzero(np.frombuffer(block, dtype=np.uint8) == ord(separator)))
    body.seek(start)
    return count


def _within_limit(width: int, lines: int, label: str) -> int:
    if width * lines > limits.MAX_CELLS or width > limits.MAX_COLUMNS:
        raise InputError(
            f"{label} has {lines:,} rows of up to {width:,} cells, and the limits are "
            f"{limits.MAX_COLUMNS:,} columns and {limits.MAX_CELLS:,} cells. "
            "Remove the columns that are not needed."
        )
    return width


def _parsed(
    body: BinaryIO, head: Head, decimal: str | None, width: int, trim: bool
) -> pd.DataFrame:
    header = head.header
    # Names are objects, as pandas would make numbers of a category's.
    types: dict[int, Any] = {
        position: object
        for position, title in header.by_position.items()
        if title.column.kind == "text" or decimal is None
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pd.errors.DtypeWarning)  # mixed columns are expected
        return pd.read_csv(
            body,
            sep=head.dialect.separator,
            header=None,
            names=list(range(width)),
            dtype=types,
            decimal=decimal or ".",
            keep_default_na=False,
            na_values=[""],
            skip_blank_lines=False,
            skipinitialspace=trim,
        )


def _rows_before_open_quote(body: BinaryIO, separator: str) -> int:
    count = 0
    try:
        for _ in csv.reader(map(bytes.decode, body), delimiter=separator, skipinitialspace=True):
            count += 1
    except csv.Error:
        return count
    return max(count - 1, 0)
