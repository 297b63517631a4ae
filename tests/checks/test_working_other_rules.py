"""The printed workings of ABS, Paik, the deck, the joints and the service checks are true."""

from dataclasses import replace

import numpy as np
import pytest

from checks.abs import AbsGuide
from checks.combined import AllOf, Member, NoChecks
from checks.deck import WithDeckCheck
from checks.dnv import DnvRpC201
from checks.joints import CutOuts, IntermittentFillets
from checks.paik import PaikInteraction
from checks.service import Patch, ServiceChecks
from tests.checks.calculator import hold_working, written_out
from tests.checks.rule_cases import plate, section, stresses

STIFFENERS = "HP100x7", "HP260x10", "FB120x14", "FB200x8", "L160x90x9/12", "T300x6+200x7"
STRINGERS = "T600x12+200x20", *STIFFENERS[1:]


class Dice:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)

    def __call__(self, *choices):
        return choices[self.random.integers(len(choices))]

    def around(self, value):
        return value * self.random.uniform(0.5, 1.5)

    @property
    def ends(self):
        return self("sniped", "continuous")

    def edges(self, size):
        """The larger, then the other or None where the stress is uniform."""
        larger = self(0, 1, 1, 1, -1) * self.around(size)
        return larger, self(None, None, larger - self(0.3, 1, 2.5) * self.around(size))


def abs_guide(dice):
    flags = (dice(True, True, False) for _ in range(3))
    return AbsGuide(dice(0.6, 0.8), dice.ends, *flags, dice(None, 1200.0))


def paik(dice):
    return PaikInteraction(DnvRpC201(1.15, dice.ends))


def deck(dice):
    strength, deflection = dice((True, True), (True, False), (False, True))
    factors = dice(8.0, 10.0, 12.0), 1.15, 250.0, dice(True, False), dice(1.43, 0.72)
    return WithDeckCheck(NoChecks(), dice("paik", "class"), *factors, strength, deflection)


def joints(dice):
    loss = dice(0.0, 1.0)
    fillets = IntermittentFillets(0.4, dice.ends, dice(300.0, 600.0), 1.15, loss)
    return AllOf((Member("", fillets), Member("", CutOuts(0.5, loss))))


def service(dice):
    limits = (dice(None, limit, limit) for limit in (100.0, 250.0, 300.0, True, 8.0))
    patch = dice(None, Patch(5e3, (100, 100)), Patch(4e4, (200, 900)))
    return ServiceChecks(dice.ends, *limits, patch, dice(0.0, 50.0), dice((0.0, 0.0), (1.0, 0.5)))


def assessments(rules_of, seeds):
    for dice in map(Dice, seeds):
        rules, spacing = rules_of(dice), dice.around(dice(400, 700, 700, 2500))
        sizes = dice.around(dice(1200, 3500)), dice.around(dice(8, 16)), dice(235, 355), 355
        field = plate(spacing, *sizes, width=spacing * dice(2, 4, 9), bays=dice(2, 3))
        (x, x2), (y, y2) = dice.edges(dice(20, 120)), dice.edges(dice(5, 40))
        tau, p = dice(0, 10, 60) * dice.around(1), dice(0, 1, -1) * dice.around(dice(0.003, 0.05))
        stress = stresses(x, y, tau, p, x2, y2, relief=dice(1, 0.8))
        stiffener, stringer = section(dice(*STIFFENERS)), section(dice(*STRINGERS))
        short, long = sorted((field.spacing, field.span))
        yield rules.bare_plate(replace(field, spacing=short, span=long), stress)
        yield rules.stiffened(field, stiffener, stress)
        yield rules.stringer(field, stiffener, stringer, stress)


@pytest.fixture(autouse=True)
def _quiet():
    with np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize(
    ("rules_of", "cases"), [(abs_guide, 36), (paik, 10), (deck, 55), (joints, 10), (service, 40)]
)
def test_every_printed_line_gives_the_code_s_value(rules_of, cases):
    assert sum(map(hold_working, assessments(rules_of, range(cases)))) > 10 * cases


def test_abs_names_the_half_waves_in_which_a_stiffener_trips():
    found = AbsGuide().stiffened(plate(span=15000), section(STIFFENERS[2]), stresses(100))
    lines = {line.name: line for line in written_out(found)}
    waves = round(15000 / lines["l_n"].value)
    assert waves > 10
    assert lines["σ_ET"].heading.endswith(f"n = {waves}")
    hold_working(found)
