"""What `extract` writes: the panels that were found, as tables and as pictures."""

from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.extraction import Extraction
from scenarios.fe.geometry import gathered, inner
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.panels.fields import REASONS
from scenarios.fe.runs import Runs
from scenarios.messages import Reading, counted
from scenarios.settings import Settings
from scenarios.settings.scenario import Scenario
from stiffopt.output.folder import ResultFolder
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
        folder.write_bytes(f"extracted/stresses/{panel.name}.png", plot)
    if found.profiles:
        folder.write_csv("extracted/profiles.csv", profile_table(found.profiles))
    folder.write_json("extracted/summary.json", summary)


def found_painting(found: Extraction) -> Painting:
    structure, table = found.structure, found.panels
    legend = {"Panel": _PANEL, "Panel with a flag to look at": _FLAGGED}
    legend |= {f"Not sized: {why}": tint for why, tint in zip(REASONS, _NOT_SIZED, strict=True)}
    legend["Mirror image"] = _IMAGE
    first = table.iloc[:: len(found.model.case_names)]
    flagged = set(table.loc[table["flags"] != "", "panel"].tolist()) if len(table) else set()
    kinds, texts = [], []
    for panel, thickness in zip(structure.panels, first["thickness_mm"].tolist(), strict=True):
        kinds.append(int(panel.name in flagged))
        number = panel.name.rpartition("-")[2]
        if panel.is_placed:
            texts.append((panel.centre, _described(panel, number, thickness), number))
    for piece in structure.skipped:
        kinds.append(2 + list(REASONS).index(piece.field.reason))
        if piece.plane:
            texts.append((piece.centre, f"{piece.name}\n{piece.field.reason}", piece.name))
    labels = [
        Label(plane, centre, room, long, short)
        for (plane, room), (centre, long, short) in zip(_rooms(structure), texts, strict=True)
    ]
    kind = np.array([*kinds, len(legend) - 1])[structure.piece_of]
    hatched = frozenset(range(2, len(legend) - 1))
    return Painting(structure, "panels found", legend, kind, labels, hatched)


def _rooms(structure: Structure) -> list[tuple[int, Floats]]:
    """Each flat field's plane, and its size along u and v."""
    if not (fields := structure.flat_fields):
        return []
    rims, edges = Runs.of([field.rim for field, _ in fields]), structure.edges
    ends = gathered(
        structure.shells.nodes, np.array([edges.start[rims.rows], edges.end[rims.rows]])
    )
    places = inner(
        ends[:, :, None], rims.spread(floats([(p.u, p.v) for _, p in fields]).T)[:, None]
    )
    sizes = rims.max(places.max(axis=0)) - rims.min(places.min(axis=0))
    planes = structure.plane_of[[field.elements[0] for field, _ in fields]]
    return list(zip(planes.tolist(), sizes.T, strict=True))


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
