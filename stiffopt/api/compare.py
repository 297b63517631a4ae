"""stiffopt.compare"""

import os
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from scenarios.messages import some
from scenarios.settings.overrides import Overrides, assignments_in, merged
from scenarios.settings.validation import validate
from stiffopt.api.result import Out, ResultTable, written
from stiffopt.output import ResultFolder
from stiffopt.reports.comparison import write_comparison
from stiffopt.reports.comparison.drawing import change_scenes
from stiffopt.reports.drawing import SHOWN_IN_NOTEBOOK
from stiffopt.reports.drawing.svg import as_svg
from stiffopt.studies.comparison import Comparison, compare_revisions
from stiffopt.studies.comparison.revision import open_revision

_USED_SETTINGS = (("input", "decimal"), ("input", "encoding"))


class Compared(ResultTable):
    """The rows of changes.csv, with `summary` and `files`."""

    _comparison: Comparison

    def pictures(self) -> Iterable[str]:
        return map(as_svg, islice(change_scenes(self._comparison), SHOWN_IN_NOTEBOOK))


def compare(
    old: str | os.PathLike[str],
    new: str | os.PathLike[str],
    settings: Overrides | None = None,
    *,
    out: Out = None,
) -> Compared:
    """Tell what changed between two results folders. Their inputs need not exist any more.

    Of `settings`, only `input.decimal` and `input.encoding` count, for tables saved by another
    program. Files are written only if `out` is given. Bad input raises `InputError`.
    """
    given = list(assignments_in(settings or {}))
    form = validate(merged({}, given), lambda key: "--set").input
    comparison = compare_revisions(open_revision(Path(old), form), open_revision(Path(new), form))
    if idle := [".".join(key) for key, _ in given if key not in _USED_SETTINGS]:
        comparison.summary["notices"].append(
            f"A comparison runs no check, so these settings change nothing: {some(idle)}."
        )
    result = Compared(comparison.table)
    result._comparison, result.summary = comparison, comparison.summary
    # Without an origin: it belongs to neither revision, so it makes no result stale.
    inputs = comparison.old.files + comparison.new.files
    folder = None if out is None else ResultFolder(Path(out), inputs)
    result.files = written(folder, write_comparison, comparison)
    return result
