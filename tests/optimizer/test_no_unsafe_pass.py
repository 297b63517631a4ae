"""What must hold of any passing layout, under every rule set: picked or random."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pandas as pd
import pytest

import stiffopt
from checks.dnv import DnvRpC201
from optimizer.assess import utilisation_by_case
from optimizer.batches import best_layouts
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from scenarios.study import load_study
from tests.optimizer.problems import one_panel, problem_of

RULES = {
    "dnv": {},
    "dnv continuous": {"ends": "continuous"},
    "dnv one side": {"pressure_side": "stiffener", "stress_relief": False},
    "dnv continuous one side": {"ends": "continuous", "pressure_side": "plate"},
    "abs": {"code": "abs"},
    "abs continuous": {"code": "abs", "ends": "continuous", "abs_stiffness_check": False},
    "isc": {"code": "isc-cfm"},
    "isc one side": {"code": "isc-cfm", "pressure_side": "plate", "isc_poisson_correction": True},
    "isc continuous": {"code": "isc-cfm", "ends": "continuous", "isc_method": "B"},
    "paik": {"code": "paik", "ends": "continuous"},
    "list": {"code": ["dnv-rp-c201", "abs"], "deck_check": True, "deck_slenderness": False},
}
CATALOGUE = {
    "catalogue.stiffeners": [
        *("FB60x6", "FB160x15", "HP100x6", "HP160x8", "HP220x10", "HP300x11"),
        *("L150x90x10", "T400x12+150x20"),
    ],
    "catalogue.stringers": ["T200x8+100x10", "T400x12+200x16", "T600x18+300x25"],
    "search.max_stiffeners": 8,
    "search.direction": "best",
}
LOADS = ("sigma_x", "sigma_x2", "sigma_y", "sigma_y2", "tau", "pressure")
IN_PLANE = np.array([1, 1, 1, 1, 1, 0])
SMALL = np.array([0.01] * 5 + [1e-6])  # MPa
PANELS, SEED = 400, 11
every = pytest.mark.parametrize("name", [*RULES, "module"])


def random_loads(random, count):
    """Tension and compression, uniform or varying, with many stresses exactly zero."""
    loads = random.normal(0, (110, 110, 40, 40, 35, 0.05), (count, 6))
    loads *= random.choice([0, 0.15, 1, 1], loads.shape)
    for first in (0, 2):
        uniform = random.random(count) < 0.35
        loads[uniform, first + 1] = loads[uniform, first]
    return loads


@dataclass(frozen=True)
class Sample:
    """A layout for each panel, and its one load case as a row of LOADS."""

    problem: Problem
    layouts: Layouts
    loads: np.ndarray

    def __getitem__(self, rows):
        return Sample(self.problem.take(rows), self.layouts[rows], self.loads[rows])

    def utilisation(self, loads):
        columns = {name: loads[:, [at]] for at, name in enumerate(LOADS)}
        problem = self.problem.with_panels(replace(self.problem.panels, **columns))
        return utilisation_by_case(problem, np.arange(len(loads)), self.layouts)[:, 0]

    def at_the_limit(self, beyond):
        """Those that fail under the loads `beyond`, loaded towards them until they just pass."""
        fails = self.utilisation(beyond) > 1
        sample, passing, failing = self[fails], self.loads[fails], beyond[fails]
        for _ in range(24):
            middle = (passing + failing) / 2
            passes = sample.utilisation(middle)[:, None] <= 1
            passing, failing = np.where(passes, middle, passing), np.where(passes, failing, middle)
        return replace(sample, loads=passing)


def module_picks():
    """The example's layouts, in each of its load cases, for strength alone."""
    problem = load_study("example:module", {"zones": [], "cases": []}).problem
    found = best_layouts(problem)
    assert found.exists.all()
    rows, cases = np.nonzero(problem.panels.real_cases)
    return problem.with_panels(problem.panels.single_cases(rows, cases)), found.layouts[rows]


