"""Direction, spacings, plates, alignment and few profiles, together, against enumeration."""

import re
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stiffopt
from checks.profiles import from_designation
from optimizer.trade import ways, yard
from tests.optimizer.problems import one_panel
from tests.optimizer.trade.enumeration import wall

PROFILES = ["HP120x7", "HP180x9", "HP240x10"]
BASE = {
    "input.compression": "positive",
    "catalogue.stiffeners": PROFILES,
    "search": {"max_stiffeners": 6, "max_stringers": 0},
}
STRESSES = ["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]


def mixed_wall(seed):
    """Three panels above each other, the middle one with its x along u, and one beside them."""
    table = wall(seed, 2, 3, cases=2, level=0.8)
    table = table[table["panel"].isin(["P1", "P2", "P3", "P5"])].copy()
    pairs = ["length_mm", "width_mm", "sigma_x_mpa", "sigma_y_mpa"]
    middle = table["panel"] == "P3"
    table.loc[middle, pairs] = table.loc[middle, pairs].to_numpy()[:, [1, 0, 3, 2]]
    table.loc[middle, "x_axis"] = "u"
    return table


def passing_layouts(rows, search):
    """One panel's, each with its totals and its stiffeners' ends worked out here."""
    first, listed = rows.iloc[0], []
    size = {first["x_axis"]: first["length_mm"], "uv"[first["x_axis"] == "u"]: first["width_mm"]}
    centre = {"u": first["u_mm"], "v": first["v_mm"]}
    for t in search.get("thicknesses_mm", [8]):
        plate = {"thickness_mm": t, "mass": (t - 8) * size["u"] * size["v"] * 7.85e-6}
        listed.append(
            plate | {"stiffeners": 0, "profile": "", "direction": "x", "weld": 0, "ends": ()}
        )
        for runs, count, name in product(
            search["direction"].replace("best", "uv"), range(1, 7), PROFILES
        ):
            across = "uv"[runs == "u"]
            for gap in search.get("spacings_mm", [size[across] / (count + 1)]):
                end_field = (size[across] - (count - 1) * gap) / 2
                if gap < 300 or not gap / 2 < end_field <= gap + 1e-6:
                    continue
                places = centre[across] + gap * (np.arange(count) - (count - 1) / 2)
                edges = centre[runs] - size[runs] / 2, centre[runs] + size[runs] / 2
                steel = count * size[runs] * from_designation(name).area * 7.85e-6
                listed.append({
                    "thickness_mm": t, "stiffeners": count, "profile": name, "spacing_mm": gap,
                    "direction": "xy"[runs != first["x_axis"]], "weld": count * size[runs] / 500,
                    "mass": plate["mass"] + steel, "ends": tuple(product(runs, edges, places)),
                })  # fmt: skip
    listed = pd.DataFrame(listed).rename_axis("panel").reset_index()
    table = listed.drop(columns=["weld", "mass", "ends"]).merge(
        rows.drop(columns=["panel", "thickness_mm", "u_mm", "v_mm"]), "cross"
    )
    table[STRESSES] = table[STRESSES].mul(8 / table["thickness_mm"], axis=0)
    return listed[(stiffopt.check(table, BASE).layouts["status"] == "ok").to_numpy()]


def in_line(one, other, runs, edge):
    first, second = (sorted(at for *on, at in ends if on == [runs, edge]) for ends in (one, other))
    return len(first) == len(second) and np.allclose(first, second, rtol=0, atol=25)


def best_by_enumeration(table, search):
    panels = [passing_layouts(rows, search) for _, rows in table.groupby("panel")]
    picks = np.meshgrid(*(np.arange(len(each)) for each in panels), indexing="ij", sparse=True)

    def of_each(column):
        return [each[column].to_numpy()[at] for each, at in zip(panels, picks, strict=True)]

    allowed = np.ones([len(each) for each in panels], dtype=bool)
    corner = table.iloc[0]
    u, v = corner["width_mm"], corner["length_mm"]
    top = v + table.loc[table["panel"] == "P3", "width_mm"].iloc[0]
    for a, b, *frame in ((0, 1, "u", u), (0, 2, "v", v), (2, 3, "v", top)) * search.get(
        "align", False
    ):
        agree = [[in_line(x, y, *frame) for y in panels[b]["ends"]] for x in panels[a]["ends"]]
        allowed &= np.array(agree)[picks[a], picks[b]]
    used = sum(sum(names == name for names in of_each("profile")) > 0 for name in PROFILES)
    allowed &= used <= search.get("max_profiles", 9)
    for one, other in combinations(of_each("thickness_mm"), 2):
        allowed &= (one == other) | (not search.get("one_thickness"))
    totals = [sum(of_each(name))[allowed].round(6) for name in ("weld", "mass")]
    order = np.lexsort(totals if search.get("objective") == "mass" else totals[::-1])
    return [total[order[0]] for total in totals] if len(order) else None


@pytest.mark.parametrize(
    "search",
    [
        {"direction": "u", "spacings_mm": [600, 750, 1100], "thicknesses_mm": [8, 11]},
        {"direction": "best", "align": True, "max_profiles": 2},
        {"direction": "v", "align": True, "spacings_mm": [550, 600, 750, 800], "max_profiles": 1},
        {
            "direction": "best",
            "align": True,
            "spacings_mm": [700, 900],
            "thicknesses_mm": [8, 12],
            "max_profiles": 2,
        },
        {
            "direction": "v",
            "align": True,
            "thicknesses_mm": [6, 9],
            "one_thickness": True,
            "objective": "mass",
        },
    ],
    ids=lambda search: " ".join(search),
)
@pytest.mark.parametrize("seed", range(3))
def test_the_optimum_is_that_of_every_design(search, seed, monkeypatch):
    table, settings = mixed_wall(seed), BASE | {"search": BASE["search"] | search}
    expected = best_by_enumeration(table, search)
    for most_ways, by_cuts in ((0, False), (0, True), (1000, False)):
        monkeypatch.setattr(ways, "_MOST_WAYS", most_ways)
        monkeypatch.setattr(yard, "suits_cuts", lambda *_, answer=by_cuts: answer)
        found = stiffopt.optimize(table, settings)
        assert [found.summary[name] for name in ("weld_m", "added_mass_kg")] == approx(expected)
        assert found.summary["misaligned"] == 0 or "align" not in search
    checked = stiffopt.check(table, settings, layouts=found).layouts
    assert checked["utilisation"].tolist() == found["utilisation"].tolist()


def test_the_side_wall_s_figures(cli):
    table = stiffopt.example("side-wall", "wall").with_name("panels.csv")
    assert stiffopt.optimize(table).summary["misaligned"] == 199
    panels = pd.read_csv(table, dtype={"panel": str})
    columns = [list(rows["panel"]) for _, rows in panels.groupby((panels["u_mm"] / 500).round())]
    upright = {"search": {"direction": "v", "max_slenderness": 120, "uniform": columns}}
    assert stiffopt.optimize(table, upright).summary["weld_m"] == 2254
    thick = stiffopt.optimize(table, upright | {"search.thicknesses_mm": 10})
    assert thick.summary["weld_m"] == 1566
    area = (panels["length_mm"] * panels["width_mm"]).sum() / 1e6
    assert thick.summary["plate_mass_kg"] == approx(area * 2 * 7.85)
    assert thick.summary["needs_new_fe_run"]
    assert set(thick["needs_new_fe_run"]) == {"yes"}
    assert any("NEW FE RUN" in line for line in thick.summary["warnings"])


def test_the_zone_that_a_refusal_offers_cures_it(cli):
    scenario = stiffopt.example("side-wall", "wall")
    arguments = "optimize", scenario, "--set=search.align=true", "--set=search.direction=v"
    zone = re.search(r"\[\[zones\]\].*false", cli(*arguments, status=2), re.DOTALL)[0]
    assert '["1.45.1"]' in zone  # beside the door
    scenario.write_text(f"{scenario.read_text('utf-8')}\n{zone}\n", "utf-8")
    cli(*arguments)


def test_continuous_ends_need_a_continuous_partner():
    table = wall(0, 1, 2)

    def warned(counts, **more):
        given = pd.DataFrame({"panel": ["P1", "P2"], "stiffeners": counts, "profile": "HP240x10"})
        found = stiffopt.check(table, BASE | {"rules.ends": "continuous"} | more, layouts=given)
        return re.findall(r"no continuous partner.* for (\d+)", " ".join(found.summary["warnings"]))

    assert warned([3, 3]) == warned([3, 1], **{"rules.ends": "sniped"}) == []
    assert warned([3, 1]) == ["2"]
    assert warned([3, 3], zones=[{"panels": "P2", "rules.ends": "sniped"}]) == ["3"]


def test_a_given_spacing_is_checked_as_wide_as_it_is():
    layout = {"stiffeners": 3, "profile": "HP160x8", "pressure_mpa": 0.004}
    settings = {"rules.stress_relief": False}
    uneven = stiffopt.check(one_panel((40, 10, 30), width=2800, spacing_mm=800, **layout), settings)
    even = stiffopt.check(one_panel((40, 10, 30), width=3200, **layout), settings)
    assert uneven.layouts["end_field_mm"][0] == 600
    assert uneven["stiffener_buckling"][0] == approx(even["stiffener_buckling"][0])
    assert uneven["panel_shear"][0] == approx(even["panel_shear"][0])


@pytest.mark.parametrize("preset", ["wall", "deck"])
def test_a_preset_gives_stocky_plating_and_deep_stringers(preset):
    settings = {"search.preset": preset, "rules.ends": "continuous", "search.objective": "mass"}
    found = stiffopt.optimize("example:side-wall", settings | {"search.max_stiffeners": 20})
    assert set(found["status"]) == {"ok"}
    assert (found["spacing_mm"] / found["thickness_mm"]).max() < 120
    crossed = found.loc[found["stringers"] > 0, ["profile", "stringer_profile"]]
    heights = crossed.map(lambda name: int(re.search(r"\d+", name)[0]))
    assert (heights["stringer_profile"] / heights["profile"]).min() >= 2


def test_profiles_are_checked_net_and_billed_gross():
    def run(t, web, more):
        layout = {
            "profile": f"T150x{web}+80x{web + 2}",
            "stringer_profile": f"T300x{web}+150x{web + 4}",
        }
        stress = np.array([40, 10, 30]) * 10 / t
        table = one_panel(
            stress, thickness=t, stiffeners=4, stringers=1, pressure_mpa=0.004, **layout
        )
        return stiffopt.check(table, {"search.preset": "deck"} | more)

    corroded, net, gross = run(10, 10, {"plate.corrosion_mm": 2}), run(8, 8, {}), run(10, 10, {})
    pd.testing.assert_frame_equal(pd.DataFrame(corroded), pd.DataFrame(net))
    columns = ["thickness_mm", "added_mass_kg", "weld_cm3", "profile"]
    pd.testing.assert_frame_equal(corroded.layouts[columns], gross.layouts[columns])


def test_intermittent_fillets_save_weld_until_the_shear_flow_forbids_them():
    layout = {"stiffeners": 5, "profile": "T250x8+150x10", "pressure_mpa": 0.06}
    table = one_panel((20, 0, 0), length=3000, width=3000, **layout)
    whole, half, tenth = (
        stiffopt.check(table, {"rules.weld_share": n}).layouts for n in (1, 0.5, 0.1)
    )
    assert (whole["weld_m"][0], half["weld_m"][0]) == (5 * 3 * 4, 5 * 3 * 3)
    assert (half["status"][0], half["weld_share"][0]) == ("ok", 0.5)
    assert (tenth["status"][0], tenth["governing_check"][0]) == ("fails", "stiffener_weld")


@pytest.mark.parametrize(
    ("cell", "used"), [("8E+02", True), ("800 mm", True), ("800,0", True), ("about 800", False)]
)
def test_a_spacing_is_used_or_named(cell, used):
    given = pd.DataFrame(
        [{"panel": "P", "stiffeners": 3, "profile": "HP160x8", "spacing_mm": cell}]
    )
    found = stiffopt.check(one_panel((40, 10, 30), width=2800), layouts=given)
    assert found.layouts["spacing_mm"][0] == (800 if used else 700)
    said = [line for line in found.summary["warnings"] if "'about 800' is NOT USED" in line]
    assert len(said) == (not used)


def test_walls_may_differ_in_objective_until_a_rule_ties_them():
    one = wall(1, 1, 3)
    other = one.assign(group="other", panel=one["panel"] + "b")
    aligned, lightest = BASE | {"search.align": True}, {"search.objective": "mass"}
    zoned = aligned | {"zones": [{"panels": "other", **lightest}]}
    parts = stiffopt.optimize(one, aligned), stiffopt.optimize(other, aligned | lightest)
    found = stiffopt.optimize(pd.concat([one, other]), zoned)
    assert found["added_mass_kg"].tolist() == pd.concat(parts)["added_mass_kg"].tolist()
    with pytest.raises(stiffopt.InputError, match="objective differs"):
        stiffopt.optimize(pd.concat([one, other]), zoned | {"search.max_profiles": 1})
