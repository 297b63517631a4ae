"""One panel's FE stresses against its design stresses (after Hillers 2011, figure 4.12)."""

import textwrap
from collections.abc import Iterator

import numpy as np
import pandas as pd

from checks.arrays import Floats, floats
from scenarios.fe.extraction import Extraction
from scenarios.fe.extraction.account import flagged_rows, method_of
from scenarios.fe.extraction.panel_rows import batches
from scenarios.fe.panels import FoundPanel
from scenarios.fe.stresses import DesignStresses
from scenarios.fe.stresses.grid import on_grid
from scenarios.fe.stresses.stress_field import StressField, corners_in_panel
from scenarios.messages import InputError, did_you_mean, some
from scenarios.settings.sections.models import Extract
from stiffopt.reports.models.charts import Frame, Series, colour_bar, colour_map, graph
from stiffopt.reports.models.page import TEXT, TITLE, Page, width_of

_FE, _DESIGN, _ACROSS = "#0072b2", "#d55e00", "#8c3d00"
# In pixels. Three maps and the notes stand above four graphs.
_PAGE, _LEFTS, _MAP, _GRAPH = (1500, 750), (75, 445, 815, 1185), (292, 210), (292, 280)
_MAPS_TOP, _BARS, _GRAPHS_BOTTOM, _NOTES_HEIGHT = 75, 354, 700, 325


def stress_plot(found: Extraction, panel: FoundPanel, case: int) -> bytes:
    """As PNG, of the model's stresses: a stiffened panel's are not raised as in the table."""
    shells, settings = found.structure.shells, found.zone_settings[panel.name]
    ((*_, field, design),) = batches([panel], [settings], found.model, shells)
    page = Page(*_PAGE)
    title = f"{panel.name} in {found.model.case_names[case]} (MPa, compression positive)"
    page.write(title, _PAGE[0] / 2, 22, TITLE)
    corners = corners_in_panel(panel, shells)
    for left, name, stress in zip(_LEFTS, ("σx", "σy", "τ"), field.stress[:, 0], strict=False):
        _contours(page, left, name, corners - corners.min(axis=(0, 1)), stress[case])
    for left, drawn in zip(_LEFTS, _graphs(field, design, case), strict=False):
        graph(page, (left, _GRAPHS_BOTTOM), _GRAPH, *drawn)
    rows = found.panels[found.panels["panel"] == panel.name]
    _write_notes(page, _notes(rows, method_of(panel, settings)))
    return page.png()


def _notes(rows: pd.DataFrame, method: str) -> list[str]:
    notes = [f"Design stresses: {method}."]
    if (factor := rows.iloc[0].get("unrelieved_by", 1)) > 1:
        notes.append(f"In panels.csv the mean σx is {factor:.3f} times this, as if left bare.")
    for flag, flagged in flagged_rows(rows).items():
        cases = "every case" if len(flagged) == len(rows) else some(list(flagged["load_case"]), 3)
        notes.append(f"Flag in {cases}: {flag}.")
    return notes


def _write_notes(page: Page, notes: list[str]) -> None:
    """As large as they fit."""
    for size in range(TEXT, 7, -1):
        text = "\n\n".join(textwrap.fill(note, 40 * TEXT // size) for note in notes)
        if (text.count("\n") + 1) * 1.2 * size <= _NOTES_HEIGHT:
            break
    for row, line in enumerate(text.split("\n")):
        page.write(line, _LEFTS[3] - 15 + width_of(line, size) / 2, 60 + 1.2 * size * row, size)


def _contours(page: Page, left: int, name: str, corners: Floats, stress: Floats) -> None:
    """To scale, unless the panel is long and narrow."""
    sides = corners.max(axis=(0, 1))
    size = sides * (_MAP / sides).min() if 4 * sides.min() > sides.max() else floats(_MAP)
    width, height = size.round().astype(int).tolist()
    corner = left + (_MAP[0] - width) // 2, _MAPS_TOP + (_MAP[1] + height) // 2
    frame = Frame(page, *corner, (width, height), np.zeros(2), sides)
    colour_bar(page, left + 28, _BARS, _MAP[0] - 56, colour_map(frame, corners, stress))
    frame.border(f"{name} in the elements")
    frame.scale_below("x (mm)")
    frame.scale_beside("y (mm)")


def _graphs(
    field: StressField, design: DesignStresses, case: int
) -> Iterator[tuple[list[Series], str, str]]:
    """Each one's lines, title and scale."""
    stress, _, centre, size = field.one(0)

    def against(axis: int, values: Floats, edges: Floats, *more: Series) -> list[Series]:
        elements = Series("Elements", centre[axis], values, _FE, dots=True)
        return [elements, *more, Series("Design", floats([0, size[axis]]), edges, _DESIGN, 2.75)]

    for axis, edges in enumerate((design.sigma_x[:, 0, case], design.sigma_y[:, 0, case])):
        across, name, ends = 1 - axis, "xy"[axis], []
        if field.is_rectangular:
            sections, at = (
                on_grid(field).sections(axis).stress[..., case],
                field.stations(across)[0],
            )
            ends = [
                Series(f"Edge {name} = 0", at, sections[0], _FE, 1.4),
                Series(f"Edge {name} = {size[axis]:.0f}", at, sections[-1], _FE, 1.4, 5),
            ]
        title = f"σ{name}: {edges[0]:.1f} to {edges[1]:.1f}"
        yield against(across, stress[axis, case], edges, *ends), title, f"{'xy'[across]} (mm)"
    tau = design.tau[0, case]
    yield against(0, np.abs(stress[2, case]), floats([tau, tau])), f"|τ|: {tau:.1f}", "x (mm)"
    if strips := [
        Series(f"σ{k}, stiffeners along {k}", np.arange(len(own)) + 1.0, own[:, 0, case], *style)
        for k, own, style in (
            ("x", design.strip_x, (_DESIGN, 2.0, 0, True)),
            ("y", design.strip_y, (_ACROSS, 2.0, 2, True)),
        )
        if own is not None
    ]:
        yield strips, "The worst plate-stiffener strip", "Stiffeners"


def plotted(found: Extraction, settings: Extract) -> list[tuple[FoundPanel, int]]:
    """By default the most loaded panel, in the case with its greatest compression and shear."""
    panels, cases = found.structure.panels, found.model.case_names
    rows = {panel.name: row for row, panel in enumerate(panels)}
    if unknown := [name for name in settings.plot if name not in rows]:
        raise InputError(
            *(f"extract.plot: there is no panel '{n}'.{did_you_mean(n, rows)}" for n in unknown),
            f"The panels are: {some(list(rows)) or 'none'}.",
        )
    if settings.plot_case is not None and settings.plot_case not in cases:
        raise InputError(
            f"extract.plot_case: there is no load case '{settings.plot_case}'."
            f" The cases are: {some(cases)}."
        )
    if not panels:
        return []
    stresses = found.panels[["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]].to_numpy().clip(min=0)
    load = (stresses**2 @ [1, 1, 3]).reshape(len(panels), len(cases))
    if settings.plot_case is not None:
        load[:, np.arange(len(cases)) != cases.index(settings.plot_case)] = -1
    chosen = [rows[name] for name in dict.fromkeys(settings.plot)] or [load.max(axis=1).argmax()]
    return [(panels[row], int(load[row].argmax())) for row in chosen]
