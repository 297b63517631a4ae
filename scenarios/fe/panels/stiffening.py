"""Joins plate fields into stiffened panels, where the beams between them are stiffeners.

Those are parallel, low and close enough, and end on something stiffer. A few across are stringers.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, Ints
from checks.profiles import Profile
from checks.sections import Section
from scenarios.fe.model import FeModel
from scenarios.fe.panels.edges import Edges, components, rows_by_label
from scenarios.fe.panels.fields import Field, labels_of, side_lengths
from scenarios.fe.panels.frames import CARRIER_RATIO, GIRDER_RATIO, Frames
from scenarios.fe.panels.shells import Shells
from scenarios.fe.runs import Runs
from scenarios.settings.sections.models import Extract

EVEN = 0.01

UNEVEN = "unevenly spaced beams: the widest spacing is taken throughout"
MIXED = "mixed profiles: the weakest is taken throughout"
LIGHT_EDGE = "an edge is held by no more than a stiffener, which is taken as rigid"
UNKNOWN_EDGE = "an edge is held by a member whose stiffness is not known, which is taken as rigid"
STAND_IN = (
    "a section that is no flat bar, angle or tee is checked as one of the same area and stiffness"
    " or less"
)


@dataclass(frozen=True)
class Plating:
    """A field, or several with the model's own beams between them, which run along x."""

    field: Field
    stiffeners: int = 0
    profile: Profile | None = None
    stringers: int = 0
    stringer_profile: Profile | None = None
    stiffener_area: float = 0.0  # of all the stiffeners that cross one section
    stiffener_yield: float = np.nan  # the lowest, stringers' included


@dataclass(frozen=True)
class _Link:
    """A beam along the whole side that two rectangles share."""

    first: int
    second: int
    profile: Profile
    stiffness: float
    along: Floats
    span: float
    gaps: tuple[float, float]  # each rectangle's size across the beam
    area: float
    strength: float
    side: Ints  # rows of `Edges`


def join_stiffened(
    fields: list[Field],
    shells: Shells,
    edges: Edges,
    model: FeModel,
    frames: Frames,
    settings: Extract,
) -> list[Plating]:
    def is_stiffener(link: _Link, _: list[Plating]) -> bool:
        apart = np.inf if frames.weak[link.side].any() else settings.max_stiffener_spacing_mm
        widest = min(apart, link.span) * (1 + EVEN)
        return max(link.gaps) <= widest

    def is_stringer(link: _Link, bays: list[Plating]) -> bool:
        one, other = bays[link.first], bays[link.second]
        return (
            # A box or an I is a frame, which is not for the search to replace.
            (link.profile not in model.stand_ins or bool(frames.weak[link.side].any()))
            and one.stiffeners == other.stiffeners > 0
            and one.profile == other.profile
            and all(abs(bay.field.directions[0] @ link.along) < 0.5 for bay in (one, other))
        )

    def joined(
        pieces: list[Plating],
        accept: Callable[[_Link, list[Plating]], bool],
        join: Callable[[list[Plating], list[_Link]], Plating],
        most: float,
        highest: float,
    ) -> list[Plating]:
        rims = Runs.of([piece.field.rim for piece in pieces])
        near = np.flatnonzero(_lowest_beams(rims, edges, model) <= highest).tolist()
        links = _links(pieces, near, shells, edges, model.profiles)
        links = [k for k in links if k.profile.height <= highest and accept(k, pieces)]
        links = [link for _, row in _rows(len(pieces), links) for link in _without_girders(row)]
        result: list[Plating] = []
        for members, row in _rows(len(pieces), links):
            parts = [pieces[member] for member in members]
            result += [join(parts, row)] if 0 < len(row) == len(parts) - 1 <= most else parts
        return result

    pieces = [Plating(field) for field in fields]
    if (edges.profile >= 0).any():
        pieces = joined(pieces, is_stiffener, _stiffened, np.inf, settings.max_stiffener_height_mm)
    if any(piece.stiffeners for piece in pieces):
        most, highest = settings.max_stringers, settings.max_stringer_height_mm
        pieces = joined(pieces, is_stringer, _with_stringers, most, highest)
    return _with_outer_rims(pieces, shells, edges, model, frames, settings)


def _links(
    pieces: list[Plating],
    among: list[int],
    shells: Shells,
    edges: Edges,
    profiles: tuple[Profile, ...],
) -> list[_Link]:
    """Beams that fill a side of both their rectangles and rest on stiffer members."""
    labels = labels_of((piece.field for piece in pieces), shells)
    halves: dict[tuple[int, int], _Link] = {}
    for index in among:
        field = pieces[index].field
        if field.reason or field.outline != "rectangle":
            continue
        rim = field.rim[labels[edges.beyond[field.rim]] != index]
        steps = shells.nodes[edges.end[rim]] - shells.nodes[edges.start[rim]]
        middles = shells.nodes[edges.start[rim]] + steps / 2
        axes = (field.directions[0], np.cross(field.normal, field.directions[0]))
        for along, across in (axes, axes[::-1]):
            parallel = np.abs(steps @ along) > np.abs(steps @ across)
            offset = middles @ across
            high = offset > (offset.min() + offset.max()) / 2
            # A free edge that gets this far is one that the user calls supported.
            carriers = edges.stiffness[rim[~parallel & (edges.stiffness[rim] > 0)]]
            for side in (rim[parallel & high], rim[parallel & ~high]):
                neighbours, stiffness = labels[edges.beyond[side]], edges.stiffness[side]
                carried = carriers.min(initial=np.inf) >= CARRIER_RATIO * stiffness.max()
                if carried and edges.profile[side].min() >= 0 and np.ptp(neighbours) == 0:
                    neighbour, gap = int(neighbours[0]), float(np.ptp(offset))
                    weakest = profiles[edges.profile[side[stiffness.argmin()]]]
                    span = float(side_lengths(shells, edges, side).sum())
                    steel = edges.area[side].max(), np.fmin.reduce(edges.strength[side])
                    halves[index, neighbour] = _Link(
                        index,
                        neighbour,
                        weakest,
                        stiffness.min(),
                        along,
                        span,
                        (gap, gap),
                        *steel,
                        side,
                    )
    return [
        replace(link, gaps=(link.gaps[0], halves[second, first].gaps[0]))
        for (first, second), link in halves.items()
        if first < second
        and (second, first) in halves
        and abs(pieces[first].field.normal @ pieces[second].field.normal) > np.cos(np.radians(1))
    ]


