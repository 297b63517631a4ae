"""Stresses at integration points, from *EL PRINT."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import in_plane, unit
from scenarios.fe.readers.calculix.deck import Deck
from scenarios.fe.readers.calculix.steps import Step
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.columns import SPACE, character_grid, real_numbers, whole_numbers
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Mesh, Numbering, axes_from, to_global
from scenarios.messages import InputError, some

_THREE_POINTS = np.array([5.0, 8.0, 5.0])
_GAUSS_WEIGHTS = {
    "S3": np.ones(2),
    "S4": np.ones(8),
    "S4R": np.ones(1),
    "S6": np.repeat(_THREE_POINTS, 3),
    "S8": np.kron(_THREE_POINTS, np.kron(_THREE_POINTS, _THREE_POINTS)),
    "S8R": np.ones(8),
}
_MOST_POINTS = 27
_HEADING = re.compile(rb" *stresses \(elem.* set (\S+) +and time +([\d.]+E[+-]\d+)")
_TEXT_LINE = re.compile(rb"\n *[A-Za-z].*")
# The solver's own limit (gen3dfrom2d.f), which is 0.00175° and not its manual's 0.1°.
_FACING_X = 0.999999999536
_NEXT_MODAL_STEP = re.compile(rb"(E I G E N V A L U E|B U C K L I N G +F A C T O R) +O U T P U T")
_NEXT_MODE = b"E I G E N V A L U E    N U M B E R"


def stresses(
    job: Job, path: Path, deck: Deck, steps: list[Step]
) -> Iterator[tuple[Step, Floats, Floats]]:
    """Each static step's mean stress per shell, in global axes, and axial force per beam."""
    ends = [step.end_time for step in steps if step.is_static]
    if sorted(set(ends)) != ends:
        raise job.error("its steps reset the time, so a .dat can't tell them apart. Use the .frd.")
    last_time = max((step.end_time for step in steps), default=0.0)
    if any(step.procedure.endswith("DYNAMICS") for step in steps):
        last_time = np.inf  # a steady-state step prints its frequencies as times
    weights = np.zeros((len(_GAUSS_WEIGHTS), _MOST_POINTS + 2))
    kinds = np.zeros(len(deck.shell_types), np.intp)
    for index, (kind, values) in enumerate(_GAUSS_WEIGHTS.items()):
        weights[index, 1 : len(values) + 1] = values / values.sum()
        kinds[deck.shell_types == kind] = index
    beam_numbering = Numbering(deck.mesh.beams.ids)
    for time, blocks in groupby(_blocks(path, steps), key=lambda block: block[0]):
        if time > last_time * (1 + 1e-6):
            raise deck.mismatch(path, f"a step at time {time:g}")
        step = next((step for step in steps if step.ends_at(time)), None)
        if step is None or not step.printed_sets:
            continue
        # By shell, then global or local axes: six weighted sums and the sum of the weights.
        sums = np.zeros((len(kinds), 2, 7))
        in_beams, tables = np.zeros((len(deck.mesh.beams.ids), 7)), set()
        for _, table, lines in blocks:
            tables.add(table)
            # A *BUCKLE step prints its own stresses under the time of the step before it.
            if len(tables) > step.printed_sets:
                break
            try:
                grid = character_grid(lines, 102)
                ids, points = whole_numbers(grid[:, :10]), whole_numbers(grid[:, 10:14])
                if (grid[:, 97] == SPACE).any():
                    raise ValueError("a line is cut short")
                values = real_numbers(grid[:, 14:98].reshape(-1, 6, 14), 6)
            except ValueError as error:
                raise InputError(
                    f"{path}: the stresses of step {step.number} are truncated or damaged: {error}."
                ) from None
            rows = deck.result_rows(path, ids)
            # A row in local axes ends in the name of those axes.
            slots = (2 * rows + (grid[:, 99] != SPACE))[rows >= 0]
            weight = weights[kinds[rows], np.minimum(points, _MOST_POINTS + 1)]
            terms = np.column_stack([values * weight[:, None], weight])[rows >= 0]
            _add_runs(sums.reshape(-1, 7), slots, terms)
            others = np.flatnonzero((rows < 0) & (grid[:, 99] == SPACE))
            beams = beam_numbering.rows(ids[others])
            terms = np.column_stack([values[others], np.ones(len(others))])
            _add_runs(in_beams, beams[beams >= 0], terms[beams >= 0])
        yield step, _mean(job, deck, sums), _axial_forces(deck.mesh, in_beams)


