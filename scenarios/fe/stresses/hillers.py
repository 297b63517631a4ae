"""Hillers' straight line through a normal stress (2011, sections 2.3.2 and 2.3.3).

A stress comes as (C, sections, points): sections evenly spaced in its own direction, from end
to end, and points evenly spaced across each.
"""

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.stresses.stress_field import trapezoid_shares


def shifted_lines(stress: Floats) -> Floats:
    """(..., 2): the ends of each section's least-squares line, raised to pass through its peak."""
    shares = trapezoid_shares(stress.shape[-1])
    position = np.linspace(-1, 1, len(shares))
    mean = (stress @ shares)[..., None]
    slope = (stress @ (shares * position) / (shares @ position**2))[..., None]
    peak, least = stress.max(axis=-1, keepdims=True), stress.min(axis=-1, keepdims=True)
    at_peak = stress >= peak - 1e-4 * (peak - least)
    shift = ((stress - mean - slope * position) * at_peak).max(axis=-1, keepdims=True)
    return floats(mean + np.maximum(shift, 0.0) + slope * [-1.0, 1.0])


def along_the_panel(values: Floats, length: float, width: float, edge_value: str) -> Floats:
    """One design value from those at each section, which run along axis 1.

    Hillers looks at the two ends. The sections between count too, or the middle of a span in
    bending would go unseen.
    """
    if edge_value == "greatest":
        return floats(values.max(axis=1))
    # EN 1993-1-5, 4.6(3)
    share = min(0.4, 0.5 * width / length)
    ends = values[:, [0, -1]]
    near_the_end = (1 - share) * ends.max(axis=1) + share * ends.min(axis=1)
    from_middle = np.abs(np.linspace(-0.5, 0.5, values.shape[1]))
    between = values[:, from_middle <= 0.5 - share + 1e-9].max(axis=1)
    return floats(np.maximum(near_the_end, between))


def along_the_edges(grid: Floats, size: Floats) -> tuple[Floats, Floats]:
    """A grid's values (C, points) on all four edges, and each point's share of the perimeter."""
    values = np.hstack([grid[:, :, 0], grid[:, :, -1], grid[:, 0], grid[:, -1]])
    along, across = (
        trapezoid_shares(n) * side for n, side in zip(grid.shape[1:], size, strict=True)
    )
    return values, floats(np.concatenate([along, along, across, across]) / (2 * size.sum()))
