"""All that the page's script is given. It looks figures up and adds them, and works out none."""

import hashlib
import json
from typing import Any

import numpy as np
import pandas as pd

from optimizer.alternatives import Alternatives, Ratings
from optimizer.panels import Panels
from stiffopt.reports.drawing.palette import COLOURS, profile_colours
from stiffopt.reports.review.numbers import (
    distinct_layouts,
    option_columns,
    packed,
    stress_columns,
    stress_components,
)
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions
from stiffopt.studies.design.walls import walls


def _results_key(design: Design, summary: dict[str, Any]) -> str:
    """Names the results that saved choices belong to. A longer offer leaves it as it is."""
    search = summary["settings"]["search"] | {"workers": None}
    settings = summary["settings"] | {"search": search, "review": None, "output": None}
    identity = [summary["version"], summary["inputs"], settings]
    if summary["command"] != "optimize":  # the same inputs can have many other designs
        identity += [descriptions(design.problem, design.layouts), design.plate_kg.tolist()]
    return hashlib.sha256(json.dumps(identity, sort_keys=True, default=str).encode()).hexdigest()


def _cells(column: "pd.Series[Any]") -> list[Any]:
    """JSON has neither NaN nor infinity."""
    cells = column.to_numpy(dtype=object, copy=True)
    cells[column.isna().to_numpy()] = None
    if column.dtype.kind == "f":
        cells[np.isinf(column.to_numpy())] = "inf"
    return list(cells.tolist())


def _geometry(panels: Panels) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    boxes, listed = np.zeros((len(panels), 4)), []
    for wall in walls(panels):
        boxes[wall.rows] = np.hstack([wall.corner - wall.corner.min(axis=0), wall.size])
        listed.append({"name": wall.name, "onGrid": wall.on_grid, "panels": wall.rows.tolist()})
    return listed, {
        "box": boxes,
        "x_along_u": panels.x_along_u,
        "length_mm": panels.length,
        "width_mm": panels.width,
        "yield_mpa": panels.yield_stress,
        "zone": panels.zone,
    }


def page_content(
    design: Design, summary: dict[str, Any], reported: Ratings, alternatives: Alternatives
) -> dict[str, Any]:
    """Option i is panel i's reported layout; the alternatives follow, in order of panel."""
    problem, panels, table = design.problem, design.study.panels, design.table
    options = Ratings.joined([reported, alternatives.ratings])
    layouts, layout_of_option = distinct_layouts(problem, options.layouts)
    wall_list, geometry = _geometry(panels)
    first = len(panels) + np.searchsorted(alternatives.ratings.rows, np.arange(len(panels) + 1))
    columns = {"layout": layout_of_option, "first_alternative": first, **geometry}
    columns |= option_columns(design, options)
    columns |= stress_columns(panels, design.verdict.by_case, options)
    return {
        "key": _results_key(design, summary),
        "rules": summary["rules"],
        "objective": design.study.settings.search.objective,
        "clausesByZone": [zone.rules.clauses for zone in problem.zones],
        "tried": alternatives.tried,
        "checks": [
            {"name": name, "clause": clause, "advisory": name not in options.deciding}
            for name, clause in problem.rules.clauses.items()
        ],
        "cases": panels.case_names,
        "components": list(stress_components(panels)),
        "walls": wall_list,
        "layouts": layouts,
        "colours": [(problem.profile_names[k], c) for k, c in profile_colours(design).items()],
        "palette": COLOURS,
        "table": [(name, _cells(table[name])) for name in table.columns],
        "numbers": packed(columns),
    }
