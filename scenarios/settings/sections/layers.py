"""`[[zones]]` and `[[cases]]`: settings that hold for some panels, or in some load cases."""

from fnmatch import fnmatchcase
from typing import Annotated, Any, ClassVar, Literal, TypeAlias

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from scenarios.messages import some
from scenarios.settings.sections.base import SettingsSection, as_names

Preset: TypeAlias = Literal["wall", "deck"]
LimitState: TypeAlias = Literal["ULS", "ALS", "SLS"]
Patterns: TypeAlias = Annotated[list[str], BeforeValidator(as_names)]

_EVERY_PRESET = {
    "search.max_slenderness": 119.9,
    "rules.max_cut_out": 0.5,
    "plate.profile_corrosion_mm": "as-plate",
    "service.stiffener_span_over_deflection": 250.0,
    "service.stringer_span_over_deflection": 250.0,
}
PRESETS: dict[str, dict[str, Any]] = {
    "wall": _EVERY_PRESET,
    "deck": _EVERY_PRESET | {"rules.deck_check": True, "service.plate_span_over_deflection": 150.0},
}


def dotted(table: dict[str, Any]) -> dict[str, Any]:
    """One dotted name for each setting, as TOML nests a name that has no quotes."""
    flat: dict[str, Any] = {}
    for name, value in table.items():
        if isinstance(value, dict) and "." not in name:
            flat |= {f"{name}.{inner}": item for inner, item in value.items()}
        else:
            flat[name] = value
    return flat


class Layer(SettingsSection):
    """Its other keys are settings, which `validate` checks."""

    model_config = ConfigDict(extra="allow")
    # Globs of the settings that it may hold, and of those among them that it may not
    ALLOWED: ClassVar[tuple[str, ...]]
    BARRED: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="before")
    @classmethod
    def _flattened(cls, table: Any) -> Any:
        return dotted(table) if isinstance(table, dict) else table

    @classmethod
    def allows(cls, name: str) -> bool:
        return name not in cls.BARRED and any(fnmatchcase(name, one) for one in cls.ALLOWED)

    @property
    def settings(self) -> dict[str, Any]:
        return dict(self.model_extra or {})


class Zone(Layer):
    ALLOWED = (
        *("rules.*", "service.*", "catalogue.*", "search.*", "material.*", "plate.*", "cost.*"),
        *("loads.pressure_mpa", "loads.scale", "export.side"),
        *("extract.method", "extract.edge_value", "extract.shear", "extract.pressure"),
    )
    BARRED = (
        *("search.max_profiles", "search.uniform", "search.keep"),
        *("search.merge", "search.workers"),
    )

    panels: Patterns = Field(min_length=1, description="Panel names, groups or globs")
    name: str | None = Field(None, description="What results call it; by default its `panels`")
    preset: Preset | None = Field(None, description="As `search.preset`")

    @property
    def label(self) -> str:
        return self.name or some(self.panels, 3)

    @property
    def settings(self) -> dict[str, Any]:
        return ({"search.preset": self.preset} if self.preset else {}) | super().settings


class Cases(Layer):
    ALLOWED = (
        *("rules.*_factor", "rules.max_utilisation", "rules.allow_plate_buckling"),
        *("rules.pressure_side", "loads.pressure_mpa", "loads.scale", "service.*"),
    )
    BARRED = ("rules.deck_moment_factor", "rules.deck_inertia_factor")

    names: Patterns = Field(min_length=1, description="Load cases or globs, after combining")
    limit_state: LimitState | None = Field(None, description="ULS unless an entry says otherwise")

    @model_validator(mode="before")
    @classmethod
    def _in_capitals(cls, table: Any) -> Any:
        if isinstance(table, dict) and isinstance(state := table.get("limit_state"), str):
            return table | {"limit_state": state.upper()}
        return table


LAYERS: dict[str, type[Layer]] = {"zones": Zone, "cases": Cases}
