"""The course of `iterate`: a row and a point for each FE run."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from stiffopt.reports.drawing.palette import COLOURS
from stiffopt.studies.iteration import Run

_TOTALS = ("weld_m", "added_mass_kg", "panels_failing", "max_utilisation", "cost", "plates_changed")
_PLOTTED = {
    "panels_failing": "Panels failing",
    "max_utilisation": "Highest utilisation",
    "weld_m": "Weld (m)",
    "added_mass_kg": "Added mass (kg)",
}


def run_row(run: Run) -> dict[str, Any]:
    totals, folder = run.design.totals(), Path(*run.deck.parent.parts[-2:]).as_posix()
    return {"iteration": run.number, **{name: totals[name] for name in _TOTALS}, "folder": folder}


def iterations_table(runs: list[Run]) -> pd.DataFrame:
    return pd.DataFrame(map(run_row, runs), columns=["iteration", *_TOTALS, "folder"])


def convergence_figure(table: pd.DataFrame, summary: dict[str, Any]) -> Figure:
    figure = Figure((9, 5.6), layout="constrained")
    figure.suptitle(f"{summary['status'].capitalize()}. The star is the design that is reported.")
    reported = table[table["iteration"] == summary["iteration"]]
    for axes, (name, label) in zip(figure.subplots(2, 2).flat, _PLOTTED.items(), strict=True):
        axes.plot(table["iteration"], table[name], "o-", color=COLOURS[0])
        axes.plot(reported["iteration"], reported[name], "*", ms=16, color=COLOURS[5], mec="w")
        axes.set(xlabel="FE run", ylabel=label, xticks=table["iteration"].tolist())
        axes.grid(color="#e6e6e6")
        axes.spines[["top", "right"]].set_visible(False)
        axes.yaxis.set_major_formatter("{x:,.8g}")
        if name == "panels_failing":
            axes.locator_params(axis="y", integer=True)
    return figure
