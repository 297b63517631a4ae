"""report.pdf: one design, fit to sign."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stiffopt.reports.document import Block, Contents, Document, Heading, Part, Text
from stiffopt.reports.explanation.sheet import sheet_blocks
from stiffopt.reports.report import basis, front, tables
from stiffopt.reports.report.walls import wall_parts
from stiffopt.reports.title_block import title_line
from stiffopt.reports.wording import HOW_TO_READ
from stiffopt.studies.design import Design
from stiffopt.studies.explanation import Explanation


def report_document(
    design: Design, summary: dict[str, Any], sheets: dict[int, Explanation]
) -> Document:
    """`sheets` are by their panels' rows."""
    notes, labels = tables.panel_notes(design), {row: f"sheet-{row}" for row in sheets}
    flagged = np.isin(np.arange(len(design.ok)), [row for rows in notes.values() for row in rows])
    listed = [*tables.panel_table(design, notes, labels), *tables.pillar_table(design)]
    chosen = "the panels that were asked for"
    if design.study.settings.report.panels is None:
        chosen = "the panels that govern: the worst under each check, and the worst of each group"
    about: Sequence[Block] = [
        Heading("Calculation sheets"),
        Text(f"The sheets that follow are of {chosen}. “stiffopt explain” gives any other."),
        Text(HOW_TO_READ),
    ] * bool(sheets)
    parts = [
        Part(list(front.cover(design, summary))),
        Part([Contents()]),
        Part(list(front.limits(design, summary)), running="Limits"),
        Part(list(basis.design_basis(design, summary)), running="Design basis"),
        *wall_parts(design, flagged),
        Part(listed, landscape=True, running="Results"),
        Part([*tables.bill(design), *about]),
    ]
    for row, found in sheets.items():
        title = f"Panel {found.facts['panel']}"
        parts.append(
            Part([Heading(title, 2, labels[row]), *sheet_blocks(found, [])], running=title)
        )
    parts.append(Part(list(basis.record(design, summary)), running="Record"))
    return Document(
        title_line(design.study), f"stiffopt {summary['version']}", parts, numbered=True
    )
