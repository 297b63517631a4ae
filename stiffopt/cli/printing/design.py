"""The short summary of a design."""

from typing import Any

import pandas as pd

from scenarios.study import Study
from stiffopt.cli.printing import terminal
from stiffopt.reports.handover import handover_notices
from stiffopt.studies.design.columns import describe_row, utilisation_text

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
    if summary["misaligned"] is not None:
        rows.append(["Misaligned stiffener ends", f"{summary['misaligned']:,}"])
    if changed := summary["plates_changed"]:
        plates = f"{changed:,}, with {summary['plate_mass_kg']:+,.0f} kg in the totals"
        rows.append(["Plates changed", f"{plates}: needs a new FE run"])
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


def print_design(study: Study, table: pd.DataFrame, summary: dict[str, Any]) -> None:
    total, failing = summary["panels"], summary["panels_failing"]
    if summary["command"] == "check":
        _print_totals(summary, f"{total:,}, " + (f"{failing:,} failing" if failing else "all pass"))
    elif failing:
        left_out = f"{failing:,} without a layout"
        _print_totals(summary, f"{total:,}, {left_out}", f" (leaving out {left_out})")
    else:
        _print_totals(summary, f"{total:,}, all with a layout")
    _print_failures(table[table["status"] == "no-layout"], "No layout passes", "Closest layout")
    _print_failures(table[table["status"] == "fails"], "Failing panels", "Layout")
    terminal.note([*summary["notices"], *handover_notices(study)])
