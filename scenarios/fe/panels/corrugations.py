"""Rows of flats that only fold into each other, to and fro: a corrugated wall."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.geometry import unit
from scenarios.fe.panels.edges import Edges, components, rows_by_label
from scenarios.fe.panels.fields import CURVED, Field, labels_of, outlined
from scenarios.fe.panels.shells import Shells

_FEWEST_FLATS = 5
_PARALLEL = np.cos(np.radians(2.0))


@dataclass(frozen=True)
class Folds:
    along: Floats
    flange: float
    web: float
    depth: float


def _as_flat(field: Field, shells: Shells, edges: Edges) -> Field | None:
    """A flat that is one element wide looks like a facet of a curve, until its row is known."""
    if field.reason == CURVED and edges.facet[field.elements].all():
        (field,) = outlined([field], shells, edges, "skip")
    is_long = field.outline == "rectangle" and field.length >= 2 * field.width
    return field if is_long and not field.reason else None


def _rows(flats: list[Field], shells: Shells, edges: Edges) -> Iterator[list[int]]:
    """Each in order."""
    labels, (rows, met) = labels_of(flats, shells), edges.crossing.T
    alone = (np.bincount(rows, minlength=len(edges.keys))[rows] == 1) & (edges.beyond[rows] < 0)
    one, other = labels[edges.element[rows]], labels[met]
    along = unit(shells.nodes[edges.end[rows]] - shells.nodes[edges.start[rows]])
    lengthwise = floats([flat.directions[0] for flat in flats])
    linked = alone & ~edges.has_beam[rows] & (one >= 0) & (other >= 0)
    for own in (one, other):
        linked &= np.abs((along * lengthwise[own]).sum(axis=1)) > _PARALLEL
    links = np.unique(np.column_stack([one, other])[linked], axis=0)
    neighbours = [links[own, 1].tolist() for own in rows_by_label(links[:, 0], len(flats))]
    sheets = components(len(flats), *links.T)
    for members in rows_by_label(sheets, sheets.max() + 1):
        row = [at for at in members.tolist() if len(neighbours[at]) == 1][:1]
        while row and (onward := [at for at in neighbours[row[-1]] if at not in row]):
            row.append(onward[0])
        if len(row) >= _FEWEST_FLATS:
            yield row


def _folds(row: list[Field], shells: Shells) -> Folds | None:
    """Every other flat is a flange, and those lie in two planes by turns."""
    found = []
    for first in (0, 1):
        flanges, webs = row[first::2], row[1 - first :: 2]
        normal = flanges[0].normal
        steps = np.diff([shells.centre[flange.elements[0]] @ normal for flange in flanges])
        depth, web = float(np.abs(steps).min()), max(each.width for each in webs)
        if (
            all(abs(flange.normal @ normal) > _PARALLEL for flange in flanges)
            and len(steps) > 1
            and np.abs(steps[1:] + steps[:-1]).max() < 0.05 * depth
        ):
            whole = min(each.width for each in row[2 - first : -1 : 2])
            found.append(Folds(row[0].directions[0], whole, max(web, depth), depth))
    return found[0] if found else None


def find_corrugations(
    fields: list[Field], shells: Shells, edges: Edges
) -> dict[int, tuple[Field, Folds]]:
    """By place in `fields`."""
    if not len(edges.crossing):
        return {}
    flats = {at: flat for at, own in enumerate(fields) if (flat := _as_flat(own, shells, edges))}
    places, found = list(flats), dict[int, tuple[Field, Folds]]()
    for row in _rows(list(flats.values()), shells, edges) if flats else ():
        if folds := _folds([flats[places[at]] for at in row], shells):
            found |= {places[at]: (flats[places[at]], folds) for at in row}
    return found
