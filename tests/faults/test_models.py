"""Models as engineers have them. Those that need pyNastran are among that reader's tests."""

import pytest

import stiffopt
from tests.scenarios.fe.building import MM_AND_MPA

IN_METRES = {"input.length_unit": "m", "input.stress_unit": "Pa"}


@pytest.mark.parametrize(
    ("folder", "source", "settings", "expected"),
    [
        ("sesam-nodal-thickness", "T1.FEM", {}, {"thickness_mm": [15]}),
        ("ccx-axes-near-x", "job.inp", {}, {"sigma_x_mpa": [100], "sigma_y_mpa": [0]}),
        ("ccx-section-forces", "job.inp", IN_METRES, {"sigma_x_mpa": [115]}),
        ("ccx-p3-on-shell", "job.inp", {}, {"pressure_mpa": [0.02, 0.02]}),
        ("ccx-overlapping-set-pressure", "job.inp", {}, {"pressure_mpa": [0.02, 0.04]}),
        ("ccx-frequency-first", "job.inp", {}, {"sigma_x_mpa": [100]}),
        ("ccx-frd-time-digits", "job.inp", {}, {"sigma_x_mpa": [100]}),
        ("vtu-pieces", "decks.vtu", {}, {"sigma_x_mpa": [200, 20]}),
        (
            "ccx2paraview-vtu-refused",
            "plate.vtu",
            {"fe.thickness_mm": 12},
            {"sigma_x_mpa": [120], "width_mm": [2800]},
        ),
        ("face-force-not-pressure", "nodal.inp", {}, {"pressure_mpa": [0.061]}),
        (
            "shell-stiffeners-taken-as-rigid",
            "ribs.inp",
            {},
            {"stiffeners": [3], "unrelieved_by": [1 + 3 * 640 / 33600]},
        ),
    ],
)
def test_what_is_extracted(fault, folder, source, settings, expected):
    fault(folder)
    found = stiffopt.extract(source, MM_AND_MPA | settings)
    for column, values in expected.items():
        assert list(found[column]) == pytest.approx(values, rel=1e-4)


@pytest.mark.parametrize(
    ("folder", "source", "twin"),
    [
        ("shell-stiffeners-taken-as-rigid", "ribs.inp", "right.csv"),
        ("stiffener-yield-ignored", "deckR1.SIF", "right.csv"),
        ("sesam-complex-case-dropped", "deckR1.SIF", "right.csv"),
        ("face-force-not-pressure", "nodal.inp", "pressure.inp"),
    ],
)
def test_a_model_fails_as_its_plain_twin_does(fault, folder, source, twin):
    fault(folder)
    found, expected = (stiffopt.check(name, MM_AND_MPA).layouts for name in (source, twin))
    assert list(found["status"]) == ["fails"]
    assert found["utilisation"][0] == pytest.approx(expected["utilisation"][0], rel=1e-3)


@pytest.mark.parametrize("command", ["check", "extract", "screen"])
def test_every_run_on_a_model_prints_its_yield_and_pressure_once(fault, cli, command):
    fault("ccx-axes-near-x")
    settings = MM_AND_MPA | {"loads.pressure_mpa": 0.002}
    said = cli(command, "job.inp", *(f"--set={k}={v}" for k, v in settings.items()), status=(0, 3))
    assert said.count("Yield stress: 355 MPa") == said.count("Pressure: 0.002 MPa") == 1
    assert said.count("Pressure:") == 1
