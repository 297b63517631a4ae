"""Sestra's result cases, in global axes."""

from collections.abc import Iterator

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, lie_in_plane, to_global
from scenarios.fe.readers.sesam.contents import Contents
from scenarios.fe.readers.sesam.model import Superelement
from scenarios.messages import InputError, some

# Linear static, nonlinear, quasi-static and combined.
_STATIC = (0, 4, 6, 100)
_LOAD_CASE_REFERENCE = 10


def cases(job: Job, model: Superelement, results: Contents) -> Iterator[Case]:
    solved = _as_solved(model, results)
    mesh = model.mesh
    job.lines.append(f"Stresses are from {results.path.name}")
    if not results.stresses:
        raise InputError(f"{results.path}: it holds no shell stresses (RVSTRESS).")
    axes = _placed(solved, results.axes, (3, 3))
    if (askew := ~np.isnan(axes[:, 0, 0]) & ~lie_in_plane(axes, mesh.normals)).any():
        raise InputError(
            f"{results.path}: the result axes of shell {some(mesh.shell_ids[askew])} don't lie in"
            " its plane. Are these the results of another mesh?"
        )
    if results.parts["RDRESCMB"]:
        job.warn("combinations made in Prepost or Xtract aren't read. Use fe.combinations.")
    loads = model.pressures(job) or solved.pressures(job)
    if loads:
        job.warn(
            "the sign of BEUSLO pressure is taken as along the shell's normal, which no SESAM run"
            " has confirmed. It matters only if rules.pressure_side is not 'both'."
        )
    elif model.contents is results:
        job.warn("it holds no pressures. Any that the model has are read from a T*.FEM beside it.")
    kinds = {int(row[1]): row for row in results.table("RDRESREF", 9)}
    for number in sorted(results.stresses):
        kind = kinds.get(number, np.zeros(9))
        if kind[4] not in _STATIC or kind[5]:
            job.warn(f"result case {number} is left out, as it is complex or not static.")
            continue
        own = int(kind[8]) if kind[7] == _LOAD_CASE_REFERENCE else number
        pressure = None
        if loads:
            pressure = np.zeros(len(axes))
            for load, factor in _load_factors(results, number) or [(own, 1.0)]:
                pressure += factor * loads.get(load, 0.0)
        yield Case(
            number,
            results.names["TDRESREF"].get(number) or model.contents.names["TDLOAD"].get(own),
            to_global(_placed(solved, results.stresses.pop(number), (3,)), axes),
            pressure,
        )


def _as_solved(model: Superelement, results: Contents) -> Superelement:
    """The results' own copy of the mesh, if they have one, which must be the model's."""
    if results is model.contents:
        return model
    if not results.parts["GELMNT1"]:
        defined = model.contents.table("GELMNT1", 2)[:, 1]
        if not all(np.isin(elements, defined).all() for elements, _ in results.axes):
            raise InputError(
                f"{results.path}: it has results for elements that {model.mesh.source.name}"
                " doesn't define. Run Sestra again, or move the file that is out of date."
            )
        return model
    solved = Superelement(results)
    ours, theirs = model.mesh, solved.mesh
    reach = 1e-5 * np.abs(ours.nodes).max()
    if not (
        np.array_equal(ours.shell_ids, theirs.shell_ids)
        and np.allclose(ours.corners, theirs.corners, rtol=0, atol=reach)
        and np.allclose(ours.thickness, theirs.thickness, rtol=1e-4, atol=0, equal_nan=True)
    ):
        raise InputError(
            f"{results.path}: its shells or thicknesses are not those of {ours.source.name}."
            " Run Sestra again, or move the file that is out of date."
        )
    return solved


def _placed(
    model: Superelement, parts: list[tuple[Ints, Floats]], shape: tuple[int, ...]
) -> Floats:
    placed = np.full((len(model.mesh.shell_ids), *shape), np.nan)
    for elements, values in parts:
        rows = model.shell_numbering.rows(elements)
        placed[rows[rows >= 0]] = values[rows >= 0]
    return placed


def _load_factors(results: Contents, number: int) -> list[tuple[int, float]]:
    """RBLODCMB lists a load case, a factor and a phase for each part of a result case."""
    for table in results.parts["RBLODCMB"]:
        for row in table[table[:, 1] == number]:
            terms = row[4 : 4 + 3 * int(row[3])].reshape(-1, 3)
            return [(int(load), float(factor)) for load, factor, _ in terms]
    return []
