"""The pillars and struts of a model: its beams that follow no plating."""

import numpy as np

from checks.arrays import Bools, Floats, Ints
from scenarios.fe.extraction.account import number_ranges
from scenarios.fe.geometry import dot, unit
from scenarios.fe.model import FeModel
from scenarios.fe.panels.edges import Edges, components, pairs_with_one_key, rows_by_label
from scenarios.pillar import Pillar

_STRAIGHT = np.cos(np.radians(15))
_BRACED = 0.1  # the least sum of cos² from any sideways direction to what meets it


def _is_braced(model: FeModel, near: Ints, outward: Floats) -> Bools:
    """At each end of each beam: whether it is held sideways in every direction."""
    spread = np.zeros((len(model.nodes), 3, 3))
    np.add.at(spread, near, outward[:, :, None] * outward[:, None])
    spread[model.shells[model.shells >= 0]] += np.eye(3)
    spread[model.supported_nodes] += np.eye(3)
    for axis, held in enumerate(model.held_along):
        spread[held, axis, axis] += 1
    return np.asarray(np.linalg.eigvalsh(spread[near])[:, 0] >= _BRACED)


def find_struts(model: FeModel, edges: Edges) -> tuple[Pillar, ...]:
    """Each straight run from brace to brace is pinned, or a cantilever if an end is in the air.

    A run of several sections is listed once for each, with its whole length.
    """
    if not len(beams := edges.struts):
        return ()
    nodes = model.beams[beams]
    near, steps = nodes.ravel(), model.nodes[nodes[:, ::-1].ravel()] - model.nodes[nodes.ravel()]
    outward = np.nan_to_num(unit(steps))
    braced, (one, other) = _is_braced(model, near, outward), pairs_with_one_key(near)
    onward = (dot(outward[one], outward[other]) < -_STRAIGHT) & ~braced[one]
    runs = components(len(beams), one[onward] // 2, other[onward] // 2)
    is_end = np.bincount(one[onward], minlength=len(near)) == 0
    loose = np.bincount(runs.repeat(2), is_end & ~braced) > 0
    lengths = np.bincount(runs, np.linalg.norm(steps[::2], axis=1))

    def column(values: Floats | Ints | None, unknown: float) -> Floats:
        return np.full(len(model.beams), unknown) if values is None else values.astype(float)

    shapes, strength = column(model.beam_shape, -1).astype(int), column(model.beam_yield, np.nan)
    force = model.beam_force
    if force is None:
        force = np.full((len(model.case_names), len(model.beams)), np.nan)
    found: dict[str, tuple[Ints, int]] = {}
    for run, rows in enumerate(rows_by_label(runs, len(lengths))):
        for shape in np.unique(shapes[beams[rows]]).tolist():
            own = beams[rows][shapes[beams[rows]] == shape]
            found.setdefault(number_ranges(model.beam_ids[own]), (own, run))  # not its mirror image
    ordered = sorted(found.items(), key=lambda item: model.beam_ids[item[1][0]].min())
    return tuple(
        Pillar(
            f"strut-{number:02}",
            (*model.shapes, None)[shapes[own[0]]],
            float(lengths[run]),
            "fixed-free" if loose[run] else "pinned",
            float(np.fmin.reduce(strength[own])),
            model.case_names,
            np.array([force[:, own].max(axis=1), force[:, own].min(axis=1)], dtype=float),
            numbers,
        )
        for number, (numbers, (own, run)) in enumerate(ordered, 1)
    )
