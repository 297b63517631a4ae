"""The command line."""

import io
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from scenarios.messages import InputError
from stiffopt.commands.options import BAD_INPUT
from stiffopt.version import __version__

COMMANDS = (
    "example", "optimize", "check", "explain", "catalogue",
    "trade", "sweep", "extract", "screen", "verify",
)  # fmt: skip

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"stiffopt {__version__}")
        raise typer.Exit


@app.callback()
def _front_door(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Find the least-weld stiffening of steel plating that passes in every load case.

    Start with: stiffopt optimize example:side-wall

    Exit status: 0 all is well, 2 bad input, 3 some panel fails or has no layout.
    """


def _refusing_plainly(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(*args: Any, **kwargs: Any) -> None:
        try:
            command(*args, **kwargs)
        except InputError as error:
            for problem in error.problems:
                typer.echo(f"Error: {problem}", err=True)
            raise typer.Exit(BAD_INPUT) from None

    return run


for _name in COMMANDS:
    _command = import_module(f"stiffopt.commands.{_name}").command
    _summary = (_command.__doc__ or "").partition("\n")[0]
    app.command(_name, short_help=_summary)(_refusing_plainly(_command))


def main() -> None:
    from stiffopt.spelling import spell_out_on_error

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spell_out_on_error(stream)
    # A glob is ours to match: expanded by Click on Windows, it would become several arguments.
    app(prog_name="stiffopt", windows_expand_args=False)
