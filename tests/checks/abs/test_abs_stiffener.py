from math import pi

import numpy as np
import pytest
from pytest import approx

from checks.abs.torsion import elastic_torsional_stress, torsion_constants
from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import build_rule_set
from tests.checks.dnv import longhand
from tests.checks.rule_cases import (
    assessed,
    checks,
    plate,
    published,
    section,
    smith_panel,
    stresses,
)

TEE = "T200x10+100x10"


@pytest.mark.parametrize("row", published("smith-panels.csv"), ids=lambda row: row["panel"])
def test_hillers_tables_4_1_to_4_4(row):
    found = checks(*smith_panel(row), code="abs", allowable_factor=1.0, ends="continuous")
    for name in ("buckling", "ultimate", "lateral", "beam_column", "torsional"):
        expected = row[f"abs_{name}"]
        assert found[name] == approx(expected, abs=0.01 + 0.01 * expected), name


def test_width_narrows_only_once_the_plate_buckles():
    def width(**stress):
        result = assessed(plate(1000, 2000, 10, 255), stresses(**stress), TEE, code="abs")
        return result.advisory["buckling"], result.steps["Effective width"].width

    assert width(x=66) == (approx(0.976, abs=1e-3), 1000)
    # From Hillers 4.4.2: σUx = 125.4, σUy = 77.6 and φ = -0.742.
    y = 30 / 77.6
    across = -0.371 * y + (1 - (1 - 0.371**2) * y * y) ** 0.5
    shear = (1 - 3 * (40 / 255) ** 2) ** 0.5
    assert width(x=66, y=30, tau=40)[1] == approx(1000 * 125.4 / 255 * across * shear, rel=2e-3)


def test_constants_of_an_angle_by_hand():
    # Web 140 × 10 and flange 90 × 10: b1 = 5, u = 8/9, y0 = -15.65, z0 = 99.35.
    found = torsion_constants(section("L150x90x10"))
    assert found.factor == approx(1 - 8 / 9 * (0.7 - 14 / 90))
    assert found.st_venant == approx(230e3 / 3)
    assert found.flange_inertia == approx(607_500 * (1 + 3 * 64 / 81 * 14 / 23))
    assert found.warping == approx(0.51605 * 1_484_022 * 140**2 + 1400**3 / 36, rel=1e-4)
    about_the_toe = 10 * 140**3 / 3 + 7500 + 900 * 145**2
    sideways = 11_667 + 607_500 + 900 * 40**2 - 2300 * 15.652**2
    assert found.polar == approx(about_the_toe + 0.51605 * sideways + 2300 * 15.652**2, rel=1e-5)


def by_enumeration(s, span, t, constants, modulus=210_000):
    n = np.arange(1, 2000)
    spring = modulus * t**3 / (3 * s) * (span / (n * pi)) ** 2
    local = pi**2 * modulus * (n * s / span + span / (n * s)) ** 2 * (t / s) ** 2 / (12 * 0.91)
    resisting = constants.st_venant / 2.6 + (n * pi / span) ** 2 * constants.warping
    return ((modulus * resisting + spring) / (constants.polar + spring / local)).min()


@pytest.mark.parametrize("name", ["FB60x6", "FB200x10", "HP100x7", "L150x90x10", "T400x10+200x15"])
def test_torsional_stress_is_the_least_over_all_half_waves(name):
    random = np.random.default_rng(1)
    s, span, t = random.uniform((300, 500, 5), (2500, 12_000, 40), (150, 3)).T
    with np.errstate(all="ignore"):
        constants = torsion_constants(section(name))
    found = elastic_torsional_stress(plate(s, span, t), constants, span)
    exact = np.array([by_enumeration(*sizes, constants) for sizes in zip(s, span, t, strict=True)])
    assert found == approx(exact, rel=1e-12)


def test_tripping_brackets_raise_the_torsional_strength():
    case = plate(800, 6000, 8), stresses(60), "T400x10+100x12"
    braced = checks(*case, code="abs", tripping_bracket_spacing_mm=400.0)
    assert braced["torsional"] < checks(*case, code="abs")["torsional"]


def test_sniped_ends_double_the_bending_term_and_add_the_eccentricity():
    def both(stress):
        return [
            checks(plate(), stress, TEE, code="abs", ends=ends)["beam_column"]
            for ends in ("continuous", "sniped")
        ]

    continuous, sniped = both(stresses(p=0.05))
    assert sniped == approx(continuous * 12 / 8 / 0.75)
    # The plate holds, so A_e = 11,400, z_p = 37.11 and I_e = 5.8089e7; with s_w, I/z_p = 9.4724e5.
    continuous, sniped = both(stresses(80))
    euler = pi**2 * 210_000 * 5.8089e7 / 11_400 / 3000**2
    eccentric = 80 * 11_400 * 37.11 / 9.4724e5 / (0.8 * 355 * (1 - 80 / (0.8 * euler)))
    assert sniped == approx(continuous + eccentric, rel=1e-3)


