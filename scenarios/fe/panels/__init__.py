"""Finds a model's panels, and the plating that is no panel."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.forms import SUPPORTED
from scenarios.fe.exported import Exported
from scenarios.fe.model import FeModel
from scenarios.fe.panels.corrugations import Folds, find_corrugations
from scenarios.fe.panels.cylinders import Cylinder, with_cylinder
from scenarios.fe.panels.edges import Edges, classify_edges, rows_by_label
from scenarios.fe.panels.fields import CURVED, OUT_OF_RANGE, Field, find_fields, labels_of
from scenarios.fe.panels.flat_forms import FlatForm, with_flat_form
from scenarios.fe.panels.frames import Frames, judge_frames
from scenarios.fe.panels.orientation import oriented
from scenarios.fe.panels.planes import Plane, commonest_direction, group_by_plane
from scenarios.fe.panels.shells import Shells, measure_shells
from scenarios.fe.panels.stiffening import Plating, join_stiffened
from scenarios.fe.panels.webs import Web, with_webs
from scenarios.fe.runs import Runs
from scenarios.messages import InputError
from scenarios.settings.sections.models import Extract
from scenarios.tables.headers.columns import SIZES

_CURVED, _CORRUGATED = "curved", "corrugated"
Form: TypeAlias = FlatForm | Cylinder | Folds | None


@dataclass(frozen=True)
class FoundPanel:
    """Its elements' stresses are read in `axes`, x along `length`."""

    name: str
    plating: Plating
    plane: Plane
    centre: Floats
    axes: Floats  # (2, 3)
    length: float
    width: float
    members: Ints  # the elements of its stiffeners and stringers, where those are shells
    exported: Exported | None = None
    form: Form = None
    oddity: str = ""  # what keeps it from being a plain panel: a key of REASONS

    @property
    def is_placed(self) -> bool:
        """In a plane of the structure, which curved plating and one element's flats are not."""
        return self.plane.name not in (_CURVED, _CORRUGATED)

    @property
    def edges(self) -> list[int]:
        return self.form.edges_in(self.axes) if isinstance(self.form, FlatForm) else [SUPPORTED] * 4

    @property
    def opening(self) -> Floats | None:
        """From and to along x and along y, from the least corner."""
        own = self.form.opening_in(self.axes) if isinstance(self.form, FlatForm) else None
        return None if own is None else own + floats([[self.length], [self.width]]) / 2

    @property
    def elements(self) -> Ints:
        return self.plating.field.elements

    @property
    def built(self) -> Exported | Plating:
        """Whichever has its stiffeners."""
        return self.exported if self.exported and self.exported.stiffeners else self.plating

    @property
    def x_along_u(self) -> bool:
        return bool(abs(self.axes[0] @ self.plane.u) > abs(self.axes[0] @ self.plane.v))


@dataclass(frozen=True)
class Skipped:
    """Plating that is not sized. `plane` is None where it is curved."""

    name: str
    field: Field
    plane: Plane | None
    centre: Floats


@dataclass(frozen=True)
class Structure:
    """Every shell of the model is in one of `panels`, `skipped` or, wholly mirrored, `images`."""

    shells: Shells
    edges: Edges
    panels: list[FoundPanel]
    skipped: list[Skipped]
    planes: list[Plane]
    frames: Frames
    images: list[Field]

    @property
    def flat_fields(self) -> list[tuple[Field, Plane]]:
        """Sized or not."""
        sized = [(panel.plating.field, panel.plane) for panel in self.panels if panel.is_placed]
        return sized + [(piece.field, piece.plane) for piece in self.skipped if piece.plane]

    @cached_property
    def piece_of(self) -> Ints:
        """Each element's place among `panels` and then `skipped`; -1 in an image."""
        fields = [p.plating.field for p in self.panels] + [piece.field for piece in self.skipped]
        pieces, members = (
            labels_of(fields, self.shells)[:-1],
            Runs.of([p.members for p in self.panels]),
        )
        pieces[members.rows] = members.owner
        return pieces

    @property
    def plating_m2(self) -> float:
        """Of `panels` and `skipped`."""
        return float(self.shells.area[self.piece_of >= 0].sum()) / 1e6

    @cached_property
    def plane_of(self) -> Ints:
        """Each element's place in `planes`; -1 where it is not flat."""
        numbers = {plane.name: number for number, plane in enumerate(self.planes)}
        planes = np.full(len(self.shells), -1)
        for field, plane in self.flat_fields:
            planes[field.elements] = numbers[plane.name]
        return planes


