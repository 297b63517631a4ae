"""P. Vuorela, Buckling Check Tools for Plate Panel and Column Structures (2014)."""

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.checks.dnv import longhand
from tests.checks.rule_cases import assessed, plate, published, stresses

STRESS = {"sigma_x": "x", "sigma_y": "y", "tau": "tau"}


def rows_of(*tables):
    rows = [row for row in published("vuorela-resistances.csv") if row["table"] in tables]
    names = ["{table:g}-{t_mm:g}-{fy_mpa:g}".format(**row) for row in rows]
    return pytest.mark.parametrize("row", rows, ids=names)


def where_it_reaches_one(utilisation):
    return brentq(lambda stress: min(utilisation(stress), 2) - 1, 1, 400)


def resistance(row):
    """By all our checks, the added ones too."""
    sizes = (row[name] for name in ("spacing_mm", "span_mm", "t_mm", "fy_mpa"))
    field, settings = plate(*sizes, modulus=row["E_mpa"]), {"material_factor": 1.0}

    def utilisation(stress):
        loads = stresses(**{STRESS[row["load"]]: stress})
        return assessed(field, loads, row["stiffener"] or None, ends="continuous", **settings).worst

    return where_it_reaches_one(utilisation)


@rows_of(2, 3, 4, 6)
def test_tables_2_3_4_and_6(row):
    assert resistance(row) == approx(row["dnv_resistance_mpa"], rel=0.004)


@rows_of(5)
def test_table_5_is_met_or_lies_between_z_star_zero_and_the_best_z_star(row, monkeypatch):
    """The practice leaves z* free, and the thesis does not say how it was chosen."""
    monkeypatch.setattr(longhand, "GAMMA", 1.0)
    monkeypatch.setattr(longhand, "E", row["E_mpa"])
    monkeypatch.setattr(longhand, "G", row["E_mpa"] / 2.6)
    monkeypatch.setattr(longhand, "least", lambda at, *_: at(0))
    flange = 300 / 9.2 - 2
    bulb = ("bulb", 300 - flange, 11, 11 + 300 / 6.7 - 2, flange)

    def with_no_choice(stress):
        case = row["spacing_mm"], row["span_mm"], row["t_mm"], row["fy_mpa"], bulb
        found = longhand.stiffened(*case, min(stress, 0.999 * case[3]), 0, 0, 0, 1, "continuous")
        return found["stiffener_buckling"]

    given, best = row["dnv_resistance_mpa"], resistance(row)
    if row["t_mm"] > 12:
        assert best == approx(given, rel=0.03)
    else:
        assert where_it_reaches_one(with_no_choice) / 1.03 < given < best
