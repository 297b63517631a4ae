"""The sheets of the workbook."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from optimizer.cost import Members
from optimizer.pieces import pieces_of
from scenarios.tables.headers.columns import PILLAR_SHEET
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions


def _members(design: Design) -> pd.DataFrame:
    """A row for each piece."""
    problem, rows = design.problem, np.flatnonzero(design.ok)
    pieces = pieces_of(problem.panels, rows, design.layouts[rows])
    each = Members(problem, rows[pieces.layout], np.ones((), int), pieces.profile, pieces.length)
    members = pd.DataFrame(
        {
            "profile": problem.profile_names[each.profile],
            "piece_length_mm": each.length_mm.round(1),
            "pieces": 1,
            "length_m": each.length_mm / 1000,
            "mass_kg": each.mass_kg,
            "weld_m": each.weld_m,
            "weld_cm3": each.weld_cm3,
        }
    )
    return members.replace({"profile": {"": "rigid stringer"}})


def _governing_checks(design: Design) -> pd.DataFrame:
    """Each check's worst value in any load case; empty where it doesn't apply."""
    problem, table = design.problem, design.table
    governing = ["utilisation", "governing_check", "governing_clause", "governing_case"]
    return pd.DataFrame(
        {
            "panel": table["panel"],
            "status": table["status"],
            "layout": descriptions(problem, design.layouts),
            **{name: table[name] for name in governing},
            **{
                f"{name} ({problem.rules.clauses[name]})": np.fmax.reduce(values, axis=1)
                for name, values in design.verdict.checks.items()
            },
        }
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


def workbook_sheets(design: Design, summary: dict[str, Any]) -> dict[str, pd.DataFrame]:
    members, passes = _members(design), design.ok
    by_profile = members.drop(columns="piece_length_mm").groupby("profile", as_index=False)
    by_length = members.groupby(["profile", "piece_length_mm"], as_index=False)
    bill = by_profile.sum()
    if (plate_kg := design.plate_kg[passes]).any():  # so that the bill adds up to the totals
        plate = pd.DataFrame([{"profile": "change of plate", "mass_kg": plate_kg.sum()}])
        bill = pd.concat([bill, plate], ignore_index=True)
    facts = {key: value for key, value in summary.items() if key != "settings"}
    facts["bill_of_materials"] = f"covers the {passes.sum():,} of {len(passes):,} panels that pass"
    return {
        "Layouts": design.table,
        "Governing checks": _governing_checks(design),
        **({PILLAR_SHEET: design.pillars} if len(design.pillars) else {}),
        "Bill of materials": bill,
        "Cut list": by_length[["pieces"]].sum(),
        "Summary": pd.DataFrame(_flattened(facts), columns=["item", "value"]),
        "Settings": pd.DataFrame(_flattened(summary["settings"]), columns=["setting", "value"]),
    }
