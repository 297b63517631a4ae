"""Layouts that the user gives, in a table of their own or in the panel table."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from checks.arrays import Floats
from scenarios.messages import Reading, counted, did_you_mean
from scenarios.settings import Settings
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels
from scenarios.tables.files import Wanted, open_one
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import LAYOUT_TABLE
from scenarios.tables.headers.titles import Vocabulary
from scenarios.tables.values import Table, read_choice, read_values
from scenarios.tables.values.account import describe_tables
from scenarios.tables.values.panel_index import PanelIndex
from scenarios.text import as_cell_text

_YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1", "1.0", "x", "ja", "sann", "waar"), "yes")
_YES_OR_NO |= dict.fromkeys(("no", "n", "false", "0", "0.0", "nei", "nee", "usann", "onwaar"), "no")
_NO_PROFILE = frozenset({"-", "–", "—", "none", "0"})
_PLAIN_NUMBER = re.compile(r"\d+([.,]\d+)?([eE][+-]?\d{1,2})?")


@dataclass(frozen=True)
class GivenLayout:
    """Profiles are named as typed, and "" for none. `where` is the file and row, for messages."""

    panel: str
    stiffeners: int
    profile: str
    stringers: int
    stringer_profile: str
    direction: str
    confirmed: bool
    where: str
    # The plate and the spacing, where a table says.
    sized_for: float = field(default=math.nan, compare=False)
    spacing: float = field(default=math.nan, compare=False)
    # A study's point is chosen as a whole, so it asks to be kept though nobody has confirmed it.
    keep: bool = field(default=False, compare=False)
    is_new_plate: bool = field(default=False, compare=False)  # the study chose `sized_for`
    is_net: bool = field(default=False, compare=False)  # `sized_for` is after corrosion


def read_layouts(
    source: Path | pd.DataFrame, panel_names: Sequence[str], settings: Settings
) -> tuple[list[GivenLayout], Reading]:
    """A layout for each panel that the table names, in the table's order."""
    findings = Findings()
    vocabulary = Vocabulary(LAYOUT_TABLE, settings.input.columns, settings.input.ignore)
    wanted = Wanted(
        "layout",
        "panel, stiffeners, profile, stringers",
        vocabulary,
        lambda keys: "panel" in keys and "stiffeners" in keys,
        only_one=True,
    )
    sheet = open_one(source, wanted, settings.input, findings)
    sheet.require(["stiffeners"], findings)
    known = set(panel_names)
    if "panel" in sheet:
        # A name that truly begins with an apostrophe has lost it with the guard.
        names = sheet.labels("panel").renamed(
            lambda name: (
                as_cell_text(name) if name not in known and as_cell_text(name) in known else name
            )
        )
        sheet = replace(sheet, cells=sheet.cells | {"panel": names})
        findings.problems += sheet.about(
            names.matching(lambda name: name and name not in known),
            "panel",
            lambda row: (
                f"there is no panel {sheet.shown('panel', row)}.{_hint(names.at(row), known)}"
            ),
        )
    table = read_values(sheet, ["panel"], settings.input, findings)
    layouts = _with_point_marks(
        layouts_in([table], PanelIndex([sheet], findings), findings), sheet, findings
    )
    describe_tables([table], vocabulary, settings.input, counted(len(layouts), "layout"), findings)
    return layouts, findings.reading()


def _with_point_marks(
    layouts: list[GivenLayout], sheet: Sheet, findings: Findings
) -> list[GivenLayout]:
    def panels_where(cells: Labels, word: str) -> set[str]:
        return set(map(names.at, np.flatnonzero(cells.matching(lambda own: own == word)).tolist()))

    def says_yes(key: str) -> set[str]:
        if key not in sheet:
            return set()
        return panels_where(read_choice(sheet, key, _YES_OR_NO, findings), "yes")

    names, titles = sheet.labels("panel"), sheet.header.cells
    keep, new_plate = says_yes("keep"), says_yes("needs_new_fe_run")
    # Before there was a column `keep`, a trade point's file was known only by how it ended.
    is_early_point = titles[-3:] == ("needs_new_fe_run", "confirmed", "note")
    if is_early_point and not any(layout.confirmed for layout in layouts):
        keep = panels_where(sheet.labels("status"), "ok")
    is_net = is_early_point and "net_thickness_mm" not in titles  # as releases 0.1 and 0.2 wrote
    return [
        replace(one, keep=one.panel in keep, is_new_plate=one.panel in new_plate, is_net=is_net)
        for one in layouts
    ]


def _as_number(text: str) -> float:
    return float(text.replace(",", ".")) if _PLAIN_NUMBER.fullmatch(text) else math.nan


def _size(sheet: Sheet, key: str, row: int, findings: Findings) -> float:
    """In mm; NaN where the table gives none."""
    text = sheet.labels(key).at(row) if key in sheet else ""
    size = _as_number(text.removesuffix("mm").strip())
    if math.isnan(size) and text and text.lower() not in _NO_PROFILE:
        findings.warnings.append(
            f"{sheet.where(row)}, column {sheet.title(key)}: {sheet.shown(key, row)} is NOT USED. "
            "Write a plain number of millimetres."
        )
    return size


