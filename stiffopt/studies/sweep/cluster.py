"""Workers on a Dask cluster. Importing this needs the `dask` extra."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from typing import Any

import dask
from distributed import Client, KilledWorker
from joblib import parallel_config
from joblib._dask import DaskDistributedBackend

from scenarios.messages import InputError
from stiffopt.studies.sweep.pool import Crash

CONNECT_SECONDS = 10
WORKERS_SECONDS = 60


class _Backend(DaskDistributedBackend):  # type: ignore[misc]
    """joblib's own, with two faults mended."""

    def effective_n_jobs(self, n_jobs: int) -> int:
        # Told of a cluster with one thread, joblib would run everything here instead.
        return max(2, int(super().effective_n_jobs(n_jobs)))

    def submit(self, func: Any, callback: Callable[[Any], None]) -> Future[Any]:
        # joblib is not called back for a task that Dask gives up on, and would wait for ever.
        def report_failure(done: Future[Any]) -> None:
            if (error := done.exception()) is not None:
                callback(error)

        future: Future[Any] = super().submit(func, callback)
        future.add_done_callback(report_failure)
        return future

    def retrieve_result_callback(self, out: Any) -> Any:
        if isinstance(out, KilledWorker):
            raise out
        if isinstance(out, BaseException):
            raise _stopped_by(out)
        return super().retrieve_result_callback(out)


def _stopped_by(error: BaseException) -> InputError:
    if isinstance(error, CancelledError):
        return InputError("The connection to the Dask scheduler was lost.")
    return InputError(
        f"The Dask cluster could not run a point ({type(error).__name__}: {error}). Its scheduler "
        "and its workers need the same versions of Python and stiffopt as this machine."
    )


@contextmanager
def cluster_workers(address: str) -> Iterator[Crash]:
    """Points joblib at the scheduler's workers.

    They need no shared disk: each point travels with its data, so the scheduler holds the stresses
    of about two points for each thread. Only the first worker is waited for with a limit. If all
    are lost later, the sweep waits for new ones.
    """
    # A point's task holds its stresses, which is large by design.
    quiet = {"distributed.admin.large-graph-warning-threshold": "2 GB"}
    with dask.config.set(quiet), _connect(address) as client:
        try:
            client.wait_for_workers(1, timeout=WORKERS_SECONDS)
        except TimeoutError:
            raise InputError(
                f"The Dask scheduler at {address} has had no worker for {WORKERS_SECONDS} s. "
                f"Start some with: dask worker {address} --nworkers auto --nthreads 1"
            ) from None
        with parallel_config(_Backend(client=client, wait_for_workers_timeout=0), n_jobs=-1):
            yield KilledWorker


def _connect(address: str) -> Any:
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {address} ({error}). Check that `dask scheduler` "
            "is running, and give the address that it prints, as tcp://HOST:PORT."
        ) from None
