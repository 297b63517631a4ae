"""The rectangle that stands for a flat outline (ISC GD04-2019, chapter 2, 2.4.2).

An L or a U becomes the rectangle round it.
"""

from dataclasses import dataclass
from itertools import combinations
from math import comb
from typing import Literal, TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from scenarios.fe.geometry import dot, unit
from scenarios.fe.runs import Runs

Outline: TypeAlias = Literal["rectangle", "triangle", "irregular", "re-entrant"]

LEAST_TURN = np.radians(2.0)  # less is a rounded coordinate, not a corner
SAME_ANGLE = np.radians(0.5)
SAME_SIZE = 1e-3
_STRAIGHT = 5 * SAME_SIZE  # of its area, what bowed sides may add to a rectangle
LEAST_CONVEXITY = 0.97
MOST_CORNER_CHOICES = 500


@dataclass(frozen=True)
class Rectangle:
    """`length` is the longer side. Where several `directions` serve equally, all are given."""

    outline: Outline
    length: float
    width: float
    directions: Floats  # (D, 2) unit vectors along the length


class _Polygons:
    """Closed polygons end to end. Each point has the side that leaves it."""

    def __init__(self, points: Floats, runs: Runs) -> None:
        self.points, self.runs = points, runs
        self.steps = points.take(runs.following, axis=0) - points
        heading = np.arctan2(self.steps[:, 1], self.steps[:, 0])
        self.turn = np.empty(len(points))
        change = heading[runs.following] - heading
        self.turn[runs.following] = np.abs((change + np.pi) % (2 * np.pi) - np.pi)
        self.lengths = np.sqrt(dot(self.steps, self.steps))
        self.around = np.cumsum(self.lengths) - self.lengths

    def midlines(self, corners: Ints) -> tuple[Floats, Bools]:
        """For (K, 4) corners in order: the two lines between the middles of opposite sides, and
        which of them joins the shorter pair. Both do where those are equal."""
        own = self.runs.owner[corners[:, :1]]
        start, whole = self.around[self.runs.starts[own]], self.runs.sum(self.lengths)[own]
        at = self.around[corners] - start
        sides = np.diff(at, append=at[:, :1] + whole)
        middles = start + (at + sides / 2) % whole
        side = np.searchsorted(self.around, middles, side="right") - 1
        side = np.minimum(side, (self.runs.starts + self.runs.counts - 1)[own])
        share = (middles - self.around[side]) / self.lengths[side]
        points, pairs = (
            self.points[side] + self.steps[side] * share[..., None],
            sides[:, :2] + sides[:, 2:],
        )
        is_shorter = pairs <= pairs.min(axis=1, keepdims=True) * (1 + SAME_SIZE)
        return points[:, 2:] - points[:, :2], is_shorter


def plain_rectangles(points: Floats, runs: Runs) -> dict[int, Rectangle]:
    """By run, `equivalent_rectangle` of those among many polygons that are rectangles already."""
    polygons = _Polygons(points, runs)
    is_corner = polygons.turn > LEAST_TURN
    askew = is_corner & (np.abs(polygons.turn - np.pi / 2) >= SAME_ANGLE)
    is_plain = (runs.where(is_corner).counts == 4) & ~runs.any(askew)
    corners = np.flatnonzero(is_corner & runs.spread(is_plain)).reshape(-1, 4)
    relative = points - points.take(runs.spread(runs.starts), axis=0)
    area = np.abs(runs.sum(dot(square_to(relative), polygons.steps))) / 2
    along = unit(polygons.steps[runs.starts]).take(runs.owner, axis=0)
    places = floats([dot(relative, along), dot(relative, square_to(along))])
    box = (runs.max(places) - runs.min(places)).prod(axis=0)[is_plain]
    area, (a, b, c, d) = area[is_plain], points[corners.T]
    straight = np.abs(2 * area / np.abs(dot(square_to(c - a), d - b)) - 1) < _STRAIGHT
    kept = straight & (area >= LEAST_CONVEXITY * box)
    axes, usable = polygons.midlines(corners[kept])
    found = _widest("rectangle", axes, area[kept, None] / np.linalg.norm(axes, axis=2), usable)
    return dict(zip(np.flatnonzero(is_plain)[kept].tolist(), found, strict=True))


