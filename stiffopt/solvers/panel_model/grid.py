"""x and y of the plate's rows of nodes. Every other row is of the shells' corners."""

import math
from itertools import pairwise

import numpy as np

from checks.arrays import Floats, floats
from stiffopt.solvers.panel_model.specimen import Specimen

ELONGATION = 1.5  # the most that a plate element is longer than wide
# Once buckled, slender plating carries its load in narrow strips along the supports.
SLENDER = 100.0  # s/t, beyond which the shells shrink towards them
GRADING = 0.7  # the share by which they shrink
SNIPE_LENGTH = 1.3  # in web heights: a 30° cut down to the nose
SLIVER_MM = 15.0  # an opening's edge moves by up to this, onto a line that is there anyway


def grid(specimen: Specimen, divisions: int, graded: bool = False) -> tuple[Floats, Floats]:
    """With corner nodes on every member and round the opening."""
    load, hole = specimen.load, specimen.opening
    graded = graded and divisions > 2 and specimen.slenderness > SLENDER
    if not specimen.stiffeners:
        divisions *= 2  # one field is cheap, and its buckles can be short
    size = min(specimen.spacing, specimen.span) / divisions
    lines_x = _with_edges(specimen.bay_edges, hole.along if hole else ())
    lines_y = _with_edges(specimen.field_edges, hole.across if hole else ())
    xs = _stations(specimen, lines_x[1:-1], size * ELONGATION if specimen.stiffeners else size)
    # Narrow end fields get as many shells as the others.
    widths = np.diff(lines_y) if hole else np.full(len(lines_y) - 1, specimen.spacing)
    ys = _divided(lines_y.tolist(), (widths / size).tolist())
    if graded and max(load.sigma_y) > 0:
        xs = _towards(lines_x, xs)
    if graded and max(load.sigma_x) > abs(load.tau) / 2:  # shear needs the middle more
        ys = _towards(lines_y, ys)
    return xs, ys


def _with_edges(lines: Floats, edges: tuple[float, ...]) -> Floats:
    return np.union1d(lines, [edge for edge in edges if np.abs(lines - edge).min() > SLIVER_MM])


def _divided(breaks: list[float], shells: list[float]) -> Floats:
    rows = [
        np.linspace(start, end, 2 * math.ceil(count - 1e-6) + 1)[:-1]
        for (start, end), count in zip(pairwise(breaks), shells, strict=True)
    ]
    return floats(np.concatenate([*rows, breaks[-1:]]))


def _towards(lines: Floats, nodes: Floats) -> Floats:
    """Moves the corner nodes towards each of the lines, with the others midway."""
    numbers = np.arange(len(lines))
    at = np.interp(nodes[::2], lines, numbers)
    corners = np.interp(
        (at - GRADING * np.sin(2 * np.pi * at) / (2 * np.pi)).round(12), numbers, lines
    )
    return floats(np.interp(np.arange(len(nodes)) / 2, np.arange(len(corners)), corners))


def _stations(specimen: Specimen, lines: Floats, size: float) -> Floats:
    """x, with corner nodes also where the snipes end."""
    breaks, supports = lines, specimen.supports
    if specimen.continuous:
        breaks = np.union1d(breaks, [-specimen.overhang, specimen.length + specimen.overhang])
    sizes = np.full(len(supports) + 1, size)
    if specimen.profile and (specimen.frame or not specimen.continuous):
        spans = np.diff(supports)
        snipe = np.minimum(SNIPE_LENGTH * specimen.profile.height, spans / 8)
        # A flange of one shell has a mode without stiffness.
        sizes[1:-1] = np.minimum(size, spans / 4)
        ends = np.concatenate([supports[:-1] + snipe, supports[1:] - snipe])
        breaks = _with_edges(breaks, tuple(ends))
    own = sizes[np.searchsorted(supports, (breaks[:-1] + breaks[1:]) / 2)]
    return _divided(breaks.tolist(), (np.diff(breaks) / own).tolist())
