"""Stronger steel can need more weld by DNV-RP-C201, and the result says why."""

import pandas as pd
import pytest
from pytest import approx

import stiffopt
from tests.checks.dnv import longhand

# Panel 1.78.1 of the side wall
PANEL = {
    "panel": "P",
    "length_mm": 4000,
    "width_mm": 3500,
    "thickness_mm": 8,
    "pressure_mpa": 0.0021,
}
PANEL |= {"sigma_x_mpa": 8.205061, "sigma_y_mpa": 11.729452, "tau_mpa": 29.877626}
SMALL = {"catalogue.stiffeners": ["HP160x8", "HP200x10"], "search.max_stringers": 0}
GRADES = {"sweep": {"material.yield_mpa": [355, 275], "workers": 1}}


def surprises(settings, **columns):
    return stiffopt.sweep(pd.DataFrame([PANEL | columns]), settings).summary["surprises"]


def by_hand(fy):
    """2 × HP200x10, as the angle that stands for it."""
    flange = 200 / 9.2 - 2
    bulb = "bulb", 200 - flange, 10, 10 + 200 / 6.7 - 2, flange
    relief = 3500 * 8 / (3500 * 8 + 2 * (bulb[1] * bulb[2] + bulb[3] * bulb[4]))
    stresses = relief * PANEL["sigma_x_mpa"], PANEL["sigma_y_mpa"], PANEL["tau_mpa"], 0.0021
    checks = longhand.stiffened(3500 / 3, 4000, 8, fy, bulb, *stresses, relief, "sniped", lg=3500)
    return checks["stiffener_buckling"]


def test_the_equivalent_pressure_grows_faster_with_the_grade_than_the_resistance():
    (found,) = surprises(SMALL | GRADES)
    (panel,) = found["panels"]
    assert (found["values"], found["points"]) == ([275, 355], [2, 1])
    assert (panel["layout"], panel["new_layout"]) == ("2 × HP200x10", "3 × HP160x8")
    assert (panel["extra_weld_m"], panel["check"]) == (2 * 4, "stiffener_buckling")
    assert panel["utilisation_before"] == approx(by_hand(275), rel=1e-9) and by_hand(275) < 1
    assert panel["utilisation_after"] == approx(by_hand(355), rel=1e-9) and by_hand(355) > 1
    assert "cause is C_0 = W_es·f_y·8.9/" in found["text"] and "(7.11)" in found["text"]
    # p0 = 8.746 kPa would be 275/355 of that: Δp·s·l²/8 over k·M_s2,Rd = 0.9789 × 41.45 kNm.
    share = 8.746e-3 * (1 - 275 / 355) * 3500 / 3 * 4000**2 / 8 / (0.9789 * 41.45e6)
    assert f"adds {share:.3f} to the utilisation" in found["text"]


def test_a_profile_that_becomes_too_slender_is_named(tmp_path):
    # A flat bar's h/t of 12.5 lies between 14ε for S355, 11.4, and for S235.
    (file := tmp_path / "flats.csv").write_text(
        "name,shape,web_height_mm,web_thickness_mm\nF,flat,250,20\n"
    )
    settings = {"catalogue.file": str(file), "search.max_stringers": 0}
    (found,) = surprises(settings | {"sweep": {"material.yield_mpa": [235, 355], "workers": 1}})
    assert "leaves no layout for P" in found["text"] and "too slender" in found["text"]


@pytest.mark.parametrize(
    ("settings", "columns"), [({}, {"sigma_y_mpa": 0}), ({"search.objective": "mass"}, {})]
)
def test_nothing_is_said_where_nothing_surprises(settings, columns):
    assert surprises(SMALL | GRADES | settings, **columns) == []


def test_compare_names_the_panels_too(tmp_path):
    for grade in (275, 355):
        settings = SMALL | {"material.yield_mpa": grade, "output.handover": False}
        stiffopt.optimize(pd.DataFrame([PANEL]), settings, out=tmp_path / str(grade))
    for folders in (("275", "355"), ("355", "275")):
        (notice,) = stiffopt.compare(*(tmp_path / name for name in folders)).summary["notices"]
        assert "355 has stronger steel or more plate, and yet more weld, in 1 panel: P." in notice
