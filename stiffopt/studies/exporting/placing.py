"""A design's members where they stand, in the model or in their group's plane."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.profiles import Profile
from checks.protocol import Ends
from optimizer.geometry import pitch
from optimizer.pieces import KINDS, STIFFENER, STRINGER, TRIMMER, pieces_of
from scenarios.fe.exported import Exported
from scenarios.fe.extraction import Extraction
from scenarios.fe.model import Mirror
from scenarios.fe.panels import FoundPanel
from scenarios.messages import InputError, some
from scenarios.settings import Settings
from scenarios.study import Study
from stiffopt.solvers.stiffened.members import Member, Stiffening, carrying_area, crossings
from stiffopt.studies.design import Design
from stiffopt.studies.design.walls import walls

_LEVEL = np.cos(np.radians(45))
_SQUARE = floats([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2


def modelled(found: Extraction) -> Bools:
    """The panels that have stiffeners in the user's own model, and all of one that we wrote."""
    return np.array([bool(p.plating.stiffeners or p.exported) for p in found.structure.panels])


@dataclass(frozen=True)
class _Place:
    """One panel's plating, in mm."""

    nodes: Floats
    corners: Ints
    axes: Floats  # (2, 3)
    inside: Floats  # the unit normal that points there
    meshed: Ints  # the corners of the shells that are no mirror images
    mirrors: tuple[Mirror, ...] = ()


def _in_model(panel: FoundPanel, found: Extraction, middle: Floats) -> _Place:
    shells, normal = found.structure.shells, np.cross(panel.plane.u, panel.plane.v)
    towards = -normal[2] if abs(normal[2]) > _LEVEL else np.round((middle - panel.centre) @ normal)
    inside = normal * np.sign(towards or normal @ [1.0, 1.1, 1.3])
    corners, model = shells.corners[panel.elements], found.model
    meshed = corners[panel.elements < model.own_shells]
    return _Place(shells.nodes, corners, panel.axes, inside, meshed, model.mirrors)


def _in_planes(study: Study) -> list[_Place]:
    """As in the drawings: u is x, v is y, and inside is behind them."""
    places = {}
    for wall in walls(study.panels):
        for row, corner, extent, along_u in zip(
            wall.rows.tolist(), wall.corner, wall.size, wall.x_along_u, strict=True
        ):
            nodes = np.column_stack([corner + extent * (_SQUARE + 0.5), np.zeros(4)])
            axes = np.eye(3)[[0, 1] if along_u else [1, 0]]
            corners = np.arange(4)[None]
            places[row] = _Place(nodes, corners, axes, floats([0, 0, -1]), corners)
    return [places[row] for row in range(len(places))]


def _side(place: _Place, side: str, panel: str) -> Floats:
    if side in ("inside", "outside"):
        return place.inside * (1 if side == "inside" else -1)
    facing = place.inside["xyz".index(side[1])] * (1 if side[0] == "+" else -1)
    if abs(facing) < 0.1:
        raise InputError(
            f"export.side = '{side}' lies in the plane of {panel}. Give its zone another side."
        )
    return floats(place.inside * np.sign(facing))


def _profile(design: Design, index: int) -> Profile | None:
    return design.problem.profiles[index] if index >= 0 else None


