"""Recognises one header cell, such as `σx (kPa)`, as a column and a unit."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches

from scenarios.messages import InputError, did_you_mean
from scenarios.tables.headers.columns import ALL_COLUMNS, BY_KEY, LOADS, Column, Columns
from scenarios.units import Unit, as_head, find_unit, is_like_a_unit

MAPPED, OWN, CLEAR, VAGUE, OTHER_TERMS = 4, 3, 2, 1, 0.5
NO_UNIT = frozenset({"", "-", "–", "—", "1"})

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_REMARKS = frozenset({"avg", "average", "mean", "max", "min", "design", "membrane", "mid"})
_LONGEST_TITLE = 120
_FORCE = re.compile(r"(?<![^\W_])(?:[kKM]Nm?|kips?|lbf|kgf)(?![^\W_]|/)")
_GAUGE = re.compile(r"(?i)(bar|pa|psi) ?\(g\)")


@dataclass(frozen=True)
class Title:
    column: Column
    text: str
    rank: float
    units: tuple[str, ...] = ()  # as written, and perhaps no unit that we know
    mapped_unit: str | None = None  # the unit in our name for it in input.columns
    group_unit: str | None = None  # that of a heading over several columns
    needs_own_unit: bool = False
    puzzles: tuple[str, ...] = ()  # what else stands in brackets, and might be meant as a unit


def words_of(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text.replace("ᵧ", "y")).casefold()
    return re.findall(r"[^\W_]+", plain.replace("σ", "sigma").replace("τ", "tau"))


def bracketed(text: str) -> tuple[str, list[str]]:
    """The text outside its brackets, and what is in each pair."""
    text = _GAUGE.sub(r"\1g", text)
    return _BRACKETS.sub(" ", text), [note.strip() for note in _BRACKETS.findall(text)]


def _squeezed(text: str) -> str:
    return "".join(words_of(text))


def is_label(text: str) -> bool:
    """Whether it could name a load case."""
    words = words_of(text)
    units = is_like_a_unit(text) or any(len(word) > 2 and find_unit(word) for word in words)
    return bool(words) and not units and _REMARKS.isdisjoint(words)


def unit_for(column: Column, text: str) -> Unit | None:
    """A stress may be given as a line load, and a pressure as a head."""
    unit = find_unit(text)
    if unit is None or unit.quantity == column.kind:
        return unit
    if column.key == "pressure":
        return as_head(unit) if unit.quantity == "length" else None
    return unit if unit.quantity == "line load" and column in LOADS else None


class Vocabulary:
    """The headers that one kind of table may have, with the user's own from input.columns."""

    def __init__(
        self, columns: Columns, mapping: Mapping[str, str] | None = None, ignore: Iterable[str] = ()
    ) -> None:
        self._spellings: dict[str, tuple[Column, float]] = {}
        for column in columns:
            clear = [column.key.replace("_", ""), *column.spellings.split()]
            for place, spelling in enumerate(column.vague_spellings.split()):
                # `Plate` beats `ID` as the name, but `L` and `a` are left for the user to settle.
                self._spellings[spelling] = column, VAGUE - place / 100 * (column.kind == "text")
            self._spellings |= dict.fromkeys(column.other_spellings.split(), (column, OTHER_TERMS))
            self._spellings |= dict.fromkeys(clear, (column, CLEAR))
            if column.kind == "text":  # `panel` beats `panel_id`; two stresses are for the user
                self._spellings[clear[0]] = column, OWN
        self._ignored = {name.casefold() for name in ignore}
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
            title = self._title(text)
            self._seen[text] = None if title and self.turns_off(text) else title
        return self._seen[text]

    def turns_off(self, text: str) -> bool:
        """Whether input.columns or input.ignore says that this very column is not to be read."""
        if text.casefold() in self._ignored:
            return True
        title = self._title(text) if "" in self.wanted.values() else None
        return title is not None and self.wanted.get(title.column.key) == ""

    def with_labels(self, text: str) -> dict[str, Title]:
        """Each way to read `Sx ALS [MPa]` as a title and a label, by the label."""
        if len(text) > _LONGEST_TITLE or self.turns_off(text):
            return {}
        bare, notes = bracketed(text)
        bare = bare.strip()
        if (last := re.search(r"[\s_]([^\s_]+)$", bare)) and find_unit(last[1]):
            bare, notes = bare[: last.start()], [*notes, last[1]]
        ways = [(bare, note) for note in notes if f"({note})" in text]
        for gap in re.finditer(r"[\s_.:@-]+", bare):
            before, after = bare[: gap.start()], bare[gap.end() :]
            ways += [(before, after), (after, before)]
        found = {}
        for name, label in ways:
            title = self.recognise(name + "".join(f" [{note}]" for note in notes if note != label))
            if title and is_label(label):
                found[label] = replace(title, text=text)
        return found

    def _title(self, text: str) -> Title | None:
        return self._users_own(text) or self._usual(text)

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
        bare, notes = bracketed(text)
        puzzles = []
        if title := self._mapped.get(_squeezed(text)):
            puzzles = [n for n in notes if not is_like_a_unit(n) and n not in NO_UNIT]
        elif not (title := self._mapped.get(_squeezed(bare))):
            return None
        units = [note for note in notes if note not in puzzles and note not in NO_UNIT]
        words = words_of(bare)
        for tail in ("".join(words[start:]) for start in range(1, len(words))):
            if not units and unit_for(title.column, tail):
                units = [tail]
        if not units and (fraction := re.search(r"[\s_]([kKM]?N/\S+)$", bare.strip())):
            units = [fraction[1]]
        puzzles += _FORCE.findall(bare)
        usual = self._usual(text)
        return replace(
            title,
            text=text,
            units=tuple(units),
            needs_own_unit=usual is not None and usual.needs_own_unit,
            puzzles=tuple(note for note in puzzles if not self._is_remark(note, title.column)),
        )

    def _usual(self, text: str) -> Title | None:
        bare, notes = bracketed(text)
        words = words_of(bare)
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
            if column.kind not in ("length", "stress") and any(map(find_unit, [tail, *notes])):
                continue  # `Load [kPa]` is no load case
            units = [unit for unit in (tail, *notes) if not self._is_remark(unit, column)]
            if spelling == "t" and any(u.quantity == "stress" for u in map(find_unit, units) if u):
                column = BY_KEY["tau"]  # Excel saves τ as t in cp1252
            return Title(column, text, rank, tuple(units), needs_own_unit=rank == OTHER_TERMS)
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
