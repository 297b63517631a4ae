"""Real processes, stopped as users and operating systems stop them."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pandas as pd
import psutil
import pytest

import stiffopt
from scenarios.settings.overrides import parse_assignments
from tests.processes import is_gone, wait_for

pytestmark = pytest.mark.usefixtures("no_plots")

POINTS = 40
LONG = f"sweep.loads.scale={{from=0.5,to=1,count={POINTS // 2}}}"


@pytest.mark.parametrize("stop", ["Ctrl-C", "kill -9"])
def test_a_stopped_sweep_leaves_no_worker_and_ends_with_the_same_table(scenario, tmp_path, stop):
    if stop == "Ctrl-C" and sys.platform == "win32":
        pytest.skip("Windows would send Ctrl-C to the tests as well")
    out, log = tmp_path / "out", tmp_path / "log.txt"
    arguments = ["sweep", scenario, "--out", out, "--set", LONG, "--set", "sweep.workers=2"]
    # Tests that run in the background would hand on an ignored Ctrl-C.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with log.open("w") as file:
        process = psutil.Popen(
            [sys.executable, "-m", "stiffopt", *map(str, arguments)],
            stdout=file,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
    signal.signal(signal.SIGINT, handler)
    family = [process]
    try:
        wait_for(lambda: len([*out.glob("sweep/points/*.json")]) >= 3 or process.poll() is not None)
        assert process.poll() is None, log.read_text()
        family += process.children(recursive=True)
        if stop == "Ctrl-C":
            os.killpg(process.pid, signal.SIGINT)
            assert process.wait(180) == 130
            assert "The same command carries on" in log.read_text()
            assert "Traceback" not in log.read_text()
        else:
            process.kill()
            process.wait(180)
        assert len(family) >= 3
        wait_for(lambda: all(map(is_gone, family)))
    finally:
        for member in family:
            with suppress(psutil.NoSuchProcess):
                member.kill()
    partial = pd.read_csv(out / "sweep.csv")
    done = partial[partial["status"] == "ok"]
    assert set(partial["sweep"]) == {f"PARTIAL: {len(done)} of {POINTS} points"}
    assert len(done) == POINTS - (partial["status"] == "not-run").sum()
    assert len(done) >= (3 if stop == "Ctrl-C" else 1)
    assert stop != "Ctrl-C" or "sweep.csv is PARTIAL" in log.read_text()

    settings = parse_assignments([LONG])
    assert 3 <= stiffopt.sweep(scenario, settings, out=out).summary["points_reused"] < POINTS
    stiffopt.sweep(scenario, settings, out=tmp_path / "whole")
    assert not (out / "kept").exists()
    assert done["weld_m"].equals(pd.read_csv(out / "sweep.csv")["weld_m"][done.index])
    assert (out / "sweep.csv").read_bytes() == (tmp_path / "whole/sweep.csv").read_bytes()


def test_a_point_that_ends_its_worker_is_recorded_and_the_rest_go_on(scenario, deadly_point):
    table = pd.DataFrame(stiffopt.sweep(scenario, {"sweep.workers": 2}))
    assert table.status.tolist() == ["ok", "error", "ok", "ok"]
    assert "worker died" in table.error[1]
