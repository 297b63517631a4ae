"""Trying layouts in all load cases: every candidate, or a list of them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.alternatives.ratings import Ratings, rate_passing
from optimizer.assess import blocks, parts_of
from optimizer.candidates import Candidates
from optimizer.fields import Part
from optimizer.layouts import Layouts
from optimizer.problem import Problem


def _kinds(layouts: Layouts) -> Iterator[tuple[tuple[Part, ...], Bools]]:
    """Each set of parts to check, and the layouts that have it."""
    has = parts_of(layouts)
    yield ("plate",), has["plate"]
    yield ("stiffener",), has["stiffener"] & ~has["stringer"]
    yield ("stiffener", "stringer"), has["stringer"]


def try_listed(problem: Problem, rows: Ints, layouts: Layouts) -> Ratings:
    """Those that pass, of candidate i on panel rows[i]."""
    found = [Ratings.none(problem)]
    for parts, present in _kinds(layouts):
        members = np.flatnonzero(present)
        for block in blocks(len(members), problem.panels.case_codes.shape[1]):
            at = members[block]
            found.append(
                rate_passing(problem, parts, rows[at], layouts[at], np.ones(len(at), bool))
            )
    return Ratings.joined(found)


def try_all(problem: Problem, wanted: Bools) -> Ratings:
    """Every passing candidate of the `wanted` panels."""
    candidates, found = Candidates.of(problem), [Ratings.none(problem)]
    rows, arrangement = np.nonzero(candidates.arrangement_fits & wanted[:, None])
    first = np.zeros(len(rows), dtype=np.intp)
    base = candidates.layouts(arrangement, first, first)
    profiles, stringers = candidates.profiles[:, None], candidates.stringer_profiles[:, None, None]
    for parts, present in _kinds(base):
        members = np.flatnonzero(present)
        each = problem.panels.case_codes.shape[1] * len(profiles)
        for block in blocks(len(members), each):
            at = members[block]
            # Shaped (stringer profiles, profiles, arrangements), less the axes that don't apply.
            layouts, eligible = base[at], np.ones(len(at), dtype=bool)
            if "stiffener" in parts:
                layouts = replace(layouts, profile=profiles)
                eligible = candidates.profile_fits[rows[at]].T
            if "stringer" in parts:
                layouts = replace(layouts, stringer_profile=stringers)
                eligible = eligible & candidates.stringer_fits[rows[at]].T[:, None]
            found.append(rate_passing(problem, parts, rows[at], layouts, eligible))
    return Ratings.joined(found)
