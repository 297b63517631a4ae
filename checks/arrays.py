"""Array types, and the one place where an undefined result becomes a failed check."""

from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]

_FILLED_SIZES = range(2000, 40_000)


def floats(values: Any) -> Floats:
    """`values` as a float array, without a copy where it already is one."""
    return np.asarray(values, dtype=np.float64)


@cache
def _filled(bound: float) -> Floats:
    return np.full(_FILLED_SIZES.stop, bound)


def _like(values: Floats, bound: float) -> Floats | float:
    """NumPy bounds an array by another three times as fast as by a number."""
    size = getattr(values, "size", 1)
    return _filled(bound)[:size].reshape(values.shape) if size in _FILLED_SIZES else bound


def at_least(values: Floats, constant: float) -> Floats:
    """`np.maximum`, so NaN stays NaN."""
    return np.maximum(values, _like(values, constant))


def at_most(values: Floats, constant: float) -> Floats:
    """`np.minimum`, so NaN stays NaN."""
    return np.minimum(values, _like(values, constant))


def choose(condition: Bools, if_true: Floats | float, if_false: Floats) -> Floats:
    """`np.where` for a condition that seldom holds. The result may be `if_false` itself."""
    return np.where(condition, if_true, if_false) if np.count_nonzero(condition) else if_false


def _all_positive(values: Floats) -> bool:
    """False with any NaN."""
    return bool(values.size and np.minimum.reduce(values, axis=None) > 0)


def as_utilisation(value: Floats) -> Floats:
    """Never negative and never NaN: a root of a negative number, or 0/0, is a failed check.

    Clauses let NaN run through their arithmetic, so they must not hide it in a comparison.
    """
    value = floats(value)
    if _all_positive(value):
        return value
    return floats(np.fmin(at_least(value, 0.0), _like(value, np.inf)))


def usage(demand: Floats, resistance: Floats | float) -> Floats:
    """Demand over resistance; infinite where the resistance is zero, negative or undefined."""
    resistance = floats(resistance)
    if not _all_positive(resistance):
        # abs() turns -0.0 into 0.0, which would otherwise give minus infinity.
        resistance = np.abs(at_least(resistance, 0.0))
    return as_utilisation(demand / resistance)
