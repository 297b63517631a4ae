"""Which panels and pillars differ, and how."""

from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools
from stiffopt.studies.comparison.edits import EDITED
from stiffopt.studies.comparison.record import OPENING, STEEL
from stiffopt.studies.design.columns import describe_row

LEAST_UTILISATION = 0.001  # the last digit that is printed
FAILING = ("fails", "no-layout")
# A row's `change` is the first of these that is true of it, and rows stand in this order.
KINDS = NEWLY_FAILING, ADDED_FAILING, _, ADDED, REMOVED, NOW_PASSES, LAYOUT, OTHER, UTILISATION = (
    *("newly failing", "added, failing", EDITED, "added", "removed", "now passes", "layout"),
    *("other", "utilisation only"),
)
COUNTS = ("stiffeners", "stringers", "headers")
_LEAST_MM = 1.0
_NO_LAYOUT = "no layout"
_PAIRED = (
    *("status", "direction", "stiffeners", "profile", "spacing_mm", "stringers"),
    *("stringer_profile", "thickness_mm", "length_mm", "width_mm", *STEEL),
    *("governing_check", "governing_case", "weld_m", "added_mass_kg", "cost"),
)


def given_spacings(panels: pd.DataFrame) -> "pd.Series[float]":
    """0 where the stiffeners are evenly spaced."""
    uneven = (panels["end_field_mm"] - panels["spacing_mm"]).abs() >= _LEAST_MM
    return panels["spacing_mm"].where(uneven, 0.0)


def layout_texts(panels: pd.DataFrame) -> list[str]:
    words = panels[["direction", "profile", "stringer_profile"]]
    rows = words.join(panels[list(COUNTS)].astype(int)).to_dict("records")
    texts = zip(map(describe_row, rows, given_spacings(panels)), panels["status"], strict=True)
    # Such a row holds the closest candidate, which must not be taken for something to build.
    return [_NO_LAYOUT if status == "no-layout" else text for text, status in texts]


