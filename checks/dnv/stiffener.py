"""Section 7 as a whole: one stiffener and the plate beside it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from checks.arrays import Bools, Floats, at_least, floats
from checks.beam_stress import MOMENT_DIVISOR, end_shear, pressure_moment, stiffener_stress
from checks.dnv.added import (
    crushed_end,
    inelastic_shear,
    outer_field,
    pressure_alone,
    softened_bay,
    spent_plating,
)
from checks.dnv.interaction import (
    Interaction,
    axial_terms,
    continuous_interaction,
    on_both_sides,
    sniped_interaction,
)
from checks.dnv.lateral import lateral_resistance
from checks.dnv.member import (
    EffectiveSection,
    MemberResistance,
    column_strength,
    continuous_buckling_length,
    effective_section,
    member_resistance,
    member_yield,
    web_shear,
)
from checks.dnv.plate import TransverseResistance, transverse_resistance
from checks.dnv.plating import (
    EffectiveWidth,
    PanelShear,
    StiffenerForces,
    effective_width,
    panel_shear,
    plate_between_stiffeners,
    stiffener_forces,
)
from checks.dnv.torsion import torsional_stiffness, torsional_strength
from checks.dnv.working.stiffener import stiffened
from checks.hinged_plate import hinged_plate
from checks.protocol import Assessment, Ends, Plate, PressureSide, Stresses
from checks.quantities import OnDemand, Unkept
from checks.sections import OnPlate, Section


@dataclass(frozen=True)
class Options:
    material_factor: float = 1.15
    ends: Ends = "sniped"
    pressure_side: PressureSide = "both"
    tripping_bracket_spacing: float | None = None


def assess_stiffened(
    plate: Plate, section: Section, stress: Stresses, options: Options
) -> Assessment:
    """Sections 5 and 7 for one span of one stiffener, and our own checks.

    Holding on to all the steps makes a block of checks outgrow the processor's cache. So they are
    dropped, and the same checks are made again for whoever reads them.
    """
    check = partial(_utilisations, plate, section, stress, options)

    def with_steps() -> dict[str, object]:
        kept: dict[str, object] = {}
        check(kept)
        return kept

    steps = OnDemand(with_steps)
    chosen = options.material_factor, options.ends, options.tripping_bracket_spacing
    working = partial(stiffened, plate, section, stress, chosen, steps)
    return Assessment(check(Unkept()), steps, workings=(working,))


def _utilisations(
    plate: Plate, section: Section, stress: Stresses, options: Options, steps: dict[str, object]
) -> dict[str, Floats]:
    """Each clause's result is added to `steps`."""
    gamma, ends = options.material_factor, options.ends
    # At a sniped end the plate alone carries the force.
    lateral = lateral_resistance(plate, stress, gamma, relieved=ends == "continuous")
    steps["Yield and lateral pressure"] = lateral
    transverse = steps["Transverse resistance"] = transverse_resistance(plate, stress)
    used = transverse.used_at_ends
    if (transverse.pressure_factor < 1).any():  # Cys can rise with σy/σy,R, and so with pressure
        used = [*used, *(each * transverse.pressure_factor for each in used)]
    width = steps["Effective width"] = effective_width(plate, stress.sigma_x, used)
    profile = OnPlate(section, plate.thickness)
    shear, found = _section_7(plate, profile, stress, transverse, width, options, steps)

    outer = outer_field(plate, profile, stress, width, shear.utilisation**2, ends, gamma)
    spent = spent_plating(width.spent, gamma)
    bent = stiffener_stress(plate, profile, stress, ends, gamma)
    inelastic = inelastic_shear(plate, shear, found["plate_shear"])
    softened = softened_bay(shear, inelastic, lateral.yield_usage, gamma * stress.tau)
    shares = outer.plating_share, gamma * transverse.used, inelastic.utilisation
    hinged = hinged_plate(plate, shares, transverse.sigma_y, lateral.pressure_usage, gamma, ends)
    steps |= {
        "Outer plate field": outer,
        "Plating spent": spent,
        "Yield of the stiffener": bent,
        "Plate with hinged edges": hinged,
        "Inelastic shear buckling": inelastic,
        "Shear near yield": softened,
    }
    yielding = bent.utilisation
    if ends == "sniped":
        crushed = crushed_end(plate, section, stress, width.along, hinged.strength, gamma)
        steps["The sniped end"], yielding = crushed, np.maximum(yielding, crushed.utilisation)
    return {
        "yield": lateral.yield_usage,
        "plate_pressure": lateral.pressure_usage,
        **found,
        "outer_field": np.maximum(outer.utilisation, spent.utilisation),
        "stiffener_stress": yielding,
        "hinged_plate": hinged.utilisation,
        "inelastic_shear": softened.utilisation,
    }


