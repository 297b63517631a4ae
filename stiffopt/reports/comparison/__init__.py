"""A comparison's files: the table, the summary, the drawings, and a page with all of them."""

from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from stiffopt.output import ResultFolder, safe_file_names
from stiffopt.reports.comparison import wording
from stiffopt.reports.comparison.drawing import FILLS, change_scenes
from stiffopt.reports.drawing.png import as_png
from stiffopt.reports.drawing.svg import as_svg
from stiffopt.studies.comparison import Comparison

_DRAWINGS = "changes"


def _page(comparison: Comparison, drawings: list[str]) -> str:
    summary = comparison.summary
    source = files(__package__).joinpath("page.html.j2").read_text(encoding="utf-8")
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.from_string(source).render(
        summary=summary,
        wording=wording,
        panels=wording.panel_rows(comparison.table),
        drawings=drawings,
        fills=FILLS,
    )


def write_comparison(folder: ResultFolder, comparison: Comparison) -> None:
    folder.write_csv("changes.csv", comparison.table)
    folder.retire(_DRAWINGS)
    drawn = list(change_scenes(comparison))
    drawings = list(map(as_svg, drawn))
    names = safe_file_names(scene.name for scene in drawn)
    for scene, svg, name in zip(drawn, drawings, names, strict=True):
        folder.write_text(f"{_DRAWINGS}/{name}.svg", svg)
        folder.write_bytes(f"{_DRAWINGS}/{name}.png", as_png(scene))
    folder.write_text("changes.html", _page(comparison, drawings))
    folder.write_json("changes.json", comparison.summary)
