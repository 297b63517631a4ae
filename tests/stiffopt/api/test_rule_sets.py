"""Every rule set through the commands, set up as a user would."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from typer.testing import CliRunner

import stiffopt
from optimizer.batches import best_layouts
from scenarios.study import load_study
from stiffopt.cli import app
from tests.checks.rule_cases import PUBLISHED
from tests.optimizer.problems import SMALL, as_tuples, exhaustive, problem_of, random_table

SMITH_SCENARIO = """
[input]
panels = "panels.csv"
[material]
youngs_modulus_mpa = 206000
[rules]
code = "abs"
allowable_factor = 1
ends = "continuous"
stress_relief = false
"""
SIZES = ["web_height_mm", "web_thickness_mm", "flange_width_mm", "flange_thickness_mm"]
RULES = [
    {"code": "abs"},
    {"code": "abs", "allow_plate_buckling": False, "ends": "continuous"},
    {"code": "isc-cfm"},
    {"code": "isc-cfm", "isc_method": "B", "ends": "continuous", "pressure_side": "stiffener"},
    {"code": "paik"},
    {"code": ["abs", "isc-cfm"], "deck_check": True, "deck_slenderness": False},
    {"code": ["dnv-rp-c201", "abs", "isc-cfm"]},
]
every = pytest.mark.parametrize("rules", RULES, ids=lambda s: " ".join(map(str, s.values())))


def run(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments])


def test_yordanov_table_4_1(tmp_path):
    table = PUBLISHED / "abs-plates.csv"
    result = run("check", table, "--set", "rules.code=abs", "--out", tmp_path)
    assert result.exit_code == 3, result.output
    both = pd.read_csv(table).merge(pd.read_csv(tmp_path / "checks.csv"), on="panel")
    expected = both["published_buckling"]
    assert len(both) == 22
    assert np.all(abs(both["buckling"] - expected) <= 0.002 + 0.002 * expected)
    assert both["beam_column"].isna().all()


@pytest.mark.parametrize(("stiffeners", "own_catalogue"), [(1, False), (4, True), (9, False)])
def test_hillers_tables_4_1_to_4_4(tmp_path, stiffeners, own_catalogue):
    tests = pd.read_csv(PUBLISHED / "smith-panels.csv")
    names = ["T{}x{}+{}x{}".format(*row) for row in tests[SIZES].to_numpy()]
    options = []
    if own_catalogue:
        names = "tee " + tests["panel"]
        tests[SIZES].assign(name=names, shape="tee").to_csv(tmp_path / "tees.csv", index=False)
        options = ["--set", f"catalogue.file={tmp_path / 'tees.csv'}"]
    tests[["panel", "thickness_mm", "stiffener_yield_mpa", "pressure_mpa"]].assign(
        load_case="collapse",
        length_mm=tests["span_mm"],
        width_mm=(stiffeners + 1) * tests["spacing_mm"],
        yield_mpa=tests["plate_yield_mpa"],
        sigma_x_mpa=tests["collapse_sigma_x_mpa"],
        sigma_y_mpa=0,
        tau_mpa=0,
        stiffeners=stiffeners,
        profile=names,
    ).to_csv(tmp_path / "panels.csv", index=False)
    (tmp_path / "smith.toml").write_text(SMITH_SCENARIO, encoding="utf-8")

    result = run("check", tmp_path / "smith.toml", *options, "--out", tmp_path / "out")
    assert result.exit_code == 3, result.output
    both = tests.merge(pd.read_csv(tmp_path / "out" / "checks.csv"), on="panel")
    assert len(both) == 7
    for name in ("buckling", "ultimate", "lateral", "beam_column", "torsional"):
        expected = both[f"abs_{name}"]
        assert np.all(abs(both[name] - expected) <= 0.01 + 0.01 * expected), name
    # Of our own checks only `near_buckling` may hide the guide's, and `buckling` decides nothing.
    deciding = both[["ultimate", "lateral", "beam_column", "torsional", "overall", "near_buckling"]]
    assert list(both["governing_check"]) == list(deciding.idxmax(axis=1))
    assert (both["buckling"] > both["utilisation"]).any()


@every
def test_the_search_equals_exhaustive_enumeration(rules):
    seed = RULES.index(rules)
    table = random_table(seed, panels=16, cases=4, varying=seed % 2 == 0, level=1.5)
    problem = problem_of(table, SMALL | {"rules": rules, "search.direction": "best"})
    expected = exhaustive(problem)
    assert as_tuples(best_layouts(problem)) == expected
    assert len(set(expected)) > 5


@every
def test_check_confirms_what_optimize_found_with_or_without_the_sign_of_shear(rules):
    table, settings = random_table(7, varying=True), SMALL | {"rules": rules}
    settings["input.compression"] = "positive"
    layouts = stiffopt.optimize(table, settings).layouts.query("status == 'ok'")
    table = table[table["panel"].isin(layouts["panel"])]
    checked = stiffopt.check(table.assign(tau_mpa=-table["tau_mpa"]), settings, layouts=layouts)
    assert len(layouts) > 15
    assert checked["passes"].all()
    assert list(checked.layouts["utilisation"]) == approx(list(layouts["utilisation"]))


def test_a_list_from_the_command_line_passes_each_of_its_codes(tmp_path):
    codes = ["dnv-rp-c201", "abs", "isc-cfm"]
    wall, layouts = "example:four-panels", tmp_path / "layouts.csv"
    result = run("optimize", wall, "--set", f"rules.code={json.dumps(codes)}", "--out", tmp_path)
    assert result.exit_code == 0, result.output
    assert "section 8" in (tmp_path / "summary.json").read_text(encoding="utf-8")
    alone = [stiffopt.check(wall, {"rules.code": code}, layouts=layouts) for code in codes]
    worst = np.max([each.layouts["utilisation"] for each in alone], axis=0)
    assert list(pd.read_csv(layouts)["utilisation"]) == approx(list(worst))
    assert worst.max() <= 1


def test_each_panel_past_bv_s_limit_on_slenderness_says_so():
    settings = {"rules.code": "isc-cfm"}
    result = stiffopt.optimize("example:side-wall", settings)
    span = load_study("example:side-wall").panels.length / (result["stringers"] + 1)
    past = np.minimum(result["spacing_mm"], span) / 8 > 125 * (235 / 355) ** 0.5
    assert 50 < past.sum() < 60
    assert list(result["note"].str.contains("BV NI615")) == list(past)
    checked = stiffopt.check("example:side-wall", settings, layouts=result.layouts)
    assert list(checked["slenderness_limit"] > 1) == list(past)
    for summary in (result.summary, checked.summary):
        assert any(f"BV NI615, in {past.sum()} panels" in notice for notice in summary["notices"])
    panel = result.loc[past, "panel"].iloc[0]
    assert "BV NI615" in stiffopt.explain("example:side-wall", panel, settings).html


def test_an_unknown_code_is_bad_input(tmp_path):
    result = run("check", "example:four-panels", "--set", "rules.code=abs,ec3", "--out", tmp_path)
    assert result.exit_code == 2
    assert "'ec3' is not a rule set" in result.output
