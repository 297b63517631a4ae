"""The command line, and everything that is printed."""

import io
import os
import sys

from stiffopt.cli.commands import app
from stiffopt.cli.spelling import spell_out_on_error

__all__ = ["app", "main"]


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spell_out_on_error(stream)
    if (launcher := os.environ.pop("STIFFOPT_LAUNCHER", "")).isdecimal():
        from stiffopt.studies.running import end_with

        end_with(int(launcher))
    # A glob is ours to match: expanded by Click on Windows, it would become several arguments.
    app(prog_name="stiffopt", windows_expand_args=False)
