"""From a layout to the plate fields and stresses that a rule set checks.

`rows` index panels and `cases` their columns; both broadcast with the layouts' arrays.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints
from checks.protocol import Plate, Stresses
from checks.quantities import quantity
from optimizer.geometry import along_and_across, end_field, pitch
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.zone import Zone

Part: TypeAlias = Literal["plate", "stiffener", "stringer"]
_Edges = tuple[Floats, Floats]


@dataclass(frozen=True)
class Relief:
    """The shares of σx that are left once the stiffeners carry their part."""

    mean: Floats = quantity("r", "", "", "stress relief: the factor on the panel's mean σx")
    bending: Floats = quantity("r_b", "", "", "and on the rest of σx, which bends it in its plane")

    @classmethod
    def of(cls, count: Ints, added_area: Floats, spread: Floats | float = 1.0) -> "Relief":
        """`added_area` is that of all the stiffeners, over the plate's. `spread` is their spacing
        over the even one.

        Evenly spaced, they add less to the second moment than to the area: a lone one, nothing.
        """
        reach = (count - 1) / (count + 1) * spread**2
        return cls(1 / (1 + added_area), 1 / (1 + added_area * reach))


NO_RELIEF = Relief(np.ones(()), np.ones(()))


@dataclass(frozen=True)
class Field:
    """One place in a panel. `place` is "" where the stresses are the same all over."""

    place: str
    plate: Plate
    stress: Stresses
    relief: Relief
    applies: Bools | None = None  # where only some of the layouts have this place


class _Strip(NamedTuple):
    """σx on one stiffener, and at the edges of the outer plate field beside it."""

    at_stiffener: Floats
    edges: _Edges
    unrelieved: _Edges


class Loads:
    """The panels' stresses, gathered and turned so that x runs along the plate field."""

    def __init__(self, problem: Problem, rows: Ints, cases: Ints, turned: Bools) -> None:
        self._panels, self._turned = problem.panels, turned
        panels = problem.panels
        self._flat = rows * panels.sigma_x.shape[1] + cases
        x = self._edges(panels.sigma_x, panels.sigma_x2)
        y = self._edges(panels.sigma_y, panels.sigma_y2)
        self.x, self.y = self._either(x, y), self._either(y, x)
        self.tau = np.abs(panels.tau.take(self._flat))
        self.pressure = panels.pressure.take(self._flat)

    def _edges(self, first: Floats, second: Floats | None) -> _Edges:
        one = first.take(self._flat)
        if second is None:
            return one, one
        other = second.take(self._flat)
        return np.maximum(one, other), np.minimum(one, other)

    def _either(self, straight: _Edges, turned: _Edges) -> _Edges:
        if not self._turned.any():
            return straight
        larger = np.where(self._turned, turned[0], straight[0])
        if straight[0] is straight[1] and turned[0] is turned[1]:
            return larger, larger
        return larger, np.where(self._turned, turned[1], straight[1])

    def worst_strip(self, stiffeners: Ints, parts: Ints | Floats, fallback: Floats) -> Floats:
        """The FE model's own worst strip mean, where the table has one for this count.

        Those are of evenly spaced strips, so any others get no less than `fallback`.
        """
        mean = fallback
        tables = ((self._panels.strip_x, ~self._turned), (self._panels.strip_y, self._turned))
        for table, applies in tables:
            if table is not None and (known := table.shape[2]):
                given = table.take(self._flat * known + np.minimum(stiffeners, known) - 1)
                mean = np.where(applies & (stiffeners <= known) & ~np.isnan(given), given, mean)
        if mean is not fallback and np.any(uneven := parts > stiffeners + 1.001):
            return np.where(uneven, np.maximum(mean, fallback), mean)
        return mean


def _plate(problem: Problem, zone: Zone, rows: Ints, size: _Edges, field_size: _Edges) -> Plate:
    """Both sizes are along and across."""
    panels = problem.panels
    return Plate(
        *field_size[::-1],
        panels.thickness[rows],
        *size[::-1],
        panels.yield_stress[rows],
        panels.stiffener_yield[rows],
        zone.steel,
    )


