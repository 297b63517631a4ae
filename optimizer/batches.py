"""Searching a whole structure, a batch of panels at a time."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import ceil, sqrt
from typing import Any, TypeVar

import numpy as np

from checks.arrays import Ints
from optimizer.candidates import candidate_count
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.search import Found, Search

Result = TypeVar("Result")

# A batch keeps about one float for each of its candidates.
_CANDIDATES_PER_BATCH = 8_000_000
_LISTING_EFFORT = 8


def _no_progress(task: str, done: int, total: int) -> None:
    return None


@dataclass(frozen=True)
class Runner:
    """How batches are run: any ordered `map` over up to `workers` processes, and a callback.

    `effort` is about how many plain searches the work on a batch takes as long as.
    """

    map: Callable[..., Iterable[Any]] = map
    workers: int | None = 1
    progress: Callable[[str, int, int], None] = _no_progress
    effort: int = 1

    @property
    def for_listing(self) -> "Runner":
        """For work that finds many layouts for each panel."""
        return replace(self, effort=_LISTING_EFFORT)

    def batches(self, problem: Problem) -> Iterator[Ints]:
        """The rows of each batch, which are all in one zone.

        They never depend on the workers, and so neither does any result. Each batch costs a fixed
        time, so for workers to share, slow work is split by only the root of its length.
        """
        for rows in problem.by_zone():
            full = len(rows) * candidate_count(problem, rows) / _CANDIDATES_PER_BATCH
            count = ceil(max(full, sqrt(full * self.effort * problem.zone_of(rows).effort)))
            even = count if count == 1 else count + count % 2  # as cores come
            yield from np.array_split(rows, min(len(rows), even))

    def run(
        self, task: str, work: Callable[[Problem], Result], problem: Problem
    ) -> Iterator[tuple[Ints, Result]]:
        """`work` on each batch of panels, with that batch's rows."""
        batches, done = list(self.batches(problem)), 0
        self.progress(task, done, len(problem.panels))
        results = self.map(work, (problem.take(rows) for rows in batches))
        for rows, result in zip(batches, results, strict=True):
            done += len(rows)
            self.progress(task, done, len(problem.panels))
            yield rows, result


SERIAL = Runner()


def _search_batch(problem: Problem, closest: bool) -> Found:
    return Search(problem, closest=closest).best()


def best_layouts(
    problem: Problem, runner: Runner = SERIAL, *, closest: bool = False, task: str = "Searching"
) -> Found:
    """Each panel's best passing layout; with `closest`, its least utilised where none passes."""
    layouts, exists = Layouts.bare(len(problem.panels)), np.zeros(len(problem.panels), dtype=bool)
    if len(exists):
        for rows, part in runner.run(task, partial(_search_batch, closest=closest), problem):
            layouts, exists[rows] = layouts.updated(rows, part.layouts), part.exists
    return Found(layouts, exists)
