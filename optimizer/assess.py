"""Running the rule set on layouts."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints
from checks.forms import Trimmer
from checks.protocol import Assessment
from optimizer.fields import Field, Part
from optimizer.forms import buildable, places
from optimizer.layouts import Layouts
from optimizer.problem import Problem

# Checks per call: large enough to hide Python's overhead, small enough to stay in the cache.
BLOCK = 16_384


def blocks(count: int, checks_each: int) -> Iterator[slice]:
    """Even slices of `count` items that hold about BLOCK checks each."""
    pieces = min(count, -(-count * checks_each // BLOCK))
    return (slice(i * count // pieces, (i + 1) * count // pieces) for i in range(pieces))


def assess_places(
    problem: Problem, kind: int, part: Part, rows: Ints, cases: Ints, layouts: Layouts
) -> list[tuple[Field, Assessment]]:
    """One part of each layout at each place that can govern, in one zone and one kind of case."""
    zone = problem.zone_of(rows)
    rules, sections = zone.demands[kind].rules, problem.net_sections(zone)
    results = []
    with np.errstate(all="ignore"):
        misfit = ~buildable(problem.panels, zone.kind, rows, layouts) if zone.kind else np.False_
        stiffener = sections[layouts.profile] if part != "plate" else sections
        stringer = sections[layouts.stringer_profile] if part == "stringer" else sections
        for at in places(problem, zone, part, rows, cases, layouts):
            if part == "plate":
                found, fails = rules.bare_plate(at.plate, at.stress), misfit
            elif part == "stiffener":
                found = rules.stiffened(at.plate, stiffener, at.stress)
                fails = misfit | (at.plate.spacing <= stiffener.breadth)
            else:
                found = rules.stringer(at.plate, stiffener, stringer, at.stress)
                room, form = at.plate.span, at.plate.form
                room = np.minimum(room, form.opening) if isinstance(form, Trimmer) else room
                fails = misfit | (room <= stringer.breadth)
            results.append((at, _only_where(at.applies, _failing(found, fails))))
    return results


def _only_where(applies: Bools | None, result: Assessment) -> Assessment:
    if applies is None:
        return result
    utilisations, advisory = (
        {name: np.where(applies, own, np.nan) for name, own in checks.items()}
        for checks in (result.utilisations, result.advisory)
    )
    return replace(result, utilisations=utilisations, advisory=advisory)


def _last_axis(values: NDArray[Any], at: Ints) -> NDArray[Any]:
    return values[..., at] if values.shape[-1:] > (1,) else values


def _spread(checks: Mapping[str, Floats], at: Ints, applies: Bools) -> dict[str, Floats]:
    """Values at these places of the last axis, over all of it; NaN where they don't apply."""
    spread = {}
    for name, values in checks.items():
        own = np.where(applies[..., at], values, np.nan)
        spread[name] = np.full((*own.shape[:-1], applies.shape[-1]), np.nan)
        spread[name][..., at] = own
    return spread


def assess_part(
    problem: Problem, part: Part, rows: Ints, cases: Ints, layouts: Layouts
) -> Iterator[Assessment]:
    """One part of each layout, in one zone. All arguments broadcast; cases vary on the last axis.

    Each kind of load case has assessments of its own, which are NaN in the other cases.
    """
    if not problem.case_kinds.any():
        yield from (found for _, found in assess_places(problem, 0, part, rows, cases, layouts))
        return
    kinds = problem.kinds(rows, cases)
    for kind in np.unique(kinds).tolist():
        applies = kinds == kind
        at = np.flatnonzero(applies.reshape(-1, applies.shape[-1]).any(axis=0))
        own = Layouts(*(_last_axis(column, at) for column in layouts.columns))
        arguments = _last_axis(rows, at), _last_axis(cases, at), own
        for _, found in assess_places(problem, kind, part, *arguments):
            yield Assessment(
                _spread(found.utilisations, at, applies), {}, _spread(found.advisory, at, applies)
            )


def worst_check(assessments: Iterable[Assessment]) -> Floats:
    """0 where no check applies."""
    values = (own for each in assessments for own in each.utilisations.values())
    return reduce(np.fmax, values, np.zeros(()))


