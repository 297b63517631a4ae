"""Section 3/5.1: the stiffener as a beam-column."""

from dataclasses import dataclass

import numpy as np

from checks.abs.plate import BucklingState, UltimateStrength, critical_stress
from checks.arrays import Floats, as_utilisation
from checks.beam_stress import end_shear, pressure_moment
from checks.plate_field import PlateField
from checks.protocol import Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import PlatedSection, Section, with_plating

# The guide's 0.75 is for continuous stiffeners; a pinned one has its largest moment at mid-span.
_MOMENT_ADJUSTMENT: dict[Ends, float] = {"continuous": 0.75, "sniped": 1.0}
# The share of the allowable buckling stress from which `early_width` narrows.
NARROWS_FROM = 0.8


@dataclass(frozen=True)
class EffectiveWidth:
    along: Floats = quantity("Cx", "", "3/5.1", "for stress along the stiffener")
    across: Floats = quantity("Cy", "", "3/5.1", "for stress across it")
    shear: Floats = quantity("Cxy", "", "3/5.1", "for shear")
    width: Floats = quantity("s_e", "mm", "3/5.1", "s, or less once the plate buckles")
    early_width: Floats = quantity(
        "s_e'", "mm", "added", "the same, narrowing from 80% of buckling"
    )
    other_width: Floats = quantity("s_e''", "mm", "added", "s_e' until the plate buckles, then s")
    yield_stress: Floats = quantity(
        "σ0", "MPa", "3/5.1", "mean by area, buckled or not: the lesser"
    )


def effective_width(
    plate: Plate,
    field: PlateField,
    section: Section,
    tau: Floats,
    buckling: BucklingState,
    ultimate: UltimateStrength,
) -> EffectiveWidth:
    """The plating that carries axial force with the stiffener.

    The guide takes all of it until the plate buckles, and then a fraction at a stroke, so that a
    stiffener can pass at one load and be far from it at 1% more. `early_width` has no such step.
    Less width can also raise σE(C), so between them `width` and `other_width` are always both.
    """
    along = field.along_stiffener(ultimate.reduction_x, ultimate.reduction_y)
    used = field.along_stiffener(ultimate.used_y, ultimate.used_x)
    half = ultimate.coupling / 2
    across = half * used + np.sqrt(1 - (1 - half * half) * used * used)
    shear = np.sqrt(1 - 3 * (tau / plate.yield_stress) ** 2)
    share = np.where(across < 0, np.nan, np.minimum(along * shear * across, 1.0))
    width = plate.spacing * np.where(buckling.utilisation <= 1, 1.0, share)
    nearness = np.interp(np.sqrt(buckling.utilisation), (NARROWS_FROM, 1.0), (0.0, 1.0))

    def mean_yield(breadth: Floats) -> Floats:
        plating = breadth * plate.thickness
        squash = plating * plate.yield_stress + section.area * plate.stiffener_yield
        return squash / (plating + section.area)

    lesser = np.minimum(
        mean_yield(plate.spacing), mean_yield(plate.spacing * np.minimum(share, along))
    )
    early = plate.spacing * share**nearness
    other = np.where(buckling.utilisation <= 1, early, plate.spacing)
    return EffectiveWidth(along, across, shear, width, early, other, lesser)


@dataclass(frozen=True)
class Bending:
    breadth: Floats = quantity("s_w", "mm", "3/5.1", "0.58 of the field's short side")
    flange_modulus: Floats = quantity("SM_w", "mm³", "3/5.1", "at the flange")
    plate_modulus: Floats = quantity("SM_w (plate)", "mm³", "added", "at the plate's mid-plane")
    moment: Floats = quantity("M", "Nmm", "3/5.1", "q s l²/12; sniped, q s l²/8")
    adjustment: float = quantity("C_m", "", "3/5.1", "0.75; sniped, 1")
    stress: Floats = quantity("C_m σb", "MPa", "3/5.1", "adjusted bending stress")


