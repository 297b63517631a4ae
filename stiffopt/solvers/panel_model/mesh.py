"""Eight-node shells on the mid-planes of plate, webs and flanges (ISC GD04-2019, 5.3)."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.beam_stress import SNIPE_NOSE
from checks.profiles import Profile
from stiffopt.solvers.panel_model.specimen import Specimen

ELONGATION = 1.5  # the most that a plate element is longer than wide
# Once buckled, slender plating carries its load in narrow strips along the supports.
SLENDER = 100.0  # s/t, beyond which the shells shrink towards them
GRADING = 0.7  # the share by which they shrink
SNIPE_LENGTH = 1.3  # in web heights: a 30° cut down to the nose
# Corners anticlockwise, then mid-sides, on a grid that counts half elements.
_SHELL = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))


@dataclass(frozen=True)
class Part:
    """Shells of one thickness. Each row of `shells` indexes the mesh's points."""

    name: str
    thickness: float
    shells: Ints


@dataclass(frozen=True)
class Mesh:
    """The perfect geometry. The plate comes first in `parts`."""

    divisions: int
    points: Floats
    feet: Ints  # for each point, the point of the plate that it stands on: itself, in the plate
    pins: dict[int, int]  # a member's last point, and the point at the same place that it follows
    parts: tuple[Part, ...]

    @property
    def shells(self) -> Ints:
        return np.concatenate([part.shells for part in self.parts])

    def points_of(self, name: str) -> Ints:
        found = [part.shells.ravel() for part in self.parts if part.name == name]
        return np.unique(found[0]) if found else np.empty(0, dtype=np.intp)


