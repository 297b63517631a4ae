"""A scene as SVG."""

from html import escape

from scenarios.text import printable
from stiffopt.reports.drawing.lettering import line_height
from stiffopt.reports.drawing.scene import Scene


def _text(text: str) -> str:
    return escape(printable(text))


def _path(colour: str, boxes: list[list[int]]) -> str:
    outline = "".join(f"M{x0} {y0}H{x1}V{y1}H{x0}z" for x0, y0, x1, y1 in boxes)
    return f'<path fill="{colour}" d="{outline}"/>'


def _strokes(colour: str, lines: list[list[int]]) -> str:
    path = "".join(f"M{x0} {y0}L{x1} {y1}" for x0, y0, x1, y1 in lines)
    return f'<path class="unchecked" stroke="{colour}" d="{path}"/>'


def as_svg(scene: Scene) -> str:
    backs = [
        [label.x, label.y, label.x + label.width, label.y + line_height(label.size)]
        for label in scene.labels
    ]
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {scene.width} {scene.height}" '
        f'width="{scene.width}" height="{scene.height}" style="max-width:100%;height:auto" '
        'font-family="DejaVu Sans,Segoe UI,Arial,sans-serif" fill="#1b2129">',
        f"<title>{_text(scene.name)}</title>",
        _path("#fff", [[0, 0, scene.width, scene.height]]),
        *(_path(colour, boxes.tolist()) for colour, boxes in scene.boxes),
        *(_strokes(colour, lines.tolist()) for colour, lines in scene.strokes),
        _path("#fff", backs),
        *(
            f'<text x="{label.x}" y="{label.y + label.size}" font-size="{label.size}">'
            f"{_text(label.text)}</text>"
            for label in scene.labels
        ),
        "</svg>\n",
    ]
    return "\n".join(parts)
