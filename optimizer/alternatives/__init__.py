"""The other layouts that pass in every load case, for an engineer to choose from."""

from dataclasses import dataclass, replace
from functools import partial
from operator import call

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.alternatives.ratings import Ratings
from optimizer.alternatives.shortlist import Shortlist
from optimizer.alternatives.trials import try_all, try_listed
from optimizer.batches import SERIAL, Runner
from optimizer.candidates import Candidates
from optimizer.layouts import Layouts, same_layouts
from optimizer.problem import Problem
from optimizer.search import Found

__all__ = ["Alternatives", "Ratings", "find_alternatives"]

# Unless the caller says otherwise, all candidates are tried where they make a file that can be
# mailed, in a few seconds. Together they share most of the work, so each check is quick.
_ALL_UP_TO_LAYOUTS, _ALL_UP_TO_CHECKS = 600_000, 9_000_000
# A shortlist takes about a second. A layout's own geometry costs as much as a few load cases.
_SHORTLIST_CHECKS, _CASES_PER_GEOMETRY, _SHORTEST_LIST = 1_200_000, 4, 2
# Whatever the caller says: more would not fit in memory.
_MOST_LAYOUTS = 2_000_000


@dataclass(frozen=True)
class Alternatives:
    """`ratings` is in order of row. `tried` is the cap per panel, or None if all were tried."""

    ratings: Ratings
    tried: int | None


def _candidates_of_each(problem: Problem) -> Ints:
    candidates = Candidates.of(problem)
    base = candidates.arrangements
    sections = np.where(base.stiffeners > 0, len(candidates.profiles), 1)
    sections *= np.where(base.stringers > 0, len(candidates.stringer_profiles), 1)
    return np.asarray(candidates.arrangement_fits @ sections)


def _cap(problem: Problem, wanted: Bools, most: int | None) -> int | None:
    """How many candidates to try per panel, or None for all.

    By default, a shortlist has `_SHORTLIST_CHECKS` ÷ (panels × (cases + `_CASES_PER_GEOMETRY`)).
    A case counts as the slowest rule set's `effort`.
    """
    zones = (_candidates_of_each(problem.take(rows))[wanted[rows]] for rows in problem.by_zone())
    counts, panels = np.concatenate(list(zones)), max(1, int(wanted.sum()))
    total, cases = int(counts.sum()), problem.panels.case_codes.shape[1]
    cases *= int(problem.each(lambda zone: zone.effort).max())
    if most is not None:
        if most >= counts.max(initial=0) and total <= _MOST_LAYOUTS:
            return None
        return min(most, _MOST_LAYOUTS // panels)
    if total <= _ALL_UP_TO_LAYOUTS and total * cases <= _ALL_UP_TO_CHECKS:
        return None
    return max(_SHORTEST_LIST, _SHORTLIST_CHECKS // (cases + _CASES_PER_GEOMETRY) // panels)


def _shortlists(
    problem: Problem, current: Ratings, optimum: Found, most: int
) -> tuple[Ints, Layouts]:
    rows, layouts = [], []
    for zone in problem.by_zone():
        own = replace(current[zone], rows=np.arange(len(zone)))
        best = Found(optimum.layouts[zone], optimum.exists[zone])
        at, listed = Shortlist(problem.take(zone), own, best).best(most)
        rows.append(zone[at])
        layouts.append(listed)
    return np.concatenate(rows), Layouts.joined(layouts)


def find_alternatives(
    problem: Problem,
    current: Ratings,
    optimum: Found,
    most: int | None = None,
    runner: Runner = SERIAL,
) -> Alternatives:
    """Each panel's passing candidates other than `current`, trying at most `most` per panel.

    Without `most`, all are tried where that is quick, and a shortlist where it is not.
    """
    wanted, batches = optimum.exists, list(runner.batches(problem))
    tried = _cap(problem, wanted, most)
    if tried is None:
        jobs = (partial(try_all, problem.take(batch), wanted[batch]) for batch in batches)
    else:
        rows, layouts = _shortlists(problem, current, optimum, tried)
        jobs = (
            partial(
                try_listed, problem.take(batch), np.searchsorted(batch, rows[own]), layouts[own]
            )
            for batch in batches
            for own in [np.isin(rows, batch)]
        )
    parts, done = [], 0
    for batch, part in zip(batches, runner.map(call, jobs), strict=True):
        parts.append(replace(part, rows=batch[part.rows]))
        done += len(batch)
        runner.progress("Checking alternatives", done, len(wanted))
    found = Ratings.joined(parts)
    others = np.flatnonzero(~same_layouts(found.layouts, current.layouts[found.rows]))
    order = np.lexsort((*found.layouts[others].columns[::-1], found.rows[others]))
    return Alternatives(found[others[order]], tried)
