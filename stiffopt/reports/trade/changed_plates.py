"""A point with other plates, as a scenario of its own that `check` can read."""

import json

import numpy as np
import pandas as pd

from optimizer.panels import Panels
from scenarios.study import Study

PROFILES_FILE = "profiles.csv"


def panel_table(panels: Panels, corrosion_mm: float) -> pd.DataFrame:
    """The cases as they are checked, combined and scaled, on the plate before any corrosion."""
    panels = panels.with_thickness(panels.thickness + corrosion_mm)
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
    }
    if not np.isnan(panels.u).all():
        axis = np.where(panels.x_along_u[rows], "u", "v")
        columns |= {"u_mm": panels.u[rows], "v_mm": panels.v[rows], "x_axis": axis}
    for name, strips in (("strip_x", panels.strip_x), ("strip_y", panels.strip_y)):
        for count, values in enumerate([] if strips is None else strips[rows, cases].T, start=1):
            columns[f"{name}_{count}_mpa"] = values
    return pd.DataFrame(columns)


def scenario_text(study: Study, panels_file: str, layouts_file: str) -> str:
    """The study's steel, rules and prices. What it does to the loads is in the table already."""
    settings = study.settings
    sections = {
        "input": {"panels": panels_file, "layouts": layouts_file, "compression": "positive"},
        "plate": {"corrosion_mm": settings.plate.corrosion_mm},
        "catalogue": {"file": PROFILES_FILE} if study.book.own else {},
        **{
            name: getattr(settings, name).model_dump(exclude_unset=True, exclude_none=True)
            for name in ("material", "rules", "cost")
        },
    }
    lines = ["# Stresses are scaled to keep each plate's force. Confirm them with a new FE run."]
    for name, values in sections.items():
        if values:
            # JSON writes text, numbers and lists of them as TOML does.
            lines += ["", f"[{name}]", *(f"{key} = {json.dumps(v)}" for key, v in values.items())]
    return "\n".join(lines) + "\n"
