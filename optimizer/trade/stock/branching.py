"""The proven best stock for a table, by branch and bound.

Criteria are settled one after another. Each searches only the nodes that the one before it left
as possible ties.
"""

from typing import NamedTuple

import numpy as np

from checks.arrays import Bools, Floats
from optimizer.trade.options import TIE
from optimizer.trade.stock.pricing import Relaxation, largest, savings
from optimizer.trade.stock.table import Table

_ROUNDING = 1e-12
# Prices are slow to show what one hard panel needs. If that is one of a few profiles, they are
# decided first, and if one of very few, without any pricing.
_FEW, _VERY_FEW = 8, 4


class _Node(NamedTuple):
    """The stocks that have all of `held` and any of `free`. None totals less than `bound`."""

    held: Bools
    free: Bools
    bound: float
    prices: Floats  # where its ascent starts


class _Tree:
    """The search by one criterion, from a `stock` that is the best by the earlier ones."""

    def __init__(self, table: Table, level: int, most: int, stock: Bools) -> None:
        self._table, self._blend, self._most = table, table.blend(level, stock), most
        self._is_stringer = np.isin(np.arange(len(stock)), table.stringers)
        self.stock, self._totals, self._goal = stock, table.totals(stock), self._blended(stock)

    def _blended(self, stock: Bools) -> float:
        return float(self._blend[self._table.picks(stock)].sum())

    @property
    def _tie(self) -> float:
        """The highest bound under which a stock may be as good as the best so far."""
        return self._goal + TIE + _ROUNDING * abs(self._goal)

    def search(self, roots: list[tuple[Bools, Bools]]) -> list[tuple[Bools, Bools]]:
        """Improves `stock` within these (held, free), and returns those that may tie with it."""
        prices = savings(self._table, self._blend, self.stock)
        stack, closed = [_Node(*root, -np.inf, prices) for root in reversed(roots)], []
        while stack:
            node = stack.pop()
            if node.bound < self._goal - TIE:
                stack += reversed(self._children(node))
            elif node.bound <= self._tie < np.inf:
                closed.append((node.held, node.free, node.bound))
        return [(held, free) for held, free, bound in closed if bound <= self._tie]

    def _try(self, stock: Bools) -> float:
        """Keeps the stock if it is the best so far, and gives a bound that closes its node."""
        total = self._blended(stock)
        if (totals := self._table.totals(stock)) < self._totals:
            self.stock, self._totals, self._goal = stock, totals, total
        return max(total, self._goal)

    def _children(self, node: _Node) -> list[_Node]:
        """Nodes with and without one more profile, or this one with a bound that closes it."""
        held, prices, room = node.held, node.prices, self._most - int(node.held[:-1].sum())
        free = node.free & (room > 0)
        if free.sum() <= room:  # one more profile never makes a panel worse
            return [node._replace(bound=self._try(held | free))]
        relaxed, takings = Relaxation(self._table, self._blend, held, free), np.zeros(len(free))
        if (total := relaxed.unpriced()) >= self._goal - TIE:
            return [node._replace(bound=total)]
        first = relaxed.needed(self._tie)
        if first.sum() > _VERY_FEW and self._goal < np.inf:
            prices, total = relaxed.ascend(prices, room, self._goal)
            takings = prices.sum(axis=(0, 2))
            if (bound := total - largest(takings[free], room)) >= self._goal - TIE:
                return [node._replace(bound=bound)]
            free = free & (total - takings - largest(takings[free], room - 1) <= self._tie)
            # A stringer serves many stiffeners, so deciding on it tightens the bound most.
            first = self._is_stringer if first.sum() > _FEW else first

        one = np.arange(len(free)) == np.lexsort((takings, first, free))[-1]
        free = free & ~one
        with_it = total - takings[one].sum() - largest(takings[free], room - 1)
        return [
            _Node(held | one, free, with_it, prices),
            _Node(held, free, total - largest(takings[free], room), prices),
        ]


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
