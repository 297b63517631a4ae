"""What a user meets at the command line: refusals, locked files, odd names and old consoles."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

from stiffopt.cli import app

HEADER = "panel,load_case,length_mm,width_mm,thickness_mm,sigma_x_mpa,sigma_y_mpa,tau_mpa\n"
WALL = HEADER + "A,LC1,4000,3000,8,30,5,20\n"
FEW_PROFILES = ["--set", "catalogue.stiffeners=[HP140x8,HP200x10]"]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))


def run(*arguments, status, out="out"):
    result = CliRunner().invoke(app, [*arguments, "--out", out, *FEW_PROFILES])
    assert result.exit_code == status, (result.output, result.exception)
    return result.output


def read(name):
    return pd.read_csv(name, dtype=str, keep_default_na=False)


def snapshot():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize("command", ["optimize", "check"])
def test_all_problems_are_printed_and_nothing_is_written(command):
    write("wall.csv", HEADER + "A,LC1,6,3000,8,x,5,20\nB,LC1,4000,3000,0,26000000,5,\n")
    problems = run(command, "wall.csv", status=2).splitlines()
    assert sorted(problem.split(": ")[1] for problem in problems) == [
        "wall.csv, row 2, column 'length_mm'",
        "wall.csv, row 2, column 'sigma_x_mpa'",
        "wall.csv, row 3, column 'sigma_x_mpa'",
        "wall.csv, row 3, column 'tau_mpa'",
        "wall.csv, row 3, column 'thickness_mm'",
    ]
    assert not Path("out").exists()


def test_fe_signs_are_refused_and_the_remedy_gives_the_clean_result():
    write("clean.csv", WALL)
    write("fe.csv", WALL.replace("30,5", "-30,-5"))
    assert "input.compression" in run("check", "fe.csv", status=2)
    run("check", "fe.csv", "--set", "input.compression=negative", status=3)
    run("check", "clean.csv", status=3, out="clean")
    assert read("out/checks.csv").equals(read("clean/checks.csv"))


def test_too_many_candidates():
    write("wall.csv", WALL)
    limits = ["--set", "search.max_stiffeners=1000000000", "--set", "search.min_spacing_mm=0.001"]
    assert "limit" in run("optimize", "wall.csv", *limits, status=2)


def test_a_small_workbook_that_unpacks_to_a_huge_one():
    with zipfile.ZipFile("wall.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/worksheets/sheet1.xml", bytes(60_000_000))
    assert "unpacks to 60 MB" in run("optimize", "wall.xlsx", status=2)


def test_a_result_never_overwrites_an_input():
    write("checks.csv", WALL)
    before = snapshot()
    assert "is an input of this run" in run("check", "checks.csv", status=2, out=".")
    assert snapshot() == before


def test_a_file_that_excel_holds_open_leaves_all_earlier_results(monkeypatch):
    write("wall.csv", WALL)
    run("check", "wall.csv", status=3)
    write("wall.csv", WALL.replace("30,", "60,"))
    before, replace = snapshot(), Path.replace

    def locked(source, target):
        if Path("out/checks.csv") in (source, target):
            raise PermissionError(13, "The process cannot access the file")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert "checks.csv: it is open in Excel" in run("check", "wall.csv", status=2)
    assert snapshot() == before


def test_our_layouts_read_back_with_odd_names_and_a_panel_that_has_none():
    names = ["=1+1", "-2", "@a/..\\b", "007", "1.10", "NA", "$x^$ <b>"]
    rows = [f"{name},+LC,4000,3000,8,30,5,20\n" for name in names]
    write("wall.csv", HEADER + "".join(rows) + "hopeless,+LC,4000,3000,8,900,900,900\n")
    run("optimize", "wall.csv", status=3)
    layouts = read("out/layouts.csv")
    assert layouts.panel.tolist() == ["'=1+1", "'-2", "'@a/..\\b", *names[3:], "hopeless"]
    assert layouts.status.tolist() == ["ok"] * len(names) + ["no-layout"]

    run("check", "wall.csv", "--layouts", "out/layouts.csv", status=3)
    checks = read("out/checks.csv")
    assert checks[["panel", "utilisation"]].equals(layouts[["panel", "utilisation"]])
    assert (checks.utilisation.astype(float) > 1).tolist() == [False] * len(names) + [True]


def test_only_confirmed_layouts_are_kept():
    write("wall.csv", WALL + "B,LC1,4000,3000,8,30,5,20\n")
    write("keep.csv", "panel;stiffeners;profile;confirmed\nA;9;hp 300×11;yes\nB;9;HP300x11;no\n")
    run("optimize", "wall.csv", "--set", "search.keep=keep.csv", status=0)
    assert (read("out/layouts.csv").profile == "HP300x11").tolist() == [True, False]


def test_a_cp1252_console():
    write("wall.csv", WALL.replace("sigma_x_mpa", "σx [MPa]").replace("A,", "Стена ø,"))
    finished = subprocess.run(
        [sys.executable, "-m", "stiffopt", "check", "wall.csv"],
        env=os.environ | {"PYTHONIOENCODING": "cp1252:strict"},
        capture_output=True,
        encoding="cp1252",
    )
    assert finished.returncode == 3, finished.stderr
    assert "'sigma_x [MPa]' as sigma_x" in finished.stdout
    assert " ø" in finished.stdout


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("cp1252", "\r")]
)
def test_a_scenario_as_notepad_saves_it(encoding, line_end):
    write("sør.csv", WALL)
    write("study.toml", f'[input]{line_end}panels = "sør.csv"{line_end}', encoding)
    assert "Read sør.csv" in run("check", "study.toml", status=3)


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        (r'panels = "C:\Users\wall.csv"', "'single quotes'"),
        (r'panels = "cases\new.csv"', "'single quotes'"),
        ("panels = “wall.csv”", "straight quotes"),
        ("panels = wall.csv", "Put text in quotes"),
        ("[loads]\npressure_mpa = 0,0021", "decimal point"),
    ],
)
def test_slips_in_a_scenario(line, remedy):
    write("study.toml", f"[input]\n{line}\n")
    assert remedy in run("optimize", "study.toml", status=2)
