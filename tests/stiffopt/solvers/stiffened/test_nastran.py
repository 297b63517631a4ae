"""Exported Nastran decks, solved by MYSTRAN and held against statics."""

import shutil
import subprocess
from itertools import product

import pandas as pd
import pytest
from pytest import approx

import stiffopt
from scenarios.settings.scenario import load_scenario
from scenarios.study.sources import open_model

pytest.importorskip("pyNastran", reason="needs the nastran extra")

UNITS = {"input.length_unit": "mm", "input.stress_unit": "MPa", "rules.ends": "continuous"}
LAYOUT = pd.DataFrame([{"panel": "deck-z0-01", "stiffeners": 4, "profile": "FB120x10"}])
PLATE, MEMBERS = 2100 * 8, 4 * 1200  # mm² across the panel
COLUMNS, ROWS = 12, 7  # of elements, 500 × 300 mm


@pytest.fixture(autouse=True)
def mystran():
    if not shutil.which("mystran"):
        pytest.skip("needs mystran on PATH")


def shell_card(form, *fields):
    if form == "large":
        cells = [f"{field:>16}" for field in fields]
        return f"CQUAD4* {''.join(cells[:4])}\n*       {''.join(cells[4:])}"
    if form == "small":
        return "CQUAD4  " + "".join(f"{field:>8}" for field in fields)
    return ",".join(map(str, ("CQUAD4", *fields)))


def strip(folder, form="free", turned=False, force=40 * PLATE):
    """Case 1 presses on its end, which the user's own MPCs keep straight. Case 2 is gravity."""

    def node(i, j):
        return 1 + i * (ROWS + 1) + j

    bulk = ["CORD2R,5,,0.,0.,0.,0.,0.,1.,+\n+,3.,4.,0."]
    for i, j in product(range(COLUMNS + 1), range(ROWS + 1)):
        is_inner = 0 < i < COLUMNS and 0 < j < ROWS
        bulk.append(
            f"GRID,{node(i, j)},,{500.0 * i},{300.0 * j},0.,{5 if turned and is_inner else ''}"
        )
        bulk += [f"SPC1,1,{'13' if i == 0 else '3'},{node(i, j)}"] * (not is_inner)
        bulk += [f"MPC,7,{node(i, j)},1,1.,{node(i, 0)},1,-1."] * (i == COLUMNS and j > 0)
        if i < COLUMNS and j < ROWS:
            corners = node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)
            bulk.append(shell_card(form, node(i, j), 1, *corners))
    folder.mkdir(exist_ok=True)
    (folder / "mesh.inc").write_text("\n".join(bulk) + "\n")
    deck = folder / "my strip.bdf"
    deck.write_text(
        "SOL 101\nCEND\nSTRESS(PLOT) = ALL\nSPC = 1\nMPC = 7\nSUBCASE 1\n  LOAD = 1\nSUBCASE 2\n"
        "  LOAD = 2\nBEGIN BULK\nPARAM,POST,-1\n$ a remark of mine\nINCLUDE 'mesh.inc'\n"
        f"PSHELL,1,1,8.,1,,1\nMAT1,1,210000.,,.3,7.85-9\nSPC1,1,2,1\n"
        f"FORCE,1,{node(COLUMNS, 0)},,{force:.1f},-1.,0.,0.\nGRAV,2,,9810.,-1.,0.,0.\nENDDATA\n"
    )
    return deck


def solved(deck):
    subprocess.run(["mystran", deck.name], cwd=deck.parent, capture_output=True, check=True)
    return deck


def mean_stresses(deck):
    """σx along the strip, in each case."""
    stress = open_model(load_scenario(deck, UNITS)).stress[..., 0]
    return stress.reshape(2, COLUMNS, ROWS).mean(axis=2)


@pytest.mark.parametrize(
    ("form", "turned", "t"),
    [("free", False, 8), ("free", True, 10), ("small", False, 10), ("large", False, 6)],
)
def test_the_members_share_the_force_and_add_their_weight(tmp_path, form, turned, t):
    deck, out = solved(strip(tmp_path, form, turned)), tmp_path / "out"
    settings = UNITS | {"search.thicknesses_mm": [t]}
    stiffopt.export(deck, settings, layouts=LAYOUT.assign(thickness_mm=t), out=out)
    new = solved(out / "my_strip-stiffened.bdf")
    pressed, heavy = mean_stresses(new)
    assert pressed[3:-3] == approx(40 * PLATE / (2100 * t + MEMBERS), rel=0.005)
    assert heavy[5] == approx(7.85e-9 * 9810 * 3250, rel=0.02)  # all that lies beyond it
    if t == 8:
        kept = {*deck.read_text().splitlines(), *(tmp_path / "mesh.inc").read_text().splitlines()}
        assert kept - set(new.read_text().splitlines()) == {"INCLUDE 'mesh.inc'", "MPC = 7"}

    back = stiffopt.check(new.with_suffix(".toml"), {"extract.method": "average"})
    assert back.layouts[["stiffeners", "profile", "thickness_mm"]].iloc[0].tolist() == [
        4,
        "FB120x10",
        t,
    ]
    table = stiffopt.extract(new.with_suffix(".toml"), {"extract.method": "average"})
    assert table["sigma_x_mpa"][0] * t == approx(40 * 8, rel=0.01)


