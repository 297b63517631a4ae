"""What a reader hands over: a mesh and load cases in the file's own units, numbers and signs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from checks.arrays import Bools, Floats, Ints
from scenarios.fe.geometry import cross, unit
from scenarios.fe.readers.common.sections import Section
from scenarios.fe.runs import blocks
from scenarios.messages import InputError, some


def no_ids() -> Ints:
    return np.empty(0, np.int64)


class Numbering:
    """Turns a solver's numbers into rows."""

    def __init__(self, ids: Ints) -> None:
        self._order = np.argsort(ids, kind="stable")
        self._sorted = ids[self._order]
        self._has_no_gap = bool((np.diff(self._sorted) == 1).all())

    def rows(self, ids: Ints) -> Ints:
        """-1 for a number that isn't there."""
        if not len(self._sorted):
            return np.full(np.shape(ids), -1)
        at = np.clip(ids - self._sorted[0], 0, len(self._sorted) - 1)
        if not self._has_no_gap:
            at = np.minimum(np.searchsorted(self._sorted, ids), len(self._sorted) - 1)
        return np.where(self._sorted[at] == ids, self._order[at], -1)

    @property
    def repeated(self) -> Ints:
        return np.unique(self._sorted[1:][self._sorted[1:] == self._sorted[:-1]])


@dataclass
class Beams:
    ids: Ints = field(default_factory=no_ids)
    nodes: Ints = field(default_factory=lambda: np.empty((0, 2), np.int64))
    section: Ints = field(default_factory=no_ids)  # indexes `sections`, or -1
    sections: list[Section | None] = field(default_factory=list)
    web: Floats | None = None  # (B, 3) the direction of each section's height; NaN where unknown
    offset: Floats | None = None  # (B, 3) from the nodes to the centroid
    yield_stress: Floats | None = None
    modulus: Floats | None = None

    @property
    def areas(self) -> Floats:
        return np.array([own.area if own else np.nan for own in (*self.sections, None)])[
            self.section
        ]


@dataclass
class Mesh:
    source: Path
    node_ids: Ints
    nodes: Floats
    shell_ids: Ints
    shell_nodes: Ints  # (E, 4) node numbers; a triangle ends in -1
    thickness: Floats  # NaN where the file gives none, as for the next two
    yield_stress: Floats
    modulus: Floats
    beams: Beams = field(default_factory=Beams)
    supported: Ints = field(default_factory=no_ids)
    harmless: dict[str, Ints] = field(default_factory=dict)  # element numbers by type
    unsupported: dict[str, Ints] = field(default_factory=dict)
    shell_sections: Ints | None = None  # the numbers that `fe.thickness_mm` goes by
    # The nodes that are held along global x, y and z, where a reader can be sure of the axes.
    held_along: tuple[Ints, ...] = ()
    held_freedoms: tuple[Ints, ...] = ()  # along those three and about them, sure or not
    midside_nodes: Ints | None = None  # (E, 4) node numbers, each after its corner; -1 for none
    # What hints at a material's yield stress without stating it, and that stress in MPa.
    yield_hints: dict[str, float] = field(default_factory=dict)

    @cached_property
    def node_numbering(self) -> Numbering:
        return Numbering(self.node_ids)

    @cached_property
    def shell_numbering(self) -> Numbering:
        return Numbering(self.shell_ids)

    def node_rows(self, element_ids: Ints, node_ids: Ints) -> Ints:
        rows = self.node_numbering.rows(node_ids)
        lost = (rows < 0) & (node_ids != -1)
        if lost.any():
            raise InputError(
                f"{self.source}: element {some(element_ids[lost.any(axis=1)])} uses node"
                f" {some(np.unique(node_ids[lost]))}, which the file doesn't define."
                " Is it truncated?"
            )
        return rows

    @cached_property
    def shells(self) -> Ints:
        return self.node_rows(self.shell_ids, self.shell_nodes)

    @property
    def corner_rows(self) -> Ints:
        """(E, 4); a triangle's third corner stands twice."""
        return np.where(self.shells < 0, self.shells[:, 2:3], self.shells)

    @cached_property
    def corners(self) -> Floats:
        return self.nodes.take(self.corner_rows, axis=0)

    def on_shells(self, ids: Ints, values: Floats) -> Floats:
        """Values by element number as values by shell; NaN for a shell that has none."""
        rows = self.shell_numbering.rows(ids)
        placed = np.full((len(self.shell_ids), *values.shape[1:]), np.nan)
        placed[rows[rows >= 0]] = values[rows >= 0]
        return placed

    def on_corners(self, forces: Floats) -> Floats:
        """Each midside node's force is shared by its side's ends, as on a linear element."""
        if self.midside_nodes is None or not forces.any():
            return forces
        following = np.roll(self.shells, -1, axis=1)
        following = np.where(following < 0, self.shells[:, :1], following)
        middles, first = np.unique(self.node_numbering.rows(self.midside_nodes), return_index=True)
        middles, first = middles[middles >= 0], first[middles >= 0]
        moved = forces.copy()
        moved[middles] = 0
        for corners in (self.shells, following):
            np.add.at(moved, corners.ravel()[first], forces[middles] / 2)
        return moved

    @cached_property
    def normals(self) -> Floats:
        normals = np.empty((len(self.shell_ids), 3))
        for part in blocks(len(normals)):
            first, second, third, fourth = self.corners[part].transpose(1, 2, 0).copy()
            normals[part] = unit(cross(third - first, fourth - second).T)
        return normals


