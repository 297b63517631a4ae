"""The pressure that is read must be the one that CalculiX applied, as its deflection shows."""

import re

import numpy as np
import pytest

from checks.sections import Section
from scenarios.fe.readers.calculix.frd import read_blocks
from tests.scenarios.fe.building import extracted
from tests.scenarios.fe.readers.ccx import NODES_EACH, PRINT, lines, model_cards, solve, step
from tests.scenarios.fe.readers.helpers import (
    FLAT,
    SKEW,
    assert_same,
    plate,
    read,
    refusal,
    warnings,
)

DEFINITIONS = (
    "*NSET, NSET=MIDDLE\n7\n*SURFACE, NAME=TOP\nPLATE, SPOS\n*SURFACE, NAME=BOTTOM\nPLATE, SNEG\n"
    "*SURFACE, NAME=TOP, TYPE=NODE\nEDGE\n*ELSET, ELSET=TWICE\nPLATE, PLATE\n"
    "*AMPLITUDE, NAME=HALF\n0, 0, 2, 1\n*AMPLITUDE, NAME=RISING, TIME=TOTAL TIME\n0, 0, 10, 10\n"
)
ONE_BY_ONE = "*DLOAD\n" + "".join(f"{element}, P, 0.03\n" for element in range(1, 13))
HISTORIES = {
    "stays": ["", "*DLOAD\nPLATE, P, -0.02\n", ""],
    "adds within a step": ["*DLOAD\nPLATE, P, 0.02\nPLATE, P, 0.03\n*DLOAD\nPLATE, P, 0.01\n"],
    "new": ["*DLOAD, OP=NEW\n", "*DLOAD\nPLATE, P, 0.02\n"],
    "by element": [ONE_BY_ONE],
    "face labels": ["*DLOAD, OP=NEW\nPLATE, P1, 0.02\n", "*DLOAD, OP=NEW\nPLATE, P2, 0.03\n"],
    "labels that the manual doesn't give": [
        f"*DLOAD, OP=NEW\nPLATE, {label}, 0.02\n" for label in ("P3", "P6", "BZ")
    ],
    "listed twice": ["*DLOAD, OP=NEW\nTWICE, P, 0.02\n"],
    "surfaces": ["*DLOAD, OP=NEW\n*DSLOAD\nTOP, P, 0.02\n", "*DSLOAD\nBOTTOM, P, 0.05\n"],
    "surface after set": ["*DSLOAD\nTOP, P, 0.04\n", "*DSLOAD\nBOTTOM, P, 0.07\n"],
    "step amplitude": ["*DLOAD, AMPLITUDE=HALF\nPLATE, P, 0.06\n", ""],
    "total amplitude": ["*DLOAD, AMPLITUDE=RISING\nPLATE, P, 0.01\n", ""],
    "new on a later card": ["*DLOAD\nPLATE, P, 0.02\n*DLOAD, OP=NEW\nPLATE, P, 0.03\n"],
    "new with a surface": ["*DSLOAD, OP=NEW\nTOP, P, 0.02\n"],
    "numbers cut short": [f"*DLOAD\nPLATE, P, 0.02{'0' * n}e-01\n" for n in (12, 13, 16)],
    "new point loads": ["*CLOAD, OP=NEW\n"],
}


@pytest.mark.parametrize("history", HISTORIES)
def test_pressure_follows_the_deflection(tmp_path, history):
    model, applied = solved(tmp_path, *HISTORIES[history])
    assert model.pressure == pytest.approx(np.tile(applied[:, None], 12), abs=1e-5)


def deflections(deck):
    moves = re.findall(r"displacements.*\n\s+7(.*)", deck.with_suffix(".dat").read_text())
    return np.array([move.split() for move in moves], float) @ SKEW[2]


def solved(folder, *loads, kind="S8R"):
    """The first step bears 0.01 MPa."""
    loads = ["*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, P, 0.01\n", *loads]
    steps = "".join(step(load, PRINT + "*NODE PRINT, NSET=MIDDLE\nU\n") for load in loads)
    cards = model_cards(plate(SKEW, NODES_EACH[kind]), kind, more=DEFINITIONS)
    deck = solve(folder, cards + steps)
    return read(deck), 0.01 * deflections(deck) / abs(deflections(deck)[0])


