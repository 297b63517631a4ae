"""All that it takes to repeat a run: its version, settings and inputs."""

import hashlib
import json
from pathlib import PurePath
from typing import Any

import pandas as pd

from scenarios.messages import Reading
from scenarios.settings.scenario import Scenario
from scenarios.settings.sections.base import as_list
from scenarios.settings.validation import FILE_KEYS
from scenarios.study import Study
from stiffopt.output.manifest import Origin, digest
from stiffopt.version import __version__

FORMAT_VERSION = 1
# Settings that change nothing in another command's results.
_OF_ONE_COMMAND: dict[str, Any] = {
    **dict.fromkeys(("trade", "sweep", "verify", "screen", "output"), True),
    "input": {"layouts", "ignore"},
    "search": {"workers"},
    "extract": {"plot", "plot_case"},
}


def resolved_settings(study: Study) -> dict[str, Any]:
    problem, settings = study.problem, study.settings.model_dump(mode="json")
    settings["material"]["shear_modulus_mpa"] = problem.steel.shear_modulus
    for key, choices in (
        ("stiffeners", problem.stiffener_choices),
        ("stringers", problem.stringer_choices),
    ):
        settings["catalogue"][key] = [problem.profiles[index].name for index in choices]
    return settings


def input_hashes(scenario: Scenario, reading: Reading) -> dict[str, str]:
    """SHA-256 by file name, which is relative to the scenario where it can be."""
    folder = scenario.folder
    hashes = {
        (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix(): digest(path)
        for path in reading.files
    }
    if (frame := scenario.frame) is not None:
        cells = pd.util.hash_pandas_object(frame, index=False).to_numpy().tobytes()
        hashes["DataFrame"] = hashlib.sha256(repr(list(frame)).encode() + cells).hexdigest()
    return hashes


def run_record(
    scenario: Scenario, reading: Reading, command: str, hashes: dict[str, str] | None = None
) -> dict[str, Any]:
    """What every JSON result begins with. `hashes` are those of a long run, taken at its start."""
    return {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "command": command,
        "settings": scenario.settings.model_dump(mode="json"),
        "inputs": hashes or input_hashes(scenario, reading),
        "reading": list(reading.lines),
        "warnings": list(reading.warnings),
    }


def provenance(study: Study, command: str) -> dict[str, Any]:
    """The record of a command that applies rules to panels."""
    resolved = {"settings": resolved_settings(study), "rules": study.problem.rules.title}
    return run_record(study.scenario, study.reading, command) | resolved


def origin_of(scenario: Scenario, hashes: dict[str, str]) -> Origin:
    """What results must share to belong together. The scenario counts by what it says."""
    settings = scenario.settings.model_dump(mode="json", exclude=_OF_ONE_COMMAND)
    # The same file has other paths from other folders.
    for section, key in FILE_KEYS:
        settings[section][key] = [
            PurePath(n).name for n in as_list(settings[section].get(key) or [])
        ]
    own = scenario.file.name if scenario.file else None
    inputs = frozenset(sha256 for name, sha256 in hashes.items() if name != own)
    return Origin(inputs, hashlib.sha256(json.dumps(settings).encode()).hexdigest())
