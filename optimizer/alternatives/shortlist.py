"""Which candidates to try where there are too many to try all. These are guesses, not results."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.alternatives.ladder import (
    COUNT,
    PROFILE,
    STRINGER_PROFILE,
    STRINGERS,
    TURNED,
    Ladder,
)
from optimizer.alternatives.ratings import Ratings
from optimizer.assess import usage_by_case
from optimizer.layouts import Layouts, same_layouts
from optimizer.problem import Problem
from optimizer.search import Found

# With fewer load cases, screening in one of them costs about as much as it saves.
_SCREEN_FROM_CASES = 10


class Shortlist:
    """Guesses by stepping from each panel's current layout, or from its optimum if that fails.

    In order: the panel's optimum; one layout for its whole wall, strong enough for the hardest
    panels; one more stiffener; the next deeper profile; layouts for the wall's panels of equal size
    and for the whole job, among further steps; the layouts that other panels use; all the rest.
    So it can miss a cheaper layout, or one that several panels could share.
    """

    def __init__(self, problem: Problem, current: Ratings, optimum: Found) -> None:
        self._problem, self._current, self._wanted = problem, current, optimum.exists
        self._governing = problem.with_panels(
            problem.panels.single_cases(current.rows, current.case)
        )
        self._ladder = ladder = Ladder(problem)
        self._optimum = ladder.rungs(optimum.layouts)
        passes = current.passes(problem)
        self._own = np.where(passes, ladder.rungs(current.layouts), self._optimum)

    def best(self, most: int) -> tuple[Ints, Layouts]:
        """Up to `most` candidates per panel other than its current layout, in order of row."""
        ladder, rows = self._ladder, self._current.rows
        guesses = [self._own, self._optimum, *islice(self._wishes(), most + 1)]
        menu = np.tile(self._menu()[: 4 * most], (len(rows), 1))
        codes = np.column_stack([*map(ladder.code, guesses), menu])
        hopeful = _first_of_equals(codes) & ladder.fits(rows[:, None], codes)
        hopeful &= self._wanted[:, None]
        hopeful[:, 0] &= ~same_layouts(ladder.layouts(codes[:, 0]), self._current.layouts)
        if self._problem.panels.case_codes.shape[1] >= _SCREEN_FROM_CASES:
            hopeful &= hopeful.cumsum(axis=1) <= most + most // 2
            hopeful[hopeful.nonzero()] = self._survives(hopeful.nonzero()[0], codes[hopeful])
        hopeful &= hopeful.cumsum(axis=1) <= most
        return hopeful.nonzero()[0], ladder.layouts(codes[hopeful])

    def _survives(self, rows: Ints, codes: Ints) -> Bools:
        """In the load case that governs the panel's current layout."""
        found = usage_by_case(self._governing, rows, self._ladder.layouts(codes))
        return found[:, 0] <= 1

    def _wishes(self) -> Iterator[Ints]:
        """What an engineer is likely to ask for, as rungs, the likeliest first."""
        panels = self._problem.panels
        wall = np.unique(panels.group, return_inverse=True)[1]
        yield (for_wall := self._shared(wall))
        yield self._stepped(for_wall, count=1, profile=0)
        yield self._stepped(for_wall, count=0, profile=1)
        sizes = np.column_stack([wall, panels.length, panels.width])
        yield self._shared(np.unique(sizes, axis=0, return_inverse=True)[1].ravel())
        yield self._stepped(for_wall, count=1, profile=-1)
        yield self._shared(np.zeros_like(wall))
        yield self._stepped(for_wall, count=0, profile=2)
        yield self._stepped(for_wall, count=2, profile=-2)

    def _stepped(self, for_wall: Ints, count: int, profile: int) -> Ints:
        rungs = self._own.copy()
        # A bare plate has no profile to step from, so it takes a middling one.
        rungs[PROFILE] = np.where(rungs[COUNT] > 0, rungs[PROFILE], for_wall[PROFILE] // 2)
        rungs[PROFILE] += profile
        rungs[COUNT] += count
        return rungs

    def _shared(self, sets: Ints) -> Ints:
        """One layout for each set of panels: its highest rungs, without stringers if it can be."""
        ladder, rows = self._ladder, np.flatnonzero(self._wanted)
        highest = np.zeros((len(self._own), sets.max() + 1), dtype=np.intp)
        np.maximum.at(highest.T, sets[rows], self._own.T[rows])
        base, fits = ladder.candidates.arrangements, ladder.candidates.arrangement_fits
        fits = fits & (base.turned == highest[TURNED, sets, None])
        room = np.full(highest.shape[1], ladder.shape[COUNT])
        np.minimum.at(room, sets[rows], (ladder.count_rungs(base) * fits).max(axis=1)[rows])
        count = np.minimum(highest[COUNT], room)
        chosen, unsettled = highest.copy(), np.ones(len(room), dtype=bool)
        stringers, deepest = highest[STRINGERS], ladder.shape[STRINGER_PROFILE] - 1
        trials: tuple[tuple[Ints | int, ...], ...] = (
            (count, 0, 0),
            (room, 0, 0),
            (count, stringers, highest[STRINGER_PROFILE]),
            (room, stringers, deepest),
        )
        for trial in trials:
            for rung, values in zip((COUNT, STRINGERS, STRINGER_PROFILE), trial, strict=True):
                chosen[rung] = np.where(unsettled, values, chosen[rung])
            rows = rows[unsettled[sets[rows]]]
            codes = ladder.code(chosen)[sets[rows]]
            good = ladder.fits(rows, codes)
            good[good.nonzero()] = self._survives(rows[good], codes[good])
            unsettled = np.bincount(sets[rows[~good]], minlength=len(room)) > 0
        return chosen[:, sets]

    def _menu(self) -> Ints:
        """Every candidate in one order for all panels, so that what they get they have in common.

        Layouts in use lead; then come those without stringers, then the deepest stringers first.
        """
        ladder = self._ladder
        codes = np.unique(ladder.code(np.indices(ladder.shape).reshape(len(ladder.shape), -1)))
        _, count, profile, stringers, stringer = np.unravel_index(codes, ladder.shape)
        uses = np.bincount(ladder.code(self._own)[self._wanted], minlength=codes[-1] + 1)[codes]
        profile_uses = np.bincount(profile, weights=uses * (count > 0))[profile]
        keys = (count, -profile_uses, stringers, -stringer, stringers > 0, -uses)
        return np.asarray(codes[np.lexsort(keys)])


def _first_of_equals(codes: Ints) -> Bools:
    order = np.argsort(codes, axis=1, kind="stable")
    first = np.empty(codes.shape, dtype=bool)
    changes = np.diff(np.take_along_axis(codes, order, axis=1), axis=1, prepend=-1) != 0
    np.put_along_axis(first, order, changes, axis=1)
    return first
