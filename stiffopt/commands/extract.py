"""stiffopt extract"""

from typing import Annotated, Any

import typer

from stiffopt.commands.options import DEFAULT_OUT, Out, Set

Model = Annotated[
    str,
    typer.Argument(
        metavar="MODEL", help="An FE model, a scenario (.toml) that names one, or example:module."
    ),
]
Plot = Annotated[
    list[str] | None,
    typer.Option(
        "--plot", metavar="PANEL", help="Plot its FE and design stresses; may be repeated."
    ),
]


def command(
    source: Model, plot: Plot = None, out: Out = DEFAULT_OUT, assignments: Set = None
) -> None:
    """Find an FE model's panels and design stresses: panels.csv, skipped.csv and pictures."""
    from scenarios.settings.overrides import parse_assignments
    from stiffopt import terminal
    from stiffopt.api.extract import extract

    settings = {**parse_assignments(assignments), **({"extract.plot": plot} if plot else {})}
    result = extract(source, settings, out=out)
    summary = result.summary
    print_account(summary)
    skipped = f"{summary['skipped_m2']:,.1f} m² of {summary['plating_m2']:,.1f} m²"
    rows = [
        ["Panels", f"{summary['panels']:,}"],
        ["With stiffeners", f"{summary['panels_stiffened']:,}"],
        ["Load cases", f"{summary['load_cases']:,}"],
        ["Not sized", f"{skipped}, listed in skipped.csv" if summary["skipped"] else "none"],
    ]
    terminal.print_table([], rows)
    terminal.warn(summary["notices"], "Note")
    terminal.print_written(result.files, out)


def print_account(summary: dict[str, Any]) -> None:
    """How the model was read."""
    from scenarios.messages import Reading
    from stiffopt import terminal

    terminal.print_reading(Reading((), tuple(summary["reading"]), tuple(summary["warnings"])))
