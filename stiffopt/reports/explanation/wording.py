"""The sheet as text, the same for the terminal and the page."""

import math
from dataclasses import dataclass
from typing import Any

import pandas as pd

from stiffopt.studies.design.columns import utilisation_text

_FACTORS = (
    ("dnv-rp-c201", "γM", "material_factor"),
    ("abs", "η", "allowable_factor"),
    ("isc-cfm", "S", "isc_safety_factor"),
)


@dataclass(frozen=True)
class TextTable:
    title: str
    headers: list[str]
    rows: list[list[str]]


def _value_text(value: float) -> str:
    """Five significant digits or more. No commas, which can read as decimals."""
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "-" * (value < 0) + "infinite"
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e13 else f"{value + 0.0:.5g}"


def _factor_text(factor: float) -> str:
    if math.isinf(factor):
        return "none up to 10,000"
    if factor == 0:
        return "0: it fails without any in-plane stress"
    return f"{math.floor(factor * 1000) / 1000:.3f}"  # a reserve is never rounded up


def verdict_table(summary: dict[str, Any]) -> TextTable:
    rules, limit = summary["panel_settings"]["rules"], summary["limit"]
    factors = [f"{name} = {rules[key]:g}" for code, name, key in _FACTORS if code in rules["code"]]
    if (state := summary["limit_state"]) == "SLS":
        factors = ["service checks only in this case"]
    zone = [["Zone", summary["zone"]]] if summary.get("zone") else []
    governing = f"{summary['governing_check']} in {summary['governing_case']}"
    least = f"{_factor_text(summary['least_load_factor'])} in {summary['least_load_factor_case']}"
    rows = [
        ["Rules", ", ".join([summary["rules"], f"{rules['ends']} ends", *factors])],
        *zone,
        ["Layout", f"{summary['layout']} ({summary['layout_origin']})"],
        ["Weld and mass", f"{summary['weld_m']:,.1f} m, {summary['added_mass_kg']:,.0f} kg"],
        ["Result", "passes in every load case" if summary["passes"] else "FAILS"],
        ["Utilisation", f"{utilisation_text(summary['utilisation'], limit)}, by {governing}"],
        ["Limit", f"{limit:g}"],
        ["Proportions", "pass" if summary["proportions_ok"] else "FAIL: a profile is too slender"],
        ["Load case shown", f"{summary['load_case']} ({state})"],
        ["Factor on its stresses at failure", _factor_text(summary["load_factor"])],
    ]
    if summary["load_cases"] > 1:
        rows.append([f"Least factor in all {summary['load_cases']:,} cases", least])
    return TextTable(f"Panel {summary['panel']}", [], rows)


FACTOR_NOTE = (
    "Interaction values are not linear in load, so the factor at failure is not 1/utilisation. "
    "It scales the in-plane stresses together and leaves the pressure as it is."
)


def checks_text(checks: pd.DataFrame, summary: dict[str, Any]) -> TextTable:
    limit = summary["panel_settings"]["rules"]["max_utilisation"]
    rows = [
        [name, section, utilisation_text(value, limit), result]
        for name, section, value, result in checks.to_numpy()
    ]
    title = f"Checks in {summary['load_case']}"
    return TextTable(title, ["Check", "Section", "Utilisation", "Result"], rows)


def steps_text(steps: pd.DataFrame) -> dict[str, list[TextTable]]:
    """By part."""
    parts: dict[str, list[TextTable]] = {}
    for (part, step), lines in steps.groupby(["part", "step"], sort=False):
        rows = [
            [symbol, _value_text(value), unit, section, meaning]
            for _, _, symbol, value, unit, section, meaning in lines.to_numpy()
        ]
        headers = ["Symbol", "Value", "Unit", "Section", "Meaning"]
        parts.setdefault(str(part), []).append(TextTable(str(step), headers, rows))
    return parts


def rejected_text(rejected: pd.DataFrame, title: str) -> TextTable:
    def excess(utilisation: float, limit: float) -> str:
        if math.isinf(utilisation):
            return "no resistance left"
        return "passes" if utilisation <= limit else f"{utilisation / limit - 1:+,.1%}"

    rows = [
        [
            row["layout"],
            f"{row['weld_m']:,.1f}",
            f"{row['added_mass_kg']:,.0f}",
            row["governing_check"],
            row["governing_case"],
            utilisation_text(row["utilisation"], row["limit"]),
            excess(row["utilisation"], row["limit"]),
        ]
        for row in rejected.to_dict("records")
    ]
    headers = ["Layout", "Weld m", "Mass kg", "Check", "Case", "Utilisation", "Over by"]
    return TextTable(title, headers, rows)


def rejection_story(rejected: pd.DataFrame, summary: dict[str, Any]) -> tuple[str, TextTable]:
    """A sentence on the cheaper layouts, and the best of them for each count."""
    settings, passing = summary["panel_settings"], int(rejected["passes"].sum())
    objective = settings["search"]["objective"]
    story = f"Candidates that rank ahead of this layout by {objective}: {len(rejected):,}. "
    if summary["layout_origin"].startswith("closest"):
        story = f"Candidates within the search's limits: {len(rejected):,}. "
    if passing:
        story += (
            f"{passing:,} of them pass: this layout was given, or a stringer policy, the envelope "
            "rule or a yard rule chose it."
        )
    elif len(rejected):
        story += "All of them fail."
    title = "The best of them for each count of stiffeners and stringers"
    return story, rejected_text(_nearest_misses(rejected), title)


def _nearest_misses(rejected: pd.DataFrame) -> pd.DataFrame:
    """For each direction and count: the cheapest that passes, or else the least utilised."""
    shortfall = rejected["utilisation"].where(~rejected["passes"], 0.0)
    best_first = rejected.loc[shortfall.sort_values(kind="stable").index]
    return best_first.drop_duplicates(["direction", "stiffeners", "stringers"]).sort_index()
