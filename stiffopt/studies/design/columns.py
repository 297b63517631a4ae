"""Layouts as text and as columns, the same in every table, page and drawing."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints
from optimizer.cost import Bill
from optimizer.framing import Framing
from optimizer.geometry import along_and_across, end_field, spacing
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from scenarios.messages import counted
from scenarios.study import Study

TOTALS = ("weld_m", "added_mass_kg", "cost", "weld_cm3")


def utilisation_text(value: float, limit: float = 1.0) -> str:
    """Three decimals, or more where those would hide that the limit is passed."""
    if math.isinf(value):
        return "infinite"
    return f"{value:.3f}" if (value <= limit) == (round(value, 3) <= limit) else f"{value:.7g}"


def describe_row(row: Mapping[Any, Any], spacing: float = 0.0) -> str:
    """Such as "4 × HP140x8 at 750 along y + 1 × T200x8+100x10"."""
    if not row["stiffeners"]:
        return "bare plate"
    text = f"{row['stiffeners']} × {row['profile']}" + f" at {spacing:g}" * bool(spacing)
    stringers = f" + {row['stringers']} × {row['stringer_profile'] or 'rigid stringer'}"
    if headers := row.get("headers"):
        members = f"{counted(row['stringers'], 'trimmer')} and {counted(headers, 'header')}"
        stringers = f" + {members} {row['stringer_profile']}".rstrip()
    return text + " along y" * bool(row["direction"] == "y") + stringers * bool(row["stringers"])


def layout_columns(problem: Problem, layouts: Layouts) -> dict[str, Any]:
    """What `check` reads, but for the spacing."""
    return {
        "direction": np.where(layouts.turned, "y", "x").astype(object),
        "stiffeners": layouts.stiffeners,
        "profile": problem.profile_names[layouts.profile],
        "stringers": layouts.stringers,
        "stringer_profile": problem.profile_names[layouts.stringer_profile],
    }


def header_columns(problem: Problem, rows: Ints | int, layouts: Layouts) -> dict[str, Ints]:
    """More than 0 where the opening is framed."""
    if problem.panels.opening is None:
        return {}
    return {"headers": Framing(problem.panels, np.asarray(rows), layouts).headers}


def descriptions(problem: Problem, layouts: Layouts, rows: Ints | int | None = None) -> list[str]:
    """Of layout i on panel rows[i], by default panel i."""
    rows = np.arange(len(layouts)) if rows is None else rows
    columns = layout_columns(problem, layouts) | header_columns(problem, rows, layouts)
    cells = zip(*columns.values(), strict=True)
    return [
        describe_row(dict(zip(columns, row, strict=True)), gap)
        for row, gap in zip(cells, layouts.spacing.tolist(), strict=True)
    ]


def profiles_in(problem: Problem, layouts: Layouts) -> list[str]:
    used = np.union1d(layouts.profile, layouts.stringer_profile)
    return sorted(set(problem.profile_names[used]) - {""}, key=lambda name: (len(name), name))


def yes_or_no(values: Bools) -> NDArray[np.str_]:
    return np.where(values, "yes", "no")


def figure_columns(
    problem: Problem, rows: Ints, layouts: Layouts, plate_kg: Floats | float = 0.0
) -> dict[str, Floats]:
    """What layout i takes on panel rows[i], with `plate_kg` of added plate."""
    bill, gap = Bill(problem, rows, layouts, plate_kg), spacing(problem.panels, rows, layouts)
    widest = gap
    if problem.panels.opening is not None:
        framing = Framing(problem.panels, rows, layouts)
        widest = np.where(framing.is_framed, np.maximum(gap, framing.widest_beside), gap)
    if problem.panels.corrugation is not None:
        widest = np.fmin(widest, problem.panels.corrugation[rows, :2].max(axis=-1))
    figures = {
        "spacing_mm": np.where(layouts.spacing > 0, layouts.spacing, gap),
        "weld_m": bill.weld_m,
        "added_mass_kg": bill.mass_kg,
        "cost": bill.cost,
        "weld_cm3": bill.weld_cm3,
        "slenderness": widest / problem.panels.thickness[rows],
    }
    if layouts.spacing.any() or any(zone.space.spacings for zone in problem.zones):
        ends = end_field(along_and_across(problem.panels, rows, layouts.turned)[1], layouts)
        figures["end_field_mm"] = np.where(layouts.stiffeners > 0, ends, gap)
    return figures


def clauses_of(problem: Problem, checks: NDArray[np.object_]) -> list[str]:
    """Of each panel's check, by its own zone's rules. An SLS case by itself may have none."""
    pairs = zip(problem.panels.zone.tolist(), checks, strict=True)
    return [problem.zones[zone].rules.clauses.get(check, "") for zone, check in pairs]


def zone_columns(study: Study) -> dict[str, Any]:
    """Which zones applied, and what they may have changed that the yard must know."""
    basis, columns = study.basis, {}
    if study.settings.zones:
        columns["zone"] = np.array([zone.label for zone in basis.zones], object)[basis.zone_of]
        columns["ends"] = basis.by_panel(lambda own: own.rules.ends).astype(object)
    if any(zone.weld_share < 1 for zone in study.problem.zones):
        columns["weld_share"] = basis.by_panel(lambda own: own.rules.weld_share)
    return columns


def thickness_columns(problem: Problem) -> dict[str, Floats]:
    """The plate to order, and with corrosion also what is left of it in the checks."""
    corrodes = any(zone.corrosion for zone in problem.zones)
    net = {"net_thickness_mm": problem.panels.thickness} if corrodes else {}
    return {"thickness_mm": problem.gross_thickness, **net}


def with_note(notes: NDArray[np.object_], rows: Bools | Ints, sentence: str) -> NDArray[np.object_]:
    """The sentence goes ahead of what these rows' notes say already."""
    notes = notes.copy()
    notes[rows] = [f"{sentence} {note}".rstrip() for note in notes[rows]]
    return notes
