"""A text file as UTF-8, whatever it was saved as."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

from scenarios.messages import InputError
from scenarios.tables import limits
from scenarios.text import STRAY_BYTE, utf8_or_cp1252

_BLOCK = 1 << 18
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
)
# What Cyrillic or Chinese turns into as cp1252: long runs of letters that no western word has.
_GARBLED = re.compile("(?![æøåäöüéèëïßÆØÅÄÖÜÉÈËÏ×²°–—\xa0]{4})[^\x00-\x7f]{4}")


@dataclass(frozen=True)
class Text:
    stream: BinaryIO  # UTF-8 with LF or CRLF, past any byte-order mark
    encoding: str  # what it was saved as
    lines: int
    has_spaced_quotes: bool  # as in `a, "b"`


@contextmanager
def open_text(path: Path, label: str, setting: str | None) -> Iterator[Text]:
    """Plain UTF-8 is read straight from the file; anything else is converted in memory."""
    if (size := path.stat().st_size) > limits.MAX_FILE_BYTES:
        raise InputError(
            f"{label} has {size / 1e6:,.0f} MB, and the limit is "
            f"{limits.MAX_FILE_BYTES / 1e6:,.0f} MB. {limits.SPLIT_IT}"
        )
    with path.open("rb") as file:
        _refuse_binary(file.read(4096), label, setting)
        file.seek(0)
        lines, is_plain, has_spaced_quotes = _scan(file, label)
        file.seek(0)
        if is_plain and not setting:
            if file.read(len(codecs.BOM_UTF8)) != codecs.BOM_UTF8:
                file.seek(0)
            yield Text(file, "UTF-8", lines, has_spaced_quotes)
        else:
            data, encoding = _as_utf8(file.read(), label, setting)
            lines, _, has_spaced_quotes = _scan(io.BytesIO(data), label)
            yield Text(io.BytesIO(data), encoding, lines, has_spaced_quotes)


def _refuse_binary(start: bytes, label: str, setting: str | None) -> None:
    text = start.decode(_encoding(start, setting)[0] or "latin-1", errors="replace")
    if len(re.findall("[\x01-\x08\x0e-\x19]", text)) > 8:
        raise InputError(f"{label} is not a text table or a workbook. Save it as CSV or xlsx.")


def _scan(file: BinaryIO, label: str) -> tuple[int, bool, bool]:
    """The number of lines, whether it is plain UTF-8, and `has_spaced_quotes`; in little memory."""
    lines, is_plain, has_spaced_quotes, last = 0, True, False, b"\n"
    while block := file.read(_BLOCK) + (rest_of_row := file.readline(limits.MAX_ROW_BYTES)):
        codes = np.frombuffer(block, dtype=np.uint8)
        lines += int(np.count_nonzero(codes == ord("\n" if b"\n" in block else "\r")))
        if lines > limits.MAX_ROWS + 1:
            raise InputError(
                f"{label} has more than the limit of {limits.MAX_ROWS:,} rows. {limits.SPLIT_IT}"
            )
        if len(rest_of_row) == limits.MAX_ROW_BYTES and b"\r" not in rest_of_row:
            raise InputError(
                f"{label}, row {lines + 1}: it is longer than the limit of "
                f"{limits.MAX_ROW_BYTES:,} bytes. Check that this is the right file."
            )
        is_plain, last = is_plain and _is_plain(block), block[-1:]
        has_spaced_quotes = has_spaced_quotes or (b'"' in block and b' "' in block)
    return lines + (last != b"\n"), is_plain, has_spaced_quotes


def _is_plain(block: bytes) -> bool:
    if b"\0" in block or b"\x1a" in block or block.endswith(b"\r"):
        return False
    codes = np.frombuffer(block, dtype=np.uint8)
    if b"\r" in block and ((codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))).any():
        return False
    return block.isascii() or block.decode(errors="ignore").encode() == block


def _as_utf8(data: bytes, label: str, setting: str | None) -> tuple[bytes, str]:
    codec, name = _encoding(data, setting)
    try:
        if codec is not None:
            data = data.decode(codec).encode()
        elif not data.isascii():
            data, name = _utf8_or_western(data, label)
    except UnicodeError:
        raise InputError(
            f"{label} is not valid {name}, or is cut short. Save it as 'CSV UTF-8', or correct "
            "input.encoding."
        ) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    for unwanted, plain in ((b"\r\n", b"\n"), (b"\r", b"\n"), (b"\0", b""), (b"\x1a", b"")):
        if unwanted[:1] in data:
            data = data.replace(unwanted, plain)
    return data, name


def _encoding(data: bytes, setting: str | None) -> tuple[str | None, str]:
    for mark, codec, name in _MARKS:
        if data.startswith(mark):
            return codec, name
    if setting and not data.startswith(codecs.BOM_UTF8):
        return setting, setting
    start = data[:400]
    for codec, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes) and start.strip(b"\0"):
            return codec, "UTF-16"
    return None, "UTF-8"


def _utf8_or_western(data: bytes, label: str) -> tuple[bytes, str]:
    try:
        data.decode()
        return data, "UTF-8"
    except UnicodeDecodeError:
        pass
    western = data.decode("cp1252", errors="replace")
    lenient = data.decode(errors="surrogateescape")
    strays = len(STRAY_BYTE.findall(lenient))
    if len(re.findall("[^\x00-\x7f]", lenient)) > 2 * strays:
        return utf8_or_cp1252(data).encode(), "UTF-8 with some cp1252"
    if b"\0" not in data[:4096] and (garbled := _GARBLED.search(western)):
        line = western.count("\n", 0, garbled.start()) + 1
        raise InputError(
            f"{label}, row {line}: the text is neither UTF-8 nor western (cp1252). Save the file "
            f"as 'CSV UTF-8', or set input.encoding{_suggestion(data)}."
        )
    return western.encode(), "cp1252"


def _suggestion(data: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(data[:100_000]).best()
    return f" (it may be {best.encoding})" if best else ""
