"""The text form: T*.FEM and .SIF. A name in 8 columns, then four numbers of 16 a line."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from checks.arrays import Floats
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.columns import SPACE, Characters, character_grid, real_numbers
from scenarios.fe.readers.sesam.records import WANTED, Records, passed_over, truncated
from scenarios.messages import InputError

_ZERO = np.frombuffer(b"  0.00000000E+00", np.uint8)


def records(path: Path) -> Iterator[Records]:
    rest = np.empty((0, 72), np.uint8)
    for chunk in files.line_chunks(path):
        grid = np.concatenate([rest, character_grid(chunk, 72)])
        heads = np.flatnonzero(grid[:, 0] != SPACE)
        if len(heads):
            # The last record may run on into the next chunk.
            yield from _whole_records(path, grid[: heads[-1]])
            rest = grid[heads[-1] :]
    last = rest[:1].tobytes().split()
    # IEND 1 says that another superelement follows.
    if len(last) < 2 or last[0].upper() != b"IEND" or last[1].startswith(b"1"):
        raise truncated(path)


def _whole_records(path: Path, grid: Characters) -> Iterator[Records]:
    grid = grid[(grid[:, 0] != SPACE) | (grid[:, 8:] != SPACE).any(axis=1)]
    heads = np.flatnonzero(grid[:, 0] != SPACE)
    lengths = np.diff(heads, append=len(grid))
    names = np.frombuffer(grid[heads, :8].tobytes().upper(), "S8")
    yield from passed_over(np.unique(names).tolist())
    for name in WANTED:
        chosen = names == name.ljust(8).encode()
        for length in np.unique(lengths[chosen]):
            lines = grid[heads[chosen & (lengths == length), None] + np.arange(length), 8:]
            if not name.startswith("TD"):
                yield Records(name, _numbers(path, name, lines))
            elif length > 1:
                texts = tuple(files.decoded(line.tobytes()).strip() for line in lines[:, 1])
                yield Records(name, _numbers(path, name, lines[:, :1]), texts)


def _numbers(path: Path, name: str, lines: Characters) -> Floats:
    fields = lines.reshape(len(lines), -1, 16).copy()
    open_ended = np.nonzero(fields[:, :, -1] == SPACE)
    blank = (fields[open_ended] == SPACE).all(axis=1)
    fields[open_ended[0][blank], open_ended[1][blank]] = _ZERO
    try:
        return real_numbers(fields, 8)
    except ValueError as error:
        raise InputError(f"{path}: in a {name} record, {error}.") from None
