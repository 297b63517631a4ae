"""Sections 3/9.7, 3/9.9 and 3/5.5: proportions of profiles, and their local buckling."""

from dataclasses import dataclass

import numpy as np

from checks.abs.plate import critical_stress
from checks.arrays import Floats, floats, usage
from checks.profiles import SHAPES, Shape
from checks.protocol import Plate
from checks.quantities import quantity
from checks.sections import Section

# The limit on d_w/t_w over √(E/σ0), and C_s.
_WEBS: dict[Shape, tuple[float, float]] = {
    "angle": (1.5, 1.0),
    "tee": (1.5, 1.0),
    "bulb": (0.85, 0.33),
    "flat": (0.4, 0.11),
}
WEB_LIMIT, WEB_FACTOR = floats([_WEBS[shape] for shape in SHAPES]).T


@dataclass(frozen=True)
class Proportions:
    web_ratio: Floats = quantity("d_w/t_w", "", "3/9.9", "the web's slenderness")
    flange_ratio: Floats = quantity("b2/t_f", "", "3/9.7", "from the web's middle; tees and angles")
    web: Floats = quantity("UC (web)", "", "3/9.9", "over 1.5 √(E/σ0); bulb 0.85, flat bar 0.4")
    flange: Floats = quantity("UC (flange)", "", "3/9.7", "over 0.4 √(E/σ0)")


def proportions(plate: Plate, section: Section) -> Proportions:
    scale = np.sqrt(plate.steel.youngs_modulus / plate.stiffener_yield)
    tee = section.is_shape("tee")
    outstand = section.flange_width - np.where(tee, section.flange_width, section.web_thickness) / 2
    flange = np.where(tee | section.is_shape("angle"), outstand / section.flange_thickness, 0.0)
    web = section.web_height / section.web_thickness
    return Proportions(web, flange, web / WEB_LIMIT[section.shape] / scale, flange / 0.4 / scale)


@dataclass(frozen=True)
class LocalBuckling(Proportions):
    stress: Floats = quantity("σa + σb", "MPa", "3/5.5", "the profile's greatest compression")
    critical_web: Floats = quantity("σC (web)", "MPa", "3/5.5.1", "with k_s = 4 C_s")
    critical_flange: Floats = quantity("σC (flange)", "MPa", "3/5.5.2", "with k_s = 0.44")
    utilisation: Floats = quantity("σ/η σC", "", "3/5.5", "of the parts whose UC is above 1")


def local_buckling(plate: Plate, section: Section, stress: Floats, eta: float) -> LocalBuckling:
    """The guide asks for this only of a web or a flange that misses its proportions."""
    limits, rigidity = proportions(plate, section), plate.steel.plate_modulus
    web, flange = (
        critical_stress(factor * rigidity / ratio**2, plate.stiffener_yield)
        for factor, ratio in (
            (4 * WEB_FACTOR[section.shape], limits.web_ratio),
            (0.44, limits.flange_ratio),
        )
    )
    least = np.minimum(
        np.where(limits.web > 1, web, np.inf), np.where(limits.flange > 1, flange, np.inf)
    )
    return LocalBuckling(
        **vars(limits),
        stress=stress,
        critical_web=web,
        critical_flange=flange,
        utilisation=usage(stress, eta * least),
    )