def bare_field(problem: Problem, zone: Zone, rows: Ints, cases: Ints) -> Field:
    """The whole panel, with x along its longer side."""
    turned = problem.panels.width[rows] > problem.panels.length[rows]
    size = along_and_across(problem.panels, rows, turned)
    plate = _plate(problem, zone, rows, size, size)
    loads = Loads(problem, rows, cases, turned)
    stress = Stresses(loads.x[0], *loads.x, *loads.y, loads.tau, loads.pressure, *loads.x)
    return Field("", plate, stress, NO_RELIEF)


def _outer_parts(edges: _Edges, parts: Ints | Floats) -> tuple[_Edges, _Edges]:
    """The edge stresses of the first and last of `parts` equal parts of a linear stress."""
    larger, smaller = edges
    step = (larger - smaller) / parts
    return (larger, larger - step), (smaller + step, smaller)


def _without_tension(at_stiffener: Floats, at_edge: Floats, rise: Floats) -> Floats:
    """The stress on a stiffener, from the two fields beside it, with their tension as zero.

    By the lever rule, for a stress that rises by `rise` over a field. A stiffener on the neutral
    axis still holds up the compressed field. Where nothing is compressed, the least tension.
    """
    reach = np.maximum(rise - np.abs(at_stiffener), 0.0)
    cancelled = reach * (reach / np.maximum(rise, 1e-12)) ** 2 / 6
    tension = np.minimum(np.maximum(at_edge, at_stiffener), 0.0)
    return np.asarray(np.maximum(at_stiffener, 0.0) + cancelled + tension)


def _outer_strips(
    loads: Loads, count: Ints, parts: Ints | Floats, relief: Relief
) -> dict[str, _Strip]:
    """`parts` is the panel's width over its end field's.

    A narrow end field is checked as wide as the others, and so covers them too.
    """
    if loads.x[0] is loads.x[1]:
        uniform, worst = loads.x[0] * relief.mean, loads.worst_strip(count, parts, loads.x[0])
        at_stiffener = uniform if worst is loads.x[0] else worst * relief.mean
        return {"": _Strip(at_stiffener, (uniform, uniform), loads.x)}
    mean = (loads.x[0] + loads.x[1]) / 2
    larger, smaller = (mean * relief.mean + (edge - mean) * relief.bending for edge in loads.x)
    first, last = _outer_parts((larger, smaller), parts)
    bare_first, bare_last = _outer_parts(loads.x, parts)
    # The stiffener stands on the inner edge of the outer plate field.
    line = bare_first[1]
    worst = first[1] + (loads.worst_strip(count, parts, line) - line) * relief.mean
    compressed = _without_tension(worst, larger, larger - first[1])
    return {
        "most compressed strip": _Strip(compressed, first, bare_first),
        "least compressed strip": _Strip(last[0], last, bare_last),
    }


def stiffened_fields(
    problem: Problem, zone: Zone, rows: Ints, cases: Ints, layouts: Layouts
) -> list[Field]:
    """The places that can govern a stiffened panel: its outer strips in its outer bays.

    Both extremes are checked, since tension, or even less compression, can be the worse.
    """
    count, bays = layouts.stiffeners, layouts.stringers + 1
    along, across = size = along_and_across(problem.panels, rows, layouts.turned)
    plate = _plate(problem, zone, rows, size, (along / bays, pitch(across, layouts)))
    loads = Loads(problem, rows, cases, layouts.turned)
    parts: Ints | Floats = count + 1
    spread: Floats | float = 1.0
    if layouts.spacing.any():
        parts, spread = across / end_field(across, layouts), plate.spacing * parts / across
    relief = NO_RELIEF
    if zone.stress_relief:
        area = problem.net_sections(zone).area[layouts.profile]
        relief = Relief.of(count, area * (count / (across * plate.thickness)), spread)
    ends = {"": loads.y}
    if loads.y[0] is not loads.y[1] and np.any(bays > 1):
        first, last = _outer_parts(loads.y, bays)
        ends = {"most compressed bay": first, "least compressed bay": last}
    return [
        Field(
            ", ".join(filter(None, (place, bay))),
            plate,
            Stresses(
                strip.at_stiffener, *strip.edges, *y, loads.tau, loads.pressure, *strip.unrelieved
            ),
            relief,
        )
        for place, strip in _outer_strips(loads, count, parts, relief).items()
        for bay, y in ends.items()
    ]
