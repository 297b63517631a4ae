"""review.html: the page on which an engineer confirms or swaps layouts."""

import json
from importlib.resources import files
from typing import Any

from optimizer.alternatives import Ratings, find_alternatives
from optimizer.batches import Runner, best_layouts
from optimizer.search import Found
from stiffopt.output import ResultFolder as ResultFolder
from stiffopt.reports.review.commands import next_steps, remarks_on_steps
from stiffopt.reports.review.content import page_content
from stiffopt.studies.design import Design
from stiffopt.studies.provenance import project_name

# The scripts share one scope, in this order.
_SCRIPTS = (
    "dom", "format", "data", "choices", "storage", "selection", "offers", "colours", "shading",
    "flags", "drawing", "legend", "viewport", "gestures", "tip", "wall_view", "overview/scene",
    "overview/camera", "overview/raster", "overview/view", "panel_table", "panel_facts",
    "offer_table", "details", "totals", "csv", "picture", "downloads", "main",
)  # fmt: skip


_STYLES = ("base", "layout", "wall", "overview", "tables", "details")


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _joined(folder: str, names: tuple[str, ...], suffix: str) -> str:
    return "\n".join(_source(f"{folder}/{name}{suffix}") for name in names)


def _optimum(design: Design, runner: Runner) -> Found:
    """Where the study made no search, a layout that passes stands for its panel's optimum."""
    if design.optimum is not None:
        return design.optimum
    found, exists = best_layouts(design.problem.take(~design.ok), runner), design.ok.copy()
    exists[~design.ok] = found.exists
    return Found(design.layouts.updated(~design.ok, found.layouts), exists)


def review_page(design: Design, summary: dict[str, Any], runner: Runner) -> str:
    """One HTML file, with its styles, its script and the other layouts that pass."""
    from jinja2 import Environment, StrictUndefined

    problem, most = design.problem, design.study.settings.review.alternatives
    reported = Ratings.of_verdict(design.layouts, design.verdict)
    others = find_alternatives(problem, reported, _optimum(design, runner), most, runner)
    content = page_content(design, summary, reported, others)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    # Without a "<", no name can end the script element or open a comment in it.
    data = json.dumps(content, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    return environment.from_string(_source("page.html.j2")).render(
        title=project_name(design.study.scenario),
        design=content["design"],
        steps=next_steps(design),
        remarks=list(remarks_on_steps(design)),
        flag_of={flag["warning"]: at for at, flag in enumerate(content["flags"])},
        summary=summary,
        tried=content["tried"],
        data=data,
        styles=_joined("styles", _STYLES, ".css"),
        script=_joined("script", _SCRIPTS, ".js"),
    )
