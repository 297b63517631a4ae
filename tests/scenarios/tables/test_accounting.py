"""Whatever a table holds is read, or named in a warning."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stiffopt
from scenarios.grades import yield_of_grade
from scenarios.messages import InputError
from tests.scenarios.tables.helpers import (
    CLEAN,
    HEADER,
    ROWS,
    read,
    refusal,
    table,
    warnings,
    workbook,
)

SIZES = "panel,length_mm,width_mm,thickness_mm"


def test_a_clean_table_raises_no_warning_and_says_what_is_assumed(tmp_path):
    reading = read(tmp_path, table(ROWS[0] + ",checked by AB", extra=",Remark")).reading
    assert reading.warnings == ()
    said = "\n".join(reading.lines)
    assert "Yield stress: 355 MPa where the input has none" in said
    assert "Pressure: 0 MPa where the input has none" in said


@given(
    title=st.from_regex(r"Zq[a-z]{2,8}( \[(kPa|m|kN)\])?", fullmatch=True),
    cell=st.sampled_from(["12", "-0.5", "1e3", '"1,5"', "12 kPa", "0"]),
    place=st.integers(0, 8),
)
def test_any_column_of_numbers_is_named_until_it_is_ignored(tmp_path_factory, title, cell, place):
    rows = [line.split(",") for line in CLEAN.splitlines()]
    for row, new in zip(rows, (title, "", cell), strict=True):
        row.insert(place, new)
    folder, content = tmp_path_factory.mktemp("table"), "\n".join(map(",".join, rows))
    assert title in warnings(folder, content)
    assert warnings(folder, content, ignore=[title]) == warnings(folder, ignore=["zq*"]) == ""


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (table(ROWS[0] + ",,12", ROWS[1] + ",,7", extra=",,"), "column 10 (no header)"),
        ("Design pressure,25,kPa\n\n" + CLEAN, "row 1"),
        ("Wall 3,Design pressure 25 kPa\n" + CLEAN, "25 kPa"),
        ("All plates are S235\n" + CLEAN, "S235"),
        ("# deck load = 15\n" + CLEAN, "deck load = 15"),
        ("Stresses in ksi\n" + CLEAN, "is read in MPa"),
        (
            table(ROWS[0] + ",9", extra=",p [kPa]")
            .replace("tau_mpa", "tau_mpa,pressure_mpa")
            .replace("-79.5", "-79.5,0.01"),
            "'p [kPa]'",
        ),
    ],
)
def test_numbers_and_units_around_the_table(tmp_path, content, named):
    assert named in warnings(tmp_path, content)


def test_any_sheet_of_numbers_is_named_until_it_is_ignored(tmp_path):
    book = workbook(tmp_path, Panels=CLEAN, Snow="Zone,Value\nNorth,2.5", Notes="Made by AB")
    said = warnings(tmp_path, **book)
    assert "sheet 'Snow'" in said and "Notes" not in said
    assert warnings(tmp_path, **book, ignore=["Snow"]) == ""


def test_our_own_results_read_back_in_silence(cli):
    cli("optimize", "example:side-wall", "--set", "plate.corrosion_mm=0.5")
    for layouts in ("layouts.csv", "handover/layouts.xlsx"):
        said = cli("check", "example:side-wall", "--layouts", f"results/{layouts}")
        assert "Warning" not in said


def test_a_unit_in_a_mapped_header_is_never_replaced(tmp_path):
    mapped = {"columns": {"sigma_x": "Along [ksi]"}, "stress_unit": "MPa"}
    panels = read(tmp_path, CLEAN.replace("sigma_x_mpa", "Along [ksi]"), **mapped).panels
    assert panels.sigma_x[0, 0] == pytest.approx(26.5 * 6.894757)
    mapped["columns"] = {"sigma_x": "Along [kN]"}
    assert "'kN' is not a unit" in refusal(
        tmp_path, CLEAN.replace("sigma_x_mpa", "Along [kN]"), **mapped
    )


TWO_CASES = {
    "merged headings": f"""\
,,,,ULS,,,ALS,,
{SIZES},Sx [MPa],Sy [MPa],Sxy [MPa],Sx [MPa],Sy [MPa],Sxy [MPa]
A,6000,5000,8,10,11,12,20,21,22
B,4000,3500,9,30,31,32,40,41,42""",
    "cases under each stress": """\
