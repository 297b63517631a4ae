"""The mean stress over each plate-stiffener strip (Veltenaar 2022, 10.1.1 and 11.5)."""

from functools import lru_cache

import numpy as np

from checks.arrays import Floats, floats

AVERAGING_SLENDERNESS = 3.0
AVERAGING_RATIO = 2.0


def strip_stresses(stress: Floats, count: int, slenderness: Floats) -> Floats:
    """(sections, count, N) from (sections, points, N): the stress of each stiffener's strip.

    `slenderness` is (s/t)·√(fy/E) for this count, shaped (N,). Above 3, a strip whose peak is over
    twice its minimum is not averaged, but takes its peak.
    """
    means, borders, points = _operators(stress.shape[1], count)
    averaged = means @ stress
    if not (is_slender := slenderness > AVERAGING_SLENDERNESS).any():
        return averaged
    at_borders = borders @ stress
    peak = np.maximum(at_borders[:, :-1], at_borders[:, 1:])
    least = np.minimum(at_borders[:, :-1], at_borders[:, 1:])
    for strip in range(count):
        if (inside := stress[:, points[strip] : points[strip + 1]]).size:
            np.maximum(peak[:, strip], inside.max(axis=1), out=peak[:, strip])
            np.minimum(least[:, strip], inside.min(axis=1), out=least[:, strip])
    return np.where(is_slender & (peak > 0) & (peak > AVERAGING_RATIO * least), peak, averaged)


@lru_cache(maxsize=4096)
def _operators(points: int, count: int) -> tuple[Floats, Floats, list[int]]:
    """What turns evenly spaced values into each strip's mean, and into those at its borders.

    With the first point beyond each border. A strip reaches half a spacing to each side.
    """
    borders = (np.arange(count + 1) + 0.5) * (points - 1) / (count + 1)
    distance = np.clip(borders[:, None] - np.arange(points), -1, 1)
    integral = distance - distance * np.abs(distance) / 2
    means = floats(np.diff(integral, axis=0) / (borders[1] - borders[0]))
    return means, 1 - np.abs(distance), np.ceil(borders).astype(int).tolist()
