from functools import partial

import numpy as np
import pytest

from optimizer.assess import assess
from optimizer.layouts import Layouts
from optimizer.trade import yard
from optimizer.trade.blocks import NO_SET
from optimizer.trade.options import Options, gather_options
from optimizer.trade.passing import best_of_each_kind
from optimizer.trade.ways import Ways
from optimizer.trade.yard import best_design, fewest_profiles
from optimizer.trade.yard_rules import YardRules
from tests.optimizer.trade.enumeration import every_design, passing_options, small_problem, wall


@pytest.fixture(params=["branch and bound", "whole model", "Benders"])
def method(request, monkeypatch):
    if request.param != "branch and bound":
        monkeypatch.setattr(Ways, "of", lambda *_: None)
    monkeypatch.setattr(yard, "suits_cuts", lambda *_: request.param == "Benders")


def random_options(random, panels=5, each=7):
    """No mechanics: any profile can be the best, also as its own stringer, and ties are many."""
    size = panels * each
    count = random.integers(0, 3, size) + (random.random(size) < 0.8)
    stringers = (count > 0) & (random.random(size) < 0.4)
    layouts = Layouts(
        random.random(size) < 0.2,
        count,
        np.where(count > 0, random.integers(0, 5, size), -1),
        stringers.astype(int),
        np.where(stringers, random.integers(3, 7, size), -1),
    )
    weld, mass = random.integers(0, 4, size).astype(float), random.uniform(-20, 100, size)
    return Options(np.repeat(np.arange(panels), each), layouts, weld, weld, mass, weld, weld, weld)


def profile_count(options, design):
    return len({*options.layouts.profile[design], *options.layouts.stringer_profile[design]} - {-1})


def feasible(options, designs, rules):
    layouts = options.layouts
    counts = np.where(layouts.turned, -layouts.stiffeners, layouts.stiffeners)[designs]
    used = np.hstack([layouts.profile[designs], layouts.stringer_profile[designs]])
    meets = sum((used == profile).any(axis=1) for profile in range(9)) <= (rules.max_profiles or 9)
    for number in set(rules.set_of) - {NO_SET}:
        meets &= np.ptp(counts[:, rules.set_of == number], axis=1) == 0
    return designs[meets]


def best_totals(designs, criteria):
    totals = np.array([values[designs].sum(axis=1) for values in criteria]).round(5)
    return totals[:, np.lexsort(totals[::-1])[0]]


def test_the_solver_agrees_with_enumeration(method):
    solved = 0
    for seed in range(30):
        random = np.random.default_rng(seed)
        options = random_options(random)
        sets = random.integers(-1, 2, 5) if seed % 2 else np.full(5, NO_SET)
        rules = YardRules(sets, [1, 2, 3, 4, None][seed % 5])
        criteria = options.criteria(stringers_last=seed % 3 == 0)
        design = best_design(options, rules, criteria)
        allowed = feasible(options, every_design(options), rules)
        assert (design is None) == (len(allowed) == 0), seed
        if design is not None:
            solved += 1
            assert (allowed == design).all(axis=1).any(), seed
            assert rules.are_met(options, every_design(options)).sum() == len(allowed)
            found = best_totals(design[None], criteria)
            assert found == pytest.approx(best_totals(allowed, criteria), abs=1e-4), seed
    assert 15 <= solved < 30


def test_the_fewest_profiles(method):
    for seed in range(4):
        options = random_options(np.random.default_rng(seed), panels=6, each=3)
        least = min(profile_count(options, design) for design in every_design(options))
        assert (
            profile_count(options, fewest_profiles(options, YardRules(np.full(6, NO_SET)))) == least
        )


@pytest.mark.parametrize("by_pattern", [False, True])
@pytest.mark.parametrize("by_profile", [False, True])
def test_a_listed_layout_can_replace_each_passing_one(by_pattern, by_profile):
    settings = {"search.direction": "best", "search.max_stringers": 2, "search.objective": "cost"}
    problem = small_problem(wall(3, columns=4, cases=25), **settings)
    find = partial(best_of_each_kind, by_pattern=by_pattern, by_profile=by_profile)
    listed, every = gather_options("", find, problem, np.arange(4)), passing_options(problem)
    assert assess(problem, listed.layouts, listed.panel).passes.all()
    assert len(listed) < len(every) / 2
    replaces = (listed.panel == every.panel[:, None]) & (listed.cost <= every.cost[:, None] + 1e-6)
    if by_pattern:
        replaces &= listed.pattern == every.pattern[:, None]
    if by_profile:
        for part in ("profile", "stringer_profile"):
            own = getattr(listed.layouts, part)
            replaces &= (own == -1) | (own == getattr(every.layouts, part)[:, None])
    assert replaces.any(axis=1).all()
