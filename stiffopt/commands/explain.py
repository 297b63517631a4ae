"""stiffopt explain"""

from typing import Annotated

import typer

from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Case, Input, LayoutsFile, Out, Set


def command(
    source: Input,
    panel: Annotated[str, typer.Argument(metavar="PANEL", help="The panel's name.")],
    case: Case = None,
    layouts: LayoutsFile = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
) -> None:
    """One panel's calculation sheet, and why cheaper layouts fail."""
    from scenarios.settings.overrides import parse_assignments
    from scenarios.study import load_study
    from stiffopt import terminal
    from stiffopt.api.explain import explain_study
    from stiffopt.explanation.printing import print_explained

    study = load_study(source, parse_assignments(assignments))
    terminal.print_reading(study.reading)
    result = explain_study(study, panel, case, layouts, out)
    print_explained(result)
    terminal.print_written(result.files, out)
    if not result.summary["passes"]:
        raise typer.Exit(SOME_FAIL)
