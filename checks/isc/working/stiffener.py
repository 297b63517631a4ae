"""Sections 3.3.1 and 3.3.3. Each comes after the plate's capacity and those above it here."""

import numpy as np

from checks.common_working import plated
from checks.isc.breadth import EffectivePlating
from checks.isc.plate import PlateCapacity
from checks.isc.stiffener import InducedFailure, OverallBuckling, StiffenerLoads
from checks.isc.torsion import Twist
from checks.isc.working.plate import reduction
from checks.isc.working.shared import is_flat
from checks.protocol import Ends
from checks.sections import PlatedSection, Section
from checks.working import Working, number


def loads(w: Working, step: StiffenerLoads, corrected: bool) -> None:
    text = """
        σ_x_s = max(σ_x, 0) ; 3.3.3(4) ; .sigma_x along the stiffener
        σ_y_s = max(σ_y1, 0) ; 3.3.3(4) ; .sigma_y across it
    """
    if corrected:
        text = """
            σ_x_c = max(σ_x, 0) ; 3.3.3(6) ; MPa: along the stiffener
            σ_y_c = max(σ_y1, 0) ; 3.3.3(6) ; MPa: across it
        """ + "".join(
            f"""
            σ_{a}_s = max(σ_{a}_c - min(max(σ_{b}_c - ν*σ_{a}_c, 0), ν*σ_{b}_c), 0)
            .. ; added ; .sigma_{a} without Poisson's effect
            """
            for a, b in (("x", "y"), ("y", "x"))
        )
    text += """
        ψ_s = σ_y2/σ_y1 if σ_y1 > 0 else 1 ; 3.3.3(4) ; edge stress ratio across it
        c = 0.5*(1 + ψ_s) if ψ_s >= 0 else 1/(2*(1 - ψ_s)) ; 3.3.3(4) ; .spread
    """
    w.write("ISC 3.3.3(4) Stresses on the stiffener", step, text)


def plating(
    w: Working, step: EffectivePlating, axis: str, uniform: PlateCapacity, ends: Ends
) -> None:
    """`axis` is the field's along the stiffener, and `uniform` its capacity with ψ = 1."""
    share = f"C_{axis}"
    if w[f"ψ_{axis}"] != 1:
        w.given("ψ_1", 1, "", "for the stiffener, appendix 1")
        reduction(w, uniform, axis, "ψ_1", "_1")
        share += "_1"
    # The guideline has case 1 only, and drops it unless σx is compressive.
    own = axis == "x" and w["σ_x"] > 0
    text = f"""
        b_eff1 = {share}*s ; {"3.1.1" if own else "added"} ; .buckled
        l_eff = l{"/sqrt(3)" * (ends == "continuous")} ; 3.3.3(5) ; .length with {ends} ends
        χ_s = min(1.12/(1 + 1.75/(l_eff/s)**1.6), 1) if l_eff/s >= 1 else 0.407*l_eff/s
        .. ; 3.3.3(5) ; .shear_lag
        b_eff = min(b_eff1, χ_s*s) ; 3.3.3(5) ; .width
    """
    w.write("ISC 3.3.3(5) Effective plating", step, text)


def section(w: Working, step: PlatedSection, stiffener: Section) -> str:
    """Gives w_na, z_t and I, and returns the symbol of the stiffener's own area."""
    heading = "ISC 3.3.3(4) The stiffener with its plating"
    if not is_flat(stiffener):
        plated(w, heading, step, "b_eff", "A_eff w_na z_t I")
        return "A_s"
    text = """
        t_w_red = t_w*(1 - 2*π**2/3*(h_w/s)**2*(1 - b_eff1/s)) ; 3.3.3(2) ; mm: a flat bar's web
        A_s_red = h_w*t_w_red ; 3.3.3(2) ; mm²: its area
        A_eff = A_s_red + b_eff*t ; ; .area
        w_na = A_s_red*(h_w + t)/(2*A_eff) ; ; .to_plate
        z_t = h_w + t/2 - w_na ; ; .to_top
        I = A_s_red*h_w**2/12 + b_eff*t*(t**2/12 + (h_w + t)/2*w_na) ; ; .inertia
    """
    w.write(heading, step, text)
    return "A_s_red"


