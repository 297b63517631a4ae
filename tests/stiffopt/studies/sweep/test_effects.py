import itertools

import matplotlib
import numpy as np
import pandas as pd
import pytest

from stiffopt.reports.sweep import plots
from stiffopt.reports.sweep.plots import Plots
from stiffopt.studies.sweep.effects import mean_effect, measures


def table_of(columns, weld, status="ok"):
    totals = ("weld_m", "added_mass_kg", "cost", "mass_with_plate_kg", "cost_with_plate")
    table = pd.DataFrame(columns | dict.fromkeys(totals, weld) | {"status": status})
    return table.assign(panels_without_layout=(table.status == "no-layout").astype(int))


def test_a_grid_compares_its_values_over_the_same_combinations():
    a, b = zip(*itertools.product([1, 2], [10, 20, 30]), strict=True)
    table = table_of({"a": a, "b": b}, [11, 21, 31, 12, 22, 0], ["ok"] * 5 + ["no-layout"])
    assert mean_effect(table, "a", "ab", True, ["weld_m"]).weld_m.to_dict() == {1: 16, 2: 17}


def test_a_hypercube_gives_back_the_effects_that_made_it():
    generator = np.random.default_rng(1)
    a, b, c = generator.random(15), generator.random(15), generator.choice(["x", "y"], 15)
    rest = 100 * b + 7 * (c == "y")
    table = table_of({"a": a, "b": b, "c": c}, 3 * a**2 + rest)
    by_a, by_c = (mean_effect(table, name, "abc", False, ["weld_m"]).weld_m for name in "ac")
    assert by_a.to_numpy() == pytest.approx(3 * np.sort(a) ** 2 + rest.mean())
    assert by_c["y"] - by_c["x"] == pytest.approx(7)
    assert mean_effect(table.head(5), "a", "abc", False, ["weld_m"]).empty


def test_the_plate_is_counted_only_where_it_differs():
    table = table_of({"a": [1, 2]}, [5.0, 6.0])
    assert "added_mass_kg" in measures(table)
    assert "mass_with_plate_kg" in measures(table.assign(mass_with_plate_kg=[50.0, 60.0]))


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("grid", [True, False])
def test_plots_show_every_point_and_keep_text_as_text(monkeypatch, grid):
    names = ["$\\nonsense{$.csv", "_甲板.csv", "lost.csv"]
    files, flags = zip(*itertools.product(names, [True, False]), strict=True)
    status = ["ok", "ok", "ok", "no-layout", "error", "error"]
    table = table_of({"$a^$": files, "b": flags}, [1, 2, 3, 4, np.nan, np.nan], status)
    figures, png = [], plots._png
    monkeypatch.setattr(plots, "_png", lambda figure: figures.append(figure) or png(figure))
    with matplotlib.rc_context({"text.usetex": True}):
        drawn = Plots(table, ["$a^$", "b"], grid)
        assert drawn.overview()[:4] == drawn.effect("b")[:4] == b"\x89PNG"
    overview = figures[0]
    assert [label.get_text() for label in overview.axes[-2].get_xticklabels()] == names
    marks = {line.get_marker(): line.get_xydata().tolist() for line in overview.axes[0].lines}
    assert (marks["."], marks["x"]) == ([[0, 1], [0, 2], [1, 3]], [[1, 4]])
