"""Runs a program, and ends it with all that it has started when standard input closes.

A script, so that it outlives a run that is killed: the system then closes the pipe.
"""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil


@contextmanager
def guarded(
    command: list[str], log: Path, settings: Mapping[str, str] | None = None
) -> Iterator["subprocess.Popen[bytes]"]:
    """Runs it in the log's folder, with these environment variables, until the block is left."""
    with (
        log.open("wb") as output,
        # Leaving the block closes the guard's input, and waits until it has ended the program.
        subprocess.Popen(
            [sys.executable, "-P", __file__, *command],
            cwd=log.parent,
            env={**os.environ, **(settings or {})},
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        ) as process,
    ):
        yield process


def guard(command: list[str]) -> int:
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the run to act on
    try:
        program = subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True)
    except OSError as error:
        sys.exit(f"*ERROR: {command[0]} could not be started: {error}")
    own = psutil.Process()

    def end_all() -> None:
        for member in own.children(recursive=True):
            with suppress(psutil.Error):
                member.kill()
        if sys.platform != "win32":  # also what a launcher has left in the background
            with suppress(OSError):
                os.killpg(program.pid, signal.SIGKILL)

    def watch() -> None:
        os.read(0, 1)
        end_all()

    threading.Thread(target=watch, daemon=True).start()
    status = program.wait()
    end_all()
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(guard(sys.argv[1:]))
