"""Section 7.5.2: torsional buckling of stiffeners."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, at_least, at_most, choose, floats
from checks.dnv.curves import perry
from checks.protocol import Plate
from checks.quantities import quantity
from checks.sections import Section
from checks.steel import von_mises


@dataclass(frozen=True)
class TorsionalStiffness:
    exponent: Floats = quantity("c", "", "7.5.2", "interaction exponent")
    equivalent: Floats = quantity("σj", "MPa", "7.5.2", "von Mises stress, tension as zero")
    elastic_usage: Floats = quantity("λe² σj/f_y", "", "7.5.2", "use of the plate's Euler stresses")
    plate_usage: Floats = quantity("η", "", "7.5.2", "σj/f_ep, at most 1")
    restraint: Floats = quantity("C", "", "7.5.2", "the plate's restraint; 0 for s > l")
    beta: Floats = quantity("β", "", "7.5.2", "restraint factor")
    lateral_inertia: Floats = quantity("I_z", "mm⁴", "7.5.2", "for sideways bending")
    twisting: Floats = quantity("f_ET(∞)", "MPa", "7.5.2", "the part of f_ET from twisting")
    warping: Floats = quantity("(f_ET - f_ET(∞)) l_T²", "N", "7.5.2", "the part from warping")


def _power(base: Floats, exponent: Floats) -> Floats:
    """Twice as fast as `**`, which took a fifth of the whole check."""
    return floats(np.exp(exponent * np.log(base)))


def torsional_stiffness(
    plate: Plate, section: Section, sigma_x: Floats, sigma_y: Floats, tau: Floats
) -> TorsionalStiffness:
    """The two terms of f_ET that don't depend on the length, section 7.5.2."""
    steel = plate.steel
    sigma_x, sigma_y = at_least(sigma_x, 0.0), at_least(sigma_y, 0.0)
    exponent = at_least(2 - plate.side_ratio, 1.0)
    # The three Euler stresses share the factor E (t/s)², which comes out of the sum.
    uses = sigma_x * (1 / 3.62), sigma_y * (1 / 0.9), tau * (1 / 5.0)
    with np.errstate(divide="ignore"):
        along, across, shear = (_power(use, exponent) for use in uses)
        together = _power(along + (across + shear), 1 / exponent)
    elastic_usage = together / (steel.youngs_modulus * plate.stockiness)
    equivalent = von_mises(sigma_x, sigma_y, tau)
    # σj/f_ep with λe put in, so that no stress at all is no division by zero.
    plate_usage = at_most(np.sqrt((equivalent / plate.yield_stress) ** 2 + elastic_usage**2), 1.0)
    h, tw = section.web_height, section.web_thickness
    plate_term = choose(plate.spacing > plate.span, 0.0, plate.area * plate.stockiness)  # t³/s
    web_ratio = h / tw
    restraint = web_ratio / tw**2 * plate_term * np.sqrt(1 - plate_usage)
    beta = (3 * restraint + 0.2) / (restraint + 0.2)

    web, flange = section.web_area, section.flange_area
    eccentricity = choose(section.is_shape("tee"), 0.0, 0.5 * (section.flange_width - tw))
    lateral_inertia = flange * (section.flange_width**2 / 12 + eccentricity**2 * web / section.area)
    shape_factor = (web + (section.flange_thickness / tw) ** 2 * flange) / (web + 3 * flange)
    warping = choose(
        section.is_shape("flat"),
        2 * steel.shear_modulus * tw**2,
        flange_warping(section, lateral_inertia, steel.youngs_modulus),
    )
    twisting = beta * (shape_factor * steel.shear_modulus / web_ratio**2)
    return TorsionalStiffness(
        exponent,
        equivalent,
        elastic_usage,
        plate_usage,
        restraint,
        beta,
        lateral_inertia,
        twisting,
        warping,
    )


def flange_warping(section: Section, lateral_inertia: Floats, youngs_modulus: float) -> Floats:
    """π² E I_z / (A_w/3 + A_f), sections 7.5.2 and 8.3."""
    return (
        np.pi**2 * youngs_modulus * lateral_inertia / (section.web_area / 3 + section.flange_area)
    )


@dataclass(frozen=True)
class TorsionalStrength:
    length: Floats = quantity("l_T", "mm", "7.5.2", "length between sideways supports")
    elastic: Floats = quantity("f_ET", "MPa", "7.5.2", "elastic torsional buckling stress")
    slenderness: Floats = quantity("λT", "", "7.5.2", "torsional slenderness")
    strength: Floats = quantity("f_T", "MPa", "7.5.2", "torsional buckling strength")


def torsional_strength(
    twisting: Floats | float, warping: Floats, length: Floats, yield_stress: Floats
) -> TorsionalStrength:
    """f_T over a length l_T, section 7.5.2."""
    elastic = twisting + warping / length**2
    slenderness = floats(np.sqrt(yield_stress / elastic))
    strength = perry(slenderness, 0.35, 0.6, yield_stress)
    return TorsionalStrength(length, elastic, slenderness, strength)
