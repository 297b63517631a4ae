"""stiffopt.verify"""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.api.result import Out, ResultTable, as_image
from stiffopt.output import ResultFolder
from stiffopt.output.folder import Written
from stiffopt.reports.verification import record, verification_summary, write_verification
from stiffopt.reports.verification.pictures import pictures
from stiffopt.solvers.calculix import Solver, find_solver
from stiffopt.studies.provenance import input_hashes, origin_of
from stiffopt.studies.running import Progress
from stiffopt.studies.verification import semi_analytical, solve
from stiffopt.studies.verification.findings import Finding
from stiffopt.studies.verification.jobs import Job, plan_jobs


class Verified(ResultTable):
    """The rows of verify.csv, with `summary` (verify.json), `images` (PNG by name) and `files`."""

    images: dict[str, bytes]

    def pictures(self) -> Iterable[str]:
        return [as_image(image, "The solved panel") for image in self.images.values()]


def verify(
    source: Source,
    panel: str | Sequence[str] = (),
    settings: Overrides | None = None,
    *,
    top: int | None = None,
    case: str | None = None,
    layouts: LayoutSource | None = None,
    out: Out = None,
) -> Verified:
    """Analyse the layout of one panel, of several, or of the `top` most utilised.

    `verify.analysis` chooses CalculiX or the semi-analytical solver. The other arguments are those
    of `explain`. Without `out`, the solver's files are not kept.
    """
    study = load_study(source, settings)
    names = [panel] if isinstance(panel, str) or not isinstance(panel, Iterable) else panel
    study, jobs = plan_jobs(study, [str(name) for name in names], top, case, layouts)
    return run_jobs(study, jobs, out)


def run_jobs(
    study: Study,
    jobs: list[Job],
    out: Out,
    progress: Progress | None = None,
) -> Verified:
    settings = study.settings.verify
    solver = None
    if settings.analysis != "semi-analytical":
        solver = Solver(find_solver(settings.solver, study.scenario.folder), settings.time_limit_s)

    def analyse(place: Callable[[str], Path]) -> tuple[list[Finding], Verified]:
        if solver:
            findings = solve(jobs, settings, solver, place, progress)
        else:
            findings = [semi_analytical.analyse(job) for job in jobs]
        result = Verified(record(finding, settings.analysis) for finding in findings)
        result.summary = verification_summary(study, findings, solver.program if solver else None)
        result.files = Written()
        result.images = {
            f"{finding.job.folder}/{name}": image
            for finding in findings
            for name, image in pictures(finding).items()
        }
        return findings, result

    if out is None:
        with TemporaryDirectory(prefix="stiffopt-") as scratch:
            return analyse(Path(scratch).joinpath)[1]
    origin = origin_of(study.scenario, input_hashes(study.scenario, study.reading))
    with ResultFolder(Path(out), study.reading.files, origin) as folder:
        folder.path("verify.json"), folder.path("verify.csv")  # refused now, not after the solver
        findings, result = analyse(folder.path)
        write_verification(folder, findings, result.summary, result.images)
    result.files = folder.written
    return result
