"""Each method against a hand calculation."""

from dataclasses import replace

import numpy as np
import pytest

from scenarios.fe.stresses.grid import Sections
from scenarios.fe.stresses.hillers import shifted_lines
from tests.scenarios.fe.building import (
    Builder,
    X,
    Y,
    extracted,
    framed,
    only_row,
    plane_stress,
    rotated,
)

METHODS = ("strip", "hillers", "isc", "average", "maximum")
MESHES = [{}, {"triangles": True}, {"jitter": 0.3}, {"triangles": True, "jitter": 0.2}]


def row_for(*stresses, mesh=(16, 12), thickness=10.0, settings=None, **extract):
    model = framed(4000, 3000, *mesh, thickness=thickness).model(plane_stress(*stresses))
    return only_row(model, settings, **extract)


def edges(row):
    return row.sigma_x_mpa, row.sigma_x2_mpa, row.sigma_y_mpa, row.sigma_y2_mpa


def hump(x, y):
    """100 in the middle of the width, 0 at its edges."""
    return 100 * (1 - (y / 1500 - 1) ** 2)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("mesh", MESHES)
def test_uniform_stress_comes_back_unchanged(method, mesh):
    row = only_row(
        framed(4000, 3000, 8, 6, **mesh).model(plane_stress(80, -20, -35)), method=method
    )
    assert (*edges(row), row.tau_mpa) == pytest.approx((80, 80, -20, -20, 35), abs=1e-4)
    assert row.flags == ""


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("count", [2, 3, 10])
def test_linear_stress_reaches_the_edges_on_any_mesh(mesh, count):
    case = plane_stress(lambda x, y: 120 - 0.06 * y, lambda x, y: 10 + 0.01 * x)
    row = only_row(framed(4000, 3000, count, count, thickness=40, **mesh).model(case))
    assert edges(row) == pytest.approx((120, -60, 50, 10), abs=1e-3)
    for n in (1, 2, 5, 20):
        assert getattr(row, f"strip_x_{n}_mpa") == pytest.approx(120 - 180 / (n + 1), abs=1e-3)


def test_a_graded_mesh_reaches_the_edges_too():
    plate = Builder().plate((0, 0, 0), 4000 * X, 2500 * Y, 4, 1)
    plate.plate((0, 2500, 0), 4000 * X, 500 * Y, 4, 10)
    plate.frame((0, 0), (4000, 0), (4000, 3000), (0, 3000))
    row = only_row(plate.model(plane_stress(lambda x, y: 120 - 0.06 * y)))
    assert edges(row)[:2] == pytest.approx((120, -60), abs=1e-3)
    assert row.flags == ""


def test_hillers_2_3_2_the_line_is_shifted_to_the_peak():
    # The least-squares line of 100 s² is 100 s - 100/6, which is 100/6 short of the peak.
    stress = 100 * np.linspace(0, 1, 2001)[None, :, None] ** 2
    assert shifted_lines(Sections.of(stress)).ravel() == pytest.approx([0, 100], abs=1e-3)
    assert edges(row_for(hump, mesh=(4, 30)))[:2] == pytest.approx((100, 100), rel=0.005)


def test_hillers_2_3_3_greatest_or_eurocode_value_along_the_panel():
    stresses = (lambda x, y: 100 - 0.01 * x, lambda x, y: 60 - 0.01 * y)
    assert edges(row_for(*stresses)) == pytest.approx((100, 100, 60, 60))
    # min(0.4 × 4000, 0.5 × 3000) = 1500 for σx, and min(0.4 × 3000, 0.5 × 4000) = 1200 for σy.
    eurocode = row_for(*stresses, edge_value="eurocode")
    assert (*edges(eurocode), eurocode.strip_x_9_mpa) == pytest.approx((85, 85, 48, 48, 85))


@pytest.mark.parametrize("edge_value", ["greatest", "eurocode"])
def test_a_peak_between_the_ends_is_not_missed(edge_value):
    row = row_for(lambda x, y: 100 * np.sin(np.pi * x / 4000), edge_value=edge_value)
    assert (row.sigma_x_mpa, row.strip_x_9_mpa) == pytest.approx((100, 100), rel=0.01)


