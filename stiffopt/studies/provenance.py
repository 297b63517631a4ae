"""All that it takes to repeat a run: its version, settings and inputs."""

import hashlib
import json
from pathlib import PurePath
from typing import Any

import pandas as pd

from scenarios.messages import Reading
from scenarios.settings.scenario import Scenario
from scenarios.settings.sections.base import as_list
from scenarios.settings.sections.layers import Zone, dotted
from scenarios.settings.validation import FILE_KEYS
from scenarios.study import Study
from scenarios.study.basis_account import zone_counts
from stiffopt.output.manifest import Origin, digest
from stiffopt.version import __version__

FORMAT_VERSION = 1
# Settings that change nothing in another command's results.
_OF_ONE_COMMAND: dict[str, Any] = {
    **dict.fromkeys(("trade", "sweep", "verify", "screen", "output", "export", "iterate"), True),
    "report": True,
    "input": {"layouts", "ignore"},
    "search": {"workers"},
    "extract": {"plot", "plot_case"},
}


def resolved_settings(study: Study) -> dict[str, Any]:
    settings = study.settings.model_dump(mode="json")
    if not study.settings.zones:  # or these would follow from each zone's own settings
        zone, names = study.problem.zones[0], study.problem.profile_names
        settings["material"]["shear_modulus_mpa"] = zone.steel.shear_modulus
        settings["catalogue"]["stiffeners"] = names[list(zone.stiffener_choices)].tolist()
        settings["catalogue"]["stringers"] = names[list(zone.stringer_choices)].tolist()
    return settings


def _basis(study: Study) -> dict[str, Any]:
    """The zones that applied, with each setting that they changed, and the cases' limit states."""
    scenario, record = dotted(study.settings.model_dump(mode="json")), dict[str, Any]()
    if study.settings.zones:
        record["zones"] = [
            {
                "zone": zone.label,
                "panels": count,
                "settings": {
                    name: value
                    for name, value in dotted(zone.settings.model_dump(mode="json")).items()
                    if Zone.allows(name) and value != scenario[name]
                },
            }
            for zone, count in zone_counts(study.basis)
            if count
        ]
    if study.settings.cases:
        record["limit_states"] = dict(
            zip(study.panels.case_names, study.basis.limit_states, strict=True)
        )
    return record


def project_name(scenario: Scenario) -> str:
    """As set, or else the input's name, or its folder's where the name says nothing."""
    if scenario.settings.report.project or scenario.frame is not None:
        return scenario.settings.report.project or "Panels"
    path = scenario.file or scenario.folder / scenario.settings.input.panels[0]
    return (path.resolve().parent.name if path.stem == "scenario" else "") or path.stem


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


def provenance(study: Study, command: str, hashes: dict[str, str] | None = None) -> dict[str, Any]:
    """The record of a command that applies rules to panels."""
    resolved = {"settings": resolved_settings(study), "rules": study.problem.rules.title}
    return run_record(study.scenario, study.reading, command, hashes) | resolved | _basis(study)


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
