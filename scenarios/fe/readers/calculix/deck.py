"""The mesh, sections, materials and supports of a CalculiX deck."""

from collections import defaultdict
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.calculix.cards import Card
from scenarios.fe.readers.calculix.sets import Sets
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Mesh, Numbering, four_corners, joined
from scenarios.fe.readers.common.sections import bar
from scenarios.messages import InputError, some

# Nodes and corners of each type.
SHELLS = {"S3": (3, 3), "S4": (4, 4), "S4R": (4, 4), "S6": (6, 3), "S8": (8, 4), "S8R": (8, 4)}
_BEAM_NODES = {"B31": 2, "B31R": 2, "B32": 3, "B32R": 3, "U1": 2}
_HARMLESS = ("SPRING", "DASHPOT", "MASS", "GAP", "DCOUP", "T3D")
_CONSTRAINTS = ("TIE", "CONTACTPAIR")


class Deck:
    def __init__(self, job: Job, source: Path, cards: list[Card]) -> None:
        self.node_sets, self.element_sets = Sets(), Sets()
        self.cards: dict[str, list[Card]] = defaultdict(list)
        nodes: list[Floats] = [np.empty((0, 4))]
        elements = defaultdict(list)
        for card in cards:
            self.cards[card.keyword].append(card)
            if card.keyword == "NODE":
                nodes.append(card.table(4))
                self.node_sets.add(card.name("NSET"), nodes[-1][:, 0].astype(np.int64))
            elif card.keyword == "ELEMENT":
                elements[card.name("TYPE")].append(table := _element_table(card))
                self.element_sets.add(card.name("ELSET"), table[:, 0])
            elif card.keyword in ("NSET", "ELSET"):
                (self.node_sets if card.keyword == "NSET" else self.element_sets).read(card)
            elif card.keyword == "INSTANCE":
                raise card.error("Abaqus assemblies aren't read. Write the deck without parts")
        for keyword in _CONSTRAINTS:
            if self.cards[keyword]:
                job.warn(f"*{keyword} is not followed: only elements that share nodes are joined.")
        tables = {kind: np.concatenate(parts) for kind, parts in elements.items()}
        shells = {kind: table for kind, table in tables.items() if kind in SHELLS}
        self.shell_types = np.repeat(list(shells), [len(table) for table in shells.values()])
        others = {k: t[:, 0] for k, t in tables.items() if k not in SHELLS | _BEAM_NODES}
        self._elements = Numbering(joined([table[:, 0] for table in tables.values()]))
        points = np.concatenate(nodes)
        thickness, yield_stress, modulus = np.full((3, len(self.shell_types)), np.nan)
        held = self._held()
        self.mesh = Mesh(
            source,
            points[:, 0].astype(np.int64),
            points[:, 1:],
            joined([table[:, 0] for table in shells.values()]),
            joined([four_corners(t[:, 1 : 1 + SHELLS[k][1]]) for k, t in shells.items()], 4),
            thickness,
            yield_stress,
            modulus,
            supported=np.intersect1d(np.intersect1d(held[0], held[1]), held[2]),
            held_along=() if self.cards["TRANSFORM"] else held,
            harmless={k: ids for k, ids in others.items() if k.startswith(_HARMLESS)},
            unsupported={k: ids for k, ids in others.items() if not k.startswith(_HARMLESS)},
        )
        self.has_orientation = np.zeros(len(self.shell_types), bool)
        self._read_shell_sections(_materials(cards))
        ends = [table[:, [0, 1, -1]] for kind, table in tables.items() if kind in _BEAM_NODES]
        self.mesh.beams = self._beams(joined(ends, 3))

    def shell_rows(self, card: Card, word: str) -> Ints:
        rows = self.mesh.shell_numbering.rows(self.element_sets.members(card, word))
        return rows[rows >= 0]

    def result_rows(self, results: Path, ids: Ints) -> Ints:
        """The shell of each element that has results; -1 for the deck's other elements."""
        rows = self.mesh.shell_numbering.rows(ids)
        others = np.unique(ids[rows < 0])
        if len(foreign := others[self._elements.rows(others) < 0]):
            raise self.mismatch(results, f"element {some(foreign)}")
        return rows

    def mismatch(self, results: Path, what: str) -> InputError:
        return InputError(
            f"{results}: it has results for {what}, which {self.mesh.source.name} doesn't define."
            " The deck is truncated, or has changed since the run."
        )

    def _read_shell_sections(self, materials: dict[str, dict[str, float]]) -> None:
        mesh = self.mesh
        for card in self.cards["SHELLSECTION"]:
            if "COMPOSITE" in card.parameters:
                raise card.error("composite shells aren't steel plating, and aren't read")
            if (material := materials.get(card.name("MATERIAL"))) is None:
                raise card.error(f"there is no material '{card.name('MATERIAL')}'")
            rows = self.shell_rows(card, card.name("ELSET"))
            nodal = "NODALTHICKNESS" in card.parameters
            mesh.thickness[rows] = self._nodal_thickness(rows) if nodal else card.first_row(1)[0]
            mesh.modulus[rows] = material.get("ELASTIC", np.nan)
            mesh.yield_stress[rows] = material.get("PLASTIC", np.nan)
            self.has_orientation[rows] = "ORIENTATION" in card.parameters

    def _nodal_thickness(self, rows: Ints) -> Floats:
        at_nodes = np.full(len(self.mesh.nodes) + 1, np.nan)
        for card in self.cards["NODALTHICKNESS"]:
            for target, thickness, *_ in (row for row in card.rows() if len(row) > 1):
                nodes = self.mesh.node_numbering.rows(self.node_sets.members(card, target))
                at_nodes[nodes] = card.number(thickness)
        corners = self.mesh.shells[rows]
        mean: Floats = np.mean(at_nodes[corners], axis=1, where=corners >= 0)
        return mean

    def _beams(self, table: Ints) -> Beams:
        web = np.full((len(table), 3), np.nan)
        beams = Beams(table[:, 0], table[:, 1:], np.full(len(table), -1), [], web)
        numbering = Numbering(beams.ids)
        ends = self.mesh.nodes[self.mesh.node_rows(beams.ids, beams.nodes)]
        for card in self.cards["BEAMSECTION"]:
            if card.name("SECTION") != "RECT":
                continue
            rows = numbering.rows(self.element_sets.members(card, card.name("ELSET")))
            rows = rows[rows >= 0]
            first, second = card.first_row(2)
            direction = np.vstack([card.table(3), [0.0, 0.0, -1.0]])[1]
            across = np.cross(ends[rows, 1] - ends[rows, 0], direction)
            web[rows] = direction if first > second else across
            beams.section[rows] = len(beams.sections)
            beams.sections.append(bar(first, second))
        return beams

    def _held(self) -> tuple[Ints, ...]:
        """The nodes that are held in each of the directions 1, 2 and 3, in any step."""
        held: list[list[Ints]] = [[], [], []]
        for card in self.cards["BOUNDARY"]:
            for row in card.rows():
                target, first, last = [*row, "", ""][:3]
                if first in ("ENCASTRE", "PINNED"):
                    first, last = "1", "3"
                elif first.isalpha():
                    continue
                for axis in range(3):
                    if card.number(first) <= axis + 1 <= card.number(last or first):
                        held[axis].append(self.node_sets.members(card, target))
        return tuple(joined(parts) for parts in held)


def _element_table(card: Card) -> Ints:
    """Element and node numbers; element numbers alone for a type that isn't read."""
    kind = card.name("TYPE")
    nodes = SHELLS[kind][0] if kind in SHELLS else _BEAM_NODES.get(kind)
    if nodes is None:
        rows = card.rows()
        # The nodes of a large solid run on to a second, shorter line.
        firsts = [card.number(row[0]) for row in rows if len(row) == len(rows[0])]
        return np.array(firsts, np.int64).reshape(-1, 1)
    numbers = card.numbers()
    if len(numbers) % (nodes + 1):
        raise card.error(f"each {kind} needs a number and {nodes} nodes. Is the deck truncated?")
    return numbers.astype(np.int64).reshape(-1, nodes + 1)


def _materials(cards: list[Card]) -> dict[str, dict[str, float]]:
    """The first value of each material's *ELASTIC and *PLASTIC."""
    materials: dict[str, dict[str, float]] = {}
    current: dict[str, float] = {}
    for card in cards:
        if card.keyword == "MATERIAL":
            current = materials[card.name("NAME")] = {}
        elif card.keyword in ("ELASTIC", "PLASTIC"):
            current[card.keyword] = card.first_row(1)[0]
    return materials
