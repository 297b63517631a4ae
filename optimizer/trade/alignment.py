"""Stiffeners that end on a neighbouring panel without one of its own to carry on."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.assess import blocks
from optimizer.geometry import end_field, pitch
from optimizer.layouts import Layouts
from optimizer.pieces import ranges
from optimizer.trade.options import Options

# Edges this close are one line. A girder or a column between two panels may take some room.
_TOUCHING_MM = 300.0


@dataclass(frozen=True)
class Joints:
    """Edges that two panels share. All arrays are shaped (joints, 2), for the two panels."""

    panel: Ints
    start: Floats  # where the panel's side begins, measured along the edge
    size: Floats
    x_crosses: Bools  # the panel's x runs across the edge

    @classmethod
    def of_plane(cls, rows: Ints, corner: Floats, size: Floats, x_along_u: Bools) -> "Joints":
        """`corner` and `size` are shaped (panels, 2), in u and v."""
        far, parts = corner + size, []
        for across, along in ((0, 1), (1, 0)):
            order = np.argsort(corner[:, across], kind="stable")
            first, last = (
                np.searchsorted(corner[order, across], far[:, across] + reach)
                for reach in (-_TOUCHING_MM, _TOUCHING_MM + 1e-6)
            )
            for block in blocks(len(rows), int((last - first).max()) // 64 + 1):
                near, place = ranges(first[block], last[block])
                pair = np.column_stack([near + block.start, order[place]])
                pair = pair[far[pair, along].min(axis=1) > corner[pair, along].max(axis=1)]
                gap = np.abs(corner[pair[:, 1], across] - far[pair[:, 0], across])
                pair = pair[gap <= np.minimum(_TOUCHING_MM, size[pair, across].min(axis=1) / 4)]
                crosses = x_along_u[pair] == (across == 0)
                parts.append(cls(rows[pair], corner[pair, along], size[pair, along], crosses))
        return cls.joined(parts)

    @classmethod
    def joined(cls, parts: Sequence["Joints"]) -> "Joints":
        none = cls(*(np.zeros((0, 2), dtype=kind) for kind in (np.intp, float, float, bool)))
        columns = ([getattr(part, field.name) for part in (none, *parts)] for field in fields(cls))
        return cls(*map(np.concatenate, columns))

    def __len__(self) -> int:
        return len(self.panel)

    def __getitem__(self, index: Any) -> "Joints":
        return Joints(*(getattr(self, field.name)[index] for field in fields(self)))


def loose_ends(joints: Joints, side: int, own: Layouts, other: Layouts, tolerance: float) -> Ints:
    """One side's ends that the other doesn't meet. The layouts broadcast with the joints."""

    def arriving(at: int, layouts: Layouts) -> tuple[Ints, Floats, Floats]:
        """How many stiffeners reach the joint, where the first does, and how far apart."""
        count = np.where(joints.x_crosses[..., at] != layouts.turned, layouts.stiffeners, 0)
        size = joints.size[..., at]
        first = joints.start[..., at] + end_field(size, layouts)
        return count[..., None], first[..., None], pitch(size, layouts)[..., None]

    (count, first, gap), (partners, other_first, other_gap) = (
        arriving(side, own),
        arriving(1 - side, other),
    )
    number = np.arange(count.max(initial=0))
    place = first + gap * number
    # An end at the other panel's corner, or past it, is not on this joint.
    inside = place - joints.start[..., 1 - side, None]
    on_joint = (inside > tolerance) & (inside < joints.size[..., 1 - side, None] - tolerance)
    nearest = np.clip(np.rint((place - other_first) / other_gap), 0, partners - 1)
    met = (np.abs(place - other_first - nearest * other_gap) <= tolerance) & (partners > 0)
    return np.asarray((on_joint & (number < count) & ~met).sum(axis=-1))


class Alignment:
    """Counts a design's stiffener ends that have no partner within `tolerance` across a joint."""

    def __init__(self, joints: Joints, options: Options, tolerance: float) -> None:
        self.joints = joints
        _, first, self._pattern = np.unique(options.pattern, return_index=True, return_inverse=True)
        near, far = options.layouts[first, None], options.layouts[first]
        # Most joints are alike.
        shapes = np.column_stack([np.diff(joints.start), joints.size, joints.x_crosses])
        _, alike, shape = np.unique(shapes, axis=0, return_index=True, return_inverse=True)
        self._shape = shape.ravel()
        self._table = np.zeros((len(alike), len(first), len(first)), dtype=np.int16)
        for block in blocks(len(alike), len(first) ** 2):
            some = joints[alike[block], None, None]
            self._table[block] = loose_ends(some, 0, near, far, tolerance)
            self._table[block] += loose_ends(some, 1, far, near, tolerance)

    def between(self, joint: Ints, first: Ints, second: Ints) -> Ints:
        """The loose ends at each joint, with these options in its two panels."""
        return self._table[self._shape[joint], self._pattern[first], self._pattern[second]]

    def misaligned(self, designs: Ints) -> Ints:
        (first, second), every = self.joints.panel.T, np.arange(len(self.joints))
        counts = [
            self.between(every, designs[block][:, first], designs[block][:, second]).sum(axis=1)
            for block in blocks(len(designs), len(every) // 16 + 1)
        ]
        return np.concatenate(counts)

    def with_each(self, design: Ints, panel: int, choices: Ints) -> Ints:
        """The loose ends round one panel, for each of these options of its own."""
        joint, side = np.nonzero(self.joints.panel == panel)
        neighbour = self._pattern[design[self.joints.panel[joint, 1 - side]]]
        shape = self._shape[joint]
        rows = np.where(
            side[:, None] == 0, self._table[shape, :, neighbour], self._table[shape, neighbour]
        )
        return np.asarray(rows.sum(axis=0)[self._pattern[choices]])
