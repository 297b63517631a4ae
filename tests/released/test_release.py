"""What release 0.1.0 offered is still offered, and what it stored still opens.

interface.json and format-1 are that release's own output. Never edit them.
"""

import inspect
import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from typer.main import get_command

import stiffopt
from scenarios.settings.validation import known_keys
from stiffopt.cli import app

HERE = Path(__file__).parent
INTERFACE = json.loads((HERE / "interface.json").read_text())
LAYOUT = ["panel", "direction", "stiffeners", "profile", "stringers", "stringer_profile"]
TOTALS = ["weld_m", "added_mass_kg", "cost"]


def test_exports_and_settings():
    assert set(INTERFACE["exports"]) <= set(stiffopt.__all__)
    assert all(getattr(stiffopt, name) for name in INTERFACE["exports"])
    assert set(INTERFACE["settings"]) <= set(known_keys())


@pytest.mark.parametrize("name", INTERFACE["arguments"])
def test_arguments(name):
    parameters = inspect.signature(getattr(stiffopt, name)).parameters
    offered = set()
    for place, (argument, parameter) in enumerate(parameters.items()):
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            offered.add(f"{argument} at {place}")
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            offered.add(f"{argument} by keyword")
    assert set(INTERFACE["arguments"][name]) <= offered
    released = {entry.split()[0] for entry in INTERFACE["arguments"][name]}
    required = {key for key, each in parameters.items() if each.default is each.empty}
    assert required <= released & {"source", *["panel"] * (name == "explain")}


@pytest.mark.parametrize("name", INTERFACE["flags"])
def test_flags(name):
    options = {flag for each in get_command(app).commands[name].params for flag in each.opts}
    assert set(INTERFACE["flags"][name]) <= options | {"--help"}


@pytest.mark.parametrize("name", INTERFACE["results"])
def test_columns_and_summaries(name):
    result = getattr(stiffopt, name)(HERE / "format-1/scenario.toml")
    offered = {f"column {column}" for column in result} | {f"summary {k}" for k in result.summary}
    assert set(INTERFACE["results"][name]) <= offered


@pytest.fixture
def job(cli):
    """The stored job in the current folder."""
    shutil.copytree(HERE / "format-1", ".", dirs_exist_ok=True)
    return cli


def assert_as_stored(name, columns, new=None):
    stored, found = pd.read_csv(HERE / "format-1/results" / name), pd.read_csv(new or f"new/{name}")
    assert set(stored) <= set(found)
    assert_frame_equal(found[columns], stored[columns], check_dtype=False, rtol=1e-9)


def test_the_job_gives_its_stored_layouts(job):
    assert "Warning" not in job("optimize", "scenario.toml", "--out", "new")
    assert_as_stored("layouts.csv", [*LAYOUT, "status", *TOTALS])


def test_its_summary_repeats_the_run(job):
    stored = json.loads(Path("results/summary.json").read_text())
    again = stiffopt.optimize("scenario.toml", stored["settings"]).summary
    for section, values in stored["settings"].items():
        assert values.items() <= again["settings"][section].items()
    for key in ("format_version", "inputs", "panels", "load_cases", "profiles", *TOTALS):
        assert again[key] == stored[key]


def test_its_layouts_check_to_their_stored_values(job):
    output = job("check", "scenario.toml", "--layouts", "results/layouts.csv", "--out", "new")
    assert "Warning" not in output
    # A check added since may govern, but each stored check keeps its value.
    stored = pd.read_csv("results/checks.csv").drop(columns=["utilisation", "governing_check"])
    assert_as_stored("checks.csv", list(stored))


def test_its_review_is_kept(job):
    kept = stiffopt.optimize("scenario.toml", {"search.keep": "reviewed.csv"})
    reviewed = pd.read_csv("reviewed.csv", keep_default_na=False)
    columns = [*LAYOUT, "confirmed"]
    assert kept[columns].to_numpy().tolist() == reviewed[columns].to_numpy().tolist()


def test_its_trade_point_opens_and_is_found_again(job):
    checked = stiffopt.check("results/trade/points/1.toml").layouts
    stored = pd.read_csv("results/trade/points/1.csv", keep_default_na=False)
    columns = [*LAYOUT, "status", "thickness_mm"]
    assert checked[columns].to_numpy().tolist() == stored[columns].to_numpy().tolist()
    settings = "--set", "trade.thicknesses_mm=[10]", "--set", "trade.max_points=3"
    job("trade", "scenario.toml", *settings, "--out", "new")
    assert_as_stored("front.csv", ["point", *TOTALS, "plates_changed"])
    assert_as_stored("trade/points/1.csv", [*LAYOUT, "thickness_mm", *TOTALS])


def test_its_sweep_runs_on_in_its_own_folder(job):
    points = {path: path.read_bytes() for path in Path("results/sweep/points").iterdir()}
    job("sweep", "sweep.toml", "--set", "sweep.workers=1")
    columns = ["material.yield_mpa", "status", "profiles", *TOTALS]
    assert_as_stored("sweep.csv", columns, "results/sweep.csv")
    assert all(path.read_bytes() == data for path, data in points.items())
