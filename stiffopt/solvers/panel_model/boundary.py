"""Supports, straight edges and the in-plane load (ISC GD04-2019, 5.4).

A few control nodes move the edges. One more, the drive, is tied to them by a lever whose arms are
the edge forces. Pushing the drive loads all edges in proportion, and its reaction gives the load
factor, so the solver can pass a limit point without an arc-length method.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.specimen import Specimen

CONTROLS = ("ALONG", "ACROSS", "SKEW", "BEND_X", "BEND_Y", "SLIDE", "SLACK", "DRIVE")

# The slope at the three nodes of a shell's side of least x, from the shape functions.
_SLOPES: dict[int, dict[int, float]] = {
    0: {0: -3, 4: 4, 1: -1},
    3: {3: -3, 6: 4, 2: -1},
    7: {7: -1, 5: 1, 4: 2, 6: 2, 0: -1, 1: -1, 2: -1, 3: -1},
}
_MIRRORED = [1, 0, 3, 2, 4, 7, 6, 5]

Freedom: TypeAlias = tuple[int, int]  # a point's index, and an axis from 0
Equation: TypeAlias = dict[Freedom, float]  # sums to zero; the first freedom is eliminated


@dataclass(frozen=True)
class Boundary:
    """The control nodes are numbered after the mesh's points, and move along x only."""

    supported: Ints  # the points held in z
    equations: list[Equation]
    drive: int
    force: float  # on the drive, at a load factor of 1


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
    if specimen.continuous:
        equations += _level_at_midspan(specimen, mesh)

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
    return Boundary(_supported(specimen, mesh), equations, control["DRIVE"][0], force)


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


def _on_edge(fraction: Floats) -> Bools:
    return np.asarray((fraction == 0) | (fraction == 1))


def _in_plate(mesh: Mesh) -> Bools:
    return np.asarray(mesh.feet == np.arange(len(mesh.feet)))


def _straight_edges(
    specimen: Specimen, mesh: Mesh, control: dict[str, Freedom]
) -> dict[Freedom, Equation]:
    """Each edge node's movement normal to its edge, from the control nodes'.

    Under a varying stress the loaded edges turn, and the other two take the curvature that goes
    with it. Held straight, they would resist the bending that the table asks for.
    """
    along, across = _fractions(specimen, mesh)
    load, aspect = specimen.load, specimen.model_length / specimen.width
    bend_x, bend_y = (float(first != second) for first, second in (load.sigma_x, load.sigma_y))
    plate = _in_plate(mesh)
    ties: dict[Freedom, Equation] = {}
    for point in np.flatnonzero(_on_edge(along) | _on_edge(across)).tolist():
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


def _level_at_midspan(specimen: Specimen, mesh: Mesh) -> list[Equation]:
    """Symmetry where a continuous model ends: the plate has no slope along x there."""
    along, across = _fractions(specimen, mesh)
    steered = _on_edge(along) & ~_on_edge(across)
    steered[list(mesh.pins.values())] = False  # under a web, whose section stays upright
    equations: dict[int, Equation] = {}
    for shell in mesh.parts[0].shells:
        for nodes in (shell.tolist(), shell[_MIRRORED].tolist()):
            for node, weights in _SLOPES.items():
                if steered[nodes[node]]:
                    terms = {(nodes[other], 2): weight for other, weight in weights.items()}
                    equations[nodes[node]] = terms
    return list(equations.values())


def _edge_forces(specimen: Specimen, mesh: Mesh) -> Equation:
    """The nodal forces that match the stresses on the plate's four edges."""
    fractions = _fractions(specimen, mesh)
    normal = specimen.load.at(*fractions)
    plate = _in_plate(mesh)
    forces: Equation = defaultdict(float)
    for axis, other in ((0, 1), (1, 0)):
        for edge, outward in ((0, -1), (1, 1)):
            points = np.flatnonzero(plate & (fractions[axis] == edge))
            points = points[np.argsort(mesh.points[points, other])]
            for start in range(0, len(points) - 1, 2):
                side = points[start : start + 3].tolist()
                area = float(np.ptp(mesh.points[side, other])) * specimen.thickness
                # Simpson's weights are exact for a linear stress on a quadratic side.
                for point, weight in zip(side, (1 / 6, 4 / 6, 1 / 6), strict=True):
                    forces[point, axis] -= outward * weight * area * normal[axis][point]
                    forces[point, other] += outward * weight * area * specimen.load.tau
    return forces


def _supported(specimen: Specimen, mesh: Mesh) -> Ints:
    lines = np.linspace(0, specimen.length, specimen.stringers + 2)
    rigid = lines[[0, -1]] if specimen.stringer_profile else lines
    on_line = np.isclose(mesh.points[:, :1], rigid).any(axis=1)
    return np.flatnonzero(_in_plate(mesh) & (on_line | _on_edge(_fractions(specimen, mesh)[1])))
