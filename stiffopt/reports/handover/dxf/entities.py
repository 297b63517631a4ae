"""A DXF file's entities, tag for tag as ezdxf writes them, which is too slow for a topside."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from scenarios.text import printable
from stiffopt.reports.handover.dxf.template import Template

Point: TypeAlias = Sequence[float]
_USUAL_HEIGHT = 2.5  # for a text that is given none, which AutoCAD refuses
_LINEAR_WITH_OWN_BLOCK, _TEXT_IS_PLACED = 32, 128
_ORIGIN = " 10\n0.0\n 20\n0.0\n 30\n0.0\n"
_CENTRED = " 71\n5\n"
_UPWARDS = " 11\n0.0\n 21\n1.0\n 31\n0.0\n"
_MASKED = " 45\n1.2\n 90\n3\n 63\n7\n"  # by the background, a little beyond the letters


class Dimension(NamedTuple):
    """A linear one, and what its block shows."""

    style: str
    is_upright: bool
    start: Point
    end: Point
    line_end: Point
    length: float
    prefix: str
    stroke: list[Point]
    shown: str  # no user's words, as MTEXT has codes of its own
    middle: Point
    height: float
    is_lifted: bool


def _literal(text: str) -> str:
    """CAD programs read %%d, ^J and \\U+00B0 as codes, and a line break ends the value."""
    text = printable(text).replace("^", "^ ")
    if "%%" in text or "\\" in text:
        text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text)
        text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text)
    return text


class _Numbers(dict[float, str]):
    """As text. Most of a drawing's coordinates come up several times."""

    def __missing__(self, number: float) -> str:
        if not math.isfinite(number):
            raise ValueError(f"A drawing cannot hold the number {number}")
        self[number] = text = repr(float(number))
        return text


class Entities:
    """One file's. It lists these of the template's layers, and any other that is drawn on."""

    def __init__(self, template: Template, layers: Iterable[str]) -> None:
        self._template, self._space = template, template.model_space
        self._last_handle, self._numbers = template.first_free_handle - 1, _Numbers()
        self._layers = dict.fromkeys(("0", "Defpoints", *layers))
        self._styles = dict.fromkeys(("Standard",))
        self._records, self._blocks, self._drawn = list[str](), list[str](), list[str]()

    def line(self, start: Point, end: Point, layer: str) -> None:
        n = self._numbers
        self._drawn.append(
            f"{self._head('LINE', self._space, layer)}100\nAcDbLine\n"
            f" 10\n{n[start[0]]}\n 20\n{n[start[1]]}\n 30\n0.0\n"
            f" 11\n{n[end[0]]}\n 21\n{n[end[1]]}\n 31\n0.0\n"
        )

    def polyline(
        self, points: Sequence[Point], layer: str, colour: int = 0, is_closed: bool = False
    ) -> None:
        """Without a colour it has its layer's."""
        self._drawn.append(self._polyline(self._space, points, layer, colour, is_closed))

    def text(self, text: str, at: Point, height: float, layer: str) -> None:
        n = self._numbers
        self._drawn.append(
            f"{self._head('TEXT', self._space, layer)}100\nAcDbText\n"
            f" 10\n{n[at[0]]}\n 20\n{n[at[1]]}\n 30\n0.0\n"
            f" 40\n{n[height if height > 0 else _USUAL_HEIGHT]}\n"
            f"  1\n{_literal(text)}\n100\nAcDbText\n"
        )

    def dimension(self, own: Dimension, layer: str, colour: int) -> None:
        """With the block that shows it in any viewer. The colour is that of its stroke."""
        n, block, name = self._numbers, self._handle(), f"*D{len(self._records) + 1}"
        middle_u, middle_v = n[own.middle[0]], n[own.middle[1]]
        self._styles[own.style] = None
        self._records.append(
            f"  0\nBLOCK_RECORD\n  5\n{block}\n330\n{self._template.block_table}\n"
            f"100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n  2\n{name}\n"
            "340\n0\n 70\n0\n280\n1\n281\n0\n"
        )
        self._blocks.append(
            f"{self._head('BLOCK', block, '0')}100\nAcDbBlockBegin\n"
            f"  2\n{name}\n 70\n1\n{_ORIGIN}  3\n{name}\n  1\n\n"
            f"{self._polyline(block, own.stroke, layer, colour, False)}"
            f"{self._head('MTEXT', block, layer)}100\nAcDbMText\n"
            f" 10\n{middle_u}\n 20\n{middle_v}\n 30\n0.0\n 40\n{n[own.height]}\n"
            f"{_CENTRED}  1\n{own.shown}\n{_UPWARDS * own.is_upright}{_MASKED}"
            f"{self._head('ENDBLK', block, '0')}100\nAcDbBlockEnd\n"
        )
        self._drawn.append(
            f"{self._head('DIMENSION', self._space, layer)}100\nAcDbDimension\n"
            f"280\n0\n  2\n{name}\n  3\n{own.style}\n"
            f" 10\n{n[own.line_end[0]]}\n 20\n{n[own.line_end[1]]}\n 30\n0.0\n"
            f" 11\n{middle_u}\n 21\n{middle_v}\n 31\n0.0\n"
            f" 70\n{_LINEAR_WITH_OWN_BLOCK | _TEXT_IS_PLACED * own.is_lifted}\n{_CENTRED}"
            f" 42\n{n[own.length]}\n  1\n{own.prefix}<>\n100\nAcDbAlignedDimension\n"
            f" 13\n{n[own.start[0]]}\n 23\n{n[own.start[1]]}\n 33\n0.0\n"
            f" 14\n{n[own.end[0]]}\n 24\n{n[own.end[1]]}\n 34\n0.0\n"
            f" 50\n{n[90 * own.is_upright]}\n100\nAcDbRotatedDimension\n"
        )

    def file(self, centre: Point, height: float) -> str:
        """It opens on a view of this centre and height."""
        parts = self._layers, self._styles, self._records, self._blocks, self._drawn
        return self._template.filled(*parts, self._last_handle + 1, centre, height)

    def _handle(self) -> str:
        self._last_handle += 1
        return f"{self._last_handle:X}"

    def _head(self, kind: str, owner: str, layer: str) -> str:
        self._layers[layer], handle = None, self._handle()
        return f"  0\n{kind}\n  5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n  8\n{layer}\n"

    def _polyline(
        self, owner: str, points: Sequence[Point], layer: str, colour: int, is_closed: bool
    ) -> str:
        n, own_colour = self._numbers, f" 62\n{colour}\n" if colour else ""
        vertices = "".join([f" 10\n{n[u]}\n 20\n{n[v]}\n" for u, v in points])
        return (
            f"{self._head('LWPOLYLINE', owner, layer)}{own_colour}100\nAcDbPolyline\n"
            f" 90\n{len(points)}\n 70\n{is_closed:d}\n{vertices}"
        )
