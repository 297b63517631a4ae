"""Everything that the search needs to know."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints
from checks.profiles import Profile
from checks.protocol import RuleSet
from checks.sections import Section
from checks.steel import Steel
from optimizer.panels import Panels


@dataclass(frozen=True)
class SearchSpace:
    """Which layouts are candidates, and which is best."""

    objective: Literal["weld", "weld-volume", "mass", "cost"] = "weld"
    min_stiffeners: int = 0
    max_stiffeners: int = 20
    min_spacing: float = 300.0
    max_stringers: int = 2
    max_slenderness: float | None = None
    stringers_last: bool = False
    direction: Literal["x", "y", "best"] = "x"


@dataclass(frozen=True)
class Prices:
    per_kg: float = 1.5
    per_weld_cm3: float = 1.5
    per_piece: float = 40.0
    per_crossing: float = 30.0


@dataclass(frozen=True)
class Problem:
    """`profiles` holds every profile that a layout may name; the choices index it."""

    panels: Panels
    rules: RuleSet
    profiles: tuple[Profile, ...]
    stiffener_choices: tuple[int, ...]
    stringer_choices: tuple[int, ...]
    space: SearchSpace = field(default_factory=SearchSpace)
    prices: Prices = field(default_factory=Prices)
    steel: Steel = field(default_factory=Steel)
    stress_relief: bool = True
    max_utilisation: float = 1.0
    weld_yield: float = 420.0
    corrosion: float = 0.0  # the plate as built is this much thicker than the panels'

    @property
    def gross_thickness(self) -> Floats:
        return (self.panels.thickness + self.corrosion).round(9)

    def with_panels(self, panels: Panels) -> "Problem":
        return replace(self, panels=panels)

    def take(self, rows: Ints | Bools | slice) -> "Problem":
        return self.with_panels(self.panels.take(rows))

    @cached_property
    def sections(self) -> Section:
        return Section.of(self.profiles)

    @cached_property
    def profile_names(self) -> NDArray[np.object_]:
        """Indexed by a layout's profile: NO_PROFILE gives ""."""
        return np.array([*(profile.name for profile in self.profiles), ""], dtype=object)

    def well_proportioned(self, rows: Ints, profile: Ints) -> Bools:
        """Whether each profile suits its panel's steel; NO_PROFILE does."""
        if not self.profiles:
            return np.ones(np.broadcast(rows, profile).shape, dtype=bool)
        yield_stress: Floats = self.panels.stiffener_yield[rows]
        with np.errstate(all="ignore"):
            return self.rules.well_proportioned(self.sections[profile], yield_stress) | (
                profile < 0
            )
