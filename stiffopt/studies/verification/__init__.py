"""A second opinion on a layout: runs the solver, and draws one conclusion for each panel."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias

from joblib import cpu_count

from scenarios.settings.sections.studies import Verify
from stiffopt.solvers.calculix import Solver
from stiffopt.solvers.calculix.analyses import Outcome, buckle, collapse
from stiffopt.solvers.panel_model.grid import SLENDER
from stiffopt.solvers.panel_model.imperfections import Variant
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.specimen import Specimen
from stiffopt.studies.running import Progress
from stiffopt.studies.verification.jobs import Job

Conclusion: TypeAlias = Literal["holds", "marginal", "collapses", "undecided", "none"]


@dataclass(frozen=True)
class Run:
    name: str  # its files' names start with this
    variant: Variant | None  # None for an eigenvalue analysis
    mesh: Mesh
    outcome: Outcome
    coarse_factor: float | None = None  # where a coarser mesh was tried first


@dataclass(frozen=True)
class Finding:
    job: Job
    runs: tuple[Run, ...]

    @property
    def required(self) -> float:
        return self.job.required

    @property
    def governing(self) -> Run:
        """A collapse below the design load; else a run that failed; else the lowest factor."""

        def severity(run: Run) -> tuple[int, float]:
            status, factor = run.outcome.status, run.outcome.factor or 0.0
            if status == "limit-point" and factor < 1:
                return 0, factor
            return (1 if status == "failed" else 2), factor

        return min(self.runs, key=severity)

    @property
    def verdict(self) -> Conclusion:
        """An eigenvalue gives none, since buckled plating goes on carrying load."""
        outcome = self.governing.outcome
        if outcome.status in ("eigenvalue", "not-loaded"):
            return "none"
        factor = outcome.factor or 0.0
        if outcome.status == "limit-point" and factor < self.required:
            return "collapses" if factor < 1 else "marginal"
        return "holds" if factor >= self.required else "undecided"

    @property
    def on_coarse_mesh(self) -> bool:
        """Fewer than four shells across a field, or wider than 35 plate thicknesses on average."""
        specimen = self.job.specimen
        across = self.governing.mesh.divisions * (1 if specimen.stiffeners else 2)
        return across < 4 or specimen.slenderness / across > 35

    @property
    def in_order(self) -> bool:
        return self.job.code.passes and self.verdict in ("holds", "none")


def _margin(specimen: Specimen, coarse: Mesh) -> float:
    """On the required factor: well beyond the most that such a mesh has been seen to overrate."""
    return 2.5 if coarse.divisions == 2 and specimen.slenderness > SLENDER else 1.75


def solve(
    jobs: Sequence[Job],
    settings: Verify,
    solver: Solver,
    place: Callable[[str], Path],
    progress: Progress | None = None,
) -> list[Finding]:
    """`place` says where a job's folder is."""

    def run(job: Job, variant: Variant | None, folder: Path) -> Run:
        if variant is None:
            outcome = buckle(job.specimen, job.mesh, solver, folder / "eigenvalue.inp")
            return Run("eigenvalue", None, job.mesh, outcome)

        def on(mesh: Mesh) -> Outcome:
            deck = folder / f"{variant.name}-{mesh.divisions}.inp"
            return collapse(job.specimen, mesh, variant, solver, deck, settings.step)

        coarse_factor = None
        if job.coarse_mesh:
            outcome = on(job.coarse_mesh)
            coarse_factor = outcome.factor
            ample = _margin(job.specimen, job.coarse_mesh) * job.required
            if (coarse_factor or 0) >= ample or solver.cancelled.is_set():
                return Run(variant.name, variant, job.coarse_mesh, outcome)
        return Run(variant.name, variant, job.mesh, on(job.mesh), coarse_factor)

    with ThreadPoolExecutor(settings.workers or cpu_count(only_physical_cores=True)) as pool:
        try:
            futures = [
                [
                    pool.submit(run, job, variant, place(job.folder))
                    for variant in (job.variants if settings.analysis == "collapse" else [None])
                ]
                for job in jobs
            ]
            waiting: set[Any] = {future for group in futures for future in group}
            total = len(waiting)
            while waiting:
                if progress:
                    progress("Solving", total - len(waiting), total)
                # On Windows, only a wait with a timeout lets Ctrl+C through.
                waiting = wait(waiting, 0.2).not_done
        finally:
            solver.cancelled.set()
            pool.shutdown(cancel_futures=True)
    return [
        Finding(job, tuple(future.result() for future in group))
        for job, group in zip(jobs, futures, strict=True)
    ]
