"""stiffopt.verify"""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from scenarios.messages import InputError
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.output import ResultFolder
from stiffopt.panel_choice import Chosen, chosen_layouts, panel_row
from stiffopt.result_table import ResultTable, as_image
from stiffopt.running import Progress
from stiffopt.summary import provenance
from stiffopt.verification import records, remarks
from stiffopt.verification.findings import Finding, solve
from stiffopt.verification.jobs import Job, most_utilised, plan
from stiffopt.verification.pictures import pictures
from stiffopt.verification.solver import Solver, find_solver


class Verified(ResultTable):
    """The rows of verify.csv, with `summary` (verify.json), `images` (PNG by name) and `files`."""

    _metadata = [*ResultTable._metadata, "images"]  # noqa: RUF012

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
    out: str | os.PathLike[str] | None = None,
) -> Verified:
    """Analyse the layout of one panel, of several, or of the `top` most utilised, in CalculiX.

    The other arguments are those of `explain`. Without `out`, the solver's files are not kept.
    """
    study = load_study(source, settings)
    names = [panel] if isinstance(panel, str) or not isinstance(panel, Iterable) else panel
    study, jobs = prepare(study, [str(name) for name in names], top, case, layouts)
    return run_jobs(study, jobs, out)


def prepare(
    study: Study, names: list[str], top: int | None, case: str | None, layouts: LayoutSource | None
) -> tuple[Study, list[Job]]:
    if bool(names) == (top is not None) or (top is not None and top < 1):
        raise InputError("Either name one or more panels, or ask for the N most utilised: --top N.")
    if top is None:
        rows = list(dict.fromkeys(panel_row(study.panels, name) for name in names))
        chosen = chosen_layouts(study, np.array(rows), layouts)
    else:
        every = chosen_layouts(study, np.arange(len(study.panels)), layouts)
        rows = most_utilised(every, top)
        chosen = Chosen(every.study, every.layouts[rows], [every.origins[row] for row in rows])
    return chosen.study, plan(chosen, rows, None if case is None else str(case))


def run_jobs(
    study: Study,
    jobs: list[Job],
    out: str | os.PathLike[str] | None,
    progress: Progress | None = None,
) -> Verified:
    settings = study.settings.verify
    solver = Solver(find_solver(settings.solver, study.scenario.folder), settings.time_limit_s)
    required = settings.required_factor or study.settings.rules.material_factor

    def analyse(place: Callable[[str], Path]) -> tuple[list[Finding], Verified]:
        findings = solve(jobs, settings, required, solver, place, progress)
        return findings, _result(study, findings, solver)

    if out is None:
        with TemporaryDirectory(prefix="stiffopt-") as scratch:
            return analyse(Path(scratch).joinpath)[1]
    with ResultFolder(Path(out), study.reading.files) as folder:
        folder.path("verify.json"), folder.path("verify.csv")  # refused now, not after the solver
        findings, result = analyse(folder.path)
        folder.write_json("verify.json", result.summary)
        folder.write_csv("verify.csv", result)
        for name, image in result.images.items():
            folder.write_bytes(name, image)
        for finding in findings:
            folder.retire(finding.job.folder)
            if len(curves := records.curves(finding)):
                folder.write_csv(f"{finding.job.folder}/curve.csv", curves)
    result.files = folder.written
    return result


def _result(study: Study, findings: list[Finding], solver: Solver) -> Verified:
    analysis = study.settings.verify.analysis
    rows = [records.record(finding, analysis) for finding in findings]
    results = [row | records.details(f, analysis) for row, f in zip(rows, findings, strict=True)]
    result = Verified(rows)
    result.files = []
    result.images = {
        f"{finding.job.folder}/{name}": image
        for finding in findings
        for name, image in pictures(finding).items()
    }
    result.summary = provenance(study, "verify") | {
        "analysis": analysis,
        "solver": solver.program,
        "required_factor": findings[0].required,
        **(results[0] if len(results) == 1 else {}),
        "panels_not_in_order": sum(not finding.in_order for finding in findings),
        "results": results,
        "notices": remarks.notices(findings, study.settings),
        "departures": remarks.departures(study.settings),
    }
    return result
