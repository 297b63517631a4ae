"""Which rows of a sheet hold its data."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from checks.arrays import Bools
from scenarios.tables.cells import Cells, Remark, Sheet, blank_cells, cells_that_say
from scenarios.tables.cells.labels import Labels
from scenarios.tables.findings import Findings

_TOTALS = frozenset({"total", "totals", "total:", "grand total", "sum", "totalt", "totaal"})


def data_rows(sheet: Sheet, findings: Findings) -> Sheet:
    """Leaves out empty rows, comments, repeats of the header, and a closing note or total."""
    sheet = sheet.take(~_every_column(sheet, lambda key, cells: blank_cells(cells)))
    name_key = "panel" if "panel" in sheet else "name"
    if name_key not in sheet or not len(sheet):
        return sheet
    names, header = sheet.labels(name_key), sheet.header
    skipped = np.zeros(len(sheet), dtype=bool)
    for row in header.head[header.row :]:
        skipped |= _repeats(sheet, row)
    first = min(header.positions, key=header.positions.__getitem__)
    comments = sheet.labels(first).matching(lambda text: text.startswith(("# ", "```")))
    if comments.any():
        rest = sheet.take(comments).without([first])
        comments[comments] = _every_column(rest, lambda key, cells: blank_cells(cells))
        texts = zip(sheet.rows[comments], sheet.labels(first)[comments].tolist(), strict=True)
        remarks = (Remark(sheet.label, f"row {row}", [text]) for row, text in texts)
        sheet = replace(sheet, remarks=(*sheet.remarks, *remarks))
    skipped |= comments
    if _ends_in_a_note(sheet, first):
        findings.warnings.append(
            f"{sheet.where(-1)}: {sheet.shown(first, -1)} was taken for a note and left out."
        )
        skipped[-1] = True
    elif len(sheet) > 2 and names.at(-1).lower() in _TOTALS and names.count(names.at(-1)) == 1:
        skipped[-1] = True
        findings.warnings.append(
            f"{sheet.where(-1)}: {sheet.shown(name_key, -1)} was taken for a row of totals and "
            "left out. Rename it if it is not."
        )
    return sheet.take(~skipped)


def _repeats(sheet: Sheet, row: Sequence[str]) -> Bools:
    """The rows that say what this row of the header says."""
    said = {key: "".join(row[at : at + 1]).strip() for key, at in sheet.header.positions.items()}
    return _every_column(
        sheet,
        lambda key, cells: cells_that_say(cells, said[key]) if said[key] else blank_cells(cells),
    )


def _ends_in_a_note(sheet: Sheet, first: str) -> bool:
    """Words alone, after an empty row. Only in a panel table can that not be a row of data."""
    if "sigma_x" not in sheet or len(sheet) < 2 or sheet.rows[-1] == sheet.rows[-2] + 1:
        return False
    rest = [cells[-1:] for key, cells in sheet.cells.items() if key not in (first, "load_case")]
    return len(sheet.labels(first).at(-1).split()) > 2 and all(blank_cells(c).all() for c in rest)


def _every_column(sheet: Sheet, test: Callable[[str, Cells], Bools]) -> Bools:
    """The rows in which every cell passes. Each column is tested only in the rows still left."""
    rows = np.ones(len(sheet), dtype=bool)
    own = [(key, sheet.cells[key]) for key in sheet.header.positions]
    for key, cells in sorted(own, key=lambda item: not isinstance(item[1], Labels)):
        if rows.all():
            rows = test(key, cells).copy()
        elif rows.any():
            rows[rows] = test(key, cells[rows])
    return rows
