"""Layouts that the user gives, matched to a study's panels and profiles."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from checks.arrays import Bools, Floats, Ints
from optimizer.geometry import along_and_across, count_at, spacing
from optimizer.layouts import NO_PROFILE, Layouts
from optimizer.problem import Problem
from scenarios.messages import InputError, PanelWarning, Reading
from scenarios.study import Study
from scenarios.tables import read_layouts
from scenarios.tables.layouts import GivenLayout

LayoutSource: TypeAlias = str | os.PathLike[str] | pd.DataFrame

_THICKEST_MM = 500.0


@dataclass(frozen=True)
class Given:
    """A layout per panel, bare where `listed` is False. `study` knows all their profiles."""

    study: Study
    layouts: Layouts
    thickness: Floats  # gross: the panel's own, or the table's where that may be chosen
    listed: Bools
    confirmed: Bools
    keep: Bools | None = None  # where the table is of a study's point


def given_layouts(study: Study, source: LayoutSource | None = None) -> Given:
    """From `source`, or else `input.layouts`, or else the panel table's own layout columns."""
    if source is None and study.settings.input.layouts is not None:
        source = study.scenario.folder / study.settings.input.layouts
    entries, reading = study.table_layouts or [], study.reading
    if source is not None:
        table = source if isinstance(source, pd.DataFrame) else Path(source)
        entries, more = read_layouts(table, list(study.panels.names), study.settings)
        reading += more
    return _matched(study, entries, reading, with_new_plates=False)


def layouts_to_keep(study: Study, file: Path) -> Given:
    """The rows that are confirmed or marked `keep`, on the plates that their study chose."""
    entries, reading = read_layouts(file, list(study.panels.names), study.settings)
    kept = [replace(entry, confirmed=True) for entry in entries if entry.confirmed or entry.keep]
    if not kept:
        warning = (
            f"search.keep keeps NOTHING of {file.name}, so every panel is sized anew. Confirm "
            "layouts on the review page, or write yes under `confirmed`. Without the columns "
            "`confirmed` and `keep`, all its layouts are kept."
        )
        reading += Reading(doubts=(warning,))
    return _matched(study, kept, study.reading + reading, with_new_plates=True)


def _matched(
    study: Study, entries: list[GivenLayout], reading: Reading, with_new_plates: bool
) -> Given:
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
    listed, confirmed, keep = np.zeros((3, count), dtype=bool)
    problems = []
    for entry in entries:
        row = row_of[entry.panel]
        listed[row], confirmed[row], keep[row] = True, entry.confirmed, entry.keep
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
    problem = replace(study.problem, profiles=tuple(profiles))
    rows = np.array([row_of[entry.panel] for entry in entries], dtype=np.intp)
    gap = np.array([each.spacing for each in entries])
    layouts.spacing[rows] = _spacings(problem, rows, layouts[rows], gap)
    thickness = _plates(problem, rows, entries, with_new_plates)
    _refuse_overlaps(problem, rows, layouts[rows], entries)
    doubts = _other_sizes(problem, rows, layouts[rows], thickness[rows], entries)
    study = replace(study, problem=problem, reading=reading + Reading(doubts=tuple(doubts)))
    return Given(study, layouts, thickness, listed, confirmed, keep if keep.any() else None)


def _plates(problem: Problem, rows: Ints, entries: list[GivenLayout], with_new: bool) -> Floats:
    thickness = problem.gross_thickness.copy()
    for row, entry in zip(rows.tolist(), entries, strict=True):
        zone = problem.zones[problem.panels.zone[row]]
        is_new = with_new and entry.is_new_plate
        gross = entry.sized_for + zone.corrosion * (is_new and entry.is_net)
        if (is_new and zone.corrosion < gross <= _THICKEST_MM) or gross in zone.space.thicknesses:
            thickness[row] = gross
    return thickness


def _spacings(problem: Problem, rows: Ints, layouts: Layouts, given: Floats) -> Floats:
    """A stated spacing counts where the end fields take up the rest; 0 stands for even spacing."""
    across = along_and_across(problem.panels, rows, layouts.turned)[1]
    zones = [problem.zones[at] for at in problem.panels.zone[rows]]
    allowed = [gap in zone.space.spacings for gap, zone in zip(given.tolist(), zones, strict=True)]
    differs = np.abs(given - across / (layouts.stiffeners + 1)) > 1
    fits = count_at(across, np.fmax(given, 1.0)) == layouts.stiffeners
    stated = np.array(allowed, dtype=bool) | (differs & (layouts.stiffeners > 1))
    return np.where(fits & stated & (layouts.stiffeners > 0), given, 0.0)


def _refuse_overlaps(
    problem: Problem, rows: Ints, layouts: Layouts, entries: list[GivenLayout]
) -> None:
    along, across = along_and_across(problem.panels, rows, layouts.turned)
    breadth = np.append(problem.sections.breadth, 0.0)
    problems = []
    for kind, room, count, profile in (
        ("stiffeners", across, layouts.stiffeners, layouts.profile),
        ("stringers", along, layouts.stringers, layouts.stringer_profile),
    ):
        gap = room / (count + 1)
        problems += [
            f"{entries[at].where}: {count[at]} {kind} {problem.profile_names[profile[at]]} "
            f"overlap: each is {breadth[profile[at]]:.4g} mm wide, and they are {gap[at]:.4g} mm"
            " apart."
            for at in np.flatnonzero(gap <= breadth[profile])[:100]
        ]
    if problems:
        raise InputError(*problems)


def _other_sizes(
    problem: Problem, rows: Ints, layouts: Layouts, gross: Floats, entries: list[GivenLayout]
) -> Iterator[str]:
    """Where a table states a plate or a spacing that is not the one that is checked."""
    plate, gap = np.array([(each.sized_for, each.spacing) for each in entries]).reshape(-1, 2).T
    even = spacing(problem.panels, rows, layouts)
    net = gross - problem.corrosion[rows]  # which earlier releases wrote
    if len(other := np.flatnonzero(np.minimum(abs(plate - gross), abs(plate - net)) > 1e-3)):
        at = other[0]
        text = (
            f"{entries[at].where}: this layout was sized for {plate[at]:g} mm plate, but is "
            f"checked on the input's {gross[at]:g} mm. Such panels: {len(other):,}."
        )
        reason = "This layout was sized for another plate than the one that is checked."
        yield PanelWarning.of(text, problem.panels.names[rows[other]], reason)
    if len(other := np.flatnonzero((abs(gap - even) > 1) & (layouts.spacing == 0))):
        at = other[0]
        text = (
            f"{entries[at].where}: spacing_mm = {gap[at]:g} is NOT USED. The count of stiffeners "
            f"decides, so it is checked at {even[at]:.5g} mm. Such panels: {len(other):,}."
        )
        reason = "The layout's spacing_mm is NOT USED: the count of stiffeners decides."
        yield PanelWarning.of(text, problem.panels.names[rows[other]], reason)
