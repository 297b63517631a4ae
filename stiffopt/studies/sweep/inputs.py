"""Reads a sweep's inputs no more often than its settings require."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from scenarios.fe.model import FeModel
from scenarios.messages import InputError
from scenarios.settings.scenario import Scenario
from scenarios.study import Study, study_of
from scenarios.study.given_layouts import layouts_to_keep
from scenarios.study.sources import PanelSource, names_a_model, open_input, panel_source
from scenarios.tables import PanelTable
from stiffopt.studies.provenance import input_hashes


def reading_id(scenario: Scenario) -> str:
    """The same for points that open the same files and can share one reading of them."""
    read: dict[str, Any] = {"input": True, "fe": True, "catalogue": {"file"}, "search": {"keep"}}
    if names_a_model(scenario):
        read["loads"] = {"combinations"}
    files = [zone.settings.get("catalogue.file") for zone in scenario.settings.zones]
    return scenario.settings.model_dump_json(include=read) + repr(list(filter(None, files)))


class Reader:
    """Remembers its last reading, even a refused one.

    A model's design stresses depend on the settings, so they are picked anew for each point, here.
    """

    def __init__(self) -> None:
        self._id = ""
        self._raw: FeModel | PanelTable | InputError = InputError()

    def study(self, scenario: Scenario) -> Study:
        """Its `reading` lists every file that the point depends on."""
        study = study_of(scenario, self._source(scenario))
        reading = study.reading
        if (keep := scenario.settings.search.keep) is not None:
            reading = layouts_to_keep(study, scenario.folder / keep).study.reading
        # The resolved settings stand for the scenario's file, so that it can be edited.
        files = tuple(path for path in reading.files if path != scenario.file)
        return replace(study, reading=replace(reading, files=files))

    def _source(self, scenario: Scenario) -> PanelSource:
        if (wanted := reading_id(scenario)) != self._id:
            try:
                self._raw = open_input(scenario)
            except InputError as error:
                self._raw = error
            self._id = wanted
        if isinstance(self._raw, InputError):
            raise InputError(*self._raw.problems)
        return panel_source(self._raw, scenario)


class Fingerprint:
    """The contents of a study's files when the sweep began."""

    def __init__(self, study: Study) -> None:
        self.files = study.reading.files
        self._stamps = _stamps(self.files)
        self.hashes = input_hashes(study.scenario, study.reading)

    def changed_in(self, study: Study) -> list[str]:
        if (stamps := _stamps(study.reading.files)) == self._stamps:
            return []
        now = input_hashes(study.scenario, study.reading)
        changed = sorted({name for name, _ in now.items() ^ self.hashes.items()})
        if not changed:
            self._stamps = stamps
        return changed


def _stamps(files: tuple[Path, ...]) -> list[tuple[Path, int, int]]:
    return [(path, (status := path.stat()).st_size, status.st_mtime_ns) for path in files]
