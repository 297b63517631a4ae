"""A Lagrangian bound on all the stocks that add some number of profiles to those held.

Let every panel use any profile, but at a price of its own, and take the least total. A stock
that is short of some profiles does no better at those prices, and its panels pay no more than the
takings of its profiles. So no stock is under that total less the largest takings, whatever the
prices are. Good ones bring the bound close.
"""

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.trade.options import TIE
from optimizer.trade.stock.table import Table

# Of the subgradient ascent. They affect only the time.
_MOST_STEPS, _FIRST_STEP, _SHRINK, _MOMENTUM = 200, 1.5, 0.95, 0.8
# It ends once this many steps have closed under a third of the gap that is left.
_PATIENCE = 15


def largest(takings: Floats, count: int) -> float:
    return float(np.sort(takings)[::-1][:count].sum())


def savings(table: Table, blend: Floats, stock: Bools) -> Floats:
    """Prices to start from: what each profile would save each panel, if added to the stock.

    Prices are shaped (2, profiles, panels), for use as a stiffener and as a stringer.
    """
    picks = table.picks(stock)
    own, offers = np.nan_to_num(blend[picks], posinf=0.0), blend[:, :, picks[-1]]
    prices = np.zeros((2, len(stock), len(own)))
    prices[0, table.stiffeners] = own - offers[:, stock[table.stringers]].min(axis=1)
    prices[1, table.stringers] = own - offers[stock[table.stiffeners]].min(axis=0)
    return prices.clip(min=0)


class Relaxation:
    """The offers with `free` profiles, and in one last row and column the best with `held` ones."""

    def __init__(self, table: Table, blend: Floats, held: Bools, free: Bools) -> None:
        self._ways, self._free = table.ways, free
        for axis, profiles in enumerate((table.stiffeners, table.stringers)):
            with_held = blend.compress(held[profiles], axis).min(axis, keepdims=True)
            blend = np.concatenate([blend.compress(free[profiles], axis), with_held], axis)
        self._offers, self._least = blend, blend.min(axis=(0, 1))
        self._profiles = [own[free[own]] for own in (table.stiffeners, table.stringers)]

    def unpriced(self) -> float:
        """The total with every free profile in stock."""
        return float(self._least[self._ways.best([self._least])].sum())

    def needed(self, limit: float) -> Bools:
        """As few free profiles as one panel shows, of which any stock under `limit` has one."""
        ways, fewest = self._ways, self._free
        least = np.minimum.reduceat(self._least, ways.first_slots)
        usable = self._offers < (least + (limit - least.sum()))[ways.panel]
        for profiles, own in zip(self._profiles, (usable.any(1), usable.any(0)), strict=True):
            serves = np.logical_or.reduceat(own, ways.first_slots, axis=1)
            serves = serves[:-1, ~serves[-1]]
            if serves.size and (counts := serves.sum(axis=0)).min() < fewest.sum():
                fewest = np.isin(np.arange(len(fewest)), profiles[serves[:, counts.argmin()]])
        return fewest

    def _choose(self, prices: list[Floats]) -> tuple[float, list[Ints]]:
        """The least total at these prices, and each panel's row and column."""
        as_stiffener, as_stringer = (own.take(self._ways.panel, axis=1) for own in prices)
        priced = self._offers[:, -1].copy()
        for column, price in enumerate(as_stringer):
            np.minimum(priced, self._offers[:, column] + price, out=priced)
        priced[:-1] += as_stiffener
        least = priced.min(axis=0)
        slots = self._ways.best([least])
        row = priced.take(slots, axis=1).argmin(axis=0)
        in_row = self._offers[row, :, slots]
        in_row[:, :-1] += prices[1].T
        return float(least[slots].sum()), [row, in_row.argmin(axis=1)]

    def ascend(self, start: Floats, room: int, goal: float) -> tuple[Floats, float]:
        """Prices that lift the bound towards `goal`, and the least total at them."""
        prices = [own[profiles] for own, profiles in zip(start, self._profiles, strict=True)]
        headings = [np.zeros_like(own) for own in prices]
        step, records = _FIRST_STEP, [-np.inf] * _PATIENCE
        for _ in range(_MOST_STEPS):
            total, choices = self._choose(prices)
            takings = np.where(self._free, 0.0, -np.inf)
            for own, profiles in zip(prices, self._profiles, strict=True):
                takings[profiles] += own.sum(axis=1)
            stocked = np.argsort(-takings)[:room]
            if (bound := total - takings[stocked].sum()) > records[-1]:
                best = prices, total
            else:
                step *= _SHRINK
            records.append(max(bound, records[-1]))
            gap = goal - records[-1]
            if gap <= TIE or 3 * (records[-1] - records[-1 - _PATIENCE]) < gap:
                break
            for own, profiles, heading, choice in zip(
                prices, self._profiles, headings, choices, strict=True
            ):
                heading *= _MOMENTUM
                heading += choice == np.arange(len(profiles))[:, None]
                heading[np.isin(profiles, stocked)] -= 1
                heading *= (own > 0) | (heading > 0)
            # Panels differ widely in what they have at stake, and move in proportion.
            stake = np.maximum(*(own.max(axis=0, initial=0.0) for own in prices))
            stake += stake.mean() / 3 + TIE
            if not (norm := sum(np.square(each).sum(axis=0) for each in headings) @ stake):
                break
            length = step * (goal - bound) / norm * stake
            prices = [(p + length * h).clip(min=0) for p, h in zip(prices, headings, strict=True)]
        found = np.zeros_like(start)
        found[0, self._profiles[0]], found[1, self._profiles[1]] = best[0]
        return found, best[1]
