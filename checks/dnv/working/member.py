"""Sections 7.3, 7.5, 7.7 and 7.8, which stiffeners and girders share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from checks.arrays import as_utilisation
from checks.common_working import compression, plated, profile
from checks.dnv.working.plate import DNV, perry
from checks.sections import Section
from checks.working import Working, number

# The terms in N, and the resistance to bending. Each formula adds u.
_FLANGE, _PLATE, _REVERSED = "N/N_ks_Rd", "N/N_kp_Rd", " - 2*N/N_Rd"
_IN_TENSION, _PLATE_IN_TENSION = (_FLANGE + _REVERSED, "M_st_Rd"), (_PLATE + _REVERSED, "M_p_Rd")
_AT_SUPPORT, _IN_SPAN, _IN_PLATE = (_FLANGE, "M_s1_Rd"), (_FLANGE, "M_s2_Rd"), (_PLATE, "M_p_Rd")
# By the pressure's side and the field of the result: equation, terms and moment
_INTERACTIONS: dict[tuple[str, str], list[tuple[int, tuple[str, str], str]]] = {
    ("plate", "support_flange"): [(50, _AT_SUPPORT, "M_1 - M_z")],
    ("plate", "support_plate"): [(51, _PLATE_IN_TENSION, "M_1 - M_z")],
    ("plate", "span_flange"): [(52, _IN_TENSION, "M_2 + M_z")],
    ("plate", "span_plate"): [(53, _IN_PLATE, "M_2 + M_z")],
    ("stiffener", "support_flange"): [(54, _IN_TENSION, "M_1 + M_z")],
    ("stiffener", "support_plate"): [(55, _IN_PLATE, "M_1 + M_z")],
    ("stiffener", "span_flange"): [(56, _IN_SPAN, "M_2 - M_z")],
    ("stiffener", "span_plate"): [(57, _PLATE_IN_TENSION, "M_2 - M_z")],
    ("plate", "at_flange"): [(59, _IN_TENSION, "M + M_z")],
    ("plate", "at_plate"): [(60, _IN_PLATE, "M + M_z")],
    ("stiffener", "at_flange"): [(61, _IN_SPAN, "M - M_z"), (63, _IN_TENSION, "M_z - M")],
    ("stiffener", "at_plate"): [(62, _PLATE_IN_TENSION, "M - M_z"), (64, _IN_PLATE, "M_z - M")],
}


def member_yield(w: Working) -> None:
    """Gives f_m."""
    w.same(f_m="f_y" if w["f_y"] <= w["f_ys"] else "f_ys")


def proportions(w: Working, section: Section, mark: str) -> None:
    """Pass or fail, and no part of the utilisation."""
    flange = (
        "(b_f# - t_w#)/(2*t_f#*14*ε)" if section.is_shape("tee") else "(b_f# - t_w#)/(t_f#*15*ε)"
    )
    used = "h_w#/(t_w#*14*ε)" if section.is_shape("flat") else f"max(h_w#/(t_w#*42*ε), {flange})"
    text = f"""
        ε = sqrt(235/f_ys) ; 9.1 ; for the grade
        @proportions = {used} ; 9.1 ; passes up to 1
    """
    w.write(f"{DNV} 9 Proportions", None, text.replace("#", mark))


def effective_width(w: Working, step: Any, across: list[str]) -> None:
    """`across` are the stresses of which the worst sets C_ys."""
    heading, y = f"{DNV} 7.3 Effective width", compression(w, "σ_y_Sd")
    text = f"""
        λ_p = 0.525*s/t*sqrt(f_y/E) ; (7.15) ; .slenderness
        C_xs = 1 if λ_p <= 0.673 else min((λ_p - 0.22)/λ_p**2, 1) ; (7.14) ; .along
        c_i = max(1 - s/(120*t), 0) ; 7.3 ; interaction factor
        D = {y}/σ_y_R*({y}/σ_y_R - c_i*σ_x/(C_xs*f_y)) ; added ; .spent what σy spends of the plate
    """
    w.write(heading, step, text)
    formulas = {
        f"sqrt(1 - ({y}/{own})**2 + c_i*σ_x*{y}/(C_xs*f_y*{own}))": "(7.16)"
        for y in across
        for own in ("σ_y_R", "(σ_y_R/k_p)")
    } | {f"min((sqrt(4 - 3*({y}/f_y)**2) + {y}/f_y)/2, 1)": "(7.17)" for y in across}
    taken = w.matching(step.across, formulas)
    text = f"""
        C_ys = {taken} ; {formulas[taken]} ; .across
        s_e = s*min(C_xs*C_ys, 1) ; (7.13) ; .width effective width
    """
    w.write(heading, step, text)


def section(w: Working, heading: str, step: Any, breadth: str, mark: str, own: str = "") -> None:
    """Gives A_e, z_p, z_t, I_e, W_es and W_ep, each followed by `own`."""
    plated(w, heading, step, breadth, "A_e# z_p# z_t# I_e#".replace("#", own), mark, "7.7.3")
    flange, plate = (".flange_modulus", ".plate_modulus") if step else ("mm³: modulus",) * 2
    text = f"""
        W_es# = I_e#/z_t# ; 7.7.3 ; {flange}
        W_ep# = I_e#/z_p# ; 7.7.3 ; {plate}
    """
    w.write(heading, step, text.replace("#", own))


def web_shear(w: Working, step: Any, force: str, mark: str, check: str, factor: str) -> None:
    """Gives u_V. `check` has its @, or is empty."""
    text = f"""
        V_Sd = {force} ; 7.8 ; .force
        V_Rd = (h_w{mark} + t_f{mark})*t_w{mark}*f_m/({factor}*sqrt(3)) ; 7.8 ; .resistance
        u_V{check} = V_Sd/V_Rd ; 7.8 ; .utilisation
    """
    w.write(f"{DNV} 7.8 Shear in the web", step, text)


def thinned(w: Working, step: Any, whole: Section, mark: str) -> str:
    """The mark of the profile that shear leaves for bending."""
    if (left := step.thinned(whole)) is None:
        return mark
    text = f"""
        t_w{mark}n = t_w{mark}*(1 - 5*(u_V - 0.4) if u_V < 0.5 else max(1 - u_V, 0)) ; 7.8
        .. ; mm: web that is left for bending
    """
    w.write(f"{DNV} 7.8 Shear in the web", None, text)
    w.same(**{f"{name}{mark}n": name + mark for name in ("h_w", "b_f", "t_f")})
    profile(w, left, f"{mark}n")
    return f"{mark}n"


def torsional_strength(
    w: Working, step: Any, own: str, length: str, elastic: str, numbers: tuple[str, ...]
) -> None:
    """Gives f_T followed by `own`. `numbers` are the equations of f_ET, λ_T, μ and f_T."""
    purpose = {"": "N_ks", "1": "the support", "2": "the span"}[own]
    text = f"""
        l_T = {length} ; {numbers[0]} ; .length unsupported length
        f_ET = {elastic} ; {numbers[0]} ; .elastic
        λ_T = sqrt(f_m/f_ET) ; {numbers[1]} ; .slenderness
        μ = 0.35*(λ_T - 0.6) ; {numbers[2]} ; imperfection
        f_T{own} = f_m if λ_T <= 0.6 else f_m*{perry("λ_T")} ; {numbers[3]}
        .. ; .strength strength for {purpose.replace("_", "")}
    """
    w.write(f"{DNV} {'8.5' if '8.' in numbers[0] else '7.5.2'} Torsional buckling", step, text)


def column(w: Working, step: Any, length: str) -> None:
    text = f"""
        i_e = sqrt(I_e/A_e) ; (7.73) ; .radius
        f_E = π**2*E*(i_e/{length})**2 ; (7.24) ; .euler
        λ = sqrt(f_m/f_E) ; (7.23) ; .plate_slenderness slenderness, plate side
        μ = (0.34 + 0.08*z_p/i_e)*(λ - 0.2) ; (7.25) ; imperfection
        f_kp = f_m if λ <= 0.2 else f_m*{perry("λ")} ; (7.21–22) ; .plate_side
        λ = sqrt(f_T/f_E) ; (7.23) ; .flange_slenderness slenderness, stiffener side
        μ = (0.34 + 0.08*z_t/i_e)*(λ - 0.2) ; (7.26) ; imperfection
        f_ks = f_T if λ <= 0.2 else f_T*{perry("λ")} ; (7.21–22) ; .flange_side
    """
    w.write(f"{DNV} 7.5.1 Buckling strength", step, text)


def resistances(w: Working, step: Any, area: str, own: str) -> None:
    """With the moduli that are followed by `own`."""
    text = f"""
        N_Rd = {area}*f_m/γ_M ; (7.65) ; .squash
        N_ks_Rd = {area}*f_ks/γ_M ; (7.66) ; .flange_buckling
        N_kp_Rd = {area}*f_kp/γ_M ; (7.67) ; .plate_buckling
        M_s2_Rd = W_es{own}*f_T2/γ_M ; (7.69) ; .flange_in_span
        M_st_Rd = W_es{own}*f_m/γ_M ; (7.70) ; .flange_tension
        M_p_Rd = W_ep{own}*f_m/γ_M ; (7.71) ; .plate_bending
        N_E = {area}*f_E ; (7.72) ; .euler
    """
    w.write(f"{DNV} 7.7.3 Resistances", step, text)


def _sides(steps: Mapping[str, Any], remark: str) -> dict[str, Any]:
    found = {s: steps.get(f"Pressure on the {s} side{remark}") for s in ("plate", "stiffener")}
    return {side: step for side, step in found.items() if step is not None}


def largest(steps: Mapping[str, Any], remark: str) -> float:
    """Of the interaction formulas whose headings end in this remark."""
    return number(as_utilisation(np.max([own.largest for own in _sides(steps, remark).values()])))


def interaction(
    w: Working, steps: Mapping[str, Any], remark: str, span: str, shear: str, check: str
) -> None:
    """After N and q_Sd. `shear` is "" or the term that each formula adds."""
    sides, results = _sides(steps, remark), list[str]()
    first = next(iter(sides.values()))
    continuous = hasattr(first, "shift")
    heading = f"{DNV} 7.7.{1 if continuous else 2} Interaction{remark}"
    text = f"""
        M = q_Sd*{span}**2/8 ; 7.7.2 ; .moment moment at mid-span
        M_z = N*z_p ; 7.7.2 ; .eccentric moment of the axial force
    """
    if continuous:
        text = f"""
            M_1 = q_Sd*{span}**2/12 ; 7.7.1 ; .support_moment moment at the support
            M_2 = q_Sd*{span}**2/24 ; 7.7.1 ; .span_moment moment in the span
        """
    w.write(heading, first, f"{text}\nk = max(1 - N/N_E, 0) ; 7.7 ; loss of stiffness")
    for side, step in sides.items():
        if continuous:
            point = number(step.shift) / w["N"] if w["N"] else 0.0
            w.given(f"z_{side}", point, "mm", f"best working point z*, pressure on the {side} side")
            w.write(heading, step, f"M_z = N*z_{side} ; 7.7.1 ; .shift moment of the axial force")
        for (own, field), forms in _INTERACTIONS.items():
            if own == side and hasattr(step, field):
                formulas = {f"{n} + ({m})/({r}*k){shear}": at for at, (n, r), m in forms}
                taken = w.matching(getattr(step, field), formulas)
                results.append(name := f"UC_{len(results) + 1}")
                what = f".{field} {field.removeprefix('at_').replace('_', ', ')}; p on the {side}"
                w.write(heading, step, f"{name} = {taken} ; (7.{formulas[taken]}) ; {what}")
    w.write(heading, None, f"@{check} = max({', '.join(results)}) ; 7.7")


def pressure_alone(
    w: Working, step: Any, moment: str, flange: list[str], own: str, check: str
) -> None:
    """`flange` are the strengths that the flange may have."""
    formulas = (f"min(W_es{own}*{strength}, W_ep{own}*f_m)/γ_M" for strength in flange)
    text = f"""
        M = {moment} ; 7.7 ; .moment moment of the pressure
        M_Rd = {w.matching(step.resistance, formulas)} ; 7.7.3 ; .resistance least resistance
        @{check} = M/M_Rd ; added ; .utilisation
    """
    w.write("Pressure alone, which is worse than with the in-plane stresses", step, text)
