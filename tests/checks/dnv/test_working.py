"""Every printed formula of the practice, keyed into a calculator, against the code's value."""

import numpy as np
import pytest

from checks.dnv.rule_set import DnvRpC201
from checks.supplements import stiffener_yield
from tests.checks.calculator import hold_working
from tests.checks.rule_cases import plate, section, stresses

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
PROFILES = ["FB60x6", "FB200x14", "HP120x7", "HP300x12", "L150x90x10", "T300x9+240x11"]
STRINGERS = ["T200x8+100x10", "T500x16+250x20"]


def random_case(random):
    """Uniform and varying stresses, tension, zeros, and spacings above the span."""

    def load(scale):
        return random.normal(0.3, 1) * scale * random.choice([0, 0.2, 1, 2])

    def other_edge(first, scale):
        return first - abs(load(scale)) if random.random() < 0.5 else None

    sizes = random.uniform((250, 500, 5, 235, 235), (1500, 5000, 40, 460, 460))
    x, y, relief = load(60), load(30), random.choice([1, 0.8])
    stress = stresses(x, y, abs(load(30)), load(0.06), other_edge(x, 80), other_edge(y, 40), relief)
    return plate(*sizes, width=random.uniform(1600, 7000)), stress


def assessments(seed, count):
    random = np.random.default_rng(seed)
    for _ in range(count):
        ends, side = (
            str(random.choice(own))
            for own in (["sniped", "continuous"], ["both", "both", "plate", "stiffener"])
        )
        rules = DnvRpC201(1.15, ends, side, random.choice([None, 900.0]))
        field, stress = random_case(random)
        stiffener, stringer = (section(random.choice(own)) for own in (PROFILES, STRINGERS))
        yield rules.bare_plate(field, stress)
        yield rules.stiffened(field, stiffener, stress)
        yield rules.stringer(field, stiffener, stringer, stress)
        yield stiffener_yield(field, stiffener, stress, ends, 1.25)


@pytest.mark.parametrize("seed", range(3))
def test_every_printed_formula_gives_the_value_of_the_code(seed):
    assert sum(map(hold_working, assessments(seed, 40))) > 40 * 200
