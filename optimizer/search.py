"""The exact search, batched across panels.

It returns the first passing layout of all candidates, in order of the objective. Ties go to less
mass, then fewer pieces, then the profile's name. With `stringers_last`, the number of stringers
comes before the objective.

Utilisation is not monotonic in count or profile, since a stiffer profile attracts more p0, so
nothing is bisected. Candidates are met in that order and screened against a few active load cases.
The first survivor is confirmed against all cases; a case that rejects it joins the active set.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.assess import blocks, usage_by_case
from optimizer.bounds import Bounds
from optimizer.candidates import Candidates
from optimizer.cost import Bill, comparable
from optimizer.layouts import Layouts
from optimizer.problem import Problem

# Arrangements screened per round. With few panels left, each looks further ahead. Much of that
# work is wasted, once in every zone.
_ROUND_SIZE = 200


@dataclass(frozen=True)
class Found:
    """A layout per panel; a bare plate stands in where `exists` is False."""

    layouts: Layouts
    exists: Bools


def first_in_order(keys: Sequence[Floats | Ints], eligible: Bools) -> Ints:
    """Per row, the eligible column that is least by the first key, then the second, and so on."""
    for key in keys:
        eligible = eligible & (key == np.where(eligible, key, np.inf).min(axis=1, keepdims=True))
    return np.asarray(eligible.argmax(axis=1))


class Search:
    """Finds each panel's best passing layout or, with `closest`, its least utilised if none passes.

    The panels are of one zone. `best` may be called again after `restrict`; what the load
    cases have shown is kept.
    """

    def __init__(self, problem: Problem, *, closest: bool = False) -> None:
        self.problem = problem
        self.candidates = Candidates.of(problem)
        ceiling = np.inf if closest else 1.0
        self._closest, self._stringers_last = closest, problem.zone_of().space.stringers_last
        self._bounds = Bounds(problem, self.candidates, ceiling)
        self._least_objective = self._objective_floor()
        self.restrict()

    def _objective_floor(self) -> Floats:
        """Just under each arrangement's least objective, which is a sum over its two profiles."""
        problem, candidates = self.problem, self.candidates
        rows = np.arange(len(problem.panels))[:, None]
        one, none, straight = np.ones((), np.intp), np.zeros((), np.intp), np.zeros((), bool)
        cheapest = [
            Bill(problem, rows, Layouts(straight, one, choices, none, -one)).objective.argmin(
                axis=1
            )
            for choices in (candidates.profiles, candidates.stringer_profiles)
        ]
        every = np.arange(len(candidates.arrangements))
        layouts = candidates.layouts(every, cheapest[0][:, None], cheapest[1][:, None])
        return Bill(problem, rows, layouts).objective - 1e-5

    def restrict(self, allowed: Bools | None = None, mass_below: Floats | None = None) -> None:
        """Search only these candidates from now on, in place of any earlier restriction.

        `allowed` broadcasts to (panels, arrangements, profiles); `mass_below` is per panel, and
        is compared with `comparable` masses.
        """
        fits = self.candidates.arrangement_fits
        shape = self._bounds.stiffener.shape
        self._allowed = np.broadcast_to(True if allowed is None else allowed, shape)
        self._mass_below = mass_below
        self._open = fits.copy() if allowed is None else fits & self._allowed.any(axis=2)
        # Per panel and arrangement: its leading candidate, and a lower bound on that one's rank.
        self._current = np.zeros(fits.shape, dtype=bool)
        self._leader = np.zeros(fits.shape, dtype=np.intp)
        self._overload = np.zeros(fits.shape)
        self._objective = self._least_objective.copy()
        self._mass = np.zeros(fits.shape)

    def best(self) -> Found:
        count = len(self.problem.panels)
        layouts, exists = Layouts.bare(count), np.zeros(count, dtype=bool)
        rows: Ints = np.arange(count)
        while len(rows := rows[self._open[rows].any(axis=1)]):
            front = self._front(rows)
            ready = self._current[rows, front]
            self._screen(rows[~ready], front[~ready])
            if ready.any():
                leaders, confirmed = self._confirm(rows[ready], front[ready])
                winners = rows[ready][confirmed]
                layouts = layouts.updated(winners, leaders[confirmed])
                exists[winners] = True
                rows = rows[~exists[rows]]
        return Found(layouts, exists)

    def _front(self, rows: Ints) -> Ints:
        """Each panel's leading arrangement; ties go to less mass, fewer pieces, then the name."""
        base = self.candidates.arrangements
        keys: list[Floats | Ints] = [self._overload[rows]] if self._closest else []
        if self._stringers_last:
            keys.append(base.stringers)
        names = self._bounds.stringer[0, 0].size
        pieces_then_name = (base.stiffeners + base.stringers) * names + self._leader[rows]
        keys += [self._objective[rows], self._mass[rows], pieces_then_name]
        return first_in_order(keys, self._open[rows])

    def _screen(self, rows: Ints, front: Ints) -> None:
        """Bring the leading arrangements, and a few behind them, up to date."""
        if not len(rows):
            return
        stale = self._open[rows] & ~self._current[rows]
        stale &= self._overload[rows] <= self._overload[rows, front][:, None]
        if self._stringers_last and not self._closest:
            stringers = self.candidates.arrangements.stringers
            stale &= stringers == stringers[front][:, None]
        ahead = min(_ROUND_SIZE // (len(rows) * self.problem.zone_of().effort), stale.shape[1] - 1)
        if not self._closest:
            objective = np.where(stale, self._objective[rows], np.inf)
            stale &= objective <= np.partition(objective, ahead, axis=1)[:, ahead, None]
        stale[np.arange(len(rows)), front] = True
        position, arrangement = np.nonzero(stale)
        rows = rows[position]
        self._bounds.tighten(rows, arrangement)
        self._current[rows, arrangement] = True
        hopeful = (self._bounds.stiffener[rows, arrangement] <= self._bounds.ceiling).any(axis=1)
        self._open[rows, arrangement] = hopeful
        with_stringers = self.candidates.arrangements.stringers[arrangement] > 0
        for kind in (False, True):
            members = np.flatnonzero(hopeful & (with_stringers == kind))
            for block in blocks(len(members), len(self.candidates.profiles)):
                self._elect(rows[members[block]], arrangement[members[block]], kind)

    def _overload_of(self, usage: Floats) -> Floats:
        """Zero for all that pass, so that the objective decides between them."""
        return np.where(usage <= 1, 0.0, comparable(usage))

    def _elect(self, rows: Ints, arrangement: Ints, with_stringers: bool) -> None:
        """Find each arrangement's leading candidate, among (profiles, stringers)."""
        candidates, at = self.candidates, (rows, arrangement)
        bound = self._bounds.stiffener[at][:, :, None]
        bare = candidates.arrangements.stiffeners[arrangement, None] == 0
        eligible = (self._allowed[at] & (candidates.profile_fits[rows] | bare))[:, :, None]
        if with_stringers:
            bound = np.maximum(bound, self._bounds.stringer[at])
            eligible = eligible & candidates.stringer_fits[rows, None]
        eligible = eligible & (bound <= self._bounds.ceiling)
        profiles, stringers = np.arange(bound.shape[1])[:, None], np.arange(bound.shape[2])
        layouts = candidates.layouts(arrangement[:, None, None], profiles, stringers)
        bill = Bill(self.problem, rows[:, None, None], layouts)
        objective, mass = comparable(bill.objective), comparable(bill.mass_kg)
        if self._mass_below is not None:
            eligible &= mass < self._mass_below[rows, None, None]

        ranks = [(self._objective, objective), (self._mass, mass)]
        if self._closest:
            ranks.insert(0, (self._overload, self._overload_of(bound)))
        keys = [key.reshape(len(rows), -1) for _, key in ranks]
        leader = first_in_order(keys, eligible.reshape(len(rows), -1))
        for (stored, _), key in zip(ranks, keys, strict=True):
            stored[at] = key[np.arange(len(rows)), leader]
        self._leader[at] = leader * (1 if with_stringers else len(candidates.stringer_profiles))
        self._open[at] = eligible.any(axis=(1, 2))

    def _confirm(self, rows: Ints, arrangement: Ints) -> tuple[Layouts, Bools]:
        """Check the leaders in all load cases, and learn from those that fall."""
        leader = self._leader[rows, arrangement]
        profile, stringer = np.divmod(leader, len(self.candidates.stringer_profiles))
        leaders = self.candidates.layouts(arrangement, profile, stringer)
        by_case = usage_by_case(self.problem, rows, leaders)
        worst = by_case.max(axis=1)
        confirmed = worst <= 1
        if self._closest:
            confirmed |= self._overload_of(worst) <= self._overload[rows, arrangement]
        fell = ~confirmed
        self._bounds.record(
            rows[fell], arrangement[fell], profile[fell], stringer[fell], worst[fell]
        )
        self._bounds.active.add(rows[fell], by_case[fell].argmax(axis=1))
        self._current[rows[fell]] = False
        return leaders, confirmed
