"""Section 8."""

from collections.abc import Mapping
from typing import Any

from checks.beam_stress import write_beam_stress
from checks.common_working import compression, plated, profile
from checks.dnv.working import member
from checks.dnv.working.plate import DNV, begin, transverse
from checks.protocol import Plate, Stresses
from checks.sections import Section
from checks.working import Working, number

_TORSION = "(8.30)", "(8.28)", "(8.29)", "(8.27)"
_STRETCHED = ", σy in tension"


def _width(w: Working, step: Any, stretched: bool) -> None:
    across = "min(C_ys, 1) ; 8.4"
    if stretched:
        across = "1 if L_G >= 2*l else min(L_G/(l*sqrt(4 - (L_G/l)**2)), 1) ; (8.21)"
    text = f"""
        C_xG = sqrt(1 - ({compression(w, "σ_x")}/(C_xs*f_y))**2) ; (8.19) ; .along
        C_yG = {across} ; .across
        C_τG = sqrt(1 - 3*(τ/f_y)**2) ; 8.4 ; .shear
        l_e = l*C_xG*C_yG*C_τG ; (8.18) ; .width
        l_em = min(l_e, 0.4*L_G) ; 8.4 ; .bending_width for the moduli
    """
    w.write(f"{DNV} 8.4 Effective width of the stringer", step, text)


def forces(w: Working, step: Any, sigma_y: str) -> None:
    heading = f"{DNV} 8.2 Forces in the stringer"
    plated(w, heading, None, "s", "A_a z_pa z_ta I_s", at="7.2")
    factor = "max(0.4*t_e/(h_wG*(1 - s/L_G))*f_y/E*(L_G/l)**2, 0.02*t_e/l)"
    text = f"""
        N = {sigma_y}*(l*t + A_sG) ; (8.1) ; .axial
        t_e = t + A_s/s ; 8.2 ; .smeared with the stiffeners spread
        τ_crl = min(0.6*f_y, 18*E/(t*l**2)*(t*I_s/s)**0.75) ; (8.6) ; .critical_shear
        Q = min(max(sqrt(f_y/f_E) - 0.2, 0), 1) ; 8.2 ; .slenderness_factor slenderness factor
        C = Q*max(7 - 5*(s/l)**2, 0)*(τ/τ_crl)**2 ; (8.4) ; .shear_factor
        p_0 = {factor}*({compression(w, "σ_x")} + C*τ) ; (8.3) ; .equivalent_pressure for σx and τ
        q_Sd = (abs(p) + p_0)*l ; (8.2) ; .line_load line load
    """
    w.write(heading, step, text)


def _largest(steps: Mapping[str, Any], remark: str) -> float:
    return max(member.largest(steps, remark), number(steps[f"Pressure alone{remark}"].utilisation))


def girder(
    plate: Plate,
    sections: tuple[Section, Section],
    stress: Stresses,
    material_factor: float,
    steps: Mapping[str, Any],
    w: Working,
) -> None:
    """`sections` are the stiffener's and the girder's."""
    begin(w, plate, stress, material_factor)
    member.member_yield(w)
    profile(w, sections[0])
    profile(w, sections[1], "G")
    member.proportions(w, sections[1], "G")
    transverse(w, steps["across"])
    member.effective_width(w, steps["plating"], [compression(w, "σ_y_Sd")])
    remarks = ["", _STRETCHED] if w["σ_y2"] < 0 else [""]
    remark = max(remarks, key=lambda each: _largest(steps, each))
    own = {key.removesuffix(remark): step for key, step in steps.items() if key.endswith(remark)}
    _width(w, own["Effective width"], bool(remark))
    heading = f"{DNV} 7.7.3 Effective section of the stringer"
    member.section(w, heading, own["Effective section"], "l_e", "G")
    inertia = "I_z = (A_fG*b_fG**2 + A_wG*t_wG**2)/12 ; 8.5 ; mm⁴: for sideways bending"
    w.write(f"{DNV} 8.5 Torsional buckling", None, inertia)
    elastic = "π**2*E*I_z/((A_fG + A_wG/3)*l_T**2)"
    for name, mark, length in (("N_ks", "", "L_G"), ("M_s2", "2", "0.8*L_G")):
        step = own[f"Torsional strength for {name}"]
        member.torsional_strength(w, step, mark, length, elastic, _TORSION)
    member.column(w, own["Column strength"], "L_G")
    forces(w, own["Forces in the girder"], "σ_y2" if remark else compression(w, "σ_y_Sd"))
    web = steps["Shear in the web"]
    member.web_shear(w, web, "abs(p)*l*L_G/2", "G", "@stringer_shear", "γ_M")
    net = member.thinned(w, web, sections[1], "G")
    heading = f"{DNV} 8.4 Section for the moduli"
    member.section(w, heading, own["Section for the moduli"], "l_em", net, "m")
    if number((alone := own["Pressure alone"]).utilisation) > member.largest(steps, remark):
        member.pressure_alone(w, alone, "abs(p)*l*L_G**2/8", ["f_T2"], "m", "stringer_buckling")
    else:
        member.resistances(w, own["Resistances"], "A_e" if net == "G" else "(A_sGn + l_e*t)", "m")
        member.interaction(w, steps, remark, "L_G", "", "stringer_buckling")
    heading = write_beam_stress(w, steps["Yield of the stringer"], None, "γ_M")
    step = steps["Plating that the stringer bends"]
    w.write(heading, step, "l_n = min(1.3*t*sqrt(E/f_y), l) ; added ; .strips the end strips")
    plated(w, heading, None, "l_n", "A_n z_pn z_tn I_n", "G", "added")
    text = """
        σ_bn = M_b*z_pn/I_n ; added ; .bending bending in those strips
        k_n = 1 + γ_M*σ_bn/f_y ; added ; .raised factor on σy
        @stringer_stress = max(UC_b, γ_M**2*max(1 - C_xG**2, k_n**2*D)) ; added
    """
    w.write(heading, step, text)
