"""Sections 3/9.1, 3/9.5 and 3/5.7: the least stiffness of members, and overall buckling."""

from dataclasses import dataclass

import numpy as np

from checks.abs.plate import critical_stress
from checks.arrays import Floats, as_utilisation, floats, usage
from checks.dnv.member import member_yield
from checks.protocol import Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section, with_plating


@dataclass(frozen=True)
class Stiffness:
    rigidity_ratio: Floats = quantity("γ0", "", "3/9.1", "(2.6 + 4δ)α² + 12.4α - 13.2√α")
    required: Floats = quantity("i_0", "mm⁴", "3/9.1", "γ0 s t³/12(1 - ν²)")
    utilisation: Floats = quantity("i_0/I_e", "", "3/9.1", "stiffness check, with s_e'")


def least_stiffness(
    s: Floats, span: Floats, t: Floats, area: Floats, poisson: float
) -> tuple[Floats, Floats]:
    """γ0 and the i_0 that holds the plate's edges straight, with δ = A_s/st.

    γ0 would turn negative below α = 1, so it stops there.
    """
    alpha = np.maximum(span / s, 1.0)
    ratio = (2.6 + area * (4 / (s * t))) * alpha**2 + (12.4 * alpha - 13.2 * np.sqrt(alpha))
    return ratio, ratio * (s * t**3 / (12 * (1 - poisson**2)))


def stiffness(plate: Plate, section: Section, breadth: Floats) -> Stiffness:
    s, t = plate.spacing, plate.thickness
    ratio, required = least_stiffness(s, plate.span, t, section.area, plate.steel.poisson)
    return Stiffness(ratio, required, usage(required, with_plating(section, breadth, t).inertia))


def _girder_breadth(plate: Plate) -> Floats:
    """The guide gives none for a girder. This is that of 3/9.3, for the stiffeners of webs."""
    return floats(np.minimum(plate.span, 0.33 * plate.panel_width))


@dataclass(frozen=True)
class GirderStiffness:
    of_stiffener: Floats = quantity("i_0", "mm⁴", "3/9.5", "the stiffener's, with the full width s")
    required: Floats = quantity("I_min", "mm⁴", "3/9.5", "0.2 (B/l)³ (B/s) i_0")
    of_girder: Floats = quantity("I_G", "mm⁴", "3/9.5", "with l, or 0.33 B if that is less")
    utilisation: Floats = quantity("I_min/I_G", "", "3/9.5", "stiffness check")


def girder_stiffness(plate: Plate, stiffener: Section, girder: Section) -> GirderStiffness:
    """The least stiffness at which the stiffeners buckle between the girders."""
    width, t = plate.panel_width, plate.thickness
    of_stiffener = with_plating(stiffener, plate.spacing, t).inertia
    required = 0.2 * (width / plate.span) ** 3 * (width / plate.spacing) * of_stiffener
    of_girder = with_plating(girder, _girder_breadth(plate), t).inertia
    return GirderStiffness(of_stiffener, required, of_girder, usage(required, of_girder))


@dataclass(frozen=True)
class OverallBuckling:
    length: Floats = quantity("l", "mm", "3/5.7", "of one bay; for a stringer, of the whole panel")
    rigidity_x: Floats = quantity("D_x", "Nmm", "3/5.7", "E I_x/s_x (1 - ν²), with s_e'")
    rigidity_y: Floats = quantity("D_y", "Nmm", "3/5.7", "the stringers', or else the plate's")
    torsion: Floats = quantity("ρ", "", "3/5.7", "√(I_px I_py/I_x I_y)")
    factor_x: Floats = quantity("k_x", "", "3/5.7", "buckling factor")
    factor_y: Floats = quantity("k_y", "", "3/5.7", "buckling factor")
    critical_x: Floats = quantity("σGx", "MPa", "3/5.7", "critical buckling stress")
    critical_y: Floats = quantity("σGy", "MPa", "3/5.7", "critical buckling stress")
    sigma_y: Floats = quantity("σy", "MPa", "3/5.7", "mean of the two ends, tension as zero")
    utilisation: Floats = quantity("UC", "", "3/5.7", "Σ (σ/η σG)²")


def _smeared(
    plate: Plate, section: Section, spacing: Floats, breadth: Floats
) -> tuple[Floats, Floats, Floats]:
    """I per unit width, the plating's share of it, and the equivalent thickness."""
    t = plate.thickness
    plated = with_plating(section, breadth, t)
    of_plating = breadth * t * (t * t / 12 + plated.to_plate**2)
    return plated.inertia / spacing, of_plating / plated.inertia, t + section.area / spacing


def overall_buckling(
    plate: Plate,
    stiffener: Section,
    breadth: Floats,
    girder: Section | None,
    stress: Stresses,
    eta: float,
) -> OverallBuckling:
    """Biaxial compression of one bay or, with `girder`, of the whole grillage."""
    t, width, steel = plate.thickness, plate.panel_width, plate.steel
    inertia_x, share_x, thickness_x = _smeared(plate, stiffener, plate.spacing, breadth)
    length, inertia_y, share_y, thickness_y = plate.span, floats(t**3 / 12), floats(1.0), t
    if girder is not None:
        length = plate.panel_length
        inertia_y, share_y, thickness_y = _smeared(
            plate, girder, plate.span, _girder_breadth(plate)
        )
    modulus = steel.youngs_modulus / (1 - steel.poisson**2)
    torsion = np.sqrt(share_x * share_y)
    # φx², whose reciprocal is φy², so that the short direction has one formula.
    shape = (length / width) ** 2 * np.sqrt(inertia_y / inertia_x)
    if_short = 1 / shape + 2 * torsion + shape
    factor_x = np.where(length >= width, 4.0, if_short)
    factor_y = np.where(width >= length, 4.0, if_short)
    mean = np.pi**2 * modulus * np.sqrt(inertia_x * inertia_y)
    fy = member_yield(plate)
    critical_x = critical_stress(factor_x * mean / (thickness_x * width**2), fy)
    critical_y = critical_stress(factor_y * mean / (thickness_y * length**2), fy)
    sigma_y = (np.maximum(stress.sigma_y1, 0.0) + np.maximum(stress.sigma_y2, 0.0)) / 2
    squares = (np.maximum(stress.sigma_x, 0.0) / critical_x) ** 2 + (sigma_y / critical_y) ** 2
    return OverallBuckling(
        length,
        modulus * inertia_x,
        modulus * inertia_y,
        torsion,
        factor_x,
        factor_y,
        critical_x,
        critical_y,
        sigma_y,
        as_utilisation(squares / eta**2),
    )
