"""The ways in which panels that are tied to each other can agree."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Bools, Floats, Ints

# For one group of panels. A column of a wall has about as many ways as it has stiffener counts.
_MOST_WAYS = 1000


@dataclass(frozen=True)
class Ways:
    """A slot is a panel with one kind of layout, and a way has a slot for each panel of a group.

    A design takes one way of every group, and no group's choice affects another's.
    """

    panel: Ints  # of each slot, rising
    slots: Ints  # of each way in turn
    way: Ints  # of each of `slots`
    group: Ints  # of each way, rising

    @classmethod
    def of(cls, start: Ints, links: Iterable[tuple[int, int, Bools]]) -> "Ways | None":
        """None if a group has no way, or too many to list.

        Panel i has the slots from start[i] up to start[i + 1]. A link has two panels, and which
        of their slots agree.
        """
        every = np.arange(len(start) - 1)
        # Shaped (ways, panels). Each panel is a column of its group.
        groups = {at: np.arange(start[at], start[at + 1])[:, None] for at in every}
        group_of, column = every.copy(), np.zeros_like(every)
        for one, other, agree in links:
            into, out = group_of[one], group_of[other]
            near, far = (groups[group_of[at]][:, column[at]] - start[at] for at in (one, other))
            if into == out:
                groups[into] = groups[into][agree[near, far]]
            elif not (agree := agree[near[:, None], far]).all():
                left, right = np.nonzero(agree)
                if len(left) > _MOST_WAYS:
                    return None
                moved = group_of == out
                group_of[moved], column[moved] = into, column[moved] + groups[into].shape[1]
                groups[into] = np.hstack([groups[into][left], groups.pop(out)[right]])
        counts, sizes = np.transpose([ways.shape for ways in groups.values()])
        if not counts.all():
            return None
        group = np.repeat(np.arange(len(groups)), counts)
        slots = np.concatenate([ways.ravel() for ways in groups.values()])
        way = np.repeat(np.arange(len(group)), sizes[group])
        return cls(np.repeat(every, np.diff(start)), slots, way, group)

    @cached_property
    def first_slots(self) -> Ints:
        return np.flatnonzero(np.diff(self.panel, prepend=-1))

    @cached_property
    def _first_ways(self) -> Ints:
        return np.flatnonzero(np.diff(self.group, prepend=-1))

    def best(self, criteria: Iterable[Floats], tie: float = 0.0) -> Ints:
        """Each panel's slot in its group's best way, by values that are given for each slot."""
        if len(self.panel) == len(self.first_slots):
            return self.first_slots
        eligible = np.ones(len(self.group), dtype=bool)
        for values in criteria:
            totals = np.where(eligible, np.bincount(self.way, values[self.slots]), np.inf)
            eligible &= totals <= np.minimum.reduceat(totals, self._first_ways)[self.group] + tie
        ways = np.flatnonzero(eligible)
        eligible[ways[1:][np.diff(self.group[ways]) == 0]] = False
        return np.sort(self.slots[eligible[self.way]])
