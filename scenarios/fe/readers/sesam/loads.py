"""A superelement's loads on the plating, by load case. They are complex where the file's are."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Floats
from scenarios.fe.readers.common.cases import Loads, add_to
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.sesam.model import Superelement
from scenarios.fe.readers.sesam.records import padded

_NORMAL_PRESSURE, _TRACTION = 1, 2


def load_cases(job: Job, model: Superelement) -> dict[int, Loads]:
    mesh, contents = model.mesh, model.contents
    found: dict[int, Loads] = defaultdict(dict)

    def add(case: int, key: str, shape: tuple[int, ...], rows: Any, values: NDArray[Any]) -> None:
        placed = np.zeros(shape, np.result_type(values.dtype, np.float32))
        np.add.at(placed, rows[rows >= 0], values[rows >= 0])
        add_to(found[case], {key: placed}, 1.0)

    for case, kind, rows, values in _alike(job, "BEUSLO", contents.parts["BEUSLO"], first=8):
        shells = model.shell_numbering.rows(rows)
        if abs(kind) == _NORMAL_PRESSURE:
            add(case, "pressure", mesh.thickness.shape, shells, values.mean(axis=1))
        elif abs(kind) == _TRACTION and values.shape[1] % 3 == 0:
            traction = values.reshape(len(values), -1, 3).mean(axis=1)
            lateral = (traction * mesh.normals[shells]).sum(axis=1)
            add(case, "pressure", mesh.thickness.shape, shells, lateral)
        else:
            job.load_left_out(f"BEUSLO of type {kind} in load case {case}")
    for case, _, nodes, values in _alike(job, "BNLOAD", contents.parts["BNLOAD"], first=6):
        add(case, "forces", mesh.nodes.shape, mesh.node_numbering.rows(nodes), padded(values, 3))
        if values[np.isin(nodes, mesh.shell_nodes), 3:].any():
            job.load_left_out(f"the moment of BNLOAD in load case {case}")
    mass = model.density * np.nan_to_num(mesh.thickness)
    for row in contents.table("BGRAV", 7):
        add_to(found[int(row[0])], {"weight": mass * (mesh.normals @ row[4:])}, 1.0)
    return dict(found)


def _alike(
    job: Job, name: str, tables: list[Floats], first: int
) -> Iterator[tuple[int, int, Any, NDArray[Any]]]:
    """Records of one case and type: what each acts on, and its values from column `first` on."""
    for table in (padded(table, max(table.shape[1], first)) for table in tables):
        heads = np.rint(table[:, [0, 1, 2, 5]]).astype(np.int64)
        for head in np.unique(heads, axis=0):
            case, kind, is_complex, count = head.tolist()
            rows = table[(heads == head).all(axis=1)]
            if not 0 < count <= table.shape[1] - first:
                job.load_left_out(f"an incomplete {name} in load case {case}")
                continue
            real, imaginary = np.hsplit(padded(rows[:, first:], 2 * count), 2)
            values = real + 1j * imaginary if is_complex else real
            yield case, kind, np.rint(rows[:, 4]).astype(np.int64), values