def test_own_weight_follows_the_deflection(tmp_path):
    down, sideways = "PLATE, GRAV, 98100, 0, 0, -2\n", "PLATE, GRAV, 50000, 0, 1, 0\n"
    history = [f"*DLOAD, OP=NEW\n{down}", f"*DLOAD\n{sideways}", f"*DLOAD\n{down}{down}"]
    model, applied = solved(tmp_path, *history, "*DLOAD, OP=NEW\n")
    assert (model.pressure + model.weight)[:, 0] == pytest.approx(applied, abs=2e-5)
    assert abs(applied[1]) > 0.001


@pytest.mark.parametrize("kind", ["S4", "S6", "S8R"])
def test_nodal_forces_follow_the_deflection(tmp_path, kind):
    """Consistent loads, as FreeCAD writes a force on a face."""
    mesh = plate(SKEW, NODES_EACH[kind])
    shares = {"S4": [1 / 4] * 4, "S6": [0] * 3 + [1 / 3] * 3, "S8R": [-1 / 12] * 4 + [1 / 3] * 4}
    forces = np.zeros(len(mesh.nodes))
    for cell in np.array(mesh.elements) - 1:
        a, b, c = mesh.nodes[cell[:3]]
        area = np.linalg.norm(np.cross(b - a, c - a)) / (2 if kind == "S6" else 1)
        forces[cell] += 0.03 * area * np.array(shares[kind])
    rows = np.ndenumerate(np.outer(forces, SKEW[2] + 0.5 * SKEW[0]))
    cload = "*CLOAD\n" + "".join(f"{n + 1}, {axis + 1}, {f:.6f}\n" for (n, axis), f in rows)
    model, applied = solved(tmp_path, cload, "*DLOAD, OP=NEW\n", "*CLOAD, OP=NEW\n", kind=kind)
    assert applied == pytest.approx([0.01, 0.04, 0.03, 0], abs=4e-4)
    assert list(extracted(model).panels["pressure_mpa"]) == pytest.approx(
        [0.01, 0.04, 0.03, 0], abs=1e-6
    )


def test_weight_does_not_displace_the_pressure_of_the_settings(tmp_path):
    loads = "*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, GRAV, 9810, 0, 0, -1\n"
    model = read(solve(tmp_path, model_cards(plate(FLAT)) + step(loads)))
    found = extracted(model, {"loads": {"pressure_mpa": 0.005}})
    assert found.panels["pressure_mpa"][0] == pytest.approx(0.005 + 7.85e-9 * 10 * 9810, abs=1e-7)
    assert "own weight, without that of beams: taken as pressure" in "".join(found.reading.lines)


def test_loads_and_cards_that_are_left_out_are_named(tmp_path):
    more = "*EQUATION\n2\n7, 1, 1., 8, 1, -1.\n*AMPLITUDE, NAME=A, SMOOTH=0.1\n0, 0, 1, 1\n"
    loads = (
        "*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, CENTRIF, 9, 0, 0, 0, 1, 0, 0\n*CLOAD\n9, 5, 100\n"
    )
    said = warnings(read(solve(tmp_path, model_cards(plate(), more=more) + step(loads))))
    for name in ("*EQUATION", "SMOOTH on *AMPLITUDE", "CENTRIF", "the moment on node 9"):
        assert name in said


def test_a_support_that_a_step_takes_away_holds_nothing(tmp_path):
    steps = step("*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, P, 0.01\n")
    steps += step("*BOUNDARY, OP=NEW\n1, 1, 3\n5, 1, 3\n20, 1, 3\n")
    assert read(solve(tmp_path, model_cards(plate()) + steps)).supported_nodes.tolist() == [
        0,
        4,
        19,
    ]


