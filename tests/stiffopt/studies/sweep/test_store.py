"""What is stored is reused, unless anything that it depends on has changed."""

import errno
import os
import shutil

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import stiffopt
from stiffopt.studies.sweep import plan

pytestmark = pytest.mark.usefixtures("no_plots")

PROFILES = """\
name,shape,web_height_mm,web_thickness_mm,flange_width_mm,flange_thickness_mm
Own,tee,200,10,100,12
"""
KEPT = "panel,stiffeners,profile,confirmed\nA,7,HP200x10,yes\n"
ALL_FILES = {
    "input.panels": "case*.csv",
    "input.geometry": "geometry.csv",
    "catalogue.file": "profiles.csv",
    "search.keep": "kept.csv",
}


def same(one, other):
    assert_frame_equal(pd.DataFrame(one), pd.DataFrame(other), check_exact=True)


def edit(path, old, new):
    """Keeps the file's size and date, so that only its content tells."""
    status, text = path.stat(), path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


@pytest.fixture
def folder(scenario):
    """The scenario's, with a file of each kind."""
    stresses = "panel,sigma_x_mpa,sigma_y_mpa,tau_mpa\nA,30,5,10\nB,{},10,40\n"
    files = {
        "geometry.csv": "panel,length_mm,width_mm,thickness_mm\nA,4000,4000,8\nB,3000,2000,10\n",
        "case1.csv": stresses.format(20),
        "case2.csv": stresses.format(120),
        "profiles.csv": PROFILES,
        "kept.csv": KEPT,
    }
    for name, text in files.items():
        (scenario.parent / name).write_text(text)
    return scenario.parent


@pytest.mark.parametrize(
    "change",
    [
        lambda folder: edit(folder / "case2.csv", "120", "020"),
        lambda folder: edit(folder / "geometry.csv", "3000", "3500"),
        lambda folder: edit(folder / "profiles.csv", "200", "220"),
        lambda folder: edit(folder / "kept.csv", "7", "8"),
        lambda folder: edit(folder / "scenario.toml", "[input]", "cost.per_kg = 2\n[input]"),
        lambda folder: (folder / "case2.csv").unlink(),
        lambda folder: (folder / "case3.csv").write_text(
            (folder / "case2.csv").read_text().replace("120", "170")
        ),
    ],
    ids=["stresses", "geometry", "catalogue", "kept", "setting", "one fewer", "one more"],
)
def test_changed_inputs_are_never_served_stale_results(folder, tmp_path, change):
    before = stiffopt.sweep(folder, ALL_FILES, out=tmp_path)
    change(folder)
    after = stiffopt.sweep(folder, ALL_FILES, out=tmp_path)
    assert after.summary["points_reused"] == 0
    assert after.cost.tolist() != before.cost.tolist()
    same(after, stiffopt.sweep(folder, ALL_FILES))


def test_a_changed_dataframe_is_run_again(scenario, tmp_path):
    frame = pd.read_csv(scenario.parent / "panels.csv")
    settings = {"sweep": {"loads.scale": [0.5, 1], "workers": 1}}
    frames = frame, frame.copy(), frame.assign(tau_mpa=1)
    runs = [stiffopt.sweep(each, settings, out=tmp_path) for each in frames]
    assert [run.summary["points_reused"] for run in runs] == [0, 2, 0]


def test_another_version_runs_everything_again(scenario, tmp_path, monkeypatch):
    stiffopt.sweep(scenario, out=tmp_path)
    assert plan.product_stamp().startswith(stiffopt.__version__)
    monkeypatch.setattr(plan, "product_stamp", lambda: "99")
    assert stiffopt.sweep(scenario, out=tmp_path).summary["points_reused"] == 0


def test_a_longer_list_or_a_moved_folder_reuses_what_is_stored(scenario, tmp_path):
    stiffopt.sweep(scenario, out=tmp_path)
    moved = shutil.move(scenario.parent, tmp_path / "moved")
    edit(moved / "scenario.toml", "[0.5, 1.0]", "[0.75, 1, 0.5]")
    calls = []
    table = stiffopt.sweep(moved, out=tmp_path, progress=lambda *call: calls.append(call[1:]))
    assert (table.summary["points_reused"], calls) == (4, [(0, 2), (1, 2), (2, 2)])
    same(table, stiffopt.sweep(moved))


def test_a_file_that_changes_during_the_sweep_stops_it(folder, tmp_path):
    def change(task, done, total):
        if done == 2:
            (folder / "profiles.csv").write_text(PROFILES.replace("200", "220.0"))

    with pytest.raises(stiffopt.InputError, match=r"Changed while the sweep ran: profiles\.csv"):
        stiffopt.sweep(folder, ALL_FILES, out=tmp_path, progress=change)
    (folder / "profiles.csv").write_text(PROFILES)
    resumed = stiffopt.sweep(folder, ALL_FILES, out=tmp_path)
    assert resumed.summary["points_reused"] == 2
    same(resumed, stiffopt.sweep(folder, ALL_FILES))


@pytest.mark.parametrize(
    "damage",
    [
        lambda own, other: b"",
        lambda own, other: own[: len(own) // 2],
        lambda own, other: bytes(len(own)),
        lambda own, other: b"[1]",
        lambda own, other: own.replace(b'"weld_m": ', b'"weld_m": 1'),
        lambda own, other: other,
    ],
    ids=["empty", "cut short", "zeros", "other JSON", "a digit", "another point's"],
)
def test_a_damaged_point_is_run_again(scenario, tmp_path, damage):
    whole = stiffopt.sweep(scenario, out=tmp_path)
    one, other, *_ = (tmp_path / "sweep/points").iterdir()
    one.write_bytes(damage(one.read_bytes(), other.read_bytes()))
    mended = stiffopt.sweep(scenario, out=tmp_path)
    assert mended.summary["points_reused"] == 3
    same(mended, whole)


@pytest.mark.parametrize(("call", "stored"), [("os.fsync", 2), ("os.replace", 4)])
def test_after_a_full_disk_it_ends_with_the_same_table(scenario, tmp_path, call, stored):
    """The disk fills up among the points, or when the table is put in place."""
    stiffopt.sweep(scenario, out=tmp_path / "whole")
    out, real = tmp_path / "out", getattr(os, call.removeprefix("os."))

    def filling_up(*arguments):
        if len([*out.glob("sweep/points/*.json")]) == stored:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return real(*arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(call, filling_up)
        with pytest.raises(stiffopt.InputError, match="the disk is full"):
            stiffopt.sweep(scenario, out=out)
    assert pd.read_csv(out / "sweep.csv")["sweep"].str.startswith("PARTIAL").all()
    assert not [*out.rglob(".stiffopt-????????")]
    assert stiffopt.sweep(scenario, out=out).summary["points_reused"] == stored
    assert (out / "sweep.csv").read_bytes() == (tmp_path / "whole/sweep.csv").read_bytes()
