"""The choice of profiles, against trying every stock on every passing layout."""

import pickle
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx

from optimizer import batches
from optimizer.assess import assess
from optimizer.batches import Runner
from optimizer.candidates import Candidates
from optimizer.layouts import Layouts
from optimizer.trade.blocks import NO_SET
from optimizer.trade.options import Options
from optimizer.trade.stock import Stocking
from optimizer.trade.stock.branching import best_stock
from optimizer.trade.stock.table import Offers, Table
from optimizer.trade.ways import Ways
from optimizer.trade.yard import best_design
from optimizer.trade.yard_rules import YardRules
from tests.optimizer.problems import SMALL, problem_of, random_table
from tests.optimizer.test_openings import with_openings


def least_of_every_stock(options, criteria, most, pairs=0):
    """The totals, or None if no stock will do. The first `pairs` of panels share a pattern."""
    order = np.lexsort((*np.round(criteria[::-1], 6), options.panel))
    options, values = options[order], np.array(criteria)[:, order]
    parts = np.stack([options.layouts.profile, options.layouts.stringer_profile])
    paired = options.panel < 2 * pairs
    team, pattern = np.where(paired, options.panel // 2, options.panel), options.pattern * paired
    profiles, totals = sorted(set(parts.ravel()) - {-1}), []
    for stock in combinations(profiles, min(most, len(profiles))):
        at = np.flatnonzero(np.isin(parts, [-1, *stock]).all(axis=0))
        at = at[np.unique(options.panel[at] * 1000 + pattern[at], return_index=True)[1]]
        ways, way, sizes = np.unique(
            team[at] * 1000 + pattern[at], return_inverse=True, return_counts=True
        )
        sums = np.array([np.bincount(way, each[at]) for each in values]).round(7)
        whole = np.flatnonzero(sizes == 1 + (ways // 1000 < pairs))
        whole = whole[np.lexsort(sums[::-1, whole])]
        best = whole[np.unique(ways[whole] // 1000, return_index=True)[1]]
        if len(best) == len(set(team)):
            totals.append(tuple(sums[:, best].sum(axis=1).round(5)))
    return min(totals, default=None)


def in_pairs(panels, pairs, most=None):
    every = np.arange(panels)
    return YardRules(np.where(every < 2 * pairs, every // 2, NO_SET), most)


def random_options(random, panels, profiles):
    """No mechanics. The earlier criteria often tie, or nearly, and some profiles have both uses."""
    size = panels * random.integers(6, 40)
    stringer = random.integers(random.integers(profiles), profiles, size)
    stringer = np.where(random.random(size) < 0.5, stringer, -1)
    count, profile = random.integers(1, 4, size), random.integers(-1, profiles - 2, size)
    layouts = Layouts(count < 0, count, profile, (stringer >= 0) * 1, stringer)
    criteria = [
        random.integers(0, 2, size) * 1.0,
        random.integers(0, 3, size) + random.choice([0, 1e-3]) * random.integers(0, 2, size),
        random.uniform(-20, 100, size) * random.choice([1, 1, 50], size),
    ]
    options = Options(np.arange(size) % panels, layouts, *[np.zeros(size)] * 6)
    return options, criteria[random.integers(3) :]


def test_branching_finds_the_best_of_every_stock():
    solved = 0
    for seed in range(60):
        random, most = np.random.default_rng(seed), 1 + seed % 6
        panels = random.choice([4, 10, 30])
        options, criteria = random_options(random, panels, profiles=9)
        pairs = random.choice([0, 2, panels // 2])
        slot, ways = in_pairs(panels, pairs).ways(options)
        table = Table([Offers.of(slot, options, criteria)], ways, 9)
        stock = best_stock(table, most, table.empty)
        expected = least_of_every_stock(options, criteria, most, pairs)
        assert (stock is None) == (expected is None), seed
        if stock is not None:
            solved += 1
            assert stock[:-1].sum() <= most
            assert table.totals(stock) == approx(expected, abs=1e-4), seed
    assert 35 <= solved < 60


def test_the_ways_are_all_that_agree_also_round_a_circle():
    start, listed = np.array([0, 2, 5, 8, 10, 13]), 0
    for seed in range(30):
        random = np.random.default_rng(seed)
        links = [
            (one, other, random.random(np.diff(start)[[one, other]]) < random.choice([0.5, 1]))
            for one, other in (random.permutation(5)[:2] for _ in range(6))
        ]
        designs = [
            start[:-1] + own
            for own in product(*map(range, np.diff(start)))
            if all(agree[own[one], own[other]] for one, other, agree in links)
        ]
        ways, values = Ways.of(start, links), random.random(start[-1])
        assert (ways is None) == (not designs), seed
        if designs:
            listed += 1
            assert np.bincount(ways.group).prod() == len(designs)
            assert (ways.best([values]) == min(designs, key=lambda at: values[at].sum())).all()
    assert 15 <= listed < 30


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
    rows = rows[np.argsort(-problem.panels.width[rows], kind="stable")]
    place = np.zeros(len(problem.panels), dtype=int)
    place[rows] = np.arange(len(rows))
    problem, every = problem.take(rows), replace(every, panel=place[every.panel])
    # The first panel is pinned, to a layout that is unlikely to be its best.
    suits_next = np.isin(every.pattern, every.pattern[every.panel == 1])
    pinned = every[np.flatnonzero((every.panel == 0) & suits_next)[-1:]]
    every = Options.joined([pinned, every[every.panel > 0]])
    # In most jobs, it shares its pattern with the next, and so do two more.
    pairs = 2 * (seed % 3 > 0)

    monkeypatch.setattr(batches, "_CANDIDATES_PER_BATCH", 2500)
    runner = Runner(copying_map if seed % 2 else map)
    stocking = Stocking(
        problem, np.arange(1, len(rows)), pinned, in_pairs(len(rows), pairs), runner
    )
    found = set()
    for most in (1, 4, 2, 3, 20):
        options = Options.joined([pinned, *stocking.options(most)])
        assert as_set(options) <= as_set(every)
        criteria = options.criteria(problem.stringers_last)
        design = best_design(options, in_pairs(len(rows), pairs, most), criteria)
        expected = least_of_every_stock(every, every.criteria(problem.stringers_last), most, pairs)
        assert (design is None) == (expected is None)
        if design is not None:
            assert options.profile_counts(design[None]) <= most
            assert [values[design].sum() for values in criteria] == approx(expected, abs=1e-4)
        found.add(expected)
    assert len(found) >= 3
