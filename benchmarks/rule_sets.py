"""The rule sets side by side: Smith's collapse tests, the side wall, speed and a plot.

Run as `python -m benchmarks.rule_sets [PLOT.png]`. It prints Markdown tables.
"""

import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

import stiffopt
from benchmarks.timing import print_table
from benchmarks.topside import topside
from checks.arrays import floats
from checks.protocol import Plate, Stresses
from checks.steel import Steel
from optimizer.assess import utilisation_by_case
from optimizer.load_factor import load_factor
from scenarios.settings.sections.rules import Rules
from scenarios.study import load_study
from scenarios.study.given_layouts import given_layouts
from scenarios.study.rule_sets import build_rule_set
from stiffopt.reports.drawing.palette import COLOURS

SMITH = Path(__file__).parents[1] / "tests" / "checks" / "published" / "smith-panels.csv"
UNFACTORED: dict[str, Any] = {"material_factor": 1.0, "allowable_factor": 1.0}
CODES: dict[str, dict[str, Any]] = {
    "DNV": {"code": "dnv-rp-c201"},
    "ABS": {"code": "abs"},
    "ABS, no plate buckling": {"code": "abs", "allow_plate_buckling": False},
    "ISC A": {"code": "isc-cfm"},
    "ISC B": {"code": "isc-cfm", "isc_method": "B"},
    "Paik": {"code": "paik"},
}
MORE: dict[str, dict[str, Any]] = {
    "DNV, ABS and ISC A": {"code": ["dnv-rp-c201", "abs", "isc-cfm"]},
    "DNV with the deck check": {"deck_check": True},
}
SOLVER: dict[str, dict[str, Any]] = {"Semi-analytical": {"code": "semi-analytical"}}


def settings(rules: dict[str, Any]) -> dict[str, Any]:
    return {f"rules.{key}": value for key, value in rules.items()}


def smith_tests() -> None:
    """Predicted over measured strength is the factor on the collapse stress that just passes."""
    tests = pd.read_csv(SMITH)
    sizes = tests[["web_height_mm", "web_thickness_mm", "flange_width_mm", "flange_thickness_mm"]]
    table = tests[["panel", "thickness_mm", "stiffener_yield_mpa", "pressure_mpa"]].assign(
        load_case="collapse",
        length_mm=tests["span_mm"],
        width_mm=5 * tests["spacing_mm"],
        yield_mpa=tests["plate_yield_mpa"],
        sigma_x_mpa=tests["collapse_sigma_x_mpa"],
        sigma_y_mpa=0.0,
        tau_mpa=0.0,
        stiffeners=4,
        profile=["T{}x{}+{}x{}".format(*row) for row in sizes.to_numpy()],
    )
    as_tested = UNFACTORED | {"ends": "continuous", "stress_relief": False}
    rows = []
    for name, rules in CODES.items():
        chosen = settings(rules | as_tested) | {"material.youngs_modulus_mpa": 206_000}
        given = given_layouts(load_study(table, chosen))
        problem, layouts = given.study.problem, given.layouts
        ratios = floats([load_factor(problem, i, 0, layouts[i : i + 1]) for i in range(len(table))])
        mean, scatter = ratios.mean(), ratios.std(ddof=1) / ratios.mean()
        rows.append([name, *(f"{value:.2f}" for value in (*ratios, mean)), f"{scatter:.0%}"])
    print_table(["Rule set", *tests["panel"], "Mean", "CoV"], rows)


def side_wall() -> None:
    rows = []
    for name, rules in (CODES | SOLVER | MORE).items():
        layouts = stiffopt.optimize("example:side-wall", settings(rules))
        rows.append(
            [
                name,
                f"{layouts.summary['weld_m']:,.0f}",
                f"{layouts.summary['added_mass_kg']:,.0f}",
                str(((layouts["status"] == "ok") & (layouts["stiffeners"] == 0)).sum()),
                str(layouts.summary["panels_without_layout"]),
            ]
        )
    print_table(["Rule set", "Weld, m", "Added mass, kg", "Left bare", "Without a layout"], rows)


