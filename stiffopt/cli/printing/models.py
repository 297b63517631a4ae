"""What `extract` and `screen` print."""

from typing import Any

from scenarios.messages import Reading
from stiffopt.cli.printing import terminal


def _print_account(summary: dict[str, Any]) -> None:
    terminal.print_reading(Reading((), tuple(summary["reading"]), tuple(summary["warnings"])))


def print_extracted(summary: dict[str, Any]) -> None:
    _print_account(summary)
    skipped = f"{summary['skipped_m2']:,.1f} m² of {summary['plating_m2']:,.1f} m²"
    rows = [
        ["Panels", f"{summary['panels']:,}"],
        ["With stiffeners", f"{summary['panels_stiffened']:,}"],
        ["Load cases", f"{summary['load_cases']:,}"],
        ["Not sized", f"{skipped}, listed in skipped.csv" if summary["skipped"] else "none"],
    ]
    terminal.print_table([], rows)
    terminal.note(summary["notices"])


def print_screened(summary: dict[str, Any]) -> None:
    _print_account(summary)
    areas = summary["m2_by_largest_size"]
    total = sum(areas.values())
    terminal.say(f"\n{summary['rules']}, {summary['elements']:,} elements", "bold")
    terminal.print_table(
        ["Largest size that passes (mm)", "Plating (m²)", "Share"],
        [[size, f"{area:,.1f}", f"{area / total:.1%}"] for size, area in reversed(areas.items())],
    )
    terminal.note(summary["notices"])
