"""Cells coloured by their share of the limit."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, floats
from stiffopt.output.workbook import Cell, Style
from stiffopt.reports.drawing.palette import FAILING, USAGE_COLOURS, usage_band
from stiffopt.studies.design import Design
from stiffopt.studies.design.pillars import pillar_limits

ShadedChecks: TypeAlias = dict[str, list[Cell]]
ALARM = Style(bg_color=FAILING, font_color="#FFFFFF", bold=True)
NOT_CHECKED = Style(bg_color="#E4D3F2", bold=True)  # violet, as in the drawings


def fill(colour: str) -> Style:
    """What fails is also white and bold, so that it tells on a grey print."""
    return ALARM if colour == FAILING else Style(bg_color=colour)


def _shaded(values: Floats, usages: Floats, passes: Bools | bool = True) -> list[Any]:
    """No usage, no colour."""
    fills = [*map(fill, USAGE_COLOURS), Style()]
    colours = np.where(np.isnan(usages), -1, usage_band(usages, passes))
    # Or a value would not fit its column, or would seem to be at its limit.
    formats = np.select([values >= 100, (usages > 1) & (usages < 1.001)], [1, 2], 0)
    styles = [[own._replace(num_format=f) for f in (None, "0E+0", "0.00000")] for own in fills]
    looks = zip(values.tolist(), colours.tolist(), formats.tolist(), strict=True)
    return [Cell(value, styles[colour][digits]) for value, colour, digits in looks]


def shaded_utilisations(design: Design) -> list[Any]:
    verdict = design.verdict
    return _shaded(verdict.utilisation, verdict.usage, design.ok)


def shaded_checks(design: Design) -> ShadedChecks:
    """Each check's worst value in any load case. One that only advises has no colour."""
    verdict, shaded = design.verdict, {}
    for name, values in verdict.checks.items():
        usage = np.fmax.reduce(values / verdict.limits, axis=1)
        # A check may decide in one zone and only advise in another.
        advises = (name not in verdict.deciding) | (design.ok & (usage > 1))
        worst, usage = np.fmax.reduce(values, axis=1), np.where(advises, np.nan, usage)
        shaded[name] = _shaded(worst, usage)
    return shaded


def shaded_pillars(design: Design) -> list[Any]:
    pillars = design.pillars
    limits = pillar_limits(design.study, pillars)
    values = floats(pillars["utilisation"].tolist())
    return _shaded(values, values / limits, (pillars["status"] == "ok").to_numpy())


def shaded_statuses(statuses: Iterable[str], in_words: bool = False) -> list[Any]:
    words = {"ok": "OK", "fails": "FAILS", "no-layout": "NO LAYOUT", "not checked": "NOT CHECKED"}
    cells = {
        status: Cell(word if in_words else status, NOT_CHECKED if "checked" in status else ALARM)
        for status, word in words.items()
    }
    return [cells[status].value if status == "ok" else cells[status] for status in statuses]
