"""--strict, stale results, and runs that are killed."""

import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from stiffopt.cli import app
from tests.processes import is_gone, wait_for
from tests.scenarios.fe.building import MM_AND_MPA, as_vtu, framed
from tests.scenarios.tables.helpers import CLEAN, ROWS, table

SWEEP = ("--set", "sweep.loads.scale=[0.9,1.0]", "--set", "sweep.workers=1")


@pytest.fixture(autouse=True)
def wall(cli):
    Path("wall.csv").write_text(CLEAN)


def test_every_command_takes_strict(cli):
    for command in app.registered_commands:
        assert "--strict" in cli(command.callback.__name__, "--help")


@pytest.mark.parametrize("command", [["optimize"], ["explain", "A"], ["trade"], ["sweep", *SWEEP]])
def test_strict_turns_a_warning_into_status_3(cli, command):
    name, *rest = command
    cli(name, "wall.csv", *rest, "--strict")
    Path("wall.csv").write_text(table(ROWS[0] + ",5", extra=",Snow"))
    cli(name, "wall.csv", *rest, "--out", "lenient")
    assert "'Snow'" in cli(name, "wall.csv", *rest, "--strict", "--out", "strict", status=3)
    assert any(Path("strict").iterdir())


@pytest.mark.parametrize("command", [["check"], ["explain", "A"]])
def test_strict_refuses_steel_that_is_not_checked(cli, command):
    Path("wall.csv").write_text(
        table(ROWS[0] + ",8,HP200x10,2", extra=",stiffeners,profile,stringers")
    )
    cli(command[0], "wall.csv", *command[1:])
    assert "NOT CHECKED: stringers" in cli(
        command[0], "wall.csv", *command[1:], "--strict", status=3
    )


def test_strict_sees_a_warning_at_a_later_point_of_a_sweep(cli):
    limits = "sweep.rules.max_utilisation=[1.0,1.1]"
    said = cli("sweep", "wall.csv", "--set", limits, *SWEEP[2:], "--strict", status=3)
    assert "max_utilisation = 1.1" in said


def test_results_of_other_inputs_are_named_as_stale(cli):
    cli("optimize", "wall.csv")
    assert "STALE" not in cli("check", "wall.csv", "--layouts", "results/layouts.csv")
    assert "STALE" not in cli("explain", Path("wall.csv").resolve(), "A")
    assert "STALE" not in cli("optimize", "wall.csv", "--set", "search.workers=1")
    Path("wall.csv").write_text(CLEAN.replace("26.5", "30"))
    (stale,) = [line for line in cli("optimize", "wall.csv").splitlines() if "STALE" in line]
    assert "checked/, checks.csv, explain-A-rejected.csv" in stale and "layouts.csv" not in stale
    said = cli("explain", "wall.csv", "A", "--set", "rules.ends=continuous")
    assert "layouts.csv" in said.partition("STALE")[2]


def test_the_table_that_extract_wrote_does_not_make_its_own_run_stale(cli):
    model = as_vtu(framed(3000, 800, 4, 2).model(), Path("deck.vtu"))
    cli("extract", model, *(f"--set={key}={unit}" for key, unit in MM_AND_MPA.items()))
    assert "STALE" not in cli("check", "results/panels.csv")


def killed(command, ready):
    """Kills the first process alone once `ready` is true of the others, which must then end."""
    first = psutil.Popen([sys.executable, *command], stdout=subprocess.DEVNULL)
    family = []
    try:
        family = wait_for(lambda: ready(found := first.children(recursive=True)) and found)
        first.kill()
        wait_for(lambda: all(map(is_gone, family)))
    finally:
        for member in (first, *family):
            with suppress(psutil.NoSuchProcess):
                member.kill()
        first.wait()
    return family


def test_workers_end_with_a_run_whose_launcher_is_killed():
    rows = [f"P{k},LC1,{4000 + k},4000,8,60,9,70" for k in range(20_000)]
    Path("wall.csv").write_text(table(*rows))
    launcher = (
        f"import sys; sys.path.insert(0, {str(Path(__file__).parents[3])!r}); import run;"
        "run.install, run.PYTHON = print, sys.executable; run.main(sys.argv[1:])"
    )
    command = ["-c", launcher, "optimize", "wall.csv", "--set", "search.workers=2"]
    assert len(killed(command, lambda family: len(family) >= 2)) >= 2
    assert not Path("results/layouts.csv").exists()


@pytest.fixture
def launched_solver():
    """A launcher script that starts a program which never ends."""
    if shutil.which("sh") is None or sys.platform == "win32":
        pytest.skip("needs a POSIX shell")
    script = Path("solver.sh").resolve()
    script.write_text(f"#!/bin/sh\nsleep 600 &\necho $! > {script}.pid\nwait\n")
    script.chmod(0o755)
    return ["verify", "wall.csv", "A", "--set", f"verify.solver={script}"]


def test_a_solver_ends_with_a_run_that_is_killed(launched_solver):
    started = Path("solver.sh.pid")
    assert killed(["-m", "stiffopt", *launched_solver], lambda _: started.exists())


def test_a_solver_behind_a_launcher_ends_at_the_time_limit(cli, launched_solver):
    eigenvalue = ("--set", "verify.analysis=eigenvalue", "--set", "verify.time_limit_s=1")
    assert "time limit" in cli(*launched_solver, *eigenvalue, status=3)
    with suppress(psutil.NoSuchProcess):
        sleeper = psutil.Process(int(Path("solver.sh.pid").read_text()))
        wait_for(lambda: is_gone(sleeper))
