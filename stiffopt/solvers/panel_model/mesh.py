"""Eight-node shells on the mid-planes of plate, webs and flanges (ISC GD04-2019, 5.3)."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.beam_stress import SNIPE_NOSE
from checks.profiles import Profile
from stiffopt.solvers.panel_model.grid import SNIPE_LENGTH, grid
from stiffopt.solvers.panel_model.specimen import Specimen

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
    xs, ys = grid(specimen, divisions, graded)
    builder = _Builder(xs, ys, web_rows=max(2, math.ceil(divisions / 3)))

    def nearest(nodes: Floats, places: Iterable[float]) -> list[int]:
        return [2 * int(np.abs(nodes[::2] - place).argmin()) for place in places]

    hole = specimen.opening
    start, end = nearest(xs, hole.along) if hole else (0, 0)
    near, far = nearest(ys, hole.across) if hole else (0, 0)
    plated = [
        (i, j)
        for i, j in _cells(range(0, len(xs) - 1, 2), len(ys) // 2)
        if not (start <= i < end and near <= j < far)
    ]
    builder.sheet("PLATE", specimen.thickness, plated, builder.foot)

    supports, last = nearest(xs, specimen.supports), len(xs) - 1
    if specimen.profile:
        for number, j in enumerate(nearest(ys, specimen.field_edges[1:-1]), 1):
            is_cut = hole is not None and number in hole.cut
            breaks = [0, *[start, end] * is_cut, last] if specimen.continuous else supports
            for piece in pairwise(breaks):
                if not (is_cut and piece == (start, end)):
                    line = [(i, j) for i in range(piece[0], piece[1] + 1)]
                    sniped = [not specimen.continuous or 0 < i < last for i in piece]
                    builder.member("STIFFENER", specimen, specimen.profile, line, sniped)
    if profile := specimen.stringer_profile:
        for i in supports[1:-1]:
            builder.member("STRINGER", specimen, profile, [(i, j) for j in range(len(ys))])
        for j in (j for j in (near, far) if specimen.frame and 0 < j < len(ys) - 1):
            builder.member("HEADER", specimen, profile, [(i, j) for i in range(start, end + 1)])
    return builder.mesh(divisions)


def _cells(starts: range, rows: int) -> list[tuple[int, int]]:
    return [(i, 2 * row) for i in starts for row in range(rows)]


def plate_shells(specimen: Specimen, divisions: int, graded: bool) -> int:
    """How many `build_mesh` would put in the plate."""
    xs, ys = grid(specimen, divisions, graded)
    return (len(xs) // 2) * (len(ys) // 2)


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
        self,
        name: str,
        thickness: float,
        cells: list[tuple[int, int]],
        node: Callable[[int, int], int],
    ) -> None:
        self.shells[name, thickness] += [
            [node(i + di, j + dj) for di, dj in _SHELL] for i, j in cells
        ]

    def member(
        self,
        name: str,
        specimen: Specimen,
        profile: Profile,
        line: list[tuple[int, int]],
        sniped: Sequence[bool] = (True, True),
    ) -> None:
        """A web and its flange on a line of plate nodes. It shares no others with any member."""
        along_x = name != "STRINGER"
        distance = floats([self.xs[i] if along_x else self.ys[j] for i, j in line])
        height = profile.web_height + (specimen.thickness + profile.flange_thickness) / 2
        heights, cuts = np.full(len(line), height), [0, 0]
        for end in np.flatnonzero(sniped).tolist():
            step = 1 - 2 * end
            inward = np.abs(distance - distance[-end])[::step]
            reach = inward[2 : max(3, len(line) // 2 - 1) : 2]
            cuts[end] = 2 + 2 * int(np.abs(reach - SNIPE_LENGTH * profile.height).argmin())
            heights[::step] *= np.interp(inward, (0, inward[cuts[end]]), (SNIPE_NOSE, 1))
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
            f"{name}_WEB",
            profile.web_thickness,
            _cells(range(0, len(line) - 1, 2), self.web_rows),
            node,
        )
        if profile.shape != "flat":
            if profile.shape == "tee":
                offsets = profile.flange_width * np.array([-0.5, -0.25, 0, 0.25, 0.5])
            else:
                offsets = (profile.flange_width - profile.web_thickness / 2) * np.array([0, 0.5, 1])
            self.sheet(
                f"{name}_FLANGE",
                profile.flange_thickness,
                _cells(range(cuts[0], len(line) - 1 - cuts[1], 2), len(offsets) // 2),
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
