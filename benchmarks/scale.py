"""A topside of 5,000 panels × 200 load cases: the whole `optimize` command, and the search.

Run as `python -m benchmarks.scale [OLD_CHECKOUT]` on an idle Linux machine.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
import psutil

from benchmarks.timing import timed
from benchmarks.topside import topside
from optimizer.batches import best_layouts
from scenarios.study import load_study
from tests.optimizer.problems import as_tuples, exhaustive

PANELS, SAMPLE, ROUNDS = 5000, 25, 3
HERE = Path(__file__).resolve().parents[1]
ONE_WORKER = "search.workers=1"


class Run(NamedTuple):
    clock: float
    cpu: float
    peak_gb: float


def write_table(path: Path, panels: int) -> None:
    topside(panels).to_csv(path, index=False)


def _peak_with_workers(process: psutil.Process) -> int:
    """Sampled seldom, so as not to slow them, until the process has ended."""
    peak = 0
    while process.is_running():
        with suppress(psutil.Error):  # one of them has just ended
            family = process, *process.children(recursive=True)
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.25)
    return peak


def optimize(checkout: Path, table: Path, *settings: str) -> Run:
    """Into a new folder. Bytecode is kept between runs, as an installed package has it."""
    out = table.with_name("results")
    shutil.rmtree(out, ignore_errors=True)
    environment = os.environ | {
        "PYTHONPATH": str(checkout),
        "PYTHONPYCACHEPREFIX": str(table.with_name("bytecode")),
        "PYTHONDONTWRITEBYTECODE": "",
    }
    command = [sys.executable, "-m", "stiffopt", "optimize", table, "--out", out]
    command += [f"--set={setting}" for setting in settings]
    with ThreadPoolExecutor(1) as watcher:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=checkout, env=environment, stdout=subprocess.DEVNULL
        )
        with_workers = watcher.submit(_peak_with_workers, psutil.Process(process.pid))
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        raise RuntimeError(f"optimize failed in {checkout}")
    peak = max(with_workers.result(), 1024 * usage.ru_maxrss) / 1e9
    return Run(seconds, usage.ru_utime + usage.ru_stime, peak)


def commands(whole: Path, tenth: Path, old: Path | None) -> None:
    jobs = {
        "default": (HERE, whole),
        "one worker": (HERE, whole, ONE_WORKER),
        "no handover": (HERE, whole, ONE_WORKER, "output.handover=false"),
        "tenth": (HERE, tenth),
    } | ({"old": (old, whole)} if old else {})
    for checkout in filter(None, (HERE, old)):
        optimize(checkout, tenth)  # compiles the bytecode
    # They take turns, so that noise slows them all.
    rounds = [{name: optimize(*job) for name, job in jobs.items()} for _ in range(ROUNDS)]

    def ratio(measure: str, one: str, other: str) -> float:
        return median(getattr(own[one], measure) / getattr(own[other], measure) for own in rounds)

    for name in ("default", "one worker"):
        clock, _, peak = map(median, zip(*(own[name] for own in rounds), strict=True))
        print(f"optimize, {name}: {clock:.1f} s by the clock, {peak:.2f} GB at most")
    if old:
        print(
            f"over {old.name} with its defaults: {ratio('clock', 'default', 'old'):.2f} × by the "
            f"clock; with one worker {ratio('clock', 'one worker', 'old'):.2f} ×, and "
            f"{ratio('cpu', 'one worker', 'old'):.2f} × by CPU"
        )
    share = 1 - ratio("cpu", "no handover", "one worker")
    print(f"the workbook and the DXF files: {share:.0%} of one worker's CPU time")
    print(f"over a tenth of the table: {ratio('clock', 'default', 'tenth'):.1f} × by the clock")


def against_exhaustive(table: Path) -> None:
    problem = load_study(table).problem
    seconds, found = timed(lambda: best_layouts(problem))
    rows = np.random.default_rng(0).choice(PANELS, SAMPLE, replace=False)
    slow, expected = timed(lambda: exhaustive(problem.take(rows)), repeats=1)
    same = [as_tuples(found)[row] for row in rows] == expected
    print(
        f"search: {seconds:.2f} s, {slow * PANELS / SAMPLE / seconds:,.0f} × as fast as exhaustive "
        f"search; the {SAMPLE} sampled layouts {'are identical' if same else 'DIFFER'}"
    )


if __name__ == "__main__":
    old_checkout = Path(sys.argv[1]).resolve() if sys.argv[1:] else None
    if old_checkout and not (old_checkout / "stiffopt").is_dir():
        sys.exit(f"{old_checkout} is no checkout of stiffopt.")
    with tempfile.TemporaryDirectory() as folder:
        whole, tenth = Path(folder, "whole.csv"), Path(folder, "tenth.csv")
        # Elsewhere, as Linux starts a command's peak memory from that of its parent.
        with ProcessPoolExecutor(1) as pool:
            list(pool.map(write_table, (whole, tenth), (PANELS, PANELS // 10)))
        commands(whole, tenth, old_checkout)
        against_exhaustive(whole)
