"""Pillars from a table and from a solved model, against published values and statics."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stiffopt
from scenarios.messages import InputError
from tests.scenarios.fe.readers.ccx import solve

TUBE = {"pillar": "A", "shape": "tube", "length_mm": 4000, "diameter_mm": 200, "wall_mm": 10}
I_SECTION = {"shape": "I", "flange_width_mm": 300, "flange_thickness_mm": 14, "wall_mm": 8.5}
E, G = 210_000, 210_000 / 2.6


@pytest.fixture
def checked(tmp_path):
    def run(rows, **settings):
        pd.DataFrame(rows).to_csv(tmp_path / "pillars.csv", index=False)
        settings |= {"input.pillars": str(tmp_path / "pillars.csv")}
        stiffopt.optimize("example:four-panels", settings, out=tmp_path / "out")
        return pd.read_csv(tmp_path / "out" / "pillars_checked.csv")

    return run


def test_tubes_as_in_van_hoeves_sheet(checked, shared):
    sheet = pd.read_csv(shared / "reference" / "pillars.csv")
    table = sheet[["d_mm", "t_mm", "l_mm", "fy_mpa"]].assign(
        pillar=list("ab"), shape="tube", compression_kn=1000
    )
    found = checked(table, **{"material.youngs_modulus_mpa": 206_000})
    for name in ("area_mm2", "euler_mpa", "critical_mpa"):
        assert found[name].tolist() == approx(sheet[name].tolist(), rel=1e-6)
    expected = 1.15 * 1e6 / sheet["area_mm2"] / sheet["critical_mpa"]
    assert found["utilisation"].tolist() == approx(expected.tolist(), rel=1e-6)


def test_an_i_section_against_its_catalogue(checked):
    """HE 300 A has Iz = 6310 cm⁴ and Iw = 1.2e6 cm⁶; its fillets add to the area and to It."""
    row = checked([TUBE | I_SECTION | {"diameter_mm": 290, "compression_kn": 1}]).iloc[0]
    area, twist = 2 * 300 * 14 + 262 * 8.5, (2 * 300 * 14**3 + 276 * 8.5**3) / 3
    assert row["euler_mpa"] == approx(np.pi**2 * E * 6310e4 / (area * 4000**2), rel=0.005)
    polar = (300 * 290**3 - 291.5 * 262**3) / 12 + 6310e4
    torsional = (G * twist + np.pi**2 * E * 1.2e12 / 4000**2) / polar
    assert row["torsional_mpa"] == approx(torsional, rel=0.005)


def test_a_short_thin_angle_twists_as_its_legs_buckle(checked):
    """Timoshenko: G (t/b)², whatever the length."""
    legs = {"diameter_mm": 200, "flange_width_mm": 200, "wall_mm": 6, "flange_thickness_mm": 6}
    row = checked([TUBE | legs | {"shape": "angle", "length_mm": 2000, "compression_kn": 1}]).iloc[
        0
    ]
    assert 0.9 * G * (6 / 197) ** 2 < row["torsional_mpa"] < 1.03 * G * (6 / 197) ** 2
    assert row["critical_mpa"] <= row["torsional_mpa"] < row["euler_mpa"]


def test_the_ends_scale_eulers_stress(checked):
    ends = {"pinned": 1, "pinned-fixed": 2, "fixed": 4, "fixed-free": 0.25}
    found = checked([TUBE | {"pillar": end, "ends": end, "compression_kn": 1} for end in ends])
    pinned = np.pi**2 * E * (200**2 + 180**2) / 16 / 4000**2
    assert found["euler_mpa"].tolist() == approx([pinned * own for own in ends.values()])


def test_the_worst_case_governs_and_tension_only_yields(checked):
    loads = {"up": -1500, "down": 1400}
    row = checked([TUBE | {"load_case": k, "compression_kn": v} for k, v in loads.items()]).iloc[0]
    assert (row["governing_case"], row["compression_kn"]) == ("down", 1400)
    pulled = checked([TUBE | {"compression_kn": -1500}]).iloc[0]
    assert pulled["utilisation"] == approx(1.15 * 1.5e6 / (np.pi * 1900) / 355)


@pytest.mark.parametrize(
    "force", [{"compression_kn": 500}, {"Compression [N]": 5e5}, {"Axial compression (MN)": 0.5}]
)
def test_the_force_is_read_in_the_unit_of_its_header(checked, force):
    assert checked([TUBE | force])["compression_kn"].item() == approx(500)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"Compression": 5}], "state its unit as N, kN or MN"),
        ([{"Compression [t]": 5}], "state its unit as N, kN or MN"),
        ([{"force_kn": 5}], "compression_kn"),
        ([{"compression_kn": 5, "wall_mm": 120}], "row 2, pillar 'A': its wall is thicker"),
        ([{"compression_kn": 5, "shape": "box"}], "row 2, pillar 'A': it needs flanges"),
        ([{"compression_kn": 5}, {"compression_kn": 6}], "row 3.*one load case in two rows"),
        ([{"compression_kn": 5}, {"compression_kn": 6, "wall_mm": 9}], "differ in more than"),
    ],
)
def test_bad_rows_are_refused(checked, rows, message):
    with pytest.raises(InputError, match=f"(?s)pillars.csv.*{message}"):
        checked([TUBE | row for row in rows])


def test_a_failing_pillar_fails_the_run(cli, tmp_path):
    pd.DataFrame([TUBE | {"compression_kn": 2000}]).to_csv(tmp_path / "p.csv", index=False)
    run = cli("optimize", "example:four-panels", "--set", "input.pillars=p.csv", status=3)
    assert "1, 1 FAILING" in run


def table_on_a_leg(printed):
    """A small deck, held sideways, on a leg of four beams that has a tie at mid-height."""
    nodes = [(x, y, 0) for x in (-500, 0, 500) for y in (-500, 0, 500)]
    nodes += [(0, 0, -1000 * k) for k in (1, 2, 3, 4)] + [(1500, 0, -2000)]
    return "\n".join(
        [
            "*NODE",
            *(f"{n}, {x}, {y}, {z}" for n, (x, y, z) in enumerate(nodes, 1)),
            "*ELEMENT, TYPE=S4, ELSET=PLATE",
            *(f"{k}, {n}, {n + 3}, {n + 4}, {n + 1}" for k, n in enumerate((1, 2, 4, 5), 1)),
            "*ELEMENT, TYPE=B31, ELSET=LEG\n11, 5, 10\n12, 10, 11\n13, 11, 12\n14, 12, 13",
            "*ELEMENT, TYPE=B31, ELSET=TIE\n21, 11, 14",
            "*ELSET, ELSET=ALL\nPLATE, LEG, TIE",
            "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3",
            "*SHELL SECTION, ELSET=PLATE, MATERIAL=STEEL\n10",
            "*BEAM SECTION, ELSET=LEG, MATERIAL=STEEL, SECTION=RECT\n80, 60\n1, 0, 0",
            "*BEAM SECTION, ELSET=TIE, MATERIAL=STEEL, SECTION=RECT\n10, 10\n0, 0, 1",
            "*BOUNDARY\n13, 1, 3\n14, 1, 3\n1, 1, 2\n9, 1, 2",
            "*STEP\n*STATIC\n*CLOAD\n5, 3, -100000\n10, 2, 300",
            f"*EL PRINT, ELSET={printed}, GLOBAL=YES\nS\n*END STEP\n",
        ]
    )


def test_a_models_leg_has_the_force_that_statics_gives(tmp_path):
    settings = {"input.length_unit": "mm", "input.stress_unit": "MPa"}
    settings["extract.free_edges"] = "supported"
    stiffopt.optimize(solve(tmp_path, table_on_a_leg("ALL")), settings, out=tmp_path / "out")
    leg = pd.read_csv(tmp_path / "out" / "pillars_checked.csv").iloc[0]
    # The tie holds it one way only, so it buckles over its whole height.
    assert (leg["element_numbers"], leg["length_mm"], leg["ends"]) == ("11 to 14", 4000, "pinned")
    assert leg["compression_kn"] == approx(100, rel=0.002)
    euler = np.pi**2 * E * 60**2 / 12 / 4000**2
    assert leg["utilisation"] == approx(1.15 * 1e5 / 4800 / euler, rel=0.002)

    stiffopt.optimize(solve(tmp_path, table_on_a_leg("PLATE")), settings, out=tmp_path / "out")
    summary = json.loads((tmp_path / "out" / "summary.json").read_text("utf-8"))
    assert summary["pillars"] == 0 and "NOT CHECKED: struts whose axial" in summary["headline"]
    pd.DataFrame([TUBE | {"pillar": f"strut-0{k}", "compression_kn": 9} for k in (1, 2)]).to_csv(
        tmp_path / "p.csv", index=False
    )
    settings["input.pillars"] = str(tmp_path / "p.csv")
    summary = stiffopt.optimize(tmp_path / "job.inp", settings).summary
    assert (summary["pillars"], summary["unchecked"]) == (2, [])
