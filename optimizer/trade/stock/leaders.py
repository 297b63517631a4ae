"""Each panel's leading layout for every pair of profiles, checked only as far as it matters."""

from dataclasses import replace

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.assess import blocks, part_usage, usage_by_case
from optimizer.bounds import ActiveCases
from optimizer.candidates import Candidates
from optimizer.cost import Bill, comparable
from optimizer.fields import Part
from optimizer.layouts import NO_PROFILE, Layouts
from optimizer.pieces import ranges
from optimizer.problem import Problem
from optimizer.search import first_in_order
from optimizer.trade.options import TIE

# In place of the number of active cases that a part has passed
_ALL_CASES = np.iinfo(np.int16).max


class Leaders:
    """For panels of one zone. A cell is a panel, a stiffener profile and a stringer profile.

    Its leader is its best arrangement that no load case has rejected yet. So `values`, the
    leader's last-resort stringers, objective and mass, never rank behind those of the cell's best
    passing layout. They are infinite where none is left. Both profile axes begin with NO_PROFILE.
    """

    def __init__(self, problem: Problem, candidates: Candidates, bare_usage: Floats) -> None:
        self._problem, self._candidates, panels = problem, candidates, len(problem.panels)
        self._stringers_last = problem.zone_of().space.stringers_last
        self._profiles = np.append(NO_PROFILE, candidates.profiles)
        self._stringer_profiles = np.append(NO_PROFILE, candidates.stringer_profiles)
        self._shape = panels, len(self._profiles), len(self._stringer_profiles)
        self._cells = np.arange(np.prod(self._shape)).reshape(self._shape)
        self._active = ActiveCases(panels)
        # Per panel, profile and arrangement. A stiffener's checks hold under any stringer section.
        self._stiffener_share, self._stringer_share = map(np.ascontiguousarray, self._shares())
        self._stiffener_passed = np.zeros(self._stiffener_share.shape, dtype=np.int16)
        # Per cell
        count = self._cells.size
        self._rejected = np.zeros((count, len(candidates.arrangements) // 8 + 1), dtype=np.uint8)
        self._leader = np.zeros(count, dtype=np.intp)
        self._stringer_passed = np.zeros(count, dtype=np.int16)
        self.values = np.zeros((3, count))
        self.elections = 0  # rises whenever a leader changes
        self._check_plates(bare_usage)
        self._check_stiffeners()
        self._elect(self._cells.ravel())

    def _shares(self) -> tuple[Floats, Floats]:
        """The objective is a sum over the two profiles. Infinite for what is not a candidate."""
        candidates, base = self._candidates, self._candidates.arrangements
        rows, none = np.arange(self._shape[0])[:, None, None], np.array(NO_PROFILE)
        profiles, stringers = self._profiles[:, None], self._stringer_profiles[:, None]

        def objective(profile: Ints, stringer: Ints) -> Floats:
            layouts = replace(base, profile=profile, stringer_profile=stringer)
            return Bill(self._problem, rows, layouts).objective

        def fits(proportioned: Bools, count: Ints) -> Bools:
            absent = np.broadcast_to(count == 0, (len(rows), 1, len(count)))
            return np.hstack([absent, proportioned[:, :, None] & (count > 0)])

        room = candidates.arrangement_fits[:, None]
        added = objective(none, stringers) - objective(none, none)
        return (
            np.where(
                room & fits(candidates.profile_fits, base.stiffeners),
                objective(profiles, none),
                np.inf,
            ),
            np.where(fits(candidates.stringer_fits, base.stringers), added, np.inf),
        )

    def _check_plates(self, usage: Floats) -> None:
        """Nothing beats a bare plate that passes. Its worst load case is the first active one."""
        passes = (usage.max(axis=1) <= 1) & (self._stiffener_share[:, 0] < np.inf).any(axis=1)
        self._stiffener_share[passes, 1:] = self._stiffener_share[~passes, 0] = np.inf
        self._stiffener_passed[:, 0] = _ALL_CASES
        self._active.add(np.arange(len(usage)), usage.argmax(axis=1))

    def _check_stiffeners(self) -> None:
        """All in the first active case. With profiles on their own axis, this is quick."""
        candidates = self._candidates
        rows, arrangement = np.nonzero((self._stiffener_share[:, 1:] < np.inf).any(axis=1))
        for block in blocks(len(rows), len(candidates.profiles)):
            own, base = rows[block], candidates.arrangements[arrangement[block]]
            layouts = replace(base, profile=candidates.profiles[:, None])
            usage = part_usage(self._problem, "stiffener", own, self._active.cases[own, 0], layouts)
            self._stiffener_share[own, 1:, arrangement[block]] += np.where(usage.T > 1, np.inf, 0)
        self._stiffener_passed[:, 1:] = 1

    def standing(self) -> Ints:
        """The cells that have a leader."""
        return np.flatnonzero(self.values[0] < np.inf)

    def rows(self, cells: Ints) -> Ints:
        return cells // (self._shape[1] * self._shape[2])

    def layouts(self, cells: Ints) -> Layouts:
        _, profile, stringer = np.unravel_index(cells, self._shape)
        return self._candidates.layouts(self._leader[cells], profile - 1, stringer - 1)

    def _stiffener_of(self, cells: Ints) -> Ints:
        """The leaders' places in the arrays per panel, profile and arrangement, flattened."""
        return cells // self._shape[2] * len(self._candidates.arrangements) + self._leader[cells]

    def _elect(self, cells: Ints) -> None:
        """By the search's own order: ties go to less mass, then fewer pieces."""
        base, every = self._candidates.arrangements, np.arange(len(self._candidates.arrangements))
        self.elections += len(cells)
        for block in blocks(len(cells), len(base) // 8 + 1):
            own = cells[block]
            rows, profile, stringer = np.unravel_index(own, self._shape)
            objective = self._stiffener_share[rows, profile] + self._stringer_share[rows, stringer]
            objective[np.unpackbits(self._rejected[own], axis=1, count=len(base)) > 0] = np.inf
            if self._stringers_last:
                fewest = np.where(objective < np.inf, base.stringers, np.inf).min(axis=1)
                objective[base.stringers > fewest[:, None]] = np.inf
            leader = objective.argmin(axis=1)
            least = objective[np.arange(len(own)), leader]
            near = objective < least[:, None] + TIE
            tied = np.flatnonzero(np.count_nonzero(near, axis=1) > 1)
            rivals = self._candidates.layouts(
                every, profile[tied, None] - 1, stringer[tied, None] - 1
            )
            mass = comparable(Bill(self._problem, rows[tied, None], rivals).mass_kg)
            leader[tied] = first_in_order([mass, base.stiffeners + base.stringers], near[tied])

            self._leader[own] = leader
            self._stringer_passed[own] = np.where(stringer > 0, 0, _ALL_CASES)
            bill = Bill(self._problem, rows, self.layouts(own))
            totals = [base.stringers[leader] * self._stringers_last, bill.objective, bill.mass_kg]
            self.values[:, own] = np.where(least < np.inf, totals, np.inf)

    def _reject(self, cells: Ints) -> None:
        byte, bit = np.divmod(self._leader[cells], 8)
        self._rejected[cells, byte] |= (128 >> bit).astype(np.uint8)
        self._elect(cells)

    def _rivals(self, cells: Ints, others: Ints) -> Bools:
        """Whether each cell has a leader that may come before the other's."""
        (stringers, own), (other_stringers, other) = self.values[:2, cells], self.values[:2, others]
        level = (stringers == other_stringers) & (own < other + TIE)
        return np.asarray((stringers < other_stringers) | level)

    def _fails(self, part: Part, cells: Ints, passed: Ints) -> Bools:
        """Whether one part of each leader fails in an active case after those it has `passed`."""
        fails, rows = np.zeros(len(cells), dtype=bool), self.rows(cells)
        owner, place = ranges(passed, self._active.count[rows])
        for block in blocks(len(owner), 1):
            at = owner[block]
            cases, layouts = self._active.cases[rows[at], place[block]], self.layouts(cells[at])
            fails[at[part_usage(self._problem, part, rows[at], cases, layouts) > 1]] = True
        return fails

    def _screen(self, cells: Ints, picks: Ints | None = None) -> None:
        """Until the leaders pass the active cases, or are behind their panel's in `picks`."""
        share, passed = self._stiffener_share.ravel(), self._stiffener_passed.ravel()
        while True:
            cells = cells[self.values[0, cells] < np.inf]
            self._elect(cells[share[self._stiffener_of(cells)] == np.inf])
            rows, at = self.rows(cells), self._stiffener_of(cells)
            due = np.minimum(passed[at], self._stringer_passed[cells]) < self._active.count[rows]
            if picks is not None:
                due &= self._rivals(cells, picks[rows])
            cells = cells[due]
            # A stringer is of no use while its stiffener does better without.
            ready = cells[self._rivals(cells, cells - cells % self._shape[2])]
            if not len(ready):
                return
            at, active = self._stiffener_of(ready), self._active.count[self.rows(ready)]
            behind = passed[at] < active
            own, first = np.unique(at[behind], return_index=True)
            share[own[self._fails("stiffener", ready[behind][first], passed[own])]] = np.inf
            passed[own] = active[behind][first]
            ready = ready[(share[at] < np.inf) & (self._stringer_passed[ready] < active)]
            fails = self._fails("stringer", ready, self._stringer_passed[ready])
            self._stringer_passed[ready] = self._active.count[self.rows(ready)]
            self._reject(ready[fails])

    def _in_stock(self, stock: Bools) -> Ints:
        """Shaped (panels, pairs)."""
        return self._cells[:, stock[self._profiles, None] & stock[self._stringer_profiles]]

    def _best_of(self, cells: Ints) -> Ints:
        values = comparable(self.values[:, cells])
        base = self._candidates.arrangements
        keys = [*values, (base.stiffeners + base.stringers)[self._leader[cells]]]
        return np.asarray(cells[np.arange(len(cells)), first_in_order(keys, values[0] < np.inf)])

    def picks(self, stock: Bools) -> Ints:
        """The best cell in stock of each panel that has one."""
        picks = self._best_of(self._in_stock(stock))
        return picks.compress(self.values[0, picks] < np.inf)

    def screen(self, stock: Bools) -> None:
        """Applies the active cases to the cells in stock, and to those that promise better."""
        cells = self._in_stock(stock)
        self._screen(cells.ravel())
        picks = self._best_of(cells)
        promising = self._rivals(self._cells, picks[:, None, None])
        self._screen(self._cells[promising], picks)

    def confirm(self, stock: Bools) -> None:
        """Until `picks` pass in all load cases. A case that rejects one becomes active."""
        cells, passed = self._in_stock(stock), self._stiffener_passed.ravel()
        while len(cells):
            self._screen(cells.ravel())
            picks = self._best_of(cells)
            least = np.minimum(passed[self._stiffener_of(picks)], self._stringer_passed[picks])
            due = (least < _ALL_CASES) & (self.values[0, picks] < np.inf)
            cells, picks = cells[due], picks[due]
            usage = usage_by_case(self._problem, self.rows(picks), self.layouts(picks))
            holds = usage.max(axis=1) <= 1
            passed[self._stiffener_of(picks[holds])] = _ALL_CASES
            self._stringer_passed[picks[holds]] = _ALL_CASES
            self._active.add(self.rows(picks[~holds]), usage[~holds].argmax(axis=1))
            self._reject(picks[~holds])
            cells = cells[~holds]


def leaders_of(problem: Problem, *, by_pattern: bool) -> list[Leaders]:
    """Among all candidates, or among those of each count, spacing and direction by themselves."""
    candidates, rows = Candidates.of(problem), np.arange(len(problem.panels))
    usage = usage_by_case(problem, rows, Layouts.bare(len(rows)))
    base, fits = candidates.arrangements, candidates.arrangement_fits
    pattern = base.pattern * by_pattern
    return [
        Leaders(
            problem, replace(candidates, arrangements=base[at], arrangement_fits=fits[:, at]), usage
        )
        for at in np.unique(pattern[fits.any(axis=0)])[:, None] == pattern
    ]
