"""A good stock, quickly and without proof."""

import numpy as np

from checks.arrays import Bools, Floats
from optimizer.trade.stock.table import Table


def _with_one_more(table: Table, blend: Floats, stock: Bools) -> Floats:
    """Each slot's least blend with each profile added to the stock: (profiles, slots)."""
    as_stiffener = blend[:, stock[table.stringers]].min(axis=1)
    as_stringer = blend[stock[table.stiffeners]].min(axis=0)
    least = np.tile(as_stiffener[stock[table.stiffeners]].min(axis=0), (len(stock), 1))
    for profiles, values in ((table.stiffeners, as_stiffener), (table.stringers, as_stringer)):
        least[profiles] = np.minimum(least[profiles], values)
    return least[:-1]


def _best_addition(table: Table, blend: Floats, stock: Bools) -> tuple[tuple[int, float], Bools]:
    """The stock with one more, and its rank: the panels left without an offer, then the blend."""
    ranks = {}
    for profile, least in enumerate(_with_one_more(table, blend, stock)):
        if not stock[profile]:
            unserved = np.isinf(least)
            least[unserved] = 0.0
            slots = table.ways.best([unserved * 1.0, least])
            ranks[profile] = unserved[slots].sum(), least[slots].sum()
    best = min(ranks, key=ranks.__getitem__)
    return ranks[best], stock | (np.arange(len(stock)) == best)


def good_stock(table: Table, most: int, start: Bools) -> Bools:
    """Fills `start` up to `most` profiles, and swaps one at a time while that helps."""
    blend = table.blend(len(table.values) - 1, table.empty)
    stock, rank = start, (np.inf, np.inf)
    for _ in range(min(most + 1, len(start)) - start.sum()):
        stock = _best_addition(table, blend, stock)[1]
    while stock[:-1].any():
        held = np.flatnonzero(stock[:-1])
        swaps = (
            _best_addition(table, blend, stock & (np.arange(len(stock)) != out)) for out in held
        )
        new_rank, swapped = min(swaps, key=lambda swap: swap[0])
        if new_rank >= rank or (swapped == stock).all():
            break
        rank, stock = new_rank, swapped
    return stock
