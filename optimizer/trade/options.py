"""The layouts that each panel may take in a trade study, with their totals."""

from collections.abc import Callable, Sequence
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
    """Layout i on panel[i] with a plate of thickness[i].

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
        cls, problem: Problem, panel: Ints, layouts: Layouts, thickness: float | None = None
    ) -> "Options":
        panels, bill = problem.panels, Bill(problem, panel, layouts)
        own = panels.thickness[panel]
        new = own if thickness is None else np.full(len(panel), thickness)
        plate_kg = plate_mass(panels, panel, new - own)
        plate = {"mass": plate_kg, "cost": plate_kg * problem.prices.per_kg}
        return cls(
            panel,
            layouts,
            new,
            bill.weld_m,
            bill.mass_kg + plate["mass"],
            bill.labour_cost,
            bill.cost + plate["cost"],
            bill.objective + plate.get(problem.space.objective, 0.0),
        )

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
        """Equal where count and direction are: twice the count, plus one along y."""
        count = self.layouts.stiffeners
        return np.asarray(2 * count + (self.layouts.turned & (count > 0)))

    def criteria(self, stringers_last: bool) -> list[Floats]:
        """What the search minimises, in order."""
        return [self.layouts.stringers.astype(float)] * stringers_last + [self.objective, self.mass]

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


def gather_options(
    task: str,
    find: Finder,
    problem: Problem,
    rows: Ints,
    runner: Runner = SERIAL,
    thicknesses: Sequence[float] = (),
) -> Options:
    """What `find` gives for these panels, on their own plates and on each of `thicknesses`."""
    parts = [Options.of(problem, rows[:0], Layouts.bare(0))]
    for thickness in (None, *thicknesses):
        own = problem.panels.thickness[rows]
        some = rows if thickness is None else rows[np.abs(own - thickness) > TIE]
        if not len(some):
            continue
        variant, label = problem.take(some), task
        if thickness is not None:
            variant = variant.with_panels(variant.panels.with_thickness(thickness))
            label = f"{task}, {thickness:g} mm"
        found = runner.run(label, find, variant)
        for batch, (panel, layouts) in zip(runner.batches(variant), found, strict=True):
            parts.append(Options.of(problem, some[batch][panel], layouts, thickness))
    return Options.joined(parts)
