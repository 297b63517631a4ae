"""Real CalculiX runs against Hooke's law and statics."""

import numpy as np
import pytest

from tests.scenarios.fe.readers.ccx import (
    FILE,
    NODES_EACH,
    PRINT,
    lines,
    model_cards,
    solve,
    step,
    strained,
)
from tests.scenarios.fe.readers.helpers import (
    FACING_X,
    FLAT,
    SKEW,
    assert_uniform,
    corners,
    plate,
    read,
    refusal,
    solver_stress,
    warnings,
)

FIRST, SECOND = (-80.0, 30.0, 45.0), (20.0, -60.0, -15.0)
# In MPa. For the .frd, ccx extrapolates to the nodes with rounded factors.
TOLERANCE = {".inp": 0.001, ".dat": 0.001, ".frd": 0.01}


@pytest.mark.parametrize("kind", NODES_EACH)
def test_every_shell_type_gives_the_imposed_stress_from_dat_and_frd(tmp_path, kind):
    mesh = plate(SKEW, NODES_EACH[kind])
    steps = step(strained(mesh, FIRST)) + step(strained(mesh, SECOND), output="")
    deck = solve(tmp_path, model_cards(mesh, kind) + steps)
    for ending in (".inp", ".dat", ".frd"):
        model = read(deck.with_suffix(ending))
        assert model.case_names == ("LC1", "LC2")
        assert_uniform(model, 0, FIRST, SKEW, TOLERANCE[ending])
        assert_uniform(model, 1, SECOND, SKEW, TOLERANCE[ending])
        assert ("averaged at nodes" in warnings(model)) == (ending == ".frd")
        assert model.thickness.tolist() == [10] * len(mesh.elements)
        count = 3 if NODES_EACH[kind] in (3, 6) else 4
        assert corners(model, 5) == pytest.approx(
            mesh.nodes[np.array(mesh.elements[4][:count]) - 1]
        )


@pytest.mark.parametrize("axes", [SKEW, FLAT, FACING_X, FACING_X * [[1], [-1], [-1]]])
@pytest.mark.parametrize("kind", ["S4", "S6"])
def test_stresses_printed_in_shell_axes_are_turned(tmp_path, axes, kind):
    mesh = plate(axes, NODES_EACH[kind])
    loads = step(strained(mesh, FIRST), "*EL PRINT, ELSET=PLATE\nS\n")
    assert_uniform(read(solve(tmp_path, model_cards(mesh, kind) + loads)), 0, FIRST, axes)


def test_an_orientation_needs_global_stresses(tmp_path):
    mesh = plate(FLAT)
    cards = model_cards(
        mesh, section=", ORIENTATION=O", more="*ORIENTATION, NAME=O\n1,1,0,-1,1,0\n"
    )
    deck = solve(tmp_path, cards + step(strained(mesh, FIRST)))
    assert_uniform(read(deck), 0, FIRST, FLAT)
    assert_uniform(read(deck.with_suffix(".frd")), 0, FIRST, FLAT, TOLERANCE[".frd"])
    local = "*EL PRINT, ELSET=PLATE\nS\n*EL FILE, GLOBAL=NO\nS\n"
    solve(tmp_path, cards + step(strained(mesh, FIRST), local))
    assert "GLOBAL=YES" in refusal(deck)
    assert "GLOBAL=NO" in refusal(deck.with_suffix(".frd"))


@pytest.mark.parametrize("kind", NODES_EACH)
def test_bending_leaves_no_membrane_stress(tmp_path, kind):
    mesh = plate(SKEW, NODES_EACH[kind])
    loads = "*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, P, 0.05\n"
    deck = solve(tmp_path, model_cards(mesh, kind) + step(loads))
    # The faces bend, but the middle only feels the squeeze of the pressure itself.
    for ending in (".dat", ".frd"):
        model = read(deck.with_suffix(ending))
        for element in model.shell_ids:
            assert np.abs(solver_stress(model, element, 0, *SKEW[:2])).max() < 0.05


