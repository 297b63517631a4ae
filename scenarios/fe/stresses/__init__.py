"""The five ways to pick a panel's design stresses from its elements' stresses."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, floats
from checks.forms import FREE
from scenarios.fe.panels import FoundPanel
from scenarios.fe.panels.stiffening import UNEVEN
from scenarios.fe.stresses import hillers, isc
from scenarios.fe.stresses.openings import gross_stresses
from scenarios.fe.stresses.stress_field import StressField
from scenarios.fe.stresses.strips import strip_stresses
from scenarios.settings.sections.models import Extract

_UNLOADED = 0.05  # of the panel's greatest stress


@dataclass(frozen=True)
class DesignStresses:
    """In C load cases. A normal stress has a value at each edge, the origin's edge first."""

    sigma_x: Floats  # (C, 2)
    sigma_y: Floats  # (C, 2)
    tau: Floats  # (C,) by magnitude
    strip_x: Floats | None = None  # (C, K) for 1 to K stiffeners
    strip_y: Floats | None = None


def design_stresses(
    field: StressField,
    panel: FoundPanel,
    settings: Extract,
    slenderness_per_mm: float,
    counts: tuple[int, int],
) -> DesignStresses:
    """`counts` are the most stiffeners along x and y for which strip stresses are wanted."""
    if (opening := panel.opening) is not None and settings.method != "maximum":
        x, y, tau = gross_stresses(field, opening)
        peak = np.abs(field.stress[2]).max(axis=1)
        return DesignStresses(x, y, peak if settings.shear == "maximum" else tau)
    design = _picked(field, panel, settings, slenderness_per_mm, counts)
    for axis, name in enumerate(("sigma_x", "sigma_y")):
        if FREE in panel.edges[2 * axis : 2 * axis + 2] and _is_outstand(field, axis):
            loaded = np.abs(field.stress[axis] @ field.share) > _UNLOADED * np.abs(
                field.stress
            ).max(axis=(0, 2))
            design = replace(design, **{name: getattr(design, name) * loaded[:, None]})
    return design


def _is_outstand(field: StressField, axis: int) -> bool:
    """Stress across so narrow a strip is local, unless its free edge has a load as a whole."""
    return bool(field.size[1 - axis] >= 3 * field.size[axis])


def _picked(
    field: StressField,
    panel: FoundPanel,
    settings: Extract,
    slenderness_per_mm: float,
    counts: tuple[int, int],
) -> DesignStresses:
    if settings.method == "average":
        return _average(field)
    if settings.method == "maximum":
        x, y = (_uniform_peak(stress) for stress in field.stress[:2])
        return DesignStresses(x, y, np.abs(field.stress[2]).max(axis=1))
    if settings.method == "isc":
        return _isc(field, panel) if panel.plating.field.outline == "rectangle" else _average(field)
    design = DesignStresses(
        _line(field, 0, settings.edge_value),
        _line(field, 1, settings.edge_value),
        _shear(field, settings),
    )
    # Uneven stiffeners stand elsewhere than the strips assume.
    if (
        settings.method != "strip"
        or not field.is_rectangular
        or UNEVEN in panel.plating.field.flags
    ):
        return design
    x, y = (
        _strips(field, axis, counts[axis], slenderness_per_mm, settings.edge_value)
        for axis in (0, 1)
    )
    return replace(design, strip_x=x, strip_y=y)


def sections(field: StressField, axis: int) -> Floats:
    """The normal stress along `axis`, as (C, sections, points across each)."""
    return floats(field.grid[1].swapaxes(1, 2) if axis else field.grid[0])


def _line(field: StressField, axis: int, edge_value: str) -> Floats:
    elements = field.stress[axis]
    if not field.is_rectangular:
        return _uniform_peak(np.hstack([elements, field.grid[axis][:, field.on_plating]]))
    stress = sections(field, axis)
    lines = hillers.shifted_lines(stress)
    edges = hillers.along_the_panel(lines, field.size[axis], field.size[1 - axis], edge_value)
    if edge_value == "greatest":
        # The grid rounds off a peak in a single element.
        edges += np.maximum(elements.max(axis=1) - edges.max(axis=1), 0.0)[:, None]
    return _reaching_the_tension(edges, np.minimum(stress.min(axis=(1, 2)), elements.min(axis=1)))


def _uniform_peak(stress: Floats) -> Floats:
    edges = np.repeat(stress.max(axis=1, keepdims=True), 2, axis=1)
    return _reaching_the_tension(edges, stress.min(axis=1))


def _reaching_the_tension(edges: Floats, least: Floats) -> Floats:
    """Without compression a plate can only yield, so its lesser edge takes the greatest tension."""
    cases = np.flatnonzero(edges.max(axis=1) <= 1e-4 * np.abs(least))
    edges[cases, edges[cases].argmin(axis=1)] = least[cases]
    return edges


def _shear(field: StressField, settings: Extract) -> Floats:
    tau, shares = field.stress[2], field.share
    if settings.method == "hillers" and field.is_rectangular:
        tau, shares = hillers.along_the_edges(field.grid[2], field.size)
    if settings.shear == "maximum":
        return floats(np.abs(tau).max(axis=1))
    return floats(np.abs(tau @ shares) if settings.shear == "mean" else np.abs(tau) @ shares)


def _strips(
    field: StressField, axis: int, most: int, slenderness_per_mm: float, edge_value: str
) -> Floats:
    stress = np.ascontiguousarray(sections(field, axis))
    length, width = field.size[axis], field.size[1 - axis]
    worst = []
    for count in range(1, most + 1):
        spacing = width / (count + 1)
        strips = strip_stresses(stress, count, spacing * slenderness_per_mm)
        worst.append(hillers.along_the_panel(strips, length, width, edge_value).max(axis=1))
    return floats(worst).T


def _average(field: StressField) -> DesignStresses:
    x, y, tau = field.stress @ field.share
    return DesignStresses(np.column_stack([x, x]), np.column_stack([y, y]), np.abs(tau))


def _isc(field: StressField, panel: FoundPanel) -> DesignStresses:
    """The guideline's panel is one plate field, so of a stiffened panel's the worst count."""
    divisions = np.array([panel.plating.stringers, panel.plating.stiffeners]) + 1
    size = field.size / divisions
    cell = (field.centre / size[:, None]).astype(int)
    number = cell[0] * divisions[1] + cell[1]
    parts = []
    for inside in (number == k for k in np.unique(number)):
        centre = (field.centre - cell * size[:, None])[:, inside]
        stress, extent = field.stress[..., inside], field.extent[:, inside]
        parts.append(_isc_field(StressField(stress, field.area[inside], centre, extent, size)))
    return DesignStresses(
        np.max([part.sigma_x for part in parts], axis=0),
        np.max([part.sigma_y for part in parts], axis=0),
        np.max([part.tau for part in parts], axis=0),
    )


def _isc_field(field: StressField) -> DesignStresses:
    average = _average(field)
    long = int(field.size[1] > field.size[0] * 1.001)
    x, a, b = field.centre[long], field.size[long], field.size.min()
    if not isc.has_enough_elements(x, a):
        return average
    along = isc.longitudinal_stress(field.stress[long], x, field.area, a, b)
    across = isc.transverse_stress(field.stress[1 - long], x, field.area, a)
    stresses = [np.column_stack([along, along]), across]
    return replace(average, sigma_x=stresses[long], sigma_y=stresses[1 - long])
