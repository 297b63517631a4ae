"""Says how the tables were read and what was ignored, so that a misreading can be seen."""

import re
from collections.abc import Collection, Sequence

from scenarios.messages import counted, quoted, some
from scenarios.tables.cells.numbers import MARKS
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY
from scenarios.tables.headers.titles import Vocabulary, words_of
from scenarios.tables.values import Table


def describe_tables(
    tables: Sequence[Table], vocabulary: Vocabulary, content: str, findings: Findings
) -> None:
    """Puts its lines before those that are there."""
    sheets = [table.sheet for table in tables]
    marks = {mark for table in tables for mark in table.decimal_marks}
    forms = [sheet.form for sheet in sheets if sheet.form]
    forms += [f"decimal {name}" for name, mark in MARKS.items() if mark in marks]
    form = f" ({'; '.join(dict.fromkeys(forms))})" if forms else ""
    rows = counted(sum(map(len, sheets)), "row")
    lines = [f"Read {some([sheet.label for sheet in sheets], 4)}{form}: {rows}, {content}"]
    renamed = {
        f"{quoted(title.text)} as {key}": None
        for sheet in sheets
        for key, title in sheet.header.titles.items()
        if title.text.lower() != title.column.name
    }
    if renamed:
        lines.append(f"Columns: {some(list(renamed), 20)}")
    if units := _units(tables):
        lines.append(f"Units: {units}")
    ignored = dict.fromkeys(cell for sheet in sheets for cell in sheet.header.ignored)
    if ignored:
        lines.append(f"Ignored columns: {some([*map(quoted, ignored)], 20)}")
    findings.lines[:0] = lines
    found = {key for sheet in sheets for key in sheet.cells}
    findings.warnings += doubts_about(list(ignored), found, vocabulary)


def _units(tables: Sequence[Table]) -> str:
    keys_by_unit: dict[str, dict[str, None]] = {}
    for table in tables:
        for key, unit in table.units.items():
            name = "strips" if key.startswith("strip_") else key
            keys_by_unit.setdefault(unit.symbol, {})[name] = None
    return "; ".join(f"{', '.join(keys)} in {unit}" for unit, keys in keys_by_unit.items())


_MOST_LOOKED_AT = 200
# Their absence means a default.
_EASILY_LOST = frozenset(
    {"pressure", "yield", "stiffener_yield", "sigma_x2", "sigma_y2", "compression"}
    | {"load_case", "stringers", "stringer_profile", "direction"}
)
_OUR_RESULT = re.compile(r"utilisation|governing|check|weld|mass|^(dnv|abs|isc)")
# These three match a header's words, in lower case with a space between them.
_PRESSURE = re.compile(r"(q|qsd|lateral|lateral load|wind|wind load|udl)( .*)?")
_GRADE = re.compile(r"(material|steel|grade|staal|stål|materiale?|materiaal)( ?(grade|name))?")
_OUT_OF_PLANE = re.compile(r"(s|sig|sigma|t|tau) ?(z|zz|33|xz|zx|yz|zy|13|23)( .*)?")


def doubts_about(
    ignored: Sequence[str], found: Collection[str], vocabulary: Vocabulary
) -> list[str]:
    """`found` holds the keys of the columns that were read."""
    words = {cell: " ".join(words_of(cell)) for cell in ignored[:_MOST_LOOKED_AT]}
    has_stresses = "sigma_x" in found
    doubts = []
    for cell, text in words.items():
        if vocabulary.recognise(cell) or _OUR_RESULT.search(cell):
            continue
        column = vocabulary.resembles(cell)
        if has_stresses and _PRESSURE.fullmatch(text):
            column = BY_KEY["pressure"]
        if column and column.key in _EASILY_LOST and column.key not in found:
            doubts.append(
                f"Column {quoted(cell)} was ignored. If it holds {column.name}, rename it or set "
                f'input.columns.{column.key} = "{cell}".'
            )
        elif has_stresses and "yield" not in found and _GRADE.fullmatch(text):
            doubts.append(
                f"Column {quoted(cell)} was ignored, so material.yield_mpa applies to every panel. "
                "Add a yield_mpa column if their steels differ."
            )
    spatial = [quoted(cell) for cell, text in words.items() if _OUT_OF_PLANE.fullmatch(text)]
    if has_stresses and spatial:
        doubts.append(
            f"Stresses with a z component were ignored: {some(spatial)}. Those that are read "
            "must be in each panel's own axes, with x along its length, and not in global axes."
        )
    return doubts
