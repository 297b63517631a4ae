"""Panels' element stresses in their own axes, in batches that can be worked on as one array."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from scenarios.fe.geometry import in_plane, rotation_to
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel
from scenarios.fe.panels.cylinders import Cylinder
from scenarios.fe.panels.shells import Shells
from scenarios.fe.runs import Runs

MOST_INTERVALS = 96
# The centres of two rows of elements span half the side, those of one row of triangles a third.
LEAST_SPREAD = 0.4
FILLS_ITS_BOX = 0.95
_BATCH_VALUES = 250_000  # of one stress, at the elements or on the grid: they then stay in cache


@dataclass(frozen=True)
class StressField:
    """P panels of E elements in C load cases, measured from the corner of the box round each.

    A panel with fewer elements repeats its last one, with no area.
    """

    stress: Floats  # (3, P, C, E): σx, σy, τ
    elements: Ints  # (P, E)
    area: Floats  # (P, E)
    centre: Floats  # (2, P, E)
    extent: Floats  # (2, P, E)
    size: Floats  # (2, P) of the box
    intervals: tuple[int, int]  # of the grid: two to an element of an even mesh
    is_rectangular: bool

    @cached_property
    def share(self) -> Floats:
        return floats(self.area / self.area.sum(axis=1, keepdims=True))

    @cached_property
    def resolved(self) -> Bools:
        """(2, P). Along x and y: whether the mesh is fine enough to show a gradient."""
        return np.asarray(np.ptp(self.centre, axis=2) > LEAST_SPREAD * self.size)

    @cached_property
    def greatest(self) -> Floats:
        """(3, P, C), over the elements."""
        return floats(self.stress.max(axis=3))

    @cached_property
    def least(self) -> Floats:
        return floats(self.stress.min(axis=3))

    @property
    def peak(self) -> Floats:
        """By magnitude."""
        return floats(np.maximum(self.greatest, -self.least))

    def mean(self, values: Floats) -> Floats:
        """By area, of (..., P, C, E)."""
        return floats((values @ self.share[..., None])[..., 0])

    def stations(self, axis: int) -> Floats:
        """(P, points) of the grid: the nodes and element centres of an even mesh."""
        count = self.intervals[axis]
        return floats(self.size[axis, :, None] * (np.arange(count + 1) / count))

    def one(self, panel: int) -> tuple[Floats, Floats, Floats, Floats]:
        """Its stress (3, C, E), area, centre (2, E) and size, without the repeated elements."""
        own = slice(np.count_nonzero(self.area[panel]))
        stress, centre = self.stress[:, panel, :, own], self.centre[:, panel, own]
        return stress, self.area[panel, own], centre, self.size[:, panel]


def corners_in_panel(panel: FoundPanel, shells: Shells) -> Floats:
    """(E, 4, 2), from the panel's centre."""
    corners = shells.nodes[shells.corners[panel.elements]]
    if isinstance(panel.form, Cylinder):
        return panel.form.laid_flat(corners)
    return floats((corners - panel.centre) @ panel.axes.T)


def stress_fields(
    panels: Sequence[FoundPanel], kinds: Sequence[Hashable], model: FeModel, shells: Shells
) -> Iterator[tuple[Ints, StressField]]:
    """Places among `panels`, and their field. A batch is of one of `kinds`, and of one grid."""
    runs = Runs.of([panel.elements for panel in panels])
    centre, extent, size = _laid_out(panels, runs, shells)
    area = shells.area[runs.rows]
    total = runs.sum(area)
    across = np.round(size * runs.sum(area / extent) / total + 0.01)
    intervals = np.clip(2 * across, 2, MOST_INTERVALS).astype(int).tolist()
    is_rectangular = (total >= FILLS_ITS_BOX * size.prod(axis=0)).tolist()
    keys = list(zip(*intervals, is_rectangular, kinds, strict=True))
    alike = defaultdict(list)
    for at in np.argsort(-runs.counts, kind="stable").tolist():
        alike[keys[at]].append(at)
    for (nx, ny, rectangular, _), own in alike.items():
        rest = np.array(own)
        while len(rest):
            points = max((nx + 1) * (ny + 1), runs.counts[rest[0]])
            count = max(1, _BATCH_VALUES // (points * max(len(model.case_names), nx, ny)))
            batch, rest = rest[:count], rest[count:]
            places = runs.padded(batch)
            elements, is_own = runs.rows[places], np.diff(places, prepend=-1) > 0
            stress = _in_own_axes(model, shells, [panels[at] for at in batch], elements)
            placed = area[places] * is_own, centre.take(places, 1), extent.take(places, 1)
            field = StressField(stress, elements, *placed, size[:, batch], (nx, ny), rectangular)
            yield batch, field


def _laid_out(
    panels: Sequence[FoundPanel], runs: Runs, shells: Shells
) -> tuple[Floats, Floats, Floats]:
    """Each element's centre and extent along x and y, and each panel's size."""
    centre, low, high = shells.along(runs, floats([panel.axes for panel in panels]))
    for start, panel in zip(runs.starts.tolist(), panels, strict=True):
        if isinstance(panel.form, Cylinder):
            flat, own = corners_in_panel(panel, shells).T, slice(start, start + len(panel.elements))
            centre[:, own], low[:, own], high[:, own] = flat.mean(1), flat.min(1), flat.max(1)
    origin = runs.min(low)
    return centre - runs.spread(origin), high - low, runs.max(high) - origin


def _in_own_axes(
    model: FeModel, shells: Shells, panels: list[FoundPanel], elements: Ints
) -> Floats:
    tensors = floats(model.stress.take(elements, axis=1))
    stress = np.empty((3, len(panels), len(tensors), elements.shape[1]))
    rotation = rotation_to(floats([panel.axes for panel in panels]))
    np.matmul(rotation, tensors.swapaxes(2, 3), out=stress.transpose(2, 1, 0, 3))
    for at, panel in enumerate(panels):
        if isinstance(panel.form, Cylinder):
            axes = panel.form.element_axes(shells.normal[elements[at]])
            stress[:, at] = in_plane(tensors[:, at], axes)
    return stress
