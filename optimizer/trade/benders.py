"""The yard's rules on many panels, by Benders decomposition.

`milp` picks only the stock and the blocks. What the panels then cost comes back to it as cuts,
until its bound meets the best design found. The model stays small for any number of panels.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint

from checks.arrays import Bools, Floats, Ints
from optimizer.trade.blocks import Blocks, Criterion
from optimizer.trade.options import TIE
from optimizer.trade.whole_model import link_rows, solve_milp


class _Model:
    """Variables: a binary per profile, a binary per block, and per criterion the sum of each
    block's options' extras. The last criterion is minimised; those before it keep their `limits`.
    """

    def __init__(
        self,
        blocks: Blocks,
        links: Any,
        criteria: Sequence[Criterion],
        limits: Sequence[float],
        most: int | None,
    ) -> None:
        self._blocks, self._criteria = blocks, criteria
        profiles, count = blocks.profile_count, len(blocks.set)
        self._taken = profiles + np.arange(count)
        self._extras = [self._taken + count * (1 + level) for level in range(len(criteria))]
        self._size = profiles + count * (1 + len(criteria))
        self._rows = [link_rows(links, self._taken, self._size)]
        # One more profile in stock never makes a panel worse.
        stocked = min(most or profiles, profiles)
        self._rows.append(LinearConstraint(np.arange(self._size) < profiles, stocked, stocked))
        one_each = (np.ones(count), (blocks.set, self._taken))
        shape = (blocks.set.max() + 1, self._size)
        self._rows.append(LinearConstraint(sparse.coo_array(one_each, shape=shape), 1, 1))
        totals = np.zeros((len(criteria), self._size))
        for total, extras, criterion in zip(totals, self._extras, criteria, strict=True):
            total[self._taken], total[extras] = criterion.block_extra, 1.0
        self._objective = totals[-1]
        if limits:
            self._rows.append(LinearConstraint(totals[:-1], ub=limits))

    def solve(self) -> tuple[Bools, Bools, float] | None:
        """The stock, the blocks taken, and a bound on the best total; None if infeasible."""
        profiles = self._blocks.profile_count
        binary = np.arange(self._size) <= self._taken[-1]
        upper = np.where(binary, 1.0, np.inf)
        upper[self._taken] = self._blocks.complete
        solution = solve_milp(self._objective, binary, upper, self._rows)
        if solution is None:
            return None
        return solution[:profiles] > 0.5, solution[self._taken] > 0.5, self._objective @ solution

    def learn(self, stock: Bools, taken: Bools) -> None:
        block, wanted = self._blocks.shortages(stock)
        self._at_least(0.0, wanted, (self._taken[block], -1.0))
        block = np.flatnonzero(taken)
        for extras, criterion in zip(self._extras, self._criteria, strict=True):
            cuts = self._blocks.cuts(stock, criterion.option_extra)
            constant, slope = cuts.constant[block], cuts.slope[block]
            # `rise` switches the cut off where the block is not taken.
            rise = slope.clip(min=0).sum(axis=1)
            terms = (extras[block], 1.0), (self._taken[block], -(constant + rise))
            self._at_least(-rise, -slope, *terms)

    def exclude(self, stock: Bools, taken: Bools) -> None:
        on = np.zeros(self._size)
        on[: self._taken[-1] + 1] = np.concatenate([stock, taken])
        self._rows.append(LinearConstraint(on, ub=on.sum() - 1))

    def _at_least(
        self, bound: Floats | float, on_stock: Floats | Bools, *terms: tuple[Ints, Floats | float]
    ) -> None:
        """Rows with these factors on the stock, and each a (variable, factor) from every term."""
        if not len(on_stock):
            return
        rows = sparse.lil_array((len(on_stock), self._size))
        rows[:, : on_stock.shape[1]] = on_stock
        for variables, factors in terms:
            rows[np.arange(len(on_stock)), variables] = factors
        self._rows.append(LinearConstraint(rows.tocsr(), lb=bound))


def solve_by_cuts(
    blocks: Blocks,
    links: Any,
    criteria: Sequence[Criterion],
    limits: Sequence[float],
    most: int | None,
) -> Ints | None:
    """The same as `solve_whole`."""
    model = _Model(blocks, links, criteria, limits, most)
    best, least, seen = None, np.inf, set()
    while (proposal := model.solve()) is not None:
        stock, taken, bound = proposal
        design = blocks.design(stock, taken)
        totals = [np.inf if design is None else each.extra(design) for each in criteria]
        allowed = design is not None and np.less_equal(totals[:-1], limits).all()
        if allowed and totals[-1] < least:
            best, least = design, totals[-1]
        # A proposal comes back only where the solver's tolerance hides what the cuts say of it.
        repeated = (key := stock.tobytes() + taken.tobytes()) in seen
        seen.add(key)
        if bound >= least - TIE or (repeated and allowed):
            break
        if repeated:
            model.exclude(stock, taken)
        else:
            model.learn(stock, taken)
    return best
