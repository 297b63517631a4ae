"""A deck as a list of keyword cards, with its included files in place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common.columns import fortran_float
from scenarios.fe.readers.common.includes import Includes
from scenarios.fe.readers.common.job import Job
from scenarios.messages import InputError

_STARRED_LINE = re.compile(r"\n[ \t]*\*(.*)")
_MESH = ("NODE", "ELEMENT", "NSET", "ELSET", "HEADING")
_NUMBER_WIDTH = 20
_WITH_EXPONENT = re.compile(r"(?<![^,\s])[-+]?[\d.]{14,60}[eEdD][-+]?\d{1,3}\b")


@dataclass
class Card:
    """CalculiX ignores blanks and case, so `keyword` and the parameters' names have neither."""

    keyword: str
    parameters: dict[str, str]
    place: str
    parts: list[str] = field(default_factory=list)

    def name(self, parameter: str) -> str:
        """A parameter's value as CalculiX compares it; "" where it is absent."""
        return _squeezed(self.parameters.get(parameter, ""))

    def rows(self) -> list[list[str]]:
        lines = "".join(self.parts).upper().replace(" ", "").replace("\t", "").split()
        return [line.rstrip(",").split(",") for line in lines if line.strip(",")]

    def numbers(self) -> Floats:
        """All the data, whatever its lines."""
        words = "".join(self.parts).replace(",", " ").split()
        try:
            return np.array(words, np.float64)
        except ValueError:
            return np.array([self.number(word) for word in words])

    def table(self, columns: int) -> Floats:
        """A row a line, cut to `columns`; what is left out is zero."""
        text = "".join(self.parts).strip()
        lines = text.count("\n") + 1
        if text.count(",") == lines * (columns - 1):
            numbers = self.numbers()
            if len(numbers) == lines * columns:
                return numbers.reshape(lines, columns)
        padded = ((row + [""] * columns)[:columns] for row in self.rows())
        return np.array([[self.number(word) for word in row] for row in padded]).reshape(
            -1, columns
        )

    def first_row(self, columns: int) -> Floats:
        table = self.table(columns)
        if not len(table):
            raise self.error("its data line is missing")
        row: Floats = table[0]
        return row

    def number(self, word: str) -> float:
        try:
            return float(word or 0)
        except ValueError:
            try:
                return fortran_float(word)
            except ValueError as error:
                raise self.error(str(error)) from None

    def whole(self, numbers: Floats) -> Ints:
        """As numbers of nodes or elements."""
        if not (sound := (np.abs(numbers) < 2**31) & (numbers == np.rint(numbers))).all():
            raise self.error(f"{numbers[~sound][0]:g} is no node or element number")
        return numbers.astype(np.int64)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}" + ("" if cause.endswith("?") else "."))


def read_cards(job: Job, path: Path) -> list[Card]:
    cards: list[Card] = []
    for item in _items(Includes(job, path), path):
        if isinstance(item, Card):
            cards.append(item)
        elif cards:
            cards[-1].parts.append(_as_solved(job, cards[-1], item))
    return cards


def _as_solved(job: Job, card: Card, data: str) -> str:
    """ccx reads only a number's first 20 characters, and so may lose its exponent."""

    def cut(match: re.Match[str]) -> str:
        short = match[0][:_NUMBER_WIDTH]
        if short == match[0] or short[-1] in "eEdD+-":  # ccx refuses that, so can't have cut it
            return match[0]
        job.warnings.append(
            f"{card.place}: CalculiX cuts {match[0]} to {short}, and so it is read."
        )
        return short

    # The mesh is most of a deck, and its long numbers are mostly what rounding left of a zero.
    return data if card.keyword in _MESH else _WITH_EXPONENT.sub(cut, data)


def _items(includes: Includes, path: Path) -> Iterator[Card | str]:
    """Cards and the data between them. An included file may hold data alone."""
    text = "\n" + includes.text()
    position, line = 0, 0
    for match in _STARRED_LINE.finditer(text):
        yield text[position : match.start()]
        line += text.count("\n", position, match.end())
        position = match.end()
        if match[1].startswith("*"):
            continue
        keyword, parameters = _split(match[1])
        card = Card(_squeezed(keyword), parameters, f"{path}, line {line} (*{keyword.strip()})")
        if card.keyword != "INCLUDE":
            yield card
            continue
        with includes.entering(parameters.get("INPUT", ""), card.place) as included:
            yield from _items(includes, included)
    yield text[position:]


def whole_text(job: Job, path: Path) -> str:
    """The deck as it is written, with its included files in place."""
    includes = Includes(job, path)

    def in_place(line: re.Match[str]) -> str:
        keyword, parameters = _split(line[1])
        if _squeezed(keyword) != "INCLUDE":
            return line[0]
        with includes.entering(parameters.get("INPUT", ""), str(path)):
            return _STARRED_LINE.sub(in_place, "\n" + includes.text()).removesuffix("\n")

    return _STARRED_LINE.sub(in_place, "\n" + includes.text())[1:]


def _split(line: str) -> tuple[str, dict[str, str]]:
    keyword, *settings = line.split(",")
    pairs = (setting.partition("=") for setting in settings)
    return keyword, {_squeezed(key): value.strip().strip('"') for key, _, value in pairs}


def _squeezed(text: str) -> str:
    return "".join(text.split()).upper()