def overall(w: Working, step: OverallBuckling, area: str) -> None:
    text = f"""
        F_E = (π/l)**2*E*I ; 3.3.3(4) ; .euler
        c_xa = (l/(2*s) + 2*s/l)**2 if l >= 2*s else (1 + (l/(2*s))**2)**2
        .. ; 3.3.3(4) ; .plate_factor
        c_p = 1/(1 + 0.91/c_xa*(12*I/(s*t**3) - 1)) if I >= s*t**3/12 else 0/0
        .. ; 3.3.3(4) ; .plate_share
        c_f = F_E*(π/l)**2*(1 + c_p) ; 3.3.3(4) ; .support elastic support
        σ_xl = σ_x_s*(1 + {area}/(s*t)) ; 3.3.3(4) ; MPa: on the plate alone, at γ = 1
        P_σ = t/s*(σ_xl*(π*s/l)**2 + 2*c*σ_y_s) ; 3.3.3(4) ; .direct_load Pz without shear, at γ = 1
        m_1 = 1.47 if α >= 2 else 1.96 ; 3.3.3(4) ; factor on the long side
        m_2 = 0.49 if α >= 2 else 0.37 ; 3.3.3(4) ; factor on the short side
        τ_f = t*sqrt(f_y*E*(m_1/a**2 + m_2/b**2)) ; 3.3.3(4) ; .free_shear shear that adds no Pz
        η_overall@overall = P_σ/c_f if τ <= τ_f*P_σ/c_f
        .. else (P_σ + sqrt(2)*τ*t/s)/(c_f + sqrt(2)*τ_f*t/s) ; 3.3.1 ; .utilisation
    """
    w.write("ISC 3.3.1 Overall buckling", step, text)
    text = f"σ_a = σ_x_s*(s*t + {area})/(b_eff1*t + {area}) ; 3.3.3(4) ; .axial"
    w.write("ISC 3.3.3(4) Axial stress in the stiffener", step, text)


def twist(w: Working, step: Twist, stiffener: Section) -> None:
    polar, torsion = "A_w*h_w**2/3 + A_f*e_f**2", " + b_f*t_f**3/3*(1 - 0.63*t_f/b_f)"
    warping = "A_f*e_f**2*b_f**2/12*(A_f + 2.6*A_w)/(A_f + A_w)"
    edge = "b_f - (h_w*t_w**2 + t_f*b_f**2)/(2*A_s)"
    if is_flat(stiffener):
        polar, torsion, warping, edge = "h_w**3*t_w/3", "", "h_w**3*t_w**3/36", "t_w/2"
    elif stiffener.is_shape("tee"):
        warping, edge = "b_f**3*t_f*e_f**2/12", "b_f/2"
    text = f"""
        e_f = h_w + t_f/2 ; 3.1.1 ; mm: plate to the flange's centre
        I_P = {polar} ; table 3.3.3 ; .polar
        I_T = h_w*t_w**3/3*(1 - 0.63*t_w/h_w){torsion} ; table 3.3.3 ; .st_venant
        I_ω = {warping} ; table 3.3.3 ; .warping
        ε = 1 + (l/π)**2/sqrt(I_ω*(0.75*s/t**3 + h_w/t_w**3)) ; 3.3.3(4) ; .fixation
        σ_ET = E/I_P*(ε*π**2*I_ω/l**2 + 0.385*I_T) ; 3.3.3(4) ; .elastic
        y_w = {edge} ; 3.3.3(4) ; .edge_distance
        Φ_0 = l/(1000*h_w) ; 3.3.3(4) ; initial twist
        σ_w = E*y_w*e_f*Φ_0*(π/l)**2*(1/(1 - 0.4*f_ys/σ_ET) - 1) if σ_ET > 0.4*f_ys else 1/0
        .. ; 3.3.3(4) ; .stress stress from the twist
    """
    w.write("ISC 3.3.3(4) Twist of the stiffener", step, text)


