"""The commands that take a design's layouts further, with the very settings of that design."""

import os
import re
import shlex
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scenarios.examples import SCENARIO, descriptions, example_folder
from scenarios.messages import InputError
from scenarios.settings.overrides import assignments_in, merged
from scenarios.settings.scenario import EXAMPLE_PREFIX, Scenario, load_scenario
from scenarios.settings.sections.base import UNSET, as_list
from scenarios.settings.sections.layers import LAYERS, dotted
from scenarios.settings.toml_text import toml_value
from stiffopt.studies.design import Design

_DOWNLOAD, _SAVED_FRAME = "layouts.csv", "panels.csv"
_PLATES = "search.thicknesses_mm"
# The download takes the place of these, or they belong to the study that is over.
_SPENT = ("input.layouts", "search.keep", "sweep.", "trade.")
_NO_YARD_RULES = {
    "search.max_profiles": UNSET,
    "search.uniform": [],
    "search.align": False,
    "search.one_thickness": False,
}


@dataclass(frozen=True)
class Step:
    name: str  # of the command
    purpose: str
    line: str


def _toml(value: Any) -> str:
    """With single quotes, which every shell lets through inside double ones."""
    if isinstance(value, list):
        return f"[{','.join(map(_toml, value))}]"
    if isinstance(value, dict):
        return f"{{{','.join(f'{_toml(key)}={_toml(item)}' for key, item in value.items())}}}"
    text = UNSET if value is None else value
    is_literal = isinstance(text, str) and text.isprintable() and "'" not in text
    return f"'{text}'" if is_literal else toml_value(text)


def _quoted(word: str) -> str:
    """The same for cmd, PowerShell and sh, unless a name has a character that they differ on."""
    if re.fullmatch(r"[\w./:=+-]+", word):
        return word
    if os.name != "nt" and re.search(r'["$`!\\]', word):
        return shlex.quote(word)
    return '"' + word.replace('"', r"\"") + '"'


def _by_setting(values: Mapping[str, Any]) -> dict[str, Any]:
    """Named as after --set. A list of zones or cases is one setting."""
    named = {".".join(key): value for key, value in assignments_in(values)}
    layers = {kind: [*map(dotted, as_list(named[kind]))] for kind in LAYERS if kind in named}
    return named | layers


def _source(scenario: Scenario) -> tuple[str, dict[str, Any]]:
    """INPUT as it was typed, and what that alone sets."""
    if scenario.frame is not None:
        return _SAVED_FRAME, {}
    if scenario.file is None:
        first = as_list(scenario.values["input"]["panels"])[0]
        return Path(first).as_posix(), {"input.panels": [first]}
    name, own = scenario.file.as_posix(), {}
    example = scenario.folder.name
    if example in descriptions() and scenario.folder == example_folder(example):
        name = EXAMPLE_PREFIX + example
    with suppress(InputError):  # it may be whole only with the settings that were given besides
        own = _by_setting(load_scenario(scenario.file).values)
    return name, own


def _assignments(values: Mapping[str, Any], own: Mapping[str, Any]) -> Iterator[str]:
    for name, value in _by_setting(values).items():
        if (name not in own or own[name] != value) and not name.startswith(_SPENT):
            yield f"{name}={_toml(value)}"


def settings_besides(scenario: Scenario) -> list[str]:
    """What was set on top of INPUT, by hand or by a sweep."""
    return list(_assignments(scenario.values, _source(scenario)[1]))


def _with_plates(design: Design) -> dict[str, Any]:
    """The scenario's values. `check` takes a table's plate only if the search may choose it."""
    values, problem = design.study.scenario.values, design.problem
    gross, zones = problem.gross_thickness.tolist(), problem.panels.zone.tolist()
    plates = {
        gross[row]
        for row in design.plate_kg.nonzero()[0].tolist()
        if gross[row] not in problem.zones[zones[row]].space.thicknesses
    }
    if not plates:
        return values
    named = _by_setting(values)
    lists = [(_PLATES, named.get(_PLATES))] + [
        (f"zones.{number}.{_PLATES}", zone[_PLATES])
        for number, zone in enumerate(named.get("zones", []), start=1)
        if _PLATES in zone
    ]
    widened = {
        name: sorted(plates.union(() if own in (None, UNSET) else as_list(own)))
        for name, own in lists
    }
    return merged(values, assignments_in(widened))


