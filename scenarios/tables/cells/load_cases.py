"""Load cases that a sheet shows by its arrangement: in blocks of columns, or of rows."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from scenarios.messages import some
from scenarios.tables.cells import Remark, Sheet, blank_cells, split_columns
from scenarios.tables.cells.labels import Labels, clean_name
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import REQUIRED_STRESSES

ONLY_CASE = "LC1"
_CASE_WORD = r"(?:load ?case|load ?comb\w*|case|LC|combination)"
_PREFIX = re.compile(rf"(?i)^(?:{_CASE_WORD}\s*[:=]|load ?case\s)\s*")
_NAMES_A_CASE = re.compile(r"(?i)load ?case|comb|^case\b|^LC(?![a-z])|(?<![a-z])[UASF]LS(?![a-z])")


def column_blocks(sheet: Sheet) -> list[Sheet]:
    """A sheet for each load case that has columns of its own."""
    header = sheet.header
    if not (header.case or header.others):
        return [sheet]
    own = {
        header.positions[key]: cells for key, cells in sheet.cells.items() if key in header.titles
    }
    blocks, kept = [], sheet.rows - header.body - 1
    for part in (header, *header.others):
        fresh = {key: at for key, at in part.positions.items() if at not in own}
        columns = {at: sheet.spare[at][kept] for at in fresh.values()}
        cells = {key: own[at] for key, at in part.positions.items() if at in own}
        cells |= split_columns(replace(part, positions=fresh), columns)[0]
        part = replace(part, body=header.body, head=header.head)
        blocks.append(replace(sheet, header=part, cells=cells))
    return blocks


def named_by_block(sheet: Sheet) -> Sheet:
    """Adds its block's label to the sheet's load cases."""
    label = sheet.header.case
    if not (label or sheet.header.others):
        return sheet
    cases = Labels.repeated(clean_name(label or ONLY_CASE), len(sheet))
    if "load_case" in sheet:
        cases = sheet.labels("load_case").renamed(lambda name: name and f"{name} {label}".strip())
    return replace(sheet, cells=sheet.cells | {"load_case": cases})


def heading_rows(sheet: Sheet) -> dict[int, str]:
    """Rows that hold only what may be the name of the load case below them."""
    if "load_case" in sheet or not all(key in sheet for key in ("panel", *REQUIRED_STRESSES)):
        return {}
    last = max(REQUIRED_STRESSES, key=sheet.header.positions.__getitem__)
    empty = np.flatnonzero(blank_cells(sheet.cells[last])).tolist()
    return {row: text for row in empty if (text := _heading(_texts(sheet, row)))}


def _texts(sheet: Sheet, row: int) -> list[str]:
    cells = {at: own[sheet.rows[row] - sheet.header.body - 1] for at, own in sheet.spare.items()}
    for key, own in sheet.cells.items():
        cells[sheet.header.positions[key]] = own.at(row) if isinstance(own, Labels) else own[row]
    return [clean_name(cell) for _, cell in sorted(cells.items()) if not pd.isna(cell)]


def _heading(cells: Sequence[str]) -> str:
    texts = [text for cell in cells if (text := cell.strip())]
    if len(texts) == 2 and re.fullmatch(rf"(?i){_CASE_WORD}\s*[:=]?", texts[0]):
        return f"Load case: {texts[1]}"
    return texts[0].lstrip("# ") if len(texts) == 1 else ""


def row_blocks(sheet: Sheet, findings: Findings) -> Sheet:
    """Gives each row the load case of the heading above it, where the sheet plainly has such."""
    headings, header = heading_rows(sheet), sheet.header
    if not headings:
        return sheet
    is_data = ~blank_cells(sheet.cells["sigma_x"])
    is_data[list(headings)] = False
    rows, starts = np.flatnonzero(is_data), np.array(list(headings))
    block = np.searchsorted(starts, rows)
    above = next(filter(None, map(_heading, reversed(header.head[: header.row]))), "")
    every = [above, *headings.values()]
    texts, names = [every[number] for number in np.unique(block)], sheet.labels("panel")[rows]
    plain = [bool(_NAMES_A_CASE.search(text)) for text in texts]
    # A panel's row without its numbers must not pass for a heading.
    repeated = len(set(zip(names.tolist(), block, strict=True))) > len(set(names.tolist()))
    sure = all(plain) or (repeated and not any(plain) and all(texts))
    if not (sure and block.any() and set(texts).isdisjoint(names.tolist())):
        return sheet
    findings.lines.append(f"Load cases of {sheet.label} are from its headings: {some(texts)}")
    cases = Labels.of(np.array([_PREFIX.sub("", text) for text in every], dtype=object))
    under = cases[np.searchsorted(starts, np.arange(len(sheet)))]
    keep = np.ones(len(sheet), dtype=bool)
    keep[starts[np.unique(block[block > 0]) - 1]] = False
    head = [[] if _heading(row) == texts[0] else row for row in header.head]
    cells = sheet.cells | {"load_case": under}
    remarks = (*sheet.remarks, *(Remark(sheet.label, "a load case", [text]) for text in texts))
    return replace(sheet, header=replace(header, head=head), cells=cells, remarks=remarks).take(
        keep
    )


def filled_down(sheet: Sheet, findings: Findings) -> Sheet:
    """A load case that is written only in the first row of its block."""
    cases = sheet.labels("load_case")
    if "load_case" not in sheet or not len(sheet) or not (empty := cases.empty).any() or empty[0]:
        return sheet
    written = cases.codes[~empty]
    if len(np.unique(written)) < len(written) or empty.sum() < len(written) or len(written) < 2:
        return sheet
    findings.lines.append(f"An empty load case cell of {sheet.label} takes the one above it")
    cases = cases[np.maximum.accumulate(np.where(empty, 0, np.arange(len(sheet))))]
    return replace(sheet, cells=sheet.cells | {"load_case": cases})
