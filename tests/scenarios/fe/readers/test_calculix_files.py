"""CalculiX files as users bring them: partial, damaged, compressed or oddly written."""

import gzip
import re
import shutil

import numpy as np
import pytest

from scenarios.fe.readers.calculix import frd
from scenarios.fe.readers.common import files
from tests.scenarios.fe.readers.ccx import (
    FILE,
    NODES_EACH,
    lines,
    model_cards,
    solve,
    step,
    strained,
)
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
    warnings,
)

STRESS = (-80.0, 30.0, 45.0)
PUBLIC = "fe-files/adapy/static_shell_cantilever_calculix.frd"


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    mesh = plate()
    steps = step(strained(mesh, STRESS) + "*DLOAD\nPLATE, P, 0.01\n") + step(
        strained(mesh, (10, 20, 30))
    )
    return solve(tmp_path_factory.mktemp("ccx"), model_cards(mesh) + steps)


@pytest.fixture
def deck(solved, tmp_path):
    for ending in (".inp", ".dat", ".frd"):
        shutil.copy(solved.with_suffix(ending), tmp_path)
    return tmp_path / solved.name


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


@pytest.mark.parametrize(
    ("cut", "opened"), [(".inp", ".dat"), (".inp", ".frd"), (".dat", ".inp"), (".frd", ".frd")]
)
def test_a_truncated_file_is_named(deck, cut, opened):
    assert_no_cut_is_misread(deck.with_suffix(cut), deck.with_suffix(opened))


@pytest.mark.parametrize("ending", [".dat", ".frd"])
def test_results_of_steps_or_elements_that_the_deck_lacks_are_refused(deck, ending):
    text = deck.read_text()
    deck.write_text(text[: text.rindex("*STEP")])
    assert re.search("results for (a )?step", refusal(deck.with_suffix(ending)))
    deck.write_text(text.replace("12, 14, 15, 20, 19\n", ""))
    assert "results for element 12" in refusal(deck.with_suffix(ending))


def test_the_steps_that_were_solved_can_be_chosen(deck):
    deck.write_text(deck.read_text() + step(""))
    assert "end of step 3" in refusal(deck)
    assert read(deck, cases=[1, 2]).case_names == ("LC1", "LC2")


def test_shells_without_results_are_refused_or_dropped(deck):
    edit(deck, "12, 14, 15, 20, 19\n", "12, 14, 15, 20, 19\n13, 1, 2, 7, 6\n")
    assert "shell 13 has no stresses" in refusal(deck)
    model = read(deck, missing_results="drop")
    assert model.shell_ids.tolist() == list(range(1, 13))
    assert model.pressure.shape == (2, 12)
    assert "shell 13" in warnings(model)


def test_an_unsupported_element_is_named(deck):
    solid = "*ELEMENT, TYPE=C3D20R\n77" + ", 1" * 15 + ",\n1, 1, 1, 1, 1\n"
    edit(deck, "*MATERIAL", solid + "*ELEMENT, TYPE=SPRINGA\n88, 1, 2\n*MATERIAL")
    assert "type C3D20R (element 77)" in refusal(deck)
    noted = warnings(read(deck, skip_elements=["c3d20r"]))
    left_out = "are left out, with any load, support or stiffness that they give the plating"
    assert f"C3D20R {left_out}: 77." in noted
    assert f"SPRINGA {left_out}: 88." in noted


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("MATERIAL=Steel\n10", "MATERIAL=Iron\n10", "no material 'IRON'"),
        ("MATERIAL=Steel\n10", "MATERIAL=Steel\nten", "(*SHELL SECTION): 'ten' is not a number"),
        ("MATERIAL=Steel\n10", "COMPOSITE\n10", "composite"),
        ("SECTION, ELSET=PLATE", "SECTION, ELSET=PLATES", "Did you mean 'PLATE'?"),
        ("*SHELL SECTION", "*IGNORED", "has no thickness"),
        ("12, 14, 15, 20, 19", "12, 14, 15, 20, 99", "element 12 uses node 99"),
        ("12, 14, 15, 20, 19", "11, 14, 15, 20, 19", "element 11 is defined twice"),
        ("12, 14, 15, 20, 19", "12, 14, 14, 14, 14", "shell 12 has no area"),
        ("*MATERIAL", "*INCLUDE, INPUT=absent.inp\n*MATERIAL", "no file 'absent.inp'"),
        ("*MATERIAL", "*INCLUDE, INPUT=job.inp\n*MATERIAL", "includes itself"),
    ],
)
def test_a_fault_in_the_deck_is_named(deck, old, new, message):
    edit(deck, old, new)
    assert message in refusal(deck)


