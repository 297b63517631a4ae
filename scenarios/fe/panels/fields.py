"""Plate fields: the pieces into which supports divide the plating, and why some can't be sized."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from scenarios.fe.geometry import gathered, inner, unit
from scenarios.fe.panels.edges import Edges, components
from scenarios.fe.panels.rectangles import (
    Outline,
    Rectangle,
    equivalent_rectangle,
    plain_rectangles,
)
from scenarios.fe.panels.shells import Shells
from scenarios.fe.runs import Runs
from scenarios.settings.sections.models import Extract

CURVED = "curved"
FREE_EDGE = "free edge"
HOLE = "hole"
GIRDER_WEB = "girder web"
OVERLAP = "overlapping elements"
OUT_OF_RANGE = "out of range"
REASONS = {
    CURVED: "curved, warped or kinked plating that is no whole part of a cylinder, held all round",
    FREE_EDGE: "free edges that leave too little support, or that no rectangle stands for",
    HOLE: "several holes, an enclosed area, or a hole in an odd outline or by a free edge",
    GIRDER_WEB: "a girder's web that no rectangle stands for",
    OVERLAP: "elements lie on top of each other",
    OUT_OF_RANGE: "a sliver, a foil or another size that no panel table takes",
}

LOOSE_BEAM = "a beam or web ends inside the panel and is ignored"
NO_SUPPORT = (
    "rods, or beams too weak to hold the plate, lie on it: they are not checked, and the plate is"
    " given their load"
)
ASSUMED_EDGE = "a free edge is taken as supported"


@dataclass(frozen=True)
class Field:
    """Connected plating with no support across it."""

    elements: Ints
    rim: Ints  # rows of `Edges` round it
    normal: Floats
    directions: Floats  # (D, 3): the equally good directions of the length
    reason: str = ""  # a key of REASONS, or "" where it can be sized
    outline: Outline = "irregular"
    length: float = 0.0
    width: float = 0.0
    flags: tuple[str, ...] = ()
    loose: tuple[int, ...] = ()  # rows of `Edges` within it that carry a beam or a rod
    flanged: tuple[int, ...] = ()  # of a girder's web, the rows that only its flange holds


def find_fields(shells: Shells, edges: Edges, settings: Extract) -> list[Field]:
    labels = components(len(shells), edges.element[edges.joined], edges.beyond[edges.joined])
    count = int(labels.max()) + 1
    elements, own = Runs.by_label(labels, count), labels[edges.element]
    inside = (edges.beyond >= 0) & (labels[edges.beyond] == own)

    def by_field(sides: Bools) -> Runs:
        runs = Runs.by_label(own[sides], count)
        return Runs(np.flatnonzero(sides)[runs.rows], runs.counts)

    rims, loose = by_field(~edges.joined & ~inside), by_field(inside & (edges.area > 0))
    has_loose_beam = by_field(~edges.joined & inside).counts > 0
    normals = shells.mean_normals(elements)
    is_curved = ~elements.any(~edges.facet[elements.rows])
    is_curved |= ~_is_flat(elements, normals, shells, settings.flat_within_deg)
    reasons = np.where(is_curved, CURVED, "").astype(object)
    reasons[elements.any(edges.overlapping[elements.rows])] = OVERLAP
    fields = [
        Field(
            members,
            rim,
            normal,
            np.empty((0, 3)),
            reason,
            flags=(LOOSE_BEAM,) * ends_inside + (NO_SUPPORT,) * carries,
            loose=tuple(beams.tolist()),
        )
        for members, rim, normal, reason, ends_inside, carries, beams in zip(
            elements.split(),
            rims.split(),
            normals,
            reasons,
            has_loose_beam.tolist(),
            loose.any(edges.joined[loose.rows]).tolist(),
            loose.split(),
            strict=True,
        )
    ]
    flat = np.flatnonzero(reasons == "").tolist()
    found = outlined([fields[at] for at in flat], shells, edges, settings.free_edges)
    for at, field in zip(flat, found, strict=True):
        fields[at] = field
    return _without_girder_webs(fields, labels, shells, edges)


def labels_of(fields: Iterable[Field], shells: Shells) -> Ints:
    """Each element's field, and -1 for the element -1."""
    labels = np.full(len(shells) + 1, -1)
    runs = Runs.of([field.elements for field in fields])
    labels[runs.rows] = runs.owner
    return labels


def side_lengths(shells: Shells, edges: Edges, rows: Ints) -> Floats:
    ends = shells.nodes[edges.end[rows]] - shells.nodes[edges.start[rows]]
    return floats(np.linalg.norm(ends, axis=1))


def outlined(fields: list[Field], shells: Shells, edges: Edges, free_edges: str) -> list[Field]:
    """Flat fields with their rectangles."""
    if not fields:
        return []
    rims, normals = Runs.of([field.rim for field in fields]), floats([f.normal for f in fields])
    start, end = edges.start[rims.rows], edges.end[rims.rows]
    first = unit(
        np.cross(normals, shells.nodes[end[rims.starts]] - shells.nodes[start[rims.starts]])
    )
    planes = np.stack([first, np.cross(normals, first)], axis=1)
    plain = _plain(np.array([start, end]), rims, planes, shells)
    is_open = rims.any(edges.stiffness[rims.rows] == 0).tolist()
    return [
        _with_rectangle(field, plain[at], planes[at], is_open[at], free_edges)
        if at in plain
        else _traced(field, planes[at], shells, edges, free_edges)
        for at, field in enumerate(fields)
    ]


