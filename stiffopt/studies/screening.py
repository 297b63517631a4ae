"""Every element of an FE model as a plate field of several sizes."""

from dataclasses import dataclass, replace

from optimizer.batches import Runner
from optimizer.screening import Screening, screen_sizes
from scenarios.fe.extraction.elements import element_table
from scenarios.fe.model import FeModel
from scenarios.fe.panels import Structure, find_panels
from scenarios.settings.scenario import Scenario
from scenarios.study import Study, study_of
from scenarios.study.loads import apply_loads
from scenarios.study.sources import PanelSource, open_model, remaining_settings


@dataclass(frozen=True)
class ScreenedModel:
    model: FeModel
    structure: Structure
    study: Study  # with a panel for each element
    found: Screening


def screen_model(scenario: Scenario, runner: Runner) -> ScreenedModel:
    model, settings = open_model(scenario), scenario.settings
    structure, asked = find_panels(replace(model, exported=()), settings.extract), settings.screen
    elements, basis = element_table(model, structure, settings)
    source = PanelSource(*apply_loads(elements, remaining_settings(settings), basis))
    study = study_of(scenario, source)
    found = screen_sizes(study.problem, asked.sides, asked.orientation == "both", runner)
    return ScreenedModel(model, structure, study, found)
