"""What a sheet is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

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
