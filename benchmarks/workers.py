"""Whole commands by the clock: with the default workers against `search.workers = 1`.

Run as `python -m benchmarks.workers [JOB ...]` on an idle machine. Every start is included, and
the two runs' files are compared.
"""

import filecmp
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.timing import print_table
from benchmarks.topside import topside

WALL = "example:side-wall"
ROUNDS = 5  # one pair of runs varies by more than most gains
# The command, its topside's panels or an example, and its settings
JOBS: dict[str, tuple[str, int | str, list[str]]] = {
    "small": ("optimize", WALL, []),
    "medium": ("optimize", 500, []),
    "million": ("optimize", 5000, []),
    "semi-analytical": ("optimize", WALL, ["rules.code=semi-analytical"]),
    "align": ("optimize", 500, ["search.align=true"]),
    "profiles": ("optimize", 2000, ["search.max_profiles=4"]),
    "trade": ("trade", 2000, []),
    "20,000": ("optimize", 20_000, []),
}


def seconds(arguments: list[str], out: Path, settings: list[str]) -> float:
    line = [*arguments, "--out", str(out), *(f"--set={each}" for each in settings)]
    as_users_have_it = {k: v for k, v in os.environ.items() if not k.endswith("_NUM_THREADS")}
    start = time.perf_counter()
    run = subprocess.run(
        [sys.executable, "-m", "stiffopt", *line], capture_output=True, env=as_users_have_it
    )
    if run.returncode not in (0, 3):
        raise RuntimeError(run.stderr.decode())
    return time.perf_counter() - start


def row(name: str, folder: Path) -> list[str]:
    command, source, settings = JOBS[name]
    if isinstance(source, int):
        topside(source).to_csv(folder / "panels.csv", index=False)
        source = str(folder / "panels.csv")
    one, shared = folder / "one", folder / "shared"
    # They take turns, so noise slows both.
    pairs = [
        (
            seconds([command, source], one, [*settings, "search.workers=1"]),
            seconds([command, source], shared, settings),
        )
        for _ in range(ROUNDS)
    ]
    tables = [path.relative_to(one) for path in one.rglob("*.csv")]
    same = tables and all(filecmp.cmp(one / each, shared / each, shallow=False) for each in tables)
    times = (f"{median(each):.2f}" for each in zip(*pairs, strict=True))
    gain = median(alone / together for alone, together in pairs)
    return [name, *times, f"{gain:.2f}", "identical" if same else "DIFFER"]


def main(names: list[str]) -> None:
    rows = []
    for name in names or JOBS:
        with tempfile.TemporaryDirectory() as folder:
            rows.append(row(name, Path(folder)))
    print_table(["Job", "One worker, s", "Default, s", "× as fast", "CSV files"], rows)


if __name__ == "__main__":
    main(sys.argv[1:])
