"""Supports, straight edges and the in-plane load (ISC GD04-2019, 5.4).

A few control nodes move the edges. One more, the drive, is tied to them by a lever whose arms are
the edge forces. Pushing the drive loads all edges in proportion, and its reaction gives the load
factor, so the solver can pass a limit point without an arc-length method.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.forms import CLAMPED, FLANGE, FREE
from stiffopt.solvers.panel_model.grid import SLIVER_MM
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.specimen import Specimen

CONTROLS = ("ALONG", "ACROSS", "SKEW", "BEND_X", "BEND_Y", "SLIDE", "SLACK", "DRIVE")

# The slope at the three nodes of a shell's side of least x, from the shape functions.
_SLOPES: dict[int, dict[int, float]] = {
    0: {0: -3, 4: 4, 1: -1},
    3: {3: -3, 6: 4, 2: -1},
    7: {7: -1, 5: 1, 4: 2, 6: 2, 0: -1, 1: -1, 2: -1, 3: -1},
}
# The shell's nodes in the order that brings each of its sides there: least and greatest x, then y.
_TURNED = (
    [0, 1, 2, 3, 4, 5, 6, 7],
    [1, 0, 3, 2, 4, 7, 6, 5],
    [0, 3, 2, 1, 7, 6, 5, 4],
    [3, 0, 1, 2, 7, 4, 5, 6],
)

Freedom: TypeAlias = tuple[int, int]  # a point's index, and an axis from 0
Equation: TypeAlias = dict[Freedom, float]  # sums to zero; the first freedom is eliminated


@dataclass(frozen=True)
class Boundary:
    """The control nodes are numbered after the mesh's points, and move along x only."""

    supported: Ints  # the points held in z
    rim: Ints  # the plate's shells along the model's edges, where the load enters
    equations: list[Equation]
    drive: int
    force: float  # on the drive, at a load factor of 1
    cover: dict[int, float]  # the area of the opening whose pressure each point of its rim takes


def build_boundary(specimen: Specimen, mesh: Mesh) -> Boundary:
    control = {name: (len(mesh.points) + index, 0) for index, name in enumerate(CONTROLS)}
    ties = _straight_edges(specimen, mesh, control)
    equations = [{freedom: -1.0, **tie} for freedom, tie in ties.items()]

    equations += [
        {(point, axis): 1.0, (leader, axis): -1.0}
        for point, leader in mesh.pins.items()
        for axis in range(3)
        if (point, axis) not in ties
    ]
    equations += _level_edges(specimen, mesh)

    arms: Equation = defaultdict(float)
    sliding: Equation = {}
    for freedom, force in _edge_forces(specimen, mesh).items():
        if freedom in ties:
            for master, share in ties[freedom].items():
                arms[master] += force * share
        elif force:
            sliding[freedom] = force
    if sliding:
        arms[control["SLIDE"]] = sum(map(abs, sliding.values())) / 4
        equations.append(_lever(sliding, control["SLIDE"], arms[control["SLIDE"]]))
    force = float(max(map(abs, arms.values())))
    # While SLACK is free the lever carries nothing, wherever the drive is.
    equations.append(_lever(arms, control["DRIVE"], force) | {control["SLACK"]: -1.0})
    drive = control["DRIVE"][0]
    rim = np.flatnonzero(_edge_points(specimen, mesh)[:, mesh.parts[0].shells].any(axis=(0, 2)))
    supported = _supported(specimen, mesh)
    return Boundary(supported, rim, equations, drive, force, _cover(specimen, mesh))


def _lever(forces: Equation, handle: Freedom, total: float) -> Equation:
    """`total` on the handle does the same work as the forces. The largest is eliminated."""
    ordered = sorted(forces.items(), key=lambda item: -abs(item[1]))
    terms = {freedom: force / total for freedom, force in ordered if abs(force) > 1e-9 * total}
    return {**terms, handle: -1.0}


def _fractions(specimen: Specimen, mesh: Mesh) -> tuple[Floats, Floats]:
    """Where each point's foot lies, from 0 to 1 along the model and across it."""
    x, y, _ = mesh.points[mesh.feet].T
    return ((x + specimen.overhang) / specimen.model_length).round(12), (y / specimen.width).round(
        12
    )


def _edge_points(specimen: Specimen, mesh: Mesh) -> Bools:
    """Shaped (4, points): which stand on each edge of the model."""
    return np.array([own == edge for own in _fractions(specimen, mesh) for edge in (0, 1)])


def _in_plate(mesh: Mesh) -> Bools:
    return np.asarray(mesh.feet == np.arange(len(mesh.feet)))


def _straight_edges(
    specimen: Specimen, mesh: Mesh, control: dict[str, Freedom]
) -> dict[Freedom, Equation]:
    """Each edge node's movement normal to its edge, from the control nodes'.

    Under a varying stress the loaded edges turn, and the other two take the curvature that goes
    with it. Held straight, they would resist the bending that the table asks for. A free edge,
    or one on a flange, is not held straight.
    """
    along, across = _fractions(specimen, mesh)
    load, aspect = specimen.load, specimen.model_length / specimen.width
    bend_x, bend_y = (float(first != second) for first, second in (load.sigma_x, load.sigma_y))
    plate = _in_plate(mesh)
    ties: dict[Freedom, Equation] = {}
    on_edge = _edge_points(specimen, mesh)
    straight = on_edge[~np.isin(specimen.edges, (FREE, FLANGE))].any(axis=0)
    for point in np.flatnonzero(straight | (on_edge.sum(axis=0) == 2)).tolist():
        a, b = 2 * along[point] - 1, 2 * across[point] - 1
        shares = {}
        if abs(a) == 1 and (plate[point] or specimen.continuous):
            shares[0] = {
                "ALONG": a,
                "SKEW": b,
                "BEND_X": bend_x * a * b,
                "BEND_Y": -bend_y * b * b / aspect / 2,
            }
        if abs(b) == 1 and plate[point]:
            shares[1] = {
                "ACROSS": b,
                "BEND_Y": bend_y * a * b,
                "BEND_X": -bend_x * a * a * aspect / 2,
            }
        for axis, share in shares.items():
            ties[point, axis] = {control[name]: value for name, value in share.items() if value}
    return ties


