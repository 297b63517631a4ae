"""A `map` that starts in this process at once, and lets workers join in as they become ready.

So a short run never waits for a worker to start. Two threads are slower than one, as a check
is hundreds of NumPy calls of a few microseconds, with Python's lock held in between.
"""

import threading
import time
import weakref
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

from stiffopt.studies.running.worker import Worker, packed

_GLANCE_SECONDS = 0.05
_START_SECONDS = 0.5  # with its imports, which slow this process too while they last
_BYTES_PER_SECOND = 2e8  # through a pipe, on the slow side


class Cores:
    """The workers of one run. They start when first needed, and end with it."""

    def __init__(self, asked: int | None) -> None:
        self._asked, self._workers = asked, list[Worker]()
        weakref.finalize(self, _end, self._workers)

    def map(self, work: Callable[[Any], Any], jobs: Iterable[Any]) -> Iterator[Any]:
        """The results in order, whoever worked them out."""
        board = _Board(work, jobs)
        if self._asked != 1 and len(board.waiting) > 1:
            board.count_sending((work, board.waiting[0]))
            _in_background(self._recruit, board)
        try:
            yield from board.results()
        except BaseException:
            board.waiting.clear()
            _end(self._workers)
            raise

    def _recruit(self, board: "_Board") -> None:
        while not _has_a_whole_core() and self._asked is None and board.waiting:
            pass  # on a busy machine, a worker would only take its time from this process
        if not board.needs_help(0.0 if self._workers else _START_SECONDS):
            return
        from stiffopt.studies.running.machine import room_for

        wanted = min(room_for(self._asked), len(board.waiting))
        self._workers += [Worker() for _ in range(wanted - len(self._workers))]
        for worker in self._workers[:wanted]:
            _in_background(board.share_with, worker)


class _Board:
    """The jobs of one `map`, each of which goes to whoever is free first."""

    def __init__(self, work: Callable[[Any], Any], jobs: Iterable[Any]) -> None:
        self._work, self.waiting = work, deque(enumerate(jobs))
        self._done: dict[int, Any] = {}
        self._news = threading.Event()
        self._start, self._begun_here, self._sending_seconds = time.perf_counter(), 0, 0.0

    def count_sending(self, message: object) -> None:
        try:
            self._sending_seconds += (
                sum(part.nbytes for part in packed(message)) / _BYTES_PER_SECOND
            )
        except Exception:  # what can't be pickled stays here
            self._sending_seconds = float("inf")

    def needs_help(self, start_seconds: float = 0.0) -> bool:
        """Waits until the pace here shows that a worker would repay its start and its sending."""
        while left := len(self.waiting):
            pace = self._begun_here and (time.perf_counter() - self._start) / self._begun_here
            if pace > self._sending_seconds and pace * left > start_seconds:
                return True
            time.sleep(_GLANCE_SECONDS)
        return False

    def _take(self) -> tuple[int, Any] | None:
        with suppress(IndexError):
            return self.waiting.popleft()
        return None

    def results(self) -> Iterator[Any]:
        for due in range(len(self.waiting)):
            while due not in self._done:
                if taken := self._take():
                    self._begun_here += 1
                    result = self._done[taken[0]] = self._work(taken[1])
                    if self._begun_here == 1 and self._sending_seconds:
                        self.count_sending(result)
                else:
                    self._news.wait(_GLANCE_SECONDS)  # Windows lets Ctrl-C through between waits
                    self._news.clear()
            yield self._done.pop(due)

    def share_with(self, worker: Worker) -> None:
        """A job that fails there goes back on the board, so that its error is raised here."""
        with worker.lock:
            taken = None
            try:
                if self.waiting:
                    worker.prepare(self._work)
                while self.needs_help() and (taken := self._take()):
                    self._done[taken[0]], taken = worker.call(self._work, taken[1]), None
                    self._news.set()
            except Exception:
                if taken:
                    self.waiting.appendleft(taken)
                worker.end()


def _has_a_whole_core() -> bool:
    """Watches for a moment, in which a short run ends without any worker."""
    clock, used = time.perf_counter(), time.process_time()
    time.sleep(_GLANCE_SECONDS)
    return time.process_time() - used > 0.8 * (time.perf_counter() - clock)


def _in_background(task: Callable[[Any], None], argument: object) -> None:
    threading.Thread(target=task, args=(argument,), daemon=True).start()


def _end(workers: list[Worker]) -> None:
    for worker in workers:
        worker.end()
