"""What `stiffopt sweep` prints."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Any

import pandas as pd
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from scenarios.messages import some
from scenarios.settings.sweep_points import SweepPoints, value_text
from stiffopt.api.designed import Designed
from stiffopt.cli.printing import terminal
from stiffopt.cli.printing.design import print_design
from stiffopt.reports.review.commands import step
from stiffopt.reports.sweep import TABLE, stored_summary
from stiffopt.studies import running
from stiffopt.studies.sweep import Run
from stiffopt.studies.sweep.effects import is_number, mean_effect, measures
from stiffopt.studies.sweep.plan import Task

_LOG_SECONDS = 30
_MOST_ROWS = 8


def print_plan(run: Run) -> None:
    sweep = run.plan.sweep
    terminal.print_reading(run.plan.reading)
    kind = "A grid" if sweep.is_grid else "A Latin hypercube"
    terminal.say(
        f"{kind} of {len(sweep.points):,} points over {', '.join(a.name for a in sweep.axes)}: "
        f"{run.reused:,} already stored, {len(run.to_do):,} to run"
    )
    errors = ["" if isinstance(entry, Task) else entry["error"] for entry in run.plan.entries]
    terminal.warn(_error_lines(errors))


def print_stopped(run: Run, out: Path) -> None:
    if run.finished:
        terminal.say(
            f"Stopped with {run.finished:,} of {run.reused + len(run.to_do):,} points stored "
            f"in {out}. The same command carries on."
        )
    print_if_partial(out)


def print_if_partial(out: Path) -> None:
    if (stored_summary(out) or {}).get("partial"):
        terminal.say(f"{out / TABLE} is PARTIAL, and marked so.", "yellow")


def _error_lines(errors: list[str]) -> list[str]:
    points: dict[str, list[str]] = {}
    for number, error in enumerate(errors, start=1):
        if error:
            points.setdefault(error, []).append(str(number))
    lines = [
        f"Point{'s' * (len(numbers) > 1)} {some(numbers)} cannot run: {error}"
        for error, numbers in points.items()
    ]
    more = len(lines) - _MOST_ROWS
    return lines[:_MOST_ROWS] + [f"sweep.csv gives {more:,} more causes."] * (more > 0)


@contextmanager
def progress_display() -> Iterator[running.Progress]:
    """A bar, or a line now and then for a log. Rich's own estimate forgets slow points."""
    console = Console(stderr=True)
    columns = BarColumn(), MofNCompleteColumn(), TextColumn("points{task.description}")
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        line = bar.add_task("", total=None)
        began, logged = time.monotonic(), None

        def report(task: str, done: int, total: int) -> None:
            nonlocal began, logged
            now = time.monotonic()
            if done == 0:
                began = now
                return bar.update(line, total=total)
            left = f", {timedelta(seconds=round((now - began) * (total - done) / done))} left"
            bar.update(line, completed=done, description=left)
            due = logged is None or now - logged >= _LOG_SECONDS or done == total
            if due and not console.is_terminal:
                logged = now
                print(f"{done:,}/{total:,} points{left}", file=sys.stderr, flush=True)

        yield report


def print_swept(table: pd.DataFrame, summary: dict[str, Any]) -> None:
    swept, titles, rows = summary["swept"], measures(table), []
    grid = summary["method"] == "grid"
    for name in swept:
        means = mean_effect(table, name, swept, grid, list(titles))
        if len(means) > _MOST_ROWS and is_number(table[name]):
            means = means.iloc[[quarter * (len(means) - 1) // 4 for quarter in range(5)]]
        for value, totals in zip(means.index.tolist(), means.to_numpy(), strict=True):
            rows.append([f"{name} = {value_text(value)}", *(f"{total:,.0f}" for total in totals)])
    if rows:
        terminal.say("")
        title = "Mean totals" if grid else "Fitted mean totals"
        terminal.print_table(["Setting", *titles.values()], rows, title)
    _print_best(table, summary)
    for surprise in summary["surprises"]:
        terminal.say(f"Unexpected: {surprise['text']}", "yellow")
    terminal.warn(_error_lines(table["error"].tolist()))
    terminal.note(summary["notices"])
    terminal.say("For a point's design, give the same command again with --point N.")


def _print_best(table: pd.DataFrame, summary: dict[str, Any]) -> None:
    titles, swept = measures(table), summary["swept"]
    records = table[[*swept, *titles]].to_dict("records")

    def show(title: str, rankings: list[dict[str, Any]], column: str) -> None:
        """The best are never among the rows that are left out."""
        rows, marks = [], table[column].tolist()
        for ranking in rankings[:_MOST_ROWS]:
            best, unbeaten = {own["point"] for own in ranking["best"].values()}, ranking["unbeaten"]
            for point in (n for n in unbeaten if n in best or len(unbeaten) <= _MOST_ROWS):
                own = records[point - 1]
                settings = (value_text(own[name]) for name in swept)
                totals = (f"{own[name]:,.0f}" for name in titles)
                rows.append([str(point), marks[point - 1], *settings, *totals])
        if rows:
            terminal.print_table(["Point", "Best for", *swept, *titles.values()], rows, title)
        if (count := sum(len(own["unbeaten"]) for own in rankings)) > len(rows):
            terminal.say(f"{TABLE} marks all {count:,} of them.")

    show("The best feasible points, and the others that none beats", [summary], "best_for")
    if alike := summary["like_for_like"]:
        title = f"The same like for like, at each {' and '.join(summary['conditions'])}"
        show(title, alike, "best_like_for_like")
    if barren := [own["at"] for own in alike if summary["best"] and not own["best"]]:
        places = [" and ".join(f"{k} = {value_text(v)}" for k, v in at.items()) for at in barren]
        terminal.note([f"No point is feasible at {some(places)}."])
    terminal.note(summary["remarks_on_best"])


def print_point(sweep: SweepPoints, design: Designed) -> None:
    study, point, file = design._design.study, design.summary["point"], design.summary["scenario"]
    values = zip(sweep.axes, sweep.points[point - 1], strict=True)
    at = ", ".join(f"{axis.name} = {value_text(value)}" for axis, value in values)
    terminal.say(f"\nPoint {point}: {at}", "bold")
    terminal.print_reading(study.reading)
    print_design(design, design.summary)
    steps = [
        step("check", "Check it in every load case", file, "--out", f"point-{point}"),
        step("report", "Issue it", file, "--out", f"point-{point}-report"),
    ]
    title = f"Review it in {Path(file).with_name('review.html')}, or take it as it is:"
    terminal.print_commands(title, [(each.purpose, each.line) for each in steps])
