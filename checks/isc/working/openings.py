"""Section 3.4, and the yield of what is left beside an opening."""

from checks.beam_stress import BeamStress, write_beam_stress
from checks.forms import OUTSTAND, Frame, Hole, Trimmer
from checks.isc.openings import NetSection, SmallOpening
from checks.isc.working.edges import outstand_reduction, pressure_resistance, with_shear
from checks.isc.working.shared import (
    NET,
    SHEAR_SHARE,
    exchange_axes,
    reference,
    shear_reduction,
    slenderness,
)
from checks.working import Working

_NET_SECTION = "Yield of the net section at the opening"


def _hole(w: Working, hole: Hole, step: NetSection | SmallOpening) -> None:
    for side, size, left, axis in (
        ("a", hole.length, hole.ahead, "x"),
        ("b", hole.width, hole.beside, "y"),
    ):
        w.given(f"d_{side}", size, "mm", f"the opening along {axis}")
        w.given(f"{side}_1", left[0], "mm", f"plating before it along {axis}")
        w.given(f"{side}_2", left[1], "mm", f"plating after it along {axis}")
    text = """
        a_o = a_1 + d_a + a_2 ; ; mm: whole length along x
        b_o = b_1 + d_b + b_2 ; ; mm: whole width along y
        n_x = b_o/(b_o - d_b) ; table 3.4.2 ; .net_x net-section factor on σx
        n_y = a_o/(a_o - d_a) ; table 3.4.2 ; .net_y net-section factor on σy
    """
    w.write("ISC 3.4.2 The opening", step, text)


def unframed(w: Working, hole: Hole, step: SmallOpening, net: NetSection) -> None:
    _hole(w, hole, step)
    for axis, span, side, case in (("x", "a_o", "b", "case 3"), ("y", "b_o", "a", "case 6")):
        text = f"""
            h# = max({side}_1, {side}_2) ; ; mm: breadth of that strip
            K# = 0.425 + (h#/{span})**2 ; {case} ; buckling factor, ψ = 1
            {reference("#", "h#")}
            {slenderness("#", "σ_E#")}
            {outstand_reduction("#", case, ".reduction#")}
            p_R# = {pressure_resistance(span, "h#", OUTSTAND)} ; added ; MPa: resistance to pressure
        """
        heading = f"ISC appendix 2 The wider strip along {axis}, with its free edge"
        w.write(heading, step, text.replace("#", f"_{axis}"))
    text = f"""
        h_τ = min(a_o, b_o) ; ; mm: the field's short side
        α_o = max(a_o, b_o)/h_τ ; 3.1.1 ; aspect ratio
        r = (1 - d_a/a_o)*(1 - d_b/b_o) ; case 17 ; .remaining opening reduction factor
        K_τ = sqrt(3)*(5.34 + 4/α_o**2)*r ; case 17 ; buckling factor
        {reference("_τ", "h_τ")}
        {slenderness("_τ", "σ_E_τ")}
        {shear_reduction("case 17")}
    """
    w.write("ISC appendix 2 The field with its opening, in shear", step, text)
    text = f"""
        u_x = n_x*σ_x1_u*S/(C_x*f_y) if σ_x1_u > 0 else 0 ; 3.4.1 ; share used by σx
        u_y = n_y*σ_y1*S/(C_y*f_y) if σ_y1 > 0 else 0 ; 3.4.1 ; share used by σy
        {SHEAR_SHARE}
        u_p = abs(p)*S*max(n_x/p_R_x, n_y/p_R_y) if abs(p) > 0 else 0
        .. ; added ; .pressed share used by pressure
        h_p = max(min(a_o, h_x), min(b_o, h_y)) ; ; mm: short side of the strips
        {with_shear("h_p", "opening")}
    """
    w.write("ISC 3.4.1 Limit state beside the opening", step, text)
    text = """
        σ_x_abs = max(σ_x1_u, -σ_x2_u) ; ; MPa: greatest magnitude of σx
        σ_y_abs = max(σ_y1, -σ_y2) ; ; MPa: greatest magnitude of σy
    """
    w.write(_NET_SECTION, None, text)
    w.same(τ_abs="τ")
    _net_section(w, net)


def framed(w: Working, frame: Frame, step: NetSection, deduction: float) -> None:
    """From the panel's stresses, as the field's have been raised already."""
    _hole(w, frame.hole, step)
    for name, size in zip(("σ_x_abs", "σ_y_abs", "τ_abs"), frame.stress, strict=True):
        w.given(name + "_gr" * bool(deduction), size, "MPa", "greatest magnitude, whole section")
        if deduction:
            w.write(NET, None, f"{name} = k_r*{name}_gr ; 1.7.1 ; MPa: on the net plate")
    _net_section(w, step)


def _net_section(w: Working, step: NetSection) -> None:
    for axis, own, side in (("x", "a", "b"), ("y", "b", "a")):
        text = f"""
            σ_b# = 2*τ_abs*{side}_o*d_{own}/({side}_1**2 + {side}_2**2)
            .. ; added ; .bending# shear bends the strips along {axis}
            σ_j# = sqrt((n#*σ#_abs + σ_b#)**2 + 3*(n#*τ_abs)**2)
            .. ; added ; MPa: von Mises in them
        """
        w.write(_NET_SECTION, step, text.replace("#", f"_{axis}"))
    text = "@opening_yield = max(σ_j_x, σ_j_y)*S/f_y ; added ; .utilisation yield check"
    w.write(_NET_SECTION, step, text)


def trimmer(w: Working, form: Trimmer, step: BeamStress) -> None:
    name = "header" if form.along_x else "trimmer"
    if form.along_x:
        exchange_axes(w)
    w.given("l_t", form.span, "mm", f"span of the {name}")
    w.given("b_t", form.field, "mm", "plate field on one side")
    w.given("d_t", form.opening, "mm", "opening on the other")
    text = """
        s_t = b_t/2 ; added ; mm: plating that it carries
        p_t = p*(1 + d_t/b_t) ; added ; MPa: with the cover's load
    """
    w.write(f"Load on the {name}", None, text)
    w.same(l="s_t", L_G="l_t", p="p_t")
    write_beam_stress(w, step, None, "S", "@trimmer_stress")
