"""All that the page's script is given. It looks figures up and adds them, and works out none."""

from typing import Any

import numpy as np
import pandas as pd

from optimizer.alternatives import Alternatives, Ratings
from stiffopt.reports.drawing.palette import COLOURS, FAILING, USAGE_BANDS, profile_colours
from stiffopt.reports.review.geometry import framings_of, wall_geometry
from stiffopt.reports.review.identity import design_name, results_key
from stiffopt.reports.review.numbers import (
    distinct_layouts,
    option_columns,
    packed,
    stress_columns,
    stress_components,
)
from stiffopt.studies.design import Design
from stiffopt.studies.design.walls import NOT_IN_PLACE


def _cells(column: "pd.Series[Any]") -> list[Any]:
    """JSON has neither NaN nor infinity."""
    cells = column.to_numpy(dtype=object, copy=True)
    cells[column.isna().to_numpy()] = None
    if column.dtype.kind == "f":
        cells[np.isinf(column.to_numpy())] = "inf"
    return list(cells.tolist())


def page_content(
    design: Design, summary: dict[str, Any], reported: Ratings, alternatives: Alternatives
) -> dict[str, Any]:
    """Option i is panel i's reported layout; the alternatives follow, in order of panel."""
    problem, panels, table = design.problem, design.study.panels, design.table
    options = Ratings.joined([reported, alternatives.ratings])
    layouts, layout_of_option = distinct_layouts(problem, options.rows, options.layouts)
    wall_list, geometry = wall_geometry(design.study)
    framings, geometry["framing"] = framings_of(panels, options)
    first = len(panels) + np.searchsorted(alternatives.ratings.rows, np.arange(len(panels) + 1))
    columns = {"layout": layout_of_option, "first_alternative": first, **geometry}
    columns |= option_columns(design, options)
    columns |= stress_columns(panels, design.verdict.by_case, options)
    return {
        "key": results_key(design, summary),
        "design": design_name(design, summary),
        "isAsBuilt": design.is_solved,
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
        "framings": framings,
        "notInPlace": NOT_IN_PLACE,
        "colours": [(problem.profile_names[k], c) for k, c in profile_colours(design).items()],
        "palette": COLOURS,
        "usageBands": USAGE_BANDS,
        "failingColour": FAILING,
        "flags": [
            {"reason": flag.reason, "warning": flag.warning, "panels": rows}
            for flag, rows in design.flags
        ],
        "table": [(name, _cells(table[name])) for name in table.columns],
        "numbers": packed(columns),
    }