def test_stiffness_keeps_a_token_stiffener_from_holding_a_sheared_plate():
    case = plate(600, 6000, 8), stresses(tau=90), "FB40x6"
    found = checks(*case, code="abs")
    ratio = (2.6 + 4 * 0.05) * 100 + 124 - 13.2 * 10**0.5
    inertia = 600 * 8**3 / 12 + 6 * 40**3 / 12 + 4800 * 240 / 5040 * 24**2
    assert found["stiffness"] == approx(ratio * 600 * 8**3 / 10.92 / inertia)
    without = assessed(*case, code="abs", abs_stiffness_check=False, panel_buckling_check=False)
    of_the_guide = {k: v for k, v in without.utilisations.items() if k != "stiffener_in_shear"}
    assert max(of_the_guide.values()) < 1 < found["stiffness"]


def of_stringer(field, stress, stringer):
    rules = build_rule_set(Rules(code="abs"))
    with np.errstate(all="ignore"):
        return rules.stringer(field, section(TEE), section(stringer), stress).utilisations


def inertia_of(breadth, t, hw, tw, bf, tf):
    return longhand.plated(breadth, t, hw, tw, bf, tf)[1]


def test_a_girder_s_least_stiffness_by_hand():
    found = of_stringer(plate(700, 2000, 12, width=5600), stresses(50), "T300x9+240x11")
    required = 0.2 * 2.8**3 * 8 * inertia_of(700, 12, 200, 10, 100, 10)
    assert found["stringer_stiffness"] == approx(required / inertia_of(1848, 12, 300, 9, 240, 11))
    assert found["stringer_stiffness"] > 1 > found["stringer_overall"]


def test_overall_buckling_of_a_wide_bay_tends_to_euler_s_column():
    # 400 × 20 and the tee: A = 11,000 and I = 6.0164e7. The guide divides by 1 - ν².
    found = assessed(plate(400, 12_000, 20, width=1e6), stresses(40), TEE, code="abs")
    euler = pi**2 * 210_000 * 6.0164e7 / 11_000 / 12_000**2 / 0.91
    assert found.utilisations["overall"] == approx((40 / 0.8 / euler) ** 2, rel=1e-3)


def test_overall_buckling_of_a_square_grillage_by_hand():
    # The same tee at 1500 both ways is isotropic: k = 4 on D = E I/s (1 - ν²).
    field = plate(1500, 1500, 30, width=30_000, bays=20)
    rigidity = 210_000 * inertia_of(1500, 30, 200, 10, 100, 10) / 1500 / 0.91
    critical = 4 * pi**2 * rigidity / (32 * 30_000**2)
    found = of_stringer(field, stresses(6, 8), TEE)["stringer_overall"]
    assert found == approx((6**2 + 8**2) / (0.8 * critical) ** 2)


@pytest.mark.parametrize(
    ("stringer", "ratio"), [("T400x8+100x10", 50 / 1.5), ("T200x10+300x10", 15 / 0.4)]
)
def test_a_girder_s_web_and_flange_are_held_to_their_proportions(stringer, ratio):
    found = of_stringer(plate(), stresses(50), stringer)["stringer_proportions"]
    assert found == approx(ratio / (210_000 / 355) ** 0.5)


def test_a_stiffener_past_its_proportions_is_checked_for_local_buckling():
    # A flat bar's limit is 0.4 √(E/σ0) = 9.7. At h/t = 20 it buckles elastically, with k = 0.44.
    elastic = 0.44 * pi**2 * 210_000 / 10.92 / 20**2
    slender, stocky = (
        checks(plate(), stresses(80), bar, code="abs") for bar in ("FB200x10", "FB90x10")
    )
    assert slender["local_buckling"] == approx(80 / (0.8 * elastic))
    assert stocky["local_buckling"] == 0


@pytest.mark.parametrize(("code", "factor", "weight"), [("abs", 1.25, 2), ("isc-cfm", 1.0, 1)])
def test_shear_adds_to_the_check_of_the_stiffener_as_a_column(code, factor, weight):
    found = checks(plate(1200, 4000, 8), stresses(20, tau=40), "FB160x12", code=code)
    inertia, of_plate = inertia_of(1200, 8, 160, 12, 0, 0), 1200 * 8**3 / 10.9
    local = 0.904 * 210_000 * (5.34 + 4 * 0.3**2) / 150**2
    overall = 36 * 210_000 / (1200 * 8 * 4000**2) * (of_plate * inertia**3) ** 0.25
    in_shear = 355 / 3**0.5
    strength = 0.9 * (in_shear / (local**-2 + overall**-2) ** 0.5) ** 0.5
    names = ("beam_column", "near_buckling", "stiffener_induced", "plate_induced")
    column, z = max(found.get(name, 0) for name in names), factor * 40 / strength
    expected = column + z * z + weight * z * found["panel_buckling"]
    assert found["stiffener_in_shear"] == approx(expected)
