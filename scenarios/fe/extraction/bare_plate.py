"""A model's own stiffeners have lowered the plate's stress. This raises it to the bare plate's.

Stress relief then brings it back to the FE value, so that nothing is relieved twice. Rods and
loose beams are no part of any layout, so the plate keeps their load.
"""

from collections.abc import Sequence

import numpy as np

from checks.arrays import Floats, floats
from optimizer.fields import Relief
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.stresses import DesignStresses


def as_if_bare(
    design: DesignStresses,
    panels: Sequence[FoundPanel],
    structure: Structure,
    thickness: Floats,
    across: Floats,
) -> tuple[DesignStresses, Floats]:
    """And the factor on each panel's mean σx. `across` is the size of its mesh along y."""
    if not any(panel.built.stiffeners or panel.plating.field.loose for panel in panels):
        return design, np.ones(len(panels))
    count = np.array([panel.plating.stiffeners for panel in panels])
    listed = [p.plating.profile.area / p.width if p.plating.profile else 0.0 for p in panels]
    modelled = floats([panel.plating.stiffener_area for panel in panels])
    added = np.maximum(count * floats(listed), modelled / across) / thickness
    x, strip_x = _unrelieved(design.sigma_x, design.strip_x, Relief.of(count, added))
    # Those of `export` run either way.
    exported = floats([_exported(panel) for panel in panels]).transpose(1, 2, 0)
    by_x, by_y = (
        Relief.of(n.astype(int), area / thickness, spread) for n, area, spread in exported
    )
    x, strip_x = _unrelieved(x, strip_x, by_x)
    y, strip_y = _unrelieved(design.sigma_y, design.strip_y, by_y)
    loose_x, loose_y = floats([_loose_steel(panel, structure) for panel in panels]).T / thickness
    along_x, along_y = (1 + loose_x / (1 + added))[:, None], (1 + loose_y)[:, None]
    return DesignStresses(
        x * along_x,
        y * along_y,
        design.tau,
        None if strip_x is None else strip_x * along_x,
        None if strip_y is None else strip_y * along_y,
    ), 1 + added + exported[:, 1].sum(axis=0) / thickness + loose_x


def _unrelieved(
    edges: Floats, strips: Floats | None, relief: Relief
) -> tuple[Floats, Floats | None]:
    mean, on_mean, on_bending = edges.mean(axis=0), relief.mean[:, None], relief.bending[:, None]
    bending = edges - mean
    if strips is not None:
        counts = np.arange(1, len(strips) + 1)[:, None, None]
        at_stiffener = bending.max(axis=0) * (counts - 1) / (counts + 1)
        strips = (strips - at_stiffener) / on_mean + at_stiffener / on_bending
    return mean / on_mean + bending / on_bending, strips


def _exported(panel: FoundPanel) -> list[tuple[float, float, float]]:
    """Along x and y: their count, what they carry as a thickness, and spacing over the even one."""
    ways = [(0.0, 0.0, 1.0)] * 2
    if (record := panel.exported) and (count := record.stiffeners):
        across = record.length if record.turned else record.width
        spread = record.spacing * (count + 1) / across or 1
        ways[record.turned] = count, count * record.carrying_area / across, spread
    return ways


def _loose_steel(panel: FoundPanel, structure: Structure) -> Floats:
    """Beams and rods outside the layout, as a thickness that works along x, and one along y."""
    edges, shells, rows = structure.edges, structure.shells, list(panel.plating.field.loose)
    steps = shells.nodes[edges.end[rows]] - shells.nodes[edges.start[rows]]
    # Each is listed from both its sides.
    volumes = edges.area[rows] / np.linalg.norm(steps, axis=1) @ (steps @ panel.axes.T) ** 2 / 2
    return floats(volumes / shells.area[panel.elements].sum())