@pytest.mark.parametrize("method", ["strip", "hillers", "maximum"])
@pytest.mark.parametrize("mesh", MESHES)
def test_no_element_is_more_compressed_than_the_design_stress(method, mesh):
    random = np.random.default_rng(3)
    cases = [lambda centres: random.normal(20, 40, (len(centres), 6))] * 20
    model = framed(4000, 3000, 7, 5, **mesh).model(*cases)
    table = extracted(model, method=method).panels
    assert (table["sigma_x_mpa"] >= model.stress[..., 0].max(axis=1) - 1e-4).all()
    assert (table["sigma_y_mpa"] >= model.stress[..., 1].max(axis=1) - 1e-4).all()


@pytest.mark.parametrize("method", ["strip", "hillers", "maximum"])
def test_a_panel_in_tension_keeps_its_greatest_tension(method):
    row = row_for(lambda x, y: -20 - 2 * hump(x, y), mesh=(4, 31), method=method)
    assert row.sigma_x2_mpa == pytest.approx(-220, rel=0.002)


def test_veltenaar_10_1_1_the_worst_strip_changes_with_the_count():
    row = row_for(hump, mesh=(4, 48), thickness=40)
    for n in (1, 2, 3, 4, 7):
        spacing = 2 / (n + 1)  # in half widths
        nearest = 0 if n % 2 else spacing / 2
        mean = 100 * (1 - nearest**2 - spacing**2 / 12)
        assert getattr(row, f"strip_x_{n}_mpa") == pytest.approx(mean, rel=0.002)


@pytest.mark.parametrize(
    ("thickness", "uniform", "expected"),
    [(20, 0, 90), (21, 0, 60), (20, 31, 91), (20, 29, 119)],
)
def test_veltenaar_11_5_slender_plate_with_a_steep_stress_is_not_averaged(
    thickness, uniform, expected
):
    # One stiffener: s = 1500, so λ = 3.08 or 2.94, and its strip runs from 30 to 90 plus `uniform`.
    row = row_for(lambda x, y: uniform + 0.04 * y, thickness=thickness)
    assert row.strip_x_1_mpa == pytest.approx(expected, abs=1e-3)


def test_corrosion_makes_the_plate_too_slender_to_average():
    settings = {"plate": {"corrosion_mm": 1.0}}
    row = row_for(lambda x, y: 0.04 * y, thickness=21, settings=settings)
    assert row.strip_x_1_mpa == pytest.approx(90)


def test_strips_across_are_given_for_a_search_that_turns_the_stiffeners():
    row = row_for(0, lambda x, y: 100 + 0.01 * x)
    assert (row.strip_y_1_mpa, row.strip_y_3_mpa) == pytest.approx((120, 130))


@pytest.mark.parametrize(
    ("method", "shear", "expected"),
    [
        # τ runs from -20 to 60 along x, and is zero at a quarter of the length.
        ("strip", "mean-magnitude", 25),
        ("strip", "mean", 20),
        ("strip", "maximum", 57.5),  # in the last element
        ("hillers", "mean-magnitude", (2 * 4000 * 25 + 3000 * (20 + 60)) / 14000),
        ("hillers", "mean", 20),
        ("hillers", "maximum", 60),
        ("isc", "maximum", 20),
        ("average", "maximum", 20),
        ("maximum", "mean", 57.5),
    ],
)
def test_shear(method, shear, expected):
    row = row_for(0, 0, lambda x, y: 0.02 * x - 20, method=method, shear=shear)
    assert row.tau_mpa == pytest.approx(expected, abs=1e-4)


def test_strongly_varying_shear_is_flagged():
    assert "shear varies" in row_for(0, 0, lambda x, y: 0.02 * x - 20).flags
    assert row_for(0, 0, lambda x, y: 40 + 0.005 * x).flags == ""


def test_yield_that_the_design_stresses_miss_is_flagged():
    row = row_for(lambda x, y: 10 - 0.09 * x)
    assert row.sigma_x2_mpa == pytest.approx(10)
    assert "design yield stress" in row.flags


