"""A design: what `optimize`, `check`, a trade point and a sweep point give, and reports take."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.arrays import Bools, Floats
from optimizer.assess import Verdict, assess
from optimizer.cost import plate_mass
from optimizer.layouts import Layouts
from optimizer.pieces import Pieces
from optimizer.problem import Problem
from optimizer.search import Found
from optimizer.trade.alignment import Joints
from scenarios.messages import Flag, PanelWarning, counted, flags_of, some
from scenarios.study import Study
from stiffopt.studies.design.columns import (
    TOTALS,
    clauses_of,
    descriptions,
    figure_columns,
    header_columns,
    layout_columns,
    profiles_in,
    thickness_columns,
    with_note,
    yes_or_no,
    zone_columns,
)
from stiffopt.studies.design.frames import continuity_warnings, joints_of, loose_by_panel
from stiffopt.studies.design.notices import (
    count_slender,
    headline,
    layout_notices,
    misfits,
    unchecked_steel,
)
from stiffopt.studies.design.pillars import (
    pillar_notices,
    pillar_table,
    pillar_totals,
    pillar_warnings,
)
from stiffopt.studies.design.walls import Wall, drawn_walls, members_by_wall

# Where a panel's layout came from.
GIVEN, KEPT, OPTIMIZED, TRADED = "given", "kept", "optimized", "traded"
UNLISTED = "bare, as none is given"
CLOSEST, STAND_IN = "closest, as none passes", "bare, as none passes"
_SCALED = "Another plate, with scaled stresses: needs a new FE run."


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
    is_solved: bool = False  # the stresses are of an FE run with these very plates and members

    @classmethod
    def checked(
        cls, study: Study, layouts: Layouts, origin: NDArray[Any], thickness: Floats | None = None
    ) -> "Design":
        """The verdict comes from checking these very layouts, never from a search's word.

        `thickness` is each panel's gross plate, by default the study's.
        """
        added = np.zeros(len(layouts))
        if thickness is not None:
            added = thickness - study.problem.gross_thickness
            study = replace(study, problem=study.problem.with_plates(thickness))
        verdict, notes = assess(study.problem, layouts), np.full(len(layouts), "", dtype=object)
        for check, remark in study.problem.rules.remarks.items():
            notes = with_note(notes, np.any(verdict.checks[check] > 1, axis=1), f"{remark}.")
        notes = with_note(notes, ~verdict.proportions_ok, "A profile is too slender.")
        for rows, sentence in misfits(study.problem, layouts):
            notes = with_note(notes, rows, sentence)
        plate_kg = plate_mass(study.panels, slice(None), added)
        return cls(study, layouts, origin.astype(object), verdict, notes, plate_kg)

    def of_panel(self, row: int) -> "Design":
        """Without what is said of the whole."""
        at = np.array([row])
        study = self.study.with_panels(self.study.panels.take(at))
        alone = Design.checked(study, self.layouts[at], self.origin[at])
        own = {"notes": self.notes[at], "plate_kg": self.plate_kg[at]}
        return replace(alone, is_solved=self.is_solved, **own)

    @property
    def problem(self) -> Problem:
        return self.study.problem

    @cached_property
    def ok(self) -> Bools:
        return self.verdict.passes & ~np.isin(self.origin, (CLOSEST, STAND_IN))

    @property
    def has_layout(self) -> Bools:
        """The panels that the totals count. A given or solved layout counts even if it fails."""
        counted = (GIVEN, UNLISTED, OPTIMIZED) if self.is_solved else (GIVEN, UNLISTED)
        return self.ok | np.isin(self.origin, counted)

    @property
    def unchecked(self) -> list[dict[str, Any]]:
        return unchecked_steel(self.study, self.layouts)

    @property
    def new_plates(self) -> Bools:
        return np.asarray((self.plate_kg != 0) & self.has_layout)

    @property
    def _scaled_plates(self) -> Bools:
        return np.asarray((self.plate_kg != 0) & (not self.is_solved))

    @cached_property
    def labels(self) -> NDArray[np.object_]:
        """For drawings: each panel's name, and its plate if any is not the input's."""
        names = self.study.panels.names
        if not self.new_plates.any():
            return names
        pairs = zip(names, self.problem.gross_thickness, strict=True)
        return np.array([f"{name}, {gross:g} mm" for name, gross in pairs], dtype=object)

    @cached_property
    def descriptions(self) -> list[str]:
        """Each panel's layout in words."""
        return descriptions(self.problem, self.layouts)

    @cached_property
    def drawn(self) -> list[tuple[Wall, Pieces]]:
        """Each wall with its members. A layout that fails is not drawn, lest it be built."""
        walls, failing = drawn_walls(self.study), ~self.ok
        built = self.layouts.updated(failing, Layouts.bare(int(failing.sum())))
        return list(zip(walls, members_by_wall(walls, self.problem.panels, built), strict=True))

    @cached_property
    def _joints(self) -> Joints:
        return joints_of(self.study.panels, self.has_layout)

    @cached_property
    def pillars(self) -> pd.DataFrame:
        return pillar_table(self.study)

    @property
    def warnings(self) -> list[str]:
        """About the input, and about what the checks took for granted."""
        warnings = [*self.study.reading.warnings, *pillar_warnings(self.pillars)]
        warnings += continuity_warnings(self.study, self._joints, self.layouts)
        if len(names := self.study.panels.names[self._scaled_plates & self.has_layout]):
            text = (
                f"NEEDS A NEW FE RUN: the plate of {counted(len(names), 'panel')} is not the "
                f"input's, and the stresses are scaled to keep the force: {some(names)}."
            )
            warnings.append(PanelWarning.of(text, names, _SCALED))
        return warnings

    @cached_property
    def flags(self) -> list[tuple[Flag, list[int]]]:
        """The warnings that are about some of these panels, each with their rows."""
        row_of = {name: row for row, name in enumerate(self.study.panels.names)}
        return [
            (flag, rows)
            for flag in flags_of(self.warnings)
            if (rows := [row_of[name] for name in flag.panels if name in row_of])
        ]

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
        chooses_plates = any(zone.space.thicknesses for zone in self.problem.zones)
        chooses_plates |= bool(self.plate_kg.any())
        table = pd.DataFrame(
            {
                "panel": panels.names,
                "status": status.astype(object),
                **layout_columns(self.problem, self.layouts),
                "utilisation": verdict.utilisation,
                "governing_check": checks,
                "governing_case": panels.case_name(np.arange(len(panels)), verdict.case),
                **{name: np.where(self.has_layout, figures[name], np.nan) for name in TOTALS},
                "governing_clause": clauses_of(self.problem, checks),
                "group": panels.group,
                **thickness_columns(self.problem),
                "slenderness": figures["slenderness"],
                **{name: figures[name] for name in ("end_field_mm",) if name in figures},
                **header_columns(self.problem, np.arange(len(panels)), self.layouts),
                **zone_columns(self.study),
                **({"needs_new_fe_run": yes_or_no(self._scaled_plates)} if chooses_plates else {}),
                **self.columns,
                "note": with_note(self.notes, self._scaled_plates, _SCALED),
            }
        )
        table.insert(5, "spacing_mm", figures["spacing_mm"])
        return table

    def totals(self) -> dict[str, Any]:
        rows, missing = self.table[self.has_layout], int((~self.has_layout).sum())
        notices = [*self.notices, *layout_notices(self.study, rows), *pillar_notices(self.pillars)]
        if missing:
            notices.append(f"The totals leave out the panels without a layout: {missing:,}.")
        loose = loose_by_panel(self.study, self._joints, self.layouts)
        return {
            "panels": len(self.layouts),
            "load_cases": len(self.study.panels.case_names),
            "panels_without_layout": missing,
            "panels_failing": int((~self.ok).sum()),
            **{name: round(float(rows[name].sum()), 6) for name in TOTALS},
            "stiffeners": int(rows["stiffeners"].sum()),
            "stringers": int(rows["stringers"].sum()),
            "profiles": profiles_in(self.problem, self.layouts[self.has_layout]),
            "max_utilisation": float(rows["utilisation"].max()) if len(rows) else None,
            "panels_past_slenderness_120": count_slender(rows),
            "misaligned": int(loose.sum()) if not np.isnan(self.study.panels.u).all() else None,
            "plates_changed": int(self.new_plates.sum()),
            "plate_mass_kg": round(float(self.plate_kg[self.has_layout].sum()), 6),
            "needs_new_fe_run": bool(self.new_plates.any()) and not self.is_solved,
            **pillar_totals(self.pillars),
            **headline(self.study, rows),
            "warnings": self.warnings,
            "notices": notices,
            **self.facts,
        }
