"""Workers on this machine."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from joblib import parallel_config
from joblib.externals.loky.process_executor import TerminatedWorkerError

from stiffopt.studies.running import start_worker

Crash = type[Exception]  # what joblib raises when a worker dies


@contextmanager
def local_workers(count: int) -> Iterator[Crash]:
    """Points joblib at `count` processes, or at this one if that is 1."""
    with parallel_config(
        "loky",
        n_jobs=count,
        inner_max_num_threads=1,
        initializer=start_worker,
        initargs=(os.getpid(),),
    ):
        yield TerminatedWorkerError
