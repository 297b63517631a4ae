"""Forms of the panel table that the property test does not write."""

import numpy as np
import pandas as pd
import pytest

from scenarios.study import load_study
from tests.scenarios.tables.helpers import (
    CLEAN,
    HEADER,
    ROWS,
    assert_is_clean,
    assert_same_panels,
    read,
    refusal,
    table,
)

FORMS = {
    "aligned": "Panel ID   Length [m]  Width [m]  t [mm]  Sx [MPa]  Sy [MPa]  Sxy [MPa]\n"
    "---------  ----------  ---------\n"
    "  A   6  5    8   26.5   9.75  -79.5\n  B   4  3.5  10  12.25  0     40  \n",
    "single spaces": "Panel L [m] b [m] t [mm] Sx (MPa) Sy (MPa) Sxy (MPa)\n"
    "A 6 5 8 26.5 9.75 -79.5\nB 4 3.5 10 12.25 0 40\n",
    "spaces with a units row": "Panel L b t Sx Sy Sxy\n- [m] [m] [mm] [MPa] [MPa] [MPa]\n"
    "A 6 5 8 26.5 9.75 -79.5\nB 4 3.5 10 12.25 0 40\n",
    "markdown": "".join(f"| {row.replace(',', ' | ')} |\n" for row in [HEADER, "---,---", *ROWS]),
    "Fortran exponents": table("A,LC1,6.0D+03,5E3,8.,.265E+02,+9.75,-7.95e1", ROWS[1]),
    "header repeated": table(ROWS[0], HEADER, ROWS[1]),
    "comments": f"# made by a script\n{table(ROWS[0], '# second wall', ROWS[1])}",
    "title with a line break": f'"Side wall\nrev. B"\n{CLEAN}',
    "camel case": CLEAN.replace("length_mm", "LengthMm").replace("sigma_x_mpa", "sigmaXMpa"),
    "words": CLEAN.replace("length_mm", "Length in mm").replace("tau_mpa", "Sxy (avg) [N/mm^2]"),
    "symbol in brackets": CLEAN.replace("thickness_mm", "Thickness (t) [mm]"),
    "a vague header beside a clear one": table(*(f"{row},7" for row in ROWS), extra=",ID"),
    "two vague headers": table(*(f"{row},7" for row in ROWS), extra=",ID").replace(
        "panel", "Plate"
    ),
    "a separator after each row": table(*(f"{row}," for row in ROWS)),
    "names with their symbols": CLEAN.replace("length_mm", "Length a [in mm]")
    .replace("thickness_mm", "Thickness t (mm.)")
    .replace("sigma_x_mpa", "Normal stress σx [N·mm⁻²]"),
    "tau as Excel saves it in cp1252": CLEAN.replace("thickness_mm", "t [mm]").replace(
        "tau_mpa", "t [MPa]"
    ),
    "our name beside another": table(*(f"{row},7" for row in ROWS), extra=",panel_id"),
    "U and V that are no position": table(*(f"{row},0.8,12" for row in ROWS), extra=",U,V [kN]"),
    "quotes after spaces": table('"A", "LC1", "6000", 5000, 8, 26.5, 9.75, -79.5', ROWS[1]),
    "end-of-file mark": CLEAN + "\x1a",
    "separator of its own": "sep=:\n" + CLEAN.replace(",", ":"),
}


@pytest.mark.parametrize("form", FORMS)
def test_form(tmp_path, form):
    assert_is_clean(read(tmp_path, FORMS[form]).panels)


def test_us_units(tmp_path):
    text = "Panel,Length (ft),Width (in),t (in),Sx (ksi),Sy (psi),Sxy (ksi),p (psf)\n"
    panels = read(tmp_path, text + "A,10,100,0.5,10,1000,1,144").panels
    assert (panels.length, panels.width, panels.thickness) == (3048, 2540, 12.7)
    stresses = np.ravel([panels.sigma_x, panels.sigma_y, panels.pressure])
    np.testing.assert_allclose(stresses, [68.94757, 6.894757, 0.006894757], rtol=1e-6)


