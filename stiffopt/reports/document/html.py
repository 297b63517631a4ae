"""A document as one HTML page."""

from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from stiffopt.reports.document import Document, as_data


def as_html(document: Document) -> str:
    source = files(__package__).joinpath("document.html").read_text(encoding="utf-8")
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return environment.from_string(source).render(doc=as_data(document))
