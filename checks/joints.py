"""Where members meet: the fillets that hold them to the plate, and the stringers' cut-outs."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.beam_stress import end_shear
from checks.combined import NoChecks
from checks.common_working import inputs, plated, profile
from checks.dnv.girder import girder_forces
from checks.dnv.member import effective_section, member_yield
from checks.dnv.plating import FIXITY, stiffener_forces
from checks.dnv.working.girder import forces as write_girder_forces
from checks.protocol import Assessment, Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section, with_plating
from checks.working import Working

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

    def _write_flow(self, w: Working, flow: ShearFlow, member: str, sigma: str) -> None:
        """After the member's A, z_p, I and p_0."""
        mark, spacing, span = ("G", "l", "L_G") if member == "stringer" else ("", "s", "l")
        sniped = bool(mark) or self.ends == "sniped"
        w.given("f_w", self.weld_yield, "MPa", "yield stress of the weld")
        w.given("r_w", self.share, "", "welded share of the length")
        w.given("γ_M", self.material_factor, "", "material factor")
        w.given("t_c", self.corrosion, "mm", "corrosion of the profile")
        web, loss = ("(t_w# + t_c)", " - t_c/2") if self.corrosion else ("t_w#", "")
        fed_in = (
            f"q_N = {sigma}*A_s#/min({spacing}, {span}/4) ; added ; .fed_in flow at a sniped end"
        )
        text = f"""
            q_p = (abs(p) + p_0)*{spacing} ; added ; .pull pull across the weld
            V = q_p*{span}/2 + {_BOW_SHEAR}*{sigma}*A ; added ; .shear shear, with that of a bow
            q_V = V*{spacing}*t*z_p/I ; added ; .bending flow from that shear
            {fed_in * sniped}
            f_r = max((f_ys/f_w)**0.75, 0.75) ; Veltenaar (3.2) ; ratio of the strengths
            a = max(0.43*f_r*{web}, {MIN_THROAT_MM}){loss}
            .. ; after Veltenaar (3.1) ; .throat net throat, with our minimum
            q_Rd = 2*a*r_w*min(f_y, f_ys, f_w)/(sqrt(3)*γ_M) ; added ; .resistance of both fillets
            @{member}_weld = sqrt({"(q_V + q_N)" if sniped else "q_V"}**2 + q_p**2)/q_Rd
            .. ; added ; .utilisation weld check
        """
        w.write(f"Intermittent fillets of the {member}", flow, text.replace("#", mark))

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        full = with_plating(stiffener, plate.spacing, plate.thickness)
        forces = stiffener_forces(plate, full, full.inertia / full.to_top, stress, self.ends)
        pressure, sizes = forces.line_load / plate.spacing, (plate.spacing, plate.span)
        flow = self._flow(plate, stiffener, sizes, pressure, np.abs(stress.sigma_x), self.ends)

        def working(w: Working) -> None:
            inputs(w, plate, stress)
            profile(w, stiffener)
            heading = "DNV-RP-C201 7.2 Load on the stiffener's fillets"
            plated(w, heading, full, "s", "A z_p z_t I")
            text = f"""
                k_c = 2*(1 + sqrt(1 + 10.9*I/(t**3*s))) ; (7.12) ; .stiffness_factor
                C_0 = I/z_t*f_y*{FIXITY[self.ends]}/(k_c*E*t**2*s) ; (7.11) ; .load_factor
                p_0 = C_0*max(0.6*σ_y1 + 0.4*σ_y2, 0) ; (7.9) ; .equivalent_pressure
            """
            w.write(heading, forces, text)
            self._write_flow(w, flow, "stiffener", "abs(σ_x)")

        steps = {"Intermittent fillets": flow}
        return Assessment({"stiffener_weld": flow.utilisation}, steps, workings=(working,))

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        full = effective_section(with_plating(stringer, plate.span, plate.thickness))
        euler = plate.steel.youngs_modulus * (np.pi / plate.panel_width) ** 2 * full.inertia
        sigma = np.maximum(np.abs(stress.sigma_y1), np.abs(stress.sigma_y2))
        forces = girder_forces(plate, stiffener, stringer, stress, sigma, euler / full.area)
        pressure, sizes = forces.line_load / plate.span, (plate.span, plate.panel_width)
        flow = self._flow(plate, stringer, sizes, pressure, sigma, "sniped")

        def working(w: Working) -> None:
            inputs(w, plate, stress)
            profile(w, stiffener)
            profile(w, stringer, "G")
            heading = "DNV-RP-C201 8.2 Load on the stringer's fillets"
            plated(w, heading, full, "l", "A z_p z_t I", "G")
            w.write(heading, None, "f_E = π**2*E*I/(A*L_G**2) ; (7.24) ; MPa: Euler stress")
            along = "abs(σ_y1)" if w["σ_y1"] >= -w["σ_y2"] else "abs(σ_y2)"
            write_girder_forces(w, forces, along)
            self._write_flow(w, flow, "stringer", along)

        steps = {"Intermittent fillets": flow}
        return Assessment({"stringer_weld": flow.utilisation}, steps, workings=(working,))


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

        def working(w: Working) -> None:
            profile(w, stiffener)
            profile(w, stringer, "G")
            w.given("r_c", self.share, "", "allowed share of the web")
            w.given("t_c", self.corrosion, "mm", "corrosion of the profile")
            text = f"""
                h_s = h_w + t_f{" + t_c" * bool(self.corrosion and w["t_f"])} ; {_CUT_OUTS} ; .depth
                @stringer_cut_out = h_s/(r_c*h_wG) ; {_CUT_OUTS} ; .utilisation
            """
            w.write("Cut-outs in the stringer", cut, text)

        steps = {"Cut-outs": cut}
        return Assessment({"stringer_cut_out": cut.utilisation}, steps, workings=(working,))
