"""What a result must say about itself."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools, Ints
from checks.forms import Kind
from optimizer.forms import UNSTIFFENED, buildable
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from scenarios.messages import Unchecked, counted, some
from scenarios.settings.sections.service import Service
from scenarios.study import Study

# DNV-RP-C201 waives a check of deflection only below this s/t.
DEFLECTION_SLENDERNESS = 120
_MISFITS = {
    Kind.OPENING: "The opening is neither small within one plate field, nor framed by stiffeners "
    "and a stringer at each of its ends.",
    Kind.FREE_EDGE: "Stiffeners must run along a single free edge, without stringers.",
    UNSTIFFENED: "Girder webs and curved or corrugated plating are checked only unstiffened.",
}


def count_slender(table: pd.DataFrame) -> int:
    return int((table["slenderness"] >= DEFLECTION_SLENDERNESS).sum())


def _slender(study: Study, table: pd.DataFrame, is_checked: Callable[[Service], Any]) -> int:
    """How many of these panels are slender, and not checked as this says."""
    checked = study.basis.by_panel(lambda own: bool(is_checked(own.service)))
    return count_slender(table[~checked[table.index]])


def headline(study: Study, table: pd.DataFrame) -> dict[str, Any]:
    """For a summary: what "ok" means for these rows of a layout table."""
    ends = " and ".join(sorted(set(study.basis.by_panel(lambda own: own.rules.ends))))
    text = f"{study.problem.rules.title}, {ends} ends"
    if count := _slender(study, table, lambda limits: limits.has_limits):
        text += (
            f": for strength only, with no service check in {counted(count, 'slender panel')} "
            "(set search.preset to wall or deck)"
        )
    area = study.reading.unchecked_m2
    left = [each.reason for each in study.reading.unchecked if not each.area_m2]
    if left := [f"{area:,.{0 if area >= 100 else 2}f} m² of plating"] * (area > 0) + left:
        text += f". NOT CHECKED: {'; '.join(left)}"
    return {"headline": text, "strength_only": count > 0, "unchecked_m2": area}


def layout_notices(study: Study, table: pd.DataFrame) -> list[str]:
    """What these rows of a layout table leave for the engineer to judge."""
    problem, notices = study.problem, []
    if count := _slender(study, table, lambda limits: limits.plate_span_over_deflection):
        notices.append(
            f"s/t is {DEFLECTION_SLENDERNESS} or more in {counted(count, 'panel')}, where "
            "DNV-RP-C201 no longer waives a check of deflection. search.max_slenderness caps it, "
            "and service.plate_span_over_deflection makes the check."
        )
    for remark in problem.rules.remarks.values():
        if names := table.loc[[remark in note for note in table["note"]], "panel"].tolist():
            notices.append(f"{remark}, in {counted(len(names), 'panel')}: {some(names)}.")
    return notices


def misfits(problem: Problem, layouts: Layouts) -> Iterator[tuple[Ints, str]]:
    """The panels whose layouts don't suit their kind, and why."""
    for rows in problem.by_zone():
        if kind := problem.zone_of(rows).kind:
            wrong = rows[~buildable(problem.panels, kind, rows, layouts[rows])]
            yield wrong, " ".join(text for kinds, text in _MISFITS.items() if kind & kinds)


def _with_rigid_stringers(problem: Problem, layouts: Layouts) -> tuple[str, ...]:
    return tuple(problem.panels.names[(layouts.stringers > 0) & (layouts.stringer_profile < 0)])


def unchecked_steel(study: Study, layouts: Layouts) -> list[dict[str, Any]]:
    """As a summary lists it."""
    rigid = _with_rigid_stringers(study.problem, layouts)
    stringers = [Unchecked("stringers without a profile", rigid)] if rigid else []
    return [asdict(each) for each in (*study.reading.unchecked, *stringers)]


def rigid_stringer_notices(problem: Problem, layouts: Layouts) -> list[str]:
    if not (names := _with_rigid_stringers(problem, layouts)):
        return []
    return [
        "Stringers without a profile count as rigid: they are not checked and have no mass. "
        f"Panels: {some(names)}."
    ]


def proportion_notices(problem: Problem) -> list[str]:
    """Names the catalogue's profiles that some panel's search had to leave out."""
    notices: dict[str, None] = {}
    for rows in problem.by_zone():
        zone, steel = problem.zone_of(rows), problem.panels.stiffener_yield
        choices = np.unique(np.array(zone.stiffener_choices + zone.stringer_choices, dtype=np.intp))
        for row in rows[np.unique(steel[rows], return_index=True)[1]]:
            if len(unfit := choices[~problem.well_proportioned(np.array([row]), choices)]):
                loss, names = zone.profile_corrosion, some(problem.profile_names[unfit], 12)
                net = f" and {loss:g} mm of corrosion" if loss else ""
                notices[
                    f"Too slender for fy = {steel[row]:g} MPa{net} by the rules on proportions, so "
                    f"not candidates: {names}."
                ] = None
    return list(notices)


def keep_notices(study: Study, kept: Bools, ok: Bools) -> list[str]:
    if (file := study.settings.search.keep) is None:
        return []
    notices = [f"Layouts kept from {file}: {kept.sum():,} of {counted(len(kept), 'panel')}."]
    if kept.any() and len(free := study.panels.names[~kept]):
        notices[0] += f" It does not confirm these, which are sized anew: {some(free)}."
    if len(overtaken := study.panels.names[kept & ~ok]):
        notices.append(f"The confirmed layouts of these panels now FAIL: {some(overtaken)}.")
    return notices
