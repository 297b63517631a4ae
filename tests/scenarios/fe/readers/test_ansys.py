"""Ansys, on public result files."""

import numpy as np
import pytest

from tests.scenarios.fe.readers.helpers import corners, read, refusal, solver_stress, unit, warnings

rst = pytest.importorskip("ansys.mapdl.reader.rst", reason="needs the ansys extra")

FOLDER = "fe-files/pymapdl-reader"


@pytest.fixture(scope="module")
def box(shared):
    return read(shared / FOLDER / "shell181_box.rst")


def default_axes(model, element):
    """SHELL181's x runs from the middle of edge L-I to that of J-K."""
    i, j, k, last = corners(model, element)
    x, normal = unit(j + k - i - last), unit(np.cross(k - i, last - j))
    return x, np.cross(normal, x)


def test_published_value(box):
    found = solver_stress(box, 118081, 0, *default_axes(box, 118081))
    assert found == pytest.approx([4.8683, 4.1679, 12.2667], abs=2e-4)


def test_every_face_of_the_box_agrees_with_the_stored_line_forces(shared, box):
    result = rst.Result(shared / FOLDER / "shell181_box.rst")
    elements, stored, _ = result.element_solution_data(0, "EMS")
    assert sorted(box.shell_ids) == sorted(elements)
    for element, items in zip(elements, stored, strict=True):
        found = solver_stress(box, element, 0, *default_axes(box, element))
        assert found == pytest.approx(items[:3] / 15, abs=1e-3)


def test_thickness_pressure_and_supports(box):
    assert set(box.thickness) == {15}
    assert box.pressure == pytest.approx(0.1)
    assert len(box.supported_nodes) == 40


def test_load_steps_and_other_elements(shared):
    model = read(shared / FOLDER / "shell181.rst")
    assert model.case_names == ("LC1", "LC2", "LC3", "LC4")
    assert "type 201 are left out" in warnings(model)


@pytest.mark.parametrize("share", [0, 0.3])
def test_a_truncated_file_is_named(shared, tmp_path, share):
    data = (shared / FOLDER / "shell181_box.rst").read_bytes()
    (tmp_path / "cut.rst").write_bytes(data[: int(share * len(data))])
    assert "cut.rst: it can't be read" in refusal(tmp_path / "cut.rst")


def test_a_text_file_is_refused(tmp_path):
    (tmp_path / "notes.rst").write_text("Title\n=====\n" * 100)
    assert "notes.rst: it can't be read" in refusal(tmp_path / "notes.rst")


def patched(shared, tmp_path, place, value):
    """The box's file with one number changed, at a place in words that its own headers give."""
    source = shared / FOLDER / "shell181_box.rst"
    data, result = bytearray(source.read_bytes()), rst.Result(source, parse_vtk=False)
    start = 4 * place(result)
    data[start : start + value.nbytes] = value.tobytes()
    (tmp_path / "file.rst").write_bytes(data)
    return tmp_path / "file.rst"


def test_an_unconverged_solution_is_refused(shared, tmp_path):
    path = patched(shared, tmp_path, lambda r: r._resultheader["ptrLSP"] + 3, np.int32(999999))
    assert "load step 1 did not converge" in refusal(path)


def test_a_part_of_a_distributed_run_is_refused(shared, tmp_path):
    from ansys.mapdl.reader._rst_keys import result_header_keys

    place = 105 + result_header_keys.index("Glbnnod")
    assert "only a part" in refusal(patched(shared, tmp_path, lambda _: place, np.int32(560)))


def test_an_acceleration_gives_the_plating_weight(shared, tmp_path):
    def accel_x(result):
        return int(result._resultheader["rpointers"][0]) + 203 + 2 + 2 * 10

    path = patched(shared, tmp_path, accel_x, np.float64(9810))
    assert rst.Result(path, parse_vtk=False).solution_info(0)["accel_x"] == 9810
    assert np.abs(read(path).weight).max() == pytest.approx(7.85e-9 * 15 * 9810, rel=1e-3)
