import numpy as np
import pandas as pd
import pytest

from scenarios.tables.panels.sdc import lengths_along_u
from tests.scenarios.tables.helpers import read, refusal

EXPORT = """Plate\tLength\tWidth\tPlate thickness\tSx\tSy\tSxy
1Section X 1 (X = 9.5)\t6,000\t3,000\t0.008\t-20000000.00\t-9000000.00\t70000000.00
1Plate 1.1.1 (Y = 1.5; Z = 3)\t6,000\t3,000\t0.008\t-20000000.00\t-9000000.00\t70000000.00
1Plate 1.2.1 (Y = 5.5; Z = 1.5)\t5,000\t3,000\t0.008\t0.00\t-1000000.00\t-5000000.00
2Section Z 1 (Z = 6)\t4,000\t2,500\t0.012\t-3000000.00\t0.00\t0.00
2Plate 1.1.1 (X = -2; Y = 7.25)\t4,000\t2,500\t0.012\t-3000000.00\t0.00\t0.00
"""


@pytest.mark.parametrize(
    "text",
    [
        EXPORT,
        EXPORT.replace(",", ""),
        EXPORT.replace(",", "."),
        EXPORT.replace("0.0", "0,0").replace(".5", ",5").replace(".25", ",25"),
    ],
    ids=["as printed", "plain mm", "decimal points", "decimal commas"],
)
def test_units_sign_walls_and_positions(tmp_path, text):
    result = read(tmp_path, text)
    panels = result.panels
    assert list(panels.names) == ["Section X 1 1.1.1", "1.2.1", "Section Z 1 1.1.1"]
    assert list(panels.group) == ["Section X 1", "Section X 1", "Section Z 1"]
    assert panels.length.tolist() == [6000, 5000, 4000]
    assert panels.width.tolist() == [3000, 3000, 2500]
    assert panels.thickness.tolist() == [8, 8, 12]
    assert (panels.u.tolist(), panels.v.tolist()) == ([1500, 5500, -2000], [3000, 1500, 7250])
    stresses = np.hstack([panels.sigma_x, panels.sigma_y, panels.tau])
    assert stresses.tolist() == [[20, 9, 70], [0, 1, -5], [3, 0, 0]]
    assert not panels.x_along_u[0]
    assert any("SDC Verifier" in line for line in result.reading.lines)
    assert result.reading.warnings == ()


def test_an_export_in_other_units_or_the_other_sign_is_not_misread(tmp_path):
    in_mpa = EXPORT.replace("000000.00", ".00")
    assert "input.stress_unit" in refusal(tmp_path, in_mpa)
    assert read(tmp_path, stress_unit="MPa").panels.sigma_x[0] == 20
    assert "input.compression" in refusal(tmp_path, EXPORT.replace("\t-", "\t"))
    assert read(tmp_path, compression="positive").panels.sigma_x[0] == 20
    assert "input.compression" in refusal(tmp_path, EXPORT, compression="positive")


def test_positions_stay_in_metres_beside_lengths_in_millimetres(tmp_path):
    panels = read(tmp_path, EXPORT, length_unit="mm", thickness_unit="m").panels
    assert (panels.length[0], panels.u.tolist()) == (6000, [1500, 5500, -2000])


def test_a_bad_cell_is_named_by_its_row_in_the_file(tmp_path):
    message = refusal(tmp_path, EXPORT.replace("5,000", "?"))
    assert message.startswith("wall.csv, row 4, column 'Length': '?' is not a number")
    assert "\n" not in message


def test_its_headers_alone_state_no_unit(tmp_path):
    assert "no unit is stated" in refusal(
        tmp_path, EXPORT.splitlines()[0] + "\nA\t6\t5\t8\t1\t1\t1"
    )


def test_the_side_wall_of_veltenaar_2022(shared):
    panels = read(shared / "inputs", name="sdc-verifier-export.txt").panels
    wall = pd.read_csv(shared / "reference" / "side-wall.csv", dtype={"panel": str})
    assert list(panels.names) == list(wall.panel)
    for ours, theirs in (("length", "length_mm"), ("u", "u_mm"), ("v", "v_mm"), ("tau", "tau_mpa")):
        np.testing.assert_allclose(getattr(panels, ours).ravel(), wall[theirs], rtol=1e-7)
    np.testing.assert_allclose(panels.sigma_x.ravel(), wall.sigma_x_mpa, rtol=1e-7)
    np.testing.assert_allclose(panels.sigma_y.ravel(), wall.sigma_y_mpa, rtol=1e-7)
    assert list(panels.x_along_u) == list(wall.x_axis == "u")


@pytest.mark.parametrize("seed", range(20))
def test_directions_are_recovered_from_any_grid(seed):
    random = np.random.default_rng(seed)
    across, up = (random.integers(4, 13, count) * 500.0 for count in (7, 5))
    u, v = (np.ravel(grid) for grid in np.meshgrid(*(s.cumsum() - s / 2 for s in (across, up))))
    du, dv = (np.ravel(grid) for grid in np.meshgrid(across, up))
    along_u = lengths_along_u(np.maximum(du, dv), np.minimum(du, dv), u, v)
    np.testing.assert_array_equal(along_u, du > dv)
