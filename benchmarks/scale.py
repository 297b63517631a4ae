"""A topside of 5,000 panels × 200 load cases: the search, and the whole `optimize` command.

Run as `python -m benchmarks.scale` on an idle Linux machine.
"""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.timing import ratio, timed
from benchmarks.topside import topside
from optimizer.batches import best_layouts
from optimizer.problem import Problem
from scenarios.study import load_study
from stiffopt.api.optimize import optimize_study
from stiffopt.studies.running import start_run
from tests.optimizer.problems import as_tuples, exhaustive

PANELS, SAMPLE = 5000, 25


def against_exhaustive(problem: Problem) -> None:
    seconds, found = timed(lambda: best_layouts(problem))
    rows = np.random.default_rng(0).choice(PANELS, SAMPLE, replace=False)
    slow, expected = timed(lambda: exhaustive(problem.take(rows)), repeats=1)
    same = [as_tuples(found)[row] for row in rows] == expected
    print(
        f"search: {seconds:.2f} s, {slow * PANELS / SAMPLE / seconds:,.0f} × exhaustive search "
        f"(target 50); the {SAMPLE} sampled layouts {'are identical' if same else 'DIFFER'}"
    )


def two_workers(problem: Problem) -> None:
    one, two = (partial(best_layouts, problem, start_run(workers)) for workers in (1, 2))
    starting, started = (ratio(one, two, repeats, time.perf_counter) for repeats in (1, 9))
    print(
        f"two workers: {started:.2f} × faster (target 1.6); "
        f"{starting:.2f} × with the time to start them"
    )


def files(table: Path) -> None:
    def one_round() -> float:
        pandas, _ = timed(lambda: pd.read_csv(table), 1)
        reading, study = timed(lambda: load_study(table), 1)
        search, _ = timed(lambda: best_layouts(study.problem), 1)
        solving, _ = timed(lambda: optimize_study(study, None), 1)
        whole, _ = timed(lambda: optimize_study(study, table.parent / "files"), 1)
        return (reading + whole - solving) / (2 * pandas + search)

    low, middle, high = np.percentile([one_round() for _ in range(5)], [0, 50, 100])
    print(
        f"reading, drawing and writing: {middle:.2f} × (2 × pandas + search) (target 1); "
        f"rounds from {low:.2f} to {high:.2f}"
    )


def command(table: Path) -> tuple[float, float]:
    """Seconds and peak GB. Large jobs skip the workbook and the DXF files, so small ones do too."""

    def run() -> float:
        arguments = ["optimize", table, "--out", table.with_suffix("")]
        process = subprocess.Popen(
            [sys.executable, "-m", "stiffopt", *arguments, "--set", "output.handover=false"],
            stdout=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 3):
            raise RuntimeError("optimize failed")
        return usage.ru_maxrss / 1e6

    return timed(run, clock=time.perf_counter)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        whole, tenth = Path(folder, "whole.csv"), Path(folder, "tenth.csv")
        topside(PANELS).to_csv(whole, index=False)
        topside(PANELS // 10).to_csv(tenth, index=False)
        (seconds, peak), (tenth_seconds, _) = command(whole), command(tenth)
        print(
            f"optimize: {seconds:.1f} s, {seconds / tenth_seconds:.1f} × a tenth of it "
            f"(target 11), {peak:.2f} GB (target 1.5)"
        )
        topside_problem = load_study(whole).problem
        against_exhaustive(topside_problem)
        files(whole)
        two_workers(topside_problem)