def test_a_deck_gets_the_end_that_it_lacks(tmp_path):
    deck = solved(strip(tmp_path))
    deck.write_text(deck.read_text().removesuffix("ENDDATA\n"))
    found = stiffopt.export(deck, UNITS, layouts=LAYOUT, out=tmp_path / "out")
    assert (tmp_path / "out" / found.summary["model"]).read_text().endswith("\nENDDATA\n")


def test_a_sniped_member_weighs_in_full(tmp_path):
    deck, out = solved(strip(tmp_path)), tmp_path / "out"
    stiffopt.export(deck, UNITS | {"rules.ends": "sniped"}, layouts=LAYOUT, out=out)
    pressed, heavy = mean_stresses(solved(out / "my_strip-stiffened.bdf"))[:, 5]
    assert 40 > pressed > 36
    assert heavy / pressed == approx(
        7.85e-9 * 9810 * 3250 * (PLATE + MEMBERS) / (40 * PLATE), rel=0.02
    )


def test_iterate_solves_an_unsolved_deck_and_converges(tmp_path):
    settings = UNITS | {"iterate.solver": "mystran", "search.thicknesses_mm": [7, 9]}
    found = stiffopt.iterate(strip(tmp_path, force=90 * PLATE), settings, out=tmp_path / "out")
    assert found.summary["converged"]
    assert found["stiffeners"][0] > 0
    last = tmp_path / "out" / found.iterations["folder"].iloc[-1]
    assert stiffopt.check(last / "scenario.toml").layouts["utilisation"][0] == approx(
        found["utilisation"][0]
    )


def test_without_a_solver_it_says_what_to_run_and_a_failure_is_in_its_words(tmp_path):
    deck = solved(strip(tmp_path))
    found = stiffopt.iterate(deck, UNITS, out=tmp_path / "out")
    assert (found.summary["status"], found.summary["confirmed_by_fe"]) == ("waiting", False)
    (waiting,) = tmp_path.glob("out/rounds/*/model.bdf")
    assert str(waiting) in found.summary["outcome"]
    waiting.write_text(waiting.read_text().replace("MAT1,1,", "MAT1,9,"))
    with pytest.raises(stiffopt.InputError, match=r"solver failed.*ERROR.*UNDEFINED"):
        stiffopt.iterate(deck, UNITS | {"iterate.solver": "mystran {deck}"}, out=tmp_path / "out")


@pytest.mark.parametrize("request_", ["STRESS(PLOT)", "FORCE(PLOT)"])
def test_a_pillar_under_the_strip_has_the_force_of_statics(tmp_path, request_):
    """It stands under a corner that nothing else holds up, and that is pushed down by 50 kN."""
    deck = tmp_path / "job.bdf"
    grids = [f"GRID,{n},,{x}.,{y}.,0." for n, (x, y) in enumerate(product((0, 900), repeat=2), 1)]
    bulk = [*grids, "GRID,999,,900.,900.,-3000.", "CQUAD4,1,1,1,3,4,2", "PSHELL,1,1,2.,1,,1"]
    bulk += ["CBAR,900,9,4,999,1.,0.,0.", "PBARL,9,1,,BAR,,,,,+\n+,60.,80.", "MAT1,1,210000.,,0.3"]
    bulk += ["SPC1,1,123,1,2,3", "SPC1,1,123456,999", "FORCE,1,4,,50000.,0.,0.,-1."]
    requests = "".join(f"{name} = ALL\n" for name in {"STRESS(PLOT)", request_})
    head = f"SOL 101\nCEND\n{requests}SPC = 1\nLOAD = 1\nBEGIN BULK\nPARAM,POST,-1\n"
    deck.write_text(head + "\n".join(bulk) + "\nENDDATA\n")
    subprocess.run(["mystran", deck.name], cwd=tmp_path, capture_output=True, check=True)
    stiffopt.optimize(deck, UNITS | {"extract.free_edges": "supported"}, out=tmp_path / "out")
    (row,) = pd.read_csv(tmp_path / "out" / "pillars_checked.csv").itertuples()
    assert (row.compression_kn, row.length_mm, row.area_mm2) == approx((50, 3000, 4800), rel=1e-3)
