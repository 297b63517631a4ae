"""sweep.csv, its summary and its plots."""

from typing import Any

import pandas as pd

from scenarios.settings.sweep_points import SweepPoints, value_text
from stiffopt.output.file_names import safe_file_names
from stiffopt.output.folder import ResultFolder
from stiffopt.output.strict_json import json_text
from stiffopt.reports.sweep.plots import Plots
from stiffopt.studies.provenance import FORMAT_VERSION as FORMAT_VERSION
from stiffopt.studies.provenance import run_record
from stiffopt.studies.sweep.effects import idle_settings, measures
from stiffopt.studies.sweep.plan import Plan
from stiffopt.studies.sweep.point import Outcome
from stiffopt.version import __version__ as __version__

_MOST_WARNINGS = 100  # sweep.csv has each point's
_TOTALS = {
    "weld_m": "float64",
    "added_mass_kg": "float64",
    "cost": "float64",
    "panels": "Int64",
    "panels_without_layout": "Int64",
    "weld_cm3": "float64",
    "mass_with_plate_kg": "float64",
    "cost_with_plate": "float64",
    "stiffeners": "Int64",
    "stringers": "Int64",
    "max_utilisation": "float64",
    "misaligned": "Int64",
}


def _status(outcome: Outcome) -> str:
    if "error" in outcome:
        return "error"
    return "no-layout" if outcome["panels_without_layout"] else "ok"


def sweep_table(sweep: SweepPoints, outcomes: list[Outcome]) -> pd.DataFrame:
    """Nothing in it tells how, where or in how many goes the points were run."""
    columns: dict[str, Any] = {"point": range(1, len(outcomes) + 1)}
    for axis, values in zip(sweep.axes, zip(*sweep.points, strict=True), strict=True):
        plain = all(isinstance(value, int | float) for value in values)
        columns[axis.name] = list(values if plain else map(value_text, values))
    columns["status"] = [_status(outcome) for outcome in outcomes]
    for name, kind in _TOTALS.items():
        columns[name] = pd.Series([outcome.get(name) for outcome in outcomes], dtype=kind)
    columns["profiles"] = [", ".join(outcome.get("profiles", ())) for outcome in outcomes]
    columns["error"] = [outcome.get("error", "") for outcome in outcomes]
    columns["notices"] = [" ".join(outcome.get("notices", ())) for outcome in outcomes]
    return pd.DataFrame(columns)


def _notices(sweep: SweepPoints, table: pd.DataFrame) -> list[str]:
    notices = []
    if incomplete := int((table["status"] == "no-layout").sum()):
        notices.append(
            f"At {incomplete:,} of the points some panel has no layout. Their totals leave those "
            "panels out, so they are too low to compare."
        )
    if "cost_with_plate" in measures(table):
        notices.append(
            "The plating differs between points: compare mass_with_plate_kg and cost_with_plate, "
            "as added_mass_kg and cost leave it out."
        )
    if any(axis.name.endswith("plate.thickness_mm") for axis in sweep.axes):
        notices.append("Stresses are scaled to keep the force: another plate needs a new FE run.")
    if sweep.is_grid:
        for name in idle_settings(table, [axis.name for axis in sweep.axes], list(_TOTALS)):
            notices.append(
                f"{name} changes no total. The panel table may give its own value, "
                "or the rules in use may not read it."
            )
    return notices


def sweep_summary(
    plan: Plan, outcomes: list[Outcome], table: pd.DataFrame, reused: int
) -> dict[str, Any]:
    counts = table["status"].value_counts()
    warnings = [warning for outcome in outcomes for warning in outcome.get("warnings", ())]
    unchecked = {json_text(one): one for each in outcomes for one in each.get("unchecked", ())}
    return run_record(plan.sweep.scenario, plan.reading, "sweep", plan.hashes) | {
        "warnings": list(dict.fromkeys([*plan.reading.warnings, *warnings]))[:_MOST_WARNINGS],
        "unchecked": list(unchecked.values()),
        "unchecked_m2": round(sum(one["area_m2"] or 0.0 for one in unchecked.values()), 4),
        "method": "grid" if plan.sweep.is_grid else "latin-hypercube",
        "swept": [axis.name for axis in plan.sweep.axes],
        "points": len(table),
        "points_reused": reused,
        "points_without_layout": int(counts.get("no-layout", 0)),
        "points_failed": int(counts.get("error", 0)),
        "notices": _notices(plan.sweep, table),
    }


def write_sweep(folder: ResultFolder, table: pd.DataFrame, summary: dict[str, Any]) -> None:
    plots = Plots(table, summary["swept"], summary["method"] == "grid")
    folder.write_csv("sweep.csv", table)
    folder.write_bytes("sweep.png", plots.overview())
    folder.retire("sweep/plots")
    for name, stem in zip(plots.settings, safe_file_names(plots.settings), strict=True):
        folder.write_bytes(f"sweep/plots/{stem}.png", plots.effect(name))
    folder.write_json("sweep/summary.json", summary)
