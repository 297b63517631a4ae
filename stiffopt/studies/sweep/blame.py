"""Why a check rose: the formulas through which a changed input raised it most."""

import ast
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from checks.formula import Formula
from checks.working import Line, is_same, line_of, needed_for
from stiffopt.studies.explanation.steps import WorkedPlace


@dataclass(frozen=True)
class Blame:
    line: Line
    before: float  # its value
    inputs: list[tuple[Line, float]]  # those that changed, each with its earlier value
    share: float  # how much lower the check would be, had this one formula kept their old values


def _by_role(lines: list[Line]) -> dict[tuple[str, ...], Line]:
    """A symbol such as λ comes up many times in one calculation."""
    seen, roles = Counter[tuple[str, ...]](), dict[tuple[str, ...], Line]()
    for line in lines:
        role = line.name, line.heading, line.reference, line.meaning
        seen[role] += 1
        roles[*role, str(seen[role])] = line
    return roles


def _with_held(lines: list[Line], held: Line, old: dict[Line, float]) -> float:
    """The last line's value, if `held` alone took these old values. Formulas keep their branch."""
    values: dict[Line, float] = {}
    for line in lines[lines.index(held) :]:
        known = old if line is held else values
        if line.formula and not known.keys().isdisjoint(line.uses.values()):
            symbols = {name: known.get(own, own.value) for name, own in line.uses.items()}
            values[line] = Formula.of(ast.unparse(line.formula.tree), symbols.__getitem__).value
    return values.get(lines[-1], lines[-1].value)


def _blames(before: list[Line], after: list[Line], result: Line) -> Iterator[Blame]:
    earlier, needed = _by_role(before), needed_for([result])
    old = {line: earlier[role].value for role, line in _by_role(after).items() if role in earlier}
    lines = [line for line in after if line in needed]
    changed = [own for own in lines if own in old and not is_same(old[own], own.value)]
    steps = {(old[own], own.value) for own in changed if own.formula is None}
    # Also where an input goes on under another name, as the lesser of two equal yield stresses.
    inputs = {own: old[own] for own in changed if (old[own], own.value) in steps}
    for line in changed:
        used = {own: inputs[own] for own in line.uses.values() if own in inputs}
        if used and line not in inputs and line is not result:
            share = result.value - _with_held(lines, line, used)
            yield Blame(line, old[line], list(used.items()), share)


def greatest_blame(check: str, before: list[WorkedPlace], after: list[WorkedPlace]) -> Blame | None:
    """Of one layout in one load case, written out twice. None where no formula shows it."""
    place = max(after, key=lambda own: own.utilisations.get(check, -1.0), default=None)
    if place is None or check not in place.utilisations:
        return None
    result = line_of(check, place.utilisations[check], place.lines)
    earlier = next((own.lines for own in before if own.heading == place.heading), [])
    found = _blames(earlier, place.lines, result) if result else ()
    return max((own for own in found if own.share > 0), key=lambda own: own.share, default=None)
