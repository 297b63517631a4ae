"""Sections 5 and 6."""

from collections.abc import Mapping
from typing import Any

from checks.common_working import inputs, von_mises
from checks.dnv.lateral import LateralResistance
from checks.dnv.plate import LongitudinalResistance, TransverseResistance
from checks.hinged_plate import write_hinged
from checks.protocol import Plate, Stresses
from checks.working import Working, number

DNV = "DNV-RP-C201"
SHEAR_BUCKLING_FACTOR = "5.34 + 4*(s/l)**2 if l >= s else 5.34*(s/l)**2 + 4"
SHEAR_FACTOR = "1 if λ_w <= 0.8 else 1 - 0.625*(λ_w - 0.8) if λ_w <= 1.2 else 0.9/λ_w"


def perry(slenderness: str) -> str:
    k = f"1 + μ + {slenderness}**2"
    return f"({k} - sqrt(({k})**2 - 4*{slenderness}**2))/(2*{slenderness}**2)"


def share(w: Working, stress: str, resistance: str) -> str:
    """In tension the resistance is the yield stress."""
    return f"{stress}/{resistance if w[stress] >= 0 else 'f_y'}"


def begin(w: Working, plate: Plate, stress: Stresses, material_factor: float) -> None:
    inputs(w, plate, stress)
    w.given("γ_M", material_factor, "", "material factor")


def lateral(
    w: Working, step: LateralResistance, plate: Plate, stress: Stresses, *, relieved: bool
) -> None:
    """Gives u_p, the use of the resistance to pressure."""
    along, across = ("σ_x1", "σ_x2") if relieved else ("σ_x1_u", "σ_x2_u"), ("σ_y1", "σ_y2")
    worst = w.matching(step.equivalent, (von_mises(x, y) for x in along for y in across))
    x, y = w.matching(step.sigma_x, along), w.matching(step.sigma_y, across)
    other = f"σ_j = {von_mises(x, y)} ; (5.4) ; MPa: at the corner that resists least pressure"
    text = f"""
        σ_j = {worst} ; (5.4) ; .equivalent von Mises stress
        u_j@yield = γ_M*σ_j/f_y ; 5 ; .yield_usage
        {other if worst != von_mises(x, y) else ""}
        Ψ_y = (1 - (σ_j/f_y)**2)/sqrt(1 - 0.75*({x}/f_y)**2 - 3*(τ/f_y)**2) ; (5.2) ; .psi_y
        Ψ_x = (1 - (σ_j/f_y)**2)/sqrt(1 - 0.75*({y}/f_y)**2 - 3*(τ/f_y)**2) ; (5.3) ; .psi_x
        p_Rd = 4*f_y/γ_M*(t/s)**2*(Ψ_y + (s/l)**2*Ψ_x) ; (5.1) ; .resistance
        u_p@plate_pressure = abs(p)/p_Rd ; (5.1) ; .pressure_usage
    """
    w.write(f"{DNV} 5 Yield and lateral pressure", step, text)


def longitudinal(w: Working, step: LongitudinalResistance) -> None:
    """Gives C_x and σ_x_R."""
    uniform = "0.525*s/t*sqrt(f_y/E)"
    heading = "6.6 Varying stress along the plate"
    text = f"""
        ψ = max(σ_x2/σ_x1, -2) if σ_x1 > 0 else 1 ; 6.6 ; .psi stress ratio
        k_σ = 8.2/(1.05 + ψ) if ψ >= 0 else 7.81 - 6.29*ψ + 9.78*ψ**2 if ψ >= -1
        .. else 5.98*(1 - ψ)**2 ; 6.6 ; .buckling_factor
        λ_p = min(s/t/(28.4*sqrt(235/f_y*E/210000*k_σ)), {uniform}) ; (6.24) ; .slenderness
        C_x = 1 if λ_p <= 0.673 else min((λ_p - 0.055*(3 + ψ))/λ_p**2, 1) ; (6.22–23) ; .reduction
        σ_x_R = C_x*f_y ; (6.21) ; .characteristic
    """
    if number(step.psi) == 1 and w.matching(step.slenderness, ("0", uniform)) == uniform:
        heading = "6.2 Stress along the plate"
        text = f"""
            λ_p = {uniform} ; (6.3) ; .slenderness
            C_x = 1 if λ_p <= 0.673 else min((λ_p - 0.22)/λ_p**2, 1) ; (6.2) ; .reduction
            σ_x_R = C_x*f_y ; (6.1) ; .characteristic
        """
    w.write(f"{DNV} {heading}", step, text)


