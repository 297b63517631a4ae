"""Each shell element's corners, area, centre and normal."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.geometry import dot, unit
from scenarios.fe.model import FeModel


@dataclass(frozen=True)
class Shells:
    """E elements. A triangle repeats its last corner, so that all have four."""

    nodes: Floats  # (N, 3)
    corners: Ints  # (E, 4)
    area: Floats  # (E,)
    centre: Floats  # (E, 3)
    normal: Floats  # (E, 3), by the right-hand rule

    def __len__(self) -> int:
        return len(self.area)

    def mean_normal(self, elements: Ints) -> Floats:
        """Of elements that may face either way."""
        normals, area = self.normal[elements], self.area[elements]
        facing = np.where(normals @ normals[area.argmax()] < 0, -area, area)
        return unit(facing @ normals)


def measure_shells(model: FeModel) -> Shells:
    corners = np.where(model.shells < 0, model.shells[:, 2:3], model.shells)
    a, b, c, d = (model.nodes[corners[:, k]] for k in range(4))
    first, second = np.cross(b - a, c - a) / 2, np.cross(c - a, d - a) / 2
    area = np.linalg.norm(first + second, axis=1)
    normal = (first + second) / area[:, None]
    share = (dot(first, normal) / area)[:, None]
    centre = (a + c + share * b + (1 - share) * d) / 3
    return Shells(model.nodes, corners, area, centre, normal)
