"""Users' text, kept as it was typed on its way into and out of files."""

import re

# Text that already looks guarded is guarded again, so that the guard can always be undone.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
STRAY_BYTE = re.compile("[\udc80-\udcff]")
_NUMBER = re.compile(
    r"[-+−±<>≤≥~(]? ?(?:\d+(?:[.,'\s]\d{3})*(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][-+]?\d+)?\)?"
    r"(?:\s?[^\d\s.,:/-][^\d\s]{0,9}[23]?)?"
)


def as_cell_text(text: str) -> str:
    """An apostrophe before =, +, - or @ keeps a spreadsheet from running a name as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def from_cell_text(text: str) -> str:
    """Undoes `as_cell_text`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def utf8_or_cp1252(data: bytes) -> str:
    """Each byte that is not UTF-8 is read as cp1252, as after an edit in another program."""
    return STRAY_BYTE.sub(
        lambda stray: stray[0].encode(errors="surrogateescape").decode("cp1252", "replace"),
        data.decode(errors="surrogateescape"),
    )


def is_number(text: str) -> bool:
    """In any notation, and perhaps with a unit or a word after it."""
    return bool(_NUMBER.fullmatch(text.strip()))


def printable(text: str) -> str:
    """With a space for each control character, which no page or drawing can show."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)
