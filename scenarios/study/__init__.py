"""A scenario with its panels read, ready for the search."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from checks.profiles import Profile as Profile
from optimizer.panels import Panels
from optimizer.problem import Problem
from scenarios.fe.readers import is_model as is_model
from scenarios.messages import Reading
from scenarios.pillar import Pillar
from scenarios.settings import Settings
from scenarios.settings.basis import Basis
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Scenario, Source, load_scenario
from scenarios.site import Site
from scenarios.study.basis_account import account_of_basis
from scenarios.study.catalogue import ProfileBook, load_catalogues
from scenarios.study.pillars import gather_pillars
from scenarios.study.sources import PanelSource, open_input, panel_source
from scenarios.study.zones import build_problem
from scenarios.tables import GivenLayout
from scenarios.tables import PanelTable as PanelTable
from scenarios.tables import read_panels as read_panels


@dataclass(frozen=True)
class Study:
    scenario: Scenario
    problem: Problem
    basis: Basis  # `Panels.zone` indexes its zones
    book: ProfileBook
    table_layouts: list[GivenLayout] | None  # where the panel table has layout columns
    reading: Reading
    pillars: tuple[Pillar, ...] = ()
    sites: Mapping[str, Site] = field(default_factory=dict)  # of a model's panels, by name

    @property
    def settings(self) -> Settings:
        return self.scenario.settings

    @property
    def panels(self) -> Panels:
        return self.problem.panels

    def with_panels(self, panels: Panels) -> "Study":
        basis = replace(self.basis, zone_of=panels.zone)
        return replace(self, problem=self.problem.with_panels(panels), basis=basis)

    def settings_at(self, row: int, column: int) -> Settings:
        """Those that hold for this panel in this load case."""
        kind = self.basis.kind_of[self.panels.case_codes[row, column]]
        return self.basis.zones[int(self.panels.zone[row])].by_kind[int(kind)]


def study_of(scenario: Scenario, source: PanelSource | None = None) -> Study:
    """`source` saves reading again where only settings that don't touch the panels differ."""
    source = source or panel_source(open_input(scenario), scenario)
    table = source.table
    zones = [zone.settings for zone in source.basis.zones]
    choices, book, catalogues = load_catalogues(zones, scenario.folder, source.profiles)
    problem, basis = build_problem(table.panels, source.basis, choices)
    reading = Reading((scenario.file,) if scenario.file else ()) + table.reading + catalogues
    reading += account_of_basis(basis, problem, scenario.values)
    pillars, more = gather_pillars(scenario, source.struts)
    return Study(
        scenario, problem, basis, book, table.layouts, reading + more, pillars, source.sites
    )


def load_study(source: Source, overrides: Overrides | None = None) -> Study:
    return study_of(load_scenario(source, overrides))
