"""What the user is told about the input: refusals, and the account of how it was read."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from scenarios.text import printable

if TYPE_CHECKING:
    from scenarios.leftover import Leftover


class InputError(ValueError):
    """Bad input. Each problem names the file, the row, the cause and the remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class Unstated(InputError):
    """The input leaves a unit or a sign open, which these settings would give."""

    def __init__(self, *problems: str, settings: tuple[str, ...] = ()) -> None:
        super().__init__(*problems)
        self.settings = settings


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests the nearest known word, or "" where none is near."""
    by_lower_case = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), list(by_lower_case), n=1)
    return f" Did you mean '{by_lower_case[nearest[0]]}'?" if nearest else ""


@dataclass(frozen=True)
class Unchecked:
    """Steel that is in the input, and that no check covers."""

    reason: str
    names: tuple[str, ...]
    area_m2: float | None = None  # of plating, where it is known


class Flag(NamedTuple):
    """What a warning says of certain panels."""

    reason: str  # a sentence that holds for each of them
    panels: tuple[str, ...]  # all of them, where the warning names only the first
    warning: str


class PanelWarning(str):
    """A warning that knows its panels. It is text, so it goes wherever warnings go."""

    flag: Flag

    @classmethod
    def of(cls, text: str, panels: Iterable[str], reason: str) -> "PanelWarning":
        warning = cls(text)
        warning.flag = Flag(reason, tuple(dict.fromkeys(map(str, panels))), text)
        return warning


def flags_of(warnings: Iterable[str]) -> tuple[Flag, ...]:
    return tuple(each.flag for each in warnings if isinstance(each, PanelWarning))


Place: TypeAlias = tuple[str, str | None, int | None]  # a file, a sheet in it, a column in that


@dataclass(frozen=True)
class Unused:
    """A sheet, a column or a row that holds numbers, and that one reader had no use for."""

    place: Place
    table: str
    what: str


@dataclass(frozen=True)
class Reading:
    """How input was read. `files` is every file opened: they are hashed, and never overwritten."""

    files: tuple[Path, ...] = ()
    lines: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    unchecked: tuple[Unchecked, ...] = ()
    # One workbook may serve for panels and for layouts, so these are weighed up only at the end.
    unused: tuple[Unused, ...] = ()
    used: frozenset[Place] = frozenset()
    unstated: tuple[str, ...] = ()  # the settings whose default had to stand in
    leftovers: tuple["Leftover", ...] = ()

    def __add__(self, other: "Reading") -> "Reading":
        return Reading(
            tuple(dict.fromkeys(self.files + other.files)),
            self.lines + other.lines,
            tuple(dict.fromkeys(self.doubts + other.doubts)),
            self.unchecked + other.unchecked,
            self.unused + other.unused,
            self.used | other.used,
            self.unstated + other.unstated,
            self.leftovers + other.leftovers,
        )

    @property
    def unchecked_m2(self) -> float:
        return round(float(sum(each.area_m2 or 0.0 for each in self.unchecked)), 4)

    @property
    def warnings(self) -> tuple[str, ...]:
        by_table: dict[str, dict[str, None]] = {}
        for each in self.unused:
            if each.place not in self.used:
                by_table.setdefault(each.table, {})[each.what] = None
        alike: dict[str, list[str]] = {}
        for table, parts in by_table.items():
            alike.setdefault(some(parts, 100), []).append(table)
        return self.doubts + tuple(
            f"{some(tables, 3)}: the numbers in {parts} are NOT USED. Name what matters in "
            "input.columns, and list the rest in input.ignore."
            for parts, tables in alike.items()
        )


def some(items: Collection[object], most: int = 8, total: int | None = None) -> str:
    """`a, b, c and 5 more`. Pass `total` where `items` holds only the first of them."""
    rest = (len(items) if total is None else total) - most
    return ", ".join(map(str, islice(items, most))) + (f" and {rest:,} more" if rest > 0 else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(value: object) -> str:
    """A cell as a message shows it: short, and free of control characters."""
    text = f"{value:.10g}" if isinstance(value, float) else str(value).strip()
    short = text if len(text) <= 60 else f"{text[:57]}..."
    return f"'{printable(short)}'"
