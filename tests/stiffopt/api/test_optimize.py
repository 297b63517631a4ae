import hashlib
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import stiffopt
from tests.optimizer.problems import BULBS, SMALL, one_panel, random_table

POSITIVE = {"input.compression": "positive"}


@pytest.mark.parametrize(("direction", "weld"), [("x", 2074.0), ("best", 1741.2)])
def test_the_side_wall_has_the_weld_of_an_independent_brute_force(direction, weld):
    result = stiffopt.optimize("example:side-wall", {"search.direction": direction})
    assert result.summary["weld_m"] == pytest.approx(weld, abs=0.05)
    assert result["weld_m"].sum() == pytest.approx(weld, abs=0.05)


def test_a_copied_example_gives_the_files_that_check_confirms(cli):
    cli("example", "side-wall", "wall")
    output = cli("optimize", "wall/scenario.toml", "--out", "out", "--set", "search.direction=best")
    assert "60 panels" in output and "1,741.2 m" in output
    layouts = pd.read_csv("out/layouts.csv", dtype={"panel": str})
    assert " ".join(layouts.columns[:14]) == (
        "panel status direction stiffeners profile spacing_mm stringers stringer_profile "
        "utilisation governing_check governing_case weld_m added_mass_kg cost"
    )
    summary = json.loads(Path("out/summary.json").read_text(encoding="utf-8"))
    digest = hashlib.sha256(Path("wall/panels.csv").read_bytes()).hexdigest()
    assert summary["inputs"]["panels.csv"] == digest
    assert summary["settings"]["search"]["direction"] == "best"
    assert (summary["format_version"], summary["panels_without_layout"]) == (1, 0)

    cli("check", "wall/scenario.toml", "--layouts", "out/layouts.csv", "--out", "out")
    checks = pd.read_csv("out/checks.csv", dtype={"panel": str})
    assert checks["panel"].equals(layouts["panel"])
    assert checks["utilisation"].to_numpy() == pytest.approx(layouts["utilisation"])


@pytest.mark.parametrize("merge", ["exact", "envelope"])
def test_row_order_and_the_sign_of_shear_change_nothing(merge):
    table, settings = random_table(1, varying=True), SMALL | POSITIVE | {"search.merge": merge}
    shuffled = table.sample(frac=1, random_state=0)
    shuffled["tau_mpa"] *= np.random.default_rng(0).choice([-1, 1], len(table))
    first, second = (
        stiffopt.optimize(each, settings).set_index("panel").sort_index()
        for each in (table, shuffled)
    )
    pd.testing.assert_frame_equal(first, second)


@pytest.mark.parametrize("seed", range(12))
def test_options_work_together_and_check_agrees(seed):
    options = {
        "rules.code": ["dnv-rp-c201", "abs", "isc-cfm", ["dnv-rp-c201", "abs"]],
        "rules.ends": ["sniped", "continuous"],
        "rules.stress_relief": [True, False],
        "rules.pressure_side": ["both", "plate", "stiffener"],
        "rules.deck_check": [True, False],
        "search.objective": ["weld", "weld-volume", "mass", "cost"],
        "search.stringer_policy": ["when-cheaper", "last-resort"],
        "search.direction": ["x", "y", "best"],
        "search.merge": ["exact", "envelope"],
        "search.min_stiffeners": [0, 2],
        "search.max_slenderness": [None, 150],
    }
    random = np.random.default_rng(seed)
    chosen = {key: values[random.integers(len(values))] for key, values in options.items()}
    table, settings = random_table(seed, 8, 3, seed % 2 == 0), SMALL | POSITIVE | chosen
    result = stiffopt.optimize(table, settings)
    checked = stiffopt.check(table, settings, layouts=result).layouts
    ok = result["status"] == "ok"
    assert ok.any() and (checked["status"][ok] == "ok").all()
    assert checked["utilisation"].to_numpy() == pytest.approx(result["utilisation"])


def test_a_panel_without_a_layout_gets_a_remedy_and_stays_out_of_the_totals(cli):
    hopeless = one_panel((0, 0, 250)).assign(panel="hopeless")
    pd.concat([hopeless, one_panel((30, 5, 10))]).to_csv("panels.csv", index=False)
    output = cli("optimize", "panels.csv", status=3)
    assert "leaving out 1" in output and "needs a new FE run" in output
    bad, good = pd.read_csv("results/layouts.csv").to_dict("records")
    assert (bad["status"], good["status"]) == ("no-layout", "ok")
    # Shear yield alone needs 8 · 250 / (355 / (1.15 √3)) = 11.2 mm.
    assert bad["required_thickness_mm"] == 12 and bad["utilisation"] > 1.4
    summary = json.loads(Path("results/summary.json").read_text(encoding="utf-8"))
    assert (summary["weld_m"], summary["panels_without_layout"]) == (good["weld_m"], 1)


def test_the_envelope_writes_each_case_s_optimum_and_reports_its_repair(cli):
    one_panel((0, 0, 45), (30, 5, 10), pressure_mpa=0.0021).to_csv("panels.csv", index=False)
    bulbs = f"catalogue.stiffeners=[{','.join(BULBS)}]"
    output = cli("optimize", "panels.csv", "--set", "search.merge=envelope", "--set", bulbs)
    assert "repaired" in output
    assert pd.read_csv("results/case_layouts.csv")["profile"].tolist() == ["HP100x7", "HP180x9"]
    assert pd.read_csv("results/layouts.csv")["profile"].tolist() == ["HP140x8"]
    cli("optimize", "panels.csv")
    assert not Path("results/case_layouts.csv").exists()


def test_a_slender_profile_is_no_candidate_and_the_run_says_so():
    result = stiffopt.optimize(
        one_panel((30, 5, 10)), {"catalogue.stiffeners": ["FB200x8", "bulbs"]}
    )
    assert result["profile"][0].startswith("HP")
    assert any("FB200x8" in notice for notice in result.summary["notices"])


def test_confirmed_layouts_stay_even_where_new_stresses_fail_them(cli):
    table = pd.concat(one_panel((30, 5, 10)).assign(panel=name) for name in "ABC")
    table.to_csv("panels.csv", index=False)
    Path("mine.csv").write_text(
        "panel,stiffeners,profile,confirmed\nA,9,HP370x13,yes\nB,1,HP80x5,yes\nC,9,HP370x13,no\n"
    )
    assert "now FAIL: B" in cli("optimize", "panels.csv", "--set", "search.keep=mine.csv", status=3)
    result = pd.read_csv("results/layouts.csv")
    assert result["status"].tolist() == ["ok", "no-layout", "ok"]
    assert result["profile"].tolist()[:2] == ["HP370x13", "HP80x5"]
    assert result["stiffeners"][2] < 9


def test_the_result_is_a_table_that_draws_itself_and_writes_nothing_unasked(cli, tmp_path):
    result = stiffopt.optimize("example:four-panels")
    assert isinstance(result, pd.DataFrame) and len(result) == 4
    assert "<svg" in result._repr_html_()
    assert list(tmp_path.iterdir()) == []
