"""The direct-access form, .SIN. Its layout is unpublished, so all that is assumed is checked.

It is proven on one file, against the SIF of the same run.
"""

import mmap
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common import files
from scenarios.fe.readers.sesam.records import WANTED, Records, passed_over
from scenarios.messages import InputError

_NAME_MARK = b"\x03\x08\x00\x00"
_BATCH = 50_000


def records(path: Path) -> Iterator[Records]:
    with path.open("rb") as file:
        if file.read(12) != _NAME_MARK + b"NORSAM  ":
            raise _refusal(path, "it doesn't start as an uncompressed SIN file does")
        with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            names = b"|".join(name.ljust(8).encode() for name in (*WANTED, "PTAB"))
            found = [(m[1], m.start()) for m in re.finditer(_NAME_MARK + b"(%b)" % names, data)]
            others = [m[1] for m in re.finditer(_NAME_MARK + rb"([ABGM][A-Z0-9 ]{7})", data)]
    yield from passed_over(others)
    tables = {name.decode().strip(): start // 4 for name, start in found}
    if len(tables) < len(found):
        raise _refusal(path, "it holds several superelements")
    if "PTAB" not in tables:
        raise _refusal(path, "it is truncated")
    words = np.memmap(path, "<u4", "r", shape=path.stat().st_size // 4)
    for name in WANTED:
        if name in tables:
            starts = _record_starts(path, name, words, tables[name])
            for first in range(0, len(starts), _BATCH):
                yield from _records(path, name, words, starts[first : first + _BATCH])


def _record_starts(path: Path, name: str, words: Ints, table: int) -> Ints:
    """A table's head gives its dimensions, each twice, and is followed by a pointer per cell."""
    head = words[table + 6 : table + 24 : 2].astype(np.int64)
    dimensions = (head[0] - 3) // 2 if len(head) else 0
    first = table + 12 + 4 * dimensions
    if not 1 <= dimensions <= 3 or first > len(words) or 2 * head[2] != first:
        raise _refusal(path, f"its {name} table is laid out in an unknown way")
    cells = head[3 : 3 + 2 * dimensions].reshape(-1, 2).max(axis=1).prod()
    pointers = words[first : first + 2 * cells : 2].astype(np.int64)
    if len(pointers) < cells or (pointers > len(words)).any():
        raise _refusal(path, f"its {name} table points beyond the file's end")
    return pointers[pointers > 0] - 1


def _records(path: Path, name: str, words: Ints, starts: Ints) -> Iterator[Records]:
    values: Floats = words.view("<f4")
    lengths = values[starts]
    if not (
        (lengths >= 2) & (lengths == np.rint(lengths)) & (starts + lengths <= len(words))
    ).all():
        raise _refusal(path, f"a {name} record has no valid length")
    for length in np.unique(lengths):
        table = np.array(sliding_window_view(values, int(length))[starts[lengths == length]])
        if name.startswith("TD") and length > 5:
            sizes = table[:, 2].astype(int) % 100
            raw = (row[5:].tobytes()[:size] for row, size in zip(table, sizes, strict=True))
            yield Records(name, table[:, :4], tuple(files.decoded(text).strip() for text in raw))
        elif not name.startswith("TD"):
            # Here every record starts with its length; in the other forms only results do.
            yield Records(name, table if name.startswith(("R", "UNITS")) else table[:, 1:])


def _refusal(path: Path, cause: str) -> InputError:
    return InputError(
        f"{path}: this SIN file can't be read, as {cause}. Have Sestra or Prepost write the"
        " results of one superelement as SIF."
    )
