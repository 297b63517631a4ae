"""How a layout meets its panel's opening. All is in the stiffeners' axes, and broadcasts.

A small opening lies inside one plate field. Any other is framed: the layout's stringers move to
its ends as trimmers, and headers of their profile run between them along its sides.
"""

from functools import cached_property
from typing import TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.forms import LARGEST_SMALL, Hole
from optimizer.geometry import along_and_across, end_field, pitch
from optimizer.layouts import Layouts
from optimizer.panels import Panels

Range: TypeAlias = tuple[Floats, Floats]

CLEARANCE = 50.0  # from a small opening to a stiffener or a stringer
CROWDED = 150.0  # no member stands this close beside a trimmer, a header or a frame


def opening_ranges(panels: Panels, rows: Ints, turned: Bools) -> tuple[Range, Range]:
    """Where the opening begins and ends, along the stiffeners and across. NaN without one."""
    box = np.full(4, np.nan) if panels.opening is None else panels.opening[rows]
    x1, x2, y1, y2 = np.moveaxis(box, -1, 0)
    along = np.where(turned, y1, x1), np.where(turned, y2, x2)
    return along, (np.where(turned, x1, y1), np.where(turned, x2, y2))


def to_frames(opening: Range, size: Floats) -> Range:
    """A frame that is close enough trims the opening itself."""
    start, end = opening
    return np.where(start > CROWDED, start, 0.0), np.where(end < size - CROWDED, end, size)


def members_beside(opening: Range, size: Floats) -> Ints:
    """How many of the two edges need a member."""
    return (opening[0] > CROWDED).astype(np.intp) + (opening[1] < size - CROWDED)


def _field_of(opening: Range, size: Floats, count: Ints, gap: Floats) -> tuple[Range, Bools]:
    """The plating on either side of the opening within its field, and whether it is small there."""
    first = (size - (count - 1) * gap) / 2
    before = np.clip(np.floor((sum(opening) / 2 - first) / gap) + 1, 0, count)
    low = np.where(before > 0, first + (before - 1) * gap, 0.0)
    high = np.where(before < count, first + before * gap, size)
    left, right = opening[0] - low, high - opening[1]
    clear = (left >= CLEARANCE * (before > 0)) & (right >= CLEARANCE * (before < count))
    return (left, right), clear & (opening[1] - opening[0] <= LARGEST_SMALL * (high - low))


class Framing:
    def __init__(self, panels: Panels, rows: Ints, layouts: Layouts) -> None:
        self._count, self._stringers = layouts.stiffeners, layouts.stringers
        self.length, self.width = along_and_across(panels, rows, layouts.turned)
        self.as_cut = along, across = opening_ranges(panels, rows, layouts.turned)
        self.gap, self._first = pitch(self.width, layouts), end_field(self.width, layouts)
        # The framed opening
        self.along, self.across = to_frames(along, self.length), to_frames(across, self.width)
        self.span = self.along[1] - self.along[0]

    @cached_property
    def _in_field(self) -> tuple[Hole, Bools]:
        (along, across), bays = self.as_cut, self._stringers + 1
        ahead, short = _field_of(along, self.length, self._stringers, self.length / bays)
        beside, narrow = _field_of(across, self.width, self._count, self.gap)
        return Hole(along[1] - along[0], across[1] - across[0], ahead, beside), short & narrow

    @property
    def small_hole(self) -> Hole:
        return self._in_field[0]

    @property
    def is_small(self) -> Bools:
        return self._in_field[1]

    @cached_property
    def is_framed(self) -> Bools:
        trimmers = members_beside(self.as_cut[0], self.length)
        whole = (trimmers > 0) & (members_beside(self.as_cut[1], self.width) > 0)
        return np.asarray(
            whole & (self._stringers == trimmers) & (self._count > 0) & ~self.is_small
        )

    @property
    def framed_hole(self) -> Hole:
        (start, end), (near, far) = self.along, self.across
        return Hole(self.span, far - near, (start, self.length - end), (near, self.width - far))

    @property
    def headers(self) -> Ints:
        return members_beside(self.as_cut[1], self.width) * self.is_framed

    @cached_property
    def passing(self) -> tuple[Ints, Ints]:
        """How many stiffeners run past the opening, on either side."""
        one, other = (
            np.clip(np.floor((room - CROWDED - self._first) / self.gap) + 1, 0, self._count)
            for room in self.framed_hole.beside
        )
        return one.astype(np.intp), other.astype(np.intp)

    @property
    def cut(self) -> Ints:
        """How many stiffeners stop at the trimmers."""
        return np.asarray((self._count - sum(self.passing)) * self.is_framed)

    @property
    def header_fields(self) -> Range:
        """The width of the field beside each header."""
        one, other = (
            floats(room - (count > 0) * (self._first + (count - 1) * self.gap))
            for room, count in zip(self.framed_hole.beside, self.passing, strict=True)
        )
        return one, other

    @property
    def widest_beside(self) -> Floats:
        """Of all fields between the trimmers."""
        return np.maximum(np.maximum(*self.header_fields), self.gap * (sum(self.passing) > 0))
