"""What a result must say about itself."""

from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from scenarios.messages import Unchecked, counted, some
from scenarios.study import Study

# DNV-RP-C201 waives a check of deflection only below this s/t.
DEFLECTION_SLENDERNESS = 120


def count_slender(table: pd.DataFrame) -> int:
    return int((table["slenderness"] >= DEFLECTION_SLENDERNESS).sum())


def layout_notices(problem: Problem, table: pd.DataFrame) -> list[str]:
    """What these rows of a layout table leave for the engineer to judge."""
    notices = []
    if count := count_slender(table):
        notices.append(
            f"s/t is {DEFLECTION_SLENDERNESS} or more in {counted(count, 'panel')}, where "
            "DNV-RP-C201 no longer waives a check of deflection. search.max_slenderness caps it."
        )
    for remark in problem.rules.remarks.values():
        if names := table.loc[[remark in note for note in table["note"]], "panel"].tolist():
            notices.append(f"{remark}, in {counted(len(names), 'panel')}: {some(names)}.")
    return notices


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
    choices = np.unique(
        np.array(problem.stiffener_choices + problem.stringer_choices, dtype=np.intp)
    )
    _, grades = np.unique(problem.panels.stiffener_yield, return_index=True)
    notices = []
    for row in grades:
        unfit = choices[~problem.well_proportioned(np.array([row]), choices)]
        if len(unfit):
            notices.append(
                f"Too slender for fy = {problem.panels.stiffener_yield[row]:g} MPa by the rules on "
                f"proportions, so not candidates: {some(problem.profile_names[unfit], 12)}."
            )
    return notices


def keep_notices(study: Study, kept: Bools, ok: Bools) -> list[str]:
    if (file := study.settings.search.keep) is None:
        return []
    notices = [f"Confirmed layouts kept from {file}: {kept.sum():,}."]
    if len(overtaken := study.panels.names[kept & ~ok]):
        notices.append(f"The confirmed layouts of these panels now FAIL: {some(overtaken)}.")
    return notices
