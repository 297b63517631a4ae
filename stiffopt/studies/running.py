"""Runs the search's batches here, or in several processes."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from optimizer.batches import Runner

Progress = Callable[[str, int, int], None]


def _keep_freed_memory() -> None:
    # Once glibc has freed one large array it stops handing smaller ones back to the system, and
    # fetching those anew for every block doubles the time of a check. This one is never touched.
    np.empty(30_000_000, dtype=np.uint8)


def _in_worker(work: Callable[[Any], Any], batch: Any) -> Any:
    _keep_freed_memory()
    return work(batch)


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


def start_run(workers: int = 1, progress: Progress | None = None) -> Runner:
    """Readies this process for checks in bulk."""
    _keep_freed_memory()
    runner = Runner(progress=progress) if progress else Runner()
    if workers == 1:
        return runner
    from joblib import Parallel, delayed

    def parallel_map(work: Callable[[Any], Any], batches: Iterable[Any]) -> Any:
        # Each batch goes to one worker only, so mapping its arrays to disk would save nothing.
        parallel = Parallel(
            n_jobs=workers,
            return_as="generator",
            max_nbytes=None,
            batch_size=1,
            initializer=start_worker,
            initargs=(os.getpid(),),
        )
        return parallel(delayed(_in_worker)(work, batch) for batch in batches)

    return replace(runner, map=parallel_map, workers=workers)