def _rows(count: int, links: list[_Link]) -> list[tuple[Ints, list[_Link]]]:
    """The pieces and links of each row of linked pieces."""
    pairs = np.array([(link.first, link.second) for link in links], dtype=np.intp).reshape(-1, 2)
    labels = components(count, pairs[:, 0], pairs[:, 1])
    rows = int(labels.max()) + 1
    return [
        (members, [links[k] for k in linking])
        for members, linking in zip(
            rows_by_label(labels, rows), rows_by_label(labels[pairs[:, 0]], rows), strict=True
        )
    ]


def _without_girders(row: list[_Link]) -> list[_Link]:
    ordered = sorted(link.stiffness for link in row)
    return [link for link in row if link.stiffness < GIRDER_RATIO * ordered[(len(row) - 1) // 2]]


def _merged(parts: list[Plating], row: list[_Link]) -> tuple[Field, float, Profile]:
    """The joined field, its size across the beams and their profile: the worst, by ISC 2.4.1."""
    gaps = [gap for link in row for gap in link.gaps]
    flags = [flag for part in parts for flag in part.field.flags]
    flags += [UNEVEN] if max(gaps) > min(gaps) * (1 + EVEN) else []
    flags += [MIXED] if len({link.profile for link in row}) > 1 else []
    field = replace(
        parts[0].field,
        elements=np.concatenate([part.field.elements for part in parts]),
        rim=np.concatenate([part.field.rim for part in parts]),
        flags=tuple(sorted(set(flags))),
        loose=tuple(row for part in parts for row in part.field.loose),
    )
    return field, max(gaps) * len(parts), min(row, key=lambda link: link.stiffness).profile


def _stiffened(parts: list[Plating], row: list[_Link]) -> Plating:
    field, width, profile = _merged(parts, row)
    length = max(link.span for link in row)
    field = replace(field, directions=row[0].along[None], length=length, width=width)
    area, strength = sum(link.area for link in row), np.fmin.reduce([k.strength for k in row])
    return Plating(field, len(row), profile, stiffener_area=area, stiffener_yield=strength)


def _with_stringers(parts: list[Plating], row: list[_Link]) -> Plating:
    field, length, profile = _merged(parts, row)
    return replace(
        parts[0],
        field=replace(field, length=length, width=max(part.field.width for part in parts)),
        stringers=len(row),
        stringer_profile=profile,
        stiffener_area=max(part.stiffener_area for part in parts),
        stiffener_yield=np.fmin.reduce(
            [p.stiffener_yield for p in parts] + [k.strength for k in row]
        ),
    )


def _with_outer_rims(
    pieces: list[Plating],
    shells: Shells,
    edges: Edges,
    model: FeModel,
    frames: Frames,
    settings: Extract,
) -> list[Plating]:
    """Drops the sides inside each piece, and flags those that aren't known to be rigid."""
    labels = labels_of((piece.field for piece in pieces), shells)
    rims = Runs.of([piece.field.rim for piece in pieces])
    rims = rims.where(labels[edges.beyond[rims.rows]] != rims.owner)
    used = {piece.profile for piece in pieces if piece.profile}
    light = CARRIER_RATIO * Section.of(list(used)).inertia.max(initial=0.0)
    profile = edges.profile[rims.rows]
    is_low = _lowest_beams(rims, edges, model) <= settings.max_stiffener_height_mm
    is_light = (profile >= 0) & (edges.stiffness[rims.rows] < light)
    weak, unknown = (
        rims.any(is_light | frames.doubtful[rims.rows]),
        rims.any(edges.unknown[rims.rows]),
    )
    result = []
    for at, (piece, rim) in enumerate(zip(pieces, rims.split(), strict=True)):
        narrow = piece.field.width <= settings.max_stiffener_spacing_mm and not piece.stiffeners
        raised = {
            LIGHT_EDGE: weak[at] or (narrow and is_low[at]),
            UNKNOWN_EDGE: unknown[at],
            STAND_IN: not model.stand_ins.isdisjoint((piece.profile, piece.stringer_profile)),
        }
        flags = piece.field.flags + tuple(flag for flag in raised if raised[flag])
        result.append(replace(piece, field=replace(piece.field, rim=rim, flags=flags)))
    return result


def _lowest_beams(rims: Runs, edges: Edges, model: FeModel) -> Floats:
    heights = np.array([*(profile.height for profile in model.profiles), np.inf])
    return rims.min(heights[edges.profile[rims.rows]])
