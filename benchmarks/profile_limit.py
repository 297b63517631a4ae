"""What `search.max_profiles` adds to the time of the whole `stiffopt optimize` command.

Run as `python -m benchmarks.profile_limit [PROFILES [PANELS ...]]` on an idle machine.
"""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.timing import print_table, ratio
from benchmarks.topside import topside

OBJECTIVES = "weld", "cost"


def optimize(table: Path, *settings: str) -> None:
    options = [part for setting in ("search.workers=1", *settings) for part in ("--set", setting)]
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "stiffopt", "optimize", str(table), "--out", out]
        subprocess.run([*command, *options], check=True, capture_output=True)


def slowdown(table: Path, objective: str, most: int) -> float:
    plain = partial(optimize, table, f"search.objective={objective}")
    return ratio(partial(plain, f"search.max_profiles={most}"), plain, 3, time.perf_counter)


if __name__ == "__main__":
    most, *sizes = list(map(int, sys.argv[1:])) or [4]
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "topside.csv")
        for panels in sizes or (500, 5000):
            topside(panels).to_csv(table, index=False)
            rows.append([f"{panels:,}", *(f"{slowdown(table, o, most):.2f}" for o in OBJECTIVES)])
    print(f"With search.max_profiles = {most}, × the command without it:\n")
    print_table(["Panels", *OBJECTIVES], rows)
