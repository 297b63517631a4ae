"""Section 6: buckling of an unstiffened plate."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, at_least, at_most, choose, floats
from checks.dnv.curves import (
    compressed_shear_factor,
    effective_width_factor,
    epsilon,
    perry,
    shear_factor,
)
from checks.plate_field import edge_ratio
from checks.protocol import Plate, Stresses, distinct
from checks.quantities import quantity, worst_of

# MPa of shear resistance that each MPa of tension across the plate earns.
_SHEAR_PER_TENSION = 2.0


def plate_slenderness(plate: Plate) -> Floats:
    """λp for uniform compression, sections 6.2 and 7.3."""
    return 0.525 * plate.slenderness


def interaction_factor(plate: Plate) -> Floats:
    """ci for compression both ways, sections 6.5 and 7.3."""
    return at_least(1 - plate.breadth_ratio * (1 / 120), 0.0)


def shear_buckling_factor(plate: Plate) -> Floats:
    """kl, sections 6.4 and 7.2."""
    aspect = plate.side_ratio**2
    return 5.34 * at_least(aspect, 1.0) + 4 * at_most(aspect, 1.0)


def design_sigma_y(plate: Plate, stress: Stresses) -> Floats:
    """The uniform stress that stands for a varying σy, section 6.8, at the more compressed end."""
    larger, smaller = stress.sigma_y1, stress.sigma_y2
    if smaller is larger:
        return larger
    distance = at_most(0.5 * plate.side_ratio, 0.25)
    compression = np.maximum(larger + (smaller - larger) * distance, 0.75 * larger)
    return np.where(larger > 0, compression, larger)


def _shares(
    edges: tuple[Floats, Floats], in_compression: Floats, yield_stress: Floats
) -> tuple[Floats, Floats]:
    """Each edge's stress over its resistance, which in tension is the yield stress."""
    found = [sigma / choose(sigma < 0, yield_stress, in_compression) for sigma in distinct(*edges)]
    return found[0], found[-1]


@dataclass(frozen=True)
class LongitudinalResistance:
    psi: Floats = quantity("ψ", "", "6.6", "stress ratio σx2/σx1, at least -2")
    buckling_factor: Floats = quantity("kσ", "", "6.6", "buckling factor")
    slenderness: Floats = quantity("λp", "", "6.2", "plate slenderness")
    reduction: Floats = quantity("Cx", "", "6.2", "reduction factor")
    characteristic: Floats = quantity("σx,R", "MPa", "6.2", "resistance to compression")


def longitudinal_resistance(plate: Plate, stress: Stresses) -> LongitudinalResistance:
    """Characteristic resistance to compression along the plate, sections 6.2 and 6.6."""
    # Below -2 the practice gives no kσ; stopping there is on the safe side.
    psi = np.maximum(edge_ratio(stress.sigma_x1, stress.sigma_x2), -2.0)
    buckling_factor = np.where(
        psi >= 0,
        8.2 / (1.05 + psi),
        np.where(psi >= -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2),
    )
    # 28.4 holds for E = 210,000, and is rounded: the cap makes 6.6 meet 6.2 at ψ = 1.
    grade = epsilon(plate.yield_stress) * np.sqrt(plate.steel.youngs_modulus / 210_000)
    varying = plate.breadth_ratio / (28.4 * grade * np.sqrt(buckling_factor))
    slenderness = np.minimum(plate_slenderness(plate), varying)
    reduction = effective_width_factor(slenderness, 0.055 * (3 + psi))
    return LongitudinalResistance(
        psi, buckling_factor, slenderness, reduction, reduction * plate.yield_stress
    )


@dataclass(frozen=True)
class TransverseResistance:
    sigma_y: Floats = quantity("σy,Sd", "MPa", "6.8", "design stress, more compressed end")
    slenderness: Floats = quantity("λc", "", "6.3", "column slenderness")
    kappa: Floats = quantity("κ", "", "6.3", "column reduction factor")
    pressure_factor: Floats = quantity("k_p", "", "6.3", "reduction for lateral pressure")
    characteristic: Floats = quantity("σy,R", "MPa", "6.3", "resistance to compression")
    used: Floats = quantity("σy,Sd/σy,R", "", "6.3", "in tension, over f_y")
    used_at_other_end: Floats = quantity("σy2/σy,R", "", "6.8", "in tension, over f_y")

    @property
    def used_at_ends(self) -> list[Floats]:
        return distinct(self.used, self.used_at_other_end)


def _pressure_factor(plate: Plate, pressure: Floats) -> Floats:
    """k_p, section 6.3. Few pressures are high enough to count."""
    excess = np.abs(pressure) / plate.yield_stress - 2 * plate.stockiness
    if (excess <= 0).all():
        return floats(1.0)
    slender = at_least(0.05 * plate.breadth_ratio - 0.75, 0.0)
    return at_least(1 - slender * at_least(excess, 0.0), 0.0)


