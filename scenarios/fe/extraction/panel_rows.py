"""One found panel's rows of the panel table, with what an engineer should look at."""

from dataclasses import replace
from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from checks.steel import von_mises
from optimizer.fields import Relief
from scenarios.fe.exported import Exported
from scenarios.fe.extraction.form_columns import form_columns, worst_frame
from scenarios.fe.extraction.lateral import Lateral, load_flags, panel_pressure
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.panels.shells import Shells
from scenarios.fe.stresses import DesignStresses, design_stresses
from scenarios.fe.stresses.stress_field import StressField, stress_field
from scenarios.settings import Settings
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


def plate_of(
    panel: FoundPanel, model: FeModel, shells: Shells, default: float
) -> tuple[float, ...]:
    """The mean thickness and the lowest yield stress (ISC 2.5 and 2.6)."""
    thickness = np.average(model.thickness[panel.elements], weights=shells.area[panel.elements])
    return float(thickness), float(
        np.nan_to_num(model.yield_stress[panel.elements], nan=default).min()
    )


def stresses_of(
    panel: FoundPanel, model: FeModel, shells: Shells, settings: Settings
) -> tuple[StressField, DesignStresses]:
    """The FE stresses and the design stresses picked from them."""
    thickness, yield_stress = plate_of(panel, model, shells, settings.material.yield_mpa)
    # The thinnest plate that the scenario leaves is the most slender.
    plates = (thickness, settings.plate.thickness_mm or thickness, *settings.search.thicknesses_mm)
    thinnest = min(plates) - settings.plate.corrosion_mm
    slenderness = np.sqrt(yield_stress / settings.material.youngs_modulus_mpa) / max(thinnest, 0.1)
    most = int(np.clip(settings.search.max_stiffeners, *STRIP_COUNTS))
    counts = (min(max(most, panel.plating.stiffeners), MOST_STRIPS), most)
    field = stress_field(panel, model, shells)
    return field, design_stresses(field, panel, settings.extract, slenderness, counts)


def panel_rows(
    panel: FoundPanel,
    model: FeModel,
    structure: Structure,
    lateral: Lateral,
    settings: Settings,
    default_pressure: Floats,
) -> dict[str, Any]:
    """By column: one value for the panel, or an array with a row for each load case.

    `settings` are those of the panel's zone, and `default_pressure` is by load case.
    """
    shells = structure.shells
    thickness, yield_stress = plate_of(panel, model, shells, settings.material.yield_mpa)
    field, design = stresses_of(panel, model, shells, settings)
    plating, plane = panel.plating, panel.plane
    listed_area = plating.stiffeners * plating.profile.area if plating.profile else 0.0
    added_area = max(listed_area / panel.width, plating.stiffener_area / field.size[1]) / thickness
    bare = _unrelieved(design, Relief.of(np.asarray(plating.stiffeners), floats(added_area)))
    bare, exported_area = _without_exported(bare, panel.exported, thickness)
    loose_x, loose_y = _loose_steel(panel, structure) / thickness
    bare = _raised(bare, 1 + loose_x / (1 + added_area), 1 + loose_y)
    peak_tau = np.abs(field.stress[2]).max(axis=1)
    peak_von_mises = von_mises(*field.stress).max(axis=1)
    frames = worst_frame(panel, structure, design, thickness, settings)
    by_case = {
        FLEXIBLE_FRAME: frames > 1,
        SHEAR_VARIES: (peak_tau > settings.extract.shear_flag_ratio * design.tau)
        & (peak_tau > design.tau + NOTABLE_SHEAR * yield_stress),
        HIDDEN_TENSION: _hidden_tension(field, design) > NOTABLE_TENSION * yield_stress,
        LOCAL_YIELD: peak_von_mises > yield_stress / settings.rules.material_factor,
        **load_flags(panel, lateral, model, structure),
    }
    always = _flags(panel, field, model)
    return {
        "panel": panel.name,
        "length_mm": panel.length,
        "width_mm": panel.width,
        "thickness_mm": thickness,
        "sigma_x_mpa": bare.sigma_x.max(axis=1),
        "sigma_y_mpa": bare.sigma_y.max(axis=1),
        "tau_mpa": design.tau,
        "sigma_x2_mpa": bare.sigma_x.min(axis=1),
        "sigma_y2_mpa": bare.sigma_y.min(axis=1),
        "pressure_mpa": panel_pressure(panel, lateral, structure, settings, default_pressure),
        "yield_mpa": np.nan if np.isnan(model.yield_stress[panel.elements]).all() else yield_stress,
        "stiffener_yield_mpa": plating.stiffener_yield,
        "group": plane.name,
        "u_mm": panel.centre @ plane.u if panel.is_placed else np.nan,
        "v_mm": panel.centre @ plane.v if panel.is_placed else np.nan,
        "x_axis": "u" if panel.x_along_u else "v",
        **form_columns(panel),
        "flags": [
            "; ".join(always + [flag for flag, raised in by_case.items() if raised[case]])
            for case in range(len(model.case_names))
        ],
        "outline": plating.field.outline,
        "elements": len(panel.elements),
        **{f"centre_{axis}_mm": value for axis, value in zip("xyz", panel.centre, strict=True)},
        "peak_tau_mpa": peak_tau,
        "peak_von_mises_mpa": peak_von_mises,
        "frame_usage": frames,
        "unrelieved_by": 1 + added_area + exported_area + loose_x,
        "strip_x": bare.strip_x,
        "strip_y": bare.strip_y,
    }


