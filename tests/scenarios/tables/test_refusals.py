"""Bad input is refused with its file, row and column, and all at once."""

import tracemalloc

import pytest

from scenarios.tables import limits
from tests.scenarios.tables.helpers import CLEAN, HEADER, ROWS, read, refusal, table

# With these before it, a row is read the quick way, by pandas.
MANY = [f"P{number},LC1,4000,3000,8,10.5,5,5" for number in range(300)]


@pytest.mark.parametrize("before", [[], MANY], ids=["short", "long"])
@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("C,LC1,4000,3000,8,,5,5", ", column 'sigma_x_mpa': the cell is empty"),
        ("C,LC1,4000,3000,8, ,5,5", ", column 'sigma_x_mpa': the cell is empty"),
        (",LC1,4000,3000,8,1,5,5", ", column 'panel': the cell is empty"),
        ("C,,4000,3000,8,1,5,5", ", column 'load_case': the cell is empty"),
        *(
            (f"C,LC1,4000,3000,8,1,5,{cell}", f", column 'tau_mpa': '{cell}' is not a number")
            for cell in [
                "NaN",
                "nan",
                "inf",
                "n/a",
                "#REF!",
                "True",
                "1.2.3",
                "5MPa",
                "1_0",
                "10²",
                "(5)",
                "5-",
                "0x10",
                "1e",
            ]
        ),
        ("C,LC1,4000,3000,8,1,5,1e999", ", column 'tau_mpa': "),
        ("C,LC1,4000,3000,0,1,5,5", ", column 'thickness_mm': 0 mm is not above zero"),
        ("C,LC1,4000,-3000,8,1,5,5", ", column 'width_mm': -3,000 mm is not above zero"),
        ("C,LC1,6,3000,8,1,5,5", ", column 'length_mm': 6 mm is implausible"),
        ("C,LC1,6.000,3000,8,1,5,5", ", column 'length_mm': 6 mm is implausible"),
        ("C,LC1,4000,3000,0.008,1,5,5", ", column 'thickness_mm': 0.008 mm is implausible"),
        ("C,LC1,4000,3000,8,26000000,5,5", ", column 'sigma_x_mpa': 26,000,000 MPa is implausible"),
        (ROWS[0], ", column 'panel': panel 'A' in load case 'LC1' is a repeat of wall.csv, row 2"),
        ("A,LC2,6000,5000,9,1,5,5", ", column 'thickness_mm': panel 'A' has 9 mm here, but 8 mm"),
        ("C,LC1,4000,3000,8,1,5,5,5", ": it has more cells than the header's 8"),
        ("C,LC1,4000,3000,8,1,5,5,5,5,5", ": it has more cells than the header's 8"),
        ("C,LC1,4000,3000,8,1,5", ": it has 7 cells and the header has 8"),
        ('"C,LC1,4000,3000,8,1,5,5', ": a quotation mark is never closed"),
    ],
)
def test_a_bad_row(tmp_path, before, row, message):
    problems = refusal(tmp_path, table(ROWS[0], *before, "", row, ROWS[1])).splitlines()
    assert len(problems) == 1
    assert problems[0].startswith(f"wall.csv, row {len(before) + 4}{message}")


def test_all_problems_come_at_once(tmp_path):
    rows = ["A,LC1,6000,5000,8,x,1,1", "A,LC1,6000,4000,8,1,1,", "B,LC1,6,5000,0,1,1,1"]
    message = refusal(tmp_path, "Title\n" + table(*rows))
    for place in ("3, column 'sigma_x", "4, column 'tau", "4, column 'width", "4, column 'panel"):
        assert f"wall.csv, row {place}" in message
    assert message.count("wall.csv, row 5") == 2