def bending(
    plate: Plate, field: PlateField, section: Section, pressure: Floats, ends: Ends
) -> Bending:
    """Bending by lateral pressure, from either side, with 0.58 of the field's short side."""
    breadth = 0.58 * field.short
    plated = with_plating(section, breadth, plate.thickness)
    flange_modulus = plated.inertia / plated.to_top
    moment = pressure_moment(end_shear(pressure, plate.spacing, plate.span), plate.span, ends)
    adjustment = _MOMENT_ADJUSTMENT[ends]
    return Bending(
        breadth,
        flange_modulus,
        plated.inertia / plated.to_plate,
        moment,
        adjustment,
        adjustment * moment / flange_modulus,
    )


@dataclass(frozen=True)
class BeamColumn:
    axial: Floats = quantity("σa", "MPa", "3/5.1", "compression, tension as zero")
    area: Floats = quantity("A", "mm²", "3/5.1", "area with the full width s")
    euler: Floats = quantity("σE(C)", "MPa", "3/5.1", "Euler stress")
    critical: Floats = quantity("σCA", "MPa", "3/5.1", "critical buckling stress")
    axial_term: Floats = quantity("σa A/(η σCA A_e)", "", "3/5.1", "axial term")
    per_stress: Floats = quantity("1/η σ0 k", "1/MPa", "3/5.1", "k = 1 - σa/η σE(C)")
    utilisation: Floats = quantity("UC", "", "3/5.1", "axial term + C_m σb/η σ0 k")


def beam_column(
    plate: Plate,
    section: Section,
    effective: PlatedSection,
    stress: Stresses,
    yield_stress: Floats,
    bent: Bending,
    eta: float,
) -> BeamColumn:
    """The beam-column buckling state limit."""
    axial = np.maximum(stress.sigma_x, 0.0)
    area = section.area + plate.spacing * plate.thickness
    euler = (
        effective.inertia / effective.area * (np.pi**2 * plate.steel.youngs_modulus / plate.span**2)
    )
    critical = critical_stress(euler, yield_stress)
    axial_term = axial * area / (eta * critical * effective.area)
    # From η σE(C) on the amplifier is infinite, and so is any moment that it multiplies.
    per_stress = 1 / (yield_stress * np.maximum(eta - axial / euler, 0.0))
    bending_term = np.where(bent.stress == 0, 0.0, bent.stress * per_stress)
    return BeamColumn(
        axial,
        area,
        euler,
        critical,
        axial_term,
        per_stress,
        as_utilisation(axial_term + bending_term),
    )


@dataclass(frozen=True)
class SnipedEnds:
    moment: Floats = quantity("M + N z_p", "Nmm", "added", "with the force in the plate's plane")
    at_plate: Floats = quantity("UC (plate)", "", "added", "3/5.1 at the compressed plate")
    at_flange: Floats = quantity("UC (flange)", "", "added", "3/5.1 at the stretched flange")
    utilisation: Floats = quantity("UC", "", "added", "largest of these and 3/5.1")


def sniped_ends(
    effective: PlatedSection, yield_stress: Floats, bent: Bending, column: BeamColumn, eta: float
) -> SnipedEnds:
    """A sniped stiffener gets its axial force through the plate, off its neutral axis.

    The guide has no such case. The terms follow DNV-RP-C201 7.7.2, with the guide's strengths.
    """
    force = column.axial * column.area
    moment = bent.moment + force * effective.to_plate
    amplified = moment * column.per_stress
    at_plate = column.axial_term + amplified / bent.plate_modulus
    reversal = 2 * force / (eta * yield_stress * effective.area)
    at_flange = column.axial_term - reversal + amplified / bent.flange_modulus
    largest = np.maximum(column.utilisation, np.maximum(at_plate, at_flange))
    return SnipedEnds(moment, at_plate, at_flange, as_utilisation(largest))