def _as_built(design: Design) -> Path | None:
    """After `iterate`, the scenario of the FE run that the stresses are from."""
    if not (design.is_solved and (deck := design.facts.get("model"))):
        return None
    folder = Path(deck).parent.name
    return next(
        f.with_name(SCENARIO) for f in design.study.reading.files if f.parent.name == folder
    )


def step(name: str, purpose: str, *words: str) -> Step:
    return Step(name, purpose, " ".join(map(_quoted, ("stiffopt", name, *words))))


def _job(scenario: Scenario, values: Mapping[str, Any]) -> list[str]:
    """INPUT, and what must be set on top of it to give these values."""
    source, own = _source(scenario)
    return [source, *(word for each in _assignments(values, own) for word in ("--set", each))]


def _without_yard_rules(values: dict[str, Any]) -> dict[str, Any]:
    named = _by_setting(values)
    places = {"": named} | {f"zones.{n}.": own for n, own in enumerate(named.get("zones", []), 1)}
    lifted = {
        prefix + name: off
        for prefix, own in places.items()
        for name, off in _NO_YARD_RULES.items()
        if name in own
    }
    return merged(values, assignments_in(lifted))


def trade_point_steps(design: Design, file: Path, meets_yard_rules: bool) -> list[Step]:
    """`file` has its layouts. Rules that the point breaks would refuse to keep it."""
    scenario, folder = design.study.scenario, f"point-{design.facts['point']}"
    given = *_job(scenario, _with_plates(design)), "--layouts", file.as_posix(), "--out"
    # A relative path is looked for beside the scenario first.
    is_shadowed = scenario.folder != Path() and (scenario.folder / file).exists()
    keep = f"search.keep={(file.absolute() if is_shadowed else file).as_posix()}"
    values = scenario.values if meets_yard_rules else _without_yard_rules(scenario.values)
    kept = *_job(scenario, values), "--set", keep, "--out", f"{folder}-kept"
    sizes = "iterate" if design.study.sites else "optimize"
    return [
        step("check", "Check it, and get its review page", *given, folder),
        step("compare", "Then compare it with the design in another folder", "OTHER", folder),
        step("report", "Issue it", *given, f"{folder}-report"),
        step("export", "List its members, or put them in the model", *given, f"{folder}-export"),
        step(sizes, "Keep it, but for rows whose `keep` you set to no", *kept),
    ]


def next_steps(design: Design) -> list[Step]:
    scenario, steps = design.study.scenario, []
    # A sweep point is written with a scenario of its own.
    own = design.facts.get("scenario")
    job = [own] if own else _job(scenario, _with_plates(design))
    if as_built := _as_built(design):
        # A bare name would be looked for beside the scenario first.
        kept = Path(_DOWNLOAD) if scenario.folder == Path() else Path(_DOWNLOAD).absolute()
        keep = "--set", f"search.keep={kept.as_posix()}", "--out", "iterated"
        steps.append(step("iterate", "If you swapped a layout, solve it again", *job, *keep))
        job = [as_built.as_posix()]
    # Folders of their own, so that this design's files stay as they are.
    job += ["--layouts", _DOWNLOAD, "--out"]
    check = step("check", "Have it checked", *job, "reviewed")
    return [check, *steps, step("report", "Issue it", *job, "issued")]


def remarks_on_steps(design: Design) -> Iterator[str]:
    if design.study.scenario.frame is not None and "scenario" not in design.facts:
        yield f"The panels came from Python: save that DataFrame as {_SAVED_FRAME}."
    if _as_built(design):
        yield "check and report read the model as it was solved. report takes no swapped layout."
        if design.new_plates.any():
            yield "That model has the new plates, so they count only the stiffening's mass."
