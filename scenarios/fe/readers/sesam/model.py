"""The mesh, sections and supports of a SESAM superelement."""

from dataclasses import replace
from typing import Any

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.readers.common.mesh import Beams, Mesh, Numbering, four_corners, joined, look_up
from scenarios.fe.readers.common.plausible import hints_in_names
from scenarios.fe.readers.common.sections import Section, bar, flanged, i_section
from scenarios.fe.readers.sesam.contents import Contents

# Where the corners may stand among an element's nodes. Of two choices, the larger shape is right.
_SHELLS = {
    24: [[0, 1, 2, 3]],
    25: [[0, 1, 2]],
    26: [[0, 1, 2], [0, 2, 4]],
    28: [[0, 2, 4, 6], [0, 1, 2, 3]],
}
_TRUSS = 10
_BEAMS = {_TRUSS: [[0, 1]], 2: [[0, 1]], 15: [[0, 1]], 23: [[0, 2], [0, 1]]}
_HARMLESS = {11: "mass", 16: "spring", 17: "damper", 18: "spring", 19: "damper"}
_HARMLESS |= {40: "spring", 70: "matrix"}
_NODES = {2: 2, _TRUSS: 2, 15: 2, 23: 3, 24: 4, 25: 3, 26: 6, 28: 8}
_SECTION, _OFFSET, _DIRECTION = 0, 2, 3


