"""The best design from a limited stock of profiles.

Finding each panel's best layout for every pair of profiles would take dozens of searches. So the
stock is chosen from optimistic offers, and only what it takes is checked in all load cases. Offers
that fail give way to dearer ones, and the stock is chosen again. Once the best stock by optimistic
offers has only confirmed ones, no other stock can beat it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.batches import Runner
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.trade.options import Options, on_each_plate
from optimizer.trade.stock.branching import best_stock
from optimizer.trade.stock.leaders import Leaders, leaders_of
from optimizer.trade.stock.swapping import good_stock
from optimizer.trade.stock.table import Offers, Table
from optimizer.trade.ways import Ways
from optimizer.trade.yard_rules import YardRules

_Step = Callable[[Leaders, Bools], None]


def with_few_profiles(
    options: Options, criteria: Sequence[Floats], slot: Ints, ways: Ways, most: int
) -> Ints | None:
    """The best design from these options with at most `most` profiles; None if there is none."""
    parts = options.layouts.profile, options.layouts.stringer_profile
    table = Table([Offers.of(slot, options, criteria)], ways, np.max(parts) + 1)
    if (stock := best_stock(table, most, good_stock(table, most, table.empty))) is None:
        return None
    taken = np.flatnonzero(
        stock[parts[0]] & stock[parts[1]] & np.isin(slot, table.picks(stock)[-1])
    )
    return taken[options[taken].best([values[taken] for values in criteria])]


@dataclass(frozen=True)
class _Batch:
    """Panels of one zone on one plate and, if they are tied by it, with one pattern."""

    plates: Options  # what each takes without any stiffening
    leaders: Leaders

    def options(self, problem: Problem, cells: Ints) -> Options:
        plates = self.plates[self.leaders.rows(cells)]
        return Options.of(problem, plates.panel, self.leaders.layouts(cells), plates.thickness)

    def one_cell_each(self) -> Ints:
        cells = self.leaders.standing()
        return cells.compress(np.diff(self.leaders.rows(cells), prepend=-1) > 0)

    def offers(self, slot_of: Ints, levels: int) -> Offers:
        cells = self.leaders.standing()
        rows, layouts = self.leaders.rows(cells), self.leaders.layouts(cells)
        values = self.leaders.values[-levels:, cells]
        values[-2:] += self.plates.objective[rows], self.plates.mass[rows]
        return Offers(slot_of[rows], layouts.profile, layouts.stringer_profile, values)


def _batches(
    problem: Problem, rows: Ints, by_pattern: bool, runner: Runner, extra: Sequence[float]
) -> Iterator[_Batch]:
    start = partial(leaders_of, by_pattern=by_pattern)
    for some, variant, _ in on_each_plate(problem, rows, extra):
        plates = Options.of(problem, some, Layouts.bare(len(some)), variant.gross_thickness)
        for batch, every in runner.run("Listing layouts", start, variant):
            yield from (_Batch(plates[batch], leaders) for leaders in every)


def _advanced(step: _Step, stock: Bools, batch: _Batch) -> _Batch:
    """Returns the batch, as a worker may have been given a copy."""
    step(batch.leaders, stock)
    return batch


class Stocking:
    """Stocks for the panels `rows`, on their plates and `extra` ones, and for the `pinned` others.

    What the load cases have shown is kept from one limit to the next.
    """

    def __init__(
        self,
        problem: Problem,
        rows: Ints,
        pinned: Options,
        rules: YardRules,
        runner: Runner,
        extra: Sequence[float] = (),
    ) -> None:
        self._problem, self._runner = problem, runner
        self._batches = [
            batch
            for tied in (False, True)
            for batch in _batches(problem, rows[rules.patterned[rows] == tied], tied, runner, extra)
        ]
        # The rules can't tell apart the layouts of one panel in one batch, so any gives its slot.
        cells = [batch.one_cell_each() for batch in self._batches]
        heads = [b.options(problem, own) for b, own in zip(self._batches, cells, strict=True)]
        slot, self._ways = rules.ways(Options.joined([*heads, pinned]))
        *slots, rest = np.split(slot, np.cumsum(list(map(len, heads)), dtype=np.intp))
        self._pinned = Offers.of(rest, pinned, pinned.criteria(problem.stringers_last))
        self._slot_of = [np.full(len(batch.plates), -1) for batch in self._batches]
        for batch, slot_of, own, slot in zip(
            self._batches, self._slot_of, cells, slots, strict=True
        ):
            slot_of[batch.leaders.rows(own)] = slot

    def _table(self, ways: Ways) -> Table:
        batches, levels = zip(self._batches, self._slot_of, strict=True), len(self._pinned.values)
        offers = [batch.offers(slot_of, levels) for batch, slot_of in batches]
        return Table([self._pinned, *offers], ways, len(self._problem.profiles))

    def _changes_offers(self, step: _Step, stock: Bools) -> bool:
        before = [batch.leaders.elections for batch in self._batches]
        self._batches = list(self._runner.map(partial(_advanced, step, stock), self._batches))
        return before != [batch.leaders.elections for batch in self._batches]

    def options(self, most: int) -> list[Options]:
        """Passing layouts for `rows`, among them those of the best design with `most` profiles.

        If that is too few, those of the best design with the fewest that will do. The list is
        empty if no number will, or if the other rules can be met in too many ways to list.
        """
        if self._ways is None:
            return []
        table = self._table(self._ways)
        stock = table.empty
        while True:
            self._runner.progress(f"Choosing {most} profiles", 0, 1)
            stock = good_stock(table, most, stock)
            # The proof is slow, so it waits until a good stock has nothing left to teach.
            steps = Leaders.screen, Leaders.confirm
            if not any(self._changes_offers(step, stock) for step in steps):
                if (best := best_stock(table, most, stock)) is None:
                    if table.totals(np.ones_like(stock))[0] == np.inf:
                        return []
                    most += 1
                elif not self._changes_offers(Leaders.confirm, stock := best):
                    return [b.options(self._problem, b.leaders.picks(stock)) for b in self._batches]
            table = self._table(self._ways)
