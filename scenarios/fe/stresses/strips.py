"""The mean stress over each plate-stiffener strip (Veltenaar 2022, 10.1.1 and 11.5)."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from scenarios.fe.stresses.grid import Sections
from scenarios.fe.stresses.hillers import along_the_panel

AVERAGING_SLENDERNESS = 3.0
AVERAGING_RATIO = 2.0


def worst_strips(
    sections: Sections, most: int, slenderness: Floats, aspect: Floats, edge_value: str
) -> Floats:
    """(most, N), for 1 to `most` stiffeners. `slenderness` is (b/t)·√(fy/E), shaped (N,).

    Where that of the spacing is above 3, a strip whose peak is over twice its minimum is not
    averaged, but takes its peak.
    """
    stress, peak, least = sections
    counts = np.arange(1, most + 1)
    is_slender = slenderness / (counts[:, None] + 1) > AVERAGING_SLENDERNESS
    if edge_value != "greatest":
        strips = (
            np.maximum(_means(stress.shape[1], n) @ stress, _peaks(stress, n, is_slender[n - 1]))
            for n in range(1, most + 1)
        )
        return floats([along_the_panel(own, aspect, edge_value).max(axis=0) for own in strips])
    # A section that is nowhere above the highest one has no greater mean.
    cases, top = np.arange(len(aspect)), (peak + least).argmax(axis=0)
    may_govern = np.asarray((stress > stress[top, :, cases].T.copy()).any(axis=1))
    may_govern[top, cases] = True
    own, case = _chosen(stress, may_govern)
    worst: Floats = np.maximum.reduceat(_worst_means(own, most), np.searchsorted(case, cases), 1)
    lowest = worst.min(axis=0, where=is_slender, initial=np.inf)
    if (is_steep := (peak > np.maximum(lowest, 0.0)) & (peak > AVERAGING_RATIO * least)).any():
        own, case = _chosen(stress, is_steep)
        for at in np.flatnonzero(is_slender[:, case].any(axis=1)).tolist():
            peaks = _peaks(own[None], at + 1, is_slender[at, case])[0].max(axis=0)
            np.maximum.at(worst[at], case, peaks)
    return worst


def _chosen(stress: Floats, chosen: Bools) -> tuple[Floats, Ints]:
    """Those sections as (points, M), and each one's place among N, in order."""
    case, section = np.nonzero(chosen.T)
    return stress[section, :, case].T.copy(), case


def _worst_means(stress: Floats, most: int) -> Floats:
    """(most, M) from (points, M)."""
    means = np.vstack([_means(len(stress), n) for n in range(1, most + 1)]) @ stress
    firsts = np.cumsum(np.arange(most + 1)).tolist()
    return floats([means[first:last].max(axis=0) for first, last in pairwise(firsts)])


def _peaks(stress: Floats, count: int, is_slender: Bools) -> Floats:
    """(sections, count, N): each strip's peak where it takes that, and else minus infinity."""
    if not is_slender.any():
        return floats(-np.inf)
    borders, distance = _borders(stress.shape[1], count)
    at_borders = (1 - np.abs(distance)) @ stress
    peak = np.maximum(at_borders[:, :-1], at_borders[:, 1:])
    least = np.minimum(at_borders[:, :-1], at_borders[:, 1:])
    for strip, (first, last) in enumerate(pairwise(np.ceil(borders).astype(int).tolist())):
        if (inside := stress[:, first:last]).size:
            np.maximum(peak[:, strip], inside.max(axis=1), out=peak[:, strip])
            np.minimum(least[:, strip], inside.min(axis=1), out=least[:, strip])
    return np.where(is_slender & (peak > 0) & (peak > AVERAGING_RATIO * least), peak, -np.inf)


@lru_cache(maxsize=4096)
def _means(points: int, count: int) -> Floats:
    """What turns evenly spaced values into each strip's mean."""
    borders, distance = _borders(points, count)
    integral = distance - distance * np.abs(distance) / 2
    return floats(np.diff(integral, axis=0) / (borders[1] - borders[0]))


@lru_cache(maxsize=4096)
def _borders(points: int, count: int) -> tuple[Floats, Floats]:
    """Half a spacing to each side of a stiffener, and how far each is past each point, up to 1."""
    borders = (np.arange(count + 1) + 0.5) * (points - 1) / (count + 1)
    return floats(borders), floats(np.clip(borders[:, None] - np.arange(points), -1, 1))
