"""What must hold of the rule set, on seeded random panels, and its range."""

from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx

from checks.forms import Kind
from checks.quantities import labelled
from checks.semi_analytical import SemiAnalytical, path
from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import build_rule_set
from tests.checks.calculator import hold_working, written_out
from tests.checks.rule_cases import assessed, checks, plate, section, stresses

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
CODE = {"code": "semi-analytical"}
IN_PLANE = ("sigma_x", "sigma_x1", "sigma_x2", "sigma_y1", "sigma_y2", "tau")
IN_PLANE += ("unrelieved_x1", "unrelieved_x2")
STIFFENER, STRINGER = section("HP160x8"), section("T300x9+150x12")
both_ends = pytest.mark.parametrize("ends", ["sniped", "continuous"])


def random_cases(count, seed=0):
    random = np.random.default_rng(seed)
    t = random.uniform(6, 16, count)
    s = t * np.exp(random.uniform(np.log(25), np.log(160), count))
    span = s * np.exp(random.uniform(np.log(0.6), np.log(4), count))

    def loads(scale):
        return random.normal(0.5, 1, count) * scale * random.choice([0, 0.2, 1], count)

    x, y = loads(80), loads(30)
    pressure = random.choice([0, 0.05, 0.2], count) * 355 * (t / s) ** 2
    stress = stresses(
        x, y, np.abs(loads(60)) + 1, pressure, x - abs(loads(60)), y - abs(loads(30)), 0.9
    )
    return plate(s, span, t, np.full(count, 355.0), width=4 * s, bays=2), stress


def scaled(stress, factor):
    return replace(stress, **{name: factor * getattr(stress, name) for name in IN_PLANE})


def element(batch, index):
    arrays = [each.name for each in fields(batch) if each.name not in ("steel", "form")]
    return replace(batch, **{name: getattr(batch, name)[index] for name in arrays})


def parts(rules, where, stress):
    return [
        rules.bare_plate(where, stress),
        rules.stiffened(where, STIFFENER, stress),
        rules.stringer(where, STIFFENER, STRINGER, stress),
    ]


@both_ends
def test_every_panel_in_the_range_converges_whatever_else_is_in_the_batch(ends):
    rules, (where, stress) = SemiAnalytical(ends=ends), random_cases(60)
    together = parts(rules, where, stress)
    columns = [{**part.utilisations, **part.advisory} for part in together]
    assert set().union(*columns) == set(rules.clauses)
    assert all(np.all(values >= 0) for own in columns for values in own.values())
    assert all(np.all(own["not_converged"] == 0) for own in columns)
    assert all(list(labelled(step)) for part in together for step in part.steps.values())
    assert 0.3 < np.mean(together[1].worst <= 1) < 0.95
    for row in range(0, 60, 20):
        alone = parts(rules, element(where, row), element(stress, row))
        for one, many in zip(alone, columns, strict=True):
            assert one.utilisations == approx({k: many[k][row] for k in one.utilisations}, rel=1e-6)
            assert hold_working(one) > 5


def test_the_utilisation_is_the_material_factor_over_a_factor_on_the_stresses():
    where, stress = random_cases(20)
    first = SemiAnalytical(1.0).stiffened(where, STIFFENER, stress)
    second = SemiAnalytical(1.2).stiffened(where, STIFFENER, scaled(stress, 0.5))
    assert second.utilisations["ultimate"] == approx(0.6 * first.utilisations["ultimate"], rel=1e-4)
    buckling = first.advisory["elastic_buckling"]
    assert second.advisory["elastic_buckling"] == approx(0.6 * buckling, rel=1e-6)
    assert first.advisory["buckling"] == approx(
        np.maximum(buckling, first.utilisations["ultimate"])
    )


@both_ends
def test_a_small_change_of_load_is_a_small_change_of_strength(ends):
    rules, (where, stress) = SemiAnalytical(ends=ends), random_cases(100, 1)
    nudged = replace(stress, sigma_y1=stress.sigma_y1 + 0.01, tau=stress.tau - 0.01)
    nudged = replace(nudged, pressure=stress.pressure + 1e-6)
    before, after = (rules.stiffened(where, STIFFENER, own).worst for own in (stress, nudged))
    assert after == approx(before, rel=0.05)


