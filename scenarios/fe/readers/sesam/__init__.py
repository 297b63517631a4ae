"""SESAM: a T*.FEM model with SIF, SIU or SIN results or Xtract listings, or results alone."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from scenarios.fe.model import FeModel
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case
from scenarios.fe.readers.sesam import listings, results
from scenarios.fe.readers.sesam.contents import Contents
from scenarios.fe.readers.sesam.model import Superelement

_RESULTS = (".sif", ".siu", ".sin")


def read(job: Job) -> FeModel:
    is_deck = files.suffix(job.path) == ".fem"
    source = job.path if is_deck else _companion(job.path, "R", "T", ".fem") or job.path
    paths = job.results or (_results_beside(job) if is_deck else [job.path])
    contents = Contents(job.opened(source))
    if not contents.parts["GELMNT1"]:
        raise job.error("it holds no mesh. Give the T*.FEM file, with this one in fe.results.")
    job.not_understood("records", contents.unknown)
    _check_units(job, contents)
    loads = files.find(source.parent, _renamed(source, "[TR]", "L") + ".fem")
    if loads not in (None, source):
        job.load_left_out(f"what {loads} holds")
    model = Superelement(contents)
    return assemble(job, "SESAM", model.mesh, _cases(job, model, paths))


def _cases(job: Job, model: Superelement, paths: list[Path]) -> Iterator[Case]:
    if not any(files.suffix(path) in _RESULTS for path in paths):
        for name in ("BEUSLO", "BNLOAD", "BGRAV"):
            if model.contents.parts[name]:
                job.load_left_out(f"as a listing doesn't say its load case, {name}")
        return listings.cases(job, model.mesh, paths)
    if len(paths) > 1:
        raise job.error("fe.results must name one SIF, SIU or SIN file, or Xtract listings only.")
    own = paths[0] == model.contents.path
    return results.cases(job, model, model.contents if own else Contents(job.opened(paths[0])))


def _check_units(job: Job, contents: Contents) -> None:
    """UNITS gives the model's length and force in m and N."""
    for length, force in contents.table("UNITS", 4)[:, 2:].tolist():
        to_mm, to_mpa = 1000 * length, force / (1e6 * length * length or 1.0)
        if not np.allclose([to_mm, to_mpa], [job.to_mm, job.to_mpa], rtol=1e-3, atol=0):
            units = job.settings.input
            job.warn(
                f"its UNITS record says that lengths are in {length:g} m and forces in {force:g} N,"
                f" but it is read in {units.length_unit} and {units.stress_unit}."
            )


def _companion(path: Path, letter: str, other_letter: str, ending: str) -> Path | None:
    """SESAM names a model NAMET1.FEM and its results NAMER1.SIN."""
    return files.find(path.parent, _renamed(path, letter, other_letter) + ending) or files.beside(
        path, ending
    )


def _renamed(path: Path, letter: str, other_letter: str) -> str:
    return re.sub(rf"{letter}(?=\d+$)", other_letter, files.stem(path), flags=re.IGNORECASE)


def _results_beside(job: Job) -> list[Path]:
    for ending in _RESULTS:
        if found := _companion(job.path, "T", "R", ending):
            return [found]
    named = (files.find(job.path.parent, name) for name in listings.USUAL_NAMES)
    if present := [path for path in named if path]:
        return present
    raise job.error(
        "its results aren't beside it: an R*.SIF, .SIU or .SIN of the same name, or the Xtract"
        f" listings {', '.join(listings.USUAL_NAMES)}. Name them in fe.results."
    )
