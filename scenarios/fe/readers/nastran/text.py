"""A deck as one text. Left to itself, pyNastran looks for includes in the current folder."""

import re
from pathlib import Path

from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.job import Job
from scenarios.messages import InputError

_COMMENT = re.compile(r"(?m)^[ \t]*\$.*\n")
_INCLUDE = re.compile(r"""(?im)^ *INCLUDE\b\s*(?:'([^']*)'|"([^"]*)"|(\S+)).*\n""")
_BEGIN = re.compile(r"(?im)^[ \t]*BEGIN\b")
_END = re.compile(r"(?im)^[ \t]*ENDDATA")


def deck_text(job: Job, path: Path) -> tuple[str, bool]:
    """The text with its includes in place, and whether it is bulk data alone."""
    text = _with_includes(job, path, (path.resolve(),), path.parent)
    if not text.strip():
        raise InputError(f"{path}: it is empty.")
    bulk_only = not _BEGIN.search(text)
    if not bulk_only and not _END.search(text):
        raise InputError(f"{path}: it is truncated, or lacks its last line, ENDDATA.")
    return text, bulk_only


def _with_includes(job: Job, path: Path, parents: tuple[Path, ...], home: Path) -> str:
    def included(match: re.Match[str]) -> str:
        # A long name runs on over several lines.
        name = "".join(line.strip() for line in match[match.lastindex or 0].split("\n"))
        found = files.find(home, name) or files.find(path.parent, name)
        if found is None:
            raise InputError(f"{path}: it includes '{name}', but there is no such file.")
        if found.resolve() in parents:
            raise InputError(f"{path}: '{name}' includes itself.")
        return _with_includes(job, found, (*parents, found.resolve()), home)

    # pyNastran takes orders from comments that start with its name, so none is passed on.
    return _INCLUDE.sub(included, _COMMENT.sub("", files.read_text(job.opened(path))))
