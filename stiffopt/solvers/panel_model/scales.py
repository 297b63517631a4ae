"""Rough measures of a specimen that set the solver's steps. No result is taken from them."""

import math

import numpy as np

from checks.arrays import Floats
from checks.steel import von_mises
from stiffopt.solvers.panel_model.specimen import Specimen

# The longest periods of vibration, where pushing the flat plate to yield takes a time of 1.
FIELD_PERIOD = 0.15  # slow enough that the solver can follow slender plating through a snap
BAY_PERIOD = 0.1  # quick enough that inertia does not prop up failing stiffeners


def factor_at_yield(specimen: Specimen) -> float:
    """The load factor at which the flat, bare plate would first yield."""
    return specimen.yield_stress / float(von_mises(*_stresses(specimen)).max())


def elastic_work(specimen: Specimen) -> float:
    """Force times travel of the drive, for the flat, bare plate at a load factor of 1."""
    (sigma_x, sigma_y, tau), steel = _stresses(specimen), specimen.steel
    squares = sigma_x**2 + sigma_y**2 + 2 * (tau**2 + steel.poisson * (tau**2 - sigma_x * sigma_y))
    volume = specimen.model_length * specimen.width * specimen.thickness
    return volume * float(squares.mean()) / steel.youngs_modulus


def quasi_static_density(specimen: Specimen) -> float:
    """The density that makes neither a plate field nor a whole bay vibrate too slowly."""
    along, across = math.pi / specimen.span, math.pi / specimen.spacing
    stiffness = _rigidity(specimen) * (along**2 + across**2) ** 2 * FIELD_PERIOD**2
    if profile := specimen.profile:
        flange = profile.flange_width * profile.flange_thickness
        inertia = (flange + (profile.area - flange) / 3) * profile.height**2
        plating = _rigidity(specimen) * (along**2 + (math.pi / specimen.width) ** 2) ** 2
        beams = specimen.steel.youngs_modulus * inertia / specimen.spacing * along**4
        stiffness = min(stiffness, (plating + beams) / specimen.area_ratio * BAY_PERIOD**2)
    return stiffness / specimen.thickness / (2 * math.pi) ** 2


def reference_stress(specimen: Specimen) -> float:
    """Far below what buckles the panel without its stiffeners, or any real stiffener's web."""
    shorter = min(specimen.length, specimen.width)
    euler = math.pi**2 * _rigidity(specimen) / (shorter**2 * specimen.thickness)
    return min(euler / 10, 1.0)


def _rigidity(specimen: Specimen) -> float:
    return float(specimen.steel.rigidity(specimen.thickness))


def _stresses(specimen: Specimen) -> tuple[Floats, Floats, Floats]:
    sigma_x, sigma_y = specimen.load.at(*np.meshgrid(*[np.linspace(0, 1, 21)] * 2))
    return sigma_x, sigma_y, np.full_like(sigma_x, specimen.load.tau)
