"""Labels on intermediate values, so that a result can print its own derivation."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from checks.arrays import Floats

_Step = TypeVar("_Step")


@dataclass(frozen=True)
class Label:
    """How a calculation sheet names one value."""

    symbol: str
    unit: str
    clause: str
    meaning: str


def quantity(symbol: str, unit: str, clause: str, meaning: str) -> Any:
    """A dataclass field that the calculation sheet prints. `unit` is "" for a ratio."""
    return field(metadata={"label": Label(symbol, unit, clause, meaning)})


def labelled(step: object) -> Iterator[tuple[Label, Floats]]:
    """The labelled values of one clause's result, in the order they are worked out."""
    if not is_dataclass(step):
        raise TypeError(f"{step!r} is not a clause's result")
    for member in fields(step):
        if "label" in member.metadata:
            yield member.metadata["label"], getattr(step, member.name)


class OnDemand(Mapping[str, object]):
    """Steps that are worked out when first read, which the search never does."""

    def __init__(self, work: Callable[[], Mapping[str, object]]) -> None:
        self._work = work

    @cached_property
    def _steps(self) -> Mapping[str, object]:
        with np.errstate(all="ignore"):
            return self._work()

    def __getitem__(self, heading: str) -> object:
        return self._steps[heading]

    def __iter__(self) -> Iterator[str]:
        return iter(self._steps)

    def __len__(self) -> int:
        return len(self._steps)


class Unkept(dict[str, object]):
    """Forgets each step that it is given, so that the next can use its memory, still in cache."""

    def __setitem__(self, heading: str, step: object) -> None:
        return None


def worst_of(steps: Sequence[_Step], severity: Callable[[_Step], Floats]) -> _Step:
    """Element by element, that result of one clause which is most severe, or undefined."""
    worst = steps[0]
    for step in steps[1:]:
        found = severity(step)
        worse = (found > severity(worst)) | np.isnan(found)
        values = zip(vars(step).values(), vars(worst).values(), strict=True)
        worst = type(step)(
            *(new if new is old else np.where(worse, new, old) for new, old in values)
        )
    return worst
