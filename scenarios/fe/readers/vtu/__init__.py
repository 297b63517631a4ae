"""VTK unstructured grids, from any solver."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.model import FeModel
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Case, Mesh, four_corners, joined, no_ids
from scenarios.fe.readers.common.sections import Section, flanged
from scenarios.fe.readers.vtu.pieces import load
from scenarios.fe.runs import blocks, distinct_rows
from scenarios.messages import InputError, quoted, some

_SHELL_CORNERS = {"triangle": 3, "triangle6": 3, "triangle7": 3, "quad": 4, "quad8": 4, "quad9": 4}
_BEAMS = ("line", "line3")
_SECTION_ARRAYS = ("web_height", "web_thickness", "flange_width", "flange_thickness")
_DISPLACEMENT = re.compile(r"(?i)U|DISP(LACEMENTS?)?([ _:.-].+)?")
_STRAIN = re.compile(r"(?i)strain|eps|^[LMPNT]?H?E(?![a-z])")
_CASE_ARRAY = re.compile(r"(stress|pressure)(?:[ _:.-]+(.+))?", re.IGNORECASE)


class Grid:
    """One file's cells, in the file's order, and its arrays."""

    def __init__(self, job: Job, path: Path) -> None:
        self.path, self.data = path, load(job.opened(path))
        self.used: set[str] = set()
        for ours, theirs in job.settings.input.columns.items():
            for arrays in (self.data.cell_data, self.data.point_data):
                if theirs in arrays:
                    arrays[ours] = arrays.pop(theirs)
        rows, nodes, start = defaultdict(list), defaultdict(list), 0
        for block in self.data.cells:
            rows[block.type].append(np.arange(start, start := start + len(block)))
            if block.type in _SHELL_CORNERS or block.type in _BEAMS:
                nodes[block.type].append(block.data.astype(np.int64))
        self.count = start
        self.rows = {kind: joined(parts) for kind, parts in rows.items()}
        self.kinds = shells = [kind for kind in rows if kind in _SHELL_CORNERS]
        self.shell_rows = joined([self.rows[kind] for kind in shells])
        corners = [np.concatenate(nodes[kind])[:, : _SHELL_CORNERS[kind]] for kind in shells]
        self.shells = joined([four_corners(part) for part in corners], 4)
        self.beam_rows = joined([self.rows[kind] for kind in _BEAMS if kind in rows])
        self.beams = joined([part[:, :2] for kind in _BEAMS for part in nodes[kind]], 2)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.data.cell_data, *self.data.point_data]))

    def spelling(self, name: str) -> str:
        own = next((own for own in self.names if own.lower().replace(" ", "_") == name), name)
        self.used.add(own)
        return own

    def components(self, name: str) -> int:
        values = self.data.cell_data.get(name, [self.data.point_data.get(name)])[0]
        return math.prod(values.shape[1:])

    def scalars(self, name: str, rows: Ints, default: float = np.nan) -> Floats:
        """A cell array with one component, at these cells."""
        name = self.spelling(name)
        if name not in self.data.cell_data:
            return np.full(len(rows), default)
        values = np.concatenate(self.data.cell_data[name])
        if values.size != self.count:
            raise InputError(f"{self.path}: the array '{name}' must have one value per cell.")
        return values.ravel()[rows].astype(np.float64)

    def take(self, name: str) -> Floats:
        """(shells, components). The array is let go of, to make room for the next."""
        if name in self.data.cell_data:
            parts = zip(self.data.cell_data.pop(name), self.data.cells, strict=True)
            by_kind = [(own.reshape(len(block), -1), block.type) for own, block in parts]
            shells = [own for kind in self.kinds for own, its in by_kind if its == kind]
            values = np.concatenate([by_kind[0][0][:0], *shells])
            return values if values.dtype == np.float32 else floats(values)
        at_points = self.data.point_data.pop(name).reshape(len(self.data.points), -1)
        used = self.shells[:, :, None] >= 0
        mean: Floats = np.mean(at_points[self.shells], axis=1, where=used, dtype=np.float64)
        return mean


def read(job: Job) -> FeModel:
    grid = Grid(job, job.path)
    if missing := [ours for ours in job.settings.input.columns if ours not in grid.names]:
        job.warn(f"it has no array for input.columns.{missing[0]}. It has: {some(grid.names, 20)}.")
    mesh = _mesh(job, grid)
    return assemble(job, "VTU", mesh, _cases(job, grid, mesh))


def _mesh(job: Job, grid: Grid) -> Mesh:
    every = np.arange(grid.count)
    numbers = grid.scalars("element_id", every)
    ids = np.where(np.isnan(numbers), every + 1, numbers).astype(np.int64)
    points = grid.data.points.astype(np.float64)
    sizes = np.column_stack([grid.scalars(name, grid.beam_rows, 0.0) for name in _SECTION_ARRAYS])
    first, section = distinct_rows(sizes := np.nan_to_num(sizes))
    sections: list[Section | None] = [
        flanged("tee" if width else "flat", height + flange, web, width, flange)
        if height * web > 0
        else None
        for height, web, width, flange in sizes[first].tolist()
    ]
    strength, modulus = (
        grid.scalars(k, grid.beam_rows) for k in ("yield_stress", "youngs_modulus")
    )
    supported = grid.data.point_data.get(grid.spelling("supported"))
    others = {k: ids[rows] for k, rows in grid.rows.items() if k not in (*_SHELL_CORNERS, *_BEAMS)}
    if (name := grid.spelling("thickness")) in grid.data.point_data:
        thickness = floats(grid.take(name)[:, 0])
    else:
        thickness = grid.scalars(name, grid.shell_rows)
    return Mesh(
        grid.path,
        np.arange(len(points)),
        points,
        ids[grid.shell_rows],
        grid.shells,
        thickness,
        grid.scalars("yield_stress", grid.shell_rows),
        grid.scalars("youngs_modulus", grid.shell_rows),
        Beams(
            ids[grid.beam_rows],
            grid.beams,
            section,
            sections,
            yield_stress=np.where(strength > 0, strength, np.nan),
            modulus=np.where(modulus > 0, modulus, np.nan),
        ),
        no_ids() if supported is None else np.flatnonzero(supported),
        harmless={kind: found for kind, found in others.items() if kind == "vertex"},
        unsupported={kind: found for kind, found in others.items() if kind != "vertex"},
        held_along=_standing_still(job, grid) if supported is None else (),
    )


def _standing_still(job: Job, grid: Grid) -> tuple[Ints, ...]:
    """A solver writes an exact zero where a node is held, and some rounding error elsewhere."""
    arrays = grid.data.point_data
    names = [k for k in arrays if _DISPLACEMENT.fullmatch(k) and grid.components(k) == 3]
    if not names:
        return ()
    grid.used.update(names)
    job.lines.append(f"Nodes count as held where {some([*map(quoted, names)])} is exactly zero")
    still = np.all([arrays[name] == 0 for name in names], axis=0)
    return tuple(np.flatnonzero(column) for column in np.transpose(still))


def _cases(job: Job, model: Grid, mesh: Mesh) -> Iterator[Case]:
    sign = -1.0 if job.settings.input.compression == "positive" else 1.0
    job.lines.append(f"Stresses are read as {'compression' if sign < 0 else 'tension'} positive")
    number, normals = 0, np.ascontiguousarray(mesh.normals.T, np.float32)
    for path in job.results or [job.path]:
        grid = model if path == job.path else Grid(job, path)
        if not np.array_equal(grid.shells, model.shells):
            raise InputError(f"{path}: its shells are not those of {job.path.name}.")
        arrays = list(_case_arrays(job, grid))
        # One pressure may serve all the load cases.
        pressures = {k: _pressure(path, k, grid.take(k)) for k in {own for *_, own in arrays} if k}
        for name, stress, pressure in arrays:
            number += 1
            if stress not in grid.data.cell_data:
                job.warn("stresses at points blur peaks and junctions. Cell stresses are exact.")
            tensor = _six_components(path, stress, grid.take(stress))
            tensor = tensor if sign > 0 else -tensor
            _check_axes(job, stress, tensor, mesh, normals)
            title = name or (files.stem(path) if job.results else None)
            yield Case(number, title, tensor, pressures.get(pressure or ""))
        spare = [name for name in grid.names if name not in model.used]
        if spare := [quoted(name) for name in spare if not job.settings.input.ignores(name)]:
            job.warn(
                f"the arrays {some(spare, 50)} are NOT USED. Name what matters in input.columns, as"
                ' in pressure = "P", and list the rest in input.ignore.'
            )


def _check_axes(job: Job, name: str, tensor: Floats, mesh: Mesh, normals: Floats) -> None:
    """A shell carries next to nothing across its own plane."""
    across, whole = np.empty((2, len(tensor)), tensor.dtype)  # both squared
    for part in blocks(len(tensor)):
        own, normal = tensor[part].T.copy(), normals[:, part]
        rows = ([own[k] for k in row] for row in ((0, 3, 5), (3, 1, 4), (5, 4, 2)))
        across[part] = sum((x * normal[0] + y * normal[1] + z * normal[2]) ** 2 for x, y, z in rows)
        whole[part] = np.array([1, 1, 1, 2, 2, 2], own.dtype) @ np.square(own, out=own)
    askew = (across > 0.5**2 * whole) & (whole > 0.05**2 * np.fmax.reduce(whole))
    if np.count_nonzero(askew) > 0.02 * len(whole):
        job.warn(
            f"{quoted(name)} doesn't lie in the plane of shell {some(mesh.shell_ids[askew])}. It"
            " must be in global axes, in the order xx, yy, zz, xy, yz, xz."
        )


def _case_arrays(job: Job, grid: Grid) -> Iterator[tuple[str | None, str, str | None]]:
    """Each load case's name, and the names of its stress and pressure arrays."""
    found: dict[str, dict[str | None, str]] = {"stress": {}, "pressure": {}}
    names = [name for name in grid.names if name not in job.settings.input.ignore]
    tensors = [name for name in names if grid.components(name) in (6, 9)]
    for name in names:
        match = _CASE_ARRAY.fullmatch(name)
        # `stress_mises` beside a tensor is no load case.
        is_derived = match and match[1].lower() == "stress" and tensors and name not in tensors
        if match and not is_derived:
            found[match[1].lower()][match[2]] = name
    stresses, pressures = found["stress"], found["pressure"]
    if not stresses:
        others = [name for name in tensors if not _STRAIN.search(name)]
        stresses = {name if len(others) > 1 else None: name for name in others}
        taken = (
            f"{some([*map(quoted, others)])} is taken as the stress, having its 6 or 9 components"
        )
        if len(others) > 1:
            job.warn(
                f"each of {taken}, in a load case of its own. Choose with input.columns.stress."
            )
        job.lines += [f"The array {taken}"] * (len(others) == 1)
    if not stresses:
        raise InputError(
            f"{grid.path}: no array is named 'stress' or 'stress_CASE', or has 6 or 9 components."
            f" It holds: {some(grid.names, 20) or 'none'}."
        )
    if spare := [name for case, name in pressures.items() if case and case not in stresses]:
        raise InputError(f"{grid.path}: there is no stress array to go with {some(spare)}.")
    for case, stress in stresses.items():
        yield case, stress, pressures.get(case, pressures.get(None))


def _six_components(path: Path, name: str, values: Floats) -> Floats:
    if values.shape[1] == 9:
        values = floats(values)
        return (values[:, [0, 4, 8, 1, 5, 2]] + values[:, [0, 4, 8, 3, 7, 6]]) / 2
    if values.shape[1] != 6:
        raise InputError(
            f"{path}: '{name}' has {values.shape[1]} components. A stress is a tensor in global"
            " axes, with 6 (xx, yy, zz, xy, yz, xz) or 9. Rename any other array."
        )
    return values


def _pressure(path: Path, name: str, values: Floats) -> Floats:
    if values.shape[1] != 1:
        raise InputError(f"{path}: the array '{name}' must have one component.")
    return floats(values[:, 0])
