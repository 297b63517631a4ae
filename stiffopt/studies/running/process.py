"""Settings of a process that makes checks in bulk."""

import os
import signal
import threading
import time
from contextlib import suppress

import numpy as np


def keep_freed_memory() -> None:
    # Once glibc has freed one large array it stops handing smaller ones back to the system, and
    # fetching those anew for every block doubles the time of a check. This one is never touched.
    np.empty(30_000_000, dtype=np.uint8)


def end_with(parent: int) -> None:
    """Makes this process end when that one does, even if it is killed."""
    import psutil

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def start_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the run to act on
    end_with(parent)
