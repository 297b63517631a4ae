"""Excel workbooks that are ready to read and to print."""

import io
import math
import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from stiffopt.output.folder import write_atomically

LONGEST_TEXT = 32_767
_ROWS_PER_SHEET = 1_048_575  # Excel's limit, less the header
_LONGEST_TITLE = 31
_LONGEST_FOOTER = 200  # of Excel's 255, less the page numbers
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST_COLUMN, _WIDEST_ON_A4, _UPRIGHT_WIDTH = 60, 190, 7.5  # in characters
_LINE_HEIGHT, _HIGHEST_ROW, _UPRIGHT_HEIGHT = 15, 409, 120  # in points
_A3, _A4 = 8, 9
NAVY, WHITE = "#1F3A5F", "#FFFFFF"


class Style(NamedTuple):
    """By XlsxWriter's names. None leaves a property to the style underneath."""

    num_format: str | None = None
    bg_color: str | None = None
    font_color: str | None = None
    font_size: int | None = None
    bold: bool | None = None
    align: str | None = None
    valign: str | None = None
    text_wrap: bool | None = None
    rotation: int | None = None
    indent: int | None = None
    border: int | None = None
    border_color: str | None = None
    quote_prefix: bool | None = None


class Cell(NamedTuple):
    """A value with a style on top of its column's. It can stand wherever a value can."""

    value: Any
    style: Style


@dataclass(frozen=True)
class Column:
    number_format: str | None = None
    width: float | None = None  # by default that of its longest value, up to a limit
    is_summed: bool = False
    is_upright: bool = False  # its header is turned, so that it can be narrow


@dataclass(frozen=True)
class Sheet:
    table: pd.DataFrame
    columns: Mapping[str, Column] = field(default_factory=dict)
    heading: Sequence[Cell] = ()  # lines across the top, which push the header down
    foot: Sequence[Mapping[str, Any]] = ()  # rows under the totals, by column
    footer: str = ""  # on each printed page
    is_form: bool = False  # no header, filter or grid
    tab_colour: str | None = None


_HEADER = Style(bold=True, font_color=WHITE, bg_color=NAVY, text_wrap=True, valign="top")
_UPRIGHT = Style(rotation=90, align="center", valign="bottom")
_TOTAL = Style(bold=True, bg_color="#E8ECF2")
_HEADING = Style(text_wrap=True)
_RULED = Style(border=1, border_color="#C9CFD8")
_STAYS_TEXT = Style(quote_prefix=True)  # also when the user edits the cell


def write_workbook(path: Path, sheets: Mapping[str, pd.DataFrame | Sheet]) -> None:
    """A sheet per table, with a frozen header and filters. A longer table runs on in a new one."""
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        formats = _Formats(workbook)
        workbook.set_tab_ratio(90)  # so that every tab is in view
        for name, given in sheets.items():
            sheet = given if isinstance(given, Sheet) else Sheet(given)
            # The 2 leaves room for the totals and the gap under the heading.
            most = _ROWS_PER_SHEET - len(sheet.heading) - len(sheet.foot) - 2
            for start in range(0, max(len(sheet.table), 1), most):
                worksheet = workbook.add_worksheet(_title(name, list(workbook.sheetnames)))
                part = replace(sheet, table=sheet.table.iloc[start : start + most])
                _Page(worksheet, part, formats).write()
    write_atomically(path, content.getvalue())


def _title(name: str, taken: list[str]) -> str:
    base = re.sub(r"[\\/*?:\[\]]", "-", _CONTROL.sub("", name))[:_LONGEST_TITLE].strip("' ")
    title = base = base or "Sheet"
    count = 1
    while title.casefold() in {"history", *map(str.casefold, taken)}:  # Excel reserves "History"
        count += 1
        title = f"{base[: _LONGEST_TITLE - len(str(count)) - 1]} {count}"
    return title


def _footer_text(text: str) -> str:
    """An & begins a code. XlsxWriter takes even &&G for a picture, so &B&B must part it."""
    text = " ".join(_CONTROL.sub(" ", text).split())[:_LONGEST_FOOTER]
    while True:
        escaped = re.sub(r"&(?=[G\[])", "&&B&B", text.replace("&", "&&"))
        if len(escaped) <= _LONGEST_FOOTER:
            return escaped
        text = text[:-1]


