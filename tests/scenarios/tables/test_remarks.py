"""An amount, a unit or a sign is named wherever it is written, and other text is left in peace."""

import zipfile

import pytest
from openpyxl.comments import Comment

from tests.scenarios.tables.helpers import CLEAN, ROWS, read, refusal, table, warnings, workbook

BARE = CLEAN.replace("sigma_x_mpa", "Sx")


def in_a_title(folder, text):
    return {"content": f'"{text}"\n{CLEAN}'}


def in_a_column(folder, text):
    return {"content": table(f'{ROWS[0]},"{text}"', f"{ROWS[1]},", extra=",Remark")}


def in_the_headers_row(folder, text):
    return workbook(folder, edit=lambda sheet: sheet.cell(1, 11, text), Wall=CLEAN)


def on_another_sheet(folder, text):
    return workbook(folder, Wall=CLEAN, Notes=text)


def in_a_comment(folder, text):
    def edit(sheet):
        sheet["F1"].comment = Comment(text, "")

    return workbook(folder, edit=edit, Wall=CLEAN)


def in_the_footer(folder, text):
    def edit(sheet):
        sheet.oddFooter.left.text, sheet.oddFooter.left.size = text, 10
        sheet.oddFooter.right.text = "Page &P of &N"

    return workbook(folder, edit=edit, Wall=CLEAN)


def in_a_text_box(folder, text):
    """As ECMA-376 part 1, 20.5 has it. Excel splits a paragraph into runs."""
    source, spec = workbook(folder, Wall=CLEAN), "http://schemas.openxmlformats.org"
    with zipfile.ZipFile(folder / "wall.xlsx", "a") as archive:
        archive.writestr(
            "xl/worksheets/_rels/sheet1.xml.rels",
            f'<Relationships xmlns="{spec}/package/2006/relationships"><Relationship Id="rId1"'
            f' Type="{spec}/officeDocument/2006/relationships/drawing"'
            ' Target="../drawings/drawing1.xml"/></Relationships>',
        )
        runs = "".join(f"<a:r><a:t>{part}</a:t></a:r>" for part in (text[:-2], text[-2:]))
        archive.writestr(
            "xl/drawings/drawing1.xml",
            f'<xdr:wsDr xmlns:xdr="{spec}/drawingml/2006/spreadsheetDrawing"'
            f' xmlns:a="{spec}/drawingml/2006/main"><xdr:twoCellAnchor><xdr:sp><xdr:txBody>'
            f"<a:p>{runs}</a:p></xdr:txBody></xdr:sp></xdr:twoCellAnchor></xdr:wsDr>",
        )
    return source


PLACES = [
    in_a_title,
    in_a_column,
    in_the_headers_row,
    on_another_sheet,
    in_a_comment,
    in_the_footer,
    in_a_text_box,
]


@pytest.mark.parametrize("place", PLACES)
def test_a_remark_is_weighed_wherever_it_stands(tmp_path, place):
    for text, said in (
        ("Blast of 25 kPa", "NOT USED"),
        ("All values in ksi", "is read in MPa"),
        ("Tension is positive", "compression is read as positive"),
    ):
        assert said in warnings(tmp_path, **place(tmp_path, text))
    assert warnings(tmp_path, **place(tmp_path, "Made by AB in mm and MPa")) == ""


@pytest.mark.parametrize(
    "text",
    [
        *["Pressure: 25", "Load factor 1.3", "multiply by 1.3", "Stresses x 10", "Water head 5 m"],
        *["Yield 235", "0.5 bar inside", "20-30", "2x10", "NV A", "S 235", "Steel: A36"],
        *["Dimensions [in]", "mm/ksi", "Stresses in daN/cm2", "UNITS: N M"],
        *["compression negative", "Tensile stress is +ve", "negative = compression", "tension +"],
    ],
)
def test_remarks_that_matter(tmp_path, text):
    assert text in warnings(tmp_path, **in_a_title(tmp_path, text))


@pytest.mark.parametrize(
    "text",
    [
        *["Project 4711 rev 2", "Stresses 2026-01-05 10:30", "Module M at EL +25.5 m", "Rev A"],
        *["Checked by PA", "Flat bar option", "Loads for wall 3", "Wind in m/s", "Tension - see p"],
        *["Compression positive, tension negative", "https://example.com/?id=870924"],
    ],
)
def test_remarks_that_dont(tmp_path, text):
    assert warnings(tmp_path, **in_a_title(tmp_path, text)) == ""


def test_a_sign_that_agrees_with_the_setting(tmp_path):
    content = "Tension positive\n" + table("A,LC1,6000,5000,8,-26,-9,70")
    assert warnings(tmp_path, content, compression="negative") == ""


