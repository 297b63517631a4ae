"""What `extract` writes: the panels that were found, as tables and as pictures."""

from typing import Any

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.extraction import Extraction
from scenarios.fe.panels import FoundPanel
from scenarios.fe.panels.fields import REASONS
from scenarios.fe.panels.planes import Plane
from scenarios.messages import Reading, counted
from scenarios.settings import Settings
from scenarios.settings.scenario import Scenario
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.drawing.figures import as_png
from stiffopt.reports.models.maps import Label, Painting, undrawn_notices, write_maps
from stiffopt.reports.models.stresses import plotted, stress_plot
from stiffopt.reports.profiles import profile_table
from stiffopt.studies.provenance import run_record

_PANEL, _FLAGGED, _IMAGE = "#cfe5f5", "#fbe9a7", "#f2f2f2"
_NOT_SIZED = ("#b9a3d9", "#c4c4c4", "#f08a70", "#c9a37c", "#e37fb4", "#8fae8b")


def extraction_summary(found: Extraction, scenario: Scenario, reading: Reading) -> dict[str, Any]:
    structure = found.structure
    notices = undrawn_notices(structure)
    if found.profiles:
        notices.append(
            "Some of the model's profiles have no designation. To `check` panels.csv, set"
            " catalogue.file to extracted/profiles.csv."
        )
    return run_record(scenario, reading, "extract") | {
        "elements": found.model.own_shells,
        "load_cases": len(found.model.case_names),
        "panels": len(structure.panels),
        "panels_stiffened": sum(panel.plating.stiffeners > 0 for panel in structure.panels),
        "plating_m2": round(structure.plating_m2, 4),
        "skipped": len(found.skipped),
        "skipped_m2": round(float(found.skipped["area_m2"].sum()), 4),
        "unchecked_m2": reading.unchecked_m2,
        "notices": notices,
    }


def write_extraction(
    folder: ResultFolder, found: Extraction, settings: Settings, summary: dict[str, Any]
) -> None:
    folder.retire("extracted")
    folder.write_csv("panels.csv", found.panels)
    folder.write_csv("skipped.csv", found.skipped)
    write_maps(folder, "panels.png", "extracted", found_painting(found))
    for panel, case in plotted(found, settings.extract):
        plot = stress_plot(found, panel, case)
        folder.write_bytes(f"extracted/stresses/{panel.name}.png", as_png(plot))
    if found.profiles:
        folder.write_csv("extracted/profiles.csv", profile_table(found.profiles))
    folder.write_json("extracted/summary.json", summary)


def found_painting(found: Extraction) -> Painting:
    structure, table = found.structure, found.panels
    legend = {"Panel": _PANEL, "Panel with a flag to look at": _FLAGGED}
    legend |= {f"Not sized: {why}": tint for why, tint in zip(REASONS, _NOT_SIZED, strict=True)}
    legend["Mirror image"] = _IMAGE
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
    kind = np.array([*kinds, len(legend) - 1])[structure.piece_of]
    hatched = frozenset(range(2, len(legend) - 1))
    return Painting(structure, "panels found", legend, kind, labels, hatched)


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
