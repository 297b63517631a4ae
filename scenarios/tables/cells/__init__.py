"""One table's cells as they were found, in a text file, a worksheet or a DataFrame."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.arrays import Bools, Ints
from scenarios.messages import PanelWarning, quoted, some
from scenarios.tables.cells.labels import Labels
from scenarios.tables.findings import Findings
from scenarios.tables.headers import Header
from scenarios.tables.headers.columns import BY_KEY

# Numbers, or a mix of numbers and text with None or NaN for an empty cell; Labels for names.
Cells: TypeAlias = NDArray[Any] | Labels

_ROWS_SPELLED_OUT = 10


class Remark(NamedTuple):
    """Text that is no part of the data."""

    table: str
    where: str
    texts: list[str]
    is_name: bool = False  # then a number in it is only a part of that name
    column: str | None = None  # the key of the only column that it is about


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
    # The other columns by position, with all the rows under the header, whatever is left out since.
    spare: Mapping[int, NDArray[Any]] = field(default_factory=dict)
    source: str = ""  # the same for every name of one file
    remarks: tuple[Remark, ...] = ()  # among the data, or elsewhere in a workbook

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
            return [
                self._of_panels(f"{self.where(index)}{column}: {say(index)}", indices[[at]])
                for at, index in enumerate(indices.tolist())
            ]
        others = some(self.rows[indices[1:31]].tolist(), 30, len(indices) - 1)
        first = int(indices[0])
        text = f"{self.where(first)}{column}: {say(first)} Likewise in rows {others}."
        return [self._of_panels(text, indices)]

    def _of_panels(self, text: str, indices: Ints) -> str:
        """The text, which also knows the panels of these rows where the table names any."""
        labels = self.labels("panel")
        names = [labels.names[code] for code in pd.unique(labels.codes[indices]).tolist()]
        return PanelWarning.of(text, filter(None, names), text) if any(names) else text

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
        spare = {
            self.header.positions[key]: np.array(own.names) if isinstance(own, Labels) else own
            for key, own in self.cells.items()
            if key in dropped and key in self.header.positions
        }
        return replace(self, header=header, cells=cells, spare={**self.spare, **spare})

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


def split_columns(
    header: Header, columns: Mapping[int, Any]
) -> tuple[dict[str, Cells], dict[int, NDArray[Any]]]:
    """A sheet's `cells` and its `spare` columns."""
    cells: dict[str, Cells] = {
        key: Labels.of(columns[at])
        if header.titles[key].column.kind == "text"
        else np.asarray(columns[at])
        for key, at in header.positions.items()
    }
    used = set(header.positions.values())
    return cells, {at: np.asarray(column) for at, column in columns.items() if at not in used}


def empty_cells(cells: Cells) -> Bools:
    if isinstance(cells, Labels):
        return cells.empty
    return np.asarray(pd.isna(cells))


def blank_cells(cells: Cells) -> Bools:
    return empty_cells(cells) | cells_that_say(cells, "")


def cells_that_say(cells: Cells, text: str) -> Bools:
    if isinstance(cells, Labels):
        return cells.matching(lambda name: name == text)
    if cells.dtype != object:
        return np.zeros(len(cells), dtype=bool)
    return np.array([isinstance(cell, str) and cell.strip() == text for cell in cells], dtype=bool)
