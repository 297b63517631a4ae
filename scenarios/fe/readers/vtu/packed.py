"""A VTU file's ZLib arrays, in a third of the time that meshio takes over them by itself."""

import binascii
import re
from collections.abc import Callable
from functools import partial
from mmap import ACCESS_READ, mmap
from pathlib import Path
from typing import Any, TypeAlias

import deflate
import numpy as np
from meshio.vtu._vtu import VtuReader

Arrays: TypeAlias = dict[str, Callable[[], bytes]]

_BINARY = re.compile(rb"<DataArray\b[^<>]*format=[\"']binary[^<>]*(?<!/)>\s*")


def without_arrays(path: Path) -> tuple[bytes, Arrays]:
    """With a key in place of each. The XML parser is slow over them, and ZLib has a checksum."""
    parts, arrays, done, at = [], Arrays(), 0, 0
    with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as text:
        while (tag := _BINARY.search(text, at)) and (at := text.find(b"<", tag.end())) > 0:
            if text.find(b"&", tag.end(), at) < 0:
                arrays[key := f"#{len(arrays)}"] = partial(_part_of, path, tag.end(), at)
                parts += [text[done : tag.end()], key.encode()]
                done = at
        return b"".join([*parts, text[done:]]), arrays


def _part_of(path: Path, start: int, end: int) -> bytes:
    with path.open("rb") as file:
        file.seek(start)
        return file.read(end - start)


class Reader(VtuReader):  # type: ignore[misc]
    def __init__(self, file: Path, arrays: Arrays) -> None:
        self._arrays = arrays
        super().__init__(str(file))

    def read_compressed_binary(self, data: str, dtype: np.dtype[Any]) -> Any:
        """A header, encoded by itself, has the count of blocks, two sizes, and each one's."""
        if data not in self._arrays:
            return super().read_compressed_binary(data, dtype)
        text = memoryview(self._arrays[data]())
        order = {"LittleEndian": "<", "BigEndian": ">", None: "="}[self.byte_order]
        word = np.dtype(order + {"UInt32": "u4", "UInt64": "u8"}[self.header_type])
        count = int(np.frombuffer(binascii.a2b_base64(text[:12]), word, 1)[0])
        end = 4 * -(-(3 + count) * word.itemsize // 3)
        _, full, _, *sizes = np.frombuffer(binascii.a2b_base64(text[:end]), word).tolist()
        packed, values = memoryview(binascii.a2b_base64(text[end:])), np.empty(count * full, "u1")
        start, filled, target = 0, 0, values.data
        for size in sizes:
            block = deflate.zlib_decompress(packed[start : (start := start + size)], full)
            target[filled : filled + len(block)] = block
            filled += len(block)
        return values[:filled].view(order + dtype.str[1:])
