"""A scenario's panels, from its tables, its DataFrame or its FE model."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from checks.arrays import floats
from checks.profiles import Profile
from scenarios.fe.model import FeModel
from scenarios.fe.readers import is_model, read_model
from scenarios.messages import InputError, Reading, some
from scenarios.pillar import Pillar
from scenarios.settings import Settings
from scenarios.settings.basis import Basis
from scenarios.settings.scenario import Scenario
from scenarios.settings.sections.inputs import Input
from scenarios.settings.sections.layers import dotted
from scenarios.site import Site
from scenarios.study.loads import apply_loads
from scenarios.tables import PanelTable, read_panels

if TYPE_CHECKING:
    from scenarios.fe.extraction import Extraction


@dataclass(frozen=True)
class PanelSource:
    table: PanelTable  # with the scenario's loads applied
    basis: Basis
    profiles: tuple[Profile, ...] = ()  # an FE model's own, which its layouts name
    struts: tuple[Pillar, ...] = ()
    sites: Mapping[str, Site] = field(default_factory=dict)


def names_a_model(scenario: Scenario) -> bool:
    names = scenario.settings.input.panels
    return scenario.frame is None and any(is_model(scenario.folder / name) for name in names)


def open_input(scenario: Scenario) -> FeModel | PanelTable:
    """What the files say. A sweep reads them once, and gives them to many scenarios."""
    names = scenario.settings.input.panels
    if scenario.frame is None and not names:
        raise InputError(f"{scenario.file}: set input.panels to a panel table or an FE model.")
    if not names_a_model(scenario):
        return read_panels(scenario.settings, scenario.folder, scenario.frame)
    if len(names) > 1:
        raise InputError(f"{scenario.file}: input.panels takes one FE model, or only tables.")
    return open_model(scenario)


def open_model(scenario: Scenario) -> FeModel:
    """The one model that a scenario names."""
    settings, names = scenario.settings, scenario.settings.input.panels
    if scenario.frame is not None or len(names) != 1:
        raise InputError(f"{scenario.file or 'MODEL'}: input.panels must name one FE model.")
    # Combined element by element: design stresses are peaks, which can't be added up afterwards.
    if combinations := settings.loads.combinations:
        if settings.fe.combinations:
            raise InputError("loads.combinations and fe.combinations are both set. Keep one.")
        fe = settings.fe.model_copy(update={"combinations": combinations})
        settings = settings.model_copy(update={"fe": fe})
    return read_model(scenario.folder / names[0], settings, scenario.folder)


def remaining_settings(settings: Settings) -> Settings:
    """For a model's panels, whose units, sign and combinations are settled already."""
    loads = settings.loads.model_copy(update={"combinations": {}})
    return settings.model_copy(update={"input": Input.model_validate({}), "loads": loads})


def _without_a_model(table: PanelTable, scenario: Scenario) -> PanelTable:
    """Accounts for what only a model can use. A table from `extract` has had that applied."""
    settings, cases = scenario.settings, table.panels.case_names
    combinations = settings.fe.combinations.items()
    if unmade := [name for name, terms in combinations if name not in cases or name in terms]:
        raise InputError(
            f"{scenario.file or 'settings'}: fe.combinations is for an FE model, so {some(unmade)} "
            "would not be checked. For a table, write them under [loads.combinations]."
        )
    given = dotted(settings.model_dump(include={"fe", "extract"}, exclude_defaults=True))
    zoned = [name for zone in settings.zones for name in zone.settings if "extract." in name]
    if not (names := dict.fromkeys(".".join(name.split(".")[:2]) for name in (*given, *zoned))):
        return table
    warning = (
        f"The input is a table, so these settings for an FE model are NOT USED: {some([*names])}. "
        "A table from `extract` keeps the values that it was made with."
    )
    return replace(table, reading=table.reading + Reading(doubts=(warning,)))


def panel_source(opened: FeModel | PanelTable, scenario: Scenario) -> PanelSource:
    """A model goes by the very table that `extract` writes, so both ways give the same layouts."""
    settings = scenario.settings
    if isinstance(opened, PanelTable):
        return PanelSource(*apply_loads(_without_a_model(opened, scenario), settings))
    from scenarios.fe.extraction import extract_panels

    return extracted_source(extract_panels(opened, settings), scenario)


def extracted_source(found: "Extraction", scenario: Scenario) -> PanelSource:
    settings = scenario.settings
    path = scenario.folder / settings.input.panels[0]
    if found.panels.empty:
        cause = f"{path}: no panel was found. `stiffopt extract` lists and draws the plating."
        raise InputError("\n  ".join([cause, *found.reading.warnings]))
    rest = remaining_settings(settings)
    try:
        table = read_panels(rest, path.parent, found.panels)
    except InputError as error:
        raise InputError(
            f"{path}: its panels can't be checked. The rows are those of the panels.csv that"
            " `stiffopt extract` writes.",
            *error.problems,
        ) from error
    reading = found.reading + Reading(doubts=table.reading.warnings)
    table = replace(table, reading=reading, from_model=True)
    sites = {
        p.name: Site(p.centre, p.axes, floats([p.plane.u, p.plane.v]) if p.is_placed else None)
        for p in found.structure.panels
    }
    return PanelSource(*apply_loads(table, rest), found.profiles, found.struts, sites)
