"""Section 3.3.2: the plate's limit state."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, floats, usage
from checks.dnv.curves import epsilon
from checks.isc import factors
from checks.plate_field import PlateField
from checks.profiles import SHAPES, Shape
from checks.protocol import Ends, Plate
from checks.quantities import quantity
from checks.sections import Section
from checks.steel import von_mises

RESTRAINT: dict[Shape, float] = {"flat": 0.1, "bulb": 0.3, "angle": 0.4, "tee": 0.3}
_RESTRAINT_BY_INDEX = floats([RESTRAINT[shape] for shape in SHAPES])
TRACE = 0.02  # of the plate's use by one normal stress, in its use by the other


def edge_restraint(
    plate: Plate, field: PlateField, stiffener: Section | None, ends: Ends
) -> Floats:
    """F_long, table 3.3.2(2): only a stiffener that is fixed at both ends, on the long edges."""
    if stiffener is None or ends == "sniped":
        return floats(1.0)
    ratio = np.minimum(stiffener.web_thickness / plate.thickness, 1.0)
    restraint = 1 + _RESTRAINT_BY_INDEX[stiffener.shape] * (ratio * ratio * ratio)
    return field.along_stiffener(restraint, floats(1.0))


@dataclass(frozen=True)
class PlateCapacity:
    restraint: Floats = quantity("F_long", "", "table 3.3.2(2)", "restraint by the stiffeners")
    factor_x: Floats = quantity("Kx", "", "app. 2, case 1", "buckling factor")
    factor_y: Floats = quantity("Ky", "", "app. 2, case 2", "buckling factor")
    factor_shear: Floats = quantity("Kτ", "", "app. 2, case 15", "buckling factor")
    slenderness_x: Floats = quantity("λx", "", "3.3.2(2)", "reference slenderness")
    slenderness_y: Floats = quantity("λy", "", "3.3.2(2)", "reference slenderness")
    slenderness_shear: Floats = quantity("λτ", "", "3.3.2(2)", "reference slenderness")
    reduction_x: Floats = quantity("Cx", "", "app. 2, case 1", "reduction in compression")
    reduction_y: Floats = quantity("Cy", "", "app. 2, case 2", "reduction in compression")
    reduction_shear: Floats = quantity("Cτ", "", "app. 2, case 15", "reduction in shear")


def plate_capacity(
    plate: Plate, field: PlateField, restraint: Floats, method: factors.Method
) -> PlateCapacity:
    """The ultimate buckling stresses as shares of yield, sections 3.3.2(2) and (3)."""
    factor_x = restraint * factors.longitudinal_factor(field.psi_x)
    factor_y = factors.transverse_factor(field.psi_y, field.aspect)
    factor_shear = factors.shear_factor(field.aspect)
    squash = plate.yield_stress / field.reference
    along, across, shear = (np.sqrt(squash / k) for k in (factor_x, factor_y, factor_shear))
    return PlateCapacity(
        restraint,
        factor_x,
        factor_y,
        factor_shear,
        along,
        across,
        shear,
        factors.longitudinal_reduction(along, field.psi_x),
        factors.transverse_reduction(across, factor_y, field.psi_y, field.aspect, method),
        factors.shear_reduction(shear),
    )


@dataclass(frozen=True)
class PlateLimitState:
    safety_factor: float = quantity("S", "", "3.1.1", "partial safety factor")
    along: Floats = quantity("σx S/σcx", "", "3.3.2(1)", "tension as zero")
    across: Floats = quantity("σy S/σcy", "", "3.3.2(1)", "tension as zero")
    exponent: Floats = quantity("2/βp^¼", "", "table 3.3.2(1)", "e0 in compression, βp ≥ 1")
    coupling: Floats = quantity("B", "", "table 3.3.2(1)", "in compression")
    product: Floats = quantity("(x y)^(e0/2)", "", "3.3.2(1)", "for B < 0, by its tangent near 0")
    combined: Floats = quantity("1/γc1", "", "3.3.2(1)", "all stresses; von Mises with tension")
    along_with_shear: Floats = quantity("1/γc2", "", "3.3.2(1)", "σx and τ")
    across_with_shear: Floats = quantity("1/γc3", "", "3.3.2(1)", "σy and τ")
    shear: Floats = quantity("1/γc4", "", "3.3.2(1)", "τ S/τc")
    utilisation: Floats = quantity("η_plate", "", "3.3.2(1)", "the largest of the four")


def _tangent_near_zero(x: Floats, y: Floats, power: Floats) -> Floats:
    """(lesser/greater)^power, by its tangent below `TRACE`; 0 above that.

    The power is below 1, so the curve itself rises vertically from zero. On very slender plate,
    where B is far below zero, a trace of a second stress would take a third off the strength.
    """
    ratio = np.minimum(x, y) / np.abs(np.maximum(x, y))
    return np.where(ratio < TRACE, TRACE**power * (1 + power * (ratio / TRACE - 1)), 0.0)


def plate_limit_state(
    plate: Plate, field: PlateField, capacity: PlateCapacity, tau: Floats, safety_factor: float
) -> PlateLimitState:
    """Each interaction formula is homogeneous in γ, so 1/γ is its e0-th root."""
    design_yield = plate.yield_stress / safety_factor
    signed_x = field.sigma_x / (capacity.reduction_x * design_yield)
    signed_y = field.sigma_y / (capacity.reduction_y * design_yield)
    along, across = np.maximum(signed_x, 0.0), np.maximum(signed_y, 0.0)
    shear = np.sqrt(3) * tau / (capacity.reduction_shear * design_yield)
    slenderness = np.maximum(field.slenderness, 1.0)
    exponent = 2 / np.sqrt(np.sqrt(slenderness))
    coupling = 0.7 - 0.3 * slenderness / field.aspect**2
    x, y, s, root = along**exponent, across**exponent, shear**exponent, 1 / exponent
    product = np.sqrt(x * y)
    if np.any(coupling < 0):
        blunted = np.maximum(x, y) * _tangent_near_zero(signed_x, signed_y, exponent / 2)
        product = np.where(coupling < 0, np.fmax(product, blunted), product)
    combined = (x - coupling * product + (y + s)) ** root
    if np.any(tension := (field.sigma_x < 0) | (field.sigma_y < 0)):
        yielding = von_mises(field.sigma_x, field.sigma_y, tau) / design_yield
        combined = np.where(tension, np.maximum(combined, yielding), combined)
    # With its stress in tension, either of these falls back on the fourth formula.
    along_with_shear, across_with_shear = (x + s) ** root, (y + s) ** root
    largest = np.maximum(
        np.maximum(combined, along_with_shear), np.maximum(across_with_shear, shear)
    )
    return PlateLimitState(
        safety_factor,
        along,
        across,
        exponent,
        coupling,
        product,
        combined,
        along_with_shear,
        across_with_shear,
        shear,
        as_utilisation(largest),
    )


@dataclass(frozen=True)
class SlendernessLimit:
    limit: Floats = quantity("(b/t)max", "", "BV NI615 2/2.1.1", "125 √(235/R_eH)")
    utilisation: Floats = quantity("(b/t)/(b/t)max", "", "BV NI615 2/2.1.1", "advisory")


def slenderness_limit(plate: Plate, field: PlateField) -> SlendernessLimit:
    """The guideline has no such limit, but BV's form of the same method has."""
    limit = 125 * epsilon(plate.yield_stress)
    return SlendernessLimit(limit, usage(field.short / plate.thickness, limit))
