"""Where each panel and each member lies in its wall or deck, in mm."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from checks.arrays import Bools, Floats, Ints, floats
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.pieces import Pieces, pieces_of
from scenarios.study import Study
from stiffopt.studies.design.hatching import Hatched

NOT_IN_PLACE = "Set out on a grid. What is not flat is a square of its area."
_SNAP_MM, _ONE_LINE_MM, _SLIVER_MM = 300.0, 5.0, 100.0
_OVERLAP_MM = 10.0


@dataclass(frozen=True)
class Wall:
    """The panels of one group. `on_grid` means that they have no positions of their own."""

    name: str
    on_grid: bool
    rows: Ints
    corner: Floats  # (n, 2): the least u and v
    size: Floats  # (n, 2): along u and v
    x_along_u: Bools
    hatched: tuple[Hatched, ...] = ()

    @property
    def box(self) -> Floats:
        """The least corner and the greatest."""
        points = np.vstack([self.corner, self.corner + self.size, *(h.box for h in self.hatched)])
        return floats([points.min(axis=0), points.max(axis=0)])

    def frame_lines(self, axis: int, is_approximate: bool) -> list[float]:
        """Where panels' edges lie along u (0) or v (1), for a chain of dimensions.

        Moved panels still miss each other by slivers, each of which is taken as one frame.
        """
        (start, end), near = self.box[:, axis].tolist(), self.corner[:, axis]
        edges = np.unique(np.concatenate([near, near + self.size[:, axis]]))
        least = _SLIVER_MM if is_approximate else _ONE_LINE_MM
        groups = np.split(edges, np.flatnonzero(np.diff(edges) > least) + 1)
        middles = [float(group.mean()) for group in groups if len(group)]
        marks = [start, *(at for at in middles if min(at - start, end - at) > least), end]
        return [start + round(at - start, -1) for at in marks] if is_approximate else marks


def moved_by(wall: Wall, panels: Panels) -> float:
    """How far overlapping panels were moved to meet, at most, to the millimetre."""
    if wall.on_grid:
        return 0.0
    given = np.column_stack([panels.u[wall.rows], panels.v[wall.rows]])
    return float(np.abs(wall.corner + wall.size / 2 - given).max(initial=0).round())


def _direction_text(direction: Floats) -> str:
    axis = int(np.abs(direction).argmax())
    if abs(direction[axis]) > 0.9999:
        return "+-"[int(direction[axis] < 0)] + "XYZ"[axis]
    return f"({', '.join(f'{part:g}' for part in direction.round(3) + 0.0)})"


def view_of(wall: Wall, study: Study) -> str:
    """Which way the drawing looks at the wall."""
    site = study.sites.get(study.panels.names[wall.rows[0]]) if len(wall.rows) else None
    if wall.on_grid or site is None or site.plane is None:
        return "Seen with the table's u to the right and its v upwards."
    right, up = site.plane
    towards, right, up = map(_direction_text, (np.cross(up, right), right, up))
    return f"Seen looking towards {towards}, with {right} to the right and {up} upwards."


def _overlap(corner: Floats, size: Floats) -> bool:
    """In order along the axis with more distinct places, few panels lie in each one's reach."""
    axis = int(len(np.unique(corner[:, 1])) > len(np.unique(corner[:, 0])))
    order = np.argsort(corner[:, axis])
    near, far = corner[order], corner[order] + size[order]
    for step in range(1, len(order)):
        reaches = far[:-step] - near[step:] > _OVERLAP_MM
        if not reaches[:, axis].any():
            break
        if (reaches & (far[step:] - near[:-step] > _OVERLAP_MM)).all(axis=1).any():
            return True
    return False


def _snapped(start: Floats, size: Floats) -> Floats:
    """Edges that nearly meet are moved onto one line. Sizes stay as they are."""
    edges = np.concatenate([start, start + size])
    order = np.argsort(edges)
    line = np.empty(len(edges), dtype=np.intp)
    gaps = np.diff(edges[order], prepend=-np.inf)
    line[order] = np.cumsum(gaps > min(_SNAP_MM, size.min() / 8))
    middle = pd.Series(edges).groupby(line).transform("median").to_numpy()
    moved = (middle[: len(start)] + middle[len(start) :] - size) / 2
    return np.where(np.abs(moved - start) <= _SNAP_MM, moved, start)