def test_settings_give_units_only_where_the_file_does_not(tmp_path):
    text = "Panel,L,b [mm],t,Sx,Sy [MPa],Sxy,p\nA,6,5000,8,26500000,9.75,1e6,2.1"
    units = {"length_unit": "m", "thickness_unit": "mm", "stress_unit": "Pa"}
    panels = read(tmp_path, text, pressure_unit="kPa", **units).panels
    assert (panels.length, panels.width, panels.thickness) == (6000, 5000, 8)
    assert (panels.sigma_x, panels.sigma_y, panels.tau) == (26.5, 9.75, 1)
    assert panels.pressure == pytest.approx(0.0021)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("S long [MPa]", {"sigma_x": "S long"}),
        ("S long [MPa]", {"sigma_x": "s LONG [MPa]"}),
        ("S long", {"sigma_x_mpa": "S long"}),
        ("S long", {"S long": "sigma_x_mpa"}),
        ("Sy (top)", {"sigma_x_mpa": "Sy (top)"}),
    ],
)
def test_input_columns(tmp_path, header, columns):
    assert_is_clean(read(tmp_path, CLEAN.replace("sigma_x_mpa", header), columns=columns).panels)


def test_a_unit_in_the_users_header_beats_the_one_in_our_name(tmp_path):
    text = table("A,LC1,6000,5000,8,26500,1,1").replace("sigma_x_mpa", "axial_kpa")
    assert read(tmp_path, text, columns={"sigma_x_mpa": "axial_kpa"}).panels.sigma_x == 26.5


def test_input_columns_can_swap_and_turn_off(tmp_path):
    text = table("A,LC1,6000,5000,8,1,2,3,99", extra=",p")
    columns = {"sigma_x": "sigma_y_mpa", "sigma_y": "sigma_x_mpa", "pressure": ""}
    panels = read(tmp_path, text, columns=columns).panels
    assert (panels.sigma_x, panels.sigma_y, panels.pressure) == (2, 1, 0)


def test_optional_columns_and_their_defaults(tmp_path):
    extra = ",pressure_mpa,sigma_y2_mpa,yield_mpa,stiffener_yield_mpa,group,u_mm,v_mm,x_axis"
    text = table(ROWS[0] + ",-0.01,3,235,,deck,10,20,V", ROWS[1] + ",,,,275,,,,", extra=extra)
    result = read(tmp_path, text, sections={"loads": {"pressure_mpa": 0.002}})
    panels = result.panels
    assert panels.pressure.tolist() == [[-0.01], [0.002]]
    assert panels.sigma_y2.tolist() == [[3], [0]]
    assert panels.sigma_x2 is None
    assert panels.yield_stress.tolist() == [235, 355]
    assert panels.stiffener_yield.tolist() == [235, 275]
    assert panels.group.tolist() == ["deck", ""]
    assert panels.x_along_u.tolist() == [False, True]
    np.testing.assert_array_equal([panels.u, panels.v], [[10, np.nan], [20, np.nan]])
    assert "row 3, column 'pressure_mpa': the cell is empty" in result.reading.warnings[0]
    assert "yield cell is empty" in result.reading.warnings[1]


def test_the_sign_flips_normal_stresses_and_strips_only(tmp_path):
    extra = ",pressure_mpa,sigma_x2_mpa,strip_x_1_mpa,strip_x_3_mpa,compression"
    text = table("A,LC1,6000,5000,8,-20,-10,-5,0.01,-4,-12,,negative", extra=extra)
    panels = read(tmp_path, text).panels
    assert (panels.sigma_x, panels.sigma_y, panels.sigma_x2) == (20, 10, 4)
    assert (panels.tau, panels.pressure, panels.strip_y) == (-5, 0.01, None)
    np.testing.assert_array_equal(panels.strip_x, [[[12, np.nan, np.nan]]])


