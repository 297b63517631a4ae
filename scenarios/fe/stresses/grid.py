"""Element stresses carried out to the panel's edges, on an even grid.

An element's mean misses the stress at the edge by half an element's gradient (Hillers, eq. 4.5).
Each point of the grid takes a plane fitted to the nearest elements' stresses, which is exact for a
linear stress, whatever the mesh. So two elements across Hillers' deep beam (4.3) give beam theory's
edge stress within 0.5%, where the greatest element has half of it.
"""

from typing import NamedTuple, Self

import numpy as np

from checks.arrays import Bools, Floats, floats
from scenarios.fe.stresses.stress_field import StressField

_AT_A_TIME = 50_000  # grid points × elements


class Sections(NamedTuple):
    """A normal stress at sections evenly spaced in its own direction, from end to end, and at
    points evenly spaced across each. N is any number of panels and load cases."""

    stress: Floats  # (sections, points, N)
    peak: Floats  # (sections, N)
    least: Floats

    @classmethod
    def of(cls, stress: Floats) -> Self:
        return cls(stress, stress.max(axis=1), stress.min(axis=1))


class Grid(NamedTuple):
    """The panels and load cases come last, where NumPy is quickest over a short row of points."""

    stress: Floats  # (stresses, x, y, P, C)
    on_plating: Bools  # (x, y, P): on an element or just beside one

    def sections(self, axis: int) -> Sections:
        stress = self.stress[axis].reshape(*self.stress.shape[1:3], -1)
        return Sections.of(stress.swapaxes(0, 1) if axis else stress)


class _Kernel(NamedTuple):
    weights: Floats  # (P, 3, stations, E): an element's, times its lever to the power 0, 1 and 2
    centre: Floats  # (P, E); a lever is this less the station
    stations: Floats  # (P, stations)


def on_grid(field: StressField, stresses: int = 2) -> Grid:
    """Of σx and σy, or with `stresses` = 3 of τ too."""
    _, count, cases, elements = field.stress.shape
    values = field.stress[:stresses].transpose(1, 0, 2, 3).reshape(count, -1, elements)
    middle = (field.centre * field.share).sum(axis=2, keepdims=True)
    scale = (field.resolved / field.size)[..., None]
    basis = np.stack([np.ones_like(field.area), *((field.centre - middle) * scale)], axis=1)
    weighted = (basis * field.share[:, None]).swapaxes(1, 2)
    trend = values @ weighted @ np.linalg.pinv(basis @ weighted, rcond=1e-6, hermitian=True)
    local, weight = _local(values - trend @ basis, _kernel(field, 0), _kernel(field, 1))
    x, y = (((field.stations(k) - middle[k]) * scale[k]).T[..., None] for k in (0, 1))
    level, slope_x, slope_y = trend.reshape(count, stresses, 1, cases, 3).transpose(4, 1, 2, 0, 3)
    stress = local.reshape(count, len(x), len(y), stresses, cases).transpose(3, 1, 2, 0, 4).copy()
    stress += (level + slope_x * x)[:, :, None]
    stress += (slope_y * y)[:, None]
    return Grid(stress, weight.transpose(1, 2, 0) > 0.15)


def _kernel(field: StressField, axis: int) -> _Kernel:
    is_own, extent, stations = field.area > 0, field.extent[axis], field.stations(axis)
    scale = (field.resolved[axis] / extent.mean(axis=1, where=is_own))[:, None]
    distance = field.centre[axis, :, None] - stations[..., None]
    weights = np.empty((len(extent), 3, *distance.shape[1:]))
    weight = np.square(distance / extent[:, None])
    weight += 1
    for _ in range(2):
        weight *= weight
    np.divide(floats(is_own[:, None]), weight, out=weights[:, 0])
    distance *= scale[..., None]
    for power in (1, 2):
        np.multiply(weights[:, power - 1], distance, out=weights[:, power])
    return _Kernel(weights, field.centre[axis] * scale, stations * scale)


def _local(values: Floats, along: _Kernel, across: _Kernel) -> tuple[Floats, Floats]:
    """Moving least squares of (P, V, E): the values (P, x, y, V), and the sum of the weights.

    The weights are products, so each sum is a matrix product.
    """
    total, x, y, xx, xy, yy = (
        along.weights[:, p] @ across.weights[:, q].swapaxes(1, 2)
        for p, q in ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))
    )
    # Where the nearest elements show no slope, the panel's own trend stands.
    xx, yy = xx + 1e-3 * total, yy + 1e-3 * total
    # The first row of the inverse of these moments, by cofactors.
    level, slope_x, slope_y = xx * yy - xy * xy, xy * y - x * yy, x * xy - xx * y
    determinant = total * level + x * slope_x + y * slope_y
    level -= slope_x * along.stations[..., None] + slope_y * across.stations[:, None]
    blend = np.stack([own / determinant for own in (level, slope_x, slope_y)], axis=-1)
    places = np.stack([np.ones_like(along.centre), along.centre, across.centre], axis=1)
    terms = along.weights[:, 0, :, None] * places[:, None]
    result = np.empty((*total.shape, values.shape[1]))
    step = max(1, _AT_A_TIME // across.weights[0, 0].size)
    for panel, own in enumerate(np.ascontiguousarray(values.swapaxes(1, 2))):
        for start in range(0, total.shape[1], step):
            rows = panel, slice(start, start + step)
            influence = blend[rows] @ terms[rows]
            influence *= across.weights[panel, 0]
            flat = result[rows].reshape(-1, own.shape[1])
            np.matmul(influence.reshape(-1, len(own)), own, out=flat)
    return result, total
