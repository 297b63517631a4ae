"""One panel's element stresses in its own axes, and their values on a grid out to its edges."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Bools, Floats, floats
from scenarios.fe.geometry import in_plane
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel
from scenarios.fe.panels.cylinders import Cylinder
from scenarios.fe.panels.shells import Shells

MOST_INTERVALS = 96
# The centres of two rows of elements span half the side, those of one row of triangles a third.
LEAST_SPREAD = 0.4
FILLS_ITS_BOX = 0.95


@dataclass(frozen=True)
class StressField:
    """E elements in C load cases, measured from the corner of the box round the panel."""

    stress: Floats  # (3, C, E): σx, σy, τ
    area: Floats  # (E,)
    centre: Floats  # (2, E)
    extent: Floats  # (2, E)
    size: Floats  # (2,) of the box

    @property
    def share(self) -> Floats:
        return floats(self.area / self.area.sum())

    @property
    def is_rectangular(self) -> bool:
        return bool(self.area.sum() >= FILLS_ITS_BOX * self.size.prod())

    @cached_property
    def _offset(self) -> Floats:
        return floats(self.centre - (self.centre @ self.share)[:, None])

    @cached_property
    def resolved(self) -> Bools:
        """Along x and y: whether the mesh is fine enough to show a gradient."""
        return np.asarray(np.ptp(self.centre, axis=1) > LEAST_SPREAD * self.size)

    @cached_property
    def stations(self) -> list[Floats]:
        """The grid's x and y: the nodes and element centres of an even mesh."""
        elements = np.round(self.size * ((1 / self.extent) @ self.share) + 0.01)
        intervals = np.clip(2 * elements, 2, MOST_INTERVALS).astype(int)
        return [np.linspace(0, side, n + 1) for side, n in zip(self.size, intervals, strict=True)]

    @cached_property
    def _kernels(self) -> list[Floats]:
        """Along x and y, (3, stations, E): an element's weight times distance to the 0, 1, 2."""
        kernels = []
        for axis, stations in enumerate(self.stations):
            distance = self.centre[axis] - stations[:, None]
            weight = 1 / (1 + (distance / self.extent[axis]) ** 2)
            weight *= weight
            weight *= weight
            lever = distance * (self.resolved[axis] / self.extent[axis].mean())
            kernels.append(np.array([weight, weight * lever, weight * lever * lever]))
        return kernels

    @cached_property
    def on_plating(self) -> Bools:
        """(x, y): the grid points that lie on an element or just beside one."""
        along, across = self._kernels
        return np.asarray(along[0] @ across[0].T > 0.15)

    @cached_property
    def grid(self) -> Floats:
        """(3, C, x, y), each from a plane fitted to the nearest elements' stresses.

        An element's mean misses the stress at the panel's edge by half an element's gradient
        (Hillers, eq. 4.5). This is exact for a linear stress, whatever the mesh.
        """
        root = np.sqrt(self.share)
        basis = np.vstack([np.ones(len(root)), self._offset * (self.resolved / self.size)[:, None]])
        values = self.stress.reshape(-1, len(root))
        trend = (values * root) @ np.linalg.pinv(basis * root, rcond=1e-3)
        x, y = (
            (self.stations[k] - self.centre[k] @ self.share) * self.resolved[k] / self.size[k]
            for k in (0, 1)
        )
        level, slope_x, slope_y = trend.T[:, :, None, None]
        grid = level + slope_x * x[:, None] + slope_y * y + self._local(values - trend @ basis)
        return floats(grid.reshape(*self.stress.shape[:2], len(x), len(y)))

    def _local(self, values: Floats) -> Floats:
        """Moving least squares. The weights are products, so each sum is a matrix product."""
        along, across = self._kernels
        powers = ((0, 0), (1, 0), (0, 1))
        moments = floats(
            [[along[p + r] @ across[q + s].T for r, s in powers] for p, q in powers]
        ).transpose(2, 3, 0, 1)
        # Where the nearest elements show no slope, the panel's own trend stands.
        moments += np.diag([0.0, 1e-3, 1e-3]) * moments[..., :1, :1]
        blend = np.linalg.inv(moments)[..., 0]
        result = np.empty((len(values), *blend.shape[:2]))
        for row, (weight, levered) in enumerate(zip(along[0], along[1], strict=True)):
            level, slope_x, slope_y = blend[row].T[..., None]
            influence = across[0] * (level * weight + slope_x * levered)
            result[:, row] = values @ (influence + across[1] * slope_y * weight).T
        return result


def corners_in_panel(panel: FoundPanel, shells: Shells) -> Floats:
    """(E, 4, 2), from the panel's centre."""
    corners = shells.nodes[shells.corners[panel.elements]]
    if isinstance(panel.form, Cylinder):
        return panel.form.laid_flat(corners)
    return floats((corners - panel.centre) @ panel.axes.T)


def stress_field(panel: FoundPanel, model: FeModel, shells: Shells) -> StressField:
    elements, corners = panel.elements, corners_in_panel(panel, shells)
    origin, axes = corners.min(axis=(0, 1)), panel.axes
    centres = (shells.centre[elements] - panel.centre) @ axes.T
    if isinstance(panel.form, Cylinder):
        axes, centres = panel.form.element_axes(shells.normal[elements]), corners.mean(axis=1)
    return StressField(
        in_plane(model.stress[:, elements], axes),
        shells.area[elements],
        (centres - origin).T,
        np.ptp(corners, axis=1).T,
        corners.max(axis=(0, 1)) - origin,
    )


def trapezoid_shares(count: int) -> Floats:
    """The weights that average over evenly spaced points, ends included."""
    shares = np.full(count, 1 / (count - 1))
    shares[[0, -1]] /= 2
    return shares
