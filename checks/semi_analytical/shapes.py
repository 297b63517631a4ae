"""What one panel looks like as it buckles and as it collapses, for pictures."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, floats
from checks.semi_analytical.collapse import between, overall_buckling, overall_mode
from checks.semi_analytical.field import Fields, energy_of
from checks.semi_analytical.member import Members
from checks.semi_analytical.path import follow
from checks.semi_analytical.series import Series, series_of
from checks.semi_analytical.solver import ANALYSES, Block, series_for
from checks.steel import Steel

_POINTS = 25


@dataclass(frozen=True)
class Shape:
    """The plate field's deflection, and the members' at mid-span, in so many half-waves across."""

    series: Series
    amplitudes: Floats
    bow: float = 0.0
    half_waves: float = 1.0

    def of_field(self, xi: Floats, eta: Floats) -> Floats:
        terms = self.series.terms
        return floats(
            np.sin(np.outer(xi, terms.m)) * np.sin(np.outer(eta, terms.n)) @ self.amplitudes
        )


class History(NamedTuple):
    """One analysis up to its limit. Deflections are what the loads add to the field's, in mm."""

    factors: Floats
    deflections: Floats
    last: Shape


class Shapes(NamedTuple):
    mode: Shape  # the lowest elastic one, with a height of 1
    histories: dict[str, History]  # by analysis


def shapes_of(own: Fields, members: Members | None, steel: Steel, is_stringer: bool) -> Shapes:
    """Of a single panel within the range."""
    own = Fields(*(np.reshape(each, 1) for each in own))
    series = series_of(*series_for(own, steel)[0].tolist())
    energy, rows = energy_of(series, own, steel), np.zeros(_POINTS, dtype=np.intp)
    mode = Shape(series, energy.mode[0])
    if members is not None:
        members = Members(*(np.reshape(each, 1)[rows] for each in members))
        lowest = overall_buckling(members, steel, is_stringer, energy.buckling[rows])
        if lowest[0] < energy.buckling[0]:
            half_waves = overall_mode(members, steel, is_stringer, lowest)[1]
            mode = Shape(series, 0 * energy.mode[0], 1.0, float(half_waves[0]))

    block, histories = Block(series, own, rows, members, steel, is_stringer), {}
    for name, each in zip(ANALYSES, (energy.elastic(), energy), strict=True):
        path = follow(series, each)
        at, (limit, member) = block.analysis(path, np.linspace(0, 1, _POINTS))
        added = between(path.states.amplitudes, rows, at) - energy.initial
        bows, waves = (member.deflection, member.half_waves) if member else (0 * at, 0 * at)
        last = Shape(series, added[-1], float(bows[-1]), float(waves[-1]))
        histories[name] = History(limit.factor, series.heights(added), last)
    return Shapes(mode, histories)
