"""A plate field whose edges are free to rotate, which the codes overrate in three ways.

Their strength across the plate has a floor that a long, slender field does not reach, since
only the strips beside its ends carry load after buckling. And they take the edges as clamped
against pressure, so that it costs no strength. A hinged edge lets it bow the plate as it buckles.
And they add one stress to another as squares, which is too kind to a bare plate near buckling.

The factors for pressure, the lower c_i and the cross term are no published rule. They are simple
curves that stay below our CalculiX runs, and are cautious for a bare plate that is in fact clamped.
"""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, at_least, at_most
from checks.plate_field import reference_stress, simply_supported_transverse_factor
from checks.protocol import Ends, Plate
from checks.quantities import quantity
from checks.working import Working


@dataclass(frozen=True)
class HingedPlate:
    strips: Floats = quantity("b_e", "mm", "added", "Frankland: (2.25 - 1.25/β) t √(E/f_y)")
    buckling: Floats = quantity("σcr", "MPa", "added", "elastic buckling under σy, at most f_y")
    strength: Floats = quantity("σy,u", "MPa", "added", "f_y over b_e, and σcr between the strips")
    pressed: Floats = quantity("q", "", "added", "p over twice the hinged field's yield-line load")
    along: Floats = quantity("x", "", "added", "σx over its strength; bare, times 1 + (2q)³")
    across: Floats = quantity("y", "", "added", "over 1 - q²; sniped, 1 - q; bare, (1 - q)²")
    shear: Floats = quantity(
        "z", "", "added", "τ over its strength; bare, min(Cτ, Cτ (1.2 - q), 1 - q²) of yield"
    )
    coupled: Floats = quantity("c_i", "", "added", "that of DNV 6.5; for a bare plate, lower")
    direct: Floats = quantity("d²", "", "added", "the largest of x² + y² - c_i·x·y, x² and y²")
    crossed: Floats | float = quantity(
        "c_τ", "", "added", "bare, (1 - σcr/f_y)(1 - s/300t); else 0"
    )
    utilisation: Floats = quantity("UC", "", "added", "d² + z² + c_τ·d·z")


def strength_across(plate: Plate) -> tuple[Floats, Floats, Floats]:
    """The `strips`, `buckling` and `strength` of a `HingedPlate`.

    The strips are Frankland's effective width, recalled and not checked against his paper.
    """
    fy, span, short = plate.yield_stress, plate.span, plate.short
    strips = plate.stocky_breadth * (2.25 - 1.25 * plate.stocky_breadth / short)
    elastic = reference_stress(plate, short) * simply_supported_transverse_factor(span / short)
    buckling = np.minimum(elastic, fy)
    return strips, buckling, buckling + (fy - buckling) * (strips / span)


def hinged_plate(
    plate: Plate,
    shares: tuple[Floats, Floats, Floats],
    sigma_y: Floats,
    pressure_usage: Floats,
    safety_factor: float,
    ends: Ends | None,
    shear_factor: Floats | float = 1.0,
) -> HingedPlate:
    """`shares` are σx, σy and τ over the code's own design strengths, with x along the span.

    `pressure_usage` is the code's too: p over 4 f_y (t/b)² (1 + b²/a²), less what the in-plane
    stresses take of it, with the safety factor. `ends` is None for a bare plate, whose τ is
    over yield, and whose `shear_factor` is what buckling leaves of that.
    """
    fy, short_ratio = plate.yield_stress, plate.short / plate.thickness
    strips, buckling, strength = strength_across(plate)

    ratio = plate.short / np.maximum(plate.spacing, plate.span)
    squared = ratio**2
    to_yield_lines = (1 + squared) * (np.sqrt(3 + squared) - ratio) ** 2 / (3 * safety_factor)
    # Past 1 the code's own check of pressure fails.
    pressed = at_most(pressure_usage, 1.0) * to_yield_lines
    along = at_least(shares[0], 0.0)
    across = at_least(np.maximum(shares[1], sigma_y * safety_factor / strength), 0.0)
    shear = shares[2]
    coupled: Floats = 1 - short_ratio / 120
    crossed: Floats | float = 0.0
    if ends is None:
        # Heavy pressure folds the corners that shear leans on.
        shear_factor = np.minimum(1 - pressed**2, shear_factor * at_most(1.2 - pressed, 1.0))
        along, shear = along * (1 + (2 * pressed) ** 3), shear / shear_factor
        # This starts as a beam-column's straight line, which membrane action bends.
        across = across / (1 - pressed) ** 2
        # Von Mises lets one compression help the other, but in a plate that buckles, above all a
        # long one, each spends the strength that the other counts on.
        squareness = at_most(4 * squared, 1.0)
        helping = coupled * squareness * (buckling / fy)
        coupled = np.where(coupled > 0, helping, np.maximum(coupled, squareness - 1))
        # It fades where the plate yields first, and where it is far past buckling.
        crossed = (1 - buckling / fy) * at_least(1 - short_ratio / 300, 0.0)
        coupled = at_least(coupled - crossed, -1.0)
    else:  # over a stiffener the plating clamps itself, but not at a snipe
        across = across / (1 - (pressed**2 if ends == "continuous" else pressed))
        coupled = at_least(coupled, 0.0)
    larger, lesser = np.maximum(along, across), np.minimum(along, across)
    direct = larger**2 + at_least(lesser * (lesser - coupled * larger), 0.0)
    used = as_utilisation(
        direct + shear * (shear + crossed * np.sqrt(direct) if ends is None else shear)
    )
    return HingedPlate(
        strips, buckling, strength, pressed, along, across, shear, coupled, direct, crossed, used
    )


