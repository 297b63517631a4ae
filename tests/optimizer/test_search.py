from itertools import product

import numpy as np
import pytest

from optimizer.batches import Runner, best_layouts
from optimizer.envelope import merge_by_envelope
from optimizer.remedies import find_remedies
from stiffopt.studies.design.columns import descriptions
from tests.optimizer.problems import (
    BULBS,
    SMALL,
    as_tuples,
    exhaustive,
    one_panel,
    problem_of,
    random_table,
    ranked,
)

OPTIONS = list(
    product(["weld", "weld-volume", "mass", "cost"], ["when-cheaper", "last-resort"], ["x", "best"])
)


@pytest.mark.parametrize(("objective", "policy", "direction"), OPTIONS)
def test_the_search_equals_exhaustive_enumeration(objective, policy, direction):
    seed = OPTIONS.index((objective, policy, direction))
    search = {"objective": objective, "stringer_policy": policy, "direction": direction}
    ends = ["sniped", "continuous"][seed % 3 == 0]
    table = random_table(seed, varying=seed % 5 < 2)
    problem = problem_of(table, SMALL | {"search": search, "rules.ends": ends})
    expected = exhaustive(problem)
    assert as_tuples(best_layouts(problem)) == expected
    assert len(set(expected)) > 8


@pytest.mark.parametrize(
    "settings",
    [
        {"search.direction": "y", "search.min_stiffeners": 2},
        {"search.max_slenderness": 110, "search.min_spacing_mm": 600},
        {"search.max_stringers": 0, "rules.max_utilisation": 0.7},
        {"catalogue.stringers": [], "rules.stress_relief": False},
        {"catalogue.stiffeners": []},
        {"search.max_stiffeners": 0},
        {"search.min_stiffeners": 7, "search.min_spacing_mm": 2000},
        {"rules.pressure_side": "plate", "rules.tripping_bracket_spacing_mm": 1200},
        {"search.objective": "cost", "cost": {"per_kg": 0, "per_weld_cm3": 0, "per_piece": 0}},
    ],
    ids=str,
)
def test_it_does_so_within_any_limits(settings):
    problem = problem_of(random_table(40), SMALL | settings)
    assert as_tuples(best_layouts(problem)) == exhaustive(problem)


def test_where_nothing_passes_the_closest_is_the_least_utilised():
    problem = problem_of(random_table(50, level=3))
    hopeless = 0
    for row, closest in enumerate(as_tuples(best_layouts(problem, closest=True))):
        worst = dict(ranked(problem, row))
        if min(worst.values()) > 1:
            hopeless += 1
            assert worst[closest] == pytest.approx(min(worst.values()), abs=1e-6)
    assert hopeless > 5


def test_the_remedy_is_the_first_plate_that_works():
    def problem(thickness, most=60):
        table = one_panel(np.array([250, 150, 160]) * 8 / thickness, thickness=thickness)
        return problem_of(table, SMALL | {"search.max_thickness_mm": most})

    needed = find_remedies(problem(8), np.array([0])).thickness[0]
    works = [t for t in range(8, 25) if exhaustive(problem(t)) != [None]]
    assert needed == works[0] > 9
    assert np.isnan(find_remedies(problem(8, needed - 1), np.array([0])).thickness[0])


def test_batches_change_nothing():
    problem = problem_of(random_table(60))
    split = Runner(effort=10**4)
    assert len(list(split.batches(problem))) > 1
    assert as_tuples(best_layouts(problem, split)) == as_tuples(best_layouts(problem))


def test_the_envelope_rule_fails_a_two_case_panel_and_is_repaired():
    table = one_panel((0, 0, 45), (30, 5, 10), pressure_mpa=0.0021)
    problem = problem_of(table, {"catalogue.stiffeners": BULBS, "search.max_stringers": 0})
    merged, envelope = merge_by_envelope(problem)
    assert descriptions(problem, envelope.by_case.layouts) == ["3 × HP100x7", "2 × HP180x9"]
    assert descriptions(problem, envelope.picked) == ["3 × HP100x7"]
    assert envelope.utilisation[0] == pytest.approx(2.89, abs=0.005)
    assert envelope.repaired[0]
    for found in (merged, best_layouts(problem)):
        assert descriptions(problem, found.layouts) == ["3 × HP140x8"]


def test_whatever_the_envelope_reports_passes_every_case():
    problem = problem_of(random_table(70))
    merged, envelope = merge_by_envelope(problem)
    assert 0 < envelope.repaired.sum() < merged.exists.sum()
    for row, (found, best) in enumerate(zip(as_tuples(merged), exhaustive(problem), strict=True)):
        assert (found is None) == (best is None)
        assert found is None or dict(ranked(problem, row))[found] <= 1
