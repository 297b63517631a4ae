"""The strength of many panels at once: each distinct one is solved once, in blocks of a kind."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.quantities import quantity
from checks.semi_analytical.collapse import (
    Mode,
    OnPath,
    between,
    first_at,
    overall_buckling,
    plate_limit,
)
from checks.semi_analytical.field import Fields, energy_of
from checks.semi_analytical.member import Bent, Members, bent
from checks.semi_analytical.path import Path, follow
from checks.semi_analytical.series import Series, series_keys, series_of, truncation
from checks.steel import Steel

# Beyond these, the series has too few terms for the folds, or too many to be quick.
MOST_SLENDER = 250.0
MOST_OBLONG = 20.0
ANALYSES = ("elastic", "as-welded")
_BLOCK = 1_000_000  # numbers in the largest array, so that it stays in the cache
_STRESSES = ("sigma_x1", "sigma_x2", "sigma_y1", "sigma_y2", "tau")
_IN_PLANE = (*_STRESSES, "along", "across", "shear")


@dataclass(frozen=True)
class Buckling:
    slenderness: Floats = quantity("b/t", "", "range", "the field's short side over its thickness")
    aspect: Floats = quantity("a/b", "", "range", "its long side over its short one")
    terms: Floats = quantity("N", "", "series", "terms of the field's deflection")
    local: Floats = quantity("λ_E,p", "", "buckling", "factor at which the plate field buckles")
    lowest: Floats = quantity("λ_E", "", "buckling", "or the panel as a whole, if that is lower")


@dataclass(frozen=True)
class Limit:
    """One analysis, at its limit. Factors multiply the in-plane stresses."""

    unsettled: Floats = quantity("not converged", "", "path", "1 if a step found no equilibrium")
    pressed: Floats = quantity("n_p", "", "range", "membrane stress from the pressure, over f_y")
    of_plate: Floats = quantity("λ_p", "", "collapse", "factor at which the plate field collapses")
    reached: Floats = quantity("λ_s", "", "collapse", "λ_p, or a member's limit before it")
    error: Floats = quantity("e", "", "series", "by how much a short series may overrate that")
    factor: Floats = quantity("λ", "", "collapse", "λ_s/(1 + e), at which the rest is given")
    mode: Floats = quantity(
        "mode", "", "collapse", "1 field, 2 foot, 3 flange, 4 tripping, 5 overall"
    )
    buckle: Floats = quantity("w_p", "mm", "path", "the field's deflection, with its imperfection")
    criterion: Floats = quantity("u_p", "", "collapse", "the field's criterion, which is met at 1")
    softening: Floats = quantity("φ", "", "path", "share of its elastic bending work that is left")


class Analysis(NamedTuple):
    limit: Limit
    member: Bent | None  # bowed the worse way


class Solution(NamedTuple):
    buckling: Buckling
    elastic: Analysis
    as_welded: Analysis

    @property
    def analyses(self) -> dict[str, Analysis]:
        return dict(zip(ANALYSES, (self.elastic, self.as_welded), strict=True))


@dataclass(frozen=True)
class Block:
    """Fields that share a series. Member i stands on the field `rows[i]`."""

    series: Series
    fields: Fields
    rows: Ints
    members: Members | None
    steel: Steel
    is_stringer: bool

    def analysis(self, path: Path, share: Floats | float = 1.0) -> tuple[Floats, Analysis]:
        """The point of each path that is this share of the way to failure, and the state there."""
        rows, states = self.rows, path.states
        failure = end = plate_limit(path)[rows]
        mode, member = np.full(len(rows), Mode.PLATE), None
        if (own := self.members) is not None:
            on = OnPath(self.series, self.fields, path, rows, own, self.steel, self.is_stringer)
            failure = on.limit(end)
            mode = np.where(failure < end, on.mode(failure), mode)
        # The series also gives the members their loads, so its error counts against them too.
        reached = between(states.factor, rows, failure)
        error = truncation(_beta(self.fields, self.steel)[rows], reached / path.buckling[rows])
        at = share * np.where(error > 0, first_at(path, rows, reached / (1 + error)), failure)
        if own is not None:
            both = bent(own, self.steel, on.plating(at), self.is_stringer)
            second = (np.abs(both.in_flange) + both.sideways).argmax(axis=0) == 1
            ways = (np.broadcast_to(each, (2, len(rows))) for each in vars(both).values())
            member = Bent(*(np.where(second, each[1], each[0]) for each in ways))
        limit = Limit(
            floats(~path.converged[rows]),
            states.usage[0, rows],
            between(states.factor, rows, end),
            reached,
            error,
            between(states.factor, rows, at),
            floats(mode),
            self.series.heights(between(states.amplitudes, rows, at)),
            between(states.usage, rows, at),
            between(states.softening, rows, at),
        )
        return at, Analysis(limit, member)

    def values(self) -> list[Floats]:
        """Those of a `Solution`, in order, after the two that need no solver."""
        energy = energy_of(self.series, self.fields, self.steel)
        lowest = local = energy.buckling[self.rows]
        if self.members is not None:
            lowest = overall_buckling(self.members, self.steel, self.is_stringer, local)
        found = [np.full(len(local), float(len(self.series.mean))), local, lowest]
        for own in (energy.elastic(), energy):
            _, analysis = self.analysis(follow(self.series, own))
            found += [value for step in analysis if step for value in vars(step).values()]
        return found


def _beta(own: Fields, steel: Steel) -> Floats:
    slenderness = np.minimum(own.length, own.width) / own.thickness
    return floats(slenderness * np.sqrt(own.yield_stress / steel.youngs_modulus))


def series_for(own: Fields, steel: Steel) -> Ints:
    return series_keys(own.length / own.width, _beta(own, steel))


@cache
def _libraries() -> Any:
    import_module("scipy.linalg")  # it brings a BLAS of its own, which must be loaded to be found
    return import_module("threadpoolctl").ThreadpoolController()


def _distinct(table: Floats) -> tuple[Floats, Ints]:
    rows = np.ascontiguousarray(table + 0.0)  # -0.0 has other bytes
    _, first, back = np.unique(rows.view(f"V{rows.shape[1] * rows.itemsize}"), True, True)
    return rows[first], back.ravel()


def _blocks(table: Floats, steel: Steel, is_stringer: bool) -> Iterator[tuple[Ints, Block]]:
    """With the rows of the table that each holds."""
    split = len(Fields._fields)
    plates, field_of = _distinct(table[:, :split])
    keys, key_of = np.unique(series_for(Fields(*plates.T), steel), axis=0, return_inverse=True)
    order = np.argsort(key_of.ravel(), kind="stable")
    place = np.argsort(order)[field_of]
    rows = np.argsort(place, kind="stable")
    starts, end = np.searchsorted(place[rows], np.arange(len(plates) + 1)), 0
    for key, count in zip(keys.tolist(), np.bincount(key_of.ravel()).tolist(), strict=True):
        series, start, end = series_of(*key), end, end + count
        pieces = min(-(-count * series.slopes.shape[0] // _BLOCK), count)
        for block in np.array_split(np.arange(start, end), pieces):
            own = rows[starts[block[0]] : starts[block[-1] + 1]]
            members = Members(*table[own, split:].T) if table.shape[1] > split else None
            on = Fields(*plates[order[block]].T), place[own] - block[0]
            yield own, Block(series, *on, members, steel, is_stringer)


def solve(own: Fields, members: Members | None, steel: Steel, is_stringer: bool) -> Solution:
    """All arrays broadcast. Outside the range, and with undefined input, every result is 0."""
    names = (*Fields._fields, *(Members._fields if members else ()))
    columns = np.broadcast_arrays(*own, *(members or ()))
    shape, table = columns[0].shape, np.column_stack([floats(each).ravel() for each in columns])
    # Loads that differ only in size have the same path.
    size, loads = np.abs(table[:, np.isin(names, _STRESSES)]).max(axis=1), np.isin(names, _IN_PLANE)
    table[:, loads] = (table[:, loads] / np.where(size > 0, size, 1)[:, None]).round(12)
    table[size == 0, names.index("tau")] = 1.0  # the pressure alone may still fail it

    short, long = np.sort(table[:, :2], axis=1).T
    slenderness, aspect = short / table[:, 2], long / short
    inside = (slenderness <= MOST_SLENDER) & (aspect <= MOST_OBLONG)
    inside &= np.isfinite(table).all(axis=1) & (table[:, :4] > 0).all(axis=1)
    kinds = [Buckling, *[Limit, *[Bent] * bool(members)] * 2]
    wanted = [each.name for kind in kinds for each in fields(kind)]
    found = np.zeros((len(wanted), len(table)))
    found[:2] = slenderness, aspect
    if inside.any():
        distinct, back = _distinct(table[inside])
        solved = np.empty((len(wanted) - 2, len(distinct)))
        # BLAS's threads would compete with the search's workers, and round by their number.
        with _libraries().limit(limits=1, user_api="blas"):
            for rows, block in _blocks(distinct, steel, is_stringer):
                solved[:, rows] = block.values()
        found[2:, inside] = solved[:, back]
    factors = np.isin(wanted, ("local", "lowest", "of_plate", "reached", "factor"))
    found[factors] = np.where(found[factors] > 0, found[factors] / size, 0.0)

    values = iter(found.reshape(-1, *shape))

    def analysis() -> Analysis:
        limit = Limit(*(next(values) for _ in fields(Limit)))
        return Analysis(limit, Bent(*(next(values) for _ in fields(Bent))) if members else None)

    return Solution(Buckling(*(next(values) for _ in fields(Buckling))), analysis(), analysis())