panel,length_mm,width_mm,thickness_mm,Sx [MPa],,Sy [MPa],,Sxy [MPa],
,,,,ULS,ALS,ULS,ALS,ULS,ALS
A,6000,5000,8,10,20,11,21,12,22
B,4000,3500,9,30,40,31,41,32,42""",
    "labels in the titles": f"""\
{SIZES},ULS Sx [MPa],ULS Sy [MPa],ULS Sxy [MPa],ALS Sx [MPa],ALS Sy [MPa],ALS Sxy [MPa]
A,6000,5000,8,10,11,12,20,21,22
B,4000,3500,9,30,31,32,40,41,42""",
    "blocks of rows": f"""\
Load case: ULS
{SIZES},Sx [MPa],Sy [MPa],Sxy [MPa]
A,6000,5000,8,10,11,12
B,4000,3500,9,30,31,32

Load case: ALS
{SIZES},Sx [MPa],Sy [MPa],Sxy [MPa]
A,6000,5000,8,20,21,22
B,4000,3500,9,40,41,42""",
    "a case in its first row only": f"""\
LC,{SIZES},Sx [MPa],Sy [MPa],Sxy [MPa]
ULS,A,6000,5000,8,10,11,12
,B,4000,3500,9,30,31,32
ALS,A,6000,5000,8,20,21,22
,B,4000,3500,9,40,41,42""",
    "units in the headings": """\