def transverse_resistance(plate: Plate, stress: Stresses) -> TransverseResistance:
    """Characteristic resistance to stress across the plate, sections 6.3 and 6.8."""
    fy, sigma_y = plate.yield_stress, design_sigma_y(plate, stress)
    slenderness = 1.1 * plate.slenderness
    kappa = np.where(slenderness < 2, perry(slenderness, 0.21, 0.2), 0.5 / slenderness**2 + 0.07)
    pressure_factor = _pressure_factor(plate, stress.pressure)
    # The edge strips can't be more than the whole plate, or σy,R would pass fy.
    edges = at_most(1.3 * plate.stocky_breadth / plate.span, 1.0)
    characteristic = (edges + kappa * (1 - edges)) * (fy * pressure_factor)
    used = _shares((sigma_y, stress.sigma_y2), characteristic, fy)
    return TransverseResistance(sigma_y, slenderness, kappa, pressure_factor, characteristic, *used)


@dataclass(frozen=True)
class ShearResistance:
    buckling_factor: Floats = quantity("k_l", "", "6.4", "buckling factor")
    slenderness: Floats = quantity("λw", "", "6.4", "shear slenderness")
    reduction: Floats = quantity("Cτ", "", "6.4", "reduction factor without compression across")
    compressed_reduction: Floats = quantity("Cτe", "", "6.5", "and with it")
    ceiling: Floats = quantity("τR,max", "MPa", "added", "by Cτe, plus twice the least tension")
    characteristic: Floats = quantity("τR", "MPa", "6.4", "by Cτ; at most τR,max unless σy = 0")


def shear_resistance(plate: Plate, stress: Stresses) -> ShearResistance:
    """Characteristic resistance to shear, sections 6.4 and 6.5.

    The practice steps from Cτe to Cτ as σy turns to tension, a gain of several times on slender
    plate. A trace of tension in an FE result must not earn that, so the gain comes by degrees.
    """
    buckling_factor = shear_buckling_factor(plate)
    slenderness = 0.795 * plate.slenderness / np.sqrt(buckling_factor)
    reduction, compressed = shear_factor(slenderness), compressed_shear_factor(slenderness)
    yield_in_shear = plate.shear_yield
    ceiling = compressed * yield_in_shear + _SHEAR_PER_TENSION * at_least(-stress.sigma_y1, 0.0)
    # Without any σy this is the plate of 6.4, whose published resistances stand.
    unstressed = (stress.sigma_y1 == 0) & (stress.sigma_y2 == 0)
    characteristic = np.minimum(reduction * yield_in_shear, np.where(unstressed, np.inf, ceiling))
    return ShearResistance(
        buckling_factor, slenderness, reduction, compressed, ceiling, characteristic
    )


@dataclass(frozen=True)
class PlateInteraction:
    along: Floats = quantity("σx/σx,Rd", "", "6.5", "at the worst corner; in tension, over f_y/γM")
    across: Floats = quantity("σy/σy,Rd", "", "6.5", "at that corner")
    shear: Floats = quantity("τ/τRd", "", "6.5", "shear")
    factor: Floats = quantity("c_i", "", "6.5", "interaction factor")
    interaction: Floats = quantity("x² + y² - c_i·x·y + (τ/τRd)²", "", "6.5", "interaction")
    utilisation: Floats = quantity("UC", "", "6.5", "largest of the interaction, |x| and |y|")


def plate_interaction(
    plate: Plate,
    stress: Stresses,
    longitudinal: LongitudinalResistance,
    transverse: TransverseResistance,
    shear_resistance: Floats,
    material_factor: float,
) -> PlateInteraction:
    """Biaxial stress with shear, section 6.5. Any corner can be the worst, by its tension."""
    shear = material_factor * stress.tau / shear_resistance
    in_compression = interaction_factor(plate)

    def at_corner(along: Floats, across: Floats) -> PlateInteraction:
        factor = np.where((along < 0) | (across < 0), 1.0, in_compression)
        interaction = along**2 + across**2 - factor * along * across + shear**2
        largest = np.maximum(interaction, np.maximum(np.abs(along), np.abs(across)))
        return PlateInteraction(along, across, shear, factor, interaction, as_utilisation(largest))

    edges = stress.sigma_x1, stress.sigma_x2
    corners = [
        at_corner(material_factor * x, material_factor * y)
        for x in distinct(*_shares(edges, longitudinal.characteristic, plate.yield_stress))
        for y in transverse.used_at_ends
    ]
    return worst_of(corners, lambda corner: corner.utilisation)