def _plain(ends: Ints, rims: Runs, planes: Floats, shells: Shells) -> dict[int, Rectangle]:
    """Most outlines are one loop round their middle, and sorting by angle puts that in order."""
    x, y = inner(gathered(shells.nodes, ends)[:, None], rims.spread(planes.T)[:, :, None])
    x, y = (own - rims.spread(rims.sum(own.mean(axis=0)) / rims.counts) for own in (x, y))
    backward = x[0] * y[1] < x[1] * y[0]
    x, y, start, end = (np.where(backward, own[1], own[0]) for own in (x, y, ends, ends[::-1]))
    order = np.argsort(8 * rims.owner + np.arctan2(y, x))
    is_loop = ~rims.any(end[order] != start[order][rims.following])
    loops, runs = np.flatnonzero(is_loop).tolist(), Runs.counting(rims.counts[is_loop])
    order = order[rims.spread(is_loop)]
    order = order[_as_traced(order, backward[order], runs)]
    found = plain_rectangles(np.column_stack([x, y])[order], runs)
    return {loops[at]: rectangle for at, rectangle in found.items()}


def _as_traced(sides: Ints, backward: Bools, runs: Runs) -> Ints:
    """From the node that `_loops` starts at, and the same way round. A square's first direction
    follows from that, and with rounded coordinates so can its plane's numbering of panels."""
    arriving, leaving = np.empty_like(sides), 2 * sides + backward
    arriving[runs.following] = 2 * sides + ~backward
    first = runs.argmax(floats(np.minimum(arriving, leaving)))
    way = np.where(leaving[first] < arriving[first], 1, -1)
    place = runs.spread(first - runs.starts) + runs.spread(way) * runs.place
    return np.asarray(runs.spread(runs.starts) + place % runs.spread(runs.counts))


def _traced(field: Field, plane: Floats, shells: Shells, edges: Edges, free_edges: str) -> Field:
    start = edges.start[field.rim]
    loops = _loops(start, edges.end[field.rim])
    if not loops:
        return replace(field, reason=HOLE)
    outer = max(loops, key=lambda loop: np.ptp(shells.nodes[loop] @ plane[0]))
    rectangle = equivalent_rectangle(shells.nodes[outer] @ plane.T)
    is_open = bool(np.isin(start[edges.stiffness[field.rim] == 0], outer).any())
    field = _with_rectangle(field, rectangle, plane, is_open, free_edges)
    return replace(field, reason=field.reason or HOLE) if len(loops) > 1 else field


def _with_rectangle(
    field: Field, rectangle: Rectangle, plane: Floats, is_open: bool, free_edges: str
) -> Field:
    # A notch is an opening, which nothing outside the model holds.
    is_assumed = is_open and free_edges == "supported" and rectangle.outline != "re-entrant"
    return replace(
        field,
        directions=rectangle.directions @ plane,
        reason=FREE_EDGE if is_open and not is_assumed else "",
        outline=rectangle.outline,
        length=rectangle.length,
        width=rectangle.width,
        flags=field.flags + (ASSUMED_EDGE,) * is_assumed,
    )


def _is_flat(elements: Runs, normals: Floats, shells: Shells, within_deg: float) -> Bools:
    tilt = np.radians(within_deg)
    facing = inner(gathered(shells.normal, elements.rows), elements.spread(normals.T))
    # Heights catch a warped element, whose normal tells nothing.
    _, low, high = shells.along(elements, normals[:, None])[:, 0]
    size = np.sqrt(elements.sum(shells.area[elements.rows]))
    is_level = elements.max(high) - elements.min(low) <= tilt * size
    return np.asarray(is_level & (elements.min(np.abs(facing)) >= np.cos(tilt)))


def _loops(start: Ints, end: Ints) -> list[list[int]]:
    """The closed chains of nodes; none where the outline touches itself."""
    neighbours = defaultdict(list)
    for one, other in zip(start.tolist(), end.tolist(), strict=True):
        neighbours[one].append(other)
        neighbours[other].append(one)
    if any(len(pair) != 2 for pair in neighbours.values()):
        return []
    loops = []
    while neighbours:
        first, (node, _) = neighbours.popitem()
        loop = [first]
        while node != first:
            one, other = neighbours.pop(node)
            loop.append(node)
            node = other if one == loop[-2] else one
        loops.append(loop)
    return loops


def _without_girder_webs(
    fields: list[Field], labels: Ints, shells: Shells, edges: Edges
) -> list[Field]:
    """A web has no free edge of its own where its flange is modelled in shells."""
    outstand = np.array([field.reason == FREE_EDGE for field in fields])
    breadth = np.array([field.width for field in fields])
    rows, other = edges.crossing[:, 0], labels[edges.crossing[:, 1]]
    is_flange = outstand[other] & (breadth[other] < breadth[labels[edges.element[rows]]])
    flanged = np.zeros(len(edges.element), dtype=bool)
    flanged[rows[is_flange]] = True
    flanged[rows[~is_flange]] = False
    flanged &= ~edges.has_beam

    def is_web(field: Field) -> bool:
        is_long = field.reason in ("", HOLE) and field.length >= 3 * field.width
        if not (is_long and flanged[field.rim].any()):
            return False
        lengths = side_lengths(shells, edges, field.rim)
        # Plating between stiffeners runs on past a long side; a framed panel is flanged all round.
        return bool(
            lengths[flanged[field.rim]].sum() > 0.9 * field.length
            and lengths[edges.beyond[field.rim] >= 0].sum() < 0.9 * field.length
            and not flanged[field.rim].all()
        )

    def as_web(field: Field) -> Field:
        rows = tuple(field.rim[flanged[field.rim]].tolist())
        return replace(field, reason=field.reason or GIRDER_WEB, flanged=rows)

    return [as_web(field) if is_web(field) else field for field in fields]
