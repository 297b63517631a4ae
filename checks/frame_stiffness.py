"""Whether a row of equal frames keeps the plating between them from buckling as a whole."""

import numpy as np

from checks.arrays import Floats, floats
from checks.orthotropic import shear_buckling
from checks.steel import Steel


def frame_usage(
    frame: tuple[Floats, Floats, Floats],
    plating: tuple[Floats, Floats | float],
    stress: tuple[Floats, Floats, Floats],
    steel: Steel,
) -> Floats:
    """The stiffness that is needed over what there is.

    `frame` is its span, area and second moment with plating; `plating` the spacing of the frames
    and the thickness; `stress` is along the frame, across it, and shear. Plating that is hinged
    at each frame needs a spring of 4 N/l there to buckle only between them. The
    frame's own thrust takes from its stiffness, and shear buckles the whole as an orthotropic
    plate, with a third of the frames' stiffness as in EN 1993-1-5 A.3, which is recalled and not
    checked against the standard.
    """
    (span, area, inertia), (spacing, t), (along, across, tau) = frame, plating, stress
    wave, rigidity = np.pi / span, steel.youngs_modulus * inertia
    spring = 4 * np.maximum(across, 0.0) * t / spacing
    thrust = np.maximum(along, 0.0) * (area + spacing * t)
    in_shear = shear_buckling(rigidity / (3 * spacing), steel.rigidity(t), span, t)
    return floats((spring + thrust * wave**2) / (rigidity * wave**4) + (tau / in_shear) ** 2)
