"""The numbered points of a trade study, each a layout for every panel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from checks.arrays import Floats, Ints
from optimizer.assess import blocks
from optimizer.panels import Panels
from optimizer.trade.alignment import Alignment
from optimizer.trade.options import Options
from scenarios.messages import InputError
from stiffopt.studies.design import KEPT, STAND_IN, TRADED, Design
from stiffopt.studies.design.columns import yes_or_no
from stiffopt.studies.design.notices import keep_notices, rigid_stringer_notices
from stiffopt.studies.trade.scope import Scope

Picks = tuple[Options, Ints]  # options, and for each point the one that each panel takes

SCALED_PLATES = (
    "Where a plate is changed, its stresses are scaled to keep the force. Another plate "
    "draws other forces: confirm a point marked needs_new_fe_run with a new FE run."
)


@dataclass(frozen=True)
class Points:
    """Point n has the options picks[n - 1]. Only options that some point takes are held."""

    scope: Scope
    options: Options
    picks: Ints

    @classmethod
    def of(cls, scope: Scope, groups: Sequence[Picks]) -> "Points":
        taken: list[Options] = []
        renumbered = []
        for options, picks in groups:
            used = np.bincount(picks.ravel(), minlength=len(options)) > 0
            renumbered.append((sum(map(len, taken)) + np.cumsum(used) - 1)[picks])
            taken.append(options[used])
        return cls(scope, Options.joined(taken), np.concatenate(renumbered))

    def picks_at(self, point: int) -> Ints:
        if not 1 <= point <= len(self.picks):
            raise InputError(f"There is no point {point}: they run from 1 to {len(self.picks)}.")
        return np.asarray(self.picks[point - 1])

    def total(self, values: Floats) -> Floats:
        return np.asarray(values[self.picks].sum(axis=1).round(6))

    def design(self, point: int) -> Design:
        design = self._design_of(self.options[self.picks_at(point)])
        notices = (
            *design.problem.rules.notices,
            *rigid_stringer_notices(design.problem, design.layouts),
            *[SCALED_PLATES] * bool(design.plate_kg.any()),
            *keep_notices(design.study, self.scope.kept, design.ok),
        )
        return replace(design, notices=notices, facts={"point": point})

    def layouts(self, point: int) -> pd.DataFrame:
        """The table of the point's design, without checking again what other points share."""
        return self._checked.iloc[self.picks_at(point)].reset_index(drop=True)

    def panels(self, point: int) -> Panels:
        """On their gross plates, before any corrosion."""
        return self.scope.study.panels.with_thickness(self.options.thickness[self.picks_at(point)])

    def _design_of(self, options: Options) -> Design:
        """With a panel for each option."""
        study, rows = self.scope.study, options.panel
        ok, kept = self.scope.ok[rows], self.scope.kept[rows]
        origin = np.select([kept, ok], [KEPT, TRADED], STAND_IN)
        own = study.with_panels(study.panels.take(rows))
        design = Design.checked(own, options.layouts, origin, options.thickness)
        notes = design.notes.copy()
        notes[~ok & kept] = "The confirmed layout now fails."
        notes[~ok & ~kept] = "No candidate passes. Shown bare, not to be built."
        columns = {
            "needs_new_fe_run": yes_or_no(design.plate_kg != 0),
            "confirmed": yes_or_no(kept),
            "keep": yes_or_no(ok),
        }
        return replace(design, notes=notes, columns=columns)

    @cached_property
    def _checked(self) -> pd.DataFrame:
        """A row of layouts.csv per option."""
        every = np.arange(len(self.options))
        parts = blocks(len(every), self.scope.study.panels.sigma_x.shape[1] // 32 + 1)
        tables = [self._design_of(self.options[every[part]]).table for part in parts]
        return pd.concat(tables, ignore_index=True)

    def table(self) -> pd.DataFrame:
        """A row per point. `misaligned` is empty where no panels are known to be neighbours."""
        scope, options, picks = self.scope, self.options, self.picks
        alignment = Alignment(scope.joints, options, scope.study.settings.trade.alignment_mm)
        utilisation = np.where(scope.ok[options.panel], self._checked["utilisation"], 0.0)
        changed = (self._checked["needs_new_fe_run"] == "yes").to_numpy()[picks].sum(axis=1)
        return pd.DataFrame(
            {
                "point": np.arange(1, len(picks) + 1),
                "weld_m": self.total(options.weld),
                "added_mass_kg": self.total(options.mass),
                "cost": self.total(options.cost),
                "labour_cost": self.total(options.labour),
                "profiles": options.profile_counts(picks),
                "misaligned": alignment.misaligned(picks) if len(scope.joints) else np.nan,
                "max_utilisation": utilisation[picks].max(axis=1),
                "plates_changed": changed,
                "needs_new_fe_run": yes_or_no(changed > 0),
            }
        )
