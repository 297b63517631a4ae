"""The user's own deck, with the members as rods that are tied to its shells."""

from pathlib import Path
from typing import Protocol

from scenarios.fe.readers import deck_of
from scenarios.fe.readers.common.files import suffix
from scenarios.fe.readers.common.job import Job
from scenarios.settings.scenario import Scenario
from stiffopt.solvers.stiffened.calculix import CalculixDeck
from stiffopt.solvers.stiffened.members import Stiffening
from stiffopt.solvers.stiffened.nastran import NastranDeck


class DeckWriter(Protocol):
    path: Path
    suffix: str
    results: tuple[str, ...]  # the suffixes of the files that are read

    def text(self, panels: list[Stiffening]) -> str:
        """The whole deck, with its includes in place. Without panels, nothing is added."""


def deck_writer(scenario: Scenario) -> DeckWriter | None:
    """None unless the scenario names a deck that we can write."""
    paths = [scenario.folder / name for name in scenario.settings.input.panels]
    if scenario.frame is not None or len(paths) != 1 or not (deck := deck_of(paths[0])):
        return None
    job = Job.start(deck, [], scenario.settings)
    writer: DeckWriter = CalculixDeck(job) if suffix(deck) == ".inp" else NastranDeck(job)
    if job.exported:
        raise job.error(
            "it has stiffeners from `stiffopt export` already. Give the original model."
        )
    return writer
