"""Where the page draws each wall, panel and framed opening."""

from typing import Any

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.alternatives import Ratings
from optimizer.framing import Framing
from optimizer.panels import Panels
from optimizer.pieces import STIFFENER, pieces_of
from scenarios.study import Study
from stiffopt.studies.design.walls import drawn_walls, openings, view_of


def _in_space(study: Study) -> Floats:
    """(panels, 3, 3): each one's centre, and the steps from there to two of its edges.

    In mm from the middle of the model, so that 32 bits do. Empty for a table.
    """
    panels = study.panels
    if not study.sites:
        return np.zeros((0, 3, 3))
    sites = [study.sites[name] for name in panels.names]
    centres, axes = np.array([s.centre for s in sites]), np.array([s.axes for s in sites])
    halves = axes * np.column_stack([panels.length, panels.width])[..., None] / 2
    return np.concatenate([(centres - centres.mean(axis=0))[:, None], halves], axis=1)


def wall_geometry(study: Study) -> tuple[list[dict[str, Any]], dict[str, Any]]:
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
                "view": "" if wall.on_grid else view_of(wall, study),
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
        "site": _in_space(study),
        "x_along_u": panels.x_along_u,
        "length_mm": panels.length,
        "width_mm": panels.width,
        "yield_mpa": panels.yield_stress,
        "zone": panels.zone,
    }


def framings_of(panels: Panels, options: Ratings) -> tuple[list[Any], Ints]:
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
