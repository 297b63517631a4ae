"""Sestra's result cases, in global axes."""

import cmath
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common.cases import Loads, add_to
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, lie_in_plane, to_global
from scenarios.fe.readers.sesam.contents import Contents
from scenarios.fe.readers.sesam.loads import load_cases
from scenarios.fe.readers.sesam.model import Superelement
from scenarios.messages import InputError, some

# Linear static, nonlinear, quasi-static and combined.
_STATIC = (0, 4, 6, 100)
_HARMONIC = 3
_LOAD_CASE_REFERENCE = 10
_MOST_NESTED = 20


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
    loads = load_cases(job, model) or load_cases(job, solved)
    has_pressure = any("pressure" in own for own in loads.values())
    if has_pressure:
        job.warn(
            "the sign of BEUSLO pressure is taken as along the shell's normal, which no SESAM run"
            " has confirmed. It matters if rules.pressure_side is not 'both', or with other loads."
        )
    elif model.contents is results:
        job.warn("it holds no pressures. Any that the model has are read from a T*.FEM beside it.")
    kinds = {int(row[1]): row for row in results.table("RDRESREF", 9)}
    recipes = _terms(results, "RDRESCMB")
    unknown = np.full(len(mesh.beams.ids), np.nan)
    is_same = np.array_equal(solved.mesh.beams.ids, mesh.beams.ids)
    forces = _axial_forces(solved, results) if is_same else {}
    load_terms = _terms(results, "RBLODCMB")

    def load_case(number: int) -> int:
        kind = kinds.get(number, np.zeros(9))
        return int(kind[8]) if kind[7] == _LOAD_CASE_REFERENCE else number

    def stored(number: int) -> Loads:
        """All is complex in a complex case, and all is real in a real one."""
        stress = to_global(_placed(solved, results.stresses[number], (3,)), axes)
        total: Loads = {"pressure": np.zeros(len(axes))} if has_pressure else {}
        for load, factor in load_terms.get(number) or [(load_case(number), 1.0)]:
            add_to(total, loads.get(load, {}), factor)
        if np.iscomplexobj(stress):
            cycle = {f"~{key}": values for key, values in (total | {"stress": stress}).items()}
            return cycle | {"beam_force": unknown}
        own = {"stress": stress, "beam_force": forces.get(number, unknown)}
        return {key: values.real for key, values in total.items()} | own

    @cache
    def parts(number: int, depth: int = 0) -> dict[int, complex]:
        """The stored cases that it is made of, with their factors. Empty if one is missing."""
        if number not in recipes:
            is_stored = number in results.stresses and _is_load_case(kinds.get(number))
            return {number: 1.0} if is_stored else {}
        factors: dict[int, complex] = {}
        for part, factor in recipes[number]:
            if depth >= _MOST_NESTED or not (inner := parts(part, depth + 1)):
                return {}
            for case, own in inner.items():
                factors[case] = factors.get(case, 0) + factor * own
        return factors

    def combined(number: int) -> Loads:
        total: Loads = {}
        for part, factor in parts(number).items():
            if factor.imag:
                job.warn(f"case {number} shifts a phase, whose sense no SESAM run has confirmed.")
            for key, values in stored(part).items():
                add_to(total, {key: values}, factor if key[0] == "~" else factor.real)
        return total

    for number in [k for k in recipes if k in results.stresses and not parts(k)]:
        del recipes[number]
        job.load_left_out(f"as its parts aren't in the file, the load of combination {number}")
    parts.cache_clear()
    left_out = []
    for number in sorted({*results.stresses, *recipes, *kinds}):
        name = results.names["TDRESREF"].get(number)
        if number not in recipes:
            name = name or model.contents.names["TDLOAD"].get(load_case(number))
        if parts(number):
            yield _case(number, name, combined(number), len(axes))
        else:
            left_out.append(number)
    if left_out:
        job.warn(
            f"result case {some(left_out, 50)} is left out: it, or a part of it, has no static or"
            " harmonic shell stresses."
        )


def _axial_forces(model: Superelement, results: Contents) -> dict[int, Floats]:
    """By result case: the least of NXX, which is tension, at each beam's points."""
    definitions = {int(row[1]): row[3 : 3 + int(row[2])] for row in results.table("RDFORCES", 12)}
    found: dict[int, Floats] = {}
    for table in (table for table in results.parts["RVFORCES"] if table.shape[1] > 5):
        for length, case, definition in np.unique(table[:, [0, 1, 4]].astype(int), axis=0).tolist():
            if len(codes := definitions.get(definition, ())) and codes[0] == 1 and length > 5:
                own = table[(table[:, [0, 1, 4]] == (length, case, definition)).all(axis=1)]
                rows = model.beam_numbering.rows(own[:, 2].astype(int))
                forces = found.setdefault(case, np.full(len(model.mesh.beams.ids), np.nan))
                forces[rows[rows >= 0]] = own[rows >= 0, 5 : length : len(codes)].min(axis=1)
    return found


def _is_load_case(kind: Floats | None) -> bool:
    return kind is None or kind[4] in _STATIC or (kind[4] == _HARMONIC and bool(kind[5]))


def _case(number: int, name: str | None, loads: Loads, shells: int) -> Case:
    def part(prefix: str) -> tuple[Any, ...]:
        others = (loads.get(prefix + key) for key in ("pressure", "weight", "forces", "beam_force"))
        return loads.get(prefix + "stress", np.zeros((shells, 6))), *others

    cycle = Case(number, name, *part("~")) if "~stress" in loads else None
    return replace(Case(number, name, *part("")), cycle=cycle)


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
    placed = placed.astype(np.result_type(placed.dtype, *(values.dtype for _, values in parts)))
    for elements, values in parts:
        rows = model.shell_numbering.rows(elements)
        placed[rows[rows >= 0]] = values[rows >= 0]
    return placed


def _terms(results: Contents, name: str) -> dict[int, list[tuple[int, complex]]]:
    """By result case. The record lists a case, a factor and a phase in radians for each part."""
    terms: dict[int, list[tuple[int, complex]]] = {}
    for row in (row for table in results.parts[name] for row in table.tolist()):
        listed = row[4 : 4 + 3 * int(row[3])] if len(row) > 3 else []
        if len(row) <= 3 or len(listed) != 3 * row[3]:
            raise InputError(f"{results.path}: an {name} record is incomplete.")
        triples = zip(listed[::3], listed[1::3], listed[2::3], strict=True)
        terms[int(row[1])] = [(int(k), cmath.rect(f, phase)) for k, f, phase in triples if f]
    return terms
