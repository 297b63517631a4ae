"""Beam stiffeners in the model become a layout."""

import pytest

from checks.profiles import Profile, from_designation
from tests.scenarios.fe.building import (
    Builder,
    X,
    Y,
    extracted,
    framed,
    only_row,
    plane_stress,
    sizes,
)

FLAT, SMALL, TEE = map(from_designation, ("FB150x12", "FB120x12", "T400x10+200x12"))


def stiffened(at=(750, 1500, 2250), profiles=(FLAT,) * 3, length=6000, **options):
    plate = framed(length, 3000, length // 500, 12, **options)
    for y, profile in zip(at, profiles, strict=True):
        plate.beam((0, y), (length, y), profile)
    return plate


def test_stiffeners_are_a_layout_on_one_panel():
    row = only_row(stiffened().model())
    assert (row.length_mm, row.width_mm, row.direction) == (6000, 3000, "x")
    assert (row.stiffeners, row.profile, row.stringers) == (3, "FB150x12", 0)


def test_x_follows_the_stiffeners_even_along_the_shorter_side():
    row = only_row(stiffened(length=2000).model(), x_axis="long")
    assert (row.length_mm, row.width_mm, row.sigma_y_mpa) == (2000, 3000, 10)


def test_sigma_x_is_raised_to_that_of_the_bare_plate():
    row = only_row(stiffened().model(plane_stress(50, 10, 5)))
    force = 50 * (3000 * 10 + 3 * 150 * 12)
    assert row.sigma_x_mpa == row.strip_x_3_mpa == pytest.approx(force / (3000 * 10))
    assert (row.sigma_y_mpa, row.tau_mpa) == (10, 5)


def test_in_plane_bending_is_raised_so_that_the_bare_plate_carries_the_same_moment():
    row = only_row(stiffened().model(plane_stress(lambda x, y: 110 - 0.04 * y)))
    # 50 ± 60 MPa. Two of the bars stand 750 mm from the middle.
    mean = 50 * (1 + 3 * 1800 / 30_000)
    bending = 60 * (1 + 2 * 1800 * 750**2 / (10 * 3000**3 / 12))
    assert (row.sigma_x_mpa, row.sigma_x2_mpa) == pytest.approx((mean + bending, mean - bending))
    assert row.strip_x_3_mpa == pytest.approx(mean + bending / 2)


def test_without_relief_the_account_says_that_sigma_x_is_conservative():
    found = extracted(stiffened().model(), {"rules": {"stress_relief": False}})
    assert any("stress_relief is off" in warning for warning in found.reading.warnings)


def test_a_tee_across_the_stiffeners_is_a_stringer():
    model = stiffened().beam((3000, 0), (3000, 3000), TEE).model()
    row = only_row(model)
    assert (row.length_mm, row.stiffeners, row.stringers) == (6000, 3, 1)
    assert row.stringer_profile == "T400x10+200x12"
    assert sizes(extracted(model, max_stringers=0)) == [(3000, 3000)] * 2


def test_more_stringers_than_allowed_bound_panels():
    plate = stiffened(length=8000)
    for x in (2000, 4000, 6000):
        plate.beam((x, 0), (x, 3000), TEE)
    assert sizes(extracted(plate.model())) == [(2000, 3000)] * 4


def test_isc_2_4_1_uneven_spacing_takes_the_widest():
    row = only_row(stiffened(at=(500, 1500, 2250)).model())
    assert (row.width_mm, row.stiffeners) == (4000, 3)
    assert "unevenly" in row.flags
    assert row.unrelieved_by == pytest.approx(1 + 3 * 1800 / 30000)


def test_mixed_profiles_take_the_weakest_and_keep_the_whole_force():
    row = only_row(stiffened(profiles=(FLAT, SMALL, FLAT)).model())
    assert row.profile == "FB120x12"
    assert row.unrelieved_by == pytest.approx(1 + (1800 + 1440 + 1800) / 30000)


def test_a_girder_among_stiffeners_divides_the_panel():
    found = extracted(stiffened(profiles=(FLAT, TEE, FLAT)).model())
    assert sizes(found) == [(6000, 1500)] * 2
    assert list(found.panels["stiffeners"]) == [1, 1]


def test_a_grid_of_equal_beams_bounds_panels():
    plate = stiffened().beam((3000, 0), (3000, 3000), FLAT)
    found = extracted(plate.model())
    assert sizes(found) == [(3000, 750)] * 8
    assert "stiffeners" not in found.panels


@pytest.mark.parametrize(
    "limit", [{"max_stiffener_height_mm": 0}, {"max_stiffener_spacing_mm": 700}]
)
def test_limits_turn_stiffeners_into_boundaries(limit):
    assert sizes(extracted(stiffened().model(), **limit)) == [(6000, 750)] * 4


def test_a_stiffener_beside_a_hole_is_flagged_as_an_edge():
    found = extracted(stiffened(keep=lambda i, j: (i, j) != (5, 10)).model())
    (row,) = found.panels.itertuples()
    assert (row.width_mm, row.stiffeners) == (2250, 2)
    assert "no more than a stiffener" in row.flags
    assert list(found.skipped["reason"]) == ["hole"]


def test_only_profiles_without_a_designation_need_a_table():
    odd = Profile("Special", "angle", 186, 9, 90, 14)
    assert extracted(stiffened(profiles=(odd,) * 3).model()).profiles == (odd,)
    assert extracted(stiffened().model()).profiles == ()


def test_stiffeners_rest_on_free_edges_that_are_called_supported():
    plate = Builder().plate((0, 0, 0), 4000 * X, 1500 * Y, 8, 4).beam((0, 750), (4000, 750), FLAT)
    assert only_row(plate.model(), free_edges="supported").stiffeners == 1


@pytest.mark.parametrize(
    ("width", "profile", "flagged"), [(1500, FLAT, True), (6000, FLAT, True), (6000, TEE, False)]
)
def test_a_light_beam_that_bounds_panels_is_flagged(width, profile, flagged):
    """The slanting end keeps the fields from being joined."""
    corners = [(0, 0), (4000, 0), (5000, width), (0, width)]
    plate = Builder().patch(corners, 8, 4).frame(*corners)
    found = extracted(plate.beam((0, width / 2), (4500, width / 2), profile).model())
    assert list(found.panels["flags"].str.contains("no more than a stiffener")) == [flagged] * 2
