"""Ansys Mechanical: the RST file, through ansys-mapdl-reader in a child process."""

import subprocess
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from checks.arrays import Bools, Floats
from scenarios.fe.model import FeModel
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.cases import is_wanted
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import (
    Beams,
    Case,
    Mesh,
    by_freedom,
    held_in_all,
    lie_in_plane,
    look_up,
    to_global,
)
from scenarios.messages import some

_DUMP = Path(__file__).with_name("dump.py")
_SHELLS = (43, 63, 93, 181, 281)
_BEAMS = (4, 16, 44, 188, 189, 288, 289)
# Links, springs, masses, joints, surface loads, contact and mesh-only facets.
_HARMLESS = (8, 10, 11, 14, 21, 27, 39, 40, 153, 154, 156, *range(169, 181), 184, 200, 201, 250)
_UNCONVERGED = 999999
_SURFACE_LOAD, _CONTACT = 154, 170
# SMISC 17, 18 to 21 and 22 to 25, of the two current shells only.
_CURRENT_SHELLS, _THICKNESS, _BOTTOM, _TOP = (181, 281), 16, slice(17, 21), slice(21, 25)
_MATERIAL, _TYPE, _REAL_SET, _SECTION, _NUMBER, _NODES = 0, 1, 2, 3, 8, 10


def read(job: Job) -> FeModel:
    if not all(find_spec(name) for name in ("ansys", "ansys.mapdl", "ansys.mapdl.reader")):
        raise job.error('Ansys results need an extra. In the checkout, pip install ".[ansys]".')
    if job.results:
        raise job.error("an RST file holds its own results, so fe.results must be empty.")
    with TemporaryDirectory() as name:
        folder = Path(name)
        kinds = ",".join(str(kind) for kind in _SHELLS)
        command = [sys.executable, "-P", str(_DUMP), str(job.opened(job.path)), name, kinds]
        with (
            (log := folder / "log").open("wb") as output,
            subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=output
            ) as child,
        ):
            child.wait()
        if not (folder / "mesh.npz").is_file():
            said = log.read_text(errors="replace").strip().splitlines() * (child.returncode == 1)
            raise job.error(f"it can't be read: {said[-1] if said else 'it is damaged'}.")
        dumped = _load(folder / "mesh.npz")
        mesh, current = _mesh(job, folder, dumped)
        return assemble(job, "Ansys", mesh, _cases(job, folder, mesh, current, dumped))


def _load(path: Path) -> dict[str, np.ndarray]:
    with np.load(path) as arrays:
        return dict(arrays)


def _pairs(job: Job, folder: Path, name: str) -> Floats:
    if not (path := folder / f"{name}.npy").is_file():
        job.warn(f"its {name} couldn't be read.")
        return np.empty((0, 2))
    pairs: Floats = np.load(path)
    return pairs


def _mesh(job: Job, folder: Path, dumped: dict[str, np.ndarray]) -> tuple[Mesh, Bools]:
    elements = dumped["elements"]
    kinds = elements[:, _TYPE]
    shells, beams = elements[np.isin(kinds, _SHELLS)], elements[np.isin(kinds, _BEAMS)]
    others = sorted(set(kinds.tolist()) - {*_SHELLS, *_BEAMS})
    ids = {kind: elements[kinds == kind, _NUMBER] for kind in others}
    if _SURFACE_LOAD in ids:
        job.warn("pressure that is applied through SURF154, as Workbench does, is not read.")
    if _CONTACT in ids:
        job.warn("contact is not followed: only elements that share nodes are joined.")
    if len(beams):
        job.warn(
            "beam sections are not read, so no beam is taken as a stiffener, or known to be rigid."
        )
    sections, moduli = (
        {int(number): value for number, value in _pairs(job, folder, name)}
        for name in ("sections", "moduli")
    )
    current = np.isin(shells[:, _TYPE], _CURRENT_SHELLS)
    thickness = np.where(current, look_up(sections, shells[:, _SECTION]), np.nan)
    if len(dumped["steps"]):
        stored = _load(folder / f"step{dumped['steps'][0]}.npz")["miscellaneous"][:, _THICKNESS]
        thickness = np.where(current & (stored > 0), stored, thickness)
    # A model without sections gives its thicknesses by real constant set.
    by_real_set = len(np.unique(shells[:, _SECTION])) == 1 and not sections
    node_ids, directions = _pairs(job, folder, "supports").astype(np.int64).T
    mesh = Mesh(
        job.path,
        dumped["node_ids"].astype(np.int64),
        dumped["nodes"],
        shells[:, _NUMBER],
        shells[:, _NODES : _NODES + 4],
        thickness,
        np.full(len(shells), np.nan),
        look_up(moduli, shells[:, _MATERIAL]),
        Beams(beams[:, _NUMBER], beams[:, _NODES : _NODES + 2], np.full(len(beams), -1)),
        held_in_all(node_ids, directions),
        {str(kind): found for kind, found in ids.items() if kind in _HARMLESS},
        {str(kind): found for kind, found in ids.items() if kind not in _HARMLESS},
        shells[:, _REAL_SET if by_real_set else _SECTION],
        held_freedoms=by_freedom(node_ids, directions),
        midside_nodes=np.where(shells[:, _NODES + 4 :] > 0, shells[:, _NODES + 4 :], -1),
    )
    return mesh, current


