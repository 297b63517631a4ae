"""Every straight piece of some layouts, in its panel's own x and y from the least corner."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.framing import Framing
from optimizer.geometry import end_field
from optimizer.layouts import Layouts
from optimizer.panels import Panels

KINDS = ("stiffener", "stringer", "trimmer", "header")
STIFFENER, STRINGER, TRIMMER, HEADER = range(4)


def ranges(first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """Every number from first[i] up to last[i], each after its i."""
    counts = last - first
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (last - np.cumsum(counts))[owner]


@dataclass(frozen=True)
class Pieces:
    layout: Ints
    kind: Ints  # indexes KINDS
    profile: Ints
    start: Floats  # (n, 2)
    end: Floats

    @property
    def length(self) -> Floats:
        return np.asarray((self.end - self.start).sum(axis=1))


def pieces_of(panels: Panels, rows: Ints, layouts: Layouts) -> Pieces:
    """Of layout i on panel rows[i]: the stiffeners first."""
    framing, parts = Framing(panels, rows, layouts), []
    framed, length, width = framing.is_framed, framing.length, framing.width
    (start, end), zero = framing.along, np.zeros(len(rows))

    def add(kind: int, owner: Ints, place: Floats, low: Floats, high: Floats) -> None:
        ends = np.stack([np.column_stack([each[owner], place]) for each in (low, high)])
        swapped = layouts.turned[owner] != (kind in (STRINGER, TRIMMER))
        ends = np.where(swapped[:, None], ends[..., ::-1], ends)
        profile = layouts.profile if kind == STIFFENER else layouts.stringer_profile
        parts.append((owner, np.full(len(owner), kind), profile[owner], *ends))

    owner, number = ranges(np.zeros_like(layouts.stiffeners), layouts.stiffeners)
    place = end_field(width, layouts)[owner] + number * framing.gap[owner]
    nth = number - framing.passing[0][owner]
    cut = (nth >= 0) & (nth < framing.cut[owner])
    add(STIFFENER, owner[~cut], place[~cut], zero, length)
    for low, high in ((zero, start), (end, length)):
        own = cut & (high > low)[owner]
        add(STIFFENER, owner[own], place[own], low, high)
    owner, number = ranges(np.zeros_like(layouts.stringers), layouts.stringers * ~framed)
    add(STRINGER, owner, (number + 1) * (length / (layouts.stringers + 1))[owner], zero, width)
    for kind, edges, size, reach in (
        (TRIMMER, framing.along, length, (zero, width)),
        (HEADER, framing.across, width, framing.along),
    ):
        for edge in edges:
            owner = np.flatnonzero(framed & (edge > 0) & (edge < size))
            add(kind, owner, edge[owner], *reach)
    return Pieces(*map(np.concatenate, zip(*parts, strict=True)))
