"""A workbook's cells as XML, a column at a time, put into the workbook that XlsxWriter made.

XlsxWriter writes the styles and all that surrounds the cells, but is too slow for the cells.
"""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Ints

_STRINGS = "xl/sharedStrings.xml"
_ROWS_AT_ONCE = 1000
_USUAL_HEIGHT = 15  # in points
_CODE = re.compile("_(?=x[0-9a-fA-F]{4}_)")  # Excel reads _x0041_ as A
_SAMPLE = re.compile(r'<c r="A(\d+)"(?: s="(\d+)")? t="s">')
_EXTENT = re.compile(r'<dimension ref="[^"]*"/>')
_DATA = re.compile(r"<sheetData/>|<sheetData>.*</sheetData>", re.DOTALL)


class Formula(NamedTuple):
    text: str  # without its =
    result: float


class Strip(NamedTuple):
    """Cells down a column: the distinct values, and for each cell its value's and format's number.

    A value is None, a bool, a finite number, a Formula, or text that XML can hold.
    """

    values: Sequence[Any]
    value_of: Ints
    format_of: Ints


@dataclass
class Grid:
    """A worksheet's cells. Rows count from 0."""

    blocks: dict[int, list[Strip]] = field(default_factory=dict)  # by first row, from column A on
    heights: dict[int, float] = field(default_factory=dict)  # in points


def add_samples(worksheet: Any, formats: Sequence[Any]) -> None:
    """A cell in each format, by which `with_cells` learns the number that XlsxWriter gave it."""
    for row, look in enumerate(formats):
        worksheet.write_string(row, 0, "sample", look)


def with_cells(workbook: bytes, grids: Sequence[Grid]) -> bytes:
    """A grid replaces each worksheet's cells. The first worksheet holds the samples."""
    parts = {f"xl/worksheets/sheet{number}.xml": grid for number, grid in enumerate(grids, 1)}
    content = io.BytesIO()
    with (
        ZipFile(io.BytesIO(workbook)) as given,
        ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as filled,
    ):
        samples = _SAMPLE.findall(given.read("xl/worksheets/sheet1.xml").decode())
        writer = _Writer([style or "0" for _, style in samples])
        for name in sorted(given.namelist(), key=lambda name: name == _STRINGS):
            text = given.read(name).decode()
            with filled.open(name, "w") as file:
                if name in parts:
                    file.writelines(map(str.encode, writer.worksheet(text, parts[name])))
                else:
                    file.write((writer.strings() if name == _STRINGS else text).encode())
    return content.getvalue()


def _objects(items: Sequence[str]) -> NDArray[np.object_]:
    return np.array(items, dtype=object)


def _row_tag(row: int, heights: Mapping[int, float]) -> str:
    whole_pixels = int(heights.get(row, _USUAL_HEIGHT) * 4 / 3 + 0.5) * 0.75
    if whole_pixels == _USUAL_HEIGHT:
        return f'<row r="{row + 1}">'
    return f'<row r="{row + 1}" ht="{whole_pixels:g}" customHeight="1">'


class _Writer:
    def __init__(self, styles: list[str]) -> None:
        self._styles = _objects([f'" s="{style}"' for style in styles])
        self._strings: dict[str, int] = {}

    def worksheet(self, skeleton: str, grid: Grid) -> Iterator[str]:
        from xlsxwriter.utility import xl_range

        blocks = {row: own for row, own in grid.blocks.items() if own and len(own[0].value_of)}
        last = max((row + len(own[0].value_of) - 1 for row, own in blocks.items()), default=0)
        extent = xl_range(0, 0, last, max(map(len, blocks.values()), default=1) - 1)
        before, after = _DATA.split(skeleton)
        yield _EXTENT.sub(f'<dimension ref="{extent}"/>', before) + "<sheetData>"
        done = 0
        for first in sorted(blocks):
            yield from (f"{_row_tag(row, grid.heights)}</row>" for row in range(done, first))
            yield from self._rows(first, blocks[first], grid.heights)
            done = first + len(blocks[first][0].value_of)
        yield f"</sheetData>{after}"

    def _rows(self, first: int, strips: list[Strip], heights: Mapping[int, float]) -> Iterator[str]:
        from xlsxwriter.utility import xl_col_to_name

        endings = [_objects(list(map(self._ending, strip.values))) for strip in strips]
        rows = range(first, first + len(strips[0].value_of))
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            own = slice(start, start + _ROWS_AT_ONCE)
            text = np.empty((len(rows[own]), 4 * len(strips) + 2), dtype=object)
            text[:, 0], text[:, -1] = [_row_tag(row, heights) for row in rows[own]], "</row>"
            text[:, 1:-1:4] = _objects([f'<c r="{xl_col_to_name(at)}' for at in range(len(strips))])
            text[:, 2:-1:4] = _objects([str(row + 1) for row in rows[own]])[:, None]
            for at, (strip, ending) in enumerate(zip(strips, endings, strict=True)):
                text[:, 4 * at + 3] = self._styles[strip.format_of[own]]
                text[:, 4 * at + 4] = ending[strip.value_of[own]]
            yield "".join(text.ravel().tolist())

    def _ending(self, value: Any) -> str:
        """Of a cell's element, from after its style."""
        if value is None:
            return "/>"
        if isinstance(value, bool):
            return f' t="b"><v>{value:d}</v></c>'
        if isinstance(value, (float, int)):
            return f"><v>{value:.16G}</v></c>"
        if isinstance(value, Formula):
            return f"><f>{escape(value.text, False)}</f><v>{value.result!r}</v></c>"
        return f' t="s"><v>{self._strings.setdefault(value, len(self._strings))}</v></c>'

    def strings(self) -> str:
        """Once every worksheet is written."""
        texts = (_CODE.sub("_x005F_", escape(text, False)) for text in self._strings)
        return (
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
            '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            + "".join(f'<si><t xml:space="preserve">{text}</t></si>' for text in texts)
            + "</sst>"
        )
