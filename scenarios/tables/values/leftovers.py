"""Whatever a table holds besides what was read: numbers and units are named in a warning."""

import re
from bisect import bisect
from collections.abc import Collection, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.messages import Unused, quoted, some
from scenarios.settings.sections.inputs import Input
from scenarios.tables.cells import Remark, Sheet
from scenarios.tables.cells.labels import Labels
from scenarios.tables.cells.numbers import parse_numbers
from scenarios.tables.findings import Findings
from scenarios.tables.headers import HEAD_ROWS
from scenarios.tables.headers.columns import BY_KEY, FORMS, OUR_RESULTS
from scenarios.tables.headers.titles import MAPPED, Vocabulary, bracketed, words_of
from scenarios.tables.values import Table
from scenarios.tables.values.remarks import contradictions, remarks_around, states_an_amount
from scenarios.text import is_number

_MOST_HINTED = 200
_MOST_READ = 2000  # distinct texts of a column; after these, one for all that differ in digits
_DIGITS_ALIKE = str.maketrans("012345678", "9" * 9)
# Without these a default applies, so a text column that resembles one is worth a warning too.
_EASILY_LOST = frozenset(
    {"pressure", "yield", "stiffener_yield", "grade", "sigma_x2", "sigma_y2", "compression"}
    | {"load_case", "stringers", "stringer_profile", "direction"}
    | {column.key for column in FORMS}
)
# These two match a header's words, in lower case with a space between them.
_PRESSURE = re.compile(r"(q|qsd|lateral|wind|udl|(deck|live|area) load)( .*)?")
_OUT_OF_PLANE = re.compile(r"(s|sig|sigma|t|tau) ?(z|zz|33|xz|zx|yz|zy|13|23)( .*)?")


def account_for(
    tables: Sequence[Table],
    vocabulary: Vocabulary,
    settings: Input,
    compression: Collection[str],
    findings: Findings,
) -> list[str]:
    """Adds to `findings` what was used and what was not. Returns the ignored columns' titles."""
    by_file: dict[str, list[Table]] = {}
    for table in tables:
        sheet = table.sheet
        places = (None, *sheet.header.positions.values())
        findings.used.update((sheet.source, sheet.worksheet, at) for at in places)
        by_file.setdefault(sheet.source, []).append(table)
    found = {key for table in tables for key in table.sheet.cells}
    ignored: dict[str, None] = {}
    for table in tables:
        sheet, remarks = table.sheet, list(remarks_around(table.sheet))
        gaps = sorted(at for at, cells in sheet.spare.items() if pd.isna(cells[:HEAD_ROWS]).all())
        starts = {0, *(gap + 1 for gap in gaps)}.difference(gaps)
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
            # Over no cells, a title is only a remark that stands in the header's row.
            texts = _texts(cells) or sheet.header.column_texts(at)
            what = f"column {quoted(title)}" if title else f"column {at + 1} (no header)"
            findings.problems += _table_alongside(sheet, at, gaps, what) if at in starts else []
            if len(ignored) <= _MOST_HINTED and (hint := _hint(title, found, vocabulary)):
                findings.warnings.append(f"Column {quoted(title)} was ignored. {hint}")
            elif not any(map(states_an_amount, texts)):
                remarks += [Remark(sheet.label, what, [text], is_name=True) for text in texts]
            elif title or at or not _counts_rows(cells):
                findings.unused.append(Unused(place, sheet.label, what))
        for remark in (r for r in remarks if not settings.ignores(r.where, *r.texts)):
            text = " ".join(remark.texts)
            if not remark.is_name and any(map(states_an_amount, {text, *remark.texts})):
                what = f"{remark.where} ({quoted(text)})"
                findings.unused.append(Unused((sheet.source, None, -1), remark.table, what))
            findings.warnings += contradictions(remark, table, by_file[sheet.source], compression)
        findings.warnings += _loads_taken_for_names(sheet)
    return list(ignored)


def _table_alongside(sheet: Sheet, at: int, gaps: list[int], what: str) -> Iterator[str]:
    """Across an empty column, a second list of the names starts a table with its own rows."""
    positions = sheet.header.positions
    beside = [key for key, own in positions.items() if bisect(gaps, own) == bisect(gaps, at)]
    for key in ("panel", "load_case", "group") if beside else ():
        if key not in positions or key in beside:
            continue
        ours = sheet.labels(key).tolist()
        theirs = Labels.of(sheet.spare[at])[sheet.rows - sheet.header.body - 1].tolist()
        listed = set(theirs) - {""}
        if theirs != ours and 2 * len(listed.intersection(ours)) > len(listed):
            yield (
                f"{sheet.header_place}: {what} lists the names in another order, as a second table "
                f"would, so {some([*map(sheet.title, beside)])} can't be read row by row. Move it "
                "to a sheet or a file of its own, or list the column in input.ignore."
            )


def _loads_taken_for_names(sheet: Sheet) -> Iterator[str]:
    """`Load` names a load case, but over numbers that are no plain count it may be a pressure."""
    title = sheet.header.titles.get("load_case")
    if title is None or words_of(title.text) != ["load"] or title.rank == MAPPED:
        return
    names = set(sheet.labels("load_case").tolist())
    if all(map(is_number, names)) and names != {str(n + 1) for n in range(len(names))}:
        yield (
            f"{sheet.label}: the numbers in column {quoted(title.text)} are read as the names of "
            "load cases. Call it 'Load case', or 'Pressure' with its unit."
        )


def _texts(cells: NDArray[Any]) -> list[str]:
    """The distinct cells, or of a column of plain numbers just one."""
    filled = cells[pd.notna(cells)]
    if filled.dtype.kind != "O":
        return [*map(str, filled[: None if filled.dtype.kind == "U" else 1])]
    try:
        texts = [*map(str, pd.unique(filled))]
    except TypeError:  # a DataFrame may hold lists
        texts = [*map(str, filled)]
    rest = {text.translate(_DIGITS_ALIKE): text for text in texts[_MOST_READ:]}
    return [*texts[:_MOST_READ], *rest.values()]


def _counts_rows(cells: NDArray[Any]) -> bool:
    """As the index that pandas writes does."""
    numbers = parse_numbers(cells).values
    return bool(np.isin(numbers[:1], (0, 1)).all() and (np.diff(numbers) == 1).all())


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
