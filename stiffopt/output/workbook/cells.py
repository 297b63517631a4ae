"""A column's cells by their distinct values, and those values as a cell can hold them."""

import math
import re
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from checks.arrays import Ints
from stiffopt.output.workbook.cell_xml import Formula
from stiffopt.output.workbook.sheets import Cell, Style

LONGEST_TEXT = 32_767  # in UTF-16 units
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CUT = " … (cut short: a cell holds no more)"
_PLAIN = Style()


def storable(value: Any) -> Any:
    """None for an empty cell. Infinity, which is no number to Excel, becomes text."""
    if isinstance(value, np.generic):
        value = value.item()
    if (isinstance(value, float) and math.isfinite(value)) or isinstance(value, int | Formula):
        return value
    if value is None or value is pd.NA or value != value or value == "":
        return None
    text = CONTROL.sub("\ufffd", str(value)).replace("\r", "")
    if len(units := text.encode("utf-16-le")) <= 2 * LONGEST_TEXT:
        return text
    return units[: 2 * (LONGEST_TEXT - len(_CUT))].decode("utf-16-le", "ignore") + _CUT


def _distinct(items: list[Any]) -> tuple[list[Any], Ints]:
    number_of: dict[Any, int] = {}
    numbers = [number_of.setdefault(item, len(number_of)) for item in items]
    return list(number_of), np.array(numbers, dtype=np.intp)


class Cells(NamedTuple):
    """Values and styles, and which of them each row has."""

    values: list[Any]
    value_of: Ints
    styles: list[Style]
    style_of: Ints

    @classmethod
    def of(cls, cells: list[Any]) -> "Cells":
        styles = [_PLAIN]
        style_of: Ints = np.zeros(len(cells), dtype=np.intp)
        if Cell in (kinds := set(map(type, cells))):
            styles, style_of = _distinct([c.style if type(c) is Cell else _PLAIN for c in cells])
            cells = [cell.value if type(cell) is Cell else cell for cell in cells]
            kinds = set(map(type, cells))
        if kinds == {float}:
            value_of, numbers = pd.factorize(np.array(cells), use_na_sentinel=False)
            return cls(numbers.tolist(), value_of, styles, style_of)
        if kinds == {int} or kinds <= {str, float}:
            return cls(*_distinct(cells), styles, style_of)
        # Cell by cell, as True and 1 would count as one value, and a list has no hash.
        return cls(cells, np.arange(len(cells)), styles, style_of)

    @property
    def total(self) -> float:
        """As Excel sums them, which is without the text that stands for infinity."""
        numbers = pd.Series(self.values, dtype=float).to_numpy()[self.value_of]
        return float(np.where(np.isfinite(numbers), numbers, 0).sum())
