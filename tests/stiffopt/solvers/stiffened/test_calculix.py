"""Exported CalculiX decks, solved, against real shell stiffeners and against statics."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stiffopt
from checks.profiles import from_designation
from tests.stiffopt.solvers.stiffened.walls import (
    UNITS,
    T,
    Wall,
    exported_and_solved,
    mid_span_stresses,
    solve,
)

pytestmark = pytest.mark.usefixtures("ccx")
CONTINUOUS = UNITS | {"rules.ends": "continuous"}
PRINTED = "*EL PRINT, ELSET=PLATE, GLOBAL=YES"


def layouts(count, **columns):
    names = [f"deck-z0-{number + 1:02}" for number in range(count)]
    return pd.DataFrame({"panel": names, "stiffeners": 3, "profile": "T200x8+100x10"} | columns)


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
@pytest.mark.parametrize("profile", ["T200x8+100x10", "FB120x12"])
def test_plate_stresses_are_within_5_percent_of_those_with_shell_stiffeners(
    tmp_path, ends, profile
):
    """One half of a wall is stiffened, and so draws force. No stiffener is on a mesh line."""
    real, bare = Wall((5, 2), (4, 4), "S8R", snipe=50), tmp_path / "bare.inp"
    bare.write_text(real.deck(40, 2))
    text = real.with_shells([600, 1200, 1800], profile, ends).deck(40, 2)
    expected = mid_span_stresses(solve(tmp_path / "real.inp", text), bare)
    # Nothing holds the outer ends of continuous stiffeners, so the end bays are partly sniped.
    bays = [bay for bay in expected if ends == "sniped" or 0 < bay[0] < 4]
    for kind, parts, jitter in (("S4", (6, 5), 0), ("S3", (12, 9), 50), ("S8R", (3, 3), 90)):
        deck = solve(tmp_path / kind / "wall.inp", Wall((5, 2), parts, kind, jitter).deck(40, 2))
        settings = UNITS | {"rules.ends": ends, "extract.free_edges": "supported"}
        found = mid_span_stresses(
            exported_and_solved(deck, settings, layouts=layouts(5, profile=profile))
        )
        assert [found[bay] for bay in bays] == approx([expected[bay] for bay in bays], rel=0.05)
        assert mid_span_stresses(deck)[2, 0] > 1.05 * expected[2, 0]


@pytest.mark.parametrize(("ends", "expected"), [("sniped", 26.6), ("continuous", 19.5)])
def test_veltenaar_s_panel_keeps_what_its_shell_model_does(tmp_path, ends, expected):
    size = (6000, 5000)
    deck = solve(tmp_path / "wall.inp", Wall((1, 1), (12, 10), bay=size).deck(30))
    given = layouts(1, stiffeners=8, profile="L200x42x10/20")
    new = exported_and_solved(deck, UNITS | {"rules.ends": ends}, layouts=given)
    assert mid_span_stresses(new, size=size)[0, 0] == approx(expected, rel=0.05)


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
@pytest.mark.parametrize("x_axis", ["long", "short"])
def test_it_reads_back_and_relieves_nothing_twice(tmp_path, ends, x_axis):
    deck = solve(tmp_path / "wall.inp", Wall((3, 1)).deck(40))
    (tmp_path / "own.csv").write_text(
        "name,shape,web_height_mm,web_thickness_mm,flange_width_mm,flange_thickness_mm\n"
        "Ø yard $1,tee,180,8,90,10\n",
        "utf-8",
    )
    settings = UNITS | {"rules.ends": ends, "catalogue.file": str(tmp_path / "own.csv")}
    settings |= {"extract": {"x_axis": x_axis, "method": "average"}, "search.thicknesses_mm": [10]}
    given = layouts(3, profile="Ø yard $1", spacing_mm=700, thickness_mm=10, stringers=[1, 0, 0])
    given = given.assign(stringer_profile="T300x9+150x12", direction="xy"[x_axis == "short"])
    scenario = exported_and_solved(deck, settings, layouts=given).with_suffix(".toml")

    back, before = stiffopt.check(scenario), stiffopt.check(deck, settings, layouts=given)
    same = ["direction", "stiffeners", "profile", "spacing_mm", "stringers", "stringer_profile"]
    pd.testing.assert_frame_equal(back.layouts[same], before.layouts[same])
    assert back.layouts["thickness_mm"].tolist() == [10] * 3
    assert not [line for line in back.summary["warnings"] if "Look at" not in line]
    # The whole force over the plate alone, whatever share of it the stiffeners took
    along = f"sigma_{'xy'[x_axis == 'short']}_mpa"
    assert stiffopt.extract(scenario)[along][1] == approx(40 * T / 10, rel=0.02)
    with pytest.raises(stiffopt.InputError, match="already"):
        stiffopt.export(scenario)


def test_the_members_and_a_thicker_plate_add_their_weight(tmp_path):
    gravity = ["*STEP", "*STATIC", "*DLOAD", "PLATE, GRAV, 9810., -1, 0, 0"]
    deck = solve(tmp_path / "wall.inp", Wall((3, 1), (12, 5)).deck(steps=gravity))
    given = layouts(3, thickness_mm=12, stringers=1, stringer_profile="T300x9+150x12")
    new = exported_and_solved(deck, CONTINUOUS | {"search.thicknesses_mm": [12]}, layouts=given)
    section, stringer = 12 * 2400 + 3 * 2600, 2400 * from_designation("T300x9+150x12").area
    beyond_the_middle = 7.85e-9 * 9810 * 1.5 * (3000 * section + stringer)
    assert mid_span_stresses(new)[1, 0] == approx(beyond_the_middle / section, rel=0.01)


def test_a_deck_in_metres_with_includes_transforms_and_an_frd(tmp_path):
    plain = solve(
        tmp_path / "plain" / "wall.inp", Wall((3, 1)).deck(40).replace(PRINTED, "*EL FILE")
    )
    expected = stiffopt.extract(exported_and_solved(plain, CONTINUOUS, layouts=layouts(3)), UNITS)

    wall = Wall((3, 1))
    inner = [n for (x, y, _), n in wall.number.items() if x % 3000 and y % 2400]
    more = ["*NSET, NSET=A", *map(str, inner[::2]), "*TRANSFORM, NSET=A", "3, 4, 1, -1, 1, 0"]
    more += ["*NSET, NSET=B", *map(str, inner[1::2]), "*TRANSFORM, NSET=B, TYPE=C"]
    more += ["-1, -1, 0, -1, -1.2, 1", "*NSET, NSET=WIDE, GENERATE", "1, 5000"]
    wall.sections = [{"400, 6": ".4, .006", "8": ".008"}.get(line, line) for line in wall.sections]
    nodes, rest = wall.deck(40, more=more).split("*ELEMENT", 1)
    table = np.loadtxt(nodes.splitlines()[1:], delimiter=",") / [1, 1e3, 1e3, 1e3]
    (tmp_path / "nodes.inc").write_text(
        "".join(f"{n:.0f}, {x}, {y}, {z}\n" for n, x, y, z in table)
    )
    rest = rest.replace("210000,", "2.1e11,").replace("7.85e-9", "7850")
    rest = rest.replace(PRINTED, "*EL FILE")
    text = f"** mine\n*NODE, NSET=NALL\n*INCLUDE, INPUT=nodes.inc\n*ELEMENT{rest}"
    deck = solve(tmp_path / "wall.inp", text)
    metres = CONTINUOUS | {"input.length_unit": "m", "input.stress_unit": "Pa"}
    metres["extract.free_edges"] = "supported"
    new = exported_and_solved(deck, metres, layouts=layouts(3))

    assert deck.read_text() == text
    remaining = iter(new.read_text().splitlines())
    assert all(line in remaining for line in text.splitlines() if "INCLUDE" not in line)
    found, stresses = stiffopt.extract(new.with_suffix(".toml")), "^(sigma|tau|peak)"
    assert found.filter(regex=stresses).to_numpy() == approx(
        expected.filter(regex=stresses).to_numpy(), abs=0.02
    )


def test_results_of_an_earlier_export_are_never_read_as_this_one_s(tmp_path):
    deck = solve(tmp_path / "wall.inp", Wall((1, 1)).deck(40))
    new = exported_and_solved(deck, layouts=layouts(1))
    assert not stiffopt.export(deck, UNITS, layouts=layouts(1), out=new.parent).files.warnings
    again = stiffopt.export(deck, UNITS, layouts=layouts(1, stiffeners=5), out=new.parent)
    assert "other stiffeners" in again.files.warnings[0]
    assert new.with_suffix(".dat.old1").exists()
    with pytest.raises(stiffopt.InputError, match="is beside it"):
        stiffopt.check(new.with_suffix(".toml"))


@pytest.mark.parametrize(
    "lost", ["stiffopt 1: end", '"stiffeners"', "stiffopt 1: begin", "SPRINGA"]
)
def test_a_damaged_record_is_refused(tmp_path, lost):
    deck = solve(tmp_path / "wall.inp", Wall((1, 1)).deck(40))
    new = exported_and_solved(deck, layouts=layouts(1))
    lines = new.read_text().splitlines()
    lines.remove(next(line for line in lines if lost in line))
    new.write_text("\n".join(lines) + "\n")
    with pytest.raises(stiffopt.InputError, match="Export it again"):
        stiffopt.check(new, UNITS)
