"""The practice behind the rule-set protocol."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from checks.arrays import Bools, Floats, floats
from checks.dnv.girder import assess_girder
from checks.dnv.lateral import lateral_resistance
from checks.dnv.plate import (
    longitudinal_resistance,
    plate_interaction,
    shear_resistance,
    transverse_resistance,
)
from checks.dnv.plating import shear_yield_usage
from checks.dnv.proportions import well_proportioned
from checks.dnv.stiffener import Options, assess_stiffened
from checks.dnv.working.plate import bare_plate
from checks.hinged_plate import hinged_plate
from checks.protocol import Assessment, Plate, Stresses
from checks.sections import Section

STRINGER_CLAUSES = {"stringer_buckling": "8", "stringer_shear": "7.8", "stringer_stress": "added"}


class DnvRpC201(Options):
    """DNV-RP-C201 (October 2010), sections 5 to 9."""

    @property
    def title(self) -> str:
        return "DNV-RP-C201 (October 2010)"

    @property
    def clauses(self) -> Mapping[str, str]:
        return {
            "yield": "5",
            "plate_pressure": "5",
            "plate_buckling": "6.5",
            "plate_shear": "7.4",
            "plate_transverse": "7.4",
            "panel_shear": "7.6",
            "stiffener_buckling": "7.7.1" if self.ends == "continuous" else "7.7.2",
            "stiffener_shear": "7.8",
            **STRINGER_CLAUSES,
            "outer_field": "added",
            "stiffener_stress": "added",
            "hinged_plate": "added",
            "inelastic_shear": "added",
            "trace_of_sigma_y": "6.5",
        }

    @property
    def notices(self) -> tuple[str, ...]:
        return ()

    @property
    def remarks(self) -> Mapping[str, str]:
        return {"trace_of_sigma_y": "With any sigma_y but exactly 0, the bare plate fails in shear"}

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        gamma = self.material_factor
        lateral = lateral_resistance(plate, stress, gamma, relieved=True)
        longitudinal = longitudinal_resistance(plate, stress)
        transverse = transverse_resistance(plate, stress)
        shear = shear_resistance(plate, stress)
        interact = partial(plate_interaction, plate, stress, longitudinal, transverse)
        interaction = interact(shear.characteristic, gamma)
        along = gamma * stress.sigma_x1 / longitudinal.characteristic
        shares = along, gamma * transverse.used, shear_yield_usage(plate, stress.tau, gamma)
        hinged = hinged_plate(
            plate, shares, transverse.sigma_y, lateral.pressure_usage, gamma, None, shear.reduction
        )
        # A σy of exactly 0 is the one step of the practice that stands, so its effect is shown.
        with_a_trace = floats(0.0)
        if np.any(on_the_step := shear.characteristic > shear.ceiling):
            found = interact(shear.ceiling, gamma).utilisation
            with_a_trace = np.where(on_the_step, found, 0.0)
        steps = {
            "Yield and lateral pressure": lateral,
            "Longitudinal resistance": longitudinal,
            "Transverse resistance": transverse,
            "Shear resistance": shear,
            "Interaction": interaction,
            "Plate with hinged edges": hinged,
        }
        return Assessment(
            {
                "yield": lateral.yield_usage,
                "plate_pressure": lateral.pressure_usage,
                "plate_buckling": interaction.utilisation,
                "hinged_plate": hinged.utilisation,
            },
            steps,
            {"trace_of_sigma_y": with_a_trace},
            (partial(bare_plate, plate, stress, gamma, steps),),
        )

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        return assess_stiffened(plate, stiffener, stress, self)

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        return assess_girder(plate, stiffener, stringer, stress, self.material_factor)

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        return well_proportioned(section, yield_stress)
