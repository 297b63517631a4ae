"""From TOML values to settings, with every mistake put in the user's terms."""

from collections.abc import Callable, Mapping
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from scenarios.messages import InputError, did_you_mean
from scenarios.settings import Settings
from scenarios.settings.sections.base import SettingsSection

Key = tuple[str, ...]

FILE_KEYS = {
    ("input", "panels"),
    ("input", "geometry"),
    ("input", "layouts"),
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
    if len(key) == 1 and (suggestion := did_you_mean(key[0], sections())):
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


def _explain(error: ErrorDetails, key: Key) -> str:
    name = ".".join(key)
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


def validate(values: Mapping[str, Any], origin: Callable[[Key], str]) -> Settings:
    """All mistakes are reported at once; `origin` says where a key was set."""
    try:
        return Settings.model_validate(values)
    except ValidationError as failure:
        problems = []
        for error in failure.errors():
            key = tuple(part for part in error["loc"] if isinstance(part, str))
            problems.append(f"{origin(key)}: {_explain(error, key)}")
        raise InputError(*problems) from None
