"""What `stiffopt verify` prints."""

from collections.abc import Mapping, Sequence
from typing import Any

from stiffopt.cli.printing import terminal
from stiffopt.studies.verification.jobs import Job

_HEADERS = {
    "eigenvalue": "Eigenvalue",
    "collapse_factor": "Collapse factor",
    "factor_error": "Error",
    "code_factor": "Code's factor",
    "first_yield_factor": "First yield",
    "verdict": "Verdict",
}
_COLUMNS = {
    "eigenvalue": ("eigenvalue", "factor_error", "code_factor"),
    "collapse": ("collapse_factor", "factor_error", "code_factor", "first_yield_factor", "verdict"),
    "semi-analytical": ("eigenvalue", "collapse_factor", "code_factor", "verdict"),
}


def print_plan(jobs: Sequence[Job]) -> None:
    for job in jobs:
        terminal.say(f"{job.panel}, {job.load_case}: {job.layout} ({job.origin})")


def print_results(summary: Mapping[str, Any]) -> None:
    panels, columns = summary["results"], _COLUMNS[summary["analysis"]]
    rows = [[p["panel"], p["load_case"], *(_cell(p, key) for key in columns)] for p in panels]
    terminal.print_table(["Panel", "Case", *(_HEADERS[key] for key in columns)], rows)
    verdicts = {
        "collapses": "COLLAPSES below its design load.",
        "marginal": "carries its design load, but not the required {:g} times that.",
        "undecided": "is NOT VERIFIED.",
    }
    for panel in panels:
        if panel["mesh_factors"]:
            terminal.say(f"{panel['panel']}, by mesh divisions: {panel['mesh_factors']}")
        elif panel["status"] == "limit-point":
            terminal.say(f"{panel['panel']}, {panel['governing_run']}. {panel['message']}")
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


def _cell(panel: Mapping[str, Any], key: str) -> str:
    if (value := panel[key]) is None or isinstance(value, str):
        return value or "-"
    bound = "at least " * (key == "collapse_factor" and panel["lower_bound"])
    return bound + f"{value:.{3 if key in ('eigenvalue', 'factor_error') else 2}f}"
