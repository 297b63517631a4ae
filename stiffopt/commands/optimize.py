"""stiffopt optimize"""

import typer

from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Input, Out, Set


def command(source: Input, out: Out = DEFAULT_OUT, assignments: Set = None) -> None:
    """Find each panel's best layout: layouts.csv, summary.json, drawings and review.html."""
    from scenarios.settings.overrides import parse_assignments
    from scenarios.study import load_study
    from stiffopt import terminal
    from stiffopt.api.optimize import optimize_study
    from stiffopt.handover import handover_notices
    from stiffopt.summaries import print_optimized

    study = load_study(source, parse_assignments(assignments))
    terminal.print_reading(study.reading)
    with terminal.progress_bar() as progress:
        result = optimize_study(study, out, progress)
    print_optimized(result)
    terminal.warn(handover_notices(study), "Note")
    terminal.print_written(result.files, out)
    if result.summary["panels_without_layout"]:
        raise typer.Exit(SOME_FAIL)
