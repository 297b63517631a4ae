"""From TOML values to settings, with every mistake put in the user's terms."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from scenarios.messages import InputError, did_you_mean
from scenarios.settings import Settings
from scenarios.settings.sections.base import SettingsSection
from scenarios.settings.sections.layers import LAYERS, Layer

Key = tuple[str, ...]

FILE_KEYS = {
    ("input", "panels"),
    ("input", "geometry"),
    ("input", "layouts"),
    ("input", "pillars"),
    ("catalogue", "file"),
    ("search", "keep"),
    ("fe", "results"),
}


def sections() -> dict[str, type[SettingsSection]]:
    return {
        name: field.annotation
        for name, field in Settings.model_fields.items()
        if isinstance(field.annotation, type) and issubclass(field.annotation, SettingsSection)
    }


def known_keys() -> list[str]:
    return [f"{name}.{key}" for name, kind in sections().items() for key in kind.model_fields]


def suggest_key(key: Key) -> str:
    """A suggestion for a misspelt section or key, or a key in the wrong section."""
    if len(key) == 1 and (suggestion := did_you_mean(key[0], [*sections(), *LAYERS])):
        return suggestion
    known = known_keys()
    elsewhere = [name for name in known if name.partition(".")[2] == key[-1]]
    if elsewhere:
        return f" Did you mean '{elsewhere[0]}'?"
    return did_you_mean(".".join(key), known)


def _words(annotation: Any) -> list[str]:
    if isinstance(annotation, str):
        return [annotation]
    return [word for part in get_args(annotation) for word in _words(part)]


def _explain_layer(key: Key, error: ErrorDetails) -> str:
    """Of the keys that `[[zones]]` and `[[cases]]` have for themselves."""
    name = key[-1]
    if error["type"] == "missing":
        return f"[[{key[0]}]] number {key[1]} needs `{name}`, a list of names or globs."
    if error["type"] == "model_type":
        return f"write each entry of '{key[0]}' as a table under [[{key[0]}]]."
    return f"{name} = {error['input']!r}: {error['msg'].replace('Input', 'it', 1)}."


def _explain(error: ErrorDetails, key: Key) -> str:
    name = ".".join(key)
    if key[0] in LAYERS:
        return _explain_layer(key, error)
    if error["type"] == "extra_forbidden":
        return f"there is no setting '{name}'.{suggest_key(key)}"
    if error["type"] == "value_error":
        return f"{name}: {str(error['ctx']['error']).rstrip('.')}."
    if error["type"] == "model_type":
        return f"'{name}' is a section: put its settings under [{name}]."
    hint = ""
    if error["type"] == "literal_error" and len(key) > 1:
        field = sections()[key[0]].model_fields.get(key[1])
        hint = did_you_mean(str(error["input"]), _words(field.annotation) if field else [])
    return f"{name} = {error['input']!r}: {error['msg'].replace('Input', 'it', 1)}.{hint}"


def _in_layer(kind: str, layer: Layer, name: str, value: Any) -> Iterator[str]:
    key = tuple(name.split(".", 1))
    if name not in known_keys():
        own = did_you_mean(name, type(layer).model_fields) if len(key) == 1 else ""
        yield f"there is no setting '{name}'.{own or suggest_key(key)}"
    elif not layer.allows(name):
        between = "panels" if kind == "zones" else "load cases"
        yield f"{name} cannot differ between {between}: set it under [{key[0]}]."
    else:  # a clash shows only once all the layers that apply are known
        yield from unfit_values({key[0]: {key[1]: value}})


def _read(values: Mapping[str, Any]) -> tuple[Settings | None, list[tuple[Key, str]]]:
    try:
        settings = Settings.model_validate(values)
    except ValidationError as failure:
        return None, list(map(_mistake, failure.errors()))
    return settings, [
        ((kind, str(number), *name.split(".")), text)
        for kind in LAYERS
        for number, layer in enumerate(getattr(settings, kind), start=1)
        for name, value in layer.model_extra.items()
        for text in _in_layer(kind, layer, name, value)
    ]


def _mistake(error: ErrorDetails) -> tuple[Key, str]:
    """An entry of `[[zones]]` or `[[cases]]` goes by its number, from 1."""
    key = tuple(part for part in error["loc"] if isinstance(part, str))
    if key[0] in LAYERS:
        key = (key[0], str(int(error["loc"][1]) + 1), *key[1:])
    return key, _explain(error, key)


def unfit_values(values: Mapping[str, Any]) -> list[str]:
    """What is wrong with single settings. A clash between two is left out."""
    return [text for key, text in _read(values)[1] if len(key) > 1]


def validate(values: Mapping[str, Any], origin: Callable[[Key], str]) -> Settings:
    """All mistakes are reported at once; `origin` says where a key was set."""
    settings, mistakes = _read(values)
    if settings is None or mistakes:
        raise InputError(*(f"{origin(key)}: {text}" for key, text in mistakes))
    return settings
