"""A row for each panel and pillar, and the bill."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from checks.working import number_text
from stiffopt.reports.bill import AMOUNTS, bill_of_materials
from stiffopt.reports.document import Block, Cell, Heading, Table, Text, subheading
from stiffopt.reports.drawing.palette import FAILING, usage_colour
from stiffopt.reports.drawing.paper import length_text
from stiffopt.reports.wording import usage_cell
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions, utilisation_text

_PANEL_COLUMNS = {
    **{"Panel": "29", "Length, width": "21", "t": "7>", "Yield": "10>", "Layout": "58"},
    **{"Spacing": "13>", "UC": "12>", "Status": "11", "Check and clause": "42"},
    **{"Load case": "24", "Weld m": "13>", "kg": "11>", "Notes": "15", "Page": "9>"},
}


def panel_notes(design: Design) -> dict[str, list[int]]:
    """Each thing that is said of any panels, with their rows."""
    said = [(flag.reason, rows) for flag, rows in design.flags]
    said += [(note, [row]) for row, note in enumerate(design.table["note"]) if note]
    notes: dict[str, list[int]] = {}
    for note, rows in said:
        notes.setdefault(note, []).extend(rows)
    return notes


def _amount(value: float, decimals: int = 0) -> str:
    return "" if pd.isna(value) else f"{value:,.{decimals}f}"


def panel_table(
    design: Design, notes: Mapping[str, list[int]], sheets: Mapping[int, str]
) -> Iterator[Block]:
    """`sheets` has the label of each panel's calculation sheet, by its row."""
    panels, ok, limits = design.study.panels, design.ok, design.verdict.limit
    numbers: dict[int, dict[str, None]] = {}
    for number, noted in enumerate(notes.values(), start=1):
        for row in noted:
            numbers.setdefault(row, {})[str(number)] = None
    layouts = descriptions(design.problem, design.layouts)
    by_group: dict[str, list[list[str | Cell]]] = {}
    for row, own in enumerate(design.table.to_dict("records")):
        by_group.setdefault(own["group"], []).append(
            [
                own["panel"],
                f"{panels.length[row]:.0f} × {panels.width[row]:.0f}",
                f"{own['thickness_mm']:g}",
                f"{panels.yield_stress[row]:g}",
                layouts[row],
                length_text(own["spacing_mm"]) if own["stiffeners"] else "",
                usage_cell(own["utilisation"], limits[row]),
                "ok" if ok[row] else Cell("FAILS", FAILING, strong=True),
                f"{own['governing_check']}, {own['governing_clause']}",
                own["governing_case"],
                _amount(own["weld_m"], 1) * bool(ok[row]),
                _amount(own["added_mass_kg"]) * bool(ok[row]),
                ", ".join(numbers.get(row, ())),
                Cell("", link=sheets[row]) if row in sheets else "",
            ]
        )
    rows: list[list[str | Cell]] = []
    for group, own_rows in by_group.items():
        title = subheading(group or "In no group", len(_PANEL_COLUMNS))
        rows += [title, *own_rows] if group or len(by_group) > 1 else own_rows
    yield Heading("Panels")
    yield Text(
        "Sizes are in mm, and the plate's yield stress in MPa. Stiffeners run along the panel's "
        "length, or “along y” along its width, and stringers cross them. The page is that of the "
        "panel's calculation sheet." + " Do not build a layout that FAILS." * (not ok.all()),
        "note",
    )
    yield Table(" ".join(_PANEL_COLUMNS.values()), list(_PANEL_COLUMNS), rows)
    if notes:
        yield Table("1 24", ("Note", ""), [[str(n), note] for n, note in enumerate(notes, start=1)])


def pillar_table(design: Design) -> Iterator[Block]:
    if design.pillars.empty:
        return
    numbers = (
        "length_mm",
        "area_mm2",
        "compression_kn",
        "stress_mpa",
        "critical_mpa",
        "safety_factor",
    )
    rows: list[list[str | Cell]] = []
    for own in design.pillars.to_dict("records"):
        row: list[str | Cell] = [own["pillar"], own["ends"]]
        row += ["" if pd.isna(own[name]) else number_text(own[name]) for name in numbers]
        if own["status"] == "not checked":
            rows.append([*row, "", Cell("NOT CHECKED", strong=True), "", own["note"]])
            continue
        passes = own["status"] == "ok"
        used = Cell(
            utilisation_text(own["utilisation"]), usage_colour(min(own["utilisation"], 1), passes)
        )
        rows.append([*row, used, "ok" if passes else "FAILS", own["governing_case"], own["note"]])
    yield Heading("Pillars and struts")
    yield Text("By ISC GD04-2019 3.5: UC = factor × stress / critical stress.", "note")
    headers = "Pillar,Ends,Length mm,Area mm²,Compression kN,Stress MPa,Critical MPa,Factor,UC"
    headers += ",Status,Load case,Note"
    yield Table("34 16 19> 17> 25> 18> 20> 12> 12> 18 26 50", headers.split(","), rows)


def bill(design: Design) -> Iterator[Block]:
    table = bill_of_materials(design)
    decimals = dict(zip(AMOUNTS, (0, 1, 0, 1, 0), strict=True))
    rows: list[list[str | Cell]] = [
        [own["profile"], own["grade"], *(_amount(own[name], decimals[name]) for name in AMOUNTS)]
        for own in table.to_dict("records")
    ]
    totals = ["Total", "", *(_amount(np.nansum(table[name]), decimals[name]) for name in AMOUNTS)]
    headers = "Profile", "Steel", "Pieces", "Length m", "Mass kg", "Weld m", "Weld cm³"
    yield Heading("Bill of materials")
    yield Table(
        "3 3.5 2> 2> 2> 2> 2>", headers, [*rows, [Cell(own, strong=True) for own in totals]]
    )
    covered = "It leaves out the panels that fail. " * (not design.ok.all())
    yield Text(f"{covered}The cut list is in handover/layouts.xlsx.", "note")
