"""A file or a sheet for each load case, geometry apart, and what is special to workbooks."""

import datetime
import zipfile

import pytest
from openpyxl import Workbook

from scenarios.tables import limits
from tests.scenarios.tables.helpers import CLEAN, HEADER, assert_is_clean, read, refusal

GEOMETRY = "Panel,Length [m],Width [m],t [mm]\nA,6,5,8\nB,4,3.5,10\n"
STRESSES = "Panel,Sx [MPa],Sy [MPa],Sxy [MPa]\nB,{0},0,0\nA,{0}0,0,0\n"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def workbook(folder, sheets, change=lambda book: None):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            cells = line.split(",")
            sheet.append(
                [float(c) if c.strip("-").replace(".", "").isdigit() else c for c in cells]
            )
    change(book)
    book.save(folder / "wall.xlsx")
    return {"name": "wall.xlsx"}


@pytest.mark.parametrize(
    "settings",
    [
        {"panels": "lc*.csv", "geometry": "geometry.csv"},
        {"panels": "*.csv", "geometry": "geometry.csv"},
        {"panels": ["geometry.csv", "lc2.csv", "lc*.csv"]},
    ],
)
def test_a_file_for_each_case_with_geometry_apart(tmp_path, settings):
    files = {
        "geometry.csv": GEOMETRY,
        "lc10.csv": STRESSES.format(3),
        "lc2.csv": STRESSES.format(2),
    }
    write(tmp_path, files | {"~$lc2.csv": "Excel's lock file"})
    result = read(tmp_path, **settings)
    assert result.panels.case_names == ("lc2", "lc10")
    assert result.panels.sigma_x.tolist() == [[20, 30], [2, 3]]
    assert result.panels.thickness.tolist() == [8, 10]
    assert {path.name for path in result.reading.files} == set(files)
    assert result.reading.warnings == ()


def test_a_glob_passes_over_the_layouts_but_no_load_case(tmp_path):
    files = {"a.csv": CLEAN, "b.csv": STRESSES.format(1), "layouts.csv": "panel,stiffeners\nA,0"}
    write(tmp_path, files)
    panels = read(tmp_path, name="*.csv", geometry="a.csv", layouts="layouts.csv").panels
    assert panels.case_names == ("LC1", "b")


def test_cases_are_named_by_folder_where_the_files_share_a_name(tmp_path):
    write(tmp_path, {"g.csv": GEOMETRY, **{f"{n}/s.csv": STRESSES.format(1) for n in ("a", "b")}})
    assert read(tmp_path, name="*/s.csv", geometry="g.csv").panels.case_names == ("a", "b")


def test_brackets_in_a_name_or_a_folder_are_no_glob(tmp_path):
    write(tmp_path, {"run [2]/wall [1].csv": CLEAN, "run [2]/wall 1.txt": ""})
    assert_is_clean(read(tmp_path / "run [2]", name="wall [1].csv").panels)
    assert_is_clean(read(tmp_path / "run [2]", name="*.csv").panels)


def test_panels_that_only_one_of_the_tables_has(tmp_path):
    write(tmp_path, {"g.csv": GEOMETRY + "C,3,3,8\n", "s.csv": STRESSES.format(1)})
    result = read(tmp_path, name="s.csv", geometry="g.csv")
    assert list(result.panels.names) == ["A", "B"]
    assert "no table gives stresses for them: 'C'" in result.reading.warnings[0]
    message = refusal(tmp_path, STRESSES.format(1) + "D,1,1,1", geometry="g.csv")
    assert message == "wall.csv, row 4, column 'Panel': panel 'D' has no geometry. Add it to g.csv."


def test_a_pressure_in_the_geometry_table_acts_in_every_case(tmp_path):
    geometry = "Panel,L [m],b [m],t [mm],p [kPa]\nA,6,5,8,5\nB,4,3.5,10,\n"
    write(tmp_path, {"g.csv": geometry, "1.txt": STRESSES.format(1), "2.txt": STRESSES.format(2)})
    loads = {"loads": {"pressure_mpa": 0.002}}
    panels = read(tmp_path, name="*.txt", geometry="g.csv", sections=loads).panels
    assert panels.pressure.tolist() == [[0.005, 0.005], [0.002, 0.002]]


def test_problems_in_and_between_files_come_at_once(tmp_path):
    write(tmp_path, {"a.csv": CLEAN, "b.csv": CLEAN.replace("3500", "3600"), "c.csv": ""})
    message = refusal(tmp_path, name="*.csv")
    assert (
        "b.csv, row 3, column 'width_mm': panel 'B' has 3600 mm here, but 3500 mm in a" in message
    )
    assert "is a repeat of a.csv, row 2" in message
    assert "c.csv is empty" in message


def test_the_sheet_with_the_table_is_found(tmp_path):
    result = read(tmp_path, **workbook(tmp_path, {"Cover": "Panel\nLength", "Data": CLEAN}))
    assert_is_clean(result.panels)
    assert "Sheets of wall.xlsx not read: 'Cover'" in result.reading.lines


