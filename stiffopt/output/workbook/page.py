"""Lays a sheet out on a worksheet: widths, heights, header, totals and printing."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from stiffopt.output.workbook.cell_xml import Formula, Grid, Strip
from stiffopt.output.workbook.cells import CONTROL, Cells, storable
from stiffopt.output.workbook.sheets import NAVY, WHITE, Cell, Column, Sheet, Style

_LONGEST_FOOTER = 200  # of Excel's 255, less the page numbers
_WIDEST_COLUMN, _WIDEST_ON_A4, _UPRIGHT_WIDTH = 60, 190, 7.5  # in characters
_LINE_HEIGHT, _HIGHEST_ROW, _UPRIGHT_HEIGHT = 15, 409, 120  # in points
_A3, _A4 = 8, 9
_HEADER = Style(bold=True, font_color=WHITE, bg_color=NAVY, text_wrap=True, valign="top")
_UPRIGHT = Style(rotation=90, align="center", valign="bottom")
_TOTAL = Style(bold=True, bg_color="#E8ECF2")
_HEADING = Style(text_wrap=True)
_RULED = Style(border=1, border_color="#C9CFD8")
_STAYS_TEXT = Style(quote_prefix=True)  # also when the user edits the cell


def _footer_text(text: str) -> str:
    """An & begins a code. XlsxWriter takes even &&G for a picture, so &B&B must part it."""
    text = " ".join(CONTROL.sub(" ", text).split())[:_LONGEST_FOOTER]
    while True:
        escaped = re.sub(r"&(?=[G\[])", "&&B&B", text.replace("&", "&&"))
        if len(escaped) <= _LONGEST_FOOTER:
            return escaped
        text = text[:-1]


class Formats(dict[tuple[Style, ...], int]):
    """The place in `listed` of the format for each stack of styles, in which later ones win."""

    def __init__(self, workbook: Any) -> None:
        self._workbook, self.listed = workbook, list[Any]()

    def __missing__(self, styles: tuple[Style, ...]) -> int:
        given = (pair for style in styles for pair in style._asdict().items())
        properties = {name: value for name, value in given if value is not None}
        self.listed.append(self._workbook.add_format({"valign": "top"} | properties))
        self[styles] = len(self.listed) - 1
        return self[styles]


def _width(header: str, column: Column, cells: Cells, in_words: bool) -> float:
    if column.width or column.is_upright:
        return column.width or _UPRIGHT_WIDTH
    values = [*cells.values, cells.total] if column.is_summed else cells.values
    longest = max((len(str(v)) for v in values if not isinstance(v, float)), default=0)
    if len(numbers := floats([v for v in values if isinstance(v, float)])):
        # A number that doesn't fit shows as ####.
        finite = numbers[np.isfinite(numbers)]
        ends = finite.min(initial=0), finite.max(initial=0)
        longest = max(longest, *(len(f"{end:6,.1f}") for end in ends))
    # A worded header wraps. A key stays whole, and needs room for the filter's button too.
    word = max(map(len, header.split()), default=0) if in_words else len(header) + 2
    return min(max(word, longest) + 3, _WIDEST_COLUMN)


def _heights(cells: Cells, width: float) -> Floats:
    """Of wrapped text. Not every program fits a row to it, and none does if it is merged."""
    heights = np.zeros(len(cells.value_of))
    for number, style in enumerate(cells.styles):
        scale, own = (style.font_size or 11) / 11, cells.style_of == number
        room = max(int(width / scale - 2), 1)
        used, place = np.unique(cells.value_of[own], return_inverse=True)
        texts = (str(cells.values[at])[:5000] for at in used)
        lines = floats(
            [len(textwrap.wrap(text, room)) if len(text) > room else 1 for text in texts]
        )
        heights[own] = _LINE_HEIGHT * scale * lines[place]
    return np.minimum(heights, _HIGHEST_ROW)


def _height(cell: Any, width: float) -> float:
    return float(_heights(Cells.of([cell]), width)[0])


def _column_style(column: Column, width: float, is_ruled: bool) -> Style:
    style = _RULED if is_ruled else Style()
    if column.number_format:
        return style._replace(num_format=column.number_format, align="right")
    wraps = bool(column.width) or width == _WIDEST_COLUMN
    return style._replace(text_wrap=wraps, align="left", indent=1)


class Page:
    """The worksheet is given all but the cells and the rows' heights, which `write` returns."""

    def __init__(self, worksheet: Any, sheet: Sheet, formats: Formats) -> None:
        self._worksheet, self._sheet, self._formats = worksheet, sheet, formats
        self._names = [str(name) for name in sheet.table.columns]
        self._columns = [sheet.columns.get(name, Column()) for name in self._names]
        self._cells = [Cells.of(values.tolist()) for _, values in sheet.table.items()]
        described = zip(self._names, self._columns, self._cells, strict=True)
        self._widths = [_width(*each, bool(sheet.heading)) for each in described]
        sized = zip(self._columns, self._widths, strict=True)
        self._styles = [_column_style(*each, not sheet.is_form) for each in sized]
        self._top = len(sheet.heading) + bool(sheet.heading)
        self._first = self._top + (not sheet.is_form)
        self._end = self._first + len(sheet.table)
        self._grid = Grid()

    def write(self) -> Grid:
        self._write_heading()
        for at, width in enumerate(self._widths):
            self._worksheet.set_column(at, at, width)
        self._grid.blocks[self._first] = list(map(self._strip, self._cells, self._styles))
        self._fit_rows()
        if self._names and not self._sheet.is_form:
            self._write_header()
        if any(column.is_summed for column in self._columns):
            self._write_totals()
        for row, by_name in enumerate(self._sheet.foot, self._end + 1):
            self._put_row(row, map(by_name.get, self._names), self._styles)
        self._set_up_printing()
        return self._grid

    def _strip(self, cells: Cells, *under: Style) -> Strip:
        values = list(map(storable, cells.values))
        guarded = [
            type(value) is str and value.startswith(("=", "+", "-", "@")) for value in values
        ]
        looks = 2 * cells.style_of + np.array(guarded, dtype=np.intp)[cells.value_of]
        formats = np.zeros(2 * len(cells.styles), dtype=np.intp)
        for look in np.flatnonzero(np.bincount(looks)).tolist():
            style, is_guarded = divmod(look, 2)
            formats[look] = self._formats[*under, cells.styles[style], *[_STAYS_TEXT] * is_guarded]
        return Strip(values, cells.value_of, formats[looks])

    def _put_row(self, row: int, cells: Iterable[Any], styles: Sequence[Style]) -> None:
        pairs = zip(cells, styles, strict=True)
        self._grid.blocks[row] = [self._strip(Cells.of([cell]), style) for cell, style in pairs]

    def _fit_rows(self) -> None:
        heights = np.zeros(len(self._sheet.table))
        for cells, width, style in zip(self._cells, self._widths, self._styles, strict=True):
            if style.text_wrap:
                heights = np.maximum(heights, _heights(cells, width))
        tall = np.flatnonzero(heights > _LINE_HEIGHT)
        self._grid.heights |= zip(
            (self._first + tall).tolist(), heights[tall].tolist(), strict=True
        )

    def _write_heading(self) -> None:
        beside = max(len(self._names) - 1, 0)
        for row, line in enumerate(self._sheet.heading):
            if beside:
                self._worksheet.merge_range(row, 0, row, beside, "")
            self._put_row(row, [line, *[None] * beside], [_HEADING] * (1 + beside))
            self._grid.heights[row] = _height(line, sum(self._widths)) + 1
        if self._top:
            self._grid.heights[self._top - 1] = 6

    def _write_header(self) -> None:
        """The filter's button takes a line under words, and the room beside a key."""
        in_words, strips, heights = bool(self._sheet.heading), [], []
        for at, (name, column) in enumerate(zip(self._names, self._columns, strict=True)):
            own = self._styles[at]._replace(num_format=None)
            own = own if in_words else own._replace(align="left")
            turned = [_UPRIGHT] * column.is_upright
            strips.append(self._strip(Cells.of([name]), own, _HEADER, *turned))
            level = _height(name, self._widths[at]) + _LINE_HEIGHT * in_words
            heights.append(_UPRIGHT_HEIGHT if column.is_upright else level)
        self._grid.blocks[self._top], self._grid.heights[self._top] = strips, max(heights)
        self._worksheet.freeze_panes(self._first, int(in_words))
        self._worksheet.autofilter(self._top, 0, self._end - 1, len(self._names) - 1)
        self._worksheet.repeat_rows(self._top)

    def _write_totals(self) -> None:
        """They follow the filter. Each has its value stored, for readers that don't calculate."""
        from xlsxwriter.utility import xl_range

        totals: list[Any] = []
        for at, (column, cells) in enumerate(zip(self._columns, self._cells, strict=True)):
            if column.is_summed and cells.values:
                above = xl_range(self._first, at, self._end - 1, at)
                totals.append(Formula(f"SUBTOTAL(9,{above})", cells.total))
            else:
                totals.append(0 if column.is_summed else None if at else "Total")
        self._put_row(self._end, (Cell(total, _TOTAL) for total in totals), self._styles)

    def _set_up_printing(self) -> None:
        worksheet, sheet = self._worksheet, self._sheet
        worksheet.set_landscape()
        worksheet.set_paper(_A4 if sum(self._widths) <= _WIDEST_ON_A4 else _A3)
        worksheet.fit_to_pages(1, 0)
        worksheet.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.75)
        worksheet.hide_gridlines(2)
        left = sheet.footer and f"&L{_footer_text(sheet.footer)}"
        worksheet.set_footer(f"{left}&R&A, page &P of &N")
        worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # names such as 007
        if sheet.tab_colour:
            worksheet.set_tab_color(sheet.tab_colour)
