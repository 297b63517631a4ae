"""VTK unstructured grids, from any solver, with arrays named as the manual says."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import meshio
import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.model import FeModel
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Case, Mesh, four_corners, joined, no_ids
from scenarios.fe.readers.common.sections import Section
from scenarios.messages import InputError, some

_SHELL_CORNERS = {"triangle": 3, "triangle6": 3, "triangle7": 3, "quad": 4, "quad8": 4, "quad9": 4}
_BEAMS = ("line", "line3")
_SECTION_ARRAYS = ("web_height", "web_thickness", "flange_width", "flange_thickness")
_CASE_ARRAY = re.compile(r"(stress|pressure)(?:[ _:.-]+(.+))?", re.IGNORECASE)


class Grid:
    """One file's cells, in the file's order, and its arrays."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.data = _load(path)
        rows, nodes, start = defaultdict(list), defaultdict(list), 0
        for block in self.data.cells:
            rows[block.type].append(np.arange(start, start := start + len(block)))
            if block.type in _SHELL_CORNERS or block.type in _BEAMS:
                nodes[block.type].append(block.data.astype(np.int64))
        self.count = start
        self.rows = {kind: joined(parts) for kind, parts in rows.items()}
        shells = [kind for kind in rows if kind in _SHELL_CORNERS]
        self.shell_rows = joined([self.rows[kind] for kind in shells])
        corners = [np.concatenate(nodes[kind])[:, : _SHELL_CORNERS[kind]] for kind in shells]
        self.shells = joined([four_corners(part) for part in corners], 4)
        self.beam_rows = joined([self.rows[kind] for kind in _BEAMS if kind in rows])
        self.beams = joined([part[:, :2] for kind in _BEAMS for part in nodes[kind]], 2)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.data.cell_data, *self.data.point_data]))

    def spelling(self, name: str) -> str:
        return next((own for own in self.names if own.lower().replace(" ", "_") == name), name)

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
            values = np.concatenate(self.data.cell_data.pop(name))
            return values.reshape(self.count, -1)[self.shell_rows].astype(np.float64)
        at_points = self.data.point_data.pop(name).reshape(len(self.data.points), -1)
        used = self.shells[:, :, None] >= 0
        mean: Floats = np.mean(at_points[self.shells], axis=1, where=used, dtype=np.float64)
        return mean


def read(job: Job) -> FeModel:
    grid = Grid(job.opened(job.path))
    return assemble(job, "VTU", _mesh(grid), _cases(job, grid))


def _load(path: Path) -> meshio.Mesh:
    if path.suffix.lower() == ".gz":
        raise InputError(f"{path}: unpack it first. A VTU file has its own compression.")
    try:
        data = meshio.vtu.read(str(path))
    # meshio lets through whatever its XML, base64 and zlib layers raise.
    except Exception as error:
        cause = str(error) or "its XML is not well formed"
        raise InputError(f"{path}: it is truncated or is no VTU file: {cause}.") from error
    # meshio passes over the cell types that it doesn't know.
    stated = re.search(rb"NumberOfCells=[\"'] *(\d+)", next(files.byte_chunks(path)))
    if stated and int(stated[1]) > sum(len(block) for block in data.cells):
        raise InputError(
            f"{path}: it holds unsupported cells, such as strips or polylines. Export"
            " triangles, quadrilaterals and lines."
        )
    return data


def _mesh(grid: Grid) -> Mesh:
    every = np.arange(grid.count)
    numbers = grid.scalars("element_id", every)
    ids = np.where(np.isnan(numbers), every + 1, numbers).astype(np.int64)
    points = grid.data.points.astype(np.float64)
    sizes = np.column_stack([grid.scalars(name, grid.beam_rows, 0.0) for name in _SECTION_ARRAYS])
    sizes, section = np.unique(np.nan_to_num(sizes), axis=0, return_inverse=True)
    sections: list[Section | None] = [
        Section("tee" if width else "flat", height + flange, web, width, flange)
        for height, web, width, flange in sizes
    ]
    supported = grid.data.point_data.get(grid.spelling("supported"))
    others = {k: ids[rows] for k, rows in grid.rows.items() if k not in (*_SHELL_CORNERS, *_BEAMS)}
    if (name := grid.spelling("thickness")) in grid.data.point_data:
        thickness = grid.take(name)[:, 0]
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
        Beams(ids[grid.beam_rows], grid.beams, section.ravel(), sections),
        no_ids() if supported is None else np.flatnonzero(supported),
        harmless={kind: found for kind, found in others.items() if kind == "vertex"},
        unsupported={kind: found for kind, found in others.items() if kind != "vertex"},
    )


def _cases(job: Job, model: Grid) -> Iterator[Case]:
    sign = -1.0 if job.settings.input.compression == "positive" else 1.0
    job.lines.append(f"Stresses are read as {'compression' if sign < 0 else 'tension'} positive")
    number = 0
    for path in job.results or [job.path]:
        grid = model if path == job.path else Grid(job.opened(path))
        if not np.array_equal(grid.shells, model.shells):
            raise InputError(f"{path}: its shells are not those of {job.path.name}.")
        for name, stress, pressure in _case_arrays(job, grid):
            number += 1
            if stress not in grid.data.cell_data:
                job.warn("stresses at points blur peaks and junctions. Cell stresses are exact.")
            yield Case(
                number,
                name or (files.stem(path) if job.results else None),
                sign * _six_components(path, stress, grid.take(stress)),
                None if pressure is None else _pressure(path, pressure, grid.take(pressure)),
            )


def _case_arrays(job: Job, grid: Grid) -> Iterator[tuple[str | None, str, str | None]]:
    """Each load case's name, and the names of its stress and pressure arrays."""
    found: dict[str, dict[str | None, str]] = {"stress": {}, "pressure": {}}
    for name in grid.names:
        if match := _CASE_ARRAY.fullmatch(name):
            found[match[1].lower()][match[2]] = name
    stresses, pressures = found["stress"], found["pressure"]
    if not stresses:
        raise InputError(
            f"{grid.path}: no array is named 'stress' or 'stress_CASE'."
            f" It holds: {some(grid.names, 20) or 'none'}."
        )
    if spare := [name for case, name in pressures.items() if case and case not in stresses]:
        raise InputError(f"{grid.path}: there is no stress array to go with {some(spare)}.")
    for case, stress in stresses.items():
        yield case, stress, pressures.get(case, pressures.get(None))


def _six_components(path: Path, name: str, values: Floats) -> Floats:
    if values.shape[1] == 9:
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
    return values[:, 0]