def transverse(w: Working, step: TransverseResistance) -> list[str]:
    """Gives σ_y_Sd and σ_y_R, and returns σy/σy,R at the field's two ends."""
    w.same(σ_y_Sd="σ_y1")
    varying = (
        "σ_y_Sd = max(σ_y1 - (σ_y1 - σ_y2)*min(0.25, 0.5*s/l), 0.75*σ_y1) ; 6.8 "
        "; .sigma_y design stress"
    )
    text = f"""
        {varying if w["σ_y1"] > max(w["σ_y2"], 0) else ""}
        λ_c = 1.1*s/t*sqrt(f_y/E) ; (6.8) ; .slenderness
        μ = 0.21*(λ_c - 0.2) ; (6.9) ; imperfection
        κ = 1/(2*λ_c**2) + 0.07 if λ_c >= 2 else {perry("λ_c")} if λ_c > 0.2 else 1 ; (6.7) ; .kappa
        h_α = max(0.05*s/t - 0.75, 0) ; (6.11) ; factor on the pressure
        k_p = 1 if abs(p) <= 2*(t/s)**2*f_y else max(1 - h_α*(abs(p)/f_y - 2*(t/s)**2), 0)
        .. ; (6.10) ; .pressure_factor
        r_e = min(1.3*t/l*sqrt(E/f_y), 1) ; (6.6) ; share of the end strips
        σ_y_R = (r_e + κ*(1 - r_e))*f_y*k_p ; (6.6) ; .characteristic
    """
    w.write(f"{DNV} 6.3 Stress across the plate", step, text)
    return [share(w, name, "σ_y_R") for name in ("σ_y_Sd", "σ_y2")]


def _shear(w: Working, step: Any) -> None:
    resistance = "C_τ*f_y/sqrt(3) ; (6.14)"
    if w["σ_y1"] >= 0 and (w["σ_y1"] or w["σ_y2"]):
        resistance = "min(C_τe, C_τ)*f_y/sqrt(3) ; (6.19)"
    elif w["σ_y1"] < 0:
        resistance = "min(C_τ*f_y/sqrt(3), C_τe*f_y/sqrt(3) - 2*σ_y1) ; added"
    text = f"""
        k_l = {SHEAR_BUCKLING_FACTOR} ; (6.17) ; .buckling_factor
        λ_w = 0.795*s/t*sqrt(f_y/(E*k_l)) ; (6.16) ; .slenderness
        C_τ = {SHEAR_FACTOR} ; (6.15) ; .reduction reduction factor
        C_τe = 1 if λ_w <= 0.8 else 1 - 0.8*(λ_w - 0.8) if λ_w <= 1.25 else 1/λ_w**2 ; (6.20)
        .. ; .compressed_reduction with compression across
        τ_R = {resistance} ; .characteristic resistance to shear
    """
    w.write(f"{DNV} 6.4 Shear", step, text)


def bare_plate(
    plate: Plate, stress: Stresses, material_factor: float, steps: Mapping[str, Any], w: Working
) -> None:
    begin(w, plate, stress, material_factor)
    lateral(w, steps["Yield and lateral pressure"], plate, stress, relieved=True)
    longitudinal(w, steps["Longitudinal resistance"])
    across = transverse(w, steps["Transverse resistance"])
    _shear(w, steps["Shear resistance"])
    step = steps["Interaction"]
    x = w.matching(step.along, (f"γ_M*{share(w, name, 'σ_x_R')}" for name in ("σ_x1", "σ_x2")))
    text = f"""
        x = {x} ; 6.5 ; .along along, at the worst corner
        y = {w.matching(step.across, (f"γ_M*{each}" for each in across))} ; 6.5 ; .across across
        z = γ_M*τ/τ_R ; 6.5 ; .shear
        c_i = 1 if min(x, y) < 0 else max(1 - s/(120*t), 0) ; 6.5 ; .factor
        @plate_buckling = max(x**2 + y**2 - c_i*x*y + z**2, abs(x), abs(y)) ; (6.18) ; .utilisation
    """
    w.write(f"{DNV} 6.5 Interaction", step, text)
    shares = "γ_M*σ_x1/σ_x_R", f"γ_M*{across[0]}", "γ_M*τ*sqrt(3)/f_y"
    write_hinged(w, steps["Plate with hinged edges"], shares, "σ_y_Sd", "u_p", "γ_M", None)
