"""Section 8: the stringer as a simply supported girder.

τcrg is 0, under continuous stiffeners too, and tripping brackets hold only the stiffeners.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from checks.arrays import Floats
from checks.beam_stress import end_shear, stringer_stress
from checks.dnv.added import bent_plating, pressure_alone, spent_plating
from checks.dnv.interaction import axial_terms, on_both_sides, sniped_interaction
from checks.dnv.member import (
    WebShear,
    column_strength,
    effective_section,
    member_resistance,
    member_yield,
    web_shear,
)
from checks.dnv.plate import transverse_resistance
from checks.dnv.plating import effective_width
from checks.dnv.torsion import flange_warping, torsional_strength
from checks.dnv.working.girder import girder as write_girder
from checks.protocol import Assessment, Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section, with_plating


@dataclass(frozen=True)
class GirderWidth:
    along: Floats = quantity("CxG", "", "8.4", "reduction for σx")
    across: Floats = quantity("CyG", "", "8.4", "reduction for σy")
    shear: Floats = quantity("CτG", "", "8.4", "reduction for shear")
    width: Floats = quantity("l_e", "mm", "8.4", "effective width")
    bending_width: Floats = quantity("l_e (moduli)", "mm", "8.4", "at most 0.4 L_G")


def girder_width(plate: Plate, stress: Stresses, cxs: Floats, across: Floats) -> GirderWidth:
    """The plating that works with the girder, section 8.4."""
    fy = plate.yield_stress
    along = np.sqrt(1 - (np.maximum(stress.sigma_x, 0.0) / (cxs * fy)) ** 2)
    across = np.minimum(1.0, across)
    shear = np.sqrt(1 - 3 * (stress.tau / fy) ** 2)
    width = plate.span * shear * along * across
    return GirderWidth(along, across, shear, width, np.minimum(width, 0.4 * plate.panel_width))


@dataclass(frozen=True)
class GirderForces:
    axial: Floats = quantity("N_y,Sd", "N", "8.2", "axial force")
    smeared: Floats = quantity("t_e", "mm", "8.2", "t + A_s/s")
    critical_shear: Floats = quantity("τcrl", "MPa", "8.2", "between girders")
    slenderness_factor: Floats = quantity("Q", "", "8.2", "λG - 0.2, within 0 and 1")
    shear_factor: Floats = quantity("C", "", "8.2", "factor on τ, with τcrg = 0")
    equivalent_pressure: Floats = quantity("p0", "MPa", "8.2", "pressure that stands for σx and τ")
    line_load: Floats = quantity("q_Sd", "N/mm", "8.2", "line load (p + p0)·l")


def girder_forces(
    plate: Plate,
    stiffener: Section,
    girder: Section,
    stress: Stresses,
    sigma_y: Floats,
    euler: Floats,
) -> GirderForces:
    """Axial force and line load on the girder, section 8.2."""
    s, span, t = plate.spacing, plate.span, plate.thickness
    fy, modulus = plate.yield_stress, plate.steel.youngs_modulus
    smeared = t + stiffener.area / s
    rigidity = t * with_plating(stiffener, s, t).inertia / s
    critical_shear = np.minimum(0.6 * fy, 18 * modulus / (t * span**2) * rigidity**0.75)
    slenderness_factor = np.clip(np.sqrt(fy / euler) - 0.2, 0.0, 1.0)
    shear_factor = slenderness_factor * (
        np.maximum(7 - 5 * (s / span) ** 2, 0.0) * (stress.tau / critical_shear) ** 2
    )
    proportion = 0.4 / (1 - s / plate.panel_width) * fy / modulus * (plate.panel_width / span) ** 2
    # The practice drops this floor for σx in tension, however slight. Tension earns no credit here.
    least = 0.02 * smeared / span
    equivalent_pressure = np.maximum(proportion * smeared / girder.web_height, least) * (
        np.maximum(stress.sigma_x, 0.0) + shear_factor * stress.tau
    )
    return GirderForces(
        sigma_y * (span * t + girder.area),
        smeared,
        critical_shear,
        slenderness_factor,
        shear_factor,
        equivalent_pressure,
        (np.abs(stress.pressure) + equivalent_pressure) * span,
    )


def assess_girder(
    plate: Plate, stiffener: Section, girder: Section, stress: Stresses, material_factor: float
) -> Assessment:
    """Section 8 under the bay's compression, which may be none, and under its greatest tension."""
    transverse = transverse_resistance(plate, stress)
    plating = effective_width(plate, stress.sigma_x, [np.maximum(transverse.used, 0.0)])
    shear_force = end_shear(stress.pressure, plate.span, plate.panel_width)
    web = web_shear(girder, shear_force, member_yield(plate) / material_factor)
    check = partial(_buckling, plate, stiffener, girder, stress, web, material_factor)

    width = girder_width(plate, stress, plating.along, plating.across)
    buckling, steps = check(np.maximum(transverse.sigma_y, 0.0), width)
    if np.any(stretched := stress.sigma_y2 < 0):
        aspect = np.minimum(plate.panel_width / plate.span, 2.0)
        narrow = girder_width(plate, stress, plating.along, aspect / np.sqrt(4 - aspect**2))
        in_tension, more = check(stress.sigma_y2, narrow)
        buckling = np.maximum(buckling, np.where(stretched, in_tension, 0.0))
        steps |= {f"{heading}, σy in tension": step for heading, step in more.items()}

    bent = stringer_stress(plate, girder, stress, material_factor)
    strips = steps["Plating that the stringer bends"] = bent_plating(
        plate, girder, bent.moment, material_factor
    )
    across = plating.spent * strips.raised**2
    spent = spent_plating(np.maximum(1 - width.along**2, across), material_factor)
    steps |= {"Shear in the web": web, "Yield of the stringer": bent, "Plating spent": spent}
    utilisations = {
        "stringer_buckling": buckling,
        "stringer_shear": web.utilisation,
        "stringer_stress": np.maximum(bent.utilisation, spent.utilisation),
    }
    results = steps | {"across": transverse, "plating": plating}
    working = partial(write_girder, plate, (stiffener, girder), stress, material_factor, results)
    return Assessment(utilisations, steps, workings=(working,))


