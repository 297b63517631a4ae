"""stiffopt check"""

import typer

from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Input, LayoutsFile, Out, Set


def command(
    source: Input, layouts: LayoutsFile = None, out: Out = DEFAULT_OUT, assignments: Set = None
) -> None:
    """Check given layouts in every load case: checks.csv."""
    from scenarios.settings.overrides import parse_assignments
    from scenarios.study import load_study
    from scenarios.study.given_layouts import given_layouts
    from stiffopt import terminal
    from stiffopt.api.check import check_given
    from stiffopt.handover import handover_notices
    from stiffopt.summaries import print_checked

    given = given_layouts(load_study(source, parse_assignments(assignments)), layouts)
    terminal.print_reading(given.study.reading)
    result = check_given(given, out)
    print_checked(result)
    terminal.warn(handover_notices(given.study), "Note")
    terminal.print_written(result.files, out)
    if result.summary["panels_failing"]:
        raise typer.Exit(SOME_FAIL)
