"""The steel to order and to cut, for the panels that pass."""

import numpy as np
import pandas as pd

from checks.arrays import Floats
from optimizer.cost import Members
from optimizer.pieces import pieces_of
from scenarios.grades import grade_text
from stiffopt.studies.design import Design

PLATE_CHANGE, RIGID_STRINGER = "change of plate", "rigid stringer"
AMOUNTS = ["pieces", "length_m", "mass_kg", "weld_m", "weld_cm3"]


def grade_texts(yields: Floats) -> list[str]:
    texts = {mpa: grade_text(mpa) for mpa in np.unique(yields).tolist()}
    return [texts[mpa] for mpa in yields.tolist()]


def piece_table(design: Design) -> pd.DataFrame:
    """A row for each piece. `row` is its panel's, and `area` is for putting light ones first."""
    problem, passing = design.problem, np.flatnonzero(design.ok)
    pieces = pieces_of(problem.panels, passing, design.layouts[passing])
    rows = passing[pieces.layout]
    each = Members(problem, rows, np.ones((), int), pieces.profile, pieces.length)
    return pd.DataFrame(
        {
            "row": rows,
            "kind": pieces.kind,
            "area": np.append(problem.sections.area, np.inf)[each.profile],
            "profile": np.append(problem.profile_names[:-1], RIGID_STRINGER)[each.profile],
            "grade": np.array(grade_texts(problem.panels.stiffener_yield), dtype=object)[rows],
            "piece_length_mm": each.length_mm.round(1),
            "pieces": 1,
            "length_m": each.length_mm / 1000,
            "mass_kg": each.mass_kg,
            "weld_m": each.weld_m,
            "weld_cm3": each.weld_cm3,
        }
    )


def bill_of_materials(design: Design) -> pd.DataFrame:
    """A row per profile and grade, lightest first, then any change of plate, by grade too.

    A change of plate has only a mass, and NaN for the other amounts.
    """
    by_profile = piece_table(design).groupby(["area", "profile", "grade"], as_index=False)
    bill = by_profile[AMOUNTS].sum().drop(columns="area")
    changed = design.ok & (design.plate_kg != 0)
    if not changed.any():
        return bill
    grades = grade_texts(design.problem.panels.yield_stress[changed])
    plates = pd.DataFrame({"grade": grades, "mass_kg": design.plate_kg[changed]})
    plates = plates.groupby("grade", as_index=False).sum().assign(profile=PLATE_CHANGE)
    return (pd.concat([bill, plates], ignore_index=True) if len(bill) else plates).reindex(
        columns=bill.columns
    )
