"""The panel table: from files or a DataFrame to arrays of panels × load cases."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Floats
from optimizer.panels import Panels
from scenarios.messages import PanelWarning, Reading, counted, quoted, some
from scenarios.settings import Settings
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY, LAYOUT, MOST_STRIPS, PANEL_TABLE
from scenarios.tables.headers.titles import MAPPED, Vocabulary
from scenarios.tables.layouts import GivenLayout, layouts_in
from scenarios.tables.panels.case_grid import CaseGrid, arrange_cases, warn_of_missing_cases
from scenarios.tables.panels.flags import flagged_in, look_at
from scenarios.tables.panels.misreadings import (
    Sign,
    check_magnitude,
    check_pressure,
    check_signs,
    table_sign,
)
from scenarios.tables.panels.properties import leave_unchecked, panel_properties, warn_of_overlaps
from scenarios.tables.panels.sources import Source, open_sources
from scenarios.tables.values import Table, divide_line_loads
from scenarios.tables.values.account import describe_tables
from scenarios.tables.values.column_units import warn_of_overruled_units
from scenarios.tables.values.panel_index import PanelIndex


@dataclass(frozen=True)
class PanelTable:
    panels: Panels
    layouts: list[GivenLayout] | None  # one for each panel, where the table has layout columns
    reading: Reading
    # A geometry table's pressure for each panel, until `apply_loads` has put it in the cases.
    panel_pressure: Floats | None = None
    from_model: bool = False  # the default pressure is in it, and the reading says so already


def read_panels(settings: Settings, folder: Path, frame: pd.DataFrame | None = None) -> PanelTable:
    """What the tables say, for `apply_loads`. Yield and pressure are NaN where they give none."""
    findings = Findings()
    vocabulary = Vocabulary(PANEL_TABLE, settings.input.columns, settings.input.ignore)
    sources = open_sources(settings, Path(folder), frame, vocabulary, findings)
    tables = [source.table for source in sources]
    loaded = [number for number, source in enumerate(sources) if source.cases is not None]
    if not loaded:
        findings.problems = findings.problems or ["input.panels names no table with stresses."]
        findings.refuse_if_problems()
    _refuse_unused_mappings(tables, vocabulary, findings)
    index = PanelIndex([table.sheet for table in tables], findings)
    properties = panel_properties(sources, index, findings)
    for table, codes in zip(tables, index.codes, strict=True):
        divide_line_loads(table, properties["thickness"], codes, findings)
    panel_pressure = _panel_pressure(sources, index)
    has_layouts = any("stiffeners" in table.sheet for table in tables)
    layouts = layouts_in(tables, index, findings) if has_layouts else None
    load_tables = [tables[number] for number in loaded]
    signs = _signs([sources[number] for number in loaded], settings, findings)
    check_magnitude(load_tables, settings, findings)
    check_pressure(tables, findings)
    warn_of_overruled_units(index.sheets, settings.input, findings)
    grid = arrange_cases(
        [table.sheet for table in load_tables],
        [index.codes[number] for number in loaded],
        [source.cases for source in sources if source.cases is not None],
        index.names,
        findings,
    )
    panels = Panels(
        **{name: values[grid.panels] for name, values in properties.items()},
        case_count=grid.case_count,
        case_codes=grid.case_codes,
        case_names=grid.case_names,
        **_stresses(load_tables, signs, grid),
    )
    panels = _with_joined_pressures(panels, sources, panel_pressure[grid.panels], findings)
    _warn_of_gaps(load_tables, index, grid, findings)
    findings.warnings += look_at(flagged_in(index.sheets))
    if len(grid.panels) < len(index):
        unloaded = {name: np.delete(own, grid.panels, axis=0) for name, own in properties.items()}
        leave_unchecked(unloaded, findings)
    # Our own extraction's triangles stand as rectangles, which do overlap.
    if not any("outline" in table.sheet.header.cells for table in tables):
        warn_of_overlaps(panels, findings)
    cases = f"{counted(len(grid.case_names), 'load case')} ({some(grid.case_names, 5)})"
    content = f"{counted(len(panels), 'panel')}, {cases}"
    taken = sorted({sign.compression for sign in signs})
    describe_tables(tables, vocabulary, settings.input, content, findings, taken)
    return PanelTable(
        panels,
        layouts and [layouts[panel] for panel in grid.panels.tolist()],
        findings.reading(),
        None if np.isnan(panel_pressure).all() else panel_pressure[grid.panels],
    )


def _refuse_unused_mappings(
    tables: Sequence[Table], vocabulary: Vocabulary, findings: Findings
) -> None:
    """A slip in input.columns would otherwise lose an optional column, or read another."""
    titles = [title for table in tables for title in table.sheet.header.titles.values()]
    used = {t.column.key for t in titles if t.rank == MAPPED or t.text == t.column.name}
    for key, header in vocabulary.wanted.items():
        if header and key not in used and BY_KEY[key] not in LAYOUT:
            sheet = tables[0].sheet
            findings.problems.append(
                f"input.columns.{key}: {sheet.label} has no column {quoted(header)}. "
                f"It has {some([quoted(cell) for cell in sheet.header.cells if cell], 20)}."
            )


def _panel_pressure(sources: Sequence[Source], index: PanelIndex) -> Floats:
    columns = [
        None if s.cases or "load_case" in s.table.sheet else s.table.numbers.get("pressure")
        for s in sources
    ]
    return index.agreed("pressure", columns, lambda value: f"{value:.10g} MPa").values


def _with_joined_pressures(
    panels: Panels, sources: Sequence[Source], by_panel: Floats, findings: Findings
) -> Panels:
    """From tables of pressure by panel and load case. Those by panel alone are defaults."""
    tables = [s.table for s in sources if s.cases is None and "pressure" in s.table.numbers]
    if not tables:
        return panels
    rows, columns = np.nonzero(panels.real_cases)
    places = pd.MultiIndex.from_arrays([panels.names[rows], panels.case_name(rows, columns)])
    values = panels.pressure[rows, columns]
    for table in (table for table in tables if "load_case" in table.sheet):
        sheet, given = table.sheet, table.numbers["pressure"]
        at = places.get_indexer(
            pd.MultiIndex.from_arrays([sheet.labels(k).tolist() for k in ("panel", "load_case")])
        )
        new = (at >= 0) & np.isnan(values[at])
        values[at[new]] = given[new]
        findings.problems += sheet.about(
            at < 0, "load_case", lambda row: "no table has stresses for this panel and load case."
        )
        findings.problems += sheet.about(
            (at >= 0) & (np.abs(values[at] - given) > 1e-6 * np.abs(given)),
            "pressure",
            lambda row: "another row gives this panel and load case another pressure. Keep one.",
        )
    pressure = np.empty(panels.pressure.shape)
    pressure[rows, columns] = values
    pressure = np.where(panels.real_cases, pressure, pressure[:, :1])
    named = some([table.sheet.label for table in tables], 3)
    for odd, cause in (
        (np.isnan(pressure) & np.isnan(by_panel[:, None]), "none, so loads.pressure_mpa applies"),
        (
            np.abs(by_panel[:, None]) > np.abs(pressure),
            "more than the stress table, whose own is used",
        ),
    ):
        if len(names := panels.names[np.any(odd, axis=1)]):
            text = f"{named}: as pressure on {some(names)}, it gives {cause}."
            reason = f"As its pressure, {named} gives {cause}."
            findings.warnings.append(PanelWarning.of(text, names, reason))
    return replace(panels, pressure=pressure)


def _signs(sources: Sequence[Source], settings: Settings, findings: Findings) -> list[Sign]:
    if any(source.sdc for source in sources):
        findings.lines.append(
            "Recognised as an SDC Verifier panel table: positions come from the names, and the "
            "Section rows are summaries, not panels"
        )
    setting = settings.input.compression
    signs = [table_sign(s.table, setting, s.sdc is not None, findings) for s in sources]
    check_signs([source.table for source in sources], signs, findings)
    return signs


def _stresses(tables: Sequence[Table], signs: Sequence[Sign], grid: CaseGrid) -> dict[str, Any]:
    def normal(key: str) -> Floats:
        # 0 - x leaves no minus zero.
        return grid.arranged(
            [
                table.column(key) if sign.factor > 0 else 0.0 - table.column(key)
                for table, sign in zip(tables, signs, strict=True)
            ]
        )

    present = {key for table in tables for key in table.numbers}
    stresses = {key: grid.arranged([t.column(key) for t in tables]) for key in ("tau", "pressure")}
    for axis in "xy":
        stresses[f"sigma_{axis}"] = edge = normal(f"sigma_{axis}")
        if f"sigma_{axis}2" in present:
            other = normal(f"sigma_{axis}2")
            stresses[f"sigma_{axis}2"] = np.where(np.isnan(other), edge, other)
        strips = [f"strip_{axis}_{count}" for count in range(1, MOST_STRIPS + 1)]
        while strips and strips[-1] not in present:
            strips.pop()
        if strips:
            stresses[f"strip_{axis}"] = np.stack([normal(key) for key in strips], axis=-1)
    return stresses


def _warn_of_gaps(
    tables: Sequence[Table], index: PanelIndex, grid: CaseGrid, findings: Findings
) -> None:
    one_table_per_wall = grid.case_codes.shape[1] == 1 and not any(
        "load_case" in table.sheet for table in tables
    )
    if not one_table_per_wall:
        warn_of_missing_cases(grid, index.names, findings)
    for table in tables:
        if "pressure" in table.sheet:
            findings.warnings += table.sheet.about(
                table.empty("pressure"),
                "pressure",
                lambda row: "the cell is empty, so loads.pressure_mpa applies. Write 0 for none.",
            )
