"""What changed between two revisions, each a results folder."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from scenarios.messages import counted, some
from stiffopt.studies.comparison.changes import (
    FAILING,
    KINDS,
    LEAST_UTILISATION,
    more_weld_though_stronger,
    panel_changes,
    pillar_changes,
)
from stiffopt.studies.comparison.inputs import input_changes
from stiffopt.studies.comparison.record import RECORD
from stiffopt.studies.comparison.revision import LAYOUTS, Revision
from stiffopt.studies.comparison.settings import setting_changes
from stiffopt.studies.provenance import FORMAT_VERSION
from stiffopt.version import __version__

_TOTALS = (
    *("panels", "panels_failing", "panels_without_layout", "weld_m", "added_mass_kg", "cost"),
    *("plating_kg", "stiffeners", "stringers", "max_utilisation"),
    *("pillars", "pillars_failing", "unchecked_m2"),
)


@dataclass(frozen=True)
class Comparison:
    old: Revision
    new: Revision
    table: pd.DataFrame  # changes.csv
    summary: dict[str, Any]  # changes.json


def _identity(revision: Revision) -> dict[str, Any]:
    summary = revision.summary
    report = summary["settings"].get("report")
    return {
        "folder": str(revision.folder),
        "revision": report.get("revision", "") if isinstance(report, dict) else "",
        **{key: summary.get(key, "") for key in ("command", "version", "rules", "inputs")},
    }


def _totals(old: Revision, new: Revision) -> dict[str, dict[str, Any]]:
    """None where a release did not record one."""
    before, after = (
        own.summary
        | {"panels_failing": int(own.panels["status"].isin(FAILING).sum())}
        | {"plating_kg": own.record.plating_kg if own.record else None}
        for own in (old, new)
    )
    return {
        key: {"old": a, "new": b, "difference": None if a is None or b is None else round(b - a, 6)}
        for key in _TOTALS
        for a, b in [(before.get(key), after.get(key))]
    }


def _lists(revision: Revision) -> dict[str, list[str] | None]:
    summary, unchecked = revision.summary, revision.summary.get("unchecked")
    return {
        "profiles": summary.get("profiles"),
        "load_cases": revision.record.load_cases if revision.record else None,
        "unchecked": unchecked
        and [f"{name} ({each['reason']})" for each in unchecked for name in each["names"]],
        "warnings": summary.get("warnings"),
    }


def _only_in(one: Revision, other: Revision) -> dict[str, list[str]]:
    """Of the lists that both have recorded."""
    ours, theirs = _lists(one), _lists(other)
    return {
        key: [item for item in items if item not in known]
        for key, items in ours.items()
        if items is not None and (others := theirs[key]) is not None
        for known in [set(others)]
    }


def _warnings(revision: Revision, other: Revision) -> Iterator[str]:
    # Where its other design is the other revision, the user has told the two apart.
    if others := [path for path in revision.others if not path.samefile(other.folder)]:
        yield (
            f"{revision.folder} holds more than one design. That of {revision.summary['command']} "
            f"is taken, and not {some(others)}. To choose, name that folder or "
            f"{revision.folder / LAYOUTS}."
        )
    yield from revision.warnings


def _is_least_weld(revision: Revision) -> bool:
    search = revision.summary["settings"].get("search")
    is_sized = revision.summary["command"] in ("optimize", "sweep")
    return is_sized and isinstance(search, dict) and search.get("objective") == "weld"


def _notices(old: Revision, new: Revision) -> Iterator[str]:
    if old.summary["version"] != new.summary["version"]:
        yield (
            "The revisions are from different releases, whose results can differ for the same "
            "input. The manual's page on upgrading says where."
        )
    for weak, strong in ((old, new), (new, old)):
        names = more_weld_though_stronger(weak.panels, strong.panels)
        if names and _is_least_weld(strong):
            yield (
                f"{strong.folder} has stronger steel or more plate, and yet more weld, in "
                f"{counted(len(names), 'panel')}: {some(names)}. Unless another change is the "
                "cause, a sweep over the two values names the check that rises, and why."
            )
    for own in (old, new):
        if missing := own.summary["panels_without_layout"]:
            yield (
                f"The totals of {own.folder} leave out {counted(missing, 'panel')} without a "
                "layout, so the difference is not like for like."
            )
        if own.record is None:
            yield (
                f"{own.folder} has no {RECORD} of its run, so it is not known which panels' "
                "stresses, sizes or steel changed."
            )


def compare_revisions(old: Revision, new: Revision) -> Comparison:
    table, restressed = panel_changes(old.panels, new.panels)
    summary = {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "command": "compare",
        "old": _identity(old),
        "new": _identity(new),
        "least_utilisation_change": LEAST_UTILISATION,
        "panels_changed": len(table),
        "panels_unchanged": len(new.panels.index.difference(table["panel"].tolist())),
        "changes": {kind: table.loc[table["change"] == kind, "panel"].tolist() for kind in KINDS},
        "stresses_changed": restressed if old.record and new.record else None,
        "pillars_changed": pillar_changes(old.pillars, new.pillars).to_dict("records"),
        "totals": _totals(old, new),
        "inputs_changed": input_changes(old.summary["inputs"], new.summary["inputs"]),
        "settings_changed": setting_changes(old, new),
        "only_old": _only_in(old, new),
        "only_new": _only_in(new, old),
        "warnings": list(dict.fromkeys((*_warnings(old, new), *_warnings(new, old)))),
        "notices": list(dict.fromkeys(_notices(old, new))),
    }
    return Comparison(old, new, table, summary)
