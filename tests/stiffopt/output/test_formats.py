import csv
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scenarios.text import from_cell_text
from stiffopt.output import as_cell_text, safe_file_names
from stiffopt.output.csv_file import write_csv
from stiffopt.output.number_text import float_bytes
from stiffopt.output.strict_json import json_text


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
