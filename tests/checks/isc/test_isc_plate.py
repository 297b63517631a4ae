from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from checks.isc import factors
from tests.checks.rule_cases import assessed, checks, plate, stresses

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
ISC = {"code": "isc-cfm"}
ASPECTS = [1, 1.05, 1.2, 1.4, 1.5, 1.6, 2, 2.9, 3, 4, 6, 6.5, 10, 20]


def test_the_plate_of_sdc_verifier_s_benchmark():
    found = checks(plate(1350, 3400, 12, 235), stresses(37.14, 25.12, 16.34), **ISC)
    assert found["plate"] == approx(0.567, abs=0.001)


def largest_step(curve):
    return np.abs(np.diff(np.log(curve))).max()


def ritz_factor(psi, loaded_edge, other_edge, terms=14):
    """The exact buckling factor, on the unit short side, of a stress that varies along its edge."""
    n = np.arange(1, terms + 1)
    y = (np.arange(400) + 0.5) / 400
    shapes = np.sin(pi * n[:, None] * y)
    work = 2 * (shapes * (1 - (1 - psi) * y)) @ shapes.T / len(y)
    least = np.inf
    for waves in range(1, 12):
        along = waves / other_edge
        scale = along / (along**2 + (n / loaded_edge) ** 2)
        least = min(least, 1 / np.linalg.eigvalsh(work * np.outer(scale, scale)).max())
    return least


@pytest.mark.parametrize("psi", [1, 0.5, 0, -0.5, -1, -2])
def test_case_1_against_a_ritz_solution(psi):
    exact = ritz_factor(psi, 1, 4)
    assert factors.longitudinal_factor(np.float64(psi)) == approx(exact, rel=0.03)


@pytest.mark.parametrize("alpha", [1, 1.25, 1.5, 2, 3, 5, 8])
@pytest.mark.parametrize("psi", [1, 0.5, 0, -0.3, -0.6, -1, -2])
def test_case_2_against_a_ritz_solution(psi, alpha):
    exact = ritz_factor(psi, alpha, 1, terms=30)
    found = factors.transverse_factor(np.float64(psi), np.float64(alpha))
    # The table follows the lower envelope over the number of half-waves.
    assert 0.89 * exact < found < 1.04 * exact


@pytest.mark.parametrize("alpha", ASPECTS)
def test_buckling_factors_are_continuous_in_psi(alpha):
    psi = np.linspace(1, -30, 62_001)
    assert largest_step(factors.transverse_factor(psi, np.float64(alpha))) < 0.004
    assert largest_step(factors.longitudinal_factor(psi)) < 0.004


@pytest.mark.parametrize("psi", [1, 0.5, 0, -0.1, -0.4, -1, -3])
def test_case_2_is_continuous_in_the_aspect_ratio(psi):
    alpha = np.linspace(1, 30, 58_001)
    assert largest_step(factors.transverse_factor(np.float64(psi), alpha)) < 0.004


@pytest.mark.parametrize("method", ["A", "B"])
@pytest.mark.parametrize("psi", [1.0, 0.0, -1.0])
def test_reduction_factors_fall_continuously_from_one(psi, method):
    slenderness, psi = np.linspace(0.05, 8, 16_000), np.float64(psi)
    curves = [
        factors.longitudinal_reduction(slenderness, psi),
        factors.shear_reduction(slenderness),
    ]
    for alpha in np.array([1.0, 3.0, 10.0]):
        factor = factors.transverse_factor(psi, alpha)
        curves.append(factors.transverse_reduction(slenderness, factor, psi, alpha, method))
    for curve in curves:
        assert curve[0] == approx(1, abs=0.01)
        assert curve.max() < 1 + 1e-12
        assert np.diff(curve).max() < 1e-12
        assert largest_step(curve) < 0.002


