"""The elements or sides of many panels end to end, so that one NumPy call serves them all."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints

_BLOCK = 8192


def blocks(count: int) -> Iterator[slice]:
    """Rows at a time that stay in the processor's cache, where NumPy is several times as fast."""
    return (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK))


def distinct_rows(values: NDArray[Any]) -> tuple[Ints, Ints]:
    """The first row with each set of values, in sorted order, and which of those each row has."""
    order = np.lexsort(values.T[::-1])
    is_new, which = np.ones(len(order), dtype=bool), np.empty_like(order)
    is_new[1:] = (values[order[1:]] != values[order[:-1]]).any(axis=1)
    which[order] = np.cumsum(is_new) - 1
    return order[is_new], which


class Runs:
    """A value for each of `rows` lies along an array's last axis, and so does one for each run."""

    def __init__(self, rows: Ints, counts: Ints) -> None:
        self.rows, self.counts = rows, counts
        self.starts = np.cumsum(counts) - counts

    @classmethod
    def of(cls, parts: Sequence[Ints]) -> Self:
        counts = np.array([len(part) for part in parts], dtype=np.intp)
        return cls(np.concatenate([counts[:0], *parts]), counts)

    @classmethod
    def by_label(cls, labels: Ints, count: int) -> Self:
        return cls(np.argsort(labels, kind="stable"), np.bincount(labels, minlength=count))

    @classmethod
    def counting(cls, counts: Ints) -> Self:
        return cls(np.arange(counts.sum()), counts)

    @cached_property
    def owner(self) -> Ints:
        return self.spread(np.arange(len(self.counts)))

    @cached_property
    def place(self) -> Ints:
        """Each row's, within its run."""
        return np.asarray(np.arange(len(self.rows)) - self.spread(self.starts))

    @cached_property
    def following(self) -> Ints:
        """The place of each row's next, where a run's last is followed by its first."""
        places, starts = np.arange(1, len(self.rows) + 1), self.starts[self.counts > 0]
        places[starts + self.counts[self.counts > 0] - 1] = starts
        return places

    def spread(self, by_run: NDArray[Any]) -> NDArray[Any]:
        return np.repeat(by_run, self.counts, axis=-1)

    def split(self) -> list[Ints]:
        return [self.rows[a:b] for a, b in pairwise([*self.starts.tolist(), len(self.rows)])]

    def where(self, kept: Bools) -> "Runs":
        return Runs(self.rows[kept], np.bincount(self.owner[kept], minlength=len(self.counts)))

    def padded(self, runs: Ints) -> Ints:
        """(runs, longest): places among `rows`. A shorter run repeats its last."""
        counts = self.counts[runs, None]
        return np.asarray(self.starts[runs, None] + np.minimum(np.arange(counts.max()), counts - 1))

    def reduce(self, how: np.ufunc, values: NDArray[Any], empty: Any) -> NDArray[Any]:
        result = np.full((*values.shape[:-1], len(self.counts)), empty)
        result[..., self.counts > 0] = how.reduceat(values, self.starts[self.counts > 0], axis=-1)
        return result

    def sum(self, values: Floats) -> Floats:
        return self.reduce(np.add, values, 0.0)

    def min(self, values: Floats) -> Floats:
        return self.reduce(np.minimum, values, np.inf)

    def max(self, values: Floats) -> Floats:
        return self.reduce(np.maximum, values, -np.inf)

    def any(self, values: Bools) -> Bools:
        return self.reduce(np.logical_or, values, False)

    def argmax(self, values: Floats) -> Ints:
        """The first such place among `rows`. No run may be empty."""
        greatest = np.flatnonzero(values == self.spread(self.max(values)))
        return np.asarray(greatest[np.searchsorted(greatest, self.starts)])
