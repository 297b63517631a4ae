"""The short summary that `trade` prints."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from stiffopt.api.trade import Traded
from stiffopt.cli.printing import terminal
from stiffopt.reports.review.commands import trade_point_steps
from stiffopt.reports.trade import point_file

_HEADERS = ["Point", "Weld (m)", "Added mass (kg)", "Cost"]
_LABOUR_FACTORS = (0.25, 0.5, 1, 2, 4)


def _cells(row: Mapping[Any, Any]) -> list[str]:
    return [
        f"{row['point']:.0f}",
        f"{row['weld_m']:,.1f}",
        f"{row['added_mass_kg']:,.0f}",
        f"{row['cost']:,.0f}",
    ]


def _print_labour(result: Traded) -> None:
    rows = []
    for factor in _LABOUR_FACTORS:
        costs = result["cost"] + (factor - 1) * result["labour_cost"]
        row = result.iloc[int(costs.to_numpy().argmin())].to_dict() | {"cost": costs.min()}
        rows.append([f"× {factor:g}", *_cells(row)])
    terminal.print_table(["Labour", *_HEADERS], rows, "The cheapest point at other labour rates")


def _print_yard(yard: pd.DataFrame) -> None:
    rows = [
        [
            "any" if pd.isna(row["max_profiles"]) else f"{row['max_profiles']:.0f}",
            *_cells(row),
            f"{row['extra_weld_m']:+,.1f} m, {row['extra_mass_kg']:+,.0f} kg",
        ]
        for row in yard.to_dict("records")
    ]
    terminal.print_table(["Profiles", *_HEADERS, "Price"], rows, "By the yard's rules")


def _print_way_forward(result: Traded, out: Path) -> None:
    asked = result.summary["settings"]["trade"]["points"]
    trading, point, which = result._trading, result.summary["cheapest"]["point"], "the cheapest"
    breaking = set()
    if "meets_yard_rules" in result:
        every = pd.concat([trading.front, trading.least_cost, trading.yard, trading.coupled])
        breaking = set(every.loc[every["meets_yard_rules"] == "no", "point"])
        point, which = trading.yard["point"].iloc[0], "the best by the yard's rules"
    if asked:
        point, which = asked[0], "as asked"
    design, meets = trading.points.design(int(point)), point not in breaking
    steps = trade_point_steps(design, out / point_file(point), meets)
    which += "" if meets else ", though it BREAKS the yard's rules"
    title = f"To take point {point} forward ({which}; --point N gives the commands for another):"
    terminal.print_commands(title, [(step.purpose, step.line) for step in steps])


def print_traded(result: Traded, out: Path) -> None:
    summary = result.summary
    terminal.say(f"\n{summary['headline']}", "bold")
    terminal.say(f"Weld against mass: {summary['front']} front; points: {len(result):,}")
    named = {"Least weld": "least_weld", "Cheapest": "cheapest", "Least mass": "least_mass"}
    if summary["least_cost"]["cost"] < summary["cheapest"]["cost"] - 0.5:
        named["Least cost, off the front"] = "least_cost"
    terminal.print_table(["", *_HEADERS], [[n, *_cells(summary[key])] for n, key in named.items()])
    _print_labour(result)
    if len(result.yard):
        _print_yard(result.yard)
    if len(result.coupled):
        first, last = result.coupled["point"].iloc[[0, -1]]
        terminal.say(f"Coupled front, by NSGA-II: points {first} to {last}")
    terminal.note(summary["notices"])
    if (result["layouts_file"] == "").any() or (result.coupled["layouts_file"] == "").any():
        terminal.say("Only a spread of the points' layouts is written. --point N adds any other.")
    _print_way_forward(result, out)
