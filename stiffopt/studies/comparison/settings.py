"""Which settings differ, leaving out those that only follow from another."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from scenarios.fe.readers import is_model
from scenarios.messages import InputError
from scenarios.settings import Settings
from scenarios.settings.sections.base import as_list
from scenarios.settings.sections.layers import LAYERS, PRESETS, dotted
from scenarios.settings.validation import FILE_KEYS
from scenarios.study.built_in import DEFAULT_STIFFENERS, DEFAULT_STRINGERS
from scenarios.study.catalogue import ProfileBook
from stiffopt.studies.comparison.revision import Revision

_OF_ONE_COMMAND = {"trade", "sweep", "verify", "screen", "report"}
_OF_MODELS = {"fe", "extract"}
_PATHS = tuple(f"{section}.{key}" for section, key in FILE_KEYS)
_CATALOGUE = {"catalogue.stiffeners": DEFAULT_STIFFENERS, "catalogue.stringers": DEFAULT_STRINGERS}
_SHEAR_MODULUS = "material.shear_modulus_mpa"


def _meaning(name: str, value: Any) -> Any:
    """What counts of a value. Files are compared by their contents, elsewhere."""
    if name.endswith(_PATHS):
        return bool(value)
    if name.endswith(tuple(_CATALOGUE)) and value is not None:
        names = list(map(str, as_list(value)))
        with suppress(InputError):  # the user's own profiles
            names = [profile.name for profile in ProfileBook().find_all(names, name)]
        return set(names)
    return value


def _layers(kind: str, entries: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Each entry by its name or its patterns, since a new one shifts the others' numbers."""
    found: dict[str, dict[str, Any]] = {}
    for entry in entries:
        patterns = entry.get("panels" if kind == "zones" else "names")
        label = entry.get("name") or ", ".join(map(str, as_list(patterns)))
        while label in found:
            label += " (again)"
        found[label] = {key: value for key, value in entry.items() if key != "name"}
    return found


def _values(revision: Revision) -> tuple[dict[str, Any], set[str]]:
    """Every setting of today, and those among them that have what the others imply."""
    stored = dotted({k: v for k, v in revision.summary["settings"].items() if k not in LAYERS})
    implied = dotted(Settings.model_validate({}).model_dump(mode="json"))
    implied |= PRESETS.get(str(stored.get("search.preset")), {})
    values = implied | {name: value for name, value in stored.items() if name in implied}
    following = {name for name, value in implied.items() if values[name] == value}
    if revision.record:
        return values, following | set(revision.record.derived)
    # A summary gives these resolved, and does not say whether they were set.
    with suppress(TypeError, ZeroDivisionError):
        modulus, poisson = values["material.youngs_modulus_mpa"], values["material.poisson"]
        if values[_SHEAR_MODULUS] == modulus / (2 * (1 + poisson)):
            following.add(_SHEAR_MODULUS)
    for name, profiles in _CATALOGUE.items():
        if values[name] == [profile.name for profile in profiles]:
            following.add(name)
    return values, following


def _differences(name: str, old: Any, new: Any) -> Iterator[dict[str, Any]]:
    """A table, such as the load combinations, differs entry by entry."""
    if isinstance(old, dict) or isinstance(new, dict):
        before, after = (own if isinstance(own, dict) else {} for own in (old, new))
        for key in before | after:
            yield from _differences(f"{name}.{key}", before.get(key), after.get(key))
    elif _meaning(name, old) != _meaning(name, new):
        yield {"setting": name, "old": old, "new": new}


def _read_a_model(revision: Revision) -> bool:
    return any(is_model(Path(name)) for name in revision.summary["inputs"])


def setting_changes(old: Revision, new: Revision) -> list[dict[str, Any]]:
    (before, followed), (after, follows) = _values(old), _values(new)
    idle = _OF_ONE_COMMAND - {old.summary["command"], new.summary["command"]}
    if not (_read_a_model(old) or _read_a_model(new)):
        idle |= _OF_MODELS
    del before["search.workers"]  # it changes no result, and its default was once 1
    changes: list[dict[str, Any]] = []
    for name in before:
        if name.partition(".")[0] not in idle and not (name in followed and name in follows):
            changes += _differences(name, before[name], after[name])
    for kind in LAYERS:
        one, other = (
            _layers(kind, as_list(r.summary["settings"].get(kind, []))) for r in (old, new)
        )
        changes += _differences(kind, one, other)
        # Later entries win.
        order = [key for key in one if key in other], [key for key in other if key in one]
        changes += _differences(f"{kind} (order)", *order)
    return changes
