"""What `export` has added to a deck, as it records that in the deck's comments.

The added members lie between two marks. Readers pass over them and take the record in their place.
"""

import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from pydantic import TypeAdapter, ValidationError

from checks.profiles import Profile
from scenarios.messages import InputError

Vector: TypeAlias = tuple[float, float, float]

_BEGIN, _RECORD, _END = "stiffopt 1: begin", "stiffopt>", "stiffopt 1: end"
_MARK = re.compile(r"(?m)^(?:\*\*|\$) stiffopt (\d+): (begin|end)\b.*")
_RECORD_LINE = re.compile(rf"(?m)^(?:\*\*|\$) {_RECORD} (\S*)")


@dataclass(frozen=True)
class Exported:
    """One panel, in mm. Its axes are kept, as a square's would follow the new stresses."""

    centre: Vector
    axes: tuple[Vector, Vector]
    length: float
    width: float
    turned: bool = False
    stiffeners: int = 0
    profile: Profile | None = None
    spacing: float = 0.0  # 0 where it is even
    stringers: int = 0
    stringer_profile: Profile | None = None
    carrying_area: float = 0.0  # of one stiffener, as far as it is strained with the plate
    unread_weight: float = 0.0  # of the members, over the plate's, where readers don't see it


_RECORDS = TypeAdapter(Exported)


def _checksum(text: str) -> str:
    return hashlib.sha256("".join(text.split()).encode()).hexdigest()[:12]


def between_marks(comment: str, lines: Iterable[str], panels: Sequence[Exported] = ()) -> str:
    """`comment` begins a comment in this solver's decks."""
    texts = (_RECORDS.dump_json(panel, exclude_defaults=True).decode() for panel in panels)
    plain = (text.encode("unicode_escape").decode().replace(" ", r"\x20") for text in texts)
    pieces = (piece for text in plain for piece in re.findall(".{1,64}", text + r"\n"))
    record = (f"{comment} {_RECORD} {piece}" for piece in pieces)
    first = f"{comment} {_BEGIN}. Do not edit up to its end: export again instead."
    marked = "\n".join([first, *record, *lines, ""])
    return f"{marked}{comment} {_END} {_checksum(marked)}\n"


def without_marked(text: str, path: Path) -> tuple[str, list[Exported]]:
    """The text with empty lines in place of what is marked, and the panels on record there."""
    marks = list(_MARK.finditer(text)) if " stiffopt " in text else []
    damaged = InputError(
        f"{path}: the stiffeners that `stiffopt export` put in it have been changed, or are of a "
        "later version. Export it again."
    )
    if [mark.groups() for mark in marks] != [("1", "begin"), ("1", "end")] * (len(marks) // 2):
        raise damaged
    kept, panels, position = [], list[Exported](), 0
    for first, last in zip(marks[::2], marks[1::2], strict=True):
        marked = text[first.start() : last.end()]
        kept += [text[position : first.start()], "\n" * marked.count("\n")]
        position = last.end()
        if _checksum(text[first.start() : last.start()]) not in last[0]:
            raise damaged
        try:
            record = "".join(_RECORD_LINE.findall(marked)).encode().decode("unicode_escape")
            panels += map(_RECORDS.validate_json, record.split("\n")[:-1])
        except (ValidationError, UnicodeError):
            raise damaged from None
    return "".join([*kept, text[position:]]), panels
