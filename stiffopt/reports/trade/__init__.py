"""The files of a trade study. All but the front go in a folder clear of `optimize`'s results."""

from typing import Any

import pandas as pd

from optimizer.trade.front import evenly_spread
from stiffopt.output import ResultFolder
from stiffopt.reports.drawing.figures import as_png
from stiffopt.reports.profiles import profile_table
from stiffopt.reports.trade.changed_plates import PROFILES_FILE, panel_table, scenario_text
from stiffopt.reports.trade.plots import coupled_figure, front_figure
from stiffopt.studies.trade import Trading

POINTS_FOLDER = "trade/points"
# For each of the two fronts
_MOST_FILES = 1500
_MOST_ROWS = 250_000


def points_to_write(trading: Trading) -> set[int]:
    """All of them if that is not too much, and else an even spread with the notable ones.

    Those are both ends, the cheapest, the yard's and any that were asked for. A point with other
    plates counts with its panel table and its scenario.
    """
    study = trading.points.scope.study
    asked = study.settings.trade.points
    for point in asked:
        trading.points.picks_at(point)
    chosen = {*asked, *trading.least_cost["point"], *trading.yard["point"]}
    for table in (trading.front, trading.coupled):
        files, rows = 1, len(study.panels)
        if table["plates_changed"].any():
            files, rows = 3, rows + int(study.panels.case_count.sum())
        spread = evenly_spread(len(table), max(2, min(_MOST_FILES // files, _MOST_ROWS // rows)))
        chosen |= {*table["point"].iloc[spread], *table["point"][table["cheapest"] == "yes"]}
    return chosen


def point_file(point: int) -> str:
    return f"{POINTS_FOLDER}/{point}.csv"


def with_files(table: pd.DataFrame, written: set[int]) -> pd.DataFrame:
    names = [point_file(point) * (point in written) for point in table["point"]]
    return table.assign(layouts_file=names)


def _write_point(folder: ResultFolder, trading: Trading, point: int) -> None:
    points, study = trading.points, trading.points.scope.study
    layouts = points.layouts(point)
    folder.write_csv(point_file(point), layouts)
    if (layouts["needs_new_fe_run"] == "yes").any():
        table = panel_table(points.panels(point))
        folder.write_csv(f"{POINTS_FOLDER}/{point}-panels.csv", table)
        text = scenario_text(study, f"{point}-panels.csv", f"{point}.csv")
        folder.write_text(f"{POINTS_FOLDER}/{point}.toml", text)


def write_trade(
    folder: ResultFolder, trading: Trading, written: set[int], summary: dict[str, Any]
) -> None:
    scope = trading.points.scope
    own = scope.study.problem.gross_thickness
    folder.retire("trade")
    folder.write_csv("front.csv", with_files(trading.front, written))
    folder.write_bytes("front.png", as_png(front_figure(trading)))
    folder.write_csv("trade/labour.csv", trading.labour)
    if len(trading.yard):
        folder.write_csv("trade/yard.csv", with_files(trading.yard, written))
    if len(trading.coupled):
        folder.write_csv("trade/coupled.csv", with_files(trading.coupled, written))
        folder.write_bytes("trade/coupled.png", as_png(coupled_figure(trading)))
    for done, point in enumerate(sorted(written)):
        scope.runner.progress("Writing points", done, len(written))
        _write_point(folder, trading, point)
    changes_plates = (trading.points.options.thickness != own[trading.points.options.panel]).any()
    if changes_plates and scope.study.book.own:
        folder.write_csv(
            f"{POINTS_FOLDER}/{PROFILES_FILE}", profile_table(scope.study.problem.profiles)
        )
    folder.write_json("trade/summary.json", summary)
