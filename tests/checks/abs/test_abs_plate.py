import numpy as np
import pytest
from pytest import approx

from checks.abs.plate import longitudinal_factor, transverse_factor
from tests.checks.rule_cases import assessed, checks, plate, published, stresses

HILLERS = plate(1000, 2000, 10, 255)
UNFACTORED = {"code": "abs", "allowable_factor": 1.0}


@pytest.mark.parametrize("row", published("abs-plates.csv"), ids=lambda row: row["panel"])
def test_yordanov_table_4_1(row):
    field = plate(row["width_mm"], row["length_mm"], row["thickness_mm"], row["yield_mpa"])
    stress = stresses(row["sigma_x_mpa"], row["sigma_y_mpa"], row["tau_mpa"])
    expected = row["published_buckling"]
    found = checks(field, stress, code="abs")["buckling"]
    assert found == approx(expected, abs=0.002 + 0.002 * expected)


def test_hillers_4_4_1_uniform_compression():
    found = checks(HILLERS, stresses(75.5), **UNFACTORED)
    assert (found["buckling"], found["ultimate"]) == approx((0.99, 0.36), abs=0.005)


def test_hillers_4_4_2_biaxial_compression():
    result = assessed(HILLERS, stresses(53.9, 16.2), **UNFACTORED)
    ultimate = result.steps["Ultimate strength"]
    assert result.advisory["buckling"] == approx(0.80, abs=0.005)
    assert ultimate.utilisation == approx(0.30, abs=0.005)
    assert (ultimate.strength_x, ultimate.strength_y) == approx((125.4, 77.6), abs=0.1)
    assert ultimate.coupling == approx(-0.74, abs=0.005)


def test_hillers_4_4_3_in_plane_bending():
    found = checks(HILLERS, stresses(452.4, x2=-452.4), **UNFACTORED)
    # He rounds σCx = 220.7 down to 220.
    assert (found["buckling"], found["ultimate"]) == approx((4.23, 4.23), rel=0.01)


def test_buckling_factors_are_continuous_and_grow_with_bending():
    kappa = np.linspace(1, -1, 4001)
    with np.errstate(all="ignore"):
        curves = [longitudinal_factor(kappa)]
        curves += [transverse_factor(kappa, np.float64(alpha)) for alpha in (1, 1.5, 2, 2.01, 6)]
    for curve in curves:
        assert np.abs(np.diff(np.log(curve))).max() < 0.006
        assert curve[-1] > curve[0]


def test_a_tensile_mean_stress_counts_as_zero_and_leaves_the_bending():
    """The note to 3/3.1.2: from +40 to -200 the mean is -80, so σmax is 120 and κ is -1."""
    for axis in "xy":
        stretched, bent = (
            checks(plate(), stresses(**{axis: high, f"{axis}2": low}), code="abs")
            for high, low in ((40, -200), (120, -120))
        )
        assert stretched["buckling"] == bent["buckling"] > 0
        assert stretched["ultimate"] == bent["ultimate"]


def test_the_plate_of_cls_shiphull_buckling():
    """From the public repository wjeongx/cls_shiphull_buckling. A tee gives its C1 and C2."""
    case = plate(1340, 3628, 19, modulus=206_000.0), stresses(12.7, 70.6, 103), "T200x10+100x10"
    found = checks(*case, code="abs", allowable_factor=0.6)
    assert (found["buckling"], found["ultimate"]) == approx((5.235, 2.364), abs=0.001)


def test_tension_counts_as_zero_for_buckling_but_in_full_for_yield_and_pressure():
    stretched = checks(plate(), stresses(-200, 20, 30, p=0.05), code="abs")
    plain = checks(plate(), stresses(0, 20, 30, p=0.05), code="abs")
    assert [stretched[name] for name in ("buckling", "ultimate")] == [
        plain[name] for name in ("buckling", "ultimate")
    ]
    squared = 200**2 + 200 * 20 + 20**2 + 3 * 30**2
    assert stretched["yield"] == approx(squared / (0.8 * 355) ** 2)
    allowed = 0.8 * 4 * 355 * (12 / 700) ** 2 * (1 + (7 / 30) ** 2) * (1 - squared / 355**2) ** 0.5
    assert stretched["lateral"] == approx(0.05 / allowed)


@pytest.mark.parametrize(
    ("profile", "c1", "c2"),
    [
        (None, 1, 1),
        ("FB150x12", 1, 1.1),
        ("HP200x10", 1, 1.1),
        ("L150x90x10", 1.1, 1.2),
        ("T200x8+100x10", 1.1, 1.2),
    ],
)
def test_edge_factors_follow_the_shape(profile, c1, c2):
    slender = plate(1000, 2000, 8)
    for stress, factor in ((stresses(20), c1), (stresses(y=9), c2), (stresses(tau=20), c1)):
        bare = checks(slender, stress, code="abs")["buckling"]
        assert checks(slender, stress, profile, code="abs")["buckling"] == approx(bare / factor**2)


def test_buckling_decides_only_where_it_is_forbidden():
    stress = stresses(85)
    allowed = assessed(HILLERS, stress, code="abs")
    forbidden = assessed(HILLERS, stress, code="abs", allow_plate_buckling=False)
    assert allowed.worst < 1 < allowed.advisory["buckling"] == forbidden.worst
    assert not forbidden.advisory
