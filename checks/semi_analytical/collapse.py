"""Where along a plate field's path the panel fails, and how."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.semi_analytical.field import Fields
from checks.semi_analytical.member import Members, Plating, bent, overall_instability
from checks.semi_analytical.path import Path
from checks.semi_analytical.series import Series
from checks.semi_analytical.stresses import edge_moments
from checks.steel import Steel, von_mises

_HALVINGS = 7


class Mode(IntEnum):
    """What sets the limit.

    In ISC GD04-2019 table 4.2.2, 1 is the plate's ultimate strength or full yield, 2 and 3 are a
    stiffener's flexural buckling, 4 its torsional buckling, and 5 overall buckling.
    """

    PLATE = 1
    BENT_PLATE = 2
    FLANGE = 3
    TRIPPING = 4
    OVERALL = 5


MODES = {
    Mode.PLATE: "the plate field collapses",
    Mode.BENT_PLATE: "the member bends until the plate at its foot yields",
    Mode.FLANGE: "the member bends until its flange yields",
    Mode.TRIPPING: "the member trips",
    Mode.OVERALL: "the panel buckles as a whole",
}


def between(values: Floats, rows: Ints, at: Floats) -> Floats:
    """From (steps, fields, ...) to these fields at these steps, which need not be whole."""
    before = at.astype(np.intp)
    first, second = values[before, rows], values[np.minimum(before + 1, len(values) - 1), rows]
    return floats(first + (at - before).reshape(-1, *[1] * (first.ndim - 1)) * (second - first))


def _crossing(usage: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where a usage that is within 1 at `low` reaches 1; `high` if it does not."""
    ends = np.stack([low, high])
    if ((used := np.stack([usage(low), usage(high)]))[1] <= 1).all():
        return high
    each = np.arange(len(low))
    for _ in range(_HALVINGS):
        found = usage(middle := ends.mean(axis=0))
        side = np.where(found <= 1, 0, 1)
        ends[side, each], used[side, each] = middle, found
    share = np.where(used[1] <= 1, 1.0, np.nan_to_num((1 - used[0]) / (used[1] - used[0])))
    return floats(ends[1] - (1 - np.clip(share, 0, 1)) * (ends[1] - ends[0]))


def plate_limit(path: Path) -> Floats:
    """The point of each path at which the field meets its criterion, or its load is highest."""
    factor, usage = path.states.factor, path.states.usage
    before = np.maximum((usage < 1).sum(axis=0) - 1, 0)
    first, last = usage[before, np.arange(len(before))], usage[-1]
    share = np.where(first < 1, (1 - first) / (last - first), 0.0)
    return floats(np.minimum(np.where(last < 1, np.inf, before + share), factor.argmax(axis=0)))


def first_at(path: Path, rows: Ints, factor: Floats) -> Floats:
    """The point at which the paths of these fields first reach this load."""
    factors, each = path.states.factor[:, rows], np.arange(len(factor))
    after = (factors >= np.minimum(factor, factors.max(axis=0))).argmax(axis=0)
    low, high = factors[np.maximum(after - 1, 0), each], factors[after, each]
    return floats(after - np.where(high > low, (high - factor) / (high - low), 0.0).clip(0, 1))


