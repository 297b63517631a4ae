"""Sections 7.5.1, 7.7.3 and 7.8: resistances of a stiffener or a girder with its plating."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.dnv.curves import perry
from checks.protocol import Plate
from checks.quantities import quantity
from checks.sections import PlatedSection, Section


def member_yield(plate: Plate) -> Floats:
    """The practice knows one fy, so a member of two steels gets the lower."""
    return floats(np.minimum(plate.yield_stress, plate.stiffener_yield))


@dataclass(frozen=True)
class EffectiveSection:
    area: Floats = quantity("A_e", "mm²", "7.7.3", "effective area")
    to_plate: Floats = quantity("z_p", "mm", "7.7.3", "neutral axis to the plate's mid-plane")
    to_top: Floats = quantity("z_t", "mm", "7.7.3", "neutral axis to the top of the flange")
    inertia: Floats = quantity("I_e", "mm⁴", "7.7.3", "effective second moment of area")
    flange_modulus: Floats = quantity("W_es", "mm³", "7.7.3", "section modulus at the flange")
    plate_modulus: Floats = quantity("W_ep", "mm³", "7.7.3", "section modulus at the plate")


def effective_section(plated: PlatedSection) -> EffectiveSection:
    """Of a profile with its effective plating."""
    return EffectiveSection(
        plated.area,
        plated.to_plate,
        plated.to_top,
        plated.inertia,
        plated.inertia / plated.to_top,
        plated.inertia / plated.to_plate,
    )


@dataclass(frozen=True)
class WebShear:
    force: Floats = quantity("V_Sd", "N", "7.8", "shear force at the support")
    resistance: Floats = quantity("V_Rd", "N", "7.8", "design resistance")
    utilisation: Floats = quantity("V_Sd/V_Rd", "", "7.8", "shear check")

    def thinned(self, section: Section) -> Section | None:
        """The section that is left for bending, or None where all of every web is.

        The practice halves the web at a stroke, at 0.5. Here it thins from 0.4 to meet that.
        """
        if not np.any(self.utilisation > 0.4):
            return None
        return section.with_web_scaled(
            np.interp(self.utilisation, (0.4, 0.5, 1.0), (1.0, 0.5, 0.0))
        )


def web_shear(section: Section, force: Floats, design_yield: Floats) -> WebShear:
    """Shear force in the web, section 7.8."""
    resistance = section.height * section.web_thickness * (design_yield * 3**-0.5)
    return WebShear(force, resistance, usage(force, resistance))


@dataclass(frozen=True)
class BucklingLength:
    yield_pressure: Floats = quantity("p_f", "MPa", "7.7.3", "pressure that yields the support")
    length: Floats = quantity("l_k", "mm", "7.7.3", "buckling length")


def continuous_buckling_length(
    plate: Plate, effective: EffectiveSection, pressure: Floats, design_yield: Floats
) -> BucklingLength:
    """l_k of a continuous stiffener, which lateral pressure shortens, section 7.7.3."""
    modulus = np.minimum(effective.flange_modulus, effective.plate_modulus)
    yield_pressure = modulus * (12 * design_yield / (plate.span**2 * plate.spacing))
    length = plate.span * (1 - 0.5 * np.minimum(np.abs(pressure) / yield_pressure, 1.0))
    return BucklingLength(yield_pressure, length)


@dataclass(frozen=True)
class ColumnStrength:
    radius: Floats = quantity("i_e", "mm", "7.5.1", "effective radius of gyration")
    euler: Floats = quantity("f_E", "MPa", "7.5.1", "Euler stress")
    plate_slenderness: Floats = quantity("λ (plate)", "", "7.5.1", "with f_r = f_y")
    flange_slenderness: Floats = quantity("λ (flange)", "", "7.5.1", "with f_r = f_T")
    plate_side: Floats = quantity("f_kp", "MPa", "7.5.1", "buckling strength, plate side")
    flange_side: Floats = quantity("f_ks", "MPa", "7.5.1", "buckling strength, stiffener side")


def column_strength(
    effective: EffectiveSection,
    length: Floats,
    yield_stress: Floats,
    torsional: Floats,
    youngs_modulus: float,
) -> ColumnStrength:
    """Characteristic buckling strength towards either side, section 7.5.1."""
    radius_squared = effective.inertia / effective.area
    radius = np.sqrt(radius_squared)
    euler = radius_squared * (np.pi**2 * youngs_modulus / length**2)
    per_distance = 0.08 / radius

    def side(squash: Floats, distance: Floats) -> tuple[Floats, Floats]:
        slenderness = np.sqrt(squash / euler)
        return slenderness, perry(slenderness, 0.34 + per_distance * distance, 0.2, squash)

    plate_slenderness, plate_side = side(yield_stress, effective.to_plate)
    flange_slenderness, flange_side = side(torsional, effective.to_top)
    return ColumnStrength(
        radius, euler, plate_slenderness, flange_slenderness, plate_side, flange_side
    )


@dataclass(frozen=True)
class MemberResistance:
    squash: Floats = quantity("N_Rd", "N", "7.7.3", "axial yield")
    flange_buckling: Floats = quantity("N_ks,Rd", "N", "7.7.3", "buckling, stiffener side")
    plate_buckling: Floats = quantity("N_kp,Rd", "N", "7.7.3", "buckling, plate side")
    euler: Floats = quantity("N_E", "N", "7.7.3", "Euler force")
    flange_tension: Floats = quantity("M_st,Rd", "Nmm", "7.7.3", "flange in tension")
    flange_in_span: Floats = quantity("M_s2,Rd", "Nmm", "7.7.3", "flange compressed in the span")
    plate_bending: Floats = quantity("M_p,Rd", "Nmm", "7.7.3", "plate side")


def member_resistance(
    area: Floats,
    moduli: EffectiveSection,
    column: ColumnStrength,
    torsional_in_span: Floats,
    yield_stress: Floats,
    material_factor: float,
) -> MemberResistance:
    """Resistance parameters, section 7.7.3."""
    per_factor = 1 / material_factor
    design_area, design_yield = area * per_factor, yield_stress * per_factor
    return MemberResistance(
        design_area * yield_stress,
        design_area * column.flange_side,
        design_area * column.plate_side,
        area * column.euler,
        moduli.flange_modulus * design_yield,
        moduli.flange_modulus * torsional_in_span * per_factor,
        moduli.plate_modulus * design_yield,
    )
