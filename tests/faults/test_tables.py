"""Tables as engineers have them. A right.csv holds the same data in our own plain form."""

from pathlib import Path

import pandas as pd
import pytest

import stiffopt


@pytest.mark.parametrize(
    ("folder", "source", "settings", "utilisation"),
    [
        ("mapped-unit", "nx.toml", {}, 15.2),
        ("merged-header", "p.xlsx", {}, 2.38),
        ("second-stress-block", "als.csv", {}, 1.95),
        ("unread-sheet", "p.xlsx", {}, 1.74),
        ("unknown-load-column", "p.csv", {"input.columns.pressure": "Deck load [kN/m2]"}, 1.74),
    ],
)
def test_the_whole_table_is_read(fault, folder, source, settings, utilisation):
    fault(folder)
    found = stiffopt.check(source, settings=settings).summary["max_utilisation"]
    assert found == pytest.approx(utilisation, rel=3e-3)
    if Path("right.csv").exists():
        assert found == pytest.approx(stiffopt.check("right.csv").summary["max_utilisation"])


def test_a_load_that_is_not_read_is_named(fault, cli):
    fault("unknown-load-column")
    assert "Warning: Column 'Deck load [kN/m2]' was ignored" in cli("check", "p.csv")


def test_an_edited_spacing_is_contradicted(fault, cli):
    fault("edited-spacing")
    said = cli("check", "p.csv", "--layouts", "l.csv")
    assert "spacing_mm = 1000 is NOT USED" in said and "600 mm" in said


def test_the_yard_gets_the_gross_plate(fault, cli):
    fault("corrosion")
    said = cli("optimize", "p.csv", "--set", "plate.corrosion_mm=2", status=3)
    assert "12 mm plate (10 mm net) works" in said
    given, written = pd.read_csv("p.csv"), pd.read_csv("results/layouts.csv")
    assert list(written["thickness_mm"]) == list(given["thickness_mm"])
    assert list(written["net_thickness_mm"]) == list(given["thickness_mm"] - 2)
    sheet = pd.read_excel(next(Path("results/handover").glob("*.xlsx")), "Layouts")
    assert list(sheet["thickness_mm"]) == list(given["thickness_mm"])
    thicker = stiffopt.optimize(given, {"plate.corrosion_mm": 2, "plate.thickness_mm": 12})
    assert set(thicker.layouts["status"]) == {"ok"}


def test_the_users_own_layouts_are_never_lost(fault, cli):
    fault("own-layouts")
    mine = Path("mine.csv").read_bytes()
    Path("layouts.csv").write_bytes(mine)
    assert str(Path("kept/1/layouts.csv")) in cli("optimize", "s.toml", "--out", ".")
    assert Path("kept/1/layouts.csv").read_bytes() == mine
    assert "Warning" not in cli("optimize", "s.toml", "--out", ".")
