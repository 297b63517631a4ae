"""One reading of one model: what was asked for, and the account of it so far."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from scenarios.fe.exported import Exported
from scenarios.messages import InputError, Reading, Unstated, some
from scenarios.settings import Settings
from scenarios.units import length_factor, stress_factor


@dataclass
class Job:
    path: Path
    results: list[Path]
    settings: Settings
    to_mm: float
    to_mpa: float
    files: list[Path] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    exported: list[Exported] = field(default_factory=list)

    @classmethod
    def start(cls, path: Path, results: list[Path], settings: Settings) -> "Job":
        length, stress = settings.input.length_unit, settings.input.stress_unit
        if length is None or stress is None:
            given = {"input.length_unit": length, "input.stress_unit": stress}
            raise Unstated(
                f"{path}: an FE model doesn't state its units. Set both, for example"
                " --set input.length_unit=m --set input.stress_unit=Pa.",
                settings=tuple(name for name in given if given[name] is None),
            )
        return cls(path, results, settings, length_factor(length), stress_factor(stress))

    def opened(self, path: Path) -> Path:
        self.files.append(path)
        return path

    def warn(self, text: str) -> None:
        self.warnings.append(f"{self.path.name}: {text}")

    def not_understood(self, kind: str, names: Iterable[str]) -> None:
        if distinct := list(dict.fromkeys(names)):
            self.warn(
                f"these {kind} aren't understood, so any load, support or stiffness that they give"
                f" the plating is left out: {some(distinct, 50)}."
            )

    def load_left_out(self, load: str) -> None:
        self.warn(f"{load} is NOT TAKEN as lateral load on the plating.")

    def error(self, text: str) -> InputError:
        return InputError(f"{self.path}: {text}")

    @property
    def reading(self) -> Reading:
        return Reading(
            tuple(dict.fromkeys(self.files)),
            tuple(dict.fromkeys(self.lines)),
            tuple(dict.fromkeys(self.warnings)),
        )
