"""A Nastran deck with the members as rods that have their full weight."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, pairwise
from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from scenarios.fe.exported import between_marks
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.nastran import read_deck
from scenarios.fe.readers.nastran.bulk import SHELL_CORNERS, global_vector, read_mesh
from scenarios.fe.readers.nastran.text import BEGIN, END, whole_text
from scenarios.messages import some
from stiffopt.solvers.stiffened.members import Stiffening, rods_of, tie_terms

_MPC = re.compile(r"(?im)^[ \t]*MPC[ \t]*=[ \t]*(\d+).*")
_CEND = re.compile(r"(?im)^[ \t]*CEND\b.*\n")
_SHELL = re.compile(rf"(?im)^(?:{'|'.join(SHELL_CORNERS)})\b.*")
_HIGHEST_NUMBER = 99_999_999


class NastranDeck:
    suffix = ".bdf"
    results: tuple[str, ...] = (".op2",)

    def __init__(self, job: Job) -> None:
        self._job, self.path, self._deck = job, job.path, read_deck(job, job.path)
        self._mesh, self._text = read_mesh(job, job.path, self._deck), whole_text(job, job.path)
        if not END.search(self._text):  # MYSTRAN would fill the disk with complaints
            self._text += "ENDDATA\n"

    def text(self, panels: list[Stiffening]) -> str:
        if not panels:
            return self._text
        if not (begin := BEGIN.search(self._text)) or not _CEND.search(self._text):
            raise self._job.error(
                "it has no case control, which must select the members' ties. Give the whole deck."
            )
        control, bulk = self._text[: begin.start()], self._text[begin.start() :]
        properties = self._numbers(self._deck.properties, self._deck.properties_mass)
        bulk, plates = self._with_plates(bulk, panels, properties)
        sets = self._numbers(self._deck.mpcs, self._deck.mpcadds)
        lines = list(self._rods(panels, properties, ours := next(sets)))
        if lines:
            control, unions = self._selecting(control, ours, sets)
            lines += unions
        records = [replace(panel.record, unread_weight=panel.weight_ratio) for panel in panels]
        at = next(END.finditer(bulk)).start()
        return control + bulk[:at] + plates + between_marks("$", lines, records) + bulk[at:]

    def _numbers(self, *in_use: Any) -> Iterator[int]:
        """Unused ones, from the highest on where there is room."""
        taken = {number for group in in_use for number in group}
        highest = max(taken, default=0)
        start = highest + 1 if highest < 0.9 * _HIGHEST_NUMBER else _HIGHEST_NUMBER // 2
        if any(start <= number < start + _HIGHEST_NUMBER // 10 for number in taken):
            raise self._job.error("its numbering leaves no room for the members. Renumber it.")
        return count(start)

    def _with_plates(
        self, bulk: str, panels: list[Stiffening], numbers: Iterator[int]
    ) -> tuple[str, str]:
        """The bulk data with another property on each changed shell, and those properties."""
        deck, made, wanted = self._deck, dict[tuple[int, float], int](), {}
        for panel in panels:
            for number in panel.shell_ids.tolist() if panel.new_thickness else ():
                key = deck.elements[number].pid, (panel.new_thickness or 0) / self._job.to_mm
                wanted[number] = made.get(key) or made.setdefault(key, next(numbers))
        if not wanted:
            return bulk, ""
        stuck = [number for number in wanted if deck.elements[number].T1]
        bulk = _SHELL.sub(lambda line: _with_property(line[0], wanted), bulk)
        if stuck := stuck or list(wanted) or re.findall(r"(?m)^=.*", bulk):
            raise self._job.error(
                f"the plate can't be changed, because of {some(stuck)}. Each shell needs a card "
                "of its own, without corner thicknesses."
            )
        cards = ["$ From stiffopt: new plates.\n"]
        for (old, thickness), new in made.items():
            own = deck.properties[old]
            fields = own.mid1, thickness, own.mid2, own.twelveIt3, own.mid3, own.tst, own.nsm
            cards.append(_card("PSHELL", new, *fields) + "\n")
        return bulk, "".join(cards)

    def _rods(
        self, panels: list[Stiffening], properties: Iterator[int], ours: int
    ) -> Iterator[str]:
        deck, mesh = self._deck, self._mesh
        grids = self._numbers(deck.nodes, deck.spoints, deck.epoints)
        ties, rods = rods_of(panels, mesh, self._job.to_mm, next(grids))
        axes = self._own_axes()
        for tie in ties:
            yield _card("GRID", tie.node, 0, *tie.point, 0, 456)
            for axis in range(3):
                terms = [(tie.node, axis + 1, -1.0)]
                terms += [(mesh.node_ids[r], k, x) for r, k, x in tie_terms(tie, axis, axes)]
                fields: list[Any] = []
                for number, term in enumerate(terms):  # two terms to a line
                    fields += [*term, None] if number % 2 else [None if number else ours, *term]
                yield _card("MPC", *fields)
        made: dict[tuple[Any, ...], int] = {}
        elements = self._numbers(deck.elements, deck.masses, deck.rigid_elements, deck.plotels)
        for rod in rods:
            steel = deck.properties[deck.elements[int(mesh.shell_ids[rod.shell])].pid].mid1
            if (key := (steel, rod.area, rod.full_area)) not in made:
                made[key] = next(properties)
                idle_mass = (rod.full_area - rod.area) * (deck.materials[steel].rho or 0.0)
                yield _card("PROD", made[key], steel, rod.area, None, None, idle_mass)
            yield _card("CROD", next(elements), made[key], *rod.nodes)

    def _own_axes(self) -> dict[int, Floats]:
        return {
            row: floats([global_vector(self._deck, system, e, point) for e in np.eye(3)])
            for row, (number, point) in enumerate(
                zip(self._mesh.node_ids, self._mesh.nodes, strict=True)
            )
            if (system := self._deck.nodes[number].cd)
        }

    def _selecting(self, control: str, ours: int, sets: Iterator[int]) -> tuple[str, list[str]]:
        """Case control that selects our ties with the user's own, and the cards that join them."""
        unions = {number: next(sets) for number in sorted(set(map(int, _MPC.findall(control))))}
        cards = []
        for old, new in unions.items():
            parts = [part for card in self._deck.mpcadds.get(old, []) for part in card.mpc_ids]
            cards.append(_card("MPCADD", new, ours, *(parts or [old])))
        control = _MPC.sub(
            lambda line: (
                f"$ {line[0]}\n" + between_marks("$", [f"MPC = {unions[int(line[1])]}"])[:-1]
            ),
            control,
        )
        if "MPC" not in getattr(self._deck.subcases.get(0), "params", ()):
            control = _CEND.sub(lambda end: end[0] + between_marks("$", [f"MPC = {ours}"]), control)
        return control, cards


def _with_property(line: str, wanted: dict[int, int]) -> str:
    """A shell's first line in any of the three formats. `wanted` loses what is done."""
    if "," in line.partition("$")[0]:
        fields, width = line.split(","), 0
    else:
        line, width = line.expandtabs(8), 16 if "*" in line[:8] else 8
        edges = (0, 8, 8 + width, 8 + 2 * width, None)
        fields = [line[start:end] for start, end in pairwise(edges)]
    if fields[1].strip().isdecimal() and (new := wanted.pop(int(fields[1]), None)):
        fields[2] = f"{new:<{width or 1}}"
    return ("" if width else ",").join(fields)


def _card(name: str, *fields: Any) -> str:
    """In large fields, four to a line."""
    cells = [
        "" if own is None else f"{own:.9E}" if isinstance(own, float) else str(own)
        for own in fields
    ]
    cells += [""] * (-len(cells) % 8)
    lines = (
        "".join(f"{cell:>16}" for cell in cells[at : at + 4]) for at in range(0, len(cells), 4)
    )
    return f"{name + '*':<8}" + "\n*       ".join(line.rstrip() for line in lines).rstrip()
