"""Section 3.5: pillars and struts under axial compression. Bending and sway are left out."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.pillar_sections import PillarSection
from checks.quantities import quantity
from checks.steel import Steel

# f_end by how the two ends are held. The last is Euler's, as the guideline has no free end.
END_FACTORS = {"pinned": 1.0, "pinned-fixed": 2.0, "fixed": 4.0, "fixed-free": 0.25}


def critical_stress(elastic: Floats, yield_stress: Floats) -> Floats:
    """σcr, section 3.5.1. Johnson's curve has no imperfection, so it is above a building code's."""
    inelastic = (1 - yield_stress / (4 * elastic)) * yield_stress
    return np.where(elastic <= yield_stress / 2, elastic, inelastic)


def euler_stress(
    inertia: Floats | float, area: Floats | float, length: Floats, steel: Steel
) -> Floats:
    """σEC, section 3.5.2, where `length` is l/√f_end."""
    return floats(np.pi**2 * steel.youngs_modulus * inertia / (area * length**2))


@dataclass(frozen=True)
class Pillar:
    euler: Floats = quantity("σEC", "MPa", "3.5.2", "column buckling about the weakest axis")
    torsional: Floats = quantity("σET", "MPa", "3.5.3", "infinite for a closed or solid section")
    combined: Floats = quantity("σETF", "MPa", "3.5.4", "torsional and column buckling together")
    local: Floats = quantity("σEL", "MPa", "BV NI615 5/3.1.5", "buckling of a wall")
    critical: Floats = quantity("σcr", "MPa", "3.5.1", "from the least of the four")
    utilisation: Floats = quantity("η_pillar", "", "3.5.1", "S σ/σcr; in tension, S σ/R_eH")


def pillar(
    section: PillarSection,
    length: Floats,
    yield_stress: Floats,
    stress: Floats,
    steel: Steel,
    safety_factor: Floats | float,
) -> Pillar:
    """`length` is l/√f_end, and `stress` the mean axial compression."""
    euler = euler_stress(min(section.inertias), section.area, length, steel)
    polar = sum(section.inertias) + section.area * section.offset**2
    torsional = steel.shear_modulus * section.torsion / polar + euler_stress(
        section.warping, polar, length, steel
    )
    combined = torsional
    if section.offset:
        share = 1 - section.area * section.offset**2 / polar
        total = euler + torsional
        combined = (total - np.sqrt(total**2 - 4 * share * euler * torsional)) / (2 * share)
    local = floats(section.local * steel.plate_modulus)
    critical = critical_stress(np.minimum(np.minimum(euler, combined), local), yield_stress)
    used = usage(safety_factor * np.abs(stress), np.where(stress > 0, critical, yield_stress))
    return Pillar(euler, torsional, combined, local, critical, used)
