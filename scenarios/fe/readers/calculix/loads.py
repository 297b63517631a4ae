"""The loads on the plating at the end of each step, as the solver's source applies them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import unit
from scenarios.fe.readers.calculix.cards import Card
from scenarios.fe.readers.calculix.deck import Deck
from scenarios.fe.readers.calculix.steps import Step
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Numbering, joined
from scenarios.messages import some

# A shell's two faces carry their loads apart. On the first, pressure acts along the normal, and
# ccx puts all these on that one, whatever its manual says; only a *SURFACE reaches the other.
_LATERAL = ("P", "P1", "P2", "P3", "P4", "P5", "P6", "BX", "BY", "BZ")
_SURFACE_FACES = {"SNEG": 0, "S1": 0, "SPOS": 1, "S2": 1}

Entries = Iterator[tuple[Ints, Floats | float]]  # slots of a `History`, and what each gets


class StepLoads(NamedTuple):
    pressure: Floats | None
    weight: Floats
    forces: Floats


class History:
    """Loads add up within a step, replace those of earlier steps, and stay until OP=NEW."""

    def __init__(self, size: int, deck: Deck) -> None:
        self._loads, self._amplitudes = np.zeros(size), np.zeros(size, np.intp)
        self._curves = {card.name("NAME"): card for card in deck.cards["AMPLITUDE"]}
        self.used = False

    def after(self, step: Step, entries: list[tuple[Card, Entries]]) -> Floats:
        names, curves = ["", *self._curves], self._curves.values()
        loads, amplitudes = self._loads, self._amplitudes
        if step.procedure == "BUCKLE" or (entries and entries[0][0].name("OP") == "NEW"):
            loads[:] = 0.0
        added, touched = np.zeros(len(loads)), np.zeros(len(loads), bool)
        for card, own in entries:
            if card.name("AMPLITUDE") not in names or "TIMEDELAY" in card.parameters:
                raise card.error("its amplitude is not defined, or has a time delay")
            for slots, values in own:
                np.add.at(added, slots, values)
                touched[slots], amplitudes[slots] = True, names.index(card.name("AMPLITUDE"))
        loads[touched] = added[touched]
        scaled = loads * np.array([1.0, *(_amplitude(curve, step) for curve in curves)])[amplitudes]
        # A load on a step-time amplitude keeps the value that it ended with.
        frozen = np.array([True, *(c.name("TIME") != "TOTALTIME" for c in curves)])[amplitudes]
        loads[frozen], amplitudes[frozen] = scaled[frozen], 0
        self.used |= bool(touched.any())
        return floats(scaled)


def step_loads(job: Job, deck: Deck, steps: list[Step]) -> Iterator[StepLoads]:
    mesh = deck.mesh
    gravity = Gravity(deck)
    faces, bodies = History(2 * len(mesh.shell_ids), deck), History(len(gravity.slots), deck)
    points = History(mesh.nodes.size, deck)
    for step in steps:
        spread = [card for card in step.cards if card.keyword in ("DLOAD", "DSLOAD")]
        at_nodes = [card for card in step.cards if card.keyword == "CLOAD"]
        pressure = faces.after(step, [(card, _face_loads(job, deck, card)) for card in spread])
        yield StepLoads(
            pressure[::2] - pressure[1::2] if faces.used else None,
            gravity.weight(bodies.after(step, [(card, gravity.entries(card)) for card in spread])),
            points.after(step, [(c, _forces(job, deck, c)) for c in at_nodes]).reshape(-1, 3),
        )


class Gravity:
    """ccx keeps one such load for each set and direction."""

    def __init__(self, deck: Deck) -> None:
        self._deck = deck
        self.slots: dict[tuple[str, tuple[float, ...]], tuple[int, Ints]] = {}
        for card in deck.cards["DLOAD"]:
            for key, _ in self._rows(card):
                self.slots.setdefault(key, (len(self.slots), deck.shell_rows(card, key[0])))

    def entries(self, card: Card) -> Entries:
        for key, value in self._rows(card) if card.keyword == "DLOAD" else ():
            yield np.array([self.slots[key][0]]), value

    def weight(self, accelerations: Floats) -> Floats:
        mesh = self._deck.mesh
        lateral = np.zeros(len(mesh.shell_ids))
        for (_, direction), (slot, rows) in self.slots.items():
            if accelerations[slot]:
                np.add.at(lateral, rows, accelerations[slot] * (mesh.normals[rows] @ direction))
        return floats(lateral * self._deck.density * np.nan_to_num(mesh.thickness))

    @staticmethod
    def _rows(card: Card) -> Iterator[tuple[tuple[str, tuple[float, ...]], float]]:
        for row in card.rows():
            if row[1:2] == ["GRAV"]:
                value, *direction = map(card.number, [*row, "", "", "", ""][2:6])
                yield (row[0], tuple(np.nan_to_num(unit(floats(direction))).round(9))), value


def _amplitude(curve: Card, step: Step) -> float:
    points = curve.numbers()
    if not len(points) or len(points) % 2:
        return np.nan
    time = step.end_time if curve.name("TIME") == "TOTALTIME" else step.period
    shift_x, shift_y = (curve.number(curve.name(shift)) for shift in ("SHIFTX", "SHIFTY"))
    return float(np.interp(time, points[::2] + shift_x, points[1::2] + shift_y))


def _face_loads(job: Job, deck: Deck, card: Card) -> Entries:
    surfaces = {surface.name("NAME") for surface in deck.cards["SURFACE"]}
    loads: list[tuple[Ints, int, Floats | float]] = []
    numbered: list[tuple[float, float]] = []
    for row in card.rows():
        target, label, value = [*row, "", ""][:3]
        if label not in _LATERAL:
            if label != "GRAV" and not label.startswith("EDNOR"):  # that one lies in the plane
                job.load_left_out(f"the load {label} of *{card.keyword}")
        elif target.isdecimal():
            numbered.append((float(target), card.number(value)))
        elif target in deck.element_sets and not (card.keyword == "DSLOAD" and target in surfaces):
            loads.append((deck.element_sets.members(card, target), 0, card.number(value)))
            if len(np.unique(loads[-1][0])) < len(loads[-1][0]):
                job.warn(f"set {target} lists some elements twice, so CalculiX loads them twice.")
        else:
            faces = enumerate(_surface(deck, card, target))
            loads += [(ids, face, card.number(value)) for face, ids in faces]
    numbers, values = np.array(numbered).reshape(-1, 2).T
    beams = Numbering(deck.mesh.beams.ids)
    for ids, face, load in (*loads, (card.whole(numbers), 0, values)):
        if (on_beams := (beams.rows(ids) >= 0) & (load != 0)).any():
            job.load_left_out(f"the line load on beam {some(ids[on_beams])}")
        rows = deck.mesh.shell_numbering.rows(ids)
        yield 2 * rows[rows >= 0] + face, np.broadcast_to(load, rows.shape)[rows >= 0]


def _surface(deck: Deck, load: Card, name: str) -> list[Ints]:
    """The elements of a *SURFACE, by face."""
    cards = [
        c for c in deck.cards["SURFACE"] if c.name("NAME") == name and c.name("TYPE") != "NODE"
    ]
    if not cards:
        raise load.error(f"there is no set or surface '{name}'")
    faces: list[list[Ints]] = [[], [], []]
    for card in cards:
        for row in card.rows():
            faces[_SURFACE_FACES.get(row[-1], 2)].append(deck.element_sets.members(card, row[0]))
    first, second, others = map(joined, faces)
    # A shell's other faces are its edges, whose load lies in its plane.
    return [np.append(first, others[np.isin(others, deck.mesh.beams.ids)]), second]


def _forces(job: Job, deck: Deck, card: Card) -> Entries:
    mesh, rows = deck.mesh, [[*row, "", ""][:3] for row in card.rows()]
    targets = [deck.node_sets.members(card, target) for target, _, _ in rows]
    given = floats([(card.number(axis), card.number(value)) for _, axis, value in rows])
    axes, values = np.repeat(given.reshape(-1, 2), [*map(len, targets)], axis=0).T
    ids = joined(targets)
    turned = [deck.node_sets.members(own, own.name("NSET")) for own in deck.cards["TRANSFORM"]]
    is_force, is_turned = np.isin(axes, (1, 2, 3)), np.isin(ids, joined(turned))
    on_plating = np.isin(ids, mesh.shell_nodes) & (values != 0)
    for left, what in ((~is_force, "the moment"), (is_turned, "under a *TRANSFORM, the force")):
        if (left & on_plating).any():
            job.load_left_out(f"{what} on node {some(np.unique(ids[left & on_plating]))}")
    nodes = mesh.node_numbering.rows(ids)
    taken = is_force & ~is_turned & (nodes >= 0)
    yield 3 * nodes[taken] + axes[taken].astype(np.intp) - 1, values[taken]
