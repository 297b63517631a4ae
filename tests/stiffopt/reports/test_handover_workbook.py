"""The workbook's sheets for people, and what its sheets for programs keep."""

import json

import openpyxl
import pandas as pd
import pytest

import stiffopt
from scenarios.grades import grade_text, yield_of_grade
from stiffopt.reports.drawing.palette import FAILING, USAGE_BANDS
from tests.optimizer.problems import one_panel

S355, S235 = "355 MPa (S355 or H36)", "235 MPa (S235 or NS)"
REPORT = {"project": "=S355 deck, 25 kPa", "document": "R&D-7", "revision": 2, "date": "2027-01-05"}
FB100_KG_M, FB200_KG_M = 7.85, 12.56


def panels(names):
    table = pd.concat([one_panel((5, 1, 1), length=6000, width=3000)] * len(names))
    return table.assign(panel=names)


def rows_of(sheet):
    """Each by the header, which is the row above the frozen pane."""
    top = sheet[sheet.freeze_panes].row - 1
    header, *rows = sheet.iter_rows(min_row=top, values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def picked(sheet, *headers):
    return [tuple(row[header] for header in headers) for row in rows_of(sheet)]


def colour(cell):
    return "#" + cell.fill.fgColor.rgb[2:].lower()


def checked(folder, table, settings=None):
    stiffopt.check(table, settings, out=folder)
    return openpyxl.load_workbook(folder / "checked/handover/layouts.xlsx", data_only=True)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("workbook")


@pytest.fixture(scope="module")
def book(folder):
    """The same pieces in two steels, and a panel that fails."""
    table = panels(["a", "b", "mild", "weak"]).assign(
        yield_mpa=[355, 355, 235, 355],
        stiffeners=[5, 6, 7, 1],
        profile=["FB100x10"] * 3 + ["FB200x8"],
    )
    return checked(folder, table, {"report": REPORT})


def test_programs_find_their_sheets_first_with_keys_and_no_totals(book, folder):
    sheets = pd.read_excel(folder / "checked/handover/layouts.xlsx", sheet_name=None)
    assert list(sheets)[:6] == [
        *("Layouts", "Governing checks", "Bill of materials", "Cut list", "Summary", "Settings")
    ]
    pd.testing.assert_frame_equal(
        sheets["Layouts"], pd.read_csv(folder / "checked/layouts.csv"), check_dtype=False
    )
    assert sheets["Cut list"].to_dict("records") == [
        {
            "profile": "FB100x10",
            "piece_length_mm": 6000,
            "pieces": 18,
            "grades": f"{S235}; {S355}",
            "marks": "M1; M2",
            "panels": "mild (7), a (5), b (6)",
        }
    ]
    assert sheets["Bill of materials"].iloc[:, :3].to_numpy().tolist() == [["FB100x10", 18, 108]]


def test_the_overview_has_the_title_block_and_says_what_fails(book):
    assert book.active.title == "Layouts"  # as released programs expect
    said = dict(book["Overview"].values)
    block = [said[label] for label in ("Project", "Document", "Revision", "Date")]
    assert block == ["=S355 deck, 25 kPa", "R&D-7", "2", "2027-01-05"]
    assert said["Verdict"] == "3 of 4 panels pass."
    for name in ("Overview", "Panel schedule", "Check results", "Steel to order", "Pieces to cut"):
        texts = [value for row in book[name].values for value in row]
        assert "FAILING: 1 of 4 panels, not to be built: weak." in texts


def test_grades_are_ordered_and_cut_apart(book):
    assert picked(book["Pieces to cut"], "Mark", "Grade", "Pieces", "Panels (pieces in each)") == [
        ("M1", S235, 7, "mild (7)"),
        ("M2", S355, 11, "a (5), b (6)"),
        ("Total", None, 18, None),
    ]
    assert picked(book["Panel schedule"], "Status", "Plate grade", "Piece marks")[:4] == [
        ("OK", S355, "5×M2"),
        ("OK", S355, "6×M2"),
        ("OK", S235, "7×M1"),
        ("FAILS", S355, None),
    ]


def test_the_totals_lead_to_those_of_the_summary(book, folder):
    billed, failing = 108 * FB100_KG_M, 6 * FB200_KG_M
    masses = [row["Mass (kg)"] for row in rows_of(book["Steel to order"])]
    each = [42 * FB100_KG_M, 66 * FB100_KG_M]
    assert masses == pytest.approx([*each, billed, failing, billed + failing])
    summary = json.loads((folder / "checked/summary.json").read_text("utf-8"))
    for totals in (rows_of(book["Panel schedule"])[-1], dict(book["Overview"].values)):
        assert totals["Weld (m)"] == summary["weld_m"] == 19 * 12
        assert totals["Added mass (kg)"] == pytest.approx(billed + failing)
        assert totals["Cost"] == pytest.approx(summary["cost"])


def test_every_sheet_is_set_up_for_printing(book):
    for sheet in book:
        assert sheet.page_setup.orientation == "landscape"
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight == 0
        assert sheet.oddFooter.right.text == "&A, page &P of &N"
        assert sheet.print_title_rows or sheet.title == "Overview"
    assert "R&&D-7, revision 2" in book["Pieces to cut"].oddFooter.left.text


@pytest.mark.parametrize(
    ("limit", "expected"), [(1.0, USAGE_BANDS[1][1]), (0.62, USAGE_BANDS[4][1]), (0.59, FAILING)]
)
def test_colours_show_the_share_of_the_limit(tmp_path, limit, expected):
    """In tension only yield counts: 213 MPa is 0.6 of 355."""
    table = one_panel((-213, 0, 0), length=600, width=600).assign(stiffeners=0, pressure_mpa=0.0)
    rules = {"max_utilisation": limit, "material_factor": 1}
    book = checked(tmp_path, table, {"rules": rules, "input.compression": "positive"})
    shaded = []
    for name in ("Layouts", "Governing checks", "Panel schedule", "Check results"):
        first = book[name][book[name].freeze_panes].row
        for header, cell in zip(book[name][first - 1], book[name][first], strict=True):
            if header.value.lower() in ("utilisation", "yield (5)"):
                assert cell.value == pytest.approx(0.6)
                shaded.append((colour(cell), cell.number_format))
            elif "advisory" in header.value:
                shaded.append(cell.fill.fill_type)
    assert shaded == [(expected, "0.000")] * 6 + [None]


def test_a_long_list_of_panels_runs_on_without_counting_twice(tmp_path):
    names = [f"{number:02}" + "x" * 80 for number in range(25)]
    table = panels(names).assign(stiffeners=5, profile="FB100x10", stringers=1)
    book = checked(tmp_path, table)
    rows = [row for row in rows_of(book["Pieces to cut"]) if row["Mark"] == "M1"]
    assert [row["Pieces"] for row in rows] == [125, None, None]
    listed = ", ".join(row["Panels (pieces in each)"] for row in rows)
    assert listed == ", ".join(f"{name} (5)" for name in names)
    assert book["Pieces to cut"]["A4"].value == "NOT CHECKED: stringers without a profile."


def test_a_change_of_plate_is_billed_by_its_grade(tmp_path):
    table = panels(["a", "mild"]).assign(yield_mpa=[355, 235], thickness_mm=8)
    stiffopt.optimize(table, {"search.thicknesses_mm": [40]}, out=tmp_path)
    book = openpyxl.load_workbook(tmp_path / "handover/layouts.xlsx", data_only=True)
    kg = pytest.approx(18 * 32 * 7.85)
    assert picked(book["Steel to order"], "Profile", "Grade", "Mass (kg)")[:-1] == [
        ("change of plate", S235, kg),
        ("change of plate", S355, kg),
    ]
    assert book["Steel to order"]["A4"].value.startswith("NEEDS A NEW FE RUN")


def test_it_reads_back_in_silence_whatever_the_title_block_says(tmp_path):
    (tmp_path / "pillars.csv").write_text(
        "pillar,shape,length_mm,diameter_mm,wall_mm,compression_kn\nP1,tube,3000,200,10,9000\n"
    )
    table = panels(["a"]).assign(sigma_x_mpa=80)
    settings = {"input.pillars": str(tmp_path / "pillars.csv")}
    first = stiffopt.optimize(table, settings | {"report": REPORT}, out=tmp_path / "out")
    path = tmp_path / "out/handover/layouts.xlsx"
    again = stiffopt.check(table, settings, layouts=path)
    assert again.summary["warnings"] == first.summary["warnings"]
    assert again.summary["weld_m"] == first.summary["weld_m"] > 0
    pillars = openpyxl.load_workbook(path)["Pillar schedule"]
    assert picked(pillars, "Pillar", "Status", "Grade") == [("P1", "FAILS", S355)]
    assert pillars["A4"].value == "FAILING: 1 pillar: P1."


def test_a_grade_is_named_only_at_its_own_yield_stress():
    assert [grade_text(mpa) for mpa in (355, 345, 354.9)] == [S355, "345 MPa", "354.9 MPa"]
    for mpa in (235, 275, 315, 355, 390, 420, 460, 690):
        names = grade_text(mpa).removesuffix(")").partition("(")[2].split(" or ")
        assert {yield_of_grade(name) for name in names} == {mpa}
