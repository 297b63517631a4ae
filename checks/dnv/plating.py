"""Sections 7.2 to 7.4 and 7.6: the plating between stiffeners, and the forces it hands on."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from checks.arrays import Floats, at_least, at_most, usage
from checks.dnv.curves import effective_width_factor
from checks.dnv.plate import (
    TransverseResistance,
    interaction_factor,
    plate_slenderness,
    shear_buckling_factor,
)
from checks.protocol import Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import PlatedSection

FIXITY: dict[Ends, float] = {"continuous": 13.3, "sniped": 8.9}


@dataclass(frozen=True)
class EffectiveWidth:
    slenderness: Floats = quantity("λp", "", "7.3", "plate slenderness")
    along: Floats = quantity("Cxs", "", "7.3", "reduction for σx")
    spent: Floats = quantity("1 - Cys²", "", "7.3", "at the more compressed end, tension as zero")
    across: Floats = quantity("Cys", "", "7.3", "reduction for σy")
    width: Floats = quantity("s_e", "mm", "7.3", "effective width, at most s")


def effective_width(plate: Plate, sigma_x: Floats, uses: list[Floats]) -> EffectiveWidth:
    """The plating that works with a stiffener, section 7.3.

    `uses` are values of σy/σy,R, the most compressive first. The one that leaves least applies.
    """
    slenderness = plate_slenderness(plate)
    along = effective_width_factor(slenderness)
    coupling = interaction_factor(plate) / (along * plate.yield_stress) * sigma_x

    def left_by(used: Floats) -> Floats:
        left: Floats = np.sqrt(1 + used * (coupling - used))
        if np.any(tension := used < 0):
            return np.where(tension, at_most((np.sqrt(4 - 3 * used**2) + used) / 2, 1.0), left)
        return left

    across = reduce(np.minimum, map(left_by, uses))
    width = plate.spacing * at_most(along * across, 1.0)
    compressed = at_least(uses[0], 0.0)
    return EffectiveWidth(slenderness, along, compressed * (compressed - coupling), across, width)


@dataclass(frozen=True)
class StiffenerForces:
    inertia: Floats = quantity("I_s", "mm⁴", "7.2", "second moment of area with the full width s")
    axial: Floats = quantity("N_Sd", "N", "7.2", "axial force, without tension field")
    stiffness_factor: Floats = quantity("k_c", "", "7.2", "stiffness factor")
    load_factor: Floats = quantity("C0", "", "7.2", "factor on σy")
    equivalent_pressure: Floats = quantity("p0", "MPa", "7.2", "pressure that stands for σy")
    line_load: Floats = quantity("q_Sd", "N/mm", "7.2", "line load (p + p0)·s")


def _plate_inertia(plate: Plate) -> Floats:
    """I_p = t³ s/10.9, sections 7.2 and 7.6."""
    return plate.thickness**2 * plate.area * (1 / 10.9)


def stiffener_forces(
    plate: Plate, full: PlatedSection, flange_modulus: Floats, stress: Stresses, ends: Ends
) -> StiffenerForces:
    """Axial force and line load on one stiffener, section 7.2. No tension field is counted."""
    stiffness_factor = 2 * (1 + np.sqrt(1 + full.inertia / _plate_inertia(plate)))
    # f_y m_c/(E t² s)
    of_plate = FIXITY[ends] / (plate.stocky_breadth**2 * plate.spacing)
    load_factor = flange_modulus * of_plate / stiffness_factor
    # (0.6 + 0.4ψ)·σy1, which is negative exactly where the practice sets p0 to zero.
    transverse = at_least(0.6 * stress.sigma_y1 + 0.4 * stress.sigma_y2, 0.0)
    equivalent_pressure = load_factor * transverse
    return StiffenerForces(
        full.inertia,
        stress.sigma_x * full.area,
        stiffness_factor,
        load_factor,
        equivalent_pressure,
        (np.abs(stress.pressure) + equivalent_pressure) * plate.spacing,
    )


@dataclass(frozen=True)
class PlateBetweenStiffeners:
    shear_usage: Floats = quantity("τ √3 γM/f_y", "", "7.4", "shear yield check")
    shear_reduction: Floats = quantity("k_sp", "", "7.4", "reduction for shear")
    transverse_usage: Floats = quantity("σy/(k_sp σy,Rd)", "", "7.4", "transverse check, worse end")


def shear_yield_usage(plate: Plate, tau: Floats, material_factor: float) -> Floats:
    """τ over its design yield stress, section 7.4."""
    return usage(material_factor * tau, plate.shear_yield)


def plate_between_stiffeners(
    plate: Plate, transverse: TransverseResistance, tau: Floats, material_factor: float
) -> PlateBetweenStiffeners:
    """Resistance of the plate between stiffeners, section 7.4."""
    shear_reduction = np.sqrt(1 - (tau / plate.shear_yield) ** 2)
    used = reduce(np.maximum, map(np.abs, transverse.used_at_ends))
    return PlateBetweenStiffeners(
        shear_yield_usage(plate, tau, material_factor),
        shear_reduction,
        usage(material_factor * used, shear_reduction),
    )


@dataclass(frozen=True)
class PanelShear:
    local: Floats = quantity("τcrl", "MPa", "7.6", "buckling between stiffeners")
    plate_inertia: Floats = quantity("I_p", "mm⁴", "7.6", "the plate's second moment of area")
    overall: Floats = quantity("τcrs", "MPa", "7.6", "buckling of the stiffened panel")
    resistance: Floats = quantity("τRd", "MPa", "7.6", "design resistance")
    utilisation: Floats = quantity("τ/τRd", "", "7.6", "shear check")


def panel_shear(plate: Plate, inertia: Floats, tau: Floats, material_factor: float) -> PanelShear:
    """Resistance of the stiffened panel to shear, section 7.6."""
    modulus, plate_inertia = plate.steel.youngs_modulus, _plate_inertia(plate)
    local = 0.904 * modulus * shear_buckling_factor(plate) * plate.stockiness
    stiffness = np.sqrt(inertia * np.sqrt(plate_inertia * inertia))  # (I_p I_s³)^¼
    overall = 36 * modulus / (plate.area * plate.span**2) * stiffness
    least = np.minimum(np.minimum(plate.shear_yield, local), overall)
    resistance = least / material_factor
    return PanelShear(local, plate_inertia, overall, resistance, usage(tau, resistance))
