"""Section 3.3.2 with cases 1, 2 and 15 of appendix 2. All come after the plate field's lines."""

from checks.isc.factors import Method
from checks.isc.plate import RESTRAINT, TRACE, PlateCapacity, PlateLimitState
from checks.isc.working.shared import SHEAR_SHARE, shear_reduction, slenderness
from checks.profiles import SHAPES
from checks.sections import Section
from checks.working import Working, is_same, number

_HINGED = "ISC appendix 2 Hinged plate, compressed along its "
_CURVE = """
    c# = min(1.25 - 0.12*ψ$, 1.25) ; case ? ; factor of the curve
    λ_c# = c#/2*(1 + sqrt(1 - 0.88/c#)) ; case ? ; end of its plateau
"""
_ALONG = f"""
    K# = F_long*8.4/(ψ$ + 1.1) if ψ$ >= 0 else F_long*(7.63 - ψ$*(6.26 - 10*ψ$)) if ψ$ > -1
    .. else F_long*5.975*(1 - ψ$)**2 ; case 1 ; .factor_x
    {slenderness("#", what=".slenderness_x")}
    {_CURVE}
    C# = 1 if λ# <= λ_c# else c#*(1/λ# - 0.22/λ#**2) ; case 1 ; .reduction_x
""".replace("?", "1")
_ACROSS = f"""
    {slenderness("#", what=".slenderness_y")}
    {_CURVE}
    R# = λ#*(1 - λ#/c#) if λ# < λ_c# else 0.22 ; case 2 ; term of the plate's curve
    T# = λ# + 14/(15*λ#) + 1/3 ; case 2 ; term of the column's curve
    H# = max(λ# - 2*λ#/(c#*(T# + sqrt(T#**2 - 4))), R#) ; case 2 ; the column's R
    λ_p# = sqrt(min(max(λ#**2 - 0.5, 1), 3)) ; case 2 ; bounded slenderness
    F# = max((1 - (K#/0.91 - 1)/λ_p#**2)*c_1, 0) ; case 2 ; weight of the column's curve
    C# = c#*(1/λ# - (R# + F#**2*(H# - R#))/λ#**2) ; case 2 ; .reduction_y
""".replace("?", "2")
_UNIFORM = "K# = (1 + 1/α**2)**2 if ψ$ == 1 else 0 ; case 2 ; .factor_y"
_COMPRESSED = """
    f_1 = (1 - ψ$)*(α - 1) if α <= 6 else min(0.6*(1 - 6*ψ$/α)*(α + 14/α), 14.5 - 0.35/α**2)
    .. ; case 2 ; term for the gradient
    K# = 2*(1 + 1/α**2)**2/(1 + ψ$ + (1 - ψ$)/100*(2.4/α**2 + 6.9*f_1)) ; case 2 ; .factor_y
"""
_STRETCHED = """
    β_y = (1 - ψ$)/α ; 3.1.1 ; the table's β
    ω = min(3, α) ; 3.1.1 ; bounded aspect ratio
    f_4 = (1.5 - min(1.5, α))**2 ; case 2 ; term for a short plate
    f_5 = 9/16*(1 + max(-1, ψ$))**2 ; case 2 ; term for the gradient
    f_1 = (min(0.6*(1/β_y + 14*β_y), 14.5 - 0.35*β_y**2) if 1/β_y > 6 else 1/β_y - 1) if 1/β_y >= 3
    .. else 1/β_y - (2 - ω*β_y)**4 - 9*(ω*β_y - 1)*(2/3 - β_y) if 1/β_y >= 1.5
    .. else 0 if 1/β_y < 1 else 2*(1/β_y - 16*(1 - ω/3)**4)*(1/β_y - 1) if α > 1.5
    .. else 2*(1.5/(1 - ψ$) - 1)*(1/β_y - 1) ; case 2 ; term for the gradient
    f_2 = 0 if 1/β_y >= 1.5 else 1 + 2.31*(β_y - 1) - 48*(4/3 - β_y)*f_4**2 if 1/β_y < 1
    .. else 3*β_y - 2 if α > 1.5 else ψ$*(1 - 16*f_4**2)/(1 - α) ; case 2 ; term for the gradient
    f_3 = 0 if 1/β_y >= 1 else 3*f_4*(β_y - 1)*(f_4/1.81 - (α - 1)/1.31) if 1/β_y >= 0.75
    .. else f_5*(f_5/1.81 + (1 + 3*ψ$)/5.24) ; case 2 ; term for the gradient
    K# = 200*(1 + β_y**2)**2/((1 - f_3)*(100 + 2.4*β_y**2 + 6.9*f_1 + 23*f_2)) if 1/β_y >= 0.75
    .. else 5.972*β_y**2/(1 - f_3) ; case 2 ; .factor_y
"""


