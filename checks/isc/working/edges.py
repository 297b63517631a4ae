"""Appendix 2: free and clamped edges."""

from checks.arrays import floats
from checks.dnv.lateral import LateralResistance
from checks.dnv.working import lateral
from checks.forms import Edges, Pair
from checks.isc.free_edges import FreeEdge
from checks.isc.plate import PlateCapacity, PlateLimitState, plate_capacity
from checks.isc.working import plate as of_plate
from checks.isc.working.shared import (
    SHEAR_SHARE,
    column_reduction,
    largest,
    reference,
    shear_reduction,
    slenderness,
    yield_share,
)
from checks.plate_field import plate_field, write_plate_field
from checks.protocol import Plate, Stresses
from checks.working import Working


def outstand_reduction(mark: str, at: str, what: str) -> str:
    return f"C{mark} = 1 if λ{mark} <= 0.7 else 1/(λ{mark}**2 + 0.51) ; {at} ; {what} reduction"


def pressure_resistance(length: str, breadth: str, edges: Edges) -> str:
    ways = [
        f"{2 if pair.free else 8}/(6*{span}**2)"
        for pair, span in ((edges.ends, length), (edges.sides, breadth))
        if pair.clamped or not pair.free
    ]
    if corners := ((2 - edges.ends.free) * (2 - edges.sides.free)).item():
        ways.append(f"{corners}/(sqrt(3)*{length}*{breadth})")
    return f"f_y*t**2*({largest(ways)})" if ways else "0"


def with_shear(short: str, check: str) -> str:
    """From u_x, u_y, u_τ and u_p."""
    return f"""
        u_σ = u_x + u_y ; added ; .direct both normal stresses
        β_p = max({short}/t*sqrt(f_y/E), 1) ; 3.3.2(1) ; plate slenderness
        e_0 = 2/β_p**0.25 ; table 3.3.2(1) ; .exponent exponent
        η = (u_σ**e_0 + u_τ**e_0)**(1/e_0) ; 3.3.2(1) ; 1/γc of the in-plane stresses
        @{check} = η + u_p ; added ; .utilisation with the pressure
    """


def _normal(w: Working, step: FreeEdge, axis: str, ends: Pair, sides: Pair) -> None:
    along, across, one, two, case = {
        "x": ("l", "s", "σ_x1_u", "σ_x2_u", 3),
        "y": ("s", "l", "σ_y1", "σ_y2", 6),
    }[axis]
    hinged = "1.7/(3 + max(ψ#, -1)) + 1/α#**2"
    # Under a varying stress, the factor is not the guideline's.
    factor, at, own = hinged, f"case {case}" if w[one] == w[two] else "added", f"case {case}"
    variants = ""
    if sides.free == 0:
        factor, at, own = "(1.4 + 0.6*min(α#, 1)**2)*4/(3 + max(ψ#, 0))", "added", "added"
    elif sides.free == 2:
        share = ("0.25*" if ends.clamped else "0*") if ends.free else ""
        factor, at = f"{share}(1 - ν**2)/α#**2", "added"
    elif ends.free:
        factor, at, own = "0.35", "added", "added"
    elif sides.clamped:
        variants = f"""
            K#_h = {hinged} ; {at} ; if hinged
            K#_c = 1.28 if α# >= 1.64 else 1/α#**2 + 0.56 + 0.13*α#**2 ; case {case + 2} ; clamped
        """
        factor, at = "max(K#_h, K#_c)", "added"
    reduction = outstand_reduction("#", own, ".reduction#")
    text = f"""
        α# = {along}/{across} ; ; length over the loaded edge
        ψ# = {two}/{one} if {one} > 0 else 1 ; ; edge stress ratio
        {variants}
        K# = {factor} ; {at} ; .factor# buckling factor
        {reference("#", across)}
        {slenderness("#", "σ_E#")}
        {column_reduction("#", ".reduction#") if sides.free == 2 else reduction}
        u# = {one}*S/(C#*f_y) if {one} > 0 else 0 ; 3.3.2(1) ; share used by σ{axis}
    """
    edges = ("on a free edge", "along a free edge", "between free edges")[sides.free.item()]
    w.write(f"ISC appendix 2 σ{axis} {edges}", step, text.replace("#", f"_{axis}"))