def _cases(
    job: Job, folder: Path, mesh: Mesh, current: Bools, dumped: dict[str, np.ndarray]
) -> Iterator[Case]:
    shells = dumped["elements"][np.isin(dumped["elements"][:, _TYPE], _SHELLS)]
    densities = {int(number): value for number, value in _pairs(job, folder, "densities")}
    mass = np.nan_to_num(look_up(densities, shells[:, _MATERIAL]) * mesh.thickness)
    for step in dumped["steps"].tolist():
        data = _load(folder / f"step{step}.npz")
        if data["substep"] == _UNCONVERGED:
            if is_wanted(job, step, None):
                raise job.error(
                    f"load step {step} did not converge (substep {_UNCONVERGED}), so its stresses"
                    " mean nothing. To read the other steps only, list them in fe.cases."
                )
            continue
        # Four corners on the bottom and the top face, and perhaps on the middle.
        if (layered := ~np.isin(data["points"], (0, 8, 12))).any():
            raise job.error(
                f"shell {some(mesh.shell_ids[layered])} is layered or a membrane, which isn't read."
            )
        axes = euler_axes(data["angles"])
        if (askew := (data["points"] > 0) & ~lie_in_plane(axes, mesh.normals)).any():
            raise job.error(
                f"the result axes of shell {some(mesh.shell_ids[askew])} don't lie in its plane."
                " Solve again with the Euler angles stored (OUTRES,ALL)."
            )
        # A triangle repeats its third corner.
        distinct = (mesh.shells != np.roll(mesh.shells, 1, axis=1))[:, :, None]
        membrane = data["stress"].mean(axis=1, where=distinct)
        faces = np.where(current[:, None], data["miscellaneous"], np.nan)
        pressure = faces[:, _BOTTOM].mean(axis=1) - faces[:, _TOP].mean(axis=1)
        if np.isnan(pressure).any():
            job.warn(
                "pressure couldn't be read for some or all shells. It is stored for SHELL181 and"
                " SHELL281 with OUTRES,MISC."
            )
        pressure = np.nan_to_num(pressure)
        if data["spins"] or (data["acceleration"].any() and not mass.all()):
            job.load_left_out(f"in load step {step}, the inertia of a spin or an unknown mass")
        yield Case(
            step,
            None,
            to_global(membrane, axes),
            pressure if pressure.any() else None,
            -mass * (mesh.normals @ data["acceleration"]),  # ACEL moves the frame, not the mass
            _forces(job, mesh, data["forces"], dumped["turned"]),
        )


def _forces(job: Job, mesh: Mesh, table: Floats, turned: Bools) -> Floats:
    """From rows of a node, a direction and a value."""
    ids, axes = table[:, :2].astype(np.int64).T
    rows, forces = mesh.node_numbering.rows(ids), np.zeros(mesh.nodes.shape)
    taken = (rows >= 0) & np.isin(axes, (1, 2, 3)) & ~turned[rows]
    np.add.at(forces, (rows[taken], axes[taken] - 1), table[taken, 2])
    if (left := ~taken & np.isin(ids, mesh.shell_nodes)).any():
        job.load_left_out(
            f"the moment, or force in turned axes, on node {some(np.unique(ids[left]))}"
        )
    return forces


def euler_axes(degrees: Floats) -> Floats:
    """Rows x, y, z after turning about z, then the new x, then the new y."""
    from scipy.spatial.transform import Rotation

    axes: Floats = Rotation.from_euler("ZXY", degrees, degrees=True).as_matrix().swapaxes(1, 2)
    return axes
