"""A document as PDF. Typst gets it as data, so no name is ever read as markup."""

import json
import shutil
from importlib.resources import files
from tempfile import TemporaryDirectory
from typing import Any

from stiffopt.reports.document import Document, as_data
from stiffopt.reports.drawing.lettering import font_file


def as_pdf(document: Document) -> bytes:
    import typst

    template = files(__package__).joinpath("document.typ").read_bytes()
    data = {"document": json.dumps(as_data(document))}
    # Typst takes whole folders, and the font's own has one that draws every letter as a box.
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        shutil.copy(font_file(), folder)
        fonts: list[Any] = [folder]
        return typst.compile(template, format="pdf", font_paths=fonts, sys_inputs=data)