def test_missing_cases_are_padded_with_the_first_and_warned_of(tmp_path):
    rows = ["B,2,4000,3000,8,1,0,0", "A,1,5000,3000,8,2,0,0", "B,1,4000,3000,8,3,0,0"]
    result = read(tmp_path, table(*rows))
    panels = result.panels
    assert (list(panels.names), panels.case_names) == (["B", "A"], ("2", "1"))
    assert panels.sigma_x.tolist() == [[1, 3], [2, 2]]
    assert panels.case_codes.tolist() == [[0, 1], [1, 1]]
    assert panels.case_count.tolist() == [2, 1]
    assert "'A' lacks 2" in result.reading.warnings[0]


def test_names_that_look_the_same_are_the_same(tmp_path):
    rows = ["Dæk\xa0é ,1,4000,3000,8,1,0,0", "Dæk e\u0301\u200b,2,4000,3000,8,1,0,0"]
    assert list(read(tmp_path, table(*rows)).panels.names) == ["Dæk é"]


def test_other_code_pages_are_named_not_garbled(tmp_path):
    content = CLEAN.replace("A,", "Стенка,").encode("cp1251")
    assert "input.encoding" in refusal(tmp_path, content)
    assert read(tmp_path, encoding="cp1251").panels.names[0] == "Стенка"


def test_a_row_of_totals_is_left_out_with_a_warning(tmp_path):
    result = read(tmp_path, CLEAN + "Total,,10000,8500,18,38.75,9.75,-39.5")
    assert_is_clean(result.panels)
    assert "row 4: 'Total'" in result.reading.warnings[0]


def test_a_closing_note_is_left_out_with_a_warning(tmp_path):
    result = read(tmp_path, CLEAN + "\nExported on 3 May\n")
    assert_is_clean(result.panels)
    assert "row 5: 'Exported on 3 May'" in result.reading.warnings[0]
    assert "the cell is empty" in refusal(tmp_path, CLEAN + "\nPanel C\n")


@pytest.mark.parametrize(
    ("header", "warning"),
    [
        ("Yield stress of plate", "input.columns.yield"),
        ("q [kPa]", "input.columns.pressure"),
        ("Syz [MPa]", "not in global axes"),
    ],
)
def test_an_ignored_column_that_may_matter(tmp_path, header, warning):
    (found,) = read(tmp_path, table(ROWS[0] + ",235", extra=f",{header}")).reading.warnings
    assert warning in found


def test_a_unit_setting_that_the_headers_overrule(tmp_path):
    result = read(tmp_path, CLEAN, stress_unit="ksi", length_unit="mm")
    assert_is_clean(result.panels)
    (warning,) = result.reading.warnings
    assert "input.stress_unit = 'ksi' was not applied" in warning


def test_the_account_of_the_reading(tmp_path):
    text = "Plate;L [m];b [m];t [mm];Sx [kPa];Sy [kPa];Sxy [kPa];Presure [kPa]\n"
    reading = read(tmp_path, (text + "Ø;6;4,5;8;9000;0;0;2").encode("cp1252")).reading
    assert reading.files == (tmp_path / "wall.csv",)
    assert reading.lines[0] == (
        "Read wall.csv (cp1252, semicolons; decimal comma): 1 row, 1 panel, 1 load case (LC1)"
    )
    assert reading.lines[2:5] == (
        "Units: length, width in m; thickness in mm; sigma_x, sigma_y, tau in kPa",
        "Ignored columns: 'Presure [kPa]'",
        "Sign: compression is positive (default)",
    )
    assert "input.columns.pressure" in reading.warnings[0]


@pytest.mark.parametrize(
    "change",
    [
        lambda frame: frame,
        lambda frame: frame.astype(str),
        lambda frame: frame.astype(object),
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype("category"),
        lambda frame: frame.set_index(["panel", "load_case"]),
        lambda frame: frame.assign(yield_mpa=pd.array([None, None], dtype="Int64"), group=None),
    ],
)
def test_dataframes(tmp_path, change):
    expected = read(tmp_path, CLEAN).panels
    frame = change(pd.read_csv(tmp_path / "wall.csv"))
    before = frame.copy()
    assert_same_panels(load_study(frame).panels, expected)
    pd.testing.assert_frame_equal(frame, before)