def test_a_missing_companion_is_named(deck):
    deck.rename(deck.with_name("other.inp"))
    assert "Put job.inp beside it" in refusal(deck.with_suffix(".dat"))
    assert "neither other.dat nor .frd" in refusal(deck.with_name("other.inp"))
    assert len(read(deck.with_name("other.inp"), results=["job.dat"]).case_names) == 2


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: gzip.compress(text.encode()),
        lambda text: text.rstrip().encode(),
    ],
)
def test_the_way_of_saving_changes_nothing(deck, solved, rewrite, monkeypatch):
    for ending in (".inp", ".dat", ".frd"):
        deck.with_suffix(ending).write_bytes(rewrite(solved.with_suffix(ending).read_text()))
    expected = {ending: read(solved.with_suffix(ending)) for ending in (".dat", ".frd")}
    monkeypatch.setattr(files, "CHUNK_BYTES", 331)
    for ending, model in expected.items():
        assert_same(read(deck.with_suffix(ending)), model)


def test_included_files_comments_and_lower_case(deck, solved):
    mesh, rest = deck.read_text().lower().split("*material")
    (deck.parent / "parts").mkdir()
    (deck.parent / "parts/Mesh.msh").write_text(mesh.replace("\n2,", "\n** a note\n\n2,"))
    deck.write_text(f"*heading\nplate\n*include, input=parts\\mesh.msh\n*material{rest}")
    model = read(deck)
    assert_same(model, read(solved))
    assert [file.name for file in model.reading.files] == ["job.inp", "Mesh.msh", "job.dat"]


def test_three_digit_exponents_of_windows_builds(deck, solved):
    results = deck.with_suffix(".frd")
    results.write_text(re.sub(r" ?(-?\d\.\d{5}E[+-])(\d\d)", r"\g<1>0\2", results.read_text()))
    assert_same(read(results), read(solved.with_suffix(".frd")))


@pytest.mark.parametrize("kind", NODES_EACH)
def test_an_frd_alone_gives_its_shells_back(tmp_path, kind):
    mesh = plate(SKEW, NODES_EACH[kind])
    modes = step("*BOUNDARY, OP=NEW\nEDGE, 1, 3\n", FILE, "*FREQUENCY\n1\n")
    buckling = step("*CLOAD\n7, 1, 100\n", FILE, "*BUCKLE\n1\n")
    steps = step(strained(mesh, STRESS), FILE) + modes + buckling
    deck = solve(tmp_path, model_cards(mesh, kind) + steps)
    expected = read(deck)
    deck.unlink()
    model = read(deck.with_suffix(".frd"))
    assert model.case_names == ("LC1",)
    assert_uniform(model, 0, STRESS, SKEW, tolerance=0.01)
    assert model.thickness == pytest.approx(10, abs=0.01)
    for element in expected.shell_ids:
        assert corners(model, element) == pytest.approx(corners(expected, element), abs=0.01)
    assert len(np.unique(model.shells[model.shells >= 0])) == 20
    assert "pressure" in warnings(model)


def test_an_frd_alone_is_refused_with_beams_or_far_from_the_origin(tmp_path):
    mesh = plate(FLAT)
    beam = "*ELEMENT, TYPE=B31, ELSET=B\n50, 1, 2\n"
    beam += "*BEAM SECTION, ELSET=B, MATERIAL=Steel, SECTION=RECT\n90, 9\n0, 0, 1\n"
    loads = step(strained(mesh, STRESS))
    solve(tmp_path, model_cards(mesh, more=beam) + loads).unlink()
    assert "element 50 is a beam" in refusal(tmp_path / "job.frd")
    far = model_cards(mesh).replace(lines(mesh.nodes), lines(mesh.nodes + 2e5))
    solve(tmp_path, far + loads).unlink()
    assert "too few digits" in refusal(tmp_path / "job.frd")


def test_public_frd_node_404(shared):
    blocks = [b for b in frd.read_blocks(shared / PUBLIC) if isinstance(b, frd.NodalStress)]
    stress = blocks[-1].values[blocks[-1].node_ids == 404][0]
    assert stress[[0, 1, 3]] == pytest.approx([-1.81988e8, -1.75267e7, 1.26619e7])


def test_public_frd_is_the_same_girder_as_in_sesam(shared):
    model = read(shared / PUBLIC, ("m", "Pa"))
    sesam = read(shared / "fe-files/adapy/STATIC_SHELL_CANTILEVER_SESAMR1.SIF", ("m", "Pa"))
    assert sorted(model.thickness) == pytest.approx(sorted(sesam.thickness))
    assert np.unique(model.thickness) == pytest.approx([8.6, 13.5])
    assert len(np.unique(model.shells)) == len(np.unique(sesam.shells))
