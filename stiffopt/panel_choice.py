"""The panel, load case and layout that a command about single panels is asked for."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Ints
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from scenarios.messages import InputError, did_you_mean, some
from scenarios.study import Study
from scenarios.study.given_layouts import LayoutSource, given_layouts
from stiffopt.sizing import size

GIVEN, OPTIMIZED, CLOSEST = "given", "optimized", "closest, as none passes"


def panel_row(panels: Panels, name: str) -> int:
    names = panels.names.tolist()
    if name not in names:
        hint = did_you_mean(name, names) or f" Its panels are {some(names)}."
        raise InputError(f"The input has no panel '{name}'.{hint}")
    return int(names.index(name))


def case_column(panels: Panels, row: int, name: str) -> int:
    names = [panels.case_names[code] for code in panels.case_codes[row, : panels.case_count[row]]]
    if name not in names:
        hint = did_you_mean(name, names) or f" Its cases are {some(names)}."
        raise InputError(f"Panel '{panels.names[row]}' has no load case '{name}'.{hint}")
    return names.index(name)


@dataclass(frozen=True)
class Chosen:
    """A layout for each row asked for, and where it comes from. `study` knows their profiles."""

    study: Study
    layouts: Layouts
    origins: list[str]


def chosen_layouts(study: Study, rows: Ints, source: LayoutSource | None = None) -> Chosen:
    """The given layouts, or else those that `optimize` reports."""
    given = given_layouts(study, source)
    study, layouts = given.study, given.layouts[rows]
    origins = np.full(len(rows), GIVEN, dtype=object)
    if (missing := ~given.listed[rows]).any():
        search, wanted = study.settings.search, rows[missing]
        if search.keep is not None or search.max_profiles is not None or search.uniform:
            sizing, at = size(study), wanted
            study = sizing.study
        else:  # no panel's layout depends on another's
            alone = replace(study, problem=study.problem.take(wanted))
            sizing, at = size(alone), np.arange(len(wanted))
        layouts = layouts.updated(missing, sizing.layouts[at])
        origins[missing] = np.where(
            sizing.kept[at], GIVEN, np.where(sizing.ok[at], OPTIMIZED, CLOSEST)
        ).tolist()
    return Chosen(study, layouts, origins.tolist())
