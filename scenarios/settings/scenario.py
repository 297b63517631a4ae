"""A command's INPUT, with its settings: a scenario file, a table, a model or a DataFrame."""

import os
import re
import tomllib
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from scenarios.examples import SCENARIO, example_folder
from scenarios.messages import InputError
from scenarios.settings import Settings
from scenarios.settings.overrides import Overrides, assignments_in, merged
from scenarios.settings.sections.base import as_list
from scenarios.settings.sections.layers import LAYERS
from scenarios.settings.toml_text import MAX_BYTES, parse_toml
from scenarios.settings.validation import FILE_KEYS, Key, validate
from scenarios.text import utf8_or_cp1252

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame

EXAMPLE_PREFIX = "example:"
_TOML_SLIPS = (
    (r"\\", "Write Windows paths with / or in 'single quotes'."),
    ("[“”‘’]", 'Use straight quotes, as in "wall.csv".'),
    ("\xa0", "The line holds a no-break space: type it again."),
    (r"=\s*-?\d+,\d", "Write numbers with a decimal point."),
    (r"=\s*(?!true|false)[^\W\d]", 'Put text in quotes, as in "wall.csv".'),
)


@dataclass(frozen=True)
class Scenario:
    settings: Settings
    values: dict[str, Any]  # as the user gave them, without defaults
    folder: Path  # what paths in the settings are relative to
    file: Path | None = None
    frame: pd.DataFrame | None = None

    def values_from(self, folder: Path) -> dict[str, Any]:
        """`values`, with their paths as a scenario in that folder would give them."""

        def moved(name: str) -> str:
            path = (self.folder / name).absolute()
            with suppress(ValueError):  # on another drive
                path = Path(os.path.relpath(path.parent.resolve() / path.name, folder.resolve()))
            return path.as_posix()

        paths: list[tuple[Key, Any]] = []
        for section, key in FILE_KEYS:
            if (given := self.values.get(section, {}).get(key)) is not None:
                names = [moved(name) for name in as_list(given)]
                paths.append(((section, key), names[0] if len(names) == 1 else names))
        for number, zone in enumerate(self.settings.zones, start=1):
            if name := zone.settings.get("catalogue.file"):
                paths.append((("zones", str(number), "catalogue", "file"), moved(name)))
        return merged(self.values, paths)


def _read_toml(path: Path) -> tuple[dict[str, Any], str]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read the scenario ({error.strerror}).") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: it is larger than a scenario's limit, {MAX_BYTES / 1e6:g} MB.")
    # Notepad saves with a byte-order mark, as UTF-16 or in the Windows code page.
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        text = data.decode("utf-16", errors="replace")
    else:
        text = utf8_or_cp1252(data).removeprefix("\ufeff")
    text = re.sub("\r\n?", "\n", text)
    try:
        return parse_toml(text, str(path)), text
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}.{_toml_hint(error, text)}") from None


def _toml_hint(error: tomllib.TOMLDecodeError, text: str) -> str:
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1 if place else -1]
    return next((f" {hint}" for slip, hint in _TOML_SLIPS if re.search(slip, line)), "")


def _line_of(key: Key, text: str) -> str:
    """Where a key stands in the file, as ", line N", or "" where it can't be told."""
    section, entries = "", Counter[str]()
    for number, line in enumerate(text.splitlines(), start=1):
        if header := re.match(r"\s*\[(\[?)([^\]]+)\]", line):
            section = name = header[2].strip()
            if header[1]:
                entries[section] += 1
                section = name = f"{section}.{entries[section]}"
        else:
            name = f"{section}.{line.partition('=')[0].strip()}".lstrip(".")
        if name.replace('"', "") == ".".join(key):
            return f", line {number}"
    return ""


def _from_here(value: Any, folder: Path) -> Any:
    """A path typed on the command line, where only the current folder has such a file."""
    if isinstance(value, list):
        return [_from_here(item, folder) for item in value]
    if isinstance(value, str) and not os.path.lexists(folder / value) and os.path.lexists(value):
        return str(Path(value).resolve())
    return value


def load_scenario(source: Source, overrides: Overrides | None = None) -> Scenario:
    values: dict[str, Any] = {}
    text, folder, file, frame = "", Path(), None, None
    if isinstance(source, pd.DataFrame):
        frame = source
    else:
        name = os.fspath(source)
        path = Path(name)
        if name.startswith(EXAMPLE_PREFIX):
            path = example_folder(name.removeprefix(EXAMPLE_PREFIX)) / SCENARIO
        elif os.path.isfile(path / SCENARIO):  # noqa: PTH113 - Path.is_file raises on a glob
            path /= SCENARIO
        if path.suffix.lower() == ".toml":
            (values, text), folder, file = _read_toml(path), path.parent, path
        else:
            values = {"input": {"panels": [name]}}
    assignments = [
        (key, _from_here(value, folder) if key in FILE_KEYS else value)
        for key, value in assignments_in(overrides or {})
    ]

    def origin(key: Key) -> str:
        # An entry of [[zones]] may have been set by its name, or with all the others.
        in_layer = key[0] in LAYERS and any(
            given[0] == key[0] and given[2:] in ((), key[2:]) for given, _ in assignments
        )
        if file is None or in_layer or any(given[: len(key)] == key for given, _ in assignments):
            return "--set"
        return f"{file}{_line_of(key, text)}"

    values = merged(values, assignments)
    return Scenario(validate(values, origin), values, folder, file, frame)
