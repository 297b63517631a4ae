"""The options under a yard's rules, and what one choice of profiles teaches about all others.

A block is a set of panels with one kind of option; each set takes exactly one of its blocks.
The panels outside all sets are dealt into sets of one block, in which any kind will do. A slot
is one panel in one block. Given the profiles in stock, each slot takes its best option.
"""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.layouts import NO_PROFILE
from optimizer.trade.options import Options

NO_SET = -1
# More blocks make each round of the solver slower, and the rounds fewer.
_FREE_BLOCKS = 16


@dataclass(frozen=True)
class Cuts:
    """With any stock y of ones and zeros, block b totals at least constant[b] + slope[b] @ y."""

    constant: Floats
    slope: Floats


@dataclass(frozen=True)
class Criterion:
    """A design's total is `floor`, plus the extras of its blocks and of its options.

    The solver sees only the extras, which keeps its numbers small.
    """

    values: Floats
    floor: float
    block_extra: Floats
    option_extra: Floats  # in the order of `Blocks.option`

    def extra(self, design: Ints) -> float:
        return float(self.values[design].sum() - self.floor)


class Blocks:
    """`ranked` lists the options to choose from, best first in each panel. Each panel has one."""

    def __init__(self, options: Options, ranked: Ints, set_of: Ints, kind: Ints) -> None:
        panel = options.panel[ranked]
        is_free = set_of == NO_SET
        dealt = set_of.max() + 1 + np.arange(len(set_of)) % _FREE_BLOCKS
        set_of = np.unique(np.where(is_free, dealt, set_of), return_inverse=True)[1]
        pattern = kind[ranked]
        patterns = pattern.max() + 1
        keys, block = np.unique(set_of[panel] * patterns + pattern, return_inverse=True)
        order = np.lexsort((panel, block))

        # Per option, slot by slot and best first
        self.option: Ints = ranked[order]
        self.panel: Ints = panel[order]
        begins = np.diff((block * len(set_of) + panel)[order], prepend=-1) > 0
        self.slot = np.cumsum(begins) - 1
        parts = np.stack([options.layouts.profile, options.layouts.stringer_profile])
        profiles = np.setdiff1d(parts[:, self.option], NO_PROFILE)
        # An absent part needs one more profile, past the others, that is always in stock.
        needs = np.where(parts == NO_PROFILE, len(profiles), np.searchsorted(profiles, parts))
        self.needs = needs[:, self.option]
        self.profile_count = len(profiles)
        # Per slot
        self._start = np.flatnonzero(begins)
        self.block = block[order][begins]
        self.leader: Ints = self.option[self._start]
        # Per block
        self.set: Ints = keys // patterns
        self.complete: Bools = np.bincount(self.block) == np.bincount(set_of)[self.set]

    def split(self, values: Floats) -> Criterion:
        """`values` has an entry for each of the options, ranked or not."""
        listed = values[self.option]
        least = np.minimum.reduceat(listed, self._start)
        by_block = np.where(self.complete, self._totals(least), np.inf)
        by_set = np.full(self.set.max() + 1, np.inf)
        np.minimum.at(by_set, self.set, by_block)
        extra = np.subtract(
            by_block, by_set[self.set], out=np.zeros_like(by_block), where=self.complete
        )
        return Criterion(values, by_set.sum(), extra, listed - least[self.slot])

    def _totals(self, by_slot: Floats) -> Floats:
        return np.bincount(self.block, by_slot).astype(np.float64)

    def _picks(self, stock: Bools) -> tuple[Ints, Ints]:
        """Each slot's best option in stock, or one past all; and a profile that each one lacks."""
        has = np.append(stock, True)[self.needs]
        place = np.where(has.all(axis=0), np.arange(len(self.option)), len(self.option))
        lacks = np.where(has[0], self.needs[1], self.needs[0])
        return np.minimum.reduceat(place, self._start), lacks

    def design(self, stock: Bools, taken: Bools) -> Ints | None:
        """The options of the blocks taken, in no order; None if some panel has none in stock."""
        picks = self._picks(stock)[0][taken[self.block]]
        return None if (picks == len(self.option)).any() else self.option[picks]

    def shortages(self, stock: Bools) -> tuple[Ints, Bools]:
        """Blocks that this stock cannot build, each with profiles of which it needs one."""
        picks, lacks = self._picks(stock)
        short = picks == len(self.option)
        wanted = np.zeros((len(picks), self.profile_count + 1), dtype=bool)
        wanted[self.slot, lacks] = True
        rows = np.unique(np.column_stack([self.block, wanted[:, :-1]])[short], axis=0)
        return rows[:, 0], rows[:, 1:] > 0

    def cuts(self, stock: Bools, values: Floats) -> Cuts:
        """Benders cuts for values in the order of `option`, exact at this stock.

        A slot's value falls only if a better option gets a profile that it lacks, or if the pick
        loses one of its own and a worse option happens to have a lower value.
        """
        picks, lacks = self._picks(stock)
        short = picks == len(self.option)
        own = np.where(short, self._start, picks)
        value = np.where(short, np.maximum.reduceat(values, self._start), values[own])
        fall = value[self.slot] - values
        better = np.arange(len(values)) < picks[self.slot]
        by_slot = np.zeros((len(picks), self.profile_count + 1))
        at = np.flatnonzero(better & (fall > 0))
        np.minimum.at(by_slot, (self.slot[at], lacks[at]), -fall[at])
        loss = np.maximum.reduceat(np.where(better, 0.0, fall), self._start)
        for needed in self.needs[:, own]:
            at = np.flatnonzero(needed < self.profile_count)
            by_slot[at, needed[at]] += loss[at]
            value[at] -= loss[at]
        slope = np.zeros((len(self.set), self.profile_count))
        np.add.at(slope, self.block, by_slot[:, :-1])
        return Cuts(self._totals(value), slope)
