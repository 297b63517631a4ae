import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from scenarios.messages import InputError
from stiffopt.output import ResultFolder, write_atomically
from stiffopt.output.manifest import MANIFEST
from stiffopt.output.staging import repair


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.name != MANIFEST)
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_text() for p in paths}


def run(folder, files, inputs=(), replace=None):
    with ResultFolder(folder, inputs) as results:
        for name, text in files.items():
            results.write_text(name, text)
        if replace:
            results.retire(replace)
    return results


def test_files_appear_only_when_the_block_ends(tmp_path):
    with ResultFolder(tmp_path / "out", []) as results:
        results.write_text("a.txt", "1")
        results.path("plots/b.svg").write_text("2")
        results.path("never written")
        assert not (tmp_path / "out" / "a.txt").exists()
    assert contents(tmp_path / "out") == {"a.txt": "1", "plots": False, "plots/b.svg": "2"}
    assert results.written == [tmp_path / "out" / "a.txt", tmp_path / "out" / "plots" / "b.svg"]


@pytest.mark.parametrize("error", [RuntimeError, KeyboardInterrupt])
def test_a_failed_run_leaves_no_trace(tmp_path, error):
    run(tmp_path, {"a.txt": "old"})
    for folder in (tmp_path, tmp_path / "new" / "deeper"):
        with pytest.raises(error), ResultFolder(folder, []) as results:
            results.write_text("a.txt", "new")
            raise error
    assert contents(tmp_path) == {"a.txt": "old"}


@pytest.mark.parametrize("failing_move", range(9))
def test_a_failure_at_any_move_restores_everything(tmp_path, monkeypatch, failing_move):
    run(tmp_path, {"a": "old", "d/stale": "old", "z": "old"}, replace="d")
    before, moves, move = contents(tmp_path), iter(range(99)), Path.replace

    def failing(source, target):
        if next(moves) == failing_move:
            raise PermissionError(errno.EACCES, "Access is denied")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(InputError, match="Earlier results are unchanged"):
        run(tmp_path, {"a": "new", "d/fresh": "new", "e/f": "new", "z": "new"}, replace="d")
    assert contents(tmp_path) == before


def test_a_file_open_in_excel_is_named(tmp_path, monkeypatch):
    run(tmp_path, {"a.json": "old", "layouts.csv": "old"})
    move = Path.replace

    def like_windows(source, target):
        if tmp_path / "layouts.csv" in (source, target):
            raise PermissionError(errno.EACCES, "The process cannot access the file")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", like_windows)
    with pytest.raises(InputError, match=r"layouts\.csv: it is open in Excel"):
        run(tmp_path, {"a.json": "new", "layouts.csv": "new"})
    with pytest.raises(InputError, match=r"layouts\.csv: it is open in Excel"):
        write_atomically(tmp_path / "layouts.csv", b"new")
    assert contents(tmp_path) == {"a.json": "old", "layouts.csv": "old"}


def test_a_full_disk(tmp_path):
    with pytest.raises(InputError, match="disk is full"), ResultFolder(tmp_path, []):
        raise OSError(errno.ENOSPC, "No space left on device")


def test_an_input_is_never_overwritten_under_any_name(tmp_path):
    (tmp_path / "layouts.csv").write_text("mine")
    os.link(tmp_path / "layouts.csv", tmp_path / "link.csv")
    for name in ("layouts.csv", "link.csv", f"../{tmp_path.name}/layouts.csv"):
        with pytest.raises(InputError, match="is an input"):
            run(tmp_path, {"a": "new", "layouts.csv": "new"}, inputs=[tmp_path / name])
    assert contents(tmp_path) == {"layouts.csv": "mine", "link.csv": "mine"}


def test_files_and_folders_in_each_others_way(tmp_path):
    run(tmp_path, {"a/b": "mine"})
    with pytest.raises(InputError, match="a folder has that name"):
        run(tmp_path, {"a": "new"})
    with pytest.raises(InputError, match="a file stands where a folder is needed"):
        run(tmp_path / "a" / "b", {"c": "new"})
    with pytest.raises(ValueError, match="outside the result folder"):
        run(tmp_path, {"../c": "new"})
    assert contents(tmp_path) == {"a": False, "a/b": "mine"}


