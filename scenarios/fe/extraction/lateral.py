"""The lateral load on the plating: face pressure, forces on its nodes, and its own weight."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from checks.arrays import Bools, Floats, floats
from scenarios.fe.geometry import dot
from scenarios.fe.model import FeModel
from scenarios.fe.panels import FoundPanel, Structure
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
    return Lateral(face, nodal, weight, inner)


def _across(forces: Floats, normals: Floats) -> Floats:
    lateral = dot(forces, normals)
    return np.where(np.abs(lateral) > _ROUNDING * np.linalg.norm(forces, axis=-1), lateral, 0.0)


def element_pressures(lateral: Lateral, default: Floats) -> Floats:
    """(C, E) by magnitude, as `default` is."""
    own = np.abs(lateral.face + lateral.nodal + lateral.weight)
    return np.where(lateral.face == 0, np.maximum(own, abs(default) + np.abs(lateral.weight)), own)


def panel_pressure(
    panel: FoundPanel, lateral: Lateral, structure: Structure, zone: Settings, default: Floats
) -> Floats:
    """Positive the way that the panel's greatest pressure acts; NaN where nothing gives any.

    Without a face pressure, it is at least that case's `default` with the weight on top.
    """
    elements = panel.elements
    facing = np.where(structure.shells.normal[elements] @ panel.plating.field.normal < 0, -1, 1)
    face, weight = lateral.face[:, elements], lateral.weight[:, elements]
    if panel.exported:
        weight = weight * (1 + panel.exported.unread_weight)
    pressure = (face + lateral.nodal[:, elements] + weight) * facing
    picked = np.take_along_axis(pressure, np.abs(pressure).argmax(axis=1)[:, None], axis=1)[:, 0]
    if zone.extract.pressure == "mean":
        # By magnitude, so that pressure and suction on one panel don't cancel.
        picked = np.sign(picked) * np.average(np.abs(pressure), 1, structure.shells.area[elements])
    picked = picked * np.sign(picked[np.abs(picked).argmax()])
    least, faceless = abs(default) + np.abs(weight).max(axis=1), ~face.any(axis=1)
    takes_default = faceless & (default != 0) & (least > np.abs(picked))
    picked = np.where(takes_default, np.copysign(least, default), picked)
    return floats(np.where(picked == 0, np.nan, picked))


def load_flags(
    panel: FoundPanel, lateral: Lateral, model: FeModel, structure: Structure
) -> dict[str, Bools]:
    """By load case."""
    corners, cases = structure.shells.corners, len(model.case_names)
    nodes = np.unique(corners[panel.elements])
    inner = nodes[lateral.inner[nodes]]
    flags: dict[str, Any] = {ATTACHED: np.full(cases, np.isin(inner, structure.edges.posts).any())}
    if model.forces is not None:
        nodal = np.abs(lateral.nodal[:, panel.elements])
        flags[CONCENTRATED] = nodal.max(axis=1) > 3 * nodal.mean(axis=1)
        missed = np.setdiff1d(corners[panel.members], nodes) if len(inner) else nodes
        flags[FORCES_LEFT_OUT] = _across(model.forces[:, missed], panel.plating.field.normal).any(
            axis=1
        )
    return flags


def assumptions(model: FeModel, lateral: Lateral, settings: Settings) -> Reading:
    """The yield stress and the pressure that apply."""
    peaks = np.abs(lateral.face).max(axis=0)
    given = np.append(peaks[peaks > 0], [np.nan] * (not lateral.face.all()))
    stiffeners = np.full(1, np.nan) if model.beam_yield is None else model.beam_yield
    lines = list(steel_and_pressure(model.yield_stress, stiffeners, given, settings))
    for loads, what in (
        (lateral.nodal, "Lateral forces on nodes"),
        (lateral.weight, "The plating's own weight, without that of beams"),
    ):
        if peak := np.abs(loads).max():
            lines.append(f"{what}: taken as pressure, of up to {peak:.3g} MPa")
    return Reading(lines=tuple(lines))
