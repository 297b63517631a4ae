"""The lateral load on the plating: face pressure, forces on its nodes, and its own weight.

A force on a node inside a panel is spread over the area round that node. One on its edge goes to
the frame.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from checks.arrays import Bools, Floats, floats
from scenarios.fe.geometry import dot
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Structure
from scenarios.fe.panels.shells import Shells
from scenarios.fe.runs import Runs
from scenarios.fe.stresses.stress_field import StressField
from scenarios.messages import Reading
from scenarios.settings import Settings
from scenarios.tables.values.account import steel_and_pressure

CONCENTRATED = (
    "forces on a few of its nodes are taken as pressure on all of it, which depends on the mesh"
)
FORCES_LEFT_OUT = "lateral forces on its edges or its stiffeners' shells are not taken as pressure"
ATTACHED = "a beam or rod that is not in the layout ends on it, and its lateral load is left out"
_ROUNDING = 1e-4  # of a force in the plane, what rounded coordinates can turn out of it


@dataclass(frozen=True)
class Lateral:
    """(C, E) each, as `FeModel.pressure`."""

    face: Floats
    nodal: Floats
    weight: Floats
    inner: Bools  # (N,) the nodes within a panel, whose forces no frame takes
    acts: bool  # whether the model has any such load


def lateral_loads(model: FeModel, structure: Structure) -> Lateral:
    shells, edges = structure.shells, structure.edges
    none = np.broadcast_to(np.float32(0), model.stress.shape[:2])
    fields = [p.plating.field for p in structure.panels] + [s.field for s in structure.skipped]
    fields += structure.images
    elements = np.concatenate([field.elements for field in fields])
    rims = np.concatenate([field.rim for field in fields])
    inner = np.zeros(len(model.nodes), dtype=bool)
    inner[shells.corners[elements]] = True
    inner[edges.start[rims]] = inner[edges.end[rims]] = False
    nodal = none
    if model.forces is not None:
        row, corner = np.nonzero(model.shells[elements] >= 0)
        element, node = elements[row], model.shells[elements[row], corner]
        share = shells.area[element] / np.bincount(element)[element]
        area = np.bincount(node, share, len(model.nodes))
        element, node = element[inner[node]], node[inner[node]]
        # The mean, over an element's inner corners, of the force on the area that each serves.
        weights = 1 / (area[node] * np.bincount(element)[element])
        mean = csr_array((weights, (element, node)), shape=(len(shells), len(model.nodes)))
        nodal = np.array([_across(mean @ own, shells.normal) for own in model.forces], np.float32)
    face, weight = (none if own is None else own for own in (model.pressure, model.weight))
    return Lateral(
        face, nodal, weight, inner, any(own is not none for own in (face, nodal, weight))
    )


def _across(forces: Floats, normals: Floats) -> Floats:
    lateral = dot(forces, normals)
    return np.where(np.abs(lateral) > _ROUNDING * np.linalg.norm(forces, axis=-1), lateral, 0.0)


def element_pressures(lateral: Lateral, default: Floats) -> Floats:
    """(C, E) by magnitude, as `default` is."""
    own = np.abs(lateral.face + lateral.nodal + lateral.weight)
    return np.where(lateral.face == 0, np.maximum(own, abs(default) + np.abs(lateral.weight)), own)


def panel_pressures(
    panels: Sequence[FoundPanel],
    field: StressField,
    lateral: Lateral,
    shells: Shells,
    zone: Settings,
    default: Floats,
) -> Floats:
    """(P, C), positive the way that a panel's greatest pressure acts; NaN where nothing gives any.

    Without a face pressure, it is at least that case's `default` with the weight on top.
    """
    if not lateral.acts:
        return np.where(default == 0, np.nan, default)
    normals = floats([panel.plating.field.normal for panel in panels])
    facing = np.where(dot(shells.normal[field.elements], normals[:, None]) < 0, -1.0, 1.0)
    face, nodal, weight = (
        own[:, field.elements].swapaxes(0, 1)
        for own in (lateral.face, lateral.nodal, lateral.weight)
    )
    unread = [1 + panel.exported.unread_weight if panel.exported else 1 for panel in panels]
    weight = weight * np.array(unread, weight.dtype)[:, None, None]
    pressure = (face + nodal + weight) * facing[:, None]
    picked = _greatest(pressure)[..., 0]
    if zone.extract.pressure == "mean":
        # By magnitude, so that pressure and suction on one panel don't cancel.
        picked = np.sign(picked) * field.mean(np.abs(pressure))
    picked = picked * np.sign(_greatest(picked))
    least, faceless = abs(default) + np.abs(weight).max(axis=2), ~face.any(axis=2)
    takes_default = faceless & (default != 0) & (least > np.abs(picked))
    picked = np.where(takes_default, np.copysign(least, default), picked)
    return floats(np.where(picked == 0, np.nan, picked))


def _greatest(values: Floats) -> Floats:
    return np.take_along_axis(values, np.abs(values).argmax(axis=-1)[..., None], axis=-1)


def load_flags(
    lateral: Lateral, model: FeModel, structure: Structure, runs: Runs
) -> dict[str, Bools]:
    """By panel and load case. `runs` has the panels' elements."""
    corners, shape = structure.shells.corners, (len(structure.panels), len(model.case_names))
    is_post = np.zeros(len(lateral.inner), dtype=bool)
    is_post[structure.edges.posts] = True
    attached = np.asarray(runs.any((is_post & lateral.inner)[corners[runs.rows].T]).any(axis=0))
    flags = {ATTACHED: np.broadcast_to(attached[:, None], shape)}
    if model.forces is None:
        return flags
    concentrated, left_out = np.zeros((2, *shape), dtype=bool)
    for at, panel in enumerate(structure.panels):
        nodal, missed = np.abs(lateral.nodal[:, panel.elements]), corners[panel.elements].ravel()
        concentrated[at] = nodal.max(axis=1) > 3 * nodal.mean(axis=1)
        if lateral.inner[missed].any():
            missed = np.setdiff1d(corners[panel.members], missed)
        left_out[at] = _across(model.forces[:, missed], panel.plating.field.normal).any(axis=1)
    return flags | {CONCENTRATED: concentrated, FORCES_LEFT_OUT: left_out}


def assumptions(model: FeModel, lateral: Lateral, settings: Settings) -> Reading:
    """The yield stress and the pressure that apply."""
    face = np.zeros((1, 1)) if model.pressure is None else model.pressure
    peaks = np.abs(face).max(axis=0)
    given = np.append(peaks[peaks > 0], [np.nan] * (not face.all()))
    stiffeners = np.full(1, np.nan) if model.beam_yield is None else model.beam_yield
    lines = list(steel_and_pressure(model.yield_stress, stiffeners, given, settings))
    for loads, what in (
        (lateral.nodal, "Lateral forces on nodes"),
        (lateral.weight, "The plating's own weight, without that of beams"),
    ):
        if lateral.acts and (peak := np.abs(loads).max()):
            lines.append(f"{what}: taken as pressure, of up to {peak:.3g} MPa")
    return Reading(lines=tuple(lines))
