"""The mesh, sections, supports and pressures of a SESAM superelement."""

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Mesh, Numbering, four_corners, joined, look_up
from scenarios.fe.readers.common.sections import Section, bar, i_section
from scenarios.fe.readers.sesam.contents import Contents

# Where the corners may stand among an element's nodes. Of two choices, the larger shape is right.
_SHELLS = {
    24: [[0, 1, 2, 3]],
    25: [[0, 1, 2]],
    26: [[0, 1, 2], [0, 2, 4]],
    28: [[0, 2, 4, 6], [0, 1, 2, 3]],
}
_BEAMS = {2: [[0, 1]], 15: [[0, 1]], 23: [[0, 2], [0, 1]]}
_HARMLESS = {10: "truss", 11: "mass", 16: "spring", 17: "damper", 18: "spring", 19: "damper"}
_HARMLESS |= {40: "spring", 70: "matrix"}
_NORMAL_PRESSURE, _TRACTION = 1, 2


class Superelement:
    def __init__(self, contents: Contents) -> None:
        self.contents = contents
        points = contents.table("GCOORD", 4)
        self._nodes, self._node_numbering = points[:, 1:], Numbering(_whole(points[:, 0]))
        elements = _whole(contents.table("GELMNT1", 12))
        elements = elements[np.argsort(elements[:, 0])]
        shells, beams = self._corners(elements, _SHELLS), self._corners(elements, _BEAMS)
        self.shell_numbering = Numbering(shells[:, 1])
        material, geometry, _ = self._references(shells[:, 1])
        materials = contents.table("MISOSEL", 8)
        strength = _column(materials, 7, material)
        fixed = contents.table("BNBCD", 5)
        others = set(np.unique(elements[:, 2]).tolist()) - {*_SHELLS, *_BEAMS}
        ids = {kind: elements[elements[:, 2] == kind, 0] for kind in sorted(others)}
        self.mesh = Mesh(
            contents.path,
            _whole(points[:, 0]),
            self._nodes,
            shells[:, 0],
            shells[:, 2:],
            _column(contents.table("GELTH", 2), 1, geometry),
            np.where(strength > 0, strength, np.nan),
            _column(materials, 1, material),
            self._beams(beams),
            _whole(fixed[np.isin(fixed[:, 2:], (1, 2)).all(axis=1), 0]),
            {f"{k} ({_HARMLESS[k]})": found for k, found in ids.items() if k in _HARMLESS},
            {str(k): found for k, found in ids.items() if k not in _HARMLESS},
        )

    def pressures(self, job: Job) -> dict[int, Floats]:
        """The mean of BEUSLO on each shell, by load case."""
        found: dict[int, Floats] = {}
        for table in self.contents.parts["BEUSLO"]:
            rows = self.shell_numbering.rows(_whole(table[:, 4]))
            table, rows = table[rows >= 0], rows[rows >= 0]
            for case, kind, imaginary, count in np.unique(_whole(table[:, [0, 1, 2, 5]]), axis=0):
                chosen = (table[:, [0, 1, 2, 5]] == (case, kind, imaginary, count)).all(axis=1)
                values, shells = table[chosen, 8 : 8 + count], rows[chosen]
                if imaginary or not 0 < count == values.shape[1]:
                    job.warn(f"complex or incomplete BEUSLO loads in load case {case} aren't read.")
                    continue
                if abs(kind) == _NORMAL_PRESSURE:
                    pressure = values.mean(axis=1)
                elif abs(kind) == _TRACTION and count % 3 == 0:
                    traction = values.reshape(len(values), -1, 3).mean(axis=1)
                    pressure = (traction * self.mesh.normals[shells]).sum(axis=1)
                else:
                    job.warn(
                        f"BEUSLO loads of type {kind} aren't read, so the pressures lack them."
                    )
                    continue
                total = found.setdefault(int(case), np.zeros(len(self.mesh.shell_ids), np.float32))
                np.add.at(total, shells, pressure)
        return found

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

    def _references(self, elements: Ints) -> tuple[Ints, Ints, Ints]:
        """Each element's material, section and local z; -1 where there is none."""
        table = np.vstack([_whole(self.contents.table("GELREF1", 13)), np.full(13, -1)])
        table = table[Numbering(table[:-1, 0]).rows(elements)]
        # -1 says that a list follows, with a section for each node.
        return table[:, 1], np.where(table[:, 8] == -1, table[:, 12], table[:, 8]), table[:, 11]

    def _beams(self, beams: Ints) -> Beams:
        _, geometry, direction = self._references(beams[:, 1])
        sections = self._sections()
        vectors = self.contents.table("GUNIVEC", 4)
        web = np.column_stack([_column(vectors, axis, direction) for axis in (1, 2, 3)])
        index = Numbering(np.array(list(sections), np.int64)).rows(geometry)
        return Beams(beams[:, 0], beams[:, 2:4], index, list(sections.values()), web)

    def _sections(self) -> dict[int, Section | None]:
        table, sections = self.contents.table, dict[int, Section | None]()
        for number, height, web, top, top_t, bottom, bottom_t in table("GIORH", 7):
            sections[int(number)] = i_section(height, web, (top, top_t), (bottom, bottom_t))
        for number, height, web, top, _, top_t, bottom, _, bottom_t in table("GUSYI", 9):
            sections[int(number)] = i_section(height, web, (top, top_t), (bottom, bottom_t))
        for number, height, web, width, flange in table("GLSEC", 5):
            sections[int(number)] = Section("angle", height, web, width, flange)
        for number, height, top, bottom in table("GBARM", 4):
            sections[int(number)] = bar(height, top) if top == bottom < height else None
        return sections


def _whole(values: Floats) -> Ints:
    return np.rint(values).astype(np.int64)


def _column(table: Floats, column: int, keys: Ints) -> Floats:
    return look_up(dict(zip(_whole(table[:, 0]).tolist(), table[:, column], strict=True)), keys)
