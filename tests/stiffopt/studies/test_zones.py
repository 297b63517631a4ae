"""A job with zones or limit states must equal the separate jobs that it stands for."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from pytest import approx

import stiffopt
from tests.optimizer.problems import SMALL, one_panel, random_table
from tests.scenarios.fe.building import MM_AND_MPA, Builder, X, Y, as_vtu, plane_stress

BASE = SMALL | {"input.compression": "positive"}
OWN = {
    "a": {"rules.ends": "continuous", "search.preset": "wall", "plate.corrosion_mm": 1},
    "b": {"rules.code": "abs", "material.yield_mpa": 235, "loads.pressure_mpa": 0.01},
    "c": {"catalogue.stiffeners": ["HP140x8", "L150x90x10"], "rules.max_utilisation": 0.8},
    "d": {"search.preset": "deck", "loads.pressure_mpa": 0.004, "search.objective": "cost"},
    "e": {"search.thicknesses_mm": [8, 14], "search.spacings_mm": [600, 900], "loads.scale": 1.2},
    "f": {"rules.weld_share": 0.4, "search.direction": "best", "cost.per_kg": 4},
    "g": {},
}
ZONED = BASE | {"zones": [{"panels": name, **own} for name, own in OWN.items() if own]}


def grouped(panels=21):
    table = random_table(3, panels, 3, varying=True).drop(columns=["yield_mpa", "pressure_mpa"])
    return table.assign(group=[list(OWN)[int(name[1:]) % len(OWN)] for name in table["panel"]])


def assert_holds(whole, part, keys=("panel",)):
    """`whole` has the rows of `part`, in the columns that they share."""
    whole, part = (pd.DataFrame(each).set_index(list(keys)) for each in (whole, part))
    shared = [name for name in part if name in whole]
    assert "utilisation" in shared
    assert_frame_equal(whole.loc[part.index, shared], part[shared], check_dtype=False)


@pytest.mark.parametrize("merge", ["exact", "envelope"])
def test_optimize_and_check(merge):
    table, shared = grouped(), {"search.merge": merge}
    whole = stiffopt.optimize(table, ZONED | shared)
    checked = stiffopt.check(table, ZONED, layouts=whole)
    assert whole["zone"].tolist() == whole["group"].replace("g", "").tolist()
    assert_holds(checked.layouts.drop(columns=["note", "status"]), whole[whole["status"] == "ok"])
    for name, rows in table.groupby("group"):
        alone = stiffopt.optimize(rows, BASE | OWN[name] | shared)
        assert_holds(whole, alone)
        own = stiffopt.check(rows, BASE | OWN[name], layouts=alone)
        assert_holds(checked, own, ("panel", "load_case"))
    assert {each["zone"]: each["panels"] for each in whole.summary["zones"]} == dict.fromkeys(
        [*"abcdef", ""], 3
    )


def test_explain():
    table = grouped(7)
    for name, rows in table.groupby("group"):
        panel = rows["panel"].iloc[0]
        zoned, alone = (
            stiffopt.explain(table, panel, ZONED),
            stiffopt.explain(rows, panel, BASE | OWN[name]),
        )
        assert_frame_equal(pd.DataFrame(zoned), pd.DataFrame(alone))
        assert_frame_equal(zoned.rejected, alone.rejected)
        assert zoned.summary["load_factor"] == alone.summary["load_factor"]


def test_trade_and_its_points_with_other_plates(tmp_path):
    table = grouped(7)
    whole = stiffopt.trade(table, ZONED | {"trade.max_points": 4}, out=tmp_path)
    parts = [stiffopt.trade(rows, BASE | OWN[name]) for name, rows in table.groupby("group")]
    for total in ("weld_m", "added_mass_kg"):
        assert whole[total].min() == approx(sum(part[total].min() for part in parts))
    again = stiffopt.check(tmp_path / "trade/points/1.toml").layouts
    point = whole.layouts(1)
    assert again["utilisation"].tolist() == approx(point["utilisation"].tolist(), rel=1e-5)


def test_a_sweep_varies_a_zone_and_a_case():
    table = grouped(7)
    fixed = BASE | {
        "zones": [{"name": "wet", "panels": ["a", "P1"], "preset": "wall"}],
        "cases": [{"names": "C1", "limit_state": "ALS"}],
    }
    axes = {"zones.wet.plate.corrosion_mm": [0, 1], "cases.1.loads.scale": [0.5, 1.2]}
    swept = stiffopt.sweep(table, fixed | {"sweep": axes | {"workers": 1}})
    assert swept["added_mass_kg"].is_unique
    for row in swept.to_dict("records"):
        alone = stiffopt.optimize(table, fixed | {name: float(row[name]) for name in axes})
        assert row["added_mass_kg"] == alone.summary["added_mass_kg"]


def test_a_model_s_panels_and_elements(tmp_path):
    deck = Builder().plate((0, 0, 0), 8000 * X, 3000 * Y, 8, 3)
    deck.frame((0, 0), (8000, 0), (8000, 3000), (0, 3000)).beam((4000, 0), (4000, 3000))
    model = as_vtu(deck.model(plane_stress(60, 10, 20)), tmp_path / "model.vtu")
    own = {"loads.pressure_mpa": 0.05, "material.yield_mpa": 235, "plate.corrosion_mm": 2}
    zoned = MM_AND_MPA | {"zones": [{"panels": "*2", **own}]}
    assert stiffopt.extract(model, zoned)["pressure_mpa"].tolist() == [0, 0.05]
    for command in (stiffopt.optimize, stiffopt.screen):
        whole, plain, changed = (
            command(model, each) for each in (zoned, MM_AND_MPA, MM_AND_MPA | own)
        )
        inside = whole["panel"].str.endswith("2")
        column = next(name for name in whole if name.startswith("utilisation"))
        assert (plain[column] != changed[column]).all()
        assert whole[column].tolist() == approx(np.where(inside, changed[column], plain[column]))


def test_verify_models_the_net_steel_at_its_spacing(fake_solver, tmp_path):
    table = one_panel((50, 0, 0), width=2000, stiffeners=2, profile="FB100x12", spacing_mm=800)
    settings = {
        "zones": [{"panels": "P", "preset": "wall", "plate.corrosion_mm": 1.5}],
        "cases": [{"names": "*", "limit_state": "ALS"}],
        "verify": {"solver": fake_solver(""), "mesh_divisions": 2},
    }
    found = stiffopt.verify(table, "P", settings, out=tmp_path)
    deck = next(tmp_path.glob("verify/P/*.inp")).read_text()
    sections = [part.splitlines()[1] for part in deck.split("*SHELL SECTION")[1:]]
    assert set(map(float, sections)) == {6.5, 10.5}
    nodes = np.loadtxt(deck.split("*NODE")[1].split("*")[0].splitlines()[1:], delimiter=",")
    assert set(nodes[nodes[:, 3] > 50, 2].round(-2)) == {600, 1400}
    assert found.summary["required_factor"] == 1


def test_later_zones_win_and_a_preset_yields_to_what_is_set():
    zones = [
        {"panels": "*", "preset": "deck", "rules": {"ends": "continuous"}},
        {"panels": "P1", "preset": "wall"},
        {"panels": "P2", "rules.ends": "sniped", "search.max_slenderness": "none"},
    ]
    found = stiffopt.optimize(grouped(3), BASE | {"zones": zones, "rules.max_cut_out": 0.7})
    assert found["ends"].tolist() == ["continuous", "continuous", "sniped"]
    deck, wall, lifted = (each["settings"] for each in found.summary["zones"])
    assert deck["rules.deck_check"]
    assert "rules.deck_check" not in wall
    assert "rules.max_cut_out" not in deck | wall
    assert "search.max_slenderness" in deck.keys() - lifted.keys()


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ('[[zones]]\npanels = ["a", "dekc*"]', r"1: there is no panel or group 'dekc\*'"),
        ('[[zones]]\npreset = "wall"', "number 1 needs `panels`"),
        ('[[zones]]\npanels = "a"\n"rules.end" = "sniped"', "line 5: .*Did you mean 'rules.ends'"),
        ('[[zones]]\npanels = "a"\nrules.ends = "fixed"', "line 5: rules.ends = 'fixed'"),
        ('[[zones]]\npanels = "a"\n"search.max_profiles" = 2', "cannot differ between panels"),
        ('[[zones]]\npanels = "a"\n"search.min_stiffeners" = 30', "Zone a: .*above max_stiffeners"),
        ('[[cases]]\nnames = "blast*"', r"no load case 'blast\*'"),
        ('[[cases]]\nnames = "C1"\nlimit_state = "FLS"', "line 5: limit_state = 'FLS'"),
        ('[[cases]]\nnames = "C1"\n"rules.ends" = "sniped"', "cannot differ between load cases"),
        ('[[cases]]\nnames = "*"\nlimit_state = "SLS"', "nothing would check their strength"),
    ],
)  # fmt: skip
def test_refusals(tmp_path, entry, said):
    grouped(3).to_csv(tmp_path / "p.csv", index=False)
    (tmp_path / "s.toml").write_text(f'[input]\npanels = "p.csv"\n{entry}\n')
    with pytest.raises(stiffopt.InputError, match=said):
        stiffopt.optimize(tmp_path / "s.toml", {"input.compression": "positive"})


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"zones": {"panels": "P", "loads.pressure_mpa": 0.02}}, "NOT USED where the input gives"),
        (
            {"rules.ends": "sniped", "zones": {"panels": "P", "rules.ends": "continuous"}},
            "every panel's zone",
        ),
        ({"cases": {"names": "LC2", "limit_state": "SLS"}}, "Nothing is checked in the SLS"),
        (
            {"search.preset": "deck", "cases": {"names": "LC2", "limit_state": "SLS"}},
            "No pressure acts",
        ),
        (
            {"search.preset": "wall", "cases": {"names": "*", "limit_state": "ALS"}},
            "No service check",
        ),
    ],
)
def test_a_setting_that_does_nothing_is_named(settings, said):
    table = one_panel((30, 5, 10), (20, 3, 7), pressure_mpa=[0.002, 0])
    listed = {name: [own] if isinstance(own, dict) else own for name, own in settings.items()}
    assert any(said in line for line in stiffopt.optimize(table, BASE | listed).summary["warnings"])


@pytest.mark.parametrize(
    ("code", "in_als"),
    [("dnv-rp-c201", {}), ("abs", {"rules.allowable_factor": 1.0, "rules.max_utilisation": 0.9})],
)
def test_each_limit_state_has_its_own_checks_and_the_search_stays_exact(code, in_als):
    table = random_table(5, 6, 3)
    table.loc[table["load_case"] == "C1", ["sigma_x_mpa", "tau_mpa"]] *= 1.5
    base, limits = BASE | {"rules.code": code}, {"service.no_buckling": True}
    cases = [{"names": "C1", "limit_state": "ALS", **in_als}, {"names": "C2", "limit_state": "SLS"}]
    settings = base | limits | {"cases": cases, "search.max_stringers": 0}
    layouts = [(0, "")] + [(n, name) for n in range(1, 8) for name in SMALL["catalogue.stiffeners"]]
    every = table.merge(pd.DataFrame(layouts, columns=["stiffeners", "profile"]), "cross")
    every = every[every["width_mm"] / (every["stiffeners"] + 1) >= 300]
    every["panel"] += " " + every["stiffeners"].astype(str) + every["profile"]

    def alone(case, more):
        return stiffopt.check(every[every["load_case"] == case], base | more).set_index("panel")

    uls, als = alone("C0", {}), alone("C1", {"rules.material_factor": 1.0} | in_als)
    expected = {"ULS": uls["utilisation"], "ALS": als["utilisation"]}
    expected["SLS"] = alone("C2", limits)["service_buckling"]
    together = stiffopt.check(every, settings)
    for state, rows in together.groupby("limit_state"):
        assert rows["utilisation"].tolist() == approx(expected[state].tolist())
    assert together["yield"].isna().equals(together["limit_state"] == "SLS")

    passes = uls["passes"] & als["passes"] & (expected["SLS"] <= 1)
    weld = stiffopt.check(every, base).layouts.set_index("panel")["weld_m"][passes]
    least = weld.groupby(lambda name: name.split()[0]).min()
    found = stiffopt.optimize(table, settings).set_index("panel")["weld_m"].dropna()
    assert len(least) > 2
    assert found.to_dict() == least.to_dict()


def test_a_slender_design_says_that_it_is_for_strength_only(cli):
    assert "for strength only" in cli("optimize", "example:four-panels")
    assert "search.preset" in json.loads(Path("results/summary.json").read_text())["headline"]
    assert "for strength only" in Path("results/review.html").read_text("utf-8")
    assert "strength only" not in cli("optimize", "example:four-panels", "--set=search.preset=wall")


def test_the_envelope_rule_passes_over_a_case_without_checks():
    settings = BASE | {
        "search.merge": "envelope",
        "cases": [{"names": "LC1", "limit_state": "SLS"}],
    }
    found = stiffopt.optimize(one_panel((90, 20, 60), (30, 5, 10)), settings)
    assert_holds(
        found.assign(governing_case="LC1"), stiffopt.optimize(one_panel((30, 5, 10)), BASE)
    )
