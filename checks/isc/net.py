"""Sections 1.6 and 1.7: net scantlings, and the stresses on them."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats
from checks.protocol import Plate, Stresses
from checks.quantities import quantity


@dataclass(frozen=True)
class Deduction:
    deduction: float = quantity("t_r", "mm", "1.6.1", "taken off the plate, web and flange")
    thickness: Floats = quantity("t_p", "mm", "1.6.1", "net plate thickness")
    stress_factor: Floats = quantity("t/(t - t_r)", "", "1.7.1", "factor on σx, σy and τ")


def net_plate(
    plate: Plate, stress: Stresses, deduction: float
) -> tuple[Plate, Stresses, Deduction]:
    """The thinned plate, which carries the same forces."""
    thickness = np.where(plate.thickness > deduction, plate.thickness - deduction, np.nan)
    factor = plate.thickness / thickness
    # One product for each array, so that a uniform stress stays one object at both edges.
    given = {name: value for name, value in vars(stress).items() if name != "pressure"}
    products = {id(value): value * factor for value in given.values()}
    raised = replace(stress, **{name: products[id(value)] for name, value in given.items()})
    return replace(plate, thickness=thickness), raised, Deduction(deduction, thickness, factor)
