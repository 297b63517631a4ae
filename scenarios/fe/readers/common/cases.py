"""Choosing, naming and combining load cases as they stream in."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, Mesh
from scenarios.messages import did_you_mean, some

PHASES = 36  # a peak between two of them is missed by 1 - cos 5°, which is 0.4%
MAX_SHELL_CASES = 200_000_000

_APPLIED = ("pressure", "weight", "forces")

Loads: TypeAlias = dict[str, NDArray[Any]]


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


def gather(job: Job, mesh: Mesh, cases: Iterable[Case]) -> tuple[tuple[str, ...], Loads, Bools]:
    """Names, each load by case in N and MPa, and which shells have results in every case."""
    fe = job.settings.fe
    kept: list[tuple[str, Loads]] = []
    sums: dict[str, Loads] = {name: {} for name in fe.combinations}
    seen: list[list[str]] = []
    has_results = np.ones(len(mesh.shell_ids), bool)
    for case in cases:
        seen.append(known_as := labels(job, case.number, case.name))
        if not _is_asked_for(job, known_as):
            continue
        loads = _converted(job, mesh, case, known_as[-1])
        has_results &= _has_results(job, mesh, loads, known_as[-1])
        for name, factors in fe.combinations.items():
            if not factors.keys().isdisjoint(known_as):
                add_to(sums[name], loads, sum(factors.get(label, 0.0) for label in set(known_as)))
        if not set(fe.cases).isdisjoint(known_as) or not (fe.cases or fe.combinations):
            kept += _at_each_phase(job, known_as[-1], loads, len(kept))
    _check_choice(job, seen)
    if not has_results.any():
        raise job.error("no shell has stresses in every load case.")
    for name, factors in fe.combinations.items():
        terms = " + ".join(f"{factor:g} × {label}" for label, factor in factors.items())
        job.lines.append(f"Load case {name} = {terms.replace('+ -', '- ')}")
        kept += _at_each_phase(job, name, sums[name], len(kept))
    if unused := [own[-1] for own in seen if not _is_asked_for(job, own)]:
        job.warn(f"load case {some(unused)} is not used: no fe.cases or combination names it.")
    zeros = {
        key: np.broadcast_to(np.float32(0), v.shape) for _, own in kept for key, v in own.items()
    }
    stacked = {key: np.stack([own.get(key, zeros[key]) for _, own in kept]) for key in zeros}
    return _distinct([name for name, _ in kept]), stacked, has_results


def add_to(total: Loads, loads: Loads, factor: complex) -> None:
    for key, values in loads.items():
        total[key] = total.get(key, 0) + factor * values


def _converted(job: Job, mesh: Mesh, case: Case, name: str) -> Loads:
    """An amplitude goes by its load's name with a ~ before it."""
    loads = {}
    for prefix, part in (("", case), ("~", case.cycle)):
        if part is None:
            continue
        forces = None if part.forces is None else mesh.on_corners(part.forces)
        for key, values, factor in (
            ("stress", part.stress, -job.to_mpa),
            ("pressure", part.pressure, job.to_mpa),
            ("weight", part.weight, job.to_mpa),
            ("forces", forces, job.to_mpa * job.to_mm**2),
            ("beam_force", part.beam_force, -job.to_mpa * job.to_mm**2),
        ):
            if values is None or (key in ("weight", "forces") and not values.any()):
                continue
            own = np.empty(values.shape, np.complex64 if prefix else np.float32)
            np.multiply(values, factor, out=own, dtype=complex if prefix else float)
            if key in _APPLIED and not (sound := np.isfinite(own).reshape(len(own), -1)).all():
                noun, ids = (
                    ("node", mesh.node_ids) if key == "forces" else ("shell", mesh.shell_ids)
                )
                where = f"{noun} {some(ids[~sound.all(axis=1)])} in {name}"
                raise job.error(f"the {key.replace('forces', 'force')} on {where} is no number.")
            loads[prefix + key] = own
    return loads


def _at_each_phase(job: Job, name: str, loads: Loads, earlier: int) -> list[tuple[str, Loads]]:
    """A cycle becomes a load case for each step of it, starting at its greatest stresses."""
    steady = {key: values for key, values in loads.items() if key[0] != "~"}
    cycle = {key[1:]: values for key, values in loads.items() if key[0] == "~"}
    if not cycle:
        return [(name, loads)]
    start = -float(np.angle(np.nansum(cycle["stress"].astype(complex) ** 2))) / 2
    turned = [np.nan_to_num(values * np.exp(1j * start)) for values in cycle.values()]
    # What rises and falls all together has only two extremes.
    count = 2 if all(np.abs(v.imag).max() <= 1e-5 * np.abs(v).max() for v in turned) else PHASES
    if (earlier + count) * len(steady["stress"]) > MAX_SHELL_CASES:
        raise job.error(
            f"with {PHASES} phases for each complex case, shells × load cases pass the limit of"
            f" {MAX_SHELL_CASES:,}. Choose among them with fe.cases."
        )
    job.lines.append(
        f"Complex cases are checked round their cycle, at their peaks or every {360 // PHASES}°"
    )
    phases = []
    for angle in (start + 2 * math.pi * step / count for step in range(count)):
        own = dict(steady)
        add_to(own, {key: (v * cmath.exp(1j * angle)).real for key, v in cycle.items()}, 1.0)
        phases.append((f"{name} at {round(math.degrees(angle)) % 360} deg", own))
    return phases


def _has_results(job: Job, mesh: Mesh, loads: Loads, name: str) -> Bools:
    finite = np.isfinite(
        loads["stress"] + loads["~stress"] if "~stress" in loads else loads["stress"]
    )
    present = np.ones(len(finite), dtype=bool)
    if not finite.all():
        present[:] = finite.all(axis=1)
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
