"""One Xtract listing: rows of the superelement, the element, and a stress or one for each node."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np

from checks.arrays import Floats
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Mesh, Numbering
from scenarios.messages import InputError, some

_NO_VALUE = ("N/A", "-")
_COMMA_SEPARATED = re.compile(r"\s*[^\s;,]+\s*,\s*\d+\s*,")


def element_means(job: Job, path: Path, mesh: Mesh) -> Floats:
    """NaN for a shell that isn't listed."""
    found = chain.from_iterable(_rows(path, job.settings.input.decimal == "comma"))
    rows = np.fromiter(found, np.float64).reshape(-1, 3)
    if not len(rows):
        raise InputError(f"{path}: no row holds a superelement, an element's number and stresses.")
    ids = rows[:, 0].astype(np.int64)
    if len(repeated := Numbering(ids).repeated):
        raise InputError(
            f"{path}: element {some(repeated)} is listed twice. List one superelement and one"
            " load case."
        )
    placed: Floats = mesh.on_shells(ids, rows[:, 1:])
    count, corners = placed[:, 1], (mesh.shells >= 0).sum(axis=1)
    # In a mixed mesh, a triangle with four values, or a row cut short, would shift the mean.
    fits = (count == corners) | (count == 2 * corners) | (rows[:, 2].max() == 1)
    if (odd := (count > 0) & ~fits).any():
        raise InputError(
            f"{path}: the row of element {some(mesh.shell_ids[odd])} doesn't hold one stress for"
            " each node. Is the file truncated?"
        )
    return placed[:, 0]


def _rows(path: Path, decimal_comma: bool) -> Iterator[tuple[int, float, int]]:
    """Each element's number, mean stress and count of stresses."""
    started, last_two = False, list[str]()
    for number, line in enumerate(files.read_text(path).replace('"', " ").split("\n"), start=1):
        if "," in line and (decimal_comma or _COMMA_SEPARATED.match(line)):
            line = line.replace(",", "." if decimal_comma else " ")
        words = line.replace(";", " ").split()
        if len(words) < 2 or not words[1].isdecimal():
            if "coord" in line.lower():
                raise InputError(f"{path}, line {number}: list it without coordinates.")
            continue
        stresses = [word for word in words[2:] if word not in _NO_VALUE]
        try:
            total = sum(map(float, stresses))
        except ValueError as error:
            if not started and not words[0][-1].isdigit():
                continue
            hint = " For decimal commas, set input.decimal = 'comma'." if "," in line else ""
            raise InputError(f"{path}, line {number}: {error}.{hint}") from None
        if stresses:
            started, last_two = True, (last_two + stresses)[-2:]
            yield int(words[1]), total / len(stresses), len(stresses)
    widths = [len(word.lstrip("+-")) for word in last_two]
    if widths and widths[-1] < widths[0] and not files.ends_in_line_end(path):
        raise InputError(
            f"{path}: it seems to be truncated within its last number, '{last_two[-1]}'. If that"
            " is whole, end the line."
        )
