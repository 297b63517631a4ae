"""The service checks, written out. A load over its elastic buckling load is n, with a mark."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from checks.beam_stress import MOMENT_DIVISOR, write_beam_stress
from checks.common_working import compression, inputs, plated, profile, von_mises
from checks.deck.working import write_paik_breadth
from checks.panel_buckling import write_bay_buckling
from checks.plate_field import write_plate_field
from checks.protocol import Plate, Stresses
from checks.sections import Section
from checks.service.limits import ServiceLimits
from checks.service.patch import Patch, patch_moments
from checks.steel import DENSITY_KG_MM3
from checks.working import Working

# The results of the checks by their names, and those of "field", "plate", "bay" and "grillage"
Results: TypeAlias = Mapping[str, Any]
# Each member's name, mark, spacing, span and load over buckling load
_MEMBERS = ("stiffener", "", "s", "l", "n_bay"), ("stringer", "G", "l", "L_G", "n_G")


def _field_buckling(w: Working, step: Any) -> None:
    text = f"""
        X_f = {compression(w, "σ_x_max")}*(max(ψ_x, 0) + 1.1)/(2.1*σ_E)
        .. ; added ; .along uniform load along the field
        Y_f = {compression(w, "σ_y_max")}/σ_E ; added ; .across load across it
        m = max(floor(α*sqrt(1 - 2*Y_f/X_f)), 1) if X_f > 2*Y_f else 1
        .. ; added ; half-waves, rounded down
        u_1 = (m/α)**2 ; added ; for these half-waves
        u_2 = ((m + 1)/α)**2 ; added ; for one more
        n_σ_f = max((X_f*u_1 + Y_f)/(u_1 + 1)**2, (X_f*u_2 + Y_f)/(u_2 + 1)**2)
        .. ; added ; .direct both over their buckling load
        τ_cr = (5.34 + 4/α**2)*σ_E ; added ; .critical_shear buckling stress in shear
        n_f = n_σ_f/2 + sqrt(n_σ_f**2/4 + (τ/τ_cr)**2) ; added ; .share load over buckling load
        D = E*t**3/(12*(1 - ν**2)) ; ; Nmm: rigidity of the plate
    """
    w.write("Service: Elastic buckling of the field", step, text)


def _plate_deflection(w: Working, step: Any, limit: float) -> None:
    w.given("r_p", limit, "", "least short side over deflection")
    w.given("w_1", step.deflection, "mm", "trial deflection, which w confirms")
    text = """
        ζ = min(π*α/2, 50) ; added ; argument of Lévy's series
        e_1 = (ζ*tanh(ζ) + 2)/(2*cosh(ζ)) ; added ; its first term
        e_3 = (3*ζ*tanh(3*ζ) + 2)/(2*3**5*cosh(3*ζ)) ; added ; its second term
        k_w = 5/384 - 4/π**5*(e_1 - e_3) ; added ; .factor factor for hinged edges
        w_0 = k_w*abs(p)*b**4/D ; added ; .linear by small-deflection theory
        c = min(α, 1.5) ; added ; curved length over width
        k_b = 1 - c/(2*α) + 1/(α*c) + 1/(2*α*c**3) ; added ; energy of bending
        k_m = 3*c/(8*α) - (c/α)**2/4 + 1/(8*α**2*c**2) ; added ; energy of stretching
        κ = 3*(1 - ν**2)*k_m/k_b ; added ; .membrane membrane over bending stiffness
        w_b = t*sqrt(8*max(n_f - 1, 0)/(3*(1 - ν**2))) ; added ; mm: depth of the buckles
        w = w_0/(1 - n_f + κ*(w_1/t)**2) if n_f < 1
        .. else max(((w_0 + (n_f - 1)*w_1)*t**2/κ)**(1/3), w_b)
        .. ; added ; .deflection by large-deflection theory
        @plate_deflection = w/(b/r_p) ; added ; .utilisation
    """
    w.write("Service: Deflection of the field", step, text)


def _grillage(w: Working, step: Any, sniped: bool) -> None:
    along = "2*π**2*sqrt(D_x*D_y)/L_G**2"
    if sniped:
        along = f"min({along}, π**4*D_y*l**2/(4*L_G**4))"
    text = f"""
        D_x = E*I_e/s ; added ; Nmm: rigidity along the stiffeners
        D_y = E*I_eG/l ; added ; Nmm: rigidity along the stringers
        N_x_cr = {along} ; added ; .along buckling load along
        N_y_cr = π**2*D_y/L_G**2 ; added ; .across buckling load across
        N_xy_cr = 32.5*(D_x*D_y**3)**0.25/L_G**2 ; added ; .shear buckling load in shear
        n_σ_G = {compression(w, "σ_x")}*(t + A_s/s)/N_x_cr
        .. + {compression(w, "σ_y1")}*(t + A_sG/l)/N_y_cr ; added ; both over their buckling load
        n_G = n_σ_G/2 + sqrt(n_σ_G**2/4 + (τ*t/N_xy_cr)**2) ; added ; .share load over buckling load
    """
    w.write("Service: Elastic buckling of the grillage", step, text)


def _member_deflection(w: Working, step: Any, member: int, limit: float, sniped: bool) -> None:
    name, mark, spacing, span, buckling = _MEMBERS[member]
    fields, at_snipe = "L_G/s", "abs(σ_x)*(1 + A_s/(s*t))" * sniped
    if mark:
        fields = "L/l" * (not sniped)
        at_snipe = "abs(σ_y1)" if w["σ_y1"] >= -w["σ_y2"] else "abs(σ_y2)"
    load = f"abs(p)*{spacing}"
    eccentric = f"""
        w_N = {at_snipe}*b_e#*t*z_p#*{span}**2/(8*E*I_e#)
        .. ; added ; .eccentric from the sniped ends' eccentricity
    """
    w.given(f"r_s{mark}", limit, "", "least span over deflection")
    text = f"""
        q = {f"5/4*{load} if {fields} < 2.01 else 8/7*{load}" if fields else load}
        .. ; added ; .line_load line load
        w_p = 5*q*{span}**4/(384*E*I_e#) + q*{span}**2/(8*G*A_v#)
        .. ; added ; .pressed from bending and shear
        {eccentric * bool(at_snipe)}
        w = {"(w_p + w_N)" if at_snipe else "w_p"}/max(1 - {buckling}, 0)
        .. ; added ; .deflection amplified by compression
        @{name}_deflection = w/({span}/r_s#) ; added ; .utilisation
    """
    w.write(f"Service: Deflection of the {name}", step, text.replace("#", mark))


def _vibration(
    w: Working, step: Any, check: str, limits: ServiceLimits, sections: tuple[Section, ...]
) -> None:
    w.given("f_min", limits.min_frequency, "Hz", "least frequency")
    w.given("ρ", DENSITY_KG_MM3 * 1e6, "kg/m²/mm", "density of steel")
    w.given("m_c", limits.carried_kg_m2, "kg/m²", "mass that is carried")
    w.given("t_c", limits.corrosion[0], "mm", "corrosion of the plate")
    gross = "_gross" * bool(limits.corrosion[1])
    mass, members, terms = "m_p", "", "1/f_p**2"
    for (name, mark, spacing, span, buckling), section in zip(_MEMBERS, sections, strict=False):
        if gross:
            profile(w, section.thinned(-limits.corrosion[1]), mark + gross)
        members += f"""
            m_s# = {mass} + ρ*A_s#{gross}/{spacing} ; added ; kg/m²: mass with the {name}s
            K_e# = 1/({span}**2/(π**2*E*I_e#) + 1/(G*A_v#))
            .. ; added ; N: stiffness in bending and shear
            f_s# = sqrt(K_e#*max(1 - {buckling}, 0)/(m_s#/10**9*{spacing}))/(2*{span})
            .. ; added ; Hz: the {name} on rigid supports
        """.replace("#", mark)
        mass, terms = f"m_s{mark}", f"{terms} + 1/f_s{mark}**2"
    twisting = f"""
        m_t = m_p + 2*π**2*ρ*(I_0{gross} + A_s{gross}*z_s{gross}**2)/s**3
        .. ; added ; kg/m²: with the stiffeners that twist
    """
    text = f"""
        m_p = ρ*{"(t + t_c)" if w["t_c"] else "t"} + m_c ; added ; kg/m²: mass of the plating
        {twisting * bool(sections)}
        f_p = π/2*(1/a**2 + 1/b**2)*sqrt(D*max(1 - n_f, 0)/({"m_t" if sections else "m_p"}/10**9))
        .. ; added ; Hz: the field on rigid supports
        {members}
        f = {f"1/sqrt({terms})" if sections else "f_p"} ; added ; .lowest lowest, by Dunkerley's sum
        @{check} = f_min/f ; added ; .utilisation
    """
    w.write("Service: Vibration", step, text)


def _patch_on_plate(w: Working, step: Any, patch: Patch) -> None:
    size = "{:g} × {:g} mm".format(*patch.sides)
    moments = patch_moments(np.asarray(w["b"]), patch, w["ν"])
    for name, way, moment in zip(("k_1", "k_2"), ("across", "along"), moments, strict=True):
        w.given(name, moment, "", f"M/P {way}, by Lévy's series")
    corners = (von_mises(x, y) for x in ("σ_x1_u", "σ_x2_u") for y in ("σ_y1", "σ_y2"))
    text = f"""
        σ_b1 = 6*(k_1*P + abs(p)*b**2/8)/t**2 ; added ; .across bending across the field
        σ_b2 = 6*(k_2*P + ν*abs(p)*b**2/8)/t**2 ; added ; .along bending along the field
        σ_j = {w.matching(step.in_plane, corners)} ; added ; .in_plane in-plane, at the worst corner
        @patch_plate = (sqrt(σ_b1**2 + σ_b2**2 - σ_b1*σ_b2) + σ_j)/f_y
        .. ; added ; .utilisation first yield
    """
    w.write(f"Service: A patch of {size} on the middle of the field", step, text)


def write_service(
    limits: ServiceLimits,
    plate: Plate,
    sections: tuple[Section, ...],
    stress: Stresses,
    found: Results,
    w: Working,
) -> None:
    """`sections` are none, the stiffener's, or that and the stringer's."""
    inputs(w, plate, stress)
    sniped, last = limits.ends == "sniped", len(sections) - 1
    if "field" in found:
        write_plate_field(w, found["field"], mark="_u" * sniped)
        _field_buckling(w, found["plate"])
    for (name, mark, spacing, span, _), section in zip(_MEMBERS, sections, strict=False):
        heading = f"Service: The {name} with its plating"
        profile(w, section, mark)
        write_paik_breadth(w, heading, spacing, span, mark)
        plated(w, heading, None, f"b_e{mark}", f"A_e{mark} z_p{mark} z_t{mark} I_e{mark}", mark)
        w.write(heading, None, "A_v# = (h_w# + t_f#)*t_w# ; ; mm²: shear area".replace("#", mark))
    if "bay" in found:
        write_bay_buckling(w, found["bay"])
    if "grillage" in found:
        _grillage(w, found["grillage"], sniped)
    prefix = "stringer_" * (last == 1)
    if limits.no_buckling:
        worst = ("n_f", "max(n_f, n_bay)", "n_G")[len(sections)]
        text = f"@{prefix}service_buckling = {worst} ; added ; buckling check"
        w.write("Service: No elastic buckling", None, text)
    if limits.plate_deflection and not prefix:
        _plate_deflection(w, found["plate_deflection"], limits.plate_deflection)
    name, _, spacing, span, _ = _MEMBERS[last]
    if limit := (None, limits.stiffener_deflection, limits.stringer_deflection)[len(sections)]:
        _member_deflection(w, found[f"{name}_deflection"], last, limit, sniped)
    if limits.min_frequency:
        _vibration(w, found[f"{prefix}frequency"], f"{prefix}frequency", limits, sections)
    if limits.patch:
        w.given("P", limits.patch.force, "N", "patch load")
        if not prefix:
            _patch_on_plate(w, found["patch_plate"], limits.patch)
    if limits.patch and sections:
        ends = None if prefix else limits.ends
        text = f"""
            p_e = abs(p) + {MOMENT_DIVISOR[ends or "sniped"] / 4:g}*P/({spacing}*{span})
            .. ; added ; MPa: pressure with the patch's moment
        """
        w.write(f"Service: The patch on the {name}", None, text)
        w.same(p="p_e")
        w.given("S", 1, "", "no safety factor in service")
        write_beam_stress(w, found[f"patch_{name}"], ends, "S", f"@patch_{name}")
