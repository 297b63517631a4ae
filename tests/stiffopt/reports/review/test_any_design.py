"""The page of each kind of design, and the very commands that it prints."""

import json
import shlex
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import stiffopt
from benchmarks.topside import topside
from scenarios.settings.overrides import parse_assignments
from scenarios.settings.scenario import load_scenario
from scenarios.study import load_study
from stiffopt.reports.review.commands import next_steps
from stiffopt.studies.checking import design_of_panels
from stiffopt.studies.design.columns import describe_row
from tests.stiffopt.solvers.stiffened.walls import UNITS, Wall

SMALL = {
    "catalogue.stiffeners": ["HP100x7", "HP160x8", "HP220x10"],
    "search.max_stiffeners": 6,
    "search.max_stringers": 0,
    "output.handover": False,
}
LAYOUT = ["panel", "status", "direction", "stiffeners", "profile", "thickness_mm"]


@pytest.fixture
def table(cli):
    """In the folder that `cli` runs in, under a name that needs quotes."""
    topside(3, 2).to_csv("my panels.csv", index=False)
    return "my panels.csv"


def open_design(review, folder, name):
    """Holds the page against the folder's own layouts.csv and summary.json."""
    review.open(Path(folder, "review.html").absolute())
    assert review.text("#design").startswith(name)
    rows = pd.read_csv(Path(folder, "layouts.csv"), keep_default_na=False).to_dict("records")
    assert review.column("#panels", 3) == [describe_row(row) for row in rows]
    summary = json.loads(Path(folder, "summary.json").read_text())
    for total, step in (("weld_m", 0.1), ("added_mass_kg", 1), ("cost", 1)):
        assert review.number(f"#total-{total}") == pytest.approx(summary[total], abs=0.51 * step)
    assert review.number("#total-utilisation") == round(summary["max_utilisation"], 3)


def swap(review, row):
    review.page.click(f"#row-{row}")
    review.page.locator("#offers tr[aria-current=false] button").first.click()


def assert_its_check_agrees(review, cli, figures=("weld_m", "added_mass_kg", "cost"), status=0):
    ours = pd.read_csv(review.download("#download-csv"))
    words = shlex.split(review.text("#command-check"))[1:]
    assert "sized for" not in cli(*words, status=status)
    columns = [*LAYOUT, "utilisation", *figures]
    checked = pd.read_csv("reviewed/checked/layouts.csv")[columns]
    pd.testing.assert_frame_equal(ours[columns], checked, check_dtype=False, rtol=1e-5)


def test_given_layouts_are_drawn_and_counted_even_where_they_fail(review, cli, table):
    given = stiffopt.optimize(table, SMALL).layouts
    given.loc[0, ["stiffeners", "profile", "spacing_mm"]] = 1, "HP80x5", None
    stiffopt.check(table, SMALL, layouts=given, out="first")
    open_design(review, "first/checked", "Given layouts")
    assert "counted in the totals" in review.text("#failing")
    assert "FAILS" in review.drawn("W1.1").text_content()
    assert review.drawn("W1.1").locator(".stiffeners").count() == 1
    swap(review, 1)
    assert_its_check_agrees(review, cli, status=3)


def test_a_trade_point_is_checked_on_its_own_plates(review, cli, table):
    zones = [{"panels": "W1.1", "search.thicknesses_mm": [13]}, {"panels": "*", "name": "Jo's"}]
    settings = SMALL | {"trade.thicknesses_mm": [15], "trade.max_points": 3, "zones": zones}
    point = stiffopt.trade(table, settings).design(1, out="point")
    assert 15 in point["thickness_mm"].tolist()
    open_design(review, "point", "Trade point 1")
    swap(review, row := point["thickness_mm"].tolist().index(15))
    assert "needs a new FE run" in review.text("#reasons")
    assert "needs a new FE run" in review.layouts()["note"].iloc[row]
    assert_its_check_agrees(review, cli)
    chosen = review.column("#panels", 3), review.text("#total-added_mass_kg")
    cli(*shlex.split(review.text("#command-report"))[1:], "--set=report.revision=B")
    open_design(review, "issued", "As in report.pdf, revision B")
    assert (review.column("#panels", 3), review.text("#total-added_mass_kg")) == chosen


def test_a_sweep_point_is_checked_with_its_own_settings(review, cli, table):
    Path("job.toml").write_text(
        f'[input]\npanels = "{table}"\n[sweep]\nworkers = 1\n'
        '"loads.scale" = [1.0, 1.3]\n"plate.thickness_mm" = [11]\n'
    )
    stiffopt.sweep("job.toml", SMALL).design(2, out="point")
    open_design(review, "point", "Sweep point 2")
    assert "loads.scale=1.3" in review.text("#design")
    swap(review, 0)
    assert_its_check_agrees(review, cli)


@pytest.mark.usefixtures("ccx")
def test_iterate_s_result_is_checked_on_the_stresses_as_built(review, cli):
    Path("wall.inp").write_text(Wall((2, 1), (4, 4)).deck(60))
    settings = UNITS | SMALL | {"search.thicknesses_mm": [10]}
    result = stiffopt.iterate("wall.inp", settings, out="loop")
    open_design(review, "loop", f"As built in FE run {result.summary['iteration']}")
    assert review.page.locator("#unsolved").count() == 0
    swap(review, 0)
    assert "NOT CONFIRMED by FE: 1 swapped" in review.text("#unsolved")
    assert_its_check_agrees(review, cli, figures=["weld_m"])
    chosen = review.layouts().iloc[0]
    cli(*shlex.split(review.text("#command-iterate"))[1:])
    again = pd.read_csv("iterated/layouts.csv").iloc[0]
    assert again[LAYOUT[1:]].tolist() == chosen[LAYOUT[1:]].tolist()


@pytest.mark.parametrize("name", ["2", 'a "b" $HOME `c`', "Jo's, 100%", "blåst\\1"])
def test_any_name_comes_through_the_shell_as_it_was(table, name):
    settings = SMALL | {"loads.combinations": {name: {"LC1": 1.5}}, "cases": [{"names": [name]}]}
    study = load_study(table, settings)
    design = design_of_panels(study, np.array([0]))
    words = shlex.split(next_steps(design)[0].line)
    sets = [word for flag, word in pairwise(words) if flag == "--set"]
    assert load_scenario(words[2], parse_assignments(sets)).settings == study.settings
