"""Choosing, naming and combining load cases as they stream in."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from checks.arrays import Bools, Floats
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, Mesh
from scenarios.messages import did_you_mean, some


def labels(job: Job, number: int, name: str | None) -> list[str]:
    """All that a load case answers to, ending in the name that it is reported by."""
    own = [str(number), name or f"LC{number}"]
    renamed = job.settings.fe.case_names
    return own + [renamed[label] for label in own if label in renamed]


def is_wanted(job: Job, number: int, name: str | None) -> bool:
    return _is_asked_for(job, labels(job, number, name))


def _is_asked_for(job: Job, known_as: list[str]) -> bool:
    fe = job.settings.fe
    asked = set(fe.cases).union(*fe.combinations.values())
    return not asked or not asked.isdisjoint(known_as)


def gather(
    job: Job, mesh: Mesh, cases: Iterable[Case]
) -> tuple[tuple[str, ...], Floats, Floats | None, Bools]:
    """Names, stresses and pressures in MPa, and which shells have results in every case."""
    fe, count = job.settings.fe, len(mesh.shell_ids)
    names: list[str] = []
    kept: list[Floats] = []  # (E, 7): the stress, then the pressure
    sums = {name: np.zeros((count, 7), np.float32) for name in fe.combinations}
    seen: list[list[str]] = []
    has_results, has_pressure = np.ones(count, bool), False
    for case in cases:
        seen.append(known_as := labels(job, case.number, case.name))
        if not _is_asked_for(job, known_as):
            continue
        has_results &= _has_results(job, mesh, case, known_as[-1])
        has_pressure |= case.pressure is not None
        values = np.empty((count, 7), np.float32)
        values[:, :6] = case.stress * -job.to_mpa
        values[:, 6] = 0.0 if case.pressure is None else case.pressure * job.to_mpa
        for name, factors in fe.combinations.items():
            if factor := sum(factors.get(label, 0.0) for label in set(known_as)):
                sums[name] += factor * values
        if not set(fe.cases).isdisjoint(known_as) or not (fe.cases or fe.combinations):
            names.append(known_as[-1])
            kept.append(values)
    _check_choice(job, seen)
    if not has_results.any():
        raise job.error("no shell has stresses in every load case.")
    for name, factors in fe.combinations.items():
        terms = " + ".join(f"{factor:g} × {label}" for label, factor in factors.items())
        job.lines.append(f"Load case {name} = {terms}")
    if unused := [own[-1] for own in seen if not _is_asked_for(job, own)]:
        job.warn(f"load case {some(unused)} is not used: no fe.cases or combination names it.")
    if not has_pressure:
        job.lines.append("No lateral pressure was read from the model: loads.pressure_mpa applies")
    kept += sums.values()
    stress = np.stack([values[:, :6] for values in kept])
    pressure = np.stack([values[:, 6] for values in kept]) if has_pressure else None
    return _distinct([*names, *sums]), stress, pressure, has_results


def _has_results(job: Job, mesh: Mesh, case: Case, name: str) -> Bools:
    if case.pressure is not None and (undefined := ~np.isfinite(case.pressure)).any():
        raise job.error(
            f"the pressure on shell {some(mesh.shell_ids[undefined])} in {name} is no number."
        )
    present = np.asarray(np.isfinite(case.stress).all(axis=1))
    if not present.all():
        missing = f"shell {some(mesh.shell_ids[~present])} has no stresses"
        if job.settings.fe.missing_results == "refuse":
            raise job.error(
                f"{missing} in load case {name}. The results are truncated, belong to another mesh"
                " or cover a part of it. To read only that part, set fe.missing_results = 'drop'."
            )
        job.warn(f"{missing} and is left out.")
    return present


def _check_choice(job: Job, seen: list[list[str]]) -> None:
    fe = job.settings.fe
    if not seen:
        raise job.error("the results hold no static load case with shell stresses.")
    known = Counter(label for known_as in seen for label in set(known_as))
    terms = [label for factors in fe.combinations.values() for label in factors]
    for setting, asked in (
        ("cases", fe.cases),
        ("case_names", fe.case_names),
        ("combinations", terms),
    ):
        for label in asked:
            if label not in known and not (setting == "cases" and label in fe.combinations):
                there = some([f"{known_as[0]} ({known_as[-1]})" for known_as in seen], 30)
                raise job.error(
                    f"fe.{setting} names load case '{label}', but the results hold {there}."
                    + did_you_mean(label, known)
                )
    for label in terms:
        if known[label] > 1:
            raise job.error(f"fe.combinations names '{label}', which is {known[label]} load cases.")
    for name, factors in fe.combinations.items():
        if not factors:
            raise job.error(f"fe.combinations.{name} names no load case.")


def _distinct(names: list[str]) -> tuple[str, ...]:
    """Solvers let load cases share a title."""
    unique: dict[str, None] = {}
    for name in names:
        candidate, copy = name, 1
        while candidate in unique:
            copy += 1
            candidate = f"{name} ({copy})"
        unique[candidate] = None
    return tuple(unique)
