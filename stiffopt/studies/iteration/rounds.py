"""One FE run in a folder of its own, which a later run of the same deck takes up again."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from scenarios.fe.extraction import Extraction
from scenarios.fe.readers.common.files import all_beside
from scenarios.messages import InputError
from scenarios.settings.scenario import Scenario, load_scenario
from scenarios.study import Study
from stiffopt.output import write_atomically
from stiffopt.solvers.command import solve
from stiffopt.solvers.stiffened import DeckWriter
from stiffopt.studies.exporting import open_study, read_back_text


class Unsolved(InputError):
    """The user is to solve this deck."""

    def __init__(self, deck: Path) -> None:
        how = f"`ccx -i {deck.stem}`" if deck.suffix == ".inp" else "your Nastran, to an .op2,"
        super().__init__(
            f"Solve {deck} with {how} in its folder, then run this command again. Or name the "
            "solver with iterate.solver."
        )


@dataclass(frozen=True)
class Rounds:
    folder: Path
    scenario: Scenario
    writer: DeckWriter
    command: list[str] | None
    progress: Callable[[str, int, int], None]

    def write(self, number: int, text: str) -> Path:
        """The folder is named after the deck, so no other deck's results can be in it."""
        name = f"{number}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
        deck = self.folder / name / f"model{self.writer.suffix}"
        if not deck.exists():
            write_atomically(deck, text)
        return deck

    def has_results(self, deck: Path) -> bool:
        return bool(all_beside(deck, self.writer.results))

    def read_back(self, deck: Path) -> Scenario:
        path = deck.with_name("scenario.toml")
        write_atomically(path, read_back_text(self.scenario, deck))
        return load_scenario(path)

    def solved(
        self, number: int, deck: Path, scenario: Scenario
    ) -> tuple[Study, Extraction | None]:
        """`scenario` names the deck. Raises `Unsolved`, or `InputError` in the solver's words."""
        if self.has_results(deck):
            if self.command is None:
                return open_study(scenario)
            with suppress(InputError):  # a run that was stopped has left a part of them
                return open_study(scenario)
        if self.command is None:
            raise Unsolved(deck)
        self.progress(f"Solving round {number}", 0, 1)
        if complaint := solve(self.command, deck, self.writer.results):
            for results in all_beside(deck, self.writer.results):  # or they might pass as sound
                results.replace(results.with_name(f"{results.name}.failed"))
            raise InputError(f"{deck}: the solver failed. {complaint}")
        self.progress(f"Reading round {number}", 0, 1)
        return open_study(scenario)