def test_only_our_own_unchanged_files_go_stale(tmp_path):
    ours = ["d/gone", "d/sub/gone", "d/edited", "d/input", "d/kept"]
    run(tmp_path, dict.fromkeys(ours, "1"), replace="d")
    run(tmp_path, {"other/file": "1"}, replace="other")
    (tmp_path / "d" / "edited").write_text("mine")
    (tmp_path / "d" / "notes").write_text("mine")
    run(tmp_path, {"d/kept": "2"}, inputs=[tmp_path / "d" / "input"], replace="d")
    assert contents(tmp_path / "d") == {
        "edited": "mine",
        "notes": "mine",
        "input": "1",
        "kept": "2",
    }
    run(tmp_path, {}, replace="other")
    assert not (tmp_path / "other").exists()


def test_write_atomically(tmp_path):
    write_atomically(tmp_path / "new" / "a", b"1")
    write_atomically(tmp_path / "new" / "a", "2")
    assert contents(tmp_path / "new") == {"a": "2"}


def test_a_file_that_is_not_as_we_left_it_is_kept(tmp_path):
    run(tmp_path, {"ours": "1", "d/edited": "1"})
    for name, text in {"d/edited": "mine", "foreign": "also mine", "same": "2"}.items():
        (tmp_path / name).write_text(text)
    files = dict.fromkeys(["ours", "d/edited", "foreign", "same"], "2")
    written = run(tmp_path, files).written
    kept = {"1/d/edited": "mine", "1/foreign": "also mine", "1": False, "1/d": False}
    assert contents(tmp_path / "kept") == kept
    assert all(str(tmp_path / "kept/1" / n) in written.warnings[0] for n in ("foreign", "d/edited"))
    assert run(tmp_path, files).written.warnings == ()
    (tmp_path / "foreign").write_text("again")
    run(tmp_path, files)
    assert contents(tmp_path / "kept") == kept | {"2": False, "2/foreign": "again"}


KILLED = """
import os, pathlib, sys
from stiffopt.output.folder import ResultFolder
moves, move = iter(range(99)), pathlib.Path.replace
pathlib.Path.replace = lambda *both: os._exit(9) if next(moves) == int(sys.argv[2]) else move(*both)
with ResultFolder(sys.argv[1]) as results:
    for name in ("a", "d/b", "mine"):
        results.write_text(name, "new")
"""


def killed_at(folder, move):
    run(folder, {"a": "old"})
    (folder / "mine").write_text("mine")
    assert subprocess.call([sys.executable, "-c", KILLED, str(folder), str(move)]) == 9


@pytest.mark.parametrize("move", [0, 2, 3, 6])
def test_a_run_that_was_killed_at_any_move_is_undone(tmp_path, move):
    killed_at(tmp_path, move)
    assert repair(tmp_path) == []
    assert contents(tmp_path) == {"a": "old", "mine": "mine"}
    assert run(tmp_path, {"a": "newer"}).written.warnings == ()


def test_what_the_user_did_after_the_kill_is_not_undone(tmp_path):
    killed_at(tmp_path, 4)
    (tmp_path / "a").write_text("edited")
    (warning,) = run(tmp_path, {}).written.warnings
    assert (tmp_path / "a").read_text() == "edited"
    assert (tmp_path / "kept/1/a").read_text() == "old" and "kept from it" in warning


def test_a_run_that_is_under_way_is_left_alone(tmp_path):
    with ResultFolder(tmp_path) as slow:
        slow.write_text("a", "1")
        run(tmp_path, {"b": "2"})
    assert contents(tmp_path) == {"a": "1", "b": "2"}


def test_a_repair_stays_within_its_folder(tmp_path):
    staging = tmp_path / "out" / ".stiffopt-0123abcd"
    (staging / "new").mkdir(parents=True)
    (tmp_path / "private").write_text("mine")
    (staging / "moves.json").write_text(json.dumps({"new": {}, "aside": {"a": "../private"}}))
    repair(tmp_path / "out")
    assert contents(tmp_path) == {"out": False, "private": "mine"}