def _section_7(
    plate: Plate,
    profile: OnPlate,
    stress: Stresses,
    transverse: TransverseResistance,
    width: EffectiveWidth,
    options: Options,
    steps: dict[str, object],
) -> tuple[PanelShear, dict[str, Floats]]:
    """The panel's resistance to shear, which our own checks build on, and the utilisations."""
    gamma, ends, section = options.material_factor, options.ends, profile.section
    effective = steps["Effective section"] = effective_section(profile.with_breadth(width.width))
    forces = steps["Forces in the stiffener"] = stiffener_forces(
        plate, profile.with_breadth(plate.spacing), effective.flange_modulus, stress, ends
    )
    between = plate_between_stiffeners(plate, transverse, stress.tau, gamma)
    steps["Plate between stiffeners"] = between
    shear = steps["Shear of the panel"] = panel_shear(plate, forces.inertia, stress.tau, gamma)
    shear_force = end_shear(stress.pressure, plate.spacing, plate.span)
    web = steps["Shear in the web"] = web_shear(section, shear_force, member_yield(plate) / gamma)
    net = effective
    if thinned := web.thinned(section):
        profile = OnPlate(thinned, plate.thickness)
        net = effective_section(profile.with_breadth(width.width))
        steps["Section with the web thinned"] = net
    member = _BeamColumn(plate, section, stress, transverse.sigma_y, effective, options, steps)
    loaded = member.with_and_without(forces, stress.pressure, net, shear.utilisation**2)
    unloaded = profile.with_breadth(np.minimum(width.width, width.along * plate.spacing))
    moment = pressure_moment(shear_force, plate.span, ends)
    alone = member.pressure_alone(stress.pressure, moment, effective_section(unloaded))
    return shear, {
        "plate_shear": between.shear_usage,
        "plate_transverse": between.transverse_usage,
        "panel_shear": shear.utilisation,
        "stiffener_buckling": np.maximum(loaded, alone),
        "stiffener_shear": web.utilisation,
    }


class _BeamColumn:
    """Sections 7.5 and 7.7. Each clause's result is added to `steps`."""

    def __init__(
        self,
        plate: Plate,
        section: Section,
        stress: Stresses,
        sigma_y: Floats,
        effective: EffectiveSection,
        options: Options,
        steps: dict[str, object],
    ) -> None:
        self._plate, self._section, self._effective = plate, section, effective
        self._options, self._steps, self._fy = options, steps, member_yield(plate)
        self._continuous = options.ends == "continuous"
        stiffness = torsional_stiffness(plate, section, stress.sigma_x, sigma_y, stress.tau)
        steps["Torsional stiffness"] = stiffness
        fractions = {"N_ks": 1.0, "M_s2": 0.8} | ({"M_s1": 0.4} if self._continuous else {})
        self._torsional = {}
        for name, fraction in fractions.items():
            length = fraction * plate.span
            if options.tripping_bracket_spacing:
                length = np.minimum(length, options.tripping_bracket_spacing)
            result = torsional_strength(stiffness.twisting, stiffness.warping, length, self._fy)
            steps[f"Torsional strength for {name}"], self._torsional[name] = result, result.strength

    def with_and_without(
        self, forces: StiffenerForces, pressure: Floats, net: EffectiveSection, shear_term: Floats
    ) -> Floats:
        """Neither tension nor pressure earns credit, so the member is also checked without each."""
        axial = {"": forces.axial}
        if np.any(forces.axial < 0):
            axial[", tension ignored"] = at_least(forces.axial, 0.0)
        loadings = [("", pressure, forces.line_load, net, self._on_plate_side(pressure))]
        # Pressure shortens a continuous member's l_k, and from one side it can offset p0 or N z_p.
        if self._options.pressure_side != "both" or (self._continuous and np.any(pressure)):
            line_load: Floats = forces.equivalent_pressure * self._plate.spacing
            loadings.append((", without pressure", floats(0.0), line_load, self._effective, None))
        found = []
        for remark, applied, line_load, section, side in loadings:
            resistance, formulas = self._under(applied, line_load, section, remark)
            for of_force, force in axial.items():
                terms = axial_terms(force, resistance, shear_term)
                found.append(on_both_sides(terms, formulas, self._steps, remark + of_force, side))
        return reduce(np.maximum, found)

    def pressure_alone(self, pressure: Floats, moment: Floats, moduli: EffectiveSection) -> Floats:
        """Where the flange is in compression, its torsional strength applies."""
        fy = self._fy
        from_plate, from_stiffener = fy, self._torsional["M_s2"]
        if self._continuous:  # in the span, the moment is half that at the support
            from_plate, from_stiffener = self._torsional["M_s1"], np.minimum(fy, 2 * from_stiffener)
        if (side := self._on_plate_side(pressure)) is None:
            flange: Floats = np.minimum(from_plate, from_stiffener)
        else:
            flange = np.where(side, from_plate, from_stiffener)
        alone = pressure_alone(moment, moduli, flange, fy, self._options.material_factor)
        self._steps["Pressure alone"] = alone
        return alone.utilisation

    def _on_plate_side(self, pressure: Floats) -> Bools | None:
        side = self._options.pressure_side
        return None if side == "both" else np.asarray((pressure < 0) != (side == "plate"))

    def _under(
        self, pressure: Floats, line_load: Floats, net: EffectiveSection, remark: str
    ) -> tuple[MemberResistance, Callable[..., Interaction]]:
        """The resistances under this pressure, and the interaction formulas that take them."""
        plate, effective, fy, steps = self._plate, self._effective, self._fy, self._steps
        gamma, length = self._options.material_factor, plate.span
        if self._continuous:
            shortened = continuous_buckling_length(plate, effective, pressure, fy / gamma)
            steps[f"Buckling length{remark}"], length = shortened, shortened.length
        column = steps[f"Column strength{remark}"] = column_strength(
            effective, length, fy, self._torsional["N_ks"], plate.steel.youngs_modulus
        )
        resistance = steps[f"Resistances{remark}"] = member_resistance(
            net.area, net, column, self._torsional["M_s2"], fy, gamma
        )
        moment = line_load * (plate.span**2 / MOMENT_DIVISOR[self._options.ends])
        if not self._continuous:
            return resistance, partial(
                sniped_interaction,
                resistance=resistance,
                moment=moment,
                to_plate=effective.to_plate,
            )
        return resistance, partial(
            continuous_interaction,
            resistance=resistance,
            support_resistance=net.flange_modulus * self._torsional["M_s1"] / gamma,
            support_moment=moment,
            working_range=(
                self._section.flange_thickness / 2 - effective.to_top,
                effective.to_plate,
            ),
        )
