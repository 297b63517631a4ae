"""What the runs of one panel show, whichever analysis made them."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from stiffopt.solvers.calculix.analyses import Outcome
from stiffopt.solvers.panel_model.imperfections import Variant
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.studies.verification.jobs import Job

Conclusion: TypeAlias = Literal["holds", "marginal", "collapses", "undecided", "none"]


@dataclass(frozen=True)
class Trial:
    """A run on one mesh."""

    mesh: Mesh
    outcome: Outcome


@dataclass(frozen=True)
class Run:
    """One variant's result. The semi-analytical solver has no trials, and no mesh error."""

    name: str  # its files' names start with this
    variant: Variant | None  # of a collapse analysis in CalculiX
    outcome: Outcome
    error: float | None  # by which the factor may be too high; None where that is not known
    mesh: Mesh | None = None  # of the outcome's displacements
    trials: tuple[Trial, ...] = ()  # every mesh, from the coarsest
    limit: str = ""  # why it can't be refined further

    @property
    def assured(self) -> float | None:
        factor = self.outcome.factor
        return None if factor is None or self.error is None else factor - self.error


@dataclass(frozen=True)
class Finding:
    job: Job
    runs: tuple[Run, ...]
    buckling: Run | None = None  # where an analysis gives it beside the collapse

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
    def assured(self) -> float | None:
        """The lowest of the runs' factors, each less its own error."""
        known = [run.assured for run in self.runs if run.assured is not None]
        return min(known) if len(known) == len(self.runs) else None

    @property
    def error(self) -> float | None:
        """Of the governing factor. A run that may yet fall below it counts too."""
        factor = self.governing.outcome.factor
        return None if factor is None or self.assured is None else factor - self.assured

    @property
    def converged(self) -> bool:
        factor = self.governing.outcome.factor or 0.0
        return self.error is not None and self.error <= self.job.tolerance * factor

    @property
    def verdict(self) -> Conclusion:
        """An eigenvalue gives none, since buckled plating goes on carrying load."""
        outcome, assured = self.governing.outcome, self.assured or 0.0
        if outcome.status in ("eigenvalue", "not-loaded"):
            return "none"
        peak = (outcome.factor or 0.0) if outcome.status == "limit-point" else float("inf")
        if peak < 1:  # a finer mesh is weaker as a rule, so this needs no convergence
            return "collapses"
        if self.converged and assured >= self.required:
            return "holds"
        if self.converged and assured >= 1 and peak < self.required:
            return "marginal"
        return "undecided"

    @property
    def reason(self) -> str:
        """Why the verdict is `undecided`, or the factor is not converged."""
        outcome, error = self.governing.outcome, self.error
        if outcome.status == "not-loaded":
            return ""
        if outcome.factor is None:
            return outcome.message
        least_sure = min(self.runs, key=lambda run: run.assured or float("-inf"))
        if error is None:
            said = "The error is not known: that takes results on three meshes."
        elif not self.converged:
            said = (
                f"Not converged: the error is {error / outcome.factor:.1%}, and verify.tolerance "
                f"allows {self.job.tolerance:.1%}."
            )
        elif self.verdict == "undecided":
            left = outcome.factor - error
            bar = "the design load" if left < 1 else f"the required {self.required:g}"
            return (
                f"The factor less its error, {left:.3f}, is below {bar}. "
                "A smaller verify.tolerance, or a finer mesh, may decide it."
            )
        else:
            return ""
        return f"{said} {least_sure.limit}".strip()

    @property
    def in_order(self) -> bool:
        return self.job.code.passes and self.verdict in ("holds", "none")
