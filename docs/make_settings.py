"""Writes settings.md from the settings' own definitions: `python -m docs.make_settings`."""

import json
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from scenarios.settings.sections.base import SettingsSection
from scenarios.settings.sections.layers import LAYERS
from scenarios.settings.validation import sections

PAGE = Path(__file__).with_name("settings.md")
INTRODUCTION = """\
<!-- Written by `python -m docs.make_settings`. -->
# Settings

A scenario is a TOML file with the tables below. Every key is optional but `input.panels`, and paths
are relative to the scenario. An unknown key or a wrong type is refused, with its line.

```toml
[input]
panels = "panels.csv"

[search]
direction = "best"
```

`--set search.direction=best` changes one setting for one run, and may be repeated. Its value is
TOML, a bare word, or names with commas and no spaces between them.
In Python, pass `{"search.direction": "best"}`. `"none"` lifts a limit that has no default.
"""


def _choices(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return list(dict.fromkeys(word for part in get_args(annotation) for word in _choices(part)))


def _table(heading: str, kind: type[SettingsSection]) -> list[str]:
    lines = [f"## {heading}", "", "| Key | Default | Meaning |", "|---|---|---|"]
    for key, field in kind.model_fields.items():
        value = None if field.is_required() else field.default
        default = "" if value in (None, [], {}) else f"`{json.dumps(value)}`"
        words = ", ".join(f"`{word}`" for word in _choices(field.annotation))
        lead = "Or" if isinstance(value, float) else "One of"
        meaning = f"{field.description}. {lead} {words}" if words else field.description
        lines.append(f"| `{key}` | {default} | {meaning} |")
    return [*lines, ""]


def page() -> str:
    lines = [INTRODUCTION]
    for name, kind in sections().items():
        lines += _table(f"[{name}]", kind)
    for name, layer in LAYERS.items():
        allowed, barred = (
            ", ".join(f"`{n}`" for n in own) for own in (layer.ALLOWED, layer.BARRED)
        )
        lines += [
            *_table(f"[[{name}]]", layer),
            f"An entry also takes {allowed}, but not {barred}.",
            "",
        ]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
