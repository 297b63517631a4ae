"""Each shell element's corners, area, centre and normal."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import cross, gathered, inner, unit
from scenarios.fe.model import FeModel
from scenarios.fe.runs import Runs, blocks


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

    def mean_normals(self, runs: Runs) -> Floats:
        """(runs, 3), of elements that may face either way: that of the largest counts."""
        normals, area = gathered(self.normal, runs.rows), self.area[runs.rows]
        facing = inner(normals, runs.spread(normals[:, runs.argmax(area)]))
        return unit(runs.sum(normals * np.where(facing < 0, -area, area)).T)

    def mean_centres(self, runs: Runs) -> Floats:
        area = self.area[runs.rows]
        return floats((runs.sum(gathered(self.centre, runs.rows) * area) / runs.sum(area)).T)

    def along(self, runs: Runs, axes: Floats) -> Floats:
        """(3, K, rows): each element's centre, least and greatest place along its run's K axes."""
        places, by_run = np.empty((3, axes.shape[1], len(runs.rows))), axes.T.copy()
        for part in blocks(len(runs.rows)):
            rows, own = runs.rows[part], by_run.take(runs.owner[part], axis=2)
            corners = gathered(self.nodes, self.corners.take(rows, axis=0).T)
            corners = inner(corners[:, :, None], own[:, None])
            places[0, :, part] = inner(gathered(self.centre, rows)[:, None], own)
            places[1, :, part], places[2, :, part] = corners.min(axis=0), corners.max(axis=0)
        return places


def measure_shells(model: FeModel) -> Shells:
    corners = np.where(model.shells < 0, model.shells[:, 2:3], model.shells)
    area, (centre, normal) = np.empty(len(corners)), np.empty((2, len(corners), 3))
    for part in blocks(len(corners)):
        a, b, c, d = gathered(model.nodes, corners[part].T).swapaxes(0, 1)
        first = cross(b - a, c - a) / 2
        both = first + cross(c - a, d - a) / 2
        area[part] = size = np.sqrt(inner(both, both))
        share = inner(first, both / size) / size
        normal[part], centre[part] = (both / size).T, (a + c + share * b + (1 - share) * d).T / 3
    return Shells(model.nodes, corners, area, centre, normal)
