"""How a stiffener resists the turning of the plate's edge under it, for each wavelength.

Its web bends as a strip of plate, in a cubic over its height. Its flange bends sideways and twists.
"""

from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, floats
from checks.steel import Steel

# Over a web of unit height, for the foot's turn, the top's movement and the top's turn:
# ∫ v², ∫ v′² and ∫ v″².
_MOVED = floats([[4, 13, -3], [13, 156, -22], [-3, -22, 4]]) / 420
_TURNED = floats([[4, -3, -1], [-3, 36, -3], [-1, -3, 4]]) / 30
_CURVED = floats([[4, -6, 2], [-6, 12, -6], [2, -6, 4]])
_TOP, _TOP_TURN = np.diag([0.0, 1, 0]), np.diag([0.0, 0, 1])
_TOP_EDGE = floats([[0, 0, 0], [0, 0, 1], [0, 1, 0]])


class Web(NamedTuple):
    height: Floats
    thickness: Floats
    flange_area: Floats
    sideways: Floats  # the flange's second moment for bending in its plane
    torsion: Floats  # and its torsion constant


def restraint(web: Web, steel: Steel, waves: Floats, twisted: Floats) -> tuple[Floats, Floats]:
    """The moment per mm that turns the foot by a radian, and what 1 MPa along it takes of that.

    `waves` are the wave numbers of the plate's edge, and `twisted` those that the stiffener feels.
    """
    h, tw, area, sideways, torsion = (each[:, None, None, None] for each in web)
    k = (twisted[..., None, None] * h) ** 2
    plate = _CURVED + k * (2 * _TURNED - steel.poisson * _TOP_EDGE) + k * k * _MOVED
    stiffness = steel.rigidity(tw) / h * plate + k / h**2 * (
        steel.youngs_modulus * sideways * k * _TOP + steel.shear_modulus * torsion * _TOP_TURN
    )
    # The top finds its own equilibrium.
    (_, b, c), (_, d, e), (_, _, f) = np.moveaxis(stiffness, (-2, -1), (0, 1))
    det = d * f - e * e
    shape = np.stack([np.ones_like(det), (c * e - b * f) / det, (b * e - c * d) / det], axis=-1)
    outer = shape[..., None] * shape[..., None, :]
    loaded = tw * h**3 * _MOVED + area * h * h * _TOP + sideways * _TOP_TURN
    resisted = np.maximum((outer * stiffness).sum(axis=(-2, -1)), 0.0)
    return resisted, (outer * loaded).sum(axis=(-2, -1)) * waves**2
