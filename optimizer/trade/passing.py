"""Each panel's best passing layout of every kind, where a kind is a count, a profile or both.

As in the search, candidates are screened against a few active load cases, and only the leader
of each kind is confirmed against all of them.
"""

import numpy as np

from checks.arrays import Ints
from optimizer.assess import usage_by_case
from optimizer.bounds import Bounds
from optimizer.candidates import Candidates
from optimizer.layouts import NO_PROFILE, Layouts
from optimizer.problem import Problem
from optimizer.trade.options import Options


def worth_keeping(options: Options, ranked: Ints, kind: Ints, *, by_profile: bool) -> Ints:
    """Of the `ranked` indices, those that no better option can always replace.

    A replacement is of the same `kind`, and needs no other profile if `by_profile`.
    """
    pattern = kind[ranked]
    profile = (options.layouts.profile[ranked] - NO_PROFILE) * by_profile
    stringer = (options.layouts.stringer_profile[ranked] - NO_PROFILE) * by_profile
    size = max(profile.max(initial=0), stringer.max(initial=0)) + 1
    no_profile = (options.panel[ranked] * (pattern.max(initial=0) + 1) + pattern) * size**2
    no_stringer = no_profile + profile * size
    kinds, leaders = np.unique(no_stringer + stringer, return_index=True)
    beaten = np.zeros(len(kinds), dtype=bool)
    for simpler in (no_profile[leaders], no_stringer[leaders]):
        at = np.searchsorted(kinds, simpler)
        beaten |= (kinds[at] == simpler) & (leaders[at] < leaders)
    return ranked[np.sort(leaders[~beaten])]


def _hopeful(candidates: Candidates, bounds: Bounds) -> tuple[Ints, ...]:
    """The candidates that no case has rejected yet, each with the fewest stringers it can have."""
    base = candidates.arrangements
    stiffener = (bounds.stiffener <= bounds.ceiling) & candidates.arrangement_fits[:, :, None]
    hopeful = np.zeros(bounds.stringer.shape, dtype=bool)
    hopeful[:, 0, 0, 0] = stiffener[:, 0, 0]
    stiffener &= candidates.profile_fits[:, None]
    plain = np.flatnonzero((base.stiffeners > 0) & (base.stringers == 0))
    hopeful[..., 0][:, plain] = stiffener[:, plain]
    wanting = ~stiffener[:, plain, :, None] & candidates.stringer_fits[:, None, None]
    for stringers in range(1, base.stringers.max() + 1):
        at = np.flatnonzero(base.stringers == stringers)
        holds = stiffener[:, at, :, None] & (bounds.stringer[:, at] <= bounds.ceiling)
        hopeful[:, at] = wanting & holds
        if not candidates.has_trimmers:  # with their headers, fewer need not be cheaper
            wanting &= ~holds
    return np.nonzero(hopeful)


def best_of_each_kind(
    problem: Problem, *, by_pattern: bool, by_profile: bool
) -> tuple[Ints, Layouts]:
    """All the passing layouts that a limit on patterns, on profiles or on both can call for."""
    candidates = Candidates.of(problem)
    bounds = Bounds(problem, candidates, 1.0)
    confirmed = np.zeros(bounds.stringer.shape, dtype=bool)
    while True:
        at = _hopeful(candidates, bounds)
        options = Options.of(problem, at[0], candidates.layouts(*at[1:]))
        ranked = options.ranked(options.criteria(problem.stringers_last))
        leaders = worth_keeping(
            options, ranked, options.pattern * by_pattern, by_profile=by_profile
        )
        due = leaders[~confirmed[at][leaders]]
        if not len(due):
            return options.panel[leaders], options.layouts[leaders]
        rows, arrangement, profile, stringer = (index[due] for index in at)
        by_case = usage_by_case(problem, rows, options.layouts[due])
        worst = by_case.max(axis=1)
        fell = worst > 1
        confirmed[rows, arrangement, profile, stringer] = ~fell
        bounds.record(rows[fell], arrangement[fell], profile[fell], stringer[fell], worst[fell])
        # Each panel learns from the case that governs most of its fallen leaders.
        votes = np.zeros(problem.panels.sigma_x.shape, dtype=np.intp)
        np.add.at(votes, (rows[fell], by_case[fell].argmax(axis=1)), 1)
        learning = np.unique(rows[fell])
        bounds.active.add(learning, votes[learning].argmax(axis=1))
        bounds.tighten(*np.nonzero(candidates.arrangement_fits))
