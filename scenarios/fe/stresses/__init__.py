"""The five ways to pick a panel's design stresses from its elements' stresses.

`hillers` lays a straight line through each normal stress, and takes τ along the edges. `strip`
takes τ over the panel instead, and adds the worst plate-stiffener strip for each count. `isc`
follows that guideline, `average` takes the means, and `maximum` the most compressed element. A peak
at a point load or a sharp corner grows as the mesh is refined, and the line with it.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, floats
from checks.forms import FREE
from scenarios.fe.panels import FoundPanel
from scenarios.fe.panels.stiffening import UNEVEN
from scenarios.fe.stresses import hillers, isc
from scenarios.fe.stresses.grid import Grid, Sections, on_grid
from scenarios.fe.stresses.openings import gross_stresses
from scenarios.fe.stresses.stress_field import StressField
from scenarios.fe.stresses.strips import worst_strips
from scenarios.settings.sections.models import Extract

_UNLOADED = 0.05  # of the panel's greatest stress


@dataclass(frozen=True)
class DesignStresses:
    """Of P panels in C load cases. A normal stress has a value at each edge, the origin's first."""

    sigma_x: Floats  # (2, P, C)
    sigma_y: Floats  # (2, P, C)
    tau: Floats  # (P, C) by magnitude
    strip_x: Floats | None = None  # (K, P, C) for 1 to K stiffeners
    strip_y: Floats | None = None


def kind_of(panel: FoundPanel) -> Hashable:
    """What the panels of one call of `design_stresses` must share."""
    field = panel.plating.field
    return panel.opening is None, field.outline == "rectangle", UNEVEN in field.flags


def design_stresses(
    field: StressField,
    panels: Sequence[FoundPanel],
    settings: Extract,
    slenderness_per_mm: Floats,
    counts: tuple[int, int],
) -> DesignStresses:
    """`counts` are the most stiffeners along x and y for which strip stresses are wanted."""
    openings = [own for panel in panels if (own := panel.opening) is not None]
    if openings and settings.method != "maximum":
        design = _stacked(gross_stresses(*field.one(at), own) for at, own in enumerate(openings))
        return replace(design, tau=field.peak[2]) if settings.shear == "maximum" else design
    design = _picked(field, panels, settings, slenderness_per_mm, counts)
    for axis, stress in enumerate((design.sigma_x, design.sigma_y)):
        # Stress that crosses towards a free edge is taken as acting on it, which is cautious.
        # Across a narrow outstand it is local, unless the edge has a load as a whole.
        is_free = np.array([FREE in panel.edges[2 * axis : 2 * axis + 2] for panel in panels])
        if (is_outstand := is_free & (field.size[1 - axis] >= 3 * field.size[axis])).any():
            loaded = np.abs(field.mean(field.stress[axis])) > _UNLOADED * field.peak.max(axis=0)
            stress *= loaded | ~is_outstand[:, None]
    return design


def _stacked(by_panel: Iterable[Sequence[Floats]]) -> DesignStresses:
    x, y, tau = map(floats, zip(*by_panel, strict=True))
    return DesignStresses(x.transpose(2, 0, 1), y.transpose(2, 0, 1), tau)


def _picked(
    field: StressField,
    panels: Sequence[FoundPanel],
    settings: Extract,
    slenderness_per_mm: Floats,
    counts: tuple[int, int],
) -> DesignStresses:
    method, plate = settings.method, panels[0].plating.field
    if method == "maximum":
        x, y = (_uniform_peak(field.greatest[axis], field.least[axis]) for axis in (0, 1))
        return DesignStresses(x, y, field.peak[2])
    if method == "isc" and plate.outline == "rectangle":
        divisions = np.array([(p.plating.stringers, p.plating.stiffeners) for p in panels]) + 1
        return _stacked(isc.reference_stresses(*field.one(k), n) for k, n in enumerate(divisions))
    if method in ("average", "isc"):
        x, y, tau = field.mean(field.stress)
        return DesignStresses(floats([x, x]), floats([y, y]), np.abs(tau))
    grid = on_grid(field, 3 if method == "hillers" else 2)
    tau = _shear(field, grid, settings)
    if not field.is_rectangular:
        return DesignStresses(
            _peak_throughout(field, grid, 0), _peak_throughout(field, grid, 1), tau
        )
    lines, strips, shape = [], [], field.stress.shape[1:3]
    for axis, most in enumerate(counts):
        sections, width = grid.sections(axis), field.size[1 - axis]
        aspect = (width / field.size[axis]).repeat(shape[1])
        lines.append(_line(field, sections, axis, aspect, settings.edge_value))
        # Uneven stiffeners stand elsewhere than the strips assume.
        if method == "strip" and UNEVEN not in plate.flags:
            slenderness = (width * slenderness_per_mm).repeat(shape[1])
            worst = worst_strips(sections, most, slenderness, aspect, settings.edge_value)
            strips.append(worst.reshape(most, *shape))
    return DesignStresses(lines[0], lines[1], tau, *strips)


def _peak_throughout(field: StressField, grid: Grid, axis: int) -> Floats:
    """For a panel that is far from rectangular."""
    greatest, least = field.greatest[axis], field.least[axis]
    stress = np.where(grid.on_plating[..., None], grid.stress[axis], greatest)
    return _uniform_peak(
        np.maximum(greatest, stress.max(axis=(0, 1))), np.minimum(least, stress.min(axis=(0, 1)))
    )


def _line(
    field: StressField, sections: Sections, axis: int, aspect: Floats, edge_value: str
) -> Floats:
    greatest, least = field.greatest[axis], field.least[axis]
    edges = hillers.along_the_panel(hillers.shifted_lines(sections), aspect, edge_value)
    edges = edges.reshape(2, *least.shape)
    if edge_value == "greatest":
        # The grid rounds off a peak in a single element.
        edges += np.maximum(greatest - edges.max(axis=0), 0.0)
    least = np.minimum(least, sections.least.min(axis=0).reshape(least.shape))
    return _reaching_the_tension(edges, least)


def _uniform_peak(greatest: Floats, least: Floats) -> Floats:
    return _reaching_the_tension(floats([greatest, greatest]), least)


def _reaching_the_tension(edges: Floats, least: Floats) -> Floats:
    """Without compression a plate can only yield, so its lesser edge takes the greatest tension."""
    is_lesser = np.array([edges[0] <= edges[1], edges[0] > edges[1]])
    return np.where(is_lesser & (edges.max(axis=0) <= 1e-4 * np.abs(least)), least, edges)


def _shear(field: StressField, grid: Grid, settings: Extract) -> Floats:
    tau, shares = field.stress[2], field.share
    if settings.method == "hillers" and field.is_rectangular:
        tau, shares = hillers.along_the_edges(grid.stress[2], field.size)
    if settings.shear == "maximum":
        return floats(np.abs(tau).max(axis=2))
    tau = tau if settings.shear == "mean" else np.abs(tau)
    return floats(np.abs(tau @ shares[..., None])[..., 0])
