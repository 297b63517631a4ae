"""sweep.csv, its summary and its plots."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from scenarios.settings.sweep_points import SweepPoints, value_text
from stiffopt.output.file_names import safe_file_names
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.sweep.best import best_columns, best_entries, rank_points
from stiffopt.reports.sweep.plots import Plots
from stiffopt.reports.sweep.surprises import surprise_record
from stiffopt.studies.provenance import FORMAT_VERSION as FORMAT_VERSION
from stiffopt.studies.provenance import run_record
from stiffopt.studies.sweep import Run
from stiffopt.studies.sweep.effects import idle_settings, measures
from stiffopt.studies.sweep.point import Outcome
from stiffopt.studies.sweep.surprises import find_surprises
from stiffopt.version import __version__ as __version__

TABLE, SUMMARY, DESIGNS = "sweep.csv", "sweep/summary.json", "sweep/designs"
NOT_RUN = "not-run"
_OVERVIEW, _PLOTS = "sweep.png", "sweep/plots"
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
    if not outcome:
        return NOT_RUN
    if "error" in outcome:
        return "error"
    return "no-layout" if outcome["panels_without_layout"] else "ok"


def _feasible(outcome: Outcome) -> str:
    if not outcome:
        return ""
    return "yes" if _status(outcome) == "ok" and not outcome["pillars_failing"] else "no"


def _table(sweep: SweepPoints, outcomes: list[Outcome]) -> pd.DataFrame:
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
    for name, kind in (("pillars_failing", "Int64"), ("unchecked_m2", "float64")):
        columns[name] = pd.Series([outcome.get(name) for outcome in outcomes], dtype=kind)
    columns["feasible"] = list(map(_feasible, outcomes))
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


def _summary(run: Run, outcomes: list[Outcome], table: pd.DataFrame) -> dict[str, Any]:
    plan, counts = run.plan, table["status"].value_counts()
    warnings = [warning for outcome in outcomes for warning in outcome.get("warnings", ())]
    unchecked = {
        (one["reason"], *one["names"], one["area_m2"]): one
        for each in outcomes
        for one in each.get("unchecked", ())
    }
    return run_record(plan.sweep.scenario, plan.reading, "sweep", plan.hashes) | {
        "warnings": list(dict.fromkeys([*plan.reading.warnings, *warnings]))[:_MOST_WARNINGS],
        "unchecked": list(unchecked.values()),
        "unchecked_m2": round(sum(one["area_m2"] or 0.0 for one in unchecked.values()), 4),
        "method": "grid" if plan.sweep.is_grid else "latin-hypercube",
        "swept": [axis.name for axis in plan.sweep.axes],
        "sweep_id": plan.identity,
        "points": len(table),
        "points_reused": run.reused,
        "points_without_layout": int(counts.get("no-layout", 0)),
        "points_failed": int(counts.get("error", 0)),
        "points_not_run": int(counts.get(NOT_RUN, 0)),
    }


def sweep_results(run: Run) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The table and the summary, once every point has run."""
    sweep, outcomes = run.plan.sweep, run.outcomes
    table = _table(sweep, outcomes)
    rankings = rank_points(sweep, outcomes, table)
    summary = {"partial": False} | _summary(run, outcomes, table)
    summary |= best_entries(sweep, outcomes, table, rankings)
    summary["surprises"] = list(map(surprise_record, find_surprises(run.plan, outcomes)))
    summary["notices"] = _notices(sweep, table)
    return table.assign(**best_columns(len(table), rankings), sweep="complete"), summary


def partial_results(run: Run) -> tuple[pd.DataFrame, dict[str, Any]]:
    """Every row says so, however it is sorted or filtered, and no point is called best."""
    outcomes = run.outcomes
    table = _table(run.plan.sweep, outcomes)
    state = f"PARTIAL: {sum(map(bool, outcomes)):,} of {len(outcomes):,} points"
    notice = f"{state}. The sweep was stopped, or is still running. The same command carries on."
    summary = {"partial": True} | _summary(run, outcomes, table)
    summary |= {"best": {}, "unbeaten": [], "notices": [notice]}
    return table.assign(best_for="", unbeaten="", sweep=state), summary


def stored_summary(out: Path) -> dict[str, Any] | None:
    try:
        return dict(json.loads((out / SUMMARY).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return None


def write_table(folder: ResultFolder, table: pd.DataFrame, summary: dict[str, Any]) -> None:
    """Earlier plots go, and so do the designs of a sweep whose points were others."""
    folder.retire(_OVERVIEW)
    folder.retire(_PLOTS)
    if (stored_summary(folder.folder) or {}).get("sweep_id") != summary["sweep_id"]:
        folder.retire(DESIGNS)
        for path in (folder.folder / DESIGNS).glob("*/*"):  # an edited file stays, and is named
            folder.outdate(path.relative_to(folder.folder).as_posix())
    folder.write_csv(TABLE, table)
    folder.write_json(SUMMARY, summary)


def write_sweep(folder: ResultFolder, table: pd.DataFrame, summary: dict[str, Any]) -> None:
    write_table(folder, table, summary)
    plots = Plots(table, summary["swept"], summary["method"] == "grid")
    folder.write_bytes(_OVERVIEW, plots.overview())
    for name, stem in zip(plots.settings, safe_file_names(plots.settings), strict=True):
        folder.write_bytes(f"{_PLOTS}/{stem}.png", plots.effect(name))
