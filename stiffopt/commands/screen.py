"""stiffopt screen"""

import typer

from stiffopt.commands.extract import Model, print_account
from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Out, Set


def command(source: Model, out: Out = DEFAULT_OUT, assignments: Set = None) -> None:
    """Find the largest plate field that passes at each element: screening.csv, .vtu and .png."""
    from scenarios.settings.overrides import parse_assignments
    from stiffopt import terminal
    from stiffopt.api.screen import screen

    with terminal.progress_bar() as progress:
        result = screen(source, parse_assignments(assignments), out=out, progress=progress)
    summary = result.summary
    print_account(summary)
    areas = summary["m2_by_largest_size"]
    total = sum(areas.values())
    terminal.say(f"\n{summary['rules']}, {summary['elements']:,} elements", "bold")
    terminal.print_table(
        ["Largest size that passes (mm)", "Plating (m²)", "Share"],
        [[size, f"{area:,.1f}", f"{area / total:.1%}"] for size, area in reversed(areas.items())],
    )
    terminal.warn(summary["notices"], "Note")
    terminal.print_written(result.files, out)
    if summary["elements_without_size"]:
        raise typer.Exit(SOME_FAIL)
