"""A wheel or a foot on the plating, wherever it does most harm, up to first yield."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.beam_stress import MOMENT_DIVISOR
from checks.plate_field import PlateField
from checks.protocol import Ends, Plate, Stresses
from checks.quantities import quantity
from checks.steel import von_mises

# Enough for a patch a hundredth as wide as its field.
_ODD = np.arange(1, 600, 2)


@dataclass(frozen=True)
class Patch:
    force: float  # N
    sides: tuple[float, float]


def strip_moments(width: Floats, across: float, along: float, poisson: float) -> Floats:
    """Under the middle of a unit force on an endless hinged strip: across it, then along it.

    It is Lévy's series. What lies beyond the strip's edges loads its neighbours.
    """
    widths, place = np.unique(width, return_inverse=True)
    waves = np.pi * _ODD / widths[:, None]
    covered = np.minimum(across, widths[:, None])
    terms = 4 * np.sin(waves * covered / 2) / (np.pi * _ODD * waves**2 * across * along)
    half = waves * along / 2
    fading = np.exp(-half)
    main, cross = (terms * (1 - fading * (1 + half / 2))).sum(1), (terms * fading * half / 2).sum(1)
    moments = np.stack([main + poisson * cross, poisson * main + cross])
    return floats(moments[:, place.ravel()].reshape(2, *np.shape(width)))


def patch_moments(width: Floats, patch: Patch, poisson: float) -> Floats:
    """Each of `strip_moments` with the patch the worse way round."""
    ways = (strip_moments(width, *way, poisson) for way in (patch.sides, patch.sides[::-1]))
    return reduce(np.maximum, ways)


@dataclass(frozen=True)
class PatchOnPlate:
    force: float = quantity("P", "N", "", "patch load")
    across: Floats = quantity("σb (across)", "MPa", "added", "6 M/t², with the pressure's p b²/8")
    along: Floats = quantity(
        "σb (along)", "MPa", "added", "each with the patch the worse way round"
    )
    in_plane: Floats = quantity("σj", "MPa", "added", "von Mises of the in-plane stresses")
    utilisation: Floats = quantity("σ/f_y", "", "added", "von Mises of the bending, plus σj")


def patch_on_plate(plate: Plate, field: PlateField, stress: Stresses, patch: Patch) -> PatchOnPlate:
    poisson, modulus = plate.steel.poisson, plate.thickness**2 / 6
    moments = patch.force * patch_moments(field.short, patch, poisson)
    pressed = np.abs(stress.pressure) * field.short**2 / 8
    across, along = (moments[0] + pressed) / modulus, (moments[1] + poisson * pressed) / modulus
    corners = stress.corners(relieved=False)
    in_plane = reduce(np.maximum, (von_mises(x, y, stress.tau) for x, y in corners))
    used = usage(von_mises(across, along, floats(0.0)) + in_plane, plate.yield_stress)
    return PatchOnPlate(patch.force, across, along, in_plane, used)


def with_patch(stress: Stresses, patch: Patch, area: Floats, ends: Ends) -> Stresses:
    """With the pressure on a beam's `area` that adds P l/4 of moment, and at least P of shear."""
    added = MOMENT_DIVISOR[ends] / 4 * patch.force / area
    return replace(stress, pressure=np.abs(stress.pressure) + added)
