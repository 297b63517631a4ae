"""The steps of a CalculiX deck."""

from dataclasses import dataclass, field

from scenarios.fe.readers.calculix.cards import Card

_TIMED = {"STATIC", "DYNAMIC", "MODALDYNAMIC", "VISCO", "HEATTRANSFER"} | {
    f"{kind}TEMPERATURE-DISPLACEMENT" for kind in ("COUPLED", "UNCOUPLED")
}
_MODAL = {"FREQUENCY", "BUCKLE", "COMPLEXFREQUENCY", "STEADYSTATEDYNAMICS"}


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

    def ends_at(self, time: float, digits: int = 7) -> bool:
        return self.is_static and abs(time - self.end_time) <= 10.0 ** (1 - digits) * self.end_time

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
