"""Stiffening layouts, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from checks.arrays import Bools, Floats, Ints

NO_PROFILE = -1


@dataclass(frozen=True)
class Layouts:
    """Arrays that broadcast. Profiles index `Problem.profiles`.

    Stringers with NO_PROFILE are rigid: they shorten the span and are not checked themselves.
    """

    turned: Bools  # the stiffeners run along y
    stiffeners: Ints
    profile: Ints
    stringers: Ints
    stringer_profile: Ints
    spacing: Floats = field(default_factory=lambda: np.zeros(()))  # 0 where they are evenly spaced

    def __post_init__(self) -> None:
        if not np.ndim(self.spacing):
            object.__setattr__(self, "spacing", np.full(np.shape(self.stiffeners), self.spacing))

    @classmethod
    def bare(cls, count: int) -> "Layouts":
        def filled(value: int) -> Ints:
            return np.full(count, value, dtype=np.intp)

        turned = np.zeros(count, dtype=bool)
        return cls(turned, filled(0), filled(NO_PROFILE), filled(0), filled(NO_PROFILE))

    @classmethod
    def joined(cls, parts: Sequence["Layouts"]) -> "Layouts":
        columns = zip(*(part.columns for part in parts), strict=True)
        return cls(*(np.concatenate(column) for column in columns))

    @property
    def columns(self) -> tuple[Any, ...]:
        return tuple(vars(self).values())

    @property
    def density(self) -> Floats:
        """Rises with the count, and at one count as the spacing falls."""
        return self.stiffeners - self.spacing / 1e6

    @property
    def pattern(self) -> Ints:
        """Equal, among these layouts, where count, spacing and direction are; odd along y."""
        count = self.stiffeners
        if self.spacing.any():
            count = np.unique(self.density, return_inverse=True)[1]
        return np.asarray(2 * count + (self.turned & (self.stiffeners > 0)))

    def __len__(self) -> int:
        return len(self.stiffeners)

    def __getitem__(self, index: Any) -> "Layouts":
        return Layouts(*(column[index] for column in self.columns))

    def updated(self, rows: Ints | Bools, new: "Layouts") -> "Layouts":
        """A copy with `new` at `rows`."""
        columns = [column.copy() for column in self.columns]
        for column, values in zip(columns, new.columns, strict=True):
            column[rows] = values
        return Layouts(*columns)


def same_layouts(one: Layouts, other: Layouts) -> Bools:
    """A bare plate has no direction."""
    turned, *rest = (a == b for a, b in zip(one.columns, other.columns, strict=True))
    return np.asarray(np.all(rest, axis=0) & (turned | (one.stiffeners == 0)))
