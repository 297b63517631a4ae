"""Whether a layouts.csv is still what its run found. An edited layout has never been checked."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from scenarios.messages import counted, some
from stiffopt.output.manifest import Manifest, digest

EDITED = "edited"
_RESULTS = ["utilisation", "weld_m", "added_mass_kg", "cost"]
# Excel saves a number as it shows it: these are half of the last digit that anyone would show.
_ROUNDING = {"utilisation": 0.00501, "spacing_mm": 0.501, "thickness_mm": 0.0501}
_REMEDY = "`stiffopt check` with this file as --layouts gives true ones."


def _agree(key: str, one: Any, other: Any) -> Any:
    if key in _ROUNDING:
        return np.isclose(one, other, rtol=0, atol=_ROUNDING[key]) | np.isnan(np.asarray(one))
    return np.asarray(one) == np.asarray(other)


def with_run_s_names(rows: pd.DataFrame, run: pd.DataFrame) -> pd.DataFrame:
    """Excel makes 7 of 007, and a date of 3.2.1. Rows that are still in order get theirs back."""
    if len(rows) != len(run):
        return rows
    names = rows["panel"]
    spoilt = (~names.isin(run["panel"]) | names.duplicated(keep=False)).to_numpy()
    in_place = _agree("utilisation", rows["utilisation"], run["utilisation"])
    if not np.where(spoilt, in_place, _agree("panel", names, run["panel"])).all():
        return rows
    return rows.assign(panel=run["panel"].to_numpy())


def against_record(
    table: pd.DataFrame, run: pd.DataFrame, path: Path
) -> tuple[pd.DataFrame, list[str]]:
    """The table with all that the run knew of each panel, and warnings. Both are by panel."""
    own = run.reindex(table.index)
    keys = [key for key in run.columns if key in table and key != "group"]
    same = np.all([_agree(key, table[key], own[key]) for key in keys], axis=0)
    table = table.join(own.drop(columns=[*keys, "group"]))
    table["group"] = own["group"].fillna(table["group"])
    for key in _ROUNDING:
        table[key] = own[key].where(same, table[key])
    table.loc[~same, _RESULTS] = np.nan
    table.loc[~same, ["status", "governing_check", "governing_case"]] = [EDITED, "", ""]
    warnings = []
    if len(edited := table.index[~same]):
        warnings.append(
            f"{path} was EDITED after its run, in {counted(len(edited), 'panel')}: {some(edited)}. "
            "Their layouts are compared as they now stand, without a utilisation, and the totals "
            f"are still the run's. {_REMEDY}"
        )
    if len(lost := run.index.difference(table.index, sort=False)):
        warnings.append(
            f"{path} was EDITED after its run: it has no row for {some(lost)}, which the totals "
            "still count."
        )
    return table, warnings


def without_record(table: pd.DataFrame, summary: Mapping[str, Any], path: Path) -> list[str]:
    """All that can be told of a file from an earlier release."""
    built = table[table["status"] != "no-layout"]
    found = {"panels": len(table), **{k: int(built[k].sum()) for k in ("stiffeners", "stringers")}}
    profiles = {*built["profile"], *built["stringer_profile"]} - {""}
    wrong = [key for key, value in found.items() if summary.get(key, value) != value]
    if wrong := wrong + ["profiles"] * (profiles != set(summary.get("profiles", profiles))):
        return [
            f"{path} was EDITED after its run: its {' and '.join(wrong)} are not those of "
            f"summary.json. Its utilisations and the totals are not true of it. {_REMEDY}"
        ]
    # `check` and `export` write into a subfolder of the one that keeps the list.
    places = path.resolve().parents[:2]
    lists = (Manifest.of(p).digests.get(path.resolve().relative_to(p).as_posix()) for p in places)
    if next(filter(None, lists), None) in (None, digest(path)):
        return []
    return [
        f"{path} was saved again after its run, which left no record to compare it with. If a "
        f"layout was edited, its utilisation is no longer true. {_REMEDY}"
    ]
