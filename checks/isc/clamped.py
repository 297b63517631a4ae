"""Appendix 2, cases 9 to 14 and 16: a plate with a pair of clamped edges, or two."""

from dataclasses import replace

import numpy as np

from checks.arrays import Floats, floats
from checks.forms import Edges
from checks.isc import factors
from checks.isc.plate import PlateCapacity, plate_capacity
from checks.plate_field import PlateField
from checks.protocol import Plate


def _short_of_four(aspect: Floats) -> Floats:
    return floats((np.maximum(4 - aspect, 0.0) / 3) ** 4)


def clamped_factors(aspect: Floats, edges: Edges) -> tuple[Floats, Floats, Floats]:
    """Kx, Ky and Kτ under uniform stress, with x along the long side; 0 where no case applies."""
    long, short, per_square = edges.sides.clamped == 2, edges.ends.clamped == 2, 1 / aspect**2
    along = np.select(
        [long & short, long, short],
        [6.97 + 3.1 * _short_of_four(aspect), floats(6.97), 4 + 2.74 * _short_of_four(aspect)],
    )  # cases 13, 9 and 11
    on_long_edges = (4 + 2.07 * per_square + 0.67 * per_square**2) * long  # case 10
    on_all = (6.97 + 3.1 * _short_of_four(1 / aspect)) * per_square * (long & short)  # case 14
    shear = np.sqrt(3) * (5.34 + np.maximum(4 * per_square, 7.15 / aspect**2.5)) * (long | short)
    return along, np.maximum(on_long_edges, on_all), shear


def _reduction(slenderness: Floats) -> Floats:
    return np.where(slenderness <= 0.83, 1.0, 1.13 * (slenderness - 0.22) / slenderness**2)


def clamped_capacity(plate: Plate, field: PlateField, edges: Edges) -> PlateCapacity:
    """For each stress, the better of the clamped case and the hinged one, which has a gradient."""
    hinged = plate_capacity(plate, field, floats(1.0), "B")
    along, across, shear = clamped_factors(field.aspect, edges)
    squash = plate.yield_stress / field.reference
    of_x, of_y, of_shear = (np.sqrt(squash / factor) for factor in (along, across, shear))
    case_12 = np.where(
        (edges.ends.clamped == 2) & (field.aspect >= 2), 1.06 + 0.1 / field.aspect, 1
    )
    # Case 10 grants a long plate the reserve of a square one, but only its ends have any.
    elastic = np.minimum(1 / of_y**2, 1.0)
    reached = elastic + (_reduction(of_y) - elastic) / field.aspect
    return replace(
        hinged,
        factor_x=np.maximum(along, hinged.factor_x),
        factor_y=np.maximum(across, hinged.factor_y),
        factor_shear=np.maximum(shear, hinged.factor_shear),
        slenderness_x=np.minimum(of_x, hinged.slenderness_x),
        slenderness_y=np.minimum(of_y, hinged.slenderness_y),
        slenderness_shear=np.minimum(of_shear, hinged.slenderness_shear),
        reduction_x=np.fmax(_reduction(of_x), hinged.reduction_x),
        reduction_y=np.fmax(
            np.minimum(reached, _reduction(of_y)), np.minimum(case_12 * hinged.reduction_y, 1.0)
        ),
        reduction_shear=np.maximum(factors.shear_reduction(of_shear), hinged.reduction_shear),
    )
