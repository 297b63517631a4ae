"""The guide's checks, written out. It numbers no equations, so each line cites its section."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from checks.abs.beam_column import NARROWS_FROM
from checks.abs.plate import PROPORTIONAL_LIMIT
from checks.abs.proportions import WEB_FACTOR, WEB_LIMIT
from checks.abs.torsion import half_waves
from checks.common_working import compression, inputs, plated, profile, von_mises
from checks.hinged_plate import write_hinged
from checks.panel_buckling import write_panel_buckling
from checks.plate_field import write_field_shape
from checks.protocol import Ends, Plate, Stresses
from checks.sections import Section
from checks.working import Working

# The clauses' results, by their headings in an assessment
Steps: TypeAlias = Mapping[str, Any]
_PROPORTIONS = "ABS 3/9.7 and 3/9.9 Proportions"


def _critical(elastic: str, strength: str) -> str:
    plastic = f"{strength}*(1 - P_r*(1 - P_r)*{strength}/{elastic})"
    return f"{elastic} if {elastic} <= P_r*{strength} else {plastic}"


def _strengths(w: Working, steps: Steps, check: str = "") -> None:
    """Gives U_B of 3/3.1, and the terms of 3/3.3."""
    field, buckling = steps["Plate field"], steps["Buckling state"]
    w.take(buckling, η="allowable_factor", C_1="c1", C_2="c2")
    w.given("P_r", PROPORTIONAL_LIMIT, "", "proportional limit of steel")
    write_field_shape(w, field)
    for axis, own, side in zip(
        "xy", "yx" if field.turned else "xy", ("long", "short"), strict=True
    ):
        one, two = f"σ_{own}1", f"σ_{own}2"
        peak = f"{one} if {one} + {two} >= 0 else ({one} - {two})/2"
        ratio = f"{two}/σ_#_max if {one} + {two} >= 0 else -1"
        if w[one] == w[two]:
            peak, ratio = compression(w, one), "1"
        text = f"""
            σ_#_max = {peak} ; 3/3.1.2 ; .sigma_# compression along the {side} side
            κ_# = {ratio} ; 3/3.1.2 ; .psi_# edge stress ratio
        """
        w.write("ABS 3/3.1 Buckling state limit", field, text.replace("#", axis))
    steep = "C_2*((1.0875*(1 + 1/α**2)**2 - {})*(1 + κ_y) + {})".format
    text = f"""
        k_s_x = C_1*8.4/(κ_x + 1.1) if κ_x >= 0 else C_1*(7.6 - 6.4*κ_x + 10*κ_x**2)
        .. ; 3/3.1.2 ; .factor_x
        σ_Ex = k_s_x*σ_E ; 3/3.1.2 ; MPa: elastic buckling stress
        σ_Cx = {_critical("σ_Ex", "f_y")} ; 3/3.1.2 ; .critical_x
        k_s_y = C_2*(1 + 1/α**2)**2*(1.675 - 0.675*κ_y) if κ_y >= 1/3
        .. else {steep("18/α**2", "24/α**2")} if α <= 2 else {steep("9/α", "12/α")}
        .. ; 3/3.1.2 ; .factor_y
        σ_Ey = k_s_y*σ_E ; 3/3.1.2 ; MPa: elastic buckling stress
        σ_Cy = {_critical("σ_Ey", "f_y")} ; 3/3.1.2 ; .critical_y
        k_s_τ = (4*(b/a)**2 + 5.34)*C_1 ; 3/3.1.1 ; .factor_shear
        τ_E = k_s_τ*σ_E ; 3/3.1.1 ; MPa: elastic buckling stress
        τ_0 = f_y/sqrt(3) ; 3/3.1.1 ; MPa: shear strength
        τ_C = {_critical("τ_E", "τ_0")} ; 3/3.1.1 ; .critical_shear
        U_B{check} = ((σ_x_max/σ_Cx)**2 + (σ_y_max/σ_Cy)**2 + (τ/τ_C)**2)/η**2
        .. ; 3/3.1 ; .utilisation the plate buckles above 1
    """
    w.write("ABS 3/3.1 Buckling state limit", buckling, text)
    text = """
        φ = 1 - β/2 ; 3/3.3 ; .coupling interaction coefficient
        C_x = 2/β - 1/β**2 if β > 1 else 1 ; 3/3.3 ; .reduction_x
        C_y = min(C_x*b/a + 0.1*(1 - b/a)*(1 + 1/β**2)**2, 1) ; 3/3.3 ; .reduction_y
        σ_Ux = max(C_x*f_y, σ_Cx) ; 3/3.3 ; .strength_x ultimate strength
        σ_Uy = max(C_y*f_y, σ_Cy) ; 3/3.3 ; .strength_y ultimate strength
        τ_U = τ_C + 0.5*(f_y - sqrt(3)*τ_C)/sqrt(1 + α + α**2) ; 3/3.3 ; .strength_shear
        r_x = σ_x_max/σ_Ux ; 3/3.3 ; .used_x share used along the long side
        r_y = σ_y_max/σ_Uy ; 3/3.3 ; .used_y share used along the short side
    """
    w.write("ABS 3/3.3 Ultimate strength", steps["Ultimate strength"], text)


def _plate(w: Working, steps: Steps, ends: Ends | None) -> None:
    text = "@ultimate = (r_x**2 - φ*r_x*r_y + r_y**2 + (τ/τ_U)**2)/η**2 ; 3/3.3 ; .utilisation"
    w.write("ABS 3/3.3 Ultimate strength", steps["Ultimate strength"], f"{text} ultimate check")
    step = steps["Lateral pressure and yield"]
    along = ("σ_x1_u", "σ_x2_u") if ends == "sniped" else ("σ_x1", "σ_x2")
    worst = w.matching(step.equivalent, (von_mises(x, y) for x in along for y in ("σ_y1", "σ_y2")))
    text = f"""
        σ_e = {worst} ; 3/3.5 ; .equivalent
        @yield = (σ_e/(η*f_y))**2 ; added ; .yield_usage yield check
        q_u = η*4*f_y*(t/b)**2*(1 + 1/α**2)*sqrt(1 - (σ_e/f_y)**2) ; 3/3.5 ; .resistance
        U_q@lateral = {"abs(p)/q_u" if w["p"] else "0"} ; 3/3.5 ; .pressure_usage
    """
    w.write("ABS 3/3.5 Lateral pressure, and yield", step, text)
    if ends is None:
        return
    x, y = ("r_y", "r_x") if steps["Plate field"].turned else ("r_x", "r_y")
    shares = f"{x}/η", f"{y}/η", "τ/(η*τ_0)"
    w.write("Plate with hinged edges", None, "S = 1/η ; added ; safety factor")
    write_hinged(w, steps["Plate with hinged edges"], shares, "σ_y1", "U_q", "S", ends)


def _width(w: Working, steps: Steps) -> None:
    """Gives s_e, its two added forms s_e1 and s_e2, and the σ_0 of the stiffener with its plate."""
    width = steps["Effective width"]
    along, used = ("C_y", "r_x") if steps["Plate field"].turned else ("C_x", "r_y")
    share = f"min({along}*C_ys*C_xy, 1) ; 3/5.1 ; share that works once buckled"
    if width.across < 0:
        share = "0/0 if C_ys < 0 else 0 ; 3/5.1 ; none: the plate has failed"
    mean = "min((s*t*f_y + A_s*f_ys)/A, (s_0*t*f_y + A_s*f_ys)/(s_0*t + A_s))"
    one_steel = w["f_y"] == w["f_ys"] and np.isfinite(width.yield_stress)
    text = f"""
        C_ys = 0.5*φ*{used} + sqrt(1 - (1 - 0.25*φ**2)*{used}**2)
        .. ; 3/5.1 ; .across for stress across the stiffener
        C_xy = sqrt(1 - (τ/τ_0)**2) ; 3/5.1 ; .shear
        C_e = {share}
        s_e = s if U_B <= 1 else C_e*s ; 3/5.1 ; .width effective width
        s_e1 = s if sqrt(U_B) <= {NARROWS_FROM} else s_e if U_B > 1
        .. else s*C_e**((sqrt(U_B) - {NARROWS_FROM})/{1 - NARROWS_FROM:g})
        .. ; added ; .early_width width that narrows before buckling
        s_e2 = s_e1 if U_B <= 1 else s ; added ; .other_width the other possible width
        A = A_s + s*t ; 3/5.1 ; mm²: area with the full width
        s_0 = min(C_e, {along})*s ; added ; mm: width of a buckled plate
        σ_0 = {"f_y" if one_steel else mean} ; 3/5.1 ; .yield_stress yield stress, weighted by area
    """
    w.write("ABS 3/5.1 Effective width", width, text)


def _beam_columns(w: Working, steps: Steps, ends: Ends) -> None:
    heading, bent, sniped = "ABS 3/5.1 Beam-column buckling", steps["Bending"], ends == "sniped"
    w.given("C_m", bent.adjustment, "", "moment adjustment coefficient")
    w.write(heading, bent, "s_w = 0.58*b ; 3/5.1 figure 8 ; .breadth effective breadth in bending")
    plated(w, heading, None, "s_w", "A_b z_pb z_tb I_b", at="3/5.1")
    text = f"""
        SM_w = I_b/z_tb ; 3/5.1 ; .flange_modulus section modulus at the flange
        SM_p = I_b/z_pb ; added ; .plate_modulus section modulus at the plate
        M = abs(p)*s*l**2/{"8 ; added" if sniped else "12 ; 3/5.1"} ; .moment moment from pressure
        σ_b = M/SM_w ; 3/5.1 ; MPa: bending stress
        σ_a = max(σ_x, 0) ; 3/5.1 ; MPa: axial compression
        N = σ_a*A ; 3/5.1 ; N: axial force
    """
    w.write(heading, bent, text)
    result = "max(U_a + U_b, U_p, U_f) ; added" if sniped else "U_a + U_b ; 3/5.1"

    def column(heading: str, breadth: str, remark: str) -> None:
        effective = steps[f"Effective section{remark}"]
        plated(w, heading, effective, breadth, "A_e z_p z_t I_e", at="3/5.1")
        text = f"""
            r_e = sqrt(I_e/A_e) ; 3/5.1 ; mm: radius of gyration
            σ_EC = π**2*E*r_e**2/l**2 ; 3/5.1 ; .euler
            σ_CA = {_critical("σ_EC", "σ_0")} ; 3/5.1 ; .critical
            U_a = σ_a/(η*σ_CA*(A_e/A)) ; 3/5.1 ; .axial_term
            σ_R = η*σ_0*max(1 - σ_a/(η*σ_EC), 0) ; 3/5.1 ; MPa: allowable bending stress
            U_b = C_m*σ_b/σ_R if σ_b > 0 else 0 ; 3/5.1 ; bending term
        """
        w.write(heading, steps[f"Beam-column buckling{remark}"], text)
        text = """
            M_e = M + N*z_p ; added ; .moment with the sniped end's eccentricity
            U_p = U_a + M_e/(SM_p*σ_R) ; added ; .at_plate at the plate
            U_f = U_a - 2*N/(η*σ_0*A_e) + M_e/(SM_w*σ_R) ; added ; .at_flange at the flange
        """
        if sniped:
            w.write(heading, steps[f"Sniped ends{remark}"], text)

    def end(heading: str, check: str, remark: str) -> None:
        step = steps[("Sniped ends" if sniped else "Beam-column buckling") + remark]
        w.write(heading, step, f"@{check} = {result} ; .utilisation beam-column check")

    column(heading, "s_e", "")
    end(heading, "beam_column", "")
    if w["s_e2"] == w["s_e"]:
        heading = "The beam-column near plate buckling (added): the width is the same"
    else:
        heading = "The beam-column near plate buckling (added): 3/5.1 with the other width"
        column(heading, "s_e2", ", with s_e''")
    end(heading, "near_buckling", ", with s_e''")


def _torsion(w: Working, steps: Steps, plate: Plate, section: Section, apart: float | None) -> None:
    heading = "ABS 3/5.3 Flexural-torsional buckling"
    constants, step = steps["Torsion constants"], steps["Flexural-torsional buckling"]
    one_sided = section.is_shape("angle") | section.is_shape("bulb")
    text = """
        u = 1 - t_w/b_f ; 3/5.3 ; .asymmetry asymmetry of the flange
        m = 1 - u*(0.7 - 0.1*h_w/b_f) ; 3/5.3 ; .factor
        y_0 = A_f*(b_f - t_w)/(2*A_s) ; 3/5.3 ; mm: centroid beside the web
        I_z = (h_w*t_w**3 + t_f*b_f**3)/12 + A_w*A_s*y_0**2/A_f ; 3/5.3 ; mm⁴: profile, sideways
        I_zf = t_f*b_f**3/12*(1 + 3*u**2*A_w/A_s) ; 3/5.3 ; .flange_inertia
        Γ = m*I_zf*h_w**2 + h_w**3*t_w**3/36 ; 3/5.3 ; .warping
        I_p = I_0 + m*I_z + A_s*(y_0**2 + z_s**2) ; 3/5.3 ; .polar
    """
    symmetric = """
        I_z = (h_w*t_w**3 + t_f*b_f**3)/12 ; 3/5.3 ; mm⁴: profile, sideways
        I_zf = t_f*b_f**3/12 ; 3/5.3 ; .flange_inertia
        Γ = I_zf*h_w**2 + h_w**3*t_w**3/36 ; 3/5.3 ; .warping
        I_p = I_0 + I_z + A_s*z_s**2 ; 3/5.3 ; .polar
    """
    w.write(heading, constants, text if one_sided else symmetric)
    w.write(heading, constants, "K = (b_f*t_f**3 + h_w*t_w**3)/3 ; 3/5.3 ; .st_venant")
    if apart:
        w.given("l_b", apart, "mm", "spacing of tripping brackets")
    waves = half_waves(plate, constants, step.length)
    text = f"""
        l_n = {"min(l, l_b)" if apart else "l"}/{waves} ; 3/5.3 ; mm: length of one half-wave
        C_0 = E*t**3/(3*s) ; 3/5.3 ; N: the plate's rotational restraint
        σ_cL = π**2*E*(s/l_n + l_n/s)**2*(t/s)**2/(12*(1 - ν**2))
        .. ; 3/5.3 ; MPa: plate buckling in these waves
        K_T = K/2.6 + (π/l_n)**2*Γ + C_0/E*(l_n/π)**2 ; 3/5.3 ; mm⁴: resistance to twist
        σ_ET = E*K_T/(I_p + C_0/σ_cL*(l_n/π)**2) ; 3/5.3 ; .elastic elastic buckling stress
        σ_CT = {_critical("σ_ET", "σ_0")} ; 3/5.3 ; .critical
        @torsional = σ_a/(η*σ_CT) ; 3/5.3 ; .utilisation
    """
    w.write(f"{heading}, in the worst number of half-waves, n = {waves}", step, text)


def _proportions(w: Working, step: Any, section: Section, mark: str = "") -> bool:
    """Gives P_w, and P_f where the profile has a flange to check, which it returns."""
    tee = section.is_shape("tee")
    text = f"""
        P_w = h_w#/t_w#/({WEB_LIMIT[section.shape].item()}*sqrt(E/f_ys)) ; 3/9.9
        .. ; .web web over its limit
    """
    if flanged := bool(tee | section.is_shape("angle")):
        text += f"""
            b_2 = {"b_f#/2" if tee else "b_f# - t_w#/2"} ; 3/9.7 ; mm: outstand of the flange
            P_f = b_2/t_f#/(0.4*sqrt(E/f_ys)) ; 3/9.7 ; .flange flange over its limit
        """
    w.write(_PROPORTIONS, step, text.replace("#", mark))
    return flanged


def _local(w: Working, step: Any, section: Section) -> None:
    heading = "ABS 3/5.5 Local buckling of a web or flange that misses its proportions"
    parts = [("w", "web", "4*C_s", "t_w/h_w", "3/5.5.1")]
    if flanged := _proportions(w, step, section):
        parts.append(("f", "flange", "0.44", "t_f/b_2", "3/5.5.2"))
    w.given("C_s", WEB_FACTOR[section.shape], "", "factor for the profile's shape")
    for mark, part, factor, ratio, at in parts:
        text = f"""
            σ_E# = {factor}*π**2*E/(12*(1 - ν**2))*({ratio})**2 ; {at} ; MPa: elastic buckling
            σ_C# = {_critical("σ_E#", "f_ys")} ; {at} ; .critical_{part} critical buckling stress
            U_L# = (σ_a + σ_b)/(η*σ_C#) if P_# > 1 else 0 ; 3/5.5 ; buckling of the {part}
        """
        w.write(heading, step, text.replace("#", mark))
    worst = "max(U_Lw, U_Lf)" if flanged else "U_Lw"
    w.write(heading, step, f"@local_buckling = {worst} ; 3/5.5 ; .utilisation local buckling check")


def _overall(w: Working, step: Any, *, stringer: bool) -> None:
    """Gives I_x too, and with a stringer I_y."""
    heading = f"ABS 3/5.7 Overall buckling of {'the whole panel' if stringer else 'one bay'}"
    plated(w, heading, None, "s_e1", "A_x z_px z_tx I_x", at="3/5.7")
    length, check = ("L", "stringer_overall") if stringer else ("l", "overall")
    if stringer:
        w.write(heading, None, "l_e = min(l, 0.33*L_G) ; added ; mm: plating of the stringer")
        plated(w, heading, None, "l_e", "A_y z_py z_ty I_y", "G", "3/5.7")
    across = compression(w, "σ_y1")
    if w["σ_y1"] != w["σ_y2"]:
        across = f"({across} + {compression(w, 'σ_y2')})/2"
    with_stringer = """
        I_py = l_e*t*(t**2/12 + z_py**2) ; 3/5.7 ; mm⁴: the plating's part of it
        D_y = E*I_y/(l*(1 - ν**2)) ; 3/5.7 ; .rigidity_y rigidity along the stringers
        t_y = (l*t + A_sG)/l ; 3/5.7 ; mm: equivalent thickness
        ρ = sqrt(I_px*I_py/(I_x*I_y)) ; 3/5.7 ; .torsion torsional rigidity ratio
    """
    without = """
        D_y = E*t**3/(12*(1 - ν**2)) ; 3/5.7 ; .rigidity_y rigidity of the plate
        ρ = sqrt(I_px/I_x) ; 3/5.7 ; .torsion torsional rigidity ratio
    """
    text = f"""
        I_px = s_e1*t*(t**2/12 + z_px**2) ; 3/5.7 ; mm⁴: the plating's part of it
        D_x = E*I_x/(s*(1 - ν**2)) ; 3/5.7 ; .rigidity_x rigidity along the stiffeners
        t_x = (s*t + A_s)/s ; 3/5.7 ; mm: equivalent thickness
        {with_stringer if stringer else without}
        φ_x = #/L_G*(D_y/D_x)**0.25 ; 3/5.7 ; effective aspect ratio
        φ_y = L_G/#*(D_x/D_y)**0.25 ; 3/5.7 ; effective aspect ratio
        k_x = 4 if # >= L_G else 1/φ_x**2 + 2*ρ + φ_x**2 ; 3/5.7 ; .factor_x
        k_y = 4 if L_G >= # else 1/φ_y**2 + 2*ρ + φ_y**2 ; 3/5.7 ; .factor_y
        σ_Ex_G = k_x*π**2*sqrt(D_x*D_y)/(t_x*L_G**2) ; 3/5.7 ; MPa: elastic buckling stress
        σ_Ey_G = k_y*π**2*sqrt(D_x*D_y)/({"t_y" if stringer else "t"}*#**2)
        .. ; 3/5.7 ; MPa: elastic buckling stress
        σ_0_G = min(f_y, f_ys) ; 3/5.7 ; MPa: the lower yield stress
        σ_Gx = {_critical("σ_Ex_G", "σ_0_G")} ; 3/5.7 ; .critical_x
        σ_Gy = {_critical("σ_Ey_G", "σ_0_G")} ; 3/5.7 ; .critical_y
        σ_ym = {across} ; 3/5.7 ; .sigma_y mean compression across
        @{check} = ({compression(w, "σ_x")}/(η*σ_Gx))**2 + (σ_ym/(η*σ_Gy))**2
        .. ; 3/5.7 ; .utilisation overall buckling check
    """
    w.write(heading, step, text.replace("#", length))


def write_plating(
    plate: Plate,
    section: Section | None,
    stress: Stresses,
    options: tuple[bool, Ends, float | None],
    steps: Steps,
    w: Working,
) -> None:
    """`options` are whether the plate may buckle, the ends and the tripping brackets' spacing."""
    may_buckle, ends, brackets = options
    inputs(w, plate, stress)
    _strengths(w, steps, "" if may_buckle else "@buckling")
    _plate(w, steps, None if section is None else ends)
    if section is None:
        return
    profile(w, section)
    _width(w, steps)
    _beam_columns(w, steps, ends)
    _torsion(w, steps, plate, section, brackets)
    _local(w, steps["Local buckling of the stiffener"], section)
    _overall(w, steps["Overall buckling"], stringer=False)
    text = """
        α_s = max(l/s, 1) ; 3/9.1 ; aspect ratio, at least 1
        δ = A_s/(s*t) ; 3/9.1 ; stiffener over plate area
        γ_0 = (2.6 + 4*δ)*α_s**2 + 12.4*α_s - 13.2*sqrt(α_s)
        .. ; 3/9.1 ; .rigidity_ratio rigidity ratio
        i_0 = s*t**3/(12*(1 - ν**2))*γ_0 ; 3/9.1 ; .required least second moment
        @stiffness = i_0/I_x ; 3/9.1 ; .utilisation stiffness check
    """
    if step := steps.get("Stiffness of the stiffener"):
        w.write("ABS 3/9.1 Stiffness of the stiffener", step, text)
    if step := steps.get("Elastic buckling of the bay"):
        write_panel_buckling(w, step)


def write_stringer(
    plate: Plate, stiffener: Section, stringer: Section, stress: Stresses, steps: Steps, w: Working
) -> None:
    inputs(w, plate, stress)
    profile(w, stiffener)
    profile(w, stringer, "G")
    _strengths(w, steps)
    _width(w, steps)
    _overall(w, steps["Overall buckling"], stringer=True)
    worst = "max(P_w, P_f)" if _proportions(w, steps["Proportions"], stringer, "G") else "P_w"
    w.write(
        _PROPORTIONS, None, f"@stringer_proportions = {worst} ; 3/9.7, 3/9.9 ; proportions check"
    )
    heading = "ABS 3/9.5 Stiffness of the stringer"
    plated(w, heading, None, "s", "A z_p z_t i_0", at="3/9.5")
    text = """
        I_min = 0.2*(L_G/l)**3*(L_G/s)*i_0 ; 3/9.5 ; .required least second moment
        @stringer_stiffness = I_min/I_y ; 3/9.5 ; .utilisation
    """
    if step := steps.get("Stiffness of the girder"):
        w.write(heading, step, text)
