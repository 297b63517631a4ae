"""Whatever a table holds besides what was read: numbers and units are named in a warning."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.grades import yield_of_grade
from scenarios.messages import Unused, quoted
from scenarios.settings.sections.inputs import Input
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.numbers import parse_numbers
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY, OUR_RESULTS
from scenarios.tables.headers.titles import Vocabulary, bracketed, words_of
from scenarios.tables.values import Table
from scenarios.text import is_number
from scenarios.units import Unit, find_unit

_MOST_HINTED = 200
_MOST_READ = 2000  # distinct texts of a column, in which an amount or a grade is looked for
# Without these a default applies, so a text column that resembles one is worth a warning too.
_EASILY_LOST = frozenset(
    {"pressure", "yield", "stiffener_yield", "grade", "sigma_x2", "sigma_y2", "compression"}
    | {"load_case", "stringers", "stringer_profile", "direction"}
)
# These two match a header's words, in lower case with a space between them.
_PRESSURE = re.compile(r"(q|qsd|lateral|wind|udl|(deck|live|area) load)( .*)?")
_OUT_OF_PLANE = re.compile(r"(s|sig|sigma|t|tau) ?(z|zz|33|xz|zx|yz|zy|13|23)( .*)?")
_WORD = re.compile(r"(?P<number>(?<![\w.,-])-?\d[\d.,]* ?)?(?P<word>[^\W\d][\w/^²]*)")
# In a sentence these are hardly units; and after a number, a place or a size of the whole.
_PLAIN_WORDS = frozenset({"in", "bar", "foot", "feet"})


def account_for(
    tables: Sequence[Table], vocabulary: Vocabulary, settings: Input, findings: Findings
) -> list[str]:
    """Adds to `findings` what was used and what was not. Returns the ignored columns' titles."""
    for sheet in (table.sheet for table in tables):
        places = (None, *sheet.header.positions.values())
        findings.used.update((sheet.source, sheet.worksheet, at) for at in places)
    found = {key for table in tables for key in table.sheet.cells}
    ignored: dict[str, None] = {}
    for table in tables:
        sheet, remarks = table.sheet, list(_remarks(table.sheet))
        for at, cells in sheet.spare.items():
            place, title = (sheet.source, sheet.worksheet, at), "".join(sheet.header.cells[at:][:1])
            if place in findings.used:
                continue
            ignored |= {title: None} if title else {}
            names = (title, bracketed(title)[0], f"column {at + 1}")
            if (
                OUR_RESULTS.fullmatch(title)
                or vocabulary.turns_off(title)
                or settings.ignores(*names)
            ):
                continue
            texts = _texts(cells)
            if len(ignored) <= _MOST_HINTED and (hint := _hint(title, found, vocabulary)):
                findings.warnings.append(f"Column {quoted(title)} was ignored. {hint}")
            elif (any(map(is_number, texts)) and (title or not _counts_rows(cells))) or any(
                map(_states_a_value, texts[:_MOST_READ])
            ):
                what = f"column {quoted(title)}" if title else f"column {at + 1} (no header)"
                findings.unused.append(Unused(place, sheet.label, what))
            elif len(texts) <= 5:
                remarks += [(f"column {at + 1}", [text]) for text in texts if find_unit(text)]
        for where, texts in remarks:
            if not settings.ignores(where, *texts):
                _weigh_remark(table, where, texts, findings)
    return list(ignored)


def _texts(cells: NDArray[Any]) -> list[str]:
    """The distinct cells, or of a column of plain numbers just one."""
    filled = cells[pd.notna(cells)]
    if filled.dtype.kind != "O":
        return [*map(str, filled[: None if filled.dtype.kind == "U" else 1])]
    try:
        return [*map(str, pd.unique(filled))]
    except TypeError:  # a DataFrame may hold lists
        return [*map(str, filled)]


def _counts_rows(cells: NDArray[Any]) -> bool:
    """As the index that pandas writes does."""
    numbers = parse_numbers(cells).values
    return bool(numbers[0] in (0, 1) and (np.diff(numbers) == 1).all())


def _hint(title: str, found: set[str], vocabulary: Vocabulary) -> str:
    if not title or vocabulary.recognise(title):
        return ""
    words, column = " ".join(words_of(title)), vocabulary.resembles(title)
    if "sigma_x" in found and _OUT_OF_PLANE.fullmatch(words):
        return (
            "It has a z component: the stresses that are read must be in each panel's own axes, "
            "with x along its length, and not in global axes."
        )
    if "sigma_x" in found and _PRESSURE.fullmatch(words):
        column = BY_KEY["pressure"]
    if column is None or column.key not in _EASILY_LOST or column.key in found:
        return ""
    return f'If it holds {column.name}, rename it or set input.columns.{column.key} = "{title}".'


def _remarks(sheet: Sheet) -> Iterator[tuple[str, list[str]]]:
    """The text around the table, with where it stands."""
    header = sheet.header
    for number, row in enumerate(header.head[: header.row], start=1):
        yield f"row {number}", [text for cell in row if (text := cell.strip())]
    for number, text in sheet.comments:
        yield f"row {number}", [text]
    yield "its name", bracketed(sheet.worksheet or "")[1]


def _words(text: str) -> list[tuple[str | None, str, Unit | None]]:
    return [(m["number"], m["word"], find_unit(m["word"])) for m in _WORD.finditer(text)]


def _states_a_value(text: str) -> bool:
    """As `25 kPa` or `S235` does."""
    words = _words(text)
    amounts = [word for number, word, unit in words if number and unit]
    return not (_PLAIN_WORDS | {"m", "ft"}).issuperset(amounts) or any(
        len(word) > 3 and yield_of_grade(word) for _, word, _ in words
    )


def _weigh_remark(table: Table, where: str, texts: list[str], findings: Findings) -> None:
    sheet, text = table.sheet, " ".join(texts)
    words = _words(text)
    is_set = re.search(r"=\s*-?\d", text)
    if where != "its name" and (any(map(is_number, texts)) or is_set or _states_a_value(text)):
        what = f"{where} ({quoted(text)})"
        findings.unused.append(Unused((sheet.source, sheet.worksheet, -1), sheet.label, what))
        return
    said = {u for number, word, u in words if u and not number and word.lower() not in _PLAIN_WORDS}
    for kind in ("length", "stress"):
        factors = {u[1:] for u in said if (u.quantity == "length") == (kind == "length")}
        own = {key: unit for key, unit in table.units.items() if BY_KEY[key].kind == kind}
        others = [key for key, unit in own.items() if unit[1:] not in factors]
        # A column that states its own unit may well be the exception to such a remark.
        if len(others) < len(own):
            others = [key for key in others if not sheet.header.titles[key].units]
        if factors and others:
            findings.warnings.append(
                f"{sheet.label}, {where} says {quoted(text)}, but column {sheet.title(others[0])} "
                f"is read in {own[others[0]].symbol}. Put the right unit in its header."
            )