def build_mesh(specimen: Specimen, divisions: int, graded: bool = False) -> Mesh:
    """`divisions` elements over the shorter side of a plate field. `graded` suits collapse."""
    xs, ys = _grid(specimen, divisions, graded)
    across = len(ys) // 2 // (specimen.stiffeners + 1)
    builder = _Builder(xs, ys, web_rows=max(2, math.ceil(divisions / 2)))
    builder.sheet("PLATE", specimen.thickness, range(0, len(xs) - 1, 2), len(ys) // 2, builder.foot)

    supports = [
        int(np.abs(xs - bay * specimen.span).argmin()) for bay in range(specimen.stringers + 2)
    ]
    if specimen.profile:
        pieces = [(0, len(xs) - 1)] if specimen.continuous else list(pairwise(supports))
        for j in range(2 * across, len(ys) - 1, 2 * across):
            for first, last in pieces:
                line = [(i, j) for i in range(first, last + 1)]
                builder.member("STIFFENER", specimen, specimen.profile, line)
    if specimen.stringer_profile:
        for i in supports[1:-1]:
            line = [(i, j) for j in range(len(ys))]
            builder.member("STRINGER", specimen, specimen.stringer_profile, line)
    return builder.mesh(divisions)


def plate_shells(specimen: Specimen, divisions: int) -> int:
    """How many `build_mesh` would put in the plate."""
    xs, ys = _grid(specimen, divisions)
    return (len(xs) // 2) * (len(ys) // 2)


def _grid(specimen: Specimen, divisions: int, graded: bool = False) -> tuple[Floats, Floats]:
    load = specimen.load
    graded = graded and divisions > 2 and specimen.slenderness > SLENDER
    if not specimen.stiffeners:
        divisions *= 2  # one field is cheap, and its buckles can be short
    size = min(specimen.spacing, specimen.span) / divisions
    across = math.ceil(specimen.spacing / size - 1e-6)
    edges = specimen.field_edges
    # As if the end fields were as wide as the others, until the last line
    even = specimen.spacing * np.arange(len(edges))
    ys = floats(np.linspace(0, even[-1], 2 * across * (specimen.stiffeners + 1) + 1))
    xs = _stations(specimen, size * ELONGATION if specimen.stiffeners else size)
    if graded and max(load.sigma_y) > 0:
        xs = _towards_supports(xs, specimen.span)
    if graded and max(load.sigma_x) > abs(load.tau) / 2:  # shear needs the middle more
        ys = _towards_supports(ys, specimen.spacing)
    return xs, floats(np.interp(ys, even, edges))


def _towards_supports(nodes: Floats, pitch: float) -> Floats:
    """Moves the corner nodes towards every multiple of `pitch`, with the others midway."""
    wave = 2 * np.pi / pitch
    corners = nodes[::2] - (GRADING * np.sin(wave * nodes[::2]) / wave).round(6)
    return floats(np.interp(np.arange(len(nodes)) / 2, np.arange(len(corners)), corners))


def _stations(specimen: Specimen, size: float) -> Floats:
    """x of every row of nodes, with corner nodes on the supports and where the snipes end."""
    breaks = [bay * specimen.span for bay in range(specimen.stringers + 2)]
    if specimen.continuous:
        breaks += [-specimen.overhang, specimen.length + specimen.overhang]
    elif specimen.profile:
        snipe = min(SNIPE_LENGTH * specimen.profile.height, specimen.span / 8)
        size = min(size, specimen.span / 4)  # a flange of one shell has a mode without stiffness
        breaks += [x + snipe for x in breaks[:-1]] + [x - snipe for x in breaks[1:]]
    breaks.sort()
    rows = [
        np.linspace(start, end, 2 * math.ceil((end - start) / size - 1e-6) + 1)[:-1]
        for start, end in pairwise(breaks)
    ]
    return floats(np.concatenate([*rows, breaks[-1:]]))


class _Builder:
    def __init__(self, xs: Floats, ys: Floats, web_rows: int) -> None:
        self.xs, self.ys, self.web_rows = xs, ys, web_rows
        self.numbers: dict[Hashable, int] = {}
        self.points: list[Sequence[float]] = []
        self.feet: list[int] = []
        self.pins: dict[int, int] = {}
        self.shells: dict[tuple[str, float], list[list[int]]] = defaultdict(list)

    def point(self, key: Hashable, position: Sequence[float], foot: int | None = None) -> int:
        if key not in self.numbers:
            self.numbers[key] = len(self.points)
            self.feet.append(len(self.points) if foot is None else foot)
            self.points.append(position)
        return self.numbers[key]

    def foot(self, i: int, j: int) -> int:
        return self.point((i, j), (self.xs[i], self.ys[j], 0.0))

    def sheet(
        self, name: str, thickness: float, starts: range, rows: int, node: Callable[[int, int], int]
    ) -> None:
        self.shells[name, thickness] += [
            [node(i + di, 2 * row + dj) for di, dj in _SHELL] for i in starts for row in range(rows)
        ]

    def member(
        self, name: str, specimen: Specimen, profile: Profile, line: list[tuple[int, int]]
    ) -> None:
        """A web and its flange on a line of plate nodes. It shares no others with any member."""
        along_x = name == "STIFFENER"
        distance = floats([self.xs[i] if along_x else self.ys[j] for i, j in line])
        height = profile.web_height + (specimen.thickness + profile.flange_thickness) / 2
        heights, cut = np.full(len(line), height), 0
        if not (along_x and specimen.continuous):
            reach = distance[2 : max(3, len(line) // 2 - 1) : 2] - distance[0]
            cut = 2 + 2 * int(np.abs(reach - SNIPE_LENGTH * profile.height).argmin())
            heights *= np.interp(
                distance, distance[[0, cut, -1 - cut, -1]], (SNIPE_NOSE, 1, 1, SNIPE_NOSE)
            )
        top = 2 * self.web_rows

        def joint(k: int, shared: int) -> int:
            # CalculiX can't both join shells at a node and tie that node to a straight edge
            # without rebuilding its matrix in every iteration. So the last node is only pinned.
            if 0 < k < len(line) - 1:
                return shared
            own = self.point((name, line[0], shared), self.points[shared], self.feet[shared])
            self.pins[own] = shared
            return own

        def node(k: int, level: int, offset: float = 0.0) -> int:
            foot = self.foot(*line[k])
            if level == 0:
                return joint(k, foot)
            x, y, _ = self.points[foot]
            z = heights[k] * level / top
            position = (x, y + offset, z) if along_x else (x + offset, y, z)
            return self.point((name, line[0], k, level, offset), position, foot)

        self.sheet(
            f"{name}_WEB", profile.web_thickness, range(0, len(line) - 1, 2), self.web_rows, node
        )
        if profile.shape != "flat":
            if profile.shape == "tee":
                offsets = profile.flange_width * np.array([-0.5, -0.25, 0, 0.25, 0.5])
            else:
                offsets = (profile.flange_width - profile.web_thickness / 2) * np.array([0, 0.5, 1])
            self.sheet(
                f"{name}_FLANGE",
                profile.flange_thickness,
                range(cut, len(line) - 1 - cut, 2),
                len(offsets) // 2,
                lambda k, at: node(k, top, offsets[at]) if offsets[at] else joint(k, node(k, top)),
            )

    def mesh(self, divisions: int) -> Mesh:
        parts = tuple(
            Part(name, thickness, np.array(shells, dtype=np.intp))
            for (name, thickness), shells in self.shells.items()
            if shells
        )
        return Mesh(
            divisions, floats(self.points), np.array(self.feet, dtype=np.intp), self.pins, parts
        )
