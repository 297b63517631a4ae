"""Reduction curves that several sections share."""

import numpy as np

from checks.arrays import Floats, at_least, at_most, choose, floats


def perry(
    slenderness: Floats, imperfection: Floats | float, plateau: float, squash: Floats | float = 1.0
) -> Floats:
    """What buckling leaves of `squash`, with μ = imperfection·(λ - plateau); all up to the plateau.

    The practice's (2φ - √(4φ² - 4λ²)) / 2λ², rationalised so that it holds at λ = 0.
    """
    squared = slenderness**2
    phi = 0.5 * (1 + imperfection * at_least(slenderness - plateau, 0.0) + squared)
    return floats(squash / (phi + np.sqrt(phi**2 - squared)))


def effective_width_factor(slenderness: Floats, offset: Floats | float = 0.22) -> Floats:
    """Cx, sections 6.2, 6.6 and 7.3."""
    reduced = at_most((slenderness - offset) / (slenderness * slenderness), 1.0)
    return choose(slenderness <= 0.673, 1.0, reduced)


def epsilon(yield_stress: Floats) -> Floats:
    return floats(np.sqrt(235 / yield_stress))


def shear_factor(slenderness: Floats) -> Floats:
    """Cτ of section 6.4, which counts on strength after buckling."""
    straight = at_most(1.5 - 0.625 * slenderness, 1.0)
    return np.where(slenderness <= 1.2, straight, 0.9 / slenderness)


def compressed_shear_factor(slenderness: Floats) -> Floats:
    """Cτe of section 6.5, which does not."""
    straight = at_most(1.64 - 0.8 * slenderness, 1.0)
    return np.where(slenderness <= 1.25, straight, 1 / slenderness**2)
