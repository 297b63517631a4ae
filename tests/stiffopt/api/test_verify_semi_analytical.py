"""`verify.analysis = "semi-analytical"`, on a machine without any solver."""

import math

import pandas as pd
import pytest
from pytest import approx
from typer.testing import CliRunner

import stiffopt
from stiffopt.cli import app

ANALYSIS = {"verify.analysis": "semi-analytical"}
EULER = math.pi**2 * 210_000 / 10.92 / 100**2


@pytest.fixture(autouse=True)
def no_solver(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))


def test_buckling_and_collapse_are_reported_apart_with_their_pictures(panel, tmp_path):
    panel(sigma_x_mpa=100).to_csv(table := tmp_path / "panels.csv", index=False)
    line = ["verify", str(table), "P", "--set=verify.analysis=semi-analytical", "--out", tmp_path]
    result = CliRunner().invoke(app, list(map(str, line)), catch_exceptions=False)
    assert result.exit_code == 0 and "the plate field collapses" in result.output
    row = pd.read_csv(tmp_path / "verify.csv").iloc[0]
    assert row["eigenvalue"] == approx(4 * EULER / 100, rel=0.01)
    von_karman = math.sqrt(4 * EULER * 355) / 100
    assert 0.75 * von_karman < row["collapse_factor"] < von_karman
    assert row["verdict"] == "holds" and pd.isna(row["factor_error"])
    files = {path.name for path in (tmp_path / "verify/P").iterdir()}
    assert files == {"mode.png", "shape.png", "curve.png", "curve.csv"}
    curve = pd.read_csv(tmp_path / "verify/P/curve.csv").groupby("run")["load_factor"].max()
    assert curve.min() == approx(row["collapse_factor"], rel=0.005)


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
def test_it_agrees_with_the_rule_set_on_a_turned_panel_with_a_stringer(panel, ends):
    layout = {"stiffeners": 2, "profile": "HP120x7", "direction": "y", "stringers": 1}
    layout |= {"stringer_profile": "T200x8+100x10", "width_mm": 3600, "length_mm": 2400}
    table = panel(sigma_x_mpa=20, sigma_y_mpa=60, sigma_y2_mpa=90, tau_mpa=40, **layout)
    rules = {"rules.code": "semi-analytical", "rules.ends": ends}
    found = stiffopt.verify(table, "P", rules | ANALYSIS).summary
    checks = stiffopt.check(table, rules).checks.filter(["ultimate", "as_welded"])
    assert found["collapse_factor"] == approx(1.15 / checks.max(axis=None), rel=1e-6)


@pytest.mark.parametrize(
    ("columns", "verdict", "said"),
    [
        ({"sigma_x_mpa": 300}, "collapses", "collapses"),
        ({"sigma_x_mpa": 1, "thickness_mm": 3}, "undecided", "250 thicknesses"),
        ({"sigma_x_mpa": 1, "pressure_mpa": 0.5}, "undecided", "no credit"),
        ({"sigma_x_mpa": 1, "edge_y_max": "free"}, "undecided", "free edge"),
        ({}, "none", "no in-plane load"),
    ],
)
def test_what_does_not_hold_says_why(panel, columns, verdict, said):
    found = stiffopt.verify(panel(**columns), "P", ANALYSIS).summary
    assert found["verdict"] == verdict and said in found["message"]


def test_tension_yields_and_has_no_mode(panel):
    found = stiffopt.verify(
        panel(sigma_x_mpa=-100), "P", ANALYSIS | {"input.compression": "positive"}
    )
    assert found.summary["collapse_factor"] == approx(3.55, rel=0.02)
    assert found.summary["eigenvalue"] is None
    assert not any(name.endswith("mode.png") for name in found.images)
