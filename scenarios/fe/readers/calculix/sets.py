"""Named sets of nodes or elements."""

import numpy as np

from checks.arrays import Ints
from scenarios.fe.readers.calculix.cards import Card
from scenarios.fe.readers.common.mesh import joined
from scenarios.messages import did_you_mean


class Sets:
    def __init__(self) -> None:
        self._parts: dict[str, list[Ints]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._parts

    def add(self, name: str, ids: Ints) -> None:
        if name:
            self._parts.setdefault(name, []).append(ids)

    def read(self, card: Card) -> None:
        """A *NSET or *ELSET card."""
        if "GENERATE" in card.parameters:
            ranges = card.table(3).astype(np.int64)
            parts = [np.arange(first, last + 1, step or 1) for first, last, step in ranges]
        else:
            words = [word for row in card.rows() for word in row if word]
            parts = [np.array([word for word in words if word.isdecimal()], np.int64)]
            parts += [self.members(card, word) for word in words if not word.isdecimal()]
        self.add(card.name(card.keyword), joined(parts))

    def members(self, card: Card, word: str) -> Ints:
        """What a set's name, or one number, stands for."""
        if word.isdecimal():
            return np.array([int(word)])
        if word not in self._parts:
            raise card.error(
                f"there is no set '{word}'.{did_you_mean(word, self._parts)}".strip(".")
            )
        return np.unique(joined(self._parts[word]))
