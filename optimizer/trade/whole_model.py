"""The yard's rules as one mixed-integer program, with a variable for every option."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from checks.arrays import Bools, Floats, Ints
from optimizer.trade.blocks import Blocks, Criterion

_OPTIMAL, _INFEASIBLE = 0, 2


def solve_milp(
    objective: Floats, binary: Bools, upper: Floats, rows: Sequence[LinearConstraint]
) -> Floats | None:
    """The proven optimum, with no optimality gap, or None if there is no solution."""
    result = milp(
        objective,
        integrality=binary,
        bounds=Bounds(0, upper),
        constraints=list(rows),
        options={"mip_rel_gap": 0},
    )
    if result.status not in (_OPTIMAL, _INFEASIBLE):
        raise RuntimeError(f"scipy's milp failed on the yard's rules: {result.message}")
    return np.asarray(result.x) if result.status == _OPTIMAL else None


def link_rows(links: Any, taken: Ints, size: int) -> LinearConstraint:
    """`taken` gives the variables of the first columns of `links`; the others are zero."""
    used = links[:, : len(taken)].tocoo()
    places = used.row, taken[used.col]
    return LinearConstraint(sparse.csr_array((used.data, places), (used.shape[0], size)), ub=0)


def fewest_lifted(blocks: Blocks, links: Any) -> Ints | None:
    """The fewest panels whose joints, once lifted, leave a design with any number of profiles."""
    count, size = len(blocks.set), links.shape[1]
    is_panel = np.arange(size) >= count
    places = blocks.set, np.arange(count)
    one_each = sparse.csr_array((np.ones(count), places), (blocks.set.max() + 1, size))
    upper = np.concatenate([blocks.complete, np.ones(size - count)])
    rows = [LinearConstraint(one_each, 1, 1), LinearConstraint(links, ub=0)]
    found = solve_milp(is_panel * 1.0, np.ones(size, dtype=bool), upper, rows)
    return None if found is None else np.flatnonzero(found[is_panel] > 0.5)


def solve_whole(
    blocks: Blocks,
    links: Any,
    criteria: Sequence[Criterion],
    limits: Sequence[float],
    most: int | None,
) -> Ints | None:
    """The design that is least by the last criterion, with the earlier extras within `limits`.

    `links` is a sparse matrix, whose product with the blocks taken must not be above zero.
    Variables: a binary per profile in stock, a binary per block taken, and a share per option.
    Once the binaries are set each slot takes its best option, so shares need not be integers.
    """
    profiles = blocks.profile_count
    taken = profiles + np.arange(len(blocks.set))
    share = taken[-1] + 1 + np.arange(len(blocks.option))
    size = share[-1] + 1

    def sums(row: Ints, variable: Ints) -> Any:
        shape = (row.max(initial=-1) + 1, size)
        return sparse.csr_array((np.ones(len(row)), (row, variable)), shape=shape)

    def each(variable: Ints) -> Any:
        return sums(np.arange(len(variable)), variable)

    rows = [
        LinearConstraint(sums(blocks.set, taken), 1, 1),
        LinearConstraint(sums(blocks.slot, share) - each(taken[blocks.block]), 0, 0),
        LinearConstraint(np.arange(size) < profiles, ub=most or profiles),
        link_rows(links, taken, size),
    ]
    # A profile that serves as both stiffener and stringer counts once in its panel's row.
    stiffener, stringer = blocks.needs
    needs = np.stack([stiffener, np.where(stringer == stiffener, profiles, stringer)])
    part, option = np.nonzero(needs < profiles)
    if len(option):
        pairs = blocks.panel[option] * profiles + needs[part, option]
        pairs, row = np.unique(pairs, return_inverse=True)
        rows.append(LinearConstraint(sums(row, share[option]) - each(pairs % profiles), ub=0))
    totals = np.zeros((len(criteria), size))
    for total, criterion in zip(totals, criteria, strict=True):
        total[taken], total[share] = criterion.block_extra, criterion.option_extra
    if limits:
        rows.append(LinearConstraint(totals[:-1], ub=limits))

    upper = np.ones(size)
    upper[taken] = blocks.complete
    solution = solve_milp(totals[-1], np.arange(size) < share[0], upper, rows)
    if solution is None:
        return None
    return blocks.design(solution[:profiles] > 0.5, solution[taken] > 0.5)
