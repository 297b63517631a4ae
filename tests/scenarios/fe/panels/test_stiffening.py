"""Beam stiffeners in the model become a layout."""

import pytest

from checks.profiles import Profile, from_designation
from tests.scenarios.fe.building import (
    Builder,
    X,
    Y,
    Z,
    extracted,
    flipped,
    framed,
    only_row,
    plane_stress,
    renumbered,
    rotated,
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
    assert sizes(extracted(stiffened(profiles=(TEE,) * 3).model(), **limit)) == [(6000, 750)] * 4


def test_a_stiffener_beside_a_hole_is_flagged_as_an_edge():
    found = extracted(stiffened(keep=lambda i, j: (i, j) != (5, 10)).model())
    row, holed = found.panels.itertuples()
    assert (row.width_mm, row.stiffeners) == (2250, 2)
    assert "no more than a stiffener" in row.flags
    assert (holed.width_mm, holed.stiffeners, holed.opening_width_mm) == (750, 0, 250)


def test_only_profiles_without_a_designation_need_a_table():
    odd = Profile("Special", "angle", 186, 9, 90, 14)
    assert extracted(stiffened(profiles=(odd,) * 3).model()).profiles == (odd,)
    assert extracted(stiffened().model()).profiles == ()


def test_stiffeners_rest_on_free_edges_that_are_called_supported():
    plate = Builder().plate((0, 0, 0), 4000 * X, 1500 * Y, 8, 4).beam((0, 750), (4000, 750), FLAT)
    assert only_row(plate.model(), free_edges="supported").stiffeners == 1


def slanting(width, profile):
    """The slanting end keeps the two fields from being joined."""
    corners = [(0, 0), (4000, 0), (5000, width), (0, width)]
    plate = Builder().patch(corners, 8, 4).frame(*corners)
    return extracted(plate.beam((0, width / 2), (4500, width / 2), profile).model()).panels


@pytest.mark.parametrize(
    ("profile", "flag"), [(FLAT, "no more than a stiffener"), (None, "not known"), (TEE, "")]
)
def test_a_beam_bounds_panels_without_a_flag_only_if_it_is_stiff(profile, flag):
    flags = slanting(6000, profile)["flags"].str.replace(
        "irregular, taken as its equivalent rectangle", ""
    )
    assert len(flags) == 2 and all(flag in own if flag else not own for own in flags)


def test_a_beam_too_weak_to_hold_the_plate_bounds_nothing():
    (row,) = slanting(1500, from_designation("FB60x6")).itertuples()
    assert "too weak" in row.flags and row.width_mm > 1400
    assert row.sigma_x_mpa == pytest.approx(50 * (1 + 360 / 15_000), rel=5e-3)


def test_a_grid_of_light_bars_is_no_grid_of_frames():
    light, plate = from_designation("FB80x8"), framed(3000, 3000, 12, 12)
    for at in (750, 1500, 2250):
        plate.beam((0, at), (3000, at), light).beam((at, 0), (at, 3000), light)
    row = only_row(plate.model())
    raised = 1 + 3 * 640 / 30_000
    assert (row.length_mm, row.width_mm) == (3000, 3000)
    assert (row.sigma_x_mpa, row.sigma_y_mpa) == pytest.approx((50 * raised, 10 * raised))


def test_a_weak_beam_is_a_stiffener_however_far_from_the_next():
    plate = framed(6000, 4000, 12, 4).beam((0, 2000), (6000, 2000), from_designation("FB60x6"))
    assert only_row(plate.model()).profile == "FB60x6"


def in_shells(flange, at=(750, 1500, 2250), height=200, length=6000):
    """`flange` is how far it reaches to each side."""
    plate = framed(length, 3000, 12, 12)
    for y in at:
        plate.plate((0, y, 0), length * X, height * Z, 12, 2, thickness=9.0, yield_stress=275.0)
        for reach in flange:
            plate.plate((0, y, height), length * X, reach * Y, 12, 1, thickness=12.0)
    return plate


@pytest.mark.parametrize("free_edges", ["skip", "supported"])
@pytest.mark.parametrize(
    ("flange", "name", "area"),
    [((), "FB200x9", 1800), ((90,), "L212x90x9/12", 2880), ((50, -50), "T200x9+100x12", 3000)],
)
def test_stiffeners_in_shells_are_a_layout(flange, name, area, free_edges):
    model = in_shells(flange).model()
    for changed in (model, flipped(renumbered(rotated(model, 1), 2), 3)):
        found = extracted(changed, free_edges=free_edges)
        (row,) = found.panels.itertuples()
        assert (row.stiffeners, row.profile, row.stiffener_yield_mpa) == (3, name, 275)
        assert row.sigma_x_mpa == pytest.approx(50 * (1 + 3 * area / 30_000), rel=1e-4)
        assert found.skipped.empty and not row.flags


def test_a_face_plate_as_a_beam_is_the_flange_of_its_web():
    plate = in_shells(())
    for y in (750, 1500, 2250):
        plate.beam((0, y, 200), (6000, y, 200), from_designation("FB100x12"))
    assert only_row(plate.model()).profile == "T200x9+100x12"


def test_a_stringer_in_shells():
    plate = in_shells((), height=200)
    plate.plate((3000, 0, 0), 3000 * Y, 400 * Z, 12, 4, thickness=14.0)
    found = extracted(plate.model())
    (row,) = found.panels.itertuples()
    assert (row.stiffeners, row.stringers, row.stringer_profile) == (3, 1, "FB400x14")
    assert found.skipped.empty


def test_a_hat_in_shells_is_not_known_to_be_rigid():
    plate = framed(6000, 3000, 12, 12)
    for y in (1250, 1500):
        plate.plate((0, y, 0), 6000 * X, 150 * Z, 12, 1)
    plate.plate((0, 1250, 150), 6000 * X, 250 * Y, 12, 1)
    panels = extracted(plate.model()).panels
    assert panels["flags"].str.contains("stiffness is not known").all() and len(panels) >= 2
