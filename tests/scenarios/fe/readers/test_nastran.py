"""Nastran: a real MSC run against its own F06, and a made-up plate against hand values."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest

import stiffopt
from checks.sections import Section
from tests.scenarios.fe.building import MM_AND_MPA
from tests.scenarios.fe.readers.helpers import (
    FLAT,
    SKEW,
    assert_no_cut_is_misread,
    assert_same,
    assert_uniform,
    corners,
    read,
    refusal,
    solver_stress,
    unit,
    warnings,
)

pytest.importorskip("pyNastran", reason="needs the nastran extra")

MODELS = Path(__file__).parents[3] / "faults" / "models"
STRESS = (-80.0, 30.0, 45.0)
# A 400 mm square whose first edge is global y, so its x is y and its y is -x; and a triangle.
DECK = """SOL 101
CEND
STRESS = ALL
SPC = 1
SUBCASE 1
  LOAD = 1
SUBCASE 2
  LOAD = 9
BEGIN BULK
GRID,1,,400.,0.,0.
GRID,2,,400.,400.,0.
GRID,3,,0.,400.,0.
GRID,4,,0.,0.,0.
GRID,5,,800.,0.,0.
CQUAD4,1,1,1,2,3,4
CTRIA3,2,1,1,5,2
PSHELL,1,1,10.,1
MAT1,1,210000.,,.3
SPC1,1,123,3
SPC1,1,12,4
SPC1,7,123,5
PLOAD4,1,1,.01,.02,.03,.04
PLOAD2,2,.05,2
LOAD,9,2.,1.5,1,-1.,2
ENDDATA
"""
IN_ELEMENT_AXES = {"CQUAD4": (1, (30.0, -80.0, -45.0)), "CTRIA3": (2, STRESS)}


def write_op2(path, fibres=(-5.0, 5.0), subcases=(1, 2), stress_code=1):
    """Subcase n holds n × STRESS at the mid-plane, and bending of 7 MPa per mm."""
    from pyNastran.op2.op2 import OP2
    from pyNastran.op2.tables.oes_stressStrain.real.oes_plates import RealPlateStressArray

    results = OP2(debug=None, mode="msc")
    for subcase in subcases:
        for kind, (element, stress) in IN_ELEMENT_AXES.items():
            data = np.zeros((1, 2, 8), np.float32)
            data[0, :, 0] = fibres
            data[0, :, 1:4] = subcase * np.array(stress) + 7 * np.array(fibres)[:, None]
            rows = np.array([[element, 0]] * 2, np.int32)
            table = RealPlateStressArray.add_static_case(
                "OES1X1", kind, 1, rows, data[0, :, 0], data, subcase, subtitle=f"CASE {subcase}"
            )
            table.s_code = stress_code
            getattr(results.op2_results.stress, f"{kind.lower()}_stress")[subcase] = table
    results.write_op2(str(path), post=-1, nastran_format="msc")


@pytest.fixture
def deck(tmp_path):
    write_op2(tmp_path / "job.op2")
    (tmp_path / "job.bdf").write_text(DECK)
    return tmp_path / "job.bdf"


@pytest.fixture
def public(shared, tmp_path):
    for ending in ("bdf", "op2"):
        name = f"flat_plate_metallic.{ending}"
        shutil.copyfile(shared / "fe-files/pyNastran" / name, tmp_path / name)
    return tmp_path / "flat_plate_metallic.bdf"


def add(deck, cards):
    deck.write_text(DECK.replace("ENDDATA", f"{cards}\nENDDATA"))
    return deck


def test_published_values(public):
    model = read(public)
    one, two, three, four = corners(model, 1)
    x = unit(unit(three - one) - unit(four - two))
    expected = [96.55074, -0.98602, 14.64094]
    assert solver_stress(model, 1, 2, x, np.cross(FLAT[2], x)) == pytest.approx(expected, abs=1e-4)
    one, two, three = corners(model, 21)
    x = unit(two - one)
    y = np.cross(unit(np.cross(x, three - one)), x)
    expected = [81.75044, 32.60536, 44.76624]
    assert solver_stress(model, 21, 0, x, y) == pytest.approx(expected, abs=1e-4)


def test_every_element_type_agrees_with_the_material_axes_of_the_f06(shared, public):
    from pyNastran.bdf.bdf import read_bdf

    model, elements = read(public), read_bdf(public, debug=None).elements
    printed = (shared / "fe-files/pyNastran/flat_plate_metallic.f06").read_text()
    number, compared = r" +(-?\d\.\d+E[+-]\d\d)", set()
    for subcase, page in re.findall(r"(?s)SUBCASE (\d) +\s+S T R E S S E S(.*?)\n1 ", printed):
        rows = re.findall(rf"\n0 +(\d+)(?: +CEN/\d)?{number * 4}.*\n{number * 4}", page)
        for element, *values in ([int(row[0]), *map(float, row[1:])] for row in rows):
            one, two, *_, last = corners(model, element)
            edge, normal = unit(two - one), unit(np.cross(two - one, last - one))
            angle = np.radians(elements[element].theta_mcid)
            x = np.cos(angle) * edge + np.sin(angle) * np.cross(normal, edge)
            found = solver_stress(model, element, int(subcase) - 1, x, np.cross(normal, x))
            expected = np.reshape(values, (2, 4))[:, 1:].mean(axis=0)
            assert found == pytest.approx(expected, abs=0.01), (element, elements[element].type)
            compared.add((subcase, element))
    assert len(compared) == 3 * 36


def test_a_large_op2_is_read_some_subcases_at_a_time(public, monkeypatch):
    from scenarios.fe.readers import nastran

    whole = read(public)
    monkeypatch.setattr(nastran, "OP2_BYTES_AT_A_TIME", 1000)
    assert nastran._shares(public.with_suffix(".op2")) == [{1}, {2}, {3}]
    assert_same(read(public), whole)
    assert_no_cut_is_misread(public.with_suffix(".op2"), public, cuts=5)


@pytest.mark.parametrize("ending", [".bdf", ".op2"])
def test_a_truncated_file_is_named(public, ending):
    assert_no_cut_is_misread(public.with_suffix(ending), public, cuts=25)


@pytest.mark.parametrize("fibres", [(-5.0, 5.0), (-1.0, 4.0), (0.0, 5.0)])
def test_the_fibres_are_interpolated_to_the_middle(deck, fibres):
    write_op2(deck.with_suffix(".op2"), fibres)
    model = read(deck.with_suffix(".op2"))
    assert model.case_names == ("CASE 1", "CASE 2")
    assert_uniform(model, 0, STRESS, FLAT)
    assert_uniform(model, 1, 2 * np.array(STRESS), FLAT)


def test_pressures_and_supports(deck):
    model = read(deck)
    assert model.pressure == pytest.approx(np.array([[0.025, 0], [0.075, -0.1]]))
    assert model.supported_nodes.tolist() == [2]
    slanting = read(add(deck, "PLOAD4,1,2,.05\n,0,0.,3.,-4."))
    assert slanting.pressure[0] == pytest.approx([0.025, -0.04])


def test_grids_in_a_coordinate_system(deck):
    z, x = (",".join(f"{value:.9f}" for value in SKEW[axis]) for axis in (2, 0))
    text = add(deck, f"CORD2R,5,0,0.,0.,0.,{z}\n,{x}").read_text()
    deck.write_text(re.sub(r"(GRID,\d),,", r"\1,5,", text))
    assert_uniform(read(deck), 0, STRESS, SKEW)


def test_corner_thicknesses_and_yield(deck):
    text = add(deck, "MATS1,1,,PLASTIC,0.,1,1,355.").read_text()
    text = text.replace("1,2,3,4\n", "1,2,3,4\n,,,8.,8.,14.,14.\n")
    deck.write_text(text.replace("1,5,2\n", "1,5,2\n,,1,2.,2.,2.\n"))
    model = read(deck)
    assert model.thickness.tolist() == [11, 20]
    assert model.yield_stress.tolist() == [355, 355]


@pytest.mark.parametrize(
    ("shape", "sizes", "y_axis", "name"),
    [
        ("BAR", "12.,150.", "0.,0.,1.", "FB150x12"),
        ("BAR", "150.,12.", "1.,0.,0.", "FB150x12"),
        ("BAR", "150.,12.", "0.,0.,1.", "FB12x150"),
        ("T", "240.,311.,11.,9.", "0.,0.,1.", "T300x9+240x11"),
        ("L", "90.,150.,10.,10.", "0.,0.,1.", "L150x90x10"),
        ("I", "300.,150.,150.,7.,11.,11.", "0.,0.,1.", "T289x7+150x11"),
    ],
)
def test_beam_sections(deck, shape, sizes, y_axis, name):
    model = read(add(deck, f"CBAR,7,2,1,2,{y_axis}\nPBARL,2,1,,{shape}\n,{sizes}"))
    assert (model.beam_ids.tolist(), model.beams.tolist()) == ([7], [[0, 1]])
    assert model.profiles[model.beam_profile[0]].name == name


def test_includes_are_found_beside_the_deck(deck, tmp_path, monkeypatch):
    expected = read(deck)
    grids = "".join(re.findall(r"GRID.*\n", DECK))
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/Grids.blk").write_text(f"$ Dekk på 2. nivå\n{grids}", "cp1252")
    text = DECK.replace(grids, "include 'parts\\\n  grids.blk'\n")
    deck.unlink()
    deck = deck.with_suffix(".dat")
    deck.write_text(f"$ pyNastran: skip_cards=PLOAD4\n{text}", "utf-8-sig", newline="\r\n")
    monkeypatch.chdir(tmp_path / "parts")
    model = read(deck)
    assert_same(model, expected)
    assert [file.name for file in model.reading.files] == ["job.dat", "Grids.blk", "job.op2"]
    (tmp_path / "parts/Grids.blk").unlink()
    assert "no file 'parts\\grids.blk'" in refusal(deck)
    assert not list((tmp_path / "parts").iterdir())


def test_unsupported_elements_are_named(deck):
    add(deck, "CTETRA,8,3,1,2,3,5\nPSOLID,3,1\nRBE2,9,1,123,5")
    assert "type CTETRA (element 8)" in refusal(deck)
    assert "RBE2 are left out" in warnings(read(deck, skip_elements="CTETRA"))
    deck.write_text(DECK.replace("PSHELL,1,1,10.,1", "PCOMP,1\n,1,10.,0."))
    assert "type PCOMP (element 1, 2)" in refusal(deck)


def test_results_that_do_not_fit_the_deck(deck):
    results = deck.with_suffix(".op2")
    deck.write_text(DECK.replace("CTRIA3,2,1,1,5,2\n", ""))
    assert "results for element 2" in refusal(deck)
    assert "shell 3 has no stresses" in refusal(add(deck, "CTRIA3,3,1,1,5,3"))
    deck.write_text(DECK)
    write_op2(results, subcases=[1])
    assert "subcase 2" in refusal(deck)
    assert read(deck, cases=[1]).case_names == ("CASE 1",)
    write_op2(results, fibres=(5.0, 5.0))
    assert "same height" in refusal(deck)
    write_op2(results, stress_code=17)
    assert "material axes" in refusal(deck)


def test_subcases_from_several_files(deck):
    expected = read(deck)
    for subcase in (1, 2):
        write_op2(deck.with_name(f"{subcase}.op2"), subcases=[subcase])
    assert_same(read(deck, results=["1.op2", "2.op2"]), expected)
    assert "earlier result file" in refusal(deck, results=["1.op2", "job.op2"])


def test_a_missing_companion_is_named(deck):
    other = deck.rename(deck.with_name("other.dat"))
    assert "other.op2 isn't beside it" in refusal(other)
    assert "Put job.bdf beside it" in refusal(deck.with_suffix(".op2"))


@pytest.mark.parametrize(
    ("card", "area", "inertia"),
    [
        ("PBAR,2,1,3000.,1.4e7,1.0e6", 3000, 1.4e7),
        ("PBEAM,2,1,3000.,1.4e7,1.0e6", 3000, 1.4e7),
        ("PBARL,2,1,,TUBE\n,100.,90.", np.pi * 1900, np.pi / 4 * (100**4 - 90**4)),
        ("PBARL,2,1,,BOX\n,100.,200.,8.,6.", 20_000 - 88 * 184, (100 * 200**3 - 88 * 184**3) / 12),
    ],
)
def test_other_sections_get_a_tee_as_large_and_as_stiff(deck, card, area, inertia):
    kind = "CBEAM" if "PBEAM" in card else "CBAR"
    model = read(add(deck, f"{kind},7,2,1,2,0.,0.,1.\n{card}"))
    tee = Section.of(model.profiles)
    assert set(model.profiles) == model.stand_ins
    assert [tee.area[0], model.beam_area[0]] == pytest.approx([area, area], rel=2e-3)
    assert tee.inertia[0] == pytest.approx(inertia, rel=2e-3)


def test_a_web_and_a_flange_with_offsets_are_one_tee_of_their_own_steel(deck):
    cards = (
        "CBAR,7,2,1,2,0.,0.,1.\n,,,0.,0.,100.,0.,0.,100.\nPBARL,2,5,,BAR\n,9.,200.\n"
        "CBAR,8,3,2,1,0.,0.,1.\n,,,0.,0.,206.,0.,0.,206.\nPBARL,3,1,,BAR\n,100.,12.\n"
        "MAT1,5,210000.,,.3\nMATS1,5,,PLASTIC,0.,1,1,275."
    )
    model = read(add(deck, cards))
    assert [profile.name for profile in model.profiles] == ["T200x9+100x12"]
    assert (model.beam_area.tolist(), model.beam_yield.tolist()) == ([3000] * 2, [275] * 2)


def test_gravity_and_forces(deck):
    cards = (
        "GRAV,1,,9810.,0.,0.,-1.\nPARAM,WTMASS,.5\nCORD2C,4,,0.,0.,0.,0.,0.,1.\n,1.,0.,0.\n"
        "FORCE,1,3,4,100.,1.,0.,2.\nPLOAD,2,.01,1,2,3,4"
    )
    text = add(deck, cards).read_text().replace("210000.,,.3", "210000.,,.3,7.85-9")
    deck.write_text(text.replace("PSHELL,1,1,10.,1", "PSHELL,1,1,10.,1,,,,1.-7"))
    model = read(deck)
    assert model.weight[0] == pytest.approx([-0.5 * 9810 * (7.85e-8 + 1e-7)] * 2)
    assert model.forces[0, 2] == pytest.approx([0, 100, 200], abs=1e-4)
    assert model.forces[1, :, 2].sum() == pytest.approx(3 * 200 - 2 * 0.01 * 400**2)


def test_a_grid_may_overrule_the_grdset(deck):
    add(deck, "CORD2R,5,0,0.,0.,50.,0.,0.,51.\n,1.,0.,50.\nGRDSET,,5,,,,,123\nGRID,9,0,0.,0.,0.,,6")
    model = read(deck)
    assert model.nodes[:, 2].tolist() == [50] * 5 + [0]
    assert model.supported_nodes.tolist() == [0, 1, 2, 3, 4]


def test_a_subcom_without_results_is_summed(deck):
    deck.write_text(
        DECK.replace("BEGIN", "SUBCOM 3\nSUBSEQ = -1., 2.\nSUBCOM 4\nSUBSEQ = 0.5\nBEGIN")
    )
    model = read(deck)
    assert_uniform(model, 2, 3 * np.array(STRESS), FLAT)
    assert model.pressure[2:, 0] == pytest.approx([0.125, 0.0375])


def test_what_is_not_understood_is_named(deck):
    assert warnings(read(deck)) == ""
    text = add(
        deck, "MOMENT,1,2,,5.,0.,0.,1.\nMPC,4,1,3,1.,2,3,-1.\nPARAM,INREL,-2\nNEWCARD,1"
    ).read_text()
    deck.write_text(text.replace("SPC = 1", "SPC = 1\nDEFORM = 3"))
    said = warnings(read(deck))
    assert all(name in said for name in ("MOMENT", "MPC", "PARAM INREL", "NEWCARD", "DEFORM"))


@pytest.mark.parametrize(
    "card",
    [
        "SPC1,1,3,1,THRU,2000000000",
        "SPC1           1       3       1    THRU99999999",
        "=(99999999)",
    ],
)
def test_ranges_have_a_limit(deck, card):
    assert "limit of 30,000,000" in refusal(add(deck, card))


@pytest.mark.parametrize(
    ("folder", "source", "fe", "expected"),
    [
        ("rod-stiffeners-relieved-twice", "rods.bdf", {}, {"sigma_x_mpa": [152.14]}),
        ("nastran-grdset", "job.bdf", {}, {"width_mm": [1552.9]}),
        ("nastran-subcom-zero", "job.bdf", {"fe.cases": ["3"]}, {"pressure_mpa": [0.11]}),
        ("nastran-subcom-refused", "job.bdf", {}, {"pressure_mpa": [0.01, 0.05, 0.11]}),
        ("buckling-run-extra-case", "panel.bdf", {}, {"sigma_x_mpa": [152.14]}),
        ("no-enddata-refused", "panel.bdf", {}, {"sigma_x_mpa": [152.14]}),
        ("nastran-deck-named-fem", "panel.fem", {}, {"sigma_x_mpa": [152.14]}),
        (
            "comma-list-not-split",
            "panel.bdf",
            {"fe.skip_elements": "CSHEAR,CTETRA"},
            {"width_mm": [2800]},
        ),
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_decks_as_engineers_have_them(folder, source, fe, expected):
    found = stiffopt.extract(MODELS / folder / source, MM_AND_MPA | fe)
    for column, values in expected.items():
        assert list(found[column]) == pytest.approx(values, rel=1e-4)


def test_light_bars_as_pbar_fail_as_they_do_as_pbarl():
    general, shaped = (
        stiffopt.check(MODELS / "general-beam-taken-as-rigid" / name, MM_AND_MPA)
        for name in ("pbar.bdf", "pbarl.bdf")
    )
    assert general.layouts.equals(shaped.layouts) and list(general.layouts["status"]) == ["fails"]


def test_stress_limits_contradict_the_assumed_yield():
    deck = MODELS / "yield-assumed-unsaid/s235.bdf"
    summary = stiffopt.check(deck, MM_AND_MPA).summary
    assert "say 235 MPa, but a yield stress of 355" in summary["warnings"][0]
    summary = stiffopt.check(deck, MM_AND_MPA | {"material.yield_mpa": 235}).summary
    assert summary["max_utilisation"] == pytest.approx(1.145, abs=1e-3) and not summary["warnings"]


def test_dummy_beams_are_no_frames(tmp_path):
    """A 540 mm girder's section, of a material 10,000 times as soft as steel."""
    source = MODELS / "general-beam-taken-as-rigid"
    dummy = "PBAR,2,7,8000.,2.3e8,1.3e7,5.e5\nMAT1,7,21.,,.3"
    (tmp_path / "job.bdf").write_text(re.sub("PBAR,2.*", dummy, (source / "pbar.bdf").read_text()))
    shutil.copy(source / "pbar.op2", tmp_path / "job.op2")
    result = stiffopt.check(tmp_path / "job.bdf", MM_AND_MPA)
    assert list(result.layouts["status"]) == ["fails"]
    assert "0.0001 times the plating's Young's modulus" in result.summary["warnings"][0]


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("10.,1\n", "10.,1,40.\n", "12I/T**3 on PSHELL"),
        ("10.,1\n", "10.,2\nMAT1,2,9.+6,,.3\n", "MID2 on PSHELL"),
        ("MAT1,1,210000.,,.3", "MAT8,1,260000.,210000.,.3,8.+4", "MAT8 on PSHELL"),
        ("ENDDATA", "CBAR,7,2,1,2,0.,0.,1.\nPBAR,2,1,9.,9.,9.,9.,.001\nENDDATA", "NSM on PBAR"),
        (
            "SPC = 1",
            "SPC = 1\nPARAM,WTMASS,2.\nPARAM,POST,-1",
            ": PARAM WTMASS in the case control.",
        ),
    ],
)
def test_fields_that_are_not_understood_are_named(deck, old, new, named):
    deck.write_text(DECK.replace(old, new))
    assert named in warnings(read(deck))


def test_a_load_card_may_name_another_but_not_itself(deck):
    deck.write_text(
        DECK.replace("LOAD,9,2.,1.5,1,-1.,2", "LOAD,9,2.,.5,8,1.,1\nLOAD,8,1.,1.,1,-2.,2")
    )
    assert read(deck).pressure[1] == pytest.approx([0.075, -0.1])
    deck.write_text(DECK.replace("-1.,2\n", "-1.,9\n"))
    assert "LOAD 9 names itself" in refusal(deck)
