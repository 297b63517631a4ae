"""A sweep point's design, with a scenario that fixes the point's settings."""

from typing import Any

from optimizer.batches import Runner
from scenarios.settings.scenario import Scenario
from scenarios.settings.sections.base import as_list
from scenarios.settings.sections.layers import LAYERS, dotted
from scenarios.settings.toml_text import toml_tables
from scenarios.settings.validation import sections
from stiffopt.output import ResultFolder
from stiffopt.reports.design import write_design
from stiffopt.studies.design import Design
from stiffopt.studies.provenance import project_name

# Not the usual names, which the user's own files in that folder may have.
POINT_SCENARIO, _PANELS = "point.toml", "point-panels.csv"


def _can_be_written(name: str, value: Any) -> bool:
    """A setting that takes text is unset by leaving it out: "none" would be read as a name."""
    section, _, key = name.partition(".")
    return value is not None or (section in sections() and sections()[section].unset_by_word(key))


def _writable(section: str, values: Any) -> Any:
    if section in LAYERS:
        entries = map(dotted, as_list(values))
        return [{k: v for k, v in one.items() if _can_be_written(k, v)} for one in entries]
    return {k: v for k, v in values.items() if _can_be_written(f"{section}.{k}", v)}


def _scenario_text(scenario: Scenario, values: dict[str, Any], point: int) -> str:
    own = {"layouts": "layouts.csv"} | ({} if scenario.frame is None else {"panels": _PANELS})
    values["input"] = values.get("input", {}) | own
    values["report"] = values.get("report", {}) | {"project": project_name(scenario)}
    title = f"# Point {point} of a sweep. `check`, `report` and `export` take it with its layouts."
    tables = toml_tables({section: _writable(section, own) for section, own in values.items()})
    return "\n".join([title, *tables]) + "\n"


def write_point(
    folder: ResultFolder, design: Design, summary: dict[str, Any], runner: Runner, under: str = ""
) -> None:
    scenario = design.study.scenario
    write_design(folder, design, summary, runner, under)
    text = _scenario_text(scenario, scenario.values_from(folder.folder / under), summary["point"])
    folder.write_text(under + POINT_SCENARIO, text)
    if (frame := scenario.frame) is not None:
        levels = [name for name in frame.index.names if name is not None and name not in frame]
        table = frame.reset_index(levels) if levels else frame
        titles = [" ".join(map(str, as_list(title))) for title in table.columns]
        folder.write_csv(under + _PANELS, table.set_axis(titles, axis="columns"))
