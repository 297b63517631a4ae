"""Recognises one header cell, such as `σx (kPa)`, as a column and a unit."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches

from scenarios.messages import InputError, did_you_mean
from scenarios.tables.headers.columns import ALL_COLUMNS, BY_KEY, Column, Columns
from scenarios.units import find_unit

MAPPED, OWN, CLEAR, VAGUE = 4, 3, 2, 1
NO_UNIT = frozenset({"", "-", "–", "—", "1"})

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_REMARKS = frozenset({"avg", "average", "mean", "max", "min", "design", "membrane", "mid"})
_LONGEST_TITLE = 120


@dataclass(frozen=True)
class Title:
    column: Column
    text: str
    rank: float
    units: tuple[str, ...] = ()  # as written, and perhaps no unit that we know
    mapped_unit: str | None = None  # the unit in our name for it in input.columns


def words_of(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text.replace("ᵧ", "y")).casefold()
    return re.findall(r"[^\W_]+", plain.replace("σ", "sigma").replace("τ", "tau"))


def _squeezed(text: str) -> str:
    return "".join(words_of(text))


class Vocabulary:
    """The headers that one kind of table may have, with the user's own from input.columns."""

    def __init__(self, columns: Columns, mapping: Mapping[str, str] | None = None) -> None:
        self._spellings: dict[str, tuple[Column, float]] = {}
        for column in columns:
            clear = [column.key.replace("_", ""), *column.spellings.split()]
            for place, spelling in enumerate(column.vague_spellings.split()):
                # `Plate` beats `ID` as the name, but `L` and `a` are left for the user to settle.
                self._spellings[spelling] = column, VAGUE - place / 100 * (column.kind == "text")
            self._spellings |= dict.fromkeys(clear, (column, CLEAR))
            if column.kind == "text":  # `panel` beats `panel_id`; two stresses are for the user
                self._spellings[clear[0]] = column, OWN
        self._seen: dict[str, Title | None] = {}
        self._mapped: dict[str, Title] = {}
        self.wanted: dict[str, str] = {}  # the user's header by our key; "" turns a column off
        for ours, theirs in _understood(mapping) if mapping else []:
            if ours.column in columns:
                self.wanted[ours.column.key] = theirs
                unit = ours.units[0] if ours.units else None
                self._mapped[_squeezed(theirs)] = Title(ours.column, theirs, MAPPED, (), unit)
        self._mapped.pop("", None)

    def recognise(self, text: str) -> Title | None:
        if len(text) > _LONGEST_TITLE or not any(map(str.isalpha, text)):
            return None
        if text not in self._seen:
            title = self._users_own(text) or self._usual(text)
            self._seen[text] = title if title and self.wanted.get(title.column.key) != "" else None
        return self._seen[text]

    def resembles(self, text: str) -> Column | None:
        """The column that an unrecognised header may have been meant as."""
        squeezed = _squeezed(_BRACKETS.sub(" ", text[:_LONGEST_TITLE]))
        long = [name for name in self._spellings if len(name) >= 5 and name[:5] != "strip"]
        near = get_close_matches(re.sub("(mm|[mk]?pa)$", "", squeezed), long, n=1, cutoff=0.85)
        near += sorted((name for name in long if name in squeezed), key=len, reverse=True)
        column = self._spellings[near[0]][0] if near else None
        return column if column and self.wanted.get(column.key) != "" else None

    def _users_own(self, text: str) -> Title | None:
        if not self._mapped:
            return None
        bare = _BRACKETS.sub(" ", text)
        units = [note.strip() for note in _BRACKETS.findall(text)]
        if title := self._mapped.get(_squeezed(text)):
            units = [unit for unit in units if find_unit(unit)]
        elif not (title := self._mapped.get(_squeezed(bare))):
            return None
        words = words_of(bare)
        for tail in ("".join(words[start:]) for start in range(1, len(words))):
            unit = find_unit(tail)
            if not units and unit and unit.quantity == title.column.kind:
                units = [tail]
        return replace(title, text=text, units=tuple(u for u in units if u not in NO_UNIT))

    def _usual(self, text: str) -> Title | None:
        words = words_of(_BRACKETS.sub(" ", text))
        squeezed = "".join(words)
        word_ends = {len("".join(words[:count])) for count in range(1, len(words) + 1)}
        for end in range(len(squeezed), 0, -1):
            spelling, tail = squeezed[:end], squeezed[end:]
            # `LengthMm` has a unit, but `aft` is not a in feet.
            if spelling not in self._spellings or (end < 5 and end not in word_ends):
                continue
            column, rank = self._spellings[spelling]
            if tail and not find_unit(tail):
                tail = tail.removeprefix("in")  # "length in mm"
            if tail and not find_unit(tail):
                continue
            notes = [note.strip() for note in _BRACKETS.findall(text)]
            if column.kind not in ("length", "stress") and any(map(find_unit, [tail, *notes])):
                continue  # `Load [kPa]` is no load case
            units = [unit for unit in (tail, *notes) if not self._is_remark(unit, column)]
            if spelling == "t" and any(u.quantity == "stress" for u in map(find_unit, units) if u):
                column = BY_KEY["tau"]  # Excel saves τ as t in cp1252
            return Title(column, text, rank, tuple(units))
        return None

    def _is_remark(self, note: str, column: Column) -> bool:
        """True for the `a` of `Length (a)` and the `avg` of `Sx (avg)`."""
        word = _squeezed(note)
        same_column = word in self._spellings and self._spellings[word][0] is column
        return note in NO_UNIT or word in _REMARKS or same_column


def _understood(mapping: Mapping[str, str]) -> list[tuple[Title, str]]:
    """Our column and the user's header for each entry, whichever of them was written first."""
    known = Vocabulary(ALL_COLUMNS)
    own_names = {name for column in ALL_COLUMNS for name in (column.key, column.name)}
    pairs, problems = [], []
    for key, value in mapping.items():
        reverse = key not in own_names and (value in own_names or not known.recognise(key))
        ours, theirs = (value, key) if reverse else (key, value)
        if title := known.recognise(ours):
            pairs.append((title, theirs))
        else:
            problems.append(
                f"input.columns: '{key}' is not one of our columns.{did_you_mean(key, own_names)} "
                'Write our name and then your header, as in sigma_x = "S long".'
            )
    if problems:
        raise InputError(*problems)
    return pairs
