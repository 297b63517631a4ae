"""The array code against the scalar referee, on seeded random panels."""

from dataclasses import astuple

import numpy as np
import pytest

from checks.dnv import DnvRpC201
from checks.profiles import from_designation
from checks.sections import Section
from tests.checks.dnv import longhand
from tests.checks.rule_cases import plate, stresses

COUNT = 400
STIFFENERS = ["HP100x7", "HP200x10", "HP300x11", "L150x90x10", "FB120x12", "T200x8+100x10"]
STRINGERS = ["T200x8+100x10", "T300x9+240x11", "T600x18+300x25"]


class Sample:
    """Tension, wide fields, stocky and slender plates, and pressures that thin the web."""

    def __init__(self, seed):
        random = np.random.default_rng(seed)
        self.s, self.span = random.uniform(300, 1600, COUNT), random.uniform(900, 5000, COUNT)
        self.t, self.fy = random.uniform(6, 25, COUNT), random.choice([235.0, 355.0], COUNT)
        self.width = self.s * random.integers(2, 9, COUNT)
        self.x, self.y = random.uniform(-90, 130, COUNT), random.uniform(-50, 50, COUNT)
        self.tau, self.p = random.uniform(0, 70, COUNT), 10 ** random.uniform(-3.5, -0.6, COUNT)
        self.relief = random.uniform(0.7, 1, COUNT)
        self.profiles = [from_designation(name) for name in random.choice(STIFFENERS, COUNT)]
        self.stringers = [from_designation(name) for name in random.choice(STRINGERS, COUNT)]
        self.plate = plate(self.s, self.span, self.t, self.fy, width=self.width)
        self.stress = stresses(self.x, self.y, self.tau, self.p, relief=self.relief)

    def sizes(self, i):
        return self.s[i], self.span[i], self.t[i]

    def loads(self, i):
        return self.x[i], self.y[i], self.tau[i], self.p[i]


def compare(assessment, referee):
    compared = 0
    for i in range(COUNT):
        try:
            expected = referee(i)
        except (ValueError, ZeroDivisionError):
            assert assessment.worst[i] > 1
            continue
        found = {name: values[i] for name, values in assessment.utilisations.items()}
        assert found == pytest.approx(expected, rel=1e-8), i
        compared += 1
    assert compared > 0.7 * COUNT


@pytest.fixture(autouse=True)
def _quiet():
    with np.errstate(all="ignore"):
        yield


def test_bare_plate():
    case = Sample(1)
    found = DnvRpC201().bare_plate(case.plate, case.stress)
    compare(found, lambda i: longhand.bare_plate(*case.sizes(i), case.fy[i], *case.loads(i)))


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
@pytest.mark.parametrize(
    ("side", "bracket"), [("both", None), ("plate", None), ("stiffener", None), ("both", 1000.0)]
)
def test_stiffened_plate(ends, side, bracket):
    case = Sample(2)
    rules = DnvRpC201(ends=ends, pressure_side=side, tripping_bracket_spacing=bracket)
    found = rules.stiffened(case.plate, Section.of(case.profiles), case.stress)

    def referee(i):
        field = *case.sizes(i), case.fy[i], astuple(case.profiles[i])[1:]
        options = case.relief[i], ends, side, bracket or np.inf, case.width[i]
        return longhand.stiffened(*field, *case.loads(i), *options)

    compare(found, referee)
    assert (found.utilisations["stiffener_shear"] > 0.5).any()


def test_girder():
    case = Sample(3)
    sections = Section.of(case.profiles), Section.of(case.stringers)
    found = DnvRpC201().stringer(case.plate, *sections, case.stress)

    def referee(i):
        profiles = astuple(case.profiles[i])[1:], astuple(case.stringers[i])[1:]
        return longhand.girder(*case.sizes(i), case.width[i], case.fy[i], *profiles, *case.loads(i))

    compare(found, referee)
