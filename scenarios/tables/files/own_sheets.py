"""The sheets of our own workbook, which read back without a warning."""

from collections.abc import Collection

from scenarios.tables.headers.columns import OUR_SHEETS, PILLAR_SHEET

OVERVIEW, PANELS, CHECKS = "Overview", "Panel schedule", "Check results"
PILLARS, STEEL, PIECES = "Pillar schedule", "Steel to order", "Pieces to cut"


def own_sheets(names: Collection[str]) -> tuple[set[str], set[str]]:
    """Those for programs, and those for people. Neither, in a workbook that is not ours."""
    if not OUR_SHEETS.issubset(names):
        return set(), set()
    return {*OUR_SHEETS, PILLAR_SHEET}, {OVERVIEW, PANELS, CHECKS, PILLARS, STEEL, PIECES}