def _axial_forces(mesh: Mesh, sums: Floats) -> Floats:
    """A beam's points lie evenly about its axis, so their mean holds no bending."""
    ends = mesh.nodes[mesh.node_rows(mesh.beams.ids, mesh.beams.nodes)]
    mean = sums[:, [0, 1, 2, 3, 5, 4]] / np.where(sums[:, 6:] > 0, sums[:, 6:], np.nan)
    along = unit(ends[:, 1] - ends[:, 0])[:, None].repeat(2, axis=1)
    return floats(in_plane(mean, along)[0] * mesh.beams.areas)


def _add_runs(sums: Floats, slots: Ints, terms: Floats) -> None:
    """An element's points stand together, and summing them first is several times faster."""
    if len(slots):
        starts = np.flatnonzero(np.diff(slots, prepend=-1))
        np.add.at(sums, slots[starts], np.add.reduceat(terms, starts))


def _mean(job: Job, deck: Deck, sums: Floats) -> Floats:
    tensors, weight = sums[:, :, [0, 1, 2, 3, 5, 4]], sums[:, :, 6]
    # Overlapping sets print a shell twice; a part of a print means that points are missing.
    whole = (weight > 0.5) & (np.abs(weight - np.rint(weight)) < 1e-6)
    tensors /= np.where(whole, weight, np.nan)[:, :, None]
    stress, local = tensors[:, 0], whole[:, 1] & ~whole[:, 0]
    if (oriented := local & deck.has_orientation).any():
        raise job.error(
            f"the stresses of shell {some(deck.mesh.shell_ids[oriented])} are printed in the axes"
            " of an *ORIENTATION. Add GLOBAL=YES to *EL PRINT and run ccx again."
        )
    if local.any():
        stress[local] = to_global(tensors[local, 1], _default_axes(deck.mesh.normals[local]))
        job.lines.append("Stresses were printed in each shell's axes, and turned to global ones")
    return stress


def _default_axes(normals: Floats) -> Floats:
    """x is global x on the shell, or global z where the shell faces global x."""
    facing_x = np.abs(normals[:, :1]) > _FACING_X
    return axes_from(np.where(facing_x, [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]), normals)


def _blocks(path: Path, steps: list[Step]) -> Iterator[tuple[float, int, bytes]]:
    """Runs of stress lines, with their time and table number. Eigenmodes are passed over."""
    time: float | None = None
    table = per_mode = 0
    modal = (step for step in steps if step.procedure in ("FREQUENCY", "BUCKLE"))
    mode_tables: list[tuple[bytes, ...]] | None = None
    for chunk in files.line_chunks(path):
        for piece in _pieces(chunk):
            if piece[:20].lstrip()[:1].isdigit():
                if time is not None:
                    yield time, table, piece + b"\n"
            elif heading := _HEADING.match(piece):
                table += 1
                # Nothing marks a mode's end but the count of its tables, or a new time.
                if mode_tables is not None and (
                    len(mode_tables) >= per_mode or any(heading[2] != own for _, own in mode_tables)
                ):
                    mode_tables = None
                if mode_tables is not None:
                    mode_tables.append(heading.groups())
                time = float(heading[2]) if mode_tables is None else None
            elif piece:
                time = None
                if _NEXT_MODAL_STEP.search(piece):
                    per_mode = step.printed_sets if (step := next(modal, None)) else per_mode
                elif _NEXT_MODE in piece:
                    mode_tables = []


def _pieces(chunk: bytes) -> Iterator[bytes]:
    """Headings, and the runs of data between them, without blank lines."""
    chunk, position = b"\n" + chunk, 0
    for match in _TEXT_LINE.finditer(chunk):
        yield _trimmed(chunk[position : match.start()])
        yield match[0][1:]
        position = match.end()
    yield _trimmed(chunk[position:])


def _trimmed(lines: bytes) -> bytes:
    first = len(lines) - len(lines.lstrip())
    return lines[lines.rfind(b"\n", 0, first) + 1 :].rstrip()
