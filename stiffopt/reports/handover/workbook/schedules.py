"""The tables for people: headers in words, with units, grades and totals."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from optimizer.pieces import KINDS
from scenarios.tables.files.own_sheets import CHECKS, PANELS, PIECES, PILLARS, STEEL
from stiffopt.output.workbook import NAVY, Cell, Column, Sheet, Style
from stiffopt.reports.bill import AMOUNTS, bill_of_materials, grade_texts
from stiffopt.reports.handover.workbook.marks import counts_by, places
from stiffopt.reports.handover.workbook.number_formats import UTILISATION, number_format
from stiffopt.reports.handover.workbook.overview import TITLE, alarms
from stiffopt.reports.handover.workbook.shading import (
    ShadedChecks,
    shaded_pillars,
    shaded_statuses,
    shaded_utilisations,
)
from stiffopt.reports.title_block import title_line
from stiffopt.studies.design import Design

_HEADERS = {
    "group": "Wall or deck",
    "length_mm": "Length (mm)",
    "width_mm": "Width (mm)",
    "thickness_mm": "Plate (mm)",
    "net_thickness_mm": "Net plate (mm)",
    "spacing_mm": "Spacing (mm)",
    "end_field_mm": "End field (mm)",
    "weld_share": "Share welded",
    "governing_clause": "Clause",
    "governing_case": "Load case",
    "weld_m": "Weld (m)",
    "weld_cm3": "Weld volume (cm³)",
    "added_mass_kg": "Added mass (kg)",
    "mass_kg": "Mass (kg)",
    "length_m": "Total length (m)",
    "piece_length_mm": "Cut length (mm)",
    "panels": "Panels (pieces in each)",
    "area_mm2": "Area (mm²)",
    "compression_kn": "Compression (kN)",
    "stress_mpa": "Stress (MPa)",
    "critical_mpa": "Critical stress (MPa)",
}
_SUMMED = {*AMOUNTS, "added_mass_kg", "cost"}
_WRAPPED = {"layout": 30, "piece_marks": 19, "note": 40, "panels": 72, "used_as": 13}
_LIST_LENGTH = 900  # a longer list of panels runs on in the next row, as a row's height is limited


def _worded(key: str) -> str:
    return _HEADERS.get(key) or key.replace("_", " ").capitalize()


def _sheet(table: pd.DataFrame, **shaded: list[Any]) -> Sheet:
    """Leaves out the columns that say nothing."""
    if len(table):
        table = table.loc[:, (table.notna() & (table != "")).any()]
    columns = {
        _worded(key): Column(number_format(key, table[key]), _WRAPPED.get(key), key in _SUMMED)
        for key in table.columns
    }
    cells = {key: list(map(_finite, own)) for key, own in shaded.items() if key in table}
    return Sheet(table.assign(**cells).rename(columns=_worded), columns)


def _finite(cell: Any) -> Any:
    is_infinite = isinstance(cell, Cell) and cell.value == math.inf
    return cell._replace(value="infinite") if is_infinite else cell


def _layouts(design: Design) -> list[str]:
    described = zip(design.descriptions, design.has_layout, strict=True)
    return [text if has_layout else f"none passes ({text})" for text, has_layout in described]


def _verdicts(design: Design) -> dict[str, list[Any]]:
    status = shaded_statuses(design.table["status"], in_words=True)
    return {"status": status, "utilisation": shaded_utilisations(design)}


def _governing(design: Design) -> pd.DataFrame:
    table = design.table[["utilisation", "governing_check", "governing_clause", "governing_case"]]
    table = table.assign(governing_check=list(map(_worded, table["governing_check"])))
    if (design.verdict.limit != 1).any():
        table.insert(1, "limit", design.verdict.limit)
    return table


def _panels(design: Design, pieces: pd.DataFrame) -> Sheet:
    panels, table, marks = design.study.panels, design.table, counts_by(pieces, ["row"], "mark")
    stiffened = design.has_layout & (design.layouts.stiffeners > 0)

    def own(*keys: str) -> pd.DataFrame:
        return table[[key for key in keys if key in table]]

    plates = own("panel", "group", "status").assign(length_mm=panels.length, width_mm=panels.width)
    layouts = own("thickness_mm", "net_thickness_mm").assign(
        plate_grade=grade_texts(panels.yield_stress), layout=_layouts(design)
    )
    members = own("spacing_mm", "end_field_mm", "ends", "weld_share").assign(
        profile_grade=grade_texts(panels.stiffener_yield),
        piece_marks=[
            ", ".join(f"{count}×{mark}" for mark, count in marks.get(row, {}).items())
            for row in range(len(panels))
        ],
    )
    amounts = own("weld_m", "added_mass_kg", "cost", "note")
    parts = [plates, layouts, members[stiffened], _governing(design), amounts]
    return _sheet(pd.concat(parts, axis=1), **_verdicts(design))


def _checks(design: Design, worst: ShadedChecks) -> Sheet:
    verdict, clauses = design.verdict, design.problem.rules.clauses
    table = design.table[["panel", "status"]].assign(layout=_layouts(design))
    governing = _governing(design).drop(columns=["governing_check", "governing_clause"])
    sheet = _sheet(pd.concat([table, governing], axis=1), **_verdicts(design))
    checks = {
        f"{_worded(name)} ({clauses[name]})" + ", advisory" * (name not in verdict.deciding): list(
            map(_finite, cells)
        )
        for name, cells in worst.items()
        if not all(math.isnan(cell.value) for cell in cells)
    }
    upright = dict.fromkeys(checks, Column(UTILISATION, is_upright=True))
    return Sheet(sheet.table.assign(**checks), {**sheet.columns, **upright})


def _pillars(design: Design) -> Sheet:
    pillars = design.pillars
    known = pillars["yield_mpa"].dropna().astype(float)
    keys = (
        "pillar status length_mm ends area_mm2 grade compression_kn stress_mpa critical_mpa "
        "safety_factor utilisation governing_clause governing_case note"
    )
    grades = pd.Series(grade_texts(known.to_numpy()), known.index, dtype=object)
    status = shaded_statuses(pillars["status"], in_words=True)
    table = pillars.assign(grade=grades)[keys.split()]
    return _sheet(table, status=status, utilisation=shaded_pillars(design))


def _steel(design: Design, summary: Mapping[str, Any]) -> Sheet:
    sheet = _sheet(bill_of_materials(design))
    unbilled = design.table[design.has_layout & ~design.ok]
    if unbilled.empty:
        return sheet
    keys = {"mass_kg": "added_mass_kg", "weld_m": "weld_m", "weld_cm3": "weld_cm3"}
    rows = [
        {"profile": "Layouts that fail, not billed"}
        | {k: unbilled[v].sum() for k, v in keys.items()},
        {"profile": "All layouts, as in the overview"} | {k: summary[v] for k, v in keys.items()},
    ]
    foot = [{_worded(key): value for key, value in row.items()} for row in rows]
    return replace(sheet, foot=foot, columns={**sheet.columns, "Profile": Column(width=32)})


def _cut_list(pieces: pd.DataFrame) -> Sheet:
    panels, kinds = counts_by(pieces, ["mark"], "panel"), counts_by(pieces, ["mark"], "kind")
    keys, amounts = ["mark", "profile", "grade", "piece_length_mm"], AMOUNTS[:3]
    marks = pieces.groupby(keys, sort=False, as_index=False)[amounts].sum()
    rows: list[dict[Any, Any]] = []
    for row in marks.to_dict("records"):
        row["used_as"] = ", ".join(KINDS[kind] for kind in sorted(kinds[row["mark"]]))
        own = places(panels[row["mark"]])
        each = max(_LIST_LENGTH // (max(map(len, own)) + 2), 1)
        for start in range(0, len(own), each):
            same = {key: row[key] for key in keys[:3]} if start else row
            rows.append(same | {"panels": ", ".join(own[start : start + each])})
    return _sheet(pd.DataFrame(rows, columns=[*keys, *amounts, "used_as", "panels"]))


def schedules(
    design: Design, summary: Mapping[str, Any], pieces: pd.DataFrame, checks: ShadedChecks
) -> dict[str, Sheet]:
    passing = f"For the {design.ok.sum():,} of {len(design.ok):,} panels that pass."
    rules = summary["headline"].partition(". NOT CHECKED")[0]
    colours = "Colours show the share of the limit; the overview has their key."
    sheets = {
        PANELS: (
            _panels(design, pieces),
            f"{rules}. Stiffeners run along a panel's length, or along y, which is its width. "
            + colours,
        ),
        CHECKS: (
            _checks(design, checks),
            f"Each check's worst utilisation in any load case, if it applies. {colours}",
        ),
    }
    if len(design.pillars):
        sheets[PILLARS] = _pillars(design), f"For axial force alone. {colours}"
    sheets[STEEL] = _steel(design, summary), f"{passing} Net amounts, with nothing for waste."
    cut = "Lengths run edge to edge, with nothing off for snipes."
    sheets[PIECES] = _cut_list(pieces), f"{passing} {cut}"
    line, flagged = title_line(design.study), alarms(design, summary)
    return {
        name: replace(
            sheet,
            heading=[
                Cell(name, TITLE),
                Cell(line, Style(bold=True)),
                Cell(note, Style()),
                *flagged,
            ],
            footer=line,
            tab_colour=NAVY,
        )
        for name, (sheet, note) in sheets.items()
    }
