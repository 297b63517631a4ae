"""A scenario at many settings: runs the points that are not yet stored."""

import pickle
import warnings
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, closing
from importlib.util import find_spec
from typing import Any

from joblib import Parallel, cpu_count, delayed

from scenarios.messages import InputError
from stiffopt.studies.running import Progress
from stiffopt.studies.sweep.inputs import Reader
from stiffopt.studies.sweep.plan import InputsChanged, Plan, Task
from stiffopt.studies.sweep.point import Job, Outcome, failure, product_stamp, run_point
from stiffopt.studies.sweep.pool import Crash, local_workers
from stiffopt.studies.sweep.store import Store

_CRASHED = {"error": "Its worker died each time, most likely for lack of memory."}


class Run:
    def __init__(self, plan: Plan, store: Store) -> None:
        self.plan, self.store = plan, store
        tasks = plan.tasks
        self._outcomes = {t.key: found for t in tasks if (found := store.load(t.key))}
        self.reused = len(self._outcomes)
        self.to_do = [task for task in tasks if task.key not in self._outcomes]
        # Not the plan's reader: what is sent must be read after its files were hashed.
        self._reader = Reader()
        self._sent: list[Task] = []
        self._progress: Progress | None = None

    @property
    def finished(self) -> int:
        return sum("error" not in outcome for outcome in self._outcomes.values())

    @property
    def is_partial(self) -> bool:
        return len(self._outcomes) < self.reused + len(self.to_do)

    @property
    def outcomes(self) -> list[Outcome]:
        return [
            self._outcomes.get(e.key, {}) if isinstance(e, Task) else e for e in self.plan.entries
        ]

    def complete(self, scheduler: str | None, progress: Progress | None) -> list[Outcome]:
        """An outcome for each point, in order."""
        if self.to_do:
            self._progress = progress
            with self._workers(scheduler) as crash:
                self._report()
                while left := self._unfinished(self.to_do):
                    self._run_past_a_crash(left, crash)
        return self.outcomes

    def _workers(self, scheduler: str | None) -> AbstractContextManager[Crash]:
        """Each runs one point at a time on one core, with its own copy of the stresses."""
        if scheduler is None:
            asked = self.plan.sweep.scenario.settings.sweep.workers or cpu_count()
            # Never down to 1, which would run a point that crashes in this very process.
            return local_workers(min(asked, max(2, len(self.to_do))))
        if not scheduler.strip():
            raise InputError("--scheduler needs an address, as tcp://HOST:PORT.")
        if find_spec("distributed") is None:
            raise InputError('--scheduler needs Dask. In the checkout, pip install ".[dask]"')
        from stiffopt.studies.sweep.cluster import cluster_workers

        return cluster_workers(scheduler.strip())

    def _unfinished(self, tasks: Iterable[Task]) -> list[Task]:
        return [task for task in tasks if task.key not in self._outcomes]

    def _run_past_a_crash(self, tasks: list[Task], crash: Crash) -> None:
        try:
            self._run(tasks)
        except crash:
            # Any point that was under way may be to blame, so each is run alone.
            for suspect in self._unfinished(self._sent):
                try:
                    self._run([suspect])
                except crash:
                    self._finish(suspect.key, _CRASHED)

    def _run(self, tasks: list[Task]) -> None:
        self._sent = []
        parallel = Parallel(return_as="generator_unordered", batch_size=1, max_nbytes=None)
        with warnings.catch_warnings():
            # Its advice on the tasks that it drops when the sweep stops.
            warnings.filterwarnings("ignore", r"\d+ tasks ", module="joblib")
            with closing(parallel(self._calls(tasks))) as results:
                for key, outcome in results:
                    self._finish(key, outcome)

    def _calls(self, tasks: list[Task]) -> Iterator[Any]:
        """One at a time, as each holds a copy of the stresses. joblib's threads draw on this."""
        for task in tasks:
            self._sent.append(task)
            try:
                job = pickle.dumps(Job.of(self.plan.study_at(task, self._reader)))
            except InputsChanged:
                raise
            except Exception as error:
                self._finish(task.key, failure(error))
                continue
            yield delayed(run_point)(task.key, product_stamp(), job)

    def _finish(self, key: str, outcome: Outcome) -> None:
        self.store.save(key, outcome)
        self._outcomes[key] = outcome
        self._report()

    def _report(self) -> None:
        if self._progress is not None:
            self._progress("Sweeping", len(self._outcomes) - self.reused, len(self.to_do))
