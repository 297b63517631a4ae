"""Titles that take several rows, and the blocks of columns that they make for each load case."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from scenarios.tables.headers.columns import LOADS, REQUIRED_STRESSES
from scenarios.tables.headers.titles import Title, Vocabulary, bracketed, is_label, unit_for
from scenarios.units import find_unit


@dataclass(frozen=True)
class Stack:
    """One column's cells in the header's rows."""

    text: str
    title: Title | None
    labelled: dict[str, Title] = field(default_factory=dict)  # as a load, by what may be its case
    label_is_guessed: bool = False


def read_stack(
    rows: Sequence[Sequence[str]],
    stack: range,
    merged: Mapping[tuple[int, int], str],
    vocabulary: Vocabulary,
) -> list[Stack]:
    width = max(len(rows[row]) for row in stack)
    grid = [[" ".join(cell.split()) for cell in rows[row]] + [""] * width for row in stack]
    with_merges = {row for row, _ in merged}
    columns, from_left = [], [""] * len(stack)
    for position in range(width):
        own = [line[position] for line in grid]
        lowest = max((level for level, cell in enumerate(own) if cell), default=0)
        guessed = []
        for level, row in enumerate(stack):
            # In a text file, a merged cell leaves its text in its first column only. Text that
            # stands alone at the very left is the table's title.
            if own[level]:
                from_left[level] = own[level] * (position > 0)
            elif level < lowest and row in with_merges:
                own[level] = merged.get((row, position), "")
            elif level < lowest and from_left[level]:
                guessed.append(from_left[level])
        columns.append(_stack(list(dict.fromkeys(filter(None, own))), guessed, vocabulary))
    return columns


def _stack(own: list[str], guessed: list[str], vocabulary: Vocabulary) -> Stack:
    """`guessed` are headings further left, which may reach over this column or not."""
    text, parts = " ".join(own), [*guessed, *own]
    readings = [(text, guessed)]
    readings += [(part, [p for p in parts if p != part]) for part in own[-1:]]
    readings.append((" ".join(parts), []))
    readings += [(part, [p for p in parts if p != part]) for part in reversed(parts[:-1])]
    labelled = {} if len(text) < 3 else vocabulary.with_labels(text)
    for number, (name, rest) in enumerate(readings):
        title = vocabulary.recognise(name)
        # `Sx` over `ULS` is a stress, but `Plate` over `Area` is no panel's name.
        if title is None or (number > 2 and title.column not in LOADS):
            continue
        title, label = _under(replace(title, text=text), rest, guessed)
        if label:
            labelled[label] = title
        # A heading from the left that is itself a load counts only in a block of all the stresses.
        sure = name not in guessed
        return Stack(text, title if sure else None, _loads(labelled), sure and bool(guessed))
    return Stack(text, None, _loads(labelled))


def _under(title: Title, headings: list[str], guessed: list[str]) -> tuple[Title, str]:
    """The title with the unit that these headings give it, and the rest of their text."""
    words = []
    for heading in headings:
        bare, notes = bracketed(heading)
        if (tail := re.search(r"(?:^|\s)(?:in )?(\S+)$", bare.strip())) and find_unit(tail[1]):
            bare, notes = bare.strip()[: tail.start()], [*notes, tail[1]]
        for note in notes:
            unit = unit_for(title.column, note)
            # `Sizes [m]` may reach over a pressure, without making it a head.
            if unit and unit == find_unit(note):
                shared = heading in guessed or bool(bare.strip() and title.column.unit_setting)
                own = title.units if shared else (*title.units, note)
                title = replace(title, units=own, group_unit=note)
        words += bare.split()
    label = " ".join(words)
    return title, label if is_label(label) else ""


def _loads(labelled: Mapping[str, Title]) -> dict[str, Title]:
    return {label: title for label, title in labelled.items() if title.column in LOADS}


def by_load_case(columns: Sequence[Stack]) -> dict[str, dict[int, Title]]:
    """The titles of each block, by position. A label names a block if it has all three stresses."""
    plain = {at: column.title for at, column in enumerate(columns) if column.title}
    keys: dict[str, set[str]] = {}
    for column in columns:
        for label, title in column.labelled.items():
            keys.setdefault(label, set()).add(title.column.key)
    whole = {label for label, own in keys.items() if own.issuperset(REQUIRED_STRESSES)}
    blocks: dict[str, dict[int, Title]] = {}
    for at, column in enumerate(columns):
        if labels := whole.intersection(column.labelled):
            label = min(labels, key=lambda each: (len(each), each))
            blocks.setdefault(label, {})[at] = column.labelled[label]
    counts = Counter(title.column.key for block in blocks.values() for title in block.values())
    for block in blocks.values():
        for at, title in list(block.items()):
            # A pressure after the last block would otherwise load that case alone.
            if columns[at].label_is_guessed and counts[title.column.key] == 1 < len(blocks):
                del block[at]
    taken = {at: title for block in blocks.values() for at, title in block.items()}
    common = {at: title for at, title in plain.items() if at not in taken}
    if any(title.column.key in REQUIRED_STRESSES for title in common.values()):
        blocks = {"": {}} | blocks
    # One label alone is more likely a remark, or a unit that we don't know.
    if len(blocks) < 2 and (
        taken.keys() <= plain.keys() or not all(map(_has_unit, taken.values()))
    ):
        return {"": plain}
    return {label: _with_common(block, common) for label, block in blocks.items()}


def _has_unit(title: Title) -> bool:
    return bool(title.units)


def _with_common(block: dict[int, Title], common: dict[int, Title]) -> dict[int, Title]:
    """Sizes and a pressure hold in every block, but one block's edge stresses do not."""
    own = {title.column.key for title in block.values()}
    return block | {
        at: title
        for at, title in common.items()
        if title.column.key not in own
        and not (block and title.column.key.startswith(("sigma", "strip", "tau")))
    }
