"""A scenario's settings, typed and validated."""

from typing import Any

from pydantic import Field

from scenarios.settings.sections.base import SettingsSection
from scenarios.settings.sections.inputs import Input, Loads, Plating
from scenarios.settings.sections.models import Extract, Fe, Screen
from scenarios.settings.sections.output import Output, Review
from scenarios.settings.sections.rules import Rules
from scenarios.settings.sections.search import Catalogue, Cost, Material, Search
from scenarios.settings.sections.studies import Sweep, Trade, Verify


def _section(kind: type[SettingsSection]) -> Any:
    return Field(default_factory=lambda: kind.model_validate({}))


class Settings(SettingsSection):
    input: Input = _section(Input)
    loads: Loads = _section(Loads)
    plate: Plating = _section(Plating)
    material: Material = _section(Material)
    rules: Rules = _section(Rules)
    catalogue: Catalogue = _section(Catalogue)
    search: Search = _section(Search)
    cost: Cost = _section(Cost)
    output: Output = _section(Output)
    review: Review = _section(Review)
    trade: Trade = _section(Trade)
    sweep: Sweep = _section(Sweep)
    fe: Fe = _section(Fe)
    extract: Extract = _section(Extract)
    screen: Screen = _section(Screen)
    verify: Verify = _section(Verify)
