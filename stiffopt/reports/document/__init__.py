"""A document as a list of blocks, the same for the PDF, the page and the terminal.

All strings are plain text, except those of the class `Maths`, which are never a user's.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, Literal, TypeAlias

from scenarios.text import printable

_RUN = re.compile(r"([_^])\{(.*?)\}|((?:(?![_^]\{).)+)", re.DOTALL)


class Maths(str):
    """With `_{..}` for a subscript and `^{..}` for a power."""

    @property
    def plain(self) -> str:
        return "".join(
            mark + (f"({text})" if mark == "^" and "/" in text else text)
            for mark, text in self.runs
        )

    @property
    def runs(self) -> list[tuple[str, str]]:
        """Each piece after its mark, which is "" on the line."""
        return [(mark, marked or level) for mark, marked, level in _RUN.findall(self)]


@dataclass(frozen=True)
class Cell:
    text: str
    fill: str = ""
    strong: bool = False
    link: str = ""  # a heading's label: the cell then gives its page
    span: int = 1
    hint: str = ""  # shown on a page, under the pointer


def subheading(text: str, columns: int) -> list[str | Cell]:
    """A row that heads those below it."""
    return [Cell(text, "#e8edf3", strong=True, span=columns)]


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1  # the first two are numbered, and stand in the contents
    label: str = ""


@dataclass(frozen=True)
class Text:
    text: str
    style: Literal["", "note", "good", "warning", "alert", "title"] = ""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    """`columns` has for each its width as a share, with `>` after it to align it right."""

    columns: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    style: Literal["", "working", "form"] = ""


@dataclass(frozen=True)
class Figure:
    svg: str


@dataclass(frozen=True)
class Beside:
    left: Sequence["Block"]
    right: Sequence["Block"]


@dataclass(frozen=True)
class Contents:
    """Only a PDF has any."""


Block: TypeAlias = Heading | Text | Bullets | Table | Figure | Beside | Contents


@dataclass(frozen=True)
class Part:
    """It begins a new page."""

    blocks: Sequence[Block]
    landscape: bool = False
    running: str = ""  # at the head of each of its pages


@dataclass(frozen=True)
class Document:
    title: str
    footer: str
    parts: Sequence[Part]
    numbered: bool = False


def as_data(value: Any) -> Any:
    """For a template. A block knows its `kind`, and maths is a list of runs."""
    if isinstance(value, Maths):
        return value.runs
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, list | tuple):
        return [as_data(each) for each in value]
    if not is_dataclass(value):
        return value
    data = {each.name: as_data(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, Table):
        data["columns"] = [(float(c.rstrip(">")), ">" in c) for c in value.columns.split()]
    return data | {"kind": type(value).__name__}
