"""Section 5: yield, and lateral pressure on the plate."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from checks.arrays import Floats, usage
from checks.protocol import Plate, Stresses
from checks.quantities import quantity, worst_of
from checks.steel import von_mises


@dataclass(frozen=True)
class LateralResistance:
    equivalent: Floats = quantity("σj", "MPa", "5", "von Mises stress at the most stressed corner")
    yield_usage: Floats = quantity("σj γM/f_y", "", "5", "yield check")
    sigma_x: Floats = quantity("σx", "MPa", "5", "at the corner that resists least pressure")
    sigma_y: Floats = quantity("σy", "MPa", "5", "at that corner")
    psi_x: Floats = quantity("Ψx", "", "5", "reduction for in-plane stress")
    psi_y: Floats = quantity("Ψy", "", "5", "reduction for in-plane stress")
    resistance: Floats = quantity("p_Rd", "MPa", "5", "resistance to lateral pressure")
    pressure_usage: Floats = quantity("p/p_Rd", "", "5", "pressure check")


def lateral_resistance(
    plate: Plate, stress: Stresses, material_factor: float, *, relieved: bool
) -> LateralResistance:
    """Yield and pressure, each at the field's worst corner, with or without stress relief."""
    first, *others = (
        _at_corner(plate, stress, x, y, material_factor)
        for x, y in stress.corners(relieved=relieved)
    )
    if not others:
        return first
    corners = [first, *others]
    return replace(
        worst_of(corners, lambda corner: -corner.resistance),
        equivalent=reduce(np.maximum, (corner.equivalent for corner in corners)),
        yield_usage=reduce(np.maximum, (corner.yield_usage for corner in corners)),
    )


def _at_corner(
    plate: Plate, stress: Stresses, sigma_x: Floats, sigma_y: Floats, material_factor: float
) -> LateralResistance:
    fy, equivalent = plate.yield_stress, von_mises(sigma_x, sigma_y, stress.tau)
    # The practice's Ψ, with f_y taken into its numerator and its root.
    squared = fy**2
    reserve, after_shear = (squared - equivalent**2) / fy, squared - 3 * stress.tau**2
    psi_y = reserve / np.sqrt(after_shear - 0.75 * sigma_x**2)
    psi_x = reserve / np.sqrt(after_shear - 0.75 * sigma_y**2)
    design_yield = fy / material_factor
    resistance = 4 * design_yield * plate.stockiness * (psi_y + plate.side_ratio**2 * psi_x)
    return LateralResistance(
        equivalent,
        usage(equivalent, design_yield),
        sigma_x,
        sigma_y,
        psi_x,
        psi_y,
        resistance,
        usage(np.abs(stress.pressure), resistance),
    )
