"""Layouts as text and as columns, the same in every table, page and drawing."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints
from optimizer.cost import Bill
from optimizer.geometry import spacing
from optimizer.layouts import Layouts
from optimizer.problem import Problem

TOTALS = ("weld_m", "added_mass_kg", "cost", "weld_cm3")


def utilisation_text(value: float, limit: float = 1.0) -> str:
    """Three decimals, or more where those would hide that the limit is passed."""
    if math.isinf(value):
        return "infinite"
    return f"{value:.3f}" if (value <= limit) == (round(value, 3) <= limit) else f"{value:.7g}"


def describe(stiffeners: int, profile: str, stringers: int, stringer: str, direction: str) -> str:
    """Such as "4 × HP140x8 along y + 1 × T200x8+100x10"."""
    if not stiffeners:
        return "bare plate"
    text = f"{stiffeners} × {profile}" + " along y" * (direction == "y")
    return text + (f" + {stringers} × {stringer or 'rigid stringer'}" if stringers else "")


def describe_row(row: Mapping[Any, Any]) -> str:
    keys = ("stiffeners", "profile", "stringers", "stringer_profile", "direction")
    return describe(*(row[key] for key in keys))


def layout_columns(problem: Problem, layouts: Layouts) -> dict[str, Any]:
    """The five columns that `check` reads."""
    return {
        "direction": np.where(layouts.turned, "y", "x").astype(object),
        "stiffeners": layouts.stiffeners,
        "profile": problem.profile_names[layouts.profile],
        "stringers": layouts.stringers,
        "stringer_profile": problem.profile_names[layouts.stringer_profile],
    }


def descriptions(problem: Problem, layouts: Layouts) -> list[str]:
    columns = layout_columns(problem, layouts)
    rows = zip(*columns.values(), strict=True)
    return [describe_row(dict(zip(columns, row, strict=True))) for row in rows]


def profiles_in(problem: Problem, layouts: Layouts) -> list[str]:
    used = np.union1d(layouts.profile, layouts.stringer_profile)
    return sorted(set(problem.profile_names[used]) - {""}, key=lambda name: (len(name), name))


def yes_or_no(values: Bools) -> NDArray[np.str_]:
    return np.where(values, "yes", "no")


def figure_columns(
    problem: Problem, rows: Ints, layouts: Layouts, plate_kg: Floats | float = 0.0
) -> dict[str, Floats]:
    """What layout i takes on panel rows[i], with `plate_kg` of added plate."""
    bill, gap = Bill(problem, rows, layouts), spacing(problem.panels, rows, layouts)
    return {
        "spacing_mm": gap,
        "weld_m": bill.weld_m,
        "added_mass_kg": bill.mass_kg + plate_kg,
        "cost": bill.cost + plate_kg * problem.prices.per_kg,
        "weld_cm3": bill.weld_cm3,
        "slenderness": gap / problem.panels.thickness[rows],
    }


def thickness_columns(problem: Problem) -> dict[str, Floats]:
    """The plate to order, and with corrosion also what is left of it in the checks."""
    net = {"net_thickness_mm": problem.panels.thickness} if problem.corrosion else {}
    return {"thickness_mm": problem.gross_thickness, **net}


def with_note(notes: NDArray[np.object_], rows: Bools, sentence: str) -> NDArray[np.object_]:
    """The sentence goes ahead of what these rows' notes say already."""
    notes = notes.copy()
    notes[rows] = [f"{sentence} {note}".rstrip() for note in notes[rows]]
    return notes
