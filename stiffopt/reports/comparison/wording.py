"""A comparison in words, the same on the page and in the terminal."""

import json
import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

import pandas as pd

from scenarios.messages import counted, some
from stiffopt.studies.comparison.changes import ADDED_FAILING, FAILING, NEWLY_FAILING
from stiffopt.studies.comparison.edits import EDITED
from stiffopt.studies.design.columns import utilisation_text

Summary: TypeAlias = Mapping[str, Any]
Row: TypeAlias = Mapping[Any, Any]
SIDES = ("old", "new")
_LISTS = {
    "unchecked": "NOT CHECKED",
    "load_cases": "Load cases",
    "profiles": "Profiles",
    "warnings": "Warnings",
}
# Each with its decimals.
_TOTALS = {
    "panels": ("Panels", 0),
    "panels_failing": ("Panels that fail", 0),
    "weld_m": ("Weld, m", 1),
    "added_mass_kg": ("Added steel, kg", 0),
    "plating_kg": ("Plating as input, kg", 0),
    "cost": ("Cost", 0),
    "stiffeners": ("Stiffeners", 0),
    "stringers": ("Stringers", 0),
    "max_utilisation": ("Highest utilisation", 3),
    "pillars": ("Pillars checked", 0),
    "pillars_failing": ("Pillars that fail", 0),
    "unchecked_m2": ("Plating NOT CHECKED, m²", 2),
}
_ALWAYS_SHOWN = ("panels_failing", "weld_m", "added_mass_kg", "cost")


class PanelRow(NamedTuple):
    panel: str
    change: str
    differs: str
    layouts: list[str]  # each of these is old, then new
    utilisations: list[str]
    governing: list[str]
    weld: str
    mass: str


def headline(summary: Summary) -> str:
    counts = [f"{len(names):,} {kind}" for kind, names in summary["changes"].items() if names]
    if not counts:
        return "No panel differs."
    changed = summary["panels_changed"]
    text = f"{counted(changed, 'panel')} differ{'s' * (changed == 1)}: {'; '.join(counts)}."
    return f"{text} {summary['panels_unchanged']:,} unchanged."


def alarms(summary: Summary, most: int) -> Iterator[str]:
    """What passed or was checked before, and no longer is."""
    kinds, pillars = (NEWLY_FAILING, ADDED_FAILING), summary["pillars_changed"]
    for title, names in {
        "Panels that NEWLY FAIL": [name for kind in kinds for name in summary["changes"][kind]],
        "Pillars that NEWLY FAIL": [row["pillar"] for row in pillars if row["change"] in kinds],
        "Newly NOT CHECKED": summary["only_new"].get("unchecked"),
    }.items():
        if names:
            yield f"{title}: {some(names, most)}."


def stresses_text(summary: Summary, most: int) -> str:
    if not (names := summary["stresses_changed"]):
        return "No panel's stresses or pressures differ."
    return (
        f"The stresses or pressures differ in {counted(len(names), 'panel')}: {some(names, most)}."
    )


def list_rows(summary: Summary) -> list[tuple[str, list[str], list[str]]]:
    """The name, what only the old has, and what only the new has."""
    old, new = summary["only_old"], summary["only_new"]
    return [(name, old[k], new[k]) for k, name in _LISTS.items() if old.get(k) or new.get(k)]


def revision_text(revision: Summary) -> str:
    mark = f"revision {revision['revision']}, " * bool(revision["revision"])
    return f"{revision['folder']} ({mark}{revision['command']}, stiffopt {revision['version']})"


def _signed(value: float, decimals: int) -> str:
    return f"{value:+,.{decimals}f}" if round(value, decimals) else "0"


def total_rows(summary: Summary) -> Iterator[list[str]]:
    """The name, old, new and the difference."""
    for key, (name, decimals) in _TOTALS.items():
        old, new, step = summary["totals"][key].values()
        if old or new or key in _ALWAYS_SHOWN:
            values = ["not known" if own is None else f"{own:,.{decimals}f}" for own in (old, new)]
            difference = "" if step is None else _signed(step, decimals)
            if key in _ALWAYS_SHOWN[1:] and old and round(step, decimals):
                difference += f" ({step / old:+.1%})"
            yield [name, *values, difference]


def input_text(change: Summary) -> str:
    names = dict.fromkeys(change[side] for side in SIDES if change[side])
    return f"{', now '.join(names)} ({change['change']})"


def _value_text(value: Any) -> str:
    if isinstance(value, list) and not any(isinstance(item, list) for item in value):
        return ", ".join(map(_value_text, value)) or "none"
    if value is None or isinstance(value, str):
        return value or "not set"
    return json.dumps(value, ensure_ascii=False).removesuffix(".0")


def setting_rows(summary: Summary) -> list[list[str]]:
    return [
        [each["setting"], *(_value_text(each[side]) for side in SIDES)]
        for each in summary["settings_changed"]
    ]


def usage_text(utilisation: float, status: object) -> str:
    if status == EDITED:
        return "not checked"
    text = "" if math.isnan(utilisation) else utilisation_text(utilisation)
    return f"{text} FAILS".lstrip() if status in FAILING else text


def usage_texts(row: Row) -> list[str]:
    return [usage_text(row[f"{side}_utilisation"], row[f"{side}_status"]) for side in SIDES]


def _sizes(row: Row, side: str) -> Iterator[str]:
    """Those that differ, and that the layout's own text does not give."""
    own = {key.removeprefix(f"{side}_"): value for key, value in row.items()}
    differs = row["differs"].split(", ")
    if "plate" in differs:
        yield f"{own['thickness_mm']:g} mm plate"
    if "size" in differs:
        known = not math.isnan(row["old_length_mm"] + row["new_length_mm"])
        size = f"{own['length_mm']:.0f} × {own['width_mm']:.0f} mm"
        yield size if known else f"spacing {own['spacing_mm']:.0f} mm"
    if "steel" in differs:
        strengths = dict.fromkeys(f"{own[key]:g}" for key in ("yield_mpa", "stiffener_yield_mpa"))
        yield f"fy {'/'.join(strengths)} MPa"


def layout_parts(row: Row, side: str) -> list[str]:
    """The layout and then the sizes; nothing where the revision has no such panel."""
    return [] if pd.isna(layout := row[f"{side}_layout"]) else [layout, *_sizes(row, side)]


def _step(row: Row, key: str, decimals: int) -> str:
    """A panel that is absent counts as 0, and one without figures leaves the step unknown."""
    old, new = (float(row[f"{s}_{key}"] if layout_parts(row, s) else 0) for s in SIDES)
    return "" if math.isnan(new - old) else _signed(new - old, decimals)


def panel_rows(table: pd.DataFrame) -> list[PanelRow]:
    def governing(row: Row, side: str) -> str:
        cells = (row[f"{side}_governing_{key}"] for key in ("check", "case"))
        return ", ".join(cell for cell in cells if isinstance(cell, str) and cell)

    return [
        PanelRow(
            row["panel"],
            row["change"],
            row["differs"],
            [", ".join(layout_parts(row, side)) for side in SIDES],
            usage_texts(row),
            [governing(row, side) for side in SIDES],
            _step(row, "weld_m", 1),
            _step(row, "added_mass_kg", 0),
        )
        for row in table.to_dict("records")
    ]
