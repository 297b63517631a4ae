"""Opens everything that input.panels and input.geometry name."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

import pandas as pd

from scenarios.messages import InputError
from scenarios.settings import Settings
from scenarios.tables import limits
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels, clean_name
from scenarios.tables.cells.load_cases import ONLY_CASE
from scenarios.tables.files import Wanted, find_files, open_file, open_frame
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import FORMS, LAYOUT, LOADS, REQUIRED_SIZES, REQUIRED_STRESSES
from scenarios.tables.headers.titles import Vocabulary
from scenarios.tables.panels.sdc import SdcExport, as_sdc_export
from scenarios.tables.panels.steel import grades_for_yield, read_grades
from scenarios.tables.values import Table, read_values
from scenarios.tables.values.column_units import stated_unit
from scenarios.units import find_unit

# A table of these by panel is joined to the others.
_JOINED = (
    "pressure",
    "yield",
    "stiffener_yield",
    "grade",
    "stiffener_grade",
    *(c.key for c in FORMS),
)


@dataclass(frozen=True)
class Source:
    table: Table
    cases: Labels | None  # None in a table without stresses
    sdc: SdcExport | None

    @property
    def is_geometry(self) -> bool:
        return self.cases is None and not _is_joined(self.table.sheet.cells)


def open_sources(
    settings: Settings,
    folder: Path,
    frame: pd.DataFrame | None,
    vocabulary: Vocabulary,
    findings: Findings,
) -> list[Source]:
    example = (
        "panel, load_case, length_mm, width_mm, thickness_mm, sigma_x_mpa, sigma_y_mpa, tau_mpa"
    )
    wanted = Wanted("panel", example, vocabulary, _is_panel_table, settings.input.sheet)
    sheets = _geometry_sheets(settings, folder, wanted, findings)
    geometry_count = len(sheets)
    if frame is not None:
        sheets += open_frame(frame, wanted, findings)
    for path in _panel_files(settings, folder, wanted, findings) if frame is None else []:
        with findings.collecting():
            found = open_file(path, _label(path, folder), wanted, settings.input, findings)
            seen = {sheet.label for sheet in sheets[:geometry_count]}
            sheets += [s for s in found if _has_stresses(s.cells) or s.label not in seen]
        if sum(map(len, sheets)) > limits.MAX_ROWS:
            raise InputError(
                f"The tables up to {path.name} have more than the limit of {limits.MAX_ROWS:,} "
                f"rows. {limits.SPLIT_IT}"
            )
    loaded = [_has_stresses(sheet.cells) for sheet in sheets]
    if not any(loaded) and not findings.problems:
        loaded = [number >= geometry_count for number in range(len(sheets))]
    apart = [sheet for sheet, has in zip(sheets, loaded, strict=True) if not has]
    sizes_apart = not all(_is_joined(sheet.cells) for sheet in apart)
    sizes_apart |= bool(findings.problems and settings.input.geometry)
    names = iter(_case_names([s for s, has in zip(sheets, loaded, strict=True) if has]))
    return [
        _source(sheet, next(names) if has else None, sizes_apart, settings, findings)
        for sheet, has in zip(sheets, loaded, strict=True)
    ]


def _has_stresses(keys: Collection[str]) -> bool:
    return any(key in keys for key in REQUIRED_STRESSES)


def _has_sizes(keys: Collection[str]) -> bool:
    return "panel" in keys and "length" in keys and "width" in keys


def _is_joined(keys: Collection[str]) -> bool:
    sized = "length" in keys or "width" in keys
    return "panel" in keys and not sized and any(key in keys for key in _JOINED)


def _is_panel_table(keys: Collection[str]) -> bool:
    # A sheet that lacks a column or two must be refused, not passed over with its load case.
    stresses = sum(key in keys for key in REQUIRED_STRESSES)
    return stresses >= (1 if "panel" in keys else 2) or _has_sizes(keys) or _is_joined(keys)


def _label(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else str(path)


def _geometry_sheets(
    settings: Settings, folder: Path, wanted: Wanted, findings: Findings
) -> list[Sheet]:
    sheets: list[Sheet] = []
    wanted = replace(wanted, fits=_has_sizes, sheets=())
    with findings.collecting():
        for path in find_files(settings.input.geometry, folder) if settings.input.geometry else []:
            sheets += open_file(path, _label(path, folder), wanted, settings.input, findings)
    loads = [column.key for column in LOADS]
    return [
        sheet.without([*loads, "load_case"]) if _has_stresses(sheet.cells) else sheet
        for sheet in sheets
    ]


def _panel_files(
    settings: Settings, folder: Path, wanted: Wanted, findings: Findings
) -> list[Path]:
    if not settings.input.panels:
        raise InputError('No panel table is named. Set input.panels, as in panels = "wall.csv".')
    files: dict[Path, Path] = {}
    for pattern in settings.input.panels:
        with findings.collecting():
            found = find_files(pattern, folder)
            for path in found:
                if len(found) == 1 or not _serves_otherwise(path, settings, folder, wanted):
                    files.setdefault(path.resolve(), path)
    return list(files.values())


def _serves_otherwise(path: Path, settings: Settings, folder: Path, wanted: Wanted) -> bool:
    """True for the scenario's layouts, profiles or geometry where `*.csv` has caught them."""
    own = settings.input
    names = (own.geometry, own.layouts, own.pillars, settings.catalogue.file, settings.search.keep)
    if path.resolve() not in {(folder / name).resolve() for name in names if name}:
        return False
    try:
        sheets = open_file(path, path.name, wanted, own, Findings())
    except InputError:
        return True
    return not any(_has_stresses(sheet.cells) for sheet in sheets)


