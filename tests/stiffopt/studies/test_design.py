"""Every study gives the same kind of design, and every report takes it."""

import json
from pathlib import Path

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import stiffopt
from benchmarks.topside import topside
from tests.optimizer.problems import one_panel

JOB = "example:four-panels"
LAYOUT = ["panel", "status", "direction", "stiffeners", "profile", "stringers", "stringer_profile"]
FILES = {"layouts.csv", "summary.json", "review.html", "drawings", "handover"}


def of_check(out):
    stiffopt.check(JOB, layouts=stiffopt.optimize(JOB), out=out)
    return out / "checked"


def of_trade(out):
    stiffopt.trade(JOB).design(1, out=out)  # the point of least weld
    return out


def of_sweep(out):
    swept = stiffopt.sweep(JOB, {"sweep": {"loads.scale": [0.5, 1.0], "workers": 1}})
    swept.design(2, out=out)
    return out


@pytest.mark.parametrize("study", [of_check, of_trade, of_sweep])
def test_the_optimum_is_reported_alike_by_every_study(tmp_path, study):
    optimized, folder = stiffopt.optimize(JOB, out=tmp_path / "own"), study(tmp_path / "other")
    assert {path.name for path in folder.iterdir()} >= FILES
    own, other = (pd.read_csv(each / "layouts.csv") for each in (tmp_path / "own", folder))
    shared = own.columns.drop(["confirmed", "required_thickness_mm"])
    assert_frame_equal(other[shared], own[shared])
    for name in ("drawings/support-wall.svg", "drawings/support-wall.png"):
        assert (folder / name).read_bytes() == (tmp_path / "own" / name).read_bytes()
    assert optimized.summary.keys() <= json.loads((folder / "summary.json").read_text()).keys()


def test_a_trade_point_with_other_plates_counts_them():
    traded = stiffopt.trade(JOB, {"trade.thicknesses_mm": [10], "trade.max_points": 3})
    design = traded.design(1)
    assert_frame_equal(design.layouts, traded.layouts(1))
    # Three plates of 5 × 3 m gain 2 mm, and one gets a 5 m stiffener.
    stiffener_kg = stiffopt.catalogue().set_index("name").loc["HP300x11", "mass_kg_per_m"] * 5
    assert design.summary["added_mass_kg"] == pytest.approx(3 * 15 * 2 * 7.85 + stiffener_kg)
    assert any("new FE run" in notice for notice in design.summary["notices"])


def test_a_sweep_point_is_refused_once_its_input_has_changed(tmp_path):
    one_panel((30, 5, 10)).to_csv(table := tmp_path / "panels.csv", index=False)
    swept = stiffopt.sweep(table, {"sweep": {"loads.scale": [0.5, 1.0], "workers": 1}})
    assert [swept.design(n).summary["weld_m"] for n in (1, 2)] == swept["weld_m"].tolist()
    with pytest.raises(stiffopt.InputError, match="no point 3"):
        swept.design(3)
    one_panel((300, 5, 10)).to_csv(table, index=False)
    with pytest.raises(stiffopt.InputError, match=r"Changed.*panels\.csv"):
        swept.design(1)


@pytest.mark.parametrize("alternatives", [None, 0, 3])
def test_layouts_from_outside_the_search_can_be_reviewed(tmp_path, alternatives):
    table = topside(4, 12)
    layouts = pd.DataFrame(
        {
            "panel": table["panel"].unique(),
            "stiffeners": [25, 1, 0, 3],
            "profile": ["L150x90x10", "FB50x5", "", "HP430x20"],
            "stringers": [3, 0, 0, 1],
            "direction": ["y", "x", "y", "x"],
        }
    )
    result = stiffopt.check(
        table, {"review.alternatives": alternatives}, layouts=layouts, out=tmp_path
    )
    assert set(result.layouts["status"]) == {"ok", "fails"}
    assert tmp_path / "checked/review.html" in result.files


def test_a_design_names_the_steel_that_it_leaves_unchecked(cli):
    one_panel((30, 5, 10), stiffeners=3, profile="HP140x8", stringers=1).to_csv(
        "p.csv", index=False
    )
    Path("sizes.csv").write_text("panel,length_mm,width_mm,thickness_mm\nQ,3000,2000,8\n")
    unchecked = stiffopt.check("p.csv", {"input.geometry": "sizes.csv"}).summary["unchecked"]
    assert [each["names"] for each in unchecked] == [("Q",), ("P",)]
    assert stiffopt.optimize(JOB).summary["unchecked"] == []
