"""A stiffener or a stringer under service load, as a simply supported beam with its plating."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, as_utilisation, floats, usage
from checks.deck.bending import deflection_factor, paik_breadth
from checks.plate_field import with_shear
from checks.protocol import Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import PlatedSection, Section, with_plating


class Beam(NamedTuple):
    section: Section
    spacing: Floats
    span: Floats
    breadth: Floats  # of the plating that bends with it
    plated: PlatedSection

    @classmethod
    def of(cls, plate: Plate, section: Section, spacing: Floats, span: Floats) -> "Beam":
        breadth = paik_breadth(spacing, span, plate.steel.poisson)
        return cls(section, spacing, span, breadth, with_plating(section, breadth, plate.thickness))


def reaction_factor(fields: Floats) -> Floats:
    """What runs on over `fields` equal spans between hinges loads a support by at most this."""
    return np.where(fields < 2.01, 5 / 4, 8 / 7)


@dataclass(frozen=True)
class MemberDeflection:
    line_load: Floats = quantity("q", "N/mm", "added", "p s; × 8/7 or 5/4 under what runs on")
    breadth: Floats = quantity("b_e", "mm", "Platypodis 2.27", "effective breadth")
    inertia: Floats = quantity("I", "mm⁴", "", "second moment of area")
    pressed: Floats = quantity("w_p", "mm", "added", "5 q l⁴/384 E I + q l²/8 G h t_w")
    eccentric: Floats = quantity("w_N", "mm", "added", "sniped: |σ| b_e t z_p l²/8 E I")
    deflection: Floats = quantity("w", "mm", "added", "(w_p + w_N)/(1 - 1/λ)")
    allowed: Floats = quantity("w_max", "mm", "", "allowed deflection")
    utilisation: Floats = quantity("w/w_max", "", "added", "deflection check")


def member_deflection(
    plate: Plate,
    beam: Beam,
    pressure: Floats,
    at_snipe: Floats | float,
    buckling: Floats,
    span_over_deflection: float,
) -> MemberDeflection:
    """`at_snipe` is the stress that enters through the plate alone; `buckling` is 1/λ."""
    steel, section, span = plate.steel, beam.section, beam.span
    stiffness = steel.youngs_modulus * beam.plated.inertia
    web = steel.shear_modulus * section.height * section.web_thickness
    flexibility = deflection_factor(8) * span**4 / stiffness + span**2 / (8 * web)
    line_load = np.abs(pressure) * beam.spacing
    pressed = line_load * flexibility
    moment = np.abs(at_snipe) * (beam.breadth * plate.thickness * beam.plated.to_plate)
    eccentric = moment * span**2 / (8 * stiffness)
    deflection, allowed = usage(pressed + eccentric, 1 - buckling), span / span_over_deflection
    return MemberDeflection(
        line_load,
        beam.breadth,
        beam.plated.inertia,
        pressed,
        eccentric,
        deflection,
        allowed,
        usage(deflection, allowed),
    )


def member_frequency(plate: Plate, beam: Beam, mass: Floats, buckling: Floats) -> Floats:
    """In Hz, for `mass` in tonnes per mm² of the plating that it carries."""
    steel, section = plate.steel, beam.section
    bending = steel.youngs_modulus * beam.plated.inertia * (np.pi / beam.span) ** 2
    shear = steel.shear_modulus * section.height * section.web_thickness
    stiffness = np.maximum(1 - buckling, 0.0) / (1 / bending + 1 / shear)
    return floats(np.sqrt(stiffness / (mass * beam.spacing)) / (2 * beam.span))


@dataclass(frozen=True)
class GrillageBuckling:
    along: Floats = quantity("N_x,cr", "N/mm", "added", "2π² √(D_x D_y)/L_G²; sniped, as hinged")
    across: Floats = quantity("N_y,cr", "N/mm", "added", "π² D_y/L_G²")
    shear: Floats = quantity("N_xy,cr", "N/mm", "added", "32.5 (D_x D_y³)^¼/L_G²")
    share: Floats = quantity("1/λ", "", "added", "where λ (n_x + n_y) + (λ n_xy)² = 1")


def grillage_buckling(
    plate: Plate, stiffener: Beam, stringer: Beam, stress: Stresses, ends: Ends
) -> GrillageBuckling:
    """Stringers and stiffeners together, as an endlessly long orthotropic strip."""
    t, euler = plate.thickness, (np.pi / plate.panel_width) ** 2
    dx, dy = (
        plate.steel.youngs_modulus * beam.plated.inertia / beam.spacing
        for beam in (stiffener, stringer)
    )
    along = 2 * euler * np.sqrt(dx * dy)
    if ends == "sniped":  # a chain of hinged bars, on the stringers as springs
        along = np.minimum(along, euler**2 * dy * plate.span**2 / 4)
    across, shear = euler * dy, 32.5 * (dx * dy**3) ** 0.25 / plate.panel_width**2
    x = np.maximum(stress.sigma_x, 0.0) * (t + stiffener.section.area / plate.spacing)
    y = np.maximum(stress.sigma_y1, 0.0) * (t + stringer.section.area / plate.span)
    share = with_shear(x / along + y / across, stress.tau * t / shear)
    return GrillageBuckling(along, across, shear, as_utilisation(share))
