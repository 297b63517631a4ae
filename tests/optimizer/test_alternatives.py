"""The alternatives, with `assess` on each candidate in turn as the referee."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from benchmarks.topside import topside
from optimizer.alternatives import Ratings, find_alternatives
from optimizer.assess import assess
from optimizer.batches import SERIAL, Runner, best_layouts
from optimizer.candidates import Candidates
from optimizer.layouts import Layouts
from scenarios.study import load_study
from stiffopt.studies.design.columns import descriptions

SMALL = {
    "catalogue.stiffeners": ["HP100x7", "HP160x8", "HP220x10", "FB200x6"],
    "catalogue.stringers": ["T200x8+100x10", "T400x12+200x16"],
    "search.max_stiffeners": 6,
}
VARIANTS = {
    "plain": {},
    "both directions": {"search.direction": "best", "rules.ends": "continuous"},
    "along y": {"search.direction": "y", "rules.max_utilisation": 0.7},
    "limits": {"search.min_stiffeners": 2, "search.max_slenderness": 110.0},
    "three codes": {"rules.code": ["dnv-rp-c201", "abs", "isc-cfm"]},
    "no stringers": {"search.max_stringers": 0},
    "bare only": {"search.max_stiffeners": 0},
}


def awkward_table():
    """Ragged cases, a stress gradient, tied cases, an idle panel and a hopeless one."""
    table = topside(7, 12, seed=3)
    table["sigma_x2_mpa"] = table["sigma_x_mpa"] * 0.4
    stresses = ["sigma_x_mpa", "sigma_x2_mpa", "sigma_y_mpa", "tau_mpa", "pressure_mpa"]
    table.loc[table["panel"] == "W1.2", stresses] = 0.0
    table.loc[table["panel"] == "W1.3", "tau_mpa"] = 300.0
    twins = table[table["panel"] == "W1.4"].assign(load_case=lambda rows: "A" + rows["load_case"])
    return pd.concat([table.drop(index=[1, 2, 50]), twins])


def search(problem, most=None, runner=SERIAL, current=None):
    optimum = best_layouts(problem)
    current = current or optimum.layouts
    rated = Ratings.of_verdict(current, assess(problem, current))
    return current, find_alternatives(problem, rated, optimum, most, runner)


def named(problem, rows, layouts):
    return list(zip(rows.tolist(), descriptions(problem, layouts), strict=True))


def every_other_passing(problem, current):
    candidates, passing = Candidates.of(problem), set()
    for row in range(len(problem.panels)):
        layouts = candidates.of_panel(row)
        rows = np.full(len(layouts), row)
        passes = assess(problem, layouts, rows).passes
        passing.update(named(problem, rows[passes], layouts[passes]))
    return passing - set(named(problem, np.arange(len(current)), current))


def assert_rated_as_assess_does(problem, found):
    verdict = assess(problem, found.layouts, found.rows)
    names = np.array(list(problem.rules.clauses))
    assert verdict.passes.all()
    np.testing.assert_allclose(found.utilisation, verdict.utilisation, rtol=1e-12)
    assert found.case.tolist() == verdict.case.tolist()
    assert names[found.check].tolist() == verdict.governing_check.tolist()
    for name, values in zip(names, found.by_check.T, strict=True):
        np.testing.assert_allclose(values, verdict.checks[name].max(axis=1), rtol=1e-12)


@pytest.fixture(scope="module", params=VARIANTS)
def problem(request):
    return load_study(awkward_table(), SMALL | VARIANTS[request.param]).problem


@pytest.fixture(scope="module")
def passing(problem):
    return every_other_passing(problem, best_layouts(problem).layouts)


def test_a_small_job_gets_every_passing_layout_once(problem, passing):
    _, alternatives = search(problem)
    found = alternatives.ratings
    assert alternatives.tried is None
    assert sorted(named(problem, found.rows, found.layouts)) == sorted(passing)
    assert (np.diff(found.rows) >= 0).all()
    assert_rated_as_assess_does(problem, found)


@pytest.mark.parametrize("most", [0, 2, 25])
def test_a_shortlist_is_bounded_and_holds_only_passing_candidates(problem, passing, most):
    _, alternatives = search(problem, most)
    found = alternatives.ratings
    listed = named(problem, found.rows, found.layouts)
    assert len(set(listed)) == len(listed)
    assert set(listed) <= passing
    assert np.bincount(found.rows, minlength=1).max() <= most
    assert bool(listed) == bool(most and passing)
    assert_rated_as_assess_does(problem, found)


def test_a_layout_that_fails_only_in_a_case_that_does_not_govern_is_left_out():
    """Shear governs the stocky layouts; the pressure fails the light ones, and only those."""
    table = pd.DataFrame(
        {"panel": "P", "length_mm": 5000, "width_mm": 3000, "thickness_mm": 10}
        | {"load_case": [f"C{case}" for case in range(12)], "sigma_x_mpa": 0, "sigma_y_mpa": 0}
        | {"tau_mpa": [20] * 11 + [0], "pressure_mpa": [0] * 11 + [0.01]}
    )
    problem = load_study(table, SMALL).problem
    without_pressure = load_study(table[:11], SMALL).problem
    current, _ = search(problem)
    tempting = every_other_passing(without_pressure, current) - every_other_passing(
        problem, current
    )
    assert tempting
    for most in (None, 60):
        found = search(problem, most)[1].ratings
        assert len(found)
        assert tempting.isdisjoint(named(problem, found.rows, found.layouts))


def test_the_shortest_list_gives_a_wall_one_layout_in_common():
    table = topside(100, 12)
    table[["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]] *= 0.6
    problem = load_study(table).problem
    current, alternatives = search(problem, 2)
    found = alternatives.ratings
    counts = pd.Series(
        descriptions(problem, Layouts.joined([current, found.layouts]))
    ).value_counts()
    assert counts.max() == 100
    assert len(found) > 180


@pytest.mark.parametrize("most", [None, 1])
def test_the_optimum_is_offered_in_place_of_a_kept_layout(most):
    problem = load_study(topside(5, 3), SMALL).problem
    optimum = best_layouts(problem).layouts
    other = replace(optimum, stiffeners=optimum.stiffeners * 0 + 6, profile=optimum.profile * 0)
    found = search(problem, most, current=other)[1].ratings
    assert set(named(problem, np.arange(5), optimum)) <= set(
        named(problem, found.rows, found.layouts)
    )


@pytest.mark.parametrize("most", [None, 5])
def test_batches_change_nothing(most):
    problem = load_study(topside(9, 3), SMALL).problem
    whole, split = (search(problem, most, run)[1].ratings for run in (SERIAL, Runner(effort=10**6)))
    assert named(problem, split.rows, split.layouts) == named(problem, whole.rows, whole.layouts)
    np.testing.assert_allclose(split.utilisation, whole.utilisation, rtol=1e-12)


def test_a_large_job_gets_a_shortlist_unless_all_are_asked_for():
    settings = SMALL | {"search.max_stiffeners": 3}
    assert search(load_study(topside(200, 1)).problem)[1].tried is not None
    assert search(load_study(topside(4, 2), settings).problem, 10_000)[1].tried is None
