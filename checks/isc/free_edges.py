"""Appendix 2, cases 3 to 8, 18 and 19: a plate with a free edge.

The appendix has one free edge, with stress along it. For the rest, "added" factors are lower
bounds to the classical ones, which tests/checks/isc/test_isc_edges.py holds them to.
"""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, floats, usage
from checks.dnv.curves import perry
from checks.forms import Edges, Pair
from checks.isc import factors
from checks.plate_field import edge_ratio, reference_stress
from checks.protocol import Plate, Stresses
from checks.quantities import quantity


def outstand_factor(aspect: Floats, psi: Floats) -> Floats:
    """Cases 3, 4, 6 and 7, on the breadth across the free edge, which has the greater stress.

    Case 4 multiplies by (3 - ψ)/2, which is up to twice what a plate gains. This is classical.
    """
    return floats(1.7 / (3 + np.maximum(psi, -1.0)) + 1 / aspect**2)


def clamped_outstand_factor(aspect: Floats) -> Floats:
    """Cases 5 and 8."""
    return np.where(aspect >= 1.64, 1.28, 1 / aspect**2 + 0.56 + 0.13 * aspect**2)


def outstand_reduction(slenderness: Floats) -> Floats:
    """C of cases 3 to 8."""
    return floats(np.minimum(1.0, 1 / (slenderness**2 + 0.51)))


def normal_factor(aspect: Floats, ends: Pair, sides: Pair, psi: Floats, poisson: float) -> Floats:
    """K on the breadth between the sides, for stress on the ends. A mechanism has none."""
    loose = ends.free > 0
    hinged = outstand_factor(aspect, psi)
    outstand = np.maximum(hinged, clamped_outstand_factor(aspect) * (sides.clamped > 0))
    on_free_end = (1.4 + 0.6 * np.minimum(aspect, 1.0) ** 2) * 4 / (3 + np.maximum(psi, 0.0))
    column = (1 - poisson**2) / aspect**2 * np.where(loose, 0.25 * (ends.clamped > 0), 1.0)
    choices = [on_free_end, np.where(loose, 0.35, outstand)]
    return floats(np.select([sides.free == 0, sides.free == 1], choices, column))


def shear_factor(aspect: Floats, edges: Edges) -> Floats:
    """Kτ on the breadth between the sides."""
    ends, sides, turned = edges.ends.free, edges.sides.free, 1 / aspect**2

    def along_free_edge(ratio: Floats) -> Floats:
        return np.where(ratio >= 1, np.sqrt(3) * (0.6 + 4 / ratio**2), 8 / ratio**2)  # 18, 19

    one = np.where(sides == 1, along_free_edge(aspect), along_free_edge(1 / aspect) * turned)
    span = np.where(sides == 2, turned, 1.0)
    several = np.select([ends + sides > 2, ends == 1], [0.26 * span, 0.26 / aspect], 2.4 * span)
    return np.where(ends + sides == 1, one, np.sqrt(3) * several)


def pressure_resistance(plate: Plate, length: Floats, breadth: Floats, edges: Edges) -> Floats:
    """By the best one way to carry it: as a beam, as a cantilever, or in twist."""
    strength = plate.yield_stress * plate.thickness**2

    def bending(pair: Pair, span: Floats) -> Floats:
        divisor = np.where(pair.free == 0, 8.0, 2.0 * (pair.clamped > 0))
        return floats(divisor * strength / 6 / span**2)

    corners = (2 - edges.ends.free) * (2 - edges.sides.free)
    twist = corners * strength / (np.sqrt(3) * length * breadth)
    bent = np.maximum(bending(edges.ends, length), bending(edges.sides, breadth))
    return floats(np.maximum(bent, twist))


def with_shear(plate: Plate, short: Floats, direct: Floats, shear: Floats) -> tuple[Floats, Floats]:
    """e0, and 1/γc of section 3.3.2(1) for one normal stress."""
    beta = short / plate.thickness * np.sqrt(plate.yield_stress / plate.steel.youngs_modulus)
    exponent = 2 / np.maximum(beta, 1.0) ** 0.25
    return exponent, (direct**exponent + shear**exponent) ** (1 / exponent)


def slenderness(plate: Plate, breadth: Floats, factor: Floats) -> Floats:
    """λ, section 3.3.2(2)."""
    return floats(np.sqrt(plate.yield_stress / (factor * reference_stress(plate, breadth))))


@dataclass(frozen=True)
class FreeEdge:
    factor_x: Floats = quantity("Kx", "", "app. 2, 3 to 8", "on s; added for stress on a free edge")
    factor_y: Floats = quantity("Ky", "", "app. 2, 3 to 8", "on l; likewise")
    factor_shear: Floats = quantity("Kτ", "", "app. 2, 18, 19", "on s; added for more free edges")
    reduction_x: Floats = quantity(
        "Cx", "", "app. 2", "1/(λ² + 0.51); between free sides, a column"
    )
    reduction_y: Floats = quantity("Cy", "", "app. 2", "likewise")
    reduction_shear: Floats = quantity("Cτ", "", "app. 2", "0.84/λ; for more free edges, as Cx")
    direct: Floats = quantity("d", "", "3.3.2(1)", "S (σx/Cx + σy/Cy)/R_eH, tension as zero")
    shear: Floats = quantity("z", "", "3.3.2(1)", "τ S/τc")
    exponent: Floats = quantity("e0", "", "table 3.3.2(1)", "2/βp^¼")
    resistance: Floats = quantity("p_R", "MPa", "added", "as a beam, a cantilever or in twist")
    utilisation: Floats = quantity("η", "", "3.3.2(1)", "(d^e0 + z^e0)^(1/e0) + p S/p_R")


def free_edge(plate: Plate, edges: Edges, stress: Stresses, safety_factor: float) -> FreeEdge:
    """Two normal stresses add up in full, as neither finds reserve after buckling."""
    length, breadth, design_yield = plate.span, plate.spacing, plate.yield_stress / safety_factor

    def normal(
        along: Floats, across: Floats, ends: Pair, sides: Pair, larger: Floats, smaller: Floats
    ) -> tuple[Floats, Floats, Floats]:
        psi = edge_ratio(larger, smaller)
        factor = normal_factor(along / across, ends, sides, psi, plate.steel.poisson)
        slender = slenderness(plate, across, factor)
        share = np.where(sides.free == 2, perry(slender, 0.49, 0.2), outstand_reduction(slender))
        return factor, share, np.maximum(larger, 0.0) / (share * design_yield)

    x = normal(length, breadth, edges.ends, edges.sides, stress.unrelieved_x1, stress.unrelieved_x2)
    y = normal(breadth, length, edges.sides, edges.ends, stress.sigma_y1, stress.sigma_y2)
    factor = shear_factor(length / breadth, edges)
    slender = slenderness(plate, breadth, factor)
    share = np.where(
        edges.ends.free + edges.sides.free == 1,
        factors.shear_reduction(slender),
        outstand_reduction(slender),
    )
    direct, shear = x[2] + y[2], np.sqrt(3) * stress.tau / (share * design_yield)
    exponent, in_plane = with_shear(plate, np.minimum(length, breadth), direct, shear)
    resistance = pressure_resistance(plate, length, breadth, edges)
    used = as_utilisation(in_plane + usage(np.abs(stress.pressure) * safety_factor, resistance))
    return FreeEdge(
        x[0], y[0], factor, x[1], y[1], share, direct, shear, exponent, resistance, used
    )
