"""The numbered points of a trade study, each a layout for every panel."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from checks.arrays import Floats, Ints
from optimizer.assess import assess, blocks
from optimizer.panels import Panels
from optimizer.trade.alignment import Alignment
from optimizer.trade.options import Options
from scenarios.messages import InputError
from stiffopt.layout_table import TOTALS, add_note, layout_table
from stiffopt.trading.scope import Scope

Designs = tuple[Options, Ints]


@dataclass(frozen=True)
class Points:
    """Point n has the options designs[n - 1]. Only options that some point takes are held."""

    scope: Scope
    options: Options
    designs: Ints

    @classmethod
    def of(cls, scope: Scope, groups: Sequence[Designs]) -> "Points":
        taken: list[Options] = []
        renumbered = []
        for options, designs in groups:
            used = np.bincount(designs.ravel(), minlength=len(options)) > 0
            renumbered.append((sum(map(len, taken)) + np.cumsum(used) - 1)[designs])
            taken.append(options[used])
        return cls(scope, Options.joined(taken), np.concatenate(renumbered))

    def design(self, point: int) -> Ints:
        if not 1 <= point <= len(self.designs):
            raise InputError(f"There is no point {point}: they run from 1 to {len(self.designs)}.")
        return np.asarray(self.designs[point - 1])

    def total(self, values: Floats) -> Floats:
        return np.asarray(values[self.designs].sum(axis=1).round(6))

    def _panels_of(self, options: Options) -> Panels:
        return self.scope.study.panels.take(options.panel).with_thickness(options.thickness)

    def panels(self, point: int) -> Panels:
        return self._panels_of(self.options[self.design(point)])

    @cached_property
    def _checked(self) -> pd.DataFrame:
        """A row of layouts.csv per option. It is checked once more, not taken on trust."""
        scope, options, parts = self.scope, self.options, []
        for block in blocks(len(options), scope.study.panels.sigma_x.shape[1] // 32 + 1):
            some = options[np.arange(block.start, block.stop)]
            problem = scope.study.problem.with_panels(self._panels_of(some))
            parts.append(layout_table(problem, some.layouts, assess(problem, some.layouts)))
        table = pd.concat(parts, ignore_index=True)
        table["added_mass_kg"], table["cost"] = options.mass, options.cost
        left_out, kept = ~scope.ok[options.panel], scope.kept[options.panel]
        table.loc[left_out, "status"] = "no-layout"
        table.loc[left_out, list(TOTALS)] = np.nan
        table.loc[left_out & kept, "note"] = "The confirmed layout now fails."
        table.loc[left_out & ~kept, "note"] = "No candidate passes. Shown bare, not to be built."
        changed = options.thickness != scope.study.panels.thickness[options.panel]
        add_note(table, changed, "Another plate, with scaled stresses: needs a new FE run.")
        table["needs_new_fe_run"] = np.where(changed, "yes", "no")
        table["confirmed"] = np.where(kept, "yes", "no")
        table["note"] = table.pop("note")
        return table

    def layouts(self, point: int) -> pd.DataFrame:
        return self._checked.iloc[self.design(point)].reset_index(drop=True)

    def table(self) -> pd.DataFrame:
        """A row per point. `misaligned` is empty where no panels are known to be neighbours."""
        scope, options, designs = self.scope, self.options, self.designs
        alignment = Alignment(scope.joints, options, scope.study.settings.trade.alignment_mm)
        utilisation = np.where(scope.ok[options.panel], self._checked["utilisation"], 0.0)
        changed = (self._checked["needs_new_fe_run"] == "yes").to_numpy()[designs].sum(axis=1)
        return pd.DataFrame(
            {
                "point": np.arange(1, len(designs) + 1),
                "weld_m": self.total(options.weld),
                "added_mass_kg": self.total(options.mass),
                "cost": self.total(options.cost),
                "labour_cost": self.total(options.labour),
                "profiles": options.profile_counts(designs),
                "misaligned": alignment.misaligned(designs) if len(scope.joints) else np.nan,
                "max_utilisation": utilisation[designs].max(axis=1),
                "plates_changed": changed,
                "needs_new_fe_run": np.where(changed > 0, "yes", "no"),
            }
        )
