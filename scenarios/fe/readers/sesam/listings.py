"""Xtract listings: a file each for σx, σy and τ, with a row per element.

They state no axes. σx is taken along global x as it falls on each shell, or where a shell faces
global x, along `fe.listing_x_axis`.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from checks.arrays import Floats
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, Mesh, axes_from, to_global
from scenarios.fe.readers.sesam.listing_rows import element_means
from scenarios.messages import InputError, some

USUAL_NAMES = ("sigma-m-x.txt", "sigma-m-y.txt", "tau-m-xy.txt")
_COMPONENT = re.compile(
    r"(?:(sig(?:ma)?[-_ ]?m[-_ ]?x)|(sig(?:ma)?[-_ ]?m[-_ ]?y)|(tau[-_ ]?m[-_ ]?xy))(?![a-z])",
    re.IGNORECASE,
)


def cases(job: Job, mesh: Mesh, paths: list[Path]) -> Iterator[Case]:
    axes = _axes(job, mesh)
    job.warn(
        "Xtract listings hold neither axes nor pressure. σx is taken along global x as it falls on"
        " each shell. SIF, SIU and SIN results carry their own axes."
    )
    for number, (name, three) in enumerate(_by_load_case(paths).items(), start=1):
        job.lines.append(f"Stresses are from {', '.join(path.name for path in three)}")
        local = [element_means(job, job.opened(path), mesh) for path in three]
        yield Case(number, name or None, to_global(np.column_stack(local), axes))


def _by_load_case(paths: list[Path]) -> dict[str, list[Path]]:
    """A file's name says its component; the rest of it, or else its folder, says its load case."""
    groups: dict[str, dict[int, Path]] = defaultdict(dict)
    one_folder = len({path.parent for path in paths}) == 1
    for path in paths:
        if not (match := _COMPONENT.search(files.stem(path))):
            raise InputError(
                f"{path}: the name of an Xtract listing must say what it lists: sigma-m-x,"
                " sigma-m-y or tau-m-xy (or SIGMX, SIGMY, TAUMXY)."
            )
        rest = _COMPONENT.sub("", files.stem(path)).strip("-_ .")
        name = rest if one_folder else f"{path.parent.name} {rest}".strip()
        if groups[name].setdefault((match.lastindex or 1) - 1, path) != path:
            raise InputError(f"{path}: another listing has the same component and load case.")
    for found in groups.values():
        if missing := [name for index, name in enumerate(USUAL_NAMES) if index not in found]:
            raise InputError(f"{next(iter(found.values()))}: it lacks its {some(missing)}.")
    return {name: [found[index] for index in range(3)] for name, found in groups.items()}


def _axes(job: Job, mesh: Mesh) -> Floats:
    facing_x = np.abs(mesh.normals[:, :1]) > np.cos(np.radians(1))
    other = job.settings.fe.listing_x_axis
    if facing_x.any() and other is None:
        raise job.error(
            f"shell {some(mesh.shell_ids[facing_x[:, 0]])} faces global x, and a listing doesn't"
            " say which way its σx runs. Look at its local axes in Xtract and set"
            " fe.listing_x_axis to 'y' or 'z', or give SIF, SIU or SIN results."
        )
    x, y, z = np.eye(3)
    return axes_from(np.where(facing_x, y if other == "y" else z, x), mesh.normals)
