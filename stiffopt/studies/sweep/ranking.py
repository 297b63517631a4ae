"""Which points of a sweep are best, and which no other point beats."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from checks.arrays import Bools, Floats, Ints
from scenarios.settings.sweep_points import Axis

OBJECTIVES = ("weld", "mass", "cost")
# What a designer chooses. Any other setting, such as a load, a price or a safety factor, is a
# condition that the design must meet, and the easiest value of that wins without merit.
_CHOICES = (
    *("plate.thickness_mm", "material.yield_mpa", "material.weld_yield_mpa", "catalogue."),
    *("rules.ends", "rules.tripping_bracket_spacing_mm", "rules.weld_share", "search."),
)
_LIMITS = ("search.preset", "search.max_slenderness")


def conditions(axes: Sequence[Axis]) -> list[str]:
    return [a.name for a in axes if a.setting in _LIMITS or not a.setting.startswith(_CHOICES)]


@dataclass(frozen=True)
class Ranking:
    """Of some rows of a sweep's table. All are positions in the whole table."""

    best: dict[str, int]  # by objective; empty if no point is feasible
    unbeaten: Ints  # from the least weld
    passed_over: Ints  # feasible, but with more steel unchecked than others


def _unbeaten(ordered: Floats) -> Bools:
    """The rows are sorted, so only an earlier one can beat another. Equals don't."""
    front, count = np.empty_like(ordered), 0
    stands = np.zeros(len(ordered), dtype=bool)
    for at, totals in enumerate(ordered):
        rivals = front[:count]
        if not ((rivals <= totals).all(axis=1) & (rivals < totals).any(axis=1)).any():
            stands[at], front[count] = True, totals
            count += 1
    return stands


def rank(totals: Floats, unchecked: Floats, rows: Ints) -> Ranking:
    """Among these rows. Steel that is not checked gets no stiffeners, so it would look cheap.

    Of points that tie in one objective, the best is one that is unbeaten.
    """
    if not len(rows):
        return Ranking({}, rows, rows)
    is_fair = (unchecked[rows] == min(unchecked[rows].tolist())).all(axis=1)
    fair = rows[is_fair]
    fair = fair[np.lexsort(totals[fair].T[::-1])]
    unbeaten = fair[_unbeaten(totals[fair])]
    best = unbeaten[totals[unbeaten].argmin(axis=0)].tolist()
    return Ranking(dict(zip(OBJECTIVES, best, strict=True)), unbeaten, rows[~is_fair])


@dataclass(frozen=True)
class Rankings:
    overall: Ranking
    conditions: list[str]
    # For each set of conditions, by its first row. Empty unless some have points to choose from.
    like_for_like: dict[int, Ranking]

    @classmethod
    def of(
        cls, table: pd.DataFrame, measures: list[str], unchecked: Floats, conditions: list[str]
    ) -> "Rankings":
        """`unchecked` has a row for each point: the area, and the number of kinds of steel."""
        totals = table[measures].to_numpy(dtype=float)
        is_feasible = (table["feasible"] == "yes").to_numpy()
        groups = []
        if conditions:
            groups = list(map(np.asarray, table.groupby(conditions, sort=False).indices.values()))
        alike = {
            int(rows[0]): rank(totals, unchecked, rows[is_feasible[rows]])
            for rows in (sorted(groups, key=min) if 1 < len(groups) < len(table) else ())
        }
        overall = rank(totals, unchecked, np.flatnonzero(is_feasible))
        return cls(overall, conditions if len(groups) > 1 else [], alike)
