"""Writes settings.md from the settings' own definitions: `python -m docs.make_settings`."""

import json
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from scenarios.settings import Settings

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
In Python, pass `{"search.direction": "best"}`.
"""


def _choices(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return list(dict.fromkeys(word for part in get_args(annotation) for word in _choices(part)))


def page() -> str:
    lines = [INTRODUCTION]
    for name, section in Settings():
        lines += [f"## [{name}]", "", "| Key | Default | Meaning |", "|---|---|---|"]
        defaults = section.model_dump(mode="json")
        for key, field in type(section).model_fields.items():
            value = defaults[key]
            default = "" if value in (None, [], {}) else f"`{json.dumps(value)}`"
            words = ", ".join(f"`{word}`" for word in _choices(field.annotation))
            meaning = f"{field.description}. One of {words}" if words else field.description
            lines.append(f"| `{key}` | {default} | {meaning} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
