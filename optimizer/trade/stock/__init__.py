"""The best stock of profiles, for panels that nothing else ties together.

Finding each panel's best layout for every pair of profiles would take dozens of searches. So the
stock is chosen from optimistic offers, and only what it takes is checked in all load cases. Offers
that fail give way to dearer ones, and the stock is chosen again. Once the best stock by optimistic
offers has only confirmed ones, no other stock can beat it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.batches import Runner
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.trade.options import Options, on_each_plate
from optimizer.trade.stock.branching import best_stock
from optimizer.trade.stock.leaders import Leaders
from optimizer.trade.stock.swapping import good_stock
from optimizer.trade.stock.table import Offers, Table

__all__ = ["Stocking", "with_few_profiles"]

_Step = Callable[[Leaders, Bools], None]


def with_few_profiles(options: Options, criteria: Sequence[Floats], most: int) -> Ints | None:
    """The best design from these options with at most `most` profiles; None if there is none."""
    parts = options.layouts.profile, options.layouts.stringer_profile
    table = Table([Offers.of(options, criteria)], options.panel.max() + 1, np.max(parts) + 1)
    if (stock := best_stock(table, most, good_stock(table, most, table.empty))) is None:
        return None
    stocked = np.flatnonzero(stock[parts[0]] & stock[parts[1]])
    return stocked[options[stocked].best([values[stocked] for values in criteria])]


@dataclass(frozen=True)
class _Batch:
    """Panels of one zone on one plate."""

    plates: Options  # what each takes without any stiffening
    leaders: Leaders

    def offers(self, levels: int) -> Offers:
        cells = np.flatnonzero(self.leaders.values[0] < np.inf)
        rows, layouts = self.leaders.rows(cells), self.leaders.layouts(cells)
        values = self.leaders.values[-levels:, cells]
        values[-2:] += self.plates.objective[rows], self.plates.mass[rows]
        return Offers(self.plates.panel[rows], layouts.profile, layouts.stringer_profile, values)

    def picks(self, problem: Problem, stock: Bools) -> Options:
        cells = self.leaders.picks(stock)
        plates = self.plates[self.leaders.rows(cells)]
        return Options.of(problem, plates.panel, self.leaders.layouts(cells), plates.thickness)


def _advanced(step: _Step, stock: Bools, batch: _Batch) -> _Batch:
    """Returns the batch, as a worker may have been given a copy."""
    step(batch.leaders, stock)
    return batch


class Stocking:
    """Stocks for the panels `rows`, on their plates and `extra` ones, and for the `pinned` others.

    What the load cases have shown is kept from one limit to the next.
    """

    def __init__(
        self, problem: Problem, rows: Ints, pinned: Options, runner: Runner, extra: Sequence[float]
    ) -> None:
        self._problem, self._runner = problem, runner
        self._pinned = Offers.of(pinned, pinned.criteria(problem.stringers_last))
        self._batches = []
        for some, variant, _ in on_each_plate(problem, rows, extra):
            plates = Options.of(problem, some, Layouts.bare(len(some)), variant.gross_thickness)
            for batch, leaders in runner.run("Listing layouts", Leaders, variant):
                self._batches.append(_Batch(plates[batch], leaders))

    def _table(self) -> Table:
        offers = [batch.offers(len(self._pinned.values)) for batch in self._batches]
        return Table(
            [self._pinned, *offers], len(self._problem.panels), len(self._problem.profiles)
        )

    def _changes_offers(self, step: _Step, stock: Bools) -> bool:
        before = [batch.leaders.elections for batch in self._batches]
        self._batches = list(self._runner.map(partial(_advanced, step, stock), self._batches))
        return before != [batch.leaders.elections for batch in self._batches]

    def _best(self, most: int) -> Bools | None:
        stock = None
        while True:
            self._runner.progress(f"Choosing {most} profiles", 0, 1)
            table = self._table()
            stock = good_stock(table, most, table.empty if stock is None else stock)
            if self._changes_offers(Leaders.screen, stock):
                continue
            stock = best_stock(table, most, stock)
            if stock is None or not self._changes_offers(Leaders.confirm, stock):
                return stock

    def options(self, most: int) -> list[Options]:
        """Passing layouts for `rows`, among them those of the best design with `most` profiles.

        If that is too few, those of the best design with the fewest that will do.
        """
        for count in range(most, max(most, len(self._problem.profiles)) + 1):
            if (stock := self._best(count)) is not None:
                return [batch.picks(self._problem, stock) for batch in self._batches]
        raise RuntimeError("A panel that has a passing layout was left without any.")
