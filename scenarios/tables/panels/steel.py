"""Steel that a table gives as a grade."""

from dataclasses import replace
from functools import partial

import numpy as np

from scenarios.grades import yield_of_grade
from scenarios.messages import some
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY
from scenarios.tables.values import Table

_YIELD_OF = {"grade": "yield", "stiffener_grade": "stiffener_yield"}


def grades_for_yield(sheet: Sheet) -> Sheet:
    """A yield column that holds nothing but grades becomes a column of grades."""
    for grade, key in _YIELD_OF.items():
        cells = sheet.cells.get(key)
        if grade in sheet or not isinstance(cells, np.ndarray) or cells.dtype != object:
            continue
        labels = Labels.of(cells)
        names = set(labels.tolist()) - {""}
        if names and all(yield_of_grade(name) and not name.isdecimal() for name in names):
            header, rest = sheet.header, sheet.without([key])
            title = replace(header.titles[key], column=BY_KEY[grade], units=())
            header = replace(
                header,
                titles=rest.header.titles | {grade: title},
                positions=rest.header.positions | {grade: header.positions[key]},
            )
            sheet = replace(sheet, header=header, cells=rest.cells | {grade: labels})
    return sheet


def read_grades(table: Table, findings: Findings) -> None:
    """Adds each grade's yield stress to the table's numbers, where it gives none itself."""
    sheet = table.sheet
    for grade, key in _YIELD_OF.items():
        if grade not in sheet:
            continue
        labels, given = sheet.labels(grade), table.column(key)
        nominal = np.array([yield_of_grade(name) for name in labels.names], float)[labels.codes]
        table.numbers[key] = np.where(np.isnan(given), nominal, given)
        table.refused.setdefault(key, np.zeros(len(sheet), dtype=bool))
        for rows, cause in (
            (
                np.isnan(table.numbers[key]) & ~labels.empty,
                "is an unknown or ambiguous grade, so the default yield stress applies. "
                f"Write one such as S355, NV36 or AH36, or add a column {BY_KEY[key].name}.",
            ),
            (given > nominal, "is weaker than the yield stress in the same row, which is used."),
        ):
            findings.warnings += sheet.about(rows, grade, partial(_of_cell, sheet, grade, cause))
        read = np.unique(labels.codes[np.isnan(given) & ~np.isnan(nominal)])
        if pairs := [f"{labels.names[k]} as {yield_of_grade(labels.names[k]):g}" for k in read]:
            findings.lines.append(
                f"Grades: {some(pairs)} MPa. These are nominal: EN 10025 gives less above 16 mm"
            )


def _of_cell(sheet: Sheet, key: str, cause: str, row: int) -> str:
    return f"{sheet.shown(key, row)} {cause}"
