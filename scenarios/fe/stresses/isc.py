"""Reference stresses of a regular panel (ISC GD04-2019, chapter 2, appendix 1).

Stresses are (C, E), at element centres `x` along the longer side `a`.
"""

import numpy as np

from checks.arrays import Floats, Ints, floats


def reference_stresses(
    stress: Floats, area: Floats, centre: Floats, size: Floats, divisions: Ints
) -> list[Floats]:
    """σx and σy, each shaped (C, 2), and τ, from `stress` (3, C, E).

    The guideline's panel is one plate field, so of a stiffened panel's the worst count.
    """
    size = size / divisions
    cell = (centre / size[:, None]).astype(int)
    number, centre = cell[0] * divisions[1] + cell[1], centre - cell * size[:, None]
    parts = [
        _in_field(stress[..., own], area[own], centre[:, own], size)
        for own in (number == k for k in np.unique(number))
    ]
    return [np.max(own, axis=0) for own in zip(*parts, strict=True)]


def _in_field(stress: Floats, area: Floats, centre: Floats, size: Floats) -> list[Floats]:
    """Averages, where the mesh is too coarse."""
    mean = stress @ (area / area.sum())
    long = int(size[1] > size[0] * 1.001)
    x, a, b = centre[long], size[long], size.min()
    normal = mean[:2, :, None].repeat(2, axis=2)
    if has_enough_elements(x, a):
        normal[long] = longitudinal_stress(stress[long], x, area, a, b)[:, None]
        normal[1 - long] = transverse_stress(stress[1 - long], x, area, a)
    return [*normal, np.abs(mean[2])]


def has_enough_elements(x: Floats, a: float) -> bool:
    """1.2(3): a centre in each third, and a/4 or more from one in the next third."""
    # A centre on a border counts for both thirds, or rounding would decide.
    thirds = [x[np.abs(3 * x / a - middle) <= 0.501] for middle in (0.5, 1.5, 2.5)]
    # One row of triangles has its centres on the two borders, and two places fix no parabola.
    has_three = (np.minimum(x - x.min(), x.max() - x) > a / 20).any()
    if not (has_three and all(len(third) for third in thirds)):
        return False
    return all(thirds[k + 1].max() - thirds[k].min() >= a / 4 * (1 - 1e-6) for k in (0, 1))


def longitudinal_stress(stress: Floats, x: Floats, area: Floats, a: float, b: float) -> Floats:
    """1.3.1(1): the greatest mean of the fitted parabola over a length b."""
    c, d, e = np.polyfit(x / a, stress.T, 2, w=np.sqrt(area))
    window = b / a
    with np.errstate(divide="ignore", invalid="ignore"):
        vertex = np.clip(np.nan_to_num(-d / (2 * c)), window / 2, 1 - window / 2)
    middles = np.array(np.broadcast_arrays(window / 2, 1 - window / 2, vertex))
    return floats((c * (middles**2 + window**2 / 12) + d * middles + e).max(axis=0))


def transverse_stress(stress: Floats, x: Floats, area: Floats, a: float) -> Floats:
    """1.3.1(3), as (C, 2): the ends of the fitted line; ψ = 1 where both are in tension."""
    slope, start = np.polyfit(x / a, stress.T, 1, w=np.sqrt(area))
    ends = np.column_stack([start, start + slope])
    greater = ends.max(axis=1, keepdims=True)
    return floats(np.where(greater >= 0, ends, greater))
