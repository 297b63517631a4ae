"""How the panels that were found, and the screening's sizes, are coloured and labelled."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from checks.arrays import Floats, Ints, floats
from scenarios.fe.extraction import Extraction
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.panels.fields import REASONS
from scenarios.fe.panels.planes import Plane
from scenarios.messages import counted
from stiffopt.fe_views.maps import Label, Painting

_PANEL, _FLAGGED, _FAILS = "#cfe5f5", "#fbe9a7", "#e4572e"
_NOT_SIZED = ("#b9a3d9", "#c4c4c4", "#f08a70", "#c9a37c", "#e37fb4", "#8fae8b")


def found_painting(found: Extraction) -> Painting:
    structure, table = found.structure, found.panels
    legend = {"Panel": _PANEL, "Panel with a flag to look at": _FLAGGED}
    legend |= {f"Not sized: {why}": tint for why, tint in zip(REASONS, _NOT_SIZED, strict=True)}
    flagged = set(table.loc[table["flags"] != "", "panel"]) if len(table) else set()
    thickness = dict(zip(table["panel"], table["thickness_mm"], strict=True))
    kinds, labels = [], []

    def label(elements: Ints, plane: Plane, centre: Floats, long: str, short: str) -> Label:
        shells = structure.shells
        corners = shells.nodes[shells.corners[elements]] @ floats([plane.u, plane.v]).T
        room = np.ptp(corners, axis=(0, 1))
        return Label(int(structure.plane_of[elements[0]]), centre, room, long, short)

    for panel in structure.panels:
        kinds.append(int(panel.name in flagged))
        number = panel.name.rpartition("-")[2]
        text = _described(panel, number, thickness[panel.name])
        labels.append(label(panel.elements, panel.plane, panel.centre, text, number))
    for piece in structure.skipped:
        reason = piece.field.reason
        kinds.append(2 + list(REASONS).index(reason))
        if piece.plane:
            text = f"{piece.name}\n{reason}"
            labels.append(label(piece.field.elements, piece.plane, piece.centre, text, piece.name))
    title = "panels found"
    return Painting(structure, title, legend, np.array(kinds)[structure.piece_of], labels)


def _described(panel: FoundPanel, number: str, thickness: float) -> str:
    plating = panel.plating
    lines = [
        f"{number}, x along {'u' if panel.x_along_u else 'v'}",
        f"{panel.length:.0f} × {panel.width:.0f} × {thickness:.3g}",
    ]
    if plating.profile:
        lines.append(f"{plating.stiffeners} × {plating.profile.name}")
    if plating.stringers:
        lines.append(counted(plating.stringers, "stringer"))
    return "\n".join(lines)


def screened_painting(structure: Structure, sizes: Sequence[str], largest: Ints) -> Painting:
    """`largest` indexes `sizes`, with -1 where none passes."""
    shades = colormaps["YlGnBu"](np.linspace(0.85, 0.08, len(sizes)))
    legend = {"No size passes": _FAILS}
    legend |= {size: to_hex(shade) for size, shade in zip(sizes, shades, strict=True)}
    return Painting(structure, "the largest plate field that passes (mm)", legend, largest + 1)
