"""Sections 3.3.3(2) and (5): the stiffener with its effective plating."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, floats
from checks.isc.factors import Method
from checks.isc.plate import PlateCapacity, plate_capacity
from checks.plate_field import PlateField
from checks.protocol import Ends, Plate
from checks.quantities import quantity
from checks.sections import Section


def shear_lag_factor(effective_length: Floats, spacing: Floats) -> Floats:
    """χs, section 3.3.3(5)."""
    ratio = effective_length / spacing
    return np.where(ratio >= 1, np.minimum(1.12 / (1 + 1.75 / ratio**1.6), 1.0), 0.407 * ratio)


def uniform_reduction(
    plate: Plate, field: PlateField, capacity: PlateCapacity, method: Method
) -> Floats:
    """The plate's reduction factor along the stiffener, with ψ = 1 as appendix 1 asks.

    The guideline has stiffeners on the long edges only. On the short ones, case 2 applies.
    """
    if np.any(field.psi_x != 1) or np.any(field.psi_y != 1):
        uniform = replace(field, psi_x=floats(1.0), psi_y=floats(1.0))
        capacity = plate_capacity(plate, uniform, capacity.restraint, method)
    return field.along_stiffener(capacity.reduction_x, capacity.reduction_y)


@dataclass(frozen=True)
class EffectivePlating:
    buckled: Floats = quantity("b_eff1", "mm", "3.1.1", "effective width without shear lag")
    length: Floats = quantity("l_eff", "mm", "3.3.3(5)", "effective length")
    shear_lag: Floats = quantity("χs", "", "3.3.3(5)", "shear-lag factor")
    width: Floats = quantity("b_eff", "mm", "3.3.3(5)", "effective width")
    web_share: Floats = quantity("t_w,red/t_w", "", "3.3.3(2)", "below 1 for a flat bar only")


def effective_plating(
    plate: Plate, section: Section, share: Floats, ends: Ends
) -> EffectivePlating:
    """The effective widths, and how much of a flat bar's web still works.

    `share` is Cx. The guideline drops it at a stroke where σx is not compressive; here it stays.
    """
    s = plate.spacing
    length = plate.span / np.sqrt(3) if ends == "continuous" else plate.span
    shear_lag = shear_lag_factor(length, s)
    web_share = floats(1.0)
    if np.any(flat := section.is_shape("flat")):
        left = 1 - 2 * np.pi**2 / 3 * (section.web_height / s) ** 2 * (1 - share)
        web_share = np.where(flat, np.where(left > 0, left, np.nan), 1.0)
    return EffectivePlating(
        share * s, length, shear_lag, np.minimum(share, shear_lag) * s, web_share
    )
