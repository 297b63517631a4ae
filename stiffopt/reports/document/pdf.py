"""A document as PDF. Typst gets it as data, so no name is ever read as markup."""

import json
from importlib.resources import files
from typing import Any

from stiffopt.reports.document import Document, as_data


def as_pdf(document: Document) -> bytes:
    import typst
    from matplotlib import get_data_path

    template = files(__package__).joinpath("document.typ").read_bytes()
    data = {"document": json.dumps(as_data(document))}
    fonts: list[Any] = [f"{get_data_path()}/fonts/ttf"]  # for the drawings
    return typst.compile(template, format="pdf", font_paths=fonts, sys_inputs=data)
