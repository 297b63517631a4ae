"""Nastran and Femap: the bulk data deck with its OP2, through pyNastran.

Each static subcase and each SUBCOM is a load case, of which only element centres are used.
"""

import contextlib
import gc
import io
import math
import warnings
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from checks.arrays import Floats
from scenarios.fe.model import FeModel
from scenarios.fe.readers import deck_of
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, Mesh
from scenarios.fe.readers.nastran.bulk import read_mesh
from scenarios.fe.readers.nastran.forces import TABLES, axial_forces
from scenarios.fe.readers.nastran.loads import LoadSets, subcom_factors
from scenarios.fe.readers.nastran.stresses import PLATE_TABLES, element_axes, subcases
from scenarios.fe.readers.nastran.text import deck_text
from scenarios.messages import InputError, some

OP2_BYTES_AT_A_TIME = 400_000_000
_STRESSES = [f"stress.{table}" for table in PLATE_TABLES]


def read(job: Job) -> FeModel:
    _require_extra(job)
    is_deck, source = files.suffix(job.path) != ".op2", deck_of(job.path)
    if source is None:
        raise job.error(
            f"the mesh is read from the deck. Put {files.stem(job.path)}.bdf beside it, or give"
            " the deck and set fe.results."
        )
    beside = files.beside(job.path, ".op2") if is_deck else job.path
    results = job.results or ([beside] if beside else [])
    if not results:
        raise job.error(
            f"{files.stem(job.path)}.op2 isn't beside it. Run Nastran with PARAM,POST,-1 and"
            " STRESS = ALL, or set fe.results."
        )
    deck = read_deck(job, source)
    with _named(source):
        mesh = read_mesh(job, source, deck)
    return assemble(job, "Nastran", mesh, _cases(job, deck, mesh, results))


def _require_extra(job: Job) -> None:
    if find_spec("pyNastran") is None:
        raise job.error('Nastran files need an extra. In the checkout, pip install ".[nastran]".')


@contextlib.contextmanager
def _named(path: Path) -> Iterator[None]:
    """pyNastran prints as it goes, and raises errors of every type for a damaged file."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:300]
        raise InputError(
            f"{path}: it is truncated, damaged or not understood ({type(error).__name__}: {cause})."
        ) from error


def read_deck(job: Job, path: Path) -> Any:
    _require_extra(job)
    from scenarios.fe.readers.nastran.cards import Deck, name_the_rest

    text, bulk_only = deck_text(job, path)
    with _named(path):
        deck = Deck(text, bulk_only)
        name_the_rest(job, deck)
    if deck.superelement_models:
        raise job.error("superelements aren't read. Solve the model as one.")
    return deck


class _Listing(set[int]):
    """Notes each subcase that pyNastran asks about, and wants none."""

    def __contains__(self, number: Any) -> bool:
        self.add(int(number))
        return False


def _tables(path: Path, names: list[str], wanted: set[int] | None) -> Any:
    from pyNastran.op2.op2 import OP2

    results = OP2(debug=None)
    with _named(path):
        results.set_results(names)
        if wanted is not None:
            results.is_all_subcases, results.valid_subcases = False, wanted
        results.read_op2(str(path), build_dataframe=False)
    return results


def _shares(path: Path) -> list[set[int] | None]:
    """pyNastran holds all that it reads, so a large file is read some subcases at a time."""
    if (count := math.ceil(path.stat().st_size / OP2_BYTES_AT_A_TIME)) < 2:
        return [None]
    _tables(path, _STRESSES, listed := _Listing())
    return [set(own.tolist()) for own in np.array_split(sorted(listed), count) if len(own)]


def _beam_forces(path: Path, mesh: Mesh, wanted: set[int] | None) -> dict[int, Floats]:
    """Tables that can't be read leave the struts unchecked, and don't stop the plating's check."""
    with contextlib.suppress(InputError), _named(path):
        if len(mesh.beams.ids):
            return axial_forces(mesh.beams, _tables(path, TABLES, wanted))
    return {}


def _cases(job: Job, deck: Any, mesh: Mesh, paths: list[Path]) -> Iterator[Case]:
    def case(number: int, name: str | None, stress: Floats) -> Case:
        with _named(mesh.source):
            loads = sets.in_subcase(number)
        pressure, weight, nodal = map(loads.get, ("pressure", "weight", "forces"))
        return Case(number, name, stress, pressure, weight, nodal, forces.get(number, unknown))

    forces, unknown = dict[int, Floats](), np.full(len(mesh.beams.ids), np.nan)
    sets, params = LoadSets(job, deck, mesh), {k: own.params for k, own in deck.subcases.items()}
    subcoms = [number for number, own in params.items() if number and "SUBSEQ" in own]
    # Some solvers label a buckling mode's stresses as static.
    modal = [
        k
        for k, own in params.items()
        if k and ("STATSUB" in own or own.keys() & {"METHOD", "LOAD", "SUBSEQ"} == {"METHOD"})
    ]
    if modal:
        job.warn(f"subcase {some(modal)} is left out, as it is for eigenvalues.")
    seen: dict[int, Floats | None] = {}
    axes = element_axes(deck, mesh)
    for path in paths:
        job.lines.append(f"Stresses are from {job.opened(path).name}")
        for wanted in _shares(path):
            forces |= _beam_forces(path, mesh, wanted)
            found = subcases(job, deck, mesh, axes, _tables(path, _STRESSES, wanted), modal)
            for number, name, stress in found:
                if number in seen:
                    raise InputError(f"{path}: subcase {number} is in an earlier result file too.")
                seen[number] = stress if subcoms else None
                yield case(number, name, stress)
            if wanted:
                gc.collect()  # pyNastran's objects refer to each other
    for number in (number for number in subcoms if number not in seen):
        with _named(mesh.source):
            factors = subcom_factors(deck, number).items()
        terms = [(seen.get(k), factor) for k, factor in factors]
        if len(parts := [own * factor for own, factor in terms if own is not None]) == len(terms):
            seen[number] = None
            forces[number] = np.sum([forces.get(k, unknown) * own for k, own in factors], axis=0)
            yield case(number, None, np.sum(parts, axis=0))
    absent = [number for number in params if number and number not in (*seen, *modal)]
    if absent and not (job.settings.fe.cases or job.settings.fe.combinations):
        raise job.error(
            f"the results have no static shell stresses for subcase {some(absent)}. They are"
            " truncated, or lack STRESS = ALL (for MYSTRAN, STRESS(PLOT) = ALL). To read the"
            " others only, list them in fe.cases."
        )
