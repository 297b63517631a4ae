"""A VTU file as one mesh, through meshio, which by itself keeps only the last piece's cells."""

import contextlib
import io
import re
from pathlib import Path
from tempfile import TemporaryDirectory

import meshio
import numpy as np

from scenarios.fe.readers.common import files
from scenarios.fe.readers.vtu.packed import Arrays, Reader, without_arrays
from scenarios.messages import InputError

MAX_PIECES = 2000
_ARRAY = re.compile(rb"<DataArray\b([^<>]*ComponentName[^<>]*)>")
_COMPONENTS = ("11", "22", "33", "12", "23", "13")


def load(path: Path) -> meshio.Mesh:
    if path.suffix.lower() == ".gz":
        raise InputError(f"{path}: unpack it first. A VTU file has its own compression.")
    start = next(files.byte_chunks(path), b"")[:2000]
    packed = re.search(rb"compressor=.vtk(\w+)DataCompressor", start)
    if packed and packed[1] not in (b"ZLib", b"LZMA"):
        raise InputError(
            f"{path}: its {packed[1].decode()} compression isn't read. Save it with ZLib, or none."
        )
    is_zlib = packed and packed[1] == b"ZLib"
    text, arrays = without_arrays(path) if is_zlib else (b"".join(files.byte_chunks(path)), {})
    end = text.find(b"</UnstructuredGrid>")
    starts = [match.start() for match in re.compile(rb"<Piece\b").finditer(text, 0, end)]
    stated = sum(map(int, re.compile(rb"NumberOfCells=[\"'] *(\d{1,18})").findall(text, 0, end)))
    orders = dict(_component_order(match[1]) for match in _ARRAY.finditer(text, 0, end))
    if len(starts) > 1:
        data = _joined(path, _pieces(path, text, starts, end, arrays))
    elif arrays:
        data = _read_text(text, path, arrays)
    else:
        del text
        data = _read(path, path, arrays)
    # meshio passes over the cell types that it doesn't know.
    if stated > sum(len(block) for block in data.cells):
        raise InputError(
            f"{path}: it holds unsupported cells, such as strips or polylines. Export"
            " triangles, quadrilaterals and lines."
        )
    for name, order in orders.items():
        if order and name in data.point_data:
            data.point_data[name] = data.point_data[name][:, order]
        if order and name in data.cell_data:
            data.cell_data[name] = [block[:, order] for block in data.cell_data[name]]
    return data


def _component_order(attributes: bytes) -> tuple[str, list[int]]:
    """An array's name, and where VTK's six components stand if their own names tell."""
    pairs = dict(re.findall(r"(\w+)=[\"']([^\"']*)", files.decoded(attributes)))
    names = [pairs.get(f"ComponentName{k}", "")[-2:].upper() for k in range(6)]
    found = ["".join(sorted(name.translate(str.maketrans("XYZ", "123")))) for name in names]
    fits = set(found) == set(_COMPONENTS) and pairs.get("NumberOfComponents") == "6"
    return pairs.get("Name", ""), [found.index(name) for name in _COMPONENTS] if fits else []


def _read_text(text: bytes, path: Path, arrays: Arrays) -> meshio.Mesh:
    with TemporaryDirectory(prefix="stiffopt-") as folder:
        (file := Path(folder, "piece.vtu")).write_bytes(text)
        return _read(file, path, arrays)


def _read(file: Path, path: Path, arrays: Arrays) -> meshio.Mesh:
    try:
        with contextlib.redirect_stderr(io.StringIO()) as said:
            found = Reader(file, arrays)
            data = meshio.Mesh(found.points, found.cells, found.point_data, found.cell_data)
    # meshio lets through whatever its XML, base64 and zlib layers raise.
    except Exception as error:
        cause = str(error) or "its XML is not well formed"
        raise InputError(f"{path}: it is truncated or is no VTU file: {cause}.") from error
    if "corrupt" in said.getvalue():  # it has then left an array out
        raise InputError(f"{path}: an array's size doesn't fit its number of components.")
    return data


def _pieces(
    path: Path, text: bytes, starts: list[int], end: int, arrays: Arrays
) -> list[meshio.Mesh]:
    if len(starts) > MAX_PIECES or re.search(rb"<AppendedData[^>]*raw", text[end : end + 200]):
        raise InputError(
            f"{path}: it has {len(starts):,} pieces. Up to {MAX_PIECES:,} are read, unless their"
            " data are appended raw. Merge them, as ParaView's Clean to Grid does."
        )
    return [
        _read_text(text[: starts[0]] + text[start:stop] + text[end:], path, arrays)
        for start, stop in zip(starts, [*starts[1:], end], strict=True)
        if not re.search(rb"NumberOfCells=[\"'] *0+ *[\"']", text[start : start + 200])
    ]


def _joined(path: Path, pieces: list[meshio.Mesh]) -> meshio.Mesh:
    """Each piece has its own copy of the points on its border."""
    shapes = {frozenset((k, v[0].shape[1:]) for k, v in p.cell_data.items()) for p in pieces}
    if len(shapes) != 1 or len({frozenset(piece.point_data) for piece in pieces}) != 1:
        raise InputError(f"{path}: its pieces are empty, or don't all have the same arrays.")
    points = np.concatenate([piece.points for piece in pieces])
    _, first, twin = np.unique(points, axis=0, return_index=True, return_inverse=True)
    offsets = np.cumsum([0, *(len(piece.points) for piece in pieces)])
    try:
        return meshio.Mesh(
            points,
            [
                (block.type, first[twin.ravel()][block.data.astype(np.int64) + offset])
                for piece, offset in zip(pieces, offsets, strict=False)
                for block in piece.cells
            ],
            {k: np.concatenate([p.point_data[k] for p in pieces]) for k in pieces[0].point_data},
            {k: [own for p in pieces for own in p.cell_data[k]] for k in pieces[0].cell_data},
        )
    except (ValueError, IndexError) as error:
        raise InputError(f"{path}: its pieces don't fit together: {error}.") from error
