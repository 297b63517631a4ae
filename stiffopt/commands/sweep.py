"""stiffopt sweep"""

from typing import Annotated

import typer

from scenarios.messages import InputError
from stiffopt.commands.options import DEFAULT_OUT, SOME_FAIL, Input, Out, Set

INTERRUPTED = 130

Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler", metavar="ADDRESS", help="Run on a Dask cluster, as tcp://HOST:PORT."
    ),
]


def command(
    source: Input, out: Out = DEFAULT_OUT, assignments: Set = None, scheduler: Scheduler = None
) -> None:
    """Optimize at every point of the [sweep] table: sweep.csv and plots.

    If it is stopped, the same command carries on from the finished points.
    """
    from scenarios.settings.overrides import parse_assignments
    from stiffopt import terminal
    from stiffopt.api.sweep import begin_sweep, finish_sweep
    from stiffopt.sweeps.report import print_plan, print_swept, progress_display

    run = begin_sweep(source, parse_assignments(assignments), out)
    print_plan(run)
    try:
        with progress_display() as progress:
            result = finish_sweep(run, out, scheduler, progress)
    except (KeyboardInterrupt, InputError) as stop:
        if run.finished:
            terminal.say(
                f"Stopped with {run.finished:,} of {run.reused + len(run.to_do):,} points stored "
                f"in {out}. The same command carries on."
            )
        if isinstance(stop, InputError):
            raise
        raise typer.Exit(INTERRUPTED) from None
    print_swept(result, result.summary)
    terminal.print_written(result.files, out)
    if (result["status"] != "ok").any():
        raise typer.Exit(SOME_FAIL)
