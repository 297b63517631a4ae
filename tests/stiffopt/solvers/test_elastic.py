"""The linear and eigenvalue analyses against thin-plate theory."""

import math

import numpy as np
import pytest

import stiffopt
from benchmarks.verification_cases import membrane_stresses, relief_stresses
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.solvers.panel_model.specimen import Load, Specimen

pytestmark = pytest.mark.usefixtures("ccx")
EULER = math.pi**2 * 210_000 / (12 * 0.91) * (10 / 1000) ** 2


def eigenvalue(table, **more):
    settings = {"verify.analysis": "eigenvalue", "verify.mesh_divisions": 4, **more}
    return stiffopt.verify(table, "P", settings).summary["eigenvalue"]


@pytest.mark.parametrize(
    ("stresses", "k"),
    [
        ({"sigma_x_mpa": 50}, 4.0),
        ({"sigma_x_mpa": 50, "sigma_x2_mpa": -50}, 23.9),
        ({"tau_mpa": -50}, 6.55),  # the converged series; 5.34 + 4/α² gives 6.34
        ({"sigma_y_mpa": 50}, (1 + 1 / 4) ** 2),
        # Three half-waves: (9/4 + 1)² / (9/4 - 1/2)
        ({"sigma_x_mpa": 50, "sigma_y_mpa": -25}, 3.25**2 / 1.75),
    ],
)
def test_bare_plates_buckle_at_the_classical_stress(panel, stresses, k):
    assert 50 * eigenvalue(panel(**stresses)) == pytest.approx(k * EULER, rel=0.03)


@pytest.mark.parametrize("stress", [0.5, 900])
def test_the_lowest_mode_is_found_however_far_the_load_is_from_it(panel, stress):
    assert stress * eigenvalue(panel(sigma_x_mpa=stress)) == pytest.approx(4 * EULER, rel=0.03)


def test_tension_has_no_eigenvalue(panel):
    table = panel(sigma_x_mpa=-50, sigma_y_mpa=-50, tau_mpa=10)
    assert eigenvalue(table, **{"input.compression": "positive"}) is None


def test_a_stiffener_along_y_makes_two_fields_between_hinged_and_clamped(panel):
    table = panel(sigma_y_mpa=50, stiffeners=1, profile="HP160x8", direction="y")
    table[["length_mm", "width_mm"]] = 2000, 3000
    plate_stress = 50 * eigenvalue(table, **{"rules.ends": "continuous"}) * 20_000 / 21_620
    assert 4 * EULER < plate_stress < 5.42 * EULER  # one long edge clamped


def test_a_short_flange_has_no_spurious_mode(panel):
    table = panel(length_mm=500, sigma_y_mpa=50, stiffeners=1, profile="HP100x7")
    square_field = 4 * 4 * EULER
    assert 50 * eigenvalue(table, **{"verify.mesh_divisions": 2}) > 0.9 * square_field


def test_the_edges_give_the_plate_the_stresses_of_the_table(ccx, tmp_path):
    specimen = Specimen(2000.0, 1000.0, 10.0, Load((80.0, -20.0), (10.0, 40.0), 25.0))
    mesh = build_mesh(specimen, 2)
    found = membrane_stresses(specimen, mesh, ccx, tmp_path / "linear.inp")
    x, y, _ = mesh.points[mesh.shells].mean(axis=1).T
    expected = np.column_stack([-80 + y / 10, -10 - 0.015 * x, np.full(len(x), 25)])
    assert found[:, [0, 1, 3]] == pytest.approx(expected, abs=0.05)


def test_stress_relief_as_in_veltenaar_table_13_2(tmp_path):
    found = relief_stresses("continuous", 8, tmp_path / "linear.inp")["plate at midspan"]
    assert found == pytest.approx(30 / 1.528, rel=0.01)
