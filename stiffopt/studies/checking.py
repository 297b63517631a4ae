"""The design of layouts that the user gives, or of the few panels that a command asks for."""

from dataclasses import replace

import numpy as np

from checks.arrays import Ints
from optimizer.panels import Panels
from scenarios.messages import InputError, did_you_mean, some
from scenarios.study import Study
from scenarios.study.given_layouts import Given, LayoutSource, given_layouts
from stiffopt.studies.design import GIVEN, KEPT, UNLISTED, Design
from stiffopt.studies.design.columns import yes_or_no
from stiffopt.studies.design.notices import rigid_stringer_notices
from stiffopt.studies.running import start_run
from stiffopt.studies.sizing import size
from stiffopt.studies.sizing.yard_wording import asked_of_yard


def check_layouts(given: Given) -> Design:
    study, names = given.study, given.study.panels.names
    design = Design.checked(
        study, given.layouts, np.where(given.listed, GIVEN, UNLISTED), given.thickness
    )
    notices = [*study.problem.rules.notices, *rigid_stringer_notices(study.problem, given.layouts)]
    if len(bare := names[~given.listed]):
        notices.append(f"No layout is given, so these are checked as bare plates: {some(bare)}.")
    if len(slender := names[~design.verdict.proportions_ok]):
        notices.append(
            f"A profile breaks the rules on proportions, and so FAILS, in: {some(slender)}."
        )
    if study.settings.search.keep is not None:
        notices.append("search.keep is not used: the given layouts are checked as they stand.")
    marks = {"confirmed": given.confirmed, "keep": given.keep}
    columns = {name: yes_or_no(rows) for name, rows in marks.items() if rows is not None}
    return replace(design, notices=tuple(notices), columns=columns)


def design_of_panels(study: Study, rows: Ints, source: LayoutSource | None = None) -> Design:
    """Of these rows alone: their given layouts, or else those that `optimize` reports."""
    given, runner = given_layouts(study, source), start_run(study.settings.search.workers)
    study, layouts, thickness = given.study, given.layouts[rows], given.thickness[rows]
    origin = np.full(len(rows), GIVEN, dtype=object)
    if (missing := ~given.listed[rows]).any():
        wanted = rows[missing]
        if study.settings.search.keep is not None or asked_of_yard(study):
            sized, at = size(study, runner), wanted
            study = replace(sized.study, problem=sized.problem.with_panels(study.panels))
        else:  # no panel's layout depends on another's
            alone = study.with_panels(study.panels.take(wanted))
            sized, at = size(alone, runner), np.arange(len(wanted))
        layouts = layouts.updated(missing, sized.layouts[at])
        thickness[missing] = sized.problem.gross_thickness[at]
        origin[missing] = np.where(sized.origin[at] == KEPT, GIVEN, sized.origin[at])
    return Design.checked(study.with_panels(study.panels.take(rows)), layouts, origin, thickness)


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
