"""The design to put into a model, and the scenario that reads that model back."""

from pathlib import Path

import numpy as np

from checks.arrays import Bools
from optimizer.batches import Runner
from optimizer.layouts import same_layouts
from scenarios.fe.extraction import Extraction, extract_panels
from scenarios.messages import InputError, some
from scenarios.settings.scenario import Scenario
from scenarios.settings.sections.base import as_list
from scenarios.settings.sections.layers import dotted
from scenarios.settings.toml_text import toml_tables
from scenarios.study import Study, study_of
from scenarios.study.given_layouts import Given, LayoutSource, given_layouts
from scenarios.study.sources import extracted_source, names_a_model, open_model
from stiffopt.studies.checking import check_layouts
from stiffopt.studies.design import Design
from stiffopt.studies.exporting.placing import modelled
from stiffopt.studies.provenance import project_name
from stiffopt.studies.sizing import kept_layouts, size


def open_study(scenario: Scenario) -> tuple[Study, Extraction | None]:
    """With its model's panels, in the study's order."""
    if not names_a_model(scenario):
        return study_of(scenario), None
    found = extract_panels(open_model(scenario), scenario.settings)
    return study_of(scenario, extracted_source(found, scenario)), found


def read_back_text(scenario: Scenario, deck: Path, folder: Path | None = None) -> str:
    """The scenario for a deck that we have written, to lie beside it or in a `folder` above."""
    folder = deck.parent if folder is None else folder
    values = scenario.values_from(folder)
    values["zones"] = [dotted(zone) for zone in as_list(values.get("zones", []))]
    for zone in values["zones"]:
        zone.pop("plate.thickness_mm", None)
    for section, key in (("plate", "thickness_mm"), ("fe", "results"), ("input", "layouts")):
        values.get(section, {}).pop(key, None)
    values["input"]["panels"] = deck.relative_to(folder).as_posix()
    values["report"] = values.get("report", {}) | {"project": project_name(scenario)}
    lines = ["# The model with its stiffeners. Once it is solved, run `stiffopt check` on this."]
    return "\n".join(lines + toml_tables(values)) + "\n"


def with_modelled(given: Given, stated: Bools, found: Extraction | None) -> Given:
    """The model's own stiffeners can't be taken out, so they are kept."""
    if found is None or not (rows := modelled(found)).any():
        return given
    columns = ["panel", "direction", "stiffeners", "profile", "stringers", "stringer_profile"]
    table = found.panels.filter([*columns, "spacing_mm"]).drop_duplicates("panel")
    own = given_layouts(given.study, table)
    if len(
        names := own.study.panels.names[rows & stated & ~same_layouts(own.layouts, given.layouts)]
    ):
        raise InputError(
            f"The model has other stiffeners in {some(names)}, which can't be taken out. Remove "
            "them from the model, or those panels from the layouts."
        )
    layouts = given.layouts.updated(rows, own.layouts[rows])
    return Given(own.study, layouts, given.thickness, given.listed | rows, given.confirmed | rows)


def fixed_layouts(study: Study, found: Extraction | None) -> Given:
    given = kept_layouts(study)
    return with_modelled(given, given.confirmed, found)


def design_to_export(
    study: Study, found: Extraction | None, layouts: LayoutSource | None, runner: Runner
) -> Design:
    """The given layouts, or else those that `optimize` finds."""
    if layouts is None and not study.settings.input.layouts and (found or not study.table_layouts):
        return size(study, runner, fixed_layouts(study, found))
    given = given_layouts(study, layouts)
    return check_layouts(with_modelled(given, given.listed, found))


def is_as_modelled(design: Design, found: Extraction | None) -> bool:
    """Whether the model has stiffeners, and the design adds no member and changes no plate."""
    if found is None or not (rows := modelled(found)).any():
        return False
    plates = found.panels.drop_duplicates("panel")["thickness_mm"]
    is_same = np.allclose(plates, design.problem.gross_thickness)
    return is_same and not design.layouts.stiffeners[~rows].any()
