"""SESAM: public Sestra results in all three forms, and made-up files for what they lack."""

import shutil

import numpy as np
import pytest

from scenarios.fe.panels.shells import measure_shells
from scenarios.fe.readers.common import files
from scenarios.settings.scenario import load_scenario
from scenarios.study.sources import open_model
from tests.scenarios.fe.readers.helpers import (
    FLAT,
    SKEW,
    assert_no_cut_is_misread,
    assert_same,
    assert_uniform,
    corners,
    plate,
    read,
    refusal,
    solver_stress,
    warnings,
)
from tests.scenarios.fe.readers.sesam_files import (
    AXES,
    STRESS,
    model_records,
    result_records,
    write,
)

X, Y, Z = FLAT
M_MPA, M_PA = ("m", "MPa"), ("m", "Pa")
DECKS = "fe-files/freesif/test01_1stord_linstat_"
GIRDER = "fe-files/adapy/STATIC_SHELL_CANTILEVER_SESAMR1"


@pytest.mark.parametrize("ending", ["R1.SIU", "T1.FEM"])
def test_published_values_of_the_two_decks(shared, ending):
    model = read(shared / (DECKS + ending), M_MPA)
    first, second = [-3.057088, -0.747392, 0.122411], [0.076535, -9.836258, -1.259488]
    assert solver_stress(model, 565, 0, X, Y) == pytest.approx(first, abs=2e-6)
    assert solver_stress(model, 312, 1, X, Y) == pytest.approx(second, abs=2e-6)
    assert model.case_names == ("gravity", "vertload_LD", "vertload_MD", "horload_MD")
    assert (len(model.shells), len(model.beams), set(model.thickness)) == (412, 200, {10})
    # The file gives its yield stress in another unit than its modulus.
    assert np.isnan(model.yield_stress).all()
    assert "yield stress of 0.000315 MPa" in warnings(model)


def test_published_value_of_the_two_elements(shared):
    model = read(shared / "fe-files/adapy/2EL_SHELL_R1.SIF", M_PA)
    assert 1e6 * solver_stress(model, 1, 0, X, Y) == pytest.approx([160.72, 1500, 1000], abs=0.01)
    assert model.yield_stress.tolist() == [420, 420]


@pytest.mark.parametrize("ending", [".SIF", ".SIN"])
def test_published_value_of_the_girder(shared, ending):
    model = read(shared / (GIRDER + ending), M_PA)
    assert solver_stress(model, 121, 0, X, -Z) == pytest.approx(
        [-138.73, -19.737, 45.555], rel=1e-4
    )
    assert solver_stress(model, 121, 0, X, Z)[2] == pytest.approx(-45.555, rel=1e-4)
    assert_same(model, read(shared / (GIRDER + ".SIF"), M_PA))


@pytest.mark.parametrize(
    ("name", "units"),
    [(GIRDER + ".SIN", M_PA), (DECKS + "R1.SIU", M_MPA), ("fe-files/adapy/2EL_SHELL_R1.SIF", M_PA)],
)
def test_public_files_in_pieces_and_cut_short(shared, tmp_path, monkeypatch, name, units):
    path = shutil.copyfile(shared / name, tmp_path / (shared / name).name)
    whole = read(path, units)
    assert_no_cut_is_misread(path, path, units, cuts=15)
    monkeypatch.setattr(files, "CHUNK_BYTES", 1009)
    assert_same(read(path, units), whole)


def job(folder, more=(), more_results=(), nodes_each=4):
    write(folder / "deckR1.SIF", [*result_records(nodes_each), *more_results])
    return write(folder / "deckT1.FEM", [*model_records(nodes_each), *more])


@pytest.mark.parametrize("nodes_each", [3, 4, 6, 8])
def test_every_shell_type_is_turned_out_of_its_result_axes(tmp_path, nodes_each):
    deck, mesh = job(tmp_path, nodes_each=nodes_each), plate(SKEW, nodes_each)
    for path in (deck, tmp_path / "deckR1.SIF"):
        model = read(path, M_MPA)
        assert_uniform(model, 1, 2 * np.array(STRESS), AXES)
        own = np.array(mesh.elements[4][: 3 if nodes_each in (3, 6) else 4])
        assert corners(model, 105) == pytest.approx(mesh.nodes[own - 1], abs=1e-4)


