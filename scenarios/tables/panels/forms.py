"""What sets a panel apart: an opening, its edges, a radius or corrugations."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from checks.arrays import Floats, Ints
from checks.forms import CLAMPED, EDGE_NAMES, FLANGE, FREE, SUPPORTED, is_mechanism
from scenarios.messages import quoted
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import EDGES, FORMS
from scenarios.tables.values import Table, read_choice
from scenarios.tables.values.panel_index import PanelIndex

_EDGE_WORDS = {name: name for name in EDGE_NAMES} | {
    "fixed": "clamped",
    **dict.fromkeys(("hinged", "pinned", "simply supported"), "supported"),
}
_SLACK_MM = 1.0


class _Reader:
    def __init__(self, tables: list[Table], index: PanelIndex, findings: Findings) -> None:
        self._tables, self._index, self._findings = tables, index, findings

    def numbers(self, *keys: str) -> Floats:
        def one(key: str) -> Floats:
            columns = [table.numbers.get(key) for table in self._tables]
            return self._index.agreed(key, columns, lambda value: f"{value:.10g} mm").values

        return np.column_stack([one(key) for key in keys])

    def words(self, key: str, choices: dict[str, str]) -> list[str]:
        columns = [
            read_choice(sheet, key, choices, self._findings) if key in sheet else None
            for sheet in self._index.sheets
        ]
        return self._index.agreed_labels(key, columns)

    def refuse(self, panels: ArrayLike, keys: tuple[str, ...], cause: Callable[[int], str]) -> None:
        """At the first row of each panel that fills in one of these columns."""
        index = self._index
        wrong = np.array(panels) & (np.array(index.names) != "")  # which is refused elsewhere
        for table, codes in zip(self._tables, index.codes, strict=True):
            for key in (key for key in keys if key in table.sheet and wrong.any()):
                rows = np.flatnonzero(wrong[codes] & ~table.empty(key))
                for panel, first in zip(*np.unique(codes[rows], return_index=True), strict=True):
                    name, place = quoted(index.names[panel]), table.sheet.where(rows[first])
                    self._findings.problems.append(f"{place}: panel {name} {cause(panel)}")
                wrong[codes[rows]] = False

    def sizes(self, *keys: str) -> Floats:
        """All or none of them; 0 stands for none."""
        values = self.numbers(*keys)
        given = values > 0
        partly = given.any(axis=1) & ~given.all(axis=1)
        wanted = " and ".join(f"{key}_mm" for key in keys)
        self.refuse(partly, keys, lambda _: f"needs {wanted}, or none of them.")
        return np.where(given.all(axis=1, keepdims=True), values, np.nan)


def _opening(reader: _Reader, size: Floats) -> Floats:
    keys, places = ("opening_length", "opening_width"), ("opening_x", "opening_y")
    extent, centre = reader.sizes(*keys), reader.numbers(*places)
    placed_only = (centre > 0).any(axis=1) & np.isnan(extent[:, 0])
    reader.refuse(placed_only, places, lambda _: "places an opening that has no size.")
    centre = np.where(np.isnan(centre), size / 2, centre)
    low, high = centre - extent / 2, centre + extent / 2

    def outside(panel: int) -> str:
        reach = " and ".join(
            f"{one:g} to {other:g} mm along {axis}"
            for one, other, axis in zip(low[panel], high[panel], "xy", strict=True)
        )
        return (
            f"is {size[panel, 0]:g} × {size[panel, 1]:g} mm, but its opening reaches from {reach}. "
            "opening_x_mm and opening_y_mm give its centre, from the panel's corner."
        )

    beyond = ((low < -_SLACK_MM) | (high > size + _SLACK_MM)).any(axis=1)
    reader.refuse(beyond, keys, outside)
    through = (extent >= size - _SLACK_MM).any(axis=1) & ~beyond
    cause = "is cut right through by its opening. Give each part as a panel with a free edge."
    reader.refuse(through, keys, lambda _: cause)
    return np.stack([np.maximum(low, 0.0), np.minimum(high, size)], axis=2).reshape(-1, 4)


def _edges(reader: _Reader) -> Ints:
    words = [reader.words(key, _EDGE_WORDS) for key in EDGES]
    edges = np.array([[EDGE_NAMES.index(word or "supported") for word in own] for own in words]).T
    cause = "is held by less than two supported edges or a clamped one, so it is a mechanism."
    reader.refuse(is_mechanism(edges), EDGES, lambda _: cause)
    return edges


def _corrugation(reader: _Reader) -> Floats:
    keys = "corrugation_flange", "corrugation_web", "corrugation_depth"
    sizes = reader.sizes(*keys)
    cause = "has corrugations that are deeper than their web is wide, measured along its slope."
    reader.refuse(sizes[:, 2] > sizes[:, 1], keys, lambda _: cause)
    parts = reader.words("corrugation_part", {"wall": "wall", "flat": "flat"})
    is_flat = np.where(np.isnan(sizes[:, 0]), np.nan, np.array(parts) == "flat")
    return np.column_stack([sizes, is_flat])


def panel_forms(
    tables: list[Table], index: PanelIndex, size: Floats, findings: Findings
) -> dict[str, Any]:
    """The fields of `Panels` for these columns, where a panel has any. `size` is shaped (P, 2)."""
    keys = tuple(column.key for column in FORMS)
    if not any(key in sheet for sheet in index.sheets for key in keys):
        return {}
    reader = _Reader(tables, index, findings)
    opening, edges, folds = _opening(reader, size), _edges(reader), _corrugation(reader)
    radius = reader.sizes("radius")[:, 0]
    cause = "is wider than its circle is long. The length runs along the cylinder's axis."
    reader.refuse(size[:, 1] > 2.01 * np.pi * radius, ("radius",), lambda _: cause)
    holed, curved, folded = (~np.isnan(each) for each in (opening[:, 0], radius, folds[:, 0]))
    free, web = ((edges == held).any(axis=1) for held in (FREE, FLANGE))
    cause = "can have only one of an opening, a free edge, a radius and corrugations."
    reader.refuse(np.sum([holed, curved, folded, free], axis=0) > 1, keys, lambda _: cause)
    reader.refuse(web & (curved | folded), keys, lambda _: "is a girder's web, so must be flat.")
    lone = (edges == CLAMPED).reshape(-1, 2, 2).sum(axis=2) == 1
    if (lone.any(axis=1) & ~free).any():
        findings.lines.append("A clamped edge counts only opposite another, or beside a free one")
    found = {
        "opening": (opening, holed),
        "edges": (edges, edges != SUPPORTED),
        "radius": (radius, curved),
        "corrugation": (folds, folded),
    }
    return {name: values for name, (values, given) in found.items() if given.any()}
