"""Curved plating, section 3.3.2(5), and corrugated walls, section 3.6."""

from collections.abc import Mapping
from typing import Any

from checks.dnv.lateral import LateralResistance
from checks.dnv.working import lateral
from checks.forms import Corrugation, Curve
from checks.isc.curved import CurvedPlate
from checks.isc.working import plate as of_plate
from checks.isc.working.shared import exchange_axes, reference, slenderness, yield_share
from checks.protocol import Plate, Stresses
from checks.supplements import DNV
from checks.working import Working

_HOOP_CURVE = "1 if λ# <= 0.4 else 1.274 - 0.686*λ# if λ# <= 1.2 else 0.65/λ#**2"
_COLUMN = "ISC 3.6.1 One corrugation as a column"
_BENDING = "abs(p)*s_c*l**2*d/(16*I*(1 - S*σ_av/σ_EC)) if S*σ_av < σ_EC else 1/0"


def curved(w: Working, form: Curve, step: CurvedPlate, yielding: LateralResistance) -> None:
    if form.turned:
        exchange_axes(w)
    w.given("R", form.radius, "mm", "radius")
    heading = "ISC appendix 2 Curved plate"
    text = f"""
        d = l ; 3.1.1 ; mm: length along the axis
        ρ = d/R*sqrt(t/R) ; table 1.3.1 ; picks the factors' range
        {reference("", "d")}
        K_ax = 1 + 2/3*d**2/(R*t) if ρ <= 0.5 else max(0.267*(3 - ρ), 0.4)*d**2/(R*t)
        .. ; case 1 ; .factor_axial axial buckling factor
        K_tg = d/sqrt(R*t) + 3*(R*t)**0.175/d**0.35 if ρ <= 1.63
        .. else 0.3*d**2/R**2 + 2.25*(R**2/(d*t))**2 ; case 2 ; .factor_hoop hoop buckling factor
        K_τ = sqrt(3)*sqrt(28.3 + 0.67*d**3/(R*t)**1.5) if ρ <= 8.7
        .. else sqrt(3)*0.28*d**2/(R*sqrt(R*t)) ; case 4 ; .factor_shear shear buckling factor
        {"".join(map(slenderness, ("_ax", "_tg", "_τ")))}
    """
    w.write(heading, step, text)
    at = "added" if 1 < w["λ_ax"] <= 1.5 else "case 1"  # the cube is BV NI615's
    text = f"""
        C_ax = 1 if λ_ax <= 0.25 else 1.233 - 0.933*λ_ax if λ_ax <= 1 else 0.3/λ_ax**3
        .. if λ_ax <= 1.5 else 0.2/λ_ax**2 ; {at} ; .reduction_axial axial reduction
        C_tg = {_HOOP_CURVE.replace("#", "_tg")} ; case 2 ; .reduction_hoop hoop reduction
        C_τ = {_HOOP_CURVE.replace("#", "_τ")} ; case 4 ; .reduction_shear
    """
    w.write(heading, step, text)
    heading = "ISC 3.3.2(5) Limit state of the curved plate"
    text = """
        σ_tg = max(σ_y1, abs(p)*R/t) ; case 2 ; MPa: greatest hoop stress
        σ_tg2 = min(σ_y2, -abs(p)*R/t) ; added ; MPa: least hoop stress
        u_ax = σ_x1*S/(C_ax*f_y) if σ_x1 > 0 else 0 ; 3.3.2(5) ; .axial share used along the axis
        u_tg = σ_tg*S/(C_tg*f_y) if σ_tg > 0 else 0 ; 3.3.2(5) ; .hoop share used round it
        u_τ = τ*sqrt(3)*S/(C_τ*f_y) if τ > 0 else 0 ; 3.3.2(5) ; .shear share used by shear
    """
    w.write(heading, step, text)
    text = "η_curve = u_ax + u_tg + u_τ ; 3.3.2(5) ; .utilisation nothing buckles it"
    if w["u_ax"] + w["u_tg"] + w["u_τ"]:
        w.given("γ_c", 1 / step.utilisation, "", "stress multiplier, root of Λ = 1")
        text = """
            Λ = (γ_c*u_ax)**1.25 - 0.5*γ_c**2*u_ax*u_tg + (γ_c*u_tg)**1.25 + (γ_c*u_τ)**2
            .. ; 3.3.2(5) ; limit state, 1 at failure
            η_curve = 1/γ_c if abs(Λ - 1) <= 0.001 else 0 ; 3.3.2(5) ; .utilisation buckling
        """
    w.write(heading, step, text)
    w.same(σ_y1="σ_tg", σ_y2="σ_tg2")
    yield_share(w, yielding)
    w.write("The curved plate", None, "@curved_plate = max(η_curve, u_j) ; added ; the worse")


