"""A table of pillars and struts: a row for each, or for each in each load case."""

import re
from pathlib import Path
from typing import get_args

import numpy as np

from checks.arrays import Ints
from checks.isc.pillar import END_FACTORS
from checks.pillar_sections import PillarShape, pillar_section
from scenarios.messages import Reading, counted, quoted
from scenarios.pillar import Pillar
from scenarios.settings import Settings
from scenarios.tables.cells.load_cases import ONLY_CASE
from scenarios.tables.files import Wanted, open_one
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import PILLAR_TABLE
from scenarios.tables.headers.titles import Vocabulary
from scenarios.tables.values import Table, read_choice, read_values
from scenarios.tables.values.account import describe_tables

_REQUIRED = ("pillar", "shape", "length", "section_height", "wall", "compression_kn")
_SIZES = ("section_height", "wall", "flange_width", "flange_thickness")
_SHAPES = {shape: shape for shape in get_args(PillarShape)} | {
    **dict.fromkeys(("pipe", "chs"), "tube"),
    **dict.fromkeys(("rhs", "shs"), "box"),
    "h": "i",
}
_NEWTONS = {"N": 1.0, "kN": 1e3, "MN": 1e6}


def _newtons(table: Table, findings: Findings) -> float:
    """The sign is in the column's name, and the unit must be too."""
    title = table.sheet.header.titles["compression_kn"]
    stated = re.sub(r"(?i)(axial)?[\s_]*compression|[\W_]", "", title.text) or "".join(title.units)
    for name, factor in _NEWTONS.items():
        if stated.lower() == name.lower():
            return factor
    findings.problems.append(
        f"{table.sheet.header_place}, column {quoted(title.text)}: state its unit as N, kN or MN, "
        "as in compression_kn."
    )
    return np.nan


def _pillar(table: Table, rows: Ints, shape: str, ends: str, newtons: float) -> Pillar:
    sheet, first = table.sheet, int(rows[0])
    sizes = [float(np.nan_to_num(table.column(key)[first])) for key in _SIZES]
    cases = [sheet.labels("load_case").at(row) or ONLY_CASE for row in rows]
    if len(set(cases)) < len(cases):
        raise ValueError("it has one load case in two rows. Name each in a column load_case")
    return Pillar(
        sheet.labels("pillar").at(first),
        pillar_section(shape, *sizes),  # type: ignore[arg-type]
        float(table.column("length")[first]),
        ends or "pinned",
        float(table.column("yield")[first]),
        tuple(cases),
        np.tile(table.column("compression_kn")[rows] * newtons, (2, 1)),
    )


def read_pillars(path: Path, settings: Settings) -> tuple[list[Pillar], Reading]:
    findings, vocabulary = Findings(), Vocabulary(PILLAR_TABLE, None, settings.input.ignore)
    example = "pillar, shape, length_mm, section_height_mm, wall_mm, compression_kn"
    wanted = Wanted("pillar", example, vocabulary, {"pillar", "shape"}.issubset, only_one=True)
    sheet = open_one(path, wanted, settings.input, findings)
    table = read_values(sheet, _REQUIRED, settings.input, findings)
    shapes = read_choice(sheet, "shape", _SHAPES, findings)
    ends = read_choice(sheet, "ends", {name: name for name in END_FACTORS}, findings)
    newtons = _newtons(table, findings) if "compression_kn" in sheet else np.nan
    findings.refuse_if_problems()
    sizes = np.nan_to_num([table.column(key) for key in ("length", "yield", *_SIZES)]).T
    by_name: dict[str, list[int]] = {}
    for row, name in enumerate(sheet.labels("pillar").tolist()):
        by_name.setdefault(name, []).append(row)
    pillars = []
    for name, rows in by_name.items():
        try:
            if len({(shapes.at(row), ends.at(row), *sizes[row]) for row in rows}) > 1:
                raise ValueError("its rows differ in more than the load. Make them agree")
            own = shapes.at(rows[0]), ends.at(rows[0])
            pillars.append(_pillar(table, np.array(rows), *own, newtons))
        except ValueError as error:
            findings.problems.append(f"{sheet.where(rows[-1])}, pillar {quoted(name)}: {error}.")
    if not (table.column("compression_kn") > 0).any():
        findings.warnings.append(
            f"{sheet.label}: no pillar is in compression, so none can buckle. Is the sign right?"
        )
    describe_tables([table], vocabulary, settings.input, counted(len(pillars), "pillar"), findings)
    return pillars, findings.reading()
