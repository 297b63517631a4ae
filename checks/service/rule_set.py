"""The service checks behind the rule-set protocol. Each applies only where it has a limit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from checks.arrays import Floats, usage
from checks.beam_stress import stiffener_stress, stringer_stress
from checks.combined import NoChecks
from checks.panel_buckling import panel_buckling
from checks.plate_field import PlateField, plate_field
from checks.protocol import Assessment, Plate, Stresses
from checks.quantities import quantity
from checks.sections import OnPlate, Section
from checks.service.limits import ServiceLimits
from checks.service.members import (
    Beam,
    grillage_buckling,
    member_deflection,
    member_frequency,
    reaction_factor,
)
from checks.service.patch import patch_on_plate, with_patch
from checks.service.plate import field_buckling, field_frequency, plate_deflection
from checks.service.working import write_service
from checks.steel import DENSITY_KG_MM3


@dataclass(frozen=True)
class Vibration:
    mass: Floats = quantity("m", "kg/m²", "", "gross steel, and what it carries")
    own: Floats = quantity("f_i", "Hz", "added", "this part on rigid supports, times √(1 - 1/λ)")
    lowest: Floats = quantity(
        "f", "Hz", "added", "Dunkerley: 1/f² = Σ 1/f_i², with what it carries"
    )
    utilisation: Floats = quantity("f_min/f", "", "added", "frequency check")


class _Findings:
    """An assessment in the making."""

    def __init__(self) -> None:
        self.utilisations: dict[str, Floats] = {}
        self.steps: dict[str, object] = {}
        self.results: dict[str, object] = {}  # for the working

    def add(self, check: str, heading: str, step: Any) -> None:
        self.utilisations[check], self.steps[f"Service: {heading}"] = step.utilisation, step
        self.results[check] = step

    def done(
        self, limits: ServiceLimits, plate: Plate, stress: Stresses, *sections: Section
    ) -> Assessment:
        working = partial(write_service, limits, plate, sections, stress, self.results)
        return Assessment(self.utilisations, self.steps, workings=(working,))


@dataclass(frozen=True)
class ServiceChecks(ServiceLimits, NoChecks):
    @property
    def clauses(self) -> Mapping[str, str]:
        limits = {
            "plate_deflection": self.plate_deflection,
            "stiffener_deflection": self.stiffener_deflection,
            "stringer_deflection": self.stringer_deflection,
            "service_buckling stringer_service_buckling": self.no_buckling,
            "frequency stringer_frequency": self.min_frequency,
            "patch_plate patch_stiffener patch_stringer": self.patch,
        }
        return {name: "service" for names in limits if limits[names] for name in names.split()}

    def _field(self, plate: Plate, stress: Stresses) -> PlateField:
        if self.ends == "sniped":  # at its ends the plate alone carries the force
            stress = replace(stress, sigma_x1=stress.unrelieved_x1, sigma_x2=stress.unrelieved_x2)
        return plate_field(plate, stress)

    def _vibration(
        self,
        plate: Plate,
        field: PlateField,
        in_field: Floats,
        beams: list[tuple[Beam, Floats]],
        least: float,
    ) -> Vibration:
        """Of the plate field on these beams, each with its load over its buckling load.

        Dunkerley's sum of their own frequencies errs low. The pressure adds no mass.
        """
        kg_mm2 = DENSITY_KG_MM3 * (plate.thickness + self.corrosion[0]) + self.carried_kg_m2 / 1e6
        swinging = kg_mm2
        if beams:  # a stiffener twists with the fields on either side
            gross = beams[0][0].section.thinned(-self.corrosion[1])
            about_toe = gross.inertia + gross.area * gross.centroid**2
            swinging = kg_mm2 + DENSITY_KG_MM3 * about_toe * (2 * np.pi**2 / plate.spacing**3)
        own = field_frequency(plate, field, swinging / 1000, in_field)
        flexibility = own**-2
        for beam, buckling in beams:
            gross = beam.section.thinned(-self.corrosion[1])
            kg_mm2 = kg_mm2 + DENSITY_KG_MM3 * gross.area / beam.spacing
            own = member_frequency(plate, beam, kg_mm2 / 1000, buckling)
            flexibility = flexibility + own**-2
        lowest = flexibility**-0.5
        return Vibration(kg_mm2 * 1e6, own, lowest, usage(np.asarray(least), lowest))

    def _plate(self, plate: Plate, stress: Stresses, beams: list[tuple[Beam, Floats]]) -> _Findings:
        found, field = _Findings(), self._field(plate, stress)
        buckling = found.steps["Service: Buckling of the field"] = field_buckling(field, stress.tau)
        found.results |= {"field": field, "plate": buckling}
        if limit := self.plate_deflection:
            bowed = plate_deflection(plate, field, stress.pressure, buckling.share, limit)
            found.add("plate_deflection", "Deflection of the field", bowed)
        if self.no_buckling:
            found.utilisations["service_buckling"] = buckling.share
        if self.min_frequency:
            vibration = self._vibration(plate, field, buckling.share, beams, self.min_frequency)
            found.add("frequency", "Vibration", vibration)
        if self.patch:
            loaded = patch_on_plate(plate, field, stress, self.patch)
            found.add("patch_plate", "Patch on the plate", loaded)
        return found

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        return self._plate(plate, stress, []).done(self, plate, stress)

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        beam = Beam.of(plate, stiffener, plate.spacing, plate.span)
        bay = panel_buckling(plate, stiffener, stress, 1.0)
        found = self._plate(plate, stress, [(beam, bay.utilisation)])
        found.steps["Service: Buckling of the bay"] = found.results["bay"] = bay
        if self.no_buckling:
            in_field = found.utilisations["service_buckling"]
            found.utilisations["service_buckling"] = np.maximum(in_field, bay.utilisation)
        if limit := self.stiffener_deflection:
            in_plate = stress.sigma_x * (1 + stiffener.area / (plate.spacing * plate.thickness))
            at_snipe = in_plate if self.ends == "sniped" else 0.0
            pressure = stress.pressure * reaction_factor(plate.panel_width / plate.spacing)
            bent = member_deflection(plate, beam, pressure, at_snipe, bay.utilisation, limit)
            found.add("stiffener_deflection", "Deflection of the stiffener", bent)
        if self.patch:
            loaded = with_patch(stress, self.patch, plate.spacing * plate.span, self.ends)
            profile = OnPlate(stiffener, plate.thickness)
            stressed = stiffener_stress(plate, profile, loaded, self.ends, 1.0)
            found.add("patch_stiffener", "Patch on the stiffener", stressed)
        return found.done(self, plate, stress, stiffener)

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        found, carried = _Findings(), Beam.of(plate, stiffener, plate.spacing, plate.span)
        beam = Beam.of(plate, stringer, plate.span, plate.panel_width)
        whole = grillage_buckling(plate, carried, beam, stress, self.ends)
        found.steps["Service: Buckling of the grillage"] = found.results["grillage"] = whole
        if limit := self.stringer_deflection:
            at_snipe = np.maximum(np.abs(stress.sigma_y1), np.abs(stress.sigma_y2))
            pressure = stress.pressure
            if self.ends == "continuous":
                pressure = pressure * reaction_factor(plate.panel_length / plate.span)
            bent = member_deflection(plate, beam, pressure, at_snipe, whole.share, limit)
            found.add("stringer_deflection", "Deflection of the stringer", bent)
        if self.no_buckling:
            found.utilisations["stringer_service_buckling"] = whole.share
        if self.min_frequency:
            bay = panel_buckling(plate, stiffener, stress, 1.0)
            beams = [(carried, bay.utilisation), (beam, whole.share)]
            field = self._field(plate, stress)
            in_field = field_buckling(field, stress.tau)
            found.results |= {"field": field, "plate": in_field, "bay": bay}
            vibration = self._vibration(plate, field, in_field.share, beams, self.min_frequency)
            found.add("stringer_frequency", "Vibration on the stringers", vibration)
        if self.patch:
            loaded = with_patch(stress, self.patch, plate.span * plate.panel_width, "sniped")
            stressed = stringer_stress(plate, stringer, loaded, 1.0)
            found.add("patch_stringer", "Patch on the stringer", stressed)
        return found.done(self, plate, stress, stiffener, stringer)