def random_picks(rules, random):
    """Each panel with the search's pick, and thrice more with a random layout."""
    table = pd.DataFrame(random_loads(random, PANELS), columns=[f"{name}_mpa" for name in LOADS])
    table = table.assign(
        panel=np.arange(PANELS).astype(str),
        load_case="one",
        length_mm=random.uniform(1500, 7000, PANELS),
        width_mm=random.uniform(600, 4500, PANELS),
        thickness_mm=random.choice([6, 8, 10, 14, 20, 30], PANELS),
        yield_mpa=random.choice([235, 355, 355], PANELS),
        stiffener_yield_mpa=random.choice([235, 355, 355], PANELS),
    )
    problem = problem_of(table, CATALOGUE | {"rules": rules})
    count = 3 * PANELS
    stiffeners = random.integers(0, 9, count)
    stringers = random.choice([0, 0, 1, 2], count) * (stiffeners > 0)
    guesses = Layouts(
        random.random(count) < 0.5,
        stiffeners,
        np.where(stiffeners > 0, random.choice(problem.zones[0].stiffener_choices, count), -1),
        stringers,
        np.where(stringers > 0, random.choice(problem.zones[0].stringer_choices, count), -1),
    )
    layouts = Layouts.joined([best_layouts(problem).layouts, guesses])
    return problem.take(np.tile(np.arange(PANELS), 4)), layouts


@cache
def passing(name):
    """Passing layouts as they are loaded, then at their limit under all loads and under each."""
    random = np.random.default_rng(SEED)
    problem, layouts = module_picks() if name == "module" else random_picks(RULES[name], random)
    loads = np.hstack([getattr(problem.panels, each) for each in LOADS])
    sample = Sample(problem, layouts, loads)
    sample = sample[sample.utilisation(loads) <= 1]
    assert len(sample.loads) >= 200
    assert (sample.layouts.stiffeners == 0).any()
    assert name == "module" or (sample.layouts.stringers > 0).sum() > 50
    push = random.choice([-1, 1], sample.loads.shape) * (400, 400, 400, 400, 250, 3)
    one_at_random = random.integers(6, size=(len(push), 1)) == np.arange(6)
    beyond = (20 * sample.loads, 20 * sample.loads * IN_PLANE, sample.loads + push * one_at_random)
    return [sample, *map(sample.at_the_limit, beyond)]


@every
def test_a_small_change_never_turns_a_clear_failure_into_a_pass(name):
    """A failure is clear if it stays one with 5% off every load: utilisations can be steep."""
    steps = SMALL * np.vstack([np.eye(6), [1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 0, 0]])
    for sample in passing(name):
        # The one step that stands: DNV 6.4 is published for σy = 0, and 6.5 for any compression.
        by_6_4 = "code" not in RULES.get(name, {}) or name == "list"
        by_6_4 &= (sample.layouts.stiffeners == 0) & (sample.loads[:, 4] != 0)
        turned = sample.problem.panels.width > sample.problem.panels.length
        across = np.where(turned[:, None], sample.loads[:, :2], sample.loads[:, 2:4])
        sample = sample[~(by_6_4 & ~across.any(axis=1))]
        for step in (*steps, *-steps):
            assert sample.utilisation(0.95 * (sample.loads + step)).max() <= 1, step


@every
@pytest.mark.parametrize("pressure", [1, 0])
def test_what_passes_still_passes_with_less_stress_and_without_its_pressure(name, pressure):
    """DNV 7.7 can peak a little between no axial force and all of it, which shows at a limit."""
    as_loaded, *at_a_limit = passing(name)
    for sample, most in ((as_loaded, 1), *((each, 1.01) for each in at_a_limit)):
        assert sample.utilisation(sample.loads * np.where(IN_PLANE, 1, pressure)).max() <= 1
        for share in (0.99, 0.9, 0.7, 0.4, 0.1, 0):
            less = sample.loads * np.where(IN_PLANE, share, pressure)
            assert sample.utilisation(less).max() <= most, share


