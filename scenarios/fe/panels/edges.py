"""What each side of each shell element meets: more plating, a support, or nothing."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from checks.arrays import Bools, Floats, Ints
from checks.sections import Section
from scenarios.fe.geometry import dot, unit
from scenarios.fe.model import ROD, UNKNOWN, FeModel
from scenarios.fe.panels.shells import Shells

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
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.searchsorted(labels[order], np.arange(1, count)))


def classify_edges(model: FeModel, shells: Shells, min_fold_deg: float) -> Edges:
    start, end = shells.corners.ravel(), np.roll(shells.corners, -1, axis=1).ravel()
    real = np.flatnonzero(start != end)
    element, start, end = real // 4, start[real], end[real]
    keys = _keys(start, end, len(model.nodes))
    here, there = pairs_with_one_key(keys)
    inward = _inward(shells, element, start, end)
    cosine = dot(inward[here], inward[there])
    # The margin keeps a fold of exactly the least angle from depending on rounding.
    at_angle = np.abs(cosine) < np.cos(np.radians(min_fold_deg - 0.01))

    beam, struts = _beams_along(model, shells, keys)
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
    held = np.zeros(len(model.nodes), dtype=bool)
    held[model.supported_nodes] = True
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
    """Every ordered pair of such rows."""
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


def _inward(shells: Shells, element: Ints, start: Ints, end: Ints) -> Floats:
    """Square to the side, into the element. Unlike a normal, it has no sign to get wrong."""
    along = unit(shells.nodes[end] - shells.nodes[start])
    to_centre = shells.centre[element] - shells.nodes[start]
    return unit(to_centre - along * dot(to_centre, along)[:, None]).astype(np.float32)


def _stiffness(model: FeModel) -> Floats:
    """By `beam_profile`, so ending in those of ROD and UNKNOWN."""
    return np.append(Section.of(model.profiles).inertia, [0.0, np.inf])


def _beams_along(model: FeModel, shells: Shells, keys: Ints) -> tuple[Ints, Ints]:
    """The stiffest beam on each side or -1, and the beams that lie on none."""
    if not len(model.beams):
        return np.full(len(keys), -1), keys[:0]
    ends, source = _across_midside_nodes(model, shells)
    beam_keys = _keys(ends[:, 0], ends[:, 1], len(model.nodes))
    order = np.lexsort((_stiffness(model)[model.beam_profile[source]], beam_keys))
    best = order[np.searchsorted(beam_keys[order], keys, side="right") - 1]
    astray = np.ones(len(model.beams), dtype=bool)
    astray[source[np.isin(beam_keys, keys)]] = False
    return np.where(beam_keys[best] == keys, source[best], -1), np.flatnonzero(astray)


def _across_midside_nodes(model: FeModel, shells: Shells) -> tuple[Ints, Ints]:
    """The beams, and one more for each straight pair that meets at no shell's corner."""
    near, far = model.beams.ravel(), model.beams[:, ::-1].ravel()
    rows = np.flatnonzero(~np.isin(near, shells.corners))
    first, second = (rows[pair] for pair in pairs_with_one_key(near[rows]))
    one, other = (model.nodes[far[row]] - model.nodes[near[row]] for row in (first, second))
    straight = dot(one, other) < -0.99 * np.sqrt(dot(one, one) * dot(other, other))
    first, second = first[straight], second[straight]
    return (
        np.concatenate([model.beams, np.column_stack([far[first], far[second]])]),
        np.concatenate([np.arange(len(model.beams)), first // 2]),
    )
