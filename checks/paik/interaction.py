"""Elastic buckling of a simply supported plate under σx, σy and τ: Yordanov D.1.4.

It knows no strength after buckling and no plasticity, so it is cautious for slender plates and
optimistic for stocky ones.
"""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, floats, usage
from checks.plate_field import (
    PlateField,
    simply_supported_shear_factor,
    simply_supported_transverse_factor,
)
from checks.protocol import Stresses
from checks.quantities import quantity

# The cubic for α2 turns negative near a/b = 10, while the true curve stops changing before 6.
LONGEST = 6.0


@dataclass(frozen=True)
class ElasticStresses:
    critical_x: Floats = quantity("σx,cr", "MPa", "Yordanov D.8", "4 σE")
    critical_y: Floats = quantity("σy,cr", "MPa", "Yordanov D.13", "(1 + 1/α²)² σE")
    critical_shear: Floats = quantity("τcr", "MPa", "Yordanov D.18", "(5.34 + 4/α²) σE")


def elastic_stresses(field: PlateField) -> ElasticStresses:
    """The buckling stress of each component alone.

    Table D.1 raises these for pressure. That earns no credit here, as the pressure may be absent.
    """
    return ElasticStresses(
        4 * field.reference,
        simply_supported_transverse_factor(field.aspect) * field.reference,
        simply_supported_shear_factor(field.aspect) * field.reference,
    )


@dataclass(frozen=True)
class Exponents:
    x: Floats = quantity("α1", "", "Yordanov table D.2", "on σx, with a/b at most 6")
    y: Floats = quantity("α2", "", "Yordanov table D.2", "on σy, with a/b at most 6")
    shear_on_x: Floats = quantity("α11", "", "Yordanov table D.3", "in its continuous form")
    shear_on_y: Floats = quantity("α12", "", "Yordanov table D.4", "on τ, with σy")


def exponents(aspect: Floats) -> Exponents:
    """Table D.3 has lost a term: α11 is recalled from Paik and Thayamballi, not checked there."""
    a = np.minimum(aspect, LONGEST)
    squarish = a <= np.sqrt(2)
    return Exponents(
        np.where(squarish, 1.0, ((0.0293 * a - 0.3364) * a + 1.5854) * a - 1.0596),
        np.where(squarish, 1.0, ((0.0049 * a - 0.1183) * a + 0.6153) * a + 0.8522),
        np.where(a <= 3.2, (1.080 - 0.160 * a) * a + 1.082, 2.90),
        np.where(a <= 2, 0.10 * a + 1.90, 0.70 * a + 0.70),
    )


@dataclass(frozen=True)
class Interaction:
    shear: Floats = quantity("τ/τcr", "", "Yordanov D.21", "shear alone")
    along: Floats = quantity("Γx", "", "Yordanov D.21", "the term of σx, tension as zero")
    across: Floats = quantity("Γy", "", "Yordanov D.21", "the term of σy, tension as zero")
    utilisation: Floats = quantity("ΓB", "", "Yordanov D.21", "their sum")


def interaction(
    field: PlateField, stress: Stresses, critical: ElasticStresses, powers: Exponents
) -> Interaction:
    """Eq. D.21, with a varying stress at its largest. ΓB does not see shear that acts alone."""
    shear = usage(stress.tau, critical.critical_shear)

    def term(sigma: Floats, alone: Floats, shear_power: Floats, power: Floats) -> Floats:
        used = np.where(sigma <= 0, 0.0, usage(sigma, alone * (1 - shear**shear_power)))
        return floats(used**power)

    along = term(field.sigma_x, critical.critical_x, powers.shear_on_x, powers.x)
    across = term(field.sigma_y, critical.critical_y, powers.shear_on_y, powers.y)
    return Interaction(shear, along, across, as_utilisation(along + across))
