import re
import zipfile
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from stiffopt.output import write_workbook
from stiffopt.output.workbook import Cell, Column, Sheet, Style


def part(path, name):
    with zipfile.ZipFile(path) as archive:
        return ElementTree.fromstring(archive.read(f"xl/{name}.xml"))


def texts_as_excel_reads_them(path):
    """By ECMA-376, 22.9.2.19: _xHHHH_ is that character. openpyxl follows it only in part."""
    strings = [each.text for each in part(path, "sharedStrings").iterfind(".//{*}t")]
    cells = part(path, "worksheets/sheet1").iterfind(".//{*}c[@t='s']/{*}v")
    return [
        re.sub("_x([0-9a-fA-F]{4})_", lambda code: chr(int(code[1], 16)), strings[int(cell.text)])
        for cell in cells
    ]


def test_workbook(tmp_path):
    frame = pd.DataFrame({"panel": ["=A1", "007", "#N/A\x07"], "u": [0.5, np.nan, np.inf], "n": 2})
    write_workbook(tmp_path / "a.xlsx", {"a/b": frame, "A-B": frame[:0]})
    book = load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["a-b", "A-B 2"]
    sheet = book.worksheets[0]
    assert list(sheet.values) == [
        ("panel", "u", "n"),
        ("=A1", 0.5, 2),
        ("007", None, 2),
        ("#N/A\ufffd", "inf", 2),
    ]
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert (sheet.freeze_panes, sheet["A1"].font.bold) == ("A2", True)


def test_a_sheet_has_totals_that_need_no_recalculation(tmp_path):
    table = pd.DataFrame({"Part": ["a", "<r>b&</r>"], "Mass": [1234567.5, 2.0]})
    columns, heading = {"Mass": Column("#,##0.0", is_summed=True)}, [Cell("=title", Style())]
    sheets = {"totals": Sheet(table, columns, heading, foot=[{"Mass": 7}]), "plain": table}
    write_workbook(tmp_path / "a.xlsx", sheets)
    sheet = load_workbook(tmp_path / "a.xlsx", data_only=True)["totals"]
    assert list(sheet.values) == [
        ("=title", None),
        (None, None),
        ("Part", "Mass"),
        ("a", 1234567.5),
        ("<r>b&</r>", 2),
        ("Total", 1234569.5),
        (None, 7),
    ]
    assert (sheet.auto_filter.ref, sheet.print_title_rows) == ("A3:B5", "$3:$3")
    assert sheet.column_dimensions["B"].width > len("1,234,569.5")
    assert load_workbook(tmp_path / "a.xlsx")["totals"]["B6"].value == "=SUBTOTAL(9,B4:B5)"


@pytest.mark.parametrize(
    ("footer", "written"),
    [("R&D\n&P", "R&&D &&P"), ("O&G", "O&&&B&BG"), ("x" + "&" * 300, "x" + "&&" * 99)],
)
def test_a_footer_stays_text(tmp_path, footer, written):
    write_workbook(tmp_path / "a.xlsx", {"a": Sheet(pd.DataFrame({"n": [1]}), footer=footer)})
    with zipfile.ZipFile(tmp_path / "a.xlsx") as archive:
        page = ElementTree.fromstring(archive.read("xl/worksheets/sheet1.xml"))
    assert page.findtext(".//{*}oddFooter") == f"&L{written}&R&A, page &P of &N"


def test_a_row_is_as_high_as_its_wrapped_text(tmp_path):
    table = pd.DataFrame({"note": ["short", "seven77 " * 6]})
    write_workbook(tmp_path / "a.xlsx", {"a": Sheet(table, {"note": Column(width=20)})})
    rows = load_workbook(tmp_path / "a.xlsx").active.row_dimensions
    assert (rows[2].height, rows[3].height) == (None, 3 * 15)


