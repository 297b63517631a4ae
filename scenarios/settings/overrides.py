"""Settings given on the command line or from Python, on top of a scenario's."""

import copy
import os
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from scenarios.messages import InputError, some
from scenarios.settings.sections.base import as_list
from scenarios.settings.sections.layers import LAYERS, dotted
from scenarios.settings.sections.studies import flattened
from scenarios.settings.toml_text import parse_toml
from scenarios.settings.validation import FILE_KEYS, Key, sections

Overrides = Mapping[str, Any]


def _items(text: str) -> list[str]:
    """Split at the commas that stand outside brackets."""
    items, depth = [""], 0
    for character in text:
        depth += (character == "[") - (character == "]")
        if character == "," and not depth:
            items.append("")
        else:
            items[-1] += character
    return [item for item in items if item.strip()]


def _toml_or_word(text: str) -> Any:
    text = text.strip()
    try:
        return parse_toml(f"value = {text}", "--set")["value"]
    except tomllib.TOMLDecodeError:
        # Windows shells strip the quotes from a list of names.
        if text.startswith("[") and text.endswith("]"):
            return [_toml_or_word(item) for item in _items(text[1:-1])]
        return text


def _takes_names(key: str) -> bool:
    section, _, name = key.partition(".")
    field = sections()[section].model_fields.get(name) if section in sections() else None
    is_list = field is not None and "list[str]" in str(field.annotation)
    return is_list and (section, name) not in FILE_KEYS


def _names_in(text: str) -> list[str]:
    """`a,b` are two. `ULS, wind` is one name, and so is HP200x11,5."""
    if re.search(r"\s|[A-Za-z]\d+x[\dx]+,\d", text):
        return [text]
    return [name for name in text.split(",") if name]


def parse_assignments(assignments: Iterable[str] | None) -> dict[str, Any]:
    """`section.key=value`, where the value is TOML or a bare word."""
    overrides = {}
    for assignment in assignments or ():
        key, equals, text = assignment.partition("=")
        if not equals or not key.strip():
            raise InputError(f"--set {assignment}: write it as section.key=value.")
        value = _toml_or_word(text)
        if value == text.strip() and "," in text and _takes_names(key.strip()):
            value = _names_in(value)
        overrides[key.strip()] = value
    return overrides


def _split(key: str) -> Key:
    try:
        nested: Any = parse_toml(f"{key} = 0", "--set")
    except tomllib.TOMLDecodeError:
        return tuple(key.split("."))
    parts = []
    while isinstance(nested, dict):
        ((part, nested),) = nested.items()
        parts.append(part)
    return tuple(parts)


def _plain(value: Any) -> Any:
    """Paths, tuples, ranges and NumPy values as the TOML types that they stand for."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def assignments_in(overrides: Overrides) -> Iterator[tuple[Key, Any]]:
    """Both {"search.direction": "y"} and {"search": {"direction": "y"}} set that one key."""
    for name, value in overrides.items():
        key = _split(name)
        if len(key) == 1 and isinstance(value, Mapping):
            yield from (((*key, inner), _plain(item)) for inner, item in value.items())
        else:
            yield key, _plain(value)


def _set_in_layer(values: dict[str, Any], key: Key, value: Any) -> None:
    """`zones.decks.rules.ends` is in the zone named decks, and `zones.2.preset` in the second."""
    kind, which, *setting = key
    entries = [dotted(one) for one in as_list(values.get(kind, [])) if isinstance(one, dict)]
    found = [one for one in entries if one.get("name") == which]
    found = found or [one for number, one in enumerate(entries, start=1) if str(number) == which]
    if not found or not (setting or isinstance(value, dict)):
        known = [one.get("name", number) for number, one in enumerate(entries, start=1)]
        raise InputError(
            f"{'.'.join(key)}: write it as {kind}.ENTRY.SETTING, with an entry's name or number. "
            f"The scenario's [[{kind}]] are: {some(known) or 'none'}."
        )
    for entry in found:
        entry |= {".".join(setting): value} if setting else dotted(value)
    values[kind] = entries


def merged(values: Mapping[str, Any], assignments: Iterable[tuple[Key, Any]]) -> dict[str, Any]:
    result = copy.deepcopy(dict(values))
    for (*path, last), value in assignments:
        if path[:1] == ["sweep"] and isinstance(swept := result.get("sweep", {}), dict):
            # A swept setting is one entry, whether or not its name was in quotes.
            result["sweep"] = flattened({".".join([*path[1:], last]): value}, flattened(swept))
            continue
        if path and path[0] in LAYERS:
            _set_in_layer(result, (*path, last), value)
            continue
        table = result
        for part in path:
            if not isinstance(table.get(part), dict):
                table[part] = {}
            table = table[part]
        table[last] = copy.deepcopy(value)
    return result
