"""What each slot takes with each pair of profiles, and so with any stock of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from optimizer.cost import comparable
from optimizer.search import first_in_order
from optimizer.trade.options import TIE, Options
from optimizer.trade.ways import Ways

# How much more a criterion counts than the next, in a blend. No result depends on it.
_PRECEDENCE = 30.0


@dataclass(frozen=True)
class Offers:
    """Slot[i] can have values[:, i], one for each criterion, if these two profiles are stocked."""

    slot: Ints
    profile: Ints
    stringer_profile: Ints
    values: Floats

    @classmethod
    def of(cls, slot: Ints, options: Options, criteria: Sequence[Floats]) -> "Offers":
        layouts = options.layouts
        return cls(slot, layouts.profile, layouts.stringer_profile, np.array(criteria))


def _present(parts: Sequence[Ints], size: int) -> Ints:
    """The profiles among these, and then `size`, which stands for NO_PROFILE."""
    present = np.arange(size + 1) == size
    for part in parts:
        present[part] = True
    return np.flatnonzero(present)


class Table:
    """`values` is shaped (criteria, stiffeners, stringers, slots), and infinite for no offer.

    A stock is a mask over `size` profiles and one more, always set, that NO_PROFILE indexes.
    """

    def __init__(self, offers: Sequence[Offers], ways: Ways, size: int) -> None:
        self.ways, slots = ways, len(ways.panel)
        self.empty = np.arange(size + 1) == size
        self.stiffeners = _present([each.profile for each in offers], size)
        self.stringers = _present([each.stringer_profile for each in offers], size)
        shape = len(self.stiffeners), len(self.stringers), slots
        every = np.arange(size + 1)
        row = np.searchsorted(self.stiffeners, every) * shape[1] * slots
        column = np.searchsorted(self.stringers, every) * slots
        at = np.concatenate([row[o.profile] + column[o.stringer_profile] + o.slot for o in offers])
        listed = np.hstack([each.values for each in offers])
        values = np.full((len(listed), np.prod(shape)), np.inf)
        for level, least in enumerate(values):
            np.minimum.at(least, at, listed[level])
            if not (tied := comparable(listed[level]) == comparable(least[at])).all():
                at, listed = at[tied], listed[:, tied]
        self.values = values.reshape(len(listed), *shape)

    def picks(self, stock: Bools) -> tuple[Ints, Ints, Ints]:
        """The best design from this stock: each panel's place in the last axes of `values`."""
        row, column = np.nonzero(stock[self.stiffeners, None] & stock[self.stringers])
        values = comparable(self.values[:, row, column])
        pick = first_in_order([each.T for each in values], np.isfinite(values[0]).T)
        row, column = row[pick], column[pick]
        slot = self.ways.best(self.values[:, row, column, np.arange(len(pick))], TIE)
        return row[slot], column[slot], slot

    def totals(self, stock: Bools) -> tuple[float, ...]:
        """By each criterion. Infinite if the stock allows no design."""
        return tuple(comparable(self.values[:, *self.picks(stock)].sum(axis=1)).tolist())

    @cached_property
    def _floors(self) -> Floats:
        """For each slot, the least of its panel."""
        least = np.minimum.reduceat(self.values.min(axis=(1, 2)), self.ways.first_slots, axis=1)
        return floats(np.nan_to_num(least, posinf=0.0)[:, self.ways.panel])

    @cached_property
    def _scales(self) -> Floats:
        """How far the panels' offers typically lie apart."""
        highest = np.max(self.values, axis=(1, 2), where=np.isfinite(self.values), initial=-np.inf)
        return floats((highest - self._floors).clip(min=0).mean(axis=1) + 1000 * TIE)

    def blend(self, level: int, stock: Bools) -> Floats:
        """One number for each offer: this criterion, plus the earlier ones heavily weighted.

        Between designs that tie in the earlier criteria, it differs as this one does. Each panel's
        least is taken off, and the weights suit designs near this stock's, so that rounding in
        the totals stays small.
        """
        blend, picks = self.values[level] - self._floors[level], self.picks(stock)
        whole_range = self._scales[level] * len(picks[0])
        for earlier in range(level):
            extras = self.values[earlier] - self._floors[earlier]
            size = np.nan_to_num(extras[picks], posinf=0.0).sum() + self._scales[earlier]
            blend += extras * (_PRECEDENCE ** (level - earlier) * whole_range / size)
        return floats(blend)
