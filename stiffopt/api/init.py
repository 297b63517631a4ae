"""stiffopt.init"""

import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from scenarios.examples import SCENARIO
from scenarios.messages import InputError, Unstated
from scenarios.settings.overrides import Overrides, merged
from scenarios.settings.scenario import Scenario, load_scenario
from scenarios.settings.sections.base import as_list
from scenarios.settings.validation import FILE_KEYS
from scenarios.study import Study, study_of
from stiffopt.api.result import Out
from stiffopt.output import write_atomically
from stiffopt.reports.first_scenario import scenario_text

QUESTIONS = {
    "input.length_unit": "In which unit are the lengths (mm, m, in, ...)",
    "input.thickness_unit": "In which unit is the plate thickness (mm, m, in, ...)",
    "input.stress_unit": "In which unit are the stresses (MPa, Pa, ksi, ...)",
    "input.pressure_unit": "In which unit is the pressure (MPa, kPa, Pa, ...)",
    "input.compression": "Is compressive stress positive, or negative as in FE results",
}


def init(
    source: str | os.PathLike[str], settings: Overrides | None = None, *, out: Out = None
) -> Path:
    """Write scenario.toml for a panel table or an FE model, with a zone for each group.

    It goes in `out`, by default the current folder, and holds `settings` too. A unit or a sign
    that neither they nor the input state raises `InputError`.
    """
    return start_scenario(source, settings, out)[0]


def _from_folder(name: str, folder: Path) -> str:
    path = Path(name).absolute()
    with suppress(ValueError):  # on another drive
        path = Path(os.path.relpath(path.parent.resolve() / path.name, folder.resolve()))
    return path.as_posix()


def _values(scenario: Scenario, folder: Path) -> dict[str, Any]:
    """The settings that were given, with their paths as the new file's folder sees them."""
    paths = []
    for section, key in FILE_KEYS:
        if (given := scenario.values.get(section, {}).get(key)) is not None:
            names = [_from_folder(name, folder) for name in as_list(given)]
            paths.append(((section, key), names[0] if len(names) == 1 else names))
    return merged(scenario.values, paths)


def start_scenario(
    source: str | os.PathLike[str], settings: Overrides | None, out: Out
) -> tuple[Path, Study]:
    scenario, path = load_scenario(source, settings), Path(out or "") / SCENARIO
    if scenario.file is not None or scenario.frame is not None:
        raise InputError("INPUT must be the file of a panel table or an FE model, not a scenario.")
    try:
        study = study_of(scenario)
        if study.reading.unstated:
            raise Unstated(settings=study.reading.unstated)
    except Unstated as error:
        asked = (f"{QUESTIONS[name]}? Add --set {name}=..." for name in error.settings)
        raise Unstated(*error.problems, *asked, settings=error.settings) from None
    data = scenario_text(study, _values(scenario, path.parent)).encode()
    if path.is_file() and path.read_bytes() != data:
        raise InputError(f"{path} exists already. Rename it, or choose another folder with --out.")
    write_atomically(path, data)
    return path, study
