"""Section 7, and our own checks of a stiffened plate."""

from collections.abc import Mapping
from typing import Any

from checks.beam_stress import MOMENT_DIVISOR, SNIPE_NOSE, write_beam_stress
from checks.common_working import compression, plated, profile, von_mises
from checks.dnv.plate import longitudinal_resistance
from checks.dnv.plating import FIXITY
from checks.dnv.working import member
from checks.dnv.working.plate import (
    DNV,
    SHEAR_BUCKLING_FACTOR,
    SHEAR_FACTOR,
    begin,
    lateral,
    longitudinal,
    transverse,
)
from checks.hinged_plate import write_hinged, write_strength_across
from checks.protocol import Ends, Plate, Stresses
from checks.sections import Section
from checks.working import Working, is_same, number

_Steps = Mapping[str, Any]


def _forces(w: Working, step: Any, ends: Ends) -> None:
    heading = f"{DNV} 7.2 Forces in the stiffener"
    plated(w, heading, None, "s", "A_a z_pa z_ta I_s", at="7.2")
    across = compression(w, "σ_y1") if w["σ_y1"] == w["σ_y2"] else "max(0.6*σ_y1 + 0.4*σ_y2, 0)"
    text = f"""
        N_Sd = σ_x*(A_s + s*t) ; (7.1) ; .axial axial force
        k_c = 2*(1 + sqrt(1 + 10.9*I_s/(t**3*s))) ; (7.12) ; .stiffness_factor
        C_0 = W_es*f_y*{FIXITY[ends]}/(k_c*E*t**2*s) ; (7.11) ; .load_factor
        p_0 = C_0*{across} ; (7.9–10) ; .equivalent_pressure
        q_Sd = (abs(p) + p_0)*s ; (7.8) ; .line_load line load
    """
    w.write(heading, step, text)


def _plating(w: Working, steps: _Steps, across: list[str]) -> None:
    step, heading = steps["Plate between stiffeners"], f"{DNV} 7.4 Plate between stiffeners"
    text = """
        @plate_shear = γ_M*τ*sqrt(3)/f_y ; (7.18) ; .shear_usage
        k_sp = sqrt(1 - 3*(τ/f_y)**2) ; (7.20) ; .shear_reduction
    """
    w.write(heading, step, text)
    taken = w.matching(step.transverse_usage, (f"γ_M*abs({each})/k_sp" for each in across))
    w.write(heading, step, f"@plate_transverse = {taken} ; (7.19) ; .transverse_usage")
    panel_shear(w, steps["Shear of the panel"])


def panel_shear(w: Working, step: Any) -> None:
    """After I_s: gives τ_crl, τ_crs and u."""
    text = f"""
        k_l = {SHEAR_BUCKLING_FACTOR} ; (7.7) ; buckling factor
        τ_crl = k_l*0.904*E*(t/s)**2 ; (7.6) ; .local
        I_p = t**3*s/10.9 ; (7.49) ; .plate_inertia of the plate alone
        τ_crs = 36*E/(s*t*l**2)*(I_p*I_s**3)**0.25 ; (7.48) ; .overall
        τ_Rd = min(f_y/sqrt(3), τ_crl, τ_crs)/γ_M ; (7.45–47) ; .resistance
        u_τ@panel_shear = τ/τ_Rd ; 7.6 ; .utilisation
        u = (τ/τ_Rd)**2 ; (7.58) ; shear term
    """
    w.write(f"{DNV} 7.6 Shear of the panel", step, text)


def inelastic_shear(w: Working, step: Any) -> None:
    """After `panel_shear`: gives u_i."""
    text = f"""
        λ_w = sqrt(f_y/sqrt(3)*sqrt(1/τ_crl**2 + 1/τ_crs**2)) ; added ; .slenderness slenderness
        C_τ = {SHEAR_FACTOR} ; (6.15) ; .reduction
        u_i = γ_M*τ*sqrt(3)/(C_τ*f_y) ; added ; .utilisation
    """
    w.write("Inelastic shear buckling", step, text)


