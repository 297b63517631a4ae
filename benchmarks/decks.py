"""A large FE model with made-up stresses: ten decks of bays between beams, as VTU or for Nastran.

The even mesh has 10 × 10 squares in each 4 m bay. In the uneven one no two bays are alike: each has
6 to 14 elements a side, its inner nodes are displaced, and every third square is two triangles.
"""

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import meshio
import numpy as np

DECKS, ACROSS, PER_BAY, ELEMENT_MM, THICKNESS_MM = 10, 100, 10, 400.0, 10.0
TRIANGLES = 1 / 3
OP2_BLOCK_BYTES = 1 << 16


class Decks(NamedTuple):
    points: np.ndarray
    shells: dict[str, np.ndarray]
    lines: np.ndarray

    def stresses(self, cases: int) -> Iterator[np.ndarray]:
        """σx, σy and τ of each shell."""
        centres = np.vstack([self.points[own].mean(axis=1) for own in self.shells.values()])
        random = np.random.default_rng(0)
        for _ in range(cases):
            waves = np.sin(centres @ random.normal(0, 2e-4, (3, 3)) + random.uniform(0, 6, 3))
            yield (waves * [60, 15, 30] - [20, 5, 0]).astype(np.float32)


def decks(elements: int, uneven: bool = False) -> Decks:
    squares = round(elements / (1 + TRIANGLES * uneven))
    along = max(1, squares // (DECKS * ACROSS * PER_BAY)) * PER_BAY
    deck, i, j = np.indices((DECKS, along + 1, ACROSS + 1))
    node, random = np.arange(deck.size).reshape(deck.shape), np.random.default_rng(1)

    def framed(count: int) -> np.ndarray:
        """By deck, whether each row of nodes has a beam."""
        steps = random.integers(6, 15, (DECKS, count)) if uneven else PER_BAY
        rows = np.cumsum(np.broadcast_to(steps, (DECKS, count)), axis=1)
        has_beam = np.zeros((DECKS, count + 1), dtype=bool)
        np.put_along_axis(has_beam, np.where(rows < count - 3, rows, 0), True, axis=1)
        has_beam[:, -1] = True
        return has_beam

    at_i, at_j = framed(along)[deck, i], framed(ACROSS)[deck, j]
    places = np.stack([i, j], axis=-1).astype(float)
    if uneven:
        places += 2 * np.sin(places / 9 + deck[..., None])
        places += random.uniform(-0.2, 0.2, places.shape) * ~np.stack([at_i, at_j], axis=-1)
    points = np.column_stack([places.reshape(-1, 2) * ELEMENT_MM, deck.ravel() * 5000.0])
    corners = [node[:, :-1, :-1], node[:, 1:, :-1], node[:, 1:, 1:], node[:, :-1, 1:]]
    quads = np.stack(corners, axis=-1).reshape(-1, 4)
    lines = np.concatenate(
        [
            np.stack([node[:, :-1], node[:, 1:]], axis=-1)[at_j[:, 1:]],
            np.stack([node[:, :, :-1], node[:, :, 1:]], axis=-1)[at_i[:, :, 1:]],
        ]
    )
    if not uneven:
        return Decks(points, {"quad": quads}, lines)
    split = random.random(len(quads)) < TRIANGLES
    triangles = quads[split][:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    return Decks(points, {"quad": quads[~split], "triangle": triangles}, lines)


def write_vtu(path: Path, elements: int, cases: int, uneven: bool) -> None:
    model = decks(elements, uneven)
    cells = [*model.shells.items(), ("line", model.lines)]
    *starts, count = np.cumsum([len(own) for _, own in cells])
    data = {"thickness": np.split(THICKNESS_MM * (np.arange(count) < starts[-1]), starts)}
    for case, stress in enumerate(model.stresses(cases), 1):
        tensor = np.zeros((count, 6), np.float32)
        tensor[: len(stress), [0, 1, 3]] = stress
        data[f"stress_LC{case}"] = np.split(tensor, starts)
    meshio.vtu.write(path, meshio.Mesh(model.points, cells, cell_data=data))


def write_nastran(path: Path, elements: int, cases: int, corners: bool) -> None:
    """The even mesh as a deck, with a pressure on every shell, and its OP2 beside it."""
    model = decks(elements)
    quads, lines = model.shells["quad"] + 1, model.lines + 1
    stress = "STRESS(CORNER)" if corners else "STRESS"
    with path.open("w") as deck:

        def cards(name: str, rows: list[list[object]]) -> None:
            deck.writelines(f"{name:8}{''.join(f'{v:>8}' for v in row)}\n" for row in rows)

        deck.write(f"SOL 101\nCEND\n{stress} = ALL\nFORCE = ALL\nLOAD = 1\n")
        deck.writelines(f"SUBCASE {case + 1}\n" for case in range(cases))
        deck.write(f"BEGIN BULK\nPARAM,POST,-1\nMAT1,1,210000.,,.3\nPSHELL,1,1,{THICKNESS_MM},1\n")
        deck.write("PBARL,2,1,,T\n,300.,820.,20.,12.\n")
        cards("GRID", [[k, "", *at] for k, at in enumerate(model.points.tolist(), 1)])
        cards("CQUAD4", [[k, 1, *nodes] for k, nodes in enumerate(quads.tolist(), 1)])
        bars = list(enumerate(lines.tolist(), len(quads) + 1))
        cards("CBAR", [[k, 2, *nodes, 0.0, 0.0, 1.0] for k, nodes in bars])
        cards("PLOAD4", [[1, k + 1, 0.005] for k in range(len(quads))])
        deck.write("ENDDATA\n")
    shells = (_shell_stresses(own, quads, corners) for own in model.stresses(cases))
    forces = np.zeros((len(bars), 9), np.float32)
    forces.view(np.int32)[:, 0], forces[:, 7] = [10 * k + 1 for k, _ in bars], -1e4
    date = _words(1, 1, 26) + _record(b"NASTRAN FORT TAPE ID CODE - ") + _record(b"XXXXXXXX")
    with path.with_suffix(".op2").open("wb") as op2:
        op2.write(date + _keys(-1, 0))
        op2.writelines(_table(b"OEF1X", 4, 34, iter([forces] * cases)))
        op2.writelines(_table(b"OES1X1", 5, 144 if corners else 33, shells))
        op2.write(_keys(0))


def _shell_stresses(stress: np.ndarray, quads: np.ndarray, corners: bool) -> np.ndarray:
    """A row for each element: at its centre, and maybe its corners, two fibres of 8 values."""
    fibres = np.zeros((len(stress), 2, 8), np.float32)
    fibres[:, :, 0], fibres[:, :, 1:4] = [-THICKNESS_MM / 2, THICKNESS_MM / 2], stress[:, None]
    values, numbers = fibres.reshape(-1, 16).view(np.int32), 10 * np.arange(len(stress)) + 11
    columns = [numbers, values]
    if corners:
        columns[1:] = [np.full(len(stress), struct.unpack("<i", b"CEN/")[0])]
        columns += [own for node in (np.full(len(stress), 4), *quads.T) for own in (node, values)]
    return np.column_stack([own.astype(np.int32) for own in columns])


def _table(name: bytes, code: int, element: int, cases: Iterator[np.ndarray]) -> Iterator[bytes]:
    yield _record(name.ljust(8)) + _keys(-1) + _words(101, 0, 0, 0, 0, 0, 0) + _keys(-2, 1, 0)
    yield _record(name[:4].ljust(8) + struct.pack("<5i", 1, 1, 26, 0, 1)) + _keys(-3, 1, 0)
    for case, rows in enumerate(cases, 1):
        head = (11, code, element, case, case, 0, 0, 1, 1, rows.shape[1], int(code == 5))
        yield _record(struct.pack("<50i", *head, *[0] * 39) + b" " * 384)
        yield _keys(-2 - 2 * case, 1, 0)
        data = rows.tobytes()
        for start in range(0, len(data), OP2_BLOCK_BYTES):
            yield _record(data[start : start + OP2_BLOCK_BYTES])
        yield _keys(-3 - 2 * case, 1, 0)
    yield _keys(0)


def _keys(*keys: int) -> bytes:
    return b"".join(struct.pack("<3i", 4, key, 4) for key in keys)


def _record(data: bytes) -> bytes:
    size = struct.pack("<i", len(data))
    return _keys(len(data) // 4) + size + data + size


def _words(*words: int) -> bytes:
    return _record(struct.pack(f"<{len(words)}i", *words))
