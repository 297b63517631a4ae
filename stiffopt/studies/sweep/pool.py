"""Workers on this machine."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from joblib import parallel_config
from joblib.externals.loky.process_executor import TerminatedWorkerError

Crash = type[Exception]  # what joblib raises when a worker dies


@contextmanager
def local_workers(count: int) -> Iterator[Crash]:
    """Points joblib at `count` processes, or at this one if that is 1."""
    with parallel_config(
        "loky",
        n_jobs=count,
        inner_max_num_threads=1,
        initializer=_follow,
        initargs=(os.getpid(),),
    ):
        yield TerminatedWorkerError


def _follow(parent: int) -> None:
    """Makes a worker end with the sweep, even a killed one, and leave Ctrl-C to it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_after, args=(parent,), daemon=True).start()


def _exit_after(parent: int) -> None:
    if sys.platform == "win32":
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
        except OSError:
            os._exit(1)
        _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(0.2)
    os._exit(1)
