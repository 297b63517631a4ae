"""Flat plating with an opening, a free edge, a flange or clamps, as a rectangle and its form."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.forms import CLAMPED, FLANGE, FREE, SUPPORTED, is_mechanism
from scenarios.fe.geometry import dot, unit
from scenarios.fe.model import FeModel
from scenarios.fe.panels import fields as reasons
from scenarios.fe.panels.edges import Edges, components
from scenarios.fe.panels.fields import Field, side_lengths
from scenarios.fe.panels.planes import commonest_direction
from scenarios.fe.panels.shells import Shells
from scenarios.settings.sections.models import Extract

_FILLED = 0.98  # of the rectangle round it, by the plating and its opening
OWN_TRIMMERS = "the model's beams round its opening are not checked: the layout has its own"
TAPERED = "it has a free edge, and is taken as the rectangle round it"


@dataclass(frozen=True)
class FlatForm:
    """In the model's axes, so that it holds whichever way the panel's x comes to run."""

    centre: Floats
    held: dict[int, Floats]  # for each way but SUPPORTED, the outward normals of such edges
    opening: Floats | None = None  # (2, 3): opposite corners

    def edges_in(self, axes: Floats) -> list[int]:
        """At least and greatest x, then y."""
        edges = [SUPPORTED] * 4
        for way, normals in self.held.items():
            for side in _facing(normals, axes):
                edges[side] = way
        return edges

    def opening_in(self, axes: Floats) -> Floats | None:
        """Shaped (2, 2): from and to along x and along y, from the panel's centre."""
        return None if self.opening is None else np.sort(axes @ (self.opening - self.centre).T)


def _facing(normals: Floats, axes: Floats) -> Ints:
    return np.asarray((normals @ _outward(axes).T + 1e-6 * np.arange(4)).argmax(axis=1))


def _outward(axes: Floats) -> Floats:
    return floats([-axes[0], axes[0], -axes[1], axes[1]])


class _Rim:
    """A field's sides, in the rectangle round it that its supports run along."""

    def __init__(self, field: Field, shells: Shells, edges: Edges) -> None:
        self.rows = rows = field.rim
        self.nodes = np.column_stack([edges.start[rows], edges.end[rows]])
        self.is_held = edges.stiffness[rows] > 0
        points, lengths = shells.nodes[self.nodes], side_lengths(shells, edges, rows)
        self.along = along = unit(points[:, 1] - points[:, 0])
        first = commonest_direction(field.normal, along, lengths * np.where(self.is_held, 1, 1e-3))
        axes = floats([first, np.cross(field.normal, first)])
        self.axes = axes[np.argsort(-np.ptp(points @ axes.T, axis=(0, 1)), kind="stable")]
        self.places = points @ self.axes.T
        self.box = floats([self.places.min(axis=(0, 1)), self.places.max(axis=(0, 1))])
        self.size, self._origin = np.ptp(self.box, axis=0), points[0, 0]
        away = points[:, 0] - shells.centre[edges.element[rows]]
        self.side = _facing(away - along * dot(away, along)[:, None], self.axes)
        level = self.places[np.arange(len(rows)), :, self.side // 2]
        off = np.abs(level - self.box.T.ravel()[self.side, None]).max(axis=1)
        self.on_box = off <= 1 + 1e-3 * self.size.min()

    def in_model(self, places: Floats) -> Floats:
        return floats(self._origin + (places - self.axes @ self._origin) @ self.axes)

    def sides(self, rows: Bools) -> Bools:
        return np.bincount(self.side[rows], minlength=4) > 0


def _opening(rim: _Rim, area: float, edges: Edges) -> Floats | None:
    """The box round the one hole or notch that keeps the plating from filling its rectangle."""
    inner = ~rim.on_box
    nodes, pairs = np.unique(rim.nodes[inner], return_inverse=True)
    if not len(nodes) or components(len(nodes), *pairs.reshape(-1, 2).T).any():
        return None
    box = floats([rim.places[inner].min(axis=(0, 1)), rim.places[inner].max(axis=(0, 1))])
    size = np.ptp(box, axis=0)
    is_open = (edges.beyond[rim.rows[inner]] < 0).all() and (size < rim.size - 2).all()
    return box if is_open and area + size.prod() >= _FILLED * rim.size.prod() else None


def _cannot_turn(rim: _Rim, model: FeModel) -> Bools:
    """The sides whose nodes are held against turning about them."""
    if not model.held_freedoms:
        return np.zeros(len(rim.rows), dtype=bool)
    held = np.stack([np.isin(rim.nodes, own).all(axis=1) for own in model.held_freedoms[3:]], 1)
    return np.asarray((held | (np.abs(rim.along) < 0.02)).all(axis=1))


def with_flat_form(
    field: Field, model: FeModel, shells: Shells, edges: Edges, settings: Extract
) -> tuple[Field, FlatForm | None]:
    """As it is, where it is plain or can't be checked."""
    may_clamp = settings.clamped_edges and not field.reason and field.outline == "rectangle"
    special = (reasons.HOLE, reasons.FREE_EDGE, reasons.GIRDER_WEB)
    if not (may_clamp or (field.reason in special and len(field.directions))):
        return field, None
    rim, area = _Rim(field, shells, edges), float(shells.area[field.elements].sum())
    is_cut = field.reason == reasons.HOLE or field.outline == "re-entrant"
    opening = _opening(rim, area, edges) if field.reason else None
    outer = rim.on_box if opening is not None else np.ones(len(rim.rows), dtype=bool)
    free = rim.sides(outer & ~rim.is_held) | ~rim.sides(outer)
    flags = field.flags
    if opening is not None and settings.free_edges == "supported" and free.any():
        free[:], flags = False, (*flags, reasons.ASSUMED_EDGE)
    if opening is not None and free.any() and not is_cut:  # a sniped corner
        opening, outer = None, np.ones(len(rim.rows), dtype=bool)
    if (is_cut and opening is None) or (free.any() and (is_cut or settings.free_edges == "skip")):
        return field, None

    ways = np.where(free, FREE, SUPPORTED)
    ways[rim.sides(np.isin(rim.rows, field.flanged)) & ~free] = FLANGE
    if free.any() or may_clamp:
        firm = _cannot_turn(rim, model) & edges.held[rim.rows]
        # Plating that hangs on one edge alone is welded there, or the model would not have solved.
        firm |= (free.sum() == 3) & ~edges.held[rim.rows]
        ways[~rim.sides(outer & ~firm) & ~free] = CLAMPED
    if is_mechanism(ways) or (may_clamp and CLAMPED not in ways):
        return field, None
    flags += (OWN_TRIMMERS,) * bool(rim.is_held[~outer].any())
    flags += (TAPERED,) * bool(opening is None and free.any() and field.outline != "rectangle")
    held = {way: _outward(rim.axes)[ways == way] for way in (CLAMPED, FREE, FLANGE)}
    corners = None if opening is None else rim.in_model(opening)
    form = FlatForm(rim.in_model(rim.box.mean(axis=0)), held, corners)
    is_square = rim.size[1] > 0.999 * rim.size[0]
    length, width = rim.size.tolist()
    return replace(
        field,
        reason="",
        outline="rectangle",
        directions=rim.axes[: 1 + is_square],
        length=length,
        width=width,
        flags=tuple(dict.fromkeys(flags)),
    ), form
