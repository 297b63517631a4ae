"""One panel's calculation sheet, as HTML that prints well."""

from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined

from scenarios.settings.sections.layers import dotted
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.explanation import wording
from stiffopt.studies.explanation import Explanation

_MOST_LISTED = 2000


def as_html(found: Explanation, summary: dict[str, Any], drawing: str) -> str:
    rejected = found.rejected
    story, nearest = wording.rejection_story(rejected, summary)
    settings = dotted({name: summary["panel_settings"][name] for name in ("rules", "service")})
    title = "Each of them" if len(rejected) <= _MOST_LISTED else f"The {_MOST_LISTED:,} dearest"
    source = files(__package__).joinpath("sheet.html").read_text(encoding="utf-8")
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.from_string(source).render(
        summary=summary,
        drawing=drawing,
        verdict=wording.verdict_table(summary),
        factor_note=wording.FACTOR_NOTE,
        checks=wording.checks_text(found.checks, summary),
        parts=wording.steps_text(found.steps),
        story=story,
        nearest=nearest,
        every=wording.rejected_text(rejected.tail(_MOST_LISTED), title),
        rules={key: value for key, value in settings.items() if value is not None},
    )


def write_explanation(
    folder: ResultFolder, stem: str, found: Explanation, summary: dict[str, Any], html: str
) -> None:
    folder.write_text(f"explain-{stem}.html", html)
    folder.write_csv(f"explain-{stem}-rejected.csv", found.rejected)
    folder.write_json(f"explain-{stem}.json", summary)