def _members(design: Design, row: int, place: _Place, settings: Settings) -> Iterator[Member]:
    """Centred on the panel, and cut off where its plating ends."""
    layout, panels = design.layouts[row], design.study.panels
    if not layout.stiffeners:
        return
    side = _side(place, settings.export.side, panels.names[row])
    thickness, size = design.problem.gross_thickness[row], (panels.length[row], panels.width[row])
    along, across = size[::-1] if layout.turned else size
    gaps = float(pitch(floats(across), layout)), along / (int(layout.stringers) + 1)
    pieces = pieces_of(panels, np.array([row]), design.layouts[[row]])
    points = place.nodes[place.corners.ravel()] @ place.axes.T
    origin = (points.min(axis=0) + points.max(axis=0) - size) / 2
    for kind, index, start, end in zip(
        pieces.kind.tolist(), pieces.profile.tolist(), pieces.start, pieces.end, strict=True
    ):
        profile, runs = _profile(design, index), int(start[0] == end[0])
        ends: Ends = settings.rules.ends if kind == STIFFENER else "sniped"
        gap = gaps[kind in (STRINGER, TRIMMER)]
        area = carrying_area(profile, gap, thickness, ends) if profile else 0.0
        # At a frame it runs on to where the plating ends, which may not be a rectangle's edge.
        low = origin[runs] + start[runs] if start[runs] > 0 else -np.inf
        high = origin[runs] + end[runs] if end[runs] < size[runs] else np.inf
        axes, at = place.axes[[runs, 1 - runs]], float((origin + start)[1 - runs])
        for stations in crossings(place.nodes, place.meshed, axes, at, (low, high)):
            halved = sum(mirror.holds(stations.points).all() for mirror in place.mirrors)
            yield Member(KINDS[kind], profile, stations, side, area, 0.5**halved)


def place_members(design: Design, found: Extraction | None) -> list[list[Member]]:
    """Panel by panel. Those that the model has already are left out."""
    study = design.study
    if found is None:
        places, new = _in_planes(study), np.ones(len(study.panels), dtype=bool)
    else:
        points = found.model.nodes[found.structure.shells.corners.ravel()]
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        places = [_in_model(panel, found, middle) for panel in found.structure.panels]
        new = ~modelled(found)
    return [
        list(_members(design, row, place, settings)) if new[row] else []
        for row, (place, settings) in enumerate(
            zip(places, study.basis.panel_settings, strict=True)
        )
    ]


def stiffenings(design: Design, found: Extraction, members: list[list[Member]]) -> list[Stiffening]:
    result, model, shells = [], found.model, found.structure.shells
    for row, (panel, own) in enumerate(zip(found.structure.panels, members, strict=True)):
        thickness, area = float(design.problem.gross_thickness[row]), shells.area[panel.elements]
        as_modelled = np.average(model.thickness[panel.elements], weights=area)
        axes = np.round(panel.axes, 9) + 0.0
        record = Exported(
            tuple(panel.centre.round(2)),
            (tuple(axes[0]), tuple(axes[1])),
            panel.length,
            panel.width,
        )
        if own:
            layout = design.layouts[row]
            record = replace(
                record,
                turned=bool(layout.turned),
                stiffeners=int(layout.stiffeners),
                profile=own[0].profile,
                spacing=float(layout.spacing),
                stringers=int(layout.stringers),
                stringer_profile=_profile(design, int(layout.stringer_profile)),
                carrying_area=round(own[0].carrying_area, 3),
            )
        volume = sum(m.profile.area * m.length * m.share for m in own if m.profile)
        meshed = panel.elements < model.own_shells
        result.append(
            Stiffening(
                panel.name,
                own,
                float(design.study.panels.stiffener_yield[row]),
                thickness if abs(thickness - as_modelled) > 1e-3 else None,
                model.shell_ids[panel.elements[meshed]],
                record,
                round(float(volume / (area[meshed].sum() * thickness)), 5),
            )
        )
    return result


def export_notices(design: Design, found: Extraction | None) -> Iterator[str]:
    if found is None:
        yield "A table has no model, so the members lie in their group's plane, as in the drawings."
        return
    names = design.study.panels.names
    if len(own := names[modelled(found)]):
        yield f"The model's own stiffeners stay, and are not listed: {some(own)}."
    odd = np.array([panel.plating.field.outline != "rectangle" for panel in found.structure.panels])
    if len(own := names[odd & (design.layouts.stiffeners > 0)]):
        yield (
            "Members are spaced as on the equivalent rectangle, so look at the outer fields of "
            f"{some(own)}."
        )