class Superelement:
    def __init__(self, contents: Contents) -> None:
        self.contents = contents
        points = contents.table("GCOORD", 4)
        self._nodes, self._node_numbering = points[:, 1:], Numbering(_whole(points[:, 0]))
        elements = _whole(contents.table("GELMNT1", 12))
        elements = elements[np.argsort(elements[:, 0])]
        shells, beams = self._corners(elements, _SHELLS), self._corners(elements, _BEAMS)
        self.shell_numbering = Numbering(shells[:, 1])
        self.beam_numbering = Numbering(beams[:, 1])
        self._elements = elements[
            Numbering(elements[:, 1]).rows(np.append(shells[:, 1], beams[:, 1]))
        ]
        self._numbering = Numbering(self._elements[:, 1])
        material, sections = self._references(shells[:, 1], _SECTION)
        materials = contents.table("MISOSEL", 8)
        self.density = np.nan_to_num(_column(materials, 3, material))
        of_beams = self._references(beams[:, 1], _SECTION, _DIRECTION, _OFFSET)
        used = np.append(material, of_beams[0])
        bare = np.unique(used[np.isnan(self._yield_stress(used))]).tolist()
        fixed = contents.table("BNBCD", 8)
        held = tuple(_whole(fixed[np.isin(own, (1, 2)), 0]) for own in fixed.T[2:])
        others = set(np.unique(elements[:, 2]).tolist()) - {*_SHELLS, *_BEAMS}
        ids = {kind: elements[elements[:, 2] == kind, 0] for kind in sorted(others)}
        self.mesh = Mesh(
            contents.path,
            _whole(points[:, 0]),
            self._nodes,
            shells[:, 0],
            shells[:, 2:],
            _mean(_column(contents.table("GELTH", 2), 1, sections), sections),
            self._yield_stress(material),
            _column(materials, 1, material),
            self._beams(beams, of_beams),
            _whole(fixed[np.isin(fixed[:, 2:5], (1, 2)).all(axis=1), 0]),
            {f"{k} ({_HARMLESS[k]})": found for k, found in ids.items() if k in _HARMLESS},
            {str(k): found for k, found in ids.items() if k not in _HARMLESS},
            held_freedoms=held,
            midside_nodes=self._midside(shells),
            yield_hints=hints_in_names(contents.names["TDMATER"].get(k, "") for k in bare),
        )

    def _corners(self, elements: Ints, kinds: dict[int, list[list[int]]]) -> Ints:
        """Rows of the external number, the internal number and four corners."""
        parts = []
        for kind, choices in kinds.items():
            chosen = elements[elements[:, 2] == kind]
            corners = chosen[:, 4:][:, choices]
            best = np.zeros(len(chosen), int)
            if len(choices) > 1 and len(chosen) and len(self._nodes):
                points = self._nodes[self._node_numbering.rows(corners)]
                sides = points - np.roll(points, 1, axis=2)
                best = np.linalg.norm(sides, axis=3).sum(axis=2).argmax(axis=1)
            corners = four_corners(corners[np.arange(len(chosen)), best])
            parts.append(np.hstack([chosen[:, :2], corners]))
        return joined(parts, 6)

    def _midside(self, shells: Ints) -> Ints:
        """Corners either alternate with the nodes between them, or all come first."""
        own, midside = self._elements[: len(shells)], np.full((len(shells), 4), -1)
        for kind, count in ((26, 3), (28, 4)):
            nodes = own[(chosen := own[:, 2] == kind), 4 : 4 + 2 * count]
            alternate = (nodes[:, 2] == shells[chosen, 3])[:, None]
            midside[chosen, :count] = np.where(alternate, nodes[:, 1::2], nodes[:, count:])
        return midside

    def _yield_stress(self, material: Ints) -> Floats:
        strength = _column(self.contents.table("MISOSEL", 8), 7, material)
        return np.where(strength > 0, strength, np.nan)

    def _references(self, elements: Ints, *asked: int) -> list[Ints]:
        """Each element's material, then these of its four references at each node; -1 for none."""
        table = np.vstack([_whole(self.contents.table("GELREF1", 44)), np.full(44, -2)])
        table = table[Numbering(table[:-1, 0]).rows(elements)]
        count = _whole(look_up(_NODES, self._elements[self._numbering.rows(elements), 2]))[:, None]
        # -1 says that a list follows, with a number for each node, after any such lists before it.
        listed, node = table[:, 8:12] == -1, np.arange(8)
        found = [table[:, 1]]
        for which in asked:
            places = 12 + count * listed[:, :which].sum(axis=1, keepdims=True) + node
            places = np.where(listed[:, which, None], places, 8 + which)
            found.append(np.where(node < count, np.take_along_axis(table, places, axis=1), -1))
        return found

    def _beams(self, beams: Ints, references: list[Ints]) -> Beams:
        def vectors(name: str, numbers: Ints) -> Floats:
            table = self.contents.table(name, 4)
            return np.column_stack([_mean(_column(table, k, numbers), numbers) for k in (1, 2, 3)])

        material, geometry, directions, offsets = references
        shapes = self._sections()
        # Of a tapered beam's sections the lightest counts.
        areas = look_up({number: own.area for number, own in shapes.items()}, geometry)
        least = np.nan_to_num(areas, nan=np.inf).argmin(axis=1)
        index = Numbering(np.array(list(shapes), np.int64)).rows(
            geometry[np.arange(len(beams)), least]
        )
        is_truss = self._elements[self._numbering.rows(beams[:, 1]), 2] == _TRUSS
        return Beams(
            beams[:, 0],
            beams[:, 2:4],
            np.where(is_truss & (index >= 0), index + len(shapes), index),
            [*shapes.values(), *(Section(own.area) for own in shapes.values())],
            vectors("GUNIVEC", directions),
            np.nan_to_num(vectors("GECCEN", offsets)),
            self._yield_stress(material),
            _column(self.contents.table("MISOSEL", 2), 1, material),
        )

    def _sections(self) -> dict[int, Section]:
        table, sections = self.contents.table, dict[float, Section]()
        for number, _, area, _, inertia, across in table("GBEAMG", 6).tolist():
            sections[number] = Section(area, inertia, across)
        for number, height, web, top, top_t, bottom, bottom_t in table("GIORH", 7).tolist():
            sections[number] = i_section(height, web, (top, top_t), (bottom, bottom_t))
        for number, height, web, top, _, top_t, bottom, _, bottom_t in table("GUSYI", 9).tolist():
            sections[number] = i_section(height, web, (top, top_t), (bottom, bottom_t))
        for number, height, web, width, flange in table("GLSEC", 5).tolist():
            sections[number] = flanged("angle", height, web, width, flange)
        for number, height, top, bottom in table("GBARM", 4).tolist():
            sections[number] = bar(height, min(top, bottom))
        closed: list[tuple[float, Any]] = [
            (number, ("tube", outer, wall)) for number, _, outer, wall in table("GPIPE", 4).tolist()
        ]
        for number, height, web, bottom, top, width in table("GBOX", 6).tolist():
            closed.append((number, ("box", height, web, width, min(bottom, top))))
        sections |= {k: replace(sections[k], whole=own) for k, own in closed if k in sections}
        return {int(number): own for number, own in sections.items()}


def _mean(values: Floats, numbers: Ints) -> Floats:
    """Over each element's nodes."""
    count = (numbers != -1).sum(axis=1)
    return floats(np.where(numbers != -1, values, 0).sum(axis=1) / np.where(count, count, np.nan))


def _whole(values: Floats) -> Ints:
    return np.rint(values).astype(np.int64)


def _column(table: Floats, column: int, keys: Ints) -> Floats:
    return look_up(dict(zip(_whole(table[:, 0]).tolist(), table[:, column], strict=True)), keys)
