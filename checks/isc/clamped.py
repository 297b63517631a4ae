"""Appendix 2, cases 9 to 14 and 16: a plate with a pair of clamped edges, or two."""

from dataclasses import replace

import numpy as np

from checks.arrays import Floats, floats
from checks.dnv.curves import effective_width_factor, perry
from checks.forms import Edges
from checks.isc import factors
from checks.isc.plate import PlateCapacity, plate_capacity
from checks.plate_field import PlateField
from checks.protocol import Plate


def _short_of_four(aspect: Floats) -> Floats:
    return floats((np.maximum(4 - aspect, 0.0) / 3) ** 4)


def clamped_factors(aspect: Floats, edges: Edges) -> tuple[Floats, Floats, Floats]:
    """Kx, Ky and Kτ under uniform stress, with x along the long side; 0 where no case applies.

    Our copy has 3.1/α⁴ in case 14. BV NI615's 3.1/α² is used, which is case 13 turned round.
    """
    long, short, per_square = edges.sides.clamped == 2, edges.ends.clamped == 2, 1 / aspect**2
    along = np.select(
        [long & short, long, short],
        [6.97 + 3.1 * _short_of_four(aspect), floats(6.97), 4 + 2.74 * _short_of_four(aspect)],
    )  # cases 13, 9 and 11
    on_long_edges = (4 + 2.07 * per_square + 0.67 * per_square**2) * long  # case 10
    on_all = (6.97 + 3.1 * _short_of_four(1 / aspect)) * per_square * (long & short)  # case 14
    shear = np.sqrt(3) * (5.34 + np.maximum(4 * per_square, 7.15 / aspect**2.5)) * (long | short)
    return along, np.maximum(on_long_edges, on_all), shear


def _reduction(squash: Floats, factor: Floats, as_column: Floats) -> Floats:
    """Between a plate's curve and a column's, as in EN 1993-1-5 4.5.4.

    The appendix gives each case a plate's reserve, and 13% more. In CalculiX, a plate that is
    clamped along its loaded edges has neither: one that passed collapsed at 0.83 of its load.
    The rule, with column curve c, is recalled and not checked against the standard.
    """
    plate = effective_width_factor(np.sqrt(squash / factor))
    column = perry(np.sqrt(squash / as_column), 0.49, 0.2)
    plate_like = np.clip(factor / as_column - 1, 0.0, 1.0)
    return floats(column + (plate - column) * plate_like * (2 - plate_like))


def clamped_capacity(plate: Plate, field: PlateField, edges: Edges) -> PlateCapacity:
    """For each stress, the better of the clamped case and the hinged one, which has a gradient."""
    hinged = plate_capacity(plate, field, floats(1.0), "B")
    own = hinged.factor_x, hinged.factor_y, hinged.factor_shear
    along, across, shear = map(np.maximum, clamped_factors(field.aspect, edges), own)
    squash, short = plate.yield_stress / field.reference, edges.ends.clamped == 2
    case_12 = np.where(short & (field.aspect >= 2), 1.06 + 0.1 / field.aspect, 1.0)
    on_long_edges = _reduction(squash, np.maximum(across, 4.0), floats(4.0))
    return replace(
        hinged,
        factor_x=along,
        factor_y=across,
        factor_shear=shear,
        slenderness_x=np.sqrt(squash / along),
        slenderness_y=np.sqrt(squash / across),
        slenderness_shear=np.sqrt(squash / shear),
        reduction_x=_reduction(squash, along, np.where(short, 4.0, 1.0) / field.aspect**2),
        reduction_y=np.where(
            edges.sides.clamped == 2, on_long_edges, np.minimum(case_12 * hinged.reduction_y, 1.0)
        ),
        reduction_shear=factors.shear_reduction(np.sqrt(squash / shear)),
    )
