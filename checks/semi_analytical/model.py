"""From a rule set's plate, profiles and stresses to the solver's fields and members."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats
from checks.as_built import residual_compression
from checks.isc.torsion import twist
from checks.protocol import Ends, Plate, PressureSide, Stresses
from checks.sections import Section
from checks.semi_analytical.field import Fields
from checks.semi_analytical.member import Members
from checks.semi_analytical.restraint import Web

# A field that is hinged at the panel's edge and runs on over a stiffener takes this much more
# pressure than one hinged at both: the plastic collapse loads of a propped beam and a simple one.
PROPPED = (6 + 4 * np.sqrt(2)) / 8
_NONE = floats(0.0)


@dataclass(frozen=True)
class Panel:
    """A bare plate has no `stiffener`."""

    plate: Plate
    stiffener: Section | None
    stress: Stresses
    ends: Ends
    pressure_side: PressureSide

    @property
    def _count(self) -> Floats:
        """Of the stiffeners. End fields may be narrower than the others."""
        return floats(np.maximum(np.ceil(self.plate.panel_width / self.plate.spacing - 1.001), 1))

    @property
    def _added(self) -> Floats:
        """The stiffeners' area over the plate's."""
        assert self.stiffener is not None
        share = self._count / (self._count + 1)
        return share * self.stiffener.area / (self.plate.spacing * self.plate.thickness)

    @property
    def _tied(self) -> Floats:
        return _NONE if self.ends == "sniped" else self._added / (1 + self._added)

    def field(self) -> Fields:
        plate, stress, section = self.plate, self.stress, self.stiffener
        along, pressure = (stress.sigma_x1, stress.sigma_x2), np.abs(stress.pressure)
        restraint: tuple[Floats, ...] = (_NONE,) * 3 + (floats(1.0),) * 5
        if section is not None:
            share, pressure = self._count / (self._count + 1), pressure / PROPPED
            restraint = (self._tied, share, floats(self.ends == "sniped"), *self._web(section))
        if section is not None and self.ends == "sniped":
            # The plate alone brings in the force. Without relief, the stiffeners' share is extra.
            whole = np.where(stress.sigma_x1 == stress.unrelieved_x1, 1 + self._added, 1.0)
            along = whole * stress.unrelieved_x1, whole * stress.unrelieved_x2
        return Fields(
            plate.span,
            plate.spacing,
            plate.thickness,
            plate.yield_stress,
            *along,
            stress.sigma_y1,
            stress.sigma_y2,
            stress.tau,
            pressure,
            residual_compression(plate.spacing, plate.thickness, plate.yield_stress),
            residual_compression(plate.span, plate.thickness, plate.yield_stress),
            *restraint,
        )

    def _web(self, section: Section) -> Web:
        height = section.web_height + section.flange_thickness / 2
        sideways = np.where(section.is_shape("flat"), 0.0, twist(self.plate, section).warping)
        thickness = section.flange_thickness
        torsion = thickness**3 * np.maximum(section.flange_width - 0.63 * thickness, 0.0) / 3
        return Web(
            height, section.web_thickness, section.flange_area, sideways / height**2, torsion
        )

    def _twisting(self, section: Section) -> tuple[Floats, ...]:
        """G J, E I_ω, I_p, the web's stiffness and the flange's reach."""
        steel, constants = self.plate.steel, twist(self.plate, section)
        return (
            steel.shear_modulus * constants.st_venant,
            steel.youngs_modulus * constants.warping,
            constants.polar,
            3 * steel.rigidity(section.web_thickness) / section.web_height,
            constants.edge_distance,
        )

    def _members(
        self, section: Section, place: tuple[Floats, Floats, Floats], *loads: Floats
    ) -> Members:
        """`place` is span, spacing and count. `loads` are `tied`, `along` and `across`."""
        plate, pressure = self.plate, self.stress.pressure
        signed = {"plate": pressure, "stiffener": -pressure}.get(self.pressure_side)
        push, pull = (np.abs(pressure),) * 2 if signed is None else (signed, -signed)
        return Members._make(
            (
                *place,
                plate.thickness,
                section.area,
                section.web_area,
                section.centroid + plate.thickness / 2,
                section.height + plate.thickness / 2,
                section.inertia,
                plate.stiffener_yield,
                *loads,
                self.stress.tau * plate.thickness,
                np.maximum(push, 0.0),
                np.maximum(pull, 0.0),
                *self._twisting(section),
            )
        )

    @property
    def _sigma_y(self) -> Floats:
        """The uniform stress that bows a member as much, with tension as zero."""
        larger, smaller = (
            np.maximum(each, 0.0) for each in (self.stress.sigma_y1, self.stress.sigma_y2)
        )
        return floats((1.1 * larger + smaller) / 2.1)

    def members(self, stringer: Section | None) -> Members | None:
        if self.stiffener is None:
            return None
        return self._stiffeners(self.stiffener) if stringer is None else self._stringers(stringer)

    def _stiffeners(self, section: Section) -> Members:
        plate, along = self.plate, self.stress.sigma_x
        if self.ends == "sniped":
            along = along * (1 + self._added)
        place = plate.span, plate.spacing, self._count
        return self._members(section, place, self._tied, along, self._sigma_y * plate.thickness)

    def _stringers(self, section: Section) -> Members:
        """They are sniped, and the stiffeners' whole force pushes across them."""
        plate, stress = self.plate, self.stress
        count = np.maximum(np.round(plate.panel_length / plate.span) - 1, 1)
        across = stress.sigma_x * (1 + self._added) * plate.thickness
        along = np.where(stress.sigma_y1 > 0, stress.sigma_y1, stress.sigma_y2)
        return self._members(section, (plate.panel_width, plate.span, count), _NONE, along, across)
