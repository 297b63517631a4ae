"""A page of pixels with text on it. Matplotlib takes a millisecond for each of a deck's labels."""

import io
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeAlias

import numpy as np
from matplotlib import get_data_path
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from stiffopt.reports.drawing.figures import DPI, INK

Pixels: TypeAlias = NDArray[np.uint8]

TEXT = 14  # sizes are in pixels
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

    def write_on_white(self, text: str, x: float, y: float) -> None:
        width, height = _lettering(text, TEXT, False).size
        self._stamp(Image.new("L", (width + 2, height + 2), 217), x, y, "white")
        self.write(text, x, y)

    def arrow(self, x: float, y: float, step: complex) -> None:
        reach = int(abs(step)) + 8
        mask = Image.new("L", (2 * reach * _FINER,) * 2)
        barb = -7 * step / abs(step)
        for line in ((0j, step), (step + barb * (1 + 0.5j), step, step + barb * (1 - 0.5j))):
            points = [((at.real + reach) * _FINER, (at.imag + reach) * _FINER) for at in line]
            ImageDraw.Draw(mask).line(points, 255, _FINER + 1)
        self._stamp(mask.reduce(_FINER), x, y, INK)

    def _stamp(self, mask: Image.Image, x: float, y: float, colour: str) -> None:
        self.draw.bitmap((round(x - mask.width / 2), round(y - mask.height / 2)), mask, colour)

    def png(self) -> bytes:
        file = io.BytesIO()
        self.image.save(file, "png", compress_level=3, dpi=(DPI, DPI))
        return file.getvalue()


def width_of(text: str) -> int:
    return _lettering(text, TEXT, False).width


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