def checks_per_second(table: pd.DataFrame, chosen: list[dict[str, Any]]) -> list[float]:
    """One check is one layout in one load case, through every clause.

    The rule sets take turns, so that a busy spell slows them alike. CPU time, best of fifteen.
    """
    studies = [given_layouts(load_study(table, settings(rules))) for rules in chosen]
    times = np.empty((15, len(studies)))
    for turn, index in np.ndindex(times.shape):
        given, start = studies[index], time.process_time()
        utilisation_by_case(given.study.problem, np.arange(len(given.layouts)), given.layouts)
        times[turn, index] = time.process_time() - start
    return list(len(table) / times.min(axis=0))


def speed() -> None:
    bare = topside(panels=1000)
    tables = [bare.assign(stiffeners=4, profile="HP160x8"), bare]
    chosen = {name: CODES[name] for name in ("DNV", "ABS", "ISC A", "Paik")} | MORE
    columns = [checks_per_second(table, list(chosen.values())) for table in tables]
    rates = dict(zip(chosen, zip(*columns, strict=True), strict=True))
    rows = []
    for name, found in rates.items():
        pairs = zip(found, rates["DNV"], strict=True)
        cells = [text for own, dnv in pairs for text in (f"{own / 1e6:.1f}", f"{own / dnv:.2f}")]
        rows.append([name, *cells])
    print_table(["Rule set", "Stiffened, million/s", "× DNV", "Bare, million/s", "× DNV"], rows)


def interaction_plot(path: Path) -> None:
    """Where a bare S355 plate just passes, without safety factors."""
    fy, shares = 355.0, np.linspace(0.0, 1.2, 961)
    x, y = fy * shares, fy * shares[:, None]
    plates = [(700, 700, 10), (700, 2800, 10), (700, 2800, 20)]
    styles: list[Any] = ["solid", "solid", "dashed", "solid", "dashed", "dotted"]
    colours = [COLOURS[index] for index in (0, 1, 1, 2, 2, 6)]
    limits = [(0.7, 0.7), (0.7, 0.28), (1.2, 0.6)]
    figure = Figure(figsize=(11, 7), layout="constrained")
    grid = figure.subplots(2, len(plates))
    for (row, column), axes in np.ndenumerate(grid):
        tau, (short, long, t) = (0, 120)[row], plates[column]
        s, span, thickness, strength = floats([short, long, t, fy])
        plate = Plate(s, span, thickness, s, span, strength, strength, Steel())
        stress = Stresses(x, x, x, y, y, floats(tau), floats(0), x, x)
        for rules, colour, style in zip(CODES.values(), colours, styles, strict=True):
            with np.errstate(all="ignore"):
                worst = build_rule_set(Rules(**rules | UNFACTORED)).bare_plate(plate, stress).worst
            capped = np.minimum(worst, 2.0)
            axes.contour(shares, shares, capped, [1.0], colors=colour, linestyles=style)
        axes.set_title(f"{long} × {short} × {t} mm, τ = {tau} MPa")
        axes.set(xlim=(0, limits[column][0]), ylim=(0, limits[column][1]))
        axes.set(xlabel="σx / fy, along the plate", ylabel="σy / fy, across it")
        axes.grid(alpha=0.25)
    keys = [Line2D([], [], color=c, linestyle=s) for c, s in zip(colours, styles, strict=True)]
    figure.legend(keys, list(CODES), loc="outside lower center", ncols=len(keys), frameon=False)
    figure.savefig(path, dpi=110)


def main(plot: str | None = None) -> None:
    smith_tests()
    side_wall()
    speed()
    if plot is not None:
        interaction_plot(Path(plot))


if __name__ == "__main__":
    main(*sys.argv[1:])
