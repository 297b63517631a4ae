"""Openings, edges, radii and corrugations as table columns."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stiffopt
from scenarios.messages import InputError
from scenarios.study import load_study

ROW = {"panel": "P", "length_mm": 3000, "width_mm": 1000, "thickness_mm": 10}
ROW |= {"sigma_x_mpa": 50, "sigma_y_mpa": 0, "tau_mpa": 0}
HOLE = {"opening_length_mm": 600, "opening_width_mm": 400}
FOLDS = {"corrugation_flange_mm": 300, "corrugation_web_mm": 250, "corrugation_depth_mm": 200}


def written(tmp_path, *rows):
    pd.DataFrame(list(rows)).to_csv(tmp_path / "wall.csv", index=False)
    return tmp_path / "wall.csv"


def checks(tmp_path, columns, **settings):
    return stiffopt.check(written(tmp_path, ROW | {"stiffeners": 0} | columns), settings).iloc[0]


def test_an_opening_is_centred_unless_placed_and_zero_is_none(tmp_path):
    rows = [HOLE, HOLE | {"opening_x_mm": 300}, dict.fromkeys(HOLE, 0), {}]
    table = written(tmp_path, *(ROW | row | {"panel": f"P{k}"} for k, row in enumerate(rows)))
    opening = load_study(table).panels.opening
    assert opening[:2].tolist() == [[1200, 1800, 300, 700], [0, 600, 300, 700]]
    assert np.isnan(opening[2:]).all()


def test_openings_may_have_a_table_and_units_of_their_own(tmp_path):
    (tmp_path / "doors.csv").write_text("Panel;Opening length [m];Opening width [m]\nP;0,6;0,4\n")
    names = [str(written(tmp_path, ROW)), str(tmp_path / "doors.csv")]
    assert load_study(names[0], {"input.panels": names}).panels.opening.tolist() == [
        [1200, 1800, 300, 700]
    ]


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"opening_length_mm": 600}, "needs opening_length_mm and opening_width_mm"),
        ({"opening_x_mm": 600}, "places an opening that has no size"),
        (HOLE | {"opening_y_mm": 0}, "reaches from 1200 to 1800 mm along x and -200 to 200"),
        (HOLE | {"opening_width_mm": 1000}, "cut right through"),
        (HOLE | {"radius_mm": 2000}, "only one of"),
        (HOLE | {"edge_y_max": "free"}, "only one of"),
        ({"edge_y_max": "loose"}, "supported or clamped or free or flange"),
        (dict.fromkeys(("edge_x_min", "edge_x_max", "edge_y_max"), "free"), "mechanism"),
        ({"radius_mm": 100}, "wider than its circle"),
        (FOLDS | {"corrugation_depth_mm": 260}, "deeper than their web"),
    ],
)
def test_what_makes_no_sense_is_refused_with_its_row(tmp_path, columns, cause):
    with pytest.raises(InputError, match=f"wall.csv, row 3.*{cause}"):
        load_study(written(tmp_path, ROW | {"panel": "first"}, ROW | columns))


@pytest.mark.parametrize("code", ["dnv-rp-c201", "abs", "isc-cfm", "paik"])
@pytest.mark.parametrize(
    ("columns", "check"),
    [
        (HOLE, "opening"),
        ({"edge_y_max": "free"}, "free_edge"),
        ({"edge_y_max": "flange"}, "girder_web"),
        ({"edge_y_min": "fixed", "edge_y_max": "Clamped"}, "clamped_plate"),
        ({"radius_mm": 2000}, "curved_plate"),
        (FOLDS, "corrugation_column"),
    ],
)
def test_each_kind_has_iscs_check_under_any_code_and_says_so(tmp_path, code, columns, check):
    table, settings = written(tmp_path, ROW | {"stiffeners": 0} | columns), {"rules.code": code}
    sheet = stiffopt.explain(table, "P", settings, out=tmp_path / "out")
    row = stiffopt.check(table, settings).iloc[0]
    assert 0 < row[check] <= row["utilisation"] < np.inf
    assert any("ISC GD04-2019" in notice for notice in sheet.summary["notices"])


def test_a_panel_is_the_same_whichever_side_is_called_its_length(tmp_path):
    loads = {
        "sigma_x_mpa": 30,
        "sigma_x2_mpa": 5,
        "sigma_y_mpa": 4,
        "sigma_y2_mpa": 1,
        "tau_mpa": 9,
    }
    swaps = [("length", "width"), ("_x", "_y")]

    def turned(name):
        for one, other in swaps:
            name = name.replace(one, "#").replace(other, one).replace("#", other)
        return name

    for form in (
        HOLE | {"opening_x_mm": 500, "opening_y_mm": 400},
        {"edge_y_max": "free", "edge_y_min": "clamped"},
        {"edge_x_max": "free"},
        {"edge_x_min": "clamped", "edge_x_max": "clamped"},
    ):
        other = {turned(name): value for name, value in (ROW | loads | form).items()}
        one, other = (checks(tmp_path, own)["utilisation"] for own in (loads | form, other))
        assert one == approx(other)


def test_a_corrugated_wall_is_a_column_of_its_folded_section(tmp_path):
    """Its second moment is summed along one flange and one web."""
    heights = np.concatenate([np.full(3000, 100.0), np.linspace(-100, 100, 2500)])
    euler = np.pi**2 * 210_000 * np.mean(heights**2) / 12_000**2
    row = checks(tmp_path, FOLDS | {"length_mm": 12_000, "width_mm": 15_000})
    assert euler < 355 / 2 and row["corrugation_column"] == approx(1.15 * 50 / euler, rel=1e-3)
    slender = np.sqrt(355 / (4 * np.pi**2 * 210_000 / 10.92 * (4 / 300) ** 2))
    reduction = 1.13 * (1 / slender - 0.22 / slender**2)
    row = checks(tmp_path, FOLDS | {"thickness_mm": 4})
    assert row["corrugation_local"] == approx(1.15 * 50 / (reduction * 355), rel=1e-3)


def test_a_curved_panel_by_hand(tmp_path):
    row = checks(tmp_path, {"radius_mm": 2000, "width_mm": 3000})
    elastic = (1 + 2 / 3 * 3000**2 / 20_000) * np.pi**2 * 210_000 / 10.92 * (10 / 3000) ** 2
    reduction = 1.233 - 0.933 * np.sqrt(355 / elastic)
    assert row["curved_plate"] == approx(1.15 * 50 / (reduction * 355))


@pytest.mark.parametrize("columns", [{"radius_mm": 9000}, FOLDS, {"edge_y_max": "flange"}])
def test_plating_that_is_only_checked_gets_a_thicker_plate_and_no_stiffener(tmp_path, columns):
    table = written(tmp_path, ROW | columns | {"sigma_x_mpa": 300, "thickness_mm": 5})
    row = stiffopt.optimize(table, {"search.preset": "wall"}).layouts.iloc[0]
    assert (row["status"], row["stiffeners"]) == ("no-layout", 0)
    assert row["required_thickness_mm"] > 5


def test_stiffeners_run_along_a_free_edge_whatever_the_search_prefers(tmp_path):
    table = written(tmp_path, ROW | {"edge_y_max": "free"})
    row = stiffopt.optimize(table, {"search.direction": "y"}).layouts.iloc[0]
    assert (row["status"], row["direction"]) == ("ok", "x") and row["stiffeners"]
    across = {"edge_y_max": "free", "stiffeners": 9, "profile": "HP200x9", "direction": "y"}
    result = stiffopt.check(written(tmp_path, ROW | across)).layouts.iloc[0]
    assert result["status"] == "fails" and "along a single free edge" in result["note"]


def test_continuous_stiffeners_that_end_under_a_door_get_a_warning(tmp_path):
    layout = {"width_mm": 3000, "stiffeners": 3, "profile": "HP160x8", "v_mm": 0}
    door = {"opening_length_mm": 2000, "opening_width_mm": 900, "stringers": 1}
    door |= {"panel": "door", "u_mm": 3000, "stringer_profile": "T300x9+150x12"}
    for centre, warned in ((1000, True), (2000, False)):
        rows = ROW | layout | {"u_mm": 0}, ROW | layout | door | {"opening_x_mm": centre}
        result = stiffopt.check(written(tmp_path, *rows), {"rules.ends": "continuous"})
        assert any("for 1 stiffener end: P." in w for w in result.summary["warnings"]) == warned


def test_service_limits_that_do_not_hold_at_a_free_edge_get_a_warning(tmp_path):
    table = written(tmp_path, ROW | {"edge_y_max": "free"})
    (warning,) = stiffopt.optimize(table, {"search.preset": "wall"}).summary["warnings"]
    assert "take a free edge as supported" in warning
