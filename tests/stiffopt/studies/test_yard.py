import pandas as pd
import pytest
from typer.testing import CliRunner

import stiffopt
from stiffopt.cli import app
from tests.optimizer.trade.enumeration import (
    SMALL,
    design_table,
    passing_options,
    small_problem,
    wall,
)

FRAME = wall(7, columns=4, level=1.3)
OBJECTIVES = {"weld": "weld_m", "mass": "added_mass_kg", "cost": "cost", "weld-volume": "weld_cm3"}


@pytest.fixture(scope="module")
def designs():
    problem = small_problem(FRAME)
    return design_table(problem, passing_options(problem))


def optimize(frame=FRAME, **search):
    return stiffopt.optimize(frame, SMALL | {"search": search})


def profiles(layouts):
    return {*layouts["profile"], *layouts["stringer_profile"]} - {""}


def assert_best(result, allowed, order=("weld_m", "added_mass_kg")):
    best = allowed.sort_values(list(order)).iloc[0]
    assert [result.summary[name] for name in order] == pytest.approx(best[list(order)], abs=1e-4)
    assert (result["status"] == "ok").all()


def keep_file(tmp_path, *rows):
    path = tmp_path / "keep.csv"
    path.write_text("\n".join(["panel,stiffeners,profile", *rows]))
    return path


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("most", [2, 3])
def test_few_profiles_counts_the_stringers_too(designs, objective, most):
    result = optimize(max_profiles=most, objective=objective)
    assert len(profiles(result)) <= most
    order = dict.fromkeys([OBJECTIVES[objective], "added_mass_kg"])
    assert_best(result, designs[designs["profiles"] <= most], order)


def test_both_rules_and_their_price(designs):
    free, result = optimize(), optimize(max_profiles=2, uniform=[["P1", "P3"], ["P2", "P4"]])
    assert_best(result, designs.query("profiles <= 2 and P1 == P3 and P2 == P4"))
    yard = result.summary["yard"]
    for extra, total in (("extra_weld_m", "weld_m"), ("extra_mass_kg", "added_mass_kg")):
        assert yard[extra] == pytest.approx(result.summary[total] - free.summary[total], abs=1e-5)
    assert yard["extra_weld_m"] > 0
    assert [one["panels"] for one in yard["uniform"]] == [["P1", "P3"], ["P2", "P4"]]
    assert f"{yard['extra_weld_m']:+.1f} m of weld" in " ".join(result.summary["notices"])


@pytest.mark.parametrize(
    "uniform",
    ["wall", ["P1", "P2", "P3", "P4"], [["P*"]], [["P1", "P2"], ["P3", "P4"], ["P2", "P3"]]],
)
def test_ways_to_name_one_set(designs, uniform):
    assert_best(optimize(uniform=uniform), designs.query("P1 == P2 == P3 == P4"))


def test_a_set_shares_its_direction():
    frame = wall(4, level=1.2)
    frame.loc[frame["panel"] == "P1", ["sigma_x_mpa", "sigma_y_mpa"]] = [0, 45]
    frame.loc[frame["panel"] == "P2", ["sigma_x_mpa", "sigma_y_mpa"]] = [45, 0]
    assert optimize(frame, direction="best")["direction"].nunique() == 2
    result = optimize(frame, direction="best", uniform="wall")
    assert result["direction"].nunique() == result["stiffeners"].nunique() == 1
    problem = small_problem(frame, **{"search.direction": "best"})
    assert_best(result, design_table(problem, passing_options(problem)).query("P1 == P2 == P3"))


def test_last_resort_takes_the_fewest_stringers_that_the_rules_allow(designs):
    result = optimize(max_profiles=2, stringer_policy="last-resort", objective="mass")
    assert_best(result, designs.query("profiles <= 2"), ("stringers", "added_mass_kg"))


def test_a_rule_that_is_met_changes_nothing():
    result = optimize(max_profiles=9)
    pd.testing.assert_frame_equal(result.layouts, optimize().layouts)
    assert result.summary["yard"]["panels_changed"] == result.summary["yard"]["extra_cost"] == 0


def test_a_kept_panel_stays_sets_the_count_and_uses_up_a_profile(tmp_path):
    keep = keep_file(tmp_path, "P1,4,HP240x10")
    result = optimize(keep=keep, max_profiles=3, uniform=["P1", "P2"])
    assert result["stiffeners"].tolist()[:2] == [4, 4]
    assert result["profile"][0] == "HP240x10" and len(profiles(result)) == 3
    assert (result["status"] == "ok").all()
    with pytest.raises(stiffopt.InputError, match=r"need 3 different.*kept layouts have HP240x10"):
        optimize(keep=keep, max_profiles=2)


def test_a_set_that_cannot_agree_names_the_panels_at_fault(tmp_path):
    keep = keep_file(tmp_path, "P1,6,HP200x10")
    with pytest.raises(stiffopt.InputError, match=r"'P1' is kept at 6 along x; 'P\d' can have"):
        optimize(keep=keep, uniform="wall")


def test_a_panel_without_a_layout_is_left_out():
    frame = FRAME.copy()
    frame.loc[frame["panel"] == "P4", "tau_mpa"] = 250
    result = optimize(frame, max_profiles=2, uniform="wall")
    assert result["status"].tolist() == ["ok", "ok", "ok", "no-layout"]
    assert result["stiffeners"][:3].nunique() == 1 and len(profiles(result[:3])) == 2
    assert "rules leave out the panels without a layout" in " ".join(result.summary["notices"])


def test_an_unknown_name_is_refused():
    with pytest.raises(stiffopt.InputError, match=r"no panel or group 'walls'.*mean 'wall'"):
        optimize(uniform=["P1", "walls"])


def test_too_few_profiles_is_bad_input_and_writes_nothing(tmp_path):
    arguments = ["optimize", "example:side-wall", "--set", "search.max_profiles=1"]
    run = CliRunner().invoke(app, [*arguments, "--out", str(tmp_path / "out")])
    assert run.exit_code == 2 and not (tmp_path / "out").exists()
    assert "search.max_profiles = 1 cannot be met: the panels need 2" in run.output