class _Formats(dict[tuple[Style, ...], Any]):
    """The workbook's format for each stack of styles, in which later ones win."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook

    def __missing__(self, styles: tuple[Style, ...]) -> Any:
        given = (pair for style in styles for pair in style._asdict().items())
        properties = {name: value for name, value in given if value is not None}
        self[styles] = self._workbook.add_format({"valign": "top"} | properties)
        return self[styles]


def _value_of(cell: Any) -> Any:
    return cell.value if isinstance(cell, Cell) else cell


def _sum(cells: list[Any]) -> float:
    return float(pd.Series(map(_value_of, cells), dtype=float).sum())


def _width(header: str, column: Column, cells: list[Any], in_words: bool) -> float:
    if column.width or column.is_upright:
        return column.width or _UPRIGHT_WIDTH
    values = [_value_of(cell) for cell in cells[:1000]]
    if column.is_summed:
        values.append(_sum(cells))
    # A number that doesn't fit shows as ####.
    shown = (f"{v:6,.1f}" if isinstance(v, float) else str(v) for v in values)
    longest = max(map(len, shown), default=0)
    # A worded header wraps. A key stays whole, and needs room for the filter's button too.
    word = max(map(len, header.split()), default=0) if in_words else len(header) + 2
    return min(max(word, longest) + 3, _WIDEST_COLUMN)


def _height(cell: Any, width: float) -> float:
    """Of wrapped text. Not every program fits a row to it, and none does if it is merged."""
    scale = (cell.style.font_size or 11) / 11 if isinstance(cell, Cell) else 1
    text, room = str(_value_of(cell))[:5000], max(int(width / scale - 2), 1)
    lines = len(textwrap.wrap(text, room)) if len(text) > room else 1
    return min(_LINE_HEIGHT * scale * lines, _HIGHEST_ROW)


def _column_style(column: Column, width: float, is_ruled: bool) -> Style:
    style = _RULED if is_ruled else Style()
    if column.number_format:
        return style._replace(num_format=column.number_format, align="right")
    wraps = bool(column.width) or width == _WIDEST_COLUMN
    return style._replace(text_wrap=wraps, align="left", indent=1)


class _Page:
    """Writes one sheet into one worksheet."""

    def __init__(self, worksheet: Any, sheet: Sheet, formats: _Formats) -> None:
        self._worksheet, self._sheet, self._formats = worksheet, sheet, formats
        self._names = [str(name) for name in sheet.table.columns]
        self._columns = [sheet.columns.get(name, Column()) for name in self._names]
        self._cells = [sheet.table.iloc[:, at].tolist() for at in range(len(self._names))]
        described = zip(self._names, self._columns, self._cells, strict=True)
        self._widths = [_width(*each, bool(sheet.heading)) for each in described]
        sized = zip(self._columns, self._widths, strict=True)
        self._styles = [_column_style(*each, not sheet.is_form) for each in sized]
        self._top = len(sheet.heading) + bool(sheet.heading)
        self._first = self._top + (not sheet.is_form)
        self._end = self._first + len(sheet.table)

    def write(self) -> None:
        self._write_heading()
        for at, (cells, style) in enumerate(zip(self._cells, self._styles, strict=True)):
            self._worksheet.set_column(at, at, self._widths[at])
            for row, cell in enumerate(cells, self._first):
                self._put(row, at, cell, style)
        self._fit_rows()
        if self._names and not self._sheet.is_form:
            self._write_header()
        if any(column.is_summed for column in self._columns):
            self._write_totals()
        for row, by_name in enumerate(self._sheet.foot, self._end + 1):
            for at, name in enumerate(self._names):
                self._put(row, at, by_name.get(name), self._styles[at])
        self._set_up_printing()

    def _put(self, row: int, at: int, value: Any, *styles: Style) -> None:
        if isinstance(value, Cell):
            value, styles = value.value, (*styles, value.style)
        if isinstance(value, np.generic):
            value = value.item()
        if value is None or value is pd.NA or value != value or value == "":
            self._worksheet.write_blank(row, at, None, self._formats[styles])
        elif isinstance(value, bool):
            self._worksheet.write_boolean(row, at, value, self._formats[styles])
        elif isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
            self._worksheet.write_number(row, at, value, self._formats[styles])
        else:
            text = _CONTROL.sub("\ufffd", str(value)).replace("\r", "")[:LONGEST_TEXT]
            if text.startswith(("=", "+", "-", "@")):
                styles = (*styles, _STAYS_TEXT)
            self._worksheet.write_string(row, at, text, self._formats[styles])

    def _fit_rows(self) -> None:
        wrapped = [
            [_height(cell, width) for cell in cells]
            for cells, width, style in zip(self._cells, self._widths, self._styles, strict=True)
            if style.text_wrap
        ]
        for row, heights in enumerate(zip(*wrapped, strict=True), self._first):
            if max(heights) > _LINE_HEIGHT:
                self._worksheet.set_row(row, max(heights))

    def _write_heading(self) -> None:
        for row, line in enumerate(self._sheet.heading):
            if len(self._names) > 1:
                blank = self._formats[_HEADING,]
                self._worksheet.merge_range(row, 0, row, len(self._names) - 1, "", blank)
            self._put(row, 0, line, _HEADING)
            self._worksheet.set_row(row, _height(line, sum(self._widths)) + 1)
        if self._top:
            self._worksheet.set_row(self._top - 1, 6)

    def _write_header(self) -> None:
        """The filter's button takes a line under words, and the room beside a key."""
        in_words, heights = bool(self._sheet.heading), []
        for at, (name, column) in enumerate(zip(self._names, self._columns, strict=True)):
            own = self._styles[at]._replace(num_format=None)
            own = own if in_words else own._replace(align="left")
            self._put(self._top, at, name, own, _HEADER, *[_UPRIGHT] * column.is_upright)
            level = _height(name, self._widths[at]) + _LINE_HEIGHT * in_words
            heights.append(_UPRIGHT_HEIGHT if column.is_upright else level)
        self._worksheet.set_row(self._top, max(heights))
        self._worksheet.freeze_panes(self._first, int(in_words))
        self._worksheet.autofilter(self._top, 0, self._end - 1, len(self._names) - 1)
        self._worksheet.repeat_rows(self._top)

    def _write_totals(self) -> None:
        """They follow the filter. Each has its value stored, for readers that don't calculate."""
        from xlsxwriter.utility import xl_range

        for at, (column, style) in enumerate(zip(self._columns, self._styles, strict=True)):
            if column.is_summed and self._cells[at]:
                formula = f"=SUBTOTAL(9,{xl_range(self._first, at, self._end - 1, at)})"
                look = self._formats[style, _TOTAL]
                self._worksheet.write_formula(self._end, at, formula, look, _sum(self._cells[at]))
            else:
                value = 0 if column.is_summed else None if at else "Total"
                self._put(self._end, at, value, style, _TOTAL)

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
