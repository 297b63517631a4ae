"""Layouts round an opening: their members, their bill, and the search's choice."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from optimizer.assess import assess, assess_places, utilisation_by_case
from optimizer.batches import best_layouts
from optimizer.candidates import Candidates
from optimizer.cost import Bill
from optimizer.framing import Framing
from optimizer.layouts import NO_PROFILE, Layouts
from optimizer.pieces import KINDS, pieces_of
from optimizer.trade.passing import best_of_each_kind
from tests.optimizer.problems import SMALL, layout, one_panel, problem_of, random_table

FIRST = np.zeros(1, dtype=int)
DOOR = {"opening_length_mm": 2000, "opening_width_mm": 900}
DOOR |= {"opening_x_mm": 1000, "opening_y_mm": 1500}


def with_openings(seed, **options):
    """From pipe holes to doors in a corner."""
    table, random = random_table(seed, **options), np.random.default_rng(seed)
    panel = table.groupby("panel", sort=False).ngroup().to_numpy()
    for side, axis in (("length", "x"), ("width", "y")):
        share, place = random.uniform([0.02, -0.2], [0.55, 1.2], (panel.max() + 1, 2))[panel].T
        size = table[f"{side}_mm"]
        table[f"opening_{side}_mm"] = extent = (share * size / (1 + 3 * (panel % 2))).round()
        table[f"opening_{axis}_mm"] = extent / 2 + (place.clip(0, 1) * (size - extent)).round()
    return table


def test_a_doors_members_and_weld_by_hand():
    problem = problem_of(one_panel((40, 10, 30), **DOOR))
    framed = layout(problem, 4, "HP160x8", 1, "T200x8+100x10")
    pieces = pieces_of(problem.panels, FIRST, framed)
    found = zip(pieces.kind, pieces.start.tolist(), pieces.end.tolist(), strict=True)
    assert sorted((KINDS[kind], *start, *end) for kind, start, end in found) == [
        ("header", 0, 1050, 2000, 1050),
        ("header", 0, 1950, 2000, 1950),
        ("stiffener", 0, 800, 4000, 800),
        ("stiffener", 0, 2400, 4000, 2400),
        ("stiffener", 0, 3200, 4000, 3200),
        ("stiffener", 2000, 1600, 4000, 1600),
        ("trimmer", 2000, 0, 2000, 4000),
    ]
    # Two seams on 14 m of bulb, and four on 8 m of tee.
    assert Bill(problem, FIRST, framed).weld_m == approx(2 * 14 + 4 * 8)


def test_the_fields_round_a_door_carry_the_net_sections_stresses():
    problem = problem_of(one_panel((40, 10, 30), **DOOR), SMALL | {"rules.stress_relief": False})
    framed = layout(problem, 4, "HP160x8", 1, "T200x8+100x10")
    found = [
        [float(np.ravel(value)[0]) for value in (p.span, p.spacing, s.sigma_x, s.sigma_y1, s.tau)]
        for at, _ in assess_places(problem, 0, "stiffener", FIRST, FIRST, framed)
        for p, s in [(at.plate, at.stress)]
        if at.applies.all()
    ]
    raised = 4000 / 3100
    above, beside = [2000, 800, 40 * raised, 20, 60], [2000, 800, 40 * raised, 20, 30 * raised]
    assert found == [approx(above), approx(beside)]


def test_a_manhole_in_a_web_by_hand():
    """ISC 3.4: the 250 mm strips are outstands 2400 mm long, with 900/500 of the stress."""
    hole = {"opening_length_mm": 600, "opening_width_mm": 400}
    problem = problem_of(one_panel((60, 0, 0), length=2400, width=900, thickness=14, **hole))
    elastic = (0.425 + (250 / 2400) ** 2) * np.pi**2 * 210_000 / 10.92 * (14 / 250) ** 2
    expected = 1.15 * 60 * 1.8 * (355 / elastic + 0.51) / 355
    assert assess(problem, Layouts.bare(1)).checks["opening"].item() == approx(expected)


@pytest.mark.parametrize(("count", "stringers"), [(0, 0), (4, 0), (4, 2)])
def test_a_layout_that_ignores_a_large_opening_fails_even_unloaded(count, stringers):
    problem = problem_of(one_panel((0, 0, 0), width=1200, **DOOR | {"opening_y_mm": 600}))
    own = layout(
        problem, count, "FB100x10" * (count > 0), stringers, "T200x8+100x10" * (stringers > 0)
    )
    assert assess(problem, own).utilisation.item() == np.inf


@pytest.mark.parametrize("more", [{}, {"search.spacings_mm": [450, 600, 800]}])
def test_no_member_of_any_candidate_crosses_the_opening_and_the_bill_has_them_all(more):
    problem = problem_of(
        with_openings(1, panels=60, cases=1), SMALL | {"search.direction": "best"} | more
    )
    candidates = Candidates.of(problem)
    rows, arrangement = np.nonzero(candidates.arrangement_fits)
    layouts = candidates.layouts(arrangement, 0 * rows, 0 * rows)
    framing, pieces = (
        Framing(problem.panels, rows, layouts),
        pieces_of(problem.panels, rows, layouts),
    )
    assert framing.is_framed.sum() > 100 and framing.is_small.sum() > 100
    box = problem.panels.opening[rows[pieces.layout]]
    assert not ((pieces.end > box[:, ::2]) & (pieces.start < box[:, 1::2])).all(axis=1).any()
    bill = Bill(problem, rows, layouts)
    assert np.array_equal(np.bincount(pieces.layout, minlength=len(rows)), bill.pieces)
    total = bill.stiffeners.length_mm + bill.stringers.length_mm
    assert np.bincount(pieces.layout, pieces.length, len(rows)) == approx(total)


@pytest.mark.parametrize(
    "more",
    [
        {"search.direction": "best"},
        {"rules.ends": "continuous", "search.preset": "deck", "search.objective": "mass"},
        {"rules.code": "isc-cfm", "search.objective": "cost"},
        {"rules.code": "abs"},
    ],
)
def test_the_search_finds_what_trying_everything_finds(more):
    table = with_openings(2, panels=12, cases=3, varying=True, level=0.4)
    problem = problem_of(table, SMALL | {"search.max_slenderness": 1000} | more)
    zone, found, every = problem.zone_of(), best_layouts(problem), np.arange(12)
    ways = [False, True] if zone.space.direction == "best" else [False]
    stringers = [(0, NO_PROFILE), *product((1, 2), zone.stringer_choices)]
    listed = [(False, 0, NO_PROFILE, 0, NO_PROFILE)] + [
        (*first, *last)
        for *first, last in product(ways, range(1, 8), zone.stiffener_choices, stringers)
    ]
    layouts, least = Layouts(*map(np.array, zip(*listed, strict=True))), []
    for row in every:
        rows = np.full(len(listed), row)
        across = np.where(layouts.turned, problem.panels.length[row], problem.panels.width[row])
        passes = assess(problem, layouts, rows).passes & (across >= 300 * (layouts.stiffeners + 1))
        least.append(Bill(problem, rows, layouts).objective[passes].min(initial=np.inf))
    assert found.exists.sum() >= 6 and np.array_equal(found.exists, np.isfinite(least))
    assert Bill(problem, every, found.layouts).objective[found.exists] == approx(
        np.array(least)[found.exists]
    )
    rows, kinds = best_of_each_kind(problem, by_pattern=True, by_profile=True)
    assert (utilisation_by_case(problem, rows, kinds) <= 1).all()
    cheapest = np.full(12, np.inf)
    np.minimum.at(cheapest, rows, Bill(problem, rows, kinds).objective)
    assert cheapest == approx(least)


def test_trimmers_are_allowed_where_stringers_are_not():
    problem = problem_of(one_panel((40, 10, 30), **DOOR), SMALL | {"search.max_stringers": 0})
    found = best_layouts(problem)
    assert found.exists.item() and Framing(problem.panels, FIRST, found.layouts).is_framed.item()


def test_an_opening_never_makes_a_bare_plate_stronger():
    table = with_openings(3, panels=60, cases=2)
    whole = table.drop(columns=[name for name in table if name.startswith("opening")])
    holed, plain = (assess(problem_of(own), Layouts.bare(60)).by_case for own in (table, whole))
    assert (holed >= plain).all() and (holed > plain).any()