def test_pressure_follows_the_load_cases_of_each_result_case(tmp_path):
    traction = np.tile(0.04 * SKEW[2] + 5 * SKEW[0], 4)
    loads = [
        ("BEUSLO", 1, 1, 0, 0, 1, 4, 0, 2, 0.01, 0.02, 0.03, 0.04),
        ("BEUSLO", 2, 2, 0, 0, 2, 12, 0, 2, *traction),
    ]
    combined = [("RBLODCMB", 10, 2, 0, 2, 1, 2.0, 0, 2, -0.5, 0)]
    model = read(job(tmp_path, loads, combined), M_MPA)
    assert model.pressure[:, :3] == pytest.approx(np.array([[0.025, 0, 0], [0.05, -0.02, 0]]))


@pytest.mark.parametrize(
    ("section", "web", "name"),
    [
        (("GBARM", 2, 0.15, 0.012, 0.012), SKEW[2], "FB150x12"),
        (("GBARM", 2, 0.15, 0.012, 0.012), SKEW[1], "FB12x150"),
        (("GLSEC", 2, 0.15, 0.01, 0.09, 0.01), -SKEW[2], "L150x90x10"),
        (("GIORH", 2, 0.311, 0.009, 0.009, 0.001, 0.24, 0.011), SKEW[2], "T300x9+240x11"),
        (("GIORH", 2, 0.3, 0.007, 0.15, 0.011, 0.15, 0.011), SKEW[2], "T289x7+150x11"),
        (
            ("GBEAMG", 2, 0, 18e-4, 0, 0.012 * 0.15**3 / 12, 0.15 * 0.012**3 / 12),
            SKEW[2],
            "FB150x12",
        ),
    ],
)
def test_beam_sections(tmp_path, section, web, name):
    beam = [("GELMNT1", 7, 50, 15, 0, 1, 2), ("GELREF1", 50, 1, 0, 0, 0, 0, 0, 0, 2, 0, 0, 1)]
    model = read(job(tmp_path, [*beam, section, ("GUNIVEC", 1, *web)]), M_MPA)
    assert (model.beam_ids.tolist(), model.beams.tolist()) == ([7], [[0, 1]])
    assert model.profiles[model.beam_profile[0]].name == name


def test_results_that_are_not_static_are_left_out(tmp_path):
    model = read(job(tmp_path, [], [("RDRESREF", 10, 1, 1, 1, 1, 0, 1, 1, 1, 3.5)]), M_MPA)
    assert model.case_names == ("LC2",)
    assert "result case 1 is left out" in warnings(model)


def test_what_cannot_be_read_is_named(tmp_path):
    solid = ("GELMNT1", 9, 60, 21, 0, *range(1, 9))
    assert "type 21 (element 9)" in refusal(job(tmp_path, [solid]), M_MPA)
    assert "several superelements" in refusal(job(tmp_path, [("IDENT", 1, 2, 3, 0)]), M_MPA)
    stale = [*model_records(axes=FLAT), *result_records()]
    write(tmp_path / "deckR1.SIF", stale)
    deck = write(tmp_path / "deckT1.FEM", model_records())
    assert "are not those of deckT1.FEM" in refusal(deck, M_MPA)
    assert "don't lie in its plane" in refusal(write(tmp_path / "R2.SIF", stale), M_MPA)
    assert "holds no mesh" in refusal(write(tmp_path / "R3.SIF", result_records()), M_MPA)
    assert "results aren't beside it" in refusal(write(tmp_path / "T4.FEM", stale), M_MPA)


def test_a_model_that_lacks_elements_of_its_results_is_refused(tmp_path):
    deck = job(tmp_path)
    write(deck, [record for record in model_records() if record[:2] != ("GELMNT1", 112)])
    assert "deckT1.FEM doesn't define" in refusal(deck, M_MPA)


def test_a_truncated_model_is_named(tmp_path):
    deck = job(tmp_path, [("BEUSLO", 1, 1, 0, 0, 1, 4, 0, 2, 1, 1, 1, 1)])
    assert_no_cut_is_misread(deck, deck, M_MPA)


def test_own_weight_and_nodal_forces_add_up_to_sestras_own_sums(shared):
    # RSUMLOAD gives 153,400.9 N along -z. The girder's flanges and web each take their part of it.
    model = read(shared / (GIRDER + ".SIF"), M_PA)
    shells = measure_shells(model)
    per_area = np.abs(model.weight[0]).max() / model.thickness[np.abs(model.weight[0]).argmax()]
    assert per_area * model.thickness @ shells.area == pytest.approx(153_400.9, rel=1e-5)
    assert (model.weight[0] * shells.normal[:, 2]).max() <= 0
    decks = read(shared / (DECKS + "T1.FEM"), M_MPA)
    assert decks.forces[1].sum(axis=0) == pytest.approx([0, 0, -1e5])
    assert "BELOAD1" in warnings(decks)


