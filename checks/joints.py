"""Where members meet: the fillets that hold them to the plate, and the stringers' cut-outs."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.beam_stress import end_shear
from checks.combined import NoChecks
from checks.dnv.girder import girder_forces
from checks.dnv.member import effective_section, member_yield
from checks.dnv.plating import stiffener_forces
from checks.protocol import Assessment, Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section, with_plating

MIN_THROAT_MM = 4.0
# The shear in a bowed member, over its axial force
_BOW_SHEAR = 0.025


def throat(web_thickness: Floats, yield_stress: Floats, weld_yield: Floats | float) -> Floats:
    """A double fillet's throat in mm (Veltenaar 2022, eq. 3.1 and 3.2)."""
    strength_ratio = np.maximum(0.75, (yield_stress / weld_yield) ** 0.75)
    return floats(np.maximum(MIN_THROAT_MM, 0.43 * strength_ratio * web_thickness))


@dataclass(frozen=True)
class ShearFlow:
    shear: Floats = quantity("V", "N", "added", "(p + p0) s l/2 + 0.025 N")
    bending: Floats = quantity("q_V", "N/mm", "added", "V S/I, with the full width of plating")
    fed_in: Floats = quantity("q_N", "N/mm", "added", "sniped: |σ| A over the lesser of s and l/4")
    pull: Floats = quantity("q_p", "N/mm", "added", "(p + p0) s, across the weld")
    throat: Floats = quantity("a", "mm", "added", "throat, less half the profile's corrosion")
    resistance: Floats = quantity("q_Rd", "N/mm", "added", "2 a · share · f_y/√3 γM")
    utilisation: Floats = quantity("q/q_Rd", "", "added", "q = √((q_V + q_N)² + q_p²)")


@dataclass(frozen=True)
class IntermittentFillets(NoChecks):
    """Both fillets of each member run over `share` of its length."""

    share: float
    ends: Ends = "sniped"
    weld_yield: float = 420.0
    material_factor: float = 1.15
    corrosion: float = 0.0  # of the profiles

    @property
    def clauses(self) -> Mapping[str, str]:
        return {"stiffener_weld": "added", "stringer_weld": "added"}

    @property
    def notices(self) -> tuple[str, ...]:
        return (
            "Intermittent fillets are checked for shear flow only. Their length and pitch, their "
            "fatigue, and whether the environment allows them are for you to settle.",
        )

    def _flow(
        self,
        plate: Plate,
        section: Section,
        sizes: tuple[Floats, Floats],
        pressure: Floats,
        sigma: Floats,
        ends: Ends,
    ) -> ShearFlow:
        """`sizes` are the member's spacing and span, and `sigma` the magnitude along it."""
        (spacing, span), t = sizes, plate.thickness
        full = with_plating(section, spacing, t)
        shear = end_shear(pressure, spacing, span) + _BOW_SHEAR * sigma * full.area
        bending = shear * (spacing * t * full.to_plate / full.inertia)
        fed_in = sigma * section.area / np.minimum(spacing, span / 4) * (ends == "sniped")
        pull, web = pressure * spacing, section.web_thickness + self.corrosion
        net = throat(web, plate.stiffener_yield, self.weld_yield) - self.corrosion / 2
        strength = np.minimum(member_yield(plate), self.weld_yield) / np.sqrt(3)
        resistance = 2 * net * self.share * strength / self.material_factor
        used = usage(np.hypot(bending + fed_in, pull), resistance)
        return ShearFlow(shear, bending, fed_in, pull, net, resistance, used)

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        full = with_plating(stiffener, plate.spacing, plate.thickness)
        forces = stiffener_forces(plate, full, full.inertia / full.to_top, stress, self.ends)
        pressure, sizes = forces.line_load / plate.spacing, (plate.spacing, plate.span)
        flow = self._flow(plate, stiffener, sizes, pressure, np.abs(stress.sigma_x), self.ends)
        return Assessment({"stiffener_weld": flow.utilisation}, {"Intermittent fillets": flow})

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        full = effective_section(stringer, plate.span, plate.thickness)
        euler = plate.steel.youngs_modulus * (np.pi / plate.panel_width) ** 2 * full.inertia
        sigma = np.maximum(np.abs(stress.sigma_y1), np.abs(stress.sigma_y2))
        forces = girder_forces(plate, stiffener, stringer, stress, sigma, euler / full.area)
        pressure, sizes = forces.line_load / plate.span, (plate.span, plate.panel_width)
        flow = self._flow(plate, stringer, sizes, pressure, sigma, "sniped")
        return Assessment({"stringer_weld": flow.utilisation}, {"Intermittent fillets": flow})


_CUT_OUTS = "CSR 1/3/6 5.1.2"


@dataclass(frozen=True)
class CutOut:
    depth: Floats = quantity("h_s", "mm", _CUT_OUTS, "the stiffener's gross height")
    allowed: Floats = quantity("h_max", "mm", _CUT_OUTS, "the allowed share of the stringer's web")
    utilisation: Floats = quantity("h_s/h_max", "", _CUT_OUTS, "cut-out check")


@dataclass(frozen=True)
class CutOuts(NoChecks):
    """Continuous stiffeners pass through at most `share` of a stringer's web."""

    share: float
    corrosion: float = 0.0  # of the profiles

    @property
    def clauses(self) -> Mapping[str, str]:
        return {"stringer_cut_out": _CUT_OUTS}

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        depth, allowed = stiffener.thinned(-self.corrosion).height, self.share * stringer.web_height
        cut = CutOut(depth, allowed, usage(depth.round(6), allowed))
        return Assessment({"stringer_cut_out": cut.utilisation}, {"Cut-outs": cut})
