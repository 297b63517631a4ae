"""What the benchmarks share."""

import time
from collections.abc import Callable
from statistics import median
from typing import TypeVar

from stiffopt.studies.running import start_run

Result = TypeVar("Result")


def timed(
    job: Callable[[], Result], repeats: int = 3, clock: Callable[[], float] = time.process_time
) -> tuple[float, Result]:
    """The least seconds of several runs, by default of CPU, and the job's result."""
    start_run()  # as every command does
    seconds = []
    for _ in range(repeats):
        start = clock()
        result = job()
        seconds.append(clock() - start)
    return min(seconds), result


def ratio(
    first: Callable[[], object],
    second: Callable[[], object],
    repeats: int,
    clock: Callable[[], float] = time.process_time,
) -> float:
    """The median of the first's time over the second's. They take turns, so noise slows both."""
    return median(timed(first, 1, clock)[0] / timed(second, 1, clock)[0] for _ in range(repeats))


def print_table(header: list[str], rows: list[list[str]]) -> None:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    print(*(f"| {' | '.join(line)} |" for line in lines), sep="\n", end="\n\n")
