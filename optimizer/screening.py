"""Tries typical plate sizes at every place of a structure (Yordanov 2012, section 3.4)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Floats, Ints, floats
from optimizer.assess import assess, utilisation_by_case
from optimizer.batches import SERIAL, Runner
from optimizer.layouts import Layouts
from optimizer.problem import Problem

Sizes: TypeAlias = Sequence[tuple[float, float]]

_BATCH = 8192


@dataclass(frozen=True)
class Screening:
    """S sizes at P places. What governs is the next size above `largest`, or else the last."""

    by_orientation: Floats  # (S, 2, P): with the long side along x, then along y
    utilisation: Floats  # (S, P)
    largest: Ints  # (P,) the last size that passes; -1 for none
    governing_size: Ints
    governing_case: Ints
    governing_check: NDArray[np.object_]


def screen_sizes(
    problem: Problem, sizes: Sizes, both_ways: bool = True, runner: Runner = SERIAL
) -> Screening:
    """Each of the problem's panels is a place, whose own size is ignored. `sizes` ascend."""
    count = len(problem.panels)
    batches = (problem.take(slice(at, at + _BATCH)) for at in range(0, count, _BATCH))
    parts = []
    runner.progress("Screening", 0, count)
    for part in runner.map(partial(_screen_batch, sizes=sizes, both_ways=both_ways), batches):
        parts.append(part)
        runner.progress("Screening", min(len(parts) * _BATCH, count), count)
    names = (field.name for field in fields(Screening))
    return Screening(*(np.concatenate([getattr(p, name) for p in parts], -1) for name in names))


def _screen_batch(problem: Problem, sizes: Sizes, both_ways: bool) -> Screening:
    places = np.arange(len(problem.panels))
    bare = Layouts.bare(len(places))
    sides = floats([(size, size[::-1]) for size in sizes])
    worst, usage = np.empty((2, len(sizes), 2, len(places)))
    limits = problem.limits(places[:, None], np.arange(problem.panels.sigma_x.shape[1]))
    cases = np.empty(worst.shape, dtype=np.int32)
    for trial in np.ndindex(len(sizes), 2):
        length, width = (np.full(len(places), side) for side in sides[trial])
        sized = problem.with_panels(replace(problem.panels, length=length, width=width))
        by_case = utilisation_by_case(sized, places, bare)
        shares = by_case / limits
        usage[trial], cases[trial] = shares.max(axis=1), shares.argmax(axis=1)
        worst[trial] = by_case[places, cases[trial]]
    ways = usage.argmax(axis=1) if both_ways else usage.argmin(axis=1)
    utilisation, used = (np.where(ways, each[:, 1], each[:, 0]) for each in (worst, usage))
    passes = used <= 1
    largest = np.where(passes, np.arange(len(sizes))[:, None], -1).max(axis=0)
    size = np.minimum(largest + 1, len(sizes) - 1)
    way = ways[size, places]
    case = cases[size, way, places]
    length, width = sides[size, way].T
    governing = replace(problem.panels.single_cases(places, case), length=length, width=width)
    check = assess(problem.with_panels(governing), bare).governing_check
    return Screening(worst, utilisation, largest, size, case, check)
