import csv
import json
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from scenarios.text import from_cell_text
from stiffopt.output import as_cell_text, safe_file_names, write_workbook
from stiffopt.output.csv_file import write_csv
from stiffopt.output.number_text import float_bytes
from stiffopt.output.strict_json import json_text
from stiffopt.output.workbook import Cell, Column, Sheet, Style


def as_text(values):
    rows = float_bytes(np.array(values, dtype=float))
    return [row.tobytes().replace(b"\0", b"").decode() for row in rows]


@given(st.lists(st.floats(-1e300, 1e300) | st.floats(-1e6, 1e6), min_size=1))
def test_floats_keep_fifteen_digits(values):
    np.testing.assert_allclose([float(text) for text in as_text(values)], values, rtol=1e-14)


@given(st.lists(st.tuples(st.integers(-(10**13), 10**13), st.integers(0, 4)), min_size=1))
def test_short_decimals_are_written_as_python_writes_them(pairs):
    values = [float(f"{digits}e-{places}") for digits, places in pairs]
    assert as_text(values) == [repr(value) for value in values]


def test_special_floats():
    values = [np.nan, np.inf, -np.inf, -0.0, 0.1 + 0.2, 1e-7, 9999.9999999999999]
    assert as_text(values) == ["", "inf", "-inf", "0.0", "0.3", "1e-07", "10000.0"]


@given(st.text(st.sampled_from("'=+-@\ta ")))
def test_the_guard_disarms_any_text_and_can_be_undone(text):
    assert not as_cell_text(text).startswith(tuple("=+-@\t"))
    assert from_cell_text(as_cell_text(text)) == text


def test_csv_of_every_kind_of_column(tmp_path):
    frame = pd.DataFrame(
        {
            "=name": ["=1+1", 'a "b",\nc', None],
            "count": pd.array([-1, None, 3], dtype="Int64"),
            "flag": [True, False, True],
            "kind": pd.Categorical(["-x", None, "y"]),
            "mixed": [True, 1, -2.5],
            "value": pd.array([-1.5, None, 2], dtype="Float64"),
        }
    )
    write_csv(tmp_path / "a.csv", frame)
    with (tmp_path / "a.csv").open(newline="", encoding="ascii") as file:
        assert list(csv.reader(file)) == [
            ["'=name", "count", "flag", "kind", "mixed", "value"],
            ["'=1+1", "-1", "True", "'-x", "True", "-1.5"],
            ['a "b",\nc', "", "False", "", "1", ""],
            ["", "3", "True", "y", "-2.5", "2.0"],
        ]


@pytest.mark.parametrize("rows", [0, 150_000])
def test_csv_reads_back_in_pandas_with_the_mark_that_excel_needs(tmp_path, rows):
    frame = pd.DataFrame({"panel": "Dekk ø", "σ": np.random.default_rng(0).normal(size=rows)})
    write_csv(tmp_path / "a.csv", frame)
    assert (tmp_path / "a.csv").read_bytes().startswith(b"\xef\xbb\xbfpanel")
    back = pd.read_csv(tmp_path / "a.csv")
    pd.testing.assert_frame_equal(back, frame, check_dtype=False, rtol=1e-11, atol=0)


def test_json_is_strict():
    data = {"a": np.array([1.5, np.nan]), "b": (np.int8(1), np.True_, -np.inf), 3: Path("x/ø")}
    assert json.loads(json_text(data)) == {"a": [1.5, None], "b": [1, True, None], "3": "x/ø"}


AWKWARD = ["a", "A", "a-2", "a/b", "a\\b", "..", "", "CON", "nul.txt", "COM¹", "a.", "ø" * 300]


@given(st.lists(st.sampled_from(AWKWARD) | st.text(), max_size=12))
def test_file_names_are_safe_and_distinct(names):
    stems = safe_file_names(names)
    assert len({stem.casefold() for stem in stems}) == len(names)
    for stem in stems:
        assert 0 < len(stem.encode()) < 100
        assert not re.search(r'[<>:"/\\|?*\x00-\x20]|^[.-]|\.$', stem)
        assert stem.split(".")[0].upper() not in ("CON", "NUL", "COM1")


def test_ordinary_file_names_stay_readable():
    assert safe_file_names(["1.11.1", "side wall", "Dekk_ø"]) == ["1.11.1", "side-wall", "Dekk_ø"]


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
    sheets = {"first": table, "second": Sheet(table, columns, heading, foot=[{"Mass": 7}])}
    write_workbook(tmp_path / "a.xlsx", sheets)
    sheet = load_workbook(tmp_path / "a.xlsx", data_only=True)["second"]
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
    assert load_workbook(tmp_path / "a.xlsx")["second"]["B6"].value == "=SUBTOTAL(9,B4:B5)"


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
