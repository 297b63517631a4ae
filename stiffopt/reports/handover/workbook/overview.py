"""The first sheet for people: the title block, the verdict and the totals."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Floats
from scenarios.messages import counted, some
from scenarios.tables.files.own_sheets import CHECKS, PANELS, PIECES, PILLARS, STEEL
from stiffopt.output.workbook import NAVY, WHITE, Cell, Column, Sheet, Style
from stiffopt.reports.bill import grade_texts
from stiffopt.reports.drawing.palette import USAGE_BANDS
from stiffopt.reports.handover.workbook.number_formats import TENTHS, UTILISATION, WHOLE
from stiffopt.reports.handover.workbook.shading import ALARM, NOT_CHECKED, fill
from stiffopt.reports.title_block import title_block, title_line
from stiffopt.studies.design import Design
from stiffopt.studies.design.pillars import failing_pillars

TITLE = Style(font_size=16, bold=True, font_color=NAVY)
_SECTION = Style(bold=True, font_color=WHITE, bg_color=NAVY)
_Rows = Iterator[tuple[Any, Any]]


def alarms(design: Design, summary: Mapping[str, Any]) -> list[Cell]:
    """What no reader of any sheet may miss."""
    names, lines = design.study.panels.names, []
    for rows, cause in (
        (design.has_layout & ~design.ok, "FAILING"),
        (~design.has_layout, "NO LAYOUT PASSES"),
    ):
        if rows.any():
            share = f"{rows.sum():,} of {counted(len(names), 'panel')}"
            lines.append(Cell(f"{cause}: {share}, not to be built: {some(names[rows])}.", ALARM))
    if failing := failing_pillars(design.pillars):
        lines.append(Cell(f"FAILING: {counted(len(failing), 'pillar')}: {some(failing)}.", ALARM))
    if summary["needs_new_fe_run"]:
        changed = counted(summary["plates_changed"], "panel")
        lines.append(Cell(f"NEEDS A NEW FE RUN: the plate of {changed} is changed.", NOT_CHECKED))
    if reasons := dict.fromkeys(each["reason"] for each in design.unchecked):
        area = f"{summary['unchecked_m2']:,.2f} m² of plating in all; " * (
            summary["unchecked_m2"] > 0
        )
        lines.append(Cell(f"NOT CHECKED: {area}{'; '.join(reasons)}.", NOT_CHECKED))
    return lines


def _result(design: Design, summary: Mapping[str, Any]) -> _Rows:
    passing = [f"{design.ok.sum():,} of {counted(len(design.ok), 'panel')} pass"]
    if count := summary["pillars"]:
        passing.append(f"{count - summary['pillars_failing']:,} of {counted(count, 'pillar')}")
    yield "Verdict", Cell(f"{', and '.join(passing)}.", Style(bold=True))
    yield from (("", line) for line in alarms(design, summary))
    yield "Basis", summary["headline"]
    yield "Load cases", summary["load_cases"]
    if (highest := summary["max_utilisation"]) is not None:
        shown = highest if np.isfinite(highest) else "infinite"
        yield "Highest utilisation of a layout", Cell(shown, Style(UTILISATION))
    for each in design.unchecked:
        area = f", {each['area_m2']:,.2f} m²" if each["area_m2"] else ""
        names = f": {some(each['names'], 30)}" if each["names"] else ""
        yield "Not checked", each["reason"] + area + names


def _grades(yields: Floats) -> str:
    grades = zip(*np.unique(grade_texts(yields), return_counts=True), strict=True)
    return "; ".join(f"{grade} in {counted(count, 'panel')}" for grade, count in grades) or "None"


def _totals(design: Design, summary: Mapping[str, Any]) -> _Rows:
    if missing := summary["panels_without_layout"]:
        yield "Left out", f"{counted(missing, 'panel')} without a layout"
    if failing := summary["panels_failing"] - missing:
        yield "Counted, but not billed", f"{counted(failing, 'layout')} failing"
    for label, key, number_format in (
        ("Weld (m)", "weld_m", TENTHS),
        ("Weld volume (cm³)", "weld_cm3", WHOLE),
        ("Added mass (kg)", "added_mass_kg", TENTHS),
        *[("Of that, change of plate (kg)", "plate_mass_kg", TENTHS)]
        * bool(summary["plates_changed"]),
        ("Cost", "cost", WHOLE),
        ("Stiffeners", "stiffeners", WHOLE),
        ("Stringers", "stringers", WHOLE),
    ):
        yield label, Cell(summary[key], Style(number_format))
    panels, stiffened = design.study.panels, design.has_layout & (design.layouts.stiffeners > 0)
    yield "Profiles", ", ".join(summary["profiles"]) or "None"
    yield "Plate grade", _grades(panels.yield_stress)
    yield "Profile grade", _grades(panels.stiffener_yield[stiffened])
    yield "", "Grades follow from the yield stress in the checks, and say nothing of toughness."


def _colour_key() -> _Rows:
    for most, colour in USAGE_BANDS:
        yield Cell("Passes", fill(colour)), f"Up to {most:.0%} of the limit"
    yield Cell("Fails", ALARM), "Above the limit, or failing for the reason in its note"


def _guide(design: Design, summary: Mapping[str, Any]) -> _Rows:
    yield PANELS, "Each panel's plate, layout, piece marks and governing check"
    yield CHECKS, "Each check of each panel"
    if len(design.pillars):
        yield PILLARS, "Each pillar and strut"
    yield STEEL, "The bill of materials, by profile and grade"
    yield PIECES, "The cut list: each piece mark, and the panels that it goes in"
    yield "Grey tabs", "Data for programs. stiffopt check reads the sheet Layouts, and no other."
    yield "Made by", f"stiffopt {summary['version']} {summary['command']}"


def _numbered(lines: list[str]) -> _Rows:
    return ((str(number), line) for number, line in enumerate(lines, 1))


def overview(design: Design, summary: Mapping[str, Any]) -> Sheet:
    sections = {
        "Result": _result(design, summary),
        "Totals": _totals(design, summary),
        "Warnings": _numbered(summary["warnings"]),
        "Notes": _numbered(summary["notices"]),
        "Colours of utilisation": _colour_key(),
        "Sheets": _guide(design, summary),
    }
    block = title_block(design.study).items()
    rows: list[tuple[Any, Any]] = [(name, Cell(text, Style(bold=True))) for name, text in block]
    for title, section in sections.items():
        if own := list(section):
            rows += [("", ""), (Cell(title, _SECTION), Cell("", _SECTION)), *own]
    return Sheet(
        pd.DataFrame(rows, columns=["label", "value"]),
        {"label": Column(width=34), "value": Column(width=115)},
        heading=[Cell("Stiffening of plating", TITLE)],
        footer=title_line(design.study),
        is_form=True,
        tab_colour=NAVY,
    )
