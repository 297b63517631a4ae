"""Finds a table's header among its first rows: one row or several, with any row of units."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from scenarios.messages import quoted
from scenarios.tables.headers.stacks import by_load_case, read_stack
from scenarios.tables.headers.titles import NO_UNIT, Title, Vocabulary
from scenarios.text import is_number
from scenarios.units import find_unit

HEAD_ROWS = 200  # the header lies within these, and they show how the numbers are written

_MOST_STACKED = 3
_AMOUNT = re.compile(r"(?<![\w^/])\d")
_RULE = re.compile(r"[-=_:+ ]{3,}")

Rows: TypeAlias = Sequence[Sequence[str]]
Merged: TypeAlias = Mapping[tuple[int, int], str]  # by row and column, what a merged cell shows


@dataclass(frozen=True)
class Header:
    row: int  # counted from 0
    body: int  # the first row after the header and its units
    cells: tuple[str, ...]  # each column's title, from all its rows
    titles: dict[str, Title]  # by column key
    positions: dict[str, int]
    problems: tuple[str, ...] = ()
    # Where each load case has columns of its own: this one's name, and the others' headers.
    case: str = ""
    others: tuple["Header", ...] = ()
    head: Rows = ()  # the rows down to `body`, as they stand

    @property
    def ignored(self) -> list[str]:
        used = self.by_position
        return [cell for index, cell in enumerate(self.cells) if cell and index not in used]

    @property
    def by_position(self) -> dict[int, Title]:
        """In all load cases."""
        parts = (self, *self.others)
        return {part.positions[key]: title for part in parts for key, title in part.titles.items()}

    def column_texts(self, at: int) -> list[str]:
        """Its title, and what stands between that and its first number."""
        cells = (
            cell.strip() for row in (self.cells, *self.head[self.row :]) for cell in row[at:][:1]
        )
        title, *others = *cells, ""
        return [title, *(cell for cell in others if cell not in title)]

    def with_units(self, units: Mapping[int, str]) -> "Header":
        titles = {
            key: replace(title, units=(*title.units, units[at])) if at in units else title
            for key, title in self.titles.items()
            for at in [self.positions[key]]
        }
        return replace(self, titles=titles, others=tuple(o.with_units(units) for o in self.others))


def find_header(
    rows: Rows, vocabulary: Vocabulary, merged: Merged | None = None, *, stacked: bool = True
) -> Header | None:
    """From the row that names the most columns that we know; None where none names any.

    `stacked` is False where cells can't be told to stand over each other.
    """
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
    header = header_of(rows, vocabulary, range(best, best + 1), merged)
    for first, last in _stacks(rows, best) if stacked else ():
        taller = header_of(rows, vocabulary, range(first, last + 1), merged)
        # A row of units below is read afterwards, as it may hold some that we don't know.
        compared = 3 if last < header.body else 2
        # `Design pressure: 25 kPa` above a whole header is a remark, and gives no column a unit.
        if any(_AMOUNT.search(cell) for row in rows[first:best] for cell in row):
            compared = 2
        ours, theirs = _merit(header)[:compared], _merit(taller)[:compared]
        # `Stiffener` over `Grade` makes another column of it.
        if theirs > ours or (theirs == ours and taller.titles.keys() != header.titles.keys()):
            header = taller
    for index in range(header.body, len(rows)):
        cells = [cell.strip() for cell in rows[index]]
        if all(not cell or _RULE.fullmatch(cell) for cell in cells):
            header = replace(header, body=index + 1)
        elif _are_units(cells, header):
            units = {at: _bare(cell) for at, cell in enumerate(cells) if _bare(cell) not in NO_UNIT}
            header = replace(header.with_units(units), body=index + 1)
        else:
            break
    return replace(header, head=rows[: header.body])


def _stacks(rows: Rows, main: int) -> Iterator[tuple[int, int]]:
    """The first and last row of each stack that might be the header, the lowest stacks first."""
    for height in range(1, _MOST_STACKED):
        for first in range(max(0, main - height), min(main, len(rows) - 1 - height) + 1):
            below = (cell for row in rows[main + 1 : first + height + 1] for cell in row)
            if any(map(str.strip, rows[first])) and not any(map(is_number, below)):
                yield first, first + height


def _merit(header: Header) -> tuple[int, int, int]:
    titles = header.by_position.values()
    units = sum(len(title.units) + bool(title.group_unit) for title in titles)
    return len(titles), -len(header.problems), units


def header_of(
    rows: Rows, vocabulary: Vocabulary, stack: range, merged: Merged | None = None
) -> Header:
    columns = read_stack(rows, stack, merged or {}, vocabulary)
    cells = tuple(column.text for column in columns)
    first, *others = (
        Header(stack.start, stack.stop, cells, *_chosen(titles), case)
        for case, titles in by_load_case(columns).items()
    )
    return replace(first, others=tuple(others))


def _chosen(found: Mapping[int, Title]) -> tuple[dict[str, Title], dict[str, int], tuple[str, ...]]:
    """Of several columns for one thing, the most clearly named."""
    rivals: dict[str, list[tuple[int, Title]]] = {}
    for position, title in sorted(found.items()):
        rivals.setdefault(title.column.key, []).append((position, title))
    titles, positions, problems = {}, {}, []
    for key, own in rivals.items():
        positions[key], titles[key] = max(own, key=lambda item: item[1].rank)
        equals = [quoted(title.text) for _, title in own if title.rank == titles[key].rank]
        if len(equals) > 1:
            problems.append(
                f"columns {' and '.join(equals)} could each be {titles[key].column.name}. "
                f"Rename or remove all but one, or choose with input.columns.{key}."
            )
    return titles, positions, tuple(problems)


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
