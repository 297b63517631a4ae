"""The pictures of a trade study."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter

from stiffopt.reports.drawing.palette import COLOURS
from stiffopt.studies.trade import Trading

_FRONT, _CHANGED, _YARD, _CHEAPEST = COLOURS[0], COLOURS[4], COLOURS[2], COLOURS[5]
_GREY = "#777777"
_WELD, _MASS = "Weld (m)", "Added mass (kg)"
_MOST_FACETS = 6


def _dress(axes: Axes, x: str, y: str, title: str) -> None:
    axes.set(xlabel=x, ylabel=y)
    axes.set_title(title, loc="left", fontsize=11)
    axes.grid(color="#e6e6e6")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
        axis.set_major_formatter("{x:,.8g}")


def _draw_front(axes: Axes, trading: Trading, y: str) -> None:
    front, cheapest, least = trading.front, trading.cheapest, trading.least_cost
    size = 5 if len(front) < 60 else 2.5
    for needed, colour, label in (
        ("no", _FRONT, "Front"),
        ("yes", _CHANGED, "Front, with other plates: needs a new FE run"),
    ):
        if len(part := front[front["needs_new_fe_run"] == needed]):
            axes.plot(part["weld_m"], part[y], "o", ms=size, color=colour, label=label)
    label = f"Cheapest: point {cheapest['point'].iloc[0]}"
    axes.plot(cheapest["weld_m"], cheapest[y], "*", ms=15, color=_CHEAPEST, mec="w", label=label)
    if least["cost"].iloc[0] < cheapest["cost"].iloc[0] - 0.5:
        label = f"Least cost, off the front: point {least['point'].iloc[0]}"
        axes.plot(least["weld_m"], least[y], "D", color=_CHEAPEST, mfc="none", label=label)


def _draw_yard(axes: Axes, yard: pd.DataFrame) -> None:
    axes.plot(yard["weld_m"], yard["added_mass_kg"], "s", color=_YARD, label="By the yard's rules")
    named = yard.sort_values("max_profiles").drop_duplicates(["weld_m", "added_mass_kg"])
    for row in named.to_dict("records"):
        text = f"{row['profiles']} profile{'s' * (row['profiles'] != 1)}: point {row['point']}"
        place = row["weld_m"], row["added_mass_kg"]
        axes.annotate(text, place, (7, 0), textcoords="offset points", va="center", fontsize=8)


def _draw_labour(axes: Axes, trading: Trading) -> None:
    low, high = 1 / 32, 8
    edges = np.append(trading.labour["labour_factor_from"], np.inf).clip(low, high)
    axes.stairs(trading.labour["weld_m"], edges, baseline=None, color=_FRONT, lw=2)
    axes.plot(1, trading.cheapest["weld_m"].iloc[0], "*", ms=15, color=_CHEAPEST, mec="w")
    shown = trading.labour["weld_m"][np.diff(edges) > 0]
    margin = 0.08 * (shown.max() - shown.min()) or 1.0
    axes.set(xscale="log", xlim=(low, high), ylim=(shown.min() - margin, shown.max() + margin))
    ticks = [0.05, 0.1, 0.25, 0.5, 1, 2, 4]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_minor_formatter(NullFormatter())


def front_figure(trading: Trading) -> Figure:
    figure = Figure((11, 6), layout="constrained")
    axes = figure.subplot_mosaic([["mass", "cost"], ["mass", "labour"]], width_ratios=[3, 2])
    count, missing = len(trading.front), int((~trading.points.scope.ok).sum())
    title = f"Weld against mass: {trading.kind} front, {count:,} point{'s' * (count > 1)}"
    title += f"\nLeft out, as panels without a layout: {missing:,}" * (missing > 0)
    _dress(axes["mass"], _WELD, _MASS, title)
    _dress(axes["cost"], _WELD, "Cost", "Cost along the front")
    _dress(axes["labour"], "Labour rate, as a factor on yours", _WELD, "Weld of the cheapest point")
    _draw_front(axes["mass"], trading, "added_mass_kg")
    _draw_front(axes["cost"], trading, "cost")
    if len(trading.yard):
        _draw_yard(axes["mass"], trading.yard)
    _draw_labour(axes["labour"], trading)
    axes["mass"].legend(loc="upper right")
    return figure


def coupled_figure(trading: Trading) -> Figure:
    """A plot for each number of profiles; the last holds all the higher numbers."""
    coupled, front = trading.coupled, trading.front
    counts = np.unique(coupled["profiles"])[:_MOST_FACETS]
    rows = 1 + (len(counts) > 3)
    columns = -(-len(counts) // rows)
    figure = Figure((max(7, 3.4 * columns + 1), 3 * rows + 1), layout="constrained")
    grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False)
    aligned = coupled["misaligned"].notna().all()
    loose = coupled["misaligned"].fillna(0)
    scale = Normalize(loose.min(), max(loose.max(), loose.min() + 1))
    for axes, count in zip(grid.flat, counts, strict=False):
        part = coupled[coupled["profiles"].clip(upper=counts[-1]) == count]
        title = f"{count} profile{'s' * int(count != 1)}"
        _dress(axes, "", "", title + " or more" * bool(part["profiles"].max() > count))
        axes.plot(front["weld_m"], front["added_mass_kg"], color=_GREY, label="Weld-mass front")
        dots = axes.scatter(
            part["weld_m"], part["added_mass_kg"], 14, loose[part.index], norm=scale
        )
        axes.locator_params("x", nbins=5)
    for axes in grid.flat[len(counts) :]:
        axes.set_visible(False)
    grid[0, 0].legend(loc="upper right", fontsize=8)
    if aligned:
        label = "Stiffener ends that don't line up"
        figure.colorbar(dots, ax=grid, label=label, ticks=MaxNLocator(integer=True), aspect=30)
    figure.suptitle(f"The coupled front, by number of different profiles: {len(coupled):,} points")
    figure.supxlabel(_WELD, fontsize=10)
    figure.supylabel(_MASS, fontsize=10)
    return figure
