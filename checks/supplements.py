"""What a buckling code leaves to other rules, but a layout must not pass without."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from checks.arrays import Bools, Floats
from checks.beam_stress import end_shear, stiffener_stress, stringer_stress, write_beam_stress
from checks.common_working import inputs, profile
from checks.dnv.added import crushed_end
from checks.dnv.curves import effective_width_factor
from checks.dnv.girder import assess_girder
from checks.dnv.lateral import LateralResistance, lateral_resistance
from checks.dnv.member import web_shear
from checks.dnv.plate import plate_slenderness
from checks.dnv.plating import shear_yield_usage
from checks.dnv.proportions import well_proportioned
from checks.dnv.rule_set import STRINGER_CLAUSES, DnvRpC201
from checks.dnv.working.member import web_shear as write_web_shear
from checks.dnv.working.plate import DNV as DNV
from checks.dnv.working.plate import lateral as write_lateral
from checks.dnv.working.stiffener import crushed_end as write_crushed_end
from checks.hinged_plate import HingedPlate, hinged_plate, strength_across
from checks.plate_field import PlateField
from checks.protocol import Assessment, Ends, Plate, Stresses
from checks.sections import OnPlate, Section
from checks.working import Working


def dnv_clauses(clauses: Mapping[str, str]) -> dict[str, str]:
    """The same clauses, for a list that holds another code's."""
    return {name: at if at == "added" else f"{DNV} {at}" for name, at in clauses.items()}


DNV_STRINGER_CLAUSES = dnv_clauses(STRINGER_CLAUSES)


def from_dnv(assessment: Assessment) -> Assessment:
    """The same results, headed so that their clause numbers aren't taken for another code's."""
    steps = {f"{DNV}: {heading}": step for heading, step in assessment.steps.items()}
    return replace(assessment, steps=steps)


class DnvStringers:
    """For a code without girder checks or proportions: sections 8 and 9 of DNV-RP-C201."""

    @property
    def stringer_factor(self) -> float:
        raise NotImplementedError

    @property
    def remarks(self) -> Mapping[str, str]:
        return {}

    @property
    def stringer_notice(self) -> str:
        return (
            f"Stringers are sized by {DNV} section 8 with a material factor of "
            f"{self.stringer_factor:.3g}, and all profiles meet its section 9."
        )

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        return from_dnv(assess_girder(plate, stiffener, stringer, stress, self.stringer_factor))

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        return well_proportioned(section, yield_stress)


def yield_and_pressure(
    plate: Plate, stress: Stresses, safety_factor: float, *, relieved: bool
) -> LateralResistance:
    """DNV-RP-C201 section 5. Without pressure, a plate past yield fails `yield` alone."""
    lateral = lateral_resistance(plate, stress, safety_factor, relieved=relieved)
    pressure_usage = np.where(stress.pressure == 0, 0.0, lateral.pressure_usage)
    return replace(lateral, pressure_usage=pressure_usage)


def plate_yield(
    plate: Plate, stress: Stresses, material_factor: float, *, relieved: bool
) -> Assessment:
    """`yield` and `plate_pressure`."""
    lateral = yield_and_pressure(plate, stress, material_factor, relieved=relieved)

    def working(w: Working) -> None:
        inputs(w, plate, stress)
        w.given("γ_M", material_factor, "", "material factor")
        write_lateral(w, lateral, plate, stress, relieved=relieved)

    return Assessment(
        {"yield": lateral.yield_usage, "plate_pressure": lateral.pressure_usage},
        {f"{DNV}: Yield and lateral pressure": lateral},
        workings=(working,),
    )


def hinged_bare_plate(plate: Plate, stress: Stresses, safety_factor: float) -> Assessment:
    """`hinged_plate` on DNV's strengths, as other codes' are up to 60% too high once welded."""
    found = DnvRpC201(safety_factor).bare_plate(plate, stress)
    return Assessment(
        {"hinged_plate": found.utilisations["hinged_plate"]},
        {f"{DNV}, for the hinged plate: {heading}": step for heading, step in found.steps.items()},
        workings=found.workings,
    )


def hinged_field(
    plate: Plate,
    field: PlateField,
    shares: tuple[Floats, Floats],
    stress: Stresses,
    pressure_usage: Floats,
    safety_factor: float,
    ends: Ends,
) -> HingedPlate:
    """`hinged_plate` between stiffeners. The code's `shares` are along the long side first."""
    x, y = shares
    shear = shear_yield_usage(plate, stress.tau, safety_factor)
    turned = field.along_stiffener(x, y), field.along_stiffener(y, x), shear
    return hinged_plate(plate, turned, stress.sigma_y1, pressure_usage, safety_factor, ends)


def stiffener_yield(
    plate: Plate, section: Section, stress: Stresses, ends: Ends, safety_factor: float
) -> Assessment:
    """`stiffener_stress`: yield of the flange, the plating, the web in shear and a sniped end."""
    bent = stiffener_stress(plate, OnPlate(section, plate.thickness), stress, ends, safety_factor)
    force = end_shear(stress.pressure, plate.spacing, plate.span)
    web = web_shear(section, force, plate.stiffener_yield / safety_factor)
    steps: dict[str, object] = {"Yield of the stiffener": bent, f"{DNV}: Shear in the web": web}
    used = np.maximum(bent.utilisation, web.utilisation)
    if ends == "sniped":
        along, across = effective_width_factor(plate_slenderness(plate)), strength_across(plate)[2]
        crushed = crushed_end(plate, section, stress, along, across, safety_factor)
        steps["The sniped end"] = crushed
        used = np.maximum(used, crushed.utilisation)

    def working(w: Working) -> None:
        inputs(w, plate, stress)
        profile(w, section)
        w.given("S", safety_factor, "", "safety factor")
        w.same(f_m="f_ys")
        write_web_shear(w, web, "abs(p)*s*l/2", "", "", "S")
        heading = write_beam_stress(w, bent, ends, "S")
        parts = "UC_b, u_V"
        if ends == "sniped":
            w.same(γ_M="S")
            write_crushed_end(w, crushed)
            heading, parts = "The sniped end", f"{parts}, UC_e"
        w.write(heading, None, f"@stiffener_stress = max({parts}) ; added")

    return Assessment({"stiffener_stress": used}, steps, workings=(working,))


def stringer_yield(
    plate: Plate, section: Section, stress: Stresses, safety_factor: float
) -> Assessment:
    """`stringer_stress`: yield of the flange and the plating, and of the nose in shear."""
    bent = stringer_stress(plate, section, stress, safety_factor)

    def working(w: Working) -> None:
        inputs(w, plate, stress)
        profile(w, section, "G")
        w.given("S", safety_factor, "", "safety factor")
        write_beam_stress(w, bent, None, "S", "@stringer_stress")

    steps = {"Yield of the stringer": bent}
    return Assessment({"stringer_stress": bent.utilisation}, steps, workings=(working,))
