"""All that the page's script is given. It looks figures up and adds them, and works out none."""

import hashlib
import json
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Ints
from optimizer.alternatives import Alternatives, Ratings
from optimizer.framing import Framing
from optimizer.panels import Panels
from optimizer.pieces import STIFFENER, pieces_of
from scenarios.study import Study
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
from stiffopt.studies.design.walls import NOT_IN_PLACE, drawn_walls, openings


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


def _geometry(study: Study) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    """In mm, from each wall's lower left corner."""
    panels, listed = study.panels, []
    boxes = np.zeros((len(panels), 4))
    for wall in drawn_walls(study):
        low, high = wall.box
        boxes[wall.rows] = np.hstack([wall.corner - low, wall.size])
        holed, start, end = openings(wall, panels)
        holes = np.hstack([start - low, end - start]).round().tolist()
        listed.append(
            {
                "name": wall.name,
                "onGrid": wall.on_grid,
                "panels": wall.rows.tolist(),
                "extent": dict(zip(("width", "height"), (high - low).tolist(), strict=True)),
                "openings": dict(zip(wall.rows[holed].tolist(), holes, strict=True)),
                "hatched": [
                    {
                        "name": piece.name,
                        "box": [*(piece.box[0] - low), *np.ptp(piece.box, axis=0)],
                        "lines": (piece.lines - low).reshape(-1, 4).round().tolist(),
                    }
                    for piece in wall.hatched
                ],
            }
        )
    return listed, {
        "box": boxes,
        "x_along_u": panels.x_along_u,
        "length_mm": panels.length,
        "width_mm": panels.width,
        "yield_mpa": panels.yield_stress,
        "zone": panels.zone,
    }


def _framings(panels: Panels, options: Ratings) -> tuple[list[Any], Ints]:
    """The members round each framed opening, and each option's number among those; 0 for none.

    The stiffeners come first and then the others, as lines from the panel's lower left corner.
    """
    number, listed = np.zeros(len(options), dtype=np.intp), list[Any]()
    if panels.opening is None:
        return listed, number
    framed = np.flatnonzero(Framing(panels, options.rows, options.layouts).is_framed)
    rows, own = options.rows[framed], options.layouts[framed]
    keys = np.column_stack([rows, own.turned, own.density])
    _, first, place = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    number[framed] = place.ravel() + 1
    for at in first.tolist():
        pieces = pieces_of(panels, rows[[at]], own[[at]])
        order = [0, 1, 2, 3] if panels.x_along_u[rows[at]] else [1, 0, 3, 2]
        lines, is_stiffener = (
            np.hstack([pieces.start, pieces.end])[:, order],
            pieces.kind == STIFFENER,
        )
        listed.append([lines[kind].round().tolist() for kind in (is_stiffener, ~is_stiffener)])
    return listed, number


def page_content(
    design: Design, summary: dict[str, Any], reported: Ratings, alternatives: Alternatives
) -> dict[str, Any]:
    """Option i is panel i's reported layout; the alternatives follow, in order of panel."""
    problem, panels, table = design.problem, design.study.panels, design.table
    options = Ratings.joined([reported, alternatives.ratings])
    layouts, layout_of_option = distinct_layouts(problem, options.rows, options.layouts)
    wall_list, geometry = _geometry(design.study)
    framings, geometry["framing"] = _framings(panels, options)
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
        "framings": framings,
        "notInPlace": NOT_IN_PLACE,
        "colours": [(problem.profile_names[k], c) for k, c in profile_colours(design).items()],
        "palette": COLOURS,
        "table": [(name, _cells(table[name])) for name in table.columns],
        "numbers": packed(columns),
    }
