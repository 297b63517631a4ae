"""Whether a beam is stiff enough to count as a rigid edge of the plating beside it."""

from dataclasses import dataclass

import numpy as np

from checks.abs.overall import least_stiffness
from checks.arrays import Bools, Floats, Ints, floats
from checks.sections import Section, with_plating
from checks.steel import Steel
from scenarios.fe.geometry import dot, unit
from scenarios.fe.model import FeModel
from scenarios.fe.panels.edges import Edges, components, pairs_with_one_key
from scenarios.fe.panels.fields import Field, labels_of, side_lengths
from scenarios.fe.panels.shells import Shells

CARRIER_RATIO = 1.5  # a beam rests on what is this much stiffer
GIRDER_RATIO = 4.0  # and, in a grid, on what is this much stiffer for its span
STOCKY = 76.0  # the span over the radius of gyration at which Euler's stress is 355 MPa
EFFECTIVE_BREADTH = 40.0  # in plate thicknesses


@dataclass(frozen=True)
class Frames:
    """For each row of `Edges`. A beam is rigid if it passes both tests, and no support if neither.

    It must make the plate buckle between the beams (ABS's buckling guide, 3/9.1), and must itself
    yield before it buckles, over the span between what really holds it. One that passes only one
    is `doubtful`: an edge, with a flag. Neither test sizes it for stiffeners that will rest on it.
    """

    doubtful: Bools
    weak: Bools
    span: Floats
    inertia: Floats  # with its plating


def judge_frames(model: FeModel, shells: Shells, edges: Edges, fields: list[Field]) -> Frames:
    doubtful, weak = np.zeros((2, len(edges.keys)), dtype=bool)
    frames = Frames(doubtful, weak, *np.zeros((2, len(edges.keys)), dtype=np.float32))
    if not len(rows := np.flatnonzero(edges.profile >= 0)):
        return frames
    _, first, side = np.unique(edges.keys[rows], return_index=True, return_inverse=True)
    sides = rows[first]
    span = _spans(model, shells, edges, sides)
    spacing, thickness = np.zeros((2, len(sides)))
    np.maximum.at(spacing, side, _room_beside(shells, edges, fields, rows))
    np.maximum.at(thickness, side, model.thickness[edges.element[rows]])
    section = Section.of(model.profiles)[edges.profile[sides]]
    spacing = np.where(spacing > 0, spacing, span)
    plated = with_plating(section, np.minimum(spacing, EFFECTIVE_BREADTH * thickness), thickness)
    _, required = least_stiffness(spacing, span, thickness, section.area, Steel().poisson)
    holds = plated.inertia >= required
    stocky = span <= STOCKY * np.sqrt(plated.inertia / plated.area)
    doubtful[rows], weak[rows] = ~(holds & stocky)[side], ~(holds | stocky)[side]
    frames.span[rows], frames.inertia[rows] = span[side], plated.inertia[side]
    return frames


def _room_beside(shells: Shells, edges: Edges, fields: list[Field], rows: Ints) -> Floats:
    """The size across each side of the field that it belongs to; zero where that isn't flat."""
    own = labels_of(fields, shells)[edges.element[rows]]
    sizes = floats([(field.length, field.width) for field in fields])[own]
    lengthwise = floats([[*field.directions, np.zeros(3)][0] for field in fields])[own]
    along = unit(shells.nodes[edges.end[rows]] - shells.nodes[edges.start[rows]])
    return np.where(np.abs(dot(along, lengthwise)) > np.sqrt(0.5), sizes[:, 1], sizes[:, 0])


def _spans(model: FeModel, shells: Shells, edges: Edges, sides: Ints) -> Floats:
    """The length of the straight run of beams that each side is in, from support to support."""
    nodes = np.column_stack([edges.start[sides], edges.end[sides]])
    near, far = nodes.ravel(), nodes[:, ::-1].ravel()
    rigid = np.isinf(edges.stiffness)
    firm = np.isin(near, np.concatenate([edges.start[rigid], edges.end[rigid], edges.posts]))
    firm |= np.isin(near, model.supported_nodes)
    lateral = np.abs(shells.normal[edges.element[sides]]).argmax(axis=1).repeat(2)
    for axis, held in enumerate(model.held_along):
        # A membrane model holds every node so, which tells nothing about the structure.
        firm |= (lateral == axis) & np.isin(near, held) & (2 * len(held) < len(model.nodes))
    one, other = pairs_with_one_key(near)
    outward = unit(shells.nodes[far] - shells.nodes[near])
    straight = dot(outward[one], outward[other]) < -np.cos(np.radians(15))
    lengths, stiffness = side_lengths(shells, edges, sides), edges.stiffness[sides]

    def runs(carried: Bools) -> Floats:
        ends = firm.copy()
        ends[one[carried & ~straight]] = True
        onward = straight & ~ends[one] & ~ends[other]
        labels = components(len(sides), one[onward] // 2, other[onward] // 2)
        return floats(np.bincount(labels, lengths)[labels])

    on_stiffer = stiffness[other // 2] >= CARRIER_RATIO * stiffness[one // 2]
    spring = stiffness / runs(on_stiffer) ** 3
    return runs(on_stiffer | (spring[other // 2] >= GIRDER_RATIO * spring[one // 2]))
