"""CalculiX: the .inp deck with its .dat or .frd.

The .dat has each shell's own stress. An .frd is averaged at nodes, which blurs peaks, thickness
steps and junctions, and gives no beam forces. Where the solver's source and its manual differ, the
deck is read as the source reads it.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from scenarios.fe.model import FeModel
from scenarios.fe.readers import deck_of
from scenarios.fe.readers.calculix import dat, expanded, frd
from scenarios.fe.readers.calculix.cards import read_cards
from scenarios.fe.readers.calculix.deck import Deck
from scenarios.fe.readers.calculix.loads import step_loads
from scenarios.fe.readers.calculix.steps import Step, read_steps
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.cases import is_wanted
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case


def read(job: Job) -> FeModel:
    source = deck_of(job.path)
    if source is None and files.suffix(job.path) == ".frd":
        return expanded.read(job)
    if source is None:
        raise job.error(
            "a .dat holds stresses, but no mesh. Put"
            f" {files.stem(job.path)}.inp beside it, or give the deck and set fe.results."
        )
    cards = read_cards(job, source)
    steps = read_steps(cards)
    deck = Deck(job, source, cards)
    return assemble(job, "CalculiX", deck.mesh, _cases(job, deck, steps))


def _cases(job: Job, deck: Deck, steps: list[Step]) -> Iterator[Case]:
    results = job.opened(_results_file(job, deck.mesh.source, steps))
    reader = frd if files.suffix(results) == ".frd" else dat
    job.lines.append(f"Stresses are from {results.name}")
    stresses: Iterator[tuple[Any, ...]] = reader.stresses(job, results, deck, steps)
    found = next(stresses, None)
    for step, loads in zip(steps, step_loads(job, deck, steps), strict=True):
        if found is not None and found[0] is step:
            yield Case(step.number, step.name, found[1], *loads, *found[2:])
            found = next(stresses, None)
        elif not is_wanted(job, step.number, step.name):
            continue
        elif not step.is_static:
            job.warn(f"step {step.number} is left out, as it is *{step.procedure}, not *STATIC.")
        else:
            raise job.error(
                f"{results.name} has no stresses for the end of step {step.number}. It is"
                " truncated, the run stopped early, or the step has no *EL PRINT with S."
                " To read the other steps only, list them in fe.cases."
            )


def _results_file(job: Job, source: Path, steps: list[Step]) -> Path:
    if len(job.results) > 1:
        raise job.error("fe.results must name one .dat or .frd file for a CalculiX deck.")
    if job.results or job.path != source:
        return job.results[0] if job.results else job.path
    printed = any(step.printed_sets for step in steps)
    # ccx always writes a .dat, with or without stresses in it.
    for ending in (".dat", ".frd") if printed else (".frd", ".dat"):
        if found := files.beside(source, ending):
            return found
    raise job.error(
        f"neither {files.stem(source)}.dat nor .frd is beside it. Run ccx with"
        " '*EL PRINT, ELSET=..., GLOBAL=YES' and 'S' in the steps, or set fe.results."
    )
