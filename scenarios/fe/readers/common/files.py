"""Finding a model's companion files, and streaming them whether compressed or not."""

import codecs
import gzip
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from scenarios.messages import InputError

CHUNK_BYTES = 1 << 22
MAX_TEXT_BYTES = 2_000_000_000


def _uncompressed(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def suffix(path: Path) -> str:
    """The suffix in lower case, looking through .gz."""
    return _uncompressed(path).suffix.lower()


def stem(path: Path) -> str:
    return _uncompressed(path).stem


def find(folder: Path, name: str) -> Path | None:
    """The file of this name or its .gz, in upper or lower case, as on Windows."""
    path = folder / name.replace("\\", "/")
    try:
        if path.is_file():
            return path
        present = {file.name.lower(): file for file in sorted(path.parent.iterdir())}
    except (OSError, ValueError):
        return None
    found = present.get(path.name.lower()) or present.get(f"{path.name.lower()}.gz")
    return found if found and found.is_file() else None


def beside(path: Path, ending: str) -> Path | None:
    """The file that is named as `path` is but for its suffix."""
    return find(path.parent, stem(path) + ending)


def all_beside(path: Path, endings: Iterable[str]) -> list[Path]:
    return [found for ending in endings if (found := beside(path, ending))]


def byte_chunks(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            while chunk := source.read(CHUNK_BYTES):
                yield chunk
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: the compressed file is truncated or damaged.") from error
    except OSError as error:
        raise InputError(f"{path}: it can't be read ({error.strerror}).") from error


def line_chunks(path: Path) -> Iterator[bytes]:
    """A text file as runs of whole lines, each ending in a bare line feed, without a BOM."""
    rest = b""
    for chunk in _without_bom(byte_chunks(path)):
        chunk = rest + chunk
        # A last carriage return may be half of a pair.
        end = max(chunk.rfind(b"\n"), chunk.rfind(b"\r", 0, -1)) + 1
        rest = chunk[end:]
        if len(rest) > 1 << 25:
            raise InputError(
                f"{path}: it has a line of over 32 MB, so it is no solver's text file."
            )
        if end:
            yield _line_feeds(chunk[:end])
    if rest := rest.rstrip(b"\r\x1a"):
        yield rest + b"\n"


def read_text(path: Path) -> str:
    data = bytearray()
    for chunk in line_chunks(path):
        data += chunk
        if len(data) > MAX_TEXT_BYTES:
            raise InputError(f"{path}: it passes the limit of {MAX_TEXT_BYTES / 1e9:g} GB of text.")
    return decoded(data)


def ends_in_line_end(path: Path) -> bool:
    last = deque(_without_bom(byte_chunks(path)), maxlen=1)[0]
    return last.rstrip(b"\x1a")[-1:] in b"\r\n"


def decoded(data: bytes | bytearray) -> str:
    """Only names and comments can be other than ASCII, so the code page changes no number."""
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _line_feeds(text: bytes) -> bytes:
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in text else text


def _without_bom(chunks: Iterator[bytes]) -> Iterator[bytes]:
    first = next(chunks, b"")
    if first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        decoder = codecs.getincrementaldecoder("utf-16")(errors="replace")
        yield decoder.decode(first).encode()
        yield from (decoder.decode(chunk).encode() for chunk in chunks)
    else:
        yield first.removeprefix(codecs.BOM_UTF8)
        yield from chunks
