"""The guide behind the rule-set protocol."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from checks.abs.beam_column import (
    Bending,
    beam_column,
    bending,
    effective_width,
    sniped_ends,
)
from checks.abs.overall import girder_stiffness, overall_buckling, stiffness
from checks.abs.plate import (
    BucklingState,
    UltimateStrength,
    buckling_state,
    guide_field,
    lateral_pressure,
    ultimate_strength,
)
from checks.abs.proportions import local_buckling, proportions
from checks.abs.torsion import flexural_torsional, torsion_constants
from checks.abs.working import write_plating, write_stringer
from checks.arrays import Floats
from checks.combined import merged
from checks.panel_buckling import UNCHECKED_PANEL, panel_buckling
from checks.plate_field import PlateField
from checks.protocol import Assessment, Ends, Plate, Stresses
from checks.sections import PlatedSection, Section, with_plating
from checks.stiffener_in_shear import stiffener_in_shear
from checks.supplements import (
    DNV_STRINGER_CLAUSES,
    DnvStringers,
    hinged_bare_plate,
    hinged_field,
    stiffener_yield,
)


@dataclass(frozen=True)
class AbsGuide(DnvStringers):
    """Plate panels and stiffened panels by the ABS guide, a working-stress code."""

    allowable_factor: float = 0.8
    ends: Ends = "sniped"
    allow_plate_buckling: bool = True
    check_stiffness: bool = True
    check_panel: bool = True
    tripping_bracket_spacing: float | None = None
    material_factor: float = 1.15

    @property
    def title(self) -> str:
        return "ABS buckling guide for offshore structures (2004, updated August 2018)"

    @property
    def clauses(self) -> Mapping[str, str]:
        return {
            "buckling": "3/3.1",
            "ultimate": "3/3.3",
            "lateral": "3/3.5",
            "beam_column": "3/5.1",
            "torsional": "3/5.3",
            **({"stiffness": "3/9.1"} if self.check_stiffness else {}),
            "yield": "added",
            "stiffener_stress": "added",
            **({"panel_buckling": "added"} if self.check_panel else {}),
            **DNV_STRINGER_CLAUSES,
            "hinged_plate": "added",
            "near_buckling": "added",
            "local_buckling": "3/5.5",
            "overall": "3/5.7",
            "stringer_overall": "3/5.7",
            **({"stringer_stiffness": "3/9.5"} if self.check_stiffness else {}),
            "stringer_proportions": "3/9.7, 3/9.9",
            "stiffener_in_shear": "added",
        }

    @property
    def stringer_factor(self) -> float:
        # The guide's loads are unfactored, so γM alone would leave the stringer less margin.
        return max(self.material_factor, 1 / self.allowable_factor)

    @property
    def notices(self) -> tuple[str, ...]:
        notices = [
            f"ABS takes unfactored loads, with η = {self.allowable_factor:g}.",
            f"ABS: {self.stringer_notice}",
        ]
        if self.allow_plate_buckling:
            notices.append(
                "ABS: a plate may exceed `buckling` if it meets `ultimate`, however slender it is. "
                "Set rules.allow_plate_buckling = false to forbid that."
            )
        if not self.check_panel:
            notices.append(f"ABS: {UNCHECKED_PANEL}")
        if self.ends == "sniped":
            notices.append(
                "ABS has no sniped stiffeners: `beam_column` takes M = q s l²/8, C_m = 1 and the "
                "eccentricity of the axial force."
            )
        return tuple(notices)

    def _plate(
        self, plate: Plate, field: PlateField, stiffener: Section | None, stress: Stresses
    ) -> tuple[Assessment, BucklingState, UltimateStrength]:
        eta = self.allowable_factor
        buckling = buckling_state(plate, field, stiffener, stress.tau, eta)
        ultimate = ultimate_strength(plate, field, buckling, stress.tau, eta)
        ends = None if stiffener is None else self.ends
        # At a sniped end the plate alone carries the force.
        lateral = lateral_pressure(plate, field, stress, eta, relieved=ends != "sniped")
        first = {"buckling": buckling.utilisation}
        advisory, deciding = (first, {}) if self.allow_plate_buckling else ({}, first)
        utilisations = deciding | {
            "ultimate": ultimate.utilisation,
            "lateral": lateral.pressure_usage,
            "yield": lateral.yield_usage,
        }
        steps = {
            "Plate field": field,
            "Buckling state": buckling,
            "Ultimate strength": ultimate,
            "Lateral pressure and yield": lateral,
        }
        if ends:
            shares, pressed = (ultimate.used_x / eta, ultimate.used_y / eta), lateral.pressure_usage
            hinged = hinged_field(plate, field, shares, stress, pressed, 1 / eta, ends)
            steps["Plate with hinged edges"], utilisations["hinged_plate"] = (
                hinged,
                hinged.utilisation,
            )
        return Assessment(utilisations, steps, advisory), buckling, ultimate

    def _worked(
        self, found: Assessment, plate: Plate, stiffener: Section | None, stress: Stresses
    ) -> Assessment:
        options = self.allow_plate_buckling, self.ends, self.tripping_bracket_spacing
        working = partial(write_plating, plate, stiffener, stress, options, found.steps)
        return replace(found, workings=(working, *found.workings))

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        found = self._plate(plate, guide_field(plate, stress), None, stress)[0]
        hinged = hinged_bare_plate(plate, stress, 1 / self.allowable_factor)
        return merged(self._worked(found, plate, None, stress), hinged)

    def _beam_column(
        self,
        plate: Plate,
        stiffener: Section,
        effective: PlatedSection,
        stress: Stresses,
        yield_stress: Floats,
        bent: Bending,
    ) -> tuple[Floats, dict[str, object]]:
        eta = self.allowable_factor
        column = beam_column(plate, stiffener, effective, stress, yield_stress, bent, eta)
        steps: dict[str, object] = {"Effective section": effective, "Beam-column buckling": column}
        if self.ends == "continuous":
            return column.utilisation, steps
        sniped = steps["Sniped ends"] = sniped_ends(effective, yield_stress, bent, column, eta)
        return sniped.utilisation, steps

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        eta, field = self.allowable_factor, guide_field(plate, stress)
        plating, buckling, ultimate = self._plate(plate, field, stiffener, stress)
        width = effective_width(plate, field, stiffener, stress.tau, buckling, ultimate)
        bent = bending(plate, field, stiffener, stress.pressure, self.ends)
        steps: dict[str, object] = {"Effective width": width, "Bending": bent}
        utilisations = {}
        for name, breadth, remark in (
            ("beam_column", width.width, ""),
            ("near_buckling", width.other_width, ", with s_e''"),
        ):
            effective = with_plating(stiffener, breadth, plate.thickness)
            utilisations[name], more = self._beam_column(
                plate, stiffener, effective, stress, width.yield_stress, bent
            )
            steps |= {heading + remark: step for heading, step in more.items()}

        constants = steps["Torsion constants"] = torsion_constants(stiffener)
        length = np.minimum(plate.span, self.tripping_bracket_spacing or np.inf)
        axial = np.maximum(stress.sigma_x, 0.0)
        torsion = flexural_torsional(plate, constants, length, axial, width.yield_stress, eta)
        local = local_buckling(plate, stiffener, axial + bent.moment / bent.flange_modulus, eta)
        overall = overall_buckling(plate, stiffener, width.early_width, None, stress, eta)
        steps |= {
            "Flexural-torsional buckling": torsion,
            "Local buckling of the stiffener": local,
            "Overall buckling": overall,
        }
        utilisations |= {
            "torsional": torsion.utilisation,
            "local_buckling": local.utilisation,
            "overall": overall.utilisation,
        }
        if self.check_stiffness:
            stiff = stiffness(plate, stiffener, width.early_width)
            steps["Stiffness of the stiffener"] = stiff
            utilisations["stiffness"] = stiff.utilisation
        whole = panel_buckling(plate, stiffener, stress, 1 / eta)
        if self.check_panel:
            steps["Elastic buckling of the bay"] = whole
            utilisations["panel_buckling"] = whole.utilisation
        yielding = stiffener_yield(plate, stiffener, stress, self.ends, 1 / eta)
        as_column = np.maximum(utilisations["beam_column"], utilisations["near_buckling"])
        in_shear = stiffener_in_shear(plate, stiffener, stress, as_column, whole, 2)
        found = merged(plating, Assessment(utilisations, steps), yielding, in_shear)
        return self._worked(found, plate, stiffener, stress)

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        eta, field = self.allowable_factor, guide_field(plate, stress)
        buckling = buckling_state(plate, field, stiffener, stress.tau, eta)
        ultimate = ultimate_strength(plate, field, buckling, stress.tau, eta)
        width = effective_width(plate, field, stiffener, stress.tau, buckling, ultimate)
        overall = overall_buckling(plate, stiffener, width.early_width, stringer, stress, eta)
        limits = proportions(plate, stringer)
        steps: dict[str, object] = {"Overall buckling": overall, "Proportions": limits}
        utilisations = {
            "stringer_overall": overall.utilisation,
            "stringer_proportions": np.maximum(limits.web, limits.flange),
        }
        if self.check_stiffness:
            stiff = steps["Stiffness of the girder"] = girder_stiffness(plate, stiffener, stringer)
            utilisations["stringer_stiffness"] = stiff.utilisation
        by_dnv = super().stringer(plate, stiffener, stringer, stress)
        results = steps | {"Plate field": field, "Buckling state": buckling}
        results |= {"Ultimate strength": ultimate, "Effective width": width}
        working = partial(write_stringer, plate, stiffener, stringer, stress, results)
        return merged(by_dnv, Assessment(utilisations, steps, workings=(working,)))
