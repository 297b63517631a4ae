"""The Fortran binary form, .SIU: the lines of the text form, each framed by its length."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from scenarios.fe.readers.common import files
from scenarios.fe.readers.sesam.records import WANTED, Records, passed_over, truncated
from scenarios.messages import InputError

_NAME = rb"[A-Z][A-Z0-9 ]{7}"
_FIRST_LINE = 24
# Windows builds frame blocks of up to 128 bytes in one byte, and start the file with a mark.
_START, _BLOCK = b"\x4b", 128


@dataclass(frozen=True)
class Layout:
    """Where the lines of a record lie. Records that share it are unpacked together."""

    name: bytes
    lines: tuple[int, ...]  # each one's length, as framed
    frame: int

    def size(self, line: int) -> int:
        return min(line, _BLOCK) if self.frame == 1 else line

    @cached_property
    def length(self) -> int:
        return sum(self.size(line) + 2 * self.frame for line in self.lines)

    @cached_property
    def run(self) -> re.Pattern[bytes]:
        """Matches such records, end to end, as long as another record follows."""
        marks = [re.escape(line.to_bytes(self.frame, "little")) for line in self.lines]
        bodies = [b".{%d}" % self.size(line) for line in self.lines]
        bodies[0] = self.name + b".{16}"
        record = b"".join(mark + body + mark for mark, body in zip(marks, bodies, strict=True))
        return re.compile(b"(?:%b(?=%b%b))++" % (record, marks[0], _NAME), re.DOTALL)

    def unpack(self, data: bytes) -> Records:
        name = self.name.decode().strip()
        rows = np.frombuffer(data, np.uint8).reshape(-1, self.length)
        parts, start = [], self.frame
        for line in self.lines:
            parts.append(rows[:, start : start + self.size(line)])
            start += self.size(line) + 2 * self.frame
        if name.startswith("TD"):
            texts = [files.decoded(row.tobytes()).strip() for part in parts[1:2] for row in part]
            return Records(name, parts[0][: len(texts), 8:].copy().view("<f4"), tuple(texts))
        # Every line of the model starts with room for a name; only the first of a result does.
        rest = parts[1:] if name.startswith("R") else [part[:, 8:] for part in parts[1:]]
        return Records(name, np.hstack([parts[0][:, 8:], *rest]).view("<f4"))


def records(path: Path) -> Iterator[Records]:
    data, frame = b"", 0
    layouts: dict[Layout, Layout] = {}
    for chunk in files.byte_chunks(path):
        if not frame:
            frame = 1 if chunk.startswith(_START) else 4
            chunk = chunk.removeprefix(_START)
        data += chunk
        position, runs = 0, defaultdict(list)
        while layout := _layout(path, data, position, frame):
            layout = layouts.setdefault(layout, layout)
            run = layout.run.match(data, position)
            if run is None:
                raise _damaged(path)
            runs[layout].append(run[0])
            position = run.end()
        data = data[position:]
        yield from passed_over(layout.name for layout in runs)
        for name in WANTED:
            for layout, parts in runs.items():
                if layout.name.strip() == name.encode():
                    yield layout.unpack(b"".join(parts))
    last = data[frame : frame + _FIRST_LINE]
    if len(last) < _FIRST_LINE or last[:4] != b"IEND" or np.frombuffer(last, "<f4")[2] == 1:
        raise truncated(path)


def _layout(path: Path, data: bytes, position: int, frame: int) -> Layout | None:
    """That of the record at `position`; None if the data end before the next record starts."""
    name, lines = data[position + frame : position + frame + 8], list[int]()
    while position + frame + 8 <= len(data):
        line = int.from_bytes(data[position : position + frame], "little")
        starts = line == _FIRST_LINE and re.match(
            _NAME, data[position + frame : position + frame + 8]
        )
        if starts and lines:
            return Layout(name, tuple(lines), frame)
        if not (starts or lines) or line > (_BLOCK + 1 if frame == 1 else 1 << 20):
            raise _damaged(path)
        lines.append(line)
        position += (min(line, _BLOCK) if frame == 1 else line) + 2 * frame
    return None


def _damaged(path: Path) -> InputError:
    return InputError(
        f"{path}: it is damaged, or is not an SIU file of a known kind. Have Sestra or Prepost"
        " write the results as SIF."
    )
