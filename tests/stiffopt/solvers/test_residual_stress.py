"""The welds' residual stress: its size, its balance, and what the solver makes of it."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from checks.as_built import residual_compression, residual_tension
from checks.profiles import from_designation
from stiffopt.solvers.calculix import printout
from stiffopt.solvers.calculix.analyses import collapse
from stiffopt.solvers.panel_model.imperfections import Variant
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.solvers.panel_model.residual_stress import residual_stress
from stiffopt.solvers.panel_model.specimen import Load, Specimen

AXIAL = Load((100.0, 100.0))


@pytest.mark.parametrize(
    ("spacing", "strength", "expected"),
    [
        (690, 235, 235 * 90 / 600),  # two blocks of 45 mm, at yield
        (690, 355, 284 * 90 / 600),
        (4000, 355, 4 * 189_800 / 400**2),  # Bryan's buckling stress
        (300, 235, 0.3 * 235),
        (50, 235, 0.3 * 235),
    ],
)
def test_the_compression_balances_the_blocks_within_its_limits(spacing, strength, expected):
    assert residual_compression(spacing, 10, strength) == approx(expected, rel=1e-4)


def test_a_stronger_steel_never_has_less_tension():
    assert (np.diff(residual_tension(np.arange(200.0, 700.0))) >= 0).all()


@pytest.mark.parametrize("divisions", [2, 5, 16])
@pytest.mark.parametrize("share", [1.0, 2.0])
def test_every_section_is_in_balance_on_any_mesh(divisions, share):
    members = {"stiffeners": 2, "profile": from_designation("HP100x7"), "given_spacing": 690.0}
    specimen = Specimen(2000.0, 1800.0, 10.0, AXIAL, 235.0, residual_share=share, **members)
    mesh = build_mesh(specimen, divisions, graded=True)
    stress, corners = residual_stress(specimen, mesh), mesh.points[mesh.parts[0].shells]
    for axis in (0, 1):
        cut = corners[:, 0, axis] == 0
        widths = np.ptp(corners[cut, :, 1 - axis], axis=1)
        assert widths @ stress[cut, ..., axis].mean(axis=(1, 2)) == approx(0, abs=1e-6)
    middle = np.abs(corners[:, :, 1].mean(axis=1) - 900).argmin()
    assert stress[middle, ..., 0].min() == approx(-share * 235 * 90 / 600)
    assert stress.max() <= 235 + 1e-9


def test_the_solver_starts_from_it_and_a_plate_near_its_buckling_stress_is_weaker(ccx, tmp_path):
    def solve(specimen):
        mesh = build_mesh(specimen, 2)
        outcome = collapse(specimen, mesh, Variant(), ccx, tmp_path / "run.inp", 0.15)
        increments = printout.Increments(tmp_path / "run.dat").new()
        return outcome, next(each.stress for each in increments if each.time >= 1)

    specimen = Specimen(690.0, 690.0, 10.0, AXIAL, 235.0, imperfection_share=0.1)
    welded, stress = solve(specimen)
    inner = stress[[5, 6, 9, 10]].mean(axis=(0, 1))
    assert inner[:2] == approx([-235 * 90 / 600] * 2, rel=0.05)
    assert not welded.path.states[0].yielded
    assert welded.factor < 0.97 * solve(replace(specimen, residual_share=0.0))[0].factor
