"""The solver behind the rule-set protocol."""

from collections.abc import Mapping
from dataclasses import dataclass

from checks.arrays import Bools, Floats
from checks.combined import merged
from checks.dnv.proportions import well_proportioned
from checks.protocol import Assessment, Ends, Plate, PressureSide, Stresses
from checks.sections import Section
from checks.semi_analytical.model import Panel
from checks.semi_analytical.solver import solve
from checks.semi_analytical.strength import RANGE, Strength
from checks.supplements import DNV, plate_yield, stiffener_yield, stringer_yield


@dataclass(frozen=True)
class SemiAnalytical:
    """`anchored` is whether the structure around keeps every edge of the plating straight."""

    material_factor: float = 1.15
    ends: Ends = "sniped"
    pressure_side: PressureSide = "both"
    anchored: bool = True

    @property
    def title(self) -> str:
        return "Semi-analytical large-deflection analysis"

    @property
    def clauses(self) -> Mapping[str, str]:
        own = [
            "ultimate",
            *["as_welded"] * (self.ends == "continuous"),
            "buckling",
            "elastic_buckling",
        ]
        return {
            **dict.fromkeys(own, "solver"),
            **dict.fromkeys(("yield", "plate_pressure"), f"{DNV} 5"),
            **dict.fromkeys(("stiffener_stress", "stringer_stress"), "added"),
            **dict.fromkeys(RANGE, "range"),
        }

    @property
    def notices(self) -> tuple[str, ...]:
        method = (
            "The semi-analytical method is stiffopt's own, and no class society has approved it. "
            "It counts on the plating's strength after buckling, which needs edges that the "
            "structure around keeps straight: where `elastic_buckling` exceeds γM, the design "
            f"load buckles the plate. All profiles meet {DNV} section 9."
        )
        loose = (
            "Beside an opening or a free edge, and in a girder's web, the semi-analytical method "
            "gives no credit past elastic buckling."
        )
        return (method,) if self.anchored else (method, loose)

    @property
    def remarks(self) -> Mapping[str, str]:
        return RANGE

    def strength(
        self, plate: Plate, stiffener: Section | None, stringer: Section | None, stress: Stresses
    ) -> Strength:
        """Of the plate field with its stringer, or else with its stiffener, or else alone."""
        panel = Panel(plate, stiffener, stress, self.ends, self.pressure_side)
        found = solve(panel.field(), panel.members(stringer), plate.steel, stringer is not None)
        return Strength(panel, found, self.material_factor, self.anchored)

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        return merged(
            self.strength(plate, None, None, stress).assessment(),
            plate_yield(plate, stress, self.material_factor, relieved=True),
        )

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        return merged(
            self.strength(plate, stiffener, None, stress).assessment(),
            plate_yield(plate, stress, self.material_factor, relieved=self.ends == "continuous"),
            stiffener_yield(plate, stiffener, stress, self.ends, self.material_factor),
        )

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        return merged(
            self.strength(plate, stiffener, stringer, stress).assessment(),
            stringer_yield(plate, stringer, stress, self.material_factor),
        )

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        return well_proportioned(section, yield_stress)
