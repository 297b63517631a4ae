"""What a wall's drawing dimensions, and where."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from optimizer.pieces import STIFFENER, STRINGER, Pieces
from stiffopt.studies.design import Design
from stiffopt.studies.design.walls import Wall, openings

_SAME_MM, _ON_LINE_MM = 0.01, 5.0
_PANEL_TEXT_MM, _WALL_TEXT_MM = 125.0, (125.0, 350.0)
_ROW = 2.6  # from one chain to the next, in text heights


class Link(NamedTuple):
    """One dimension, over `fields` equal fields."""

    start: float
    end: float
    fields: int = 1


class Chain(NamedTuple):
    """Dimensions in one line along u (axis 0) or v (1). `base` and `line` are on the other axis."""

    axis: int
    links: list[Link]
    base: float  # where the extension lines start
    line: float
    text_height: float  # at most


def _links(marks: Sequence[float], join_equal: bool = False) -> list[Link]:
    links: list[Link] = []
    for start, end in pairwise(marks):
        last = links[-1] if links and join_equal else None
        if last and abs((last.end - last.start) / last.fields - (end - start)) < _SAME_MM:
            links[-1] = Link(last.start, end, last.fields + 1)
        elif end - start > _SAME_MM:
            links.append(Link(start, end))
    return links


def wall_text_height(wall: Wall) -> float:
    return float(np.clip(np.ptp(wall.box, axis=0).max() / 120, *_WALL_TEXT_MM))


def wall_chains(wall: Wall) -> Iterator[Chain]:
    """Below and to the left: the frame lines, and then the whole. A grid has neither."""
    if wall.on_grid:
        return
    box, height = wall.box, wall_text_height(wall)
    for axis in (0, 1):
        (start, end), base = box[:, axis].tolist(), float(box[0, 1 - axis])
        frames = wall.frame_lines(axis).tolist()
        marks = [start, *(at for at in frames if min(at - start, end - at) > _ON_LINE_MM), end]
        for row, own in enumerate([marks, [start, end]][len(marks) == 2 :], 1):
            yield Chain(axis, _links(own), base, base - (row + 0.3) * _ROW * height, height)


def _member_places(members: Pieces) -> dict[tuple[int, int], set[float]]:
    """By panel and axis. Trimmers and headers are left to the opening, on whose edges they lie."""
    own = np.isin(members.kind, (STIFFENER, STRINGER))
    start, end = members.start[own], members.end[own]
    axes = np.abs(end - start).argmin(axis=1)
    found: dict[tuple[int, int], set[float]] = {}
    places = start[np.arange(len(axes)), axes].tolist()
    for panel, axis, place in zip(members.layout[own].tolist(), axes.tolist(), places, strict=True):
        found.setdefault((panel, axis), set()).add(place)
    return found


def _is_one_bay(wall: Wall, axis: int) -> list[bool]:
    """Whether the wall's own chain gives each panel's size."""
    edges = wall.corner[:, axis], wall.corner[:, axis] + wall.size[:, axis]
    first, last = np.searchsorted(wall.frame_lines(axis), np.add(edges, _SAME_MM))
    return list((last - first == 1) & (not wall.on_grid))


def panel_chains(wall: Wall, design: Design, members: Pieces) -> Iterator[Chain]:
    """Inside each panel's lower and right edges, clear of its caption, and through its opening."""
    places, sized = _member_places(members), [_is_one_bay(wall, axis) for axis in (0, 1)]
    own, *corners = (each.tolist() for each in openings(wall, design.study.panels))
    holes = dict(zip(own, zip(*corners, strict=True), strict=True))
    boxes = zip(wall.corner.tolist(), (wall.corner + wall.size).tolist(), strict=True)
    for panel, (low, high) in enumerate(boxes):
        height = min(_PANEL_TEXT_MM, (high[0] - low[0]) / 12, (high[1] - low[1]) / 12)
        lines = low[1] + 1.2 * height, high[0] - 1.2 * height
        for axis, line in enumerate(lines):
            inner = sorted(places.get((panel, axis), ()))
            if inner or not sized[axis][panel]:
                links = _links([low[axis], *inner, high[axis]], join_equal=True)
                yield Chain(axis, links, line, line, height)
        if panel in holes:
            near, far = holes[panel]
            through = (
                max(near[1] + 1.2 * height, lines[0] + _ROW * height),
                min(far[0] - 1.2 * height, lines[1] - _ROW * height),
            )
            for axis, line in enumerate(through):
                links = _links([low[axis], near[axis], far[axis], high[axis]])
                yield Chain(axis, links, line, line, height)
