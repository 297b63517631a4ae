"""A point with other plates, as a scenario of its own that `check` can read."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.forms import EDGE_NAMES
from optimizer.panels import Panels
from scenarios.settings.overrides import assignments_in, merged
from scenarios.settings.sections.layers import LAYERS, dotted
from scenarios.settings.toml_text import toml_tables
from scenarios.study import Study
from scenarios.tables.headers.columns import EDGES

PROFILES_FILE = "profiles.csv"


def _forms(panels: Panels) -> dict[str, NDArray[Any]]:
    """By panel: the columns of any opening, edge, radius or corrugation."""
    columns: dict[str, NDArray[Any]] = {}
    if panels.opening is not None:
        low, high = panels.opening[:, ::2].T, panels.opening[:, 1::2].T
        names = (f"opening_{name}_mm" for name in ("length", "width", "x", "y"))
        columns |= zip(names, (*(high - low), *(high + low) / 2), strict=True)
    if panels.edges is not None:
        columns |= zip(EDGES, np.array(EDGE_NAMES)[panels.edges.T], strict=True)
    if panels.radius is not None:
        columns["radius_mm"] = panels.radius
    if panels.corrugation is not None:
        *sizes, is_flat = panels.corrugation.T
        names = (f"corrugation_{name}_mm" for name in ("flange", "web", "depth"))
        columns |= zip(names, sizes, strict=True)
        columns["corrugation_part"] = np.where(is_flat == 1, "flat", "")
    return columns


def panel_table(panels: Panels) -> pd.DataFrame:
    """The cases as they are checked, combined and scaled."""
    rows, cases = np.nonzero(panels.real_cases)
    stresses = ("sigma_x", "sigma_y", "tau", "pressure", "sigma_x2", "sigma_y2")
    columns = {
        "panel": panels.names[rows],
        "load_case": panels.case_name(rows, cases),
        **{f"{size}_mm": getattr(panels, size)[rows] for size in ("length", "width", "thickness")},
        **{
            f"{name}_mpa": values[rows, cases]
            for name in stresses
            if (values := getattr(panels, name)) is not None
        },
        "yield_mpa": panels.yield_stress[rows],
        "stiffener_yield_mpa": panels.stiffener_yield[rows],
        "group": panels.group[rows],
        **{name: values[rows] for name, values in _forms(panels).items()},
    }
    if not np.isnan(panels.u).all():
        axis = np.where(panels.x_along_u[rows], "u", "v")
        columns |= {"u_mm": panels.u[rows], "v_mm": panels.v[rows], "x_axis": axis}
    for name, strips in (("strip_x", panels.strip_x), ("strip_y", panels.strip_y)):
        for count, values in enumerate([] if strips is None else strips[rows, cases].T, start=1):
            columns[f"{name}_{count}_mpa"] = values
    return pd.DataFrame(columns)


def _is_for_checking(name: str) -> bool:
    """What a scenario does to the loads and the plate is in the table already."""
    in_table = ("material.yield_mpa", "plate.thickness_mm")
    sections = ("material.", "plate.", "rules.", "service.", "cost.", "search.preset")
    return "." not in name or (name.startswith(sections) and name not in in_table)


def scenario_text(study: Study, panels_file: str, layouts_file: str) -> str:
    """The study's steel, rules, limits and prices, with its zones and limit states."""
    given = dotted(study.settings.model_dump(exclude_unset=True))
    layers = {
        kind: [
            {k: v for k, v in entry.items() if _is_for_checking(k)} for entry in given.pop(kind, [])
        ]
        for kind in LAYERS
    }
    own = {
        "input": {"panels": panels_file, "layouts": layouts_file, "compression": "positive"},
        "catalogue": {"file": PROFILES_FILE} if study.book.own else {},
    }
    kept = {name: value for name, value in given.items() if _is_for_checking(name)}
    lines = ["# Stresses are scaled to keep each plate's force. Confirm them with a new FE run."]
    return "\n".join(lines + toml_tables(merged(own, assignments_in(kept)) | layers)) + "\n"
