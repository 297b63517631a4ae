"""A design: what `optimize`, `check`, a trade point and a sweep point give, and reports take."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.arrays import Bools, Floats
from optimizer.assess import Verdict, assess
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.search import Found
from scenarios.study import Study
from stiffopt.studies.design.columns import (
    TOTALS,
    figure_columns,
    layout_columns,
    profiles_in,
    thickness_columns,
    with_note,
)
from stiffopt.studies.design.notices import count_slender, layout_notices, unchecked_steel

# Where a panel's layout came from.
GIVEN, KEPT, OPTIMIZED, TRADED = "given", "kept", "optimized", "traded"
UNLISTED = "bare, as none is given"
CLOSEST, STAND_IN = "closest, as none passes", "bare, as none passes"


@dataclass(frozen=True)
class Design:
    """A layout for each panel of the study. Start with `checked`, and add to it by `replace`."""

    study: Study
    layouts: Layouts
    origin: NDArray[np.object_]
    verdict: Verdict
    notes: NDArray[np.object_]  # for each panel
    plate_kg: Floats  # added by a change of plate
    notices: tuple[str, ...] = ()
    # What only some studies give: more columns and summary entries, and results on the side.
    columns: Mapping[str, Any] = field(default_factory=dict)
    facts: Mapping[str, Any] = field(default_factory=dict)
    optimum: Found | None = None  # each panel's own, whatever is kept or shared
    case_layouts: pd.DataFrame | None = None

    @classmethod
    def checked(cls, study: Study, layouts: Layouts, origin: NDArray[Any]) -> "Design":
        """The verdict comes from checking these very layouts, never from a search's word."""
        verdict, notes = assess(study.problem, layouts), np.full(len(layouts), "", dtype=object)
        for check, remark in study.problem.rules.remarks.items():
            notes = with_note(notes, np.any(verdict.checks[check] > 1, axis=1), f"{remark}.")
        notes = with_note(notes, ~verdict.proportions_ok, "A profile is too slender.")
        return cls(study, layouts, origin.astype(object), verdict, notes, np.zeros(len(layouts)))

    @property
    def problem(self) -> Problem:
        return self.study.problem

    @cached_property
    def ok(self) -> Bools:
        return self.verdict.passes & ~np.isin(self.origin, (CLOSEST, STAND_IN))

    @property
    def has_layout(self) -> Bools:
        """The panels that the totals count. A layout given for checking counts even if it fails."""
        return self.ok | np.isin(self.origin, (GIVEN, UNLISTED))

    @property
    def unchecked(self) -> list[dict[str, Any]]:
        return unchecked_steel(self.study, self.layouts)

    @cached_property
    def figures(self) -> dict[str, Floats]:
        rows = np.arange(len(self.layouts))
        return figure_columns(self.problem, rows, self.layouts, self.plate_kg)

    @cached_property
    def table(self) -> pd.DataFrame:
        """layouts.csv. A panel without a layout has no weld, mass or cost, so columns add up."""
        panels, verdict, figures = self.study.panels, self.verdict, self.figures
        status = np.select([self.ok, self.has_layout], ["ok", "fails"], "no-layout")
        checks = verdict.governing_check
        table = pd.DataFrame(
            {
                "panel": panels.names,
                "status": status.astype(object),
                **layout_columns(self.problem, self.layouts),
                "utilisation": verdict.utilisation,
                "governing_check": checks,
                "governing_case": panels.case_name(np.arange(len(panels)), verdict.case),
                **{name: np.where(self.has_layout, figures[name], np.nan) for name in TOTALS},
                "governing_clause": pd.Series(checks).map(dict(self.problem.rules.clauses)),
                "group": panels.group,
                **thickness_columns(self.problem),
                "slenderness": figures["slenderness"],
                **self.columns,
                "note": self.notes,
            }
        )
        table.insert(5, "spacing_mm", figures["spacing_mm"])
        return table

    def totals(self) -> dict[str, Any]:
        counted, missing = self.table[self.has_layout], int((~self.has_layout).sum())
        notices = [*self.notices, *layout_notices(self.problem, counted)]
        if missing:
            notices.append(f"The totals leave out the panels without a layout: {missing:,}.")
        return {
            "panels": len(self.layouts),
            "load_cases": len(self.study.panels.case_names),
            "panels_without_layout": missing,
            "panels_failing": int((~self.ok).sum()),
            **{name: round(float(counted[name].sum()), 6) for name in TOTALS},
            "stiffeners": int(counted["stiffeners"].sum()),
            "stringers": int(counted["stringers"].sum()),
            "profiles": profiles_in(self.problem, self.layouts[self.has_layout]),
            "max_utilisation": float(counted["utilisation"].max()) if len(counted) else None,
            "panels_past_slenderness_120": count_slender(counted),
            "notices": notices,
            **self.facts,
        }
