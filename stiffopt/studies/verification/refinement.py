"""From a panel's trials so far to its finding, and to the meshes that it still needs."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from stiffopt.solvers.panel_model.imperfections import Variant
from stiffopt.studies.verification.convergence import mesh_error
from stiffopt.studies.verification.findings import Finding, Run, Trial
from stiffopt.studies.verification.jobs import Job

Trials: TypeAlias = Mapping[Variant | None, Sequence[Trial]]


def run_name(variant: Variant | None) -> str:
    return variant.name if variant else "eigenvalue"


def finding_of(job: Job, trials: Trials) -> Finding:
    return Finding(job, tuple(_run(job, variant, own) for variant, own in trials.items()))


def to_refine(job: Job, trials: Trials) -> list[Variant | None]:
    """Those that may lie further below the lowest factor than the tolerance.

    So a variant that is clearly the stronger stays on a coarser mesh.
    """
    if untried := [variant for variant, own in trials.items() if not own]:
        return untried
    finding = finding_of(job, trials)
    lowest = finding.governing.outcome.factor or 0.0
    bar = lowest * (1 - job.tolerance)
    return [
        run.variant
        for run in finding.runs
        if not run.limit and (run.assured is None or run.assured < bar)
    ]


def _run(job: Job, variant: Variant | None, trials: Sequence[Trial]) -> Run:
    # The clock says nothing of the panel, but a solver that gives up may have met its collapse.
    *coarser, last = [t for t in trials if t.outcome.ended != "time-limit"] or trials
    known = [
        (trial.mesh.divisions, trial.outcome.factor)
        for trial in (*(each for each in coarser if each.outcome.is_complete), last)
        if trial.outcome.factor is not None
    ]
    error = None if last.outcome.factor is None else mesh_error(*zip(*known, strict=True))
    limit = _limit(job, trials)
    return Run(run_name(variant), variant, last.outcome, error, last.mesh, tuple(trials), limit)


def _limit(job: Job, trials: Sequence[Trial]) -> str:
    last, divisions = trials[-1].outcome, trials[-1].mesh.divisions
    stalled = [not trial.outcome.is_complete for trial in trials[-2:]]
    if last.status == "not-loaded" or last.ended == "time-limit" or stalled == [True, True]:
        return f"With {divisions} divisions: {last.message}"
    if len(trials) == len(job.divisions):
        return f"verify.mesh_divisions, or the model's size, allows no more than {divisions}."
    return ""
