"""Planes of symmetry, and the whole model that a half or a quarter stands for.

Stresses are mirrored: antisymmetric load cases are not recognised.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from checks.arrays import Bools, Floats, Ints
from scenarios.fe.model import FeModel, Mirror
from scenarios.fe.panels.edges import classify_edges
from scenarios.fe.panels.shells import measure_shells
from scenarios.messages import InputError, Reading
from scenarios.settings.sections.models import Extract

_IN_SHEAR = ((3, 5), (3, 4), (4, 5))  # the stresses that change sign with each axis


def _bounds(model: FeModel, axis: int) -> list[Mirror]:
    places = model.nodes[model.shells[model.shells >= 0], axis]
    return [Mirror(axis, float(at)) for at in dict.fromkeys((places.min(), places.max()))]


def _held_as_mirror(model: FeModel, mirror: Mirror) -> Bools:
    """Along the normal, and against the two rotations that tilt it."""
    held = np.ones(len(model.nodes), dtype=bool)
    for freedom in (mirror.axis, *(3 + k for k in range(3) if k != mirror.axis)):
        held &= np.isin(np.arange(len(held)), model.held_freedoms[freedom])
    return held


def _found(model: FeModel, settings: Extract) -> list[Mirror]:
    """Outer planes that are held so, and on which plating ends that nothing else supports."""
    # A membrane model holds its rotations everywhere.
    is_membrane = all(2 * len(own) > len(model.nodes) for own in model.held_freedoms[3:])
    if not model.held_freedoms or is_membrane:
        return []
    in_shells = np.zeros(len(model.nodes), dtype=bool)
    in_shells[model.shells[model.shells >= 0]] = True
    held: dict[Mirror, Bools] = {}
    for mirror in (m for axis in range(3) for m in _bounds(model, axis)):
        on = mirror.holds(model.nodes) & in_shells
        if _held_as_mirror(model, mirror)[on].all() and not on[in_shells].all():
            held[mirror] = on
    if not held:
        return []
    edges = classify_edges(model, measure_shells(model), settings.min_fold_deg)
    loose = (edges.stiffness == 0) & (edges.beyond < 0)
    return [
        mirror for mirror, on in held.items() if (loose & on[edges.start] & on[edges.end]).any()
    ]


def _named(model: FeModel, name: str) -> Mirror:
    axis, at = "xyz".index(name[0]), float(name[2:])
    for mirror in (bounds := _bounds(model, axis)):
        if abs(mirror.at - at) <= 1 and len(bounds) > 1:
            return mirror
    raise InputError(
        f"extract.symmetry: the plating does not end at {name} mm. It reaches from "
        f"{bounds[0].at:g} to {bounds[-1].at:g} mm along {name[0]}."
    )


def completed(model: FeModel, settings: Extract) -> FeModel:
    """With its mirror images after its own nodes, shells and beams."""
    names = settings.symmetry
    mirrors = _found(model, settings) if names is None else [_named(model, n) for n in names]
    if not mirrors:
        return model
    whole = model
    for mirror in mirrors:
        whole = _mirrored(whole, mirror)
    planes = " and ".join(f"{'xyz'[axis]} = {at:g} mm" for axis, at in mirrors)
    line = (
        f"Symmetric about {planes} ({'by its supports' if names is None else 'extract.symmetry'}): "
        "a panel that this cuts is checked and counted whole, and the others count once"
    )
    reading = model.reading + Reading(lines=(line,))
    return replace(whole, reading=reading, mirrors=tuple(mirrors))


def _mirrored(model: FeModel, mirror: Mirror) -> FeModel:
    """What lies in the plane itself stays as it is modelled."""
    on, flip = mirror.holds(model.nodes), np.where(np.arange(3) == mirror.axis, -1.0, 1.0)
    image = np.append(np.where(on, np.arange(len(on)), len(on) + np.cumsum(~on) - 1), -1)
    shells = np.flatnonzero(~np.append(on, True)[model.shells].all(axis=1))
    beams = np.flatnonzero(~on[model.beams].all(axis=1))

    def twice(values: Any, rows: Ints, axis: int = 0, factor: Floats | int = 1) -> Any:
        if values is None:
            return None
        copy = (values.take(rows, axis) * factor).astype(values.dtype)
        return np.concatenate([values, copy], axis)

    def both(rows: Ints) -> Ints:
        return np.union1d(rows, image[rows])

    corners = image[model.shells[shells]]
    corners = np.where(corners[:, 3:] < 0, corners[:, [2, 1, 0, 3]], corners[:, ::-1])
    signs = np.where(np.isin(np.arange(6), _IN_SHEAR[mirror.axis]), -1.0, 1.0)
    nodes, forces = (twice(a, np.flatnonzero(~on), -2, flip) for a in (model.nodes, model.forces))
    nodes[len(on) :, mirror.axis] += 2 * mirror.at
    if forces is not None:
        forces[:, np.flatnonzero(on)] *= 1 + flip
    by_shell: dict[str, Any] = {
        name: twice(getattr(model, name), shells, -1)
        for name in ("shell_ids", "thickness", "yield_stress", "pressure", "weight")
    }
    by_beam: dict[str, Any] = {
        name: twice(getattr(model, name), beams, -1)
        for name in (
            "beam_ids",
            "beam_profile",
            "beam_area",
            "beam_yield",
            "beam_shape",
            "beam_force",
        )
    }
    return replace(
        model,
        nodes=nodes,
        shells=np.vstack([model.shells, corners]),
        image_shells=model.image_shells + len(shells),
        stress=twice(model.stress, shells, 1, signs),
        forces=forces,
        beams=np.vstack([model.beams, image[model.beams[beams]]]),
        supported_nodes=both(model.supported_nodes),
        held_along=tuple(map(both, model.held_along)),
        held_freedoms=tuple(map(both, model.held_freedoms)),
        **by_shell,
        **by_beam,
    )
