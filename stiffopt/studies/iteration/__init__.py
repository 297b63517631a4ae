"""Size, solve and resize, until the design passes on the stresses of its own FE run."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from optimizer.batches import Runner
from optimizer.layouts import same_layouts
from scenarios.fe.extraction import Extraction
from scenarios.messages import InputError, Reading, counted, some
from scenarios.settings.scenario import Scenario
from scenarios.study import Study
from stiffopt.solvers.command import find_command
from stiffopt.solvers.stiffened import deck_writer
from stiffopt.studies.design import CLOSEST, Design
from stiffopt.studies.design.notices import headline
from stiffopt.studies.exporting import fixed_layouts, open_study
from stiffopt.studies.exporting.placing import export_notices, place_members, stiffenings
from stiffopt.studies.iteration.resizing import Lesson, is_worth_a_run, rank, resize
from stiffopt.studies.iteration.rounds import Rounds, Unsolved
from stiffopt.studies.sizing import size

Status: TypeAlias = Literal["converged", "no-layout", "out-of-rounds", "waiting"]
AS_BUILT = "as-built.toml"  # the scenario that reads the reported run


@dataclass(frozen=True)
class Run:
    number: int
    deck: Path
    design: Design  # on the stresses of this run


@dataclass(frozen=True)
class Iteration:
    design: Design
    runs: list[Run]
    found: Extraction


def begin(scenario: Scenario, folder: Path, runner: Runner) -> tuple[Rounds, Study, Extraction]:
    """Reads the model, after solving it if it has no results yet."""
    settings, writer = scenario.settings, deck_writer(scenario)
    if writer is None:
        raise InputError("iterate needs a CalculiX or a Nastran deck. For other input, use export.")
    command = find_command(settings.iterate.solver, writer.suffix, scenario.folder)
    rounds = Rounds(folder, scenario, writer, command, runner.progress)
    if settings.fe.results or rounds.has_results(writer.path):
        study, found = open_study(scenario)
    else:
        deck = rounds.write(0, writer.text([]))
        moved = settings.input.model_copy(update={"panels": [str(deck.absolute())]})
        copy = replace(scenario, settings=settings.model_copy(update={"input": moved}))
        study, found = rounds.solved(0, deck, copy)
        study = replace(study, scenario=scenario, reading=Reading((writer.path,)) + study.reading)
    assert found is not None
    return rounds, study, found


def _on(solved: Study, design: Design) -> Design:
    """The design, checked on the stresses of its own FE run."""
    checked = Design.checked(solved, design.layouts, design.origin, design.problem.gross_thickness)
    remedies = {name: design.columns[name] for name in ("confirmed", "required_thickness_mm")}
    return replace(
        checked,
        notes=np.where(design.origin == CLOSEST, design.notes, checked.notes),
        notices=design.notices,
        columns=remedies,
        facts=design.facts,
        is_solved=True,
    )


def _is_same(one: Design, other: Design) -> bool:
    plates = np.array_equal(one.problem.gross_thickness, other.problem.gross_thickness)
    return plates and bool(same_layouts(one.layouts, other.layouts).all())


def iterate_design(
    rounds: Rounds, study: Study, found: Extraction, runner: Runner, report: Callable[[Run], None]
) -> Iteration:
    """`report` hears of each run as it ends. The result is the best design that was solved."""
    fixed, runs, lessons = fixed_layouts(study, found), list[Run](), list[Lesson]()
    study = fixed.study
    proposed = size(study, runner, fixed)
    for number in range(1, study.settings.iterate.max_rounds + 1):
        members = stiffenings(proposed, found, place_members(proposed, found))
        deck = rounds.write(number, rounds.writer.text(members))
        try:
            read = rounds.solved(number, deck, rounds.read_back(deck))[0]
        except Unsolved as wait:
            return _ended("waiting", runs, proposed, found, str(wait))
        # On the input's plates, so that all runs compare, and new plates count as added mass.
        panels = read.problem.with_plates(study.problem.gross_thickness).panels
        reading = Reading(study.reading.files, doubts=found.model.reading.doubts) + read.reading
        solved = replace(study.with_panels(panels), reading=reading, pillars=read.pillars)
        runs.append(Run(number, deck, _on(solved, proposed)))
        lessons.append(Lesson(panels, ~runs[-1].design.verdict.passes))
        report(runs[-1])
        following = resize(fixed, lessons, runner)
        if is_same := _is_same(following, proposed):  # which panels have a layout may still differ
            runs[-1] = Run(number, deck, _on(solved, following))
        if is_same or not is_worth_a_run(following, _best(runs).design):
            return _ended("no-layout", runs, following, found)
        proposed = following
    return _ended("out-of-rounds", runs, proposed, found)


def _best(runs: list[Run]) -> Run:
    return min(reversed(runs), key=lambda run: rank(run.design))


def _ended(
    cause: Status, runs: list[Run], proposed: Design, found: Extraction, wait: str = ""
) -> Iteration:
    """`cause` is why it has not converged, if it hasn't."""
    best = _best(runs) if runs else None
    design = best.design if best else proposed
    is_confirmed = best is not None and bool(design.ok.all())
    status = "converged" if is_confirmed and not wait else cause
    facts = {
        "converged": status == "converged",
        "status": status,
        "confirmed_by_fe": is_confirmed,
        "fe_runs": len(runs),
        "iteration": best.number if best else None,
        "model": Path(*best.deck.parts[-3:]).as_posix() if best else None,
        "outcome": _outcome(status, len(runs), design, wait),
    }
    said = headline(design.study, design.table[design.has_layout])["headline"]
    facts["headline"] = f"{said}: {'confirmed' if is_confirmed else 'NOT CONFIRMED'} by FE"
    notices = (*design.notices, *export_notices(design, found))
    if best:
        notices += (
            f"The stresses are those of {facts['model']}: give {AS_BUILT} to report, explain and "
            "verify. They hold for these layouts only: to change one, name it in search.keep and "
            "iterate again.",
        )
    return Iteration(replace(design, notices=notices, facts={**design.facts, **facts}), runs, found)


def _outcome(status: Status, count: int, design: Design, wait: str) -> str:
    failing, runs = some(design.study.panels.names[~design.ok]), counted(count, "FE run")
    return {
        "converged": f"Converged in {runs}: every panel passes on the stresses as built.",
        "no-layout": f"NOT CONVERGED after {runs}: no resizing cures {failing}.",
        "out-of-rounds": f"NOT CONVERGED in {runs}, as {failing} still fail. Raise "
        "iterate.max_rounds, and run it again to carry on.",
        "waiting": f"WAITING for the solver. {wait}",
    }[status]
