"""The found panels' rows of the panel table, with what an engineer should look at."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints, floats
from checks.steel import von_mises
from scenarios.fe.extraction.bare_plate import as_if_bare
from scenarios.fe.extraction.form_columns import form_columns, worst_frame
from scenarios.fe.extraction.lateral import Lateral, load_flags, panel_pressures
from scenarios.fe.geometry import dot
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.panels.shells import Shells
from scenarios.fe.runs import Runs
from scenarios.fe.stresses import DesignStresses, design_stresses, kind_of
from scenarios.fe.stresses.stress_field import StressField, stress_fields
from scenarios.settings import Settings
from scenarios.settings.basis import Basis
from scenarios.tables.headers.columns import MOST_STRIPS
from scenarios.tables.panels.flags import FLEXIBLE_FRAME

# Strips are worked out for the usual search at least, so that the table suits other settings too.
STRIP_COUNTS = (20, 40)
# A shear peak within this share of the yield stress above the design shear is not worth a flag.
NOTABLE_SHEAR = 0.05
# Nor is tension within this share of it beyond the design stresses.
NOTABLE_TENSION = 0.1

SHEAR_VARIES = "the shear varies strongly"
LOCAL_YIELD = "an element is above the design yield stress"
HIDDEN_TENSION = "an element has more tension than the design stresses"
COARSE = "one element across, so a stress gradient goes unseen"
THICKNESS_VARIES = "the thickness varies: its mean is taken"
SHAPES = {
    "triangle": "a triangle, taken as its equivalent rectangle",
    "irregular": "irregular, taken as its equivalent rectangle",
    "re-entrant": "re-entrant, taken as the rectangle round it",
}

# Each is shaped (P,) or (P, C), but for the strips' (K, P, C).
Columns: TypeAlias = dict[str, NDArray[Any]]


class Batch(NamedTuple):
    """Panels of one zone, with the FE stresses and the design stresses picked from them."""

    places: Ints
    settings: Settings
    thickness: Floats  # the mean (ISC 2.5)
    yield_stress: Floats  # the lowest (ISC 2.6)
    field: StressField
    design: DesignStresses


def batches(
    panels: Sequence[FoundPanel], zones: Sequence[Settings], model: FeModel, shells: Shells
) -> Iterator[Batch]:
    """`zones` has each panel's settings."""
    counts = [_strip_counts(panel, zone) for panel, zone in zip(panels, zones, strict=True)]
    kinds = list(zip(map(id, zones), map(kind_of, panels), counts, strict=True))
    for places, field in stress_fields(panels, kinds, model, shells):
        own, settings = [panels[at] for at in places], zones[places[0]]
        thickness = np.average(model.thickness[field.elements], axis=1, weights=field.area)
        strength = model.yield_stress[field.elements]
        strength = np.where(np.isnan(strength), settings.material.yield_mpa, strength).min(axis=1)
        # The thinnest plate that the scenario leaves is the most slender.
        others = min([settings.plate.thickness_mm or np.inf, *settings.search.thicknesses_mm])
        thinnest = np.maximum(np.minimum(thickness, others) - settings.plate.corrosion_mm, 0.1)
        slenderness = np.sqrt(strength / settings.material.youngs_modulus_mpa) / thinnest
        design = design_stresses(field, own, settings.extract, slenderness, counts[places[0]])
        yield Batch(places, settings, thickness, strength, field, design)


def _strip_counts(panel: FoundPanel, zone: Settings) -> tuple[int, int]:
    most = min(max(zone.search.max_stiffeners, STRIP_COUNTS[0]), STRIP_COUNTS[1])
    return min(max(most, panel.plating.stiffeners), MOST_STRIPS), most


def panel_columns(
    model: FeModel, structure: Structure, lateral: Lateral, basis: Basis
) -> tuple[Columns, Bools]:
    """And, by panel and load case, whether the model has a face pressure."""
    panels, runs = structure.panels, Runs.of([panel.elements for panel in structure.panels])
    found = _from_stresses(model, structure, lateral, basis)
    thickness, centres = model.thickness[runs.rows], floats([panel.centre for panel in panels])
    raised = {
        COARSE: found[COARSE][:, None],
        THICKNESS_VARIES: (runs.max(thickness) > 1.01 * runs.min(thickness))[:, None],
        **{k: found[k] for k in (FLEXIBLE_FRAME, SHEAR_VARIES, HIDDEN_TENSION, LOCAL_YIELD)},
        **load_flags(lateral, model, structure, runs),
    }
    has_yield = runs.any(~np.isnan(model.yield_stress[runs.rows]))
    in_plane = dot(centres, floats([(p.plane.u, p.plane.v) for p in panels]).swapaxes(0, 1))
    u, v = np.where([panel.is_placed for panel in panels], in_plane, np.nan)
    has_pressure = np.zeros(found["tau_mpa"].shape, dtype=bool)
    if model.pressure is not None:
        has_pressure = runs.any((model.pressure != 0).take(runs.rows, axis=1)).T

    def taken(names: str) -> Columns:
        return {name: found[name] for name in names.split()}

    return {
        "panel": _array([panel.name for panel in panels]),
        "length_mm": floats([panel.length for panel in panels]),
        "width_mm": floats([panel.width for panel in panels]),
        **taken("thickness_mm sigma_x_mpa sigma_y_mpa tau_mpa sigma_x2_mpa sigma_y2_mpa"),
        "pressure_mpa": found["pressure_mpa"],
        "yield_mpa": np.where(has_yield, found["yield_mpa"], np.nan),
        "stiffener_yield_mpa": floats([panel.plating.stiffener_yield for panel in panels]),
        "group": _array([panel.plane.name for panel in panels]),
        "u_mm": u,
        "v_mm": v,
        "x_axis": _array(["u" if panel.x_along_u else "v" for panel in panels]),
        **by_column([form_columns(panel) for panel in panels]),
        "flags": _flag_cells(panels, raised),
        "outline": _array([panel.plating.field.outline for panel in panels]),
        "elements": runs.counts,
        **{f"centre_{axis}_mm": own for axis, own in zip("xyz", centres.T, strict=True)},
        **taken("peak_tau_mpa peak_von_mises_mpa frame_usage unrelieved_by strip_x strip_y"),
    }, has_pressure


