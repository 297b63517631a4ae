"""A plate field's energy in the terms of its series, and its elastic buckling.

Energies are per volume of plate, in MPa. The field is hinged, or held by its stiffeners' torsion.
Its edges stay straight, but are free to move and to turn in their plane.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.as_built import PLATE_TOLERANCE
from checks.semi_analytical.restraint import Web, restraint
from checks.semi_analytical.series import Series, single
from checks.steel import Steel

# A trace of every shape in the imperfection, so that the buckles can change their pattern.
_TRACE = 0.02


class Fields(NamedTuple):
    """Plate fields under their loads, with one value for each in every array."""

    length: Floats  # along the stiffeners
    width: Floats
    thickness: Floats
    yield_stress: Floats
    sigma_x1: Floats
    sigma_x2: Floats
    sigma_y1: Floats
    sigma_y2: Floats
    tau: Floats
    pressure: Floats
    residual_x: Floats  # compression from the welds
    residual_y: Floats
    tied: Floats  # the stiffeners' share of the section, where they shorten with the plate
    share: Floats  # of one stiffener's restraint, that the field has; 0 for a bare plate
    free_ends: Floats  # 1 where the stiffeners are sniped
    # The stiffener's `Web`
    web_height: Floats
    web_thickness: Floats
    flange_area: Floats
    flange_sideways: Floats
    flange_torsion: Floats


@dataclass(frozen=True)
class Energy:
    """½ δᵀ(φ (K − K_r) + R) δ + ½ Σ w (f(A) − f(A₀))² − p·δ − ½ λ AᵀG A, with δ = A − A₀."""

    bending: Floats  # K, which is diagonal
    restraint: Floats  # R
    residual: Floats  # K_r, diagonal too
    weights: Floats  # w
    pressure: Floats  # p
    load: Floats  # G
    applied: Floats  # (fields, 5): σx, σy, their rises and τ at λ = 1, tension too
    compliance: Floats  # twice the flat plate's strain energy under them
    airy: Floats  # (fields, 3, harmonics): σx, σy and τ for a unit of each
    linear: Floats  # (fields, 4): what a unit of each of the last four forms takes of `applied`
    moments: Floats  # (fields, 3, N): von Mises's three parts, over the plastic moment
    yield_stress: Floats
    buckling: Floats  # λ of the perfect, elastic field; infinite if it has none
    mode: Floats  # its shape, with a height of 1
    initial: Floats  # A₀
    initial_forms: Floats
    yields: bool = True  # in bending; else φ stays 1

    def __getitem__(self, at: Ints | Bools) -> "Energy":
        arrays: dict[str, Any] = {k: v[at] for k, v in vars(self).items() if k != "yields"}
        return replace(self, **arrays)

    def elastic(self) -> "Energy":
        """Without yield in bending, residual stress or pressure."""
        return replace(self, residual=0 * self.residual, pressure=0 * self.pressure, yields=False)


def _without_tension(larger: Floats, smaller: Floats) -> tuple[Floats, Floats]:
    """Mean and rise of a stress, with no more tension than compression: it earns no credit."""
    larger = np.maximum(larger, 0.0)
    smaller = np.maximum(smaller, -larger)
    return (larger + smaller) / 2, smaller - larger


def _restraint(series: Series, own: Fields, steel: Steel) -> list[Floats]:
    """The stiffeners' matrix, and that of what 1 MPa in them takes of it."""
    waves, term = np.unique(series.terms.m, return_inverse=True)
    # A sniped end is free to twist, which saves the stiffener a half-wave.
    twisted = waves - np.pi * own.free_ends[:, None]
    length = own.length[:, None]
    found = restraint(Web(*own[-len(Web._fields) :]), steel, waves / length, twisted / length)
    spring, twisting = (own.share[:, None] * each[:, term] for each in found)
    # A few sines can't turn sharply at the edge. Those missing act as a second spring in series.
    missing = np.outer(2 * own.width / (np.pi**2 * steel.rigidity(own.thickness)), series.left_out)
    follows, volume = 1 / (1 + spring * missing), (own.width**3 * own.thickness)[:, None]
    sizes = spring * follows / volume, twisting * follows**2 / volume
    return [each[:, None] * series.edge_turn for each in sizes]


