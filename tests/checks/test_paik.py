from math import pi

import numpy as np
import pytest
from pytest import approx

from checks.paik.interaction import exponents
from tests.checks.rule_cases import assessed, checks, plate, stresses

PAIK = {"code": "paik"}
REFERENCE = pi**2 * 210_000 / 10.92 * (10 / 1000) ** 2


def field(alpha):
    return plate(1000, 1000 * alpha, 10)


@pytest.mark.parametrize("alpha", [1, 2, 3.5, 12])
def test_each_stress_alone_buckles_at_its_classical_value(alpha):
    along, across = 4 * REFERENCE, (1 + alpha**-2) ** 2 * REFERENCE
    for stress in (stresses(along), stresses(y=across), stresses(along, -50)):
        assert checks(field(alpha), stress, **PAIK)["elastic_buckling"] == approx(1)
    shear = (5.34 + 4 / alpha**2) * REFERENCE
    assert checks(field(alpha), stresses(tau=1.01 * shear), **PAIK)["elastic_shear"] == approx(1.01)
    assert assessed(field(alpha), stresses(1, tau=1.01 * shear), **PAIK).worst == np.inf


@pytest.mark.parametrize("alpha", [1, 1.4, 2, 3, 4, 6, 9, 12, 30])
def test_biaxial_curve_against_navier(alpha):
    angle = np.linspace(0, pi / 2, 31)
    x, y = 4 * np.cos(angle), np.sin(angle)
    waves = (np.arange(1, 60)[:, None] / alpha) ** 2
    exact = REFERENCE * ((waves + 1) ** 2 / (x * waves + y)).min(axis=0)

    def found(share):
        return checks(field(alpha), stresses(share * exact * x, share * exact * y), **PAIK)

    assert found(1.05)["elastic_buckling"].min() > 1
    assert found(0.82)["elastic_buckling"].max() < 1


def test_compression_with_shear_on_a_square_plate_is_the_classical_parabola():
    stress = stresses(0.64 * 4 * REFERENCE, tau=0.6 * 9.34 * REFERENCE)
    assert checks(field(1), stress, **PAIK)["elastic_buckling"] == approx(1, abs=0.002)


def test_exponents_join_up():
    found = exponents(np.linspace(1, 15, 14_001))
    for curve in (found.x, found.y, found.shear_on_x, found.shear_on_y):
        assert curve.min() >= 0.59
        assert np.abs(np.diff(curve)).max() < 0.51


def test_pressure_earns_a_long_plate_nothing():
    pressed, plain = (checks(field(3), stresses(10, 10, p=p), **PAIK) for p in (0.04, 0))
    assert pressed["elastic_buckling"] == plain["elastic_buckling"] > 0


def test_a_stiffener_is_never_left_unchecked():
    case = plate(500, 6000, 12), stresses(100), "FB50x6"
    found = checks(*case, **PAIK)
    assert found["elastic_buckling"] < 1 < found["stiffener_buckling"]
    assert found["stiffener_buckling"] == checks(*case)["stiffener_buckling"]
