from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from checks.isc.breadth import shear_lag_factor
from checks.profiles import from_designation
from tests.checks.isc.guideline import stiffener_utilisations
from tests.checks.rule_cases import assessed, checks, plate, published, smith_panel, stresses

ISC = {"code": "isc-cfm"}
MODES = ("overall", "stiffener_induced", "plate_induced")
TEE = "T200x10+100x10"


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
@pytest.mark.parametrize("name", ["FB120x10", "HP100x7", "HP240x11", "L150x90x10", TEE])
def test_the_closed_form_finds_the_guideline_s_first_root(name, ends):
    random = np.random.default_rng(3)
    for _ in range(60):
        s, alpha, t, fy, fys = random.uniform((400, 1, 6, 235, 235), (1000, 8, 22, 420, 420))
        x, y, tau, kpa = random.uniform(0, (200, 60, 150, 60)) * (random.random(4) < 0.7)
        x, psi, kpa = x if y or tau else x + 1, random.uniform(-2, 1), kpa * random.choice([-1, 1])
        case = from_designation(name), s, s * alpha, t, fy, fys, x, y, psi, tau
        # Pressure from one side can ease a fibre, and may be absent.
        both = [stiffener_utilisations(*case, each, ends == "sniped") for each in (kpa, 0)]
        expected = np.max(both, axis=0)
        stress = stresses(x, y, tau, kpa / 1000, y2=psi * y)
        field = plate(s, s * alpha, t, fy, fys)
        found = checks(field, stress, name, **ISC, ends=ends, pressure_side="plate")
        assert [found[mode] for mode in MODES] == approx(expected, rel=1e-6)


def test_a_long_column_tends_to_euler():
    # 400 × 20 and the tee: A = 11,000 and I = 6.0164e7. The plate adds c_p to the support.
    found = assessed(plate(400, 9000, 20), stresses(50), TEE, **ISC)
    euler = pi**2 * 210_000 * 6.0164e7 / 11_000 / 9000**2
    plate_share = 1 / (1 + 0.91 / (11.25 + 1 / 11.25) ** 2 * (6.0164e7 / (400 * 20**3 / 12) - 1))
    assert found.utilisations["overall"] == approx(50 / euler / (1 + plate_share), rel=1e-4)


def test_a_continuous_column_follows_perry_robertson():
    field = plate(400, 6000, 20)
    result = assessed(field, stresses(100), TEE, **ISC, ends="continuous")
    section, critical = result.steps["Effective section"], 100 / result.utilisations["overall"]
    euler = pi**2 * 210_000 * section.inertia / 6000**2
    bow = euler * 6.0 * (section.to_plate + 10) / section.inertia / critical
    mean = (355 + (1 + bow) * critical) / 2
    strength = mean - sqrt(mean * mean - 355 * critical)
    assert result.utilisations["plate_induced"] == approx(100 / strength)


def test_a_stub_column_reaches_its_squash_load():
    found = checks(plate(150, 150, 30, 355, 300), stresses(150), TEE, **ISC, ends="continuous")
    assert found["plate_induced"] == approx(150 / 355, rel=0.01)
    assert found["stiffener_induced"] == approx(150 / 300, rel=0.02)


def test_utilisation_is_proportional_to_the_in_plane_stresses():
    factor = np.array([0.5, 1, 3])
    found = checks(plate(), stresses(60 * factor, 20 * factor, 90 * factor, 0.02), TEE, **ISC)
    for name in ("plate", *MODES):
        assert found[name] / factor == approx(np.full(3, found[name][1]))


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
def test_continuous_across_the_shear_knee_and_the_aspect_ratios(ends):
    tau = np.linspace(0, 200, 20_001)
    by_shear = checks(
        plate(700, 4000, 8), stresses(40, 10, tau, 0.002), "HP160x8", **ISC, ends=ends
    )
    span = np.linspace(350, 3000, 20_001)
    by_span = checks(plate(700, span, 12), stresses(40, 10, 20, 0.01), "FB100x12", **ISC, ends=ends)
    for mode in ("overall", "plate_induced"):
        assert np.abs(np.diff(np.log(by_shear[mode]))).max() < 1e-3
        # A fixed stiffener's F_long sets in as it comes to lie on the long edges. That moves σa,
        # but not the width behind `overall`, which shear lag limits on so short a span.
        jumps = span[1:][np.abs(np.diff(np.log(by_span[mode]))) > 2e-3]
        assert list(jumps) == approx([700] * (ends == "continuous" and mode != "overall"), abs=0.2)


def test_shear_lag_factor_joins_up():
    found = shear_lag_factor(np.array([0.5, 1 - 1e-9, 1, 2, 10]), np.float64(1))
    assert found == approx([0.2035, 0.407, 0.4073, 0.7101, 1], abs=1e-4)


def test_pressure_from_both_sides_is_the_worse_side():
    def found(side, p):
        stress = stresses(90, 10, 20, p)
        return checks(plate(), stress, TEE, **ISC, ends="continuous", pressure_side=side)

    both, on_plate, on_stiffener = found("both", 0.1), found("plate", 0.1), found("stiffener", 0.1)
    assert both["plate_induced"] == on_plate["plate_induced"] > on_stiffener["plate_induced"]
    assert both["stiffener_induced"] == on_stiffener["stiffener_induced"]
    assert both["stiffener_induced"] > on_plate["stiffener_induced"]
    assert found("plate", -0.1) == on_stiffener


@pytest.mark.parametrize(
    ("given", "corrected"), [((100, 50), (85, 20)), ((100, 20), (100, 0)), ((10, 50), (0, 50))]
)
def test_poisson_correction_acts_on_the_stiffener_alone(given, corrected):
    found = checks(plate(), stresses(*given), TEE, **ISC, isc_poisson_correction=True)
    expected = checks(plate(), stresses(*corrected), TEE, **ISC)
    assert [found[mode] for mode in MODES] == approx([expected[mode] for mode in MODES])
    assert found["plate"] == checks(plate(), stresses(*given), TEE, **ISC)["plate"]


def test_deduction_thins_everything_and_raises_the_stresses():
    gross = stresses(55, 22, 33, 0.02, y2=11)
    found = checks(plate(), gross, TEE, **ISC, isc_thickness_deduction_mm=1.0)
    net = checks(plate(t=11), stresses(60, 24, 36, 0.02, y2=12), "T200x9+100x9", **ISC)
    assert found == approx(net)
    nothing_left = assessed(plate(t=5), gross, **ISC, isc_thickness_deduction_mm=6.0)
    assert nothing_left.worst == np.inf


@pytest.mark.parametrize("row", published("smith-panels.csv"), ids=lambda row: row["panel"])
def test_smith_s_panels_collapse_near_unity(row):
    found = assessed(*smith_panel(row), **ISC, ends="continuous").worst
    assert 0.85 < found < 1.42  # the range that DNV-RP-C201 spans on these tests
