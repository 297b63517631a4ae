"""The service checks against CalculiX. docs/validation.md quotes these bounds."""

import numpy as np
import pytest
from pytest import approx

import stiffopt
from tests.checks.service.plate_models import Grillage, large_deflection
from tests.optimizer.problems import one_panel

SIGN = {"input.compression": "positive"}
MEASURING = SIGN | {
    "rules.ends": "continuous",
    "service.plate_span_over_deflection": 100,
    "service.stiffener_span_over_deflection": 100,
    "service.stringer_span_over_deflection": 100,
    "service.min_frequency_hz": 1,
}
LAYOUT = ("stiffeners", "profile", "stringers", "stringer_profile")


def random_plates(count=24):
    """From a fifth of the thickness to over four; every other one is compressed too."""
    random = np.random.default_rng(2026)
    for number in range(count):
        width = int(random.uniform(12, 80)) * 50
        length = round(width * random.choice([1, 1.2, 1.5, 2, 3, 5]))
        t = int(random.choice([6, 8, 10, 14]))
        rigidity, x, y = 210_000 * t**3 / 10.92, 0, 0
        pressure = float(
            f"{random.choice([0.3, 1, 3, 10, 30]) * t * rigidity * 100 / width**4:.3g}"
        )
        if number % 2:
            euler = np.pi**2 * rigidity / t / width**2
            x = round(random.uniform(0, 0.9) * 4 * euler, 2)
            y = round(random.uniform(0, 0.5) * euler, 2) * (number % 4 == 1)
        yield length, width, t, pressure, x, y


@pytest.mark.parametrize("plate", [(6000, 4000, 8, 0.005, 0, 0), *random_plates()], ids=str)
def test_a_plate_s_large_deflection(ccx, tmp_path, plate):
    length, width, t, pressure, x, y = plate
    table = one_panel((x, y, 0), length=length, width=width, thickness=t, pressure_mpa=pressure)
    ours = (
        stiffopt.check(table.assign(stiffeners=0), MEASURING)["plate_deflection"][0] * width / 100
    )
    assert 0.99 < ours / large_deflection(tmp_path, *plate) < (1.4 if x else 1.1)


@pytest.mark.parametrize(
    ("length", "width", "t", "layout"),
    [
        (3000, 2000, 10, (0, "", 0, "")),
        (3000, 2000, 6, (1, "T200x8+100x10", 0, "")),
        (4000, 3000, 8, (3, "FB120x10", 0, "")),
        (6000, 4000, 8, (5, "T150x8+80x10", 0, "")),
        (2000, 5000, 8, (6, "T200x8+100x10", 0, "")),
        (6000, 4000, 8, (5, "FB100x10", 1, "T300x9+150x12")),
        (6000, 5000, 10, (6, "FB120x10", 2, "T250x8+150x10")),
        (9000, 3000, 8, (3, "FB80x8", 2, "T400x12+200x16")),
        (6000, 4000, 8, (4, "T200x8+100x10", 1, "T200x8+100x10")),
    ],
    ids=str,
)
def test_members_deflect_less_and_vibrate_faster_than_we_say(
    ccx, tmp_path, length, width, t, layout
):
    row = dict(zip(LAYOUT, layout, strict=True))
    table = one_panel((0, 0, 0), length=length, width=width, thickness=t, pressure_mpa=0.005, **row)
    ours = stiffopt.check(table, MEASURING).fillna(0).iloc[0]
    model = Grillage(tmp_path, length, width, row | {"thickness_mm": t})
    frequency = 1 / max(ours["frequency"], ours["stringer_frequency"])
    assert (0.55 if row["stringers"] else 0.8) < frequency / model.frequency() <= 1

    on_stiffener, on_stringer = model.deflections(0.005)
    stiffener = ours["stiffener_deflection"] * length / (row["stringers"] + 1) / 100
    stringer = ours["stringer_deflection"] * width / 100
    if row["stringers"]:
        assert 1 <= stringer / on_stringer < 2.1
        assert 1 <= (stiffener + stringer) / on_stiffener < 2.5
    elif row["stiffeners"]:
        assert 1 <= stiffener / on_stiffener < 1.15


@pytest.mark.parametrize(("length", "width", "stringers"), [(4000, 3000, 0), (8000, 3000, 1)])
@pytest.mark.parametrize(
    ("setting", "limit"), [("min_frequency_hz", 18), ("stiffener_span_over_deflection", 800)]
)
def test_the_picks_keep_their_limits(ccx, tmp_path, length, width, stringers, setting, limit):
    table = one_panel((0, 0, 0), length=length, width=width, pressure_mpa=0.005)
    settings = SIGN | {
        "catalogue.stiffeners": [
            f"FB{h}x{w}" for h, w in ((80, 8), (100, 10), (130, 12), (160, 15))
        ],
        "search": {"objective": "mass", "min_stiffeners": 1, "max_stringers": stringers},
    }
    plain = stiffopt.optimize(table, settings).iloc[0]
    pick = stiffopt.optimize(table, settings | {f"service.{setting}": limit}).iloc[0]
    assert (pick["status"], pick["stringers"]) == ("ok", stringers)

    def usage(layout):
        model = Grillage(tmp_path, length, width, layout)
        if setting == "min_frequency_hz":
            return limit / model.frequency()
        on_stiffener, on_stringer = model.deflections(0.005)
        return (on_stiffener - on_stringer / 2) * limit / (length / (layout["stringers"] + 1))

    assert usage(pick) <= 1 < usage(plain)


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
@pytest.mark.parametrize("stress", [(60, 0, 0), (10, 20, 0), (25, 8, 35)], ids=str)
def test_picks_that_may_not_buckle_do_not(ccx, ends, stress):
    table = one_panel(stress, length=2400, width=2400, thickness=7)
    settings = SIGN | {"rules.code": "abs", "rules.ends": ends, "search.objective": "mass"}
    settings["verify"] = {"analysis": "eigenvalue", "mesh_divisions": 2, "workers": 1}
    found = stiffopt.verify(table, "P", settings | {"service.no_buckling": True})
    assert found["eigenvalue"][0] >= 1


def test_the_bare_deck_that_strength_alone_passes_sags_by_fifty_millimetres(ccx, tmp_path):
    table = one_panel((0, 0, 0), length=6000, width=4000, pressure_mpa=0.005)
    assert stiffopt.optimize(table)["stiffeners"][0] == 0
    assert large_deflection(tmp_path, 6000, 4000, 8, 0.005) == approx(53, abs=1)
    deck = stiffopt.optimize(table, {"search.preset": "deck"}).iloc[0]
    field = (6000 / (deck["stringers"] + 1), deck["spacing_mm"])
    assert large_deflection(tmp_path, *np.round(field), 8, 0.005) < deck["spacing_mm"] / 150
