"""The closed-form method behind the rule-set protocol."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from checks.arrays import Floats, floats
from checks.combined import merged
from checks.isc.breadth import effective_plating, uniform_reduction
from checks.isc.factors import Method
from checks.isc.net import net_plate
from checks.isc.plate import (
    PlateCapacity,
    edge_restraint,
    plate_capacity,
    plate_limit_state,
    slenderness_limit,
)
from checks.isc.stiffener import Fibre, induced_failure, overall_buckling, stiffener_loads
from checks.isc.torsion import twist
from checks.isc.working.method import plate_checks, stiffened_checks
from checks.isc.working.shared import Start
from checks.panel_buckling import UNCHECKED_PANEL, panel_buckling
from checks.plate_field import PlateField, plate_field
from checks.protocol import Assessment, Ends, Plate, PressureSide, Stresses
from checks.sections import Section, with_plating
from checks.stiffener_in_shear import stiffener_in_shear
from checks.supplements import (
    DNV,
    DNV_STRINGER_CLAUSES,
    DnvStringers,
    hinged_bare_plate,
    hinged_field,
    stiffener_yield,
    yield_and_pressure,
)


@dataclass(frozen=True)
class IscClosedForm(DnvStringers):
    """Plane plates and stiffened panels by ISC GD04-2019 section 3.3."""

    method: Method = "A"
    safety_factor: float = 1.0
    ends: Ends = "sniped"
    pressure_side: PressureSide = "both"
    thickness_deduction: float = 0.0
    poisson_correction: bool = False
    check_panel: bool = True
    material_factor: float = 1.15

    @property
    def title(self) -> str:
        return f"ISC GD04-2019 closed-form method {self.method}"

    @property
    def clauses(self) -> Mapping[str, str]:
        return {
            "plate": "3.3.2",
            "overall": "3.3.1",
            "stiffener_induced": "3.3.3",
            "plate_induced": "3.3.3",
            "yield": f"{DNV} 5",
            "plate_pressure": f"{DNV} 5",
            "stiffener_stress": "added",
            **({"panel_buckling": "added"} if self.check_panel else {}),
            **DNV_STRINGER_CLAUSES,
            "hinged_plate": "added",
            "slenderness_limit": "BV NI615 2/2.1.1",
            "stiffener_in_shear": "added",
        }

    @property
    def remarks(self) -> Mapping[str, str]:
        return {"slenderness_limit": "b/t is above 125 sqrt(235/fy), the limit in BV NI615"}

    @property
    def stringer_factor(self) -> float:
        return max(self.material_factor, self.safety_factor)

    @property
    def notices(self) -> tuple[str, ...]:
        return (
            f"ISC: S = {self.safety_factor:g}, with {self.thickness_deduction:g} mm taken off "
            "plates and stiffeners (the guideline's standard is 1 mm). Yield and pressure on the "
            f"plate follow {DNV} section 5, with S as the material factor.",
            f"ISC: {self.stringer_notice}",
            *(() if self.check_panel else (f"ISC: {UNCHECKED_PANEL}",)),
        )

    def _net(self, plate: Plate, stress: Stresses) -> tuple[Plate, Stresses, dict[str, object]]:
        if not self.thickness_deduction:
            return plate, stress, {}
        plate, stress, deduction = net_plate(plate, stress, self.thickness_deduction)
        return plate, stress, {"Thickness deduction": deduction}

    def _plate(
        self,
        plate: Plate,
        field: PlateField,
        stiffener: Section | None,
        stress: Stresses,
        steps: dict[str, object],
    ) -> tuple[Assessment, PlateCapacity]:
        restraint = edge_restraint(plate, field, stiffener, self.ends)
        capacity = plate_capacity(plate, field, restraint, self.method)
        limit = plate_limit_state(plate, field, capacity, stress.tau, self.safety_factor)
        ends = None if stiffener is None else self.ends
        # At a sniped end the plate alone carries the force.
        lateral = yield_and_pressure(plate, stress, self.safety_factor, relieved=ends != "sniped")
        slender = slenderness_limit(plate, field)
        steps = steps | {
            "Plate field": field,
            "Plate capacity": capacity,
            "Plate limit state": limit,
            "Slenderness of the plate": slender,
            f"{DNV}: Yield and lateral pressure": lateral,
        }
        utilisations = {
            "plate": limit.utilisation,
            "yield": lateral.yield_usage,
            "plate_pressure": lateral.pressure_usage,
        }
        if ends:
            shares, pressed = (limit.along, limit.across), lateral.pressure_usage
            hinged = hinged_field(plate, field, shares, stress, pressed, self.safety_factor, ends)
            steps["Plate with hinged edges"], utilisations["hinged_plate"] = (
                hinged,
                hinged.utilisation,
            )
        return Assessment(utilisations, steps, {"slenderness_limit": slender.utilisation}), capacity

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        start = Start(plate, stress, self.safety_factor, self.thickness_deduction)
        plate, stress, steps = self._net(plate, stress)
        found = self._plate(plate, plate_field(plate, stress), None, stress, steps)[0]
        worked = start.then(plate_checks, found.steps, plate, stress, self.method)
        hinged = hinged_bare_plate(plate, stress, self.safety_factor)
        return replace(merged(found, hinged), workings=(worked, *map(start.then, hinged.workings)))

    def _pressures(self, pressure: Floats) -> dict[str, Floats]:
        """The pressures to try, positive on the plate side, each with a remark for its heading."""
        if not np.any(pressure):
            return {"": pressure}
        if self.pressure_side != "both":  # it eases one fibre, and may be absent
            signed = pressure if self.pressure_side == "plate" else -pressure
            return {"": signed, ", without pressure": floats(0.0)}
        size = np.abs(pressure)
        return {", pressure on the plate side": size, ", pressure on the stiffener side": -size}

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        start = Start(plate, stress, self.safety_factor, self.thickness_deduction, stiffener)
        plate, stress, steps = self._net(plate, stress)
        if self.thickness_deduction:
            stiffener = steps["Net stiffener"] = stiffener.thinned(self.thickness_deduction)
        field, factor = plate_field(plate, stress), self.safety_factor
        of_plate, capacity = self._plate(plate, field, stiffener, stress, steps)

        loads = stiffener_loads(plate, stress, corrected=self.poisson_correction)
        reduction = uniform_reduction(plate, field, capacity, self.method)
        plating = effective_plating(plate, stiffener, reduction, self.ends)
        working = stiffener.with_web_scaled(plating.web_share)
        effective = with_plating(working, plating.width, plate.thickness)
        overall = overall_buckling(
            plate, field, working, effective, plating.buckled, loads, stress.tau
        )
        twisted = twist(plate, stiffener)
        steps = {
            "Stresses on the stiffener": loads,
            "Effective plating": plating,
            "Effective section": effective,
            "Overall buckling": overall,
            "Twist of the stiffener": twisted,
        }
        utilisations = {"overall": overall.utilisation}

        at_flange = effective.inertia / effective.to_top
        at_plate = effective.inertia / (effective.to_plate + plate.thickness / 2)
        fibres = {
            "stiffener": Fibre(-1, at_flange, plate.stiffener_yield / factor, twisted.stress),
            "plate": Fibre(1, at_plate, plate.yield_stress / factor),
        }
        pressures = self._pressures(stress.pressure)
        for name, fibre in fibres.items():
            found = []
            for remark, pressure in pressures.items():
                failure = induced_failure(plate, effective, overall, fibre, pressure, self.ends)
                steps[f"{name.capitalize()}-induced failure{remark}"] = failure
                found.append(failure.utilisation)
            utilisations[f"{name}_induced"] = reduce(np.maximum, found)

        whole = panel_buckling(plate, stiffener, stress, factor)
        if self.check_panel:
            steps["Elastic buckling of the bay"] = whole
            utilisations["panel_buckling"] = whole.utilisation
        as_column = np.maximum(utilisations["stiffener_induced"], utilisations["plate_induced"])
        added = merged(
            stiffener_yield(plate, stiffener, stress, self.ends, factor),
            stiffener_in_shear(plate, stiffener, stress, as_column, whole, 1),
        )
        result = merged(of_plate, Assessment(utilisations, steps), added)
        own = self.method, stiffener, self.ends, self.poisson_correction, pressures
        worked = start.then(stiffened_checks, result.steps, plate, stress, *own)
        return replace(result, workings=(worked, *map(start.then, added.workings)))
