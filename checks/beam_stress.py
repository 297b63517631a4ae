"""Yield of a stiffener or a stringer by plain beam theory, which no buckling formula sees."""

from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, as_utilisation, floats
from checks.common_working import plated, von_mises
from checks.protocol import Ends, Plate, Stresses, distinct
from checks.quantities import quantity
from checks.sections import OnPlate, Section
from checks.working import Working

# The largest moment under a line load q is q l² over this.
MOMENT_DIVISOR: dict[Ends, float] = {"sniped": 8.0, "continuous": 12.0}

# The share of its height that a sniped member keeps at its ends: our assumption.
SNIPE_NOSE = 0.25


def end_shear(pressure: Floats, breadth: Floats, span: Floats) -> Floats:
    """At each end of a beam that carries the pressure on this breadth."""
    return floats(np.abs(pressure) * breadth * span * 0.5)


def pressure_moment(shear: Floats, span: Floats, ends: Ends) -> Floats:
    """The largest, from the end shear: at mid-span if the beam is sniped, else at its ends."""
    return floats(shear * (span * (2 / MOMENT_DIVISOR[ends])))


@dataclass(frozen=True)
class BeamStress:
    breadth: Floats = quantity("b", "mm", "added", "plating that bends, at most 0.4 of the span")
    moment: Floats = quantity("M", "Nmm", "added", "q l²/8; continuous, q l²/12")
    at_flange: Floats = quantity("σ (flange)", "MPa", "added", "|σ| + M/W")
    raised: Floats | float = quantity("k", "", "added", "1; a sniped stiffener, 1 + A z_p²/I")
    at_plate: Floats = quantity("σj (plate)", "MPa", "added", "von Mises, with σ or k σ, ± M/W")
    at_nose: Floats | float = quantity(
        "τ √3 (nose)", "MPa", "added", "sniped: q l/2 on (h/4 + t) t_w"
    )
    safety_factor: float = quantity("S", "", "added", "the code's own safety factor")
    utilisation: Floats = quantity("σ S/f_y", "", "added", "the largest of the three")


class _Beam(NamedTuple):
    profile: OnPlate
    spacing: Floats
    span: Floats
    ends: Ends
    # The stresses along it and across it, and whether its force enters through the plate alone
    along: list[Floats]
    across: list[Floats]
    eccentric: bool


def stiffener_stress(
    plate: Plate, profile: OnPlate, stress: Stresses, ends: Ends, safety_factor: float
) -> BeamStress:
    """The stiffener under σx and the pressure, from either side."""
    across = distinct(stress.sigma_y1, stress.sigma_y2)
    beam = _Beam(
        profile, plate.spacing, plate.span, ends, [stress.sigma_x], across, ends == "sniped"
    )
    return _beam_stress(plate, beam, stress, safety_factor)


def stringer_stress(
    plate: Plate, section: Section, stress: Stresses, safety_factor: float
) -> BeamStress:
    """The stringer under σy, which it does not relieve, and the pressure from either side."""
    along = distinct(stress.sigma_y1, stress.sigma_y2)
    across = distinct(stress.sigma_x1, stress.sigma_x2)
    profile = OnPlate(section, plate.thickness)
    beam = _Beam(profile, plate.span, plate.panel_width, "sniped", along, across, False)
    return _beam_stress(plate, beam, stress, safety_factor)


def _beam_stress(plate: Plate, beam: _Beam, stress: Stresses, safety_factor: float) -> BeamStress:
    breadth = np.minimum(beam.spacing, 0.4 * beam.span)
    section, beam_section = beam.profile.section, beam.profile.with_breadth(breadth)
    shear = end_shear(stress.pressure, beam.spacing, beam.span)
    moment = pressure_moment(shear, beam.span, beam.ends)
    curvature = moment / beam_section.inertia
    at_flange = reduce(np.maximum, map(np.abs, beam.along)) + curvature * beam_section.to_top
    # Tension pulls a beam straight, so an eccentric force counts only where it does harm.
    raised: Floats | float = 1.0
    in_plate = beam.along
    if beam.eccentric:
        raised = 1 + beam_section.area * beam_section.to_plate**2 / beam_section.inertia
        in_plate = [*in_plate, *(raised * sigma for sigma in in_plate)]
    bending = curvature * beam_section.to_plate
    # Of σ + M/W and σ - M/W, von Mises is greater for the one further from half the other stress.
    squares = []
    for half in (0.5 * other for other in beam.across):
        furthest = reduce(np.maximum, (np.abs(sigma - half) for sigma in in_plate))
        squares.append((furthest + bending) ** 2 + 3 * (half**2 + stress.tau**2))
    at_plate = np.sqrt(reduce(np.maximum, squares))
    at_nose: Floats | float = 0.0
    if beam.ends == "sniped":
        nose = (SNIPE_NOSE * section.height + plate.thickness) * section.web_thickness
        at_nose = np.sqrt(3) * shear / nose
    in_profile = np.maximum(at_flange, at_nose) / plate.stiffener_yield
    used = as_utilisation(safety_factor * np.maximum(in_profile, at_plate / plate.yield_stress))
    return BeamStress(breadth, moment, at_flange, raised, at_plate, at_nose, safety_factor, used)


def write_beam_stress(
    w: Working, step: BeamStress, ends: Ends | None, factor: str, check: str = ""
) -> str:
    """Gives UC_b, and returns its heading. `ends` is None for a stringer, with the mark G."""
    mark, spacing, span = ("", "s", "l") if ends else ("G", "l", "L_G")
    along, across = (["σ_x"], ["σ_y1", "σ_y2"]) if ends else (["σ_y1", "σ_y2"], ["σ_x1", "σ_x2"])
    heading = f"Yield of the {'stiffener' if ends else 'stringer'}, by beam theory"
    largest = max(along, key=lambda name: abs(w[name]))
    w.write(heading, step, f"b = min({spacing}, 0.4*{span}) ; added ; .breadth plating that bends")
    plated(w, heading, None, "b", "A_b z_pb z_tb I_b", mark, "added")
    text = f"""
        M_b = abs(p)*{spacing}*{span}**2/{MOMENT_DIVISOR[ends or "sniped"]:g} ; added
        .. ; .moment moment of the pressure
        σ_f = abs({largest}) + M_b*z_tb/I_b ; added ; .at_flange in the flange
        σ_b = M_b*z_pb/I_b ; added ; MPa: bending in the plate
    """
    if ends == "sniped":
        text += "k_e = 1 + A_b*z_pb**2/I_b ; added ; .raised for the eccentric force\n"
        along.append("k_e*σ_x")
    in_profile = "σ_f"
    if ends != "continuous":
        nose = f"({SNIPE_NOSE}*(h_w{mark} + t_f{mark}) + t)*t_w{mark}"
        text += f"σ_n = sqrt(3)*abs(p)*{spacing}*{span}/(2*{nose}) ; added ; .at_nose at the snipe"
        in_profile = "max(σ_f, σ_n)"
    w.write(heading, step, text)
    corners = (von_mises(f"({x} {sign} σ_b)", y) for x in along for sign in "+-" for y in across)
    text = f"""
        σ_jp = {w.matching(step.at_plate, corners)} ; added ; .at_plate in the plate
        UC_b{check} = {factor}*max({in_profile}/f_ys, σ_jp/f_y) ; added ; .utilisation yield check
    """
    w.write(heading, step, text)
    return heading
