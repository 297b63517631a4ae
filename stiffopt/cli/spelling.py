"""Output for consoles that lack Greek letters, such as cp1252."""

import codecs
import io
import unicodedata

_SIGNS = {"≤": "<=", "≥": ">=", "√": "sqrt", "−": "-", "×": "x", "→": "->", "∞": "inf", "·": "*"}


def _spelt(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower().replace("lamda", "lambda") + "_"
    if name.startswith("SUPERSCRIPT"):
        return "^" + unicodedata.normalize("NFKC", character).replace("−", "-")
    if name.startswith("BOX DRAWINGS"):
        return "-"
    return _SIGNS.get(character) or character.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    spelt = "".join(map(_spelt, error.object[error.start : error.end]))
    if not error.object[error.end : error.end + 1].isalnum():
        spelt = spelt.removesuffix("_")
    return spelt.encode("ascii", "backslashreplace").decode(), error.end


def spell_out_on_error(stream: io.TextIOWrapper) -> None:
    """σx becomes sigma_x where the stream can't carry it."""
    codecs.register_error("stiffopt-spell-out", _spell_out)
    stream.reconfigure(errors="stiffopt-spell-out")
