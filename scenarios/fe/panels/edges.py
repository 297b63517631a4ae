"""What each side of each shell element meets: more plating, a support, or nothing.

A support is a beam, plating that meets it at an angle, or at the mesh's edge nodes that are held
in all three translations or out of the plating's plane.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from checks.arrays import Bools, Floats, Ints
from checks.sections import Section
from scenarios.fe.geometry import dot, gathered, inner
from scenarios.fe.model import ROD, UNKNOWN, FeModel
from scenarios.fe.panels.shells import Shells
from scenarios.fe.runs import Runs, blocks

OVERLAPPING = np.cos(np.radians(1.0))
# A pipe or bilge meshed with six or more elements round folds by no more than this.
FACET_FOLD = np.cos(np.radians(61.0))


@dataclass(frozen=True)
class Edges:
    """One row for each side of each element."""

    element: Ints
    start: Ints
    end: Ints
    beyond: Ints  # the element that continues the plating, or -1
    joined: Bools  # to `beyond`, with no support between
    stiffness: Floats  # of the support: 0 for none, a profile's second moment, else infinite
    profile: Ints  # of the beam where that is the only support, else -1
    crossing: Ints  # (M, 2): a row here, and an element that meets it at an angle
    has_beam: Bools
    keys: Ints  # the same for the rows of one edge
    held: Bools  # by a constraint
    beam: Ints  # the profile of the beam along it, whatever else holds it; -1 for none
    area: Floats  # of the beams and rods along it
    strength: Floats  # their yield stress; NaN where unknown
    unknown: Bools  # held by something whose stiffness isn't known
    posts: Ints  # the nodes at which beams or rods end that follow no side
    struts: Ints  # those beams and rods
    # Shape (E,)
    facet: Bools  # one element of a coarsely meshed curve
    overlapping: Bools


def components(count: int, first: Ints, second: Ints) -> Ints:
    """A label for each of `count` things, the same for those that the pairs link."""
    links = coo_array((np.ones(len(first), dtype=bool), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.intp)


def rows_by_label(labels: Ints, count: int) -> list[Ints]:
    return Runs.by_label(labels, count).split()


def classify_edges(model: FeModel, shells: Shells, min_fold_deg: float) -> Edges:
    start, end = shells.corners.ravel(), np.roll(shells.corners, -1, axis=1).ravel()
    real = np.flatnonzero(start != end)
    element, start, end = real // 4, start[real], end[real]
    keys = _keys(start, end, len(model.nodes))
    here, there = pairs_with_one_key(keys)
    cosine = np.tile(_cosines(shells, element, start, end, *np.split(here, 2)), 2)
    # The margin keeps a fold of exactly the least angle from depending on rounding.
    at_angle = np.abs(cosine) < np.cos(np.radians(min_fold_deg - 0.01))

    beam, struts = _beams_along(model, shells, start, end)
    kind = np.append(model.beam_profile, ROD)[beam]
    stiffness, profile = _stiffness(model)[kind], np.maximum(kind, -1)
    has_beam = stiffness > 0
    unknown = kind == UNKNOWN
    unknown[here[at_angle]] = False
    area = model.beam_area
    if area is None:
        area = np.append(Section.of(model.profiles).area, [0.0, 0.0])[model.beam_profile]
    strength = np.full(len(area), np.nan) if model.beam_yield is None else model.beam_yield
    stiffness[here[at_angle]], profile[here[at_angle]] = np.inf, -1

    beyond = np.full(len(keys), -1)
    onward = ~at_angle & (cosine < 0)
    beyond[here[onward]] = there[onward]
    joined = (beyond >= 0) & (stiffness == 0) & (stiffness[beyond] == 0)
    # A constraint closes the plating's edge but never divides it: any two held nodes would.
    held = _marked(len(model.nodes), model.supported_nodes)
    constrained = held[start] & held[end] & ~joined
    simply_supported = _simply_supported(model, shells)[real]
    constrained |= simply_supported & (beyond < 0)
    for mirror in model.mirrors:  # there it did close the edge of what was modelled
        on = mirror.holds(model.nodes)
        constrained |= on[start] & on[end] & (held[start] & held[end] | simply_supported)
    joined &= ~constrained
    stiffness[constrained], profile[constrained] = np.inf, -1

    alone = np.bincount(here, minlength=len(keys))[here] == 1
    fold = np.zeros(4 * len(shells), dtype=bool)
    fold[real[here[alone & at_angle & (cosine < -FACET_FOLD) & ~has_beam[here]]]] = True
    sides = fold.reshape(-1, 4)
    overlapping = np.zeros(len(shells), dtype=bool)
    overlapping[element[here[cosine > OVERLAPPING]]] = True
    return Edges(
        element,
        start,
        end,
        np.where(beyond >= 0, element[beyond], -1),
        joined,
        stiffness,
        profile,
        np.column_stack([here[at_angle], element[there[at_angle]]]),
        has_beam,
        keys,
        constrained,
        np.maximum(kind, -1),
        np.append(area, 0.0)[beam],
        np.append(strength, np.nan)[beam],
        unknown & ~constrained,
        np.unique(model.beams[struts]),
        struts,
        np.asarray((sides[:, :2] & sides[:, 2:]).any(axis=1)),
        overlapping,
    )


def _simply_supported(model: FeModel, shells: Shells) -> Bools:
    """For each side of each element, whether both its ends are held out of the element's plane."""
    if not model.held_along:
        return np.zeros(shells.corners.size, dtype=bool)
    free = np.ones(model.nodes.shape, dtype=bool)
    for axis, rows in enumerate(model.held_along):
        free[rows, axis] = False
    tilted_towards = np.abs(shells.normal) > np.sin(np.radians(1.0))
    held = ~(free[shells.corners] & tilted_towards[:, None]).any(axis=2)
    # A membrane model holds every node so, which tells nothing about its edges.
    held &= ~held.all(axis=1, keepdims=True)
    return np.asarray(held & np.roll(held, -1, axis=1)).ravel()


