"""The stresses of a panel with an opening, as its whole section would have them.

The checks raise them to the net section again. Peaks at the opening's corners are evened out, as
they govern fatigue and not buckling.
"""

from itertools import product

import numpy as np

from checks.arrays import Bools, Floats, floats
from scenarios.fe.stresses.stress_field import StressField


def _plane_corners(field: StressField, own: Bools, low: Floats, high: Floats) -> Floats:
    """(2, C, 4): σx and σy at a rectangle's corners, from a plane through its elements'."""
    centres, root = field.centre[:, own], np.sqrt(field.area[own] / field.area[own].sum())
    middle, size = centres @ root**2, high - low
    scale = (np.ptp(centres, axis=1) > 0.4 * size) / size  # one row of elements shows no slope
    terms = np.vstack([np.ones(len(root)), (centres.T - middle).T * scale[:, None]])
    corners = (floats(list(product(*zip(low, high, strict=True)))) - middle) * scale
    fit = np.linalg.pinv(terms * root, rcond=1e-3) @ np.vstack([np.ones(4), corners.T])
    return floats((field.stress[:2, :, own] * root) @ fit)


def gross_stresses(field: StressField, opening: Floats) -> tuple[Floats, Floats, Floats]:
    """σx and σy, each shaped (C, 2), and τ. `opening` has from and to along x and along y."""
    lines = np.column_stack([np.zeros(2), opening, field.size])
    lane = np.array(
        [np.searchsorted(own, at) for own, at in zip(opening, field.centre, strict=True)]
    )
    left = 1 - np.ptp(opening, axis=1) / field.size
    values = []
    for i, j in product(range(3), repeat=2):
        if (i, j) != (1, 1) and (own := (lane[0] == i) & (lane[1] == j)).any():
            low, high = lines[[0, 1], [i, j]], lines[[0, 1], [i + 1, j + 1]]
            shares = floats([left[1] if j != 1 else 1.0, left[0] if i != 1 else 1.0])
            values.append(_plane_corners(field, own, low, high) * shares[:, None, None])
    most, least = np.max(values, axis=(0, 3)), np.min(values, axis=(0, 3))
    # Uniform at the greatest compression, unless the tension is greater still.
    x, y = np.stack([most, np.where(-least > most, least, most)], axis=-1)
    return x, y, floats(np.abs(field.stress[2]) @ field.area / field.size.prod())
