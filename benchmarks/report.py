"""`report` against `optimize` on 1,000 panels, as whole commands with their handover files.

Run as `python -m benchmarks.report [CHECKOUT]`, where `optimize` is that of another checkout.
"""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.timing import print_table, ratio
from benchmarks.topside import topside


def run(command: str, table: Path, checkout: str) -> None:
    arguments = [command, table, "--out", table.with_name(command)]
    arguments += ["--set", "input.compression=positive"]
    done = subprocess.run(
        [sys.executable, "-m", "stiffopt", *arguments], cwd=checkout, capture_output=True, text=True
    )
    if done.returncode not in (0, 3):
        raise RuntimeError(done.stderr)


if __name__ == "__main__":
    other, rows = (sys.argv[1:] or ["."])[0], []
    with tempfile.TemporaryDirectory() as folder:
        for cases in (1, 10, 200):
            topside(1000, cases).to_csv(table := Path(folder, "panels.csv"), index=False)
            jobs = partial(run, "report", table, "."), partial(run, "optimize", table, other)
            rows.append([str(cases), f"{ratio(*jobs, 3, time.perf_counter):.1f}"])
    print_table(["Load cases", "report over optimize"], rows)