def beam_stresses(profile, breadth, t, moment):
    """The bending stress at the top of the flange and at the plate, from three rectangles."""
    hw, tw, bf, tf = profile.web_height, profile.web_thickness, *list(vars(profile).values())[4:]
    parts = [(breadth, t, 0), (tw, hw, (t + hw) / 2), (bf, tf, hw + (t + tf) / 2)]
    axis = sum(b * h * z for b, h, z in parts) / sum(b * h for b, h, _ in parts)
    inertia = sum(b * h**3 / 12 + b * h * (z - axis) ** 2 for b, h, z in parts)
    return moment * (t / 2 + hw + tf - axis) / inertia, moment * axis / inertia


def share_of_yield(sample, row, continuous):
    """The greatest stress in any flange or plate over its yield stress, by plain beam theory."""
    problem, panels = sample.problem, sample.problem.panels
    turned, count, profile, stringers, stringer, _ = sample.layouts[row].columns
    x, y, (tau, p) = sample.loads[row].reshape(3, 2)
    length, width, t = panels.length[row], panels.width[row], panels.thickness[row]
    if turned:
        x, y, length, width = y, x, width, length
    # The panel's cross-section as a beam in its own plane, from edge to edge.
    places = np.linspace(-width / 2, width / 2, count + 2)
    area = problem.profiles[profile].area if count and problem.zones[0].stress_relief else 0.0
    force, moment = x.mean() * width * t, (x[1] - x[0]) * width**2 * t / 12
    along = force / (width * t + count * area)
    along += moment * places / (width**3 * t / 12 + area * (places[1:-1] ** 2).sum())

    in_plate = [(a, b) for a in (along[[0, -1]] if continuous else x) for b in y]
    in_flanges = [0.0]
    s, span = width / (count + 1), length / (stringers + 1)
    if count:
        moment = abs(p) * s * span**2 / (12 if continuous else 8)
        flange, plate = beam_stresses(problem.profiles[profile], s, t, moment)
        in_flanges.append(np.abs(along[1:-1]).max() + flange)
        in_plate += [(a + way * plate, b) for a in along[1:-1] for b in y for way in (1, -1)]
    if stringers:
        moment = abs(p) * span * width**2 / 8
        flange, plate = beam_stresses(problem.profiles[stringer], span, t, moment)
        across = np.linspace(*y, stringers + 2)[1:-1]
        in_flanges.append(np.abs(across).max() + flange)
        in_plate += [(along.mean(), b + way * plate) for b in across for way in (1, -1)]
    von_mises = max((a * a - a * b + b * b + 3 * tau * tau) ** 0.5 for a, b in in_plate)
    return max(von_mises / panels.yield_stress[row], max(in_flanges) / panels.stiffener_yield[row])


@every
def test_no_passing_layout_has_a_flange_or_a_plate_past_yield(name):
    continuous = RULES.get(name, {}).get("ends") == "continuous"
    for sample in passing(name):
        shares = [share_of_yield(sample, row, continuous) for row in range(len(sample.loads))]
        assert max(shares) <= 1 + 1e-9


@pytest.mark.parametrize("cases", [[], [{"names": "LC2", "limit_state": "ALS"}]])
def test_a_check_that_comes_out_undefined_fails(monkeypatch, cases):
    """NaN also marks the checks that a load case does not have, and those are passed over."""
    table, settings = one_panel((1, 0, 0), (2, 0, 0), stiffeners=0), {"cases": cases}
    assert stiffopt.check(table, settings)["passes"].all()
    sound = DnvRpC201.bare_plate

    def faulty(rules, plate, stress):
        found = sound(rules, plate, stress)
        return replace(found, utilisations={**found.utilisations, "yield": found.worst * np.nan})

    monkeypatch.setattr(DnvRpC201, "bare_plate", faulty)
    assert not stiffopt.check(table, settings)["passes"].any()
    assert stiffopt.optimize(table, settings)["stiffeners"][0] > 0
