"""Pictures of each setting's effect."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from scenarios.settings.sweep_points import value_text
from stiffopt.reports.drawing.figures import as_png
from stiffopt.reports.drawing.palette import COLOURS
from stiffopt.studies.sweep.effects import alike, is_number, mean_effect, measures
from stiffopt.studies.sweep.ranking import OBJECTIVES

_GREY, _RED, _INK, _GOLD = "#aab1b9", "#c1272d", "#1b2129", "#ffc20a"
_MOST_TICKS, _MOST_COLOURS, _MOST_LINES = 8, 6, 200
_STYLE = {
    "text.parse_math": False,  # a $ in a name is a $
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": "#e8eaed",
    "legend.frameon": False,
}


class Plots:
    def __init__(self, table: pd.DataFrame, swept: Sequence[str], grid: bool) -> None:
        self.table, self.grid = table[table["weld_m"].notna()], grid
        self.settings = [name for name in swept if table[name].nunique() > 1] or [swept[0]]
        self._levels = {name: table[name].drop_duplicates().tolist() for name in self.settings}
        self._measures = measures(table)
        self._mean_label = "Mean" if grid else "Fitted mean"

    def overview(self) -> bytes:
        """A row for each total and a column for each setting, on common scales."""
        rows = dict(self._measures)
        if (self.table["status"] == "no-layout").any():
            rows["panels_without_layout"] = "Panels without a layout"
        size = (max(6.5, 1 + 2.5 * len(self.settings)), 1 + 1.9 * len(rows))
        with _styled():
            figure = Figure(figsize=size, layout="constrained")
            cells = figure.subplots(
                len(rows), len(self.settings), sharex="col", sharey="row", squeeze=False
            )
            for name, column in zip(self.settings, cells.T, strict=True):
                for measure, axes in zip(rows, column, strict=True):
                    self._draw_points(axes, name, measure)
                self._draw_means(column, name, self.table, COLOURS[0], self._mean_label)
                self._label(column[-1], name)
            for title, axes in zip(rows.values(), cells[:, 0], strict=True):
                axes.set_ylabel(title)
            return _png(figure)

    def effect(self, name: str) -> bytes:
        """One setting, with a line for each value of the other setting that matters most."""
        with _styled():
            figure = Figure(figsize=(10.5, 3.9), layout="constrained")
            cells = figure.subplots(1, len(self._measures))
            for (measure, title), axes in zip(self._measures.items(), cells, strict=True):
                self._draw_points(axes, name, measure)
                self._label(axes, name)
                axes.set_title(title, loc="left")
            if (other := self._strongest_other(name)) is None:
                self._draw_means(cells, name, self.table, COLOURS[0], self._mean_label)
            else:
                for value, colour in zip(self._levels[other], COLOURS, strict=False):
                    label = f"Mean at {other} = {_short(value_text(value))}"
                    rows = self.table[self.table[other] == value]
                    self._draw_means(cells, name, rows, colour, label)
            return _png(figure)

    def _strongest_other(self, name: str) -> str | None:
        """Of a grid's settings with few enough values to colour, that whose means differ most."""

        def spread(other: str) -> float:
            means = mean_effect(self.table, other, self.settings, self.grid, list(self._measures))
            return float((means.max() / means.min() - 1).fillna(0).sum())

        few = [o for o in self.settings if o != name and len(self._levels[o]) <= _MOST_COLOURS]
        return max(few, key=spread) if few and self.grid else None

    def _positions(self, name: str, values: Any) -> Any:
        if is_number(self.table[name]):
            return np.asarray(values, dtype=float)
        return pd.Index(self._levels[name]).get_indexer(values).astype(float)

    def _draw_points(self, axes: Axes, name: str, measure: str) -> None:
        x = self._positions(name, self.table[name])
        y = self.table[measure].to_numpy(dtype=float)
        ok = (self.table["status"] == "ok").to_numpy()
        lines = alike(self.table, name, self.settings).to_numpy()
        if self.grid and lines.max() < _MOST_LINES:
            path = pd.DataFrame({"x": x, "line": lines, "y": np.where(ok, y, np.nan)})
            wide = path.pivot(index="x", columns="line", values="y")
            axes.plot(wide.index, wide.to_numpy(), color=_GREY, linewidth=0.5, alpha=0.7)
        axes.plot(x[ok], y[ok], ".", color=_GREY, markersize=5, label="A point")
        if not ok.all():
            label = "Leaves out panels without a layout"
            axes.plot(x[~ok], y[~ok], "x", color=_RED, markersize=4.5, label=label)
        self._mark_best(axes, x, y, measure)
        axes.yaxis.set_major_locator(_round_ticks(whole=True))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))

    def _mark_best(self, axes: Axes, x: Any, y: Any, measure: str) -> None:
        if measure not in self._measures or "best_for" not in self.table:
            return
        table, objective = self.table, OBJECTIVES[list(self._measures).index(measure)]
        ring: dict[str, Any] = {"color": _INK, "markerfacecolor": "none", "zorder": 4}
        if (unbeaten := (table["unbeaten"] == "yes").to_numpy()).any():
            axes.plot(x[unbeaten], y[unbeaten], "o", markersize=7, label="Unbeaten", **ring)
        if "best_like_for_like" in table:
            alike = table["best_like_for_like"].str.contains(objective).to_numpy(dtype=bool)
            dot: dict[str, Any] = {"color": _GOLD, "markeredgecolor": _INK, "markeredgewidth": 0.5}
            label = "Best like for like"
            axes.plot(x[alike], y[alike], "D", markersize=4, label=label, zorder=4, **dot)
        for at, marks in enumerate(table["best_for"]):
            if objective in marks:
                star: dict[str, Any] = ring | {"markerfacecolor": _GOLD, "markeredgewidth": 0.6}
                axes.plot(x[at], y[at], "*", markersize=13, label="Best, with its number", **star)
                side = -1 if x[at] > (x.min() + x.max()) / 2 else 1
                axes.annotate(
                    str(table["point"].iloc[at]),
                    (x[at], y[at]),
                    (9 * side, 0),
                    textcoords="offset points",
                    ha="left" if side > 0 else "right",
                    va="center",
                    fontweight="bold",
                )

    def _draw_means(
        self, cells: Any, name: str, rows: pd.DataFrame, colour: str, label: str
    ) -> None:
        means = mean_effect(rows, name, self.settings, self.grid, list(self._measures))
        means = means.set_axis(self._positions(name, means.index)).sort_index()
        for measure, axes in zip(self._measures, cells, strict=False) if len(means) else ():
            style: dict[str, Any] = {"color": colour, "linewidth": 2, "markersize": 5}
            line = "o-" if len(means) <= _MOST_TICKS else "-"
            axes.plot(means.index, means[measure], line, label=label, zorder=3, **style)

    def _label(self, axes: Axes, name: str) -> None:
        levels = self._levels[name]
        axes.set_xlabel(_short(name), fontweight="bold", color=_INK)
        if is_number(self.table[name]):
            axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.10g}"))
            gaps = np.diff(sorted(levels))
            if len(levels) <= _MOST_TICKS and (gaps >= gaps.sum() / _MOST_TICKS).all():
                axes.set_xticks(levels)
            else:
                axes.xaxis.set_major_locator(_round_ticks(whole=self.table[name].dtype.kind == "i"))
            return
        texts = [_short(value_text(level)) for level in levels]
        slanted: dict[str, Any] = {"rotation": 35, "ha": "right", "rotation_mode": "anchor"}
        crowded = len(texts) * max(map(len, texts)) > 26
        axes.set_xticks(range(len(levels)), texts, **(slanted if crowded else {}))
        axes.set_xlim(-0.4, len(levels) - 0.6)


def _round_ticks(whole: bool) -> MaxNLocator:
    return MaxNLocator(5, integer=whole, steps=[1, 2, 5, 10])


def _short(text: str) -> str:
    """Keeps both ends, as that is where paths and lists differ."""
    text = " ".join(text.split())
    return text if len(text) <= 30 else f"{text[:13]}…{text[-16:]}"


@contextmanager
def _styled() -> Iterator[None]:
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def _png(figure: Figure) -> bytes:
    pairs = (zip(*axes.get_legend_handles_labels(), strict=True) for axes in figure.axes)
    legend = {label: handle for pair in pairs for handle, label in pair}
    figure.legend(
        legend.values(),
        legend.keys(),
        loc="outside upper center",
        ncols=4 if figure.get_figwidth() > 10 else 3,
    )
    return as_png(figure)
