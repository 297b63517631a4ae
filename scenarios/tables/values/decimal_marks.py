"""Decides whether 1,250 is a little over one or over a thousand, or refuses to."""

import numpy as np

from checks.arrays import Bools, Floats
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.numbers import MARKS, OTHER_MARK, Numbers
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY


def settle_marks(
    sheet: Sheet,
    columns: dict[str, Numbers],
    factors: dict[str, float],
    setting: str | None,
    findings: Findings,
) -> tuple[dict[str, Floats], set[str]]:
    """Each column's values, NaN where they read two ways, and the decimal marks in use.

    The setting decides; then the column's other numbers; then the table's; then whether only one
    reading gives sizes and stresses that can exist.
    """
    known = {sheet.decimal} if sheet.decimal else set()
    marks = known | {mark for numbers in columns.values() for mark in numbers.marks}
    if len(marks) > 1:
        findings.warnings.append(
            f"{sheet.label} mixes decimal points and decimal commas. Each number was read by the "
            "mark that it has; check that none is a slip."
        )
    if not marks and any(numbers.two_ways for numbers in columns.values()):
        marks = {MARKS[setting]} if setting else _possible_marks(sheet, columns, factors)
    values = {}
    for key, numbers in columns.items():
        values[key] = numbers.values
        if setting:
            values[key] = numbers.read_with(MARKS[setting])
        elif numbers.two_ways:
            own = known | numbers.marks
            values[key], doubtful = _by_evidence(key, numbers, own or marks, factors[key])
            findings.problems += _two_ways(sheet, key, numbers, doubtful)
    return values, marks


def _possible_marks(
    sheet: Sheet, columns: dict[str, Numbers], factors: dict[str, float]
) -> set[str]:
    if sheet.point_by_default and not any("," in n.two_ways for n in columns.values()):
        return {"."}

    def is_possible(mark: str, key: str, numbers: Numbers) -> bool:
        read = numbers.read_with(mark)[_open_cells(numbers)] * factors[key]
        return not ((read < BY_KEY[key].low) | (read > BY_KEY[key].high)).any()

    return {m for m in OTHER_MARK if all(is_possible(m, *item) for item in columns.items())}


def _open_cells(numbers: Numbers) -> Bools:
    cells = np.zeros(len(numbers.values), dtype=bool)
    for rows in numbers.two_ways.values():
        cells |= rows
    return cells


def _by_evidence(
    key: str, numbers: Numbers, marks: set[str], factor: float
) -> tuple[Floats, Bools]:
    if len(marks) == 1:
        values = numbers.read_with(next(iter(marks)))
        # A stray 1,250 among decimal points is no more likely 1250 MPa than a slip of the mark.
        was_grouped = _open_cells(numbers) & (values != numbers.values)
        doubtful = was_grouped & (np.abs(values) * factor >= BY_KEY[key].usual)
    else:
        values, doubtful = numbers.values, _open_cells(numbers)
    return np.where(doubtful, np.nan, values), doubtful


def _two_ways(sheet: Sheet, key: str, numbers: Numbers, rows: Bools) -> list[str]:
    return sheet.about(
        rows,
        key,
        lambda row: (
            f"{sheet.shown(key, row)} is ambiguous: it reads two ways, as "
            f"{numbers.values[row]:g} or as {numbers.values[row] * 1000:.0f}. Set input.decimal "
            'to "point" or "comma", or write the numbers without thousands separators.'
        ),
    )
