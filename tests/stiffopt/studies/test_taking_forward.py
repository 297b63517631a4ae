"""A trade point goes on to the other commands as it is, and `search.keep` says what it keeps."""

import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest

import stiffopt
from tests.released.test_release import HERE as RELEASED
from tests.stiffopt.solvers.stiffened.walls import UNITS, Wall, solve

JOB = "example:four-panels"
BUILT = ["panel", "status", "stiffeners", "profile", "stringers", "stringer_profile"]
PLATES = {"trade.thicknesses_mm": [10], "trade.max_points": 3}


def built(table):
    if not isinstance(table, pd.DataFrame):
        table = pd.read_csv(table, keep_default_na=False)
    return table[[*BUILT, "thickness_mm"]].to_numpy().tolist()


@pytest.fixture(scope="module")
def lightest():
    """Its every panel differs from the least-weld design's."""
    traded = stiffopt.trade(JOB)
    return traded.layouts(len(traded))


def keeping(table, tmp_path, command=stiffopt.optimize, **settings):
    table.to_csv(file := tmp_path / "point.csv", index=False)
    return command(JOB, {"search.keep": str(file)} | settings)


def test_every_command_that_trade_prints_gives_the_point(cli):
    settings = "--set=trade.thicknesses_mm=[10]", "--set=plate.corrosion_mm=1"
    output = cli("trade", JOB, *settings, "--point", 2, "--out", "my results")
    lines = [line for line in output.splitlines() if line.startswith("    stiffopt ")]
    point = built("my results/trade/points/2.csv")
    assert {row[-1] for row in point} == {8, 10}
    for line in lines:
        assert "sized for" not in cli(*shlex.split(line.replace("OTHER", "point-2"))[1:])
    for folder in ("point-2/checked", "point-2-report", "point-2-kept"):
        assert built(f"{folder}/layouts.csv") == point
        assert Path(folder, "review.html").is_file()
    members = pd.read_csv("point-2-export/members.csv")
    assert len(members) == sum(row[2] + row[4] for row in point)


@pytest.mark.parametrize("asked", [(), ("--point", 2)])
def test_a_point_is_kept_whether_or_not_it_meets_the_yard_s_rules(cli, asked):
    settings = (
        "--set=search.max_profiles=2",
        "--set=trade.max_points=2",
        "--set=output.handover=false",
    )
    output = cli("trade", JOB, *settings, '--set=zones=[{panels="*",search.align=true}]', *asked)
    assert ("BREAKS the yard's rules" in output) == bool(asked)
    words = shlex.split(next(line for line in output.splitlines() if "search.keep=" in line))
    cli(*words[1:])
    assert built(f"{words[-1]}/layouts.csv") == built(words[-3].removeprefix("search.keep="))


def test_a_point_is_kept_but_for_the_rows_that_are_set_free(lightest, tmp_path):
    least_weld = built(stiffopt.optimize(JOB))
    assert built(keeping(lightest, tmp_path)) == built(lightest) != least_weld
    result = keeping(lightest.assign(keep=["no", "yes", "yes", "yes"]), tmp_path)
    assert built(result) == least_weld[:1] + built(lightest)[1:] != built(lightest)
    assert any(
        "3 of 4 panels" in own and "anew: 3.2.1." in own for own in result.summary["notices"]
    )


def test_a_point_of_a_study_with_confirmed_panels_is_kept_whole(lightest, tmp_path):
    traded = keeping(lightest[BUILT].head(1), tmp_path, stiffopt.trade)
    point = traded.layouts(len(traded))
    assert point["confirmed"].tolist() == ["yes", "no", "no", "no"]
    assert built(keeping(point, tmp_path)) == built(point)


def test_a_point_is_still_kept_after_check_and_after_keeping(tmp_path):
    point = stiffopt.trade(JOB, PLATES).layouts(1)
    checked = stiffopt.check(JOB, {"search.thicknesses_mm": [10]}, layouts=point).layouts
    kept = keeping(checked, tmp_path)
    assert built(kept) == built(keeping(kept, tmp_path)) == built(point)
    assert any("NEEDS A NEW FE RUN" in warning for warning in kept.summary["warnings"])
    assert kept.summary["plate_mass_kg"] == pytest.approx(3 * 15 * 2 * 7.85)


def test_a_point_that_the_first_release_stored_is_kept(tmp_path):
    job = Path(shutil.copytree(RELEASED / "format-1", tmp_path / "job"))
    file = "results/trade/points/1.csv"
    assert built(stiffopt.optimize(job, {"search.keep": file})) == built(job / file)


def test_that_release_gave_plates_net_of_corrosion(tmp_path):
    corroded = {"plate.corrosion_mm": 1}
    point = stiffopt.trade(JOB, PLATES | corroded).layouts(1)
    stored = point.assign(thickness_mm=point["net_thickness_mm"])
    stored = stored.drop(columns=["keep", "net_thickness_mm"])
    assert built(keeping(stored, tmp_path, **corroded)) == built(point)


@pytest.mark.parametrize("command", [stiffopt.optimize, stiffopt.trade, stiffopt.sweep])
def test_keeping_nothing_is_warned_of(tmp_path, command):
    sweep = {"sweep": {"loads.scale": [1.0], "workers": 1}}
    result = keeping(stiffopt.optimize(JOB), tmp_path, command, **sweep)
    (warning,) = result.summary["warnings"]
    assert warning.startswith("search.keep keeps NOTHING of point.csv")


@pytest.mark.usefixtures("ccx")
def test_iterate_solves_a_point_as_it_is_with_its_plates(tmp_path):
    wall = solve(tmp_path / "wall.inp", Wall((2, 1), (4, 4)).deck(90))
    settings = UNITS | {"search.max_stringers": 0, "catalogue.stiffeners": ["HP140x8", "HP200x10"]}
    point = stiffopt.trade(wall, settings | {"trade.thicknesses_mm": [16]}).layouts(1)
    point.to_csv(file := tmp_path / "point.csv", index=False)
    found = stiffopt.iterate(wall, settings | {"search.keep": str(file)})
    assert built(found) == built(point)
    assert found.summary["plates_changed"] and found.summary["fe_runs"] == 1


def test_a_point_s_own_scenario_keeps_openings_edges_and_shapes(tmp_path):
    folds = {f"corrugation_{k}_mm": v for k, v in (("flange", 300), ("web", 250), ("depth", 150))}
    forms = [
        {"opening_length_mm": 1500, "opening_width_mm": 700, "opening_x_mm": 1000},
        {"edge_y_max": "free", "edge_y_min": "clamped"},
        {"radius_mm": 1500},
        folds,
        folds | {"corrugation_part": "flat"},
        {},
    ]
    plain = {"length_mm": 3000, "width_mm": 1800, "thickness_mm": 10, "sigma_x_mpa": 50}
    plain |= {"sigma_y_mpa": 0, "tau_mpa": 15}
    table = pd.DataFrame([{"panel": f"p{n}", **plain, **own} for n, own in enumerate(forms)])
    study = stiffopt.trade(table, {"trade.thicknesses_mm": [14]}, out=tmp_path)
    point, checked = study.design(1), stiffopt.check(tmp_path / "trade/points/1.toml").layouts
    assert point.summary["plates_changed"]
    columns = ["utilisation", "governing_check", "headers", "weld_m"]
    pd.testing.assert_frame_equal(checked[columns], point.layouts[columns])
