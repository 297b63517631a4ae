"""What a sweep's folder holds while it runs, which is what a kill at that moment would leave."""

import json
import os
from pathlib import Path

import pandas as pd
import pytest

import stiffopt
from stiffopt.reports.sweep import partial
from tests.processes import wait_for

pytestmark = pytest.mark.usefixtures("no_plots")


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(partial, "_REST_PER_WRITE", 0)
    monkeypatch.setattr(partial, "_RETRY_SECONDS", 0.02)


def state(out):
    (own,) = set(pd.read_csv(out / "sweep.csv")["sweep"])
    return own


def stop_after(count):
    def progress(task, done, total):
        if done == count:
            raise KeyboardInterrupt

    return progress


def test_nothing_of_an_earlier_sweep_looks_current(scenario, tmp_path, eager):
    stiffopt.sweep(scenario, {"output.handover": False}, out=tmp_path, points=[1])
    seen = []

    def look(task, done, total):
        seen.append(state(tmp_path))
        if done < total:
            summary = json.loads((tmp_path / "sweep/summary.json").read_text())
            assert (summary["partial"], summary["points_not_run"]) == (True, total - done)
            assert pd.read_csv(tmp_path / "sweep.csv")["best_for"].isna().all()
        assert not [*tmp_path.rglob("*.png"), *tmp_path.glob("sweep/designs/*")]

    result = stiffopt.sweep(scenario, {"cost.per_kg": 3}, out=tmp_path, progress=look)
    assert seen[:4] == [f"PARTIAL: {done} of 4 points" for done in range(4)]
    assert (state(tmp_path), result.summary["partial"]) == ("complete", False)
    assert not result.files.warnings


def test_a_point_is_written_even_if_the_next_takes_long(scenario, tmp_path, monkeypatch):
    monkeypatch.setattr(partial, "_REST_PER_WRITE", 5)

    def slow(task, done, total):
        if done < total:
            wait_for(lambda: state(tmp_path) == f"PARTIAL: {done} of 4 points")

    stiffopt.sweep(scenario, out=tmp_path, progress=slow)
    assert state(tmp_path) == "complete"


def test_a_table_that_is_open_in_excel_stops_no_point(scenario, tmp_path, eager, monkeypatch):
    is_open, real = [False], os.replace

    def as_on_windows(source, target):
        if is_open[0] and tmp_path / "sweep.csv" in (Path(source), Path(target)):
            raise PermissionError(13, "Permission denied")
        real(source, target)

    def open_it(task, done, total):
        is_open[0] = done >= 1

    monkeypatch.setattr(os, "replace", as_on_windows)
    with pytest.raises(stiffopt.InputError, match="open in Excel"):
        stiffopt.sweep(scenario, out=tmp_path, progress=open_it)
    assert state(tmp_path) == "PARTIAL: 1 of 4 points"
    is_open[0] = False
    again = stiffopt.sweep(scenario, out=tmp_path)
    assert (again.summary["points_reused"], again.files.warnings) == (4, ())


def test_what_the_user_saves_over_a_partial_table_is_kept(scenario, tmp_path, eager):
    def annotate(task, done, total):
        if done == 2:
            (tmp_path / "sweep.csv").write_text("my notes")

    (warning,) = stiffopt.sweep(scenario, out=tmp_path, progress=annotate).files.warnings
    assert "kept" in warning and (tmp_path / "kept/1/sweep.csv").read_text() == "my notes"
    assert state(tmp_path) == "complete"


def test_a_design_from_a_partial_sweep_runs_no_other_point(scenario, tmp_path):
    settings = {"output.handover": False}
    with pytest.raises(KeyboardInterrupt):
        stiffopt.sweep(scenario, settings, out=tmp_path, progress=stop_after(2))
    assert state(tmp_path) == "PARTIAL: 2 of 4 points"
    result = stiffopt.sweep(scenario, settings, out=tmp_path, points=[2])
    assert result["status"].tolist() == ["ok", "ok", "not-run", "not-run"]
    assert result.designs[2].summary["weld_m"] == result["weld_m"][1]
    stiffopt.sweep(scenario, settings, out=tmp_path)
    assert (tmp_path / "sweep/designs/2/review.html").is_file()