def by_column(rows: list[dict[str, Any]]) -> Columns:
    return {name: _array([row[name] for row in rows]) for name in rows[0]}


def _array(values: list[Any]) -> NDArray[Any]:
    return np.array(values, dtype=object if isinstance(values[0], str) else None)


def _from_stresses(model: FeModel, structure: Structure, lateral: Lateral, basis: Basis) -> Columns:
    default = basis.by_case(lambda each: each.loads.pressure_mpa)
    found: Columns = {name: np.empty((0, *default.shape)) for name in ("strip_x", "strip_y")}
    for batch in batches(structure.panels, basis.panel_settings, model, structure.shells):
        own, bare = _batch_columns(batch, structure, lateral, default[batch.places])
        for name, values in own.items():
            if name not in found:
                found[name] = np.empty((len(default), *values.shape[1:]), values.dtype)
            found[name][batch.places] = values
        for name, strips in (("strip_x", bare.strip_x), ("strip_y", bare.strip_y)):
            if strips is None:
                continue
            if (more := len(strips) - len(found[name])) > 0:
                found[name] = np.concatenate([found[name], np.full((more, *default.shape), np.nan)])
            found[name][: len(strips), batch.places] = strips
    return found


def _batch_columns(
    batch: Batch, structure: Structure, lateral: Lateral, default_pressure: Floats
) -> tuple[Columns, DesignStresses]:
    """With a column for each flag; and the design stresses of the bare plate."""
    places, settings, thickness, strength, field, design = batch
    panels, strength = [structure.panels[at] for at in places], strength[:, None]
    bare, unrelieved_by = as_if_bare(design, panels, structure, thickness, field.size[1])
    peak_tau, peak_von_mises = field.peak[2], von_mises(*field.stress).max(axis=2)
    stresses = floats([design.sigma_x.max(axis=0), design.sigma_y.max(axis=0), design.tau])
    frames = np.full(peak_tau.shape, np.nan)
    for at, (panel, plate) in enumerate(zip(panels, thickness.tolist(), strict=True)):
        if structure.edges.profile[panel.plating.field.rim].max(initial=-1) >= 0:
            frames[at] = worst_frame(panel, structure, stresses[:, at], plate, settings)
    least = np.minimum([design.sigma_x.min(axis=0), design.sigma_y.min(axis=0)], 0.0)
    pressure = panel_pressures(panels, field, lateral, structure.shells, settings, default_pressure)
    return {
        "thickness_mm": thickness,
        "sigma_x_mpa": bare.sigma_x.max(axis=0),
        "sigma_y_mpa": bare.sigma_y.max(axis=0),
        "tau_mpa": design.tau,
        "sigma_x2_mpa": bare.sigma_x.min(axis=0),
        "sigma_y2_mpa": bare.sigma_y.min(axis=0),
        "pressure_mpa": pressure,
        "yield_mpa": batch.yield_stress,
        "peak_tau_mpa": peak_tau,
        "peak_von_mises_mpa": peak_von_mises,
        "frame_usage": frames,
        "unrelieved_by": unrelieved_by,
        COARSE: ~field.resolved.all(axis=0),
        FLEXIBLE_FRAME: frames > 1,
        SHEAR_VARIES: (peak_tau > settings.extract.shear_flag_ratio * design.tau)
        & (peak_tau > design.tau + NOTABLE_SHEAR * strength),
        # Design stresses follow any compression, however slight, so they can hide tension.
        HIDDEN_TENSION: (least - field.least[:2]).max(axis=0) > NOTABLE_TENSION * strength,
        LOCAL_YIELD: peak_von_mises > strength / settings.rules.material_factor,
    }, bare


def _flag_cells(panels: list[FoundPanel], raised: dict[str, Bools]) -> NDArray[np.object_]:
    """(P, C): each panel's own flags, and then those raised."""
    numbers: dict[tuple[str, ...], int] = {}
    fields = (panel.plating.field for panel in panels)
    own = [numbers.setdefault((*f.flags, SHAPES.get(f.outline, "")), len(numbers)) for f in fields]
    codes, firsts = np.array(own, np.int64)[:, None] << len(raised), list(numbers)
    for bit, where in enumerate(raised.values()):
        codes = codes | (where.astype(np.int64) << bit)
    distinct, which = np.unique(codes, return_inverse=True)
    cells = [
        [*firsts[code >> len(raised)], *(f for bit, f in enumerate(raised) if code >> bit & 1)]
        for code in distinct.tolist()
    ]
    return _array(["; ".join(filter(None, cell)) for cell in cells])[which.reshape(codes.shape)]
