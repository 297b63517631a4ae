"""Says how the tables were read, so that a misreading can be seen."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats
from scenarios.messages import PanelWarning, counted, quoted, some
from scenarios.settings import Settings
from scenarios.settings.basis import Basis
from scenarios.settings.sections.inputs import Input
from scenarios.tables.cells.numbers import MARKS
from scenarios.tables.findings import Findings
from scenarios.tables.headers.titles import Vocabulary
from scenarios.tables.values import Table
from scenarios.tables.values.leftovers import account_for


def describe_tables(
    tables: Sequence[Table],
    vocabulary: Vocabulary,
    settings: Input,
    content: str,
    findings: Findings,
    compression: Collection[str] = (),
) -> None:
    """Puts its lines before those that are there."""
    sheets = [table.sheet for table in tables]
    marks = {mark for table in tables for mark in table.decimal_marks}
    forms = [sheet.form for sheet in sheets if sheet.form]
    forms += [f"decimal {name}" for name, mark in MARKS.items() if mark in marks]
    form = f" ({'; '.join(dict.fromkeys(forms))})" if forms else ""
    lengths = {sheet.label: len(sheet) for sheet in sheets}
    rows = counted(sum(lengths.values()), "row")
    lines = [f"Read {some(lengths, 4)}{form}: {rows}, {content}"]
    renamed = {
        f"{quoted(title.text)} as {key}": None
        for sheet in sheets
        for key, title in sheet.header.titles.items()
        if title.text.lower() != title.column.name
    }
    if renamed:
        lines.append(f"Columns: {some(list(renamed), 20)}")
    if units := _units(tables):
        lines.append(f"Units: {units}")
    if blocks := [sheet.header.case for sheet in sheets if sheet.header.case]:
        lines.append(f"Load cases with columns of their own: {some(dict.fromkeys(blocks))}")
    if ignored := account_for(tables, vocabulary, settings, compression, findings):
        lines.append(f"Ignored columns: {some([*map(quoted, ignored)], 20)}")
    findings.lines[:0] = lines


def _units(tables: Sequence[Table]) -> str:
    keys_by_unit: dict[str, dict[str, None]] = {}
    for table in tables:
        for key, unit in table.units.items():
            name = "strips" if key.startswith("strip_") else key
            keys_by_unit.setdefault(unit.symbol, {})[name] = None
    return "; ".join(f"{', '.join(keys)} in {unit}" for unit, keys in keys_by_unit.items())


def steel_and_pressure(
    plate: Floats, stiffener: Floats, pressure: Floats, settings: Settings
) -> tuple[str, str]:
    """Which yield stress and pressure apply. Each array is NaN where the input gives none."""

    def said(values: Floats, otherwise: str) -> str:
        low, high = (
            each.reduce(values, None, float, initial=np.nan) for each in (np.fmin, np.fmax)
        )
        given = f"{low:g}{f' to {high:g}' if low < high else ''} MPa as given"
        parts = [given] * (not np.isnan(low)) + [otherwise] * bool(np.isnan(values).any())
        return ", or ".join(parts or [otherwise])

    default = "{:g} MPa where the input has none ({})".format
    steel = said(plate, default(settings.material.yield_mpa, "material.yield_mpa"))
    return (
        f"Yield stress: {steel}; stiffeners {said(stiffener, 'as their plate')}",
        f"Pressure: {said(pressure, default(settings.loads.pressure_mpa, 'loads.pressure_mpa'))}",
    )


def unused_defaults(
    basis: Basis, names: NDArray[np.object_], has_yield: Bools, has_pressure: Bools
) -> Iterator[str]:
    """Where a zone or a case gives what the input has already. `has_pressure` is by case too."""
    pressure = "loads.pressure_mpa"
    for setting, given in (("material.yield_mpa", has_yield[:, None]), (pressure, has_pressure)):
        if len(unused := names[np.any(basis.sets(setting) & given, axis=1)]):
            fact = f"{setting} of [[zones]] or [[cases]] is NOT USED where the input gives its own"
            yield PanelWarning.of(f"{fact}: {some(unused)}.", unused, f"{fact}.")
    zones = [zone.label for zone in basis.zones if pressure in zone.changes]
    if zones and any(pressure in kind.changes for kind in basis.kinds):
        yield f"In its load cases, {pressure} of [[cases]] replaces that of zone {some(zones)}."
