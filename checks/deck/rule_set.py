"""The deck check, added to any rule set."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from checks.arrays import Bools, Floats
from checks.combined import Wrapper, merged
from checks.deck.bending import Breadth, deck_bending, shear_lag
from checks.deck.slenderness import plate_slenderness, stiffener_slenderness
from checks.deck.working import write_plate, write_stiffener
from checks.protocol import Assessment, Plate, Stresses
from checks.sections import Section, with_plating

_SLENDERNESS_CLAUSES = {
    "deck_plate": "Platypodis 4.16",
    "deck_profile": "Platypodis 4.17 to 4.19",
    "deck_inertia": "Platypodis 4.20",
}


@dataclass(frozen=True)
class WithDeckCheck(Wrapper):
    """Everything that `code` checks, and the stiffener as a beam under pressure."""

    breadth: Breadth = "paik"
    moment_factor: float = 8.0
    material_factor: float = 1.15
    span_over_deflection: float = 250.0
    slenderness: bool = True
    inertia_factor: float = 1.43
    # A service case has only the deflection, and a case beside it all but that.
    strength: bool = True
    deflection: bool = True

    @property
    def title(self) -> str:
        return self.code.title and f"{self.code.title}, with the deck check of Platypodis (2020)"

    @property
    def clauses(self) -> Mapping[str, str]:
        return {
            **self.code.clauses,
            **({"deck_bending": "Platypodis 4.15"} if self.strength else {}),
            **({"deck_deflection": "Platypodis 4.6"} if self.deflection else {}),
            **(_SLENDERNESS_CLAUSES if self.slenderness else {}),
        }

    def _plate(self, plate: Plate, stress: Stresses) -> list[Assessment]:
        if not self.slenderness:
            return []
        found = plate_slenderness(plate)
        steps, working = (
            {"Deck: Plate slenderness": found},
            partial(write_plate, plate, stress, found),
        )
        return [Assessment({"deck_plate": found.utilisation}, steps, workings=(working,))]

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        return merged(self.code.bare_plate(plate, stress), *self._plate(plate, stress))

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        lag = shear_lag(plate, self.breadth)
        effective = with_plating(stiffener, lag.breadth, plate.thickness)
        bent = deck_bending(
            plate,
            effective,
            stress.pressure,
            self.moment_factor,
            self.material_factor,
            self.span_over_deflection,
        )
        both = {"deck_bending": bent.stress_usage, "deck_deflection": bent.deflection_usage}
        utilisations = {name: both[name] for name in self.clauses if name in both}
        steps = {
            "Deck: Shear lag": lag,
            "Deck: Effective section": effective,
            "Deck: Bending": bent,
        }
        if self.slenderness:
            limits = stiffener_slenderness(plate, stiffener, effective, self.inertia_factor)
            steps["Deck: Stiffener slenderness"] = limits
            utilisations |= {"deck_profile": limits.profile, "deck_inertia": limits.inertia}
        factors = self.material_factor, self.span_over_deflection, self.inertia_factor
        working = partial(
            write_stiffener, plate, stiffener, stress, self.breadth, factors, steps, utilisations
        )
        return merged(
            self.code.stiffened(plate, stiffener, stress),
            Assessment(utilisations, steps, workings=(working,)),
            *self._plate(plate, stress),
        )

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        return self.code.stringer(plate, stiffener, stringer, stress)

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        return self.code.well_proportioned(section, yield_stress)
