"""Each beam as the plating meets it: turned to its normal, and stacked with its fellows."""

from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.sparse import csr_array

from checks.arrays import Floats, Ints, floats
from checks.profiles import Profile
from scenarios.fe.geometry import dot, unit
from scenarios.fe.model import ROD, UNKNOWN
from scenarios.fe.readers.common.mesh import Mesh
from scenarios.fe.readers.common.sections import Section, built_up, flanged
from scenarios.fe.runs import Runs, distinct_rows

_Part: TypeAlias = tuple[int, float, float, float]  # section, cos² upright, stiffness, height


class Members(NamedTuple):
    profile: Ints
    profiles: tuple[Profile, ...]
    stand_ins: frozenset[Profile]
    area: Floats  # mm², zero where unknown
    yield_stress: Floats  # as in the file


def read_members(mesh: Mesh, ends: Ints, to_mm: float, stiffness: Floats) -> Members:
    """`stiffness` is the share of its section's that each beam has."""
    beams, count = mesh.beams, len(ends)
    upright, normal = _attitude(mesh, ends)
    heights = np.zeros(count) if beams.offset is None else np.nan_to_num(dot(beams.offset, normal))
    strength = np.full(count, np.nan) if beams.yield_stress is None else beams.yield_stress
    sections = [own if own and 0 <= own.area < np.inf else None for own in (*beams.sections, None)]

    def whole(parts: list[_Part]) -> tuple[Profile | None, bool, float]:
        known = [
            (own.standing(turn).softened(share), at)
            for k, turn, share, at in parts
            if (own := sections[k])
        ]
        area = sum(own.area for own, _ in known) * to_mm**2
        if len(known) < len(parts):
            return None, False, area
        return *_stacked(known).profile(to_mm), area

    first, stack = distinct_rows(np.sort(ends, axis=1))
    # Stacks, and so profiles, are numbered as they come in the file.
    stack = np.argsort(np.argsort(first))[stack]
    stacks = Runs.by_label(stack, len(first))
    parts = np.column_stack([beams.section, upright.round(3), stiffness, heights])
    example, part = distinct_rows(parts)
    distinct = [(int(k), turn, share, at) for k, turn, share, at in parts[example].tolist()]
    listed, kinds = part[stacks.rows].tolist(), dict[tuple[int, ...], int]()
    bounds = pairwise([*stacks.starts.tolist(), count])
    kind = np.array([kinds.setdefault(tuple(listed[a:b]), len(kinds)) for a, b in bounds], int)[
        stack
    ]
    profile, area = np.full(len(kinds), UNKNOWN), np.zeros(len(kinds))
    profiles: dict[Profile, int] = {}
    stand_ins = set()
    for at, members in enumerate(kinds):
        own, stands_in, area[at] = whole([distinct[k] for k in members])
        if own:
            profile[at] = profiles.setdefault(own, len(profiles))
            stand_ins |= {own} if stands_in else set()
        elif stands_in:
            profile[at] = ROD
    lowest = stacks.reduce(np.fmin, strength[stacks.rows], np.nan)[stack]
    return Members(profile[kind], tuple(profiles), frozenset(stand_ins), area[kind], lowest)


def _stacked(parts: list[tuple[Section, float]]) -> Section:
    """A web with a flat bar across its far edge is a tee."""
    if len(parts) == 1:
        return parts[0][0]
    (first, near), (second, far), *others = sorted(parts, key=lambda part: abs(part[1]))
    if not others and (web := first.rectangle) and (flange := second.rectangle):
        reach = abs(far - near) + web[0] / 2 + flange[0] / 2
        # The two may overlap by the flange's thickness.
        if flange[1] > max(web[1], flange[0]) and 0.99 * web[0] <= reach:
            return flanged("tee", min(reach, web[0] + flange[0]), web[1], flange[1], flange[0])
    return built_up(parts)


def _attitude(mesh: Mesh, ends: Ints) -> tuple[Floats, Floats]:
    """cos² from each beam's height to the shell that it best stands on, and that one's normal."""

    if mesh.beams.web is None and mesh.beams.offset is None:
        return np.ones(len(ends)), np.full((len(ends), 3), np.nan)

    def incidence(elements: Ints) -> csr_array:
        row, column = np.nonzero(elements >= 0)
        shape = (len(elements), len(mesh.nodes))
        return csr_array((np.ones(len(row)), (row, elements[row, column])), shape=shape)

    along = unit(mesh.nodes[ends[:, 1]] - mesh.nodes[ends[:, 0]])
    web = np.full((len(ends), 3), np.nan) if mesh.beams.web is None else mesh.beams.web
    web = unit(np.cross(along, np.cross(web, along)))
    # One shared corner will do: a beam may end at the node in the middle of a shell's side.
    shared = (incidence(ends) @ incidence(mesh.shells).T).tocoo()
    lying = np.abs(dot(along[shared.row], mesh.normals[shared.col])) < 0.2
    beam, shell, corners = shared.row[lying], shared.col[lying], shared.data[lying]
    turn = np.nan_to_num(dot(web[beam], mesh.normals[shell]) ** 2, nan=1.0)
    best = np.lexsort((turn, np.minimum(corners, 2)))
    upright, normal = np.ones(len(ends)), web.copy()
    upright[beam[best]], normal[beam[best]] = turn[best], mesh.normals[shell[best]]
    # The beams of one stack must measure their offsets the same way.
    return upright, floats(normal * np.where(normal @ [1.0, 1.1, 1.3] < 0, -1.0, 1.0)[:, None])
