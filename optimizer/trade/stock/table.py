"""What each panel takes with each pair of profiles, and so with any stock of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from optimizer.cost import comparable
from optimizer.search import first_in_order
from optimizer.trade.options import TIE, Options

# How much more a criterion counts than the next, in a blend. No result depends on it.
_PRECEDENCE = 100.0


@dataclass(frozen=True)
class Offers:
    """Panel[i] can have values[:, i], one for each criterion, if these two profiles are stocked."""

    panel: Ints
    profile: Ints
    stringer_profile: Ints
    values: Floats

    @classmethod
    def of(cls, options: Options, criteria: Sequence[Floats]) -> "Offers":
        layouts = options.layouts
        return cls(options.panel, layouts.profile, layouts.stringer_profile, np.array(criteria))


def _present(parts: Sequence[Ints], size: int) -> Ints:
    """The profiles among these, and then `size`, which stands for NO_PROFILE."""
    present = np.arange(size + 1) == size
    for part in parts:
        present[part] = True
    return np.flatnonzero(present)


class Table:
    """`values` is shaped (criteria, stiffeners, stringers, panels), and infinite for no offer.

    A stock is a mask over `size` profiles and one more, always set, that NO_PROFILE indexes.
    """

    def __init__(self, offers: Sequence[Offers], panels: int, size: int) -> None:
        self.empty = np.arange(size + 1) == size
        self.stiffeners = _present([each.profile for each in offers], size)
        self.stringers = _present([each.stringer_profile for each in offers], size)
        shape = len(self.stiffeners), len(self.stringers), panels
        every = np.arange(size + 1)
        row = np.searchsorted(self.stiffeners, every) * shape[1] * panels
        column = np.searchsorted(self.stringers, every) * panels
        at = np.concatenate([row[o.profile] + column[o.stringer_profile] + o.panel for o in offers])
        listed = np.hstack([each.values for each in offers])
        values = np.full((len(listed), np.prod(shape)), np.inf)
        for level, least in enumerate(values):
            np.minimum.at(least, at, listed[level])
            if not (tied := comparable(listed[level]) == comparable(least[at])).all():
                at, listed = at[tied], listed[:, tied]
        self.values = values.reshape(len(listed), *shape)
        self._blends: dict[int, Floats] = {}

    def picks(self, stock: Bools) -> tuple[Ints, Ints, Ints]:
        """Where each panel's best offer in stock is, in the last three axes of `values`."""
        row, column = np.nonzero(stock[self.stiffeners, None] & stock[self.stringers])
        values = comparable(self.values[:, row, column])
        pick = first_in_order([each.T for each in values], np.isfinite(values[0]).T)
        return row[pick], column[pick], np.arange(len(pick))

    def totals(self, stock: Bools) -> tuple[float, ...]:
        """By each criterion. Infinite if some panel has no offer in stock."""
        return tuple(comparable(self.values[:, *self.picks(stock)].sum(axis=1)).tolist())

    @cached_property
    def _floors(self) -> Floats:
        return floats(np.nan_to_num(self.values.min(axis=(1, 2)), posinf=0.0))

    @cached_property
    def _scales(self) -> Floats:
        """How far the panels' offers typically lie apart."""
        highest = np.max(self.values, axis=(1, 2), where=np.isfinite(self.values), initial=-np.inf)
        return floats((highest - self._floors).clip(min=0).mean(axis=1) + 1000 * TIE)

    def blend(self, level: int) -> Floats:
        """One number for each offer: this criterion, plus the earlier ones heavily weighted.

        Between designs that tie in the earlier criteria, it differs as this one does. Each
        panel's least is taken off, which keeps the numbers small.
        """
        if level not in self._blends:
            own = self.values[level] - self._floors[level]
            if level:
                weight = _PRECEDENCE * self._scales[level] / self._scales[level - 1]
                own += weight * self.blend(level - 1)
            self._blends[level] = own
        return self._blends[level]
