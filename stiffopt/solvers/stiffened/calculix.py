"""A CalculiX deck with the members as axial springs, and their weight in the plate's density."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.exported import between_marks
from scenarios.fe.geometry import unit
from scenarios.fe.readers.calculix.cards import Card, read_cards, whole_text
from scenarios.fe.readers.calculix.deck import Deck
from scenarios.fe.readers.common.job import Job
from stiffopt.solvers.stiffened.members import Stiffening, Tie, rods_of, tie_terms

_FIRST_STEP = re.compile(r"(?im)^[ \t]*\*[ \t]*STEP\b")
_OF_A_MATERIAL = (
    *("ELASTIC", "PLASTIC", "CYCLICHARDENING", "DEFORMATIONPLASTICITY", "CREEP", "DAMPING"),
    *("DENSITY", "EXPANSION", "CONDUCTIVITY", "SPECIFICHEAT"),
)


class CalculixDeck:
    suffix = ".inp"
    results: tuple[str, ...] = (".dat", ".frd")

    def __init__(self, job: Job) -> None:
        self._job, self.path, cards = job, job.path, read_cards(job, job.path)
        self._deck, self._text = Deck(job, job.path, cards), whole_text(job, job.path)
        self._materials: dict[str, list[Card]] = defaultdict(list)
        name = ""
        for card in cards:
            name = card.name("NAME") if card.keyword == "MATERIAL" else name
            self._materials[name] += [card] * (card.keyword in _OF_A_MATERIAL)
        self._section_of = np.zeros(len(self._deck.mesh.shell_ids), dtype=np.intp)
        for number, card in enumerate(self._deck.cards["SHELLSECTION"]):
            self._section_of[self._deck.shell_rows(card, card.name("ELSET"))] = number

    def text(self, panels: list[Stiffening]) -> str:
        if not panels:
            return self._text
        step = _FIRST_STEP.search(self._text)
        at = step.start() if step else len(self._text)
        members = between_marks("**", self._springs(panels), [panel.record for panel in panels])
        plates = "".join(f"{line}\n" for line in self._sections(panels))
        return self._text[:at] + plates + members + self._text[at:]

    def _sections(self, panels: list[Stiffening]) -> Iterator[str]:
        """CalculiX gives a shell the last section that names it."""
        mesh, groups = self._deck.mesh, defaultdict(list)
        for panel in panels:
            shells = mesh.shell_numbering.rows(panel.shell_ids)
            heavier = round(1 + panel.weight_ratio * self._deck.density[shells].any(), 3)
            for section in np.unique(self._section_of[shells]).tolist():
                if heavier > 1 or panel.new_thickness:
                    own = panel.shell_ids[self._section_of[shells] == section]
                    groups[section, heavier, panel.new_thickness].append(own)
        if groups:
            yield "** From stiffopt: new plates, and the members' weight as more density."
        for number, ((section, heavier, thickness), ids) in enumerate(groups.items(), start=1):
            card, name = self._deck.cards["SHELLSECTION"][section], f"STIFFOPT_PLATE_{number}"
            yield from (f"*ELSET, ELSET={name}", *_listed(np.concatenate(ids)))
            yield f"*MATERIAL, NAME={name}"
            for part in self._materials[card.name("MATERIAL")]:
                rows = part.rows()
                if part.keyword == "DENSITY":
                    rows = [[f"{part.number(row[0]) * heavier:.7g}", *row[1:]] for row in rows]
                yield from _card(part.keyword, part.parameters, rows)
            parameters, rows = card.parameters | {"ELSET": name, "MATERIAL": name}, card.rows()
            if thickness:
                parameters.pop("NODALTHICKNESS", None)
                rows = [[f"{thickness / self._job.to_mm:.9g}"]]
            yield from _card("SHELL SECTION", parameters, rows)

    def _springs(self, panels: list[Stiffening]) -> Iterator[str]:
        deck, mesh = self._deck, self._deck.mesh
        # Past the sets too, which may name a range of numbers that are not in use.
        node = max(int(mesh.node_ids.max()), deck.node_sets.highest)
        element = max(deck.highest_element, deck.element_sets.highest)
        ties, rods = rods_of(panels, mesh, self._job.to_mm, node + 1)
        if not rods:
            return
        yield "*NODE"
        yield from (_node(tie.node, tie.point) for tie in ties)
        default = self._job.settings.material.youngs_modulus_mpa / self._job.to_mpa
        modulus, by_stiffness = np.nan_to_num(mesh.modulus, nan=default), defaultdict(list)
        for number, rod in enumerate(rods, start=element + 1):
            # Each stiffness takes a set of its own, and three digits keep those few.
            stiffness = f"{modulus[rod.shell] * rod.area / rod.length:.2e}"
            by_stiffness[stiffness].append(f"{number}, {rod.nodes[0]}, {rod.nodes[1]}")
        for number, (stiffness, lines) in enumerate(by_stiffness.items(), start=1):
            yield from (f"*ELEMENT, TYPE=SPRINGA, ELSET=STIFFOPT_RODS_{number}", *lines)
            yield from (f"*SPRING, ELSET=STIFFOPT_RODS_{number}", "", stiffness)
        yield from self._equations(ties)

    def _equations(self, ties: list[Tie]) -> Iterator[str]:
        mesh, axes = self._deck.mesh, self._transformed()
        ids, turned = (
            mesh.node_ids.copy(),
            sorted(axes.keys() & {r for t in ties for r in t.weights}),
        )
        # ccx goes wrong where one equation has several of a turned node's directions. So a copy of
        # that node takes its place, and each direction is tied to the copy by itself.
        ids[turned] = ties[-1].node + 1 + np.arange(len(turned))
        yield from (f"*NODE\n{_node(ids[row], mesh.nodes[row])}" for row in turned)
        yield "*EQUATION"
        for row, own in product(turned, (1, 2, 3)):
            yield from ("2", f"{ids[row]}, {own}, -1.", f"{mesh.node_ids[row]}, {own}, 1.")
        for tie in ties:
            for axis in range(3):
                terms = tie_terms(tie, axis, axes)
                yield from (str(len(terms) + 1), f"{tie.node}, {axis + 1}, -1.")
                yield from (f"{ids[row]}, {own}, {factor:.10f}" for row, own, factor in terms)

    def _transformed(self) -> dict[int, Floats]:
        """Under *TRANSFORM, an equation's directions are the node's own."""
        mesh, axes = self._deck.mesh, {}
        for card in self._deck.cards["TRANSFORM"]:
            a, b = card.first_row(6).reshape(2, 3)
            rows = mesh.node_numbering.rows(self._deck.node_sets.members(card, card.name("NSET")))
            for row in rows[rows >= 0].tolist():
                if card.name("TYPE") == "C":
                    z = unit(b - a)
                    y = unit(np.cross(z, mesh.nodes[row] - a))
                else:
                    z = unit(np.cross(a, b))
                    y = np.cross(z, unit(a))
                axes[row] = floats([np.cross(y, z), y, z])
        return axes


def _node(number: int, point: Floats) -> str:
    return ", ".join([str(number), *(f"{x:.12g}" for x in point)])


def _listed(ids: Ints) -> Iterator[str]:
    return (", ".join(map(str, ids[at : at + 10])) for at in range(0, len(ids), 10))


def _card(keyword: str, parameters: dict[str, str], rows: list[list[str]]) -> Iterator[str]:
    named = (f"{name}={value}" if value else name for name, value in parameters.items() if name)
    yield ", ".join([f"*{keyword}", *named])
    yield from map(", ".join, rows)
