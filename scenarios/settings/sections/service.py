"""Limits under service load."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from scenarios.settings.sections.base import NotNegative, Positive, SettingsSection, as_list


def _as_sides(value: Any) -> Any:
    sides = as_list(value)
    return sides * 2 if len(sides) == 1 else sides


# The ranges refuse a deflection in mm, sides in metres and a force in N.
Ratio = Annotated[float, Field(ge=20)]
Sides = Annotated[list[Annotated[float, Field(ge=20, le=5000)]], BeforeValidator(_as_sides)]


class Service(SettingsSection):
    plate_span_over_deflection: Ratio | None = Field(
        None, description="A plate field deflects at most its short side over this"
    )
    stiffener_span_over_deflection: Ratio | None = Field(
        None, description="A stiffener deflects at most its span over this"
    )
    stringer_span_over_deflection: Ratio | None = Field(None, description="Likewise for a stringer")
    no_buckling: bool = Field(False, description="Nothing may buckle elastically")
    min_frequency_hz: Positive | None = Field(
        None, description="The least that a panel's lowest natural frequency may be"
    )
    carried_mass_kg_m2: NotNegative = Field(
        0.0, description="Screed, insulation and equipment that vibrate with the plate"
    )
    patch_kn: Positive | None = Field(
        None, le=900, description="A wheel or patch load anywhere on the panel, up to first yield"
    )
    patch_mm: Sides = Field(
        [100.0, 100.0], min_length=2, max_length=2, description="The two sides of its footprint"
    )

    @property
    def has_limits(self) -> bool:
        return any(value for name, value in self if name not in ("carried_mass_kg_m2", "patch_mm"))
