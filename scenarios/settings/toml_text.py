"""Writing TOML, and reading it within limits that no real scenario comes near."""

import json
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from scenarios.messages import InputError
from scenarios.settings.sections.base import UNSET, as_list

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


def toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_value(name)


def toml_value(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(toml_lines(value))} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(toml_value, value))}]"
    # JSON writes text, numbers and booleans as TOML does, but for one control character.
    return json.dumps(UNSET if value is None else value, ensure_ascii=False).replace(
        "\x7f", r"\u007f"
    )


def toml_lines(table: Mapping[str, Any]) -> list[str]:
    return [f"{toml_key(name)} = {toml_value(value)}" for name, value in table.items()]


def toml_tables(values: Mapping[str, Any]) -> list[str]:
    """The lines of a scenario's tables and lists of tables, each after an empty line."""
    lines = []
    for name, tables in values.items():
        header = f"[[{name}]]" if isinstance(tables, list) else f"[{name}]"
        for table in filter(None, as_list(tables)):
            lines += ["", header, *toml_lines(table)]
    return lines
