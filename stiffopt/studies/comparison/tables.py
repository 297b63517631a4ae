"""Reads a run's own tables back, also as Excel has saved them since."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from checks.arrays import Floats
from scenarios.messages import InputError
from scenarios.settings.sections.inputs import Input
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.numbers import MARKS, parse_numbers
from scenarios.tables.files import Wanted, open_file
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import Column
from scenarios.tables.headers.titles import Vocabulary
from scenarios.tables.values import read_choice

_WORDS = ("profile", "stringer_profile", "group", "governing_check", "governing_case")
_COUNTS = ("stiffeners", "stringers", "headers")
_FIGURES = (
    *("utilisation", "spacing_mm", "end_field_mm", "thickness_mm"),
    *("weld_m", "added_mass_kg", "cost"),
)
_MOST_MEMBERS = 999


def _open(
    path: Path, required: Sequence[str], others: Sequence[str], form: Input, findings: Findings
) -> Sheet:
    """Every column is taken as text, since a utilisation may be `inf`."""
    vocabulary = Vocabulary(tuple(Column(key, "text") for key in (*required, *others)))
    wanted = Wanted(required[0], ", ".join(required), vocabulary, set(required).issubset)
    sheet = open_file(path, str(path), wanted, form, findings)[0]
    if missing := [key for key in required if key not in sheet]:
        raise InputError(
            f"{sheet.header_place}: the header has no column for {', '.join(missing)}. Put back "
            "the file that the run wrote, or run it again."
        )
    findings.problems += [f"{sheet.header_place}: {problem}" for problem in sheet.header.problems]
    if not len(sheet):
        findings.problems.append(f"{sheet.header_place}: there are no rows under the header.")
    findings.problems += sheet.about(
        sheet.labels(required[0]).empty, required[0], lambda row: "the cell is empty. Fill it in."
    )
    return sheet


def _numbers(
    sheet: Sheet, keys: Sequence[str], form: Input, findings: Findings
) -> dict[str, Floats]:
    """Where a cell is empty or its column absent, a count is 0 and any other number NaN."""
    cells = {key: np.array(sheet.labels(key).tolist(), dtype=object) for key in keys}
    parsed = {key: parse_numbers(own) for key, own in cells.items()}
    marks = {mark for own in parsed.values() for mark in own.marks}
    marks = {MARKS[form.decimal]} if form.decimal else marks

    def read(key: str) -> Floats:
        # We write no thousands separators, so without other evidence 1,250 is a little over one.
        values = parsed[key].read_with(*marks) if len(marks) == 1 else parsed[key].values
        infinite = (cells[key] == "inf") & (key == "utilisation")
        wrong, wanted = parsed[key].unreadable & ~infinite, "a number"
        if key in _COUNTS:
            values, wanted = np.nan_to_num(values), f"a whole number from 0 to {_MOST_MEMBERS}"
            wrong |= (values < 0) | (values > _MOST_MEMBERS) | (values > np.floor(values))
        if wrong.any():
            findings.problems += sheet.about(
                wrong, key, lambda row: f"{sheet.shown(key, row)} is not {wanted}. Correct it."
            )
        return np.where(infinite, np.inf, values)

    return {key: read(key) for key in keys}


def _choice(sheet: Sheet, key: str, words: Sequence[str], findings: Findings) -> list[str]:
    return read_choice(sheet, key, {word: word for word in words}, findings).tolist()


def read_layout_rows(path: Path, form: Input, findings: Findings) -> pd.DataFrame:
    """layouts.csv, indexed by each row's number in the file."""
    required = ("panel", "status", "direction", "stiffeners", "profile", "utilisation")
    sheet = _open(path, required, _WORDS + _COUNTS + _FIGURES, form, findings)
    columns = {key: sheet.labels(key).tolist() for key in ("panel", *_WORDS)}
    columns["status"] = _choice(sheet, "status", ("ok", "fails", "no-layout"), findings)
    columns["direction"] = _choice(sheet, "direction", ("x", "y"), findings)
    numbers = _numbers(sheet, _COUNTS + _FIGURES, form, findings)
    findings.refuse_if_problems()
    return pd.DataFrame(columns | numbers, index=sheet.rows)


def read_pillar_rows(path: Path, form: Input, findings: Findings) -> pd.DataFrame:
    """pillars_checked.csv by pillar; no rows where the run wrote none."""
    columns = ("pillar", "status", "utilisation")
    if not path.is_file():
        return pd.DataFrame(columns=columns).astype({"utilisation": float}).set_index("pillar")
    sheet = _open(path, columns, (), form, findings)
    words = {key: sheet.labels(key).tolist() for key in columns[:2]}
    rows = pd.DataFrame(words | _numbers(sheet, columns[2:], form, findings), index=sheet.rows)
    findings.refuse_if_problems()
    return by_name(rows, "pillar", path)


def by_name(rows: pd.DataFrame, key: str, path: Path) -> pd.DataFrame:
    names = rows[key]
    if len(again := names[names.duplicated()]):
        first = names.index[names == again.iloc[0]][0]
        raise InputError(
            f"{path}, row {again.index[0]}: {key} '{again.iloc[0]}' is also in row {first}. Excel "
            "may have made a number of a name such as 1.10: correct it, or remove the row."
        )
    return rows.set_index(key)
