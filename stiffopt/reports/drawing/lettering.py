"""Text as pixels, from cached glyphs: a topside has ten thousand labels."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from scenarios.text import printable

INK_LEVELS = 16


def font_file() -> Path:
    # Found without importing matplotlib, which takes longer than all the drawings.
    spec = find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("matplotlib, whose font the drawings use, is not installed")
    return Path(spec.origin).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf"


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(), size)


def line_height(size: int) -> int:
    return round(size * 1.25)


@cache
def _glyph(character: str, size: int) -> NDArray[np.uint8]:
    font, character = _font(size), printable(character)
    image = Image.new("L", (max(1, round(font.getlength(character))), line_height(size)))
    ImageDraw.Draw(image).text((0, 0), character, font=font, fill=255)
    return np.asarray(np.asarray(image) // (256 // INK_LEVELS), dtype=np.uint8)


@lru_cache(maxsize=1024)
def text_width(text: str, size: int) -> int:
    return sum(_glyph(character, size).shape[1] for character in text)


@lru_cache(maxsize=1024)
def ink(text: str, size: int) -> NDArray[np.uint8]:
    """From 0 for paper to INK_LEVELS - 1."""
    return np.concatenate([_glyph(character, size) for character in text or " "], axis=1)