def _placed(centre: Floats, size: Floats) -> Floats:
    corner = centre - size / 2
    # Post-processors give stress centroids, which lie a little off the panels' centres.
    if _overlap(corner, size):
        return np.column_stack([_snapped(corner[:, axis], size[:, axis]) for axis in (0, 1)])
    return corner


def _gridded(size: Floats) -> Floats:
    cell = size.max(axis=0) + 0.1 * size.max()
    across = int(np.ceil(np.sqrt(1.6 * len(size) * cell[1] / cell[0])))
    row, column = np.divmod(np.arange(len(size)), across)
    return np.column_stack([column * cell[0], -row * cell[1] - size[:, 1]])


def walls(panels: Panels) -> list[Wall]:
    """In order of first appearance. A group's panels without positions make a wall of their own."""
    size = np.column_stack([panels.length, panels.width])
    size = np.where(panels.x_along_u[:, None], size, size[:, ::-1])
    centre = np.column_stack([panels.u, panels.v])
    unplaced = np.isnan(centre).any(axis=1)
    members: dict[tuple[str, bool], list[int]] = {}
    for row, key in enumerate(zip(panels.group.tolist(), unplaced.tolist(), strict=True)):
        members.setdefault(key, []).append(row)
    result = []
    for (group, on_grid), listed in members.items():
        rows = np.array(listed)
        name = (group or "panels") + " (no positions)" * (on_grid and (group, False) in members)
        corner = _gridded(size[rows]) if on_grid else _placed(centre[rows], size[rows])
        result.append(Wall(name, on_grid, rows, corner, size[rows], panels.x_along_u[rows]))
    return result


def drawn_walls(study: Study) -> list[Wall]:
    """With the plating that is not checked. What is in no wall of panels has a sheet of its own."""
    result, pieces = walls(study.panels), study.reading.leftovers
    placed = {study.panels.group[w.rows[0]]: at for at, w in enumerate(result) if not w.on_grid}
    for group, at in placed.items():
        own = tuple(Hatched.of(piece) for piece in pieces if piece.group == group)
        result[at] = replace(result[at], hatched=own)
    if rest := [piece for piece in pieces if piece.group not in placed]:
        low = floats([piece.outline.min(axis=(0, 1)) for piece in rest])
        shifts = _gridded(floats([np.ptp(piece.outline, axis=(0, 1)) for piece in rest])) - low
        nothing = np.zeros(0, dtype=np.intp), low[:0], low[:0], np.zeros(0, dtype=bool)
        result.append(Wall("not-checked", True, *nothing, tuple(map(Hatched.of, rest, shifts))))
    return result


def _in_wall(wall: Wall, panel: Ints, points: Floats) -> Floats:
    """From the panels' own x and y, which rise with u and v."""
    return wall.corner[panel] + np.where(wall.x_along_u[panel, None], points, points[:, ::-1])


def member_lines(wall: Wall, panels: Panels, layouts: Layouts) -> Pieces:
    """`layouts` covers all panels. Those of the result index the wall's."""
    return members_by_wall([wall], panels, layouts)[0]


def members_by_wall(walls: list[Wall], panels: Panels, layouts: Layouts) -> list[Pieces]:
    """Found all at once, as a job may have hundreds of small walls."""
    rows = np.concatenate([wall.rows for wall in walls])
    firsts = np.cumsum([0, *(len(wall.rows) for wall in walls)])
    every = pieces_of(panels, rows, layouts[rows])
    wall_of = np.searchsorted(firsts, every.layout, side="right") - 1
    counts = np.bincount(wall_of, minlength=len(walls))
    by_wall = np.split(np.argsort(wall_of, kind="stable"), counts.cumsum()[:-1])
    result = []
    for wall, first, own in zip(walls, firsts[:-1], by_wall, strict=True):
        panel = every.layout[own] - first
        start, end = (_in_wall(wall, panel, points[own]) for points in (every.start, every.end))
        result.append(Pieces(panel, every.kind[own], every.profile[own], start, end))
    return result


def openings(wall: Wall, panels: Panels) -> tuple[Ints, Floats, Floats]:
    """Which of the wall's panels have one, and its least and greatest corner."""
    boxes = np.zeros((0, 4)) if panels.opening is None else panels.opening[wall.rows]
    own = np.flatnonzero(~np.isnan(boxes[:, 0]))
    return own, _in_wall(wall, own, boxes[own, ::2]), _in_wall(wall, own, boxes[own, 1::2])
