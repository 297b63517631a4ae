import json
from typing import ClassVar

import numpy as np
import pandas as pd
import pytest
from pymoo.indicators.hv import HV
from typer.testing import CliRunner

import stiffopt
from stiffopt.cli import app
from stiffopt.reports import trade as files
from tests.optimizer.trade.enumeration import (
    SMALL,
    design_table,
    every_design,
    loose_ends,
    pareto,
    passing_options,
    small_problem,
    wall,
)

TOTALS = ["weld_m", "added_mass_kg", "cost"]
OBJECTIVES = ["weld_m", "added_mass_kg", "profiles", "misaligned"]


def trade(frame, settings=(), **arguments):
    return stiffopt.trade(frame, SMALL | dict(settings), **arguments)


def assert_checks(checked, row):
    assert checked.summary["panels_failing"] == 0
    assert [checked.summary[name] for name in TOTALS] == pytest.approx(list(row[TOTALS]))
    assert checked.summary["max_utilisation"] == pytest.approx(row["max_utilisation"])
    assert len(checked.summary["profiles"]) == row["profiles"]


def test_the_side_wall_from_the_command_line(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "_MOST_FILES", 3)
    arguments = ["trade", "example:side-wall", "--point", "100", "--out", str(tmp_path)]
    run = CliRunner().invoke(app, arguments)
    assert run.exit_code == 0 and "exact front" in run.output and "--point N" in run.output
    front = pd.read_csv(tmp_path / "front.csv", index_col="point")
    assert (np.diff(front["weld_m"]) > 0).all() and (np.diff(front["added_mass_kg"]) < 0).all()
    assert front.query("cheapest == 'yes'")["cost"].tolist() == [front["cost"].min()]
    assert (tmp_path / "front.png").read_bytes().startswith(b"\x89PNG")
    written = front.dropna(subset="layouts_file")
    assert {1, 100, front["cost"].idxmin(), len(front)} < set(written.index)
    for _, row in written.iterrows():
        layouts = tmp_path / row["layouts_file"]
        assert_checks(stiffopt.check("example:side-wall", layouts=layouts), row)
    summary = json.loads((tmp_path / "trade/summary.json").read_text(encoding="utf-8"))
    for objective, total in zip(("weld", "mass", "cost"), TOTALS, strict=True):
        best = stiffopt.optimize("example:side-wall", {"search.objective": objective}).summary
        assert summary[f"least_{objective}"][total] == pytest.approx(best[total])


def test_the_labour_table_agrees_with_changing_the_prices():
    frame = wall(5, columns=4, rows=2)
    labour = trade(frame).labour
    assert len(labour) > 3
    for row in labour.dropna().iloc[::3].itertuples():
        factor = (row.labour_factor_from + row.labour_factor_to) / 2
        prices = {
            "per_weld_cm3": 1.5 * factor,
            "per_piece": 40 * factor,
            "per_crossing": 30 * factor,
        }
        assert trade(frame, {"cost": prices}).summary["cheapest"]["point"] == row.point