def test_a_wide_plate_by_method_b_tends_to_the_euler_column():
    slenderness, alpha, psi = np.float64(12), np.float64(1e3), np.float64(1)
    # K = 0.91 is the strip's Euler stress without the plate's 1/(1 - ν²).
    found = factors.transverse_reduction(slenderness, np.float64(0.91), psi, alpha, "B")
    assert found == approx(1 / slenderness**2, rel=0.03)


@pytest.mark.parametrize("stress", [(200, 0, 0), (0, 0, 150), (-300, 0, 0), (150, -100, 60)])
def test_a_stocky_plate_reaches_von_mises(stress):
    x, y, tau = stress
    found = checks(plate(300, 900, 40), stresses(*stress), **ISC)["plate"]
    assert found == approx(sqrt(x * x - x * y + y * y + 3 * tau * tau) / 355)


def test_a_slender_plate_follows_winter():
    slenderness = sqrt(355 / (4 * pi**2 * 210_000 / 10.92 * (8 / 800) ** 2))
    strength = 1.13 * (1 - 0.22 / slenderness) / slenderness * 355
    assert checks(plate(800, 3200, 8), stresses(100), **ISC)["plate"] == approx(100 / strength)


def test_a_square_plate_is_as_strong_either_way_by_method_a():
    square = plate(900, 900, 9)
    along, across = (checks(square, stresses(*s), **ISC)["plate"] for s in ((90, 0), (0, 90)))
    assert along == approx(across)


def test_method_b_is_weaker_across_the_plate_only():
    def ratio(stress):
        a, b = (checks(plate(), stress, **ISC, isc_method=m)["plate"] for m in "AB")
        return b / a

    assert ratio(stresses(100, 0, 40)) == 1
    assert ratio(stresses(0, 40)) > 1.2


def test_the_multiplier_solves_the_four_formulas():
    random = np.random.default_rng(2)
    for s, alpha, t, x, y, tau in random.uniform(0.01, 1, (60, 6)) * (900, 5, 25, 200, 90, 120):
        field = plate(s + 300, (s + 300) * (1 + alpha), t + 5)
        result = assessed(field, stresses(x, y, tau), **ISC, isc_safety_factor=1.1)
        capacity = result.steps["Plate capacity"]
        used = 1.1 / 355 * np.array([x, y, tau * sqrt(3)])
        used /= [capacity.reduction_x, capacity.reduction_y, capacity.reduction_shear]
        beta = max((s + 300) / (t + 5) * sqrt(355 / 210_000), 1)

        def excess(gamma, used=used, beta=beta, alpha=alpha):
            a, b, c = (gamma * used) ** (2 / beta**0.25)
            first = a - (0.7 - 0.3 * beta / (1 + alpha) ** 2) * sqrt(a * b) + b + c
            return max(first, a + c, b + c, gamma * used[2]) - 1

        assert result.utilisations["plate"] == approx(1 / brentq(excess, 1e-6, 1e4))


def test_tension_one_way_leaves_buckling_the_other_way():
    slender = plate(900, 3000, 7)
    for stretched, plain in (((60, -1e-9, 30), (60, 0, 30)), ((-20, 15, 30), (0, 15, 30))):
        found = [checks(slender, stresses(*s), **ISC)["plate"] for s in (stretched, plain)]
        assert found[0] == approx(found[1])


@pytest.mark.parametrize(
    ("profile", "ends", "expected"),
    [
        ("FB150x15", "continuous", 1.1),
        ("HP200x9", "continuous", 1 + 0.3 * 0.75**3),
        ("L150x90x12", "continuous", 1.4),
        ("T200x6+100x10", "continuous", 1 + 0.3 / 8),
        ("L150x90x12", "sniped", 1),
    ],
)
def test_table_3_3_2_2(profile, ends, expected):
    capacity = assessed(plate(), stresses(50), profile, **ISC, ends=ends).steps["Plate capacity"]
    assert capacity.factor_x == approx(4 * expected)
