"""`stiffopt extract` on a large model, against an old release and against reading the file.

Run as `python -m benchmarks.extraction [OLD_CHECKOUT]`, on Linux; `--help` lists the sizes and
meshes. Times are CPU seconds of the whole process, pictures included. The Nastran model is
measured too where pyNastran is installed.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from benchmarks.decks import write_nastran, write_vtu

HERE = Path(__file__).resolve().parents[1]
UNITS = ["--set", "input.length_unit=mm", "--set", "input.stress_unit=MPa"]
READ = "import sys, meshio; meshio.read(sys.argv[1])"
SHORT_RUNS = 3
# Idle BLAS threads spin, which would count as CPU time.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Cost(NamedTuple):
    seconds: float
    peak_gb: float

    def __str__(self) -> str:
        return f"{self.seconds:6.1f} s, peak {self.peak_gb:.2f} GB"


def measure(arguments: list[str | Path], checkout: Path = HERE) -> Cost:
    child = subprocess.Popen(
        [sys.executable, *arguments],
        stdout=subprocess.DEVNULL,
        cwd=checkout,
        env=os.environ | ONE_THREAD | {"PYTHONPATH": str(checkout)},
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 3):
        raise SystemExit(f"{arguments} ended with status {child.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9)


def run(command: str, model: Path, checkout: Path = HERE) -> Cost:
    """In one process, whose peak is therefore that of the whole command."""
    out = model.parent / ("new" if checkout == HERE else "old")
    serial = ["--set", "search.workers=1"]
    return measure(["-m", "stiffopt", command, model, "--out", out, *UNITS, *serial], checkout)


def write(writer: Callable[..., None], *arguments: object) -> None:
    # A child's peak memory starts from its parent's, which must therefore stay small.
    with get_context("spawn").Pool(1) as pool:
        pool.apply(writer, arguments)


def typical(job: Callable[[], Cost], runs: int = SHORT_RUNS) -> Cost:
    """The median run. One of a few seconds varies by a fifth on a shared machine."""
    return sorted(job() for _ in range(runs))[runs // 2]


def extract(model: Path, results: Path, runs: int) -> Cost:
    cost = typical(lambda: run("extract", model), runs)
    found = json.loads((model.parent / "new/extracted/summary.json").read_bytes())
    print(
        f"{results.name}, {results.stat().st_size / 1e6:,.0f} MB: {found['elements']:,} elements,"
        f" {found['panels']:,} panels, {found['load_cases']} load cases\n  extract      {cost}"
    )
    return cost


def compare(command: str, new: Cost, model: Path, old: Path | None) -> None:
    if old:
        cost = run(command, model, old.resolve())
        print(f"  in {old.name:9} {cost}: {cost.seconds / new.seconds:.1f} x as long")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", nargs="?", type=Path, help="the checkout of an old release")
    parser.add_argument("--elements", type=int, default=500_000)
    parser.add_argument("--cases", type=int, default=20)
    parser.add_argument("--uneven", action="store_true", help="unequal bays, with triangles")
    parser.add_argument("--corners", action="store_true", help="corner stresses in the OP2")
    parser.add_argument("--screen", action="store_true", help="`screen` as well")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        # An installed package has its modules compiled, so a first run on a small model does that.
        os.environ |= {"PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        write(write_vtu, model := Path(folder) / "decks.vtu", 1, 1, False)
        for checkout in filter(None, (HERE, asked.old)):
            run("extract", model, checkout.resolve())
        write(write_vtu, model, asked.elements, asked.cases, asked.uneven)
        cost = extract(model, model, SHORT_RUNS)
        compare("extract", cost, model, asked.old)
        read = typical(lambda: measure(["-c", READ, model]))
        print(f"  meshio.read  {read}: extract takes {cost.seconds / read.seconds:.1f} x that")
        if asked.screen:
            print(f"  screen       {(cost := run('screen', model))}")
            compare("screen", cost, model, asked.old)
        if find_spec("pyNastran"):
            deck = model.with_suffix(".bdf")
            write(write_nastran, deck, asked.elements, asked.cases, asked.corners)
            extract(deck, deck.with_suffix(".op2"), 1)


if __name__ == "__main__":
    main()
