"""The sheets for programs: keys in row 1, and nothing but data below. Columns are only added."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from scenarios.messages import some
from scenarios.tables.headers.columns import PILLAR_SHEET
from stiffopt.output.workbook import LONGEST_TEXT, Column, Sheet
from stiffopt.reports.bill import AMOUNTS, PLATE_CHANGE, grade_texts
from stiffopt.reports.handover.workbook.marks import counts_by, places
from stiffopt.reports.handover.workbook.number_formats import UTILISATION, number_format
from stiffopt.reports.handover.workbook.shading import (
    ShadedChecks,
    shaded_pillars,
    shaded_statuses,
    shaded_utilisations,
)
from stiffopt.studies.design import Design


def _sheet(table: pd.DataFrame, own: Mapping[str, Column] | None = None, **shaded: Any) -> Sheet:
    """Its footer has no words of the user's, as the table reader would warn of them."""
    columns = {name: Column(number_format(name, table[name])) for name in table.columns}
    return Sheet(table.assign(**shaded), {**columns, **(own or {})}, tab_colour="#BFBFBF")


def _governing_checks(design: Design, shaded: dict[str, Any], worst: ShadedChecks) -> Sheet:
    problem, table = design.problem, design.table
    governing = ["utilisation", "governing_check", "governing_clause", "governing_case"]
    checks = {f"{name} ({problem.rules.clauses[name]})": cells for name, cells in worst.items()}
    named = table[["panel", "status"]].assign(layout=design.descriptions)
    rows = pd.concat([named, table[governing]], axis=1)
    upright = dict.fromkeys(checks, Column(UTILISATION, is_upright=True))
    return _sheet(rows, upright, **shaded, **checks)


def _bill(design: Design, pieces: pd.DataFrame) -> pd.DataFrame:
    """A row per profile, whatever its grades."""
    bill = pieces.sort_index().groupby("profile", as_index=False)[AMOUNTS].sum()
    grades = counts_by(pieces, ["profile"], "grade")
    bill["grades"] = ["; ".join(grades[profile]) for profile in bill["profile"]]
    if (changed := design.ok & (design.plate_kg != 0)).any():  # so that it adds up to the totals
        steels = "; ".join(sorted(set(grade_texts(design.study.panels.yield_stress[changed]))))
        plate = {"profile": PLATE_CHANGE, "mass_kg": design.plate_kg[design.ok].sum()}
        bill = pd.concat([bill, pd.DataFrame([plate | {"grades": steels}])], ignore_index=True)
    return bill


def _cut_list(pieces: pd.DataFrame) -> pd.DataFrame:
    """A row per profile and length, whatever its grades."""
    keys = ["profile", "piece_length_mm"]
    cuts = pieces.groupby(keys, as_index=False)[["pieces"]].sum()
    rows = list(cuts[keys].itertuples(index=False, name=None))
    grades, marks, panels = (counts_by(pieces, keys, name) for name in ("grade", "mark", "panel"))
    lists = [places(panels[row]) for row in rows]
    return cuts.assign(
        grades=["; ".join(grades[row]) for row in rows],
        marks=["; ".join(marks[row]) for row in rows],
        panels=[some(own, LONGEST_TEXT // (max(map(len, own)) + 3)) for own in lists],
    )


def _flattened(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        elif key in ("reading", "warnings", "notices"):
            yield from ((prefix + key, line) for line in value)
        else:
            is_list = isinstance(value, list)
            yield prefix + key, json.dumps(value, ensure_ascii=False) if is_list else value


def _pairs(key: str, values: Mapping[str, Any]) -> Sheet:
    table = pd.DataFrame(_flattened(values), columns=[key, "value"])
    return _sheet(table, {"value": Column(width=110)})


def data_sheets(
    design: Design, summary: dict[str, Any], pieces: pd.DataFrame, checks: ShadedChecks
) -> dict[str, Sheet]:
    panels, passes, pillars = design.study.panels, design.ok, design.pillars
    shaded = {
        "status": shaded_statuses(design.table["status"]),
        "utilisation": shaded_utilisations(design),
    }
    sheets = {
        "Layouts": _sheet(design.table, {}, **shaded),
        "Governing checks": _governing_checks(design, shaded, checks),
    }
    if len(pillars):
        status = shaded_statuses(pillars["status"])
        sheets[PILLAR_SHEET] = _sheet(pillars, status=status, utilisation=shaded_pillars(design))
    facts = {key: value for key, value in summary.items() if key != "settings"}
    facts["bill_of_materials"] = f"covers the {passes.sum():,} of {len(panels):,} panels that pass"
    return sheets | {
        "Bill of materials": _sheet(_bill(design, pieces)),
        "Cut list": _sheet(_cut_list(pieces), {"panels": Column(width=90)}),
        "Summary": _pairs("item", facts),
        "Settings": _pairs("setting", summary["settings"]),
    }
