"""The short summary of a design."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from stiffopt.cli.printing import terminal
from stiffopt.studies.design.columns import describe_row, utilisation_text

if TYPE_CHECKING:
    from stiffopt.studies.iteration import Run

_LISTED = 10


def _print_totals(summary: dict[str, Any], count_line: str, remark: str = "") -> None:
    largest = summary["max_utilisation"]
    rows = [
        ["Panels", count_line],
        ["Weld", f"{summary['weld_m']:,.1f} m{remark}"],
        ["Added mass", f"{summary['added_mass_kg']:,.0f} kg{remark}"],
        ["Cost", f"{summary['cost']:,.0f}{remark}"],
        ["Highest utilisation", "none" if largest is None else utilisation_text(largest)],
        ["Profiles", ", ".join(summary["profiles"]) or "none"],
    ]
    if area := summary["unchecked_m2"]:
        rows.insert(1, ["NOT CHECKED", f"{area:,.2f} m² of plating"])
    if pillars := summary["pillars"]:
        failing = summary["pillars_failing"]
        rows.append(
            ["Pillars", f"{pillars:,}, " + (f"{failing:,} FAILING" if failing else "all pass")]
        )
    if summary["misaligned"] is not None:
        rows.append(["Misaligned stiffener ends", f"{summary['misaligned']:,}"])
    if changed := summary["plates_changed"]:
        plates = f"{changed:,}, with {summary['plate_mass_kg']:+,.0f} kg in the totals"
        rows.append(
            ["Plates changed", plates + ": needs a new FE run" * summary["needs_new_fe_run"]]
        )
    terminal.say(f"\n{summary['headline']}", "bold")
    terminal.print_table([], rows)


def _print_failures(failing: pd.DataFrame, title: str, heading: str) -> None:
    if failing.empty:
        return
    worst = failing.sort_values("utilisation", ascending=False, kind="stable").head(_LISTED)
    terminal.print_table(
        ["Panel", heading, "Utilisation", "Check", "Case", "Note"],
        [
            [
                row["panel"],
                describe_row(row),
                utilisation_text(row["utilisation"]),
                row["governing_check"],
                row["governing_case"],
                row["note"],
            ]
            for row in worst.to_dict("records")
        ],
        title + (f" (the worst {_LISTED} of {len(failing):,})" if len(failing) > _LISTED else ""),
    )


def print_design(table: pd.DataFrame, summary: dict[str, Any]) -> None:
    total, failing = summary["panels"], summary["panels_failing"]
    if failing == summary["panels_without_layout"] and summary["command"] != "check":
        left_out = f"{failing:,} without a layout"
        remark = f" (leaving out {left_out})" * bool(failing)
        _print_totals(summary, f"{total:,}, {left_out if failing else 'all with a layout'}", remark)
    else:
        _print_totals(summary, f"{total:,}, " + (f"{failing:,} failing" if failing else "all pass"))
    _print_failures(table[table["status"] == "no-layout"], "No layout passes", "Closest layout")
    _print_failures(table[table["status"] == "fails"], "Failing panels", "Layout")
    terminal.note(summary["notices"])


def print_run(run: "Run") -> None:
    totals = run.design.totals()
    highest = utilisation_text(float(run.design.verdict.utilisation.max()))
    terminal.say(
        f"FE run {run.number}: {totals['weld_m']:,.1f} m of weld, "
        f"{totals['added_mass_kg']:,.0f} kg, {totals['panels_failing']:,} failing, "
        f"highest utilisation {highest}"
    )
