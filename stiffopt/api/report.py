"""stiffopt.report"""

from dataclasses import replace
from typing import Any

from optimizer.batches import Runner
from scenarios.fe.extraction import Extraction
from scenarios.messages import InputError
from scenarios.settings.overrides import Overrides, assignments_in, merged
from scenarios.settings.scenario import Source, load_scenario
from scenarios.settings.validation import validate
from scenarios.study import Study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.api.check import Checked
from stiffopt.api.designed import Designed
from stiffopt.api.result import Out, result_folder, written
from stiffopt.output import ResultFolder
from stiffopt.reports.design import design_summary, write_design
from stiffopt.reports.document.pdf import as_pdf
from stiffopt.reports.report import report_document
from stiffopt.studies.design import Design
from stiffopt.studies.explanation import Explanation, explain_panels
from stiffopt.studies.explanation.choosing import governing_panels, named_panels
from stiffopt.studies.exporting import design_to_export, is_as_modelled, open_study
from stiffopt.studies.running import Progress, start_run

# What other commands leave in a folder, and may be of other layouts.
_OF_OTHER_DESIGNS = ("checked", "checks.csv")


class Reported(Designed):
    """The rows of layouts.csv, with `pdf` (the report's bytes), `summary` and `files`."""

    pdf: bytes


def report(
    source: Source,
    settings: Overrides | None = None,
    *,
    layouts: LayoutSource | None = None,
    out: Out = None,
    progress: Progress | None = None,
) -> Reported:
    """Issue one design: report.pdf, with the review page and the handover files of its layouts.

    The layouts are those of `check` where any are given, and else those of `optimize`. `source`
    may also be a result of `optimize`, `check` or `iterate`, or a trade or sweep point's design.
    """
    if not isinstance(source, Designed | Checked):
        return report_study(*open_study(load_scenario(source, settings)), layouts, out, progress)
    design, changes = source._design, list(assignments_in(settings or {}))
    if layouts is not None or any(key[0] != "report" for key, _ in changes):
        raise InputError("A result is issued as it is: it takes no layouts, and only [report].")
    scenario = design.study.scenario
    given = {"report": scenario.settings.report.model_dump(exclude_unset=True)}
    own = validate(merged(given, changes), lambda key: "settings").report
    scenario = replace(scenario, settings=scenario.settings.model_copy(update={"report": own}))
    design = replace(design, study=replace(design.study, scenario=scenario))
    # The inputs are recorded as they were when the result was made.
    summary: dict[str, Any] = source.summary | {"command": "report"}
    summary["settings"] = summary["settings"] | {"report": own.model_dump(mode="json")}
    return _issued(design, summary, out, start_run(scenario.settings.search.workers, progress))


def report_study(
    study: Study,
    found: Extraction | None,
    layouts: LayoutSource | None,
    out: Out,
    progress: Progress | None = None,
) -> Reported:
    runner = start_run(study.settings.search.workers, progress)
    design = design_to_export(study, found, layouts, runner)
    design = replace(design, is_solved=is_as_modelled(design, found))
    return _issued(design, design_summary(design, "report"), out, runner)


def _issued(design: Design, summary: dict[str, Any], out: Out, runner: Runner) -> Reported:
    study, asked = design.study, design.study.settings.report.panels
    rows = governing_panels(design)
    if asked is not None:
        rows = named_panels(study.panels, asked, "report.panels")
    sheets: dict[int, Explanation] = {}
    for row, found in zip(rows.tolist(), explain_panels(design, rows.tolist()), strict=True):
        runner.progress("Writing calculation sheets", len(sheets), len(rows))
        sheets[row] = found
    result = Reported(design.table)
    result._design, result.case_layouts = design, design.case_layouts
    result.summary = summary | {"sheets": study.panels.names[rows].tolist()}
    result.pdf = as_pdf(report_document(design, result.summary, sheets))

    def write(folder: ResultFolder) -> None:
        folder.write_bytes("report.pdf", result.pdf)
        for name in _OF_OTHER_DESIGNS:
            folder.retire(name)
        write_design(folder, design, result.summary, runner)

    folder = result_folder(out, study.scenario, study.reading.files, result.summary)
    result.files = written(folder, write)
    return result
