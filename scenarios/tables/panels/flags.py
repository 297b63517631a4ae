"""The panels that a model's table asks the engineer to look at."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from scenarios.messages import PanelWarning, some
from scenarios.tables.cells import Sheet
from scenarios.tables.cells.labels import Labels

FLEXIBLE_FRAME = "a frame is too flexible to hold its edge at these stresses (column frame_usage)"


def look_at(flagged: Iterable[tuple[str, str]]) -> list[PanelWarning]:
    """A warning for each flag, from pairs of a panel and its cell in the column `flags`."""
    by_flag: dict[str, dict[str, None]] = {}
    for panel, cell in dict.fromkeys(flagged):
        for flag in filter(None, cell.split("; ")):
            by_flag.setdefault(flag, {})[panel] = None
    return [
        PanelWarning.of(
            f"Look at {some(names, 12)}: {flag}.", names, f"{flag[0].upper()}{flag[1:]}."
        )
        for flag, names in by_flag.items()
    ]


def flagged_in(sheets: Sequence[Sheet]) -> Iterator[tuple[str, str]]:
    """For `look_at`. Only in a table that `extract` wrote is a column `flags` known to be ours."""
    for sheet in sheets:
        panels = sheet.labels("panel")
        flags = _spare(sheet, "flags") if "outline" in sheet.header.cells else None
        usage = _spare(sheet, "frame_usage")
        is_flexible = np.zeros(len(sheet), dtype=bool) if usage is None else usage.matching(_over)
        for row in np.flatnonzero(is_flexible if flags is None else is_flexible | ~flags.empty):
            if flags is not None:
                yield panels.at(int(row)), flags.at(int(row))
            if is_flexible[row]:
                yield panels.at(int(row)), FLEXIBLE_FRAME


def _spare(sheet: Sheet, title: str) -> Labels | None:
    for at, cells in sheet.spare.items():
        if "".join(sheet.header.cells[at:][:1]) == title:
            return Labels.of(cells)[sheet.rows - sheet.header.body - 1]
    return None


def _over(usage: str) -> bool:
    try:
        return float(usage.replace(",", ".")) > 1
    except ValueError:
        return False
