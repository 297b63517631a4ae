"""The stresses of a panel with an opening, as its whole section would have them.

A plane is fitted to each of the eight pieces of plating round it, and their corners count. The
checks raise them to the net section again. Peaks at the opening's corners are evened out, as they
govern fatigue and not buckling.
"""

from itertools import product

import numpy as np

from checks.arrays import Floats, floats


def _plane_corners(
    stress: Floats, area: Floats, centres: Floats, low: Floats, high: Floats
) -> Floats:
    """(2, C, 4): σx and σy at a rectangle's corners, from a plane through its elements'."""
    root = np.sqrt(area / area.sum())
    middle, size = centres @ root**2, high - low
    scale = (np.ptp(centres, axis=1) > 0.4 * size) / size  # one row of elements shows no slope
    terms = np.vstack([np.ones(len(root)), (centres.T - middle).T * scale[:, None]])
    corners = (floats(list(product(*zip(low, high, strict=True)))) - middle) * scale
    fit = np.linalg.pinv(terms * root, rcond=1e-3) @ np.vstack([np.ones(4), corners.T])
    return floats((stress * root) @ fit)


def gross_stresses(
    stress: Floats, area: Floats, centre: Floats, size: Floats, opening: Floats
) -> tuple[Floats, Floats, Floats]:
    """σx and σy, each shaped (C, 2), and τ. `opening` has from and to along x and along y."""
    lines = np.column_stack([np.zeros(2), opening, size])
    lane = np.array([np.searchsorted(own, at) for own, at in zip(opening, centre, strict=True)])
    left = 1 - np.ptp(opening, axis=1) / size
    values = []
    for i, j in product(range(3), repeat=2):
        if (i, j) != (1, 1) and (own := (lane[0] == i) & (lane[1] == j)).any():
            low, high = lines[[0, 1], [i, j]], lines[[0, 1], [i + 1, j + 1]]
            shares = floats([left[1] if j != 1 else 1.0, left[0] if i != 1 else 1.0])
            corners = _plane_corners(stress[:2, :, own], area[own], centre[:, own], low, high)
            values.append(corners * shares[:, None, None])
    most, least = np.max(values, axis=(0, 3)), np.min(values, axis=(0, 3))
    # Uniform at the greatest compression, unless the tension is greater still.
    x, y = np.stack([most, np.where(-least > most, least, most)], axis=-1)
    return x, y, floats(np.abs(stress[2]) @ area / size.prod())
