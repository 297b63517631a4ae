"""The rectangle that stands for a flat outline (ISC GD04-2019, chapter 2, 2.4.2)."""

from dataclasses import dataclass
from itertools import combinations
from math import comb
from typing import Literal, TypeAlias

import numpy as np
from scipy.spatial import ConvexHull

from checks.arrays import Floats, floats
from scenarios.fe.geometry import dot, unit

Outline: TypeAlias = Literal["rectangle", "triangle", "irregular", "re-entrant"]

LEAST_TURN = np.radians(2.0)  # less is a rounded coordinate, not a corner
SAME_ANGLE = np.radians(0.5)
SAME_SIZE = 1e-3
LEAST_CONVEXITY = 0.97
MOST_CORNER_CHOICES = 500


@dataclass(frozen=True)
class Rectangle:
    """`length` is the longer side. Where several `directions` serve equally, all are given."""

    outline: Outline
    length: float
    width: float
    directions: Floats  # (D, 2) unit vectors along the length


def equivalent_rectangle(points: Floats) -> Rectangle:
    """For a closed polygon's points, in order."""
    steps = np.roll(points, -1, axis=0) - points
    heading = np.arctan2(steps[:, 1], steps[:, 0])
    turn = np.abs((heading - np.roll(heading, 1) + np.pi) % (2 * np.pi) - np.pi)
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
    around = np.concatenate([[0.0], np.cumsum(np.linalg.norm(steps, axis=1))])
    axes = [
        axis
        for rest in combinations(tied, 4 - len(certain))
        for axis in _midlines(points, around, np.sort(around[[*certain, *rest]]))
    ]
    square_cornered = len(corners) == 4 and fourth < SAME_ANGLE
    straight = abs(area / _area(points[corners]) - 1) < 5 * SAME_SIZE
    outline: Outline = "rectangle" if square_cornered and straight else "irregular"
    return _widest(outline, floats(axes), area / np.linalg.norm(axes, axis=1))


def square_to(directions: Floats) -> Floats:
    return floats(directions[..., ::-1] * [-1, 1])


def _area(points: Floats) -> float:
    relative = points - points[0]
    return abs(float(dot(square_to(relative[:-1]), relative[1:]).sum())) / 2


def _midlines(points: Floats, around: Floats, corners: Floats) -> list[Floats]:
    """Between the middles of the shorter pair of opposite sides; of both pairs where equal."""
    sides = np.diff(corners, append=corners[0] + around[-1])
    middles = (corners + sides / 2) % around[-1]
    at = np.column_stack([np.interp(middles, around, [*xs, xs[0]]) for xs in points.T])
    pairs = sides[:2] + sides[2:]
    return [at[k + 2] - at[k] for k in (0, 1) if pairs[k] <= pairs.min() * (1 + SAME_SIZE)]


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
    return _widest(outline, (along * lengths[:, None])[smallest], widths[smallest])


def _widest(outline: Outline, axes: Floats, across: Floats) -> Rectangle:
    """Of rectangles with an equal claim, the widest, since it buckles first."""
    along = np.linalg.norm(axes, axis=1)
    lengths, widths = np.concatenate([along, across]), np.concatenate([across, along])
    directions = unit(np.concatenate([axes, square_to(axes)]))
    upright = lengths >= widths * (1 - SAME_SIZE)
    chosen = upright & (widths >= widths[upright].max() * (1 - SAME_SIZE))
    return Rectangle(
        outline, float(lengths[chosen].max()), float(widths[chosen].max()), directions[chosen]
    )