def _buckling(
    plate: Plate,
    stiffener: Section,
    girder: Section,
    stress: Stresses,
    web: WebShear,
    material_factor: float,
    sigma_y: Floats,
    width: GirderWidth,
) -> tuple[Floats, dict[str, object]]:
    """The sniped formulas of 7.7.2, on both sides."""
    length, t, modulus = plate.panel_width, plate.thickness, plate.steel.youngs_modulus
    fy = member_yield(plate)
    effective = effective_section(with_plating(girder, width.width, t))
    lateral_inertia = (
        girder.flange_area * girder.flange_width**2 + girder.web_area * girder.web_thickness**2
    ) / 12
    warping = flange_warping(girder, lateral_inertia, modulus)
    axial_torsional = torsional_strength(0.0, warping, length, fy)
    span_torsional = torsional_strength(0.0, warping, 0.8 * length, fy)
    column = column_strength(effective, length, fy, axial_torsional.strength, modulus)
    forces = girder_forces(plate, stiffener, girder, stress, sigma_y, column.euler)
    net = web.thinned(girder) or girder
    moduli = effective_section(with_plating(net, width.bending_width, t))
    resistance = member_resistance(
        net.area + width.width * t, moduli, column, span_torsional.strength, fy, material_factor
    )
    steps: dict[str, object] = {
        "Effective width": width,
        "Effective section": effective,
        "Torsional strength for N_ks": axial_torsional,
        "Torsional strength for M_s2": span_torsional,
        "Column strength": column,
        "Forces in the girder": forces,
        "Section for the moduli": moduli,
        "Resistances": resistance,
    }
    interaction = partial(
        sniped_interaction,
        resistance=resistance,
        moment=forces.line_load * (length * length / 8),
        to_plate=effective.to_plate,
    )
    buckling = on_both_sides(axial_terms(forces.axial, resistance, 0.0), interaction, steps, "")
    alone = steps["Pressure alone"] = pressure_alone(
        web.force * (length / 4), moduli, span_torsional.strength, fy, material_factor
    )
    return np.maximum(buckling, alone.utilisation), steps