def test_a_unit_in_a_name(tmp_path):
    assert "its name says" in warnings(tmp_path, BARE, name="wall_ksi.csv", stress_unit="MPa")
    assert "its name says" in warnings(tmp_path, **workbook(tmp_path, **{"Wall ksi": CLEAN}))
    assert "a load case says 'ULS [ksi]'" in warnings(tmp_path, CLEAN.replace("LC1", "ULS [ksi]"))


def test_a_note_on_units_is_about_all_sheets(tmp_path):
    loads = "Panel,Pressure [kPa]\nA,5\nB,5"
    book = workbook(tmp_path, Wall=CLEAN, Loads=loads, Notes="Pressures in kPa")
    assert warnings(tmp_path, **book) == ""


def formatted(folder, rows, **formats):
    def edit(sheet):
        for cell, unit in formats.items():
            sheet[cell].number_format = f'0.0 "{unit}"'

    lines = [BARE.splitlines()[0], *(f"P{k}{ROWS[0][1:]}" for k in range(rows))]
    return workbook(folder, edit=edit, Wall="\n".join(lines)) | {"stress_unit": "MPa"}


def test_units_in_the_cells_formats(tmp_path):
    panels = read(tmp_path, **formatted(tmp_path, 2, F2="ksi", F3="ksi")).panels
    assert panels.sigma_x[:, 0] == pytest.approx(26.5 * 6.894757)
    assert "two units" in refusal(tmp_path, **formatted(tmp_path, 2, F2="ksi", F3="MPa"))
    assert "'kN' is not a unit" in refusal(tmp_path, **formatted(tmp_path, 1, F2="kN"))
    assert "only some cells" in warnings(tmp_path, **formatted(tmp_path, 300, F290="ksi"))


@pytest.mark.parametrize(("value", "mpa"), [(0, 0), ("26.5 ", 26.5 * 6.894757)])
def test_a_zero_or_a_number_stored_as_text_has_its_formats_unit(tmp_path, value, mpa):
    def edit(sheet):
        sheet["F2"], sheet["F2"].number_format = value, '0.0 "ksi"'

    book = workbook(tmp_path, edit=edit, Wall=table(ROWS[0]).replace("sigma_x_mpa", "Sx"))
    assert read(tmp_path, **book).panels.sigma_x[0, 0] == pytest.approx(mpa)


@pytest.mark.parametrize("on_the_left", [False, True])
def test_a_second_table_alongside_is_not_read_row_by_row(tmp_path, on_the_left):
    def joined(*rows):
        pairs = zip(CLEAN.splitlines(), ("Plate,p [kPa]", *rows), strict=True)
        return "\n".join(",,".join(pair[:: -1 if on_the_left else 1]) for pair in pairs)

    assert "'p [kPa]' can't be read row by row" in refusal(tmp_path, joined("B,25", "A,5"))
    assert list(read(tmp_path, joined("A,5", "B,25")).panels.pressure[:, 0]) == [0.005, 0.025]


def test_a_column_called_load(tmp_path):
    content = CLEAN.replace("load_case", "Load")
    assert "read as the names of load cases" in warnings(tmp_path, content.replace("LC1", "25"))
    assert warnings(tmp_path, content.replace("LC1", "1")) == ""


def test_only_a_first_column_may_count_the_rows(tmp_path):
    assert "column 9 (no header)" in warnings(tmp_path, table(ROWS[0] + ",1", extra=","))
    assert warnings(tmp_path, f",{table('0,' + ROWS[0], '1,' + ROWS[1])}") == ""


@pytest.mark.parametrize("title", ["S ksi long", "S_ksi_ULS", "Along daN/cm2", "Fx kN"])
def test_a_unit_anywhere_in_a_mapped_title(tmp_path, title):
    mapped = {"columns": {"sigma_x": title}, "stress_unit": "MPa"}
    assert "is read in MPa" in warnings(tmp_path, CLEAN.replace("sigma_x_mpa", title), **mapped)


@pytest.mark.parametrize("text", ["Membrane stress ksi avg", "Tension positive"])
def test_a_remark_in_a_header_of_two_rows(tmp_path, text):
    content = f",,Sizes [mm],,,{text},,\n" + BARE.replace("length_mm", "Length")
    assert text in warnings(tmp_path, content, stress_unit="MPa")


@pytest.mark.parametrize("heading", ["ALS in ksi", "ALS with 25 kPa"])
def test_a_remark_in_the_heading_of_a_block(tmp_path, heading):
    header, row = (line.replace(",load_case", "").replace(",LC1", "") for line in CLEAN.split()[:2])
    assert heading in warnings(tmp_path, "\n".join([header, "ULS", row, heading, row]))