def _hint(name: str, known: set[str]) -> str:
    number = _as_number(name)
    if not math.isnan(number) and (same := sorted(k for k in known if _as_number(k) == number)):
        return f" Excel may have made a number of '{same[0]}': format the column as text."
    return f"{did_you_mean(name, known)} Correct the name, or remove the row."


def layouts_in(tables: Sequence[Table], index: PanelIndex, findings: Findings) -> list[GivenLayout]:
    """One for each panel of the index; a bare plate where all its layout cells are empty."""
    distinct: dict[GivenLayout, int] = {}
    columns = [
        _layout_codes(table, distinct, findings) if "stiffeners" in table.sheet else None
        for table in tables
    ]
    kinds = list(distinct)
    found = index.agreed(
        "stiffeners", columns, lambda code: _described(kinds[int(code)]), np.zeros(len(index))
    )
    confirmed = not any(_marks_rows(table.sheet) for table in tables)
    layouts = []
    for panel, (name, code) in enumerate(zip(index.names, found.values.tolist(), strict=True)):
        if np.isnan(code):
            layouts.append(
                GivenLayout(name, 0, "", 0, "", "x", confirmed, index.first_place(panel))
            )
        else:
            sheet, row = index.sheets[found.sheet[panel]], found.row[panel]
            plate, spacing = (
                _size(sheet, key, row, findings) for key in ("sized_for", "spacing_mm")
            )
            own = replace(kinds[int(code)], panel=name, where=sheet.where(row))
            layouts.append(replace(own, sized_for=plate, spacing=spacing))
    return layouts


def _marks_rows(sheet: Sheet) -> bool:
    """If not, all its layouts count as confirmed."""
    return "confirmed" in sheet or "keep" in sheet


def _described(layout: GivenLayout) -> str:
    stringers = f" and {counted(layout.stringers, 'stringer')} {layout.stringer_profile}".rstrip()
    return (
        f"{counted(layout.stiffeners, 'stiffener')} {layout.profile}".rstrip()
        + f" along {layout.direction}{stringers if layout.stringers else ''}"
        + ("" if layout.confirmed else " (not confirmed)")
    )


def _layout_codes(table: Table, distinct: dict[GivenLayout, int], findings: Findings) -> Floats:
    """Each row's place in `distinct`, which grows; NaN for a row that says nothing."""
    sheet = table.sheet
    stiffeners, stringers = table.column("stiffeners"), table.column("stringers")
    profile, stringer_profile = (
        sheet.labels(key).renamed(lambda name: "" if name.lower() in _NO_PROFILE else name)
        for key in ("profile", "stringer_profile")
    )
    direction = read_choice(sheet, "direction", {"x": "x", "y": "y"}, findings)
    confirmed = read_choice(sheet, "confirmed", _YES_OR_NO, findings)
    _refuse_halves(table, profile, stringer_profile, findings)
    no_layout = sheet.labels("status").matching(lambda word: word.lower() == "no-layout")
    # A no-layout row holds the closest layout, which fails: only a plain yes keeps it.
    is_confirmed = ~no_layout
    if _marks_rows(sheet):
        is_confirmed = confirmed.matching(lambda word: word == "yes")
        is_confirmed &= ~(no_layout & np.isnan(stiffeners))
    parts = pd.DataFrame(
        {
            "stiffeners": np.nan_to_num(stiffeners),
            "profile": profile.codes,
            "stringers": np.nan_to_num(stringers),
            "stringer_profile": stringer_profile.codes,
            "direction": direction.codes,
            "confirmed": is_confirmed,
        }
    )
    groups = parts.groupby(list(parts.columns), sort=False).ngroup().to_numpy()
    places = []
    for row in np.unique(groups, return_index=True)[1].tolist():
        count, across = int(parts["stiffeners"].iat[row]), int(parts["stringers"].iat[row])
        layout = GivenLayout(
            panel="",
            stiffeners=count,
            profile=profile.at(row) if count else "",
            stringers=across,
            stringer_profile=stringer_profile.at(row) if across else "",
            direction=direction.at(row) or "x",
            confirmed=bool(is_confirmed[row]),
            where="",
        )
        places.append(distinct.setdefault(layout, len(distinct)))
    silent = np.isnan(stiffeners) & ~no_layout & confirmed.empty
    return np.where(silent, np.nan, np.array(places, dtype=float)[groups])


def _refuse_halves(
    table: Table, profile: Labels, stringer_profile: Labels, findings: Findings
) -> None:
    sheet = table.sheet
    stiffeners, stringers = table.column("stiffeners"), table.column("stringers")
    no_count = table.empty("stiffeners")
    findings.problems += sheet.about(
        (stiffeners > 0) & profile.empty,
        "profile",
        lambda row: "stiffeners need a profile. Name one, such as HP200x10.",
    )
    findings.problems += sheet.about(
        (stringers > 0) & (no_count | (stiffeners == 0)),
        "stringers",
        lambda row: "stringers carry stiffeners, and there are none. Add stiffeners, or write 0.",
    )
    for key, named in (("stiffeners", profile), ("stringers", stringer_profile)):
        findings.problems += sheet.about(
            table.empty(key) & ~named.empty,
            key,
            lambda row: "the cell is empty, but a profile is named. Write the count, or 0.",
        )
