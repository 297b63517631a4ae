"""Models of panels with openings and other edges, and the rules for them against CalculiX."""

import numpy as np
import pytest
from pytest import approx

import stiffopt
from benchmarks.verification_cases import membrane_stresses
from checks.frame_stiffness import frame_usage
from checks.profiles import from_designation
from checks.sections import Section, with_plating
from checks.steel import Steel
from scenarios.messages import InputError
from stiffopt.solvers.panel_model.boundary import build_boundary
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.solvers.panel_model.specimen import Load, Opening, Specimen
from tests.checks.isc.ritz import buckling_factor
from tests.stiffopt.solvers.test_elastic import EULER, eigenvalue

pytestmark = pytest.mark.usefixtures("ccx")
WORDS = {"S": "supported", "C": "clamped", "F": "free"}
DOOR = Opening((0.0, 2000.0), (1050.0, 1950.0), True, range(2, 3))


@pytest.mark.parametrize(
    ("ends", "sides", "load"),
    [
        ("SS", "SF", "along"),
        ("SS", "CF", "along"),
        ("SS", "SF", "shear"),
        ("SF", "SS", "along"),
        ("SS", "CC", "across"),
        ("CC", "CC", "shear"),
    ],
)
def test_other_edges_buckle_at_the_classical_stress(panel, ends, sides, load):
    names = ("edge_x_min", "edge_x_max", "edge_y_min", "edge_y_max")
    edges = dict(zip(names, map(WORDS.get, ends + sides), strict=True))
    stress = {"along": "sigma_x_mpa", "across": "sigma_y_mpa", "shear": "tau_mpa"}[load]
    found = 50 * eigenvalue(panel(**edges, **{stress: 50}), **{"verify.mesh_divisions": 6})
    assert found == approx(buckling_factor(ends, sides, 2.0, **{load: 1.0}) * EULER, rel=0.03)


def test_a_holes_case_17_stays_below_the_eigenvalue(panel):
    hole = {"opening_length_mm": 600, "opening_width_mm": 400}
    ours = (5.34 + 4 / 2**2) * (1 - 600 / 2000) * (1 - 400 / 1000) * EULER
    assert 0.9 * ours < 50 * eigenvalue(panel(tau_mpa=50, **hole)) < 1.5 * ours


def test_the_plating_beside_a_door_carries_the_whole_load(ccx, tmp_path):
    specimen = Specimen(
        4000.0, 4000.0, 8.0, Load((40.0, 40.0), tau=30.0), opening=Opening(DOOR.along, DOOR.across)
    )
    mesh = build_mesh(specimen, 8)
    stress = membrane_stresses(specimen, mesh, ccx, tmp_path / "linear.inp")
    corners = mesh.points[mesh.shells]
    beside = (corners[..., 0].min(axis=1) < 900) & (corners[..., 0].max(axis=1) > 900)
    widths = np.ptp(corners[beside, :, 1], axis=1)
    assert widths.sum() == approx(3100)
    normal, shear = widths @ stress[beside][:, [0, 3]] / 4000
    # The frames stay straight, and so take a part of the shear.
    assert normal == approx(-40, rel=0.01) and 0.7 * 30 < shear < 30


def test_a_doors_model_has_the_steel_of_its_layout_and_the_pressure_on_the_door():
    flat, deep = from_designation("FB100x10"), from_designation("FB250x20")
    members = {"stiffeners": 4, "profile": flat, "stringers": 1, "stringer_profile": deep}
    specimen = Specimen(4000.0, 4000.0, 8.0, Load((40.0, 40.0)), opening=DOOR, **members)
    mesh = build_mesh(specimen, 3)
    sizes = {part.name: np.ptp(mesh.points[part.shells], axis=1) for part in mesh.parts}
    assert sizes.pop("PLATE")[:, :2].prod(axis=1).sum() == approx(4000 * 4000 - 2000 * 900)
    lengths = {name: own[:, :2].sum() / 2 for name, own in sizes.items()}  # two rows of shells
    assert lengths == approx({"STIFFENER_WEB": 14_000, "STRINGER_WEB": 4000, "HEADER_WEB": 4000})
    # The frame under the door takes a triangle of it.
    assert sum(build_boundary(specimen, mesh).cover.values()) == approx(1.8e6 - 450**2, rel=0.02)


def test_what_is_picked_round_a_door_reaches_the_material_factor(panel):
    """On a mesh too coarse for a verdict, so with a wide margin. See benchmarks/picks.py."""
    loads = {"sigma_x_mpa": 40, "sigma_y_mpa": 10, "tau_mpa": 30, "pressure_mpa": 0.002}
    door = {"opening_length_mm": 2000, "opening_width_mm": 900, "opening_x_mm": 1000}
    table = panel(length_mm=3000, width_mm=3000, **loads, **door).drop(columns="stiffeners")
    settings = {"verify.mesh_divisions": 2, "verify.workers": 1, "verify.residual_stress": 0}
    found = stiffopt.verify(table, "P", settings).summary
    assert "header" in found["results"][0]["layout"] and found["collapse_factor"] > 1.75 * 1.15


def test_curved_plating_is_not_verified_as_flat(panel):
    with pytest.raises(InputError, match="no model of curved or corrugated plating: P"):
        stiffopt.verify(panel(radius_mm=2000, sigma_x_mpa=10), "P")


@pytest.mark.parametrize("load", ["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"])
def test_frames_that_pass_hold_the_plating_and_far_weaker_ones_do_not(panel, load):
    """Flat bars of 3000 mm span, 1000 mm apart, against the stress that buckles a hinged field."""
    hinged = eigenvalue(panel(length_mm=3000, **{load: 1}))
    stress = [
        np.array(hinged * (name == load)) for name in ("sigma_x_mpa", "sigma_y_mpa", "tau_mpa")
    ]

    def usage(height):
        section = Section.of([from_designation(f"FB{height}x10")])[0]
        inertia = with_plating(section, np.array(400.0), np.array(10.0)).inertia
        return frame_usage((3000.0, section.area, inertia), (1000.0, 10.0), stress, Steel())

    def buckles_at(height):
        table = panel(
            length_mm=3000, width_mm=4000, stiffeners=3, profile=f"FB{height}x10", **{load: 1}
        )
        relief = 1 + 3 * height / 4000 * (load == "sigma_x_mpa")
        return (
            eigenvalue(table, **{"rules.ends": "continuous", "verify.mesh_divisions": 3}) / relief
        )

    enough = next(height for height in range(30, 300, 2) if usage(height) <= 1)
    assert buckles_at(enough) > 0.95 * hinged > buckles_at(enough // 2)
