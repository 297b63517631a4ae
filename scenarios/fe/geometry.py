"""Vectors, and stress tensors in chosen axes."""

import numpy as np

from checks.arrays import Floats, floats

_ROW, _COLUMN = [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]
_COUNTED_TWICE = np.array([0.5, 0.5, 0.5, 1.0, 1.0, 1.0])


def in_plane(stress: Floats, axes: Floats) -> Floats:
    """σx, σy and τ along a new first axis.

    `stress` is (..., 6) as in `FeModel`; `axes` is (2, 3), or (E, 2, 3) for stress (..., E, 6).
    """
    one, other = axes[..., [0, 1, 0], :], axes[..., [0, 1, 1], :]
    rotation = one[..., _ROW] * other[..., _COLUMN] + one[..., _COLUMN] * other[..., _ROW]
    rotation = rotation * _COUNTED_TWICE
    if axes.ndim == 2:
        return floats(np.moveaxis(stress @ rotation.T, -1, 0))
    return floats(np.einsum("...ek,eik->i...e", stress, rotation))


def dot(first: Floats, second: Floats) -> Floats:
    """Row by row."""
    return floats(np.einsum("...i,...i->...", first, second))


def unit(vectors: Floats) -> Floats:
    """NaN for a vector of no length."""
    with np.errstate(invalid="ignore", divide="ignore"):
        scaled: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return scaled
