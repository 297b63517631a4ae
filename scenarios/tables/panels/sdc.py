"""SDC Verifier's panel table, whose names carry the wall and the position."""

import re
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Bools, Floats
from scenarios.settings.sections.inputs import Input
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels
from scenarios.tables.cells.numbers import OTHER_MARK, parse_numbers
from scenarios.tables.headers.columns import BY_KEY
from scenarios.tables.values.column_units import stated_unit
from scenarios.units import find_unit, length_factor

_PLATE = re.compile(r"[\d.\s]*Plate\s+([^()]*?)\s*\(\s*([XYZ]\s*=[^()]*)\)", re.IGNORECASE)
_SECTION = re.compile(r"[\d.\s]*(Section\b[^()]*?)\s*(?:\([^()]*\))?", re.IGNORECASE)
_COORDINATE = re.compile(r"([XYZ])\s*=\s*([-−+]?\d+(?:[.,]\d+)?(?:E[-+]?\d+)?)", re.IGNORECASE)
_SIDES = ("length", "width")
_LARGEST_STRUCTURE_M = 500


@dataclass(frozen=True)
class SdcExport:
    sheet: Sheet  # without the sections' summary rows, and with plain names
    units: dict[str, str]  # where neither the header nor the settings give one
    group: Labels
    u: Floats
    v: Floats


def as_sdc_export(sheet: Sheet, settings: Input) -> SdcExport | None:
    """None for any other table."""
    names = sheet.labels("panel")
    if not any(name.endswith(")") and _PLATE.fullmatch(name) for name in names.names):
        return None
    is_section = names.matching(_SECTION.fullmatch)
    sections = names.renamed(lambda name: m[1] if (m := _SECTION.fullmatch(name)) else "")
    above = np.maximum.accumulate(np.where(is_section, np.arange(len(sheet)), 0))
    group = sections[above][~is_section]
    sheet, names = sheet.take(~is_section), names[~is_section]
    positions = _positions(names, group)
    u, v = positions * _position_factor(positions, settings)
    sides, side_unit = _sides(sheet, settings)
    units = {key: "m" if BY_KEY[key].kind == "length" else "Pa" for key in sheet.cells}
    cells = sheet.cells | sides | {"panel": _plain_names(names, group)}
    units |= dict.fromkeys(_SIDES, side_unit)
    return SdcExport(replace(sheet, cells=cells), units, group, np.round(u, 6), np.round(v, 6))


def _plain_names(names: Labels, group: Labels) -> Labels:
    """`1.11.1`, with the section before it where two sections share that number."""
    plain = names.renamed(lambda name: m[1] if (m := _PLATE.fullmatch(name)) else name)
    pairs, rows = np.unique(
        plain.codes.astype(np.int64) * len(group.names) + group.codes, return_inverse=True
    )
    plates, sections = np.divmod(pairs, len(group.names))
    shared = np.bincount(plates, minlength=len(plain.names)) > 1
    full = [
        f"{group.names[section]} {plain.names[plate]}" if shared[plate] else plain.names[plate]
        for plate, section in zip(plates.tolist(), sections.tolist(), strict=True)
    ]
    return Labels.of(np.array(full, dtype=object))[rows]


def _positions(names: Labels, group: Labels) -> Floats:
    """Shape (2, rows): the two coordinates in each section's plane."""
    points = np.full((len(names.names), 3), np.nan)
    for code, name in enumerate(names.names):
        for axis, number in _COORDINATE.findall(name):
            text = number.replace(",", ".").replace("−", "-")
            points[code, "XYZ".index(axis.upper())] = float(text)
    points = points[names.codes]
    positions = np.full((2, len(names)), np.nan)
    for code in np.unique(group.codes):
        own = points[group.codes == code]
        spread = np.nan_to_num(np.fmax.reduce(own) - np.fmin.reduce(own), nan=-1)
        positions[:, group.codes == code] = np.delete(own, np.argmin(spread), axis=1).T
    return positions


def _position_factor(positions: Floats, settings: Input) -> float:
    """The names' coordinates may be in m beside lengths in mm, or the other way round."""
    factor = length_factor(settings.length_unit or "m")
    if factor not in (1, 1000):
        return factor
    extent = np.fmax.reduce(positions, axis=1) - np.fmin.reduce(positions, axis=1)
    return 1 if (extent > _LARGEST_STRUCTURE_M).any() else 1000


def _sides(sheet: Sheet, settings: Input) -> tuple[dict[str, Floats], str]:
    """Lengths of 6,000 are 6.000 m or 6,000 mm alike, whatever mark the other columns use."""
    parsed = {
        key: parse_numbers(cells)
        for key in _SIDES
        if isinstance(cells := sheet.cells.get(key), np.ndarray)
    }
    unit = "mm" if any((numbers.values >= 100).any() for numbers in parsed.values()) else "m"
    sides = {}
    for key, numbers in parsed.items():
        stated = find_unit(stated_unit(sheet.header.titles[key], settings) or unit)
        values = numbers.values
        for mark in numbers.two_ways if stated and stated.symbol == "mm" else ():
            values = np.where(numbers.two_ways[mark], numbers.read_with(OTHER_MARK[mark]), values)
        # What is no number stays as it was typed, for the message.
        faulty = numbers.unreadable
        sides[key] = (
            np.where(faulty, np.asarray(sheet.cells[key]), values) if faulty.any() else values
        )
    return sides, unit


_NEIGHBOURS = 16
_ROUNDS = 20


def lengths_along_u(length: Floats, width: Floats, u: Floats, v: Floats) -> Bools:
    """The directions with which the panels of one plane overlap least. Squares run along v."""
    from scipy.spatial import KDTree

    if len(length) < 2:
        return np.not_equal(length, width)
    centres = np.column_stack([u, v])
    others = KDTree(centres).query(centres, k=min(_NEIGHBOURS + 1, len(length)))[1][:, 1:]
    # sizes[panel, way] is its extent in u and v: way 0 has the length along v, way 1 along u.
    sizes = np.stack([np.column_stack([width, length]), np.column_stack([length, width])], axis=1)
    reach = (sizes[:, None, :, None] + sizes[others][:, :, None, :]) / 2
    apart = np.abs(centres[:, None] - centres[others])[:, :, None, None]
    overlap = np.maximum(reach - apart, 0).prod(axis=-1)  # panel, neighbour, own way, its way

    # Start from what is forced whichever way the neighbours lie, then settle one at a time.
    way = overlap.min(axis=3).sum(axis=1).argmin(axis=1)
    slots = np.arange(others.shape[1])
    for _ in range(_ROUNDS):
        before = way.copy()
        for panel in np.flatnonzero(length != width):
            way[panel] = overlap[panel, slots, :, way[others[panel]]].sum(axis=0).argmin()
        if (way == before).all():
            break
    return np.asarray(way == 1)
