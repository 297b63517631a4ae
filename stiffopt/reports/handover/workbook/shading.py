"""Cells coloured by their share of the limit."""

import math
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from stiffopt.output.workbook import Cell, Style
from stiffopt.reports.drawing.palette import FAILING, usage_colour
from stiffopt.studies.design import Design
from stiffopt.studies.design.pillars import pillar_limits

ALARM = Style(bg_color=FAILING, font_color="#FFFFFF", bold=True)
NOT_CHECKED = Style(bg_color="#E4D3F2", bold=True)  # violet, as in the drawings


@cache
def fill(colour: str) -> Style:
    """What fails is also white and bold, so that it tells on a grey print."""
    return ALARM if colour == FAILING else Style(bg_color=colour)


def _cell(value: float, usage: float, passes: bool) -> Cell:
    style = Style() if math.isnan(usage) else fill(usage_colour(usage, passes))
    if value >= 100:  # or it would not fit its column
        style = style._replace(num_format="0E+0")
    elif 1 < usage < 1.001:  # or it would seem to be at its limit
        style = style._replace(num_format="0.00000")
    return Cell(value, style)


def _shaded(values: Floats, usages: Floats, passes: Iterable[bool]) -> list[Any]:
    return list(map(_cell, values.tolist(), usages.tolist(), passes))


def shaded_utilisations(design: Design) -> list[Any]:
    verdict = design.verdict
    return _shaded(verdict.utilisation, verdict.usage, design.ok)


def shaded_checks(design: Design) -> dict[str, list[Any]]:
    """Each check's worst value in any load case. One that only advises has no colour."""
    verdict, shaded = design.verdict, {}
    for name, values in verdict.checks.items():
        usage = np.fmax.reduce(values / verdict.limits, axis=1)
        # A check may decide in one zone and only advise in another.
        advises = (name not in verdict.deciding) | (design.ok & (usage > 1))
        worst, usage = np.fmax.reduce(values, axis=1), np.where(advises, np.nan, usage)
        shaded[name] = _shaded(worst, usage, [True] * len(worst))
    return shaded


def shaded_pillars(design: Design) -> list[Any]:
    pillars = design.pillars
    limits = pillar_limits(design.study, pillars)
    values = floats(pillars["utilisation"].tolist())
    return _shaded(values, values / limits, pillars["status"] == "ok")


def shaded_statuses(statuses: Iterable[str], in_words: bool = False) -> list[Any]:
    words = {"ok": "OK", "fails": "FAILS", "no-layout": "NO LAYOUT", "not checked": "NOT CHECKED"}
    cells = {
        status: Cell(word if in_words else status, NOT_CHECKED if "checked" in status else ALARM)
        for status, word in words.items()
    }
    return [cells[status].value if status == "ok" else cells[status] for status in statuses]