,,Sizes [m],,Plate,Stresses [kPa],,
Panel,LC,Length,Width,thickness [mm],Sx,Sy,Sxy
A,ULS,6,5,8,10000,11000,12000
A,ALS,6,5,8,20000,21000,22000
B,ULS,4,3.5,9,30000,31000,32000
B,ALS,4,3.5,9,40000,41000,42000""",
    "line loads": f"""\
{SIZES},LC,Nx [kN/m],Ny [N/mm],Nxy [MN/m]
A,6000,5000,8,ULS,80,88,0.096
A,6000,5000,8,ALS,160,168,0.176
B,4000,3500,9,ULS,270,279,0.288
B,4000,3500,9,ALS,360,369,0.378""",
}


@pytest.mark.parametrize("in_excel", [False, True])
@pytest.mark.parametrize("form", TWO_CASES)
def test_ordinary_arrangements(tmp_path, form, in_excel):
    merge = ("E1:G1", "H1:J1") if form == "merged headings" else ()
    text = TWO_CASES[form]
    source = workbook(tmp_path, merge, Wall=text) if in_excel else {"content": text}
    found = read(tmp_path, **source, compression="positive")
    panels, first = found.panels, np.array([[10, 20], [30, 40]])
    assert panels.case_names == ("ULS", "ALS") and found.reading.warnings == ()
    np.testing.assert_allclose([panels.length, panels.thickness], [[6000, 4000], [8, 9]])
    np.testing.assert_allclose(
        [panels.sigma_x, panels.sigma_y, panels.tau], [first, first + 1, first + 2]
    )


def test_a_line_load_takes_no_unit_from_the_settings(tmp_path):
    content = CLEAN.replace("sigma_x_mpa", "Nx")
    assert "needs a unit of its own" in refusal(tmp_path, content, stress_unit="MPa")


@pytest.mark.parametrize(
    ("title", "cell", "mpa"),
    [
        ("Pressure [barg]", 0.5, 0.05),
        ("Pressure [bar(g)]", 0.5, 0.05),
        ("Pressure [mH2O]", 4, 4 * 1000 * 9.80665e-6),
        ("Head [m]", 4, 4 * 1025 * 9.80665e-6),
    ],
)
def test_pressure_in_other_terms(tmp_path, title, cell, mpa):
    found = read(tmp_path, table(f"{ROWS[0]},{cell}", extra=f",{title}"))
    assert found.panels.pressure[0, 0] == pytest.approx(mpa)
    assert found.reading.warnings == ()


def test_a_sheet_of_pressures_by_panel_and_case(tmp_path):
    stresses = TWO_CASES["line loads"]
    by_case = "Panel,LC,Pressure [kPa]\nB,ALS,4\nA,ULS,1\nB,ULS,3\nA,ALS,2"
    found = read(tmp_path, **workbook(tmp_path, Wall=stresses, Loads=by_case))
    np.testing.assert_allclose(found.panels.pressure, [[0.001, 0.002], [0.003, 0.004]])
    partial = workbook(tmp_path, Wall=stresses, Loads="Panel,Pressure [kPa]\nA,5")
    assert "as pressure on B, it gives none" in warnings(tmp_path, **partial)
    slip = workbook(tmp_path, Wall=stresses, Loads=by_case.replace("B,ALS", "B,SLS"))
    assert "row 2, column 'LC': no table has stresses" in refusal(tmp_path, **slip)


@pytest.mark.parametrize(
    ("grade", "mpa"),
    [
        *[("S355", 355), ("S355J2+N", 355), ("S 420 G2+M", 420), ("S235JR", 235)],
        *[("NV36", 355), ("NV D36", 355), ("AH36", 355), ("DH32", 315), ("EH40", 390)],
        *[("VL E420", 420), ("NV-NS", 235), ("Grade A", 235), ("VL A27S", 265)],
        *[("A36", None), ("6082-T6", None), ("S3550", None), ("S355/S235", None), ("", None)],
    ],
)
def test_grades(grade, mpa):
    assert yield_of_grade(grade) == mpa


@pytest.mark.parametrize("title", ["Steel grade", "Material", "Yield"])
def test_steel_as_a_grade(tmp_path, title):
    found = read(tmp_path, table(ROWS[0] + ",S235", ROWS[1] + ",NV32", extra=f",{title}"))
    assert list(found.panels.yield_stress) == list(found.panels.stiffener_yield) == [235, 315]
    assert found.reading.warnings == ()


def test_a_grade_that_we_dont_know(tmp_path):
    assert "'316L' is an unknown" in warnings(tmp_path, table(ROWS[0] + ",316L", extra=",Grade"))


def test_overlapping_panels(tmp_path):
    def placed(u):
        return table(ROWS[0] + ",0,0", f"{ROWS[1]},{u},0", extra=",u_mm,v_mm")

    assert "Panels overlap: 'A' and 'B'" in warnings(tmp_path, placed(3000))
    assert warnings(tmp_path, placed(5000)) == ""


def test_a_name_has_a_limit(tmp_path):
    assert "limit of 500 characters" in refusal(tmp_path, table("A" * 501 + ROWS[0][1:]))


def one_panel(**layout):
    names, cells = HEADER.split(","), ROWS[0].split(",")
    return pd.DataFrame([dict(zip(names, cells, strict=True)) | layout])


@pytest.mark.parametrize(
    ("profile", "area"),
    [("L250x90x10/15", 235 * 10 + 90 * 15), ("T400x12/150x20", 400 * 12 + 150 * 20)],
)
def test_designations_with_a_slash(profile, area):
    summary = stiffopt.check(one_panel(stiffeners=1, profile=profile)).summary
    assert summary["added_mass_kg"] == pytest.approx(area * 6000 * 7.85e-6)


def test_stiffeners_that_overlap_are_refused_and_never_picked():
    wide = "T400x12/300x20"
    with pytest.raises(InputError, match="overlap: each is 300 mm wide, and they are 250 mm"):
        stiffopt.check(one_panel(stiffeners=19, profile=wide))
    crowded = {"search.min_stiffeners": 19, "search.min_spacing_mm": 100}
    picked = stiffopt.optimize(one_panel(), settings=crowded | {"catalogue.stiffeners": [wide]})
    assert picked.layouts["status"][0] != "ok"


def test_a_utilisation_limit_above_one():
    with pytest.raises(InputError, match="max_utilisation"):
        stiffopt.optimize(one_panel(), settings={"rules.max_utilisation": 90})
    lenient = stiffopt.optimize(one_panel(), settings={"rules.max_utilisation": 1.05})
    assert "lets layouts pass that FAIL" in lenient.summary["warnings"][0]


def test_a_catalogue_has_a_limit(tmp_path):
    path = tmp_path / "bars.csv"
    path.write_text("name\n" + "".join(f"FB{100 + k / 100:g}x12\n" for k in range(10_001)))
    with pytest.raises(InputError, match="limit is 10,000 profiles"):
        stiffopt.optimize(one_panel(), settings={"catalogue.file": str(path)})


@pytest.mark.parametrize("cell", ["S235", "deck load 25 kPa"])
def test_an_amount_or_a_grade_in_a_column_of_text(tmp_path, cell):
    assert "column 'Remark'" in warnings(tmp_path, table(f"{ROWS[0]},{cell}", extra=",Remark"))


def test_a_heading_that_may_be_meant_for_the_column_before_it_too(tmp_path):
    content = ",,,Sizes in cm\n" + CLEAN.replace("length_mm,width_mm", "Length,Width")
    assert "'Length' in mm, 'Sizes in cm Width' in cm" in warnings(
        tmp_path, content, length_unit="mm"
    )


@pytest.mark.parametrize(("title", "cell"), [("fy [MPa]", "460"), ("Grade", "S460")])
def test_a_heading_can_make_the_steel_the_stiffeners(tmp_path, title, cell):
    content = ",,,,,,,,Stiffener\n" + table(f"{ROWS[0]},{cell}", extra=f",{title}")
    panels = read(tmp_path, content).panels
    assert (panels.yield_stress[0], panels.stiffener_yield[0]) == (355, 460)
