"""Groups flat plating by its plane, and gives each plane a name and axes."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import unit

SAME_DIRECTION = np.cos(np.radians(0.5))
SAME_OFFSET_MM = 5.0


@dataclass(frozen=True)
class Plane:
    """`v` points up a wall. On a deck, `u` points along the model's X."""

    name: str
    u: Floats
    v: Floats


def group_by_plane(
    centres: Floats, normals: Floats, directions: Floats, weights: Floats
) -> tuple[list[Plane], Ints]:
    """The planes, decks first, and each piece's. A plane's axes follow most of its `weights`."""
    labels = np.full(len(centres), -1)
    found: list[tuple[Floats, float, Floats, Floats]] = []
    for seed in np.argsort(-weights, kind="stable"):
        if labels[seed] >= 0:
            continue
        normal = normals[seed] * np.sign(normals[seed] @ [1.0, 1.1, 1.3] or 1.0)
        apart = centres - centres[seed]
        # The allowance grows with distance, since a normal from rounded coordinates is inexact.
        near = np.abs(apart @ normal) <= SAME_OFFSET_MM + 2e-4 * np.linalg.norm(apart, axis=1)
        members = (labels < 0) & near & (np.abs(normals @ normal) >= SAME_DIRECTION)
        labels[members] = len(found)
        u, v = _axes(normal, commonest_direction(normal, directions[members], weights[members]))
        found.append((normal, float(centres[seed] @ normal), u, v))

    def rank(index: int) -> tuple[float, ...]:
        normal, offset = found[index][:2]
        return (*np.round(-np.abs(normal[[2, 1]]), 3), *np.round(normal, 3), offset)

    order = sorted(range(len(found)), key=rank)
    planes: dict[str, Plane] = {}
    for number, index in enumerate(order, 1):
        normal, offset, u, v = found[index]
        axis = int(np.abs(normal).argmax())
        name = f"{('wall-x', 'wall-y', 'deck-z')[axis]}{round(offset)}"
        if normal[axis] < np.cos(np.radians(0.05)) or name in planes:
            name = f"plane{number}"
        planes[name] = Plane(name, u, v)
    return list(planes.values()), np.argsort(order)[labels]


def commonest_direction(normal: Floats, directions: Floats, weights: Floats) -> Floats:
    """Of directions in a plane, where those square to each other count as one."""
    first = unit(directions[0] - normal * (directions[0] @ normal))
    second = np.cross(normal, first)
    # Four times the angle is the same for a direction and for those square to it.
    turns = np.exp(4j * np.arctan2(directions @ second, directions @ first))
    bins = np.round(np.angle(turns) / np.radians(4)).astype(int) % 90
    commonest = bins == np.bincount(bins, weights).argmax()
    angle = np.angle(turns[commonest] @ weights[commonest]) / 4
    return floats(np.cos(angle) * first + np.sin(angle) * second)


def _axes(normal: Floats, one: Floats) -> tuple[Floats, Floats]:
    choices = floats([one, -one, np.cross(normal, one), -np.cross(normal, one)])
    if abs(normal[2]) > np.cos(np.radians(30)):
        u = choices[(choices @ [1.0, 0.01, 0.0]).argmax()]
        return u, np.cross(normal * np.sign(normal[2]), u)
    v = choices[(choices @ [0.01, 0.02, 1.0]).argmax()]
    u = np.cross(v, normal)
    return u * np.sign(u @ [1.0, 0.99, 0.0] or 1.0), v