def _multiplier(w: Working, step: InducedFailure, mark: str) -> tuple[float, str, str]:
    """The γ at which a checker tries the limit state Λ = 1, what it is, and what follows."""
    used = number(step.utilisation)
    if np.isinf(used):
        return 0, "no in-plane stress at all", "1/γ# if Λ# >= 1 else 1/0"
    if used > w["η_overall"]:
        return 1 / used, "root of Λ = 1", "1/γ# if abs(Λ# - 1) <= 0.001 else 0"
    tried = np.linspace(0, 1 / (used or 1), 1000, endpoint=False)
    shear = np.maximum(tried * w["τ"] - w["τ_f"], 0)
    load = tried * w["P_σ"] + np.sqrt(2) * shear * w["t"] / w["s"]
    bowing = w["F_E"] * w[f"w{mark}"] / w[f"Z{mark}"]
    peak = tried[np.argmax(tried * w["σ_a"] + bowing * load / (w["c_f"] - load))]
    return peak, "where Λ peaks, before Pz = cf", "η_overall if Λ# < 1 else 1/0"


def induced(
    w: Working, step: InducedFailure, fibre: str, remark: str, pressure: float, ends: Ends
) -> None:
    """`pressure` is positive on the plate side."""
    heading = f"ISC 3.3.3(4) {fibre.capitalize()}-induced failure{remark}"
    mark, sense, arm, twisted, strength = {
        "stiffener": ("_SI", -1, "z_t", " + σ_w", "f_ys"),
        "plate": ("_PI", 1, "(w_na + t/2)", "", "f_y"),
    }[fibre]
    sniped = ends == "sniped"
    bow = ("w_na" if sense > 0 else "-w_na") if sniped else "l/1000"
    text = f"Z# = I/{arm} ; 3.3.3(4) ; .modulus"
    if pressure:
        w.given(f"C{mark}", sense * np.sign(pressure), "", "pressure coefficient, 3.3.3(4)")
        text += f"""
            M_1# = C#*abs(p)*s*l**2/{8 if sniped else 24} ; 3.3.3(4) ; .moment from the pressure
            w_0# = {bow} ; 3.3.3(4) ; .imperfection imperfection, {ends} ends
            w_1# = C#*{"5*" * sniped}abs(p)*s*l**4/(384*E*I)
            .. ; 3.3.3(4) ; .deflection from the pressure
            w# = w_0# + w_1# ; 3.3.3(4) ; mm: deformation
        """
    else:
        text += f"\nw# = {bow} ; 3.3.3(4) ; .imperfection imperfection, {ends} ends"
    w.write(heading, step, text.replace("#", mark))
    multiplier, meaning, result = _multiplier(w, step, mark)
    w.given(f"γ{mark}", multiplier, "", meaning)
    text = f"""
        τ_1# = max(γ#*τ - τ_f, 0) ; 3.3.3(4) ; MPa: shear that adds to Pz
        P_z# = γ#*P_σ + sqrt(2)*τ_1#*t/s ; 3.3.3(4) ; MPa: nominal lateral load
        M_0# = F_E*P_z#*w#/(c_f - P_z#) ; 3.3.3(4) ; Nmm: from the deformation
        σ_b# = {"(M_0# + M_1#)" if pressure else "M_0#"}/Z# ; 3.3.3(4) ; MPa: bending stress
        Λ# = (γ#*σ_a + σ_b#{twisted})*S/{strength} ; 3.3.3(4) ; limit state, 1 at failure
        η#@{fibre}_induced = {result} ; 3.3.3(4) ; .utilisation
    """
    w.write(heading, step, text.replace("#", mark))
