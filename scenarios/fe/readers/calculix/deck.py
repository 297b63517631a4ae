"""The mesh, sections, materials and supports of a CalculiX deck."""

from collections import Counter, defaultdict
from functools import reduce
from pathlib import Path

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.geometry import unit
from scenarios.fe.readers.calculix.cards import Card
from scenarios.fe.readers.calculix.keywords import not_understood
from scenarios.fe.readers.calculix.sets import Sets
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Beams, Mesh, Numbering, four_corners, joined
from scenarios.fe.readers.common.plausible import hints_in_names
from scenarios.fe.readers.common.sections import Section, bar, box, ellipse, pipe
from scenarios.messages import InputError, some

# Nodes and corners of each type.
SHELLS = {"S3": (3, 3), "S4": (4, 4), "S4R": (4, 4), "S6": (6, 3), "S8": (8, 4), "S8R": (8, 4)}
_BEAM_NODES = {"B31": 2, "B31R": 2, "B32": 3, "B32R": 3, "U1": 2, "T3D2": 2, "T3D3": 3}
_NAMED_SUPPORTS = {"ENCASTRE": ("1", "3"), "PINNED": ("1", "3")}
_HARMLESS = ("SPRING", "DASHPOT", "MASS", "GAP", "DCOUP")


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
                self.node_sets.add(card.name("NSET"), card.whole(nodes[-1][:, 0]))
            elif card.keyword == "ELEMENT":
                elements[card.name("TYPE")].append(table := _element_table(card))
                self.element_sets.add(card.name("ELSET"), table[:, 0])
            elif card.keyword in ("NSET", "ELSET"):
                (self.node_sets if card.keyword == "NSET" else self.element_sets).read(card)
        job.not_understood("cards and parameters", not_understood(cards))
        _check_instances(job, self.cards)
        tables = {kind: np.concatenate(parts) for kind, parts in elements.items()}
        shells = {kind: table for kind, table in tables.items() if kind in SHELLS}
        self.shell_types = np.repeat(list(shells), [len(table) for table in shells.values()])
        others = {k: t[:, 0] for k, t in tables.items() if k not in SHELLS | _BEAM_NODES}
        numbers = joined([table[:, 0] for table in tables.values()])
        self._elements, self.highest_element = Numbering(numbers), int(numbers.max(initial=0))
        self._is_exported = bool(job.exported)
        points = np.concatenate(nodes)
        thickness, yield_stress, modulus = np.full((3, len(self.shell_types)), np.nan)
        held = self._held(cards)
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
            held_along=() if self.cards["TRANSFORM"] else held[:3],
            held_freedoms=() if self.cards["TRANSFORM"] else held,
            harmless={k: ids for k, ids in others.items() if k.startswith(_HARMLESS)},
            unsupported={k: ids for k, ids in others.items() if not k.startswith(_HARMLESS)},
            midside_nodes=joined(
                [four_corners(t[:, 1 + SHELLS[k][1] :]) for k, t in shells.items()], 4
            ),
        )
        self.has_orientation = np.zeros(len(self.shell_types), bool)
        self.density = np.zeros(len(self.shell_types))
        self._materials, self._without_yield = _materials(cards), list[str]()
        self._read_shell_sections()
        lines = [table for kind, table in tables.items() if kind in _BEAM_NODES]
        self.beam_nodes = joined([table[:, 1:].ravel() for table in lines])
        self.mesh.beams = self._beams(joined([table[:, [0, 1, -1]] for table in lines], 3))
        self.mesh.yield_hints = hints_in_names(self._without_yield)

    def shell_rows(self, card: Card, word: str) -> Ints:
        rows = self.mesh.shell_numbering.rows(self.element_sets.members(card, word))
        return rows[rows >= 0]

    def result_rows(self, results: Path, ids: Ints) -> Ints:
        """The shell of each element that has results; -1 for the deck's other elements."""
        rows = self.mesh.shell_numbering.rows(ids)
        is_member = self._is_exported & (ids > self.highest_element)
        others = np.unique(ids[(rows < 0) & ~is_member])
        if len(foreign := others[self._elements.rows(others) < 0]):
            raise self.mismatch(results, f"element {some(foreign)}")
        return rows

    def mismatch(self, results: Path, what: str) -> InputError:
        return InputError(
            f"{results}: it has results for {what}, which {self.mesh.source.name} doesn't define."
            " The deck is truncated, or has changed since the run."
        )

    def _material(self, card: Card) -> dict[str, float]:
        if (material := self._materials.get(name := card.name("MATERIAL"))) is None:
            raise card.error(f"there is no material '{name}'")
        self._without_yield += [name] * ("PLASTIC" not in material)
        return material

    def _read_shell_sections(self) -> None:
        mesh = self.mesh
        for card in self.cards["SHELLSECTION"]:
            if "COMPOSITE" in card.parameters:
                raise card.error("composite shells aren't steel plating, and aren't read")
            material = self._material(card)
            rows = self.shell_rows(card, card.name("ELSET"))
            nodal = "NODALTHICKNESS" in card.parameters
            mesh.thickness[rows] = self._nodal_thickness(rows) if nodal else card.first_row(1)[0]
            mesh.modulus[rows] = material.get("ELASTIC", np.nan)
            mesh.yield_stress[rows] = material.get("PLASTIC", np.nan)
            self.density[rows] = material.get("DENSITY", 0.0)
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
        count = len(table)
        web, offset = np.full((count, 3), np.nan), np.zeros((count, 3))
        strength, modulus = np.full((2, count), np.nan)
        index = np.full(count, -1)
        beams = Beams(table[:, 0], table[:, 1:], index, [], web, offset, strength, modulus)
        numbering = Numbering(beams.ids)
        ends = self.mesh.nodes[self.mesh.node_rows(beams.ids, beams.nodes)]
        for keyword in ("BEAMSECTION", "BEAMGENERALSECTION", "SOLIDSECTION"):
            for card in self.cards[keyword]:
                rows = numbering.rows(self.element_sets.members(card, card.name("ELSET")))
                if not len(rows := rows[rows >= 0]):
                    continue
                section, height, width = _section(card)
                beams.section[rows] = len(beams.sections)
                beams.sections.append(section)
                if "MATERIAL" in card.parameters:
                    material = self._material(card)
                    strength[rows] = material.get("PLASTIC", np.nan)
                    modulus[rows] = material.get("ELASTIC", np.nan)
                along = unit(ends[rows, 1] - ends[rows, 0])
                second = unit(np.cross(along, np.vstack([card.table(3)[1:], [0, 0, -1]])[0]))
                web[rows] = first = np.cross(second, along)
                shifts = (card.number(card.name(f"OFFSET{axis}")) for axis in (1, 2))
                offset[rows] = -next(shifts) * height * first - next(shifts) * width * second
        return beams

    def _held(self, cards: list[Card]) -> tuple[Ints, ...]:
        """The nodes that are held in each of the directions 1 to 6, in every static step."""
        now: list[list[Ints]] = [[] for _ in range(6)]
        by_step, is_first, is_static = [], True, False
        for card in cards:
            is_static |= card.keyword == "STATIC"
            if card.keyword == "STEP":
                is_first, is_static = True, False
            elif card.keyword == "ENDSTEP" and is_static:
                now = [[np.unique(joined(parts))] for parts in now]
                by_step.append([parts[0] for parts in now])
            elif card.keyword == "BOUNDARY":
                if is_first and card.name("OP") == "NEW":
                    now = [[] for _ in range(6)]
                is_first = False
                for row in card.rows():
                    target, first, last = [*row, "", ""][:3]
                    first, last = _NAMED_SUPPORTS.get(first, (first, last))
                    for axis in range(0 if first.isalpha() else 6):
                        if card.number(first) <= axis + 1 <= card.number(last or first):
                            now[axis].append(self.node_sets.members(card, target))
        by_step = by_step or [[joined(parts) for parts in now]]
        return tuple(reduce(np.intersect1d, own) for own in zip(*by_step, strict=True))