AWKWARD = [*"=+-@<>&\"' \t\nø甲😀_", "_x0041_", "x0041_", "_x005F_", "]]>", "&amp;", "<r>", "</c>"]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=5).map("".join)))
def test_any_text_stays_itself(tmp_path_factory, texts):
    path = tmp_path_factory.mktemp("texts") / "a.xlsx"
    write_workbook(path, {"a": pd.DataFrame({"name": texts})})
    assert texts_as_excel_reads_them(path) == ["name", *texts]
    guarded = [bool(cell.quotePrefix) for cell in load_workbook(path).active["A"][1:]]
    assert guarded == [text[0] in "=+-@" for text in texts]


def test_each_kind_of_value_keeps_its_type(tmp_path):
    pairs = [
        *[(same, same) for same in (True, 1, 0, False, -2.5, 1e-300, 1e22, "1")],
        *[(empty, None) for empty in (None, pd.NA, pd.NaT, np.nan, "")],
        (np.float32(0.5), 0.5),
        (np.int8(3), 3),
        (np.True_, True),
        (-np.inf, "-inf"),
        ([1, "a"], "[1, 'a']"),
        ("a\0b\ud800\uffff\r\n", "a\ufffdb\ufffd\ufffd\n"),
    ]
    values = pd.Series([given for given, _ in pairs], dtype=object)
    write_workbook(tmp_path / "a.xlsx", {"a": pd.DataFrame({"v": values})})
    read = [cell.value for cell in load_workbook(tmp_path / "a.xlsx").active["A"][1:]]
    assert [(type(v), v) for v in read] == [(type(v), v) for _, v in pairs]


def test_every_cell_of_a_long_table_has_its_own_value_and_style(tmp_path):
    random, colours = np.random.default_rng(0), ["#112233", "#445566", "#778899"]
    numbers, fills = random.integers(0, 4000, 2100) / 8, random.choice(colours, 2100).tolist()
    shaded = [Cell(n, Style(bg_color=f)) for n, f in zip(numbers.tolist(), fills, strict=True)]
    table = pd.DataFrame({"row": range(2100), "shaded": shaded, "late": [0.0] * 2099 + [-1e9]})
    wide = pd.DataFrame([range(30)])
    write_workbook(tmp_path / "a.xlsx", {"wide": wide, "long": table})
    book = load_workbook(tmp_path / "a.xlsx")
    sheet = book["long"]
    assert list(sheet.values)[1:] == list(zip(table["row"], numbers, table["late"], strict=True))
    assert [f"#{cell.fill.fgColor.rgb[2:]}" for cell in sheet["B"][1:]] == fills
    assert sheet.column_dimensions["C"].width > len("-1,000,000,000.0")
    assert book["wide"]["AD2"].value == 29
    streamed = load_workbook(tmp_path / "a.xlsx", read_only=True)  # which trusts the stated extent
    assert [each.calculate_dimension() for each in streamed] == ["A1:AD2", "A1:C2101"]
    streamed.close()


def test_a_table_past_the_last_row_runs_on_in_another_sheet(tmp_path, monkeypatch):
    monkeypatch.setattr("stiffopt.output.workbook._ROWS_PER_SHEET", 10)
    write_workbook(tmp_path / "a.xlsx", {"a": pd.DataFrame({"n": range(25)})})
    sheets = pd.read_excel(tmp_path / "a.xlsx", sheet_name=None)
    assert max(map(len, sheets.values())) <= 10
    assert pd.concat(sheets.values())["n"].tolist() == list(range(25))


@pytest.mark.parametrize("text", ["a" * 32_768, "😀" * 16_384, "a" + "😀" * 16_384], ids=len)
def test_a_text_that_no_cell_can_hold_says_that_it_is_cut(tmp_path, text):
    write_workbook(tmp_path / "a.xlsx", {"a": pd.DataFrame({"note": [text, text[:-1]]})})
    _, cut, whole = texts_as_excel_reads_them(tmp_path / "a.xlsx")
    assert 32_760 < len(cut.encode("utf-16-le")) // 2 <= 32_767
    assert "cut short" in cut and whole == text[:-1]
