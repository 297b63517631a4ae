"""The layouts that each panel may take in a trade study, with their totals."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.batches import SERIAL, Runner
from optimizer.cost import Bill, comparable, plate_mass
from optimizer.layouts import Layouts
from optimizer.problem import Problem

# Totals that differ by less are equal.
TIE = 1e-6

# Finds any number of layouts for a batch of panels: (the panel of each, the layouts).
Finder: TypeAlias = Callable[[Problem], tuple[Ints, Layouts]]


@dataclass(frozen=True)
class Options:
    """Layout i on panel[i] with a plate of gross thickness[i].

    A design of the whole structure is an array that holds one option's index for each panel.
    Mass and cost include the plate that is added, or saved.
    """

    panel: Ints
    layouts: Layouts
    thickness: Floats
    weld: Floats
    mass: Floats
    labour: Floats
    cost: Floats
    objective: Floats

    @classmethod
    def of(
        cls, problem: Problem, panel: Ints, layouts: Layouts, thickness: Floats | None = None
    ) -> "Options":
        own = problem.gross_thickness[panel]
        new = own if thickness is None else thickness
        bill = Bill(problem, panel, layouts, plate_mass(problem.panels, panel, new - own))
        totals = bill.weld_m, bill.mass_kg, bill.labour_cost, bill.cost, bill.objective
        return cls(panel, layouts, new, *totals)

    @classmethod
    def joined(cls, parts: Sequence["Options"]) -> "Options":
        columns: dict[str, Any] = {
            field.name: [getattr(part, field.name) for part in parts] for field in fields(cls)
        }
        layouts = Layouts.joined(columns.pop("layouts"))
        return cls(layouts=layouts, **{name: np.concatenate(v) for name, v in columns.items()})

    def __len__(self) -> int:
        return len(self.panel)

    def __getitem__(self, index: Ints | Bools) -> "Options":
        return Options(*(getattr(self, field.name)[index] for field in fields(self)))

    def left_out_of_totals(self, which: Bools) -> "Options":
        totals = ("weld", "mass", "labour", "cost", "objective")
        zeroed: dict[str, Any] = {
            name: np.where(which, 0.0, getattr(self, name)) for name in totals
        }
        return replace(self, **zeroed)

    @cached_property
    def pattern(self) -> Ints:
        return self.layouts.pattern

    def criteria(self, stringers_last: Bools | bool) -> list[Floats]:
        """What the search minimises, in order. `stringers_last` is for all panels, or for each."""
        last = np.asarray(stringers_last)
        stringers = self.layouts.stringers * (last[self.panel] if last.ndim else last)
        return [stringers.astype(float)] * bool(last.any()) + [self.objective, self.mass]

    def ranked(self, criteria: Sequence[Floats]) -> Ints:
        """The indices panel by panel, best first; ties go to fewer pieces."""
        pieces = self.layouts.stiffeners + self.layouts.stringers
        return np.lexsort((pieces, *map(comparable, reversed(criteria)), self.panel))

    def best(self, criteria: Sequence[Floats]) -> Ints:
        """The design in which each panel has its own best option."""
        ranked = self.ranked(criteria)
        return ranked[np.diff(self.panel[ranked], prepend=-1) > 0]

    def profile_counts(self, designs: Ints) -> Ints:
        """How many different profiles each design has, as stiffener or as stringer."""
        parts = self.layouts.profile, self.layouts.stringer_profile
        # NO_PROFILE marks the spare last column.
        used = np.zeros((len(designs), max(part.max() for part in parts) + 2), dtype=bool)
        for part in parts:
            np.put_along_axis(used, part[designs], True, axis=1)
        return np.asarray(used[:, :-1].sum(axis=1))


def _plates(
    problem: Problem, rows: Ints, extra: Sequence[float]
) -> Iterator[tuple[Ints, float | None]]:
    """Each gross thickness with the panels that may have it. None is their own."""
    keeps_own = problem.each(lambda zone: not zone.space.thicknesses, rows)
    yield rows[keeps_own], None
    for gross in sorted({*extra, *(t for zone in problem.zones for t in zone.space.thicknesses)}):
        listed = np.array([gross in zone.space.thicknesses for zone in problem.zones])
        is_new = ~keeps_own | (np.abs(problem.gross_thickness[rows] - gross) > TIE)
        yield rows[listed[problem.panels.zone[rows]] | (is_new & (gross in extra))], gross


def on_each_plate(
    problem: Problem, rows: Ints, extra: Sequence[float]
) -> Iterator[tuple[Ints, Problem, float | None]]:
    """For each gross thickness: the panels that may have it, and a problem of just those on it."""
    for some, gross in _plates(problem, rows, extra):
        if len(some):
            variant = problem.take(some)
            yield some, variant if gross is None else variant.with_plates(gross), gross


def gather_options(
    task: str,
    find: Finder,
    problem: Problem,
    rows: Ints,
    runner: Runner = SERIAL,
    extra: Sequence[float] = (),
) -> Options:
    """What `find` gives for these panels, on each plate that they may have and on `extra` ones."""
    parts = [Options.of(problem, rows[:0], Layouts.bare(0))]
    for some, variant, gross in on_each_plate(problem, rows, extra):
        label = task if gross is None else f"{task}, {gross:g} mm"
        for batch, (panel, layouts) in runner.run(label, find, variant):
            at = batch[panel]
            parts.append(Options.of(problem, some[at], layouts, variant.gross_thickness[at]))
    return Options.joined(parts)
