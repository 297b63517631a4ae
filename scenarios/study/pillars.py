"""A study's pillars: its model's, and those of `input.pillars`."""

from scenarios.messages import PanelWarning, Reading, Unchecked, some
from scenarios.pillar import Pillar
from scenarios.settings.scenario import Scenario
from scenarios.tables.pillars import read_pillars


def gather_pillars(
    scenario: Scenario, modelled: tuple[Pillar, ...]
) -> tuple[tuple[Pillar, ...], Reading]:
    """A row of the table replaces the model's strut of that name."""
    pillars, reading = {pillar.name: pillar for pillar in modelled}, Reading()
    if name := scenario.settings.input.pillars:
        listed, reading = read_pillars(scenario.folder / name, scenario.settings)
        pillars |= {pillar.name: pillar for pillar in listed}
    for lack in dict.fromkeys(pillar.lack for pillar in pillars.values() if pillar.lack):
        names = tuple(name for name, pillar in pillars.items() if pillar.lack == lack)
        text = f"NOT CHECKED: {lack}: {some(names)}. Give them in input.pillars, by these names."
        warning = PanelWarning.of(text, (), text)  # no panel's sheet carries it
        reading += Reading(doubts=(warning,), unchecked=(Unchecked(lack, names),))
    return tuple(pillars.values()), reading
