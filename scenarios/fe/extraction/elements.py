"""Every shell element as a panel of its own, for screening."""

import numpy as np

from checks.arrays import Floats
from optimizer.panels import Panels
from scenarios.fe.extraction.lateral import assumptions, element_pressures, lateral_loads
from scenarios.fe.geometry import dot, in_plane, unit
from scenarios.fe.model import FeModel
from scenarios.fe.panels import Structure
from scenarios.fe.runs import blocks
from scenarios.settings import Settings
from scenarios.settings.basis import Basis, basis_of
from scenarios.tables import PanelTable


def element_axes(structure: Structure) -> Floats:
    """(E, 2, 3). In flat plating x is the framing's direction nearest `u`, whatever the mesh.

    In curved plating it follows the element's shortest side, which is never a diagonal.
    """
    shells = structure.shells
    sides = shells.nodes[np.roll(shells.corners, -1, axis=1)] - shells.nodes[shells.corners]
    lengths = dot(sides, sides)
    x = sides[np.arange(len(shells)), np.where(lengths > 0, lengths, np.inf).argmin(axis=1)]
    for field, plane in structure.flat_fields:
        choices = (field.directions[0], np.cross(field.normal, field.directions[0]))
        own = max(choices, key=lambda direction: abs(direction @ plane.u))
        x[field.elements] = own if field.outline == "rectangle" else plane.u
    y = unit(np.cross(shells.normal, x))
    return np.stack([np.cross(y, shells.normal), y], axis=1)


def element_table(
    model: FeModel, structure: Structure, settings: Settings
) -> tuple[PanelTable, Basis]:
    """For `apply_loads`, with the first of the sizes to try. A zone takes its panels' elements."""
    count, cases = len(model.shells), len(model.case_names)
    axes = element_axes(structure)
    stress = np.empty((3, count, cases))
    for own in blocks(count):
        stress[:, own] = in_plane(model.stress[:, own], axes[own]).swapaxes(1, 2)
    lateral = lateral_loads(model, structure)
    pieces = [(panel.name, panel.plane.name) for panel in structure.panels]
    pieces += [(left.name, left.plane.name if left.plane else "") for left in structure.skipped]
    names, groups = np.array(pieces, dtype=object)[structure.piece_of].T
    basis = basis_of(settings, names, groups, model.case_names)
    default = basis.by_case(lambda own: own.loads.pressure_mpa).astype(np.float32).T
    pressure = np.ascontiguousarray(element_pressures(lateral, default).T, float)
    length, width = settings.screen.sides[0]
    unknown = np.full(count, np.nan)
    panels = Panels(
        names=model.shell_ids.astype(str).astype(object),
        length=np.full(count, length),
        width=np.full(count, width),
        thickness=model.thickness,
        yield_stress=model.yield_stress,
        stiffener_yield=unknown,
        group=groups,
        u=unknown,
        v=unknown,
        x_along_u=np.ones(count, dtype=bool),
        case_count=np.full(count, cases),
        case_codes=np.broadcast_to(np.arange(cases), (count, cases)),
        sigma_x=stress[0],
        sigma_y=stress[1],
        tau=np.abs(stress[2], out=stress[2]),
        pressure=pressure,
        case_names=model.case_names,
    )
    reading = model.reading + assumptions(model, lateral, settings)
    return PanelTable(panels, None, reading, from_model=True), basis
