"""The mean stress over each plate-stiffener strip (Veltenaar 2022, 10.1.1 and 11.5)."""

from functools import lru_cache

import numpy as np

from checks.arrays import Floats, floats

AVERAGING_SLENDERNESS = 3.0
AVERAGING_RATIO = 2.0


def strip_stresses(stress: Floats, count: int, slenderness: float) -> Floats:
    """(C, sections, count) from (C, sections, points): the stress of each stiffener's strip.

    `slenderness` is (s/t)·√(fy/E) for this count. Above 3, a strip whose peak is over twice its
    minimum is not averaged, but takes its peak.
    """
    means, borders = _operators(stress.shape[-1], count)
    averaged = stress @ means
    if slenderness <= AVERAGING_SLENDERNESS:
        return floats(averaged)
    at_borders = stress @ borders
    peak = np.maximum(at_borders[..., :-1], at_borders[..., 1:])
    least = np.minimum(at_borders[..., :-1], at_borders[..., 1:])
    owner = np.floor(np.linspace(0, count + 1, stress.shape[-1]) - 0.5)
    for strip in range(count):
        if (inside := stress[..., owner == strip]).size:
            peak[..., strip] = np.maximum(peak[..., strip], inside.max(axis=-1))
            least[..., strip] = np.minimum(least[..., strip], inside.min(axis=-1))
    return floats(np.where((peak > 0) & (peak > AVERAGING_RATIO * least), peak, averaged))


@lru_cache(maxsize=4096)
def _operators(points: int, count: int) -> tuple[Floats, Floats]:
    """What turns evenly spaced values into each strip's mean, and into those at its borders.

    A strip reaches half a spacing to each side of its stiffener.
    """
    borders = (np.arange(count + 1) + 0.5) * (points - 1) / (count + 1)
    distance = np.clip(borders - np.arange(points)[:, None], -1, 1)
    integral = distance - distance * np.abs(distance) / 2
    return floats(np.diff(integral) / (borders[1] - borders[0])), 1 - np.abs(distance)