def crushed_end(w: Working, step: Any) -> None:
    """Gives UC_e."""
    write_strength_across(w)
    text = f"""
        λ_sn = 0.525*s/t*sqrt(f_y/E) ; (6.3) ; plate slenderness
        C_sn = 1 if λ_sn <= 0.673 else min((λ_sn - 0.22)/λ_sn**2, 1) ; (6.2) ; .reduction
        A_n = (sqrt(2) - 1)*{SNIPE_NOSE}*(h_w + t_f)*t_w*max(1 - s/L_G, 0) ; added
        .. ; .nose what the noses add to each field
        y_e = γ_M*max(σ_y1, 0)/σ_y_u ; added ; .across share of σy at that end
        k_ye = 1 + 4*(1 - C_sn)*y_e**2 ; added ; factor for σy
        UC_e = k_ye*γ_M*max(σ_x1_u + σ_x2_u, 0)/2*s*t/(C_sn*s*t*f_y + A_n*f_ys) ; added
        .. ; .utilisation the unrelieved force, on the plate and the noses
    """
    w.write("The sniped end", step, text)


def _torsion(w: Working, steps: _Steps, section: Section, brackets: float | None) -> None:
    x, y = compression(w, "σ_x"), compression(w, "σ_y_Sd")
    offset = "0" if section.is_shape("tee") else "(b_f - t_w)/2"
    twisting = "β*(A_w + (t_f/t_w)**2*A_f)/(A_w + 3*A_f)*G*(t_w/h_w)**2"
    warping, equation = "π**2*E*I_z/((A_w/3 + A_f)*l_T**2)", "(7.32)"
    if section.is_shape("flat"):
        twisting, warping, equation = "β*G*(t_w/h_w)**2", "2*G*(t_w/l_T)**2", "(7.34)"
    text = f"""
        c = max(2 - s/l, 1) ; (7.41) ; .exponent
        f_Ep = E*(t/s)**2 ; (7.42–44) ; MPa: for the plate's Euler stresses
        σ_j = {von_mises(x, y)} ; (7.38) ; .equivalent von Mises stress
        λ_e = sqrt(f_y/σ_j*(({x}/(3.62*f_Ep))**c + ({y}/(0.9*f_Ep))**c + (τ/(5*f_Ep))**c)**(1/c))
        .. if σ_j > 0 else 0 ; (7.40) ; slenderness
        f_ep = f_y/sqrt(1 + λ_e**4) ; (7.39) ; MPa: the plate's buckling strength
        η = min(σ_j/f_ep, 1) ; (7.37) ; .plate_usage use of that strength
        C = h_w/s*(t/t_w)**3*sqrt(1 - η) if s <= l else 0 ; (7.36) ; .restraint plate's restraint
        β = (3*C + 0.2)/(C + 0.2) ; (7.35) ; .beta
        I_z = A_f*b_f**2/12 + ({offset})**2*A_f/(1 + A_f/A_w) ; (7.33) ; .lateral_inertia
        f_tw = {twisting} ; {equation} ; .twisting from twisting
    """
    w.write(f"{DNV} 7.5.2 Torsional buckling", steps["Torsional stiffness"], text)
    numbers = equation, "(7.30)", "(7.29)", "(7.27–28)"
    if brackets:
        w.given("l_b", brackets, "mm", "between tripping brackets")
    for name, own, length in (("N_ks", "", "l"), ("M_s1", "1", "0.4*l"), ("M_s2", "2", "0.8*l")):
        if step := steps.get(f"Torsional strength for {name}"):
            length = f"min({length}, l_b)" if brackets else length
            member.torsional_strength(w, step, own, length, f"f_tw + {warping}", numbers)


def _buckling(w: Working, steps: _Steps, ends: Ends, web: str) -> None:
    """Only the worst of the loadings is written out. `web` marks the profile that shear leaves."""
    remarks = [key.removeprefix("Axial terms") for key in steps if key.startswith("Axial terms")]
    remark = max(remarks, key=lambda each: member.largest(steps, each))
    if number((alone := steps["Pressure alone"]).utilisation) > member.largest(steps, remark):
        heading = "Section without the help of in-plane stress"
        w.write(heading, None, "s_0 = min(s_e, C_xs*s) ; added ; mm: effective width")
        member.section(w, heading, None, "s_0", web, "0")
        flange = ["f_m", "f_T2"] if ends == "sniped" else ["f_m", "f_T1", "2*f_T2"]
        moment = f"abs(p)*s*l**2/{MOMENT_DIVISOR[ends]:g}"
        member.pressure_alone(w, alone, moment, flange, "0", "stiffener_buckling")
        return
    loading, heading = remark.removesuffix(", tension ignored"), f"Loading{remark}"
    w.same(N="N_Sd", l_k="l")
    if loading != remark:
        w.write(heading, None, "N = max(N_Sd, 0) ; added ; N: tension earns no credit")
    if loading:
        web = ""
        w.write(heading, None, "q_Sd = p_0*s ; added ; N/mm: the pressure may be absent")
    elif web:
        step = steps["Section with the web thinned"]
        member.section(w, f"{DNV} 7.8 Section with the web thinned", step, "s_e", web, web)
    if ends == "continuous":
        text = f"""
            p_f = 12*min(W_es, W_ep)*f_m/(l**2*s*γ_M) ; (7.75) ; .yield_pressure
            l_k = {"l" if loading else "l*(1 - 0.5*min(abs(p)/p_f, 1))"} ; (7.74) ; .length
        """
        w.write(f"{DNV} 7.5.1 Buckling strength", steps[f"Buckling length{loading}"], text)
    member.column(w, steps[f"Column strength{loading}"], "l_k")
    member.resistances(w, steps[f"Resistances{loading}"], f"A_e{web}", web)
    if ends == "continuous":
        text = f"M_s1_Rd = W_es{web}*f_T1/γ_M ; (7.68) ; Nmm: flange at the support"
        w.write(f"{DNV} 7.7.3 Resistances", None, text)
    member.interaction(w, steps, remark, "l", " + u", "stiffener_buckling")


