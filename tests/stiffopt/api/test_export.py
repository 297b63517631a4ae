"""members.csv and the GeniE script. The decks are tested where they are solved."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stiffopt
from checks.profiles import from_designation
from tests.scenarios.fe.building import MM_AND_MPA, Builder, X, Y, as_vtu

START, END = ([f"{axis}{end}_mm" for axis in "xyz"] for end in "12")
SIDE = ["side_x", "side_y", "side_z"]


def test_a_table_s_members_lie_in_its_plane_and_make_up_the_bill(cli):
    cli("export", "example:side-wall")
    members = pd.read_csv("results/members.csv")
    totals = stiffopt.optimize("example:side-wall").summary
    counts = members["kind"].value_counts()
    assert (counts["stiffener"], counts["stringer"]) == (totals["stiffeners"], totals["stringers"])
    lengths = np.linalg.norm(members[END].to_numpy() - members[START].to_numpy(), axis=1)
    areas = [from_designation(name).area for name in members["profile"]]
    assert lengths @ areas * 7.85e-6 == approx(totals["added_mass_kg"])
    assert not members[["z1_mm", "z2_mm"]].to_numpy().any()


def test_each_member_s_place_and_side(panel):
    table = panel(u_mm=1000, v_mm=5000, x_axis="v", stiffeners=2, profile="HP160x8", spacing_mm=400)
    found = stiffopt.export(table.assign(stringers=1, stringer_profile="T300x9+150x12"))
    assert found[START[:2] + END[:2]].to_numpy().tolist() == [
        [800, 4000, 800, 6000], [1200, 4000, 1200, 6000], [500, 5000, 1500, 5000]
    ]  # fmt: skip


def test_the_module_s_members_stand_inside_unless_a_zone_says_otherwise():
    zones = [
        {"panels": "wall-x0", "export.side": "outside"},
        {"panels": "deck-z0", "export.side": "+z"},
    ]
    found = stiffopt.export("example:module", {"zones": zones})
    assert dict(found[["group", "side"]].drop_duplicates().to_numpy()) == {
        "deck-z0": "positive z", "deck-z7000": "negative z", "wall-y0": "positive y",
        "wall-y7000": "negative y", "wall-x0": "negative x", "wall-x16000": "negative x",
    }  # fmt: skip
    ends = found.loc[found["group"] == "wall-y7000", ["y1_mm", "y2_mm"]]
    assert set(ends.to_numpy().ravel()) == {7000}
    with pytest.raises(stiffopt.InputError, match="lies in the plane of wall-y0"):
        stiffopt.export("example:module", {"export.side": "+z"})


def test_members_end_where_the_plating_does(tmp_path):
    def in_the_u(i, j):
        return not (2 <= i < 4 and j >= 2)

    deck = Builder().plate((0, 0, 0), 6000 * X, 4000 * Y, 6, 4, keep=in_the_u)
    deck.frame(
        (0, 0),
        (6000, 0),
        (6000, 4000),
        (4000, 4000),
        (4000, 2000),
        (2000, 2000),
        (2000, 4000),
        (0, 4000),
    )
    given = pd.DataFrame([{"panel": "deck-z0-01", "stiffeners": 2, "profile": "HP160x8"}])
    found = stiffopt.export(as_vtu(deck.model(), tmp_path / "u.vtu"), MM_AND_MPA, layouts=given)
    assert found[["x1_mm", "x2_mm"]].to_numpy().tolist() == [[0, 6000], [0, 2000], [4000, 6000]]
    assert found["y1_mm"].tolist() == approx([1333.33, 2666.67, 2666.67])
    assert any("equivalent rectangle" in line for line in found.summary["notices"])


def test_the_model_s_own_stiffeners_stay(tmp_path):
    deck = (
        Builder()
        .plate((0, 0, 0), 4000 * X, 3000 * Y, 4, 3)
        .frame((0, 0), (4000, 0), (4000, 3000), (0, 3000))
    )
    for y in (1000, 2000):
        deck.beam((0, y), (4000, y), from_designation("FB150x12"))
    model = as_vtu(deck.model(), tmp_path / "own.vtu")
    found = stiffopt.export(model, MM_AND_MPA)
    assert (len(found), found.layouts["profile"][0]) == (0, "FB150x12")
    with pytest.raises(stiffopt.InputError, match="can't be taken out"):
        stiffopt.export(model, MM_AND_MPA, layouts=found.layouts.assign(stiffeners=4))


def test_the_genie_script_makes_each_member_once(shared, tmp_path):
    model = shared / "fe-files/freesif/test01_1stord_linstat_R1.SIU"
    settings = {"input.length_unit": "m", "input.stress_unit": "MPa", "search.min_stiffeners": 1}
    settings |= {"extract.max_stiffener_height_mm": 0, "catalogue.stiffeners": "HP200x10"}
    found = stiffopt.export(model, settings, out=tmp_path)
    script = (tmp_path / found.summary["model"]).read_text()
    assert "NOT BEEN RUN" in script.splitlines()[0]
    assert any("NOT BEEN RUN" in line for line in found.summary["notices"])

    def numbers(pattern):
        return np.array(
            [
                re.findall(r"(\S+) m\b", re.sub(r"[(),]", " ", own))
                for own in re.findall(pattern, script)
            ],
            float,
        )

    assert len(found) > 3
    assert 1000 * numbers(r"StraightBeam(.*)") == approx(found[START + END].to_numpy(), abs=0.01)
    assert numbers(r"ConstantLocalSystem(.*)")[:, 3:] == approx(-found[SIDE].to_numpy())
    assert numbers(r"LSection(.*)")[0, [0, 2]].tolist() == [0.2, 0.01]
    made = re.findall(r"(?m)^(\w+) = ", script)
    assert len(made) == len(set(made))
    assert set(re.findall(r"\.(?:section|material) = (\w+);", script)) <= set(made)
