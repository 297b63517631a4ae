"""stiffopt.init"""

import os
from pathlib import Path

from scenarios.examples import SCENARIO
from scenarios.messages import InputError, Unstated
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import load_scenario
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
    data = scenario_text(study, scenario.values_from(path.parent)).encode()
    if path.is_file() and path.read_bytes() != data:
        raise InputError(f"{path} exists already. Rename it, or choose another folder with --out.")
    write_atomically(path, data)
    return path, study