def find_panels(model: FeModel, settings: Extract, known: Bools | None = None) -> Structure:
    """Plain panels are numbered first, so that their names don't depend on what else is checked.

    They run in rows from the lower left. Of a mirrored model, only those come first that have a
    `known` element.
    """
    shells = measure_shells(model)
    edges = classify_edges(model, shells, settings.min_fold_deg)
    fields = find_fields(shells, edges, settings)
    model, edges, webs = with_webs(model, shells, edges, fields)
    edges, frames, joined = _between_supports(model, shells, edges, fields, settings)
    plain, members = _with_members(_within_range(joined, model), webs, shells, edges)
    pieces, forms = _with_forms(plain, model, shells, edges, settings)
    runs = Runs.of([piece.field.elements for piece in pieces])
    is_own, centres = runs.any(runs.rows < model.own_shells), shells.mean_centres(runs)
    own, areas = np.flatnonzero(is_own).tolist(), runs.sum(shells.area[runs.rows])
    labels = np.full(len(pieces), -1)
    planes, labels[own] = _planes(
        [plain[at] for at in own], centres[own], areas[own], shells, edges
    )
    for at, form in enumerate(forms):
        if isinstance(form, FlatForm):
            centres[at] = form.centre
    flat = [
        at for at in own if not (pieces[at].field.reason or isinstance(forms[at], Cylinder | Folds))
    ]
    in_planes = [pieces[at] for at in flat], [planes[labels[at]] for at in flat]
    turned = dict(zip(flat, oriented(*in_planes, model, shells, settings.x_axis), strict=True))

    def place(index: int) -> tuple[float, ...]:
        if labels[index] < 0:
            return (len(planes), *np.round(centres[index]))
        plane, field = planes[labels[index]], plain[index].field
        later = bool(field.reason) or (known is not None and not known[field.elements].any())
        across = round(centres[index] @ plane.v), round(centres[index] @ plane.u)
        return (labels[index], later, *across)

    panels: list[FoundPanel] = []
    skipped: list[Skipped] = []
    numbers: Counter[str] = Counter()
    for index in sorted(own, key=place):
        piece, centre, form = pieces[index], centres[index], forms[index]
        plane = planes[labels[index]] if labels[index] >= 0 else None
        if piece.field.reason:
            skipped.append(Skipped(f"skipped-{len(skipped) + 1:02}", piece.field, plane, centre))
            continue
        if isinstance(form, Cylinder | Folds):
            along = form.along if isinstance(form, Folds) else form.axes[0]
            axes = floats([along, np.cross(piece.field.normal, along)])
            plane = plane or Plane(_CORRUGATED if isinstance(form, Folds) else _CURVED, *axes)
            turned[index] = axes, piece.field.length, piece.field.width
        assert plane is not None
        numbers[plane.name] += 1
        name, oddity = f"{plane.name}-{numbers[plane.name]:02}", plain[index].field.reason
        placed = name, piece, plane, centre, *turned[index], members[index]
        panels.append(FoundPanel(*placed, form=form, oddity=oddity))
    images = [piece.field for piece, kept in zip(pieces, is_own, strict=True) if not kept]
    return Structure(shells, edges, _as_exported(panels, model), skipped, planes, frames, images)


def _with_forms(
    pieces: list[Plating], model: FeModel, shells: Shells, edges: Edges, settings: Extract
) -> tuple[list[Plating], list[Form]]:
    """Those that have a rule of their own lose their reason to be skipped."""
    result, forms = list(pieces), list[Form]([None] * len(pieces))
    bare = [at for at, piece in enumerate(pieces) if not piece.stiffeners]
    folded = find_corrugations([pieces[at].field for at in bare], shells, edges)
    for number, at in enumerate(bare):
        field = pieces[at].field
        found: tuple[Field, Form]
        if number in folded:
            found = folded[number]
        elif field.reason == CURVED:
            held = settings.free_edges == "supported"
            found = with_cylinder(field, shells, edges, settings.flat_within_deg, held)
        else:
            found = with_flat_form(field, model, shells, edges, settings)
        if found[1]:
            result[at], forms[at] = _within_range([Plating(found[0])], model)[0], found[1]
    return result, forms


def _as_exported(panels: list[FoundPanel], model: FeModel) -> list[FoundPanel]:
    centres = floats([panel.centre for panel in panels]).reshape(-1, 3)
    for record in model.exported:
        near = np.flatnonzero(np.abs(centres - record.centre).max(axis=1) < 1)
        if not len(near):
            raise InputError(
                f"`stiffopt export` recorded a panel at {record.centre} mm, but none is there. "
                "Read the model with the units and [extract] settings that it was exported with."
            )
        axes, length, width = floats(record.axes), record.length, record.width
        panels[near[0]] = replace(
            panels[near[0]], axes=axes, length=length, width=width, exported=record
        )
    return panels


