"""Stresses at nodes, from *EL FILE."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.calculix.deck import Deck
from scenarios.fe.readers.calculix.steps import Step
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.columns import character_grid, real_numbers, whole_numbers
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Numbering
from scenarios.messages import InputError, some

# Corner nodes by .frd element type: a shell is written as a brick or wedge, or with OUTPUT=2D flat.
_CORNERS = {1: 8, 2: 6, 4: 8, 5: 6, 7: 3, 8: 3, 9: 4, 10: 4}
_OTHER_THAN_DATA = re.compile(rb"\n(?! -[12])(.*)")


@dataclass(frozen=True)
class Nodes:
    ids: Ints
    points: Floats


@dataclass(frozen=True)
class Elements:
    ids: Ints
    corners: Ints  # (n, 8) node numbers, padded with -1


@dataclass(frozen=True)
class NodalStress:
    step: int
    time: float
    is_static: bool
    node_ids: Ints
    values: Floats  # xx, yy, zz, xy, yz, zx

    def mean_over(self, corners: Ints) -> Floats:
        """NaN for an element without corners, or with one that has no stress."""
        rows = Numbering(self.node_ids).rows(corners)
        values = np.vstack([self.values, np.full(6, np.nan)])
        total = np.zeros((len(corners), 6))
        for column, used in zip(rows.T, corners.T >= 0, strict=True):
            total[used] += values[column[used]]
        count = (corners >= 0).sum(axis=1, keepdims=True)
        mean: Floats = total / np.where(count, count, np.nan)
        return mean


Block: TypeAlias = Nodes | Elements | NodalStress


def stresses(job: Job, path: Path, deck: Deck, steps: list[Step]) -> Iterator[tuple[Step, Floats]]:
    """Each static step's mean over each shell's corner nodes, on both faces."""
    for step in steps:
        for card in step.stress_requests("ELFILE", "ELEMENTOUTPUT"):
            if card.name("GLOBAL") == "NO":
                raise card.error("stresses in local axes can't be read. Leave out GLOBAL=NO")
    warn_of_averaging(job)
    by_number = {step.number: step for step in steps}
    corners = np.full((len(deck.mesh.shell_ids), 8), -1)
    for block in read_blocks(path):
        if isinstance(block, Elements):
            rows = deck.result_rows(path, block.ids)
            corners[rows[rows >= 0]] = block.corners[rows >= 0]
            if any("SECTIONFORCES" in card.parameters for s in steps for card in s.cards):
                corners = _clear_of_beams(job, deck, corners)
        elif isinstance(block, NodalStress):
            if block.step > len(steps):
                raise deck.mismatch(path, f"step {block.step}")
            if block.step in by_number and by_number[block.step].ends_at(block.time, digits=6):
                yield by_number.pop(block.step), block.mean_over(corners)


def _clear_of_beams(job: Job, deck: Deck, corners: Ints) -> Ints:
    """With SECTION FORCES, ccx averages forces into the stresses at the beams' nodes."""
    mixed = np.isin(corners, deck.beam_nodes)
    clear = np.where(mixed, -1, corners)
    if (lost := mixed.any(axis=1) & (clear < 0).all(axis=1)).any():
        raise job.error(
            f"SECTION FORCES has mixed the beams' forces into all the stresses of shell"
            f" {some(deck.mesh.shell_ids[lost])}. Leave it out, or use *EL PRINT."
        )
    if mixed.any():
        job.warn(
            "with SECTION FORCES the beams' nodes hold no true stresses, so they are left out."
        )
    return clear


def warn_of_averaging(job: Job) -> None:
    job.warn(
        "an .frd holds stresses averaged at nodes, which blurs peaks, thickness steps and"
        " junctions. For exact ones, add '*EL PRINT, ELSET=..., GLOBAL=YES' with 'S'."
    )


def read_blocks(path: Path) -> Iterator[Block]:
    step, time, is_static, kind = 0, 0.0, True, b""
    data: list[bytes] = []
    try:
        for line, following in _lines(path):
            words = line.split() or [b""]
            if words[0] in (b"2C", b"3C"):
                kind = words[0]
                if words[-1] != b"1":
                    raise InputError(
                        f"{path}: a binary .frd isn't read. Use *EL FILE in place of"
                        " *ELEMENT OUTPUT, or better *EL PRINT, and run ccx again."
                    )
            elif words[0] == b"1PSTEP":
                step = int(words[-1])
            elif words[0].startswith(b"100C"):
                time, is_static = float(line[12:24]), int(line[56:58]) == 0
            elif words[0] == b"-4":
                kind = words[1]
            elif words[0] == b"-3":
                if kind == b"2C":
                    yield Nodes(*_nodal_values(b"".join(data), 3))
                elif kind == b"3C":
                    yield _elements(b"".join(data))
                elif kind == b"STRESS":
                    yield NodalStress(step, time, is_static, *_nodal_values(b"".join(data), 6))
                kind, data = b"", []
            elif words[0] == b"9999":
                return
            if kind in (b"2C", b"3C", b"STRESS"):
                data.append(following)
    except (ValueError, IndexError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{path}: it is damaged near step {step}: {error}.") from None
    raise InputError(f"{path}: it is truncated, or ccx stopped early: the last line isn't 9999.")


def _lines(path: Path) -> Iterator[tuple[bytes, bytes]]:
    """Each line that isn't data, with the data lines after it."""
    for chunk in files.line_chunks(path):
        parts = [b"", *_OTHER_THAN_DATA.split(b"\n" + chunk[:-1])]
        for line, data in zip(parts[::2], parts[1::2], strict=True):
            yield line, data[1:] + b"\n" if data else b""


def _elements(lines: bytes) -> Elements:
    grid = character_grid(lines, 83)
    heads = np.flatnonzero(grid[:, 2] == ord("1"))
    kinds = whole_numbers(grid[heads, 13:18])
    corners = np.full((len(heads), 8), -1)
    for kind, count in _CORNERS.items():
        fields = grid[heads[kinds == kind] + 1, 3 : 3 + 10 * count]
        corners[kinds == kind, :count] = whole_numbers(fields.reshape(-1, count, 10))
    return Elements(whole_numbers(grid[heads, 3:13]), corners)


def _nodal_values(lines: bytes, count: int) -> tuple[Ints, Floats]:
    # Old Windows builds write three-digit exponents, which widens the columns.
    if re.search(rb"E[+-]\d{3}\n", lines[:200]):
        lines = re.sub(rb" ?(-?\d\.\d{5}E[+-])0(\d\d)", lambda m: (m[1] + m[2]).rjust(12), lines)
    grid = character_grid(lines, 13 + 12 * count)
    return whole_numbers(grid[:, 3:13]), real_numbers(grid[:, 13:].reshape(-1, count, 12), 5)
