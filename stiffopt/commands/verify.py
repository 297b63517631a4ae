"""stiffopt verify"""

from typing import Annotated

import typer

from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Case, Input, LayoutsFile, Out, Set


def command(
    source: Input,
    panels: Annotated[
        list[str] | None, typer.Argument(metavar="[PANEL]...", help="One or more panels' names.")
    ] = None,
    top: Annotated[
        int | None, typer.Option("--top", metavar="N", help="The N most utilised panels instead.")
    ] = None,
    case: Case = None,
    layouts: LayoutsFile = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
) -> None:
    """Analyse a panel's layout in CalculiX, to collapse or for elastic buckling: verify.json."""
    from scenarios.settings.overrides import parse_assignments
    from scenarios.study import load_study
    from stiffopt import terminal
    from stiffopt.api.verify import prepare, run_jobs
    from stiffopt.verification.printing import print_plan, print_results

    study = load_study(source, parse_assignments(assignments))
    study, jobs = prepare(study, panels or [], top, case, layouts)
    terminal.print_reading(study.reading)
    print_plan(jobs)
    with terminal.progress_bar() as progress:
        result = run_jobs(study, jobs, out, progress)
    print_results(result.summary)
    terminal.print_written(result.files, out)
    if result.summary["panels_not_in_order"]:
        raise typer.Exit(SOME_FAIL)
