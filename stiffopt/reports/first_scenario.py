"""A short, commented scenario for a table or a model, to be edited."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from scenarios.messages import counted, quoted, some
from scenarios.settings.toml_text import toml_tables, toml_value
from scenarios.study import Study

# In English, Norwegian and Dutch. An FE model's level planes are named deck-z.
_DECK = re.compile(
    r"deck|floor|roof|platform|(?<![a-z])(dekk?|dak|tak|vloer)(?![a-z])", re.IGNORECASE
)


def presets_by_group(study: Study) -> dict[str, str]:
    """Unless its name says deck, a group is a wall. The panels without a group come first."""
    groups = sorted(dict.fromkeys(study.panels.group), key=bool)
    chosen = study.settings.search.preset
    return {group: chosen or ("deck" if _DECK.search(group) else "wall") for group in groups}


def _zones(study: Study) -> Iterator[str]:
    panels = study.panels
    yield "# A zone for each group. Each preset is taken from the group's name: check it."
    yield '# A zone takes other settings too, such as "rules.ends" = "continuous".'
    for group, preset in presets_by_group(study).items():
        members = counted(int((panels.group == group).sum()), "panel")
        yield "[[zones]]"
        pattern = f"group:{group}" if group in panels.names else group or "*"
        yield f"panels = {toml_value([pattern])}  # {members}{'' if group else ' without a group'}"
        yield f'preset = "{preset}"  # or "{"wall" if preset == "deck" else "deck"}"'
        yield ""


def scenario_text(study: Study, values: dict[str, Any]) -> str:
    """`values` are the settings that the user gave."""
    panels, settings = study.panels, study.settings
    cases = some([quoted(name) for name in panels.case_names], 6)
    lines = [
        f"# {counted(len(panels), 'panel')}. Run it with: stiffopt optimize scenario.toml",
        *toml_tables(values),
        "",
        *_zones(study),
        f"# The load cases are {cases}.",
        "# They are taken as factored ULS loads; [loads.combinations] applies factors.",
        "# [[cases]]",
        '# names = ["service*"]',
        '# limit_state = "SLS"  # for the service checks only; or "ALS"',
    ]
    hints = {
        "material": [f"yield_mpa = {settings.material.yield_mpa:g}  # where the input has none"],
        "loads": ["pressure_mpa = 0.005  # where the input has none; otherwise it is 0"],
        "search": ["spacings_mm = [600, 750, 800]"],
    }
    if not np.isnan(panels.u).all():
        hints["search"] += ['direction = "v"  # upright in a wall', "align = true"]
    for section, hint in hints.items():
        if section not in values:
            lines += ["", f"# [{section}]", *(f"# {line}" for line in hint)]
    return "\n".join(lines) + "\n"
