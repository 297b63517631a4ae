"""One panel's calculation: its steps, its checks, its reserve, and the rejected layouts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from optimizer.assess import Verdict
from optimizer.cost import Bill
from optimizer.layouts import Layouts
from optimizer.load_factor import load_factors
from optimizer.problem import Problem
from optimizer.rivals import find_rivals
from stiffopt.studies.checking import case_column
from stiffopt.studies.design import CLOSEST, Design
from stiffopt.studies.design.columns import descriptions, layout_columns
from stiffopt.studies.design.notices import (
    layout_notices,
    proportion_notices,
    rigid_stringer_notices,
)
from stiffopt.studies.explanation.steps import WorkedPlace, worked_places


@dataclass(frozen=True)
class Explanation:
    design: Design  # of the one panel
    case: int  # the column that is worked out
    checks: pd.DataFrame
    rejected: pd.DataFrame
    places: list[WorkedPlace]
    warnings: list[str]  # about this panel alone
    facts: dict[str, Any]


def explain_panels(
    design: Design, rows: Iterable[int], case: str | None = None
) -> Iterator[Explanation]:
    """In `case`, or else each in its governing one."""
    unchecked = design.unchecked
    for row in rows:
        name = design.study.panels.names[row]
        own = [flag.reason for flag, flagged in design.flags if row in flagged]
        own += [f"NOT CHECKED: {each['reason']}." for each in unchecked if name in each["names"]]
        yield _explain(design.of_panel(row), case, own)


def _explain(design: Design, case: str | None, warnings: list[str]) -> Explanation:
    asked = None if case is None else case_column(design.study.panels, 0, str(case))
    problem, layout, verdict = design.problem, design.layouts, design.verdict
    panels, column = problem.panels, _hardest_case(verdict) if asked is None else asked
    zone = problem.zone_of()
    table = design.table.drop(columns="status").assign(**design.figures)
    facts = {
        **{str(key): value for key, value in table.to_dict("records")[0].items()},
        "layout": descriptions(problem, layout)[0],
        "layout_origin": design.origin[0],
        "passes": bool(design.ok[0]),
        "proportions_ok": bool(verdict.proportions_ok[0]),
        "load_case": panels.case_names[panels.case_codes[0, column]],
        "limit_state": design.study.basis.limit_states[panels.case_codes[0, column]],
        "limit": float(verdict.limit[0]),
        "rules": zone.rules.title,
        # As the zones and the load case leave them
        "panel_settings": design.study.settings_at(0, column).model_dump(
            mode="json", include={"rules", "service", "search"}
        ),
        "load_cases": int(panels.case_count[0]),
        **_reserve(problem, layout, column),
        "unchecked": design.unchecked,
        "notices": [
            *zone.rules.notices,
            *proportion_notices(problem),
            *rigid_stringer_notices(problem, layout),
            *layout_notices(design.study, table),
        ],
    }
    checks, places = _checks(problem, verdict, column), worked_places(problem, layout, column)
    rejected = _rejected(problem, None if design.origin[0] == CLOSEST else layout)
    return Explanation(design, column, checks, rejected, places, warnings, facts)


def _hardest_case(verdict: Verdict) -> int:
    """A rule of proportions governs alike in every case. Then the next check decides, and so on."""
    usage = np.fmax([verdict.checks[name][0] for name in verdict.deciding], -1.0)
    ranked = np.sort(usage / verdict.limits[0], axis=0)[::-1].T.tolist()
    return max([int(verdict.case[0]), *range(len(ranked))], key=ranked.__getitem__)


def _checks(problem: Problem, verdict: Verdict, case: int) -> pd.DataFrame:
    """The checks that apply to the layout, in this load case."""

    def result(name: str, value: float) -> str:
        if name not in verdict.deciding:
            return "advisory"
        return "passes" if value <= verdict.limits[0, case] else "FAILS"

    values = {name: float(by_case[0, case]) for name, by_case in verdict.checks.items()}
    rows = [
        (name, problem.zone_of().rules.clauses[name], value, result(name, value))
        for name, value in values.items()
        if not np.isnan(value)
    ]
    return pd.DataFrame(rows, columns=["check", "section", "utilisation", "result"])


def _reserve(problem: Problem, layout: Layouts, case: int) -> dict[str, Any]:
    """The most utilised case need not be the first to fail, so the least factor is given too."""
    panels = problem.panels
    factors = load_factors(problem, 0, np.arange(panels.case_count[0]), layout).tolist()
    least = int(np.argmin(factors))
    return {
        "load_factor": factors[case],
        "least_load_factor": factors[least],
        "least_load_factor_case": panels.case_names[panels.case_codes[0, least]],
    }


def _rejected(problem: Problem, chosen: Layouts | None) -> pd.DataFrame:
    """Every cheaper candidate. Some may pass, if the layout was given or other rules chose it."""
    rivals = find_rivals(problem, chosen)
    bill = Bill(problem, np.zeros((), dtype=np.intp), rivals.layouts)
    return pd.DataFrame(
        {
            "layout": descriptions(problem, rivals.layouts, 0),
            **layout_columns(problem, rivals.layouts),
            "weld_m": bill.weld_m,
            "added_mass_kg": bill.mass_kg,
            "cost": bill.cost,
            "utilisation": rivals.utilisation,
            "governing_check": rivals.check,
            "governing_case": rivals.case,
            "passes": rivals.utilisation <= rivals.limit,
            "limit": rivals.limit,
        }
    )
