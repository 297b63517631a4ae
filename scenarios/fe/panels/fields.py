"""Plate fields: the pieces into which supports divide the plating, and why some can't be sized."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import unit
from scenarios.fe.panels.edges import Edges, components, rows_by_label
from scenarios.fe.panels.rectangles import Outline, equivalent_rectangle
from scenarios.fe.panels.shells import Shells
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
    open_sides = np.flatnonzero(~edges.joined)
    rims = rows_by_label(labels[edges.element[open_sides]], count)
    inside = (edges.beyond >= 0) & (labels[edges.beyond] == labels[edges.element])
    carrying = np.flatnonzero(inside & (edges.area > 0))
    loose = (carrying[rows] for rows in rows_by_label(labels[edges.element[carrying]], count))
    fields = []
    for elements, rows, own in zip(rows_by_label(labels, count), rims, loose, strict=True):
        rim = open_sides[rows]
        flags = (LOOSE_BEAM,) * bool(inside[rim].any()) + (NO_SUPPORT,) * bool(
            edges.joined[own].any()
        )
        normal = shells.mean_normal(elements)
        field = Field(
            elements,
            rim[~inside[rim]],
            normal,
            np.empty((0, 3)),
            flags=flags,
            loose=tuple(own.tolist()),
        )
        fields.append(_judged(field, shells, edges, settings))
    return _without_girder_webs(fields, labels, shells, edges)


def labels_of(fields: Iterable[Field], shells: Shells) -> Ints:
    """Each element's field, and -1 for the element -1."""
    labels = np.full(len(shells) + 1, -1)
    for index, field in enumerate(fields):
        labels[field.elements] = index
    return labels


def side_lengths(shells: Shells, edges: Edges, rows: Ints) -> Floats:
    ends = shells.nodes[edges.end[rows]] - shells.nodes[edges.start[rows]]
    return floats(np.linalg.norm(ends, axis=1))


def _judged(field: Field, shells: Shells, edges: Edges, settings: Extract) -> Field:
    if edges.overlapping[field.elements].any():
        return replace(field, reason=OVERLAP)
    if edges.facet[field.elements].all() or not _is_flat(field, shells, settings.flat_within_deg):
        return replace(field, reason=CURVED)
    return outlined(field, shells, edges, settings.free_edges)


def outlined(field: Field, shells: Shells, edges: Edges, free_edges: str) -> Field:
    """A flat field with its rectangle."""
    start, end = edges.start[field.rim], edges.end[field.rim]
    first = unit(np.cross(field.normal, shells.nodes[end[0]] - shells.nodes[start[0]]))
    plane = np.array([first, np.cross(field.normal, first)])
    loops = _loops(start, end)
    if not loops:
        return replace(field, reason=HOLE)
    outer = max(loops, key=lambda loop: np.ptp(shells.nodes[loop] @ first))
    rectangle = equivalent_rectangle(shells.nodes[outer] @ plane.T)
    field = replace(
        field,
        directions=rectangle.directions @ plane,
        outline=rectangle.outline,
        length=rectangle.length,
        width=rectangle.width,
    )
    if np.isin(start[edges.stiffness[field.rim] == 0], outer).any():
        # A notch is an opening, which nothing outside the model holds.
        if free_edges != "supported" or rectangle.outline == "re-entrant":
            return replace(field, reason=FREE_EDGE)
        field = replace(field, flags=(*field.flags, ASSUMED_EDGE))
    return replace(field, reason=HOLE) if len(loops) > 1 else field


def _is_flat(field: Field, shells: Shells, within_deg: float) -> bool:
    tilt = np.radians(within_deg)
    # Heights catch a warped element, whose normal tells nothing.
    heights = shells.nodes[shells.corners[field.elements]] @ field.normal
    return bool(
        np.abs(shells.normal[field.elements] @ field.normal).min() >= np.cos(tilt)
        and np.ptp(heights) <= tilt * np.sqrt(shells.area[field.elements].sum())
    )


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