@pytest.mark.parametrize("moved", ["", "0., 0., 500.\n"])
def test_parts_and_instances_are_read_as_the_solver_takes_them(tmp_path, moved):
    flat = model_cards(plate(FLAT))
    mesh, rest = flat.split("*NSET")
    edge, rest = rest.split("*MATERIAL")
    material, section = rest.split("*SHELL")
    deck = (
        f"*Part, name=Deck\n{mesh}*SHELL{section}*End Part\n*Assembly, name=Assembly\n"
        f"*Instance, name=Deck-1, part=Deck\n{moved}*End Instance\n"
        f"*NSET{edge.replace('EDGE', 'EDGE, instance=Deck-1')}*End Assembly\n*MATERIAL{material}"
    )
    loads = step("*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, P, 0.01\n")
    expected, model = read(solve(tmp_path, flat + loads)), read(solve(tmp_path, deck + loads))
    assert_same(model, expected)
    assert ("DECK-1 is NOT PLACED" in warnings(model)) if moved else not warnings(model)
    path = tmp_path / "job.inp"
    path.write_text(
        deck.replace("*Assembly", f"*Part, name=Wall\n{mesh}*End Part\n*Assembly") + loads
    )
    assert "the parts number their nodes alike" in refusal(path)


def test_stacked_bars_are_the_tee_that_the_solver_builds(tmp_path):
    """The .frd holds the solids that ccx makes of the beams."""
    bars = "".join(
        f"*ELEMENT, TYPE=B31, ELSET={name}\n{lines([(n, n + 1) for n in range(6, 10)], first)}"
        f"*BEAM SECTION, ELSET={name}, MATERIAL=Steel, SECTION=RECT, OFFSET1={offset}\n"
        f"{sizes}\n0, 0, 1\n"
        for name, first, offset, sizes in [
            ("WEB", 101, -0.5, "200, 9"),
            ("TOP", 201, -20.5, "10, 100"),
        ]
    )
    deck = solve(
        tmp_path,
        model_cards(plate(FLAT), more=bars)
        + step("*BOUNDARY\nEDGE, 1, 3\n*DLOAD\nPLATE, P, 0.01\n"),
    )
    (tee,) = read(deck).profiles
    assert tee.name == "T200x9+100x10"
    assert next(read_blocks(deck.with_suffix(".frd"))).points[:, 2].max() == pytest.approx(
        tee.height
    )


def with_a_bar(folder, modulus, sizes, loads="*DLOAD\nPLATE, P, 0.01\n"):
    bar = (
        f"*MATERIAL, NAME=OTHER\n*ELASTIC\n{modulus}, 0.3\n*NSET, NSET=MIDDLE\n7\n"
        f"*ELEMENT, TYPE=B31, ELSET=BAR\n{lines([(n, n + 1) for n in range(6, 10)], 101)}"
        f"*BEAM SECTION, ELSET=BAR, MATERIAL=OTHER, SECTION=RECT\n{sizes}\n0, 0, 1\n"
        "*SURFACE, NAME=SIDE\nBAR, S3\n"
    )
    loaded = step(f"*BOUNDARY\nEDGE, 1, 3\n{loads}", PRINT + "*NODE PRINT, NSET=MIDDLE\nU\n")
    deck = solve(folder, model_cards(plate(FLAT), more=bar) + loaded)
    return read(deck), deflections(deck)[0]


def test_a_soft_beam_is_read_as_the_steel_one_that_deflects_alike(tmp_path):
    soft, sag = with_a_bar(tmp_path, 105000, "100, 10")
    light, same_sag = with_a_bar(tmp_path, 210000, "100, 5")
    assert sag == pytest.approx(same_sag, rel=0.01)
    assert soft.beam_area == pytest.approx(light.beam_area)
    assert Section.of(soft.profiles).inertia == pytest.approx(5 * 100**3 / 12, rel=2e-3)
    assert "0.5 times the plating's" in warnings(soft) and not warnings(light)


def test_a_load_on_any_face_of_a_beam_is_named(tmp_path):
    model, sag = with_a_bar(tmp_path, 210000, "100, 10", "*DSLOAD\nSIDE, P, 1.\n")
    assert sag != 0 and "the line load on beam 101" in warnings(model)