def test_a_whole_column_in_the_wrong_unit_is_one_message(tmp_path):
    message = refusal(tmp_path, table(*MANY).replace("length_mm", "length_m"))
    assert "\n" not in message
    assert "4,000 m (4,000,000 mm) is implausible" in message
    assert "and 269 more" in message


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (HEADER, "no rows under the header"),
        ("one,two\n1,2", "no header of a panel table"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old xls"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (bytes(range(256)) * 4, "not a text table"),
        (CLEAN.encode("utf-16")[:-1], "cut short"),
        (CLEAN.replace("tau_mpa", "Skjaer"), "no column for tau_mpa. Not recognised: 'Skjaer'"),
        (CLEAN.replace("panel,", "thing,"), "no column for panel"),
        (CLEAN.replace("_mpa", ""), "no unit is stated for 'sigma_x', 'sigma_y', 'tau'"),
        (CLEAN.replace("_mm", ""), "input.length_unit"),
        (CLEAN.replace("tau_mpa", "tau [kN]"), "'kN' is not a unit of stress"),
        (CLEAN.replace("length_mm", "length [MPa]"), "'MPa' is not a unit of length"),
        (table(",,m,mm,mm,MPa,MPa,MPa", *ROWS), "'length_mm': it has two units, mm and m"),
        (table(ROWS[0] + ",1", extra=",Sx [MPa]"), "'sigma_x_mpa' and 'Sx [MPa]' could each be"),
        (CLEAN.replace("_mpa", "_pa"), "the largest stress is only 7.95e-05 MPa"),
        (CLEAN.replace("_mpa", "_kpa"), "the largest stress is only 0.0795 MPa"),
        (table(ROWS[0] + ",2100", extra=",pressure_mpa"), "2,100 MPa is implausible"),
        (table(ROWS[0] + ",0.0021", extra=",p [kPa]"), "largest pressure is only 2.1e-06 MPa"),
        pytest.param(CLEAN + "," * 600_000, "row 4: it is longer than the limit", id="long row"),
        (table(ROWS[0] + ",NaN", extra=",pressure_mpa"), "'NaN' is not a number"),
        (table(ROWS[0] + ",0.355", extra=",yield_mpa"), "0.355 MPa is implausible"),
        (table(ROWS[0] + ",z", extra=",x_axis"), "'z' is not understood. Write u or v"),
        (table(ROWS[0] + ",0.01", ROWS[1], extra=",pressure_mpa"), "row 3: it has 8 cells"),
        (
            table("C,1,4000,3000,8,1,5,5,5,", ROWS[0] + ",", ROWS[1] + ",", extra=",note"),
            "row 2: it has more",
        ),
        (table(ROWS[0] + ',"', ROWS[1] + ',"', extra=",note"), "row 2: a stray quotation mark"),
        ("Panel L b t Sx Sy Sxy\nm m mm MPa MPa MPa\nA 6 5 8 1 1 1", "which unit belongs to which"),
        (table(ROWS[0], ROWS[0]).replace("load_case", "situation"), "input.columns.load_case"),
    ],
)
def test_a_bad_table(tmp_path, content, message):
    assert message in refusal(tmp_path, content)


def test_files_that_cannot_be_opened(tmp_path):
    (tmp_path / "walls.csv").write_text(CLEAN)
    (tmp_path / "cases").mkdir()
    assert "no such file. Did you mean 'walls.csv'?" in refusal(tmp_path)
    assert "it is a folder" in refusal(tmp_path, name="cases")
    assert "No file matches 'lc*.csv'" in refusal(tmp_path, name="lc*.csv")
    assert "no such file" in refusal(tmp_path, name="~$walls.csv")
    assert "the path" in refusal(tmp_path, name="a" * 300)
    assert "'single quotes'" in refusal(tmp_path, name="cases\new.csv")
    assert "Set input.panels" in refusal(tmp_path, panels=[])


def test_slips_in_input_columns(tmp_path):
    assert "Did you mean 'pressure'?" in refusal(tmp_path, CLEAN, columns={"presure": "q"})
    assert "has no column 'q'" in refusal(tmp_path, CLEAN, columns={"pressure": "q"})


def stresses(*pairs):
    return table(*(f"P{n},LC1,4000,3000,8,{x},{y},5" for n, (x, y) in enumerate(pairs)))


@pytest.mark.parametrize(
    "pairs", [[(-50, -10), (-20, 0)], [(-100, 5), (-80, 4)], [(-10, -10), (-10, 60)]]
)
def test_mostly_negative_stresses_need_their_sign_stated(tmp_path, pairs):
    assert "Set input.compression" in refusal(tmp_path, stresses(*pairs))
    assert read(tmp_path, compression="negative").panels.sigma_x[0] == -pairs[0][0]
    assert read(tmp_path, compression="positive").panels.sigma_x[0] == pairs[0][0]


@pytest.mark.parametrize(
    "pairs", [[(0, 0)], [(50, -1), (0, -2)], [(10, 5)] * 4 + [(-200, 0)], [(50, 10), (-20, -5)]]
)
def test_some_tension_is_no_refusal(tmp_path, pairs):
    assert read(tmp_path, stresses(*pairs)).panels.sigma_x[:, 0].tolist() == [x for x, _ in pairs]


def test_other_headers_than_ours_earn_less_trust_in_their_sign(tmp_path):
    ours = stresses((-150, 0), (50, 10))
    assert "1 of 3 stresses are negative" in read(tmp_path, ours).reading.warnings[0]
    assert "Set input.compression" in refusal(tmp_path, ours.replace("sigma_x_mpa", "Sx [MPa]"))
    slight = stresses((50, -1), (50, 10))
    assert read(tmp_path, slight).reading.warnings == ()
    (warning,) = read(tmp_path, slight.replace("sigma_x_mpa", "Sx [MPa]")).reading.warnings
    assert "Set input.compression" in warning


