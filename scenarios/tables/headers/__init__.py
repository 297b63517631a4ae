"""Finds a table's header among its first rows, with the row of units under it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from scenarios.messages import quoted
from scenarios.tables.headers.titles import NO_UNIT, Title, Vocabulary
from scenarios.units import find_unit

HEAD_ROWS = 200  # the header lies within these, and they show how the numbers are written

_RULE = re.compile(r"[-=_:+ ]{3,}")


@dataclass(frozen=True)
class Header:
    row: int  # counted from 0
    body: int  # the first row after the header and its units
    cells: tuple[str, ...]
    titles: dict[str, Title]  # by column key
    positions: dict[str, int]
    problems: tuple[str, ...] = ()

    @property
    def ignored(self) -> list[str]:
        used = set(self.positions.values())
        return [cell for index, cell in enumerate(self.cells) if cell and index not in used]


def find_header(rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> Header | None:
    """The row that names the most columns that we know; None where none names any."""
    best, most = 0, 0
    for index, row in enumerate(rows):
        if len(row) > most:
            titles = (vocabulary.recognise(cell.strip()) for cell in row)
            count = len({title.column.key for title in titles if title})
            if count > most:
                best, most = index, count
            if most >= 6:
                break  # no title row names so many
    if not most:
        return None
    header = header_of(rows[best], vocabulary, best)
    for index in range(best + 1, len(rows)):
        cells = [cell.strip() for cell in rows[index]]
        if all(not cell or _RULE.fullmatch(cell) for cell in cells):
            header = replace(header, body=index + 1)
        elif _are_units(cells, header):
            header = _with_units(header, cells, index)
        else:
            break
    return header


def header_of(row: Sequence[str], vocabulary: Vocabulary, index: int = 0) -> Header:
    cells = tuple(" ".join(cell.split()) for cell in row)
    rivals: dict[str, list[tuple[int, Title]]] = {}
    for position, cell in enumerate(cells):
        if title := vocabulary.recognise(cell):
            rivals.setdefault(title.column.key, []).append((position, title))
    titles, positions, problems = {}, {}, []
    for key, found in rivals.items():
        positions[key], titles[key] = max(found, key=lambda item: item[1].rank)
        equals = [quoted(title.text) for _, title in found if title.rank == titles[key].rank]
        if len(equals) > 1:
            problems.append(
                f"columns {' and '.join(equals)} could each be {titles[key].column.name}. "
                f"Rename or remove all but one, or choose with input.columns.{key}."
            )
    return Header(index, index + 1, cells, titles, positions, tuple(problems))


def _bare(cell: str) -> str:
    return cell.strip("()[]{} ")


def _are_units(cells: list[str], header: Header) -> bool:
    def under(*kinds: str) -> list[str]:
        wanted = [header.positions[k] for k, t in header.titles.items() if t.column.kind in kinds]
        return [_bare(cells[position]) for position in wanted if position < len(cells)]

    if all(cell != "1" and (cell in NO_UNIT or find_unit(cell)) for cell in map(_bare, cells)):
        return True
    has_number = any(re.match(r"[-+−]?[.,]?\d", cell) for cell in under("length", "stress"))
    return not has_number and any(map(find_unit, under("length", "stress")))


def _with_units(header: Header, cells: list[str], index: int) -> Header:
    titles = dict(header.titles)
    for key, position in header.positions.items():
        if position < len(cells) and (unit := _bare(cells[position])) not in NO_UNIT:
            titles[key] = replace(titles[key], units=(*titles[key].units, unit))
    return replace(header, body=index + 1, titles=titles)
