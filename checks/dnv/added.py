"""Checks of our own, for what no clause of the practice looks at."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, at_least, at_most, usage
from checks.beam_stress import SNIPE_NOSE
from checks.dnv.curves import shear_factor
from checks.dnv.member import EffectiveSection
from checks.dnv.plate import longitudinal_resistance
from checks.dnv.plating import EffectiveWidth, PanelShear
from checks.protocol import Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import OnPlate, Section, with_plating


@dataclass(frozen=True)
class OuterField:
    reduction: Floats = quantity("Cx", "", "6.6", "for the field's own stress ratio")
    strain: Floats = quantity("ψs", "", "added", "stress at the stiffener over σx1, from 0 to 1")
    working: Floats = quantity("A'", "mm²", "added", "A_s; sniped, A_s/(1 + A_s e²/I)")
    force: Floats = quantity("N", "N", "added", "σx1 (s t + ψs A_s), tension as zero")
    resistance: Floats = quantity("N_R", "N", "added", "f_y (Cx Cys s t + ψs A')")
    utilisation: Floats = quantity("γM N/N_R + u", "", "added", "with u = (τ/τRd)² of 7.7")
    plating_share: Floats = quantity("x", "", "added", "(γM N/f_y - ψs A')/(Cx s t)")


def outer_field(
    plate: Plate,
    profile: OnPlate,
    stress: Stresses,
    width: EffectiveWidth,
    shear_term: Floats,
    ends: Ends,
    material_factor: float,
) -> OuterField:
    """The plating between the outer stiffener and the panel's edge, under its greatest σx.

    Section 7 lets buckled plating shed load to the stiffener, but a stiffener takes only as much
    as it is strained. On the neutral axis that is nothing, and this is 6.6 for a bare plate. Under
    uniform stress it is the squash load of 7.7, which never governs.
    """
    compression, section = at_least(stress.sigma_x1, 0.0), profile.section
    reduction = width.along
    if stress.sigma_x2 is not stress.sigma_x1:
        reduction = longitudinal_resistance(plate, stress).reduction
    strain: Floats = np.ones(())
    if stress.sigma_x2 is not stress.sigma_x1 or stress.sigma_x is not stress.sigma_x1:
        at_stiffener = at_least(np.minimum(stress.sigma_x, stress.sigma_x2), 0.0)
        strain = np.where(compression > 0, at_stiffener / compression, 1.0)
    working = section.area
    if ends == "sniped":  # pushed at its foot, it bends away from the load
        working = working / (1 + working / section.inertia * profile.arm**2)
    force = compression * (plate.area + strain * section.area)
    effective = plate.area * at_most(reduction * width.across, 1.0)
    helping = strain * working
    resistance = plate.yield_stress * (effective + helping)
    factored = material_factor * force
    used = as_utilisation(factored / resistance + shear_term)
    share = (factored / plate.yield_stress - helping) / (reduction * plate.area)
    return OuterField(reduction, strain, working, force, resistance, used, share)


@dataclass(frozen=True)
class CrushedEnd:
    reduction: Floats = quantity("Cx", "", "6.2", "effective width over the spacing")
    nose: Floats = quantity("A_n", "mm²", "added", "(√2 - 1) t_w h/4, times stiffeners per field")
    across: Floats = quantity("y_e", "", "added", "γM σy1 over a hinged field's strength across")
    utilisation: Floats = quantity(
        "UC", "", "added", "γM N/N_R unrelieved, times 1 + 4 (1 - Cx) y_e²"
    )


def crushed_end(
    plate: Plate,
    section: Section,
    stress: Stresses,
    reduction: Floats,
    strength_across: Floats,
    material_factor: float,
) -> CrushedEnd:
    """At a snipe, all the force passes through the plate's effective width and the nose.

    A rectangle that is pushed at its edge carries √2 - 1 of its squash load. Buckled plating passes
    σy through the same corners, so the two nearly add. That factor is ours, and stays below our
    CalculiX runs. `reduction` is Cx of section 6.2, and `strength_across` a hinged field's.
    """
    per_field = at_least(1 - plate.spacing / plate.panel_width, 0.0)
    nose = (np.sqrt(2) - 1) * SNIPE_NOSE * section.height * section.web_thickness * per_field
    force = at_least(0.5 * (stress.unrelieved_x1 + stress.unrelieved_x2), 0.0) * plate.area
    resistance = reduction * plate.area * plate.yield_stress + nose * plate.stiffener_yield
    across = at_least(stress.sigma_y1, 0.0) * material_factor / strength_across
    used = force * material_factor / resistance * (1 + 4 * (1 - reduction) * across**2)
    return CrushedEnd(reduction, nose, across, as_utilisation(used))


@dataclass(frozen=True)
class SpentPlating:
    spent: Floats = quantity("1 - C²", "", "added", "of Cys; for a stringer, of CxG if it is less")
    utilisation: Floats = quantity("γM² (1 - C²)", "", "added", "the same, with γM")


def spent_plating(spent: Floats, material_factor: float) -> SpentPlating:
    """An effective width is the root of what the plate's own interaction leaves.

    The practice holds that interaction to 1 without γM, so a member passes until the moment that
    its plating gives way.
    """
    return SpentPlating(spent, as_utilisation(material_factor**2 * spent))


@dataclass(frozen=True)
class BentPlating:
    strips: Floats = quantity("l_n", "mm", "added", "the end strips of 6.3, at most l")
    bending: Floats = quantity("σ_n", "MPa", "added", "in them, from the pressure on the stringer")
    raised: Floats = quantity("k_n", "", "added", "1 + γM σ_n/f_y")


def bent_plating(
    plate: Plate, girder: Section, moment: Floats, material_factor: float
) -> BentPlating:
    """Plating that σy has buckled carries it in strips beside the stringer, which bends them too.

    The factor on σy that this gives is no published rule. It stays below our CalculiX runs.
    """
    t, fy = plate.thickness, plate.yield_stress
    strips = np.minimum(1.3 * plate.stocky_breadth, plate.span)
    narrow = with_plating(girder, strips, t)
    bending = moment * narrow.to_plate / narrow.inertia
    return BentPlating(strips, bending, 1 + material_factor * bending / fy)


@dataclass(frozen=True)
class InelasticShear:
    slenderness: Floats = quantity("λw", "", "added", "√(f_y/√3 τcr), 1/τcr² = 1/τcrl² + 1/τcrs²")
    reduction: Floats = quantity("Cτ", "", "6.4", "reduction factor")
    utilisation: Floats = quantity("τ √3 γM/(Cτ f_y)", "", "added", "shear check")


def inelastic_shear(plate: Plate, elastic: PanelShear, of_yield: Floats) -> InelasticShear:
    """Section 7.6 takes elastic buckling right up to yield, which no imperfect panel reaches.

    Its two modes also weaken each other. `of_yield` is τ over its design yield stress.
    """
    per_critical = np.sqrt(1 / elastic.local**2 + 1 / elastic.overall**2)
    slenderness = np.sqrt(plate.shear_yield * per_critical)
    reduction = shear_factor(slenderness)
    return InelasticShear(slenderness, reduction, usage(of_yield, reduction))


@dataclass(frozen=True)
class SoftenedBay:
    lost: Floats = quantity("k_s", "", "added", "0 up to half of yield, and 4 at yield")
    utilisation: Floats = quantity("UC", "", "added", "the shear check, plus k_s γM τ/τcrs")


def softened_bay(
    elastic: PanelShear, inelastic: InelasticShear, of_yield: Floats, design_tau: Floats
) -> SoftenedBay:
    """Past half of yield, welded plating loses stiffness, and shear buckles a light bay whole.

    `of_yield` is the `yield` check. The term is ours, and stays below our CalculiX runs.
    """
    lost = at_least(8 * of_yield - 4, 0.0)
    used = as_utilisation(inelastic.utilisation + lost * design_tau / elastic.overall)
    return SoftenedBay(lost, used)


@dataclass(frozen=True)
class PressureAlone:
    moment: Floats = quantity("M", "Nmm", "7.7", "of the pressure, without p0")
    resistance: Floats = quantity("M_Rd", "Nmm", "7.7.3", "the least that applies, with Cys ≤ 1")
    utilisation: Floats = quantity("M/M_Rd", "", "added", "7.7 without any in-plane stress")


def pressure_alone(
    moment: Floats, moduli: EffectiveSection, flange: Floats, plate: Floats, material_factor: float
) -> PressureAlone:
    """An axial force can ease the bending in 7.7, and may be absent. The strengths are in MPa."""
    least = np.minimum(moduli.flange_modulus * flange, moduli.plate_modulus * plate)
    resistance = least / material_factor
    return PressureAlone(moment, resistance, usage(moment, resistance))
