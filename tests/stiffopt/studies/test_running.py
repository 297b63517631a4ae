"""Jobs wait for each other through files, so that who does which does not depend on the clock."""

import os
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import psutil
import pytest

import stiffopt
from benchmarks.topside import topside
from optimizer import batches
from stiffopt.studies.running import machine, sharing, start_run, worker


@pytest.fixture(autouse=True)
def two_idle_cores(monkeypatch):
    monkeypatch.setattr(machine, "room_for", lambda asked: 1)
    monkeypatch.setattr(sharing, "_has_a_whole_core", lambda: True)


def wait_for(condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.01)


def in_turn(parent, mark, job):
    """Here, a job waits until a worker has begun one. There, `job` says what happens."""
    if os.getpid() == parent:
        wait_for(lambda: mark.exists() and mark.read_text())
        if job == "interrupt":
            raise KeyboardInterrupt
    else:
        mark.write_text(str(os.getpid()))
        if job == "crash":
            os._exit(1)
        if job == "hang":
            time.sleep(600)
    if job == "fail":
        raise ZeroDivisionError("in the job")
    return job, os.getpid()


@pytest.fixture
def mark(tmp_path):
    return tmp_path / "worker"


@pytest.fixture
def work(mark):
    return partial(in_turn, os.getpid(), mark)


def has_ended(mark):
    return not psutil.pid_exists(int(mark.read_text()))


def test_a_worker_shares_the_jobs_serves_the_next_map_and_ends_with_its_run(work, mark):
    runner, others = start_run(None), set()
    for _ in range(2):
        mark.unlink(missing_ok=True)
        jobs, processes = zip(*runner.map(work, range(9)), strict=True)
        assert jobs == tuple(range(9)) and processes[0] == os.getpid()
        others |= set(processes) - {os.getpid()}
    assert len(others) == 1 and not has_ended(mark)
    del runner
    wait_for(lambda: has_ended(mark))


def test_an_error_in_a_worker_is_raised_here_with_its_traceback(work):
    with pytest.raises(ZeroDivisionError, match="in the job") as caught:
        list(start_run(2).map(work, ["fine", "fail"]))
    assert caught.traceback[-1].name == "in_turn"


def test_the_job_of_a_worker_that_dies_is_done_here(work):
    found = list(start_run(2).map(work, ["fine", "crash"]))
    assert found == [("fine", os.getpid()), ("crash", os.getpid())]


def test_ctrl_c_ends_a_busy_worker(work, mark):
    runner = start_run(2)
    with pytest.raises(KeyboardInterrupt):
        list(runner.map(work, ["interrupt", "hang"]))
    assert has_ended(mark)


def slowly(job):
    time.sleep(0.2)
    return os.getpid()


@pytest.mark.parametrize(
    "why",
    ["one worker", "one job", "busy machine", "slow start", "too much to send", "cannot be sent"],
)
def test_no_worker_starts_where_it_would_not_help(why, monkeypatch):
    started = []
    monkeypatch.setattr(sharing, "_has_a_whole_core", lambda: why != "busy machine")
    monkeypatch.setattr(sharing, "_START_SECONDS", 600 if why == "slow start" else 0)
    job = {"too much to send": np.empty(5 * 10**8, np.uint8), "cannot be sent": lambda: 0}.get(why)
    jobs = [job] * (1 if why == "one job" else 3)
    monkeypatch.setattr(sharing._Board, "share_with", lambda _, each: started.append(each))
    assert set(start_run(1 if why == "one worker" else None).map(slowly, jobs)) == {os.getpid()}
    assert not started


def test_a_worker_with_another_stiffopt_gets_no_job(monkeypatch):
    monkeypatch.setattr(worker, "_GREETING", b"upgraded since\n")
    other = worker.Worker()
    with pytest.raises(ImportError):
        other.prepare(abs)
    other.end()


def test_a_script_without_a_main_guard_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from stiffopt.studies.running.worker import Worker\n"
        "print('begun'); own = Worker(); own.prepare(abs); print(own.call(abs, -2)); own.end()"
    )
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "pickle.py").write_text("raise SystemExit")
    root = {"PYTHONPATH": str(Path(stiffopt.__file__).parents[1])}
    said = subprocess.check_output(
        [sys.executable, script], cwd=tmp_path / "work", env=os.environ | root, text=True
    )
    assert said.split() == ["begun", "2"]


def test_layouts_are_the_same_when_a_worker_does_every_batch(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "_CANDIDATES_PER_BATCH", 40_000)
    topside(24, cases=6).to_csv(table := tmp_path / "panels.csv", index=False)
    settings = {"search.max_profiles": 2, "review.alternatives": 3, "output.handover": False}
    stiffopt.optimize(table, settings | {"search.workers": 1}, out=tmp_path / "one")

    other, sent = worker.Worker(), []
    other.prepare(abs)

    def elsewhere(_, work, jobs):
        sent.append(len(jobs := list(jobs)))
        return [other.call(work, job) for job in jobs]

    monkeypatch.setattr(sharing.Cores, "map", elsewhere)
    try:
        stiffopt.optimize(table, settings, out=tmp_path / "shared")
    finally:
        other.end()
    assert min(sent) > 1
    one, shared = ((tmp_path / run / "layouts.csv").read_bytes() for run in ("one", "shared"))
    assert one == shared
    changes = stiffopt.compare(tmp_path / "one", tmp_path / "shared")
    assert "workers" not in str(changes.summary)


@pytest.mark.parametrize(
    ("asked", "affinity", "files", "in_a_pool", "room"),
    [
        (None, 64, {}, False, 31),
        (None, 4, {}, False, 3),
        (None, 64, {"cpu.max": "max 100000", "memory.max": "max"}, False, 31),
        (None, 64, {"cpu.max": "250000 100000"}, False, 1),
        (None, 64, {"cpu.max": "50000 100000"}, False, 0),
        (None, 64, {"cpu/cpu.cfs_quota_us": "300", "cpu/cpu.cfs_period_us": "100"}, False, 2),
        (None, 64, {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, False, 31),
        (None, 64, {"memory.max": "4000000000"}, False, 3),
        (None, 64, {}, True, 0),
        (40, 64, {}, True, 39),
        (8, 2, {}, False, 1),
    ],
)
def test_room_on_a_machine_of_32_cores(
    asked, affinity, files, in_a_pool, room, tmp_path, monkeypatch
):
    monkeypatch.undo()
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    own = SimpleNamespace(
        cpu_affinity=lambda: range(affinity), memory_info=lambda: SimpleNamespace(rss=5e8)
    )
    mock = SimpleNamespace(
        Process=lambda: own,
        cpu_count=lambda logical=True: 64 if logical else 32,
        virtual_memory=lambda: SimpleNamespace(available=128e9),
    )
    monkeypatch.setattr(machine, "psutil", mock)
    monkeypatch.setattr(machine, "_CGROUP", tmp_path)
    monkeypatch.setattr(machine.multiprocessing, "parent_process", lambda: in_a_pool)
    assert machine.room_for(asked) == room
    monkeypatch.setattr(sys, "executable", "EXCEL.EXE")
    assert machine.room_for(asked) == 0
