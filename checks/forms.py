"""Plating that is not a whole, flat field on four hinged edges. Arrays broadcast."""

from dataclasses import dataclass
from enum import IntFlag, auto
from typing import NamedTuple, TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, Ints

# How an edge is held. A girder's flange holds its web out of plane, but not straight.
EDGE_NAMES = ("supported", "clamped", "free", "flange")
SUPPORTED, CLAMPED, FREE, FLANGE = range(4)
LARGEST_SMALL = 0.7  # an opening, of its plate field each way: the range of ISC's case 17


def is_mechanism(edges: Ints) -> Bools:
    """Of the four edges on the last axis."""
    return np.asarray(((edges != FREE).sum(axis=-1) < 2) & ~(edges == CLAMPED).any(axis=-1))


class Kind(IntFlag):
    """What sets a panel apart. Each kind has checks of its own."""

    PLAIN = 0
    OPENING = auto()
    FREE_EDGE = auto()
    CLAMPED_EDGES = auto()
    WEB = auto()
    CURVED = auto()
    CORRUGATED = auto()


class Pair(NamedTuple):
    """Of two opposite edges, how many are free and how many clamped."""

    free: Ints
    clamped: Ints


@dataclass(frozen=True)
class Edges:
    ends: Pair  # which σx acts on
    sides: Pair


OUTSTAND = Edges(Pair(np.array(0), np.array(0)), Pair(np.array(1), np.array(0)))


@dataclass(frozen=True)
class Curve:
    radius: Floats
    turned: Bools  # the cylinder's axis is the field's y


@dataclass(frozen=True)
class Corrugation:
    flange: Floats
    web: Floats
    depth: Floats
    is_flat: Bools  # the panel is one flat of it, whose stress has the bending in it already
    turned: Bools  # the folds run along the field's y


@dataclass(frozen=True)
class Hole:
    """An opening, and the plating that is left on either side of it."""

    length: Floats
    width: Floats
    ahead: tuple[Floats, Floats]  # along x
    beside: tuple[Floats, Floats]

    @property
    def net_factors(self) -> tuple[Floats, Floats]:
        """h/(h - h0) for the sections that σx and σy act on."""
        return 1 + self.width / sum(self.beside), 1 + self.length / sum(self.ahead)


@dataclass(frozen=True)
class Frame:
    """A framed opening, with the sizes of the stresses before it raises them."""

    hole: Hole
    stress: tuple[Floats, Floats, Floats]


@dataclass(frozen=True)
class Trimmer:
    """A member with a plate field on one side, and an opening on the other."""

    span: Floats
    field: Floats
    opening: Floats
    along_x: bool


Form: TypeAlias = Edges | Curve | Corrugation | Hole | Frame | Trimmer
