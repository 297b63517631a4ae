"""What all readers share: choosing the reader, units, load cases and Fortran's numbers."""

import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scenarios.fe.readers import is_model
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.columns import character_grid, real_numbers
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, Mesh
from scenarios.messages import InputError
from scenarios.settings import Settings
from tests.scenarios.fe.readers.helpers import (
    SKEW,
    assert_same,
    assert_uniform,
    plate,
    read,
    refusal,
    warnings,
)
from tests.scenarios.fe.readers.vtu_files import STRESS, TENSOR, write

CASES = {"stress_G": TENSOR, "stress_E": -0.5 * TENSOR, "pressure_G": 0.02, "pressure_E": 0.01}


def plate_in(folder, mm=1.0, mpa=1.0, **more):
    """Written in units of so many mm and MPa."""
    arrays = {name: value / mpa for name, value in (CASES | more).items()}
    return write(folder / "plate.vtu", {"thickness": 10 / mm, **arrays}, scale=1 / mm)


@pytest.mark.parametrize("name", ["a.inp", "a.frd", "T1.FEM", "R1.SIU", "a.op2", "a.rst", "a.vtu"])
@pytest.mark.parametrize("units", [(None, None), ("m", None), (None, "Pa")])
def test_units_are_never_guessed(tmp_path, name, units):
    (tmp_path / name).touch()
    assert "input.length_unit=m --set input.stress_unit=Pa" in refusal(tmp_path / name, units)


@pytest.mark.parametrize(
    ("units", "mm", "mpa"), [(("m", "Pa"), 1000, 1e-6), (("in", "psi"), 25.4, 0.00689475729)]
)
def test_any_units_give_the_same_model(tmp_path, units, mm, mpa):
    expected = read(plate_in(tmp_path))
    assert_same(read(plate_in(tmp_path, mm, mpa), units), expected)


def test_units_that_make_nonsense_are_refused(tmp_path):
    path = plate_in(tmp_path, 1000, 1e-6)
    assert "Check input.length_unit" in refusal(path, ("mm", "Pa"))
    assert "Check input.stress_unit" in refusal(path, ("m", "MPa"))
    assert "Leave out input.thickness_unit" in refusal(path, ("m", "Pa"), {"thickness_unit": "mm"})
    path = plate_in(tmp_path, youngs_modulus=210000.0)
    assert "Check input.length_unit" in refusal(path, ("m", "MPa"))
    assert "Young's modulus is 210 MPa" in refusal(path, ("mm", "kPa"))
    assert "not steel's" in warnings(read(plate_in(tmp_path, youngs_modulus=70000.0)))


def test_a_thickness_is_given_only_where_the_file_has_none(tmp_path):
    path = write(tmp_path / "bare.vtu", CASES)
    assert "set fe.thickness_mm" in refusal(path)
    assert set(read(path, thickness_mm=12).thickness) == {12}
    model = read(plate_in(tmp_path), thickness_mm=12)
    assert set(model.thickness) == {10}
    assert "fe.thickness_mm is not used" in warnings(model)


def test_thicknesses_by_section_number(tmp_path):
    def assembled(thicknesses):
        values = {"input": {"length_unit": "mm", "stress_unit": "MPa"}}
        settings = Settings.model_validate(values | {"fe": {"thickness_mm": thicknesses}})
        own, unknown, path = plate(), np.full(12, np.nan), tmp_path / "job.rst"
        shells = (np.arange(12), np.array(own.elements), unknown, unknown, unknown)
        mesh = Mesh(path, np.arange(1, 21), own.nodes, *shells, shell_sections=np.repeat([3, 7], 6))
        case = Case(1, None, np.tile(TENSOR, (12, 1)))
        return assemble(Job.start(path, [], settings), "Ansys", mesh, [case])

    assert assembled({"3": 8, "7": 12}).thickness.tolist() == [8] * 6 + [12] * 6
    with pytest.raises(InputError, match="for section 7"):
        assembled({"3": 8})


def test_load_cases_are_chosen_renamed_and_combined(tmp_path):
    path = plate_in(tmp_path)
    assert read(path, cases=[2]).case_names == ("E",)
    assert read(path, case_names={"1": "dead", "E": "wind"}).case_names == ("dead", "wind")
    model = read(path, cases=["G"], combinations={"ULS": {"G": 1.3, "2": -0.7}})
    assert model.case_names == ("G", "ULS")
    assert_uniform(model, 1, 1.65 * np.array(STRESS), SKEW)
    assert model.pressure[1] == pytest.approx(0.019)
    model = read(path, combinations={"ULS": {"G": 1.3}})
    assert model.case_names == ("ULS",)
    assert "load case E is not used" in warnings(model)
    assert "the results hold 1 (G), 2 (E)" in refusal(path, combinations={"ULS": {"Q": 1.0}})
    assert "fe.cases names load case '3'" in refusal(path, cases=[3])


@pytest.mark.parametrize(
    ("name", "library", "extra"), [("a.bdf", "pyNastran", "nastran"), ("a.rst", "ansys", "ansys")]
)
def test_a_missing_extra_says_how_to_install_it(tmp_path, monkeypatch, name, library, extra):
    monkeypatch.setitem(sys.modules, library, None)
    (tmp_path / name).touch()
    assert f'pip install ".[{extra}]"' in refusal(tmp_path / name)


def test_other_solver_files_say_what_to_give(tmp_path):
    assert is_model(tmp_path / "job.F06")
    assert "Give Nastran's .bdf with its .op2" in refusal(tmp_path / "job.F06")
    assert "no such file" in refusal(tmp_path / "absent.inp")


def test_a_table_named_dat_is_no_model(tmp_path):
    (tmp_path / "panels.dat").write_text("panel\tlength_mm\nA\t6000\n")
    assert not is_model(tmp_path / "panels.dat")


@given(st.lists(st.floats(-1e30, 1e30), min_size=1), st.sampled_from(["16.8E", "16.8e", "16.3E"]))
def test_fixed_columns_read_as_python_does(values, form):
    words = [format(value, form) for value in values]
    grid = character_grid("".join(f"{word}\n" for word in words).encode(), 16)
    assert real_numbers(grid, 8) == pytest.approx([float(word) for word in words], rel=1e-15, abs=0)


def test_fortran_spellings():
    grid = character_grid(b"  1.500000-100\n -2.500000D+03\n          1.00\n", 14)
    assert real_numbers(grid, 6).tolist() == [1.5e-100, -2500, 1]
