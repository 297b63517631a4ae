"""Models solved by CalculiX, against beam theory and statics."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

import stiffopt
from checks.profiles import from_designation
from optimizer.fields import stiffened_fields
from scenarios.study import load_study
from scenarios.study.given_layouts import given_layouts
from tests.scenarios.fe.building import MM_AND_MPA, Builder, X, Y, extracted, framed
from tests.scenarios.fe.solving import needs_ccx, solved

pytestmark = needs_ccx

SPAN, DEPTH, THICKNESS, LOAD = 19_000, 1800, 12.0, 40.8
OUTER_FIBRE = LOAD * SPAN**2 / 8 / (THICKNESS * DEPTH**2 / 6)


def shared_out(nodes, way, total):
    ends = (nodes[0], nodes[-1])
    return [(node, way, total / (len(nodes) - 1) / (1 + (node in ends))) for node in nodes]


def deep_beam(folder, across, along):
    """Hillers' beam of 19 × 3 panels. Wires of no stiffness mark the three at midspan."""
    web = Builder().plate((0, 0, 0), SPAN * X, DEPTH * Y, 19 * along, 3 * across, thickness=12.0)
    for y in range(0, DEPTH + 1, 600):
        web.beam((9000, y), (10_000, y))
    web.beam((9000, 0), (9000, DEPTH)).beam((10_000, 0), (10_000, DEPTH))
    ends = [node for x in (0, SPAN) for node in web.nodes_on((x, 0), (x, DEPTH))]
    held = [(ends[0], 0), *((node, way) for node in ends for way in (1, 2))]
    forces = shared_out(web.nodes_on((0, DEPTH), (SPAN, DEPTH)), 1, -LOAD * SPAN)
    return solved(folder, web, held, forces, [(web.beams, 1.0, 1.0)])


@pytest.mark.parametrize(("across", "along"), [(2, 3), (3, 5), (6, 10)])
def test_hillers_4_3_deep_beam_matches_beam_theory_on_any_mesh(tmp_path, across, along):
    deck = deep_beam(tmp_path, across, along)
    settings = MM_AND_MPA | {"extract.max_stiffener_height_mm": 0, "extract.free_edges": "skip"}
    table = stiffopt.extract(deck, settings)
    expected = OUTER_FIBRE * np.array([[-1 / 3, -1], [1 / 3, -1 / 3], [1, 1 / 3]])
    # Beam theory leaves out the shear strain, which adds 4/15 (depth/span)² = 0.24%.
    assert table[["sigma_x_mpa", "sigma_x2_mpa"]].to_numpy() == pytest.approx(expected, rel=0.01)
    # An element's own stress falls short by half an element's gradient (his eq. 4.5).
    peak = stiffopt.extract(deck, settings | {"extract.method": "maximum"})["sigma_x_mpa"][1]
    assert peak == pytest.approx(OUTER_FIBRE / 3 * (1 - 1 / across), rel=0.01)


def test_a_stiffened_model_is_checked_at_its_own_stress_and_not_relieved_twice(tmp_path):
    plate = Builder().plate((0, 0, 0), 4000 * X, 3000 * Y, 16, 12)
    ends = [plate.nodes_on((x, 0), (x, 3000)) for x in (0, 4000)]
    rim = {*ends[0], *ends[1]} | {n for y in (0, 3000) for n in plate.nodes_on((0, y), (4000, y))}
    bars = [pair for y in (750, 1500, 2250) for pair in pairwise(plate.nodes_on((0, y), (4000, y)))]
    # 60 MPa on the plate and on each bar.
    forces = shared_out(ends[1], 0, -60 * 3000 * 10)
    forces += [(ends[1][k], 0, -60 * 150 * 12) for k in (3, 6, 9)]
    held = [*((node, 2) for node in rim), *((node, 0) for node in ends[0]), (ends[0][0], 1)]
    deck = solved(tmp_path, plate, held, forces, [(bars, 150.0, 12.0)])
    given = given_layouts(load_study(deck, MM_AND_MPA))
    assert given.layouts.stiffeners.tolist() == [3]
    first, problem = np.zeros(1, dtype=int), given.study.problem
    for field in stiffened_fields(problem, problem.zone_of(), first, first, given.layouts):
        assert field.stress.sigma_x == pytest.approx(60, rel=0.005)


@pytest.mark.parametrize(("supported", "panels"), [("rim", 1), ("three edges", 1), ("all", 0)])
def test_a_plate_held_out_of_plane_is_a_panel_only_if_its_inside_is_not(
    tmp_path, supported, panels
):
    plate = Builder().plate((0, 0, 0), 4000 * X, 3000 * Y, 8, 6)
    corners = [(0, 3000), (0, 0), (4000, 0), (4000, 3000), (0, 3000)]
    edges = [plate.nodes_on(*ends) for ends in pairwise(corners)]
    nodes = {"rim": edges, "three edges": edges[:3], "all": [range(len(plate.points))]}[supported]
    held = {(node, 2) for edge in nodes for node in edge} | {(node, 0) for node in edges[0]}
    deck = solved(tmp_path, plate, [*held, (edges[0][0], 1)], shared_out(edges[2], 0, -1e5))
    table = stiffopt.extract(deck, MM_AND_MPA)
    assert (len(table), "edge_y_max" in table) == (panels, supported == "three edges")


def test_the_lightest_bar_that_bounds_panels_makes_the_plate_buckle_beside_it():
    def fields(height):
        bar = from_designation(f"FB{height}x10")
        plate = framed(3000, 3200, 6, 4).beam((0, 1600), (3000, 1600), bar)
        return extracted(plate.model()).panels

    def eigenvalue(height):
        sizes = {"length_mm": 3000, "width_mm": 3200, "thickness_mm": 10, "stiffeners": 1}
        loads = {"sigma_x_mpa": 10, "sigma_y_mpa": 0, "tau_mpa": 0, "profile": f"FB{height}x10"}
        settings = {"verify.analysis": "eigenvalue", "rules.stress_relief": False}
        panel = pd.DataFrame([{"panel": "A"} | sizes | loads])
        return stiffopt.verify(panel, "A", settings)["eigenvalue"][0]

    lightest = next(height for height in range(20, 300, 5) if len(fields(height)) == 2)
    # Bryan: two half-waves in a simply supported field of 3000 × 1600.
    k = (2 * 1600 / 3000 + 3000 / (2 * 1600)) ** 2
    field = k * np.pi**2 * 210_000 / (12 * 0.91) * (10 / 1600) ** 2 / 10
    assert eigenvalue(lightest) == pytest.approx(field, rel=0.01)
    assert eigenvalue(lightest // 2) < 0.9 * field
