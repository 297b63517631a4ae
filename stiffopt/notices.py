"""What a result must say about itself."""

import numpy as np
import pandas as pd

from optimizer.layouts import Layouts
from optimizer.problem import Problem
from scenarios.messages import counted, some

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


def rigid_stringer_notices(problem: Problem, layouts: Layouts) -> list[str]:
    rigid = (layouts.stringers > 0) & (layouts.stringer_profile < 0)
    if not rigid.any():
        return []
    return [
        "Stringers without a profile count as rigid: they are not checked and have no mass. "
        f"Panels: {some(problem.panels.names[rigid])}."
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
