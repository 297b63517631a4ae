"""`stiffopt init`, from a user's own files to a scenario that runs."""

import tomllib
from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

import stiffopt
from stiffopt.cli import app
from stiffopt.cli.printing import terminal

BARE = "Panel,Length,Width,t,Sx,Sy,Sxy,Group\nA,4,3,0.008,-3e7,-5e6,1e7,Main deck\n"
ANSWERS = {"length_unit": "m", "stress_unit": "Pa", "compression": "negative"}


def written(folder="."):
    return tomllib.loads(Path(folder, "scenario.toml").read_text("utf-8"))


def test_it_never_guesses_a_unit_or_a_sign(cli):
    Path("p.csv").write_text(BARE)
    given = []
    for name, answer in ANSWERS.items():
        assert f"--set input.{name}=" in cli("init", "p.csv", *given, status=2)
        assert not Path("scenario.toml").exists()
        given.append(f"--set=input.{name}={answer}")
    cli("init", "p.csv", *given)
    assert written()["input"] == {"panels": "p.csv", **ANSWERS}
    assert written()["zones"] == [{"panels": ["Main deck"], "preset": "deck"}]
    assert stiffopt.optimize("scenario.toml")["slenderness"][0] < 120


def test_it_asks_whoever_is_there(cli, monkeypatch):
    monkeypatch.setattr(terminal, "is_attended", lambda: True)
    Path("p.csv").write_text(BARE)
    run = CliRunner().invoke(app, ["init", "p.csv"], input="m\nm\nPa\nnegative\n")
    assert run.exit_code == 0, run.output
    assert written()["input"] == {"panels": "p.csv", "thickness_unit": "m", **ANSWERS}


def test_a_model_gets_a_zone_for_each_plane(cli):
    model = stiffopt.example("module", "module").with_name("module.inp")
    with pytest.raises(stiffopt.InputError, match=r"input\.stress_unit"):
        stiffopt.init(model)
    stiffopt.init(model, {"input.length_unit": "mm", "input.stress_unit": "MPa"}, out="job")
    zones = written("job")["zones"]
    assert len(zones) == 6
    assert all(zone["panels"][0].startswith(zone["preset"]) for zone in zones)
    found = stiffopt.extract("job/scenario.toml")
    assert found["panel"].nunique() == 41


def test_any_name_of_a_group_stays_a_name(cli, panel):
    groups = ["", 'a "b" \\ #\n[x]', "w*", "wall", "P0", "Ø [1]"]
    table = pd.concat(
        panel(panel=f"P{n}", group=name, sigma_x_mpa=9) for n, name in enumerate(groups)
    )
    table.to_csv("my [1].csv", index=False)
    found = stiffopt.optimize(stiffopt.init("my [1].csv"))
    assert found["zone"].is_unique
    assert [zone["panels"] for zone in found.summary["zones"]] == [1] * 6


def test_its_hints_are_settings_and_it_overwrites_nothing(cli):
    table = stiffopt.example("four-panels", "job").with_name("panels.csv")
    scenario = stiffopt.init(table)
    text = scenario.read_text("utf-8")
    start = text.index("# [[cases]]")
    scenario.write_text(text[:start] + text[start:].replace("\n# ", "\n")[2:], "utf-8")
    settings = stiffopt.optimize(scenario, {"cases.1.names": "LC2"}).summary["settings"]
    assert settings["search"]["spacings_mm"] == [600, 750, 800]
    assert "exists already" in cli("init", table, status=2)
