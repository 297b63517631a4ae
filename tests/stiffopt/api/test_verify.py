"""`stiffopt verify`, with the real solver and with ones that misbehave."""

import json

import pandas as pd
import pytest
from typer.testing import CliRunner

from stiffopt.cli import app

SQUARE = {"length_mm": 400, "width_mm": 400}  # collapses near 260 MPa


@pytest.fixture
def run(tmp_path):
    def invoke(table, *arguments, **settings):
        table.to_csv(tmp_path / "panels.csv", index=False)
        sets = [f"--set=verify.{key}={value}" for key, value in settings.items()]
        line = ["verify", str(tmp_path / "panels.csv"), *arguments, "--out", str(tmp_path / "out")]
        result = CliRunner().invoke(app, line + sets, catch_exceptions=False)
        report = tmp_path / "out/verify.json"
        return result, json.loads(report.read_text()) if report.exists() else None

    return invoke


def test_one_panel_is_reported_at_the_top_level_and_its_name_stays_out_of_the_deck(
    ccx, run, panel, tmp_path
):
    name = "*INCLUDE, INPUT=../$é$"
    result, report = run(panel(panel=name, sigma_x_mpa=100, **SQUARE), name, mesh_divisions=4)
    assert result.exit_code == 0
    assert (report["panel"], report["verdict"], report["status"]) == (name, "holds", "limit-point")
    assert 1.15 < report["collapse_factor"] < 3.55
    assert 0 < report["factor_error"] < 0.05 * report["collapse_factor"]
    row = pd.read_csv(tmp_path / "out/verify.csv").iloc[0]
    assert row["assured_factor"] == pytest.approx(row["collapse_factor"] - row["factor_error"])
    assert row["mesh_factors"].count(":") == 3 and row["mesh_factors"] in result.output
    folder = tmp_path / "out" / report["folder"]
    assert "INCLUDE" not in (folder / "bow-to-stiffeners-2.inp").read_text()
    assert (folder / "bow-to-stiffeners-2.frd").read_text().endswith(" -3\n 9999\n")
    assert {path.name for path in folder.glob("*.png")} == {"curve.png", "shape.png"}
    curve = pd.read_csv(folder / "curve.csv")
    assert curve["load_factor"].max() == pytest.approx(report["collapse_factor"])


def test_an_overloaded_panel_among_several_fails_the_run(ccx, run, panel):
    loads = {"light": 100, "heavy": 400}
    table = pd.concat(panel(panel=name, sigma_x_mpa=load, **SQUARE) for name, load in loads.items())
    result, report = run(table, "--top", "2", mesh_divisions=2)
    heavy, light = report["results"]
    assert (result.exit_code, heavy["verdict"], light["verdict"]) == (3, "collapses", "undecided")
    assert "heavy COLLAPSES" in result.output and "light: The error is not known" in result.output
    assert heavy["collapse_factor"] * 4 == pytest.approx(light["collapse_factor"], rel=0.01)


def test_an_eigenvalue_below_one_is_explained_and_fails_nothing(ccx, run, panel, tmp_path):
    result, report = run(panel(sigma_x_mpa=100), "P", analysis="eigenvalue", mesh_divisions=4)
    assert result.exit_code == 0
    assert report["eigenvalue"] < 1 < report["code_factor"]
    assert abs(report["eigenvalue"] - 0.759) < 0.02 and 0 < report["factor_error"] < 0.04
    assert "may buckle elastically below the design load" in result.output
    assert (tmp_path / "out/verify/P/mode.png").read_bytes().startswith(b"\x89PNG")


def test_a_solver_that_dies_on_the_way_gives_a_lower_bound(ccx, run, panel, fake_solver):
    solver = fake_solver(
        "import pathlib, subprocess\n"
        "deck = pathlib.Path(sys.argv[2] + '.inp')\n"
        "deck.write_text(deck.read_text().replace('INC=400', 'INC=3'))\n"
        f"subprocess.run([{ccx.program!r}, *sys.argv[1:]])"
    )
    result, report = run(panel(sigma_x_mpa=150, **SQUARE), "P", solver=solver, mesh_divisions=2)
    assert (result.exit_code, report["verdict"], report["lower_bound"]) == (3, "undecided", True)
    assert 0 < report["collapse_factor"] < 1
    assert "at least" in result.output and "*ERROR" in report["message"]


@pytest.mark.parametrize("analysis", ["collapse", "eigenvalue"])
@pytest.mark.parametrize(
    ("code", "limit", "said"),
    [
        ("print(' *ERROR in e_c3d: nonpositive jacobian')", 60, "nonpositive jacobian"),
        ("print('out of memory'); sys.exit(7)", 60, "out of memory"),
        ("pass", 60, "finished"),
        ("time.sleep(60)", 0.2, "time limit"),
    ],
)
def test_a_solver_that_fails_is_never_a_pass(run, panel, fake_solver, analysis, code, limit, said):
    settings = {"solver": fake_solver(code), "time_limit_s": limit, "mesh_divisions": 2}
    result, report = run(panel(sigma_x_mpa=10), "P", analysis=analysis, **settings)
    assert (result.exit_code, report["status"], report["verdict"]) == (3, "failed", "undecided")
    assert report["eigenvalue" if analysis == "eigenvalue" else "collapse_factor"] is None
    assert said in result.output


def test_a_missing_solver_says_how_to_get_it(run, panel, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    result, report = run(panel(sigma_x_mpa=10), "P")
    assert (result.exit_code, report) == (2, None)
    assert "calculix-ccx" in result.output


def test_pressure_that_stops_the_solver_after_the_welds_is_applied_before_them(
    ccx, run, panel, fake_solver
):
    solver = fake_solver(
        "import pathlib, subprocess\n"
        "deck = pathlib.Path(sys.argv[2] + '.inp')\n"
        "text = deck.read_text()\n"
        "if text.rindex('STRAIN INCREASE') < text.index('*DLOAD'):\n"
        "    deck.write_text(text.replace('INC=100', 'INC=1'))\n"
        f"subprocess.run([{ccx.program!r}, *sys.argv[1:]])"
    )
    table = panel(sigma_x_mpa=100, pressure_mpa=0.01, length_mm=500, width_mm=500)
    _, late = run(table, "P", mesh_divisions=2)
    _, early = run(table, "P", solver=solver, mesh_divisions=2)
    assert early["status"] == "limit-point"
    assert early["collapse_factor"] == pytest.approx(late["collapse_factor"], rel=0.01)
