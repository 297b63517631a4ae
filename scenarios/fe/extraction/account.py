"""Says what was found in a model, and above all what was not sized."""

import numpy as np
import pandas as pd

from checks.arrays import Ints
from checks.forms import FREE
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Skipped, Structure
from scenarios.fe.panels.fields import FREE_EDGE, REASONS
from scenarios.leftover import Leftover
from scenarios.messages import PanelWarning, Reading, Unchecked, counted, some
from scenarios.settings import Settings
from scenarios.tables.panels.flags import look_at

_METHODS = {
    "strip": "a straight line through the peak, and for a stiffener its worst strip of plate "
    "(Veltenaar, chapter 10)",
    "hillers": "the best straight line, raised to the peak (Hillers, 2.3)",
    "isc": "the reference stresses of ISC GD04-2019, chapter 2, appendix 1",
    "average": "plain averages, which hide bending and peaks",
    "maximum": "each component's greatest element value",
}
LONGEST_CELL = 2000


def method_of(panel: FoundPanel, settings: Settings) -> str:
    if panel.opening is not None and settings.extract.method != "maximum":
        return "round an opening, those of the whole section, which the checks raise to the net one"
    return _METHODS[settings.extract.method]


def skipped_table(structure: Structure, model: FeModel) -> pd.DataFrame:
    rows = [
        (
            piece.name,
            piece.field.reason,
            piece.plane.name if piece.plane else "",
            round(structure.shells.area[piece.field.elements].sum() / 1e6, 4),
            *np.round(piece.centre, 1) + 0.0,
            len(piece.field.elements),
            REASONS[piece.field.reason],
            number_ranges(model.shell_ids[piece.field.elements]),
        )
        for piece in structure.skipped
    ]
    names = "plating reason group area_m2 centre_x_mm centre_y_mm centre_z_mm elements explanation"
    return pd.DataFrame(rows, columns=[*names.split(), "element_numbers"])


def account_of(
    structure: Structure, panels: pd.DataFrame, skipped: pd.DataFrame, settings: Settings
) -> Reading:
    total = structure.plating_m2
    planes = {panel.plane.name for panel in structure.panels}
    lines = [f"Panels found: {len(structure.panels)}, in {counted(len(planes), 'plane')}"]
    warnings, unchecked = list[str](), []
    for reason, pieces in skipped.groupby("reason"):
        area = float(pieces["area_m2"].sum())
        unchecked.append(Unchecked(REASONS[str(reason)], tuple(pieces["plating"]), round(area, 4)))
        places = [
            f"({x:.0f}, {y:.0f}, {z:.0f})"
            for x, y, z in pieces[[f"centre_{axis}_mm" for axis in "xyz"]].to_numpy()
        ]
        text = (
            f"NOT SIZED OR CHECKED: {area:.3g} m² ({area / total:.0%} of the plating) at"
            f" {some(places, 3)} mm: {REASONS[str(reason)]}. `stiffopt extract` lists it in"
            " skipped.csv."
        )
        warnings.append(PanelWarning.of(text, (), text))  # no panel's sheet carries it
    leftovers = tuple(_leftover(piece, structure) for piece in structure.skipped)
    if free := [panel.name for panel in structure.panels if FREE in panel.edges]:
        lines.append(
            f"Checked with a free edge: {some(free)}. Where the model is only cut off there, set "
            "extract.symmetry or extract.free_edges = 'supported'"
        )
    if not structure.panels:
        if (skipped["reason"] == FREE_EDGE).any() and settings.extract.free_edges != "supported":
            warnings.append(
                "If something outside the model holds the mesh's edges,"
                " set extract.free_edges = 'supported'."
            )
        return Reading((), tuple(lines), tuple(warnings), tuple(unchecked), leftovers=leftovers)

    methods = dict.fromkeys(method_of(panel, settings) for panel in structure.panels)
    lines.append(f"Design stresses: {'; '.join(methods)}")
    lines.append(
        "The beams and plating round each panel are taken as rigid. A beam of known section is "
        "checked for stiffness, but not for strength"
    )
    if stiffened := sum(panel.built.stiffeners > 0 for panel in structure.panels):
        lines.append(
            f"Panels with stiffeners in the model: {stiffened}. The stress along them is raised to"
            " that of the bare plate (column unrelieved_by), so that none is relieved twice."
            " `check` assesses those stiffeners, and `optimize` replaces them"
        )
        if not settings.rules.stress_relief:
            warnings.append(
                "rules.stress_relief is off, so panels with stiffeners in the model are checked"
                " for more σx than the model shows. That is conservative."
            )
    warnings += look_at(zip(panels["panel"].tolist(), panels["flags"].tolist(), strict=True))
    return Reading((), tuple(lines), tuple(warnings), tuple(unchecked), leftovers=leftovers)


def _leftover(piece: Skipped, structure: Structure) -> Leftover:
    shells, edges, field = structure.shells, structure.edges, piece.field
    if piece.plane is None:
        side = np.sqrt(shells.area[field.elements].sum())
        return Leftover.rectangle(piece.name, None, np.zeros(2), np.full(2, side))
    ends = shells.nodes[np.column_stack([edges.start[field.rim], edges.end[field.rim]])]
    return Leftover(piece.name, piece.plane.name, ends @ np.array([piece.plane.u, piece.plane.v]).T)


def flagged_rows(panels: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The panels and load cases that have each flag."""
    cells = panels["flags"]
    flags = dict.fromkeys(flag for cell in cells.unique() for flag in cell.split("; ") if flag)
    return {
        flag: panels.loc[cells.str.contains(flag, regex=False), ["panel", "load_case"]]
        for flag in flags
    }


def number_ranges(numbers: Ints) -> str:
    """As in "3 to 7, 12". Excel would make a date of "3-7"."""
    ordered = np.unique(numbers)
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) != 1) + 1)
    text = ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    return text if len(text) <= LONGEST_CELL else text[:LONGEST_CELL].rpartition(", ")[0] + ", ..."
