"""What a sweep will run: every point's key, or why it cannot run."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from optimizer.batches import Runner
from scenarios.messages import InputError, Reading
from scenarios.settings.scenario import Scenario
from scenarios.settings.sweep_points import Point, SweepPoints
from scenarios.settings.validation import Key
from scenarios.study import Study
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import yes_or_no
from stiffopt.studies.sizing import size
from stiffopt.studies.sweep.inputs import Fingerprint, Reader, reading_id
from stiffopt.studies.sweep.point import Outcome, failure, product_stamp


class InputsChanged(InputError):
    """It stops the whole sweep, where other bad input fails one point."""


@dataclass(frozen=True)
class Task:
    key: str
    point: Point
    inputs: Fingerprint  # one object for all the points that share a reading


@dataclass
class Plan:
    sweep: SweepPoints
    entries: list[Task | Outcome] = field(default_factory=list)  # one for each point
    reading: Reading = field(default_factory=Reading)  # of the first point with each set of files
    hashes: dict[str, str] = field(default_factory=dict)

    @property
    def tasks(self) -> list[Task]:
        """Each once, with those that share a reading together."""
        distinct = {entry.key: entry for entry in self.entries if isinstance(entry, Task)}
        groups: dict[Fingerprint, list[Task]] = {}
        for task in distinct.values():
            groups.setdefault(task.inputs, []).append(task)
        return [task for group in groups.values() for task in group]

    @property
    def input_files(self) -> list[Path]:
        scenario_file = self.sweep.scenario.file
        return [*self.reading.files, *([scenario_file] if scenario_file else [])]

    def study_at(self, task: Task, reader: Reader) -> Study:
        """If an input changes, a sweep goes on with what it had read, or stops. It never mixes."""
        study = reader.study(self.sweep.scenario_at(task.point))
        if changed := task.inputs.changed_in(study):
            raise InputsChanged(f"Changed while the sweep ran: {', '.join(changed)}.")
        return study

    @cached_property
    def identity(self) -> str:
        """The same for sweeps in which each point number means the same design."""
        keys = [entry.key if isinstance(entry, Task) else "" for entry in self.entries]
        return hashlib.sha256(json.dumps(keys).encode()).hexdigest()[:32]

    def task(self, point: int) -> Task:
        if not 1 <= point <= len(self.entries):
            raise InputError(f"There is no point {point}: they run from 1 to {len(self.entries)}.")
        if not isinstance(entry := self.entries[point - 1], Task):
            raise InputError(f"Point {point} cannot run: {entry['error']}")
        return entry

    def design(self, point: int, runner: Runner) -> Design:
        """This one point is sized again, as its notes and its review page need the search."""
        design = size(self.study_at(self.task(point), Reader()), runner)
        columns = {**design.columns, "keep": yes_or_no(design.ok)}
        return replace(design, columns=columns, facts={**design.facts, "point": point})


def _names_in(scenario: Scenario) -> str:
    """The profiles, panels and load cases that its settings name."""
    settings = scenario.settings
    zones = [
        (zone.panels, [value for name, value in zone.settings.items() if "catalogue." in name])
        for zone in settings.zones
    ]
    return repr((settings.catalogue, zones, [entry.names for entry in settings.cases]))


def make_plan(sweep: SweepPoints, set_by_hand: Collection[Key]) -> Plan:
    """Raises InputError if no point can run."""
    plan, reader = Plan(sweep), Reader()
    by_reading: dict[str, Fingerprint] = {}
    tried: set[tuple[str, str]] = set()
    for number, point in enumerate(sweep.points, start=1):
        try:
            scenario = sweep.scenario_at(point)
            read = reading_id(scenario)
            # A misspelt name is better heard of now than in the morning.
            if (trial := (read, _names_in(scenario))) not in tried:
                study = reader.study(scenario)
                tried.add(trial)
                if read not in by_reading:
                    by_reading[read] = Fingerprint(study)
                    plan.hashes |= by_reading[read].hashes
                    plan.reading += _news(study.reading, plan.reading, number)
            plan.entries.append(Task(_key(scenario, by_reading[read]), point, by_reading[read]))
        except InputError as error:
            plan.entries.append(failure(error))
    refuse_if_all_failed([entry if isinstance(entry, dict) else {} for entry in plan.entries])
    overruled = (
        f"{axis.name} is swept, so the one value set for it is not used. "
        f"To fix it at a value, set sweep.{axis.name}."
        for axis in sweep.axes
        if axis.key in set_by_hand
    )
    plan.reading += Reading(doubts=tuple(overruled))
    return plan


def refuse_if_all_failed(outcomes: list[Outcome]) -> None:
    if all("error" in outcome for outcome in outcomes):
        raise InputError(*list(dict.fromkeys(outcome["error"] for outcome in outcomes))[:5])


def _news(reading: Reading, told: Reading, number: int) -> Reading:
    if told.lines and set(reading.files) <= set(told.files):
        return Reading()
    lines = [line for line in reading.lines if line not in told.lines]
    warnings = [warning for warning in reading.warnings if warning not in told.warnings]
    return Reading(reading.files, (f"As read for point {number}:", *lines), tuple(warnings))


def _key(scenario: Scenario, inputs: Fingerprint) -> str:
    """A stored point is reused only if the release and its code, the name and content of every
    file that was read, and all the point's settings with their defaults are as they were.
    """
    settings = scenario.settings.model_dump(mode="json")
    # Unsorted, since the order of files and of combinations is the order of the load cases.
    text = json.dumps([product_stamp(), inputs.hashes, settings])
    return hashlib.sha256(text.encode()).hexdigest()[:32]
