"""Numbers written with any decimal mark and thousands separator.

Cells are grouped by their shape (every digit a 9), so that the grammar runs once for each shape
and the conversion once for each style, however many rows there are.
"""

import re
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.arrays import Bools, Floats

_LOOKALIKES = {
    **dict.fromkeys("−–‐‑‒﹣－", "-"),
    **dict.fromkeys("\u00a0\u2007\u2009\u202f", " "),
    "’": "'",
}
_DIGITS_AS_NINES = bytes.maketrans(b"012345678", b"9" * 9)
_PLAIN = re.compile(r"[-+]? ?(?:9+(?:([.,])9*)?|([.,])9+)(?:[eEdD][-+]?9+)?")
_GROUPED = re.compile(r"[-+]? ?9{1,3}([., '])999(?:\1(?:999))*(?:(?!\1)([.,])9*)?")
MARKS = {"point": ".", "comma": ","}
OTHER_MARK = {".": ",", ",": "."}


class _Style(NamedTuple):
    decimal: str = ""
    thousands: str = ""
    two_ways: bool = False


@dataclass(frozen=True)
class Numbers:
    values: Floats  # NaN where there is none; a cell such as 1,250 is 1.25 here
    unreadable: Bools  # neither empty nor a finite number
    two_ways: dict[str, Bools]  # by mark: the cells in which it may as well part the thousands
    marks: frozenset[str]  # the decimal marks that some cell shows for certain

    def read_with(self, decimal: str) -> Floats:
        grouped = self.two_ways.get(OTHER_MARK[decimal])
        if grouped is None:
            return self.values
        return np.where(grouped, np.round(self.values * 1000), self.values)


def parse_numbers(cells: NDArray[Any]) -> Numbers:
    if cells.dtype.kind in "fiu":
        values = cells.astype(np.float64, copy=False)
        infinite = np.isinf(values)
        return Numbers(
            np.where(infinite, np.nan, values) if infinite.any() else values,
            infinite,
            {},
            frozenset(),
        )
    values = np.full(len(cells), np.nan)
    cells = cells.astype(object, copy=False)
    kinds, types = pd.factorize(np.frompyfunc(type, 1, 1)(cells))
    is_text = np.array([issubclass(kind, str) for kind in types], dtype=bool)[kinds]
    is_real = np.array([issubclass(k, Real) and k is not bool for k in types], dtype=bool)[kinds]
    values[is_real] = cells[is_real].astype(np.float64)
    filled = np.ones(len(cells), dtype=bool)
    filled[~is_text] = pd.notna(cells[~is_text])
    two_ways, marks = _parse_text(cells[is_text], np.flatnonzero(is_text), values, filled)
    values[np.isinf(values)] = np.nan
    return Numbers(values, filled & np.isnan(values), two_ways, frozenset(marks))


def _parse_text(
    texts: NDArray[Any], rows: NDArray[np.intp], values: Floats, filled: Bools
) -> tuple[dict[str, Bools], set[str]]:
    """Fills in `values` and `filled` at these rows."""
    two_ways: dict[str, Bools] = {}
    marks: set[str] = set()
    if not len(texts):
        return two_ways, marks
    codes, shapes = pd.factorize(
        np.array(_joined(texts).translate(_DIGITS_AS_NINES).split(b"\0"), dtype=object)
    )
    filled[rows] = np.array([bool(shape.strip()) for shape in shapes])[codes]
    styles = [_style(shape.decode().strip()) for shape in shapes]
    for style in set(styles):
        if style is None:
            continue
        chosen = np.array([other == style for other in styles])[codes]
        values[rows[chosen]] = read = _converted(texts[chosen], style)
        certain = True
        if style.two_ways:
            open_cells = two_ways.setdefault(style.decimal, np.zeros(len(values), dtype=bool))
            open_cells[rows[chosen]] = np.abs(read) >= 1  # nobody writes eight as 0,008
            certain = bool((np.abs(read) < 1).any())
        if certain and (mark := style.decimal or OTHER_MARK.get(style.thousands)):
            marks.add(mark)
    return {mark: cells for mark, cells in two_ways.items() if cells.any()}, marks


def _joined(texts: NDArray[Any]) -> bytes:
    """The cells as ASCII, with NUL between them."""
    joined = "\0".join(texts.tolist())
    if joined.count("\0") >= len(texts):
        joined = "\0".join(text.replace("\0", "?") for text in texts)
    if not joined.isascii():
        for lookalike, plain in _LOOKALIKES.items():
            joined = joined.replace(lookalike, plain)
    return joined.encode("ascii", errors="replace")


def _style(shape: str) -> _Style | None:
    plain, grouped = _PLAIN.fullmatch(shape), _GROUPED.fullmatch(shape)
    if plain:
        return _Style(plain[1] or plain[2] or "", two_ways=bool(grouped))
    return _Style(grouped[2] or "", grouped[1]) if grouped else None


def _converted(texts: NDArray[Any], style: _Style) -> Floats:
    dropped = f" \t\r\n\x0b\x0c\x1c\x1d\x1e\x1f{style.thousands}".encode()
    plain = _joined(texts).translate(bytes.maketrans(b",dD", b".ee"), dropped)
    return np.fromiter(map(float, plain.split(b"\0")), dtype=np.float64, count=len(texts))