def corrugated(
    w: Working,
    form: Corrugation,
    steps: Mapping[str, Any],
    plate: Plate,
    stress: Stresses,
    limit: float | None,
) -> None:
    """`limit` is the span over the allowed deflection."""
    if form.turned:
        exchange_axes(w)
    w.given("b_fl", form.flange, "mm", "the corrugation's flange")
    w.given("b_w", form.web, "mm", "its web, along the slope")
    w.given("d", form.depth, "mm", "its depth")
    unit = steps.get("ISC: Corrugation as a column")
    text = """
        s_c = b_fl + sqrt(b_w**2 - d**2) ; 3.6.1 ; mm: width of one corrugation
        A = t*(b_fl + b_w) ; 3.6.1 ; mm²: its area
        I = t*d**2*(3*b_fl + b_w)/12 ; 3.6.1 ; mm⁴: its second moment
        σ_EC = π**2*E*I/(A*l**2) ; 3.5.2 ; MPa: Euler stress, hinged ends
        σ_av = max(σ_x1, 0) ; 3.5.1 ; MPa: axial compression
    """
    w.write(_COLUMN, None, text)
    if limit:
        w.given("n_w", limit, "", "span over allowed deflection")
        text = """
            w_c = 0 if p == 0 else 5*abs(p)*s_c*l**4/(384*E*I*(1 - σ_av/σ_EC)) if σ_av < σ_EC
            .. else 1/0 ; added ; .deflection deflection at mid-span
            @stiffener_deflection = w_c/(l/n_w) ; added ; .utilisation deflection check
        """
        heading = "Service: Deflection of the corrugation"
        w.write(heading, steps[heading], text)
    if unit:
        _wall(w, form, unit, steps["Shear buckling of the wall"])
        _flat(w, form, steps)
        pressed = steps[f"{DNV}: Its yield and lateral pressure"]
        w.same(s="b", σ_x1="σ_x_max", σ_x2="σ_x_min")
        yield_share(w, pressed)
        lateral(w, pressed, plate, stress, relieved=True)
        w.write("The widest flat", None, "@corrugation_yield = max(u_j, u_p) ; added ; the worse")


def _wall(w: Working, form: Corrugation, unit: object, shear: object) -> None:
    bending = "0" if form.is_flat or not w["p"] else _BENDING
    text = f"""
        σ_cr = σ_EC if σ_EC <= 0.5*f_y else (1 - f_y/(4*σ_EC))*f_y ; 3.5.1 ; .critical
        η_overall@corrugation_column = S*σ_av/σ_cr ; 3.6.1 ; .utilisation column buckling
        σ_b = {bending} ; added ; .bending from the wall's bending
    """
    w.write(_COLUMN, unit, text)
    text = """
        D_z = E*I/s_c ; added ; N·mm: rigidity along the folds
        D_x = E*t**3/(12*(1 - ν**2))*s_c/(b_fl + b_w) ; added ; N·mm: rigidity across them
        τ_cr = 32.4*(D_x*D_z**3)**0.25/(t*l**2) ; added ; .elastic elastic buckling stress
        λ_g = sqrt(f_y/(sqrt(3)*τ_cr)) ; added ; slenderness of the wall
        χ = min(1.5/(0.5 + λ_g**2), 1/λ_g**2, 1) ; added ; .reduction reduction factor
        @corrugation_shear = τ*sqrt(3)*S/(χ*f_y) ; added ; .utilisation shear check
    """
    w.write("Shear buckling of the wall", shear, text)


def _flat(w: Working, form: Corrugation, steps: Mapping[str, Any]) -> None:
    w.given("α", 2, "", "aspect ratio, 3.6.2")
    w.given("ψ", 1, "", "edge stress ratio, 3.6.2")
    w.same(ψ_x="ψ", ψ_y="ψ", σ_y_max="σ_y1")
    text = f"""
        b = {"s" if form.is_flat else "max(b_fl, b_w)"} ; 3.6.2 ; .short its width
        β = b/t*sqrt(f_y/E) ; 3.3.2(1) ; .slenderness plate slenderness
        {reference("", "b")}
        σ_x_max = σ_x1 + σ_b ; added ; .sigma_x greatest stress along it
        σ_x_min = σ_x2 - σ_b ; added ; MPa: least stress along it
    """
    w.write("ISC 3.6.2 The widest flat", steps["ISC: Widest flat"], text)
    of_plate.capacity(w, steps["ISC: Its capacity"], "B")
    of_plate.limit_state(w, steps["ISC: Its limit state"], "η_corr@corrugation_local")