def _unrelieved(design: DesignStresses, relief: Relief) -> DesignStresses:
    """Modelled stiffeners have relieved σx already. Undone here, relief returns the FE value."""
    mean = design.sigma_x.mean(axis=1, keepdims=True)
    bending = design.sigma_x - mean
    strips = design.strip_x
    if strips is not None:
        counts = np.arange(1, strips.shape[1] + 1)
        at_stiffener = bending.max(axis=1, keepdims=True) * (counts - 1) / (counts + 1)
        strips = (strips - at_stiffener) / relief.mean + at_stiffener / relief.bending
    return replace(design, sigma_x=mean / relief.mean + bending / relief.bending, strip_x=strips)


def _without_exported(
    design: DesignStresses, record: Exported | None, thickness: float
) -> tuple[DesignStresses, float]:
    """Likewise for those of `export`, and what they carry over what the plate does."""
    if record is None or not record.stiffeners:
        return design, 0.0

    def turned(own: DesignStresses) -> DesignStresses:
        swapped = DesignStresses(own.sigma_y, own.sigma_x, own.tau, own.strip_y, own.strip_x)
        return swapped if record.turned else own

    count, across = record.stiffeners, record.length if record.turned else record.width
    added = count * record.carrying_area / (across * thickness)
    relief = Relief.of(np.asarray(count), floats(added), record.spacing * (count + 1) / across or 1)
    return turned(_unrelieved(turned(design), relief)), added


def _loose_steel(panel: FoundPanel, structure: Structure) -> Floats:
    """Beams and rods outside the layout, as a thickness that works along x, and one along y."""
    edges, shells, rows = structure.edges, structure.shells, list(panel.plating.field.loose)
    steps = shells.nodes[edges.end[rows]] - shells.nodes[edges.start[rows]]
    # Each is listed from both its sides.
    volumes = edges.area[rows] / np.linalg.norm(steps, axis=1) @ (steps @ panel.axes.T) ** 2 / 2
    return floats(volumes / shells.area[panel.elements].sum())


def _raised(design: DesignStresses, along_x: float, along_y: float) -> DesignStresses:
    return replace(
        design,
        sigma_x=design.sigma_x * along_x,
        sigma_y=design.sigma_y * along_y,
        strip_x=None if design.strip_x is None else design.strip_x * along_x,
        strip_y=None if design.strip_y is None else design.strip_y * along_y,
    )


def _hidden_tension(field: StressField, design: DesignStresses) -> Floats:
    """How far any element's tension exceeds that of the design stresses, in MPa."""
    least = np.minimum([design.sigma_x.min(axis=1), design.sigma_y.min(axis=1)], 0.0)
    return floats((least - field.stress[:2].min(axis=2)).max(axis=0))


def _flags(panel: FoundPanel, field: StressField, model: FeModel) -> list[str]:
    thickness = model.thickness[panel.elements]
    flags = {
        SHAPES.get(panel.plating.field.outline, ""): panel.plating.field.outline in SHAPES,
        COARSE: not field.resolved.all(),
        THICKNESS_VARIES: thickness.max() > 1.01 * thickness.min(),
    }
    return [*panel.plating.field.flags, *(flag for flag, raised in flags.items() if raised)]
