"""Named sets of nodes or elements. As in CalculiX, what is listed twice is in the set twice."""

import numpy as np

from checks.arrays import Ints
from scenarios.fe.readers.calculix.cards import Card
from scenarios.fe.readers.common.includes import MAX_LISTED
from scenarios.fe.readers.common.mesh import joined
from scenarios.messages import did_you_mean


class Sets:
    def __init__(self) -> None:
        self._parts: dict[str, list[Ints]] = {}
        self._listed = 0

    def __contains__(self, name: str) -> bool:
        return name in self._parts

    @property
    def highest(self) -> int:
        every = (part for parts in self._parts.values() for part in parts)
        return max((int(part.max(initial=0)) for part in every), default=0)

    def add(self, name: str, ids: Ints) -> None:
        if name:
            self._parts.setdefault(name, []).append(ids)

    def read(self, card: Card) -> None:
        """A *NSET or *ELSET card."""
        if "GENERATE" in card.parameters:
            ranges = [range(a, b + 1, step or 1) for a, b, step in card.whole(card.table(3))]
            self._count(card, sum(map(len, ranges)))
            parts: list[Ints] = [np.arange(each.start, each.stop, each.step) for each in ranges]
        else:
            words = [word for row in card.rows() for word in row if word]
            parts = [card.whole(np.array([word for word in words if word.isdecimal()], np.float64))]
            for word in (word for word in words if not word.isdecimal()):
                parts.append(self.members(card, word))
                self._count(card, len(parts[-1]))
        self.add(card.name(card.keyword), joined(parts))

    def members(self, card: Card, word: str) -> Ints:
        """What a set's name, or one number, stands for."""
        if word.isdecimal():
            return card.whole(np.array([float(word)]))
        if word not in self._parts:
            hint = did_you_mean(word, self._parts)
            if "." in word:
                hint = " CalculiX knows no names within instances: write the deck without parts"
            raise card.error(f"there is no set '{word}'.{hint}".strip("."))
        parts = self._parts[word]
        return parts[0] if len(parts) == 1 else joined(parts)

    def _count(self, card: Card, more: int) -> None:
        self._listed += more
        if self._listed > MAX_LISTED:
            raise card.error(f"the deck's sets pass the limit of {MAX_LISTED:,} members in all")
