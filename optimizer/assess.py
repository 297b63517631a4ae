"""Running the rule set on layouts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import reduce
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints
from checks.protocol import Assessment
from optimizer.fields import Field, bare_field, stiffened_fields
from optimizer.layouts import Layouts
from optimizer.problem import Problem

Part: TypeAlias = Literal["plate", "stiffener", "stringer"]

# Checks per call: large enough to hide Python's overhead, small enough to stay in the cache.
BLOCK = 16_384


def blocks(count: int, checks_each: int) -> Iterator[slice]:
    """Even slices of `count` items that hold about BLOCK checks each."""
    pieces = min(count, -(-count * checks_each // BLOCK))
    return (slice(i * count // pieces, (i + 1) * count // pieces) for i in range(pieces))


def assess_part(
    problem: Problem, part: Part, rows: Ints, cases: Ints, layouts: Layouts
) -> list[tuple[Field, Assessment]]:
    """One part of each layout, at each place that can govern. All arguments broadcast."""
    rules = problem.rules
    with np.errstate(all="ignore"):
        if part == "plate":
            field = bare_field(problem, rows, cases)
            return [(field, rules.bare_plate(field.plate, field.stress))]
        fields = stiffened_fields(problem, rows, cases, layouts)
        stiffener = problem.sections[layouts.profile]
        if part == "stiffener":
            room, member = fields[0].plate.spacing, stiffener
            results = [rules.stiffened(at.plate, stiffener, at.stress) for at in fields]
        else:
            room, member = fields[0].plate.span, problem.sections[layouts.stringer_profile]
            results = [rules.stringer(at.plate, stiffener, member, at.stress) for at in fields]
    if (overlap := room <= member.breadth).any():
        results = [_failing(result, overlap) for result in results]
    return list(zip(fields, results, strict=True))


def _failing(result: Assessment, where: Bools) -> Assessment:
    """Members that overlap can't be built, so they have no resistance."""
    values = {name: np.where(where, np.inf, own) for name, own in result.utilisations.items()}
    return replace(result, utilisations=values)


def part_utilisation(
    problem: Problem, part: Part, rows: Ints, cases: Ints, layouts: Layouts
) -> Floats:
    """The worst check of one part."""
    results = assess_part(problem, part, rows, cases, layouts)
    return reduce(np.maximum, (assessment.worst for _, assessment in results))


def parts_of(layouts: Layouts) -> dict[Part, Bools]:
    """Which layouts have each part to check."""
    stiffened = layouts.stiffeners > 0
    sized = stiffened & (layouts.stringers > 0) & (layouts.stringer_profile >= 0)
    return {"plate": ~stiffened, "stiffener": stiffened, "stringer": sized}


def _in_all_cases(
    problem: Problem, rows: Ints, layouts: Layouts
) -> Iterator[tuple[Ints, Assessment]]:
    """Assessments shaped (layouts, cases), with the positions of the layouts that they cover."""
    cases = np.arange(problem.panels.sigma_x.shape[1])
    for part, present in parts_of(layouts).items():
        members = np.flatnonzero(present)
        for block in blocks(len(members), len(cases)):
            at = members[block]
            for _, result in assess_part(problem, part, rows[at, None], cases, layouts[at, None]):
                yield at, result


def utilisation_by_case(problem: Problem, rows: Ints, layouts: Layouts) -> Floats:
    """The worst check of layout i on panel rows[i], shaped (layouts, cases)."""
    worst = np.zeros((len(rows), problem.panels.sigma_x.shape[1]))
    for at, assessment in _in_all_cases(problem, rows, layouts):
        worst[at] = np.maximum(worst[at], assessment.worst)
    return worst


@dataclass(frozen=True)
class Verdict:
    """Every check of every layout in every load case."""

    checks: dict[str, Floats]  # (layouts, cases) in the rule set's order; NaN where not applicable
    by_case: Floats  # (layouts, cases)
    deciding: tuple[str, ...]  # the names in `checks` that are not merely advisory
    case: Ints  # the governing column
    proportions_ok: Bools
    limit: float

    @property
    def utilisation(self) -> Floats:
        return np.asarray(self.by_case.max(axis=1))

    @property
    def passes(self) -> Bools:
        return (self.utilisation <= self.limit) & self.proportions_ok

    def check_number(self, positions: Ints, cases: Ints) -> Ints:
        """The worst check's place in `checks`; of equals, the first in the rule set's order."""
        worst = self.by_case[positions, cases]
        index = np.zeros(worst.shape, dtype=np.intp)
        for number, name in reversed(list(enumerate(self.checks))):
            if name in self.deciding:
                index[self.checks[name][positions, cases] == worst] = number
        return index

    def check_at(self, positions: Ints, cases: Ints) -> NDArray[np.object_]:
        return np.array(list(self.checks), dtype=object)[self.check_number(positions, cases)]

    @property
    def governing_check(self) -> NDArray[np.object_]:
        return self.check_at(np.arange(len(self.case)), self.case)


def assess(problem: Problem, layouts: Layouts, rows: Ints | None = None) -> Verdict:
    """Layout i on panel rows[i] (by default panel i), in all load cases."""
    rows = np.arange(len(problem.panels)) if rows is None else rows
    return verdict_of(problem, rows, layouts, _in_all_cases(problem, rows, layouts))


def verdict_of(
    problem: Problem,
    rows: Ints,
    layouts: Layouts,
    assessed: Iterable[tuple[Ints | slice, Assessment]],
) -> Verdict:
    """From assessments shaped (layouts, cases), each with the positions that it covers."""
    panels = problem.panels
    by_case = np.zeros((len(rows), panels.sigma_x.shape[1]))
    found: dict[str, Floats] = {}
    deciding: set[str] = set()
    for at, assessment in assessed:
        by_case[at] = np.maximum(by_case[at], assessment.worst)
        deciding.update(assessment.utilisations)
        for name, values in {**assessment.utilisations, **assessment.advisory}.items():
            if name not in found:
                found[name] = np.full(by_case.shape, np.nan)
            found[name][at] = np.fmax(found[name][at], values)
    absent = np.broadcast_to(np.nan, by_case.shape)
    checks = {name: found.get(name, absent) for name in {**problem.rules.clauses, **found}}

    rank = panels.case_rank
    governing = by_case == by_case.max(axis=1, keepdims=True)
    case = np.where(governing, rank[panels.case_codes[rows]], len(rank)).argmin(axis=1)
    proportions_ok = problem.well_proportioned(rows, layouts.profile) & problem.well_proportioned(
        rows, layouts.stringer_profile
    )
    return Verdict(
        checks,
        by_case,
        tuple(name for name in checks if name in deciding),
        case,
        proportions_ok,
        problem.max_utilisation,
    )
