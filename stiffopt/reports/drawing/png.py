"""A scene as PNG. Boxes are array slices and colours a palette, so that fifty walls are quick."""

import io

import numpy as np
from PIL import Image, ImageColor

from stiffopt.reports.drawing.lettering import INK_LEVELS, ink
from stiffopt.reports.drawing.scene import Scene

_PAPER, _INK = (255, 255, 255), (27, 33, 41)


def as_png(scene: Scene) -> bytes:
    palette = np.linspace(_PAPER, _INK, INK_LEVELS).round().astype(int).ravel().tolist()
    index_of: dict[str, int] = {}
    for colour in dict.fromkeys(colour for colour, _ in (*scene.boxes, *scene.strokes)):
        index_of[colour] = len(palette) // 3
        palette += ImageColor.getrgb(colour)
    canvas = np.zeros((scene.height, scene.width), dtype=np.uint8)
    for colour, boxes in scene.boxes:
        for x0, y0, x1, y1 in boxes.tolist():
            canvas[y0:y1, x0:x1] = index_of[colour]
    for colour, lines in scene.strokes:
        for start, end in lines.reshape(-1, 2, 2):
            x, y = np.linspace(start, end, np.abs(end - start).max() + 1).round().astype(int).T
            canvas[y, x] = index_of[colour]
    for label in scene.labels:
        pixels = ink(label.text, label.size)
        line = canvas[label.y : label.y + len(pixels), label.x :]
        line[:, : label.width] = 0
        line[:, : pixels.shape[1]] = pixels
    image = Image.fromarray(canvas)
    image.putpalette(palette)
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=1)
    return file.getvalue()
