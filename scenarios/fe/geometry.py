"""Vectors, and stress tensors in chosen axes."""

import numpy as np

from checks.arrays import Floats, Ints, floats

_ROW, _COLUMN = [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]
_OTHERS = ((1, 2), (2, 0), (0, 1))
_COUNTED_TWICE = np.array([0.5, 0.5, 0.5, 1.0, 1.0, 1.0])


def rotation_to(axes: Floats) -> Floats:
    """(..., 3, 6) from (..., 2, 3): what turns a stress as in `FeModel` into σx, σy and τ."""
    one, other = axes[..., [0, 1, 0], :], axes[..., [0, 1, 1], :]
    rotation = one[..., _ROW] * other[..., _COLUMN] + one[..., _COLUMN] * other[..., _ROW]
    return floats(rotation * _COUNTED_TWICE)


def in_plane(stress: Floats, axes: Floats) -> Floats:
    """σx, σy and τ along a new first axis, from `stress` (..., E, 6) and `axes` (E, 2, 3)."""
    return floats(np.einsum("...ek,eik->i...e", stress, rotation_to(axes)))


def dot(first: Floats, second: Floats) -> Floats:
    """Row by row."""
    return floats(np.einsum("...i,...i->...", first, second))


def unit(vectors: Floats) -> Floats:
    """NaN for a vector of no length."""
    with np.errstate(invalid="ignore", divide="ignore"):
        scaled: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return scaled


# Many vectors are several times as quick to work on with x, y and z along the first axis.


def gathered(vectors: Floats, rows: Ints) -> Floats:
    """Those rows of (N, 3), as (3, ...)."""
    return np.ascontiguousarray(np.moveaxis(vectors.take(rows, axis=0), -1, 0))


def inner(first: Floats, second: Floats) -> Floats:
    product: Floats = first[0] * second[0]
    product += first[1] * second[1]
    product += first[2] * second[2]
    return product


def cross(first: Floats, second: Floats) -> Floats:
    return np.array([first[i] * second[j] - first[j] * second[i] for i, j in _OTHERS])