def _side_by_side(old: pd.DataFrame, new: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    names = new.index.append(old.index.difference(new.index, sort=False))
    return old.reindex(names), new.reindex(names)


def _moved(old: pd.DataFrame, new: pd.DataFrame, least: float, *keys: str) -> Bools:
    """False where either is not known."""
    with np.errstate(invalid="ignore"):
        steps = np.abs(new[list(keys)].to_numpy(float) - old[list(keys)].to_numpy(float))
    return np.asarray((steps >= least * (1 - 1e-9)).any(axis=1))


def _other(old: pd.DataFrame, new: pd.DataFrame, key: str) -> Bools:
    """False where either is not known."""
    before, after = old[key].astype(object), new[key].astype(object)
    return np.asarray(before.notna() & after.notna() & (before != after))


def _aspects(old: pd.DataFrame, new: pd.DataFrame) -> dict[str, Bools]:
    recorded = np.asarray(old["length_mm"].notna() & new["length_mm"].notna())
    layout, plate = _other(old, new, "layout"), _moved(old, new, 0.01, "thickness_mm")
    spacing, size = _moved(old, new, _LEAST_MM, "spacing_mm"), ("length_mm", "width_mm")
    spacing &= ~layout & np.asarray(new["layout"] != _NO_LAYOUT)
    holes = [own[list(OPENING)].fillna(0) for own in (old, new)]
    aspects = {
        "layout": layout,
        "plate": plate,
        # Without a record, a new spacing of the same layout is all that shows of a new size.
        "size": np.where(recorded, _moved(old, new, _LEAST_MM, *size), spacing),
        "opening": recorded & _moved(holes[0], holes[1], _LEAST_MM, *OPENING),
        "edges or shape": _other(old, new, "form"),
        "position": _moved(old, new, _LEAST_MM, "u_mm", "v_mm") | _other(old, new, "x_along_u"),
        "group": recorded & _other(old, new, "group"),  # or Excel may have respelt it
        "steel": _moved(old, new, 0.5, *STEEL),
    }
    # These follow from the above, so they are named only where nothing else explains them.
    unexplained = ~np.any(list(aspects.values()), axis=0)
    aspects["weld"] = unexplained & _moved(old, new, 0.051, "weld_m")
    aspects["mass"] = unexplained & _moved(old, new, 0.51, "added_mass_kg")
    return aspects


def _changes(
    old: pd.DataFrame, new: pd.DataFrame, aspects: dict[str, Bools], causes: dict[str, Bools]
) -> pd.DataFrame:
    """`change` and `differs` of the rows that differ, the gravest first. `causes` make no row."""
    added, removed = np.asarray(old["status"].isna()), np.asarray(new["status"].isna())
    failed, fails = (np.asarray(own["status"].isin(FAILING)) for own in (old, new))
    status, usage = _other(old, new, "status"), _moved(old, new, LEAST_UTILISATION, "utilisation")
    kinds = {
        NEWLY_FAILING: fails & ~failed & ~added,
        ADDED_FAILING: fails & added,
        EDITED: np.asarray(new["status"] == EDITED) & (status | added | aspects["layout"]),
        ADDED: added,
        REMOVED: removed,
        NOW_PASSES: failed & np.asarray(new["status"] == "ok"),
        LAYOUT: aspects["layout"] | aspects["plate"],
        OTHER: np.any([status, *aspects.values()], axis=0),
        UTILISATION: usage,
    }
    rank = np.select([kinds[kind] for kind in KINDS], range(len(KINDS)), -1)
    rows = np.flatnonzero(rank >= 0)
    worst_first = np.where(fails, -new["utilisation"].to_numpy(float), 0.0)
    rows = rows[np.lexsort((worst_first[rows], rank[rows]))]
    named = aspects | {"status": status, "utilisation": usage} | causes
    columns = {
        "change": [KINDS[at] for at in rank[rows]],
        "differs": [", ".join(name for name, own in named.items() if own[row]) for row in rows],
    }
    return pd.DataFrame(columns, index=new.index[rows], dtype=object)


def _pairs(old: pd.DataFrame, new: pd.DataFrame, *keys: str) -> pd.DataFrame:
    columns: dict[str, Any] = {
        f"{side}_{key}": own[key].astype("Int64") if key in COUNTS else own[key]
        for key in keys
        for side, own in (("old", old), ("new", new))
    }
    return pd.DataFrame(columns)


def panel_changes(old: pd.DataFrame, new: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """changes.csv, and the panels that were checked for other stresses."""
    old, new = _side_by_side(*(own.assign(layout=layout_texts(own)) for own in (old, new)))
    stresses = _other(old, new, "stresses")
    changes = _changes(old, new, _aspects(old, new), {"stresses": stresses})
    group = new["group"].fillna(old["group"]).to_frame()
    parts = [_pairs(old, new, "layout", "utilisation"), changes, group, _pairs(old, new, *_PAIRED)]
    table = pd.concat([part.loc[changes.index] for part in parts], axis=1)
    return table.rename_axis("panel").reset_index(), new.index[stresses].tolist()


def more_weld_though_stronger(old: pd.DataFrame, new: pd.DataFrame) -> list[str]:
    """Panels of the same size that have stronger steel under the same stresses, or more plate."""
    old, new = _side_by_side(old, new)
    keys = [*STEEL, "thickness_mm", "weld_m"]
    gain = new[keys].astype(float) - old[keys].astype(float)
    stronger = (gain[list(STEEL)] > 0).any(axis=1) & ~_other(old, new, "stresses")
    eased = (stronger | (gain["thickness_mm"] > 0)) & (gain >= 0).all(axis=1)
    resized = _moved(old, new, _LEAST_MM, "length_mm", "width_mm", *OPENING)
    return list(new.index[eased & (gain["weld_m"] > 0.05) & ~resized])


def pillar_changes(old: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    old, new = _side_by_side(old, new)
    changes = _changes(old, new, dict.fromkeys(("layout", "plate"), np.zeros(len(new), bool)), {})
    table = changes[["change"]].join(_pairs(old, new, "status", "utilisation"))
    return table.rename_axis("pillar").reset_index()
