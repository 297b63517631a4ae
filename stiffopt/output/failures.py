"""Plain words for a file that cannot be written."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scenarios.messages import InputError


def cannot_write(path: Path, error: OSError) -> InputError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        cause = "the disk is full. Free some space, or choose another folder with --out"
    elif isinstance(error, FileExistsError | NotADirectoryError):
        cause = "a file stands where a folder is needed. Choose another folder with --out"
    elif isinstance(error, IsADirectoryError):
        cause = "a folder has that name. Rename it, or choose another folder with --out"
    elif (isinstance(error, PermissionError) or error.errno == errno.EBUSY) and _is_file(path):
        cause = (
            "it is open in Excel or another program, or is read-only. "
            "Close it and run again, or choose another folder with --out"
        )
    else:
        cause = f"{(error.strerror or str(error)).lower()}. Choose another folder with --out"
    return InputError(f"Cannot write {path}: {cause}. Earlier results are unchanged.")


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False


@contextmanager
def plain_errors(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot_write(target, error) from error
