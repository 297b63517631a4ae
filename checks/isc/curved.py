"""Section 3.3.2(5) and table 1.3.1 of appendix 2: a part of a cylinder.

Case 3 and the credit for bilges are not used: both add strength that the structure around gives.
"""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, floats
from checks.isc.free_edges import slenderness
from checks.protocol import Plate
from checks.quantities import quantity

FLAT_BEYOND = 2500.0  # R/t


def curved_factors(length: Floats, radius: Floats, t: Floats) -> tuple[Floats, Floats, Floats]:
    """K of cases 1, 2 and 4, on the length along the axis."""
    z = length**2 / (radius * t)
    reach = length / radius * np.sqrt(t / radius)
    axial = np.where(reach <= 0.5, 1 + 2 / 3 * z, np.maximum(0.267 * (3 - reach), 0.4) * z)
    long = 0.3 * (length / radius) ** 2 + 2.25 * (radius**2 / (length * t)) ** 2
    hoop = np.where(reach <= 1.63, np.sqrt(z) + 3 / z**0.175, long)
    twisted = 0.28 * length**2 / (radius * np.sqrt(radius * t))
    return axial, hoop, np.sqrt(3) * np.where(reach <= 8.7, np.sqrt(28.3 + 0.67 * z**1.5), twisted)


def axial_reduction(slender: Floats) -> Floats:
    """The guideline prints 0.3/λ² for the third range. BV NI615's 0.3/λ³ meets the fourth."""
    ranges = [slender <= 0.25, slender <= 1, slender <= 1.5]
    return np.select(
        ranges, [floats(1), 1.233 - 0.933 * slender, 0.3 / slender**3], 0.2 / slender**2
    )


def hoop_reduction(slender: Floats) -> Floats:
    """And that for shear."""
    ranges = [slender <= 0.4, slender <= 1.2]
    return np.select(ranges, [floats(1), 1.274 - 0.686 * slender], 0.65 / slender**2)


@dataclass(frozen=True)
class CurvedPlate:
    radius: Floats = quantity("R", "mm", "3.1.1", "radius; above 2500 t the plate counts as flat")
    factor_axial: Floats = quantity("K_ax", "", "app. 2, 1.3.1, 1", "on the length d")
    factor_hoop: Floats = quantity("K_tg", "", "app. 2, 1.3.1, 2", "buckling factor")
    factor_shear: Floats = quantity("Kτ", "", "app. 2, 1.3.1, 4", "buckling factor")
    reduction_axial: Floats = quantity("C_ax", "", "app. 2, 1.3.1, 1", "general application")
    reduction_hoop: Floats = quantity("C_tg", "", "app. 2, 1.3.1, 2", "general application")
    reduction_shear: Floats = quantity("Cτ", "", "app. 2, 1.3.1, 4", "reduction in shear")
    axial: Floats = quantity("x", "", "3.3.2(5)", "σ_ax S/(C_ax R_eH), tension as zero")
    hoop: Floats = quantity("y", "", "3.3.2(5)", "σ_tg S/(C_tg R_eH), with σ_tg at least |p| R/t")
    shear: Floats = quantity("z", "", "3.3.2(5)", "τ √3 S/(Cτ R_eH)")
    utilisation: Floats = quantity("η", "", "3.3.2(5)", "1/γc of x^1.25 - x y/2 + y^1.25 + z² = 1")


def curved_plate(
    plate: Plate,
    length: Floats,
    radius: Floats,
    stress: tuple[Floats, Floats, Floats],
    safety_factor: float,
) -> CurvedPlate:
    """`stress` is axial, tangential and shear."""
    own = curved_factors(length, radius, plate.thickness)
    curves = axial_reduction, hoop_reduction, hoop_reduction
    shares = [curve(slenderness(plate, length, k)) for curve, k in zip(curves, own, strict=True)]
    x, y, z = (
        np.maximum(value, 0.0) * safety_factor / (share * plate.yield_stress)
        for value, share in zip((*stress[:2], np.sqrt(3) * stress[2]), shares, strict=True)
    )
    # In η the formula is η² - a η^¾ - b = 0, which is convex: Newton's method falls to its root.
    linear, square = x**1.25 + y**1.25, z * z - x * y / 2
    found = x + y + z + 1e-300
    for _ in range(12):
        excess = found * found - linear * found**0.75 - square
        found = found - excess / (2 * found - 0.75 * linear / found**0.25)
    used = np.where(radius <= FLAT_BEYOND * plate.thickness, as_utilisation(found), np.inf)
    return CurvedPlate(radius, *own, shares[0], shares[1], shares[2], x, y, z, used)
