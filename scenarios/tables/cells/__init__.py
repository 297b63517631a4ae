"""One table's cells as they were found, in a text file, a worksheet or a DataFrame."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.arrays import Bools, Ints
from scenarios.messages import quoted, some
from scenarios.tables.cells.labels import Labels
from scenarios.tables.findings import Findings
from scenarios.tables.headers import Header
from scenarios.tables.headers.columns import BY_KEY

# Numbers, or a mix of numbers and text with None or NaN for an empty cell; Labels for names.
Cells: TypeAlias = NDArray[Any] | Labels

_ROWS_SPELLED_OUT = 10
_TOTALS = frozenset({"total", "totals", "total:", "grand total", "sum", "totalt", "totaal"})


@dataclass(frozen=True)
class Sheet:
    file: str  # as messages name it
    worksheet: str | None
    form: str  # such as "UTF-16, tabs"; "" for a DataFrame
    header: Header
    cells: dict[str, Cells]  # by column key
    rows: Ints  # each row's number, as Excel shows it
    decimal: str | None = None  # the mark, where some number has shown it for certain
    point_by_default: bool = False

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, key: str) -> bool:
        return key in self.cells

    @property
    def label(self) -> str:
        return self.file if self.worksheet is None else f"{self.file}, sheet '{self.worksheet}'"

    @property
    def header_place(self) -> str:
        return f"{self.label}, row {self.header.row + 1}" if self.form else self.label

    def labels(self, key: str) -> Labels:
        cells = self.cells.get(key)
        return cells if isinstance(cells, Labels) else Labels.repeated("", len(self))

    def where(self, index: int) -> str:
        return f"{self.label}, row {self.rows[index]}"

    def shown(self, key: str, index: int) -> str:
        cells = self.cells[key]
        return quoted(cells.at(index) if isinstance(cells, Labels) else cells[index])

    def title(self, key: str) -> str:
        title = self.header.titles.get(key)
        return quoted(title.text if title else BY_KEY[key].name)

    def about(self, rows: Bools, key: str | None, say: Callable[[int], str]) -> list[str]:
        """A message for each of these rows; one for all of them where they are many."""
        indices = np.flatnonzero(rows)
        column = f", column {self.title(key)}" if key else ""
        if len(indices) <= _ROWS_SPELLED_OUT:
            return [f"{self.where(index)}{column}: {say(index)}" for index in indices.tolist()]
        others = some(self.rows[indices[1:31]].tolist(), 30, len(indices) - 1)
        first = int(indices[0])
        return [f"{self.where(first)}{column}: {say(first)} Likewise in rows {others}."]

    def take(self, rows: Bools) -> "Sheet":
        if rows.all():
            return self
        cells = {key: column[rows] for key, column in self.cells.items()}
        return replace(self, cells=cells, rows=self.rows[rows])

    def without(self, keys: Iterable[str]) -> "Sheet":
        """The same table, with these columns counted as ignored."""
        dropped = set(keys)
        header = replace(
            self.header,
            titles={k: v for k, v in self.header.titles.items() if k not in dropped},
            positions={k: v for k, v in self.header.positions.items() if k not in dropped},
        )
        cells = {key: column for key, column in self.cells.items() if key not in dropped}
        return replace(self, header=header, cells=cells)

    def require(self, keys: Iterable[str], findings: Findings) -> None:
        missing = [BY_KEY[key] for key in keys if key not in self]
        if missing:
            ignored = [quoted(cell) for cell in self.header.ignored]
            unknown = f" Not recognised: {some(ignored)}." if ignored else ""
            findings.problems.append(
                f"{self.header_place}: the header has no column for "
                f"{', '.join(column.name for column in missing)}.{unknown} Add or rename it, or "
                f'name yours with input.columns.{missing[0].key} = "Your header".'
            )


def cells_by_key(header: Header, column_at: Callable[[int], Any]) -> dict[str, Cells]:
    return {
        key: Labels.of(column_at(position))
        if header.titles[key].column.kind == "text"
        else np.asarray(column_at(position))
        for key, position in header.positions.items()
    }


def empty_cells(cells: Cells) -> Bools:
    if isinstance(cells, Labels):
        return cells.empty
    return np.asarray(pd.isna(cells))


def data_rows(sheet: Sheet, findings: Findings) -> Sheet:
    """Leaves out empty rows, comments, repeats of the header, and a closing note or total."""
    sheet = sheet.take(~_every_column(sheet, lambda key, cells: _blank(cells)))
    name_key = "panel" if "panel" in sheet else "name"
    if name_key not in sheet or not len(sheet):
        return sheet
    names, titles = sheet.labels(name_key), sheet.header.titles
    skipped = names.matching(lambda name: name == titles[name_key].text)
    if skipped.any():
        again = sheet.take(skipped)
        skipped[skipped] = _every_column(again, lambda key, cells: _equal(cells, titles[key].text))
    first = min(sheet.cells, key=sheet.header.positions.__getitem__)
    comments = sheet.labels(first).matching(lambda text: text.startswith(("# ", "```")))
    if comments.any():
        rest = sheet.take(comments).without([first])
        comments[comments] = _every_column(rest, lambda key, cells: _blank(cells))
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


def _ends_in_a_note(sheet: Sheet, first: str) -> bool:
    """Words alone, after an empty row. Only in a panel table can that not be a row of data."""
    if "sigma_x" not in sheet or len(sheet) < 2 or sheet.rows[-1] == sheet.rows[-2] + 1:
        return False
    rest = [cells[-1:] for key, cells in sheet.cells.items() if key != first]
    return len(sheet.labels(first).at(-1).split()) > 2 and all(_blank(c).all() for c in rest)


def _every_column(sheet: Sheet, test: Callable[[str, Cells], Bools]) -> Bools:
    """The rows in which every cell passes. Each column is tested only in the rows still left."""
    rows = np.ones(len(sheet), dtype=bool)
    for key, cells in sorted(sheet.cells.items(), key=lambda item: not isinstance(item[1], Labels)):
        if rows.all():
            rows = test(key, cells).copy()
        elif rows.any():
            rows[rows] = test(key, cells[rows])
    return rows


def _blank(cells: Cells) -> Bools:
    return empty_cells(cells) | _equal(cells, "")


def _equal(cells: Cells, text: str) -> Bools:
    if isinstance(cells, Labels):
        return cells.matching(lambda name: name == text)
    if cells.dtype != object:
        return np.zeros(len(cells), dtype=bool)
    return np.array([isinstance(cell, str) and cell.strip() == text for cell in cells], dtype=bool)
