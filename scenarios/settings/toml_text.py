"""TOML, within limits that no real scenario comes near."""

import re
import tomllib
from typing import Any

from scenarios.messages import InputError

MAX_NESTING = 20
MAX_BYTES = 10_000_000

_TEXT_OR_COMMENT = re.compile(
    r"""(?s)\"\"\"(?:\\.|[^\\])*?\"\"\"|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*+"?|'[^'\n]*+'?|#[^\n]*"""
)
_LONG_KEY = re.compile(rf"\.(?:[\w\t -]*+\.){{{MAX_NESTING}}}")


def parse_toml(text: str, place: str) -> dict[str, Any]:
    """Raises TOMLDecodeError for bad TOML. The parser itself would recurse without end."""
    bare = _TEXT_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    depth, excess = 0, _LONG_KEY.search(bare)
    for bracket in re.finditer(r"[\[\]{}]", bare):
        depth = max(0, depth + (1 if bracket[0] in "[{" else -1))
        if depth > MAX_NESTING:
            excess = bracket
            break
    if excess:
        line = f", line {bare.count(chr(10), 0, excess.start()) + 1}" * ("\n" in text)
        raise InputError(f"{place}{line}: it is nested deeper than the limit of {MAX_NESTING}.")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        raise
    except ValueError:
        raise InputError(f"{place}: a number has too many digits.") from None
