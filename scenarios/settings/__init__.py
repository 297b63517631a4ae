"""A scenario's settings, typed and validated."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_serializer, model_validator

from scenarios.settings.sections.base import SettingsSection, as_list
from scenarios.settings.sections.inputs import Input, Loads, Plating
from scenarios.settings.sections.layers import PRESETS, Cases, Zone
from scenarios.settings.sections.loop import Export, Iterate
from scenarios.settings.sections.models import Extract, Fe, Screen
from scenarios.settings.sections.output import Output, Report, Review
from scenarios.settings.sections.rules import Rules
from scenarios.settings.sections.search import Catalogue, Cost, Material, Search
from scenarios.settings.sections.service import Service
from scenarios.settings.sections.studies import Sweep, Trade, Verify


def _section(kind: type[SettingsSection]) -> Any:
    return Field(default_factory=lambda: kind.model_validate({}))


class Settings(SettingsSection):
    input: Input = _section(Input)
    loads: Loads = _section(Loads)
    plate: Plating = _section(Plating)
    material: Material = _section(Material)
    rules: Rules = _section(Rules)
    service: Service = _section(Service)
    catalogue: Catalogue = _section(Catalogue)
    search: Search = _section(Search)
    cost: Cost = _section(Cost)
    output: Output = _section(Output)
    review: Review = _section(Review)
    report: Report = _section(Report)
    trade: Trade = _section(Trade)
    sweep: Sweep = _section(Sweep)
    fe: Fe = _section(Fe)
    extract: Extract = _section(Extract)
    screen: Screen = _section(Screen)
    verify: Verify = _section(Verify)
    export: Export = _section(Export)
    iterate: Iterate = _section(Iterate)
    zones: Annotated[list[Zone], BeforeValidator(as_list)] = Field([])
    cases: Annotated[list[Cases], BeforeValidator(as_list)] = Field([])

    @property
    def checks_service(self) -> bool:
        return self.service.has_limits or self.rules.deck_check

    @model_validator(mode="before")
    @classmethod
    def _with_preset(cls, values: Any) -> Any:
        """A preset gives what the scenario does not."""
        search = values.get("search") if isinstance(values, dict) else None
        preset = search.get("preset") if isinstance(search, dict) else None
        for name, value in PRESETS.get(str(preset), {}).items():
            section, key = name.split(".")
            if isinstance(table := values.get(section, {}), dict):
                values = values | {section: {key: value} | table}
        return values

    @model_serializer(mode="wrap")
    def _without_empty_lists(self, dump: Any) -> Any:
        """Programs that read a summary's settings expect nothing but tables."""
        return {name: table for name, table in dump(self).items() if table != []}
