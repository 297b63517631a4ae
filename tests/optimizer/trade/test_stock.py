"""The choice of profiles, against trying every stock on every passing layout."""

import pickle
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from optimizer import batches
from optimizer.assess import assess
from optimizer.batches import Runner
from optimizer.candidates import Candidates
from optimizer.trade.options import Options
from optimizer.trade.stock import Stocking, with_few_profiles
from optimizer.trade.stock.branching import best_stock
from optimizer.trade.stock.table import Offers, Table
from tests.optimizer.problems import SMALL, problem_of, random_table
from tests.optimizer.test_openings import with_openings


def least_of_every_stock(offers, most):
    """The totals, or None if no stock serves all panels."""
    order = np.lexsort((*offers.values[::-1].round(6), offers.panel))
    panel, values = offers.panel[order], offers.values[:, order]
    parts = np.stack([offers.profile, offers.stringer_profile])[:, order]
    profiles, totals = sorted(set(parts.ravel()) - {-1}), []
    for stock in combinations(profiles, min(most, len(profiles))):
        stocked = np.flatnonzero(np.isin(parts, [-1, *stock]).all(axis=0))
        served, first = np.unique(panel[stocked], return_index=True)
        if len(served) == panel[-1] + 1:
            totals.append(tuple(values[:, stocked[first]].sum(axis=1).round(5)))
    return min(totals, default=None)


def random_offers(random, panels, profiles):
    """No mechanics. The earlier criteria often tie, or nearly, and some profiles have both uses."""
    size = panels * random.integers(6, 40)
    stringer = random.integers(random.integers(profiles), profiles, size)
    values = [
        random.integers(0, 2, size),
        random.integers(0, 3, size) + random.choice([0, 1e-3]) * random.integers(0, 2, size),
        random.uniform(-20, 100, size) * random.choice([1, 1, 50], size),
    ]
    return Offers(
        np.arange(size) % panels,
        random.integers(-1, profiles - 2, size),
        np.where(random.random(size) < 0.5, stringer, -1),
        np.array(values, dtype=float)[random.integers(3) :],
    )


def test_branching_finds_the_best_of_every_stock():
    solved = 0
    for seed in range(80):
        random, most = np.random.default_rng(seed), 1 + seed % 6
        panels = random.choice([3, 10, 40])
        offers = random_offers(random, panels, profiles=9)
        table, expected = Table([offers], panels, 9), least_of_every_stock(offers, most)
        stock = best_stock(table, most, table.empty)
        assert (stock is None) == (expected is None), seed
        if stock is not None:
            solved += 1
            assert stock[:-1].sum() <= most
            assert table.totals(stock) == approx(expected, abs=1e-4), seed
    assert 50 <= solved < 80


def every_passing(problem, plates):
    parts = []
    for gross in plates:
        on_plate = problem if gross is None else problem.with_plates(gross)
        for row in range(len(problem.panels)):
            layouts = Candidates.of(on_plate.take([row])).of_panel(0)
            rows = np.full(len(layouts), row)
            passes = assess(on_plate, layouts, rows).passes
            thickness = on_plate.gross_thickness[rows[passes]]
            parts.append(Options.of(problem, rows[passes], layouts[passes], thickness))
    return Options.joined(parts)


def as_set(options):
    return set(zip(options.panel, options.thickness, *options.layouts.columns, strict=True))


def copying_map(work, items):
    """As to other processes."""
    return [pickle.loads(pickle.dumps(work(pickle.loads(pickle.dumps(each))))) for each in items]


ZONE = {"panels": ["P1*"], "catalogue.stiffeners": ["HP140x8", "T300x9+240x11"]}
JOBS = {
    "weld": {},
    "cost, either way round": {"search.objective": "cost", "search.direction": "best"},
    "mass, on two plates": {"search.objective": "mass", "search.thicknesses_mm": [8, 11]},
    "last resort": {"search.objective": "cost", "search.stringer_policy": "last-resort"},
    "spacings": {"search.objective": "weld-volume", "search.spacings_mm": [500, 750]},
    "zones": {
        "search.objective": "mass",
        "zones": [ZONE | {"search.stringer_policy": "last-resort", "search.min_stiffeners": 1}],
        "cases": [{"names": "C1*", "limit_state": "ALS"}],
    },
    "openings": {"search.objective": "cost"},
    "no stringers": {"search.max_stringers": 0},
}


@pytest.mark.parametrize(("seed", "job"), list(enumerate(JOBS)))
def test_what_is_checked_lazily_holds_the_optimum(seed, job, monkeypatch):
    table = random_table(seed, panels=14, cases=14, varying=seed % 2, level=0.6)
    if job == "openings":
        table = with_openings(seed, panels=14, cases=6)
    plates = JOBS[job].get("search.thicknesses_mm", [None])
    problem = problem_of(table, SMALL | JOBS[job])
    every = every_passing(problem, plates)
    rows = np.unique(every.panel)
    problem, every = (
        problem.take(rows),
        Options(np.searchsorted(rows, every.panel), *list(vars(every).values())[1:]),
    )
    # The first panel is pinned, to a layout that is unlikely to be its best.
    pinned = every[np.flatnonzero(every.panel == 0)[-1:]]
    every = Options.joined([pinned, every[every.panel > 0]])
    offers = Offers.of(every, every.criteria(problem.stringers_last))

    monkeypatch.setattr(batches, "_CANDIDATES_PER_BATCH", 2500)
    runner = Runner(copying_map if seed % 2 else map)
    stocking = Stocking(problem, np.arange(1, len(rows)), pinned, runner, ())
    found = set()
    for most in (1, 4, 2, 3, 20):
        options = Options.joined([pinned, *stocking.options(most)])
        assert as_set(options) <= as_set(every)
        criteria = options.criteria(problem.stringers_last)
        design = with_few_profiles(options, criteria, most)
        expected = least_of_every_stock(offers, most)
        assert (design is None) == (expected is None)
        if design is not None:
            assert options.profile_counts(design[None]) <= most
            assert [values[design].sum() for values in criteria] == approx(expected, abs=1e-4)
        found.add(expected)
    assert len(found) >= 3
