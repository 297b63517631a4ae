"""The calculation sheet, read as a checker reads it."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

import stiffopt
from stiffopt.reports.document import Beside, Cell, Figure, Table, Text
from stiffopt.reports.document.pdf import as_pdf
from stiffopt.studies.explanation import explain_panels
from tests.checks.calculator import hold_lines, keyed
from tests.optimizer.problems import BULBS, SMALL, one_panel, random_table

FORMS = [
    {},
    {},
    {"opening_length_mm": 200, "opening_width_mm": 150},
    {"opening_length_mm": 900, "opening_width_mm": 500},
    {"edge_y_max": "free"},
    {"edge_y_min": "clamped", "edge_y_max": "clamped"},
    {"radius_mm": 5000},
    {"corrugation_flange_mm": 300, "corrugation_web_mm": 250, "corrugation_depth_mm": 200},
]
BASES = [
    {"search.direction": "best"},
    {"rules.ends": "continuous", "search.preset": "deck", "search.spacings_mm": [450, 650]},
    {"rules.code": "abs", "plate.corrosion_mm": 1.0, "rules.weld_share": 0.5},
    {"rules.code": ["isc-cfm", "paik"], "rules.isc_thickness_deduction_mm": 0.5},
]
# What a sheet may take for granted. Anything else that it uses, it must work out.
STRESSES_OF_A_FIELD = {"σ_x", "σ_x1", "σ_x2", "σ_x1_u", "σ_x2_u"}


def mixed_design(seed, basis, forms=FORMS):
    table = random_table(seed, panels=len(forms), cases=2, varying=seed % 2 == 0, level=0.6)
    table = pd.concat([table, pd.DataFrame([own for own in forms for _ in "12"])], axis=1)
    return stiffopt.optimize(table, SMALL | {"input.compression": "positive"} | basis)._design


def blocks_of(result):
    for block in result._sheets.parts[0].blocks:
        yield from [*block.left, *block.right] if isinstance(block, Beside) else [block]


def printed_steps(result):
    """Each row of the working: reference, formula with its values, result, unit and meaning."""
    tables = (b for b in blocks_of(result) if isinstance(b, Table) and b.style == "working")
    rows = (row for table in tables for row in table.rows if len(row) > 1)
    return [[cell.text if isinstance(cell, Cell) else cell for cell in row] for row in rows]


def hold_design(design):
    held = 0
    for row, found in enumerate(explain_panels(design, range(len(design.ok)))):
        for place in found.places:
            held += hold_lines(place.lines)
            results = [line.value for line in place.lines if line.check]
            for check, value in place.utilisations.items():
                assert np.isinf(value) or approx(value, rel=1e-8, abs=1e-10) in results, check
            used = {
                own.name for line in place.lines for own in line.uses.values() if not own.formula
            }
            assert not (design.layouts.stiffeners[row] and used & STRESSES_OF_A_FIELD), (
                place.heading
            )
    return held


@pytest.mark.parametrize("seed", range(len(BASES)))
def test_every_formula_from_the_panel_to_its_checks_gives_the_value_of_the_code(seed):
    assert hold_design(mixed_design(seed, BASES[seed])) > 500


@pytest.fixture(scope="module")
def wall_sheet():
    return stiffopt.explain("example:side-wall", "1.11.1")


def test_the_four_printed_digits_are_enough_for_a_calculator(wall_sheet):
    steps = [(re.split(r"[ \n]= ", step[1]), step[2]) for step in printed_steps(wall_sheet)]
    worked = [(sides[-1], result) for sides, result in steps if len(sides) > 2]
    assert len(worked) > 90
    for values, result in worked:
        assert keyed(values) == approx(keyed(result), rel=0.003), values
        assert len(re.sub(r"e.*|\D", "", result).strip("0")) <= 4


def test_a_step_has_its_equation_its_values_and_its_result_in_kn():
    """By hand: 100 (600 · 10 + 100 · 10) = 700,000 N, and 0.01 · 600 · 2000²/8 = 3e6 Nmm."""
    table = one_panel((100, 0, 0), length=2000, width=1200, thickness=10, pressure_mpa=0.01)
    given = table.assign(stiffeners=1, profile="FB100x10")
    steps = printed_steps(stiffopt.explain(given, "P", {"rules.stress_relief": False}))
    by_symbol = {step[1].partition(" = ")[0]: step[:4] for step in steps}
    formula = "N_{Sd} = σ_{x}·(A_{s} + s·t) = 10^{−3}·100·(1000 + 600·10)"
    assert by_symbol["N_{Sd}"] == ["(7.1)", formula, "700", "kN"]
    assert by_symbol["M"][2:] == ["3", "kNm"]


def test_a_sheet_takes_three_pages_at_most_and_says_what_it_leaves_out(wall_sheet):
    assert 2 <= len(PdfReader(io.BytesIO(as_pdf(wall_sheet._sheets))).pages) <= 3
    whole = stiffopt.explain("example:side-wall", "1.11.1", {"report.every_check": True})
    written = [{step[4] for step in printed_steps(each)} for each in (wall_sheet, whole)]
    (note,) = re.findall("not written out: (.*?)\\. ", wall_sheet.html)
    assert written[1] >= {*whole.checks["check"], "proportions"}
    assert "stiffener_buckling" in written[0] and "not written out" not in whole.html
    assert set(note.split(", ")) == {*whole.checks["check"], "proportions"} - written[0]


def test_proportions_are_written_out_as_the_code_judges_them():
    """A flat bar may be 14 ε = 11.39 times as high as it is thick, in S355."""
    for profile, passes in (("FB110x10", True), ("FB120x10", False)):
        table = one_panel((5, 0, 0), width=1200).assign(stiffeners=1, profile=profile)
        sheet = stiffopt.explain(table, "P")
        (result,) = (step[2] for step in printed_steps(sheet) if step[4] == "proportions")
        assert float(result) == approx(int(profile[2:5]) / 113.9, abs=1e-3)
        assert sheet.summary["proportions_ok"] == passes


def test_the_nearest_misses_are_few_and_near(wall_sheet):
    (table,) = (b for b in blocks_of(wall_sheet) if isinstance(b, Table) and "Layout" in b.headers)
    used = [float(row[-1].text) for row in table.rows]
    assert np.isinf(wall_sheet.rejected["utilisation"]).any() and "infinite" not in wall_sheet.html
    assert used == sorted(used) and 3 <= len(used) <= 6
    assert used[0] == approx(wall_sheet.rejected["utilisation"].min(), abs=5e-4)


def test_the_sketch_has_the_sizes_the_section_and_the_loads(wall_sheet):
    (figure,) = (block for block in blocks_of(wall_sheet) if isinstance(block, Figure))
    texts = set(re.findall(r">([^<]+)</text>", figure.svg))
    assert texts >= {"6000", "5000", "3000", "714", "t = 8", "140", "web 300 × 9"}
    assert texts >= {"σx = 26.4 MPa", "τ = 79.55 MPa", "p = 2.1 kPa, on either side"}


def test_one_table_has_every_load_case():
    table = one_panel(*((load, 0, 10) for load in range(1, 31)))
    sheet = stiffopt.explain(table, "P", {"catalogue.stiffeners": BULBS})
    (cases,) = (b for b in blocks_of(sheet) if isinstance(b, Table) and "Load case" in b.headers)
    assert [(row[0].text, row[2]) for row in cases.rows] == [
        (f"LC{load}", str(load)) for load in range(1, 31)
    ]


def test_a_sheet_carries_its_own_warnings_and_those_of_the_whole_input():
    table = pd.concat([one_panel((5, 0, 5)).assign(panel=name) for name in ("held", "loose")])
    table = table.assign(frame_usage=[0.5, 3.0], Snow=4)
    said = {
        name: " ".join(b.text for b in blocks_of(sheet) if isinstance(b, Text))
        for name in ("held", "loose")
        for sheet in [stiffopt.explain(table, name)]
    }
    assert "too flexible" in said["loose"] and "too flexible" not in said["held"]
    assert "loose" not in said["held"] and "'Snow'" in said["held"]


def test_where_proportions_govern_the_sheet_is_worked_in_the_hardest_case():
    """The least plate is 800/100 · √(355/235) = 9.83 mm, whatever the load."""
    table = one_panel((5, 0, 0), (40, 0, 10), (20, 0, 0), length=2000, width=2400, thickness=10)
    sheet = stiffopt.explain(
        table.assign(stiffeners=2, profile="HP200x10"), "P", {"rules.deck_check": True}
    )
    assert sheet.summary["utilisation"] == approx(0.983, abs=5e-4)
    assert (sheet.summary["governing_case"], sheet.summary["load_case"]) == ("LC1", "LC2")
