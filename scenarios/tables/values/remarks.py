"""Text in or around a table. It is never obeyed, but an amount, a unit or a sign in it is named."""

import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import PurePath

from scenarios.grades import yield_of_grade
from scenarios.messages import quoted
from scenarios.tables.cells import Remark, Sheet
from scenarios.tables.headers.columns import BY_KEY
from scenarios.tables.headers.titles import bracketed
from scenarios.tables.values import Table
from scenarios.text import is_number
from scenarios.units import Unit, find_unit

_WORD = re.compile(r"(?P<number>(?<![\w.,-])-?\d[\d.,]* ?)?(?P<word>[^\W\d][\w/^²]*)")
_LINK = re.compile(r"\w://\S+")
# A number in a title is mostly a revision, a level or a date. After these it is an amount.
_SET = re.compile(
    r"(?i)(?:=|\b(?:pressure|load|head|stress|strength|yield|fy|thickness|corrosion|allowance"
    r"|factor|scale|multipl(?:y|ier|ied))(?:e?s|d)?\b(?: ?(?:[:x×*]|is|of|by))?) ?-?\d+"
    r"(?!\d|[/.-]\d+[/.-]\d)"
)
# One dash or slash makes a range, and two a date.
_ARITHMETIC = re.compile(r"-?\d[\d.,]*(?: ?(?:[-–/]|to) ?-?[\d.,]+|(?: ?[+*x×] ?[\d.,]+)+)")
_PER_AREA = re.compile(r"(?i)\w{1,4}/(?:[cdm]?m|in|ft)\^?[2²]")
_PLAIN_WORDS = frozenset({"in", "bar", "foot", "feet"})
_SENSE = r"(?P<sense>tens(?:ion|ile)|compress(?:ion|ive))"
_SIGN = r"(?P<sign>positive|negative|[-+−]ve\b|[-+−](?! ?\w)|[<>] ?0)"
_BETWEEN = r"(?:[ :=(]|stress(?:es)?|values?|is|are|as|for|in|means?|taken)*"
_SIGNS = [re.compile(f"(?i){a}{_BETWEEN}{b}") for a, b in ((_SENSE, _SIGN), (_SIGN, _SENSE))]


def remarks_around(sheet: Sheet) -> Iterator[Remark]:
    header = sheet.header
    for number, row in enumerate(header.head[: header.row], start=1):
        yield Remark(sheet.label, f"row {number}", [text for cell in row if (text := cell.strip())])
    yield from sheet.remarks
    for table, name in ((sheet.file, PurePath(sheet.file).stem), (sheet.label, sheet.worksheet)):
        yield Remark(table, "its name", [(name or "").replace("_", " ")], is_name=True)
    for case in sheet.labels("load_case").names:
        yield Remark(sheet.label, "a load case", [case], is_name=True)
    # A title's words that were not taken for its name or unit may state another.
    for key, at in header.positions.items():
        texts = [text.replace("_", " ") for text in header.column_texts(at)]
        yield Remark(sheet.label, "the header", texts, is_name=True, column=key)


def states_an_amount(text: str) -> bool:
    """As `25 kPa`, `20-30`, `yield 235` or `S235` does. `EL +25 m` is only a place."""
    text = _LINK.sub("", text)
    words = [(match["number"], match["word"]) for match in _WORD.finditer(text)]
    return bool(
        is_number(text)
        or _SET.search(text)
        or _ARITHMETIC.fullmatch(text)
        or any(n and w not in ("m", "ft", "in") and _may_be_a_unit(w) for n, w in words)
        or any(len(word) > 3 and yield_of_grade(word) for _, word in [*words, (None, text)])
        or re.search(r"\bA36\b", text)
    )


def _may_be_a_unit(word: str) -> bool:
    return bool(find_unit(word) or _PER_AREA.fullmatch(word))


def contradictions(
    remark: Remark, table: Table, fellows: Sequence[Table], compression: Collection[str]
) -> Iterator[str]:
    """`fellows` are all the tables of its file, and `compression` the signs that were taken."""
    text = " ".join(remark.texts)
    says = f"{remark.table}, {remark.where} says {quoted(text)}, but"
    said = set(_units_in(text))
    lengths = {unit for unit in said if unit and unit.quantity == "length"}
    for kind, alike in (("length", lengths), ("stress", said - lengths)):
        if not alike:
            continue
        factors = {unit[1:] for unit in alike if unit}
        others = [key for key, unit in _columns(table, kind) if unit[1:] not in factors]
        # A column that states its own unit may well be the exception to such a remark.
        if not remark.column and any(
            unit[1:] in factors for other in fellows for _, unit in _columns(other, kind)
        ):
            others = [key for key in others if not table.sheet.header.titles[key].units]
        if others := [key for key in others if remark.column in (None, key)]:
            yield (
                f"{says} column {table.sheet.title(others[0])} is read in "
                f"{table.units[others[0]].symbol}. Put the right unit in its header."
            )
    for taken in compression if (stated := _compression_in(text)) else ():
        if taken != stated:
            yield f"{says} compression is read as {taken}. Check input.compression."


def _columns(table: Table, kind: str) -> list[tuple[str, Unit]]:
    return [(key, unit) for key, unit in table.units.items() if BY_KEY[key].kind == kind]


def _units_in(text: str) -> Iterator[Unit | None]:
    """Those that follow no number; None for a stress unit that we don't know."""
    notes, is_about_units = bracketed(text)[1], "unit" in text.lower()
    for match in (match for match in _WORD.finditer(text) if not match["number"]):
        parts = match["word"].split("/")
        is_list = not _may_be_a_unit(match["word"]) and all(map(find_unit, parts))  # mm/MPa
        announced = is_about_units or text.endswith(("in ", "IN "), 0, match.start())
        for word in filter(_may_be_a_unit, parts if is_list else [match["word"]]):
            initials = len(word) < 3 and word.isupper() and not announced
            if word in notes or not (initials or word.lower() in _PLAIN_WORDS):
                yield find_unit(word)


def _compression_in(text: str) -> str | None:
    if not (found := [match for pattern in _SIGNS if (match := pattern.search(text))]):
        return None
    first = min(found, key=re.Match.start)
    is_compression, is_positive = first["sense"][0] in "cC", first["sign"][0] in "pP+>"
    return "positive" if is_compression == is_positive else "negative"
