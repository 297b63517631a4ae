"""`stiffopt iterate`, with CalculiX, by hand, and with solvers that misbehave."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import stiffopt
from scenarios.settings.toml_text import toml_value
from tests.stiffopt.solvers.stiffened.walls import UNITS, Wall, solve
from tests.stiffopt.studies.second_model import checked_in_second_model

pytestmark = pytest.mark.usefixtures("ccx")
SETTINGS = UNITS | {
    "rules.ends": "continuous",
    "search.objective": "mass",
    "catalogue.stiffeners": "bulbs",
    "search.max_stringers": 0,
    "zones": [{"panels": "deck-z0-0[12]", "rules.material_factor": 2.0, "search.align": True}],
}
LAYOUT = ["direction", "stiffeners", "profile", "thickness_mm"]


@pytest.fixture
def wall(tmp_path):
    """Two rows between rigid ends, of which the first is stiffened more, and so draws force."""
    model = Wall((2, 2))
    far = [node for (x, _, _), node in model.number.items() if x == 6000]
    ties = [line for node in far[1:] for line in ("2", f"{node}, 1, 1, {far[0]}, 1, -1")]
    return solve(tmp_path / "wall.inp", model.deck(90, more=["*EQUATION", *ties]))


def sets(settings):
    return [f"--set={name}={toml_value(value)}" for name, value in settings.items()]


def test_the_module_converges_and_passes_in_a_model_of_another_kind(tmp_path):
    settings = {"zones": [], "search.max_profiles": "none", "search.direction": "best"}
    found = stiffopt.iterate("example:module", settings)
    first, last = found.iterations.iloc[0], found.iterations.iloc[-1]
    assert first["weld_m"] == stiffopt.optimize("example:module", settings).summary["weld_m"]
    assert first["panels_failing"] > 5
    assert found.summary["converged"]
    assert last["iteration"] <= 5
    assert found.summary["weld_m"] < 1.05 * first["weld_m"]
    second = checked_in_second_model(found, tmp_path / "second", settings)
    assert set(second["status"]) == {"ok"}


def test_the_result_is_what_its_own_model_shows(wall, cli):
    printed = cli("iterate", wall, *sets(SETTINGS | {"search.thicknesses_mm": [6, 8, 10]}))
    assert "FE run 1:" in printed
    assert "confirmed by FE" in printed
    assert "NEW FE RUN" not in printed.upper()
    summary = json.loads(Path("results/summary.json").read_text())
    table, runs = pd.read_csv("results/layouts.csv"), pd.read_csv("results/iterations.csv")
    assert (summary["converged"], summary["needs_new_fe_run"]) == (True, False)
    assert runs["iteration"].tolist() == list(range(1, summary["fe_runs"] + 1))
    assert table["stiffeners"][0] == table["stiffeners"][1]
    assert summary["plate_mass_kg"] == approx((table["thickness_mm"] - 8).sum() * 3 * 2.4 * 7.85)
    assert summary["plates_changed"]
    assert "confirmed by FE" in Path("results/review.html").read_text("utf-8")
    own = Path("results", runs["folder"][summary["iteration"] - 1], "scenario.toml")
    again = stiffopt.check("results/as-built.toml")
    assert again.equals(stiffopt.check(own))
    assert again.layouts["utilisation"].tolist() == approx(table["utilisation"].tolist())
    assert again.layouts["thickness_mm"].tolist() == table["thickness_mm"].tolist()


def test_panels_get_lighter_and_heavier_and_no_failed_layout_comes_back(wall, tmp_path):
    found = stiffopt.iterate(wall, SETTINGS | {"iterate.reserve": 0.0}, out=tmp_path / "out")
    rounds = [
        stiffopt.check(tmp_path / "out" / folder / "scenario.toml").layouts
        for folder in found.iterations["folder"]
    ]
    change = found["added_mass_kg"] - rounds[0]["added_mass_kg"]
    assert found.summary["converged"]
    assert change.min() < 0 < change.max()
    for number, earlier in enumerate(rounds):
        for later in rounds[number + 1 :]:
            failed = earlier["status"] != "ok"
            assert (earlier[LAYOUT] != later[LAYOUT])[failed].any(axis=1).all()


def test_by_hand_it_carries_on_to_the_same_design(wall, tmp_path, cli):
    expected = stiffopt.iterate(wall, SETTINGS)
    arguments = "iterate", wall, *sets(SETTINGS), "--set=iterate.solver=none"
    for number in expected.iterations["iteration"]:
        printed = cli(*arguments, status=3)
        (deck,) = Path("results").glob(f"rounds/{number}-*/model.inp")
        assert f"Solve {deck} with `ccx -i model`" in printed
        solve(deck)
    cli(*arguments)
    assert pd.read_csv("results/layouts.csv")["utilisation"].tolist() == approx(
        expected["utilisation"].tolist()
    )


def test_a_stopped_run_solves_only_what_is_missing(wall, tmp_path, fake_solver):
    log = tmp_path / "calls.txt"
    real = f"os.execv({shutil.which('ccx')!r}, ['ccx', *sys.argv[1:]])"
    counting = fake_solver(f"import os\nopen({str(log)!r}, 'a').write('x')\n{real}")
    settings, out = SETTINGS | {"iterate.solver": counting}, tmp_path / "out"
    short = stiffopt.iterate(wall, settings | {"iterate.max_rounds": 1}, out=out)
    assert (short.summary["status"], short.summary["converged"]) == ("out-of-rounds", False)
    assert "NOT CONFIRMED" in short.summary["headline"]
    assert "fails" in set(short["status"])
    whole = stiffopt.iterate(wall, settings, out=out)
    assert len(log.read_text()) == len(whole.iterations) > 1
    (results,) = out.glob("rounds/2-*/model.dat")
    results.write_bytes(results.read_bytes()[:30_000])
    pd.testing.assert_frame_equal(stiffopt.iterate(wall, settings, out=out).layouts, whole.layouts)
    assert len(log.read_text()) == len(whole.iterations) + 1


def test_a_kept_layout_stays_even_if_it_fails(wall, tmp_path):
    kept = pd.DataFrame({"panel": ["deck-z0-01", "deck-z0-03"], "stiffeners": [7, 1]})
    kept.assign(profile=["HP260x12", "HP80x6"]).to_csv(tmp_path / "kept.csv", index=False)
    found = stiffopt.iterate(wall, SETTINGS | {"search.keep": str(tmp_path / "kept.csv")})
    assert found["profile"][[0, 2]].tolist() == ["HP260x12", "HP80x6"]
    assert found["status"].tolist() == ["ok", "ok", "no-layout", "ok"]
    assert (found.summary["status"], found.summary["converged"]) == ("no-layout", False)
    assert "deck-z0-03" in found.summary["outcome"]


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("print(' *ERROR in e_c3d: nonpositive jacobian')", "nonpositive jacobian"),
        ("sys.exit('no licence left')", "status 1.*no licence left"),
        ("print('queued as job 17')", "no results.*queued as job 17"),
    ],
)
def test_a_failure_is_reported_in_the_solver_s_words(wall, fake_solver, code, said):
    with pytest.raises(stiffopt.InputError, match=said):
        stiffopt.iterate(
            wall, SETTINGS | {"iterate.solver": f"{fake_solver(code)} --deck {{deck}}"}
        )


def test_other_input_and_an_unknown_program_are_refused(wall):
    with pytest.raises(stiffopt.InputError, match="CalculiX or a Nastran deck"):
        stiffopt.iterate("example:side-wall")
    with pytest.raises(stiffopt.InputError, match="'nowhere' is not a program"):
        stiffopt.iterate(wall, SETTINGS | {"iterate.solver": "nowhere -x"})
