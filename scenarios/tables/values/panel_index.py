"""Numbers the panels of several tables, and finds what all rows of a panel agree on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.messages import quoted
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels, first_rows
from scenarios.tables.findings import Findings


@dataclass(frozen=True)
class Agreed:
    """For each panel: the value, NaN where no row has one, and the first row that gives it."""

    values: Floats
    sheet: Ints
    row: Ints


class PanelIndex:
    def __init__(self, sheets: Sequence[Sheet], findings: Findings) -> None:
        self.sheets = sheets
        self._findings = findings
        index: dict[str, int] = {}
        self.codes = [sheet.labels("panel").codes_in(index) for sheet in sheets]
        self.names = list(index)
        self._nameless = index.get("", -1)  # refused elsewhere, and no one panel
        self._first_rows = [first_rows(codes, len(index)) for codes in self.codes]

    def __len__(self) -> int:
        return len(self.names)

    def first_place(self, panel: int) -> str:
        return next(
            sheet.where(rows[panel])
            for sheet, rows in zip(self.sheets, self._first_rows, strict=True)
            if rows[panel] >= 0
        )

    def agreed(
        self,
        key: str,
        columns: Sequence[Floats | None],
        show: Callable[[float], str],
        tolerance: Floats | None = None,
    ) -> Agreed:
        """`columns` has the values in each sheet. Empty cells agree with anything."""
        found = Agreed(np.full(len(self), np.nan), *np.zeros((2, len(self)), dtype=np.intp))
        for number, values in enumerate(columns):
            if values is None:
                continue
            codes, first = self.codes[number], self._first_rows[number]
            if np.isnan(values).any():
                given = np.flatnonzero(~np.isnan(values))
                first = np.append(given, -1)[first_rows(codes[given], len(self))]
            new = np.isnan(found.values) & (first >= 0)
            found.values[new] = values[first[new]]
            found.sheet[new], found.row[new] = number, first[new]
            self._refuse_others(key, number, values, found, show, tolerance)
        return found

    def agreed_labels(self, key: str, columns: Sequence[Labels | None]) -> list[str]:
        index = {"": 0}
        codes = [None if labels is None else labels.codes_in(index) for labels in columns]
        names = list(index)
        found = self.agreed(
            key,
            [None if column is None else np.where(column, column, np.nan) for column in codes],
            lambda code: quoted(names[int(code)]),
            np.zeros(len(self)),
        )
        return [names[int(code)] for code in np.nan_to_num(found.values).tolist()]

    def _refuse_others(
        self,
        key: str,
        number: int,
        values: Floats,
        found: Agreed,
        show: Callable[[float], str],
        tolerance: Floats | None,
    ) -> None:
        codes = self.codes[number]
        expected = found.values[codes]
        if (values == expected).all():
            return
        allowed = 1e-6 * np.abs(expected) if tolerance is None else tolerance[codes]

        def cause(row: int) -> str:
            panel = codes[row]
            other = self.sheets[found.sheet[panel]].where(found.row[panel])
            return (
                f"panel {quoted(self.names[panel])} has {show(values[row])} here, but "
                f"{show(expected[row])} in {other}. Make its rows agree, or give different "
                "panels different names."
            )

        differs = (np.abs(values - expected) > allowed) & (codes != self._nameless)
        self._findings.problems += self.sheets[number].about(differs, key, cause)
