"""Which meshes to solve, and how far the finest one's factor may be from an exact one's."""

import math
from collections.abc import Sequence

import numpy as np

LADDER = (3, 4, 6, 8, 11, 16)  # each has about twice the shells of the one before
ORDERS = np.linspace(1.0, 2.0, 21)  # of convergence: from a sharp fold's to a smooth field's
SAFETY = 1.25  # as in Roache's grid convergence index for three meshes


def ladder(asked: int | None) -> tuple[int, ...]:
    """The divisions to try, in turn. One shell across a field is no model, so 4 needs 2 and 3."""
    if asked is None:
        return LADDER
    return (math.ceil(asked / 2), round(asked / math.sqrt(2)), asked) if asked >= 4 else (asked,)


def mesh_error(divisions: Sequence[int], factors: Sequence[float]) -> float | None:
    """Of the last factor, by Richardson's extrapolation of the last three. None from fewer."""
    if len(factors) < 3:
        return None
    earlier, later = -np.diff(factors[-3:])
    coarse, middle, fine = np.power.outer(np.array(divisions[-3:], dtype=float), -ORDERS)
    # Factors that turn back show no order, and get the slowest.
    ratio = earlier / later if earlier * later > 0 else 0.0
    to_come = np.interp(ratio, (coarse - middle) / (middle - fine), fine / (middle - fine))
    # Two meshes can agree by luck, so the earlier change is taken to die out no faster than it can.
    at_least = abs(earlier) * fine[-1] / (coarse[-1] - middle[-1])
    return SAFETY * float(max(abs(later) * to_come, at_least))
