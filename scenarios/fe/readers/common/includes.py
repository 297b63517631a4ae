"""Files that a deck includes, within limits that no real deck comes near."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scenarios.fe.exported import without_marked
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.job import Job
from scenarios.messages import InputError

MAX_DEPTH = 20
MAX_INCLUDES = 5000
MAX_REPEATED_BYTES = 200_000_000
MAX_LISTED = 30_000_000  # the numbers that a deck's ranges and sets may stand for in all


class Includes:
    def __init__(self, job: Job, deck: Path) -> None:
        self._job, self._open = job, [deck]
        self._sizes: dict[Path, int] = {}
        self._count = self._repeated = 0

    def text(self) -> str:
        """Of the file that was entered last, without the members that `export` has put in it."""
        path = self._job.opened(self._open[-1])
        text, exported = without_marked(files.read_text(path), path)
        self._job.exported += exported
        self._sizes[path.resolve()] = len(text)
        return text

    @contextmanager
    def entering(self, name: str, place: str) -> Iterator[Path]:
        path = files.find(self._open[0].parent, name) or files.find(self._open[-1].parent, name)
        if path is None:
            raise InputError(f"{place}: there is no file '{name}' to include.")
        if any(map(path.samefile, self._open)):
            raise InputError(f"{place}: '{name}' includes itself.")
        self._count += 1
        self._repeated += self._sizes.get(path.resolve(), 0)
        for amount, limit, what in (
            (len(self._open), MAX_DEPTH, "includes within each other"),
            (self._count, MAX_INCLUDES, "includes in all"),
            (self._repeated, MAX_REPEATED_BYTES, "bytes that are included more than once"),
        ):
            if amount > limit:
                raise InputError(f"{place}: the deck passes the limit of {limit:,} {what}.")
        self._open.append(path)
        yield path
        self._open.pop()