def _lowest_modes(series: Series, load: Floats, stiffness: Floats) -> tuple[Floats, Floats, Floats]:
    """λ, the mode and the shape of the imperfection. A field in tension gets one half-wave.

    The imperfection changes with the mode, so a collapse load can step there by a few per cent.
    """
    from scipy.linalg.lapack import dsygvx

    size, terms = load.shape[1], series.terms
    found = [
        dsygvx(*pair, range="I", il=size, iu=size) for pair in zip(load, stiffness, strict=True)
    ]
    reciprocal, mode = (
        floats([each[0][0] for each in found]),
        floats([each[1][:, 0] for each in found]),
    )
    buckles, trace = reciprocal > 1e-12, (np.pi**2 / (terms.m * terms.n)) ** 2
    mode = np.where(buckles[:, None], mode, trace)
    way = np.where((mode * (series.mean + 1e-3 * trace)).sum(axis=1) < 0, -1, 1)  # the pressure's
    mode *= (way / series.heights(mode))[:, None]
    shape = mode + _TRACE * trace
    return 1 / np.where(buckles, reciprocal, 0.0), mode, shape / series.heights(shape)[:, None]


def energy_of(series: Series, own: Fields, steel: Steel) -> Energy:
    modulus, poisson = steel.youngs_modulus, steel.poisson
    a, b, t = own.length[:, None], own.width[:, None], own.thickness[:, None]
    alpha, beta = series.terms.m / a, series.terms.n / b
    bending = steel.rigidity(t) / t * (alpha**2 + beta**2) ** 2 / 4
    spring, twisting = _restraint(series, own, steel)

    # The stiffeners hold back the plate's Poisson expansion under σy.
    y1, y2, tau = own.sigma_y1, own.sigma_y2, own.tau
    x1, x2 = (each + own.tied * poisson * (y1 + y2) / 2 for each in (own.sigma_x1, own.sigma_x2))
    (x, x_rise), (y, y_rise) = _without_tension(x1, x2), _without_tension(y1, y2)
    areas = np.hstack([a * a, b * b, a * a, b * b, a * b])
    load = np.tensordot(np.column_stack([x, y, x_rise, y_rise, tau]) / areas, series.loads, 1)
    load += x[:, None, None] * twisting
    applied = np.column_stack([(x1 + x2) / 2, (y1 + y2) / 2, x2 - x1, y2 - y1, tau])
    squares = (applied**2 * floats([1, 1, 1 / 12, 1 / 12, 2 + 2 * poisson])).sum(axis=1)

    p, q = series.harmonics.m / a, series.harmonics.n / b
    airy = modulus / ((p * p + q * q) * a * b) ** 2
    mean_square = np.where(p > 0, 0.5, 1) * np.where(q > 0, 0.5, 1)
    # The stiffeners resist the mean shortening. The moments are released, as the edges may turn.
    linear = modulus / areas[:, :4] * (np.outer(own.tied, [1, 0, 0, 0]) - [0, 0, 12, 12])

    # Diagonal buckles pull on a stiffener from its two sides at different places, so the line
    # between two fields does not stay straight. That share of the skew pulls is released.
    weights = airy * mean_square / (a * b) ** 2
    released = -own.share[:, None] / ((1 / weights) @ series.skew.T**2)

    plastic, deviator = own.yield_stress[:, None] * t * t / 4, np.sqrt(3) * (1 - poisson)
    parts = (1 + poisson) * (alpha**2 + beta**2) / 2, deviator * (alpha**2 - beta**2) / 2
    moments = np.stack([*parts, deviator * alpha * beta], axis=1)

    buckling, mode, shape = _lowest_modes(
        series, load, spring + bending[:, None] * np.eye(len(load[0]))
    )
    initial = PLATE_TOLERANCE * np.minimum(a, b) * shape
    return Energy(
        bending,
        single(spring),
        (own.residual_x[:, None] * alpha**2 + own.residual_y[:, None] * beta**2) / 4,
        np.hstack([weights, released, linear / areas[:, :4]]),
        own.pressure[:, None] / t * series.mean,
        single(load),
        applied,
        (squares - 2 * poisson * applied[:, 0] * applied[:, 1]) / modulus,
        airy[:, None] * np.stack([q * q, p * p, p * q], axis=1),
        linear,
        moments * (steel.rigidity(t) / plastic)[:, None],
        own.yield_stress,
        buckling,
        mode,
        initial,
        series.forms(initial),
    )
