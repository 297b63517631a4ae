"""The proven best stock for a table, by branch and bound.

Stringer profiles are decided first, and count as in stock for nothing until they are. What is
left is a p-median problem over the stiffener profiles, whose Lagrangian bound is close.

Criteria are settled one after another. Each searches only the nodes that the one before it left
as possible ties.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from checks.arrays import Bools, Floats
from optimizer.trade.options import TIE
from optimizer.trade.stock.table import Table

# Of subgradient ascent in a node. Any budgets give a valid bound, so these only affect the time.
_STEPS, _FIRST_STEP, _SHRINK, _MOMENTUM = 30, 1.5, 0.8, 0.5
_ROUNDING = 1e-12


class _Node(NamedTuple):
    """The stocks that have all of `held` and any of `free`. None totals less than `bound`."""

    held: Bools
    free: Bools
    bound: float
    budgets: Floats  # where its ascent starts


def _largest(gains: Floats, count: int) -> float:
    return float(np.sort(gains)[::-1][:count].sum())


def _ascend(
    values: Floats, floor: Floats, ceiling: Floats, budgets: Floats, room: int, goal: float
) -> tuple[Floats, Floats]:
    """Budgets for the panels, and each profile's gain: all that its `values` are under them.

    A panel has its `ceiling` without any of these profiles. With `room` of them, the panels total
    at least their budgets less that many gains. The budgets are moved to lift this to `goal`.
    """
    # Panels differ widely in what they have at stake, and move in proportion.
    stake = budgets - floor
    stake += stake.mean() / 3 + TIE
    best, step, heading = -np.inf, _FIRST_STEP, np.zeros(len(floor))
    for _ in range(_STEPS):
        gains = budgets.sum() - np.minimum(values, budgets).sum(axis=1)
        taken = np.argsort(-gains)[:room]
        if (bound := budgets.sum() - gains[taken].sum()) > best:
            best, found = bound, (budgets, gains)
        else:
            step *= _SHRINK
        slope = 1.0 - (values[taken] < budgets).sum(axis=0)
        heading = np.where((slope > 0) & (budgets >= ceiling), 0.0, slope) + _MOMENTUM * heading
        move = heading * stake
        if best >= goal - TIE or goal == np.inf or not move.any():
            break
        budgets = np.clip(budgets + step * (goal - bound) / (move @ heading) * move, floor, ceiling)
    return found


class _Tree:
    """The search by one criterion, from a `stock` that is the best by the earlier ones."""

    def __init__(self, table: Table, level: int, most: int, stock: Bools) -> None:
        self._table, self._blend, self._most = table, table.blend(level), most
        self._is_stringer = np.isin(np.arange(len(stock)), table.stringers)
        self._merged: tuple[bytes, Floats] = b"", np.zeros(0)
        self.stock, self._totals = stock, table.totals(stock)
        self._goal = float(self._blended(stock).sum())

    def _blended(self, stock: Bools) -> Floats:
        return np.asarray(self._blend[self._table.picks(stock)])

    def search(self, roots: list[tuple[Bools, Bools]]) -> list[tuple[Bools, Bools]]:
        """Improves `stock` within these (held, free), and returns those that may tie with it."""
        budgets = np.nan_to_num(self._blended(self.stock), posinf=0.0)
        stack, closed = [_Node(*root, -np.inf, budgets) for root in reversed(roots)], []
        while stack:
            node = stack.pop()
            if node.bound < self._goal - TIE:
                stack += reversed(list(self._children(node)))
            elif self._may_tie(node.bound):
                closed.append((node.held, node.free, node.bound))
        return [(held, free) for held, free, bound in closed if self._may_tie(bound)]

    def _may_tie(self, bound: float) -> bool:
        return bound <= self._goal + TIE + _ROUNDING * abs(self._goal) < np.inf

    def _by_stiffener(self, stock: Bools) -> Floats:
        """Each panel's least with each stiffener and any stringer in stock."""
        stringers = stock[self._table.stringers]
        if self._merged[0] != stringers.tobytes():
            least = self._blend[:, -1].copy()
            for column in np.flatnonzero(stringers[:-1]):
                np.minimum(least, self._blend[:, column], out=least)
            self._merged = stringers.tobytes(), least
        return self._merged[1]

    def _try(self, stock: Bools) -> float:
        """Keeps the stock if it is the best so far, and gives a bound that closes its node."""
        total = float(self._blended(stock).sum())
        if (totals := self._table.totals(stock)) < self._totals:
            self.stock, self._totals, self._goal = stock, totals, total
        return max(total, self._goal)

    def _children(self, node: _Node) -> Iterator[_Node]:
        """Nodes that cover this one, or itself with a bound that closes it."""
        held, stiffeners = node.held, self._table.stiffeners
        room = self._most - int(held[:-1].sum())
        free = node.free & (room > 0)
        least = self._by_stiffener(held | free)
        values, ceiling = least[free[stiffeners]], least[held[stiffeners]].min(axis=0)
        floor = np.minimum(ceiling, values.min(axis=0, initial=np.inf))
        if floor.sum() >= self._goal - TIE:
            yield node._replace(bound=floor.sum())
            return
        if free.sum() <= room:  # one more profile never makes a panel worse
            yield node._replace(bound=self._try(held | free))
            return

        budgets, gains = np.clip(node.budgets, floor, ceiling), np.zeros(len(free))
        offered = stiffeners[free[stiffeners]]
        if (at := floor < ceiling).any():
            goal = self._goal - floor[~at].sum()
            budgets[at], gains[offered] = _ascend(
                values.compress(at, axis=1), floor[at], ceiling[at], budgets[at], room, goal
            )
        total = float(budgets.sum())
        if (bound := total - _largest(gains, room)) >= self._goal - TIE:
            yield node._replace(bound=bound)
            return

        # Each child takes one of the choices, and goes without those before it.
        if (choices := free & self._is_stringer).any():
            rest = free & ~choices
            yield _Node(held, rest, total - _largest(gains[rest], room), budgets)
        elif (unserved := np.isinf(ceiling)).any():
            serves = np.isfinite(values[:, unserved])
            choices[offered] = serves[:, serves.sum(axis=0).argmin()]
        else:
            choices = free
        order = np.lexsort((-gains, ~(self.stock & self._is_stringer)))
        for profile in order[choices[order]]:
            one = np.arange(len(free)) == profile
            free = free & ~one
            bound = total - gains[profile] - _largest(gains[free], room - 1)
            yield _Node(held | one, free, bound, budgets)


def best_stock(table: Table, most: int, start: Bools) -> Bools | None:
    """The best stock of at most `most` profiles; `start` if none is better, None if none will do.

    It is the least by the first criterion, then the second, and so on.
    """
    offered = np.isin(np.arange(len(start)), [*table.stiffeners, *table.stringers])
    stock, roots = start, [(table.empty, offered & ~table.empty)]
    for level in range(len(table.values)):
        tree = _Tree(table, level, most, stock)
        roots = tree.search(roots)
        stock = tree.stock
    return stock if table.totals(stock)[0] < np.inf else None
