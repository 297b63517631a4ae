"""Runs a program, and ends it with all that it has started when standard input closes.

A script, so that it outlives a run that is killed: the system then closes the pipe.
"""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress

import psutil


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
