"""Which design a page is of: in words, and as the key under which choices are kept."""

import hashlib
import json
from typing import Any

from scenarios.study import Study
from stiffopt.reports.review.commands import settings_besides
from stiffopt.studies.design import GIVEN, UNLISTED, Design
from stiffopt.studies.design.columns import descriptions


def title_of(study: Study) -> str:
    """The input's name, or its folder's where the name says nothing."""
    if study.scenario.frame is not None:
        return "Panels"
    path = study.reading.files[0]
    return (path.resolve().parent.name if path.stem == "scenario" else "") or path.stem


def design_name(design: Design, summary: dict[str, Any]) -> str:
    command, revision = summary["command"], design.study.settings.report.revision
    layouts = "given" if set(design.origin) <= {GIVEN, UNLISTED} else "optimized"
    match command:
        case "trade":
            return f"Trade point {summary['point']}"
        case "sweep":
            settings = ", ".join(settings_besides(design.study.scenario))
            return f"Sweep point {summary['point']}" + f": {settings}" * bool(settings)
        case "iterate" if design.is_solved:
            return f"As built in FE run {summary['iteration']} of iterate"
        case "iterate":
            return "Proposed by iterate, and not yet solved"
        case "report":
            return f"The report's {layouts} layouts" + f", revision {revision}" * bool(revision)
        case _:
            return "Given layouts, as checked" if layouts == "given" else "Optimized layouts"


def results_key(design: Design, summary: dict[str, Any]) -> str:
    """Names the results that saved choices belong to.

    A longer offer or another signature block leaves it as it is, so the scenario counts by what
    it says and not by its hash.
    """
    search = summary["settings"]["search"] | {"workers": None}
    unrelated = dict.fromkeys(("review", "output", "report"))
    settings = summary["settings"] | {"search": search} | unrelated
    file = design.study.scenario.file
    inputs = {name: sha for name, sha in summary["inputs"].items() if not file or name != file.name}
    identity = [summary["version"], inputs, settings]
    if summary["command"] != "optimize":  # the same inputs can have many other designs
        identity += [descriptions(design.problem, design.layouts), design.plate_kg.tolist()]
    return hashlib.sha256(json.dumps(identity, sort_keys=True, default=str).encode()).hexdigest()
