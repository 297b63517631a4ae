"""Line drawings for print, as SVG. Lengths are mm on the paper, and y runs down."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby, pairwise
from typing import TypeAlias

import numpy as np

from checks.arrays import Floats, floats
from scenarios.text import printable
from stiffopt.reports.drawing.lettering import text_width
from stiffopt.reports.drawing.palette import INK

Point: TypeAlias = Sequence[float] | Floats
GREY = "#56606b"
LETTERING = 2.3
_MEASURED_AT = 50


def width_of(text: str, size: float = LETTERING) -> float:
    return text_width(text, _MEASURED_AT) * size / _MEASURED_AT


def length_text(mm: float) -> str:
    return f"{round(mm, 1):g}" if mm < 100 else f"{mm:.0f}"


class Paper:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height, self._parts = width, height, list[str]()

    def lines(
        self,
        lines: Iterable[Iterable[Point]],
        colour: str = INK,
        weight: float = 0.15,
        fill: str = "none",
        dashed: bool = False,
    ) -> None:
        """Each through its points. With a fill they are closed."""
        close, dashes = "z" * (fill != "none"), ' stroke-dasharray="1.5 1"' * dashed
        path = "".join(f"M{' '.join(f'{x:.2f},{y:.2f}' for x, y in own)}{close}" for own in lines)
        if path:
            style = f'stroke="{colour}" stroke-width="{weight}" fill="{fill}"{dashes}'
            self._parts.append(f'<path {style} d="{path}"/>')

    def box(
        self, one: Point, other: Point, fill: str, edge: str = INK, weight: float = 0.15
    ) -> None:
        self.lines([[one, (other[0], one[1]), other, (one[0], other[1])]], edge, weight, fill)

    def text(
        self,
        text: str,
        at: Point,
        anchor: str = "middle",
        size: float = LETTERING,
        colour: str = INK,
        upright: bool = False,
    ) -> None:
        """`at` is level with the middle of the letters."""
        place = f"translate({at[0]:.2f} {at[1]:.2f})" + " rotate(-90)" * upright
        self._parts.append(
            f'<text transform="{place}" y="{0.36 * size:.2f}" font-size="{size:.2f}" '
            f'text-anchor="{anchor}" fill="{colour}">{escape(printable(text))}</text>'
        )

    def arrow(self, ends: Sequence[Point], colour: str) -> None:
        start, end = floats(ends)
        along = end - start
        if (length := np.hypot(*along)) > 0.8:
            back, side = end - along * 1.2 / length, along[::-1] * (0.4, -0.4) / length
            self.lines([[start, back]], colour, 0.22)
            self.lines([[end, back + side, back - side]], "none", fill=colour)

    def chain(self, places: Floats, sizes: Floats, level: float, upright: bool = False) -> None:
        """Dimensions between these places. Equal ones without room are written once, as 5 × 800."""
        order = -1 if upright else 1
        ticks = [[(at - 0.6, level + 0.6), (at + 0.6, level - 0.6)] for at in places]
        ticks += [[(at, level - 1.2), (at, level + 1.2)] for at in places]
        marks = [*ticks, [(places[0], level), (places[-1], level)]]
        self.lines(([point[::order] for point in line] for line in marks), GREY)
        spans = zip(map(length_text, sizes), pairwise(places), strict=True)
        for text, equal in groupby(spans, lambda span: span[0]):
            own = [ends for _, ends in equal]
            if len(own) > 1 and width_of(text) + 1 > abs(own[0][1] - own[0][0]):
                text, own = f"{len(own)} × {text}", [(own[0][0], own[-1][1])]
            for first, last in own:
                size = max(LETTERING * min(1, (abs(last - first) - 0.6) / width_of(text)), 1.7)
                is_across = bool(width_of(text, size) > abs(last - first))
                at = (
                    (first + last) / 2,
                    level - (0.9 + width_of(text, size) / 2 if is_across else 1.7),
                )
                self.text(text, at[::order], size=size, upright=upright != is_across)

    @property
    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width:.1f}mm" '
            f'height="{self.height:.1f}mm" viewBox="0 0 {self.width:.1f} {self.height:.1f}" '
            f'font-family="DejaVu Sans,Segoe UI,Arial,sans-serif">{"".join(self._parts)}</svg>'
        )
