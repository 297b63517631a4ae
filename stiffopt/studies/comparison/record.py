"""revision.json: what a later comparison needs of a design, once its inputs are gone."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Floats, floats
from optimizer.assess import blocks
from optimizer.cost import plate_mass
from optimizer.panels import Panels
from scenarios.settings.sections.layers import dotted
from stiffopt.output.strict_json import json_text
from stiffopt.studies.design import Design
from stiffopt.studies.provenance import FORMAT_VERSION

RECORD = "revision.json"
# Of layouts.csv, so that a row that was edited can be told from one that Excel only saved again.
RUN_WORDS = ("panel", "group", "status", "direction", "profile", "stringer_profile")
RUN_NUMBERS = ("stiffeners", "stringers", "spacing_mm", "thickness_mm", "utilisation")
OPENING = ("opening_x1", "opening_x2", "opening_y1", "opening_y2")
PLACE = ("length_mm", "width_mm", "u_mm", "v_mm", "x_along_u", *OPENING)
STEEL = ("yield_mpa", "stiffener_yield_mpa")
DIGESTS = ("form", "stresses")
# Powers of two, so that no number typed in decimals lies on the edge between two steps.
_STEPS_PER_MPA, _STEPS_PER_MPA_OF_PRESSURE = 2.0**10, 2.0**20
_MIXER = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True)
class Record:
    panels: pd.DataFrame
    load_cases: list[str]
    plating_kg: float  # the input's: any change of plate is in the added mass
    derived: list[str]  # the settings that the summary gives resolved, though none was set


def _digests(parts: list[Floats], counts: Any) -> list[str]:
    """One for each row, of its columns that count, in whatever order those stand."""
    mixed = np.zeros(parts[0].shape, dtype=np.uint64)
    for part in parts:
        mixed += np.rint(part).astype(np.int64).view(np.uint64) + _MIXER
        mixed *= _MIXER
        mixed ^= mixed >> np.uint64(32)
    return [f"{total:016x}" for total in mixed.sum(axis=1, where=counts).tolist()]


def _stresses(panels: Panels) -> list[str]:
    far_x = panels.sigma_x if panels.sigma_x2 is None else panels.sigma_x2
    far_y = panels.sigma_y if panels.sigma_y2 is None else panels.sigma_y2
    in_plane = (panels.sigma_x, far_x, panels.sigma_y, far_y, panels.tau)
    real, digests = panels.real_cases, []
    for rows in blocks(*real.shape):  # which stay in the processor's cache
        parts = [part[rows] * _STEPS_PER_MPA for part in in_plane]
        pressure = panels.pressure[rows] * _STEPS_PER_MPA_OF_PRESSURE
        digests += _digests([*parts, pressure], real[rows])
    return digests


def _forms(panels: Panels) -> list[str]:
    plain = np.zeros((len(panels), 4))
    arrays = (plain if own is None else own for own in (panels.edges, panels.corrugation))
    radius = plain[:, 0] if panels.radius is None else panels.radius
    columns = np.nan_to_num(np.column_stack([*arrays, radius]))
    return _digests([column[:, None] for column in columns.T], True)


def _run_of(summary: Mapping[str, Any]) -> Any:
    """Ties a record to its summary: an earlier release would replace only the summary."""
    return json.loads(json_text([summary.get(k) for k in ("inputs", "weld_m", "max_utilisation")]))


def record_text(design: Design, summary: Mapping[str, Any]) -> str:
    panels = design.study.panels
    opening = np.full((len(panels), 4), np.nan) if panels.opening is None else panels.opening
    place = (panels.length, panels.width, panels.u, panels.v, panels.x_along_u, *opening.T)
    numbers: dict[str, Any] = {name: design.table[name] for name in RUN_NUMBERS}
    numbers |= zip(
        PLACE + STEEL, (*place, panels.yield_stress, panels.stiffener_yield), strict=True
    )
    columns = {name: design.table[name].tolist() for name in RUN_WORDS}
    columns |= {"form": _forms(panels), "stresses": _stresses(panels)}
    for name, values in numbers.items():
        own = floats(values)
        columns[name] = np.where(np.isfinite(own), own.astype(object), np.array(None)).tolist()
    plating = plate_mass(panels, slice(None), design.problem.gross_thickness) - design.plate_kg
    given, resolved = dotted(design.study.settings.model_dump()), dotted(summary["settings"])
    record = {
        "format_version": FORMAT_VERSION,
        "run": _run_of(summary),
        "load_cases": panels.case_names,
        "plating_kg": round(float(plating.sum()), 3),
        "derived": [n for n, own in given.items() if own is None and resolved.get(n) is not None],
        "panels": columns,
    }
    return json.dumps(record, separators=(",", ":"), allow_nan=False) + "\n"


def read_record(path: Path, summary: Mapping[str, Any]) -> Record | None:
    """None unless it is sound, and of the summary's run."""
    try:
        record = json.loads(path.read_bytes())
        if record["format_version"] != FORMAT_VERSION or record["run"] != _run_of(summary):
            return None
        stored = record["panels"]
        panels = pd.DataFrame(
            {name: list(map(str, stored[name])) for name in RUN_WORDS + DIGESTS}
            | {name: np.array(stored[name], dtype=float) for name in RUN_NUMBERS + PLACE + STEEL}
        )
        cases, derived = (list(map(str, record[name])) for name in ("load_cases", "derived"))
        plating = float(record["plating_kg"])
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return None
    if not (panels["panel"].is_unique and (panels[["length_mm", "width_mm"]] > 0).all(axis=None)):
        return None
    return Record(panels.fillna({"utilisation": np.inf}), cases, plating, derived)
