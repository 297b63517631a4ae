from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import stiffopt
from scenarios.examples import example_folder
from stiffopt.studies.design.columns import utilisation_text
from tests.optimizer.problems import BULBS, one_panel, random_table

TWO_CASES = one_panel((0, 0, 45), (30, 5, 10), pressure_mpa=0.0021)
SETTINGS = {"catalogue.stiffeners": BULBS, "search.max_stringers": 0}


def test_the_sheet_is_veltenaar_s_appendix_g():
    table = one_panel((20, 20, 50), length=6000, width=5000, pressure_mpa=0.0021)
    settings = {
        "catalogue.file": example_folder("side-wall-published") / "profiles.csv",
        "material.shear_modulus_mpa": 63_000,
        "rules": {"ends": "continuous", "stress_relief": False},
    }
    sheet = stiffopt.explain(table.assign(stiffeners=6, profile="thesis-200x10"), "P", settings)
    lines = sheet.drop_duplicates("symbol").set_index("symbol")
    assert lines.loc["s_e", ["unit", "section"]].tolist() == ["mm", "7.3"]
    printed = {"s_e": 302.24, "k_c": 68.97, "f_ks": 131.44, "N_E": 1_820_279.89}
    assert lines["value"][list(printed)].to_dict() == pytest.approx(printed, rel=1e-4)
    assert "302.24" in sheet.html and "FAILS" in sheet.html
    assert sheet.summary["utilisation"] == pytest.approx(2.166, abs=5e-4)


def test_every_cheaper_layout_is_listed_with_what_rejects_it():
    sheet = stiffopt.explain(TWO_CASES, "P", SETTINGS)
    rejected = sheet.rejected.set_index("layout")
    assert sheet.summary["layout"] == "3 × HP140x8"
    # The bare plate, one or two of any bulb, and three of the four lighter ones.
    assert len(rejected) == 1 + 2 * 8 + 4 and not rejected["passes"].any()
    envelope = rejected.loc["3 × HP100x7"]
    assert (envelope["governing_check"], envelope["governing_case"]) == (
        "stiffener_buckling",
        "LC2",
    )
    assert envelope["utilisation"] == pytest.approx(2.89, abs=0.005)


@pytest.mark.parametrize("case", ["LC1", "LC2"])
def test_the_layout_fails_just_past_the_factor(case):
    factor = stiffopt.explain(TWO_CASES, "P", SETTINGS, case=case).summary["load_factor"]
    for margin, passes in ((0.9999, True), (1.0001, False)):
        table = TWO_CASES[TWO_CASES["load_case"] == case].assign(stiffeners=3, profile="HP140x8")
        table = table.assign(**(table[["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]] * factor * margin))
        assert stiffopt.check(table)["passes"][0] == passes


@pytest.mark.parametrize("code", ["dnv-rp-c201", "abs", "isc-cfm", ["abs", "dnv-rp-c201"]], ids=str)
@pytest.mark.parametrize("profiles", [None, 2])
def test_it_explains_what_optimize_reports(code, profiles):
    table = random_table(3, panels=4, cases=2, varying=True)
    settings = {"rules.code": code, "input.compression": "positive", "catalogue.stiffeners": BULBS}
    settings |= {"search.max_profiles": profiles, "search.max_stiffeners": 8}
    for row in stiffopt.optimize(table, settings).to_dict("records")[::2]:
        sheet = stiffopt.explain(table, row["panel"], settings)
        deciding = sheet.checks[sheet.checks["result"] != "advisory"]
        assert deciding["utilisation"].max() == pytest.approx(row["utilisation"])
        assert np.isclose(sheet["value"], row["utilisation"]).any()
        assert sheet.summary["load_case"] == row["governing_case"]


def test_a_given_layout_is_told_that_cheaper_ones_pass():
    given = pd.DataFrame({"panel": ["P"], "stiffeners": [4], "profile": ["HP200x10"]})
    sheet = stiffopt.explain(TWO_CASES, "P", SETTINGS, layouts=given)
    assert sheet.rejected.query("passes")["layout"].iloc[0] == "3 × HP140x8"
    assert "of them pass" in sheet.html


def test_the_command_prints_and_writes_the_sheet_with_names_as_text(cli):
    name = "<b>[red]x</b>"
    TWO_CASES.assign(panel=name).to_csv("panels.csv", index=False)
    output = cli("explain", "panels.csv", name, "--case", "LC1")
    assert name in output and "f_ks" in output and "Checks in LC1" in output
    (page,) = Path("results").glob("*.html")
    assert name not in page.read_text(encoding="utf-8")


def test_a_hopeless_panel_ends_with_status_3_and_unknown_names_with_2(cli):
    one_panel((0, 0, 250)).assign(panel="wall-1").to_csv("panels.csv", index=False)
    assert "closest, as none passes" in cli("explain", "panels.csv", "wall-1", status=3)
    assert "Did you mean 'wall-1'" in cli("explain", "panels.csv", "wall1", status=2)
    assert "LC1" in cli("explain", "panels.csv", "wall-1", "--case", "storm", status=2)


def test_rounding_never_hides_a_failure():
    assert [utilisation_text(value) for value in (0.9996, 1.0004)] == ["1.000", "1.0004"]


def test_a_glob_gives_a_sheet_for_each_panel_and_a_name_only_its_own(cli):
    names = ["w-1", "w-2", "w-[12]", "deck"]
    pd.concat(TWO_CASES.assign(panel=name) for name in names).to_csv("panels.csv", index=False)
    assert "w-2" in cli("explain", "panels.csv", "w-?", "deck")
    written = {path.name for path in Path("results").glob("*.pdf")}
    assert written == {"explain-w-1.pdf", "explain-w-2.pdf", "explain-deck.pdf"}
    both = stiffopt.explain("panels.csv", "w-?")
    assert both.checks["panel"].unique().tolist() == ["w-1", "w-2"] and both.summary["passes"]
    assert stiffopt.explain("panels.csv", "w-[12]").summary["panel"] == "w-[12]"


def test_a_sheet_says_when_its_continuous_stiffeners_have_no_partners():
    table = pd.concat([TWO_CASES.assign(panel="A", u_mm=0), TWO_CASES.assign(u_mm=4000)])
    given = pd.DataFrame({"panel": ["A", "P"], "stiffeners": [3, 4], "profile": "HP200x10"})
    sheet = stiffopt.explain(table.assign(v_mm=0), "P", {"rules.ends": "continuous"}, layouts=given)
    assert "no continuous partner" in sheet.html
