"""sweep.csv and its summary."""

from typing import Any

import pandas as pd

from scenarios.settings.sweep_points import SweepPoints, value_text
from stiffopt.summary import FORMAT_VERSION
from stiffopt.sweeps.effects import idle_settings, measures
from stiffopt.sweeps.plan import Plan
from stiffopt.sweeps.point import Outcome
from stiffopt.version import __version__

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
    if any(axis.name == "plate.thickness_mm" for axis in sweep.axes):
        notices.append("Stresses are scaled to keep the force: another plate needs a new FE run.")
    if sweep.is_grid:
        for name in idle_settings(table, [axis.name for axis in sweep.axes], list(_TOTALS)):
            notices.append(
                f"{name} changes no total. The panel table may give its own value, "
                "or the rules in use may not read it."
            )
    return notices


def sweep_summary(plan: Plan, table: pd.DataFrame, reused: int) -> dict[str, Any]:
    scenario, counts = plan.sweep.scenario, table["status"].value_counts()
    return {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "command": "sweep",
        "settings": scenario.settings.model_dump(mode="json"),
        "inputs": plan.hashes,
        "reading": list(plan.reading.lines),
        "warnings": list(plan.reading.warnings),
        "method": "grid" if plan.sweep.is_grid else "latin-hypercube",
        "swept": [axis.name for axis in plan.sweep.axes],
        "points": len(table),
        "points_reused": reused,
        "points_without_layout": int(counts.get("no-layout", 0)),
        "points_failed": int(counts.get("error", 0)),
        "notices": _notices(plan.sweep, table),
    }
