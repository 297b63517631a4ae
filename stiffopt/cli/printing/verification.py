"""What `stiffopt verify` prints."""

from collections.abc import Mapping, Sequence
from typing import Any

from stiffopt.cli.printing import terminal
from stiffopt.studies.verification.jobs import Job


def print_plan(jobs: Sequence[Job]) -> None:
    for job in jobs:
        terminal.say(f"{job.panel}, {job.load_case}: {job.layout} ({job.origin})")


def print_results(summary: Mapping[str, Any]) -> None:
    panels = summary["results"]
    if summary["analysis"] == "eigenvalue":
        headers = ["Panel", "Case", "Eigenvalue", "Error", "Code's factor"]
        rows = [
            [*_names(p), _number(p["eigenvalue"], 3), _error(p), _number(p["code_factor"])]
            for p in panels
        ]
    else:
        headers = ["Panel", "Case", "Collapse factor", "Error", "Code's factor", "First yield"]
        headers.append("Verdict")
        rows = [
            [
                *_names(p),
                "at least " * p["lower_bound"] + _number(p["collapse_factor"]),
                _error(p),
                _number(p["code_factor"]),
                _number(p["first_yield_factor"]),
                p["verdict"],
            ]
            for p in panels
        ]
    terminal.print_table(headers, rows)
    verdicts = {
        "collapses": "COLLAPSES below its design load.",
        "marginal": "carries its design load, but not the required {:g} times that.",
        "undecided": "is NOT VERIFIED.",
    }
    for panel in panels:
        if panel["mesh_factors"]:
            terminal.say(f"{panel['panel']}, by mesh divisions: {panel['mesh_factors']}")
        if said := verdicts.get(panel["verdict"]):
            terminal.say(f"{panel['panel']} {said.format(panel['required_factor'])}", "bold red")
        if panel["reason"] and panel["status"] != "failed":
            terminal.warn([f"{panel['panel']}: {panel['reason']}"])
        for run in panel["runs"]:
            if run["status"] in ("failed", "lower-bound", "not-loaded"):
                terminal.warn([f"{panel['panel']}, {run['name']}: {run['message']}"])
    terminal.note(summary["notices"])
    if summary["departures"]:
        terminal.say("verify.json lists the departures from ISC GD04-2019, chapter 5.")


def _names(panel: Mapping[str, Any]) -> tuple[str, str]:
    return panel["panel"], panel["load_case"]


def _error(panel: Mapping[str, Any]) -> str:
    error = panel["factor_error"]
    return "-" if error is None else f"{error:.3f}"


def _number(value: float | None, decimals: int = 2) -> str:
    return "-" if value is None else f"{value:.{decimals}f}"