def write_strength_across(w: Working) -> None:
    """Gives σ_cr and σ_y_u."""
    short = "s" if w["s"] <= w["l"] else "l"
    text = f"""
        β = {short}/t*sqrt(f_y/E) ; added ; plate slenderness
        b_e = (2.25 - 1.25/β)*{short}/β ; added ; mm: Frankland's end strips
        σ_cr = min(π**2*E/(12*(1 - ν**2))*(t/{short})**2*(1 + ({short}/l)**2)**2, f_y) ; added
        .. ; MPa: elastic buckling across
        σ_y_u = σ_cr + (f_y - σ_cr)*b_e/l ; added ; MPa: strength across
    """
    w.write("Strength across a hinged field", None, text)


def write_hinged(
    w: Working,
    step: HingedPlate,
    shares: tuple[str, str, str],
    sigma_y: str,
    pressure_usage: str,
    factor: str,
    ends: Ends | None,
) -> None:
    """The arguments of `hinged_plate`, as formulas."""
    x, y, z = shares
    short, long = ("s", "l") if w["s"] <= w["l"] else ("l", "s")
    x, y = f"max({x}, 0)", f"max({y}, {factor}*{sigma_y}/σ_y_u, 0)"
    coupled = f"max(1 - {short}/(120*t), 0)"
    if ends is None:
        x, y, z = (
            f"{x}*(1 + (2*q)**3)",
            f"{y}/(1 - q)**2",
            f"({z})/min(C_τ, C_τ*(1.2 - q), 1 - q**2)",
        )
        coupled = (
            f"max(((1 - {short}/(120*t))*min(4*ρ**2, 1)*σ_cr/f_y if {short} < 120*t "
            f"else max(1 - {short}/(120*t), min(4*ρ**2, 1) - 1)) - c_z, -1)"
        )
    else:
        y += "/(1 - q**2)" if ends == "continuous" else "/(1 - q)"
    write_strength_across(w)
    text = f"""
        ρ = {short}/{long} ; added ; ratio of the sides
        q = min({pressure_usage}, 1)*(1 + ρ**2)*(sqrt(3 + ρ**2) - ρ)**2/(3*{factor}) ; added
        .. ; .pressed p over twice the yield-line load
        x = {x} ; added ; .along share along
        y = {y} ; added ; .across share across
        z = {z} ; added ; .shear share in shear
    """
    if ends is None:
        text += f"c_z = (1 - σ_cr/f_y)*max(1 - {short}/(300*t), 0) ; added ; .crossed cross term\n"
    text += f"c_h = {coupled} ; added ; .coupled interaction factor\n"
    direct = "max(x**2 + y**2 - c_h*x*y, x**2, y**2)"
    if ends is None:
        text += f"""
            u_d = {direct} ; added ; .direct both direct stresses
            @hinged_plate = u_d + z**2 + c_z*sqrt(u_d)*z ; added ; .utilisation
        """
    else:
        text += f"@hinged_plate = {direct} + z**2 ; added ; .utilisation"
    w.write("Plate with hinged edges", step, text)
