"""Which design a page is of: in words, and as the key under which choices are kept."""

import hashlib
import json
from typing import Any

from stiffopt.reports.review.commands import settings_besides
from stiffopt.studies.design import GIVEN, TRADED, UNLISTED, Design


def _origin(design: Design, command: str) -> str:
    facts, origins = design.facts, set(design.origin)
    if "point" in facts and (command == "trade" or TRADED in origins):
        return f"Trade point {facts['point']}"
    if "point" in facts:
        settings = ", ".join(settings_besides(design.study.scenario))
        return f"Sweep point {facts['point']}" + f": {settings}" * bool(settings)
    if facts.get("iteration"):
        return f"As built in FE run {facts['iteration']} of iterate"
    if "iteration" in facts:
        return "Proposed by iterate, and not yet solved"
    return "Given layouts, as checked" if origins <= {GIVEN, UNLISTED} else "Optimized layouts"


def design_name(design: Design, summary: dict[str, Any]) -> str:
    origin, revision = _origin(design, summary["command"]), design.study.settings.report.revision
    if summary["command"] != "report":
        return origin
    return "As in report.pdf" + f", revision {revision}" * bool(revision) + f" · {origin}"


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
        identity += [design.descriptions, design.plate_kg.tolist()]
    return hashlib.sha256(json.dumps(identity, sort_keys=True, default=str).encode()).hexdigest()
