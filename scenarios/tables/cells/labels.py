"""A column of names. Work is done once for each distinct name, not once for each row."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools, Ints
from scenarios.text import from_cell_text

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff\ud800-\udfff]")
_ODD_SPACE = re.compile(r"\r\n|[^\S ]")


def clean_name(cell: object) -> str:
    """Names that look the same become the same."""
    if isinstance(cell, float | np.floating):
        return f"{cell:.15g}"
    text = str(cell)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text)))
    return from_cell_text(text.strip())


@dataclass(frozen=True)
class Labels:
    codes: Ints
    names: list[str]  # distinct; "" stands for an empty cell

    @classmethod
    def of(cls, cells: Any) -> "Labels":
        if isinstance(cells, np.ndarray) and cells.dtype == object:
            # pandas reads a repeated name as one object, and addresses hash faster than text.
            objects, addresses = pd.factorize(np.frombuffer(cells.tobytes(), dtype=np.intp))
            distinct = np.empty(len(addresses), dtype=np.intp)
            distinct[objects] = np.arange(len(cells))
            codes, found = pd.factorize(cells[distinct])
            return cls._cleaned(codes, found)[objects]
        return cls._cleaned(*pd.factorize(cells))

    @classmethod
    def _cleaned(cls, codes: Ints, found: Any) -> "Labels":
        return cls._merged(codes, [*map(clean_name, found.tolist()), ""])  # code -1 is empty

    @classmethod
    def repeated(cls, name: str, count: int) -> "Labels":
        return cls(np.zeros(count, dtype=np.int32), [name])

    @classmethod
    def _merged(cls, codes: Ints, names: Sequence[str]) -> "Labels":
        index: dict[str, int] = {}
        new = np.array([index.setdefault(name, len(index)) for name in names], dtype=np.int32)
        return cls(new[codes], list(index))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: Bools | Ints | slice) -> "Labels":
        return Labels(self.codes[rows], self.names)

    def at(self, row: int) -> str:
        return self.names[int(self.codes[row])]

    def count(self, name: str) -> int:
        return int(self.matching(name.__eq__).sum())

    def tolist(self) -> list[str]:
        return [self.names[code] for code in self.codes.tolist()]

    def renamed(self, rename: Callable[[str], str]) -> "Labels":
        return self._merged(self.codes, [rename(name) for name in self.names])

    def matching(self, test: Callable[[str], object]) -> Bools:
        passes = np.array([bool(test(name)) for name in self.names], dtype=bool)
        return np.isin(self.codes, np.flatnonzero(passes))

    @property
    def empty(self) -> Bools:
        return self.matching(lambda name: not name)

    def codes_in(self, index: dict[str, int]) -> Ints:
        """Each row's place in `index`, to which new names are added as they first appear."""
        places = np.zeros(len(self.names), dtype=np.intp)
        first = first_rows(self.codes, len(self.names))
        for code in np.argsort(first)[np.count_nonzero(first < 0) :].tolist():
            places[code] = index.setdefault(self.names[code], len(index))
        return places[self.codes]


def first_rows(codes: Ints, count: int) -> Ints:
    """The first row with each code; -1 where there is none."""
    first = np.full(count, len(codes), dtype=np.intp)
    np.minimum.at(first, codes, np.arange(len(codes)))
    return np.where(first < len(codes), first, -1)
