"""Opens a file or a DataFrame as sheets of cells, by what it holds and not by its extension."""

import glob
import os
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np
import pandas as pd

from scenarios.messages import InputError, did_you_mean, quoted, some
from scenarios.settings.sections.inputs import Input
from scenarios.tables import limits
from scenarios.tables.cells import Sheet, cells_by_key, data_rows
from scenarios.tables.files.text_files import read_text_file
from scenarios.tables.files.workbooks import Worksheet, read_workbook
from scenarios.tables.findings import Findings
from scenarios.tables.headers import Header, header_of
from scenarios.tables.headers.titles import Vocabulary

FRAME = "the DataFrame"


@dataclass(frozen=True)
class Wanted:
    """The kind of table that is looked for."""

    noun: str
    example: str  # a header that would do
    vocabulary: Vocabulary
    fits: Callable[[Collection[str]], bool]  # whether a worksheet with these columns is one
    sheets: Sequence[str] = ()  # names or globs that the user gave
    only_one: bool = False


def find_files(pattern: str, folder: Path) -> list[Path]:
    """The file of this name, or else the glob's matches, with LC2 before LC10."""
    if re.search("[\0-\x1f]", pattern):  # "cases\new.csv" is valid TOML, with a line break
        raise InputError(
            f"{pattern!r}: the path holds a control character. In a scenario, write Windows "
            "paths with / or in 'single quotes'."
        )
    expanded = os.path.expanduser(pattern)  # noqa: PTH111 - Path's raises on ~$wall.xlsx
    if os.path.lexists(folder / expanded) or not re.search(r"[*?\[]", pattern):
        return [folder / expanded]
    names = glob.glob(expanded, root_dir=folder, recursive=True)  # noqa: PTH207
    paths = [folder / name for name in sorted(names, key=_natural_order)]
    paths = [path for path in paths if path.is_file() and not path.name.startswith("~$")]
    if not paths:
        raise InputError(f"No file matches '{pattern}' in {folder.resolve()}. Correct the pattern.")
    return paths


def _natural_order(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.lower())]


def open_file(
    path: Path, label: str, wanted: Wanted, settings: Input, findings: Findings
) -> list[Sheet]:
    try:
        sheets = _sheets_in(path, label, wanted, settings, findings)
    except FileNotFoundError:
        others = [other.name for other in path.parent.glob("*")]
        hint = did_you_mean(path.name, others) or " Correct the path."
        raise InputError(f"{path}: there is no such file.{hint}") from None
    except OSError as error:
        if os.path.isdir(path):  # noqa: PTH112 - Path's raises on too long a name
            remedy = f"it is a folder. Name a file, or a glob such as {path.name}/*.csv"
        elif isinstance(error, PermissionError):
            remedy = "it is locked by Excel or another program, or is not yours to read. Close it"
        else:
            remedy = f"{error.strerror}. Check the path"
        raise InputError(f"Cannot read {path}: {remedy}.") from None
    findings.files.append(path)
    return [data_rows(sheet, findings) for sheet in sheets]


def open_frame(frame: pd.DataFrame, wanted: Wanted, findings: Findings) -> Sheet:
    if len(frame) > limits.MAX_ROWS:
        raise InputError(
            f"{FRAME} has more than the limit of {limits.MAX_ROWS:,} rows. {limits.SPLIT_IT}"
        )
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(levels) if levels else frame
    titles = [" ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n in frame.columns]
    header = header_of(titles, wanted.vocabulary)
    # A copy, so that nothing the caller does later can change the panels.
    cells = cells_by_key(header, lambda position: frame.iloc[:, position].copy())
    rows = np.arange(1, len(frame) + 1)
    return data_rows(Sheet(FRAME, None, "", header, cells, rows, point_by_default=True), findings)


def open_one(
    source: Path | pd.DataFrame, wanted: Wanted, settings: Input, findings: Findings
) -> Sheet:
    if isinstance(source, pd.DataFrame):
        return open_frame(source, wanted, findings)
    return open_file(Path(source), Path(source).name, wanted, settings, findings)[0]


def _sheets_in(
    path: Path, label: str, wanted: Wanted, settings: Input, findings: Findings
) -> list[Sheet]:
    with path.open("rb") as file:
        signature = file.read(4)
    if signature == b"\xd0\xcf\x11\xe0":
        raise InputError(
            f"{label} is an old xls workbook, or has a password. Save it as plain xlsx or CSV."
        )
    if signature == b"PK\x03\x04":
        return read_workbook(
            path,
            label,
            wanted.vocabulary,
            lambda found: _chosen(found, label, wanted, findings),
            findings,
        )
    sheet = read_text_file(path, label, wanted.vocabulary, settings, findings)
    if sheet is None:
        raise _no_table(label, wanted)
    return [sheet]


def _no_table(label: str, wanted: Wanted) -> InputError:
    return InputError(
        f"{label}: no header of a {wanted.noun} table was found. It needs a row such as "
        f"'{wanted.example}'; name other headers with input.columns."
    )


def _chosen(
    found: list[Worksheet], label: str, wanted: Wanted, findings: Findings
) -> list[Worksheet]:
    def fits(header: Header | None) -> bool:
        return header is not None and wanted.fits(header.titles.keys())

    names = [worksheet.name for worksheet in found]
    tables = [worksheet for worksheet in found if fits(worksheet.header)]
    chosen = [worksheet for worksheet in tables if not worksheet.hidden]
    if wanted.sheets:
        chosen = [w for pattern in wanted.sheets for w in _named(found, pattern, label, wanted)]
        chosen = list({worksheet.name: worksheet for worksheet in chosen}.values())
    elif hidden := [quoted(worksheet.name) for worksheet in tables if worksheet.hidden]:
        findings.warnings.append(f"{label}: hidden sheets were not read: {some(hidden)}.")
    if not chosen:  # the nearest miss lets the message name the columns that it lacks
        near = [(len(w.header.titles), w) for w in found if w.header and not w.hidden]
        if not near:
            raise _no_table(f"{label} (sheets {some([*map(quoted, names)])})", wanted)
        chosen = [max(near, key=lambda item: item[0])[1]]
    if wanted.only_one and len(chosen) > 1:
        by_name = [w for w in chosen if w.name.lower().removesuffix("s") == wanted.noun]
        if not by_name:
            raise InputError(
                f"{label}: sheets {some([quoted(w.name) for w in chosen])} each hold a "
                f"{wanted.noun} table. Name the one to read '{wanted.noun}s'."
            )
        chosen = by_name[:1]
    if skipped := [quoted(name) for name in names if name not in {w.name for w in chosen}]:
        findings.lines.append(f"Sheets of {label} not read: {some(skipped)}")
    return chosen


def _named(found: list[Worksheet], pattern: str, label: str, wanted: Wanted) -> list[Worksheet]:
    matches = [w for w in found if w.name.casefold() == pattern.casefold()]
    matches = matches or [w for w in found if fnmatchcase(w.name.casefold(), pattern.casefold())]
    if not matches:
        names = some([quoted(worksheet.name) for worksheet in found], 20)
        raise InputError(f"{label} has no sheet '{pattern}'. Set input.sheet to one of {names}.")
    for worksheet in matches:
        if worksheet.header is None:
            raise _no_table(f"{label}, sheet '{worksheet.name}'", wanted)
    return matches
