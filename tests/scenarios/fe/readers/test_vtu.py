import meshio
import numpy as np
import pytest

from scenarios.fe.readers.vtu.pieces import load
from tests.scenarios.fe.readers.helpers import (
    SKEW,
    assert_no_cut_is_misread,
    assert_uniform,
    read,
    refusal,
    warnings,
)
from tests.scenarios.fe.readers.vtu_files import STRESS, TENSOR, write

USUAL = {"thickness": 10.0, "stress": TENSOR}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "plate.vtu"


@pytest.mark.parametrize("nodes_each", [3, 4, 6, 8])
def test_load_cases_with_six_or_nine_components(path, nodes_each):
    nine = 2 * TENSOR[[0, 3, 5, 3, 1, 4, 5, 4, 2]]
    arrays = {"Thickness": 10.0, "stress_hog": TENSOR, "Stress sag": nine, "pressure_sag": 0.02}
    model = read(write(path, arrays | {"yield_stress": 420.0}, nodes_each))
    assert model.case_names == ("hog", "sag")
    assert_uniform(model, 0, STRESS, SKEW)
    assert_uniform(model, 1, 2 * np.array(STRESS), SKEW)
    assert model.pressure[:, 0] == pytest.approx([0, 0.02])
    assert (set(model.thickness), set(model.yield_stress)) == ({10}, {420})


def test_compression_may_be_positive(path):
    model = read(write(path, USUAL), inputs={"compression": "positive"})
    assert_uniform(model, 0, -np.array(STRESS), SKEW)


def test_point_arrays_are_averaged_with_a_warning(path):
    model = read(write(path, {}, 3, at_points=USUAL))
    assert_uniform(model, 0, STRESS, SKEW)
    assert set(model.thickness) == {10}
    assert "blur" in warnings(model)


def test_a_file_for_each_load_case(path):
    write(path.with_name("wind.vtu"), {"stress": -TENSOR})
    model = read(write(path, USUAL), results=["plate.vtu", "wind.vtu"])
    assert model.case_names == ("plate", "wind")
    assert_uniform(model, 1, -np.array(STRESS), SKEW)
    write(path.with_name("wind.vtu"), USUAL, 3)
    assert "not those of plate.vtu" in refusal(path, results=["wind.vtu"])


def test_lines_are_beams(path):
    tee = {
        "web_height": 300.0,
        "web_thickness": 9.0,
        "flange_width": 240.0,
        "flange_thickness": 11.0,
    }
    model = read(write(path, USUAL | tee, others=[("line", [[0, 1], [1, 2]])]))
    assert (model.beam_ids.tolist(), model.beams.tolist()) == ([13, 14], [[0, 1], [1, 2]])
    assert [model.profiles[index].name for index in model.beam_profile] == ["T300x9+240x11"] * 2


def test_what_cannot_be_read_is_named(path):
    solid = [("tetra", [[0, 1, 2, 7]])]
    assert "type tetra (element 13)" in refusal(write(path, USUAL, others=solid))
    assert "It holds: thickness, S" in refusal(write(path, {"thickness": 10.0, "S": 1.0}))
    assert "has 3 components" in refusal(write(path, USUAL | {"stress": STRESS}))
    assert "pressure_other" in refusal(write(path, USUAL | {"pressure_other": 0.1}))
    assert "has no stresses" in refusal(write(path, USUAL | {"stress": TENSOR * np.nan}))


def test_cells_that_meshio_passes_over_are_named(path):
    text = write(path, USUAL, others=[("line", [[0, 1]])], binary=False).read_text()
    path.write_text(text.replace("9\n3\n", "9\n4\n"))
    assert "unsupported cells" in refusal(path)


@pytest.mark.parametrize("binary", [True, False])
def test_a_truncated_file_is_named(path, binary):
    assert_no_cut_is_misread(write(path, USUAL, binary=binary), path, cuts=15)


def test_arrays_under_other_names(path):
    arrays = {"t": 10.0, "Cauchy": TENSOR, "TOSTRAIN": TENSOR / 2e5, "load": 0.02, "T": 20.0}
    columns = {"thickness": "t", "pressure": "load"}
    model = read(write(path, arrays), inputs={"columns": columns})
    assert_uniform(model, 0, STRESS, SKEW)
    assert model.pressure == pytest.approx(0.02)
    assert "the arrays 'TOSTRAIN', 'T' are NOT USED" in warnings(model)
    assert not warnings(read(path, inputs={"columns": columns, "ignore": ["T*"]}))


def test_one_pressure_for_several_load_cases(path):
    arrays = {"thickness": 10.0, "stress_a": TENSOR, "stress_b": TENSOR, "stress_mises": 1.0}
    assert read(write(path, arrays | {"pressure": 0.02})).pressure == pytest.approx(
        np.full((2, 12), 0.02)
    )


def test_components_go_by_their_names_or_are_seen_to_be_out_of_order(path):
    text = write(path, USUAL | {"stress": TENSOR[[0, 1, 2, 3, 5, 4]]}, binary=False).read_text()
    assert "doesn't lie in the plane" in warnings(
        read(write(path, USUAL | {"stress": [*STRESS, 0, 0, 0]}))
    )
    names = " ".join(f'ComponentName{k}="S{ij}"' for k, ij in enumerate((11, 22, 33, 12, 13, 23)))
    path.write_text(text.replace('Name="stress"', f'Name="stress" {names}'))
    assert_uniform(read(path), 0, STRESS, SKEW)


def test_lz4_is_named(path):
    path.write_text(write(path, USUAL).read_text().replace("vtkZLib", "vtkLZ4"))
    assert "LZ4 compression isn't read" in refusal(path)


def test_a_soft_beam_counts_for_less(path):
    bar = {"web_height": 150.0, "web_thickness": 12.0, "youngs_modulus": 210e3}
    grid = meshio.vtu.read(write(path, USUAL | bar, others=[("line", [[0, 1]])]))
    grid.cell_data["youngs_modulus"][1] = np.array([21e3])
    meshio.vtu.write(path, grid)
    assert read(path).beam_area == pytest.approx([180])


@pytest.mark.parametrize("header", ["UInt32", "UInt64"])
@pytest.mark.parametrize("compression", ["zlib", "lzma", None])
def test_arrays_of_many_blocks_come_back_as_they_were_written(path, header, compression):
    random = np.random.default_rng(0)
    points, cells = random.random((2000, 3)), random.integers(0, 2000, (2048, 4))
    stress = random.random((2048, 6), np.float32)
    mesh = meshio.Mesh(points, [("quad", cells)], cell_data={"stress": [stress]})
    meshio.vtu.write(path, mesh, compression=compression, header_type=header)
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n    "))
    found = load(path)
    assert np.array_equal(found.points, points) and np.array_equal(found.cells[0].data, cells)
    assert np.array_equal(found.cell_data["stress"][0], stress)


def test_a_damaged_compressed_array_is_refused(path):
    text = write(path, {"stress": TENSOR, "thickness": 10.0}).read_bytes()
    at = text.index(b"</DataArray>", text.index(b'Name="stress"')) - 30
    path.write_bytes(text[:at] + text[at : at + 8].swapcase() + text[at + 8 :])
    assert "truncated or is no VTU file" in refusal(path)
