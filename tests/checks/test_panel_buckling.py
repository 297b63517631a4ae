from math import pi

import numpy as np
import pytest
from pytest import approx

from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import build_rule_set
from tests.checks.rule_cases import assessed, checks, plate, stresses

TEE = "T200x10+100x10"


def found(field, stress, profile, **settings):
    return checks(field, stress, profile, code="isc-cfm", **settings)["panel_buckling"]


def by_galerkin(s, span, t, height, thickness, x, y1, y2, tau):
    """1/λ of an endless strip with smeared flat bars, from ten sine terms over the span."""
    bar, plating = height * thickness, s * t
    inertia = bar * height**2 / 12 + bar * plating / (bar + plating) * ((height + t) / 2) ** 2
    rigidity = 210_000 * t**3 / 10.92
    place = (np.arange(400) + 0.5) / 400
    order = np.arange(1, 11)[:, None]
    sine, slope = np.sin(pi * order * place), pi * order / span * np.cos(pi * order * place)
    p = pi * order[:, 0] / span
    q = pi / span * np.geomspace(0.01, 60, 500)[:, None, None]
    work = (
        x * (t + bar / s) * slope @ slope.T
        + q * q * t * (sine * (y1 + (y2 - y1) * place)) @ sine.T
        + 1j * q * tau * t * (slope @ sine.T - sine @ slope.T)
    ) / 200
    root = np.sqrt(210_000 * inertia / s * p**4 + rigidity * (p * p + q * q) ** 2)
    return np.linalg.eigvalsh(work / root / root.transpose(0, 2, 1)).max()


def ratios(loads):
    random = np.random.default_rng(2)
    for _ in range(25):
        s, span, t, height = random.uniform((300, 1500, 6, 30), (1200, 7000, 25, 250))
        x, y1, y2, tau = loads(random)
        stress = stresses(x, y1, tau, y2=y2)
        exact = by_galerkin(s, span, t, round(height), 12, x, y1, y2, tau)
        yield found(plate(s, span, t), stress, f"FB{round(height)}x12") / exact


def test_biaxial_compression_is_exact():
    def loads(random):
        x, y = random.uniform(0, 100), 10 ** random.uniform(-2, 2)
        return x, y, y, 0

    assert list(ratios(loads)) == approx([1] * 25, rel=1e-3)


def test_shear_alone_is_within_two_percent():
    assert list(ratios(lambda _: (0, 0, 0, 50))) == approx([1] * 25, rel=0.02)


def test_any_mix_is_near_or_on_the_safe_side():
    def loads(random):
        x, y, tau = random.uniform(0, (100, 30, 100))
        return x, y, y * random.uniform(-1, 1), tau

    assert min(ratios(loads)) > 0.98


def test_along_the_stiffener_it_is_euler_s_column_and_tension_earns_nothing():
    # 400 × 20 and the tee: A = 11,000 and I = 6.0164e7.
    euler = pi**2 * 210_000 * 6.0164e7 / 11_000 / 9000**2
    field = plate(400, 9000, 20)
    assert found(field, stresses(50, -80), TEE) == approx(50 / euler, rel=1e-3)
    assert found(field, stresses(-80, 50), TEE) == found(field, stresses(0, 50), TEE)
    assert checks(field, stresses(50), TEE, code="abs")["panel_buckling"] == approx(
        50 / euler / 0.8, rel=1e-3
    )


@pytest.mark.parametrize("code", ["abs", "isc-cfm"])
def test_it_rejects_light_stiffeners_that_the_code_s_own_checks_pass(code):
    case = plate(1000, 4000, 6), stresses(y=22), "HP140x8"
    settings = {"code": code, "ends": "continuous"}
    assert assessed(*case, **settings, panel_buckling_check=False).worst < 1
    assert assessed(*case, **settings).worst > 1
    unchecked = build_rule_set(Rules(code=code, panel_buckling_check=False))
    assert "`panel_buckling` is off" in " ".join(unchecked.notices)
