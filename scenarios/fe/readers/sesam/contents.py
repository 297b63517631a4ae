"""What one SESAM file holds. Stress records are cut down to membrane stresses as they pass."""

from collections import defaultdict
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common import files
from scenarios.fe.readers.sesam import database, formatted, unformatted
from scenarios.fe.readers.sesam.records import HARMLESS, WANTED, padded
from scenarios.messages import InputError

_FORMS = {".siu": unformatted, ".sin": database}
_MEMBRANE_CODES = (1, 2, 4)  # σxx, σyy, τxy
# The centres of the two faces, by the number of points, for the flat triangle and quadrilateral.
_CENTRES = {(25, 8): [2, 6], (24, 10): [2, 7]}
_LARGEST = 1e18
_CURVED_SHELLS = (26, 28)
_POINTS = {24: (10,), 25: (8,), 26: (6, 12), 28: (8, 16)}


class Contents:
    """Elements and nodes go by SESAM's internal numbers."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.names: dict[str, dict[int, str]] = defaultdict(dict)
        self.parts: dict[str, list[Floats]] = defaultdict(list)
        self.stresses: dict[int, list[tuple[Ints, Floats]]] = defaultdict(list)
        self.axes: list[tuple[Ints, Floats]] = []
        self._components: dict[int, list[int]] = {}
        self.unknown: list[str] = []
        self._complex: set[int] = set()
        self._doubtful: list[Floats] = []
        for records in _FORMS.get(files.suffix(path), formatted).records(path):
            if records.name not in WANTED and not HARMLESS.fullmatch(records.name):
                self.unknown.append(records.name)
            # Stresses that are no numbers are met later, by their shell's number.
            numbers = records.table[:, : 5 if records.name.startswith("RV") else None]
            if not (np.abs(numbers) < _LARGEST).all():
                raise InputError(f"{path}: a {records.name} record holds what is no number.")
            # A negative first field marks a record that only announces how many follow.
            real = records.table[:, 0] >= 0
            table = records.table[real]
            if not len(table):
                continue
            if records.name.startswith("TD"):
                numbers = records.table[:, 1].astype(int).tolist()
                self.names[records.name].update(zip(numbers, records.texts, strict=True))
            elif records.name == "RDSTRESS":
                for row in table.astype(int).tolist():
                    self._components[row[1]] = row[3 : 3 + row[2]]
            elif records.name == "RDPOINTS":
                self._read_axes(table)
            elif records.name == "RVSTRESS":
                self._read_stresses(table, wait=True)
            else:
                self.parts[records.name].append(table)
        self._complex = {int(row[1]) for row in self.table("RDRESREF", 6) if row[5]}
        self._complex |= {int(row[1]) for row in self.table("RDRESCMB", 3) if row[2]}
        while self._doubtful:
            self._read_stresses(self._doubtful.pop(), wait=False)
        if len(self.table("IDENT", 1)) > 1:
            raise InputError(
                f"{path}: it holds several superelements, whose positions aren't read. Export the"
                " results of one, or mesh the model as one."
            )

    def table(self, name: str, columns: int) -> Floats:
        return np.concatenate(
            [np.empty((0, columns))] + [padded(t, columns) for t in self.parts[name]]
        )

    def _read_axes(self, table: Floats) -> None:
        """The record ends in the result axes, as rows: one set, or one for each point."""
        table = padded(table, max(table.shape[1], 8))
        heads = table[:, [0, 7]].astype(np.int64)
        for length, sets in np.unique(heads, axis=0).tolist():
            rows = table[(heads == (length, sets)).all(axis=1)]
            if sets == 0:
                axes = np.broadcast_to(np.eye(3), (len(rows), 3, 3))
            elif 0 < 9 * sets < length <= table.shape[1]:
                axes = rows[:, length - 9 * sets : length].reshape(-1, sets, 3, 3).mean(axis=1)
            else:
                raise InputError(f"{self.path}: an RDPOINTS record is incomplete.")
            self.axes.append((rows[:, 2].astype(np.int64), axes))

    def _read_stresses(self, table: Floats, wait: bool) -> None:
        """With `wait`, what may be complex is put aside until the cases are known."""
        if table.shape[1] < 5 or table[:, 0].max() > table.shape[1]:
            raise InputError(f"{self.path}: an RVSTRESS record is incomplete.")
        # One sort key for the record's length, its definition and its result case.
        keys = table[:, [0, 4, 1]].astype(np.int64) @ np.array([1 << 48, 1 << 28, 1])
        for key in np.unique(keys):
            rows = table[keys == key]
            length, case, definition = (int(value) for value in rows[0, [0, 1, 4]])
            codes = self._components.get(definition, [])
            if not set(_MEMBRANE_CODES) <= set(codes) or (length - 5) % len(codes):
                continue
            values, count = rows[:, 5:length], (length - 5) // len(codes)
            could_be_complex = count % 2 == 0 and count // 2 in _POINTS.get(definition, ())
            if wait and could_be_complex:
                self._doubtful.append(rows)
                continue
            if could_be_complex and case in self._complex:
                values = values[:, ::2] + 1j * values[:, 1::2]
            points = values.reshape(len(rows), -1, len(codes))
            if definition not in _CURVED_SHELLS:
                if (centres := _CENTRES.get((definition, points.shape[1]))) is None:
                    continue
                points = points[:, centres]
            membrane = points.mean(axis=1)[:, [codes.index(code) for code in _MEMBRANE_CODES]]
            kind = np.complex64 if np.iscomplexobj(membrane) else np.float32
            self.stresses[case].append((rows[:, 2].astype(np.int32), membrane.astype(kind)))
