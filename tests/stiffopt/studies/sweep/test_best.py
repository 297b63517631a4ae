"""A sweep's best points, and their designs."""

import html
import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import stiffopt
from stiffopt.studies.sweep import Run
from stiffopt.studies.sweep.ranking import OBJECTIVES, rank

pytestmark = pytest.mark.usefixtures("no_plots")
BUILT = ["panel", "status", "stiffeners", "profile", "stringers", "thickness_mm", "utilisation"]


def best_points(entry):
    return {objective: own["point"] for objective, own in entry["best"].items()}


@pytest.mark.parametrize("seed", range(20))
def test_the_ranking_is_that_of_comparing_every_pair(seed):
    random = np.random.default_rng(seed)
    totals, rows = random.integers(0, 5, (30, 3)).astype(float), np.arange(0, 30, 2)
    found = rank(totals, np.zeros((30, 2)), rows)

    def beats(one, other):
        return all(totals[one] <= totals[other]) and any(totals[one] < totals[other])

    assert sorted(found.unbeaten) == [a for a in rows if not any(beats(b, a) for b in rows)]
    for column, objective in enumerate(OBJECTIVES):
        assert totals[found.best[objective], column] == totals[rows, column].min()
        assert found.best[objective] in found.unbeaten


def test_the_plate_counts_and_a_point_without_a_layout_does_not(scenario):
    sweep = {"plate.thickness_mm": [2, 8, 40], "loads.scale": [1], "material.yield_mpa": [355]}
    table = stiffopt.sweep(scenario, {"sweep": sweep})
    assert table["status"].tolist() == ["no-layout", "ok", "ok"]
    assert table["mass_with_plate_kg"].idxmin() == 0 and table["added_mass_kg"][2] == 0
    assert best_points(table.summary) == {"weld": 3, "mass": 2, "cost": 2}
    assert table["best_for"].tolist() == ["", "mass, cost", "weld"]
    assert table["unbeaten"].tolist() == table["feasible"].tolist() == ["no", "yes", "yes"]


def test_loads_are_compared_like_for_like(scenario, cli):
    output = cli("sweep", scenario, "--set", "sweep.loads.scale=[0.5,1,9]", status=3)
    assert "may just have the easiest" in output and "feasible at loads.scale = 9." in output
    table = pd.read_csv("results/sweep.csv", keep_default_na=False)
    assert set(table.loc[table["unbeaten"] == "yes", "loads.scale"]) == {0.5}
    for _, rows in table[table["status"] == "ok"].groupby("loads.scale"):
        (cheapest,) = rows.loc[rows["best_like_for_like"].str.contains("cost"), "cost"]
        assert cheapest == rows["cost"].min()


def test_a_point_whose_pillar_fails_is_not_feasible(scenario, cli):
    # A stocky tube of 5,969 mm² yields at 1,641 kN in S275, and at 2,119 kN in S355.
    (scenario.parent / "pillars.csv").write_text(
        "pillar,shape,length_mm,section_height_mm,wall_mm,compression_kn\nP,tube,500,200,10,1500\n"
    )
    settings = "--set=input.pillars=pillars.csv", "--set=sweep.loads.scale=1"
    assert "Pillars FAIL at these points" in cli("sweep", scenario, *settings, status=3)
    table = pd.read_csv("results/sweep.csv", keep_default_na=False)
    assert table[["status", "feasible", "best_for"]].to_numpy().tolist() == [
        ["ok", "no", ""],
        ["ok", "yes", "weld, mass, cost"],
    ]


def test_a_point_that_leaves_more_steel_unchecked_is_not_best(scenario):
    for name, stringer in (("rigid", ""), ("sized", "T400x12+200x16")):
        (scenario.parent / f"{name}.csv").write_text(
            f"panel,stiffeners,profile,stringers,stringer_profile\nA,7,HP200x10,1,{stringer}\n"
        )
    fixed = {"loads.scale": [1], "material.yield_mpa": [355]}
    table = stiffopt.sweep(scenario, {"sweep": fixed | {"search.keep": ["rigid.csv", "sized.csv"]}})
    assert table["cost"].idxmin() == 0 and table.summary["unbeaten"] == [2]
    assert "more steel unchecked than others" in table.summary["remarks_on_best"][0]
    alone = stiffopt.sweep(scenario, {"sweep": fixed, "search.keep": "rigid.csv"})
    assert alone.summary["remarks_on_best"][0].startswith("NOT CHECKED at the points named")


def test_a_point_s_design_comes_from_the_stored_sweep_and_checks_as_it_is(
    scenario, cli, monkeypatch
):
    zone = '[[zones]]\nname = "b"\npanels = "B"\nplate.corrosion_mm = 0\n[output]\nhandover = false'
    scenario.write_text(scenario.read_text() + zone)
    sweep = "sweep", scenario, "--set=sweep.zones.b.plate.corrosion_mm=[1]", "--out", "my sweep"
    sweep += "--set=sweep.catalogue.stringers=[none]", "--set=sweep.plate.thickness_mm=[11]"
    cli(*sweep)
    table = Path("my sweep/sweep.csv")
    row, stamp = pd.read_csv(table).iloc[1], table.stat().st_mtime_ns
    monkeypatch.setattr(Run, "complete", None)
    output = cli(*sweep, "--point", 2)
    assert table.stat().st_mtime_ns == stamp
    folder = Path("my sweep/sweep/designs/2")
    design = pd.read_csv(shutil.copy(folder / "layouts.csv", "."))
    assert design["cost"].sum() == pytest.approx(row["cost"])
    page = html.unescape(re.sub("</?span>", "", (folder / "review.html").read_text("utf-8")))
    for text, out in ((output, "point-2"), (page, "reviewed")):
        cli(*shlex.split(re.search(r"stiffopt (check [^<\n]*--out [\w-]+)", text)[1]))
        pd.testing.assert_frame_equal(
            pd.read_csv(f"{out}/checked/layouts.csv")[BUILT], design[BUILT]
        )
    kept = stiffopt.optimize(
        folder / "point.toml", {"search.keep": "layouts.csv", "loads.scale": 0.1}
    )
    assert kept["weld_m"].tolist() == design["weld_m"].tolist()

    assert "other settings" in cli(*sweep[:2], *sweep[3:], "--point", 2, status=2)
    assert "no point 5" in cli(*sweep, "--point", 5, status=2)


def test_a_dataframe_s_point_is_written_with_its_panels(scenario, tmp_path):
    frame = pd.read_csv(scenario.parent / "panels.csv").set_index("panel")
    settings = {"sweep": {"loads.scale": [0.5, 1.0], "workers": 1}, "output.handover": False}
    design = stiffopt.sweep(frame, settings).design(1, out=tmp_path)
    checked = stiffopt.check(tmp_path / "point.toml").layouts
    pd.testing.assert_frame_equal(checked[BUILT], design[BUILT])
