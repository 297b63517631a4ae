"""A check written out line by line, as by hand, with the results that the check's code gave."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from checks.arrays import as_utilisation, floats
from checks.formula import Formula, symbol_text

_SHOWN_AS = {"N": ("kN", 3), "Nmm": ("kNm", 6)}


def number_text(value: float, digits: int = 4) -> str:
    """As it is keyed into a calculator. No commas, which can read as decimals."""
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "−" * bool(value < 0) + "∞"
    size = float(f"{abs(value):.{digits}g}")
    power = 0 if size == 0 or 1e-3 <= size < 1e6 else 3 * math.floor(math.log10(size) / 3)
    text = f"{size / 10.0**power:.{max(digits, 6)}g}" + f"e{power}" * bool(power)
    return "−" * bool(value < 0) + text


def number(value: Any) -> float:
    """Of one panel in one load case."""
    return float(floats(value).item())


def is_same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-8, abs_tol=1e-10)


class Printed(NamedTuple):
    """symbol = formula = values = result. An input has no formula and no values."""

    symbol: str
    formula: str
    values: str
    result: str
    unit: str


@dataclass(frozen=True, eq=False)
class Line:
    name: str
    value: float  # in N and mm; the code's own wherever it has one
    unit: str
    meaning: str
    heading: str = ""
    reference: str = ""
    formula: Formula | None = None
    uses: Mapping[str, "Line"] = field(default_factory=dict)
    check: str = ""  # whose utilisation this is

    @property
    def _power(self) -> int:
        return _SHOWN_AS.get(self.unit, ("", 0))[1]

    def _spelled(self, name: str) -> str:
        return symbol_text(self.uses[name].name)

    @property
    def condition(self) -> str:
        """Why this branch of the formula applies."""
        return self.formula.condition(self._spelled) if self.formula else ""

    def printed(self, digits: int = 4) -> Printed:
        """Forces are in kN and moments in kNm, and a power of ten makes the values add up."""

        def shown(line: Line) -> str:
            return number_text(line.value / 10**line._power, digits)

        formula = values = ""
        if self.formula:
            texts = {name: shown(line) for name, line in self.uses.items()}
            powers = {name: line._power for name, line in self.uses.items()}
            if not float(scale := self.formula.scale(powers)).is_integer():  # then in N and mm
                texts = {name: number_text(line.value, digits) for name, line in self.uses.items()}
                scale = 0
            formula = self.formula.text(self._spelled)
            values = self.formula.text(texts.__getitem__, int(scale) - self._power)
        unit = _SHOWN_AS.get(self.unit, (self.unit, 0))[0]
        return Printed(symbol_text(self.name), formula, values, shown(self), unit)


class Working:
    """A symbol stands for the last line that gave it."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._latest: dict[str, Line] = {}

    def __getitem__(self, name: str) -> float:
        return self._latest[name].value

    def _add(self, line: Line) -> None:
        self.lines.append(line)
        self._latest[line.name] = line

    def _formula(self, expression: str) -> tuple[Formula, dict[str, Line]]:
        """With the lines that it uses."""
        uses: dict[str, Line] = {}
        return Formula.of(expression, lambda n: uses.setdefault(n, self._latest[n]).value), uses

    def same(self, **names: str) -> None:
        """More names for lines that there are, as new="old". They print as the old."""
        self._latest |= {new: self._latest[old] for new, old in names.items()}

    def matching(self, value: Any, expressions: Iterable[str], or_else: str | None = None) -> str:
        """Where the code took the worst of several formulas, the one that it took."""
        listed = list(expressions)
        found = (own for own in listed if is_same(self._formula(own)[0].value, number(value)))
        return next(found, listed[0] if or_else is None else or_else)

    def given(self, name: str, value: Any, unit: str, meaning: str) -> None:
        """An input. One that has been worked out already keeps its line."""
        if name not in self._latest or not is_same(self[name], number(value)):
            self._add(Line(name, number(value), unit, meaning))

    def take(self, step: Any, **names: str) -> None:
        """Inputs that are `quantity` fields, as symbol="field"."""
        for name, member in names.items():
            self.given(name, *_of_field(step, member))

    def write(self, heading: str, step: Any, text: str) -> None:
        """Each line of `text` is `symbol = formula ; reference ; what`.

        `what` is `.field` of the clause's result `step`, which gives the value, the unit and the
        meaning. A value that the code does not keep has `unit: meaning` instead. Words after a
        field replace its meaning. `symbol@name`, or `@name`, marks that check's utilisation.
        A line that begins with `..` continues the one above.
        """
        for source in filter(None, map(str.strip, _joined(text).splitlines())):
            equation, reference, what = (*map(str.strip, source.split(";", 2)), "", "")[:3]
            name, _, expression = map(str.strip, equation.partition(" = "))
            formula, uses = self._formula(expression)
            if what.startswith("."):
                member, _, words = what[1:].partition(" ")
                value, unit, meaning = _of_field(step, member)
                meaning = words or meaning
            else:
                value, (unit, _, meaning) = formula.value, what.rpartition(": ")
            name, _, check = name.partition("@")
            if check:
                name, value = name or "UC", number(as_utilisation(floats(value)))
            self._add(Line(name, value, unit, meaning, heading, reference, formula, uses, check))


def _joined(text: str) -> str:
    return "".join(
        " " + line[2:].strip() if line.startswith("..") else "\n" + line
        for line in map(str.strip, text.splitlines())
    )


def _of_field(step: Any, member: str) -> tuple[float, str, str]:
    label = step.__dataclass_fields__[member].metadata["label"]
    return number(getattr(step, member)), label.unit, label.meaning


def line_of(check: str, value: float, lines: Iterable[Line]) -> Line | None:
    """The line that gives this very utilisation. Rule sets that are joined rename their checks."""
    found = [line for line in lines if line.check and is_same(line.value, value)]
    return max(found, key=lambda line: check.endswith(line.check) * len(line.check), default=None)


def needed_for(results: Iterable[Line]) -> set[Line]:
    """These lines, and all that they rest on."""
    found, waiting = set[Line](), list(results)
    while waiting:
        if (line := waiting.pop()) not in found:
            found.add(line)
            waiting += line.uses.values()
    return found


# Writes out an assessment. It is called only where that is of one panel in one load case.
Worked: TypeAlias = Callable[[Working], None]