def test_pressure_and_tension_earn_no_credit():
    rules, (where, stress) = SemiAnalytical(), random_cases(100, 2)
    pressed, free = (
        rules.stiffened(where, STIFFENER, replace(stress, pressure=own)).utilisations["ultimate"]
        for own in (stress.pressure, 0 * stress.pressure)
    )
    assert np.all(pressed >= free / 1.05) and np.any(pressed > 1.1 * free)
    loose, taut = (checks(plate(1200, 3000, 8), stresses(x, 20), **CODE) for x in (0, -100))
    assert taut["elastic_buckling"] == approx(loose["elastic_buckling"])
    assert taut["ultimate"] > loose["ultimate"]


def test_a_field_wider_than_long_is_the_turned_field():
    wide = plate(2000, 800), stresses(30, 70, 20, x2=-10, y2=40)
    turned = plate(800, 2000), stresses(70, 30, 20, x2=40, y2=-10)
    one, other = (SemiAnalytical().strength(a, None, None, b).found for a, b in (wide, turned))
    assert one.buckling.lowest == approx(other.buckling.lowest, rel=1e-6)
    assert one.elastic.limit.factor == approx(other.elastic.limit.factor, rel=1e-3)


@both_ends
@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_an_unloaded_panel_passes(ends, zero):
    found = checks(plate(), stresses(zero, zero, 0, zero), "HP200x10", ends=ends, **CODE)
    assert found["ultimate"] == found["buckling"] == 0


@pytest.mark.parametrize("profile", [None, "T300x9+240x11"])
@pytest.mark.parametrize(
    "load",
    [{"x": -360}, {"y": -360}, {"x": 5, "x2": -360}, {"x": 360}, {"tau": 206}, {"p": -30}]
    + [{"x": 20, name: np.nan} for name in ("y", "tau", "p")],
    ids=str,
)
def test_neither_yield_nor_an_undefined_load_passes(profile, load):
    found = checks(plate(300, 900, 40), stresses(**load), profile, material_factor=1, **CODE)
    assert found["ultimate"] > 1


@pytest.mark.parametrize(
    ("where", "load", "column", "words"),
    [
        (plate(2100, 4000, 8), {"x": 1}, "range_slenderness", "250 thicknesses"),
        (plate(300, 6300, 12), {"x": 1}, "range_aspect", "20 times"),
        (plate(1600, 5000, 8), {"x": 1, "p": 0.028}, "range_pressure", "pressure alone"),
    ],
)
def test_outside_its_range_there_is_no_credit_and_the_sheet_says_why(where, load, column, words):
    found = assessed(where, stresses(**load), **CODE)
    assert found.utilisations["ultimate"] == np.inf and found.advisory[column] > 1
    assert any(words in line.meaning for line in written_out(found))


def test_nor_is_there_without_convergence(monkeypatch):
    monkeypatch.setattr(path, "MOST_ITERATIONS", 1)
    found = checks(plate(1600, 4000, 8), stresses(tau=10), **CODE)
    assert found["ultimate"] == found["not_converged"] == np.inf


@pytest.mark.parametrize("kind", [Kind.OPENING, Kind.FREE_EDGE, Kind.WEB])
def test_plating_whose_edges_can_pull_in_must_not_buckle(kind):
    case = plate(1600, 4000, 8), stresses(tau=40)
    plain, loose = (
        build_rule_set(Rules(**CODE), own).bare_plate(*case) for own in (Kind.PLAIN, kind)
    )
    assert plain.utilisations["ultimate"] < 1 < plain.advisory["elastic_buckling"]
    assert loose.utilisations["ultimate"] == approx(plain.advisory["elastic_buckling"])


def test_pressure_from_one_side_spares_the_flange_that_it_stretches():
    case = plate(500, 5000, 12), stresses(100, p=0.015), "HP140x7"
    found = {
        side: checks(*case, pressure_side=side, ends="continuous", **CODE)["ultimate"]
        for side in ("plate", "stiffener", "both")
    }
    assert found["plate"] < found["stiffener"] == approx(found["both"])
