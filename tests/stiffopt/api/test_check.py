from pathlib import Path

import pandas as pd
import pytest

import stiffopt
from scenarios.examples import example_folder
from tests.checks.rule_cases import PUBLISHED
from tests.optimizer.problems import one_panel

THESIS = example_folder("side-wall-published")


def test_veltenaar_appendix_h():
    published = pd.read_csv(THESIS / "panels.csv")["published_utilisation"]
    found = stiffopt.check("example:side-wall-published")["utilisation"]
    assert len(found) == 30
    assert found.to_numpy() == pytest.approx(published, rel=0.01)


def test_veltenaar_tables_13_6_to_13_8():
    table = PUBLISHED / "four-panels-published.csv"
    found = stiffopt.check(THESIS, {"input.panels": table, "rules.ends": "sniped"})
    published = pd.read_csv(table)["published_utilisation"]
    assert found["utilisation"].to_numpy() == pytest.approx(published, abs=1e-5)


def test_without_a_layout_a_panel_is_a_bare_plate(cli):
    one_panel((1, 0, 0), (100, 0, 0)).to_csv("panels.csv", index=False)
    assert "checked as bare plates" in cli("check", "panels.csv", status=3)
    checks = pd.read_csv("results/checks.csv")
    slenderness = 0.525 * 500 * (355 / 210_000) ** 0.5
    used = 1.15 / (355 * (slenderness - 0.22) / slenderness**2)
    assert checks["plate_buckling"].tolist() == pytest.approx([used, (100 * used) ** 2])
    assert checks["stiffener_buckling"].isna().all()


def test_stringers_without_a_profile_are_rigid_with_a_notice():
    layout = {"stiffeners": 3, "profile": "HP140x8"}
    halved = stiffopt.check(one_panel((30, 5, 10), length=2000, **layout))
    rigid = stiffopt.check(one_panel((30, 5, 10), stringers=1, **layout))
    assert rigid["utilisation"][0] == halved["utilisation"][0]
    assert any("rigid" in notice for notice in rigid.summary["notices"])


def test_a_slender_profile_fails_however_low_its_utilisation(cli):
    one_panel((1, 1, 1), stiffeners=8, profile="FB200x8").to_csv("panels.csv", index=False)
    assert "proportions" in cli("check", "panels.csv", status=3)
    assert pd.read_csv("results/checks.csv")["utilisation"][0] < 0.1


def test_an_unknown_profile_is_refused_with_its_row(cli):
    one_panel((1, 1, 1)).to_csv("panels.csv", index=False)
    Path("mine.csv").write_text("panel,stiffeners,profile\nP,3,HQ200x10\n")
    output = cli("check", "panels.csv", "--layouts", "mine.csv", status=2)
    assert "mine.csv" in output and "row 2" in output and "Did you mean 'HP200x10'" in output


@pytest.mark.parametrize(("plate", "warned"), [("8", False), ("6,5", True), ("any", False)])
def test_a_layout_that_was_sized_for_another_plate_gets_a_warning(cli, plate, warned):
    one_panel((1, 1, 1)).to_csv("panels.csv", index=False)
    Path("mine.csv").write_text(f"panel;stiffeners;profile;thickness_mm\nP;3;HP200x10;{plate}\n")
    assert ("sized for 6.5 mm" in cli("check", "panels.csv", "--layouts", "mine.csv")) == warned
