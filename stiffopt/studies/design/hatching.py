"""Plating that is not checked, as the lines that draw it."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats
from scenarios.leftover import Leftover

_WIDEST_GAP_MM, _FEWEST_LINES, _MOST_LINES = 300.0, 6, 300
_DIAGONAL = floats([[1, 1], [-1, 1]]) / np.sqrt(2)


@dataclass(frozen=True)
class Hatched:
    name: str
    lines: Floats  # (n, 2, 2): its outline, and then the hatching

    @classmethod
    def of(cls, piece: Leftover, shift: Floats | float = 0.0) -> "Hatched":
        outline = piece.outline + shift
        return cls(piece.name, np.concatenate([outline, _hatching(outline)]))

    @property
    def box(self) -> Floats:
        """The least corner and the greatest."""
        return floats([self.lines.min(axis=(0, 1)), self.lines.max(axis=(0, 1))])


def _hatching(outline: Floats) -> Floats:
    """Each line is inside from its first crossing to its second, and so on, which spares holes."""
    along, across = np.moveaxis(outline @ _DIAGONAL.T, -1, 0)
    count = int(np.clip(np.ptp(across) / _WIDEST_GAP_MM, _FEWEST_LINES, _MOST_LINES))
    lines = [np.zeros((0, 2, 2))]
    for level in np.linspace(across.min(), across.max(), count + 2)[1:-1]:
        crossed = (across[:, 0] < level) != (across[:, 1] < level)
        share = (level - across[crossed, 0]) / np.diff(across[crossed])[:, 0]
        at = np.sort(along[crossed, 0] + share * np.diff(along[crossed])[:, 0])
        pairs = at[: len(at) // 2 * 2].reshape(-1, 2)
        lines.append(np.stack([pairs, np.full(pairs.shape, level)], axis=-1) @ _DIAGONAL)
    return np.concatenate(lines)