def _added(w: Working, steps: _Steps, ends: Ends, across: str) -> None:
    working = "A_s/(1 + A_s*(z_s + t/2)**2/I_0)" if ends == "sniped" else "A_s"
    is_uniform = w["σ_x"] == w["σ_x1"] == w["σ_x2"]
    strain = "1" if is_uniform else "max(min(σ_x, σ_x2), 0)/σ_x1 if σ_x1 > 0 else 1"
    text = f"""
        ψ_s = {strain} ; added ; .strain stiffener's strain
        A_r = {working} ; added ; .working area that helps
        N_o = {compression(w, "σ_x1")}*(s*t + ψ_s*A_s) ; added ; .force force on the field
        N_o_R = f_y*(min(C_x*C_ys, 1)*s*t + ψ_s*A_r) ; added ; .resistance its resistance
        x_o = (γ_M*N_o/f_y - ψ_s*A_r)/(C_x*s*t) ; added ; .plating_share the plating's share
        @outer_field = max(γ_M*N_o/N_o_R + u, γ_M**2*D) ; added
    """
    w.write("Outer plate field", steps["Outer plate field"], text)
    check = "" if ends == "sniped" else "@stiffener_stress"
    write_beam_stress(w, steps["Yield of the stiffener"], ends, "γ_M", check)
    if ends == "sniped":
        crushed_end(w, steps["The sniped end"])
        w.write("The sniped end", None, "@stiffener_stress = max(UC_b, UC_e) ; added")
    inelastic_shear(w, steps["Inelastic shear buckling"])
    text = """
        k_s = max(8*u_j - 4, 0) ; added ; .lost for the stiffness lost near yield
        @inelastic_shear = u_i + k_s*γ_M*τ/τ_crs ; added ; .utilisation
    """
    w.write("Inelastic shear buckling", steps["Shear near yield"], text)
    shares = "x_o", f"γ_M*{across}", "u_i"
    write_hinged(w, steps["Plate with hinged edges"], shares, "σ_y_Sd", "u_p", "γ_M", ends)


def stiffened(
    plate: Plate,
    section: Section,
    stress: Stresses,
    options: tuple[float, Ends, float | None],
    steps: _Steps,
    w: Working,
) -> None:
    """`options` are the material factor, the ends and the spacing of tripping brackets."""
    material_factor, ends, brackets = options
    begin(w, plate, stress, material_factor)
    member.member_yield(w)
    profile(w, section)
    member.proportions(w, section, "")
    lateral(w, steps["Yield and lateral pressure"], plate, stress, relieved=ends == "continuous")
    across = transverse(w, steps["Transverse resistance"])
    member.effective_width(w, steps["Effective width"], ["σ_y_Sd", "σ_y2"])
    member.section(w, f"{DNV} 7.7.3 Effective section", steps["Effective section"], "s_e", "")
    _forces(w, steps["Forces in the stiffener"], ends)
    _plating(w, steps, across)
    _torsion(w, steps, section, brackets)
    web = steps["Shear in the web"]
    member.web_shear(w, web, "abs(p)*s*l/2", "", "@stiffener_shear", "γ_M")
    _buckling(w, steps, ends, member.thinned(w, web, section, ""))
    w.same(C_x="C_xs")
    if not is_same(number(steps["Outer plate field"].reduction), w["C_xs"]):
        longitudinal(w, longitudinal_resistance(plate, stress))
    _added(w, steps, ends, across[0])
