"""A table's numbers in mm and MPa, each checked for being one and for making sense."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, Ints
from scenarios.settings.sections.inputs import Input
from scenarios.tables import limits
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels
from scenarios.tables.cells.numbers import parse_numbers
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY, Column
from scenarios.tables.values.column_units import column_units
from scenarios.tables.values.decimal_marks import settle_marks
from scenarios.units import Unit

_INSIDE = {"length": "mm", "stress": "MPa"}


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    numbers: dict[str, Floats]  # NaN where a cell is empty or was refused
    refused: dict[str, Bools]
    units: dict[str, Unit]
    decimal_marks: set[str]

    def column(self, key: str) -> Floats:
        return self.numbers.get(key, np.broadcast_to(np.nan, len(self.sheet)))

    def empty(self, key: str) -> Bools:
        if key not in self.numbers:
            return self.sheet.labels(key).empty
        return np.isnan(self.numbers[key]) & ~self.refused[key]


def read_values(
    sheet: Sheet,
    required: Collection[str],
    settings: Input,
    findings: Findings,
    units_of_format: Mapping[str, str] | None = None,
) -> Table:
    """Required columns must be there, and have no empty cell."""
    header = sheet.header_place
    if not len(sheet) and not any(sheet.label in problem for problem in findings.problems):
        findings.problems.append(f"{header}: there are no rows under the header. Export it again.")
    findings.problems += [f"{header}: {problem}" for problem in sheet.header.problems]
    sheet.require(required, findings)
    units = column_units(sheet, settings, units_of_format or {}, findings)
    parsed = {
        key: parse_numbers(cells)
        for key, cells in sheet.cells.items()
        if not isinstance(cells, Labels)
    }
    factors = {key: 1.0 if BY_KEY[key].kind in ("count", "number") else np.nan for key in parsed}
    factors |= {key: unit.factor for key, unit in units.items()}
    # A line load says nothing of the stress until the plate is known.
    forces = {key: np.nan for key, unit in units.items() if unit.quantity == "line load"}
    written, marks = settle_marks(sheet, parsed, factors | forces, settings.decimal, findings)
    table = Table(sheet, {}, {}, units, marks)
    for key, numbers in parsed.items():
        findings.problems += _not_numbers(sheet, key, numbers.unreadable)
        values = _converted(written[key], factors[key], BY_KEY[key])
        if key not in forces:
            values = _sensible(table, key, values, written[key], findings)
        table.numbers[key] = values
        missing = np.isnan(table.numbers[key])
        if missing.any():
            missing &= numbers.unreadable | ~np.isnan(numbers.values)
        table.refused[key] = missing
    _refuse_long_names(sheet, findings)
    for key in required:
        if key in sheet:
            findings.problems += sheet.about(
                table.empty(key), key, lambda row: "the cell is empty. Fill it in."
            )
    return table


def divide_line_loads(table: Table, thickness: Floats, panel: Ints, findings: Findings) -> None:
    """Turns the table's line loads into stresses, on the plate of each row's panel."""
    for key, unit in table.units.items():
        if unit.quantity == "line load":
            stress, written = (
                table.numbers[key] / thickness[panel],
                table.numbers[key] / unit.factor,
            )
            table.numbers[key] = _sensible(table, key, stress, written, findings)
            findings.lines.append("Line loads are divided by each panel's thickness")


def _refuse_long_names(sheet: Sheet, findings: Findings) -> None:
    for key, cells in sheet.cells.items():
        if isinstance(cells, Labels) and max(map(len, cells.names)) > limits.MAX_NAME_LENGTH:
            findings.problems += sheet.about(
                cells.matching(lambda name: len(name) > limits.MAX_NAME_LENGTH),
                key,
                lambda row: f"it is longer than the limit of {limits.MAX_NAME_LENGTH} characters.",
            )


def read_choice(sheet: Sheet, key: str, choices: Mapping[str, str], findings: Findings) -> Labels:
    """A column of words, each turned into the choice that it spells; "" for an empty cell."""
    typed = sheet.labels(key)
    findings.problems += sheet.about(
        typed.matching(lambda word: word and word.lower() not in choices),
        key,
        lambda row: (
            f"{sheet.shown(key, row)} is not understood. "
            f"Write {' or '.join(dict.fromkeys(choices.values()))}."
        ),
    )
    return typed.renamed(lambda word: choices.get(word.lower(), ""))


def _not_numbers(sheet: Sheet, key: str, rows: Bools) -> list[str]:
    return sheet.about(
        rows,
        key,
        lambda row: (
            f"{sheet.shown(key, row)} is not a number. Write a plain finite number, such as "
            "-12.5, and keep units and remarks out of the cell."
        ),
    )


def _converted(values: Floats, factor: float, column: Column) -> Floats:
    if factor == 1:
        return values
    # So that 4.35 m is exactly 4350 mm, and 26399836 Pa the same number as 26.399836 MPa.
    with np.errstate(over="ignore"):
        if column.kind == "length":
            return np.round(values * factor, 9)
        return values / round(1 / factor, 6) if factor in (1e-3, 1e-6) else values * factor


def _sensible(
    table: Table, key: str, values: Floats, written: Floats, findings: Findings
) -> Floats:
    """Refuses values that no steel structure has, and warns of those that few have."""
    sheet, column = table.sheet, BY_KEY[key]
    least = np.fmin.reduce(values, initial=np.inf)
    most = np.fmax.reduce(values, initial=-np.inf)
    wrong = np.zeros(len(values), dtype=bool)
    if least < column.low or most > column.high:
        wrong = (values < column.low) | (values > column.high)
    if column.kind == "count":
        wrong |= values > np.floor(values)
    setting = column.unit_setting or f"{column.kind}_unit"
    inside = _INSIDE.get(column.kind, "")

    def amount(row: int) -> str:
        unit = table.units[key]
        converted = f" ({values[row]:,.10g} {inside})" if values[row] != written[row] else ""
        return f"{written[row]:,.10g} {unit.symbol}{converted}"

    def cause(row: int) -> str:
        if column.kind == "count":
            whole = f"a whole number from 0 to {column.high:.0f}"
            return f"{sheet.shown(key, row)} is not a count. Write {whole}."
        if values[row] <= 0 <= column.low:
            return f"{amount(row)} is not above zero. Correct the value."
        return (
            f"{amount(row)} is implausible: {column.low:,.10g} to {column.high:,.10g} {inside} is "
            f"accepted. Correct the value, or the unit in the header or input.{setting}."
        )

    findings.problems += sheet.about(wrong, key, cause)
    if max(most, -least) > column.usual:
        findings.warnings += sheet.about(
            np.abs(values) > column.usual,
            key,
            lambda row: f"{amount(row)} is unusually high. Check the unit.",
        )
    return np.where(wrong, np.nan, values) if wrong.any() else values
