"""Coarse collapse analyses with a known answer."""

import math

import pytest

from checks.profiles import from_designation
from stiffopt.solvers.calculix.analyses import collapse
from stiffopt.solvers.panel_model.imperfections import Variant
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.solvers.panel_model.specimen import Load, Specimen


@pytest.fixture
def solve(ccx, tmp_path):
    def run(specimen, pressure=0.0, divisions=2):
        mesh = build_mesh(specimen, divisions)
        return collapse(specimen, mesh, Variant(pressure), ccx, tmp_path / "run.inp", 0.15)

    return run


@pytest.mark.parametrize(
    ("load", "von_mises"),
    [
        (Load((-100.0, -100.0), (-40.0, -40.0), 30.0), math.sqrt(100**2 + 40**2 - 4000 + 2700)),
        (Load((-500.0, -500.0)), 500.0),
    ],
)
def test_a_plate_in_tension_carries_its_yield_load(solve, load, von_mises):
    outcome = solve(Specimen(600.0, 600.0, 10.0, load))
    assert outcome.status == "limit-point"
    assert outcome.factor == pytest.approx(355 / von_mises, rel=0.02)


def test_narrow_shells_at_an_edge_pass_on_the_whole_shear(ccx, tmp_path):
    specimen = Specimen(300.0, 300.0, 12.0, Load(tau=100.0), residual_share=0.0)
    mesh = build_mesh(specimen, 4, graded=True)
    outcome = collapse(specimen, mesh, Variant(), ccx, tmp_path / "run.inp", 0.3)
    assert outcome.factor == pytest.approx(355 / math.sqrt(3) / 100, rel=0.02)


def test_a_slender_plate_carries_von_karmans_effective_width(solve):
    outcome = solve(Specimen(800.0, 800.0, 10.0, Load((355.0, 355.0))))
    assert outcome.status == "limit-point"
    assert outcome.factor == pytest.approx(1.9 / (80 * math.sqrt(355 / 210_000)), rel=0.08)


def test_pressure_comes_first_and_pushes_towards_the_stiffeners(solve):
    stress_free = Specimen(1000.0, 1000.0, 40.0, Load((100.0, 100.0)), residual_share=0.0)
    outcome = solve(stress_free, pressure=0.1)
    navier = 0.00406 * 0.1 * 1000**4 / (210_000 * 40**3 / (12 * 0.91))
    start = outcome.path.states[0]
    assert (start.factor, start.deflection) == (0, pytest.approx(navier, rel=0.06))
    # The other way, the imperfection is flattened, and the plate is stronger.
    against = solve(Specimen(1000.0, 1000.0, 14.0, Load((100.0, 100.0))), pressure=-0.02)
    along = solve(Specimen(1000.0, 1000.0, 14.0, Load((100.0, 100.0))), pressure=0.02)
    assert along.factor < against.factor


def test_a_stocky_stiffened_panel_carries_the_squash_load_of_both_steels(solve):
    specimen = Specimen(
        *(300.0, 600.0, 20.0, Load((100.0, 100.0)), 235.0, 355.0),
        stiffeners=1,
        profile=from_designation("T100x20+100x20"),
        ends="continuous",
    )
    web = (100 + 20) * 20  # between the mid-planes
    squash = 235 * 600 * 20 + 355 * (web + 100 * 20)
    assert solve(specimen).factor == pytest.approx(squash / (100 * 600 * 20), rel=0.03)
