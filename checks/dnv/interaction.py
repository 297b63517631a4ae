"""Sections 7.7.1 and 7.7.2: axial force with bending."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, as_utilisation, at_least, floats
from checks.dnv.member import MemberResistance
from checks.quantities import quantity


@dataclass(frozen=True)
class AxialTerms:
    force: Floats = quantity("N", "N", "7.7", "axial force")
    amplifier: Floats = quantity("1/k", "", "7.7", "1/(1 - N/N_E); infinite from N_E on")
    shear: Floats | float = quantity("u", "", "7.7", "(τ/τRd)²")
    flange: Floats = quantity("S", "", "7.7", "N/N_ks + u")
    plate: Floats = quantity("P", "", "7.7", "N/N_kp + u")
    reversal: Floats = quantity("D", "", "7.7", "2N/N_Rd")


def axial_terms(force: Floats, resistance: MemberResistance, shear: Floats | float) -> AxialTerms:
    """The parts of the interaction formulas that don't depend on the moment."""
    return AxialTerms(
        force,
        1 / at_least(1 - force / resistance.euler, 0.0),
        shear,
        force / resistance.flange_buckling + shear,
        force / resistance.plate_buckling + shear,
        2 * force / resistance.squash,
    )


@dataclass(frozen=True)
class SnipedInteraction:
    moment: Floats = quantity("M", "Nmm", "7.7.2", "q l²/8")
    eccentric: Floats = quantity("e", "Nmm", "7.7.2", "N z_p")
    at_flange: Floats = quantity("UC (flange)", "", "7.7.2", "interaction at the flange")
    at_plate: Floats = quantity("UC (plate)", "", "7.7.2", "interaction at the plate")

    @property
    def largest(self) -> Floats:
        return floats(np.maximum(self.at_flange, self.at_plate))


def sniped_interaction(
    axial: AxialTerms,
    resistance: MemberResistance,
    moment: Floats,
    to_plate: Floats,
    *,
    on_plate_side: bool,
) -> SnipedInteraction:
    """A simply supported member, with the pressure on one side, section 7.7.2."""
    eccentric = axial.force * to_plate
    at_flange: Floats
    at_plate: Floats
    if on_plate_side:
        bending = (moment + eccentric) * axial.amplifier
        at_flange = axial.flange - axial.reversal + bending / resistance.flange_tension
        at_plate = axial.plate + bending / resistance.plate_bending
    else:
        # The practice switches formulas at M = e, with a step. The larger of each pair has none.
        bending = (moment - eccentric) * axial.amplifier
        at_flange = axial.flange + np.maximum(
            bending / resistance.flange_in_span,
            -bending / resistance.flange_tension - axial.reversal,
        )
        in_plate = bending / resistance.plate_bending
        at_plate = axial.plate + np.maximum(in_plate - axial.reversal, -in_plate)
    return SnipedInteraction(moment, eccentric, at_flange, at_plate)


@dataclass(frozen=True)
class ContinuousInteraction:
    support_moment: Floats = quantity("M1", "Nmm", "7.7.1", "q l²/12")
    span_moment: Floats = quantity("M2", "Nmm", "7.7.1", "q l²/24")
    support_resistance: Floats = quantity("M_s1,Rd", "Nmm", "7.7.3", "flange at the support")
    shift: Floats = quantity("N z*", "Nmm", "7.7.1", "with the best working point z*")
    support_flange: Floats = quantity("UC (support, flange)", "", "7.7.1", "interaction")
    support_plate: Floats = quantity("UC (support, plate)", "", "7.7.1", "interaction")
    span_flange: Floats = quantity("UC (span, flange)", "", "7.7.1", "interaction")
    span_plate: Floats = quantity("UC (span, plate)", "", "7.7.1", "interaction")

    @property
    def largest(self) -> Floats:
        values = (self.support_flange, self.support_plate, self.span_flange, self.span_plate)
        return reduce(np.maximum, values)


def continuous_interaction(
    axial: AxialTerms,
    resistance: MemberResistance,
    support_resistance: Floats,
    support_moment: Floats,
    working_range: tuple[Floats, Floats],
    *,
    on_plate_side: bool,
) -> ContinuousInteraction:
    """A continuous stiffener, with the pressure on one side and the best z*, section 7.7.1."""
    span_moment = support_moment / 2
    plate_slope = axial.amplifier / resistance.plate_bending
    tension_slope = axial.amplifier / resistance.flange_tension
    flange_in_tension = (axial.flange - axial.reversal, tension_slope)
    compressed_resistance = support_resistance if on_plate_side else resistance.flange_in_span
    flange_compressed = (axial.flange, axial.amplifier / compressed_resistance)

    # As lines in N·z*, the two formulas where the flange is compressed fall, and the others rise.
    falling_moment, rising_moment = (
        (support_moment, span_moment) if on_plate_side else (span_moment, support_moment)
    )
    falling = [
        (start + falling_moment * slope, slope)
        for start, slope in (flange_compressed, (axial.plate - axial.reversal, plate_slope))
    ]
    rising = [
        (start + rising_moment * slope, slope)
        for start, slope in (flange_in_tension, (axial.plate, plate_slope))
    ]
    # The largest of the four is least where the last falling line meets its first rising one.
    meetings = [
        np.minimum(*((start - other) / (slope + other_slope) for other, other_slope in rising))
        for start, slope in falling
    ]
    limits = [axial.force * distance for distance in working_range]
    shift = np.minimum(np.maximum(np.maximum(*meetings), np.minimum(*limits)), np.maximum(*limits))

    fallen = [start - slope * shift for start, slope in falling]
    risen = [start + slope * shift for start, slope in rising]
    at_support, in_span = (fallen, risen) if on_plate_side else (risen, fallen)
    return ContinuousInteraction(
        support_moment, span_moment, support_resistance, shift, *at_support, *in_span
    )


Interaction: TypeAlias = SnipedInteraction | ContinuousInteraction


def on_both_sides(
    axial: AxialTerms,
    interaction: Callable[..., Interaction],
    steps: dict[str, object],
    remark: str,
    on_plate_side: Bools | None = None,
) -> Floats:
    """The worse side's utilisation or, where `on_plate_side` is given, that of the side it tells.

    The clause results are added to `steps`, with `remark` after their headings.
    """
    steps[f"Axial terms{remark}"] = axial

    def side(name: str) -> Floats:
        result = interaction(axial, on_plate_side=name == "plate")
        steps[f"Pressure on the {name} side{remark}"] = result
        return result.largest

    if on_plate_side is None:
        return as_utilisation(np.maximum(side("plate"), side("stiffener")))
    if on_plate_side.all() or not on_plate_side.any():
        return as_utilisation(side("plate" if on_plate_side.all() else "stiffener"))
    return as_utilisation(np.where(on_plate_side, side("plate"), side("stiffener")))