@dataclass(frozen=True)
class Case:
    number: int
    name: str | None
    stress: Floats  # (E, 6) global xx, yy, zz, xy, yz, zx; tension positive; NaN where missing
    pressure: Floats | None = None  # (E,) along the right-hand normal
    weight: Floats | None = None  # (E,) likewise
    forces: Floats | None = None  # (N, 3)
    beam_force: Floats | None = None  # (B,) axial, tension positive; NaN where missing
    cycle: "Case | None" = None  # the complex amplitudes of what varies about these


def axes_from(x_direction: Floats, normals: Floats) -> Floats:
    """(E, 3, 3) rows x, y, z: x is `x_direction` projected on the plane, and z is the normal."""
    y = unit(np.cross(normals, x_direction))
    return np.stack([np.cross(y, normals), y, normals], axis=1)


def to_global(stress: Floats, axes: Floats) -> Floats:
    """Tensors (xx, yy, zz, xy, yz, zx) or plane stresses (xx, yy, xy), out of their own `axes`."""
    if stress.shape[1] == 3:
        local, axes = stress[:, [[0, 2], [2, 1]]], axes[:, :2]
    else:
        local = stress[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    turned: Floats = axes.transpose(0, 2, 1) @ local @ axes
    return turned[:, [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]]


def lie_in_plane(axes: Floats, normals: Floats) -> Bools:
    """Whether result axes are square and their z is the shell's normal, give or take its warp."""
    square = np.abs(axes @ axes.transpose(0, 2, 1) - np.eye(3)).max(axis=(1, 2)) < 0.02
    fits: Bools = square & (np.abs((axes[:, 2] * normals).sum(axis=1)) > np.cos(np.radians(10)))
    return fits


def look_up(table: Mapping[int, float], keys: Ints) -> Floats:
    """NaN for a key that isn't there."""
    rows = Numbering(np.array(list(table), np.int64)).rows(keys)
    return np.array([*table.values(), np.nan], np.float64)[rows]


def four_corners(nodes: Ints) -> Ints:
    """Three or four corners a row, as four."""
    return np.pad(nodes, ((0, 0), (0, 4 - nodes.shape[1])), constant_values=-1)


def held_in_all(node_ids: Ints, directions: Ints) -> Ints:
    """The nodes that are listed with each of the directions 1, 2 and 3."""
    x, y, z = (node_ids[directions == direction] for direction in (1, 2, 3))
    return np.intersect1d(np.intersect1d(x, y), z)


def by_freedom(node_ids: Ints, directions: Ints) -> tuple[Ints, ...]:
    return tuple(node_ids[directions == direction] for direction in range(1, 7))


def joined(parts: Sequence[Ints], *columns: int) -> Ints:
    """The parts end to end, even if there are none."""
    return np.concatenate([np.empty((0, *columns), np.int64), *parts])
