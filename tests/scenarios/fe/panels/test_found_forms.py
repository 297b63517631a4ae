"""Plating with openings, free edges, curves and folds, as a model has it."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import stiffopt
from checks.profiles import from_designation
from scenarios.messages import InputError
from tests.scenarios.fe.building import (
    MM_AND_MPA,
    Builder,
    X,
    Y,
    Z,
    as_vtu,
    extracted,
    flipped,
    framed,
    only_row,
    plane_stress,
    renumbered,
    rotated,
)
from tests.scenarios.fe.solving import needs_ccx, solved

OPENING = ["opening_length_mm", "opening_width_mm", "opening_x_mm", "opening_y_mm"]


def without(*boxes):
    return lambda i, j: not any(i in along and j in across for along, across in boxes)


def edges_of(row):
    names = ("edge_x_min", "edge_x_max", "edge_y_min", "edge_y_max")
    return [getattr(row, name, "") for name in names]


def along_z(stress):
    return lambda centres: np.tile([0, 0, stress, 0, 0, 0], (len(centres), 1))


def extruded(points, height=3000, across=1):
    """Upright plating on a line in plan, with beams on its outline."""
    builder, points = Builder(), [np.array([*point, 0.0]) for point in points]
    for start, end in pairwise(points):
        builder.plate(start, end - start, height * Z, across, 6)
        builder.beam(start, end).beam(start + height * Z, end + height * Z)
    if not np.allclose(points[0], points[-1]):
        for end in (points[0], points[-1]):
            builder.beam(end, end + height * Z)
    return builder


def arc(radius, degrees, count):
    angles = np.radians(np.linspace(0, degrees, count + 1))
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ((range(2, 5), range(1, 3)), [1500, 1000, 1750, 1000]),
        ((range(4), range(3, 5)), [2000, 1000, 1000, 2000]),
        ((range(6, 8), range(2)), [1000, 1000, 3500, 500]),
    ],
    ids=["hatch", "door", "corner"],
)
def test_an_opening_is_found_where_it_is(cells, expected):
    builder = framed(4000, 3000, 8, 6, keep=without(cells))
    if cells[1][0] == 0:  # the frame runs on round the corner, where no plating is
        builder.node((4000, 0))
    model = builder.model()
    row = only_row(model)
    assert (row.length_mm, row.width_mm, row.u_mm, row.v_mm) == (4000, 3000, 2000, 1500)
    assert [getattr(row, name) for name in OPENING] == expected
    turned = only_row(flipped(renumbered(rotated(model, 1), 2), 3))
    assert (turned.opening_length_mm, turned.opening_width_mm) == approx(expected[:2], abs=0.1)
    assert abs(turned.opening_x_mm - 2000) == approx(abs(expected[2] - 2000), abs=0.1)
    assert (turned.sigma_x_mpa, turned.tau_mpa) == approx((row.sigma_x_mpa, row.tau_mpa), rel=1e-3)


def test_peak_stresses_are_taken_round_an_opening_too_where_they_are_asked_for():
    def one_peak(centres):
        return np.outer(1 + 2 * (np.arange(len(centres)) == 0), [10, 0, 0, 20, 0, 0])

    model = framed(4000, 3000, 8, 6, keep=without((range(2, 5), range(1, 3)))).model(one_peak)
    assert only_row(model).tau_mpa == approx(20 * (42 + 2) / 48, abs=0.01)
    assert only_row(model, shear="maximum").tau_mpa == 60
    peak = only_row(model, method="maximum")
    assert (peak.sigma_x_mpa, peak.tau_mpa) == (30, 60)


def test_two_openings_in_a_bay_stay_unchecked():
    holes = without((range(1, 2), range(1, 3)), (range(5, 7), range(2, 4)))
    found = extracted(framed(4000, 3000, 8, 6, keep=holes).model())
    assert found.panels.empty and found.reading.unchecked_m2 == 10.5


def test_a_panel_with_an_opening_leaves_its_neighbours_their_names():
    builder = Builder().plate(
        (0, 0, 0), 8000 * X, 3000 * Y, 16, 6, keep=without((range(2, 5), range(1, 3)))
    )
    builder.frame((0, 0), (8000, 0), (8000, 3000), (0, 3000)).beam((4000, 0), (4000, 3000))
    table = extracted(builder.model()).panels
    assert table[["panel", "u_mm"]].to_numpy().tolist() == [
        ["deck-z0-01", 6000],
        ["deck-z0-02", 2000],
    ]


@needs_ccx
def test_the_stress_round_a_hatch_covers_what_statics_puts_beside_it(tmp_path):
    builder = Builder().plate(
        (0, 0, 0), 6000 * X, 3000 * Y, 24, 12, keep=without((range(9, 15), range(4, 8)))
    )
    held = [(node, 2) for node in range(len(builder.points))]
    held += [(node, 0) for node in builder.nodes_on((0, 0), (0, 3000))] + [(0, 1)]
    loaded = builder.nodes_on((6000, 0), (6000, 3000))
    forces = [(node, 0, -50 * 10 * 250 / (1 + (k in (0, 12)))) for k, node in enumerate(loaded)]
    settings = MM_AND_MPA | {"extract.free_edges": "supported"}
    row = stiffopt.extract(solved(tmp_path, builder, held, forces), settings).iloc[0]
    assert row[OPENING].tolist() == [1500, 1000, 3000, 1500]
    # The checks raise it by 3000/2000 again. The rest is the peak towards the opening.
    assert 50 <= row["sigma_x_mpa"] == row["sigma_x2_mpa"] < 1.35 * 50


def test_a_free_edge_is_checked_skipped_or_supported_as_asked():
    builder = Builder().plate((0, 0, 0), 3000 * X, 1500 * Y, 6, 3)
    model = (
        builder.beam((0, 1500), (0, 0))
        .beam((0, 0), (3000, 0))
        .beam((3000, 0), (3000, 1500))
        .model()
    )
    assert edges_of(only_row(model)) == ["", "", "", "free"]
    assert edges_of(only_row(model, x_axis="short")) == ["", "free", "", ""]
    assert edges_of(only_row(model, free_edges="supported")) == [""] * 4
    assert extracted(model, free_edges="skip").reading.unchecked_m2 == 4.5


def test_a_bracket_is_the_rectangle_round_it_with_two_free_edges():
    builder = Builder().patch([(0, 0), (800, 0), (0, 500), (0, 500)], 4, 4)
    row = only_row(builder.beam((0, 0), (800, 0)).beam((0, 0), (0, 500)).model())
    assert (row.length_mm, row.width_mm, edges_of(row)) == (800, 500, ["", "free", "", "free"])


def test_supports_clamp_a_cantilever_and_other_plates_only_if_asked():
    builder = Builder().plate((0, 0, 0), 2000 * X, 1000 * Y, 4, 4)

    def held(nodes, turning):
        freedoms = (np.array(nodes),) * 3 + (np.array(nodes if turning else [], int),) * 3
        return replace(builder.model(), supported_nodes=freedoms[0], held_freedoms=freedoms)

    root = builder.nodes_on((0, 0), (0, 1000))
    assert edges_of(only_row(held(root, True))) == ["clamped", "free", "free", "free"]
    assert extracted(held(root, False)).panels.empty
    rim = [n for (x, y, _), n in builder.points.items() if x in (0, 2000) or y in (0, 1000)]
    assert edges_of(only_row(held(rim, True))) == [""] * 4
    assert edges_of(only_row(held(rim, True), clamped_edges=True)) == ["clamped"] * 4


def test_a_girder_in_shells_is_a_web_and_two_outstands():
    builder = framed(6000, 6000, 12, 12).plate((0, 3000, 0), 6000 * X, -900 * Z, 12, 3)
    builder.plate((0, 2850, -900), 6000 * X, 300 * Y, 12, 2, thickness=20)
    for x in (0, 6000):
        builder.beam((x, 3000, 0), (x, 3000, -900)).beam((x, 2850, -900), (x, 3150, -900))
    found = extracted(builder.model(plane_stress(100, 2, 0)))
    rows = {row.width_mm: row for row in found.panels.itertuples()}
    assert found.skipped.empty and sorted(found.panels["width_mm"]) == [150, 150, 900, 3000, 3000]
    assert edges_of(rows[900]) == ["", "", "flange", ""]
    assert edges_of(rows[150]) == ["", "", "", "free"]
    assert (rows[150].sigma_x_mpa, rows[150].sigma_y_mpa, rows[3000].sigma_y_mpa) == (100, 0, 2)
    loaded = extracted(builder.model(plane_stress(100, 20, 0))).panels
    assert set(loaded.loc[loaded["width_mm"] == 150, "sigma_y_mpa"]) == {20}


@pytest.mark.parametrize(("degrees", "count"), [(90, 8), (360, 32)])
def test_a_cylinder_is_laid_flat_with_its_axial_and_hoop_stress(degrees, count):
    def stress(centres):
        x, y = (centres[:, :2] / np.linalg.norm(centres[:, :2], axis=1, keepdims=True)).T
        return np.column_stack([30 * y * y, 30 * x * x, 80 + 0 * x, -30 * x * y, 0 * x, 0 * x])

    model = extruded(arc(2000, degrees, count)).model(stress)
    for own in (model, flipped(rotated(model, 4), 5)):
        row = only_row(own)
        sizes = (row.length_mm, row.width_mm, row.radius_mm)
        assert sizes == approx((3000, 2000 * np.radians(degrees), 2000), abs=0.1)
        assert (row.sigma_x_mpa, row.sigma_y_mpa, row.tau_mpa) == approx((80, 30, 0), abs=0.01)


def test_a_zone_for_the_curved_plating_holds_in_screening_too(tmp_path):
    path = as_vtu(extruded(arc(2000, 90, 8)).model(along_z(50)), tmp_path / "bilge.vtu")
    zones = [{"panels": ["curved"], "rules": {"material_factor": 1.5}}]
    own, plain = (stiffopt.screen(path, MM_AND_MPA | more) for more in ({"zones": zones}, {}))
    column = next(name for name in own if name.startswith("utilisation"))
    assert set(own["group"]) == {"curved"} and (own[column] > 1.2 * plain[column]).all()


@pytest.mark.parametrize("across", [1, 3])
def test_a_knuckle_is_no_cylinder(across):
    found = extracted(extruded([(0, 0), (1000, 0), (2000, 200)], across=across).model(along_z(50)))
    assert found.skipped["reason"].tolist() == ["curved"]


@pytest.mark.parametrize("across", [1, 3])
def test_a_corrugated_wall_is_known_by_its_folds(across):
    line = [
        (900 * k + x, y) for k in range(3) for x, y in ((0, 0), (300, 0), (450, 200), (750, 200))
    ]
    table = extracted(extruded(line, across=across).model(along_z(50))).panels
    sizes = table[[f"corrugation_{name}" for name in ("flange_mm", "web_mm", "depth_mm", "part")]]
    assert len(table) == 11 and sizes.drop_duplicates().to_numpy().tolist() == [
        [300, 250, 200, "flat"]
    ]
    assert set(table["length_mm"]) == {3000} and set(table["sigma_x_mpa"]) == {50}


def test_stairs_are_no_corrugation():
    line = [(300 * ((k + 1) // 2), 300 * (k // 2)) for k in range(8)]
    assert "corrugation_web_mm" not in extracted(extruded(line, across=3).model(along_z(50))).panels


def deck_on_beams(width, length=4000):
    """From y = 0, which is a plane of symmetry if the deck is not mirrored about it."""
    start = 0 if width == 4500 else -4500
    builder = Builder().plate((0, start, 0), length * X, width * Y, 8, width // 500)
    lines = [((0, y), (length, y)) for y in (-4500, -1500, 1500, 4500) if y >= start]
    lines += [((x, start), (x, 4500)) for x in (0, length)]
    pairs = [pair for line in lines for pair in pairwise(builder.nodes_on(*line))]
    held = [
        (n, 2) for (x, y, _), n in builder.points.items() if x in (0, length) and abs(y) == 4500
    ]
    held += [(n, 0) for (x, _, _), n in builder.points.items() if x == 0]
    held += [
        (n, way)
        for n in builder.nodes_on((0, 0), (length, 0))
        for way in ((1, 3, 5) if start == 0 else (1,))
    ]
    forces = [
        (n, 0, -5000 * (80 - abs(y) / 75) / (1 + (y in (start, 4500))))
        for (x, y, _), n in builder.points.items()
        if x == length
    ]
    return builder, held, forces, [(pairs, 900, 20)]


@needs_ccx
def test_half_a_model_gives_the_panels_of_the_whole(tmp_path):
    tables = []
    for width in (9000, 4500):
        (folder := tmp_path / str(width)).mkdir()
        deck = solved(folder, *deck_on_beams(width))
        tables.append(stiffopt.extract(deck, MM_AND_MPA, out=folder / "out"))
    whole, half = (table.set_index("v_mm") for table in tables)
    assert half["panel"].to_dict() == {3000: "deck-z0-01", 0: "deck-z0-02"}
    names = ["length_mm", "width_mm", "sigma_x_mpa", "sigma_x2_mpa", "sigma_y_mpa", "tau_mpa"]
    assert half[names].to_numpy() == approx(whole.loc[half.index, names].to_numpy(), abs=0.1)
    assert tables[1].summary["unchecked_m2"] == 0
    unmirrored = stiffopt.extract(deck, MM_AND_MPA | {"extract.symmetry": []})
    assert unmirrored["edge_y_min"].tolist() == ["", "free"]

    layouts = half[["panel"]].assign(stiffeners=3, profile="FB100x10")
    settings = MM_AND_MPA | {"rules.ends": "continuous"}
    members = stiffopt.export(deck, settings, layouts=layouts, out=tmp_path / "export")
    assert sorted(members["y1_mm"]) == [0, 750, 2250, 3000, 3750]
    written = next((tmp_path / "export").rglob("*.inp")).read_text()
    # E A/l of a bar between two nodes, and half of that for the one on the plane
    assert re.findall(r"\*SPRING.*\s+(\S+)", written) == ["4.20e+05", "2.10e+05"]
    assert stiffopt.iterate(deck, MM_AND_MPA).summary["converged"]


def test_planes_of_symmetry_can_be_named():
    builder = Builder().plate((0, 0, 0), 2000 * X, 1500 * Y, 4, 3)
    model = (
        builder.beam((2000, 0), (2000, 1500))
        .beam((0, 1500), (2000, 1500))
        .model(
            plane_stress(50, 10, lambda x, y: x * y / 1e5),
            pressure=[lambda at: 0.01 + 0 * at[:, 0]],
        )
    )
    row = only_row(model, symmetry=["x=0", "Y = 0"])
    assert (row.length_mm, row.width_mm, row.u_mm, row.v_mm) == (4000, 3000, 0, 0)
    assert (row.sigma_x_mpa, row.tau_mpa, row.pressure_mpa) == approx((50, 7.5, 0.01))
    with pytest.raises(InputError, match=r"does not end at x=500 mm\. It reaches from 0 to 2000"):
        extracted(model, symmetry=["x=500"])


@pytest.mark.parametrize(("profile", "is_flagged"), [("FB120x12", True), ("T500x12+200x20", False)])
def test_a_frame_that_is_too_flexible_for_its_load_is_flagged(profile, is_flagged):
    builder = framed(6000, 4000, 12, 8).beam((3000, 0), (3000, 4000), from_designation(profile))
    cases = plane_stress(60), plane_stress(-60)
    table = extracted(builder.model(*cases), max_stiffener_height_mm=0).panels
    assert table["flags"].str.contains("too flexible").tolist() == [is_flagged, False] * 2
    assert (table["frame_usage"] > 1).tolist() == [is_flagged, False] * 2
