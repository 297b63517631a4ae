"""Section 7 as a whole: one stiffener and the plate beside it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from checks.arrays import Bools, Floats, floats
from checks.beam_stress import MOMENT_DIVISOR, end_shear, stiffener_stress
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
from checks.dnv.plate import transverse_resistance
from checks.dnv.plating import (
    StiffenerForces,
    effective_width,
    panel_shear,
    plate_between_stiffeners,
    stiffener_forces,
)
from checks.dnv.torsion import TorsionalStiffness, torsional_stiffness, torsional_strength
from checks.dnv.working.stiffener import stiffened
from checks.hinged_plate import hinged_plate
from checks.protocol import Assessment, Ends, Plate, PressureSide, Stresses
from checks.sections import Section, with_plating


@dataclass(frozen=True)
class Options:
    material_factor: float = 1.15
    ends: Ends = "sniped"
    pressure_side: PressureSide = "both"
    tripping_bracket_spacing: float | None = None


def assess_stiffened(
    plate: Plate, section: Section, stress: Stresses, options: Options
) -> Assessment:
    """Sections 5 and 7 for one span of one stiffener, and our own checks."""
    gamma, t, ends = options.material_factor, plate.thickness, options.ends
    # At a sniped end the plate alone carries the force.
    lateral = lateral_resistance(plate, stress, gamma, relieved=ends == "continuous")
    transverse = transverse_resistance(plate, stress)
    used = transverse.used_at_ends
    if np.any(transverse.pressure_factor < 1):  # Cys can rise with σy/σy,R, and so with pressure
        used = [*used, *(each * transverse.pressure_factor for each in used)]
    width = effective_width(plate, stress.sigma_x, used)
    effective = effective_section(section, width.width, t)
    full = with_plating(section, plate.spacing, t)
    forces = stiffener_forces(plate, full, effective.flange_modulus, stress, ends)
    between = plate_between_stiffeners(plate, transverse, stress.tau, gamma)
    shear = panel_shear(plate, full.inertia, stress.tau, gamma)
    stiffness = torsional_stiffness(plate, section, stress.sigma_x, transverse.sigma_y, stress.tau)
    shear_force = end_shear(stress.pressure, plate.spacing, plate.span)
    web = web_shear(section, shear_force, member_yield(plate) / gamma)
    steps: dict[str, object] = {
        "Yield and lateral pressure": lateral,
        "Transverse resistance": transverse,
        "Effective width": width,
        "Effective section": effective,
        "Forces in the stiffener": forces,
        "Plate between stiffeners": between,
        "Shear of the panel": shear,
        "Torsional stiffness": stiffness,
        "Shear in the web": web,
    }
    net = effective
    if thinned := web.thinned(section):
        net = steps["Section with the web thinned"] = effective_section(thinned, width.width, t)
    shear_term = shear.utilisation**2
    member = _BeamColumn(plate, section, effective, stiffness, options, steps)
    unloaded_width = np.minimum(width.width, width.along * plate.spacing)
    bent = stiffener_stress(plate, section, stress, ends, gamma)
    buckling = np.maximum(
        member.with_and_without(forces, stress.pressure, net, shear_term),
        member.pressure_alone(
            stress.pressure, bent.moment, effective_section(thinned or section, unloaded_width, t)
        ),
    )

    outer = outer_field(plate, section, stress, width, shear_term, ends, gamma)
    spent = spent_plating(width.spent, gamma)
    inelastic = inelastic_shear(plate, shear, between.shear_usage)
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
        steps["The sniped end"] = crushed = crushed_end(plate, section, stress, gamma)
        yielding = np.maximum(yielding, crushed.utilisation)
    utilisations = {
        "yield": lateral.yield_usage,
        "plate_pressure": lateral.pressure_usage,
        "plate_shear": between.shear_usage,
        "plate_transverse": between.transverse_usage,
        "panel_shear": shear.utilisation,
        "stiffener_buckling": buckling,
        "stiffener_shear": web.utilisation,
        "outer_field": np.maximum(outer.utilisation, spent.utilisation),
        "stiffener_stress": yielding,
        "hinged_plate": hinged.utilisation,
        "inelastic_shear": softened.utilisation,
    }
    chosen = gamma, ends, options.tripping_bracket_spacing
    working = partial(stiffened, plate, section, stress, chosen, steps)
    return Assessment(utilisations, steps, workings=(working,))


class _BeamColumn:
    """Sections 7.5 and 7.7. Each clause's result is added to `steps`."""

    def __init__(
        self,
        plate: Plate,
        section: Section,
        effective: EffectiveSection,
        stiffness: TorsionalStiffness,
        options: Options,
        steps: dict[str, object],
    ) -> None:
        self._plate, self._section, self._effective = plate, section, effective
        self._options, self._steps, self._fy = options, steps, member_yield(plate)
        self._continuous = options.ends == "continuous"
        fractions = {"N_ks": 1.0, "M_s2": 0.8} | ({"M_s1": 0.4} if self._continuous else {})
        self._torsional = {}
        for name, fraction in fractions.items():
            length = np.minimum(fraction * plate.span, options.tripping_bracket_spacing or np.inf)
            result = torsional_strength(stiffness.twisting, stiffness.warping, length, self._fy)
            steps[f"Torsional strength for {name}"], self._torsional[name] = result, result.strength

    def with_and_without(
        self, forces: StiffenerForces, pressure: Floats, net: EffectiveSection, shear_term: Floats
    ) -> Floats:
        """Neither tension nor pressure earns credit, so the member is also checked without each."""
        axial = {"": forces.axial}
        if np.any(forces.axial < 0):
            axial[", tension ignored"] = np.maximum(forces.axial, 0.0)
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
