"""Layouts that pass the letter of a code and are not safe. Each rule set must refuse them."""

import pandas as pd
import pytest
from pytest import approx

import stiffopt

every_code = pytest.mark.parametrize("code", ["dnv-rp-c201", "abs", "isc-cfm", "paik"])
CONTINUOUS = {"rules.ends": "continuous", "rules.stress_relief": False}


def panel(length, width, t, stiffeners=0, profile="", x=(0, 0), y=(0, 0), p=0.0):
    row = {"panel": "A", "load_case": "1", "length_mm": length, "width_mm": width}
    row |= {"thickness_mm": t, "stiffeners": stiffeners, "profile": profile, "tau_mpa": 0}
    names = ["sigma_x_mpa", "sigma_x2_mpa", "sigma_y_mpa", "sigma_y2_mpa", "pressure_mpa"]
    return pd.DataFrame([row | dict(zip(names, (*x, *y, p), strict=True))])


def checked(table, code="dnv-rp-c201", **settings):
    settings |= {"rules.code": code, "input.compression": "positive"}
    return stiffopt.check(table, settings).iloc[0]


@every_code
def test_a_stiffener_on_the_neutral_axis_does_not_save_the_compressed_field(code):
    """CalculiX collapses the first at 0.72 of its load, and the second at 1.10."""
    assert not checked(panel(4000, 4000, 8, 1, "HP80x5", x=(250, -250)), code).passes
    assert not checked(panel(4000, 2500, 8, 1, "HP200x9", x=(234, -99)), code).passes


@every_code
def test_tension_and_bending_do_not_take_the_flange_past_yield(code):
    table = panel(2900, 3800, 19, 4, "HP180x8", x=(-270, -270), p=0.093)
    assert checked(table, code, **CONTINUOUS).stiffener_stress > 537 / 355


@every_code
@pytest.mark.parametrize(("uniform", "varying"), ["xy", "yx"])
def test_a_trace_of_compression_hides_no_tension(code, uniform, varying):
    steady, tension = (130, -170) if uniform == "x" else (50, -250)
    above, below = (
        checked(panel(3000, 800, 10, **{uniform: (steady,) * 2, varying: (trace, tension)}), code)
        for trace in (0.1, -0.1)
    )
    assert above.utilisation == approx(below.utilisation, rel=0.01)
    if code == "dnv-rp-c201" and uniform == "x":
        assert above.utilisation == approx(1.46, abs=0.01)


@every_code
def test_pressure_rescues_no_stiffener(code):
    pressed, plain = (
        checked(panel(3700, 3100, 14, 4, "HP140x8", x=(114, 114), p=p), code, **CONTINUOUS)
        for p in (0.01, 0.0)
    )
    assert pressed.utilisation >= plain.utilisation
    if code == "dnv-rp-c201":
        assert pressed.utilisation == approx(1.07, abs=0.005)


# Sizes, σx, σy and p at which `stiffopt verify` collapses a bare plate, on 4 to 6 divisions.
ACROSS = [
    ((9000, 3000, 8), 0, 22.9, 0),
    ((9600, 1600, 8), 0, 21.2, 0),
    ((5760, 960, 8), 0, 38.0, 0),
    ((2880, 960, 8), 0, 38.4, 0.045),
    ((3000, 500, 12), 0, 70.8, 0.3),
]
ALONG = [((1200, 1200, 12), 118.4, 0, 0.2), ((2400, 800, 12), 157, 0, 0.22)]


@pytest.mark.parametrize(
    ("code", "sizes", "x", "y", "p"),
    [(code, *plate) for code in ("dnv-rp-c201", "abs") for plate in ACROSS + ALONG]
    + [("isc-cfm", *plate) for plate in ACROSS],
)
def test_without_safety_factors_a_bare_plate_fails_where_it_collapses(code, sizes, x, y, p):
    unfactored = {"rules.material_factor": 1.0, "rules.allowable_factor": 1.0}
    assert not checked(panel(*sizes, x=(x, x), y=(y, y), p=p), code, **unfactored).passes


@every_code
@pytest.mark.parametrize("layout", [(0, ""), (1, "HP200x9"), (4, "HP140x8")])
@pytest.mark.parametrize("ends", ["sniped", "continuous"])
def test_there_is_no_jump_between_uniform_and_varying_stress(code, layout, ends):
    uniform, varying = (
        checked(
            panel(3000, 2000, 14, *layout, (60, 60 - gap), (20, 20 - gap), 0.01),
            code,
            **{"rules.ends": ends},
        ).utilisation
        for gap in (0, 0.001)
    )
    assert varying == approx(uniform, rel=1e-3)
