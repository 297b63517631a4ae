"""The rules that tie panels to each other, and the form that the solver takes them in."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Ints
from optimizer.pieces import ranges
from optimizer.trade.alignment import Alignment, Joints
from optimizer.trade.blocks import NO_SET, Blocks
from optimizer.trade.options import Options
from optimizer.trade.ways import Ways

# Pairs of panels, and a test of (the pair's number, an option in each) for whether those agree.
_Link: TypeAlias = tuple[Ints, Callable[[Ints, Ints, Ints], Bools]]


def _chain(set_of: Ints, panels: Ints) -> Ints:
    """Each of these panels paired with the next one in its set."""
    own = panels[set_of[panels] != NO_SET]
    own = own[np.argsort(set_of[own], kind="stable")]
    return np.asarray(np.column_stack([own[:-1], own[1:]])[np.diff(set_of[own]) == 0])


@dataclass(frozen=True)
class YardRules:
    """Sets are given for each panel, with NO_SET for none."""

    set_of: Ints  # a set has one count, spacing and direction
    max_profiles: int | None = None
    plate_of: Ints | int = NO_SET  # a set has one thickness
    joints: Joints = field(default_factory=lambda: Joints.joined([]))  # where stiffeners line up
    tolerance: float = 25.0
    flipped: Bools | bool = False  # the panels whose y is the x of their set

    @cached_property
    def _plate_of(self) -> Ints:
        return np.broadcast_to(self.plate_of, self.set_of.shape)

    @cached_property
    def _aligned(self) -> Bools:
        return np.isin(np.arange(len(self.set_of)), self.joints.panel)

    @cached_property
    def patterned(self) -> Bools:
        """The panels whose count, spacing and direction are not theirs alone to choose."""
        return np.asarray((self.set_of != NO_SET) | self._aligned)

    @property
    def bound(self) -> Bools:
        return np.asarray(self.patterned | (self._plate_of != NO_SET) | bool(self.max_profiles))

    @cached_property
    def alike(self) -> Ints:
        """Sets of panels that take one kind of option."""
        alone = self._aligned & (self.set_of == NO_SET)
        own = np.where(alone, len(alone) + np.arange(len(alone)), self.set_of)
        keys = np.column_stack([own, self._plate_of])
        sets = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
        return np.where((keys == NO_SET).all(axis=1), NO_SET, sets)

    def patterns(self, options: Options) -> Ints:
        """Each option's pattern in the axes of its set."""
        flipped = np.broadcast_to(self.flipped, self.set_of.shape)[options.panel]
        return np.asarray(options.pattern ^ (flipped & (options.layouts.stiffeners > 0)))

    def kinds(self, options: Options) -> Ints:
        """Equal for options that these rules, but for the profiles, cannot tell apart."""
        kind = self.patterns(options) * self.patterned[options.panel]
        if not (shares_plate := self._plate_of[options.panel] != NO_SET).any():
            return kind
        plates, plate = np.unique(options.thickness * shares_plate, return_inverse=True)
        return np.asarray(kind * len(plates) + plate)

    def ties_unlike(self, values: NDArray[Any]) -> bool:
        """Whether one panel's choice can affect that of a panel with another value."""
        every = np.arange(len(values))
        sets = (self.set_of, self._plate_of, *[0 * every] * bool(self.max_profiles))
        pairs = np.vstack([self.joints.panel, *(_chain(set_of, every) for set_of in sets)])
        return bool(np.any(values[pairs[:, 0]] != values[pairs[:, 1]]))

    def _links(self, options: Options, heads: Ints) -> Iterator[_Link]:
        pattern, plate = self.patterns(options), options.thickness
        yield _chain(self.set_of, heads), lambda _, one, other: pattern[one] == pattern[other]
        yield _chain(self._plate_of, heads), lambda _, one, other: plate[one] == plate[other]
        if len(self.joints):
            between = Alignment(self.joints, options, self.tolerance).between
            yield self.joints.panel, lambda *at: between(*at) == 0

    def are_met(self, options: Options, designs: Ints) -> Bools:
        met = options.profile_counts(designs) <= (self.max_profiles or np.inf)
        for pairs, agree in self._links(options, np.arange(len(self.set_of))):
            first, second = designs[:, pairs[:, 0]], designs[:, pairs[:, 1]]
            met &= agree(np.arange(len(pairs)), first, second).all(axis=1)
        return met

    def ways(self, options: Options) -> tuple[Ints, Ways | None]:
        """Each option's slot, and the ways to meet these rules but for the profiles."""
        kind, every = self.kinds(options), np.arange(len(self.set_of))
        keys = options.panel * (kind.max() + 1) + kind
        _, heads, slot = np.unique(keys, return_index=True, return_inverse=True)
        start = np.searchsorted(options.panel[heads], np.arange(len(every) + 1))
        own = np.split(heads, start[1:-1])
        links = (
            (one, other, agree(np.array(number), own[one][:, None], own[other]))
            for pairs, agree in self._links(options, every)
            for number, (one, other) in enumerate(pairs)
        )
        return slot, Ways.of(start, links)

    def links(self, options: Options, blocks: Blocks) -> Any:
        """A sparse matrix with a column per block, then one per panel.

        A row says that if its one block is taken, so is one that agrees with it in a linked panel.
        A panel's column lifts the rows of its joints.
        """
        from scipy import sparse  # slow to import, and most runs have no such rules

        slots = np.argsort(options.panel[blocks.leader], kind="stable")
        option, block = blocks.leader[slots], blocks.block[slots]
        start = np.searchsorted(options.panel[option], np.arange(len(self.set_of) + 1))
        matrices, size = [], len(blocks.set) + len(self.set_of)
        for pairs, agree in self._links(options, np.unique(self.alike, return_index=True)[1]):
            lifting = pairs.T if pairs is self.joints.panel else ()
            for side in (0, 1):
                near, far = pairs[:, side], pairs[:, 1 - side]
                link, own = ranges(start[near], start[near + 1])
                row, other = ranges(start[far[link]], start[far[link] + 1])
                both = option[own[row]], option[other]
                agreed = agree(link[row], *(both[::-1] if side else both))
                every, lifted = np.arange(len(own)), [len(blocks.set) + at[link] for at in lifting]
                rows = np.concatenate([every, row[agreed], *[every] * len(lifted)])
                columns = np.concatenate([block[own], block[other[agreed]], *lifted])
                signs = np.where(np.arange(len(rows)) < len(own), 1.0, -1.0)
                matrices.append(sparse.coo_array((signs, (rows, columns)), (len(own), size)))
        return sparse.vstack(matrices, format="csc")