def _case_names(sheets: list[Sheet]) -> list[str]:
    """What the load case of each table is called if it has no column for it."""
    if len(sheets) < 2:
        return [ONLY_CASE] * len(sheets)
    files = list(dict.fromkeys(sheet.file for sheet in sheets))
    short = [PurePath(file).stem for file in files]
    if len(set(short)) < len(files):
        short = [PurePath(file).parent.name for file in files]
    if len(set(short)) < len(files) or "" in short:
        short = files
    by_file = dict(zip(files, short, strict=True))
    if len(files) == len(sheets):
        return [by_file[sheet.file] for sheet in sheets]
    worksheets = [sheet.worksheet or by_file[sheet.file] for sheet in sheets]
    if len(set(worksheets)) == len(sheets):
        return worksheets
    return [f"{by_file[sheet.file]} {sheet.worksheet or ''}".strip() for sheet in sheets]


def _false_positions(sheet: Sheet, settings: Settings) -> list[str]:
    """A column U or V without a unit of length is a unity check or a force, not a position."""
    titles = [sheet.header.titles[key] for key in "uv" if key in sheet]
    units = {
        title.column.key: find_unit(stated_unit(title, settings.input) or "") for title in titles
    }
    return [key for key, unit in units.items() if unit is None or unit.quantity != "length"]


def _source(
    sheet: Sheet, case: str | None, sizes_apart: bool, settings: Settings, findings: Findings
) -> Source:
    if "stiffeners" not in sheet:
        sheet = sheet.without(column.key for column in LAYOUT)
    sheet = sheet.without(_false_positions(sheet, settings))
    sdc = as_sdc_export(sheet, settings.input)
    sheet = sdc.sheet if sdc else sheet
    sheet = grades_for_yield(sheet)
    required = ["panel", *["load_case"] * ("load_case" in sheet)]
    if case is not None or not _is_joined(sheet.cells):
        required += REQUIRED_SIZES * (case is None or not sizes_apart)
        required += REQUIRED_STRESSES * (case is not None or "load_case" in sheet)
    table = read_values(sheet, required, settings.input, findings, sdc.units if sdc else None)
    read_grades(table, findings)
    if case is None:
        return Source(table, None, sdc)
    one_case = Labels.repeated(clean_name(case), len(sheet))
    return Source(table, sheet.labels("load_case") if "load_case" in sheet else one_case, sdc)