def test_a_thickness_step_is_exact_in_the_dat(tmp_path):
    nodes = [[300.0 * i, 300.0 * j, 0] for i in range(3) for j in range(2)]
    deck = (
        f"*NODE, NSET=NALL\n{lines(nodes)}*ELEMENT, TYPE=S4, ELSET=PLATE\n1,1,3,4,2\n2,3,5,6,4\n"
        "*ELSET, ELSET=THIN\n1\n*ELSET, ELSET=THICK\n2\n"
        "*MATERIAL, NAME=S\n*ELASTIC\n210000, 0\n*PLASTIC\n355, 0\n"
        "*SHELL SECTION, ELSET=THIN, MATERIAL=S\n8\n*SHELL SECTION, ELSET=THICK, MATERIAL=S\n16\n"
        "*BOUNDARY\n1,1,2\n2,1\nNALL,3\n" + step("*CLOAD\n5,1,-120000\n6,1,-120000\n")
    )
    model = read(solve(tmp_path, deck))
    assert model.thickness.tolist() == [8, 16]
    assert model.yield_stress.tolist() == [355, 355]
    assert model.stress[0, :, 0] == pytest.approx([100, 50], rel=1e-3)
    assert model.supported_nodes.tolist() == [0]


@pytest.mark.parametrize("output", [PRINT, FILE, "*EL FILE, OUTPUT=2D\nS\n"])
def test_only_the_end_of_each_static_step_is_a_load_case(tmp_path, output):
    mesh = plate(SKEW, 8)
    held = "*BOUNDARY, OP=NEW\nEDGE, 1, 3\n"
    ramped = step(strained(mesh, np.divide(FIRST, 100)), output, "*STATIC, DIRECT\n0.5, 2\n")
    steps = [
        ramped.replace("*STEP", "*STEP, NLGEOM"),
        step(held, output, "*FREQUENCY\n2\n").replace("*STEP", "*STEP, NLGEOM=NO"),
        step(strained(mesh, SECOND), output).replace("*STEP", "*STEP, NLGEOM=NO"),
        step(held + "*CLOAD\n7, 1, 100\n", output, "*BUCKLE\n2\n"),
        step("*CLOAD, OP=NEW\n" + strained(mesh, FIRST), output),
    ]
    model = read(solve(tmp_path, model_cards(mesh, "S8R") + "".join(steps)))
    assert model.case_names == ("LC1", "LC3", "LC5")
    for case, stress in enumerate([np.divide(FIRST, 100), SECOND, FIRST]):
        assert_uniform(model, case, stress, SKEW, tolerance=0.05)
    assert "step 2 is left out" in warnings(model)
    assert "step 4 is left out" in warnings(model)


def test_other_output_and_overlapping_sets_change_nothing(tmp_path):
    mesh = plate()
    output = (
        "*NODE PRINT, NSET=NALL\nU, RF\n*EL PRINT, ELSET=SOME, GLOBAL=YES\nE, S, EVOL\n"
        "*EL PRINT, ELSET=PLATE, GLOBAL=YES\nS, E\n*NODE FILE\nU\n*EL FILE\nE, S, ZZS\n"
    )
    cards = model_cards(mesh, more="*ELSET, ELSET=SOME, GENERATE\n1, 9, 2\n")
    deck = solve(tmp_path, cards + step(strained(mesh, FIRST), output))
    for ending in (".dat", ".frd"):
        assert_uniform(read(deck.with_suffix(ending)), 0, FIRST, SKEW, TOLERANCE[ending])


@pytest.mark.parametrize(("shell", "beam"), [("S4", "B31"), ("S8R", "B32R")])
def test_beams_are_read_with_their_sections(tmp_path, shell, beam):
    mesh = plate(FLAT, NODES_EACH[shell])
    edges = [[cell[0], *cell[4:5], cell[1]] for cell in mesh.elements]
    beams = "".join(
        f"*ELEMENT, TYPE={beam}, ELSET={name}\n{lines(edges[first : first + 4], 101 + first)}"
        f"*BEAM SECTION, ELSET={name}, MATERIAL=Steel, SECTION=RECT\n{sizes}\n0, 0, 1\n"
        for name, first, sizes in [("A", 0, "150, 12"), ("B", 4, "12, 150"), ("C", 8, "90, 80")]
    )
    every = "*ELSET, ELSET=ALL\nPLATE, A, B, C\n"
    loads = step(strained(mesh, (-80, 0, 0)), PRINT.replace("PLATE", "ALL") + FILE)
    deck = solve(tmp_path, model_cards(mesh, shell, more=beams + every) + loads)
    for ending in (".dat", ".frd"):
        model = read(deck.with_suffix(ending))
        assert model.beam_ids.tolist() == list(range(101, 113))
        assert (model.beams + 1).tolist() == [[edge[0], edge[-1]] for edge in edges]
        assert [profile.name for profile in model.profiles] == ["FB150x12", "FB12x150", "FB90x80"]
        assert model.beam_profile.tolist() == [0] * 4 + [1] * 4 + [2] * 4
        assert solver_stress(model, 10, 0, *FLAT[:2])[0] == pytest.approx(-80, rel=0.05)
