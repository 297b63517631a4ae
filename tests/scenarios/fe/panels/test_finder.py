"""Which plating becomes a panel, and of what size."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from tests.scenarios.fe.building import (
    Builder,
    X,
    Y,
    Z,
    extracted,
    framed,
    only_row,
    plane_stress,
    sizes,
)


def reasons(found):
    return sorted(found.skipped["reason"])


def box(length=4000, width=3000, height=2000):
    shell = Builder()
    a, b, c = length * X, width * Y, height * Z
    for u, v, w in ((a, b, c), (b, c, a), (c, a, b)):
        for origin in (0 * w, w):
            shell.plate(origin, u, v, round(u.sum() / 500), round(v.sum() / 500))
    return shell


@pytest.mark.parametrize("triangles", [False, True])
@pytest.mark.parametrize("jitter", [0.0, 0.25])
def test_beams_divide_plating_into_panels_of_different_sizes(triangles, jitter):
    deck = Builder()
    for x, y, length, width in (
        (0, 0, 4000, 3000),
        (4000, 0, 2000, 1000),
        (4000, 1000, 2000, 2000),
    ):
        mesh = (length // 250, width // 250)
        deck.plate((x, y, 0), length * X, width * Y, *mesh, triangles=triangles, jitter=jitter)
    deck.frame((0, 0), (6000, 0), (6000, 3000), (0, 3000))
    deck.beam((4000, 0), (4000, 3000)).beam((4000, 1000), (6000, 1000))
    found = extracted(deck.model())
    columns = ["length_mm", "width_mm", "u_mm", "v_mm"]
    assert found.panels[columns].to_numpy().tolist() == [
        [2000, 1000, 5000, 500],
        [4000, 3000, 2000, 1500],
        [2000, 2000, 5000, 2000],
    ]
    assert set(found.panels["group"]) == {"deck-z0"}
    assert found.skipped.empty


def test_walls_and_decks_support_each_other():
    found = extracted(box().model())
    assert sizes(found) == sorted([(4000, 3000), (4000, 2000), (3000, 2000)] * 2)
    groups = ["deck-z0", "deck-z2000", "wall-y0", "wall-y3000", "wall-x0", "wall-x4000"]
    assert list(found.panels["group"]) == groups
    wall = found.panels.iloc[2]
    assert (wall["u_mm"], wall["v_mm"], wall["x_axis"]) == (2000, 1000, "u")


def test_a_shell_girder_bounds_panels_and_is_checked_itself():
    model = box(6000, 3000, 2000)
    model.plate((0, 1500, 1500), 6000 * X, 500 * Z, 12, 1)
    for side in (-1, 1):
        model.plate((0, 1500, 1500), 6000 * X, side * 100 * Y, 12, 1)
    found = extracted(model.model())
    assert sizes(found).count((6000, 1500)) == 2
    assert [size for size in sizes(found) if size[1] <= 500] == [(6000, 100)] * 2 + [(6000, 500)]
    assert found.skipped.empty


def test_of_three_flat_bars_in_shells_the_outer_ones_bound_the_panel():
    deck = Builder().plate((0, 0, 0), 4000 * X, 2000 * Y, 8, 4)
    for y in (0, 1000, 2000):
        deck.plate((0, y, 0), 4000 * X, -200 * Z, 8, 1)
    deck.beam((0, 0), (0, 2000)).beam((4000, 0), (4000, 2000))
    found = extracted(deck.model())
    assert sizes(found) == [(4000, 200), (4000, 200), (4000, 2000)]
    assert "no more than a stiffener" in found.panels["flags"][0]


@pytest.mark.parametrize("coaming", [False, True])
def test_a_hole_is_an_opening_with_or_without_a_coaming(coaming):
    plate = framed(4000, 3000, 8, 6, keep=lambda i, j: (i, j) != (3, 2))
    if coaming:
        plate.frame((1500, 1000), (2000, 1000), (2000, 1500), (1500, 1500))
    row = only_row(plate.model(), free_edges="supported")
    assert (row.opening_length_mm, "round its opening are not checked" in row.flags) == (
        500,
        coaming,
    )


def test_plating_round_an_enclosed_area_is_listed_and_not_sized():
    plate = framed(4000, 3000, 8, 6).frame((1500, 1000), (2000, 1000), (2000, 1500), (1500, 1500))
    (row,) = extracted(plate.model()).skipped.itertuples()
    assert (row.reason, row.area_m2, row.element_numbers) == ("hole", 11.75, "1 to 20, 22 to 48")


def test_holes_that_touch_at_a_corner_are_holes():
    plate = framed(4000, 3000, 8, 6, keep=lambda i, j: (i, j) not in ((3, 2), (4, 3)))
    assert reasons(extracted(plate.model())) == ["hole"]


def test_an_empty_bay_is_no_panel():
    wall = framed(6000, 2000, 12, 4, keep=lambda i, j: not 4 <= i < 8)
    wall.beam((2000, 0), (2000, 2000)).beam((4000, 0), (4000, 2000))
    found = extracted(wall.model())
    assert sizes(found) == [(2000, 2000)] * 2
    assert found.skipped.empty


def test_a_free_edge_counts_as_supported_only_on_request():
    plate = Builder().plate((0, 0, 0), 3000 * X, 2000 * Y, 6, 4)
    found = extracted(plate.model())
    assert reasons(found) == ["free edge"]
    assert "extract.free_edges" in found.reading.warnings[-1]
    assert "taken as supported" in only_row(plate.model(), free_edges="supported").flags


def test_an_unframed_door_is_never_taken_as_supported():
    wall = framed(4000, 3000, 8, 6, keep=lambda i, j: not (3 <= i < 5 and j < 4))
    assert only_row(wall.model(), free_edges="supported").opening_width_mm == 2000


def test_constraints_close_an_edge_but_do_not_cut_a_strip_into_elements():
    strip = Builder().plate((0, 0, 0), 6000 * X, 600 * Y, 10, 1)
    strip.held = list(range(len(strip.points)))
    assert sizes(extracted(strip.model())) == [(6000, 600)]


@pytest.mark.parametrize("facets", [6, 8, 12, 24, 90])
def test_a_cylinder_is_curved_however_coarse_its_mesh(facets):
    angles = np.linspace(0, 2 * np.pi, facets + 1)
    ring = 2000 * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    tank = Builder()
    for start, end in pairwise(ring):
        tank.plate(start, end - start, 3000 * Z, 1, 3)
    tank.frame(*ring[:-1]).frame(*(ring[:-1] + 3000 * Z))
    found = extracted(tank.model(), free_edges="supported")
    # With folds of 30° or more between its elements, it might as well be a prism.
    assert list(found.panels.get("radius_mm", [])) == [2000] * (facets > 12)
    assert set(reasons(found)) == ({"curved"} if facets <= 12 else set())


@pytest.mark.parametrize(("degrees", "panels"), [(10, 0), (30, 2), (45, 2), (120, 2)])
def test_a_knuckle_supports_plating_only_if_it_is_sharp(degrees, panels):
    slope = 2000 * (np.cos(np.radians(degrees)) * Y + np.sin(np.radians(degrees)) * Z)
    roof = Builder().plate((0, 0, 0), 3000 * X, -2000 * Y, 6, 4)
    roof.plate((0, 0, 0), 3000 * X, slope, 6, 4)
    roof.frame(-2000 * Y, 0 * Y, slope, slope + 3000 * X, 3000 * X, 3000 * X - 2000 * Y)
    assert sizes(extracted(roof.model())) == [(3000, 2000)] * panels


def test_doubled_elements_do_not_pass_for_supports():
    plate = framed(4000, 3000, 8, 6).plate((1000, 1000, 0), 1000 * X, 1000 * Y, 2, 2)
    found = extracted(plate.model())
    assert found.panels.empty
    assert set(reasons(found)) == {"overlapping elements"}


def test_a_beam_that_ends_inside_a_panel_is_ignored():
    row = only_row(framed(4000, 3000, 8, 6).beam((2000, 0), (2000, 2000)).model())
    assert (row.length_mm, row.width_mm) == (4000, 3000)
    assert "ends inside" in row.flags


def test_beams_through_midside_nodes_support_second_order_shells():
    plate = Builder().plate((0, 0, 0), 2000 * X, 1000 * Y, 2, 1)
    for point in ((500, 0), (1500, 0), (500, 1000), (1500, 1000), (0, 500), (2000, 500)):
        plate.node(point)
    plate.frame((0, 0), (2000, 0), (2000, 1000), (0, 1000))
    assert sizes(extracted(plate.model())) == [(2000, 1000)]


def test_rounded_coordinates_leave_a_rectangle_a_rectangle():
    model = framed(4000, 3000, 40, 30).model()
    noise = np.random.default_rng(0).uniform(-0.05, 0.05, model.nodes.shape)
    row = only_row(replace(model, nodes=model.nodes + noise))
    assert row.outline == "rectangle"
    assert (row.length_mm, row.width_mm) == pytest.approx((4000, 3000), abs=0.2)


def test_isc_2_4_2_trapezoid():
    corners = [(0, 0), (4000, 0), (4000, 1000), (0, 2000)]
    row = only_row(Builder().patch(corners, 8, 4).frame(*corners).model(), method="average")
    a = np.hypot(4000, 500)  # from (0, 1000) to (4000, 500)
    assert (row.length_mm, row.width_mm) == pytest.approx((a, 6e6 / a), abs=0.01)
    cos, sin = 4000 / a, -500 / a
    assert row.sigma_x_mpa == pytest.approx(50 * cos**2 + 10 * sin**2 + 10 * cos * sin, abs=1e-4)


def test_isc_2_4_2_triangle():
    corners = [(0, 0), (3000, 0), (0, 4000)]
    plate = Builder().patch([*corners, corners[-1]], 6, 8).frame(*corners)
    row = only_row(plate.model())
    l1 = np.hypot(1500, 4000)
    l2 = 6e6 / l1
    c_tri = 0.4 * l2 / l1 + 0.6
    assert row.outline == "triangle"
    assert (row.length_mm, row.width_mm) == pytest.approx((l1 * c_tri, l2 / c_tri), abs=0.01)


def test_an_l_shaped_panel_is_as_large_as_the_rectangle_round_it():
    plate = framed(4000, 3000, 8, 6, keep=lambda i, j: i < 5 or j < 2)
    plate.beam((2500, 3000), (2500, 1000)).beam((2500, 1000), (4000, 1000))
    row = only_row(plate.model())
    assert (row.outline, row.length_mm, row.width_mm) == ("re-entrant", 4000, 3000)


def test_isc_2_5_and_2_6_mean_thickness_and_lowest_yield():
    plate = Builder().plate((0, 0, 0), 3000 * X, 2000 * Y, 3, 4, thickness=8, yield_stress=355)
    plate.plate((3000, 0, 0), 1000 * X, 2000 * Y, 5, 4, thickness=12, yield_stress=275)
    row = only_row(plate.frame((0, 0), (4000, 0), (4000, 2000), (0, 2000)).model())
    assert (row.thickness_mm, row.yield_mpa) == (9, 275)
    assert "thickness varies" in row.flags


@pytest.mark.parametrize(
    ("x_axis", "expected"),
    [
        ("long", (3000, 2000, 10, "v")),
        ("v", (3000, 2000, 10, "v")),
        ("short", (2000, 3000, 50, "u")),
        ("u", (2000, 3000, 50, "u")),
    ],
)
def test_stresses_follow_the_chosen_x_axis(x_axis, expected):
    row = only_row(framed(2000, 3000, 4, 6).model(), x_axis=x_axis)
    assert (row.length_mm, row.width_mm, row.sigma_x_mpa, row.x_axis) == expected


@pytest.mark.parametrize(("stresses", "x_axis"), [((50, 10), "u"), ((10, 50), "v")])
def test_a_square_has_x_along_its_greater_compression(stresses, x_axis):
    row = only_row(framed(2000, 2000, 4, 4).model(plane_stress(*stresses)))
    assert (row.sigma_x_mpa, row.x_axis) == (50, x_axis)


def test_a_sliver_is_listed_and_leaves_the_rest_to_be_sized():
    plate = Builder().plate((0, 0, 0), 4000 * X, 3000 * Y, 4, 3)
    plate.plate((0, 3000, 0), 4000 * X, 10 * Y, 4, 1)
    plate.frame((0, 0), (4000, 0), (4000, 3010), (0, 3010)).beam((0, 3000), (4000, 3000))
    found = extracted(plate.model())
    assert sizes(found) == [(4000, 3000)]
    assert list(found.skipped["reason"]) == ["out of range"]


def test_a_trapezoid_bulkhead_is_drawn_upright():
    corners = [(0, 0, 0), (0, 3000, 0), (0, 6000, 4000), (0, 0, 4000)]
    (plane,) = extracted(Builder().patch(corners, 4, 4).frame(*corners).model()).structure.planes
    assert [*plane.u, *plane.v] == pytest.approx([*Y, *Z])
