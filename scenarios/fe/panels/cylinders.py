"""Curved plating that is a part of a cylinder, and can be laid flat as a rectangle."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.geometry import unit
from scenarios.fe.panels.edges import Edges, components
from scenarios.fe.panels.fields import Field
from scenarios.fe.panels.shells import Shells

_ROUND_WITHIN = 0.1  # of the rise of its arc, and a tenth of this of its radius
_FILLED = 0.9


@dataclass(frozen=True)
class Cylinder:
    origin: Floats  # on the axis
    axes: Floats  # (3, 3): along the axis, round it, and out to the middle of the plating
    radius: float

    def angles(self, points: Floats) -> Floats:
        _, round_it, out = np.moveaxis((points - self.origin) @ self.axes.T, -1, 0)
        return floats(np.arctan2(round_it, out))

    def laid_flat(self, corners: Floats) -> Floats:
        """From (E, 4, 3) to (E, 4, 2). No element is split where a closed ring is cut open."""
        middle = self.angles(corners.mean(axis=1, keepdims=True))
        angles = middle + (self.angles(corners) - middle + np.pi) % (2 * np.pi) - np.pi
        return np.stack([(corners - self.origin) @ self.axes[0], self.radius * angles], axis=-1)

    def element_axes(self, normals: Floats) -> Floats:
        """(E, 2, 3). The sense of y is that of each normal, which only the sign of τ follows."""
        across = unit(np.cross(normals, self.axes[0]))
        return np.stack([np.cross(across, normals), across], axis=1)


def _fitted(field: Field, shells: Shells, within_deg: float) -> Cylinder | None:
    normals, area = shells.normal[field.elements], shells.area[field.elements]
    axes = np.linalg.eigh(normals.T * area @ normals)[1].T
    points = shells.nodes[np.unique(shells.corners[field.elements])]
    middle = points.mean(axis=0)
    section = (points - middle) @ axes[1:].T
    # Any three rows of nodes lie on a circle, even those of a single kink.
    if len(np.unique(section.round(), axis=0)) < 4:
        return None
    terms = np.column_stack([2 * section, np.ones(len(section))])
    centre = np.linalg.lstsq(terms, (section**2).sum(axis=1), rcond=None)[0][:2]
    radii = np.linalg.norm(section - centre, axis=1)
    allowed = _ROUND_WITHIN * min(np.ptp(section, axis=0).min(), radii.mean() / 10)
    if np.ptp(radii) > allowed or np.abs(normals @ axes[0]).max() > np.sin(np.radians(within_deg)):
        return None
    out = unit((section[0] * 1e-6 - centre) @ axes[1:])
    own = floats([axes[0], np.cross(out, axes[0]), out])
    return Cylinder(middle + centre @ axes[1:], own, float(radii.mean()))


def with_cylinder(
    field: Field, shells: Shells, edges: Edges, within_deg: float, held_outside: bool
) -> tuple[Field, Cylinder | None]:
    """As it is, unless it is whole and held all round."""
    is_held = held_outside or (edges.stiffness[field.rim] > 0).all()
    if not (is_held and (cylinder := _fitted(field, shells, within_deg))):
        return field, None
    flat = cylinder.laid_flat(shells.nodes[shells.corners[field.elements]])
    length, width = np.ptp(flat, axis=(0, 1)).tolist()
    if shells.area[field.elements].sum() < _FILLED * length * width or _has_hole(
        field, shells, edges, cylinder
    ):
        return field, None
    width, normal = min(width, 2 * np.pi * cylinder.radius), cylinder.axes[2]
    return replace(
        field, reason="", outline="rectangle", normal=normal, length=length, width=width
    ), cylinder


def _has_hole(field: Field, shells: Shells, edges: Edges, cylinder: Cylinder) -> bool:
    """Whether some loop of its outline reaches neither of its ends."""
    nodes, pairs = np.unique([edges.start[field.rim], edges.end[field.rim]], return_inverse=True)
    loops, along = (
        components(len(nodes), *pairs.reshape(2, -1)),
        shells.nodes[nodes] @ cylinder.axes[0],
    )
    at_end = np.abs(along - (along.min() + along.max()) / 2) > np.ptp(along) / 2 - 1
    return bool((np.bincount(loops, at_end) == 0).any())