def equivalent_rectangle(points: Floats) -> Rectangle:
    """For a closed polygon's points, in order."""
    from scipy.spatial import ConvexHull  # slow to import, and many models have only rectangles

    polygon = _Polygons(points, Runs.counting(np.array([len(points)])))
    turn = polygon.turn
    corners = np.flatnonzero(turn > LEAST_TURN)
    area, hull = _area(points), points[ConvexHull(points).vertices]
    # ISC's b = A/a would make an L or a U narrower than its widest part.
    if area < LEAST_CONVEXITY * _area(hull):
        return _enclosing(hull, "re-entrant")
    if len(corners) == 3 and area < (1 + SAME_SIZE) * _area(points[corners]):
        return _triangle(points[corners], area)
    off_square = np.abs(turn[corners] - np.pi / 2)
    if len(corners) < 4:
        return _enclosing(hull, "irregular")
    fourth = np.sort(off_square)[3]
    certain = list(corners[off_square < fourth - SAME_ANGLE])
    tied = corners[np.abs(off_square - fourth) <= SAME_ANGLE]
    if comb(len(tied), 4 - len(certain)) > MOST_CORNER_CHOICES:
        return _enclosing(hull, "irregular")
    choices = [sorted([*certain, *rest]) for rest in combinations(tied, 4 - len(certain))]
    lines, usable = polygon.midlines(np.array(choices))
    axes = lines[usable][None]
    square_cornered = len(corners) == 4 and fourth < SAME_ANGLE
    straight = abs(area / _area(points[corners]) - 1) < _STRAIGHT
    outline: Outline = "rectangle" if square_cornered and straight else "irregular"
    return _widest(outline, axes, area / np.linalg.norm(axes, axis=2), usable[usable][None])[0]


def square_to(directions: Floats) -> Floats:
    return floats(directions[..., ::-1] * [-1, 1])


def _area(points: Floats) -> float:
    relative = points - points[0]
    return abs(float(dot(square_to(relative[:-1]), relative[1:]).sum())) / 2


def _triangle(corners: Floats, area: float) -> Rectangle:
    medians = 1.5 * (corners - corners.mean(axis=0))
    lengths = np.linalg.norm(medians, axis=1)
    l1 = float(lengths.max())
    l2 = area / l1
    c_tri = 0.4 * l2 / l1 + 0.6
    longest = medians[lengths >= l1 * (1 - SAME_SIZE)]
    return Rectangle("triangle", l1 * c_tri, l2 / c_tri, unit(longest))


def _enclosing(hull: Floats, outline: Outline) -> Rectangle:
    along = unit(np.roll(hull, -1, axis=0) - hull)
    lengths, widths = (np.ptp(axis @ hull.T, axis=1) for axis in (along, square_to(along)))
    smallest = lengths * widths <= (lengths * widths).min() * (1 + SAME_SIZE)
    return _widest(outline, (along * lengths[:, None])[None], widths[None], smallest[None])[0]


def _widest(outline: Outline, axes: Floats, across: Floats, usable: Bools) -> list[Rectangle]:
    """Of each row of rectangles with an equal claim, the widest, since it buckles first."""
    along = np.linalg.norm(axes, axis=2)
    lengths, widths = np.hstack([along, across]), np.hstack([across, along])
    directions = unit(np.hstack([axes, square_to(axes)]))
    upright = np.hstack([usable, usable]) & (lengths >= widths * (1 - SAME_SIZE))
    chosen = upright & (widths >= (widths * upright).max(axis=1, keepdims=True) * (1 - SAME_SIZE))
    sizes = ((own * chosen).max(axis=1).tolist() for own in (lengths, widths))
    return [
        Rectangle(outline, length, width, own[kept])
        for length, width, own, kept in zip(*sizes, directions, chosen, strict=True)
    ]
