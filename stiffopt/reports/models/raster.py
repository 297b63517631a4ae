"""Elements as pixels: matplotlib's own polygons are too slow for half a million."""

from dataclasses import dataclass

import numpy as np
from matplotlib.colors import to_rgb
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from checks.arrays import Floats, Ints, floats
from scenarios.fe.panels.shells import Shells
from stiffopt.reports.drawing.figures import INK

_MARGIN = 3
_AT_A_TIME = 50_000


@dataclass(frozen=True)
class Raster:
    element: Ints  # (rows, columns) from the bottom left: the nearest element, or -1
    corner: Floats  # where the first pixel begins, in mm
    pixel: float  # its size, in mm

    def extent(self, unit: float = 1.0) -> tuple[float, float, float, float]:
        far = self.corner + self.pixel * floats(self.element.shape[::-1])
        return self.corner[0] / unit, far[0] / unit, self.corner[1] / unit, far[1] / unit

    def coloured(self, colours: Floats, pieces: Ints) -> NDArray[np.uint8]:
        """With an RGB colour for each element, and a line round each piece."""
        # The element -1 is the paper.
        palette = np.round(255 * np.vstack([colours, to_rgb(INK), (1, 1, 1)])).astype(np.uint8)
        piece, shown = np.append(pieces, -1)[self.element], self.element.copy()
        shown[1:][piece[1:] != piece[:-1]] = -2
        shown[:, 1:][piece[:, 1:] != piece[:, :-1]] = -2
        return np.asarray(palette.take(shown, axis=0))


def rasterise(shells: Shells, elements: Ints, view: Floats, most: tuple[int, int]) -> Raster:
    """`view`'s rows point right and up; `most` is the width and height in pixels."""
    elements = elements[np.argsort(shells.centre[elements] @ np.cross(*view), kind="stable")]
    corners = shells.nodes[shells.corners[elements]] @ view.T
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    pixel = float(((high - low) / (floats(most) - 2 * _MARGIN)).max())
    corner = low - _MARGIN * pixel
    width, height = np.ceil((high - corner) / pixel).astype(int) + _MARGIN
    image = Image.new("I", (int(width), int(height)), -1)
    draw = ImageDraw.Draw(image)
    # The small shift keeps a line of nodes from straddling two rows of pixels.
    points = np.floor((corners - corner) / pixel + 0.013).astype(int).reshape(-1, 8)
    for start in range(0, len(elements), _AT_A_TIME):
        part = slice(start, start + _AT_A_TIME)
        for element, polygon in zip(elements[part].tolist(), points[part].tolist(), strict=True):
            draw.polygon(polygon, fill=element)
    return Raster(np.asarray(image), corner, pixel)