def wave(number, real, imaginary):
    values = np.tile(np.column_stack([real, imaginary]).ravel(), 10)
    records = [("RVSTRESS", 65, number, n, 1, 24, *values) for n in range(1, 13)]
    return [*records, ("RDRESREF", 10, number, 1, number, 6, 1, 1, 10, number, 0)]


def along_axes(model):
    cases = range(len(model.case_names))
    return np.array([solver_stress(model, 101, case, *AXES[:2]) for case in cases])


def test_a_complex_case_reaches_each_stress_at_its_own_worst_phase(tmp_path):
    real, imaginary = np.array([-30.0, 7.0, 0.0]), np.array([40.0, 24.0, -13.0])
    pressure = [("BEUSLO", 3, 1, 1, 0, 1, 4, 0, 2, *[0.03] * 4, *[0.04] * 4)]
    model = read(job(tmp_path, pressure, wave(3, real, imaginary)), M_MPA, cases=[3])
    for extreme in (along_axes(model).max(axis=0), -along_axes(model).min(axis=0)):
        assert extreme == pytest.approx([50, 25, 13], rel=0.004)
    assert model.pressure[:, 0].max() == pytest.approx(0.05, rel=0.004)


def test_a_wave_rides_on_the_still_water_stress(tmp_path):
    recipe = [("RDRESCMB", 10, 4, 0, 2, 1, 1.0, 0, 3, 2.0, 0)]
    deck = job(tmp_path, [], [*wave(3, [30, 0, 0], [40, 0, 0]), *recipe])
    for chosen in ({"cases": [4]}, {"combinations": {"storm": {"1": 1.0, "3": 2.0}}}):
        found = along_axes(read(deck, M_MPA, **chosen))
        assert sorted(found[:, 0]) == pytest.approx([-180, 20], abs=1e-3)


def test_combinations_in_the_file_are_load_cases(tmp_path):
    loads = [("BEUSLO", 2, 1, 0, 0, 1, 4, 0, 2, *[0.01] * 4)]
    recipes = [
        ("RDRESCMB", 10, 7, 0, 2, 1, 1.3, 0, 2, -0.5, 0),
        ("RDRESCMB", 7, 8, 0, 1, 7, 2.0, 0),
        ("RDRESCMB", 7, 9, 0, 1, 9, 1.0, 0),
    ]
    model = read(job(tmp_path, loads, recipes), M_MPA)
    assert model.case_names == ("LC1", "LC2", "LC7", "LC8")
    assert_uniform(model, 3, 0.6 * np.array(STRESS), AXES)
    assert model.pressure[:, 0] == pytest.approx([0, 0.01, -0.005, -0.01])
    assert "result case 9 is left out" in warnings(model)


def test_other_records_units_and_load_files_are_named(tmp_path):
    write(tmp_path / "deckL1.FEM", [])
    more = [("BNACCLO", 1, 0, 0, 0), ("BXYZ", 1), ("UNITS", 5, 1, 1, 1000, 1)]
    said = warnings(read(job(tmp_path, more), M_MPA))
    assert all(name in said for name in ("BNACCLO, BXYZ", "deckL1.FEM", "forces in 1000 N"))


def test_a_soft_beam_counts_for_less(tmp_path):
    beam = [("GELMNT1", 7, 50, 15, 0, 1, 2), ("GELREF1", 50, 2, 0, 0, 0, 0, 0, 0, 2, 0, 0, 1)]
    beam += [("GBARM", 2, 0.15, 0.012, 0.012), ("MISOSEL", 2, 21000, 0.3), ("GUNIVEC", 1, *SKEW[2])]
    assert read(job(tmp_path, beam), M_MPA).beam_area == pytest.approx([180])


def test_the_legs_of_a_real_sestra_model_carry_its_point_loads(shared):
    """Its second and third load cases are 100 kN and 50 kN, straight down."""
    path = shared / "fe-files" / "freesif" / "test01_1stord_linstat_R1.SIU"
    model = open_model(load_scenario(path, {"input.length_unit": "m", "input.stress_unit": "MPa"}))
    legs = model.nodes[model.beams, 2].min(axis=1) < -1000
    assert model.beam_force[1:3, legs].sum(axis=1) == pytest.approx([1e5, 5e4], rel=1e-4)
