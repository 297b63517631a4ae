"""Runs the search's batches here and, where that is quicker, on the other cores too."""

from collections.abc import Callable

from optimizer.batches import Runner
from stiffopt.studies.running.process import end_with, keep_freed_memory, start_worker
from stiffopt.studies.running.sharing import Cores

__all__ = ["Progress", "end_with", "start_run", "start_worker"]

Progress = Callable[[str, int, int], None]


def start_run(workers: int | None = 1, progress: Progress | None = None) -> Runner:
    """Readies this process for checks in bulk. It is one of the `workers`; None is one per core."""
    keep_freed_memory()
    shared = Cores(workers).map
    return Runner(shared, workers, progress) if progress else Runner(shared, workers)
