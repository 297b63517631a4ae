"""One panel's FE stresses against its design stresses (after Hillers 2011, figure 4.12)."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import CenteredNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from checks.arrays import Floats
from scenarios.fe.extraction import Extraction
from scenarios.fe.extraction.account import flagged_rows, method_of
from scenarios.fe.extraction.panel_rows import batches
from scenarios.fe.panels import FoundPanel
from scenarios.fe.stresses import DesignStresses
from scenarios.fe.stresses.grid import on_grid
from scenarios.fe.stresses.stress_field import StressField, corners_in_panel
from scenarios.messages import InputError, did_you_mean, some
from scenarios.settings.sections.models import Extract
from stiffopt.reports.drawing.figures import INK

_FE, _DESIGN = "#0072b2", "#d55e00"
_GRID = {"left": 0.05, "right": 0.985, "bottom": 0.07, "top": 0.9, "wspace": 0.27, "hspace": 0.2}


def stress_plot(found: Extraction, panel: FoundPanel, case: int) -> Figure:
    """The stresses are the model's: those of a stiffened panel are not raised as in the table."""
    shells, settings = found.structure.shells, found.zone_settings[panel.name]
    ((*_, field, design),) = batches([panel], [settings], found.model, shells)
    figure = Figure((15, 7.5))
    figure.suptitle(f"{panel.name} in {found.model.case_names[case]} (MPa, compression positive)")
    maps, graphs = figure.subplots(2, 4, gridspec_kw=_GRID)
    corners = corners_in_panel(panel, shells)
    for axes, name, stress in zip(maps, ("σx", "σy", "τ"), field.stress[:, 0, case], strict=False):
        _contours(figure, axes, name, corners - corners.min(axis=(0, 1)), stress)
    for axis, edges in enumerate((design.sigma_x, design.sigma_y)):
        _normal_stress(graphs[axis], field, axis, case, edges[:, 0, case])
    _shear(graphs[2], field, case, float(design.tau[0, case]))
    _strips(graphs[3], design, case)
    notes = _notes(found.panels[found.panels["panel"] == panel.name], method_of(panel, settings))
    maps[3].set_axis_off()
    maps[3].text(0, 1, "\n\n".join(textwrap.fill(note, 40) for note in notes), va="top")
    return figure


def _notes(rows: pd.DataFrame, method: str) -> list[str]:
    notes = [f"Design stresses: {method}."]
    if (factor := rows.iloc[0].get("unrelieved_by", 1)) > 1:
        notes.append(f"In panels.csv the mean σx is {factor:.3f} times this, as if left bare.")
    for flag, flagged in flagged_rows(rows).items():
        cases = "every case" if len(flagged) == len(rows) else some(list(flagged["load_case"]), 3)
        notes.append(f"Flag in {cases}: {flag}.")
    return notes


def _contours(figure: Figure, axes: Axes, name: str, corners: Floats, stress: Floats) -> None:
    norm = CenteredNorm(halfrange=max(float(np.abs(stress).max()), 0.01))
    elements = PolyCollection(list(corners), array=stress, cmap="RdBu_r", norm=norm)
    elements.set(edgecolor="face", linewidth=0.3)
    axes.add_collection(elements)
    length, width = corners.max(axis=(0, 1))
    axes.set(xlim=(0, length), ylim=(0, width), xlabel="x (mm)", ylabel="y (mm)")
    axes.set(title=f"{name} in the elements", aspect="equal" if length < 4 * width else "auto")
    figure.colorbar(elements, location="bottom", shrink=0.8, pad=0.2, fraction=0.06)


def _normal_stress(axes: Axes, field: StressField, axis: int, case: int, edges: Floats) -> None:
    across, name = 1 - axis, "σ" + "xy"[axis]
    stresses, _, centre, size = field.one(0)
    axes.plot(centre[across], stresses[axis, case], ".", color=_FE, label="Elements")
    if field.is_rectangular:
        ends = on_grid(field).sections(axis).stress[[0, -1], :, case]
        for stress, style, at in zip(ends, ("-", "--"), (0, size[axis]), strict=True):
            label = f"Edge {'xy'[axis]} = {at:.0f}"
            axes.plot(field.stations(across)[0], stress, style, color=_FE, lw=1, label=label)
    axes.plot([0, size[across]], edges, color=_DESIGN, lw=2, label="Design")
    _finish(axes, f"{name}: {edges[0]:.1f} to {edges[1]:.1f}", f"{'xy'[across]} (mm)")


def _shear(axes: Axes, field: StressField, case: int, tau: float) -> None:
    stresses, _, centre, size = field.one(0)
    axes.plot(centre[0], np.abs(stresses[2, case]), ".", color=_FE, label="Elements")
    axes.plot([0, size[0]], [tau, tau], color=_DESIGN, lw=2, label="Design")
    _finish(axes, f"|τ|: {tau:.1f}", "x (mm)")


def _strips(axes: Axes, design: DesignStresses, case: int) -> None:
    if design.strip_x is None or design.strip_y is None:
        axes.set_axis_off()
        return
    for strips, name, style in ((design.strip_x, "x", "o-"), (design.strip_y, "y", "s:")):
        counts = np.arange(1, len(strips) + 1)
        label = f"σ{name}, stiffeners along {name}"
        axes.plot(counts, strips[:, 0, case], style, color=_DESIGN, ms=3, label=label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    _finish(axes, "The worst plate-stiffener strip", "Stiffeners")


def _finish(axes: Axes, title: str, xlabel: str) -> None:
    axes.axhline(0, color=INK, lw=0.6)
    axes.set(title=title, xlabel=xlabel)
    axes.grid(alpha=0.25)
    axes.legend(fontsize=8)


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
