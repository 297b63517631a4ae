"""Any table, written in any form, reads back the same."""

import csv
import io
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from scenarios.messages import InputError
from tests.scenarios.tables.helpers import read

SPELLINGS = [
    ["panel", "Panel ID", "Plate"],
    ["load_case", "LC", "Load Case"],
    ["length", "Plate Length", "L"],
    ["width", "b", "Bredde"],
    ["thickness", "t", "Plate thickness"],
    ["sigma_x", "Sx", "σx"],
    ["sigma_y", "Sy", "σ_y"],
    ["tau", "Sxy", "τxy"],
]
LENGTHS = {"mm": 1, "cm": 10, "m": 1000}
STRESSES = {"MPa": 1, "N/mm²": 1, "kPa": "0.001", "kN/m2": "0.001", "Pa": "0.000001"}
NAMES = [
    "007",
    "1.10",
    "1.1",
    "NA",
    "nan",
    "=A1",
    "-5",
    "a,b",
    "a;b",
    'a "b"',
    "Dekk ø",
    "1e3",
    "#4",
]


def decimals(low, high, places):
    scale = 10**places
    return st.integers(low * scale, high * scale).map(lambda number: Decimal(number) / scale)


@st.composite
def tables(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True))
    # The longer tables go the quick way, on which pandas reads the numbers.
    cases = [f"{number:02}" for number in range(draw(st.sampled_from([1, 2, 3, 210])))]
    stress = st.tuples(decimals(1, 300, 3), decimals(-50, 200, 1), decimals(-150, 150, 3))
    stresses = draw(st.lists(stress, min_size=1, max_size=5))
    rows = []
    for name in names:
        sizes = draw(st.tuples(*[decimals(300, 12000, 0)] * 2, decimals(4, 40, 1)))
        for case in cases:
            rows.append([name, case, *sizes, *stresses[len(rows) % len(stresses)]])
    return rows


@st.composite
def forms(draw):
    def pick(*choices):
        return draw(st.sampled_from(choices))

    mark, thousands = pick((".", ""), (",", ""), (".", ","), (",", "."), (",", "\xa0"), (".", "'"))
    return {
        "workbook": pick(False, False, False, True),
        "encoding": pick("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"),
        "separator": pick(",", ";", "\t"),
        "line_end": pick("\n", "\r\n", "\r"),
        "quoting": pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL),
        "sep_line": pick(False, True),
        "mark": mark,
        "thousands": thousands,
        "minus": pick("-", "−"),
        "title": pick([], [["Panel stresses, rev. B"], []], [["Project:", "Length of wall"]]),
        "units_in": pick("{} [{}]", "{} ({})", "{}_{}", "row"),
        "units": ["", "", *(pick(*LENGTHS) for _ in "lwt"), *(pick(*STRESSES) for _ in "xyt")],
        "titles": [pick(str, str.upper)(pick(*spellings)) for spellings in SPELLINGS],
        "order": draw(st.permutations(range(10))),  # with an empty column and one of notes
        "empty_rows": pick(False, True),
        "sign": pick(1, -1),
    }


def written_number(value, form):
    if form["workbook"]:
        return float(value)
    marks = {",": form["thousands"], ".": form["mark"], "-": form["minus"]}
    return f"{value.normalize() + 0:,f}".translate(str.maketrans(marks))


def cells_of(rows, form):
    units = form["units"]
    header = [[*form["titles"], "", "Note"], [*units, "", ""]]
    if form["units_in"] != "row":
        pairs = zip(*header, strict=True)
        header = [[form["units_in"].format(t, unit) if unit else t for t, unit in pairs]]
    body = []
    for row in rows:
        signs = [1, 1, 1, form["sign"], form["sign"], 1]
        numbers = [
            written_number(sign * value / Decimal((LENGTHS | STRESSES)[unit]), form)
            for value, unit, sign in zip(row[2:], units[2:], signs, strict=True)
        ]
        body.append([*row[:2], *numbers, "", "ok"])
    lines = [[row[position] for position in form["order"]] for row in header + body]
    if form["empty_rows"]:
        lines = [*lines[:-1], [], lines[-1], [""] * 10, []]
    return form["title"] + lines


def content_of(rows, form):
    cells = cells_of(rows, form)
    if form["workbook"]:
        book, content = Workbook(), io.BytesIO()
        for row in cells:
            book.active.append(row)
        for cell in (cell for row in book.active for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
        book.save(content)
        return content.getvalue()
    text = io.StringIO()
    if form["sep_line"]:
        text.write(f"sep={form['separator']}{form['line_end']}")
    options = {"lineterminator": form["line_end"], "quoting": form["quoting"]}
    csv.writer(text, delimiter=form["separator"], **options).writerows(cells)
    try:
        return text.getvalue().encode(form["encoding"])
    except UnicodeEncodeError:  # cp1252 has no Greek letters and no Unicode minus
        return text.getvalue().encode()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("forms")


@settings(max_examples=250)
@given(tables(), forms())
def test_any_table_in_any_form_reads_back_the_same(folder, rows, form):
    compression = "positive" if form["sign"] > 0 else "negative"
    try:
        panels = read(folder, content_of(rows, form), compression=compression).panels
    except InputError as error:
        # The one refusal allowed, and its remedy must work.
        assert all("reads two ways" in problem for problem in error.problems), error
        panels = read(folder, compression=compression, decimal=form["mark"]).panels
    count = len(panels.case_names)
    assert list(panels.names) == [row[0] for row in rows[::count]]
    assert panels.case_names == tuple(row[1] for row in rows[:count])
    expected = np.array([row[2:] for row in rows], dtype=float).reshape(-1, count, 6)
    sizes = np.column_stack([panels.length, panels.width, panels.thickness])
    np.testing.assert_array_equal(sizes, expected[:, 0, :3])
    stresses = np.stack([panels.sigma_x, panels.sigma_y, panels.tau], axis=-1)
    np.testing.assert_allclose(stresses, expected[..., 3:], rtol=1e-13)


@settings(max_examples=60)
@given(st.binary(max_size=6), st.integers(0, 400), st.integers(0, 8), tables(), forms())
def test_a_damaged_file_is_read_or_refused_but_never_crashes(folder, junk, at, cut, rows, form):
    content = content_of(rows, form)
    try:
        panels = read(folder, content[:at] + junk + content[at + cut :]).panels
    except InputError as error:
        assert all(
            "wall.csv" in problem or "more problems" in problem for problem in error.problems
        )
    else:
        assert np.isfinite([panels.sigma_x, panels.sigma_y, panels.tau, panels.pressure]).all()
        assert (panels.thickness > 0).all()
