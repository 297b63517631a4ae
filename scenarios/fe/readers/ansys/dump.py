"""Run as a child process: copies what is needed of an RST into NumPy files.

ansys-mapdl-reader can crash the interpreter, on a truncated file and on the sections of
ordinary ones. What the model can do without is therefore written last.
"""

import os
import sys
import threading
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

_MISCELLANEOUS = 25  # the items up to the last face pressure
_SHELL_SECTION = 2


def main(path: str, folder: Path, shell_types: list[int]) -> None:
    from ansys.mapdl.reader import rst

    result = rst.Result(path, parse_vtk=False)
    header, mesh = result._resultheader, result.mesh
    if Path(path).stat().st_size < 4 * header["ptrend"]:
        raise SystemExit("it is truncated")
    if header["kan"] != 0 or header["nSector"] > 1:
        raise SystemExit("it is not a static analysis of a whole structure")
    if header["Glbnnod"] > header["nnod"]:
        raise SystemExit(
            "it holds only a part of a distributed run's mesh. Give the combined file.rst"
        )
    # Material, type, real set, section, axes, dead, solid, shape, number, base, then the nodes.
    elements = _table(mesh.elem, 18, 0).astype(np.int64)
    kinds = dict(mesh.ekey.tolist())
    elements[:, 1] = [kinds[number] for number in elements[:, 1]]
    shells = elements[np.isin(elements[:, 1], shell_types), 8]
    last_sets = {int(step): index for index, step in enumerate(header["ls_table"][:, 0])}
    for step, index in last_sets.items():
        np.savez(
            folder / f"step{step}.npz",
            substep=header["ls_table"][index, 1],
            **_element_results(result, index, shells),
            **_loads(result, index),
        )
    np.savez(
        folder / "mesh.npz",
        node_ids=mesh.nnum,
        nodes=mesh.nodes,
        turned=np.abs(mesh.node_angles).sum(axis=1) > 0,
        elements=elements,
        steps=list(last_sets),
    )
    for name, read in (
        ("moduli", partial(_material_values, "EX")),
        ("densities", partial(_material_values, "DENS")),
        ("supports", _supports),
        ("sections", _sections),
    ):
        try:
            np.save(folder / f"{name}.npy", np.array(read(result)).reshape(-1, 2))
        except Exception as error:
            print(f"{name}: {error!r}", file=sys.stderr)


def _table(rows: list[Any], columns: int, fill: float) -> Any:
    table = np.full((len(rows), columns), float(fill))
    for target, row in zip(table, rows, strict=True):
        if row is not None:
            target[: len(row)] = row[:columns]
    return table


def _element_results(result: Any, index: int, shells: Any) -> dict[str, Any]:
    def records(name: str) -> list[Any]:
        if name not in result.available_results:
            return [None] * len(shells)
        numbers, data, _ = result.element_solution_data(index, name)
        return [data[row] for row in np.searchsorted(numbers, shells)]

    stresses = records("ENS")
    # Before release 14.5 each node's six components were followed by five derived ones.
    width = 6 if result._resultheader["rstsprs"] else 11
    faces = _table(stresses, 8 * width, np.nan).reshape(-1, 2, 4, width)[..., :6]
    return {
        "points": [0 if row is None else len(row) // width for row in stresses],
        "stress": faces.mean(axis=1).astype(np.float32),
        "angles": _table(records("EUL"), 3, 0),
        "miscellaneous": _table(records("EMS"), _MISCELLANEOUS, np.nan).astype(np.float32),
    }


def _loads(result: Any, index: int) -> dict[str, Any]:
    try:
        forces = np.column_stack(result.nodal_input_force(index))
    except IndexError:  # there are none
        forces = np.empty((0, 3))
    solution = result.solution_info(index)
    return {
        "forces": forces,
        "acceleration": [solution[f"accel_{axis}"] for axis in "xyz"],
        "spins": any(value for name, value in solution.items() if name.startswith("omega")),
    }


def _material_values(name: str, result: Any) -> Any:
    return [(k, np.ravel(own.get(name, np.nan))[0]) for k, own in result.materials.items()]


def _end_with_parent() -> None:
    os.read(0, 1)  # returns when the parent's end of the pipe closes
    os._exit(1)


def _supports(result: Any) -> Any:
    return np.column_stack(result.nodal_boundary_conditions(0)[:2])


def _sections(result: Any) -> Any:
    if not result._geometry_header["ptrSEC"]:
        return []
    sections = result.section_data.items()
    return [(number, data[3]) for number, data in sections if data[0] == _SHELL_SECTION]


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    main(sys.argv[1], Path(sys.argv[2]), [int(kind) for kind in sys.argv[3].split(",")])