def _failing(result: Assessment, overlap: Bools | np.bool_) -> Assessment:
    """Infinite where a check is undefined, as NaN from here on means that it does not apply.

    Members that overlap, or don't suit the panel, can't be built: they have no resistance either.
    """
    values = {name: np.fmin(own, np.inf) for name, own in result.utilisations.items()}
    if overlap.any():
        values = {name: np.where(overlap, np.inf, own) for name, own in values.items()}
    return replace(result, utilisations=values)


def part_usage(problem: Problem, part: Part, rows: Ints, cases: Ints, layouts: Layouts) -> Floats:
    """The worst check of one part, over its limit."""
    worst = worst_check(assess_part(problem, part, rows, cases, layouts))
    shape = np.broadcast(rows, cases, *layouts.columns).shape
    return np.broadcast_to(worst / problem.limits(rows, cases), shape)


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
        for own in problem.by_zone(rows[members]):
            for block in blocks(len(own), len(cases)):
                at = members[own[block]]
                for result in assess_part(problem, part, rows[at, None], cases, layouts[at, None]):
                    yield at, result


def utilisation_by_case(problem: Problem, rows: Ints, layouts: Layouts) -> Floats:
    """The worst check of layout i on panel rows[i], shaped (layouts, cases)."""
    worst = np.zeros((len(rows), problem.panels.sigma_x.shape[1]))
    for at, assessment in _in_all_cases(problem, rows, layouts):
        worst[at] = np.maximum(worst[at], worst_check([assessment]))
    return worst


def usage_by_case(problem: Problem, rows: Ints, layouts: Layouts) -> Floats:
    """The same over its limit, so that up to 1 passes."""
    worst = utilisation_by_case(problem, rows, layouts)
    return worst / problem.limits(rows[:, None], np.arange(worst.shape[1]))


@dataclass(frozen=True)
class Verdict:
    """Every check of every layout in every load case."""

    checks: dict[str, Floats]  # (layouts, cases) in the rule set's order; NaN where not applicable
    by_case: Floats  # (layouts, cases)
    deciding: tuple[str, ...]  # the names in `checks` that are not merely advisory
    case: Ints  # the governing column
    proportions_ok: Bools
    limits: Floats  # (layouts, cases)

    @property
    def utilisation(self) -> Floats:
        return self.by_case[np.arange(len(self.case)), self.case]

    @property
    def limit(self) -> Floats:
        return self.limits[np.arange(len(self.case)), self.case]

    @property
    def usage(self) -> Floats:
        """The utilisation over its limit."""
        return self.utilisation / self.limit

    @property
    def passes(self) -> Bools:
        return (self.utilisation <= self.limit) & self.proportions_ok

    def check_number(self, positions: Ints, cases: Ints) -> Ints:
        """The worst check's place in `checks`; of equals, the first in the rule set's order.

        It is -1 where no check applies.
        """
        worst = self.by_case[positions, cases]
        index = np.full(worst.shape, -1)
        for number, name in reversed(list(enumerate(self.checks))):
            if name in self.deciding:
                index[self.checks[name][positions, cases] == worst] = number
        return index

    def check_at(self, positions: Ints, cases: Ints) -> NDArray[np.object_]:
        return np.array([*self.checks, ""], dtype=object)[self.check_number(positions, cases)]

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
        by_case[at] = np.maximum(by_case[at], worst_check([assessment]))
        deciding.update(assessment.utilisations)
        for name, values in {**assessment.utilisations, **assessment.advisory}.items():
            if name not in found:
                found[name] = np.full(by_case.shape, np.nan)
            found[name][at] = np.fmax(found[name][at], values)
    absent = np.broadcast_to(np.nan, by_case.shape)
    checks = {name: found.get(name, absent) for name in {**problem.rules.clauses, **found}}

    limits = problem.limits(rows[:, None], np.arange(by_case.shape[1]))
    rank, usage = panels.case_rank, by_case / limits
    if len(problem.zones[0].demands) > 1:  # a case without any check never governs
        checked = np.any([~np.isnan(found[name]) for name in deciding], axis=0)
        usage = np.where(checked, usage, -1.0)
    governing = usage == usage.max(axis=1, keepdims=True)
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
        np.broadcast_to(limits, by_case.shape),
    )