def _level_edges(specimen: Specimen, mesh: Mesh) -> list[Equation]:
    """No slope across a clamped edge, nor where a continuous model ends, which is symmetry."""
    on_edge, held = _edge_points(specimen, mesh), np.zeros(len(mesh.points), dtype=bool)
    held[_supported(specimen, mesh)] = True
    taken = held.copy()
    taken[list(mesh.pins.values())] = True  # under a web, whose section stays upright
    equations: list[Equation] = []
    for edge, order in enumerate(_TURNED):
        mirrors = specimen.continuous and edge < 2
        if not (mirrors or (specimen.edges[edge] == CLAMPED and not specimen.stiffeners)):
            continue
        own: dict[int, Equation] = {}
        for nodes in mesh.parts[0].shells[:, order].tolist():
            for node, weights in _SLOPES.items():
                terms = {
                    (nodes[k], 2): w for k, w in weights.items() if mirrors or not held[nodes[k]]
                }
                if on_edge[edge, nodes[node]] and not (mirrors and taken[nodes[node]]) and terms:
                    own[nodes[node]] = terms
        for terms in own.values():
            if free := next((freedom for freedom in terms if not taken[freedom[0]]), None):
                taken[free[0]] = True
                equations.append({free: terms[free]} | terms)
    return equations


def _sides(mesh: Mesh, on_line: Bools) -> Ints:
    """The three points of each side of the plate's shells that lies on a line."""
    sides = mesh.parts[0].shells[:, [[0, 4, 1], [1, 5, 2], [3, 6, 2], [0, 7, 3]]].reshape(-1, 3)
    return np.asarray(sides[on_line[sides].all(axis=1)])


def _lengths_served(mesh: Mesh, sides: Ints) -> Floats:
    """By point. Simpson's weights are exact for a linear stress on a quadratic side."""
    lengths = np.ptp(mesh.points[sides], axis=1).sum(axis=1)
    return floats(
        np.bincount(sides.ravel(), np.outer(lengths, (1, 4, 1)).ravel() / 6, len(mesh.points))
    )


def _edge_forces(specimen: Specimen, mesh: Mesh) -> Equation:
    """The nodal forces that match the stresses on the plate's four edges.

    Where an opening reaches an edge, its frame passes their force and moment to what is left.
    """
    fractions, load = _fractions(specimen, mesh), specimen.load
    forces: Equation = defaultdict(float)
    for edge, on_edge in enumerate(_edge_points(specimen, mesh)):
        axis, outward = edge // 2, 2 * (edge % 2) - 1
        served = _lengths_served(mesh, _sides(mesh, on_edge))
        points, size = np.flatnonzero(served), (specimen.width, specimen.model_length)[axis]
        share, (first, second) = served[points] / size, (load.sigma_x, load.sigma_y)[axis]
        line = np.array([np.ones(len(points)), fractions[1 - axis][points] - 0.5])
        resultants = (first + second) / 2, (second - first) / 12
        normal = (np.linalg.solve(line * share @ line.T, resultants) @ line).round(9)
        for point, own, stress in zip(points.tolist(), share.tolist(), normal, strict=True):
            area = outward * own * size * specimen.thickness
            forces[point, axis] -= area * stress
            forces[point, 1 - axis] += area * load.tau / share.sum()
    return forces


def _cover(specimen: Specimen, mesh: Mesh) -> dict[int, float]:
    """A door or a hatch cover hands each part of its pressure to the nearest edge."""
    if not (hole := specimen.opening):
        return {}
    low, high = floats([hole.along, hole.across]).T
    inside = np.minimum(mesh.points[:, :2] - low, high - mesh.points[:, :2])
    on_rim = (inside > -SLIVER_MM - 1e-6).all(axis=1)
    sides = _sides(mesh, on_rim)
    middles, uses = np.unique(sides[:, 1], return_counts=True)
    served = _lengths_served(mesh, sides[np.isin(sides[:, 1], middles[uses == 1])])
    areas = served * np.clip(inside.max(axis=1), 0.0, (high - low).min() / 2)
    areas[_supported(specimen, mesh)] = 0.0
    return {point: float(areas[point]) for point in np.flatnonzero(areas).tolist()}


def _supported(specimen: Specimen, mesh: Mesh) -> Ints:
    lines, held = specimen.supports, np.not_equal(specimen.edges, FREE)
    rigid = [*lines[[0, -1]][held[:2]], *([] if specimen.stringer_profile else lines[1:-1])]
    on_line = np.isclose(mesh.points[:, :1], rigid).any(axis=1)
    on_side = _edge_points(specimen, mesh)[2:][held[2:]].any(axis=0)
    return np.flatnonzero(_in_plate(mesh) & (on_line | on_side))
