"""Steel's elastic constants and the von Mises stress."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats

DENSITY_KG_MM3 = 7.85e-6


@dataclass(frozen=True)
class Steel:
    """Elastic constants in MPa. Yield stresses belong to the plate, since they vary by panel."""

    youngs_modulus: float = 210_000.0
    poisson: float = 0.3
    given_shear_modulus: float | None = None

    @property
    def shear_modulus(self) -> float:
        return self.given_shear_modulus or self.youngs_modulus / (2 * (1 + self.poisson))

    @property
    def plate_modulus(self) -> float:
        """A plate buckles elastically at this, times its buckling factor and (t/b)²."""
        return np.pi**2 * self.youngs_modulus / (12 * (1 - self.poisson**2))

    def rigidity(self, thickness: Floats | float) -> Floats:
        """D, a plate's bending stiffness."""
        return floats(self.youngs_modulus * thickness**3 / (12 * (1 - self.poisson**2)))


def von_mises(sigma_x: Floats, sigma_y: Floats, tau: Floats) -> Floats:
    """Equivalent stress in plane stress."""
    return floats(np.sqrt(sigma_x * (sigma_x - sigma_y) + (sigma_y**2 + 3 * tau**2)))
