import pytest

from stiffopt.solvers.calculix.limit_point import LoadPath, State


def path(*factors, step=0.15, yields_at=2, moving=()):
    states = [
        State(n * step, factor, 10.0 * n, n >= yields_at, 0.5 * (n in moving))
        for n, factor in enumerate((0.0, *factors))
    ]
    return LoadPath(2.0, states)


def test_a_load_that_falls_after_yield_has_passed_its_limit():
    found = path(0.5, 0.9, 1.0, 0.95)
    assert found.collapsed and found.far_enough
    assert found.highest.factor == 1.0


def test_a_plateau_is_a_limit():
    assert path(0.5, 1.0, 1.001, 1.002).collapsed
    assert not path(0.5, 0.9, 1.0, 1.001).collapsed


def test_a_solver_that_stops_while_the_load_rises_shows_no_limit():
    assert not path(0.5, 0.9, 1.0).collapsed
    assert not path(0.5, 0.9, 0.90001, 0.90002, step=1e-3).collapsed


def test_a_soft_start_is_no_plateau():
    assert not path(0.004, 0.008, 0.012, yields_at=0).collapsed


def test_an_elastic_snap_is_no_limit():
    assert not path(0.5, 0.9, 0.8, yields_at=9).collapsed


def test_a_dip_gets_time_to_recover():
    assert not path(0.5, 0.9, 0.85, step=0.02).far_enough
    assert path(0.5, 0.9, 0.7, step=0.02).far_enough
    assert not path(0.5, 0.9, 0.8, 0.85).collapsed


def test_load_that_inertia_holds_up_does_not_count():
    assert path(0.5, 0.9, 1.3, 0.6, moving=(3, 4)).highest.factor == 0.9


def test_the_deflection_is_read_where_the_load_is_first_reached():
    assert path(0.5, 1.5, 0.9).deflection_at(1.0) == pytest.approx(15)
    assert path(0.5, 0.9).deflection_at(1.0) is None
