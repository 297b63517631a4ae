"""A scenario with its panels read, ready for the search."""

from dataclasses import dataclass, replace

from checks.profiles import Profile as Profile
from checks.steel import Steel
from optimizer.candidates import candidate_count
from optimizer.panels import Panels
from optimizer.problem import Prices, Problem, SearchSpace
from scenarios.fe.readers import is_model as is_model
from scenarios.messages import InputError, Reading
from scenarios.settings import Settings
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Scenario, Source, load_scenario
from scenarios.study.catalogue import Choices, ProfileBook, load_catalogue
from scenarios.study.rule_sets import build_rule_set
from scenarios.study.sources import PanelSource, open_input, panel_source
from scenarios.tables import GivenLayout
from scenarios.tables import PanelTable as PanelTable
from scenarios.tables import read_panels as read_panels

# Some forty times what every built-in profile gives on a wide panel.
MAX_CANDIDATES = 2_000_000


@dataclass(frozen=True)
class Study:
    scenario: Scenario
    problem: Problem
    book: ProfileBook
    table_layouts: list[GivenLayout] | None  # where the panel table has layout columns
    reading: Reading

    @property
    def settings(self) -> Settings:
        return self.scenario.settings

    @property
    def panels(self) -> Panels:
        return self.problem.panels

    def with_panels(self, panels: Panels) -> "Study":
        return replace(self, problem=self.problem.with_panels(panels))


def build_problem(panels: Panels, settings: Settings, choices: Choices) -> Problem:
    material, search = settings.material, settings.search
    profiles = tuple(dict.fromkeys((*choices.stiffeners, *choices.stringers)))
    problem = Problem(
        panels,
        build_rule_set(settings.rules),
        profiles,
        tuple(profiles.index(profile) for profile in choices.stiffeners),
        tuple(profiles.index(profile) for profile in choices.stringers),
        SearchSpace(
            search.objective,
            search.min_stiffeners,
            search.max_stiffeners,
            search.min_spacing_mm,
            search.max_stringers,
            search.max_slenderness,
            search.stringer_policy == "last-resort",
            search.direction,
        ),
        Prices(**settings.cost.model_dump()),
        Steel(material.youngs_modulus_mpa, material.poisson, material.shear_modulus_mpa),
        settings.rules.stress_relief,
        settings.rules.max_utilisation,
        material.weld_yield_mpa,
        settings.plate.corrosion_mm,
    )
    if (count := candidate_count(problem)) > MAX_CANDIDATES:
        raise InputError(
            f"These settings give {count:,} candidates per panel; the limit is {MAX_CANDIDATES:,}. "
            "Lower search.max_stiffeners or search.max_stringers, raise search.min_spacing_mm, "
            "or choose fewer profiles."
        )
    return problem


def study_of(scenario: Scenario, source: PanelSource | None = None) -> Study:
    """`source` saves reading again where only settings that don't touch the panels differ."""
    source = source or panel_source(open_input(scenario), scenario)
    table = source.table
    choices = load_catalogue(scenario.settings, scenario.folder, source.profiles)
    problem = build_problem(table.panels, scenario.settings, choices)
    reading = Reading((scenario.file,) if scenario.file else ()) + table.reading + choices.reading
    if (limit := problem.max_utilisation) > 1:
        doubt = f"rules.max_utilisation = {limit:g} lets layouts pass that FAIL the rules."
        reading += Reading(doubts=(doubt,))
    return Study(scenario, problem, choices.book, table.layouts, reading)


def load_study(source: Source, overrides: Overrides | None = None) -> Study:
    return study_of(load_scenario(source, overrides))
