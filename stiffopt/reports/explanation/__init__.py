"""A calculation sheet by itself, as `explain` gives it."""

from typing import Any

from scenarios.messages import PanelWarning
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.document import Block, Document, Heading, Part, Text
from stiffopt.reports.document.html import as_html
from stiffopt.reports.document.pdf import as_pdf
from stiffopt.reports.explanation.sheet import sheet_blocks
from stiffopt.reports.title_block import title_line
from stiffopt.reports.wording import HOW_TO_READ
from stiffopt.studies.explanation import Explanation


def sheet_document(found: Explanation, summary: dict[str, Any]) -> Document:
    """With what a report says at its front: the input's doubts, the record and the signatures."""
    study, title = found.design.study, f"Calculation sheet: panel {summary['panel']}"
    doubts = [each for each in study.reading.warnings if not isinstance(each, PanelWarning)]
    inputs = [f"{name}: SHA-256 {digest}." for name, digest in summary["inputs"].items()]
    blocks: list[Block] = [
        Heading(title, 2),
        *sheet_blocks(found, doubts),
        Text(" ".join([HOW_TO_READ, *summary["notices"], *inputs]), "note"),
        Text(" ".join(f"{role} {'_' * 21}" for role in ("Prepared", "Checked", "Date"))),
    ]
    return Document(
        title_line(study), f"stiffopt {summary['version']}", [Part(blocks, running=title)]
    )


def write_explanation(
    folder: ResultFolder, stem: str, found: Explanation, summary: dict[str, Any], sheet: Document
) -> None:
    folder.write_bytes(f"explain-{stem}.pdf", as_pdf(sheet))
    folder.write_text(f"explain-{stem}.html", as_html(sheet))
    folder.write_csv(f"explain-{stem}-rejected.csv", found.rejected)
    folder.write_json(f"explain-{stem}.json", summary)
