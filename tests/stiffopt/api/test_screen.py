"""`screen`, against `check` and plate theory."""

import meshio
import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import stiffopt
from stiffopt.cli import app
from tests.scenarios.fe.building import MM_AND_MPA, as_vtu, framed, plane_stress, rotated

SIZES = ["2000x400", "3000x750", "4000x1500"]
SETTINGS = MM_AND_MPA | {"screen.sizes": SIZES}


def ramp():
    """σx from 20 to 300 MPa along the plate, then a case with everything."""
    return framed(8000, 2000, 8, 2).model(
        plane_stress(lambda x, y: 0.04 * x), plane_stress(10, 15, -20)
    )


@pytest.mark.parametrize("code", ["dnv-rp-c201", "abs", "isc-cfm", "paik", ["abs", "dnv-rp-c201"]])
def test_each_element_is_checked_as_a_bare_plate_of_each_size(tmp_path, code):
    model, rules = ramp(), {"rules.code": code, "loads.pressure_mpa": 0.003}
    table = stiffopt.screen(as_vtu(model, tmp_path / "model.vtu"), SETTINGS | rules)
    stress = model.stress.reshape(-1, 6)
    plates = pd.DataFrame(
        {
            "panel": np.tile(model.shell_ids, 2),
            "load_case": np.repeat(model.case_names, 16),
            "thickness_mm": 10,
            **{"sigma_x_mpa": stress[:, 0], "sigma_y_mpa": stress[:, 1], "tau_mpa": stress[:, 3]},
        }
    )
    for way, (length, width) in (("x", (3000, 750)), ("y", (750, 3000))):
        checked = stiffopt.check(plates.assign(length_mm=length, width_mm=width), rules).layouts
        assert list(table[f"utilisation_3000x750_along_{way}"]) == pytest.approx(
            list(checked["utilisation"])
        )


def test_paik_stops_at_the_elastic_buckling_stress(tmp_path):
    # A square plate buckles at 4 π² E / (12 (1 - ν²)) (t/b)², which is 75.9 MPa for b = 1000.
    model = framed(2000, 1000, 2, 1).model(plane_stress(lambda x, y: np.where(x < 1000, 75, 77)))
    settings = MM_AND_MPA | {"rules.code": "paik", "screen.sizes": ["1000x1000", "500x500"]}
    table = stiffopt.screen(as_vtu(model, tmp_path / "model.vtu"), settings)
    assert list(table["largest_size"]) == ["1000x1000", "500x500"]


def test_turning_the_model_changes_nothing(tmp_path):
    straight, turned = (
        stiffopt.screen(as_vtu(model, tmp_path / "model.vtu"), SETTINGS)[
            [f"utilisation_{size}" for size in SIZES]
        ]
        for model in (ramp(), rotated(ramp(), 1))
    )
    np.testing.assert_allclose(turned, straight, rtol=1e-4)


def test_the_command_writes_the_same_result_as_csv_vtu_and_picture(tmp_path):
    model = as_vtu(ramp(), tmp_path / "model.vtu")
    units = [word for key, unit in MM_AND_MPA.items() for word in ("--set", f"{key}={unit}")]
    run = CliRunner().invoke(app, ["screen", str(model), *units, "--out", str(tmp_path)])
    assert run.exit_code == 3, run.output
    table, grid = pd.read_csv(tmp_path / "screening.csv"), meshio.read(tmp_path / "screening.vtu")
    widths = table["largest_width_mm"].fillna(0)
    assert widths.is_monotonic_decreasing
    assert list(table["status"] == "no-size") == list(widths == 0)
    assert list(grid.cell_data["largest_width_mm"][0]) == list(widths)
    assert list(grid.points[grid.cells[0].data].mean(axis=1)[:, 0]) == list(table["centre_x_mm"])
    assert (tmp_path / "screening.png").read_bytes().startswith(b"\x89PNG")


def test_plating_that_is_no_whole_panel_is_marked(tmp_path):
    model = framed(3000, 3000, 3, 3, keep=lambda *at: at != (1, 1)).model()
    table = stiffopt.screen(as_vtu(model, tmp_path / "model.vtu"), SETTINGS)
    assert set(table["note"]) == {"hole"}
    assert any("8 of the elements" in notice for notice in table.summary["notices"])


@pytest.mark.parametrize("size", ["3x0.6", "3000", "wide"])
def test_a_size_that_is_not_in_mm_is_refused(size):
    with pytest.raises(stiffopt.InputError, match=r"screen\.sizes"):
        stiffopt.screen("example:module", {"screen.sizes": size})
