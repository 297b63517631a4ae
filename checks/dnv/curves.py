"""Reduction curves that several sections share."""

import numpy as np

from checks.arrays import Floats, floats


def perry(slenderness: Floats, imperfection: Floats | float, plateau: float) -> Floats:
    """Buckling over squash stress, with μ = imperfection·(λ - plateau); 1 up to the plateau.

    The practice's (k - √(k² - 4λ²)) / 2λ², rationalised so that it holds at λ = 0.
    """
    squared = slenderness * slenderness
    k = imperfection * np.maximum(slenderness - plateau, 0.0) + (1 + squared)
    return floats(2 / (k + np.sqrt(k * k - 4 * squared)))


def effective_width_factor(slenderness: Floats, offset: Floats | float = 0.22) -> Floats:
    """Cx, sections 6.2, 6.6 and 7.3."""
    reduced = np.minimum(1.0, (slenderness - offset) / (slenderness * slenderness))
    return np.where(slenderness <= 0.673, 1.0, reduced)


def epsilon(yield_stress: Floats) -> Floats:
    return floats(np.sqrt(235 / yield_stress))


def shear_factor(slenderness: Floats) -> Floats:
    """Cτ of section 6.4, which counts on strength after buckling."""
    straight = np.minimum(1.5 - 0.625 * slenderness, 1.0)
    return np.where(slenderness <= 1.2, straight, 0.9 / slenderness)


def compressed_shear_factor(slenderness: Floats) -> Floats:
    """Cτe of section 6.5, which does not."""
    straight = np.minimum(1.64 - 0.8 * slenderness, 1.0)
    return np.where(slenderness <= 1.25, straight, 1 / slenderness**2)
