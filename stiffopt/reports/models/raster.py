"""Plating as pixels. Half a million elements are too many to draw, so patches of them are."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from scenarios.fe.geometry import gathered, inner
from scenarios.fe.panels import Structure
from scenarios.fe.runs import Runs, blocks

_MARGIN = 3
_DEPTH_STEPS = 64  # to a pixel
_OFF_CENTRE = 0.013  # keeps a line of nodes from straddling two rows of pixels
_PAPER = np.iinfo(np.int64).min


class Outlines(NamedTuple):
    """The sides round each patch: the elements of one kind in a flat piece, or any other alone."""

    patch: Ints  # (S,) one of its elements
    ends: Floats  # (3, 2, S)

    @classmethod
    def of(cls, structure: Structure, kind: Ints) -> Self:
        edges, nodes = structure.edges, structure.shells.nodes
        patch, flat = np.arange(len(kind)), np.flatnonzero(structure.plane_of >= 0)
        keys = structure.piece_of[flat] * (kind.max() + 1) + kind[flat]
        chosen = np.zeros(keys.max(initial=0) + 1, np.intp)
        chosen[keys] = flat
        patch[flat] = chosen[keys]
        own = patch[edges.element]
        border, on_border = own != np.append(patch, -1)[edges.beyond], np.zeros(len(nodes), bool)
        on_border[edges.start[border]] = on_border[edges.end[border]] = True
        # `beyond` names only one of several elements at a side. Inner sides pair off, and cancel.
        rows = np.flatnonzero(on_border[edges.start] & on_border[edges.end])
        return cls(own[rows], gathered(nodes, np.array([edges.start[rows], edges.end[rows]])))

    def where(self, kept: Bools) -> "Outlines":
        return Outlines(self.patch[kept], self.ends[..., kept])


@dataclass(frozen=True)
class Raster:
    element: Ints  # (rows, columns) from the bottom left: one of the nearest patch, or -1
    view: Floats
    corner: Floats  # where the first pixel begins, in mm
    pixel: float  # its size, in mm

    @property
    def bounds(self) -> Floats:
        """The lower left and upper right corners, in mm."""
        pixels = floats([(0, 0), self.element.shape[::-1]]) - _OFF_CENTRE
        return floats(self.corner + self.pixel * pixels)

    def place(self, points: Floats) -> Floats:
        """Column, row and depth, in pixels, of points shaped (3, ...)."""
        axes = (*self.view, np.cross(*self.view))
        along = [inner(points, axis) - at for axis, at in zip(axes, (*self.corner, 0), strict=True)]
        return floats(along) / self.pixel + _OFF_CENTRE


def rasterise(outlines: Outlines, view: Floats, most: tuple[int, int]) -> Raster:
    """`view`'s rows point right and up; `most` is the width and height in pixels."""
    seen = view @ outlines.ends.reshape(3, -1)
    low, high = seen.min(axis=1), seen.max(axis=1)
    pixel = float(((high - low) / (floats(most) - 2 * _MARGIN)).max())
    corner = low - _MARGIN * pixel
    width, height = np.ceil((high - corner) / pixel).astype(int) + _MARGIN
    raster = Raster(np.empty((height, width), np.intp), view, corner, pixel)
    ends, count = raster.place(outlines.ends), int(outlines.patch.max()) + 1
    nearest = np.full(height * width, _PAPER)

    def paint(pixels: Ints, depth: Floats, patch: Ints) -> None:
        np.maximum.at(nearest, pixels, (depth * _DEPTH_STEPS).astype(np.int64) * count + patch)

    patch, row, first, length, depth, slope = _spans(outlines.patch, ends, width, height)
    for part in blocks(len(patch)):
        span = Runs.counting(length[part])
        paint(
            span.spread(row[part] * width + first[part]) + span.place,
            span.spread(depth[part]) + span.spread(slope[part]) * span.place,
            span.spread(patch[part]),
        )
    # A sliver may miss every pixel's centre, and must show all the same.
    around = np.bincount(outlines.patch, np.hypot(*(ends[:2, 1] - ends[:2, 0])))
    thin = (2 * np.bincount(patch, length, count) < around)[outlines.patch]
    side, (x, y, z) = along_lines(ends[..., thin])
    paint(y.astype(int) * width + x.astype(int), z + 1, outlines.patch[thin][side])
    raster.element.ravel()[:] = np.where(nearest == _PAPER, -1, nearest % count)
    return raster


def along_lines(ends: Floats) -> tuple[Ints, Floats]:
    """Points at most a pixel apart on lines shaped (3, 2, S): each one's line, and its place."""
    start, step = ends[:, 0], ends[:, 1] - ends[:, 0]
    runs = Runs.counting(np.abs(step[:2]).max(axis=0).astype(int) + 2)
    return runs.owner, runs.spread(start) + runs.spread(step / (runs.counts - 1)) * runs.place


def _spans(
    patch: Ints, ends: Floats, width: int, height: int
) -> tuple[Ints, Ints, Ints, Ints, Floats, Floats]:
    """The stretches of rows between a patch's sides: patch, row, first column, length, and the
    depth at that column with its slope."""
    low, high = np.where(ends[1, 0] > ends[1, 1], ends[:, ::-1], ends).swapaxes(0, 1) - 0.5
    bottom = np.ceil(low[1]).astype(int)
    crossings = Runs.counting(np.ceil(high[1]).astype(int) - bottom)
    patch, row = crossings.spread(patch), crossings.spread(bottom) + crossings.place
    low, step = crossings.spread(low), crossings.spread(high - low)
    x, z = low[::2] + step[::2] * ((row - low[1]) / step[1])
    left, right = np.argsort((patch * height + row) * width + x).reshape(-1, 2).T
    first = np.ceil(x[left]).astype(int)
    length = np.ceil(x[right]).astype(int) - first
    left, right, first, length = (own[length > 0] for own in (left, right, first, length))
    slope = (z[right] - z[left]) / (x[right] - x[left])
    return patch[left], row[left], first, length, z[left] + 0.5 + slope * (first - x[left]), slope
