"""The weld-against-mass front of a whole structure, from its panels' own fronts.

Panels are independent, so the front is summed from theirs, which the exact search finds.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.cost import comparable
from optimizer.trade.options import TIE, Options

# A front's designs take points × panels indices, and so does the work of finding them.
_MOST_CELLS = 10_000_000
_MOST_POINTS = 100_000


@dataclass(frozen=True)
class Front:
    """A design per point, from least weld to least mass. No design beats any point on both.

    `exact` has every such point, those inside their convex hull too. Where that is too many,
    `supported` has the hull's corners, and where even they are, `thinned` an even spread of them.
    """

    designs: Ints
    kind: Literal["exact", "supported", "thinned"]


def non_dominated(weld: Floats, mass: Floats, cost: Floats) -> Ints:
    """Indices by rising weld and falling mass. Of points that are equal in both, the cheapest."""
    order = np.lexsort((cost, comparable(mass), comparable(weld)))
    lightest_before = np.minimum.accumulate(np.append(np.inf, mass[order]))[:-1]
    return order[mass[order] < lightest_before - TIE]


def lower_hull(x: Floats, y: Floats) -> Ints:
    """The corners of the convex hull, of points with rising x and falling y."""
    xs, ys = x.tolist(), y.tolist()
    hull: list[int] = []
    for c in range(len(xs)):
        while len(hull) > 1:
            a, b = hull[-2:]
            chord = ys[a] + (ys[c] - ys[a]) * (xs[b] - xs[a]) / (xs[c] - xs[a])
            if ys[b] < chord - TIE:
                break
            hull.pop()
        hull.append(c)
    return np.array(hull, dtype=np.intp)


def evenly_spread(count: int, most: int) -> Ints:
    """At most `most` of the indices below `count`, with both ends."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


def _own_fronts(options: Options) -> list[Ints]:
    order = np.argsort(options.panel, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(options.panel[order])) + 1)
    return [
        own[non_dominated(options.weld[own], options.mass[own], options.cost[own])]
        for own in groups
    ]


def _all_sums(options: Options, fronts: list[Ints], most: int) -> Ints | None:
    """Adds one panel at a time: a sum that is dominated stays so. None past `most` points."""
    values = np.stack([options.weld, options.mass, options.cost])
    totals = np.zeros((3, 1))
    steps = []
    for own in fronts:
        sums = (totals[:, :, None] + values[:, None, own]).reshape(3, -1)
        kept = non_dominated(*sums)
        if len(kept) > most:
            return None
        totals = sums[:, kept]
        steps.append(kept)
    point = np.arange(totals.shape[1])
    designs = np.empty((len(point), len(fronts)), dtype=np.intp)
    for panel in reversed(range(len(fronts))):
        point, choice = np.divmod(steps[panel][point], len(fronts[panel]))
        designs[:, panel] = fronts[panel][choice]
    return designs


def _supported(options: Options, fronts: list[Ints], most: int) -> Front:
    """Takes the steps along the panels' own hulls in order of mass saved per metre of weld."""
    hulls = [own[lower_hull(options.weld[own], options.mass[own])] for own in fronts]
    before = np.concatenate([hull[:-1] for hull in hulls])
    after = np.concatenate([hull[1:] for hull in hulls])
    saved = options.mass[after] - options.mass[before]
    slope = comparable(saved / (options.weld[after] - options.weld[before]))
    order = np.argsort(slope, kind="stable")
    corners = np.append(np.flatnonzero(np.diff(slope[order], prepend=-np.inf) > 0), len(order))
    stops = corners[evenly_spread(len(corners), most)]
    designs = np.tile([hull[0] for hull in hulls], (len(stops), 1))
    for step, first in zip(
        after[order], np.searchsorted(stops, np.arange(len(order)), side="right"), strict=True
    ):
        designs[first:, options.panel[step]] = step
    return Front(designs, "supported" if len(stops) == len(corners) else "thinned")


def whole_front(options: Options, most_points: int | None = None) -> Front:
    """Exact unless that takes more than `most_points`. Each panel must have an option.

    By default that is `_MOST_CELLS` over the number of panels, up to `_MOST_POINTS`.
    """
    fronts = _own_fronts(options)
    affordable = max(2, min(_MOST_POINTS, _MOST_CELLS // len(fronts)))
    most = most_points or affordable
    designs = _all_sums(options, fronts, max(most, affordable))
    if designs is not None and len(designs) <= most:
        return Front(designs, "exact")
    return _supported(options, fronts, most)
