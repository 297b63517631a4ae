"""The deck check, written out with the equation numbers of Platypodis."""

from collections.abc import Container, Mapping
from typing import Any

from checks.common_working import inputs, plated, profile
from checks.deck.bending import Breadth
from checks.deck.slenderness import PlateSlenderness
from checks.protocol import Plate, Stresses
from checks.sections import Section
from checks.working import Working


def write_paik_breadth(w: Working, heading: str, spacing: str, span: str, mark: str = "") -> None:
    """Gives b_e, followed by `mark`."""
    text = f"""
        ξ_e# = min(π*{spacing}/{span}, 20) ; Platypodis (2.27) ; spacing over the wavelength
        S_1# = (exp(ξ_e#) - exp(-ξ_e#))/2 ; ; sinh of it
        S_2# = (exp(2*ξ_e#) - exp(-(2*ξ_e#)))/2 ; ; sinh of twice it
        b_P# = 4*{span}*S_1#**2/(π*(1 + ν)*((3 - ν)*S_2# - 2*(1 + ν)*ξ_e#))
        .. ; Platypodis (2.27) ; mm: Paik's effective breadth
        b_e# = min(b_P#, {spacing}) ; added ; mm: effective breadth
    """
    w.write(heading, None, text.replace("#", mark))


def write_plate(plate: Plate, stress: Stresses, step: PlateSlenderness, w: Working) -> None:
    inputs(w, plate, stress)
    text = """
        t_min = min(s, l)/100*sqrt(f_y/235) ; (4.16) ; .least least thickness
        @deck_plate = t_min/t ; (4.16) ; .utilisation slenderness check
    """
    w.write("Deck, by Platypodis: Slenderness of the plate", step, text)


def write_stiffener(
    plate: Plate,
    section: Section,
    stress: Stresses,
    breadth: Breadth,
    factors: tuple[float, float, float],
    steps: Mapping[str, Any],
    checks: Container[str],
    w: Working,
) -> None:
    """`factors` are γM, the least span over deflection, and C of eq. 4.20."""
    inputs(w, plate, stress)
    profile(w, section)
    heading, bent = "Deck, by Platypodis: The stiffener as a beam", steps["Deck: Bending"]
    w.given("γ_M", factors[0], "", "material factor")
    w.given("n_w", factors[1], "", "least span over deflection")
    w.given("C", factors[2], "", "factor for the least inertia")
    w.given("k", bent.moment_factor, "", "moment divisor")
    text = """
        r = l/(s*sqrt(3)) ; section 3.5 ; effective length over spacing
        b_e = s*min(1.12/(1 + 1.75/r**1.6), 1) if r >= 1 else 0.407*l/sqrt(3)
        .. ; section 3.5, ISC 3.3.3(5) ; .breadth
    """
    if breadth == "paik":
        write_paik_breadth(w, heading, "s", "l")
    else:
        w.write(heading, steps["Deck: Shear lag"], text)
    plated(w, heading, steps["Deck: Effective section"], "b_e", "A_eff z_p z_t I")
    text = """
        M = abs(p)*s*l**2/k ; (4.15) ; .moment moment from pressure
        σ_f = M*z_t/I ; (4.15) ; .at_flange stress in the flange
        σ_p = M*(z_p + t/2)/I ; (4.15) ; .at_plate
        @deck_bending = γ_M*max(σ_f/f_ys, σ_p/f_y) ; (4.15) ; .stress_usage bending check
    """
    if "deck_bending" in checks:
        w.write(heading, bent, text)
    factor = {8.0: "5/384", 12.0: "1/384"}.get(w["k"], "(5/384 - (1/8 - 1/k)/8)")
    text = f"""
        w = {factor}*abs(p)*s*l**4/(E*I) ; from (4.6) ; .deflection deflection at mid-span
        w_max = l/n_w ; added ; .allowed
        @deck_deflection = w/w_max ; added ; .deflection_usage
    """
    if "deck_deflection" in checks:
        w.write(heading, bent, text)
    tee = section.is_shape("tee")
    worst = "max(U_w, U_f, U_b)" if tee | section.is_shape("angle") else "U_w"
    flange = f"""
        U_f = {"b_f/2" if tee else "(b_f - t_w/2)"}/12*sqrt(f_ys/235)/t_f
        .. ; (4.18) ; .outstand least over actual flange thickness
        U_b = 0.25*h_w/b_f ; (4.19) ; .flange least over actual flange width
    """
    text = f"""
        U_w = h_w/75*sqrt(f_ys/235)/t_w ; (4.17) ; .web least over actual web thickness
        {flange * (worst != "U_w")}
        @deck_profile = {worst} ; (4.17) to (4.19) ; slenderness check
        I_min = C*(l/100)**2*A_eff*max(f_y, f_ys)/235 ; (4.20) ; .least_inertia least second moment
        @deck_inertia = I_min/I ; (4.20) ; .inertia
    """
    if limits := steps.get("Deck: Stiffener slenderness"):
        w.write("Deck, by Platypodis: Slenderness of the stiffener", limits, text)
