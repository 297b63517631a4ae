"""The steps of a CalculiX deck, and the pressure on each shell at the end of each."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from checks.arrays import Floats, Ints
from scenarios.fe.readers.calculix.cards import Card
from scenarios.fe.readers.calculix.deck import Deck
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import joined

_TIMED = {"STATIC", "DYNAMIC", "MODALDYNAMIC", "VISCO", "HEATTRANSFER"} | {
    f"{kind}TEMPERATURE-DISPLACEMENT" for kind in ("COUPLED", "UNCOUPLED")
}
_MODAL = {"FREQUENCY", "BUCKLE", "COMPLEXFREQUENCY", "STEADYSTATEDYNAMICS"}

# A shell's two faces carry their loads apart. On the first, pressure acts along the normal, and
# ccx puts P, P1 and P2 all on that one; only a *SURFACE reaches the other.
_LATERAL = ("P", "P1", "P2")
_SURFACE_FACES = {"SNEG": 0, "S1": 0, "SPOS": 1, "S2": 1}
_NOT_LATERAL = ("GRAV", "CENTRIF", "NEWTON", "EDNOR", "BX", "BY", "BZ", "P3", "P4", "P5", "P6")


@dataclass
class Step:
    number: int
    name: str | None
    cards: list[Card] = field(default_factory=list)
    procedure: str = "NO ANALYSIS"
    period: float = 0.0
    end_time: float = 0.0
    printed_sets: int = 0

    @property
    def is_static(self) -> bool:
        return self.procedure == "STATIC"

    def ends_at(self, time: float) -> bool:
        return self.is_static and abs(time - self.end_time) <= 1e-6 * self.end_time

    def stress_requests(self, *keywords: str) -> list[Card]:
        cards = (card for card in self.cards if card.keyword in keywords)
        return [card for card in cards if any("S" in row for row in card.rows())]


def read_steps(cards: list[Card]) -> list[Step]:
    steps: list[Step] = []
    time = 0.0
    for card in cards:
        if card.keyword == "STEP":
            steps.append(Step(len(steps) + 1, card.parameters.get("NAME")))
        elif steps:
            step = steps[-1]
            step.cards.append(card)
            if card.keyword in _TIMED | _MODAL:
                step.procedure = card.keyword
            if card.keyword in _TIMED:
                step.period = (card.first_row(2)[1] if card.rows() else 0.0) or 1.0
                if "TOTALTIMEATSTART" in card.parameters:
                    time = card.number(card.name("TOTALTIMEATSTART"))
                if "TIMERESET" not in card.parameters:
                    time += step.period
            step.end_time = time
    if steps and not any(card.keyword == "ENDSTEP" for card in steps[-1].cards):
        raise cards[-1].error("the deck ends here, without *END STEP. Is it truncated?")
    printed_sets = 0
    for step in steps:
        # A step without *EL PRINT keeps the requests of the one before.
        if any(card.keyword == "ELPRINT" for card in step.cards):
            printed_sets = len(step.stress_requests("ELPRINT"))
        step.printed_sets = printed_sets
    return steps


def pressures(job: Job, deck: Deck, steps: list[Step]) -> Iterator[Floats | None]:
    """Loads add up within a step, replace those of earlier steps, and stay until OP=NEW."""
    shape = (len(deck.mesh.shell_ids), 2)
    loads, amplitudes = np.zeros(shape), np.zeros(shape, np.intp)
    curves = {card.name("NAME"): card for card in deck.cards["AMPLITUDE"]}
    names = ["", *curves]
    loaded = False
    for step in steps:
        cards = [card for card in step.cards if card.keyword in ("DLOAD", "DSLOAD")]
        if step.procedure == "BUCKLE" or (cards and cards[0].name("OP") == "NEW"):
            loads[:] = 0.0
        added, touched = np.zeros(shape), np.zeros(shape, bool)
        for card in cards:
            if card.name("AMPLITUDE") not in names or "TIMEDELAY" in card.parameters:
                raise card.error("its amplitude is not defined, or has a time delay")
            for rows, face, values in _face_loads(job, deck, card):
                np.add.at(added[:, face], rows, values)
                touched[rows, face] = True
                amplitudes[rows, face] = names.index(card.name("AMPLITUDE"))
        loads[touched] = added[touched]
        factors = np.array([1.0, *(_amplitude(curve, step) for curve in curves.values())])
        scaled = loads * factors[amplitudes]
        # A load on a step-time amplitude keeps the value that it ended with.
        frozen = np.array([True, *(c.name("TIME") != "TOTALTIME" for c in curves.values())])
        loads = np.where(frozen[amplitudes], scaled, loads)
        amplitudes[frozen[amplitudes]] = 0
        loaded |= bool(touched.any())
        yield scaled[:, 0] - scaled[:, 1] if loaded else None


def _amplitude(curve: Card, step: Step) -> float:
    points = curve.numbers()
    if not len(points) or len(points) % 2:
        return np.nan
    time = step.end_time if curve.name("TIME") == "TOTALTIME" else step.period
    shift_x, shift_y = (curve.number(curve.name(shift)) for shift in ("SHIFTX", "SHIFTY"))
    return float(np.interp(time, points[::2] + shift_x, points[1::2] + shift_y))


def _face_loads(job: Job, deck: Deck, card: Card) -> Iterator[tuple[Ints, int, Floats | float]]:
    surfaces = {surface.name("NAME") for surface in deck.cards["SURFACE"]}
    numbered: list[tuple[int, float]] = []
    for row in card.rows():
        target, label, value = [*row, "", ""][:3]
        if label not in _LATERAL:
            if not label.startswith(_NOT_LATERAL) or "NU" in label:
                job.warn(f"the load {label} can't be read, so the pressures lack it.")
        elif target.isdecimal():
            numbered.append((int(target), card.number(value)))
        elif target in deck.element_sets and not (card.keyword == "DSLOAD" and target in surfaces):
            yield deck.shell_rows(card, target), 0, card.number(value)
        else:
            for face, rows in enumerate(_surface(deck, card, target)):
                yield rows, face, card.number(value)
    ids, values = np.array(numbered).reshape(-1, 2).T
    rows = deck.mesh.shell_numbering.rows(ids.astype(np.int64))
    yield rows[rows >= 0], 0, values[rows >= 0]


def _surface(deck: Deck, load: Card, name: str) -> list[Ints]:
    """The shells of a *SURFACE, by face."""
    cards = [card for card in deck.cards["SURFACE"] if card.name("NAME") == name]
    if not cards:
        raise load.error(f"there is no set or surface '{name}'")
    faces: list[list[Ints]] = [[], []]
    for card in cards:
        for row in card.rows():
            if row[-1] in _SURFACE_FACES:
                faces[_SURFACE_FACES[row[-1]]].append(deck.shell_rows(card, row[0]))
    return [joined(parts) for parts in faces]