def test_one_file_in_too_small_a_unit_is_warned_of(tmp_path):
    for name, stress in (("a", "26e6"), ("b", "26")):
        text = table(f"A,{name},6000,5000,8,{stress},0,0").replace("_mpa", "_pa")
        (tmp_path / f"{name}.csv").write_text(text)
    (warning,) = read(tmp_path, name="*.csv").reading.warnings
    assert warning.startswith("b.csv, column 'sigma_x_pa': read in Pa")


@pytest.mark.parametrize("row", [65_536])
@pytest.mark.parametrize(
    "balance", [[], ["Z,1,4000,3000,8,1,5"]], ids=["alone", "with a short row"]
)
def test_a_long_row_is_seen_where_pandas_starts_a_new_block(tmp_path, row, balance):
    rows = [f"A,{number},4000,3000,8,1,5,5" for number in range(row + 2)]
    rows[row] += ",5"
    assert f"row {row + 2}: it has more cells" in refusal(tmp_path, table(*rows, *balance))


def test_the_sign_in_the_table_and_in_the_settings_must_agree(tmp_path):
    text = table(ROWS[0] + ",positive", extra=",compression")
    assert "but input.compression says negative" in refusal(tmp_path, text, compression="negative")
    assert "but row 2 says positive" in refusal(tmp_path, text + ROWS[1] + ",negative")


def semicolons(row, unit="mpa"):
    return HEADER.replace(",", ";").replace("mpa", unit) + "\n" + row


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        (semicolons("A;1;6000;5000;8;1,250;10;20"), 1250, 1.25),
        (semicolons("A;1;6000;5000;8;1.250;10;20"), 1.25, 1250),
        (semicolons("A;1;6000;5000;8;26,400;9000;0", "kpa"), 26.4, 0.0264),
        (semicolons("A;1;6000;5000;8;1,250;10.5;20"), 1250, 1.25),
        (semicolons("A;1;6000;5000;8,5;26.400;9000.5;0", "kpa"), 0.0264, 26.4),
        (table('A,1,6000,5000,8,"1,250",10,20'), 1250, 1.25),
    ],
)
def test_a_number_that_reads_two_ways(tmp_path, text, point, comma):
    assert "row 2, column 'sigma_x_" in (message := refusal(tmp_path, text))
    assert "input.decimal" in message
    assert read(tmp_path, decimal="point").panels.sigma_x == pytest.approx(point)
    assert read(tmp_path, decimal="comma").panels.sigma_x == pytest.approx(comma)


@pytest.mark.parametrize(
    ("text", "sigma_x"),
    [
        (semicolons("A;1;6000;5000;8;1,250;10,5;20"), 1.25),
        (semicolons("A;1;6000;5000;8;1,250;0,125;20"), 1.25),
        (semicolons("A;1;6000;5000;8;26,400;10;20"), 26.4),
        (semicolons("A;1;6.000;5.000;8;1,250;10;20"), 1.25),
        (semicolons("A;1;6,000;5,000;8;26,400;0;0", "kpa"), 26.4),
        (table("A,1,6000,5000,8,1.250,10,20"), 1.25),
    ],
)
def test_a_number_that_the_rest_of_the_table_settles(tmp_path, text, sigma_x):
    panels = read(tmp_path, text).panels
    assert (panels.length, panels.sigma_x) == (6000, sigma_x)


def test_input_decimal_holds_in_a_long_table_too(tmp_path):
    text = table(*(f"P{number},1,4000,3000,8,26.400,0,0" for number in range(300)))
    assert read(tmp_path, text.replace("mpa", "kpa"), decimal="comma").panels.sigma_x[0] == 26.4


def test_too_many_rows_are_refused_in_little_memory(tmp_path):
    (tmp_path / "wall.csv").write_bytes(CLEAN.encode() + b"A,1\n" * limits.MAX_ROWS)
    tracemalloc.start()
    message = refusal(tmp_path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "limit of 5,000,000 rows" in message
    assert peak < 5e6


def test_the_limit_on_rows_holds_over_all_files(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 3)
    for name in "ab":
        (tmp_path / f"{name}.csv").write_text(CLEAN)
    assert "up to b.csv have more than the limit of 3 rows" in refusal(tmp_path, name="*.csv")


def test_a_lopsided_table_is_refused_before_it_is_padded(tmp_path):
    rows = [f"P{n},1,4000,3000,8,1,1,1\nA,{n},4000,3000,8,1,1,1" for n in range(4000)]
    assert "4,001 panels with up to 4,000 load cases" in refusal(tmp_path, table(*rows))
