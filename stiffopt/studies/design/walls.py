"""Where each panel and each member lies in its wall or deck, in mm."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from checks.arrays import Bools, Floats, Ints
from optimizer.geometry import end_field, pitch
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.trade.alignment import ranges

_SNAP_MM = 300.0
_MOST_SNAPPED = 2000  # the test for overlap is quadratic


@dataclass(frozen=True)
class Wall:
    """The panels of one group. `on_grid` means that they have no positions of their own."""

    name: str
    on_grid: bool
    rows: Ints
    corner: Floats  # (n, 2): the least u and v
    size: Floats  # (n, 2): along u and v
    x_along_u: Bools


@dataclass(frozen=True)
class MemberLines:
    panel: Ints  # indexes the wall's panels
    profile: Ints
    start: Floats  # (m, 2)
    end: Floats


def _overlap(corner: Floats, size: Floats) -> bool:
    far = corner + size
    reaches = (far[:, None] - corner[None] > 10).all(axis=2)
    return int((reaches & reaches.T).sum()) > len(corner)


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
    if len(corner) <= _MOST_SNAPPED and _overlap(corner, size):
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


def _centred(wall: Wall, members: Layouts, along_u: Bools) -> MemberLines:
    """The lines of what these layouts have as stiffeners."""
    panel, number = ranges(np.zeros_like(members.stiffeners), members.stiffeners)
    across = np.where(along_u, wall.size[:, 1], wall.size[:, 0])
    place = end_field(across, members)[panel] + number * pitch(across, members)[panel]
    runs = np.column_stack([along_u, ~along_u])[panel]
    start = wall.corner[panel] + place[:, None] * ~runs
    return MemberLines(panel, members.profile[panel], start, start + wall.size[panel] * runs)


def member_lines(wall: Wall, layouts: Layouts) -> tuple[MemberLines, MemberLines]:
    """The wall's stiffeners and its stringers. `layouts` covers all panels."""
    own = layouts[wall.rows]
    along_u = wall.x_along_u != own.turned
    stringers = replace(
        Layouts.bare(len(own)), stiffeners=own.stringers, profile=own.stringer_profile
    )
    return _centred(wall, own, along_u), _centred(wall, stringers, ~along_u)