def _between_supports(
    model: FeModel, shells: Shells, edges: Edges, fields: list[Field], settings: Extract
) -> tuple[Edges, Frames, list[Plating]]:
    """A weak beam is checked as a stiffener where it can be, and else doesn't divide bare plate."""
    while True:
        frames = judge_frames(model, shells, edges, fields)
        pieces = join_stiffened(fields, shells, edges, model, frames, settings)
        if not frames.weak.any():
            return edges, frames, pieces
        labels = labels_of((piece.field for piece in pieces), shells)
        bare = np.array([*(not (p.stiffeners or p.field.reason) for p in pieces), False])
        idle = frames.weak & bare[labels[edges.element]] & bare[labels[edges.beyond]]
        if not (idle.any() and settings.max_stiffener_height_mm):
            return edges, frames, pieces
        edges = replace(
            edges,
            joined=edges.joined | idle,
            stiffness=np.where(idle, 0.0, edges.stiffness),
            profile=np.where(idle, -1, edges.profile),
        )
        fields = find_fields(shells, edges, settings)


def _with_members(
    pieces: list[Plating], webs: list[Web], shells: Shells, edges: Edges
) -> tuple[list[Plating], list[Ints]]:
    """Without the webs and flanges that are in a panel's layout, and each piece's such elements."""
    if not webs:
        return pieces, [np.empty(0, np.intp)] * len(pieces)
    labels = labels_of((piece.field for piece in pieces), shells)
    own, is_sized = labels[edges.element], [p.stiffeners and not p.field.reason for p in pieces]
    inner = np.flatnonzero((own == labels[edges.beyond]) & (edges.profile >= 0))
    panel_at = {
        key: k for key, k in zip(edges.keys[inner].tolist(), own[inner], strict=True) if is_sized[k]
    }
    owner, apart = np.full(len(shells), -1), np.zeros(len(shells), dtype=bool)
    for web in webs:
        panels = [panel_at.get(key, -1) for key in edges.keys[web.foot].tolist()]
        owner[web.elements] = panels[0]
        apart[web.elements] |= min(panels) < 0
    owner[apart] = -1
    members = rows_by_label(owner + 1, len(pieces) + 1)[1:]
    kept = [k for k, piece in enumerate(pieces) if owner[piece.field.elements].min() < 0]
    return [pieces[k] for k in kept], [members[k] for k in kept]


def _within_range(pieces: list[Plating], model: FeModel) -> list[Plating]:
    """Or one sliver between two beams would have the whole model refused."""
    runs = Runs.of([piece.field.elements for piece in pieces])
    length, width = floats([(piece.field.length, piece.field.width) for piece in pieces]).T
    thickness = model.thickness[runs.rows]
    sizes = (length, length), (width, width), (runs.min(thickness), runs.max(thickness))
    fits = [(own.low <= a) & (b <= own.high) for own, (a, b) in zip(SIZES, sizes, strict=True)]
    return [
        piece if fit or piece.field.reason else Plating(replace(piece.field, reason=OUT_OF_RANGE))
        for piece, fit in zip(pieces, np.all(fits, axis=0), strict=True)
    ]


def _planes(
    pieces: list[Plating], centres: Floats, areas: Floats, shells: Shells, edges: Edges
) -> tuple[list[Plane], Ints]:
    """The planes and each piece's, -1 where it is not flat."""
    flat = [index for index, piece in enumerate(pieces) if len(piece.field.directions)]
    fields = [pieces[index].field for index in flat]
    # Other shapes say less than rectangles about the way the plane is framed.
    weights = areas[flat] * [1.0 if field.outline == "rectangle" else 1e-3 for field in fields]
    labels = np.full(len(pieces), -1)
    planes, labels[flat] = group_by_plane(
        centres[flat],
        floats([field.normal for field in fields]),
        floats([_framing(field, shells, edges) for field in fields]),
        weights,
    )
    return planes, labels


def _framing(field: Field, shells: Shells, edges: Edges) -> Floats:
    """The way that most of the outline runs. A trapezoid's own axis is a slanting midline."""
    if field.outline == "rectangle":
        return floats(field.directions[0])
    sides = shells.nodes[edges.end[field.rim]] - shells.nodes[edges.start[field.rim]]
    return commonest_direction(field.normal, sides, np.linalg.norm(sides, axis=1))
