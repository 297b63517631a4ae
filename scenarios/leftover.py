"""Where plating lies that is not checked."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats


@dataclass(frozen=True, eq=False)
class Leftover:
    """One piece of it, for the drawings."""

    name: str
    group: str | None  # None where it has no place in any plane
    outline: Floats  # (n, 2, 2): the ends of its sides, in u and v

    @classmethod
    def rectangle(cls, name: str, group: str | None, centre: Floats, size: Floats) -> "Leftover":
        corners = centre + size * floats([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2
        return cls(name, group, np.stack([corners, np.roll(corners, -1, axis=0)], axis=1))
