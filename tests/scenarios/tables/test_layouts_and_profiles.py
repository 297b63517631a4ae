from dataclasses import astuple

import pandas as pd
import pytest

from checks.profiles import Profile
from scenarios.messages import InputError
from scenarios.tables import GivenLayout, read_layouts, read_profiles
from stiffopt.output import ResultFolder, write_workbook
from tests.scenarios.tables.helpers import CLEAN, ROWS, read, refusal, settings_of, table

LAYOUT = "panel,stiffeners,profile,stringers,stringer_profile,direction\n"
PROFILE = "name,shape,web_height_mm,web_thickness_mm,flange_width_mm,flange_thickness_mm\n"


def layouts(folder, text, names=("A", "B", "007")):
    (folder / "layouts.csv").write_text(text, encoding="utf-8")
    return read_layouts(folder / "layouts.csv", names, settings_of())[0]


def profiles(folder, text):
    (folder / "profiles.csv").write_text(text, encoding="utf-8")
    return read_profiles(folder / "profiles.csv", settings_of())


def test_layouts_as_typed(tmp_path):
    text = (
        "Wall 3\nPanel ID;Stiffeners;Profile;Stringers;Direction\n007;3,0;hp200×10;1;Y\nA;0;-;;\n"
    )
    assert layouts(tmp_path, text) == [
        GivenLayout("007", 3, "hp200×10", 1, "", "y", True, "layouts.csv, row 3"),
        GivenLayout("A", 0, "", 0, "", "x", True, "layouts.csv, row 4"),
    ]


def test_confirmed_and_no_layout(tmp_path):
    text = "panel,status,stiffeners,profile\nA,no-layout,,\nB,ok,0,\n"
    assert [(x.stiffeners, x.confirmed) for x in layouts(tmp_path, text)] == [(0, False), (0, True)]
    text = "panel,status,stiffeners,profile\nA,no-layout,9,HP200x10\n"
    assert [(x.stiffeners, x.confirmed) for x in layouts(tmp_path, text)] == [(9, False)]
    text = "panel,stiffeners,confirmed\nA,0,TRUE\nB,0,\n007,0,no\n"
    assert [layout.confirmed for layout in layouts(tmp_path, text)] == [True, False, False]


@pytest.mark.parametrize("form", ["csv", "xlsx", "frame", "csv through pandas"])
def test_our_own_files_read_back_with_any_name(tmp_path, form):
    names = ["=1+1", "+A", "-2", "@x", "'=x", "'a", "007", "1.10", "NA", 'ø, "b"', "#N/A"]
    frame = pd.DataFrame({"panel": names, "stiffeners": 2.0, "profile": "=p", "spacing_mm": 1.5})
    with ResultFolder(tmp_path) as results:
        results.write_csv("csv", frame)
        write_workbook(results.path("xlsx"), {"Summary": frame[["panel"]], "Layouts": frame})
    again = pd.read_csv(tmp_path / "csv", keep_default_na=False)
    source = {"frame": frame, "csv through pandas": again}.get(form, tmp_path / form)
    found = read_layouts(source, names, settings_of())[0]
    assert [astuple(layout)[:3] for layout in found] == [(name, 2, "=p") for name in names]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("C,1,HP200x10,0,,x", "column 'panel': there is no panel 'C'"),
        ("7,1,HP200x10,0,,x", "Excel may have made a number of '007'"),
        ("B,2,,0,,x", "column 'profile': stiffeners need a profile"),
        ("B,,HP200x10,0,,x", "column 'stiffeners': the cell is empty, but a profile is named"),
        ("B,0,,1,,x", "column 'stringers': stringers carry stiffeners"),
        ("B,2.5,HP200x10,0,,x", "column 'stiffeners': '2.5' is not a count"),
        ("B,2,HP200x10,-1,,x", "column 'stringers': '-1' is not a count"),
        ("B,two,HP200x10,0,,x", "column 'stiffeners': 'two' is not a number"),
        ("B,2,HP200x10,0,,z", "column 'direction': 'z' is not understood"),
        ("A,4,HP200x10,0,,x", "has 4 stiffeners HP200x10 along x here, but 3 stiffeners"),
    ],
)
def test_bad_layouts(tmp_path, row, message):
    with pytest.raises(InputError) as error:
        layouts(tmp_path, f"{LAYOUT}A,3,HP200x10,0,,x\n{row}")
    (problem,) = error.value.problems
    assert problem.startswith("layouts.csv, row 3")
    assert message in problem


def test_layouts_in_the_panel_table(tmp_path):
    assert read(tmp_path, CLEAN).layouts is None
    second = ROWS[0].replace("LC1", "LC2")
    rows = [ROWS[0] + ",,", second + ",3,HP 200x10", ROWS[1] + ",,"]
    assert read(tmp_path, table(*rows, extra=",stiffeners,profile")).layouts == [
        GivenLayout("A", 3, "HP 200x10", 0, "", "x", True, "wall.csv, row 3"),
        GivenLayout("B", 0, "", 0, "", "x", True, "wall.csv, row 4"),
    ]
    rows[0] = ROWS[0] + ",3,HP180x9"
    assert "Make its rows agree" in refusal(tmp_path, table(*rows, extra=",stiffeners,profile"))


def test_profiles_in_any_unit(tmp_path):
    text = "Name;Type;hw [cm];tw [mm];bf [m];tf [mm]\n01;T;30;9;0,24;11,5\nbar;Flat;15;12;;\n"
    assert profiles(tmp_path, text + "FB 100x8;;;;;")[0] == [
        Profile("01", "tee", 300, 9, 240, 11.5),
        Profile("bar", "flat", 150, 12),
        Profile("FB100x8", "flat", 100, 8),
    ]


def test_a_bulbs_total_height_is_not_taken_for_its_web(tmp_path):
    (bulb,), _ = profiles(tmp_path, "name,height_mm,thickness_mm\nHP200x10,200,10\n")
    assert bulb.height == pytest.approx(200)
    _, reading = profiles(tmp_path, PROFILE + "HP200x10,bulb,200,10,38,20")
    assert "clear of the flange or bulb" in reading.warnings[0]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("b,channel,200,10,50,10", "'channel' is not understood"),
        ("b,,200,10,50,10", "column 'shape': the cell is empty"),
        ("b,tee,200,10,,10", "column 'flange_width_mm': the cell is empty"),
        ("b,tee,0.2,10,50,10", "0.2 mm is implausible"),
        ("b,tee,200,10,50,0.01", "0.01 mm is implausible"),
        ("b,flat,200,10,50,10", "a flat bar has no flange"),
        ("b,,,,,", "'b' is not a designation"),
        ("A,flat,200,10,0,0", "'A' is already in row 2"),
    ],
)
def test_bad_profiles(tmp_path, row, message):
    with pytest.raises(InputError) as error:
        profiles(tmp_path, f"{PROFILE}a,flat,100,8,,\n{row}")
    (problem,) = error.value.problems
    assert problem.startswith("profiles.csv, row 3")
    assert message in problem
