"""Hillers' straight line through a normal stress (2011, sections 2.3.2 and 2.3.3)."""

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.stresses.grid import Sections


def shifted_lines(sections: Sections) -> Floats:
    """(sections, 2, N): the ends of each least-squares line, raised to pass through its peak."""
    stress, peak, least = sections
    shares = _trapezoid_shares(stress.shape[1])
    position = np.linspace(-1, 1, len(shares))
    fit = floats([shares, shares * position / (shares @ position**2)]) @ stress
    mean, slope = fit.swapaxes(0, 1).reshape(2, -1)
    at_peak = np.greater_equal(stress, (peak - 1e-4 * (peak - least))[:, None], order="C")
    section, point, case = np.unravel_index(np.flatnonzero(at_peak), stress.shape)
    line, shift = section * stress.shape[2] + case, np.zeros(len(mean))
    above = stress[section, point, case] - mean[line] - slope[line] * position[point]
    np.maximum.at(shift, line, above)
    return (
        floats([mean + shift - slope, mean + shift + slope]).reshape(2, *peak.shape).swapaxes(0, 1)
    )


def along_the_panel(values: Floats, aspect: Floats, edge_value: str) -> Floats:
    """One design value from those at each section. `aspect` is (N,), the width over the length.

    Hillers looks at the two ends. The sections between count too, or the middle of a span in
    bending would go unseen.
    """
    if edge_value == "greatest":
        return floats(values.max(axis=0))
    # EN 1993-1-5, 4.6(3)
    share = np.minimum(0.4, 0.5 * aspect)
    ends = values[[0, -1]]
    near_the_end = (1 - share) * ends.max(axis=0) + share * ends.min(axis=0)
    from_middle = np.abs(np.linspace(-0.5, 0.5, len(values)))[:, None, None]
    between = np.where(from_middle <= 0.5 - share + 1e-9, values, -np.inf).max(axis=0)
    return floats(np.maximum(near_the_end, between))


def along_the_edges(grid: Floats, size: Floats) -> tuple[Floats, Floats]:
    """Of a grid (x, y, P, C): the values (P, C, points) on all four edges, and each point's share
    (P, points) of the perimeter."""
    values = np.concatenate([grid[:, 0], grid[:, -1], grid[0], grid[-1]]).transpose(1, 2, 0)
    sides = (size / (2 * size.sum(axis=0)))[..., None]
    along, across = (_trapezoid_shares(grid.shape[k]) * sides[k] for k in (0, 1))
    return values, np.hstack([along, along, across, across])


def _trapezoid_shares(count: int) -> Floats:
    """The weights that average over evenly spaced points, ends included."""
    shares = np.full(count, 1 / (count - 1))
    shares[[0, -1]] /= 2
    return shares
