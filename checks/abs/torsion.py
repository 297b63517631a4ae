"""Section 3/5.3: flexural-torsional buckling of the stiffener."""

from dataclasses import dataclass

import numpy as np

from checks.abs.plate import critical_stress
from checks.arrays import Floats, floats, usage
from checks.plate_field import reference_stress
from checks.protocol import Plate
from checks.quantities import quantity
from checks.sections import Section
from checks.working import number

# After each round, the elements that need no more half-waves drop out.
_WAVES_PER_ROUND = 6


@dataclass(frozen=True)
class TorsionConstants:
    asymmetry: Floats = quantity("u", "", "3/5.3", "0 for a tee or a flat bar")
    factor: Floats = quantity("m", "", "3/5.3", "factor for asymmetry")
    st_venant: Floats = quantity("K", "mm⁴", "3/5.3", "torsion constant")
    flange_inertia: Floats = quantity("I_zf", "mm⁴", "3/5.3", "flange, sideways")
    warping: Floats = quantity("Γ", "mm⁶", "3/5.3", "warping constant")
    polar: Floats = quantity("I_0", "mm⁴", "3/5.3", "polar moment about the toe")


def torsion_constants(section: Section) -> TorsionConstants:
    """The profile's own constants. A bulb or an angle has its flange on one side of the web."""
    h, tw = section.web_height, section.web_thickness
    bf, tf = section.flange_width, section.flange_thickness
    one_sided = section.is_shape("angle") | section.is_shape("bulb")
    offset = np.where(one_sided, (bf - tw) / 2, 0.0)
    asymmetry = np.where(one_sided, 1 - tw / bf, 0.0)
    factor = np.where(one_sided, 1 - asymmetry * (0.7 - 0.1 * h / bf), 1.0)
    flange_inertia = tf * bf**3 / 12 * (1 + 3 * asymmetry**2 * section.web_area / section.area)
    sideways = offset * section.flange_area / section.area
    lateral_inertia = (
        (tw**3 * h + bf**3 * tf) / 12 + section.flange_area * offset**2 - section.area * sideways**2
    )
    return TorsionConstants(
        asymmetry,
        factor,
        (bf * tf**3 + h * tw**3) / 3,
        flange_inertia,
        factor * flange_inertia * h * h + section.web_area**3 / 36,
        section.inertia
        + factor * lateral_inertia
        + section.area * (sideways**2 + section.centroid**2),
    )


def _terms(plate: Plate, constants: TorsionConstants, length: Floats) -> tuple[Floats, ...]:
    """How many half-waves to try, and a, b, c and d of `elastic_torsional_stress`."""
    s, modulus = plate.spacing, plate.steel.youngs_modulus
    a = modulus * constants.st_venant / 2.6
    b = modulus * constants.warping * (np.pi / s) ** 2
    c = modulus * plate.thickness**3 * s / (3 * np.pi**2)
    return length / s * np.sqrt(np.sqrt(c / b)), a, b, c, c / reference_stress(plate, s)


def half_waves(plate: Plate, constants: TorsionConstants, length: Floats) -> int:
    """The n that gives σET, for one stiffener."""
    needed, a, b, c, d = map(number, _terms(plate, constants, length))
    w = (
        np.arange(1, needed + 2 if np.isfinite(needed) else 2) * number(plate.spacing / length)
    ) ** 2
    return 1 + int(np.argmin((a + c / w + b * w) / (constants.polar + d / (1 + w) ** 2)))


def elastic_torsional_stress(plate: Plate, constants: TorsionConstants, length: Floats) -> Floats:
    """σET: the least over all numbers n of half-waves.

    With w = (n s/l)² it reads (a + b w + c/w) / (I_0 + d/(1 + w)²), which only rises beyond
    w = √(c/b). A long span can need more than ten.
    """
    needed, a, b, c, d = _terms(plate, constants, length)
    arrays = np.broadcast_arrays(needed, (plate.spacing / length) ** 2, a, b, c, d, constants.polar)
    least = np.where(np.isfinite(arrays[0]), np.inf, np.nan).ravel()
    pending, tried = np.arange(least.size), 0
    needed, step, a, b, c, d, polar = (array.ravel() for array in arrays)
    while len(pending):
        found = least[pending]
        for waves in range(tried + 1, tried + _WAVES_PER_ROUND + 1):
            w = waves * waves * step
            found = np.minimum(found, (a + c / w + b * w) / (polar + d / (1 + w) ** 2))
        least[pending] = found
        tried += _WAVES_PER_ROUND
        more = np.flatnonzero((needed > tried) & np.isfinite(needed))
        pending = pending[more]
        needed, step, a, b, c, d, polar = (each[more] for each in (needed, step, a, b, c, d, polar))
    return floats(least.reshape(arrays[0].shape))


@dataclass(frozen=True)
class FlexuralTorsional:
    length: Floats = quantity("l", "mm", "3/5.3", "span, or distance between brackets")
    elastic: Floats = quantity("σET", "MPa", "3/5.3", "least over the half-waves n")
    critical: Floats = quantity("σCT", "MPa", "3/5.3", "critical buckling stress")
    utilisation: Floats = quantity("σa/η σCT", "", "3/5.3", "torsional check")


def flexural_torsional(
    plate: Plate,
    constants: TorsionConstants,
    length: Floats,
    axial: Floats,
    yield_stress: Floats,
    eta: float,
) -> FlexuralTorsional:
    """The flexural-torsional buckling state limit."""
    elastic = elastic_torsional_stress(plate, constants, length)
    critical = critical_stress(elastic, yield_stress)
    return FlexuralTorsional(length, elastic, critical, usage(axial, eta * critical))