def test_tension_behind_a_trace_of_compression_is_flagged():
    hidden, seen = (row_for(lambda x, y, start=start: start - 0.04 * x) for start in (1, -1))
    assert (hidden.sigma_x2_mpa, seen.sigma_x2_mpa) == pytest.approx((1, -161))
    assert "more tension" in hidden.flags
    assert seen.flags == ""


@pytest.mark.parametrize("triangles", [False, True])
def test_one_element_across_is_flagged_and_not_extrapolated(triangles):
    plate = framed(4000, 1000, 4, 1, triangles=triangles)
    row = only_row(plate.model(plane_stress(lambda x, y: 0.09 * y)))
    assert "one element across" in row.flags
    assert 60 <= row.sigma_x_mpa < 90 if triangles else row.sigma_x_mpa == pytest.approx(45)


def test_an_irregular_panel_takes_its_peak_throughout():
    corners = [(0, -1000), (4000, -500), (4000, 500), (0, 1000)]
    plate = Builder().patch(corners, 16, 8).frame(*corners)
    row = only_row(plate.model(plane_stress(lambda x, y: 50 + 0.05 * y)))
    assert edges(row)[:2] == pytest.approx((100, 100))
    assert not hasattr(row, "strip_x_1_mpa")


@pytest.mark.parametrize(
    ("stress", "expected"),
    [
        # The mean over b = 1000, at an end or about the vertex.
        (lambda x, y: 100 - 0.01 * x, 95),
        (lambda x, y: 1e-5 * x**2, 1e-5 * (4000**2 - 4000 * 1000 + 1000**2 / 3)),
        (lambda x, y: 100 - 1e-5 * (x - 1500) ** 2, 100 - 1e-5 * 1000**2 / 12),
        (lambda x, y: 100 - 1e-5 * (x - 200) ** 2, 100 - 1e-5 * (300**2 + 1000**2 / 12)),
    ],
)
def test_isc_appendix_1_longitudinal_stress(stress, expected):
    row = only_row(framed(4000, 1000, 8, 2).model(plane_stress(stress)), method="isc")
    assert edges(row)[:2] == pytest.approx((expected, expected), abs=1e-3)


@pytest.mark.parametrize(("start", "expected"), [(-10, (30, -10)), (-60, (-20, -20))])
def test_isc_appendix_1_transverse_stress(start, expected):
    model = framed(4000, 1000, 8, 2).model(plane_stress(0, lambda x, y: start + 0.01 * x))
    assert edges(only_row(model, method="isc"))[2:] == pytest.approx(expected)
    assert edges(only_row(model, method="isc", x_axis="short"))[:2] == pytest.approx(expected)


def test_isc_appendix_1_averages_where_a_third_has_no_element():
    model = framed(4000, 1000, 2, 2).model(plane_stress(lambda x, y: 100 - 0.01 * x))
    assert only_row(model, method="isc").sigma_x_mpa == pytest.approx(80)


@pytest.mark.parametrize("seed", range(4))
def test_isc_appendix_1_averages_over_one_row_of_triangles_with_rounded_coordinates(seed):
    values = np.random.default_rng(seed).normal(50, 5, 8)
    model = framed(4000, 3000, 1, 4, triangles=True).model(plane_stress(lambda x, y: values))
    model = rotated(model, seed)
    row = only_row(replace(model, nodes=model.nodes.round(1)), method="isc")
    assert row.sigma_x_mpa == pytest.approx(values.mean(), abs=0.01)


@pytest.mark.parametrize(("choice", "expected"), [("maximum", 0.0275), ("mean", 0.015)])
def test_pressure_is_positive_the_way_that_the_greatest_acts(choice, expected):
    pressure = [lambda at: 0.5e-5 * at[:, 1], lambda at: -1e-5 * at[:, 1], lambda at: 0 * at[:, 1]]
    model = framed(4000, 3000, 8, 6).model(*[plane_stress(50)] * 3, pressure=pressure)
    table = extracted(model, pressure=choice).panels
    assert list(table["pressure_mpa"]) == pytest.approx([-expected / 2, expected, 0])
    with_default = extracted(model, {"loads": {"pressure_mpa": 0.002}}).panels
    assert list(with_default["pressure_mpa"]) == pytest.approx([-0.01375, 0.0275, 0.002])
