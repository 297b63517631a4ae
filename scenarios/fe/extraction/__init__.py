"""From an FE model to the panel table."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from checks.profiles import Profile, from_designation
from scenarios.fe.extraction.account import account_of, skipped_table
from scenarios.fe.extraction.form_columns import EMPTY_FORMS
from scenarios.fe.extraction.lateral import assumptions, lateral_loads
from scenarios.fe.extraction.panel_rows import panel_rows
from scenarios.fe.extraction.struts import find_struts
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Structure, find_panels
from scenarios.fe.symmetry import completed
from scenarios.messages import Reading
from scenarios.pillar import Pillar
from scenarios.settings import Settings
from scenarios.settings.basis import basis_of
from scenarios.tables.values.account import unused_defaults

# Finer digits are rounding in the solver's files, and would make equal panels differ.
DECIMALS = {"thickness_mm": 4, "pressure_mpa": 7, "unrelieved_by": 6}


@dataclass(frozen=True)
class Extraction:
    """`profiles` are the model's own that no designation describes."""

    model: FeModel
    structure: Structure
    panels: pd.DataFrame
    skipped: pd.DataFrame
    profiles: tuple[Profile, ...]
    reading: Reading
    zone_settings: dict[str, Settings]  # by panel
    struts: tuple[Pillar, ...]


def extract_panels(model: FeModel, settings: Settings) -> Extraction:
    model, structure = _whole_structure(model, settings)
    lateral = lateral_loads(model, structure)
    found, names = structure.panels, np.array([p.name for p in structure.panels], dtype=object)
    rows, own, doubts = [], {}, list[str]()
    if found:
        basis = basis_of(settings, names, (p.plane.name for p in found), model.case_names)
        own = dict(zip(names, basis.panel_settings, strict=True))
        pressures = basis.by_case(lambda each: each.loads.pressure_mpa)
        rows = [
            panel_rows(panel, model, structure, lateral, own[panel.name], pressure)
            for panel, pressure in zip(found, pressures, strict=True)
        ]
        has_yield = np.array([not np.isnan(row["yield_mpa"]) for row in rows])
        has_pressure = np.array([lateral.face[:, p.elements].any(axis=1) for p in found])
        doubts += unused_defaults(basis, names, has_yield, has_pressure)
    if model.exported or any(panel.plating.stiffeners for panel in structure.panels):
        spaced = any(record.spacing for record in model.exported)
        rows = [row | _layout(panel, spaced) for row, panel in zip(rows, found, strict=True)]
    panels = _table(rows, model.case_names, list(own.values()))
    used = (
        profile
        for panel in structure.panels
        for profile in (panel.built.profile, panel.built.stringer_profile)
    )
    profiles = tuple(p for p in dict.fromkeys(used) if p and not _has_designation(p))
    skipped = skipped_table(structure, model)
    reading = model.reading + assumptions(model, lateral, settings) + Reading(doubts=tuple(doubts))
    reading += account_of(structure, panels, skipped, settings)
    struts = find_struts(model, structure.edges)
    return Extraction(model, structure, panels, skipped, profiles, reading, own, struts)


def _whole_structure(part: FeModel, settings: Settings) -> tuple[FeModel, Structure]:
    if (whole := completed(part, settings.extract)) is part:
        return part, find_panels(part, settings.extract)
    known = np.zeros(len(whole.shells), dtype=bool)
    for panel in find_panels(replace(part, exported=()), settings.extract).panels:
        known[panel.elements] = not panel.oddity
    return whole, find_panels(whole, settings.extract, known)


def _layout(panel: FoundPanel, any_spacing: bool) -> dict[str, Any]:
    built, record = panel.built, panel.exported
    return {
        "direction": "y" if record and record.turned else "x",
        "stiffeners": built.stiffeners,
        "profile": built.profile.name if built.profile else "",
        "stringers": built.stringers,
        "stringer_profile": built.stringer_profile.name if built.stringer_profile else "",
        **({"spacing_mm": (record and record.spacing) or np.nan} if any_spacing else {}),
    }


def _has_designation(profile: Profile) -> bool:
    try:
        return from_designation(profile.name) == profile
    except ValueError:
        return False


def _table(
    rows: list[dict[str, Any]], cases: tuple[str, ...], zones: list[Settings]
) -> pd.DataFrame:
    """`zones` has each row's settings."""
    if not rows:
        required = "length_mm width_mm thickness_mm sigma_x_mpa sigma_y_mpa tau_mpa"
        return pd.DataFrame(columns=["panel", "load_case", *required.split()])
    columns: dict[str, Any] = {"panel": None, "load_case": list(cases) * len(rows)}
    for name in rows[0]:
        if not name.startswith("strip_"):
            columns[name] = _column(name, [row[name] for row in rows], len(cases))
    _fill_in(columns, zones)
    if "stiffeners" not in columns and (columns["unrelieved_by"] == 1).all():
        del columns["unrelieved_by"]
    methods = _column("method", [zone.extract.method for zone in zones], len(cases))
    columns |= {"compression": "positive", "design_stresses": methods}
    for name in ("strip_x", "strip_y"):
        most = max((row[name].shape[1] for row in rows if row[name] is not None), default=0)
        strips = np.full((len(rows), len(cases), most), np.nan)
        for row, values in zip(rows, strips, strict=True):
            if row[name] is not None:
                values[:, : row[name].shape[1]] = row[name]
        for count in range(most):
            columns[f"{name}_{count + 1}_mpa"] = _rounded("mpa", strips[..., count].ravel())
    return pd.DataFrame(columns)


def _fill_in(columns: dict[str, Any], zones: list[Settings]) -> None:
    """What the scenario adds to the model goes in the table, which is then complete without it."""
    if not np.isnan(columns["pressure_mpa"]).all():
        np.nan_to_num(columns["pressure_mpa"], copy=False)
    if any("yield_mpa" in zone.material.model_fields_set for zone in zones):
        given = columns["yield_mpa"].reshape(len(zones), -1)
        default = np.array([[zone.material.yield_mpa] for zone in zones])
        columns["yield_mpa"] = np.where(np.isnan(given), default, given).ravel()
    for optional in (
        "pressure_mpa",
        "yield_mpa",
        "stiffener_yield_mpa",
        "frame_usage",
        *EMPTY_FORMS,
    ):
        own = columns[optional]
        if (own == "" if own.dtype == object else np.isnan(own)).all():
            del columns[optional]


def _column(name: str, values: list[Any], cases: int) -> Any:
    kind = object if isinstance(values[0], str | list) else np.asarray(values[0]).dtype
    column = np.empty((len(values), cases), dtype=kind)
    for row, value in zip(column, values, strict=True):
        row[:] = value
    return _rounded(name, column.ravel()) if column.dtype.kind == "f" else column.ravel()


def _rounded(name: str, values: Any) -> Any:
    # Adding zero turns -0.0 into 0.0.
    return np.round(values, DECIMALS.get(name, 2 if name.endswith("mm") else 5)) + 0.0
