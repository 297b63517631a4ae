"""Section 3.4: the plating beside an opening, and what a framed one needs besides."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, as_utilisation, floats
from checks.beam_stress import BeamStress, stringer_stress
from checks.forms import OUTSTAND, Hole, Trimmer
from checks.isc import factors
from checks.isc.free_edges import (
    outstand_factor,
    outstand_reduction,
    pressure_resistance,
    slenderness,
    with_shear,
)
from checks.protocol import Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section


@dataclass(frozen=True)
class SmallOpening:
    length: Floats = quantity("d_a", "mm", "3.4", "the opening along x")
    width: Floats = quantity("d_b", "mm", "3.4", "and across")
    net_x: Floats = quantity("h/(h - h0) (x)", "", "table 3.4.2", "factor on σx beside it")
    net_y: Floats = quantity("h/(h - h0) (y)", "", "table 3.4.2", "factor on σy")
    reduction_x: Floats = quantity("Cx", "", "app. 2, 3 and 6", "of the wider strip beside it")
    reduction_y: Floats = quantity("Cy", "", "app. 2, 3 and 6", "of the wider strip ahead of it")
    remaining: Floats = quantity("r", "", "app. 2, case 17", "(1 - d_a/a)(1 - d_b/b)")
    reduction_shear: Floats = quantity("Cτ", "", "app. 2, case 17", "reduction in shear")
    direct: Floats = quantity("d", "", "3.4.1", "S (σx,av/Cx + σy,av/Cy)/R_eH, tension as zero")
    shear: Floats = quantity("z", "", "3.4.1", "τ S/τc")
    exponent: Floats = quantity("e0", "", "table 3.3.2(1)", "2/βp^¼")
    pressed: Floats = quantity("p S/p_R", "", "added", "of the strips, with the cover's load")
    utilisation: Floats = quantity("η_opening", "", "3.4.1", "(d^e0 + z^e0)^(1/e0) + p S/p_R")


def small_opening(plate: Plate, hole: Hole, stress: Stresses, factor: float) -> SmallOpening:
    """The guideline has one normal stress. The other is checked alike, and the two are added."""
    length, width = hole.length + sum(hole.ahead), hole.width + sum(hole.beside)
    nets, design_yield = hole.net_factors, plate.yield_stress / factor
    strips = (length, np.maximum(*hole.beside)), (width, np.maximum(*hole.ahead))
    x, y = (
        outstand_reduction(slenderness(plate, depth, outstand_factor(span / depth, floats(1.0))))
        for span, depth in strips
    )
    direct = np.maximum(stress.unrelieved_x1, 0.0) * nets[0] / x
    direct = (direct + np.maximum(stress.sigma_y1, 0.0) * nets[1] / y) / design_yield
    short, remaining = np.minimum(length, width), 1 / (nets[0] * nets[1])
    in_shear = factors.shear_factor(np.maximum(length, width) / short) * remaining
    share = factors.shear_reduction(slenderness(plate, short, in_shear))
    shear = np.sqrt(3) * stress.tau / (share * design_yield)
    breadth = np.maximum(np.minimum(*strips[0]), np.minimum(*strips[1]))
    exponent, in_plane = with_shear(plate, breadth, direct, shear)
    one, other = (
        net / pressure_resistance(plate, *strip, OUTSTAND)
        for net, strip in zip(nets, strips, strict=True)
    )
    pressed = factor * np.abs(stress.pressure) * np.maximum(one, other)
    used = as_utilisation(in_plane + pressed)
    return SmallOpening(
        hole.length,
        hole.width,
        *nets,
        x,
        y,
        remaining,
        share,
        direct,
        shear,
        exponent,
        pressed,
        used,
    )


@dataclass(frozen=True)
class NetSection:
    net_x: Floats = quantity("h/(h - h0) (x)", "", "table 3.4.2", "factor on σx and τ beside it")
    net_y: Floats = quantity("h/(h - h0) (y)", "", "table 3.4.2", "factor on σy and τ ahead of it")
    bending_x: Floats = quantity("σb (x)", "MPa", "added", "2 τ h d_a/Σw²: the strips as a frame")
    bending_y: Floats = quantity("σb (y)", "MPa", "added", "likewise across")
    utilisation: Floats = quantity("σj S/R_eH", "", "added", "√((|σ| + σb)² + 3 τ²), the worse way")


def net_section(
    plate: Plate, hole: Hole, stress: tuple[Floats, Floats, Floats], factor: float
) -> NetSection:
    """Yield of the strips beside an opening, which shear bends at its corners as it sways them."""
    nets, (*normal, tau) = hole.net_factors, stress
    x, y = (
        2 * tau * net * (one + other) * span / (one * one + other * other)
        for net, (one, other), span in zip(
            nets, (hole.beside, hole.ahead), (hole.length, hole.width), strict=True
        )
    )
    one, other = (
        np.hypot(net * sigma + bending, np.sqrt(3) * net * tau)
        for net, sigma, bending in zip(nets, normal, (x, y), strict=True)
    )
    used = as_utilisation(factor * np.maximum(one, other) / plate.yield_stress)
    return NetSection(*nets, x, y, used)


def trimmer_stress(
    plate: Plate, trimmer: Trimmer, section: Section, stress: Stresses, factor: float
) -> BeamStress:
    """With plating on one side only, and with the pressure on the door or the cover too."""
    one_sided = replace(plate, span=trimmer.field / 2, panel_width=trimmer.span)
    own = stress.in_panel_axes(np.array(trimmer.along_x))
    loaded = replace(own, pressure=stress.pressure * (1 + trimmer.opening / trimmer.field))
    return stringer_stress(one_sided, section, loaded, factor)
