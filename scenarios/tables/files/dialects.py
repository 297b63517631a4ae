"""Finds what parts the cells of a text table: the separator under which a header appears."""

import csv
import io
import re
from dataclasses import dataclass
from typing import BinaryIO

from scenarios.messages import InputError
from scenarios.tables.headers import HEAD_ROWS, Header, find_header
from scenarios.tables.headers.titles import Vocabulary

_NAMES = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}


@dataclass(frozen=True)
class Dialect:
    separator: str
    aligned: bool = False  # two or more spaces part the cells, so a name may hold one

    @property
    def name(self) -> str:
        return "spaces" if self.aligned else _NAMES.get(self.separator, repr(self.separator))

    @property
    def shows_empty_cells(self) -> bool:
        return not self.aligned and self.separator != " "

    def tidied(self, data: bytes) -> bytes:
        if self.shows_empty_cells:
            return data
        data = b"\n".join(map(bytes.strip, data.split(b"\n")))
        if self.aligned:
            return re.sub(rb"[ \t]{2,}", b"\t", data)
        # The unit in "Length [m]" is no cell of its own, but that in "[m] [m]" is.
        return re.sub(rb"(?<=[^\s\])-]) (?=[\[(])", b"", data.replace(b"\t", b" "))


@dataclass(frozen=True)
class Head:
    """A file's first rows."""

    dialect: Dialect
    header: Header
    rows: list[list[str]]
    lines_above_body: int  # more than `header.body` where a cell holds a line break


def read_head(stream: BinaryIO, label: str, vocabulary: Vocabulary) -> Head | None:
    """Leaves the stream where it was."""
    position = stream.tell()
    start = b"".join(stream.readline() for _ in range(HEAD_ROWS))
    start = start.replace(b"\r\n", b"\n")
    stream.seek(position)
    if not start.strip():
        raise InputError(f"{label} is empty. Export it again.")
    dialects = [*map(Dialect, ",;\t|"), Dialect("\t", aligned=True), Dialect(" ")]
    if stated := re.match(rb'"?sep=([ -~\t])"?[,;\t]*\n', start, re.IGNORECASE):
        dialects.insert(0, Dialect(stated[1].decode()))
    best = None
    for dialect in dialects:
        # Spaces are a last resort, as they also occur within cells.
        enough = 6 if dialect.shows_empty_cells else 2
        if best and best.dialect.shows_empty_cells and len(best.header.titles) >= enough:
            break
        head = _head(start, label, dialect, vocabulary)
        if head and (best is None or len(head.header.titles) > len(best.header.titles)):
            best = head
    return best


def _head(start: bytes, label: str, dialect: Dialect, vocabulary: Vocabulary) -> Head | None:
    text = dialect.tidied(start).decode(errors="replace")
    reader = csv.reader(io.StringIO(text), delimiter=dialect.separator, skipinitialspace=True)
    rows, line_ends = [], []
    try:
        for row in reader:
            rows.append(row)
            line_ends.append(reader.line_num)
    except csv.Error:
        raise InputError(
            f"{label}, row {len(rows) + 1}: a cell is too long for a table, or a quotation mark "
            "is never closed. Check that this is the right file."
        ) from None
    header = find_header(rows, vocabulary, stacked=dialect.shows_empty_cells)
    return Head(dialect, header, rows, line_ends[header.body - 1]) if header else None
