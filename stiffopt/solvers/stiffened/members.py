"""Members on a shell mesh that knows nothing of them, in mm."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.profiles import Profile
from checks.protocol import Ends
from checks.sections import Section
from scenarios.fe.exported import Exported
from scenarios.fe.readers.common.mesh import Mesh

_ON_THE_LINE_MM = 0.05
# Of the longest rod of a member. A far shorter one would be stiff enough to spoil the solution.
_SHORTEST_ROD = 0.1


class Stations(NamedTuple):
    """Where a straight line crosses the sides of shells, in order."""

    points: Floats  # (K, 3)
    sides: Ints  # (K, 2) rows of the two nodes
    shares: Floats  # (K,) of the way from the first to the second


@dataclass(frozen=True)
class Member:
    kind: str
    profile: Profile | None  # None for a stringer that was checked as rigid
    stations: Stations
    side: Floats  # the unit vector from the plate to its flange
    carrying_area: float
    share: float = 1.0  # that is in the model: half, on a plane of symmetry

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.stations.points[-1] - self.stations.points[0]))


@dataclass(frozen=True)
class Stiffening:
    """All that is done to one panel."""

    name: str
    members: list[Member]
    stiffener_yield: float
    new_thickness: float | None
    shell_ids: Ints
    record: Exported
    weight_ratio: float  # of the members to the plate


def carrying_area(profile: Profile, breadth: float, thickness: float, ends: Ends) -> float:
    """The area in the plate's plane that is as stiff as this member.

    A sniped one gets its force from the plate alone, and bends away from most of it.
    """
    if ends == "continuous":
        return profile.area
    section = Section.of([profile])[0]
    arm, inertia = section.centroid + thickness / 2, section.inertia + breadth * thickness**3 / 12
    return float(profile.area / (1 + profile.area * arm**2 / inertia))


def crossings(
    nodes: Floats,
    corners: Ints,
    axes: Floats,
    at: float,
    within: tuple[float, float] = (-np.inf, np.inf),
) -> list[Stations]:
    """Each unbroken stretch of a line over these shells. It runs along axes[0], at `at` across."""
    along, across = np.moveaxis(nodes[corners] @ axes.T, 2, 0)
    off = np.where(np.abs(across - at) < _ON_THE_LINE_MM, 0.0, across - at)
    met = (off.min(axis=1) <= 0) & (off.max(axis=1) >= 0)
    corners, along, off = corners[met], along[met], off[met]
    following = np.roll(off, -1, axis=1)
    crosses = (off == 0) | (off * following < 0)
    share = np.divide(off, off - following, out=np.zeros_like(off), where=off * following < 0)
    place = np.where(crosses, along + share * (np.roll(along, -1, axis=1) - along), np.nan)
    rows = np.arange(len(place))[:, None]
    chords = rows, np.column_stack([np.nanargmin(place, axis=1), np.nanargmax(place, axis=1)])
    sides = np.stack([corners, np.roll(corners, -1, axis=1)], axis=2)[chords]
    whole, place = place[chords], np.clip(place[chords], *within)
    used = np.ptp(place, axis=1) >= np.minimum(np.ptp(whole, axis=1), np.ptp(within)) / 100
    used &= (whole[:, 1] >= within[0]) & (whole[:, 0] <= within[1])
    sides, place, share = sides[used], place[used], share[chords][used]
    order = np.argsort(place[:, 0], kind="stable")
    reached = np.maximum.accumulate(place[order, 1])
    gaps = np.flatnonzero(place[order[1:], 0] > reached[:-1] + _ON_THE_LINE_MM) + 1
    stretches = []
    for own in np.split(order, gaps) if len(order) else ():
        if len(kept := _spread_out(place[own].ravel(), np.ptp(place[own], axis=1).max())) > 1:
            pairs, shares = sides[own].reshape(-1, 2)[kept], share[own].ravel()[kept]
            first, second = nodes[pairs[:, 0]], nodes[pairs[:, 1]]
            points = first + shares[:, None] * (second - first)
            points += np.outer(np.clip(points @ axes[0], *within) - points @ axes[0], axes[0])
            stretches.append(Stations(points, pairs, shares))
    return stretches


def _spread_out(places: Floats, longest: float) -> list[int]:
    """In order, both ends and those between that keep their distance."""
    first, *others, last = np.argsort(places, kind="stable").tolist()
    least, kept = max(_SHORTEST_ROD * longest, 1.0), [first]
    for at in others:
        if places[kept[-1]] + least <= places[at] <= places[last] - least:
            kept.append(at)
    return [*kept, last] if places[last] - places[first] >= least else []


class Tie(NamedTuple):
    """A new node that moves as these nodes of the mesh do, each with its weight."""

    node: int
    point: Floats  # in the model's units
    weights: dict[int, float]  # by row


class Rod(NamedTuple):
    nodes: tuple[int, int]
    length: float  # in the model's units, as the rest
    area: float
    full_area: float
    shell: int  # the row of a shell of its panel, whose steel it has


def rods_of(
    panels: list[Stiffening], mesh: Mesh, to_mm: float, first_node: int
) -> tuple[list[Tie], list[Rod]]:
    middles = _middles(mesh)
    ties, rods = list[Tie](), list[Rod]()
    for panel in panels:
        shell = int(mesh.shell_numbering.rows(panel.shell_ids[:1])[0])
        for member in panel.members:
            if member.profile is None:
                continue
            scale = member.share / to_mm**2
            areas = member.carrying_area * scale, member.profile.area * scale
            start = len(ties)
            for point, (a, b), t in zip(*member.stations, strict=True):
                weights = {a: 1 - t, b: t}
                if (middle := middles.get((min(a, b), max(a, b)))) is not None:
                    weights = {
                        a: (1 - t) * (1 - 2 * t),
                        b: t * (2 * t - 1),
                        middle: 4 * t * (1 - t),
                    }
                used = {int(row): float(own) for row, own in weights.items() if abs(own) > 1e-9}
                ties.append(Tie(first_node + len(ties), floats(point / to_mm), used))
            rods += [
                Rod((a.node, b.node), float(np.linalg.norm(b.point - a.point)), *areas, shell)
                for a, b in pairwise(ties[start:])
            ]
    return ties, rods


def _middles(mesh: Mesh) -> dict[tuple[int, int], int]:
    """The row of the node in the middle of each side that has one."""
    if mesh.midside_nodes is None:
        return {}
    rows, following = mesh.node_numbering.rows(mesh.midside_nodes), np.roll(mesh.shells, -1, axis=1)
    following = np.where(following < 0, mesh.shells[:, :1], following)
    ends = np.sort([mesh.shells[rows >= 0], following[rows >= 0]], axis=0)
    return dict(zip(zip(*ends.tolist(), strict=True), rows[rows >= 0].tolist(), strict=True))


def tie_terms(tie: Tie, axis: int, node_axes: dict[int, Floats]) -> list[tuple[int, int, float]]:
    """Row, direction from 1 and factor of what adds up to its movement along a global axis.

    `node_axes` has the own axes, as rows, of the nodes that don't move along the global ones.
    """
    return [
        (row, own + 1, weight * cosine)
        for row, weight in tie.weights.items()
        for own, cosine in (
            enumerate(node_axes[row][:, axis]) if row in node_axes else [(axis, 1.0)]
        )
        if abs(cosine) > 1e-9
    ]
