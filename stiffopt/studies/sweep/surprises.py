"""Steps of a grid that should help, and yet cost some panels more weld: which, and why."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.messages import InputError
from stiffopt.studies.design import GIVEN, Design
from stiffopt.studies.design.columns import descriptions
from stiffopt.studies.explanation.steps import worked_places
from stiffopt.studies.sizing import kept_layouts
from stiffopt.studies.sweep.blame import Blame, greatest_blame
from stiffopt.studies.sweep.inputs import Reader
from stiffopt.studies.sweep.plan import Plan
from stiffopt.studies.sweep.point import ByPanel, Outcome

# 1 where more of it should help, and -1 where less should. A pressure counts by its size.
_HELPS = {
    **dict.fromkeys(("material.yield_mpa", "material.youngs_modulus_mpa"), 1),
    **dict.fromkeys(("plate.thickness_mm", "rules.max_utilisation"), 1),
    **dict.fromkeys(("loads.scale", "loads.pressure_mpa", "rules.material_factor"), -1),
    **dict.fromkeys(("plate.corrosion_mm", "plate.profile_corrosion_mm"), -1),
}
_LEAST_M = 1e-3
PROPORTIONS = "proportions"


@dataclass(frozen=True)
class Setback:
    """One panel's earlier layout, checked at both points."""

    panel: str
    extra_weld_m: float  # infinite if it has no layout now
    layout: str
    new_layout: str
    check: str  # that it now fails; "" if it passes, and the search's own rules turn it down
    clause: str
    load_case: str
    utilisation_before: float
    utilisation_after: float


@dataclass(frozen=True)
class Surprise:
    """The worst step of one setting."""

    setting: str
    values: tuple[float, float]
    points: tuple[int, int]
    steps: int  # of this setting, between points that differ in nothing else
    surprising_steps: int
    setbacks: list[Setback]  # the commonest check first, and of that the most weld
    saved_m: Floats  # by each panel that needs less
    blame: Blame | None  # of the first setback


def _steps(plan: Plan, axis: int) -> Iterator[tuple[int, int]]:
    """Neighbours along this axis, the one that should need more weld first."""
    way, points = _HELPS[plan.sweep.axes[axis].setting], plan.sweep.points
    lines: dict[str, list[int]] = {}
    for at, point in enumerate(points):
        if type(point[axis]) in (int, float):
            others = point[:axis], point[axis + 1 :], point[axis] < 0
            lines.setdefault(repr(others), []).append(at)
    for line in lines.values():
        yield from pairwise(sorted(line, key=lambda at: way * abs(points[at][axis])))


def _extra_weld(before: Outcome, after: Outcome) -> Floats | None:
    """For each panel. None unless both points ran, on as many panels."""
    if not ("by_panel" in before and "by_panel" in after and before["panels"] == after["panels"]):
        return None
    with np.errstate(invalid="ignore"):
        extra = ByPanel.of(after).least_weld - ByPanel.of(before).least_weld
    return np.where(np.abs(extra) > _LEAST_M, extra, 0.0)


def _checked_at(plan: Plan, at: int, stored: ByPanel, rows: Ints, reader: Reader) -> Design:
    study = kept_layouts(plan.study_at(plan.task(at + 1), reader)).study
    study = study.with_panels(study.panels.take(rows))
    plates = np.where(
        stored.new_plate[rows] > 0, stored.new_plate[rows], study.problem.gross_thickness
    )
    return Design.checked(study, stored.layouts[rows], np.full(len(rows), GIVEN), plates)


def _setback(before: Design, after: Design, row: int, extra: float, new_layout: str) -> Setback:
    verdict, own = after.verdict, after.table.iloc[row]
    check, clause = own["governing_check"], own["governing_clause"]
    values = before.verdict.utilisation[row], verdict.utilisation[row]
    if verdict.usage[row] > 1:
        values = before.verdict.checks[check][row, verdict.case[row]], values[1]
    else:
        check, clause = "" if verdict.proportions_ok[row] else PROPORTIONS, ""
    (layout,) = descriptions(after.problem, after.layouts[row : row + 1], row)
    facts = own["panel"], round(extra, 6), layout, new_layout, check, clause, own["governing_case"]
    return Setback(*facts, float(values[0]), float(values[1]))


def _setbacks(
    plan: Plan, outcomes: list[Outcome], step: tuple[int, int], extra: Floats
) -> tuple[list[Setback], Blame | None]:
    rows, reader = np.flatnonzero(extra > 0), Reader()
    lighter, heavier = (ByPanel.of(outcomes[at]) for at in step)
    before, after = (_checked_at(plan, at, lighter, rows, reader) for at in step)
    instead = np.where(
        np.isinf(extra[rows]), "", descriptions(after.problem, heavier.layouts[rows])
    )
    found = [
        _setback(before, after, at, float(extra[row]), str(instead[at]))
        for at, row in enumerate(rows)
    ]
    counts = Counter(each.check for each in found)

    def weight(at: int) -> tuple[float, ...]:
        return counts[found[at].check], found[at].extra_weld_m, found[at].utilisation_after

    order = sorted(range(len(found)), key=weight, reverse=True)
    first, blame = order[0], None
    if after.verdict.usage[first] > 1:
        case, alone = int(after.verdict.case[first]), (d.of_panel(first) for d in (before, after))
        worked = (worked_places(each.problem, each.layouts, case) for each in alone)
        blame = greatest_blame(found[first].check, *worked)
    return [found[at] for at in order], blame


def find_surprises(plan: Plan, outcomes: list[Outcome]) -> Iterator[Surprise]:
    """Panel by panel, as others' savings can hide it in the totals. A hypercube has no steps."""
    for number, axis in enumerate(plan.sweep.axes):
        if not plan.sweep.is_grid or axis.setting not in _HELPS:
            continue
        steps, gravity = 0, {}
        for step in _steps(plan, number):
            if (extra := _extra_weld(*(outcomes[at] for at in step))) is None:
                continue
            steps += 1
            if (extra > 0).any():
                known = extra[np.isfinite(extra)]
                gravity[step] = np.isposinf(extra).sum(), known.sum(), known[known > 0].sum()
        if not gravity:
            continue
        first, second = worst = max(gravity, key=gravity.__getitem__)
        extra = _extra_weld(outcomes[first], outcomes[second])
        assert extra is not None
        with suppress(InputError):  # an input that was edited after the last point read it
            setbacks, blame = _setbacks(plan, outcomes, worst, extra)
            values = plan.sweep.points[first][number], plan.sweep.points[second][number]
            points, saved = (first + 1, second + 1), -extra[np.isfinite(extra) & (extra < 0)]
            yield Surprise(axis.name, values, points, steps, len(gravity), setbacks, saved, blame)
