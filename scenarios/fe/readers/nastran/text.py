"""A deck as one text. Left to itself, pyNastran looks for includes in the current folder."""

import re
from pathlib import Path

from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.includes import MAX_LISTED, Includes
from scenarios.fe.readers.common.job import Job
from scenarios.messages import InputError

_COMMENT = re.compile(r"(?m)^[ \t]*\$.*\n")
_INCLUDE = re.compile(r"""(?im)^ *INCLUDE\b\s*(?:'([^']*)'|"([^"]*)"|(\S+)).*\n""")
BEGIN = re.compile(r"(?im)^[ \t]*BEGIN\b")
END = re.compile(r"(?im)^[ \t]*ENDDATA")
_SUBCOM = re.compile(r"(?im)^[ \t]*SUBCOM\b")
# What stands for many numbers or cards. A range may run on over a line's end.
_MANY = re.compile(r"(?i)THRU[\s,]*(?:[+*]\S*[\s,]+)*(\d+)|^=[\s,]*\(?(\d+)", re.MULTILINE)


def deck_text(job: Job, path: Path) -> tuple[str, bool]:
    """The text to parse, and whether it is bulk data alone."""
    # pyNastran takes orders from comments that start with its name, so none is passed on.
    text = _COMMENT.sub("", whole_text(job, path))
    if not text.strip():
        raise InputError(f"{path}: it is empty.")
    _check_ranges(path, text)
    bulk_only = not BEGIN.search(text)
    if not bulk_only and not END.search(text):
        if not files.ends_in_line_end(path):
            raise InputError(f"{path}: it is truncated, within its last line.")
        job.warn("it doesn't end in ENDDATA. If it is truncated, loads and supports are missing.")
    # pyNastran would add a SUBCOM's lines to the subcase before it.
    return _SUBCOM.sub("SUBCASE", text), bulk_only


def whole_text(job: Job, path: Path) -> str:
    """The deck as it is written, with its included files in place."""
    includes = Includes(job, path)

    def included(match: re.Match[str]) -> str:
        # A long name runs on over several lines.
        name = "".join(line.strip() for line in match[match.lastindex or 0].split("\n"))
        with includes.entering(name, str(path)):
            return _INCLUDE.sub(included, includes.text())

    return _INCLUDE.sub(included, includes.text())


def _check_ranges(path: Path, text: str) -> None:
    listed = 0.0
    for match in _MANY.finditer(text):
        before = re.search(r"(\d{1,8})[\s,]*$", text[max(0, match.start() - 24) : match.start()])
        first = float(before[1]) if before and match[1] else 0.0
        # In fixed fields the next number may follow without a gap.
        is_free = "," in match[0]
        listed += max(0.0, float(match[2] or match[1][: None if is_free else 8]) - first)
        if listed > MAX_LISTED:
            raise InputError(
                f"{path}: at '{' '.join(match[0].split())[:40]}', its ranges pass the limit of"
                f" {MAX_LISTED:,} numbers in all. End each at the last number in use."
            )