@dataclass(frozen=True)
class OnPath:
    """Members, each on the path of the plate field in `rows`."""

    series: Series
    fields: Fields
    path: Path
    rows: Ints
    members: Members
    steel: Steel
    is_stringer: bool

    @cached_property
    def _edges(self) -> Floats:
        """The stresses along the members, across them and in shear, on the field's edges there."""
        grid = self.path.states.stress
        if self.is_stringer:
            return np.concatenate([grid[..., 0, :], grid[..., -1, :]], axis=-1)[:, :, [1, 0, 2]]
        return np.concatenate([grid[..., 0], grid[..., -1]], axis=-1)

    @cached_property
    def _across(self) -> Floats:
        """A buckled field sheds σy to its ends, where it does not push the stiffener over."""
        grid = self.path.states.stress[:, :, 1]
        along = np.sin(np.pi * self.series.xi)[:, None] ** 2
        weights = along * np.convolve(np.diff(self.series.eta), [1, 1])
        return floats(
            np.einsum("sfxy,xy->sf", grid, weights / weights.sum()) * self.fields.thickness
        )

    @cached_property
    def _moments(self) -> Floats:
        steps = zip(self.path.states.amplitudes, self.path.states.stress, strict=True)
        on = self.series, self.fields, self.steel
        return floats(
            [edge_moments(*on, own - self.path.initial, own, stress) for own, stress in steps]
        )

    def plating(self, at: Floats) -> Plating:
        states, rows, axis = self.path.states, self.rows, int(self.is_stringer)
        scale = self.steel.youngs_modulus / self.fields[axis][rows] ** 2
        factor = between(states.factor, rows, at)
        give = between(states.give[..., axis], rows, at) * scale**2 / self.steel.youngs_modulus
        return Plating(
            factor,
            between(states.slack[..., axis], rows, at) * scale,
            1 - give / (1 + give * (1 - self.members.tied)),  # without the stiffeners' own share
            factor * self.members.across if self.is_stringer else between(self._across, rows, at),
            between(states.softening, rows, at),
            0 * factor if self.is_stringer else between(self._moments, rows, at),
        )

    def _usages(self, at: Floats) -> Floats:
        """For each of `Mode.BENT_PLATE` to `Mode.OVERALL`: it fails at 1."""
        own, series = self.members, self.series
        found = bent(own, self.steel, self.plating(at), self.is_stringer)
        along, across, tau = np.moveaxis(between(self._edges, self.rows, at), 1, 0)
        # A field may lie anywhere along a stringer, so it is taken at the middle.
        sag = 1.0 if self.is_stringer else np.tile(4 * series.xi * (1 - series.xi), 2)
        bending = found.at_middle[..., None] * sag + found.at_ends[..., None] * (1 - sag)
        plate = von_mises(along + bending, across, tau).max(axis=(0, 2))
        flange = np.abs(found.in_flange) + found.from_buckles
        return floats(
            [
                plate / self.fields.yield_stress[self.rows],
                flange.max(axis=0) / own.yield_stress,
                (flange + found.sideways).max(axis=0) / own.yield_stress,
                found.instability,
            ]
        )

    def mode(self, at: Floats) -> Ints:
        """A yielding member is named for the buckling that drives it, where one does.

        That is from 80% of the panel's buckling load, or where tilt takes a tenth of yield.
        """
        plate, flange, tilted, instability = self._usages(at)
        causes = [instability > 0.8, plate > tilted, tilted - flange > 0.1]
        return np.select(causes, [Mode.OVERALL, Mode.BENT_PLATE, Mode.TRIPPING], Mode.FLANGE)

    def limit(self, end: Floats) -> Floats:
        """The first point at which the member fails, or else `end`."""

        def usage(at: Floats) -> Floats:
            return floats(self._usages(at).max(axis=0))

        low, high, sound = np.zeros(len(end)), end, np.ones(len(end), dtype=bool)
        for step in range(int(np.ceil(end.max()))):
            at = np.minimum(step, end)
            fails = sound & ~(usage(at) <= 1)
            high, sound = np.where(fails, at, high), sound & ~fails
            low = np.where(sound, at, low)
        return _crossing(usage, low, high)


def overall_mode(
    own: Members, steel: Steel, is_stringer: bool, factor: Floats
) -> tuple[Floats, Floats]:
    """ω and the half-waves across, of the perfect panel at this load."""
    whole = np.ones(len(factor))
    plating = Plating(factor, 0 * whole, whole, factor * own.across, whole, 0 * whole)
    return overall_instability(own, steel, plating, is_stringer)


def overall_buckling(own: Members, steel: Steel, is_stringer: bool, local: Floats) -> Floats:
    """λ of the perfect panel's overall mode, or the plate field's where that is lower."""

    def ratio(factor: Floats) -> Floats:
        return overall_mode(own, steel, is_stringer, factor)[0]

    # The plate's own stiffness only fades with the load, so that the first slope gives a bound.
    high = np.minimum(1e-6 / ratio(np.full(len(local), 1e-6)), local)
    return np.where(np.isfinite(high), _crossing(ratio, np.zeros(len(local)), high), high)
