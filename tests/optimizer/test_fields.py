"""From a layout to the plate, the stresses and the bill."""

import numpy as np
import pytest

from optimizer.assess import assess
from optimizer.cost import Bill
from optimizer.fields import Relief, bare_field, stiffened_fields
from optimizer.load_factor import load_factor
from tests.optimizer.problems import layout, one_panel, problem_of

FIRST = np.array([0])


def fields_of(problem, layouts):
    return stiffened_fields(problem, problem.zone_of(), FIRST, FIRST, layouts)


def test_stress_relief_as_veltenaar_works_it():
    assert 30 * Relief.of(8, 0.02112 / 0.04).mean == pytest.approx(19.63, abs=0.005)


@pytest.mark.parametrize("count", [1, 2, 7])
def test_relief_keeps_the_panel_s_force_and_its_moment(count):
    table = one_panel((200, 0, 0), width=4000, thickness=10, sigma_x2_mpa=-80)
    problem = problem_of(table, {"catalogue.stiffeners": ["FB200x20"]})
    high, low = fields_of(problem, layout(problem, count, "FB200x20"))
    first, last = high.stress.sigma_x1[0], low.stress.sigma_x2[0]
    places = np.linspace(2000, -2000, count + 2)[1:-1]
    in_stiffeners = 4000 * np.linspace(first, last, count + 2)[1:-1]
    assert 40_000 * (first + last) / 2 + in_stiffeners.sum() == pytest.approx(40_000 * 60)
    modulus = 10 * 4000**2 / 6
    assert modulus * (first - last) / 2 + in_stiffeners @ places == pytest.approx(modulus * 140)


def test_turned_stiffeners_take_sigma_y_and_relieve_only_that():
    problem = problem_of(one_panel((30, 20, -10), length=6000, width=3000, thickness=10))
    turned = layout(problem, 5, "FB100x10", 1, turned=True)
    (field,) = fields_of(problem, turned)
    plate, stress = field.plate, field.stress
    assert (plate.spacing, plate.span, plate.panel_width) == (1000, 1500, 6000)
    assert (stress.sigma_y1, stress.tau) == (30, 10)
    assert stress.sigma_x == pytest.approx(20 * 60_000 / 65_000)


def test_a_bare_plate_lies_along_its_longer_side():
    problem = problem_of(one_panel((30, 20, 0), length=1000, width=3000))
    field = bare_field(problem, problem.zone_of(), FIRST, FIRST)
    assert (field.plate.spacing, field.stress.sigma_x, field.stress.sigma_y1) == (1000, 20, 30)


@pytest.mark.parametrize("flip", [1, -1])
def test_varying_stresses_are_checked_in_the_outer_strips_and_bays(flip):
    (x, x2), (y, y2) = (80, -40)[::flip], (30, 10)[::flip]
    table = one_panel((x, y, 0), sigma_x2_mpa=x2, sigma_y2_mpa=y2)
    problem = problem_of(table, {"rules.stress_relief": False})
    fields = fields_of(problem, layout(problem, 3, "HP160x8", 1))
    names = ("sigma_x", "sigma_x1", "sigma_x2", "sigma_y1", "sigma_y2")
    assert [tuple(getattr(field.stress, name)[0] for name in names) for field in fields] == [
        (50, 80, 50, 30, 20),
        (50, 80, 50, 20, 10),
        (-10, -10, -40, 30, 20),
        (-10, -10, -40, 20, 10),
    ]


def test_a_sniped_end_yields_under_the_unrelieved_stress():
    for ends, relief in (("sniped", 1), ("continuous", 32 / 36)):
        settings = {"rules.ends": ends, "catalogue.stiffeners": ["FB100x10"]}
        problem = problem_of(one_panel((100, 0, 0)), settings)
        verdict = assess(problem, layout(problem, 4, "FB100x10"))
        assert verdict.checks["yield"][0, 0] == pytest.approx(100 * relief * 1.15 / 355)


def test_the_bill_by_hand():
    problem = problem_of(one_panel((1, 1, 1), length=6000, width=4000))
    bill = Bill(problem, FIRST, layout(problem, 3, "FB100x10", 2, "T500x15+250x20"))
    assert bill.weld_m == 3 * 2 * 6 + 2 * 4 * 4
    mass = 7850 * (3 * 6 * 0.001 + 2 * 4 * 0.0125)
    assert bill.mass_kg == pytest.approx(mass)
    volume = 36 * 4**2 + 32 * (0.43 * (355 / 420) ** 0.75 * 15) ** 2
    assert bill.weld_cm3 == pytest.approx(volume)
    assert bill.cost == pytest.approx(1.5 * mass + 1.5 * volume + 40 * 5 + 30 * 6)


def test_the_load_factor_of_a_plate_in_tension_is_its_reserve_against_yield():
    problem = problem_of(one_panel((-100, 0, 0)))
    assert load_factor(problem, 0, 0, layout(problem)) == pytest.approx(355 / 1.15 / 100, rel=1e-6)


@pytest.mark.parametrize(("stress", "pressure", "factor"), [(0, 0, np.inf), (1, 0.5, 0)])
def test_the_load_factor_at_its_extremes(stress, pressure, factor):
    problem = problem_of(one_panel((stress, 0, 0), pressure_mpa=pressure))
    assert load_factor(problem, 0, 0, layout(problem)) == factor
