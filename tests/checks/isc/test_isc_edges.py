"""Appendix 2 for free, clamped and curved plates, against classical buckling factors."""

from itertools import product

import numpy as np
import pytest

from checks.forms import Edges, Pair
from checks.isc.clamped import clamped_factors
from checks.isc.curved import axial_reduction, curved_factors, hoop_reduction
from checks.isc.free_edges import normal_factor, shear_factor
from tests.checks.isc.ritz import buckling_factor

PAIRS = ["SS", "CC", "SF", "CF", "FF"]
WITH_A_FREE_EDGE = [
    (ends, sides)
    for ends, sides in product(PAIRS, repeat=2)
    if "F" in ends + sides and ((ends + sides).count("F") < 3 or "C" in ends + sides)
]


def pair(letters):
    return Pair(np.array(letters.count("F")), np.array(letters.count("C")))


def ours(ends, sides, aspect, psi=1.0):
    return float(normal_factor(np.array(aspect), pair(ends), pair(sides), np.array(psi), 0.3))


@pytest.mark.parametrize(
    ("ends", "sides", "aspect", "load", "k"),
    [
        ("SS", "SS", 1.0, "along", 4.0),
        ("SS", "SF", 1.0, "along", 1.40),
        ("SS", "CF", 1.635, "along", 1.28),
        ("SS", "CC", 0.66, "along", 6.97),
        ("CC", "CC", 1.0, "along", 10.07),
        ("SS", "SS", 1.0, "shear", 9.33),
        ("CC", "CC", 1.0, "shear", 14.64),
    ],
)
def test_the_referee_gives_the_textbook_factors(ends, sides, aspect, load, k):
    assert buckling_factor(ends, sides, aspect, **{load: 1.0}) == pytest.approx(k, rel=0.005)


@pytest.mark.parametrize(("sides", "aspect"), list(product(["SF", "CF"], [0.7, 1.0, 2.0, 5.0])))
def test_an_outstand_has_its_classical_factor(sides, aspect):
    exact = buckling_factor("SS", sides, aspect, along=1.0)
    assert 0.9 * exact < ours("SS", sides, aspect) < 1.035 * exact


@pytest.mark.parametrize(("ends", "sides"), WITH_A_FREE_EDGE)
def test_no_factor_with_free_edges_overrates_the_plate(ends, sides):
    for aspect in (0.25, 0.6, 1.0, 1.7, 4.0):
        for psi in (1.0, 0.0, -1.0):
            exact = buckling_factor(ends, sides, aspect, along=1.0, psi=psi)
            assert ours(ends, sides, aspect, psi) < 1.05 * exact, (aspect, psi)
        in_shear = shear_factor(np.array(aspect), Edges(pair(ends), pair(sides))) / np.sqrt(3)
        assert in_shear < 1.05 * buckling_factor(ends, sides, aspect, shear=1.0), aspect


def test_case_4_as_printed_would_overrate_a_long_outstand():
    printed = (0.425 + 1 / 5.0**2) * (3 - 0) / 2
    assert printed > 1.1 * buckling_factor("SS", "SF", 5.0, along=1.0, psi=0.0)


@pytest.mark.parametrize("aspect", [1.0, 1.5, 2.5, 5.0])
@pytest.mark.parametrize(("ends", "sides"), [("SS", "CC"), ("CC", "SS"), ("CC", "CC")])
def test_clamped_plates_have_their_classical_factors(ends, sides, aspect):
    along, across, shear = clamped_factors(np.array(aspect), Edges(pair(ends), pair(sides)))
    exact = buckling_factor(ends, sides, aspect, along=1.0)
    assert 0.85 * exact < along < 1.035 * exact
    exact = buckling_factor(ends, sides, aspect, across=1.0)
    assert (0.85 * exact if sides == "CC" else -1) < across < 1.035 * exact
    assert shear / np.sqrt(3) < 1.035 * buckling_factor(ends, sides, aspect, shear=1.0)


@pytest.mark.parametrize(("length", "radius", "t"), [(1500, 3000, 10), (3000, 2000, 8)])
def test_a_cylinder_has_batdorfs_factors(length, radius, t):
    """NACA Report 874, for hinged ends."""
    axial, hoop, shear = curved_factors(*np.array([length, radius, t], dtype=float))
    z, waves = length**2 / (radius * t) * np.sqrt(0.91), np.linspace(0.5, 30, 3000) ** 2
    pressed = (1 + waves) ** 2 / waves + 12 * z**2 / (np.pi**4 * waves * (1 + waves) ** 2)
    assert axial == pytest.approx(0.702 * z, rel=0.03)
    assert hoop == pytest.approx(pressed.min(), rel=0.05)
    assert shear / np.sqrt(3) == pytest.approx(0.85 * z**0.75, rel=0.05)


@pytest.mark.parametrize("curve", [axial_reduction, hoop_reduction])
def test_a_cylinders_curves_have_no_step_and_stay_below_elastic_buckling(curve):
    slenderness = np.linspace(0.05, 4, 4000)
    share = curve(slenderness)
    assert np.abs(np.diff(share)).max() < 0.003
    assert (share <= np.minimum(1, 0.66 / slenderness**2)).all()
