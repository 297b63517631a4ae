"""What a wall's drawing dimensions, and where."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from optimizer.panels import Panels
from optimizer.pieces import STIFFENER, STRINGER, TRIMMER, Pieces
from stiffopt.studies.design.walls import Wall, moved_by, openings

_SAME_MM = 0.01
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
    is_approximate: bool = False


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


def wall_chains(wall: Wall, panels: Panels) -> Iterator[Chain]:
    """Below and to the left: the frame lines, and then the whole. A grid has neither."""
    if wall.on_grid:
        return
    height, is_approximate = wall_text_height(wall), moved_by(wall, panels) > 0
    for axis in (0, 1):
        marks, base = wall.frame_lines(axis, is_approximate), float(wall.box[0, 1 - axis])
        rows = [marks] * (len(marks) > 2) + [[marks[0], marks[-1]]]
        for row, own in enumerate(rows, 1):
            line = base - (row + 0.3) * _ROW * height
            yield Chain(axis, _links(own), base, line, height, is_approximate)


def _member_places(members: Pieces, *kinds: int) -> dict[tuple[int, int], set[float]]:
    """By panel, and by the axis that they are set out along."""
    own = np.isin(members.kind, kinds)
    start, end = members.start[own], members.end[own]
    axes = np.abs(end - start).argmin(axis=1)
    found: dict[tuple[int, int], set[float]] = {}
    places = start[np.arange(len(axes)), axes].tolist()
    for panel, axis, place in zip(members.layout[own].tolist(), axes.tolist(), places, strict=True):
        found.setdefault((panel, axis), set()).add(place)
    return found


def panel_chains(
    wall: Wall, panels: Panels, members: Pieces, outer: list[Chain]
) -> Iterator[Chain]:
    """Inside each panel's lower and right edges, clear of its caption.

    An opening has chains of its own, which also place the trimmers and headers on its edges.
    A side without members has a dimension only if the wall's `outer` chains don't give its size.
    """
    places = _member_places(members, STIFFENER, STRINGER)
    trimmers = _member_places(members, TRIMMER)
    given = {
        (chain.axis, round(link.start), round(link.end))
        for chain in outer
        for link in chain.links
        if not chain.is_approximate
    }
    own, *corners = (each.tolist() for each in openings(wall, panels))
    holes = dict(zip(own, zip(*corners, strict=True), strict=True))
    boxes = zip(wall.corner.tolist(), (wall.corner + wall.size).tolist(), strict=True)
    for panel, (low, high) in enumerate(boxes):
        height = min(_PANEL_TEXT_MM, (high[0] - low[0]) / 10, (high[1] - low[1]) / 10)
        lines = [low[1] + 1.5 * height, high[0] - 1.5 * height]
        for axis, inwards in enumerate((1, -1)):
            inner = sorted(places.get((panel, axis), ()))
            if inner or (axis, round(low[axis]), round(high[axis])) not in given:
                links = _links([low[axis], *inner, high[axis]], join_equal=True)
                yield Chain(axis, links, lines[axis], lines[axis], height)
                lines[axis] += inwards * _ROW * height
        if panel in holes:
            near, far = holes[panel]
            level, upright = (_links([low[at], near[at], far[at], high[at]]) for at in (0, 1))
            through = max(near[1] + 1.5 * height, lines[0])
            yield Chain(0, level, through, through, height)
            # Level trimmers already lead to the edge, and extension lines would hide them.
            base = lines[1] if (panel, 1) in trimmers else min(far[0], lines[1])
            yield Chain(1, upright, base, lines[1], height)
