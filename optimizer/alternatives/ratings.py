"""Many layouts checked in all load cases, keeping only each check's worst value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, Ints
from checks.protocol import Assessment
from optimizer.assess import Verdict, assess_part, verdict_of, worst_check
from optimizer.fields import Part
from optimizer.layouts import Layouts
from optimizer.problem import Problem


@dataclass(frozen=True)
class Ratings:
    """Layout i on panel rows[i]. Checks are numbered in the order of the rule set's `clauses`."""

    rows: Ints
    layouts: Layouts
    utilisation: Floats
    case: Ints  # the governing column
    check: Ints  # the governing check
    by_check: Floats  # (layouts, checks): the worst of all cases; NaN where not applicable
    deciding: frozenset[str]  # the checks met that are not merely advisory

    @classmethod
    def of_verdict(cls, layouts: Layouts, verdict: Verdict, rows: Ints | None = None) -> "Ratings":
        """By default, layout i is on panel i."""
        every = np.arange(len(layouts))
        return cls(
            every if rows is None else rows,
            layouts,
            verdict.utilisation,
            verdict.case,
            verdict.check_number(every, verdict.case),
            np.column_stack([np.fmax.reduce(values, axis=1) for values in verdict.checks.values()]),
            frozenset(verdict.deciding),
        )

    @classmethod
    def none(cls, problem: Problem) -> "Ratings":
        rows, by_check = np.zeros(0, dtype=np.intp), np.zeros((0, len(problem.rules.clauses)))
        return cls(rows, Layouts.bare(0), np.zeros(0), rows, rows, by_check, frozenset())

    @classmethod
    def joined(cls, parts: Sequence["Ratings"]) -> "Ratings":
        return cls(
            np.concatenate([part.rows for part in parts]),
            Layouts.joined([part.layouts for part in parts]),
            np.concatenate([part.utilisation for part in parts]),
            np.concatenate([part.case for part in parts]),
            np.concatenate([part.check for part in parts]),
            np.concatenate([part.by_check for part in parts]),
            frozenset().union(*(part.deciding for part in parts)),
        )

    def passes(self, problem: Problem) -> Bools:
        return self.utilisation <= problem.limits(self.rows, self.case)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: Ints | Bools) -> "Ratings":
        return Ratings(
            self.rows[index],
            self.layouts[index],
            self.utilisation[index],
            self.case[index],
            self.check[index],
            self.by_check[index],
            self.deciding,
        )


def rate_passing(
    problem: Problem, parts: Sequence[Part], rows: Ints, layouts: Layouts, eligible: Bools
) -> Ratings:
    """Those eligible that pass. `eligible` has the full shape; `rows`, of one zone, is its last.

    The layouts broadcast, so that the work that they share is done once.
    """
    columns = np.arange(problem.panels.case_codes.shape[1])
    results = [
        result
        for part in parts
        for result in assess_part(problem, part, rows[:, None], columns, layouts[..., None])
    ]
    within = worst_check(results) <= problem.limits(rows[:, None], columns)
    eligible = eligible & within.all(axis=-1)
    at, shape = np.nonzero(eligible), (*eligible.shape, len(columns))

    def of_passing(checks: Mapping[str, Floats]) -> dict[str, Floats]:
        return {name: np.broadcast_to(values, shape)[at] for name, values in checks.items()}

    chosen = Layouts(*(np.broadcast_to(column, eligible.shape)[at] for column in layouts.columns))
    assessed = (
        (slice(None), Assessment(of_passing(result.utilisations), {}, of_passing(result.advisory)))
        for result in results
    )
    own = rows[at[-1]]
    return Ratings.of_verdict(chosen, verdict_of(problem, own, chosen, assessed), own)
