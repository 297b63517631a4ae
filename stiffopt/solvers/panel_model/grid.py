"""x and y of the plate's rows of nodes. Every other row is of the shells' corners.

Every size is a length over the number of divisions, so that more of them refine the whole mesh.
"""

from itertools import pairwise

import numpy as np

from checks.arrays import Floats, floats
from stiffopt.solvers.panel_model.specimen import Specimen

ELONGATION = 1.5  # along the stiffeners, where the buckles are long
# Buckled plating carries its load in strips along the supports, and collapses where they crush,
# above all in the panel's corners. The thickness sets their width, and so the shells' there.
AT_EDGES = 16.0  # thicknesses, over the divisions
AT_MEMBERS = 60.0
GROWTH = 2.0  # of that length, with the distance from the line
NARROWEST = 2.5  # thicknesses: a smaller shell in a corner stops the solver
SNIPE_LENGTH = 1.3  # in web heights: a 30° cut down to the nose
SLIVER_MM = 15.0  # an opening's edge moves by up to this, onto a line that is there anyway


def grid(specimen: Specimen, divisions: int, graded: bool = False) -> tuple[Floats, Floats]:
    """With corner nodes on every member and round the opening."""
    load, hole, thickness = specimen.load, specimen.opening, specimen.thickness
    lines_x = _with_edges(specimen.supports, hole.along if hole else ())
    lines_y = _with_edges(specimen.field_edges, hole.across if hole else ())
    across = along = min(specimen.spacing, specimen.span)
    if not specimen.stiffeners:
        across = along = across / 2  # one field is cheap, and its buckles can be short
    elif not graded or max(load.sigma_x) < max(abs(load.tau), *load.sigma_y):
        along *= ELONGATION
    # A flange of one shell has a mode without stiffness.
    along = min(along, specimen.span / 4 * divisions)

    def rows(breaks: Floats, lines: Floats, middle: float, at_ends: float) -> Floats:
        at_lines = thickness * floats([at_ends, *[AT_MEMBERS] * (len(lines) - 2), at_ends])
        corners = [breaks[:1]]
        for start, end in pairwise(breaks.tolist()):
            places = np.linspace(start, end, 1001)
            distance = np.abs((places[1:] + places[:-1])[:, None] / 2 - lines)
            near = np.maximum(at_lines + GROWTH * distance, NARROWEST * thickness * divisions)
            sizes = np.minimum(near.min(axis=1) if graded else middle, middle) / divisions
            corners.append(_spread(places, sizes))
        return _with_middles(np.concatenate(corners))

    at_ends = AT_MEMBERS if specimen.continuous else AT_EDGES
    return (
        rows(_stations(specimen, lines_x), lines_x, along, at_ends),
        rows(lines_y, lines_y, across, AT_EDGES),
    )


def _spread(places: Floats, sizes: Floats) -> Floats:
    """The far corner of each shell, given the size wanted between each two places."""
    count = np.append(0.0, np.cumsum(np.diff(places) / sizes))
    shells = max(1, round(float(count[-1]) + 0.25))
    return floats(np.interp(np.linspace(0, count[-1], shells + 1)[1:], count, places))


def _with_middles(corners: Floats) -> Floats:
    return floats(np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners))


def _with_edges(lines: Floats, edges: tuple[float, ...]) -> Floats:
    return np.union1d(lines, [edge for edge in edges if np.abs(lines - edge).min() > SLIVER_MM])


def _stations(specimen: Specimen, lines: Floats) -> Floats:
    """x of the lines, of the model's ends and of where the snipes end."""
    breaks, supports = lines, specimen.supports
    if specimen.continuous:
        breaks = np.union1d(breaks, [-specimen.overhang, specimen.length + specimen.overhang])
    if specimen.profile and (specimen.frame or not specimen.continuous):
        snipe = np.minimum(SNIPE_LENGTH * specimen.profile.height, np.diff(supports) / 8)
        ends = np.concatenate([supports[:-1] + snipe, supports[1:] - snipe])
        breaks = _with_edges(breaks, tuple(ends))
    return breaks
