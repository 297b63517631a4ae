"""A hinged plate field under service load: elastic buckling, deflection and vibration."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from checks.arrays import Floats, as_utilisation, floats, usage
from checks.plate_field import PlateField, simply_supported_shear_factor, with_shear
from checks.protocol import Plate
from checks.quantities import quantity


@dataclass(frozen=True)
class FieldBuckling:
    along: Floats = quantity("X", "", "added", "σx/σE, as a uniform stress; tension as zero")
    across: Floats = quantity("Y", "", "added", "σy,max/σE; tension as zero")
    direct: Floats = quantity("d", "", "added", "largest (X u + Y)/(u + 1)² for u = (m/α)²")
    critical_shear: Floats = quantity("τcr", "MPa", "added", "(5.34 + 4/α²) σE")
    share: Floats = quantity("1/λ", "", "added", "where λ d + (λ τ/τcr)² = 1")


def field_buckling(field: PlateField, tau: Floats) -> FieldBuckling:
    """The load over the classical buckling load, for m half-waves along the field."""
    # The uniform equivalent follows the buckling factor 8.4/(ψ + 1.1), and stops at ψ = 0.
    uniform = (np.maximum(field.psi_x, 0.0) + 1.1) / 2.1
    x = np.maximum(field.sigma_x, 0.0) * uniform / field.reference
    y = np.maximum(field.sigma_y, 0.0) / field.reference
    waves = field.aspect * np.sqrt(np.where(x > 2 * y, 1 - 2 * y / x, 0.0))
    squares = ((np.maximum(m, 1.0) / field.aspect) ** 2 for m in (np.floor(waves), np.ceil(waves)))
    direct = reduce(np.maximum, ((x * u + y) / (u + 1) ** 2 for u in squares))
    critical_shear = simply_supported_shear_factor(field.aspect) * field.reference
    share = as_utilisation(with_shear(direct, tau / critical_shear))
    return FieldBuckling(x, y, direct, critical_shear, share)


@dataclass(frozen=True)
class PlateDeflection:
    factor: Floats = quantity("k_w", "", "added", "Lévy's series for the hinged plate")
    linear: Floats = quantity("w_0", "mm", "added", "k_w p b⁴/D, by small-deflection theory")
    membrane: Floats = quantity("κ", "", "added", "membrane over bending stiffness, at w = t")
    deflection: Floats = quantity("w", "mm", "added", "from w (1 - 1/λ) + κ w³/t² = w_0")
    allowed: Floats = quantity("w_max", "mm", "", "allowed deflection")
    utilisation: Floats = quantity("w/w_max", "", "added", "deflection check")


def _linear_factor(aspect: Floats) -> Floats:
    half = np.minimum(np.pi * aspect / 2, 50.0)  # cosh would overflow
    ends = (
        sign / m**5 * (m * half * np.tanh(m * half) + 2) / (2 * np.cosh(m * half))
        for m, sign in ((1, 1), (3, -1))
    )
    return floats(5 / 384 - 4 / np.pi**5 * sum(ends))


def _membrane_ratio(aspect: Floats, poisson: float) -> Floats:
    """By Rayleigh-Ritz on von Kármán's plate, with edges that stay straight and may draw in.

    The shape is a sine across. Along the field it is flat between two quarter sines, which
    together are at most `curved` widths long: a whole sine would make a long field too stiff.
    """
    curved = np.minimum(aspect, 1.5)
    share = curved / aspect
    bending = 1 - share / 2 + share / curved**2 + share / (2 * curved**4)
    stretching = 3 * share / 8 - share**2 / 4 + share**2 / (8 * curved**4)
    return floats(3 * (1 - poisson**2) * stretching / bending)


def _largest_root(linear: Floats, constant: Floats) -> Floats:
    """Of x³ + linear·x = constant, for a constant that is not negative."""
    third, half = linear / 3, constant / 2
    gap = half * half + third**3
    one = np.cbrt(half + np.sqrt(np.maximum(gap, 0.0)))
    # This form of Cardano's root loses no digits where the constant is small.
    single = np.where(one > 0, constant / (one * one + third + (third / one) ** 2), 0.0)
    radius = np.sqrt(np.maximum(-third, 0.0))
    of_three = 2 * radius * np.cos(np.arccos(np.minimum(half / radius**3, 1.0)) / 3)
    return floats(np.where(gap < 0, of_three, single))


def plate_deflection(
    plate: Plate, field: PlateField, pressure: Floats, buckling: Floats, span_over_deflection: float
) -> PlateDeflection:
    """`buckling` is the load over the buckling load: it softens the plate, and past 1 bows it.

    From flat, w (1 - buckling) + κ w³/t² = w0, with Lévy's small deflection w0 and the
    `_membrane_ratio` κ. Past buckling, w is at least the depth of square buckles.
    """
    t, poisson = plate.thickness, plate.steel.poisson
    factor, membrane = _linear_factor(field.aspect), _membrane_ratio(field.aspect, poisson)
    linear = np.abs(pressure) * (factor * field.short**4 / plate.steel.rigidity(t))
    bowed = _largest_root((1 - buckling) / membrane, linear / (t * membrane))
    square_buckles = np.sqrt(np.maximum(buckling - 1, 0.0) * (8 / (3 * (1 - poisson**2))))
    deflection, allowed = t * np.maximum(bowed, square_buckles), field.short / span_over_deflection
    return PlateDeflection(
        factor, linear, membrane, deflection, allowed, usage(deflection, allowed)
    )


def field_frequency(plate: Plate, field: PlateField, mass: Floats, buckling: Floats) -> Floats:
    """In Hz, for `mass` in tonnes per mm². Compression takes it to zero at the buckling load."""
    stiffness = plate.steel.rigidity(plate.thickness) * np.maximum(1 - buckling, 0.0)
    return floats(np.pi / 2 * (field.short**-2 + field.long**-2) * np.sqrt(stiffness / mass))
