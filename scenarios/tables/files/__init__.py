"""Opens a file or a DataFrame as sheets of cells, by what it holds and not by its extension."""

import glob
import os
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np
import pandas as pd

from scenarios.messages import InputError, Unused, did_you_mean, quoted, some
from scenarios.settings.sections.inputs import Input
from scenarios.tables import limits
from scenarios.tables.cells import Remark, Sheet, split_columns
from scenarios.tables.cells.load_cases import column_blocks, filled_down, named_by_block, row_blocks
from scenarios.tables.cells.rows import data_rows
from scenarios.tables.files.own_sheets import own_sheets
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
    return [part for sheet in sheets for part in _tidied(sheet, str(path.resolve()), findings)]


def _tidied(sheet: Sheet, source: str, findings: Findings) -> list[Sheet]:
    blocks = column_blocks(replace(sheet, source=source))
    tables = (data_rows(row_blocks(block, findings), findings) for block in blocks)
    return [named_by_block(filled_down(table, findings)) for table in tables]


def open_frame(frame: pd.DataFrame, wanted: Wanted, findings: Findings) -> list[Sheet]:
    if len(frame) > limits.MAX_ROWS:
        raise InputError(
            f"{FRAME} has more than the limit of {limits.MAX_ROWS:,} rows. {limits.SPLIT_IT}"
        )
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(levels) if levels else frame
    titles = [
        [re.sub(r"^Unnamed: \d+(_level_\d+)?$", "", str(name)) for name in names]
        for names in map(frame.columns.get_level_values, range(frame.columns.nlevels))
    ]
    header = replace(header_of(titles, wanted.vocabulary, range(len(titles))), body=0)
    used = header.by_position
    # Copies, so that nothing the caller does later can change the panels.
    columns = {at: frame.iloc[:, at].copy(deep=at in used) for at in range(frame.shape[1])}
    cells, spare = split_columns(header, columns)
    sheet = Sheet(FRAME, None, "", header, cells, np.arange(1, len(frame) + 1), None, True, spare)
    return _tidied(sheet, f"{FRAME} {id(frame)}", findings)


def open_one(
    source: Path | pd.DataFrame, wanted: Wanted, settings: Input, findings: Findings
) -> Sheet:
    if isinstance(source, pd.DataFrame):
        return open_frame(source, wanted, findings)[0]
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
            lambda found: _chosen(found, path, label, wanted, settings, findings),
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
    found: list[Worksheet],
    path: Path,
    label: str,
    wanted: Wanted,
    settings: Input,
    findings: Findings,
) -> tuple[list[Worksheet], list[Remark]]:
    def fits(header: Header | None) -> bool:
        return header is not None and wanted.fits(header.titles.keys())

    names = [worksheet.name for worksheet in found]
    for_programs, for_people = own_sheets(names)
    ignored = {name.casefold() for name in (*settings.ignore, *for_people)}
    tables = [w for w in found if fits(w.header) and w.name.casefold() not in ignored]
    chosen = [worksheet for worksheet in tables if not worksheet.hidden]
    if wanted.sheets:
        chosen = [w for pattern in wanted.sheets for w in _named(found, pattern, label, wanted)]
        chosen = list({worksheet.name: worksheet for worksheet in chosen}.values())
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
    skipped = [w for w in found if w.name not in {each.name for each in chosen}]
    if skipped:
        findings.lines.append(
            f"Sheets of {label} not read: {some([quoted(w.name) for w in skipped])}"
        )
    ours = for_programs | for_people
    remarks: list[Remark] = []
    for worksheet in (w for w in skipped if w.name not in ours and not settings.ignores(w.name)):
        what = f"{'hidden ' * worksheet.hidden}sheet {quoted(worksheet.name)}"
        if (lines := worksheet.prose()) is None:
            findings.unused.append(Unused((str(path.resolve()), worksheet.name, None), label, what))
        remarks += [Remark(label, what, [line]) for line in dict.fromkeys(lines or ())]
    return chosen, remarks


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
