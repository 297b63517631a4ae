"""Trade studies, sweeps and FE verification."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from scenarios.settings.sections.base import Positive, SettingsSection, Thicknesses, as_list
from scenarios.settings.sections.layers import LAYERS

Counts: TypeAlias = Annotated[list[Annotated[int, Field(ge=1)]], BeforeValidator(as_list)]


class Trade(SettingsSection):
    thicknesses_mm: Thicknesses = Field(
        [], description="Plates that each panel may have besides its own; needs a new FE run"
    )
    max_points: int | None = Field(
        None,
        ge=2,
        description="A longer front is thinned; by default 10 million / panels, up to 100,000",
    )
    points: Counts = Field([], description="Points whose layouts are written in any case")
    profile_limits: Counts = Field([], description="Values of `search.max_profiles` to price")
    coupled: bool = Field(
        False, description="Also trade different profiles and misaligned stiffeners, by NSGA-II"
    )
    alignment_mm: float = Field(
        25.0,
        gt=0,
        le=500,
        description="Stiffeners this close across a frame line up, in any command",
    )
    population: int = Field(100, ge=4, le=10_000, description="NSGA-II's designs per generation")
    generations: int = Field(100, ge=1, description="NSGA-II's generations")
    seed: int = Field(1, ge=0, lt=2**32, description="The same seed gives the same coupled front")


RANGE_KEYS = ("from", "to", "count")


def flattened(entries: Mapping[str, Any], onto: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """One dotted name for each swept setting, as TOML nests a name that has no quotes."""
    table = dict(onto or {})
    for name, value in entries.items():
        setting, _, last = name.rpartition(".")
        if name == "axes" and isinstance(value, dict):
            table = flattened(value, table)
        elif isinstance(value, dict) and value and value.keys().isdisjoint(RANGE_KEYS):
            table = flattened({f"{name}.{inner}": item for inner, item in value.items()}, table)
        elif "." in setting and last in RANGE_KEYS:
            earlier = table.get(setting)
            table[setting] = (earlier if isinstance(earlier, dict) else {}) | {last: value}
        else:
            table[name] = value
    return table


class Sweep(SettingsSection):
    axes: dict[str, Any] = Field(
        {}, description='Holds the swept settings, written as `"loads.scale" = [0.9, 1.1]`'
    )
    samples: int | None = Field(
        None, ge=2, description="Run a Latin hypercube of this many points, not the full grid"
    )
    seed: int = Field(0, ge=0, description="The same seed gives the same hypercube")
    workers: int | None = Field(
        None, ge=1, le=256, description="Points that run at once; by default one for each core"
    )

    @model_validator(mode="before")
    @classmethod
    def _gather_axes(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        entries = flattened(table)
        axes = {name: entries.pop(name) for name in list(entries) if "." in name or name in LAYERS}
        return {"axes": axes} | entries


class Verify(SettingsSection):
    analysis: Literal["collapse", "eigenvalue", "semi-analytical"] = Field(
        "collapse",
        description="Non-linear collapse or elastic buckling in CalculiX, or both by the "
        "semi-analytical method, which needs no solver",
    )
    required_factor: float | None = Field(
        None, ge=1, description="The least collapse factor that holds; by default γM"
    )
    plate_modes: Literal["actual", "all"] = Field(
        "actual",
        description="The plate's imperfection: this load's buckling mode, or also those of σx "
        "and σy alone",
    )
    mesh_divisions: int | None = Field(
        None,
        ge=2,
        le=24,
        description="Shells across the middle of a plate field on the finest mesh, from 4 for a "
        "verdict; by default as many as `verify.tolerance` needs",
    )
    tolerance: float = Field(
        0.05,
        ge=0.005,
        le=0.2,
        description="The largest mesh error that counts as converged, as a share of the factor",
    )
    residual_stress: float = Field(
        1.0, ge=0, le=2, description="Scales the welds' residual compression; 0 leaves it out"
    )
    imperfection: float = Field(
        1.0, ge=0.1, le=10, description="Scales the initial deflections of s/200 and l/1000"
    )
    step: float = Field(
        0.15, ge=0.01, le=0.3, description="The largest increment, in yield strains of the plate"
    )
    solver: str | None = Field(None, description="The CalculiX program; by default ccx on PATH")
    time_limit_s: Positive = Field(1800.0, description="For each run of the solver")
    workers: int | None = Field(
        None, ge=1, le=256, description="Solver runs at once; by default one for each core"
    )
