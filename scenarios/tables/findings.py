"""Collects what a reader finds, so that all problems are reported at once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from scenarios.leftover import Leftover
from scenarios.messages import InputError, Place, Reading, Unchecked, Unstated, Unused

_MOST_MESSAGES = 100


@dataclass
class Findings:
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    leftovers: list[Leftover] = field(default_factory=list)
    unused: list[Unused] = field(default_factory=list)
    used: set[Place] = field(default_factory=set)
    unstated: dict[str, None] = field(default_factory=dict)  # settings for a unit or a sign

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Notes an InputError and carries on after the block."""
        try:
            yield
        except InputError as error:
            self.problems += error.problems

    def refuse_if_problems(self) -> None:
        if self.problems:
            problems, settings = _capped(self.problems, "problems"), tuple(self.unstated)
            raise Unstated(*problems, settings=settings) if settings else InputError(*problems)

    def reading(self) -> Reading:
        self.refuse_if_problems()
        lines, warnings = _capped(self.lines, "lines"), _capped(self.warnings, "warnings")
        files, unchecked = tuple(dict.fromkeys(self.files)), tuple(self.unchecked)
        use = tuple(self.unused), frozenset(self.used)
        return Reading(
            files, lines, warnings, unchecked, *use, tuple(self.unstated), tuple(self.leftovers)
        )


def _capped(messages: Iterable[str], noun: str) -> tuple[str, ...]:
    distinct = tuple(dict.fromkeys(messages))
    rest = len(distinct) - _MOST_MESSAGES
    return distinct if rest <= 0 else (*distinct[:_MOST_MESSAGES], f"And {rest:,} more {noun}.")