def test_a_sheet_by_name(tmp_path):
    file = workbook(tmp_path, {"Rev A": CLEAN.replace("26.5", "1"), "Rev B": CLEAN})
    assert "input.sheet" in refusal(tmp_path, **file)
    assert_is_clean(read(tmp_path, sheet="rev b", **file).panels)
    assert "one of 'Rev A', 'Rev B'" in refusal(tmp_path, sheet="Rev C", **file)


@pytest.mark.parametrize("settings", [{}, {"sheet": "ULS*", "geometry": "wall.xlsx"}])
def test_a_sheet_for_each_case(tmp_path, settings):
    sheets = {"ULS a": STRESSES.format(2), "ULS b": STRESSES.format(3), "Plates": GEOMETRY}
    panels = read(tmp_path, **workbook(tmp_path, sheets), **settings).panels
    assert panels.case_names == ("ULS a", "ULS b")
    assert dict(zip(panels.names, panels.sigma_x.tolist(), strict=True)) == {
        "A": [20, 30],
        "B": [2, 3],
    }


def test_a_case_sheet_that_lacks_a_column_is_not_passed_over(tmp_path):
    sheets = {"a": CLEAN, "b": CLEAN.replace("LC1", "LC2").replace("tau_mpa", "x")}
    message = refusal(tmp_path, **workbook(tmp_path, sheets))
    assert "sheet 'b', row 1: the header has no column for tau_mpa" in message


def test_a_hidden_sheet_is_left_with_a_warning(tmp_path):
    def hide(book):
        book["Old"].sheet_state = "hidden"

    result = read(tmp_path, **workbook(tmp_path, {"New": CLEAN, "Old": CLEAN}, hide))
    (warning,) = result.reading.warnings
    assert "hidden sheet 'Old' are NOT USED" in warning


def test_names_read_as_excel_shows_them_and_merged_cells_fill_down(tmp_path):
    def dress(book):
        book["S"]["A2"].number_format = "000"
        book["S"]["A4"].number_format = "0.00"
        book["S"].merge_cells("A2:A3")

    rows = ["7,1,4000,3000,8,1,1,1", ",2,4000,3000,8,1,1,1", "1.1,1,4000,3000,8,1,1,1"]
    panels = read(tmp_path, **workbook(tmp_path, {"S": "\n".join([HEADER, *rows])}, dress)).panels
    assert (list(panels.names), panels.case_names) == (["007", "1.10"], ("1", "2"))


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [
        ("F3", "=2*F2", "row 3, column 'sigma_x_mpa': the formula has never been calculated"),
        ("F3", "#DIV/0!", "row 3, column 'sigma_x_mpa': '#DIV/0!' is not a number"),
        ("F3", True, "row 3, column 'sigma_x_mpa': 'True' is not a number"),
        ("A3", datetime.date(2001, 11, 1), "row 3, column 'panel': Excel has made a date"),
    ],
)
def test_bad_cells_of_a_workbook(tmp_path, cell, value, message):
    file = workbook(tmp_path, {"S": CLEAN}, lambda book: book["S"].__setitem__(cell, value))
    assert f"wall.xlsx, sheet 'S', {message}" in refusal(tmp_path, **file)


def rewrite(path, *replacements):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for old, new in replacements:
        assert any(old in content for content in parts.values())
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def test_a_formulas_zero_counts_only_if_excel_calculated_it(tmp_path):
    file = workbook(tmp_path, {"S": CLEAN}, lambda book: book["S"].__setitem__("G3", "=1-1"))
    with zipfile.ZipFile(tmp_path / "wall.xlsx") as archive:
        formula = archive.read("xl/worksheets/sheet1.xml").partition(b"</f>")[2].partition(b"</c>")
    rewrite(tmp_path / "wall.xlsx", (b"</f>" + formula[0], b"</f><v>0</v>"))
    assert "never been calculated" in refusal(tmp_path, **file)
    rewrite(tmp_path / "wall.xlsx", (b' fullCalcOnLoad="1"', b""))
    assert_is_clean(read(tmp_path, **file).panels)


def test_a_wrong_stated_size_loses_no_rows(tmp_path):
    file = workbook(tmp_path, {"S": CLEAN})
    rewrite(tmp_path / "wall.xlsx", (b'ref="A1:H3"', b'ref="A1:H2"'))
    assert_is_clean(read(tmp_path, **file).panels)


def test_a_sheet_named_by_a_number(tmp_path):
    file = workbook(tmp_path, {"2023": CLEAN.replace("26.5", "1"), "2024": CLEAN})
    assert_is_clean(read(tmp_path, sheet=2024, **file).panels)


def test_the_limit_on_unpacked_size(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 5000)
    assert "unpacks to" in refusal(tmp_path, **workbook(tmp_path, {"S": CLEAN}))
