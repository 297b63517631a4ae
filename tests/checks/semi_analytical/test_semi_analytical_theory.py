"""The solver against classical solutions and hand calculations."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import trapezoid

from checks.profiles import Profile
from checks.semi_analytical import SemiAnalytical, field, solver
from checks.semi_analytical.collapse import Mode
from checks.semi_analytical.model import Panel
from checks.semi_analytical.path import follow
from checks.semi_analytical.restraint import Web, restraint
from checks.semi_analytical.series import series_of
from checks.steel import Steel
from tests.checks.rule_cases import plate, section, stresses

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
E, NU = 210_000.0, 0.3


def rigidity(t):
    return E * t**3 / (12 * (1 - NU**2))


def solved(where, stress, profile=None, stringer=None, ends="continuous"):
    sections = (name and section(name) for name in (profile, stringer))
    return SemiAnalytical(1.0, ends).strength(where, *sections, stress).found


def traced(where, stress, step=0, waves=5, yields=False):
    own = Panel(where, None, stress, "sniped", "both").field()
    own = own._replace(residual_x=0.0, residual_y=0.0)
    series = series_of(step, waves)
    energy = field.energy_of(series, field.Fields(*np.array(own, float)[:, None]), Steel())
    return series, energy, follow(series, energy if yields else energy.elastic()).states


# Timoshenko and Gere, Theory of Elastic Stability, chapter 9; shear by Stein and Neff
@pytest.mark.parametrize(
    ("span", "load", "k"),
    [
        (2000, {"x": 1}, 4.0),
        (1400, {"x": 1}, 4.47),
        (3000, {"y": 1}, (1 + 1 / 9) ** 2),
        (1000, {"x": 1, "y": 1}, 2.0),
        (1000, {"x": 1, "x2": 0}, 7.81),
        (2000, {"x": 1, "x2": -1}, 23.9),
        (1000, {"y": 1, "y2": -1}, 25.6),
        (1000, {"tau": 1}, 9.33),
        (2000, {"tau": 1}, 6.55),
    ],
)
def test_a_bare_plate_has_the_classical_buckling_factor(span, load, k):
    found = solved(plate(1000, span, 10), stresses(**load)).buckling.lowest
    assert found == approx(k * np.pi**2 * rigidity(10) / (10 * 1000**2), rel=0.01)


def test_massive_stiffeners_clamp_the_plate():
    massive = Profile("block", "tee", 150, 100, 150, 100)
    found = solved(plate(1000, 4000, 4.5, width=201_000), stresses(1), massive).buckling.local
    k = found * 4.5 * 1000**2 / (np.pi**2 * rigidity(4.5))
    assert k == approx(6.97, rel=0.02)


def test_a_flat_bar_resists_a_long_wave_by_torsion_and_loses_that_at_its_own_buckling_stress():
    h, t, wave = 100.0, 10.0, np.array([[np.pi / 20_000]])
    web = Web(*np.array([[h], [t], [0], [0], [0]]))
    stiffness, per_mpa = restraint(web, Steel(), wave, wave)
    shear_modulus = E / (2 * (1 + NU))
    assert stiffness == approx(shear_modulus * h * t**3 / 3 * wave**2, rel=1e-3)
    assert stiffness / per_mpa == approx(shear_modulus * (t / h) ** 2, rel=1e-3)


def test_a_held_flange_leaves_the_web_as_a_propped_or_a_clamped_beam():
    wave = np.array([[1e-5]])
    for torsion, factor in ((0, 3), (1e22, 4)):
        web = Web(*np.array([[300.0], [10], [0], [1e32], [torsion]]))
        found = restraint(web, Steel(), wave, wave)[0]
        assert found == approx(factor * rigidity(10) / 300, rel=1e-3)


def test_a_light_pressure_gives_navier_s_deflection(monkeypatch):
    monkeypatch.setattr(field, "PLATE_TOLERANCE", 1e-7)
    series, energy, states = traced(plate(1000, 1000, 20), stresses(1, p=0.002), yields=True)
    found = series.heights(states.amplitudes[0] - energy.initial)
    assert found == approx(0.00406 * 0.002 * 1000**4 / rigidity(20), rel=0.003)


def test_just_past_buckling_a_square_plate_follows_marguerre(monkeypatch):
    """σ/σcr = 1 + 3 (1 - ν²) (w/t)²/8, and half of the stiffness is left."""
    monkeypatch.setattr(field, "PLATE_TOLERANCE", 1e-7)
    series, energy, states = traced(plate(1000, 1000, 10), stresses(1))
    ratio, depth = states.factor[2] / energy.buckling, series.heights(states.amplitudes[2]) / 10
    assert 1.05 < ratio < 1.2
    assert ratio - 1 == approx(3 * (1 - NU**2) / 8 * depth**2, rel=0.03)
    assert 1 / (1 + states.give[2, 0, 0] * E / 1000**4) == approx(0.5, rel=0.05)


def test_the_membrane_stresses_meet_von_karman_s_equations():
    a, b, load = 2000.0, 1000.0, stresses(40, 10, 30, x2=-10, y2=2)
    series, energy, states = traced(plate(b, a, 8), load, step=3, waves=3)
    fine = np.linspace(0, 1, 201)
    dx, dy = a / 200, b / 200

    def curvature_product(amplitudes):
        waves = np.sin(np.outer(series.terms.m, fine)), np.sin(np.outer(series.terms.n, fine))
        w_x, w_y = np.gradient(np.einsum("k,ki,kj->ij", amplitudes, *waves), dx, dy)
        (w_xx, w_xy), w_yy = np.gradient(w_x, dx, dy), np.gradient(w_y, dy, axis=1)
        return w_xy**2 - w_xx * w_yy

    sizes, harmonics = (
        energy.airy[0] * states.stretch[-1, 0, : len(series.harmonics.m)],
        series.harmonics,
    )
    x, y, tau = (
        np.einsum(
            "k,ki,kj->ij", own, *(wave(np.outer(k, fine)) for k in (harmonics.m, harmonics.n))
        )
        for own, wave in zip(sizes, (np.cos, np.cos, np.sin), strict=True)
    )
    inner = np.s_[2:-2, 2:-2]
    x_x, (tau_x, tau_y) = np.gradient(x, dx, axis=0), np.gradient(tau, dx, dy)
    assert np.abs(x_x + tau_y)[inner].max() < 0.01 * np.abs(x_x).max()
    assert np.abs(np.gradient(y, dy, axis=1) + tau_x)[inner].max() < 0.01 * np.abs(tau_x).max()
    laplace = sum(
        np.gradient(np.gradient(x + y, d, axis=k), d, axis=k) for k, d in enumerate((dx, dy))
    )
    source = E * (
        curvature_product(states.amplitudes[-1, 0]) - curvature_product(energy.initial[0])
    )
    assert np.abs(laplace + source)[inner].max() < 0.03 * np.abs(source).max()

    # Whatever the buckles do, the edges carry the applied force and moment.
    edge = trapezoid(states.stress[-1, 0, 0], series.xi, axis=0)
    assert trapezoid(edge, series.eta) == approx(15 * states.factor[-1, 0], rel=1e-4)
    moment = trapezoid(edge * (series.eta - 0.5), series.eta)
    assert moment == approx(-50 / 12 * states.factor[-1, 0], rel=0.05)


def tee_on(breadth, t):
    """Area, I, and the neutral axis to the top, of T100x10+60x10 on this plating."""
    parts = [(breadth * t, 0, 0), (1000, t / 2 + 50, 10 * 100**3 / 12), (600, t / 2 + 105, 5000)]
    area = sum(own for own, _, _ in parts)
    axis = sum(own * z for own, z, _ in parts) / area
    return area, sum(i + own * (z - axis) ** 2 for own, z, i in parts), t / 2 + 110 - axis


def test_a_long_stiffener_on_stocky_plating_is_a_perry_column():
    span, (area, inertia, to_top) = 5000, tee_on(300, 12)
    found = solved(plate(300, span, 12, width=60_300), stresses(1), "T100x10+60x10")
    euler = np.pi**2 * E * inertia / (area * span**2)
    assert found.buckling.lowest == approx(euler, rel=0.02)
    # The bow is there before the load, so that only its growth is stressed.
    bowed = span / 1000 * to_top * area / inertia
    mean = (355 + (1 + bowed) * euler) / 2
    assert found.elastic.limit.factor == approx(mean - np.sqrt(mean**2 - 355 * euler), rel=0.03)
    assert found.elastic.limit.mode in (Mode.FLANGE, Mode.OVERALL)


def test_a_stringer_must_brace_the_stiffeners_as_winter_s_spring_does():
    """One spring between two hinged bays holds a force P if its stiffness is 2 P/l."""
    where = plate(300, 2000, 12, width=6000, bays=2)
    found = solved(where, stresses(1), "T100x10+60x10", "T100x10+60x10").buckling.lowest
    spring = E * tee_on(1580, 12)[1] * (np.pi / 6000) ** 4
    force = 12 * (1 + 19 * 1600 / (6000 * 12))
    assert found == approx(spring * 2000 / 2 / force, rel=0.03)


def test_a_sniped_stiffener_bows_towards_its_flange_by_itself():
    found = solved(plate(300, 1000, 20), stresses(100, relief=0.9), "FB100x10", ends="sniped")
    member = found.elastic.member
    # Loaded at the plate's mid-plane, it has no moment there: κ = ε A e/(I + A e²).
    curvature = member.strain / E * 1000 * 60 / (10 * 100**3 / 12 + 1000 * 60**2)
    bow = abs(member.deflection * (1 - member.instability) - curvature * 1000**2 / 8)
    assert bow == approx(1.0, rel=1e-6)


@pytest.mark.parametrize(
    ("load", "von_mises"),
    [({"x": -1}, 1), ({"tau": 1}, 3**0.5), ({"x": -1, "y": 1}, 3**0.5), ({"x": 1, "y": 1}, 1)],
)
def test_a_very_stocky_plate_fails_just_short_of_yield(load, von_mises):
    found = solved(plate(300, 600, 50), stresses(**load))
    for analysis in found.analyses.values():
        assert 0.9 < analysis.limit.factor * von_mises / 355 <= 1


def test_between_two_stiffeners_the_pulls_of_diagonal_buckles_are_not_anchored():
    """What is odd about mid-span in σy on a side has nothing to balance it in the next field."""

    def odd_pull(share):
        own = Panel(plate(1000, 2000, 6), None, stresses(tau=50), "sniped", "both").field()
        fields = field.Fields(*np.array(own._replace(share=share), float)[:, None])
        series = series_of(3, 4)
        side = follow(series, field.energy_of(series, fields, Steel())).states.stress[3, 0, 1, :, 0]
        return np.abs(side - side[::-1]).max()

    assert odd_pull(1.0) < 0.1 * odd_pull(0.0)


@pytest.mark.parametrize(
    ("profile", "mode"), [(None, Mode.PLATE), (Profile("FB", "flat", 150, 12, 0, 0), Mode.FLANGE)]
)
def test_the_allowance_for_a_short_series_covers_a_longer_one(monkeypatch, profile, mode):
    panel = plate(1400, 3400, 8), stresses(tau=60), profile
    short = solved(*panel, ends="sniped").as_welded.limit
    keys = solver.series_keys
    monkeypatch.setattr(solver, "series_keys", lambda *sizes: np.add(keys(*sizes), [0, 2]))
    assert short.mode == mode
    assert short.factor < solved(*panel, ends="sniped").as_welded.limit.reached < short.reached