def test_thickness_as_a_variable_agrees_with_enumeration():
    frame, per_panel = wall(2, columns=2), []
    for _, rows in frame.groupby("panel"):
        points = []
        for thickness in (6, 8, 11):
            stresses = rows[["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]] * 8 / thickness
            own = passing_options(small_problem(rows.assign(thickness_mm=thickness, **stresses)))
            plate = (thickness - 8) * rows["length_mm"].iloc[0] * rows["width_mm"].iloc[0] * 7.85e-6
            points += zip(own.weld, own.mass + plate, strict=True)
        per_panel.append(np.array(points))
    expected = pareto((per_panel[0][:, None] + per_panel[1]).reshape(-1, 2))
    result = trade(frame, {"trade.thicknesses_mm": [6, 11]})
    np.testing.assert_allclose(result[["weld_m", "added_mass_kg"]], expected, atol=1e-5)
    for row in result.itertuples():
        changed = (result.layouts(row.point)["thickness_mm"] != 8).sum()
        assert (row.plates_changed, row.needs_new_fe_run) == (changed, "yes" if changed else "no")


def test_a_point_with_other_plates_is_checked_by_its_own_scenario(tmp_path):
    (tmp_path / "own.csv").write_text(
        "name,shape,web_height_mm,web_thickness_mm,flange_width_mm,flange_thickness_mm\n"
        "Små,angle,110,8,60,8\nBig,angle,190,10,90,12\n",
        encoding="utf-8",
    )
    frame = wall(2, columns=2, cases=2).assign(sigma_x2_mpa=5.0, strip_x_2_mpa=12.0)
    frame["panel"] = frame["panel"].map({"P1": "=1+1", "P2": "007"})
    settings = {
        "catalogue.file": tmp_path / "own.csv",
        "catalogue.stiffeners": ["Små", "Big"],
        "rules.ends": "continuous",
        "material.yield_mpa": 275,
        "loads.scale": 1.2,
        "loads.combinations": {"both": {"LC0": 1.0, "LC1": 0.7}},
        "plate.corrosion_mm": 1,
        "trade.thicknesses_mm": [7, 12],
    }
    result = trade(frame, settings, out=tmp_path / "out")
    changed = result[result["needs_new_fe_run"] == "yes"]
    for row in changed.iloc[[0, len(changed) // 2, -1]].itertuples():
        layouts = tmp_path / "out" / row.layouts_file
        checked = stiffopt.check(layouts.with_suffix(".toml"), layouts=layouts)
        assert checked.summary["panels_failing"] == 0
        expected = result.layouts(row.point)
        assert checked.layouts["panel"].tolist() == ["=1+1", "007"]
        for column in ("utilisation", "thickness_mm", "weld_m"):
            np.testing.assert_allclose(checked.layouts[column], expected[column])
        assert set(result.panels(row.point)["thickness_mm"]) <= {7, 8, 12}


def test_kept_panels_stay_and_hopeless_ones_are_left_out(tmp_path):
    frame = wall(7, columns=4)
    frame.loc[frame["panel"] == "P4", "tau_mpa"] = 250
    frame.to_csv(tmp_path / "panels.csv", index=False)
    (tmp_path / "keep.csv").write_text("panel,stiffeners,profile\nP1,4,HP240x10\nP2,1,HP80x5\n")
    settings = {"search.keep": tmp_path / "keep.csv"}
    result = stiffopt.trade(tmp_path / "panels.csv", settings)
    assert result.summary["panels_without_layout"] == 2 and len(result) > 1
    best = stiffopt.optimize(tmp_path / "panels.csv", settings).summary
    assert list(result.iloc[0][TOTALS]) == pytest.approx([best[name] for name in TOTALS])
    for point in result["point"]:
        layouts = result.layouts(point)
        assert layouts["status"].tolist() == ["ok", "no-layout", "ok", "no-layout"]
        assert layouts["profile"].tolist()[:2] == ["HP240x10", "HP80x5"]
    arguments = ["trade", str(tmp_path / "panels.csv"), "--out", str(tmp_path / "out")]
    assert CliRunner().invoke(app, [*arguments, "--set", "trade.max_points=2"]).exit_code == 3


@pytest.mark.parametrize("tau", [1, 250])
def test_a_structure_with_nothing_to_trade(tau):
    frame = wall(0, columns=1, cases=1, level=0).assign(thickness_mm=30, tau_mpa=tau)
    settings = {"trade.coupled": True, "trade.generations": 2, "search.max_profiles": 1}
    result = trade(frame.drop(columns=["u_mm", "v_mm"]), settings)
    assert result["weld_m"].tolist() == result.coupled["weld_m"].tolist() == [0]
    assert result["misaligned"].isna().all()
    assert result._repr_html_().count("<img") == 2


def test_profile_limits_are_priced_as_optimize_prices_them():
    frame = wall(7, columns=4, level=1.3)
    result = trade(frame, {"search.uniform": ["P1", "P2"], "trade.profile_limits": [1, 2, 3]})
    assert result.yard["max_profiles"].fillna(0).tolist() == [0, 2, 3]
    assert "no design has as few profiles as 1" in " ".join(result.summary["notices"])
    for _, row in result.yard.iterrows():
        most = None if pd.isna(row["max_profiles"]) else int(row["max_profiles"])
        settings = SMALL | {"search.uniform": ["P1", "P2"], "search.max_profiles": most}
        best = stiffopt.optimize(frame, settings).summary
        assert row["extra_mass_kg"] == pytest.approx(best["yard"]["extra_mass_kg"])
        assert_checks(stiffopt.check(frame, layouts=result.layouts(row["point"])), row)
    for row in result.itertuples():
        counts = result.layouts(row.point)["stiffeners"]
        assert (row.meets_yard_rules == "yes") == (counts[0] == counts[1])


def test_a_thinned_front_says_so_and_a_new_run_clears_the_old_points(tmp_path):
    frame = wall(5, columns=3, rows=2)
    assert len(trade(frame, out=tmp_path)) > 4
    result = trade(frame, {"trade.max_points": 3}, out=tmp_path)
    assert (result.summary["front"], len(result)) == ("thinned", 3)
    assert "only an even spread" in " ".join(result.summary["notices"])
    assert {path.stem for path in (tmp_path / "trade/points").iterdir()} == set("1234")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"trade.points": 999}, "no point 999"),
        ({"trade.thicknesses_mm": [0.01]}, "trade.thicknesses_mm"),
        ({"trade.thicknesses_mm": [2], "plate.corrosion_mm": 2}, "leaves nothing of 2 mm"),
    ],
)
def test_bad_settings_are_refused_and_nothing_is_written(tmp_path, settings, message):
    with pytest.raises(stiffopt.InputError, match=message):
        trade(wall(0), settings, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


class TestCoupledFront:
    FRAME = wall(11, columns=2, rows=3, cases=3, level=1.5)
    SETTINGS: ClassVar = {
        "catalogue.stiffeners": ["HP120x7", "HP140x8", "HP160x8", "HP200x10"],
        "search.max_stringers": 0,
        "search.max_stiffeners": 5,
    }

    def evolved(self, **settings):
        return trade(self.FRAME, self.SETTINGS | {"trade": {"coupled": True, **settings}})

    def test_it_reaches_99_percent_of_the_true_hypervolume(self):
        problem = small_problem(self.FRAME, **self.SETTINGS)
        options = passing_options(problem)
        table = design_table(problem, options)
        counts = options.layouts.stiffeners[every_design(options)]
        code = counts @ 6 ** np.arange(6)
        _, first, kind = np.unique(code, return_index=True, return_inverse=True)
        loose = [loose_ends(self.FRAME, each, [False] * 6) for each in counts[first]]
        every = table.assign(misaligned=np.array(loose)[kind])[OBJECTIVES].to_numpy()
        true = pareto(every)
        best, spread = true.min(axis=0), np.ptp(true, axis=0)

        def share(points):
            volume = HV(ref_point=np.full(4, 1.1))
            return volume((np.array(points, float) - best) / spread) / volume(
                (true - best) / spread
            )

        found = self.evolved(generations=30).coupled[OBJECTIVES]
        # Neither the first generation nor as many blind guesses are enough.
        start = self.evolved(generations=1, population=4).coupled[OBJECTIVES]
        guesses = every[np.random.default_rng(0).integers(len(every), size=3000)]
        assert 0.99 <= share(found) <= 1 + 1e-6
        assert share(np.vstack([start, pareto(guesses)])) < 0.98

    def test_the_seed_decides_it_and_every_point_passes(self):
        small = {"population": 12, "generations": 4}
        result = self.evolved(seed=3, **small)
        coupled = result.coupled
        pd.testing.assert_frame_equal(coupled, self.evolved(seed=3, **small).coupled)
        assert not coupled.equals(self.evolved(seed=4, **small).coupled)
        values = coupled[OBJECTIVES].to_numpy()
        assert len(pareto(values)) == len(values)
        for exact in result[OBJECTIVES].to_numpy():
            assert (values <= exact + 1e-6).all(axis=1).any()
        for _, row in coupled.iterrows():
            layouts = result.layouts(row["point"])
            assert_checks(stiffopt.check(self.FRAME, layouts=layouts), row)
            assert row["misaligned"] == loose_ends(self.FRAME, layouts["stiffeners"], [False] * 6)
