"""The semi-analytical method through the commands."""

import pandas as pd
from pytest import approx

import stiffopt
from optimizer.batches import best_layouts
from tests.optimizer.problems import as_tuples, exhaustive, one_panel, problem_of, random_table

FEW = {
    "rules.code": "semi-analytical",
    "catalogue.stiffeners": ["HP120x7", "HP200x10"],
    "catalogue.stringers": ["T300x9+150x12"],
    "search": {"max_stiffeners": 3, "max_stringers": 1},
}
WALL = one_panel((10, 12, 45), (30, 5, 10), length=3000, width=3000)


def test_the_search_stays_exact():
    problem = problem_of(random_table(3, panels=5, cases=2, level=0.6), FEW)
    expected = exhaustive(problem)
    assert as_tuples(best_layouts(problem)) == expected
    assert len(set(expected)) > 2


def test_a_slender_wall_needs_less_weld_than_under_dnv_and_its_sheet_gives_the_factor(tmp_path):
    ours = stiffopt.optimize(WALL, FEW, out=tmp_path)
    theirs = stiffopt.optimize(WALL, FEW | {"rules.code": "dnv-rp-c201"})
    assert ours.summary["weld_m"] < theirs.summary["weld_m"]
    assert any("no class society" in notice for notice in ours.summary["notices"])
    (layout,) = ours.layouts.itertuples()
    sheet = stiffopt.explain(WALL, layout.panel, FEW, layouts=tmp_path / "layouts.csv")
    assert sheet.summary["governing_check"] == "ultimate"
    assert sheet.summary["load_factor"] == approx(1 / layout.utilisation, rel=1e-4)


def test_a_panel_outside_the_range_fails_and_its_note_says_why(tmp_path):
    bare = one_panel((1, 0, 1)).assign(stiffeners=0)
    found = stiffopt.check(bare, FEW, out=tmp_path).layouts
    assert found["status"].item() != "ok" and "250 thicknesses" in found["note"].item()
    assert pd.read_csv(tmp_path / "checks.csv")["range_slenderness"].item() == 2


def test_it_joins_a_list_of_codes():
    table = WALL.assign(stiffeners=3, profile="HP200x10")
    both = stiffopt.check(table, {"rules.code": ["dnv-rp-c201", "semi-analytical"]}).checks
    alone = stiffopt.check(table, {"rules.code": "semi-analytical"}).checks
    assert both["sa_ultimate"].tolist() == alone["ultimate"].tolist()
    assert "dnv_stiffener_buckling" in both