def _check_instances(job: Job, cards: dict[str, list[Card]]) -> None:
    """CalculiX passes over Abaqus' parts and instances, and solves the nodes as they are listed."""
    placed = Counter(card.name("PART") for card in cards["INSTANCE"])
    for card in cards["INSTANCE"]:
        if placed[card.name("PART")] > 1 or card.numbers()[:3].any() or len(card.rows()) > 1:
            job.warn(
                f"instance {card.name('NAME')} is NOT PLACED: CalculiX solves each part once, where"
                " it is defined, and so it is read. Write the deck without parts and assemblies."
            )
    for card in cards["PART"]:
        if card.name("NAME") not in placed:
            job.warn(f"part {card.name('NAME')} has no instance, but CalculiX solves it, too.")
    numbers = [card.table(4)[:, 0] for card in cards["NODE"] if placed]
    if numbers and len(np.unique(np.concatenate(numbers))) < sum(map(len, numbers)):
        raise cards["INSTANCE"][0].error(
            "the parts number their nodes alike, and CalculiX lets each overwrite the one before."
            " Write the deck without parts and assemblies, and solve it again"
        )


def _section(card: Card) -> tuple[Section | None, float, float]:
    """With its extent along its first and second axes, which offsets are measured in."""
    first, second, *rest = card.first_row(6).tolist() if card.rows() else [0.0] * 6
    if card.keyword == "SOLIDSECTION":
        return Section(first), 0.0, 0.0
    match "NODALTHICKNESS" not in card.parameters and card.name("SECTION"):
        case "RECT" | "CIRC" as kind:
            solid = bar if kind == "RECT" else ellipse
            return solid(first, second or first), first, second or first
        case "PIPE":
            return pipe(first, first - second), 2 * first, 2 * first
        case "BOX":
            return box(first, second, min(rest[0], rest[2]), min(rest[1], rest[3])), first, second
        case "GENERAL":  # A, I11, I12, I22
            return Section(first, rest[1], second), 0.0, 0.0
    return None, 0.0, 0.0


def _element_table(card: Card) -> Ints:
    """Element and node numbers; element numbers alone for a type that isn't read."""
    kind = card.name("TYPE")
    nodes = SHELLS[kind][0] if kind in SHELLS else _BEAM_NODES.get(kind)
    if nodes is None:
        rows = card.rows()
        # The nodes of a large solid run on to a second, shorter line.
        firsts = [card.number(row[0]) for row in rows if len(row) == len(rows[0])]
        return card.whole(np.array(firsts)).reshape(-1, 1)
    numbers = card.numbers()
    if len(numbers) % (nodes + 1):
        raise card.error(f"each {kind} needs a number and {nodes} nodes. Is the deck truncated?")
    return card.whole(numbers).reshape(-1, nodes + 1)


def _materials(cards: list[Card]) -> dict[str, dict[str, float]]:
    """The first value of each material's *ELASTIC, *PLASTIC and *DENSITY."""
    materials: dict[str, dict[str, float]] = {}
    current: dict[str, float] = {}
    for card in cards:
        if card.keyword == "MATERIAL":
            current = materials[card.name("NAME")] = {}
        elif card.keyword in ("ELASTIC", "PLASTIC", "DENSITY"):
            current[card.keyword] = card.first_row(1)[0]
    return materials