def free_edge(w: Working, edges: Edges, step: FreeEdge) -> None:
    _normal(w, step, "x", edges.ends, edges.sides)
    _normal(w, step, "y", edges.sides, edges.ends)
    ends, sides = edges.ends.free.item(), edges.sides.free.item()
    at, reduction = "added", outstand_reduction("_τ", "added", ".reduction_shear")
    if ends + sides == 1:
        long = "sqrt(3)*(0.6 + 4/α_x**2)" if sides else "sqrt(3)*(0.6/α_x**2 + 4)"
        is_long = w["α_x" if sides else "α_y"] >= 1
        factor, at = (long, "case 18") if is_long else ("8/α_x**2" if sides else "8", "case 19")
        reduction = shear_reduction(at)
    elif ends == sides == 1:
        factor = "0.26*sqrt(3)/α_x"
    else:
        factor = f"{0.26 if ends + sides > 2 else 2.4}*sqrt(3)" + "/α_x**2" * (sides == 2)
    text = f"""
        K_τ = {factor} ; {at} ; .factor_shear buckling factor, on s
        {slenderness("_τ", "σ_E_x")}
        {reduction}
        {SHEAR_SHARE}
    """
    w.write("ISC appendix 2 Shear with a free edge", step, text)
    text = f"""
        p_R = {pressure_resistance("l", "s", edges)} ; added ; .resistance in bending or twist
        u_p = abs(p)*S/p_R if abs(p) > 0 else 0 ; added ; share used by pressure
        {with_shear("min(s, l)", "free_edge")}
    """
    w.write("ISC 3.3.2(1) Limit state with a free edge", step, text)


def _plate_or_column(axis: str, as_column: str) -> str:
    return f"""
        C#_p = 1 if λ# <= 0.673 else min((λ# - 0.22)/λ#**2, 1) ; added ; by Winter's curve
        K#_col = {as_column} ; added ; buckling factor as a column
        {slenderness("#_col")}
        {column_reduction("#_col")}
        ξ# = min(max(K#/K#_col - 1, 0), 1) ; added ; 1 for a plate, 0 for a column
        C# = C#_col + (C#_p - C#_col)*ξ#*(2 - ξ#) ; added ; .reduction# between the two
    """.replace("#", f"_{axis}")


def _clamped_capacity(w: Working, edges: Edges, step: PlateCapacity) -> None:
    long, short = edges.sides.clamped == 2, edges.ends.clamped == 2
    cases: dict[str, list[tuple[int, str]]] = {"x": [], "y": [], "τ": []}
    if long:
        cases["x"] = [(9, "6.97")]
        cases["y"] = [(10, "4 + 2.07/α**2 + 0.67/α**4")]
    if short:
        case, base, gain = (13, 6.97, 3.1) if long else (11, 4, 2.74)
        cases["x"] = [(case, f"{base} if α >= 4 else {base} + {gain}*((4 - α)/3)**4")]
    if long and short:
        cases["y"].append((14, "6.97/α**2 + 3.1/α**2*((4 - 1/α)/3)**4"))
    if long or short:
        cases["τ"] = [(16, "sqrt(3)*(5.34 + max(4/α**2, 7.15/α**2.5))")]
    text = ""
    for axis, own in cases.items():
        field = "shear" if axis == "τ" else axis
        text += "".join(f"K_{axis}_{n} = {k} ; case {n} ; clamped\n" for n, k in own)
        text += f"""
            K_{axis} = {largest([*(f"K_{axis}_{n}" for n, _ in own), f"K_{axis}_h"])}
            .. ; added ; .factor_{field} the best that applies
            {slenderness(f"_{axis}", what=f".slenderness_{field}")}
        """
    raised = "min((1.06 + 1/(10*α))*C_y_h, 1) if α >= 2 else " if short else ""
    across = f"C_y = {raised}C_y_h ; case {12 if short else 2} ; .reduction_y reduction across"
    text += f"""
        {_plate_or_column("x", "4/α**2" if short else "1/α**2")}
        {_plate_or_column("y", "4") if long else across}
        {shear_reduction("case 16")}
    """
    w.write("ISC appendix 2 Capacity with clamped edges", step, text)


def clamped(
    w: Working,
    plate: Plate,
    stress: Stresses,
    capacity: PlateCapacity,
    limit: PlateLimitState,
    pressed: LateralResistance,
) -> None:
    assert isinstance(plate.form, Edges)
    write_plate_field(w, field := plate_field(plate, stress), "3.1.1")
    of_plate.capacity(w, plate_capacity(plate, field, floats(1.0), "B"), "B", "_h")
    _clamped_capacity(w, plate.form, capacity)
    of_plate.limit_state(w, limit, "η_plate")
    yield_share(w, pressed)
    lateral(w, pressed, plate, stress, relieved=True)
    text = "@clamped_plate = max(η_plate + u_p, u_j) ; added ; buckling with pressure, or yield"
    w.write("The clamped plate", None, text)
