"""A page of pixels, with text and smooth lines.

Matplotlib takes a millisecond for each of a deck's labels, and a second for a page of graphs.
"""

import io
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeAlias

import numpy as np
from matplotlib import get_data_path
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from checks.arrays import Floats, floats

Pixels: TypeAlias = NDArray[np.uint8]

INK = "#1b2129"
TEXT, TITLE = 14, 17  # sizes are in pixels
_DOT = 6
_LINE_HEIGHT = 1.2
_OVERHANG = 2  # of a letter, beyond its own width
_FINER = 4  # a slanting line is drawn this much larger, to smooth it


class Page:
    """Places count from the top left."""

    def __init__(self, width: int, height: int) -> None:
        self.image = Image.new("RGB", (width, height), "white")
        self.draw = ImageDraw.Draw(self.image)

    def write(self, text: str, x: float, y: float, size: int = TEXT, turned: bool = False) -> None:
        """Centred there. Turned, it reads upwards."""
        self._stamp(_lettering(text, size, turned), x, y, INK)

    def whiten(self, x: float, y: float, size: tuple[int, int]) -> None:
        self._stamp(Image.new("L", size, 217), x, y, "white")

    def line(self, points: Floats, colour: str = INK, width: float = 1.25, dash: int = 0) -> None:
        corner = np.floor(points.min(axis=0) - width)
        size = np.ceil(points.max(axis=0) + width - corner).astype(int) * _FINER
        mask, parts = Image.new("L", tuple(size.tolist())), points[None]
        if dash:
            along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
            ends = np.arange(0, along[-1], dash + 3)[:, None] + np.array([0, dash])
            parts = np.stack([np.interp(ends, along, own) for own in points.T], axis=-1)
        for part in (parts - corner) * _FINER:
            ImageDraw.Draw(mask).line(part.ravel().tolist(), 255, round(width * _FINER), "curve")
        self.draw.bitmap(corner.tolist(), mask.reduce(_FINER), colour)

    def dots(self, points: Floats, colour: str) -> None:
        mask = Image.new("L", (_DOT * _FINER,) * 2)
        ImageDraw.Draw(mask).ellipse((0, 0, mask.width - 1, mask.height - 1), 255)
        mask = mask.reduce(_FINER)
        for x, y in points.tolist():
            self._stamp(mask, x, y, colour)

    def arrow(self, start: Floats, step: Floats) -> None:
        back, tip = 7 * step / np.hypot(*step), start + step
        aside = back[::-1] * [0.5, -0.5]
        self.line(floats([start, tip]))
        self.line(floats([tip - back + aside, tip, tip - back - aside]))

    def _stamp(self, mask: Image.Image, x: float, y: float, colour: str) -> None:
        self.draw.bitmap((round(x - mask.width / 2), round(y - mask.height / 2)), mask, colour)

    def png(self) -> bytes:
        file = io.BytesIO()
        self.image.save(file, "png", compress_level=2)
        return file.getvalue()


def width_of(text: str, size: int = TEXT) -> int:
    return _lettering(text, size, False).width


@lru_cache(maxsize=4096)
def _lettering(text: str, size: int, turned: bool) -> Image.Image:
    lines = [[_letter(letter, size) for letter in line] for line in text.split("\n")]
    widths = [sum(advance for _, advance in line) for line in lines]
    pitch, height = round(_LINE_HEIGHT * size), sum(_font(size).getmetrics())
    shape = pitch * (len(lines) - 1) + height, round(max(widths)) + 2 * _OVERHANG + 1
    mask = np.zeros(shape, np.uint8)
    for row, (line, width) in enumerate(zip(lines, widths, strict=True)):
        x, band = (max(widths) - width) / 2, mask[row * pitch :][:height]
        for shades, advance in line:
            under = band[:, round(x) : round(x) + shades.shape[1]]
            np.maximum(under, shades, out=under)
            x += advance
    return Image.fromarray(np.rot90(mask) if turned else mask)


@cache
def _letter(letter: str, size: int) -> tuple[Pixels, float]:
    font = _font(size)
    advance = font.getlength(letter)
    image = Image.new("L", (int(advance) + 2 * _OVERHANG, sum(font.getmetrics())))
    ImageDraw.Draw(image).text((_OVERHANG, 0), letter, 255, font)
    return np.asarray(image), advance


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(Path(get_data_path(), "fonts/ttf/DejaVuSans.ttf")), size)
