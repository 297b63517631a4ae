"""From an FE model to the panel table."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from checks.profiles import Profile, from_designation
from scenarios.fe.extraction.account import account_of, skipped_table
from scenarios.fe.extraction.form_columns import EMPTY_FORMS
from scenarios.fe.extraction.lateral import assumptions, lateral_loads
from scenarios.fe.extraction.panel_rows import Columns, by_column, panel_columns
from scenarios.fe.extraction.struts import find_struts
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Structure, find_panels
from scenarios.fe.symmetry import completed
from scenarios.messages import Reading
from scenarios.pillar import Pillar
from scenarios.settings import Settings
from scenarios.settings.basis import Basis, basis_of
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
    required = "panel load_case length_mm width_mm thickness_mm sigma_x_mpa sigma_y_mpa tau_mpa"
    panels, own, doubts = pd.DataFrame(columns=required.split()), {}, list[str]()
    if found:
        basis = basis_of(settings, names, (p.plane.name for p in found), model.case_names)
        own = dict(zip(names, basis.panel_settings, strict=True))
        columns, has_pressure = panel_columns(model, structure, lateral, basis)
        doubts += unused_defaults(basis, names, ~np.isnan(columns["yield_mpa"]), has_pressure)
        if model.exported or any(panel.plating.stiffeners for panel in found):
            spaced = any(record.spacing for record in model.exported)
            columns |= by_column([_layout(panel, spaced) for panel in found])
        panels = _table(columns, model.case_names, basis)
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


def _table(given: Columns, cases: tuple[str, ...], basis: Basis) -> pd.DataFrame:
    strips = {name: given.pop(name) for name in ("strip_x", "strip_y")}
    shape = len(basis.zone_of), len(cases)
    columns: Columns = {"panel": given["panel"], "load_case": np.array([cases], object)} | given
    _fill_in(columns, basis)
    columns["compression"] = np.full(1, "positive", object)
    columns["design_stresses"] = basis.by_panel(lambda own: own.extract.method).astype(object)
    for name, values in strips.items():
        columns |= {f"{name}_{number}_mpa": own for number, own in enumerate(values, 1)}
    for name, values in columns.items():
        values = _rounded(name, values) if values.dtype.kind == "f" else values
        columns[name] = np.broadcast_to(values.reshape(len(values), -1), shape).flatten()
    if "stiffeners" not in columns and (columns["unrelieved_by"] == 1).all():
        del columns["unrelieved_by"]
    return pd.DataFrame(columns)


def _fill_in(columns: Columns, basis: Basis) -> None:
    """What the scenario adds to the model goes in the table, which is then complete without it."""
    if not np.isnan(columns["pressure_mpa"]).all():
        np.nan_to_num(columns["pressure_mpa"], copy=False)
    if basis.by_panel(lambda own: "yield_mpa" in own.material.model_fields_set).any():
        given, default = columns["yield_mpa"], basis.by_panel(lambda own: own.material.yield_mpa)
        columns["yield_mpa"] = np.where(np.isnan(given), default, given)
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


def _rounded(name: str, values: Any) -> Any:
    # Adding zero turns -0.0 into 0.0.
    return np.round(values, DECIMALS.get(name, 2 if name.endswith("mm") else 5)) + 0.0
