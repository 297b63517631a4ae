"""Section 3/3: plate panels."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from checks.arrays import Floats, as_utilisation, floats, usage
from checks.plate_field import (
    PlateField,
    plate_field,
    simply_supported_shear_factor,
    simply_supported_transverse_factor,
)
from checks.protocol import Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section
from checks.steel import von_mises

PROPORTIONAL_LIMIT = 0.6


def critical_stress(elastic: Floats, strength: Floats) -> Floats:
    """The elastic buckling stress corrected for plasticity, as in 3/3.1, 3/5.1, 3/5.3 and 3/5.7."""
    plastic = strength * (1 - PROPORTIONAL_LIMIT * (1 - PROPORTIONAL_LIMIT) * strength / elastic)
    return np.where(elastic <= PROPORTIONAL_LIMIT * strength, elastic, plastic)


def edge_factors(field: PlateField, stiffener: Section | None) -> tuple[Floats, Floats]:
    """C1 and C2. A stiffener earns them only along the field's long edges."""
    if stiffener is None:
        return floats(1.0), floats(1.0)
    flanged = stiffener.is_shape("tee") | stiffener.is_shape("angle")
    return (
        field.along_stiffener(np.where(flanged, 1.1, 1.0), floats(1.0)),
        field.along_stiffener(np.where(flanged, 1.2, 1.1), floats(1.0)),
    )


def longitudinal_factor(kappa: Floats) -> Floats:
    """k_s/C1 for σx, 3/3.1.2."""
    return np.where(kappa >= 0, 8.4 / (kappa + 1.1), 7.6 - 6.4 * kappa + 10 * kappa * kappa)


def transverse_factor(kappa: Floats, aspect: Floats) -> Floats:
    """k_s/C2 for σy, 3/3.1.2."""
    uniform = simply_supported_transverse_factor(aspect)
    bending = np.where(aspect <= 2, 24 / (aspect * aspect), 12 / aspect)
    steep = (1.0875 * uniform - 0.75 * bending) * (1 + kappa) + bending
    return np.where(kappa < 1 / 3, steep, uniform * (1.675 - 0.675 * kappa))


def _mean_tension_as_zero(larger: Floats, smaller: Floats) -> Floats:
    """σmax, by the note to 3/3.1.2: under a tensile mean, the bending part alone, with κ = -1."""
    return floats(np.maximum(larger, 0.0 if smaller is larger else (larger - smaller) / 2))


def guide_field(plate: Plate, stress: Stresses) -> PlateField:
    """The plate field, with the guide's σmax and κ."""
    edges = {}
    for first, second in (("sigma_x1", "sigma_x2"), ("sigma_y1", "sigma_y2")):
        larger, smaller = getattr(stress, first), getattr(stress, second)
        edges[first] = peak = _mean_tension_as_zero(larger, smaller)
        edges[second] = peak if smaller is larger else np.maximum(smaller, -peak)
    return plate_field(plate, replace(stress, **edges))


@dataclass(frozen=True)
class BucklingState:
    c1: Floats = quantity("C1", "", "3/3.1.2", "edge restraint for σx and τ")
    c2: Floats = quantity("C2", "", "3/3.1.2", "edge restraint for σy")
    factor_x: Floats = quantity("k_s (σx)", "", "3/3.1.2", "buckling factor")
    factor_y: Floats = quantity("k_s (σy)", "", "3/3.1.2", "buckling factor")
    factor_shear: Floats = quantity("k_s (τ)", "", "3/3.1.1", "buckling factor")
    critical_x: Floats = quantity("σCx", "MPa", "3/3.1.2", "critical buckling stress")
    critical_y: Floats = quantity("σCy", "MPa", "3/3.1.2", "critical buckling stress")
    critical_shear: Floats = quantity("τC", "MPa", "3/3.1.1", "critical buckling stress")
    allowable_factor: float = quantity("η", "", "3/3.1", "allowable utilisation factor")
    utilisation: Floats = quantity("UC", "", "3/3.1", "Σ (σ/η σC)²")


