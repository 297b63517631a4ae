"""The steel, the profiles to choose from, the search and the prices."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from scenarios.settings.sections.base import (
    Names,
    NameSets,
    NotNegative,
    Positive,
    SettingsSection,
    Thicknesses,
    as_list,
)
from scenarios.settings.sections.layers import Preset

Spacings = Annotated[list[Annotated[float, Field(ge=50, le=20_000)]], BeforeValidator(as_list)]


class Material(SettingsSection):
    # The ranges hold every structural steel, and refuse Pa, GPa and ksi.
    yield_mpa: float = Field(355.0, ge=100, le=1500, description="Where the table has none")
    youngs_modulus_mpa: float = Field(210_000.0, ge=50_000, le=300_000, description="E")
    poisson: float = Field(0.3, ge=0, lt=0.5, description="ν")
    shear_modulus_mpa: float | None = Field(
        None, ge=15_000, le=150_000, description="G; E / 2(1 + ν) unless set"
    )
    weld_yield_mpa: float = Field(
        420.0, ge=100, le=1500, description="Yield of the weld metal, for the fillet's throat"
    )


class Catalogue(SettingsSection):
    file: str | None = Field(None, description="A table of your own profiles")
    stiffeners: Names | None = Field(
        None, description="Names, designations or families; by default the file's, or 20 bulbs"
    )
    stringers: Names | None = Field(None, description="Likewise; by default 8 welded tees")


class Search(SettingsSection):
    preset: Preset | None = Field(None, description="Limits and checks that suit this plating")
    objective: Literal["weld", "weld-volume", "mass", "cost"] = Field(
        "weld", description="What to minimise"
    )
    min_stiffeners: int = Field(0, ge=0, description="Per panel")
    max_stiffeners: int = Field(20, ge=0, description="Per panel")
    min_spacing_mm: NotNegative = Field(300.0, description="Room for the welder")
    max_stringers: int = Field(2, ge=0, description="Per panel")
    max_slenderness: Positive | None = Field(None, description="A cap on s/t")
    stringer_policy: Literal["when-cheaper", "last-resort"] = Field(
        "when-cheaper", description="`last-resort`: as few stringers as will pass"
    )
    direction: Literal["x", "y", "u", "v", "best"] = Field(
        "x", description="Which way the stiffeners run, in the panel's axes or in its group's"
    )
    spacings_mm: Spacings = Field(
        [], description="The only spacings allowed; the two end fields take up the rest"
    )
    align: bool = Field(False, description="Stiffeners that meet at a frame line up")
    thicknesses_mm: Thicknesses = Field(
        [], description="Gross plates to choose from, in place of the input's; needs a new FE run"
    )
    one_thickness: bool = Field(False, description="One of them for all of a zone, not per panel")
    merge: Literal["exact", "envelope"] = Field(
        "exact", description="`envelope`: the thesis rule, checked and repaired"
    )
    max_profiles: int | None = Field(
        None,
        ge=1,
        description="At most this many different profiles overall, stringers' sections included",
    )
    uniform: NameSets = Field(
        [],
        description="Panel names, groups or globs that get one count, spacing and direction; "
        "a list of lists makes several sets",
    )
    keep: str | None = Field(
        None, description="A layout table whose `confirmed` or `keep` rows stay as they are"
    )
    max_thickness_mm: float = Field(
        60.0, gt=0, le=500, description="The thickest plate tried for a panel without a layout"
    )
    workers: int | None = Field(
        None, ge=1, le=256, description="The most cores that the search may use; by default all"
    )

    @model_validator(mode="after")
    def _ordered_counts(self) -> Self:
        if self.min_stiffeners > self.max_stiffeners:
            raise ValueError("min_stiffeners is above max_stiffeners")
        if min(self.spacings_mm, default=self.min_spacing_mm) < self.min_spacing_mm:
            raise ValueError("spacings_mm has a spacing below min_spacing_mm")
        return self


class Cost(SettingsSection):
    per_kg: NotNegative = Field(1.5, description="Added steel")
    per_weld_cm3: NotNegative = Field(1.5, description="Weld metal laid, mostly labour")
    per_piece: NotNegative = Field(40.0, description="Cutting and fitting a stiffener or stringer")
    per_crossing: NotNegative = Field(30.0, description="Where a stiffener meets a stringer")
