"""Where the panels come from, and what is done to their loads."""

from fnmatch import fnmatchcase
from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from scenarios.settings.sections.base import Names, NotNegative, Positive, SettingsSection, as_names
from scenarios.units import unit_of

Factors = Annotated[dict[str, float], Field(min_length=1)]


class Input(SettingsSection):
    panels: Names = Field([], description="Tables, globs or an FE model, relative to the scenario")
    geometry: str | None = Field(
        None, description="A table with a row per panel, where `panels` holds only stresses"
    )
    layouts: str | None = Field(None, description="The layouts that `check` assesses")
    pillars: str | None = Field(None, description="A table of pillars and struts to check")
    sheet: Names = Field(
        [], description="Sheet names or globs; by default every sheet with a panel table"
    )
    columns: dict[str, str] = Field(
        {}, description='Your header for each of our columns, such as `{sigma_x = "S long"}`'
    )
    ignore: Names = Field(
        [], description="Columns, sheets and VTU arrays of no use, by name or glob: no warning"
    )
    compression: Literal["positive", "negative"] | None = Field(
        None, description="The sign of compressive stress in the table; `negative` for FE results"
    )
    length_unit: str | None = Field(
        None, description="mm, cm, m, in or ft, where the file doesn't say"
    )
    thickness_unit: str | None = Field(
        None, description="Where the file doesn't say; by default `length_unit`"
    )
    stress_unit: str | None = Field(
        None, description="MPa, kPa, Pa, psi, ksi or the like, where the file doesn't say"
    )
    pressure_unit: str | None = Field(
        None, description="Where the file doesn't say; by default `stress_unit`"
    )
    decimal: Literal["point", "comma"] | None = Field(
        None, description="The decimal mark, where a number such as 1,250 reads two ways"
    )
    encoding: str | None = Field(
        None, description="Of text files, such as `cp1250`; by default Unicode or cp1252"
    )

    def ignores(self, *names: str) -> bool:
        """Whether `ignore` has one of these names, or a glob that fits one."""
        entries = [entry.casefold() for entry in self.ignore]
        own = [" ".join(name.split()).casefold() for name in names]
        return any(name == entry or fnmatchcase(name, entry) for name in own for entry in entries)

    @field_validator("length_unit", "thickness_unit", "stress_unit", "pressure_unit")
    @classmethod
    def _known_unit(cls, unit: str | None, info: ValidationInfo) -> str | None:
        if unit is not None:
            is_length = info.field_name in ("length_unit", "thickness_unit")
            unit_of("length" if is_length else "stress", unit)
        return unit

    @field_validator("sheet", "ignore", mode="before")
    @classmethod
    def _number_as_name(cls, sheets: object) -> object:
        return as_names(sheets)

    @field_validator("decimal", mode="before")
    @classmethod
    def _mark_by_name(cls, mark: object) -> object:
        return {".": "point", ",": "comma"}.get(mark, mark) if isinstance(mark, str) else mark

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str | None) -> str | None:
        try:
            "a".encode(encoding or "utf-8")
        except LookupError:
            raise ValueError(f"'{encoding}' is not an encoding like utf-8 or cp1252") from None
        return encoding


class Loads(SettingsSection):
    # The range refuses a value in Pa.
    pressure_mpa: float = Field(
        0.0, ge=-10, le=10, description="Lateral design pressure, where the table has none"
    )
    combinations: dict[str, Factors] = Field(
        {}, description="Factors on the table's cases, such as `{ULS-a = {G = 1.3, E = 0.7}}`"
    )
    scale: Positive = Field(1.0, le=100, description="A factor on all in-plane stresses")


class Plating(SettingsSection):
    """Changes to the plate itself."""

    thickness_mm: float | None = Field(
        None, ge=1, le=500, description="For every panel; stresses are scaled to keep the force"
    )
    corrosion_mm: NotNegative = Field(
        0.0, description="Deducted from the plate; stresses are scaled to keep the force"
    )
    profile_corrosion_mm: Annotated[float, Field(ge=0, le=20)] | Literal["as-plate"] = Field(
        0.0, description="Deducted from the web and the flange of stiffeners and stringers"
    )

    @property
    def off_profiles(self) -> float:
        own = self.profile_corrosion_mm
        return self.corrosion_mm if own == "as-plate" else own