def buckling_state(
    plate: Plate, field: PlateField, stiffener: Section | None, tau: Floats, eta: float
) -> BucklingState:
    """The buckling state limit, section 3/3.1."""
    fy = plate.yield_stress
    sigma_x, sigma_y = field.sigma_x, field.sigma_y
    c1, c2 = edge_factors(field, stiffener)
    factor_x = c1 * longitudinal_factor(field.psi_x)
    factor_y = c2 * transverse_factor(field.psi_y, field.aspect)
    factor_shear = c1 * simply_supported_shear_factor(field.aspect)
    critical_x = critical_stress(factor_x * field.reference, fy)
    critical_y = critical_stress(factor_y * field.reference, fy)
    critical_shear = critical_stress(factor_shear * field.reference, fy / np.sqrt(3))
    squares = (
        (sigma_x / critical_x) ** 2 + (sigma_y / critical_y) ** 2 + (tau / critical_shear) ** 2
    )
    return BucklingState(
        c1,
        c2,
        factor_x,
        factor_y,
        factor_shear,
        critical_x,
        critical_y,
        critical_shear,
        eta,
        as_utilisation(squares / eta**2),
    )


@dataclass(frozen=True)
class UltimateStrength:
    coupling: Floats = quantity("φ", "", "3/3.3", "interaction coefficient 1 - β/2")
    reduction_x: Floats = quantity("Cx", "", "3/3.3", "reduction factor")
    reduction_y: Floats = quantity("Cy", "", "3/3.3", "reduction factor, at most 1")
    strength_x: Floats = quantity("σUx", "MPa", "3/3.3", "ultimate strength, at least σCx")
    strength_y: Floats = quantity("σUy", "MPa", "3/3.3", "ultimate strength, at least σCy")
    strength_shear: Floats = quantity("τU", "MPa", "3/3.3", "ultimate strength")
    used_x: Floats = quantity("σx/σUx", "", "3/3.3", "along the long side")
    used_y: Floats = quantity("σy/σUy", "", "3/3.3", "along the short side")
    utilisation: Floats = quantity("UC", "", "3/3.3", "interaction, over η²")


def ultimate_strength(
    plate: Plate, field: PlateField, buckling: BucklingState, tau: Floats, eta: float
) -> UltimateStrength:
    """Ultimate strength under combined in-plane stresses, section 3/3.3."""
    fy, alpha, beta = plate.yield_stress, field.aspect, field.slenderness
    coupling = 1 - beta / 2
    reduction_x = np.where(beta > 1, 2 / beta - 1 / (beta * beta), 1.0)
    reduction_y = np.minimum(
        1.0, reduction_x / alpha + 0.1 * (1 - 1 / alpha) * (1 + 1 / (beta * beta)) ** 2
    )
    strength_x = np.maximum(reduction_x * fy, buckling.critical_x)
    strength_y = np.maximum(reduction_y * fy, buckling.critical_y)
    strength_shear = buckling.critical_shear + (fy - np.sqrt(3) * buckling.critical_shear) * (
        0.5 / np.sqrt(1 + alpha + alpha * alpha)
    )
    x, y = field.sigma_x / strength_x, field.sigma_y / strength_y
    interaction = x * x + y * (y - coupling * x) + (tau / strength_shear) ** 2
    return UltimateStrength(
        coupling,
        reduction_x,
        reduction_y,
        strength_x,
        strength_y,
        strength_shear,
        x,
        y,
        as_utilisation(interaction / eta**2),
    )


@dataclass(frozen=True)
class LateralPressure:
    equivalent: Floats = quantity("σe", "MPa", "3/3.5", "von Mises stress, worst corner")
    yield_usage: Floats = quantity("(σe/η σ0)²", "", "added", "yield, on the scale of 3/3.3")
    resistance: Floats = quantity("η q_u", "MPa", "3/3.5", "allowable pressure")
    pressure_usage: Floats = quantity("q/η q_u", "", "3/3.5", "pressure check")


def lateral_pressure(
    plate: Plate, field: PlateField, stress: Stresses, eta: float, *, relieved: bool
) -> LateralPressure:
    """Uniform lateral pressure, section 3/3.5, and yield. Here tension counts in full."""
    corners = stress.corners(relieved=relieved)
    equivalent = reduce(np.maximum, (von_mises(x, y, stress.tau) for x, y in corners))
    fy = plate.yield_stress
    yielded = (equivalent / fy) ** 2
    unstressed = 4 * eta * fy * (plate.thickness / field.short) ** 2 * (1 + 1 / field.aspect**2)
    resistance = unstressed * np.sqrt(1 - yielded)
    return LateralPressure(
        equivalent,
        as_utilisation(yielded / eta**2),
        resistance,
        np.where(stress.pressure == 0, 0.0, usage(np.abs(stress.pressure), resistance)),
    )
