"""Layouts that the user gives, matched to a study's panels and profiles."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from checks.arrays import Bools
from optimizer.layouts import NO_PROFILE, Layouts
from scenarios.messages import InputError, Reading
from scenarios.study import Study
from scenarios.tables import read_layouts

LayoutSource: TypeAlias = str | os.PathLike[str] | pd.DataFrame


@dataclass(frozen=True)
class Given:
    """A layout per panel, bare where `listed` is False. `study` knows all their profiles."""

    study: Study
    layouts: Layouts
    listed: Bools
    confirmed: Bools


def given_layouts(study: Study, source: LayoutSource | None = None) -> Given:
    """From `source`, or else `input.layouts`, or else the panel table's own layout columns."""
    if source is None and study.settings.input.layouts is not None:
        source = study.scenario.folder / study.settings.input.layouts
    entries, reading = study.table_layouts or [], study.reading
    if source is not None:
        table = source if isinstance(source, pd.DataFrame) else Path(source)
        entries, more = read_layouts(table, list(study.panels.names), study.settings)
        reading += more

    profiles = list(study.problem.profiles)
    indices: dict[str, int] = {"": NO_PROFILE}

    def index_of(name: str) -> int:
        if name not in indices:
            profile = study.book.find(name)
            if profile not in profiles:
                profiles.append(profile)
            indices[name] = profiles.index(profile)
        return indices[name]

    count = len(study.panels)
    row_of = {name: row for row, name in enumerate(study.panels.names)}
    layouts = Layouts.bare(count)
    listed, confirmed = np.zeros(count, dtype=bool), np.zeros(count, dtype=bool)
    problems = []
    for entry in entries:
        row = row_of[entry.panel]
        listed[row], confirmed[row] = True, entry.confirmed
        layouts.turned[row] = entry.direction == "y"
        layouts.stiffeners[row], layouts.stringers[row] = entry.stiffeners, entry.stringers
        try:
            layouts.profile[row] = index_of(entry.profile if entry.stiffeners else "")
            stringer = entry.stringer_profile if entry.stringers else ""
            layouts.stringer_profile[row] = index_of(stringer)
        except ValueError as error:
            problems.append(f"{entry.where}: {error}")
    if problems:
        raise InputError(*problems)
    thickness = dict(zip(study.panels.names, study.panels.thickness.tolist(), strict=True))
    if other := [e for e in entries if abs(e.sized_for - thickness[e.panel]) > 1e-3]:
        warning = (
            f"{other[0].where}: this layout was sized for {other[0].sized_for:g} mm plate, but is "
            f"checked on the input's {thickness[other[0].panel]:g} mm. Such panels: {len(other):,}."
        )
        reading += Reading(warnings=(warning,))
    problem = replace(study.problem, profiles=tuple(profiles))
    return Given(replace(study, problem=problem, reading=reading), layouts, listed, confirmed)
