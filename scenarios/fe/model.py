"""The one mesh-and-stress model that every FE reader fills."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checks.arrays import Bools, Floats, Ints
from checks.pillar_sections import PillarSection
from checks.profiles import Profile
from scenarios.fe.exported import Exported
from scenarios.messages import Reading

UNKNOWN, ROD = -1, -2  # a beam whose section isn't known, and one without bending stiffness


class Mirror(NamedTuple):
    """A plane of symmetry, square to a global axis."""

    axis: int
    at: float

    def holds(self, points: Floats) -> Bools:
        return np.asarray(np.abs(points[..., self.axis] - self.at) <= 0.1)


@dataclass(frozen=True)
class FeModel:
    """N nodes, E shells, B beams and C load cases, in mm and MPa.

    `stress` is each shell's mean membrane stress as a tensor in global axes (xx, yy, zz, xy, yz,
    zx), compression positive: the solver's tensor times -1. No element axes are left to misread.
    """

    nodes: Floats  # (N, 3)
    shells: Ints  # (E, 4) corner rows of `nodes`, in order; a triangle ends in -1
    shell_ids: Ints  # (E,) the solver's element numbers
    thickness: Floats  # (E,)
    yield_stress: Floats  # (E,) NaN where the file gives none
    case_names: tuple[str, ...]
    stress: Floats  # (C, E, 6), float32 to halve a large model's memory
    pressure: Floats | None  # (C, E), positive along the right-hand normal; None if not in the file
    beams: Ints  # (B, 2) end rows of `nodes`
    beam_ids: Ints  # (B,)
    beam_profile: Ints  # (B,) indexes `profiles`; else UNKNOWN or ROD
    profiles: tuple[Profile, ...]
    supported_nodes: Ints  # rows of `nodes` held in all three translations
    reading: Reading
    held_along: tuple[Ints, ...] = ()  # rows held along global x, y and z, where known
    # (B,) where a reader knows them. Beams on the same two nodes all have the values of the whole.
    beam_area: Floats | None = None
    beam_yield: Floats | None = None
    stand_ins: frozenset[Profile] = frozenset()  # for sections that are no stiffener's shape
    weight: Floats | None = None  # (C, E) the plating's own, as `pressure`
    forces: Floats | None = None  # (C, N, 3) on the nodes, in N
    exported: tuple[Exported, ...] = ()  # the panels, where `export` has written the deck
    held_freedoms: tuple[Ints, ...] = ()  # rows held along x, y and z and about them, where known
    beam_shape: Ints | None = None  # (B,) indexes `shapes`, as a pillar; -1 where unknown
    shapes: tuple[PillarSection, ...] = ()
    beam_force: Floats | None = None  # (C, B) axial, in N, compression positive; NaN where unknown
    mirrors: tuple[Mirror, ...] = ()
    image_shells: int = 0  # how many of the last shells are mirror images

    @property
    def own_shells(self) -> int:
        return len(self.shells) - self.image_shells
