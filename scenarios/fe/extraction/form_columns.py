"""What sets a found panel apart, and how its frames fare, as columns of the panel table."""

from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from checks.forms import EDGE_NAMES, SUPPORTED
from checks.frame_stiffness import frame_usage
from scenarios.fe.geometry import unit
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.panels.corrugations import Folds
from scenarios.fe.panels.cylinders import Cylinder
from scenarios.settings import Settings
from scenarios.settings.basis import steel_of
from scenarios.tables.headers.columns import EDGES, FORMS

EMPTY_FORMS = {column.name: "" if column.kind == "text" else np.nan for column in FORMS}


def form_columns(panel: FoundPanel) -> dict[str, Any]:
    columns: dict[str, Any] = {
        key: EDGE_NAMES[way]
        for key, way in zip(EDGES, panel.edges, strict=True)
        if way != SUPPORTED
    }
    if (opening := panel.opening) is not None:
        names = "opening_length_mm", "opening_width_mm", "opening_x_mm", "opening_y_mm"
        columns |= zip(names, (*np.ptp(opening, axis=1), *opening.mean(axis=1)), strict=True)
    match panel.form:
        case Cylinder(radius=radius):
            columns["radius_mm"] = radius
        case Folds(flange=flange, web=web, depth=depth):
            sizes = {"flange_mm": flange, "web_mm": web, "depth_mm": depth, "part": "flat"}
            columns |= {f"corrugation_{name}": value for name, value in sizes.items()}
    return EMPTY_FORMS | columns


def worst_frame(
    panel: FoundPanel,
    structure: Structure,
    stresses: Floats,
    thickness: float,
    settings: Settings,
) -> Floats:
    """By load case, with the material factor. `stresses` is (3, C): σx, σy and τ."""
    edges, frames, nodes = structure.edges, structure.frames, structure.shells.nodes
    rows = panel.plating.field.rim[edges.profile[panel.plating.field.rim] >= 0]
    along_x = np.abs(unit(nodes[edges.end[rows]] - nodes[edges.start[rows]]) @ panel.axes[0]) > 0.7
    x, y, tau = settings.rules.material_factor * stresses[..., None]
    used = frame_usage(
        (frames.span[rows], edges.area[rows], frames.inertia[rows]),
        (np.where(along_x, panel.width, panel.length), thickness),
        (np.where(along_x, x, y), np.where(along_x, y, x), tau),
        steel_of(settings),
    )
    return floats(used.max(axis=1))
