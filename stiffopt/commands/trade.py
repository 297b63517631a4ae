"""stiffopt trade"""

from typing import Annotated

import typer

from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Input, Out, Set

Coupled = Annotated[
    bool,
    typer.Option("--coupled", help="Also trade different profiles and alignment, by NSGA-II."),
]
Point = Annotated[
    list[int] | None,
    typer.Option("--point", metavar="N", help="Be sure to write this point; may be repeated."),
]


def command(
    source: Input,
    coupled: Coupled = False,
    points: Point = None,
    out: Out = DEFAULT_OUT,
    assignments: Set = None,
) -> None:
    """Trade weld against mass: front.csv, its plot, and the layouts of each point."""
    from scenarios.settings.overrides import parse_assignments
    from scenarios.study import load_study
    from stiffopt import terminal
    from stiffopt.api.trade import trade_study
    from stiffopt.trading.printing import print_traded

    options = {"trade.coupled": coupled, "trade.points": points}
    given = {key: value for key, value in options.items() if value}
    study = load_study(source, parse_assignments(assignments) | given)
    terminal.print_reading(study.reading)
    with terminal.progress_bar() as progress:
        result = trade_study(study, out, progress)
    print_traded(result)
    terminal.print_written(result.files, out)
    if result.summary["panels_without_layout"]:
        raise typer.Exit(SOME_FAIL)
