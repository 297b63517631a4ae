"""A second opinion on a layout: solves each panel on finer meshes until its error is small."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path

from joblib import cpu_count

from scenarios.settings.sections.studies import Verify
from stiffopt.solvers.calculix import Solver
from stiffopt.solvers.calculix.analyses import buckle, collapse
from stiffopt.solvers.panel_model.imperfections import Variant
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.studies.running import Progress
from stiffopt.studies.verification.findings import Finding, Trial
from stiffopt.studies.verification.jobs import Job
from stiffopt.studies.verification.refinement import finding_of, run_name, to_refine


def solve(
    jobs: Sequence[Job],
    settings: Verify,
    solver: Solver,
    place: Callable[[str], Path],
    progress: Progress | None = None,
) -> list[Finding]:
    """`place` says where a job's folder is."""
    folders = [place(job.folder) for job in jobs]
    trials: list[dict[Variant | None, list[Trial]]] = [
        {variant: [] for variant in (job.variants if settings.analysis == "collapse" else [None])}
        for job in jobs
    ]

    def attempt(at: int, variant: Variant | None) -> None:
        specimen, own = jobs[at].specimen, trials[at][variant]
        mesh = build_mesh(specimen, jobs[at].divisions[len(own)], graded=variant is not None)
        deck = folders[at] / f"{run_name(variant)}-{mesh.divisions}.inp"
        if variant is None:
            own.append(Trial(mesh, buckle(specimen, mesh, solver, deck)))
        else:
            own.append(Trial(mesh, collapse(specimen, mesh, variant, solver, deck, settings.step)))

    # A panel's next meshes are chosen once all its runs are in, so timing never changes a result.
    rounds: dict[int, list[Future[None]]] = {at: [] for at in range(len(jobs))}
    solved = 0
    with ThreadPoolExecutor(settings.workers or cpu_count(only_physical_cores=True)) as pool:
        try:
            while rounds:
                for at in [at for at, own in rounds.items() if all(f.done() for f in own)]:
                    for future in rounds.pop(at):
                        future.result()
                        solved += 1
                    if wanted := to_refine(jobs[at], trials[at]):
                        rounds[at] = [pool.submit(attempt, at, variant) for variant in wanted]
                if progress:
                    progress("Solving", solved, solved + sum(map(len, rounds.values())))
                running = [future for own in rounds.values() for future in own if not future.done()]
                # On Windows, only a wait with a timeout lets Ctrl+C through.
                wait(running, 0.2, FIRST_COMPLETED)
        finally:
            solver.cancelled.set()
            pool.shutdown(cancel_futures=True)
    return [finding_of(job, own) for job, own in zip(jobs, trials, strict=True)]