def reduction(w: Working, step: PlateCapacity, axis: str, psi: str, mark: str = "") -> None:
    """C_x or C_y with this mark. `psi` is the symbol of its edge stress ratio."""
    text = _ALONG
    if axis == "y":
        text = (_UNIFORM if w[psi] == 1 else _COMPRESSED if w[psi] >= 0 else _STRETCHED) + _ACROSS
    heading = _HINGED + ("long side" if axis == "x" else "short side")
    w.write(heading, step, text.replace("ψ$", psi).replace("#", f"_{axis}{mark}"))


def capacity(
    w: Working, step: PlateCapacity, method: Method, mark: str = "", section: Section | None = None
) -> None:
    """`section` is the stiffener, where it is continuous along the field's long edges."""
    if section:
        shape = SHAPES[section.shape.item()]
        w.given("c_long", RESTRAINT[shape], "", f"{shape} profile, table 3.3.2(2)")
        text = "F_long = c_long + 1 if t_w > t else c_long*(t_w/t)**3 + 1"
        w.write(_HINGED + "long side", step, f"{text} ; table 3.3.2(2) ; .restraint")
    else:
        w.given("F_long", 1, "", "unrestrained edges, table 3.3.2(2)")
    reduction(w, step, "x", "ψ_x", mark)
    text = f"c_1 = {'1 - 1/α' if method == 'A' else 1} ; 3.3.2(3) ; for method {method}"
    w.write(_HINGED + "short side", step, text)
    reduction(w, step, "y", "ψ_y", mark)
    text = f"K_τ{mark} = sqrt(3)*(5.34 + 4/α**2) ; case 15 ; .factor_shear"
    if not mark:
        text += slenderness("_τ", what=".slenderness_shear") + shear_reduction("case 15")
    w.write("ISC appendix 2 Hinged plate in shear", step, text)


def limit_state(w: Working, step: PlateLimitState, result: str) -> None:
    """Each interaction formula solved for η = 1/γc. `result` is the symbol of the largest."""
    heading = "ISC 3.3.2(1) Plate limit state"
    text = f"""
        σ_cx = C_x*f_y ; 3.3.2(3) ; MPa: ultimate stress, long way
        σ_cy = C_y*f_y ; 3.3.2(3) ; MPa: ultimate stress, short way
        u_x = σ_x_max*S/σ_cx if σ_x_max > 0 else 0 ; 3.3.2(1) ; .along share used the long way
        u_y = σ_y_max*S/σ_cy if σ_y_max > 0 else 0 ; 3.3.2(1) ; .across share used the short way
        {SHEAR_SHARE}
        β_p = max(β, 1) ; 3.3.2(1) ; bounded plate slenderness
        e_0 = 2/β_p**0.25 ; table 3.3.2(1) ; .exponent exponent in compression
        B = 0.7 - 0.3*β_p/α**2 ; table 3.3.2(1) ; .coupling coupling in compression
    """
    w.write(heading, step, text)
    product = "u_xy = (u_x*u_y)**(e_0/2) ; 3.3.2(1) ; .product product of the shares"
    blunted = not is_same(number(step.product), (w["u_x"] * w["u_y"]) ** (w["e_0"] / 2))
    if blunted:
        lesser, greater = ("y", "x") if w["u_x"] > w["u_y"] else ("x", "y")
        product = f"""
            ρ_xy = σ_{lesser}_max*S/(σ_c{lesser}*u_{greater}) ; added ; lesser over greater share
            u_xy = u_{greater}**e_0*{TRACE}**(e_0/2)*(1 + e_0/2*(ρ_xy/{TRACE} - 1)) if B < 0 else 0
            .. ; added ; .product (ux uy)^(e0/2), by its tangent
        """
    pressed = [axis for axis in "xy" if not w[f"σ_{axis}_max"] < 0]
    formulas = {}
    if blunted or len(pressed) == 2:
        formulas["η_1"] = "(u_x**e_0 - B*u_xy + u_y**e_0 + u_τ**e_0)**(1/e_0)", "all stresses"
    if len(pressed) < 2:
        formulas["η_1_t"] = (
            "sqrt(σ_x_max**2 - σ_x_max*σ_y_max + σ_y_max**2 + 3*τ**2)*S/f_y",
            "all stresses, with tension",
        )
    for axis in pressed:
        name, what = ("η_2", ".along_with_shear") if axis == "x" else ("η_3", ".across_with_shear")
        formulas[name] = f"(u_{axis}**e_0 + u_τ**e_0)**(1/e_0)", f"{what} σ{axis} with shear"
    text = "".join(f"\n{name} = {it} ; 3.3.2(1) ; {what}" for name, (it, what) in formulas.items())
    text += f"""
        {result} = max({", ".join(formulas)}, u_τ) ; 3.3.2(1) ; .utilisation 1/γc of the plate
    """
    w.write(heading, step, product + text)
