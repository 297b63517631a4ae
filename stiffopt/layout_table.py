"""Layouts as a table with a row per panel."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools
from optimizer.assess import Verdict
from optimizer.cost import Bill
from optimizer.geometry import spacing
from optimizer.layouts import Layouts
from optimizer.problem import Problem

TOTALS = ("weld_m", "weld_cm3", "added_mass_kg", "cost")


def utilisation_text(value: float, limit: float = 1.0) -> str:
    """Three decimals, or more where those would hide that the limit is passed."""
    if math.isinf(value):
        return "infinite"
    return f"{value:.3f}" if (value <= limit) == (round(value, 3) <= limit) else f"{value:.7g}"


def describe(stiffeners: int, profile: str, stringers: int, stringer: str, direction: str) -> str:
    """Such as "4 × HP140x8 along y + 1 × T200x8+100x10"."""
    if not stiffeners:
        return "bare plate"
    text = f"{stiffeners} × {profile}" + " along y" * (direction == "y")
    return text + (f" + {stringers} × {stringer or 'rigid stringer'}" if stringers else "")


def describe_row(row: Mapping[Any, Any]) -> str:
    keys = ("stiffeners", "profile", "stringers", "stringer_profile", "direction")
    return describe(*(row[key] for key in keys))


def layout_columns(problem: Problem, layouts: Layouts) -> dict[str, Any]:
    """The five columns that `check` reads."""
    return {
        "direction": np.where(layouts.turned, "y", "x").astype(object),
        "stiffeners": layouts.stiffeners,
        "profile": problem.profile_names[layouts.profile],
        "stringers": layouts.stringers,
        "stringer_profile": problem.profile_names[layouts.stringer_profile],
    }


def descriptions(problem: Problem, layouts: Layouts) -> list[str]:
    columns = layout_columns(problem, layouts)
    rows = zip(*columns.values(), strict=True)
    return [describe_row(dict(zip(columns, row, strict=True))) for row in rows]


def add_note(table: pd.DataFrame, rows: Bools, sentence: str) -> None:
    """Puts the sentence ahead of what these rows' notes say already."""
    table.loc[rows, "note"] = [f"{sentence} {note}".rstrip() for note in table.loc[rows, "note"]]


def layout_table(problem: Problem, layouts: Layouts, verdict: Verdict) -> pd.DataFrame:
    """The columns of layouts.csv. `status` is `ok` only where the verdict passes."""
    panels = problem.panels
    rows = np.arange(len(panels))
    bill, gap = Bill(problem, rows, layouts), spacing(panels, rows, layouts)
    table = pd.DataFrame(
        {
            "panel": panels.names,
            "status": np.where(verdict.passes, "ok", "no-layout").astype(object),
            **layout_columns(problem, layouts),
            "utilisation": verdict.utilisation,
            "governing_check": verdict.governing_check,
            "governing_case": panels.case_name(rows, verdict.case),
            "weld_m": bill.weld_m,
            "added_mass_kg": bill.mass_kg,
            "cost": bill.cost,
            "weld_cm3": bill.weld_cm3,
            "group": panels.group,
            "thickness_mm": panels.thickness,
            "slenderness": gap / panels.thickness,
            "note": np.full(len(rows), "", dtype=object),
        }
    )
    for check, remark in problem.rules.remarks.items():
        add_note(table, np.asarray((verdict.checks[check] > 1).any(axis=1)), f"{remark}.")
    add_note(table, ~verdict.proportions_ok, "A profile is too slender.")
    table.insert(5, "spacing_mm", gap)
    clauses = table["governing_check"].map(dict(problem.rules.clauses))
    table.insert(list(table.columns).index("group"), "governing_clause", clauses)
    return table
