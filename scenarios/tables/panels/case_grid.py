"""Arranges the rows of all tables as panels × load cases."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from checks.arrays import Floats, Ints
from scenarios.messages import InputError, PanelWarning, counted, quoted, some
from scenarios.tables import limits
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels
from scenarios.tables.findings import Findings


def joined(parts: Sequence[np.ndarray]) -> np.ndarray:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


@dataclass(frozen=True)
class CaseGrid:
    """Only panels that have a load case are in it. Rows are counted through all the tables."""

    panels: Ints  # places in the panel index
    case_names: tuple[str, ...]
    case_count: Ints
    case_codes: Ints
    rows: Ints | None  # None where the rows are in this order already

    def arranged(self, columns: Sequence[Floats]) -> Floats:
        values = joined(columns)
        if self.rows is None:
            return np.ascontiguousarray(values).reshape(self.case_codes.shape)
        return values[self.rows]


def arrange_cases(
    sheets: Sequence[Sheet],
    panel_codes: Sequence[Ints],
    cases: Sequence[Labels],
    panel_names: Sequence[str],
    findings: Findings,
) -> CaseGrid:
    """Refuses a repeated panel and case, along with all problems found before it."""
    index: dict[str, int] = {}
    case, panel = joined([labels.codes_in(index) for labels in cases]), joined(panel_codes)
    keys = panel * len(index) + case
    order = None if (keys[1:] > keys[:-1]).all() else _order(keys, len(panel_names) * len(index))
    if order is not None and (keys[order[1:]] == keys[order[:-1]]).any():
        _refuse_repeats(sheets, cases, keys, findings)
    findings.refuse_if_problems()
    counts = np.bincount(panel, minlength=len(panel_names))
    panels = np.flatnonzero(counts)
    counts, most = counts[panels], int(counts.max())
    if len(panels) * most > limits.MAX_PANEL_CASES:
        raise InputError(
            f"{sheets[0].label}: {len(panels):,} panels with up to {most:,} load cases pass the "
            f"limit of {limits.MAX_PANEL_CASES:,} for their product. {limits.SPLIT_IT}"
        )
    if len(panels) * most == len(keys):
        rows = None if order is None else order.reshape(-1, most)
    else:
        columns = np.arange(most)
        rows = (np.cumsum(counts) - counts)[:, None] + columns * (columns < counts[:, None])
        rows = rows if order is None else order[rows]
    codes = case.reshape(-1, most) if rows is None else case[rows]
    return CaseGrid(panels, tuple(index), counts, codes, rows)


def _order(keys: Ints, possible: int) -> Ints:
    if possible == len(keys):  # most often every key occurs once, and that needs no sort
        order = np.full(len(keys), -1, dtype=np.intp)
        order[keys] = np.arange(len(keys))
        if order.min() >= 0:
            return order
    return np.argsort(keys, kind="stable")


def _refuse_repeats(
    sheets: Sequence[Sheet], cases: Sequence[Labels], keys: Ints, findings: Findings
) -> None:
    repeated = pd.Series(keys).duplicated().to_numpy()
    starts = np.cumsum([0, *map(len, sheets)])

    def messages(number: int) -> list[str]:
        sheet, start = sheets[number], starts[number]
        names = sheet.labels("panel")

        def cause(row: int) -> str:
            first = int(np.argmax(keys == keys[start + row]))
            other = int(np.searchsorted(starts, first, side="right")) - 1
            remedy = "Remove one of the rows, or rename the panel or the case."
            if "load_case" not in sheet:
                remedy = "Add a load_case column, or name yours with input.columns.load_case."
            elif other != number and sheet.worksheet and sheets[other].file == sheet.file:
                remedy = "Choose the sheets to read with input.sheet."
            return (
                f"panel {quoted(names.at(row))} in load case {quoted(cases[number].at(row))} is a "
                f"repeat of {sheets[other].where(first - starts[other])}. {remedy}"
            )

        named = ~names.empty & ~cases[number].empty
        return sheet.about(repeated[start : start + len(sheet)] & named, "panel", cause)

    for number in range(len(sheets)):
        findings.problems += messages(number)


def warn_of_missing_cases(grid: CaseGrid, panel_names: Sequence[str], findings: Findings) -> None:
    lacking = np.flatnonzero(grid.case_count < len(grid.case_names))
    examples = []
    for row in lacking[:5].tolist():
        own = set(grid.case_codes[row].tolist())
        missing = [name for code, name in enumerate(grid.case_names) if code not in own]
        examples.append(f"{quoted(panel_names[grid.panels[row]])} lacks {some(missing, 3)}")
    if examples:
        text = (
            f"Load cases are missing for {counted(len(lacking), 'panel')}: {'; '.join(examples)}"
            f"{'; ...' if len(lacking) > 5 else '.'} Each is checked only in the cases that it has."
        )
        names = (panel_names[panel] for panel in grid.panels[lacking].tolist())
        reason = "It lacks some load cases, and is checked only in those that it has."
        findings.warnings.append(PanelWarning.of(text, names, reason))
