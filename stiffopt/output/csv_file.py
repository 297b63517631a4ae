"""CSV for Excel and pandas alike, quick enough for a million rows."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.text import as_cell_text
from stiffopt.output.number_text import DIGITS, float_bytes

_BLOCK_BYTES = 4_000_000
_FLOAT_WIDTH = 40
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]')


class _Column(NamedTuple):
    block: Callable[[slice], NDArray[np.uint8]]  # these rows' text, padded with NUL
    width: int
    is_ascii: bool


def write_csv(path: Path, frame: pd.DataFrame) -> None:
    """UTF-8 without the index. The byte-order mark that Excel needs is there only if it does."""
    columns = [_column(values) for _, values in frame.items()]
    header = b",".join(_cell(name) for name in frame.columns)
    step = max(1, _BLOCK_BYTES // (1 + sum(column.width for column in columns)))
    with path.open("wb") as file:
        if not (header.isascii() and all(column.is_ascii for column in columns)):
            file.write(codecs.BOM_UTF8)
        file.write(header + b"\n")
        for start in range(0, len(frame) if columns else 0, step):
            blocks = [column.block(slice(start, start + step)) for column in columns]
            comma = np.full((len(blocks[0]), 1), ord(","), dtype=np.uint8)
            text = np.hstack([part for block in blocks for part in (block, comma)])
            text[:, -1] = ord("\n")
            file.write(text.tobytes().translate(None, b"\0"))


def _column(values: "pd.Series[Any]") -> _Column:
    if values.dtype.kind == "f":
        numbers = values.to_numpy(dtype=np.float64, na_value=np.nan)
        return _Column(lambda rows: float_bytes(numbers[rows]), _FLOAT_WIDTH, True)
    if values.dtype == object and pd.api.types.infer_dtype(values) != "string":
        # Cell by cell, as True and 1 would count as one value, and a list has no hash.
        cells = [_cell(value) for value in values.tolist()]
        codes = np.arange(len(cells))
    else:
        codes, distinct = pd.factorize(values)
        cells = [_cell(value) for value in distinct.tolist()]
    table = np.array([*cells, b""], dtype="S")  # code -1 is a missing value
    rows_of_bytes = table.view(np.uint8).reshape(len(table), -1)
    is_ascii = all(map(bytes.isascii, cells))
    return _Column(lambda rows: rows_of_bytes[codes[rows]], table.itemsize, is_ascii)


def _cell(value: object) -> bytes:
    if value is None or value is pd.NA or value is pd.NaT:
        return b""
    if isinstance(value, float | np.floating):
        return b"" if np.isnan(value) else f"{value:.{DIGITS}g}".encode()
    if isinstance(value, int | np.integer):
        return str(value).encode()
    text = as_cell_text(str(value).replace("\0", ""))
    if _NEEDS_QUOTES.search(text):
        text = '"' + text.replace('"', '""') + '"'
    return text.encode(errors="replace")
