"""The command line, and everything that is printed."""

import atexit
import gc
import io
import os
import sys

from stiffopt.cli.commands import app
from stiffopt.cli.spelling import spell_out_on_error

__all__ = ["app", "main"]


def main() -> None:
    # The libraries' objects live to the end, and seeking garbage among them takes half a second.
    gc.set_threshold(10_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spell_out_on_error(stream)
    if (launcher := os.environ.pop("STIFFOPT_LAUNCHER", "")).isdecimal():
        from stiffopt.studies.running import end_with

        end_with(int(launcher))
    # A glob is ours to match: expanded by Click on Windows, it would become several arguments.
    app(prog_name="stiffopt", windows_expand_args=False)