def _keys(start: Ints, end: Ints, node_count: int) -> Ints:
    return np.asarray(np.minimum(start, end).astype(np.int64) * node_count + np.maximum(start, end))


def pairs_with_one_key(keys: Ints) -> tuple[Ints, Ints]:
    """Every pair of such rows, and then each the other way round."""
    order = np.argsort(keys, kind="stable")
    ordered = keys[order]
    first, second = [order[:0]], [order[:0]]
    for gap in range(1, len(keys)):
        same = np.flatnonzero(ordered[gap:] == ordered[:-gap])
        if not len(same):
            break
        first.append(order[same])
        second.append(order[same + gap])
    return np.concatenate(first + second), np.concatenate(second + first)


def _cosines(
    shells: Shells, element: Ints, start: Ints, end: Ints, one: Ints, other: Ints
) -> Floats:
    """Between the ways into the elements of two rows, square to the side that they share.

    Unlike normals, those have no sign to get wrong.
    """
    cosines = np.empty(len(one), np.float32)
    for part in blocks(len(one)):
        origin = gathered(shells.nodes, start[one[part]])
        along = gathered(shells.nodes, end[one[part]]) - origin
        a, b = (gathered(shells.centre, element[own[part]]) - origin for own in (one, other))
        for to_centre in (a, b):
            to_centre -= along * (inner(to_centre, along) / inner(along, along))
        with np.errstate(invalid="ignore", divide="ignore"):
            cosines[part] = inner(a, b) / np.sqrt(inner(a, a) * inner(b, b))
    return cosines


def _stiffness(model: FeModel) -> Floats:
    """By `beam_profile`, so ending in those of ROD and UNKNOWN."""
    return np.append(Section.of(model.profiles).inertia, [0.0, np.inf])


def _beams_along(model: FeModel, shells: Shells, start: Ints, end: Ints) -> tuple[Ints, Ints]:
    """The stiffest beam on each side or -1, and the beams that lie on none."""
    stiffest = np.full(len(start), -1)
    if not len(model.beams):
        return stiffest, start[:0]
    ends, source = _across_midside_nodes(model, shells)
    on_beam = _marked(len(model.nodes), ends)
    rows = np.flatnonzero(on_beam[start] & on_beam[end])
    keys, beam_keys = (_keys(a, b, len(model.nodes)) for a, b in ((start[rows], end[rows]), ends.T))
    order = np.lexsort((_stiffness(model)[model.beam_profile[source]], beam_keys))
    best = order[np.searchsorted(beam_keys[order], keys, side="right") - 1]
    is_along = beam_keys[best] == keys
    stiffest[rows[is_along]] = source[best[is_along]]
    alike = np.empty_like(order)  # the stiffest beam on the same nodes
    alike[order] = order[np.searchsorted(beam_keys[order], beam_keys[order], side="right") - 1]
    followed = source[_marked(len(source), best[is_along])[alike]]
    return stiffest, np.flatnonzero(~_marked(len(model.beams), followed))


def _marked(count: int, rows: Ints) -> Bools:
    marks = np.zeros(count, dtype=bool)
    marks[rows] = True
    return marks


def _across_midside_nodes(model: FeModel, shells: Shells) -> tuple[Ints, Ints]:
    """The beams, and one more for each straight pair that meets at no shell's corner."""
    near, far = model.beams.ravel(), model.beams[:, ::-1].ravel()
    rows = np.flatnonzero(~_marked(len(model.nodes), shells.corners)[near])
    first, second = (rows[pair] for pair in pairs_with_one_key(near[rows]))
    one, other = (model.nodes[far[row]] - model.nodes[near[row]] for row in (first, second))
    straight = dot(one, other) < -0.99 * np.sqrt(dot(one, one) * dot(other, other))
    first, second = first[straight], second[straight]
    return (
        np.concatenate([model.beams, np.column_stack([far[first], far[second]])]),
        np.concatenate([np.arange(len(model.beams)), first // 2]),
    )
